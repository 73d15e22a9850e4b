joybridge(1)

# NAME

joybridge - vintage joysticks on a Raspberry Pi's GPIO, as Linux joysticks

# SYNOPSIS

*joybridge* [*--config* _file_] [*--state-dir* _dir_] [*--socket* _path_] _command_ [_arguments_]

# DESCRIPTION

joybridge reads controllers that are wired to GPIO pins, and presents each of them
to games as an input device. Each controller is called a _port_, and has a name. Its
_type_ is the kind of controller that it is.

*5 V on a GPIO pin destroys the Pi.* Read *joybridge-wiring*(7) before you solder.
The manual for owners is in /usr/share/doc/joybridge/docs/manual.

# OPTIONS

*-c*, *--config* _file_
	Use this config. The default is /etc/joybridge/joybridge.toml.

*--state-dir* _dir_
	Keep calibration in this folder. The default is /var/lib/joybridge.

*--socket* _path_
	Reach the service through this socket. The default is /run/joybridge/control.

*--help*, *--version*
	Print the help or the version. Each command takes *--help* too.

# CONNECTING A CONTROLLER

*selftest* [*--jumper* _a_,_b_] [*--json*]
	Measure how quickly this board reads a pin, and how late a realtime thread
	wakes up. It needs root, and no wiring. It names the capacitor that suits the
	board, tries whether the board can follow a SideWinder or a GamePad Pro, and
	shows the processor's governor and clock rate. If the service is running, the
	service does the measuring. *setup* and *wiring* use the result.

	If two free pins are joined through 470 Ω, *--jumper* also times a switch as far
	as the input device. It does that by pulling pin _a_ low.

*types*
	List the types, with their signals and their models.

*wiring* [_type_|_port_] [*--svg* [_file_] | *--breadboard* [_file_] | *--json*] [_stick options_]
	Show the socket, the header, each wire with its parts, the parts list and the
	warnings. *--svg* draws them as a diagram, and *--breadboard* as a build with no
	soldering, if the circuit has no chip and no 5 V. With no name, every configured
	port is shown.

*setup* [_type_]
	Add a port, or ask whether to add, try, change, rename or remove one, or to edit
	a profile. It shows every setting on one screen, with free pins for a new port.
	Enter saves the config and reloads the service, and a number or the name of any
	key changes that setting. It then shows the wiring. It never proposes or probes a pin that has
	another function. A _type_ that is also the name of a port means that port.

	Comments in the config are kept, and the old file is kept with _.bak_ added to
	its name. The first and the four latest of those copies stay. A port that is replaced is turned into comments. A change keeps
	every other setting. Commands that change the config take turns.

*setup --type* _type_ [*--name*|*--port* _name_] [*--output* _use_] [*--chords*] [*--buttons* _n_] [*--learn*] [*--replace*] [*--retroarch*] [*--emulationstation*] [_stick options_]
	Add a port without asking any questions, with the settings that the screen would
	propose. *--output* sets the key of that name in *joybridge.toml*(5). Its default
	here is gamepad, or xbox360 under Kodi, or mouse for a mouse or a spinner.
	*--chords* adds the usual chords, which a system with a game menu gets anyway. *--buttons* says how many buttons an arcade
	panel has. *--learn* finds the pins of a
	stick that has only switches as you press each of them, and drives no pin.
	*--retroarch* writes RetroArch's profiles for the user who ran sudo.
	*--emulationstation* sets the ports up for that user's menu. If *--wiring* names a
	ready-made board, *--type* can be left out.

	*--replace* replaces the port that has the same name, and any port on the same
	pins. A port of the same name passes on its pins and its corrections, unless you
	give new pins.

*setup* _port_
	Ask for each control of the port, and of any other stick on the same plug. It
	offers to correct the config if wires are swapped, an axis is reversed, a
	switch is on another free pin, an axis is a pedal, or a control does not exist.
	It then offers to calibrate. It fails if a control still does not work.

*setup --import* [_file_]
	Carry over the settings of Retrogame, mk_arcade_joystick_rpi, db9_gpio_rpi,
	gamecon_gpio_rpi, pikeyd, SNESDev, Recalbox, Batocera, another joybridge, or the
	gpio-key and Picade overlays in a config.txt. With no _file_, it looks in the usual places of those drivers. It
	names each guess that it makes, and each line that it cannot carry over.

*set* _port_ [*--profile* _name_] [_key_=_value_...]
	Set any keys of *joybridge.toml*(5), as in *deadzone=15* or *axes.y.invert=true*,
	and reload the service. An empty value takes its key away. A value that is not
	TOML is taken as text. If any change is refused, none is made, and the exit
	status is 2. *--profile* changes that profile, and adds it if it is new. With no
	key, show each setting that applies, with its value or its default.

*remove* _port_
	Turn the port's lines in the config into comments, and reload the service.

*rename* _old_ _new_
	Give a port another name, and reload the service. The port keeps all of its
	settings and its calibration.

*order* _port_...
	Move these ports to the top of the config, in this order, and reload the service. Games
	number the players in that order.

*backup* _file_
	Save the config and the calibration together in one file.

*restore* _file_
	Put both in place from such a file, and reload the service. The old files are kept. A
	file that is damaged, or is no backup, is refused. A copy of the config with
	_.bak_ in its name is taken too, and the calibration then stays as it is.

*check* [_file_]
	Check the config without touching a pin, and list its ports. It warns of pins
	that have another function.

*doctor*
	Look for faults, and say how to fix them. It checks the config, the GPIO chip,
	uinput, permissions, realtime priority, udev, and pins that something else
	uses. It then watches each port for two seconds. That finds switches that are
	stuck or chatter, axes that are miswired, dirty or humming, and pads or port
	expanders that do not answer. If the service is not running, *doctor* reads the
	pins itself.

## Stick options

*--model*, *--connector*, *--player*, *--wiring*, *--supply*, *--circuit*
	These set the keys of the same names in *joybridge.toml*(5).

*--capacitor* _nF_
	This sets *capacitor_nf*. The default is the value that suits this board.

*--pins* _list_
	This gives the pins as a list, such as _up=4,fire=pin11_. A port expander's
	address alone, such as _0x20_, takes free lines of that expander.

*--pair*
	This adds the second stick of a pair too: that of the same plug, or of a Timex's or an MTX's
	second socket. *--circuit shared* adds two Timex sticks that share their wires.

# WATCHING

*status* [*--json*]
	Show each port's controls. For an analog axis, it also shows the time that the
	axis takes to charge, its noise, and how often it is read. For some types, it
	shows the values that a program on the original computer would read.

*monitor*
	Show the same as you move the controls. Press _q_ to quit, and the arrow keys to
	scroll. Setting NO_COLOR turns the colour off. If the output is a pipe, it
	prints one line for each change.

*demo* [*--seconds* _n_]
	Run simulated sticks through the real decoder, on any computer. Games see them if
	/dev/uinput can be opened. With no terminal, the demo ends after four seconds.

*record* [[*--output*] _file_] [*--seconds* _n_]
	Save the service's config and everything that it reads, until you press Ctrl-C.
	This changes nothing that a game sees.

*replay* _file_
	Run a recording through the decoder, and print the events. It says whether they
	are the events that the service sent.

# CALIBRATING

Analog sticks calibrate themselves as they are used. These two commands need root,
or membership of the group *joybridge-admin*. They fail if what you set cannot be saved.

*calibrate* _port_ [*--reset*]
	Ask for the centre, the ends, and the directions of a hat that is made of
	resistors. What you set stays until you calibrate again. The command names a
	better capacitor if an axis has fewer than 100 steps. *--reset* asks nothing, and
	makes the port forget its calibration.

*recenter* [_port_]
	Take the present position as the centre, and move the ends along with it. For a
	pedal, take the present position as released. With no _port_, this applies to
	every stick that has springs.

# GAMES

*profile* [_name_] [*--port* _port_]
	Choose a profile on every port that has it, or on only one port. The choice is saved.
	The name _default_ goes back to the ports' own settings. With no _name_, list the profiles.
	A universal socket has a profile for each type that it serves, under that type's name.
	You may choose the profiles of each port whose device you can open.

*profile* _name_ [*--port* _port_] *--* _command_...
	Lay a profile over the chosen one while _command_ runs, and end with that command's exit
	status. If the profile cannot be put in force, the command is not run.

*profile --game* _file_ [*--port* _port_] [*--* _command_...]
	The same with each profile whose *games* match _file_. The command always runs.
	With no command, it says which profiles match, and they last until the next *--game*, or until *profile --end-game*.

*mappings --install*
	Tell this system's EmulationStation and RetroArch about each port. Other controllers'
	settings are kept, and so are any of ours that you have changed. If a profile has *games*, it offers
	to add the menu's hooks.

*mappings* [[*--output*] _dir_] [*--format* sdl|retroarch|emulationstation] [*--system* _name_] [*--fixed-layouts*]
	Write _joybridge-gamecontrollerdb.txt_ for SDL and _udev/\*.cfg_ for RetroArch
	into _dir_, or print them. They describe the ports with the profiles that are in force. With
	*--fixed-layouts*, they describe the usual layouts instead. EmulationStation's list is
	made only if you ask for it, and *--system* says whether it is for retropie, batocera
	or recalbox.

# THE SERVICE

*run*
	Run the service in the foreground. See *joybridge.service*(8).

*reload*
	Make the service read its config again. This needs the same rights as *calibrate*.

# EXIT STATUS

The status is 0 for success, and 2 for a mistake in the config or on the command
line. It is 1 for any other failure, including a fault that *doctor* finds.

# EXAMPLES

Add an Atari joystick, save its wiring diagram, and try it once it is wired:

```
sudo joybridge setup --type atari
joybridge wiring player1 --svg player1.svg
sudo joybridge setup player1
```

Look at the 5 V circuit of a NES pad without changing the config:

```
joybridge wiring nes --supply 5V
```

Add a joystick on the port expander at address 0x20:

```
sudo joybridge setup --type atari --pins 0x20
```

Give SDL and RetroArch a description of each port:

```
export SDL_GAMECONTROLLERCONFIG="$(joybridge mappings --format sdl)"
joybridge mappings --install
```

# SEE ALSO

*joybridge.toml*(5), *joybridge-wiring*(7), *joybridge.service*(8), *evtest*(1)
