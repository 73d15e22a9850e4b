joybridge.service(8)

# NAME

joybridge.service - the service that reads joysticks on GPIO

# DESCRIPTION

The service runs *joybridge run* as the user *joybridge*, with no capabilities.
It starts at boot, and whenever a Raspberry Pi's GPIO chip appears. So to keep it
from starting, mask it.

A fresh install has no port, and the service waits for one without claiming a
pin. Its devices last as long as it runs. An unplugged stick centres. If the chip is
missing or vanishes, the service waits for it.

*systemctl status joybridge* shows the ports, and *journalctl -u joybridge* the
log.

# RELOADING

*systemctl reload joybridge*, or SIGHUP, applies the config. A port keeps its
device unless its name, axes or buttons change. Games number joysticks in the order
in which they appeared, so when one is made anew, so are those after it in the
config. A bad config is refused, and the old one plays on.

With a bad config at start, the service says why and stays stopped. After any
other failure it is restarted. The watchdog restarts it if sampling stalls for
five seconds.

# REALTIME PRIORITY

The threads *jb-timing* and *jb-input* run at SCHED_FIFO 45 and 40, and memory is
locked. If either is refused, the service warns once and carries on.

Files and the log are left to other threads, so a disk that stalls stops neither
play nor *status*. A command that needs that disk says so after five seconds.

# PINS WITH ANOTHER FUNCTION

A sound card, a screen or a bus may have a pin that the config names. The log
then names that function and how to turn it off, and the service runs all the
same. Most kernels give it the pin, and the other function is dead until the next
boot. A kernel with a strict pin controller refuses, and that one wire is dead.

# WHO MAY DO WHAT

Any local user may run *status*, *monitor* and *record*. Only root and the group
*joybridge-admin* may calibrate or reload. The user at the seat may open the
joysticks. Anyone else needs the group *input*.

The group *joybridge* may open /dev/uinput, with which a member could type as any
user. Add nobody to it. This is an ACL, so a udev rule such as RetroPie's can
give the node to another group as well.

# FILES

/etc/joybridge/joybridge.toml
	The config. An upgrade keeps it. A purge removes it, and *setup*'s backups.

/var/lib/joybridge/calibration.json
	What has been learned of each analog stick. It is written on *calibrate* and
	*recenter*, and after a real change: at exit, or at most every five minutes. A
	damaged one is set aside as _calibration.json.damaged_. To start afresh, delete
	it while the service is stopped.

/var/lib/joybridge/selftest.json
	The last result of *selftest*. It is ignored on another model of Pi.

/run/joybridge/control
	The socket.

/dev/input/by-id/joybridge-_port_-event-joystick
	A stable link to each port's device. A keyboard's ends in _-kbd_, and a
	pointer's in _-mouse_. ASCII in the name other than letters, digits and hyphens
	becomes an underscore.

# SEE ALSO

*joybridge*(1), *joybridge.toml*(5)
