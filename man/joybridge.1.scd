joybridge(1)

# NAME

joybridge - vintage joysticks on a Raspberry Pi's GPIO, as Linux joysticks

# SYNOPSIS

*joybridge* [*--config* _file_] [*--state-dir* _dir_] [*--socket* _path_] _command_ [_arguments_]

# DESCRIPTION

joybridge reads sticks that are wired to GPIO and presents each as an evdev
device. One _port_ in the config is one stick and one device.

*Never feed a stick 5 V* unless its drawing has it. Read *joybridge-wiring*(7) before you solder.

# OPTIONS

*-c*, *--config* _file_
	The config. The default is /etc/joybridge/joybridge.toml.

*--state-dir* _dir_
	Where the service keeps calibration. The default is /var/lib/joybridge.

*--socket* _path_
	The service's socket. The default is /run/joybridge/control.

*--help*, *--version*
	Each command takes *--help* too.

# CONNECTING A STICK

*selftest* [*--jumper* _a_,_b_] [*--json*]
	With nothing wired, measure how fast this board reads a pin and how late
	it wakes, and name the capacitor that suits it, and whether it can follow a
	SideWinder or a GamePad Pro. The running service does the measuring, so that its own limits apply. *setup* and *wiring* use the
	result. With two free pins joined through 470 Ω, *--jumper* also times a
	switch as far as evdev, by pulling _a_ low. It needs root.

*types*
	List the types, with their signals and models.

*wiring* [_type_|_port_] [*--svg* [_file_] | *--json*] [_stick options_]
	Show the connector, the header, each wire with its parts, the parts list
	and the warnings. *--svg* draws them. A plug with two sticks is shown whole,
	but *--json* is for one port. With no name, show every port.

*setup* [*--type* _type_] [*--name*|*--port* _name_] [*--output* _use_] [*--chords*] [*--learn*] [*--replace*] [_stick options_]
	Ask which stick it is and how it will be used, propose free pins, offer
	chords for Start and Esc, show the wiring, add the port to the config and
	reload the service. It never proposes or probes a pin that another function
	has. Comments are kept, the old file is kept beside the new one as _.bak_,
	and a replaced port is turned into comments and gives its place to the new one.

	With *--type* nothing is asked. *--output* is the key of *joybridge.toml*(5),
	and here its default is gamepad, which any game sees. *--chords* adds the
	chords. *--learn* finds the pins of a switch stick as you push each way, and
	drives no pin. *--replace* replaces a port with the same name or on the same
	pins.

*setup* _port_
	Try each control of a port, and of the other stick on its plug. Offer to
	mend the config where wires are swapped, an axis is reversed, or a switch is
	on another free pin. Then calibrate. It fails if a control still does not work.

*setup --import* _file_
	Carry another driver's wiring over as *arcade* ports. The file is a
	retrogame.cfg, one with the options of mk_arcade_joystick_rpi, or a config.txt
	with gpio-key overlays. A button's role comes from its comment, or is guessed
	from its key. Each guess is named, as is each line that cannot be carried
	over. Port expanders are not supported.

_stick options_
	*--model*, *--connector*, *--player* and *--wiring* are the keys of
	*joybridge.toml*(5), and *--capacitor* is its *capacitor_nf*. *--pins* takes a
	list such as _up=4,fire=pin11_. *--pair* adds the second stick of the same plug.

*check* [_file_]
	Validate the config without touching a pin, and warn of pins that have
	another function.

*doctor*
	Check the config, the chip, uinput, the service's permissions and yours,
	realtime priority, udev's verdict, pins that others hold or that have another
	function, inputs that are stuck or chatter, and axes that never charge, have no
	capacitor, are dirty or hum. It names the digital stick that answers. If the
	service is not running, doctor reads the pins itself, as the service would.

# WATCHING

*status* [*--json*]
	Show what the service sees: state, raw times, sample rate, rejected
	samples, noise, dirt or hum, and the original machine's values.

*monitor*
	The same, live. _q_ quits and the arrow keys scroll. NO_COLOR turns colour
	off. When piped, it prints a line for each change.

*demo* [*--seconds* _n_]
	Run simulated sticks through the same code, on any machine. Games see them
	if /dev/uinput can be opened. With no terminal it ends after four seconds.

*record* [[*--output*] _file_] [*--seconds* _n_]
	Save the service's config and raw samples, until Ctrl-C.

*replay* _file_
	Run a recording through the decoder and print its events. It says whether
	they are those that the service sent, or the decoder has changed.

# CALIBRATING

Analog sticks calibrate themselves as they are used. These commands need root
or the group *joybridge-admin*.

*calibrate* _port_
	Walk through the centre, the ends and a resistor hat's levels. Use it for a
	stick or throttle that does not reach full scale. It warns if the range is
	under 100 steps, and names a better capacitor.

*recenter* [_port_]
	Take the present position as the centre, at once.

# GAMES

*mappings* [[*--output*] _dir_] [*--format* sdl|retroarch] [*--fixed-layouts*]
	Write _joybridge-gamecontrollerdb.txt_ and _udev/\*.cfg_ for the configured
	ports into _dir_, or print them. *--fixed-layouts* gives the shipped set.

	For SDL: export SDL_GAMECONTROLLERCONFIG="$(joybridge mappings --format sdl)"

	For RetroArch: joybridge mappings --format retroarch ~/.config/retroarch/autoconfig

# THE SERVICE

*run*
	Run it in the foreground. See *joybridge.service*(8).

*reload*
	Make it take up its config again. This needs the same rights as *calibrate*.

# EXIT STATUS

0 for success, 2 for a bad config or usage, and 1 for any other failure,
including a fault that *doctor* finds.

# SEE ALSO

*joybridge.toml*(5), *joybridge-wiring*(7), *joybridge.service*(8), *evtest*(1)
