joybridge.service(8)

# NAME

joybridge.service - the service that reads joysticks on GPIO

# DESCRIPTION

The service runs *joybridge run* as the user *joybridge*, with no special privileges.
It starts at boot, and also whenever a Raspberry Pi's GPIO chip appears. So disabling
it is not enough to keep it from starting, and you have to mask it.

This page describes the Debian package. The portable build is the same on most systems with
systemd. On Batocera, Recalbox, Lakka and LibreELEC it runs as root and keeps its files
elsewhere, as the manual's page on installing describes.

A fresh install has no port. The service then waits, and uses no pin. It also waits if
the GPIO chip is missing, or if another program holds one of its pins. *joybridge status*
says what it is waiting for.

The devices that games see exist for as long as the service runs. When a controller is
unplugged, its device stays, with its buttons released and its axes at rest.

# RELOADING

*systemctl reload joybridge* applies the config, and so does the signal SIGHUP. A bad
config is refused, and the old config stays in force.

A port keeps its device unless its name, its axes or its buttons change. Games number
joysticks in the order in which they appeared. So when one device has to be made again, the
devices of the ports after it in the config are made again too.

If the config is bad when the service starts, the service says why and stays stopped. After
any other failure, systemd restarts it. systemd also restarts it if it stops reading the
pins for five seconds.

# REALTIME PRIORITY

The threads *jb-timing*, *jb-input* and *jb-expanders* run with SCHED_FIFO, at the priorities
45, 40 and 35, and the service's memory is locked. If either of those is refused, the service
warns once and carries on. On a board with several cores, *jb-timing* keeps off cores 0 and 1,
as far as it is allowed any other.

Other threads write the files and the log, so a disk that stalls stops neither play nor
*status*. A command that needs that disk says so after five seconds.

# PINS THAT HAVE ANOTHER FUNCTION

A sound card, a screen or a bus may use a pin that the config names. The log then names that
function, and says how to turn it off. The service runs all the same. Most kernels give the pin
to the service, and the other function stops working until the next boot. Some kernels refuse,
and then only that one wire does not work.

# PERMISSIONS

Commands reach the service as requests on its socket. One rule says who may make them: whoever
can open a port's device in /dev/input is that port's _player_. The user who is logged in at the
Pi's own screen may open the joysticks. The group *input* may open keyboards and mice too.

Every local user may ask for the *status*, which says that the service runs and how each port is
wired. It shows presses and readings only of the ports that the user plays, and so does the command
*monitor*. The request *stop* ends that user's own recording.

A player may also make these requests:

- *profile*, *game* and *lift-profile* choose among the profiles that the config has for the ports
  that the user plays. Whoever has begun a game's profile may always end it.
- *record* makes a recording, if the user plays every port.

Only root, the service's own user and members of the group *joybridge-admin* may make the other
requests. They also count as the player of every port.

- *may-calibrate*, *calibrate*, *reset-calibration*, *recenter*, *copy-calibration* and
  *save* change the calibration.
- *reload* makes the service read the config again.
- *borrow* makes the service let go of its pins, which stops every port until that client ends.
- *selftest* reads free pins for a few seconds at realtime priority. It drives no pin.

Members of that group cannot edit the config.

The group *joybridge* may open /dev/uinput, with which a member could type as any user. Do not
add anybody to that group. The permission is an ACL, so another udev rule, such as RetroPie's,
can give /dev/uinput to a second group as well.

The service may read /dev/gpiomem, or /dev/gpiomem0 on a Pi 5, which shows the levels of all the
pins. It may not write to it. Without that node it reads the pins through the kernel, more slowly.

The service is allowed to open an I2C bus only once its config has a port expander on that bus.
That permission is given when the service starts, and when root reloads it.

# FILES

/etc/joybridge/joybridge.toml
	This is the config. An upgrade keeps it. Purging the package removes it, together with the
	backups that *setup* has made.

/var/lib/joybridge/calibration.json
	This holds the calibration of each analog stick. It is written by *calibrate* and *recenter*.
	What the service learns by itself is written at most every five minutes, and when the service
	stops. If you put another file in its place, the service keeps that, and plays with it after the
	next reload. A damaged file is renamed to _calibration.json.damaged_. To start afresh, delete the file
	while the service is stopped.

/var/lib/joybridge/calibration.lock
	This file is empty. It makes the service and the commands take turns at writing the calibration.

/var/lib/joybridge/selftest.json
	This holds the last result of *selftest*. It is ignored on another model of Pi.

/run/joybridge/control
	This is the socket through which the commands reach the service.

/run/joybridge/control.game
	This names the profile that a menu's hook has begun, so that it outlasts a restart of the service.

/dev/input/by-id/joybridge-_port_-event-joystick
	This is a link to a port's device, and its name never changes. The link of a keyboard ends in
	_-kbd_, and that of a mouse or a pointer ends in _-mouse_. Any ASCII character in the port's name
	other than a letter, a digit or a hyphen becomes an underscore. The same links are in
	/dev/input/by-path, where their names start with _platform-_.

# EXAMPLES

Show the ports, and then the log:

```
systemctl status joybridge
journalctl -u joybridge
```

Check a config that you have edited, and apply it:

```
joybridge check
sudo systemctl reload joybridge
```

Stop the service, and keep it from starting again:

```
sudo systemctl mask --now joybridge
```

# SEE ALSO

*joybridge*(1), *joybridge.toml*(5)
