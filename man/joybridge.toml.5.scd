joybridge.toml(5)

# NAME

joybridge.toml - which controllers are wired to which pins

# DESCRIPTION

The file /etc/joybridge/joybridge.toml has one section for each controller. A
section starts with the line *[port.*_name_*]*. *joybridge setup* writes these
sections for you. If you edit the file, run *sudo joybridge reload* afterwards.

A port's name can have up to 64 bytes, and goes into the name of its device exactly
as you type it. Everywhere else, letter case, stray spaces and quotes round numbers
make no difference. The file may have Windows line endings or a byte-order mark, and
may be in UTF-16, which becomes UTF-8 when joybridge changes the file. A comment may be in any code page. A file of over 1 MiB is refused.

# AT THE TOP OF THE FILE

*chip* = "_label_"
	This names the GPIO chip of a board that is not a Raspberry Pi, by the label that
	*gpiodetect*(1) shows. Every port then needs *pins*, given as line numbers of
	that chip. Run *sudo udevadm trigger* after you set it, so that the service is
	allowed to open the chip.

*i2c_bus* = _number_
	This is the I2C bus that the port expanders are on. The default is the bus on header
	pins 3 and 5, whatever number the kernel gives it.

# THE CONTROLLER AND ITS WIRES

*type* = "_type_"
	Every port needs a type. *joybridge types* lists the types, with their signals.

*model* = "_model_"
	Some types have variants, which *joybridge types* also lists. A model can need
	another circuit than the plain type, so look at *joybridge wiring* after you change it.

*connector* = "de9" | "dip16"
	This is the plug of an Apple II joystick or paddles. The default is de9.

*supply* = "3.3V" | "5V"
	This says which circuit you have built for a console pad. The default is 3.3V.
	The 5V circuit has a fuse and level shifters.

*circuit* = "universal" | "plain"
	The universal socket serves the types atari, ts2068, mtx-left, mtx-right, msx, cpc,
	sinclair, atari-driving and megadrive with the same wires. Its *pins* give a GPIO for
	each of the plug pins 1 to 7 and 9, and do not name signals. The default is plain.

*player* = 1 | 2
	The value 2 chooses the type's second set of usual pins. Where one plug carries
	two sticks, it also chooses the second stick's pins of that plug. If two gameport
	sticks share a Y cable and the first has no *pins*, the first gives up its axes x2
	and y2 and its buttons 3 and 4, because the second stick uses those wires.

*pins* = { _signal_ = _pin_, ... }
	This says where each wire goes. _signal_ is a signal's name, or the number of a
	pin of the plug. NES and SNES pads take only names. _pin_ is a GPIO number such as
	17, a name such as "GPIO17", a header pin such as "pin11", or a line of a port
	expander such as "0x20:A0". A signal that you leave out is not wired. If there is
	no *pins* key, the type's usual pins are used.

	A port expander has an address from 0x20 to 0x27, and the lines A0 to A7 and B0
	to B7. It serves only switches that close to ground.

	The signal *common* is the wire that all of a stick's switches share. Leave it out
	if that wire goes to ground. If you give each stick's common a GPIO of its own, the
	sticks can share their other pins.

	NES and SNES pads can share *latch* and *clock*, if they have the same *supply*.

	An arcade panel's signals *ground1* to *ground4* are GPIOs that are held low. They
	serve as ground for buttons that have no ground pin within reach.

	If an analog stick has a *trigger*, its axes are read as the pulses of a timer chip
	such as the 558. Ports can share a trigger.

*wiring* = "_name_"
	This gives each signal the GPIO that it has in another driver, for this *player*, or on
	a ready-made board. The drivers are bmc64, db9_gpio_rpi and mk_arcade. The boards are
	picade, waveshare-game-hat, pigrrl, arcade-bonnet and monster. mk_arcade and the boards
	are for the type *arcade*, except that monster is for *snes*. You can then use *pins* to
	move single signals, and the pin "none" leaves a signal out. No port may have a pin that
	a board uses for its sound or its power. joybridge-board is our own board, for the types
	of the Timex, the MTX, the TI-99/4A, the gameport and the Apple II.

*polarity* = { _signal_ = "low" | "high", ... }
	This says whether a closed switch pulls its pin low, to ground, or high, to 3.3 V.
	joybridge pulls the pin the other way.

# AXES

*deadzone* = _percent_
	A stick counts as centred within this part of each half of its travel. It can be
	from 0 to 90, and the default is 10. Throttles, pedals, paddles and pointers have
	no dead zone unless you give them one.

*curve* = _number_
	The distance beyond the dead zone is raised to this power, from 1 to 3, on each axis
	that has a centre. The default is 1.

*round_gate* = true | false
	Set this for a stick that moves in a circle. It stretches that circle to the
	corners of a square.

*axes*._name_ = { ... }
	These are the settings for one of the axes x, y, x2 and y2:

	- *invert* = true reverses the axis.
	- *deadzone* and *curve* give the axis values of its own.
	- *spring* says whether the axis returns to a centre. It is true by default, except
	  for y2 and for paddles.
	- *pedal* is "accelerator", "brake" or "clutch" for an axis that rests at one end.
	  It is "both" for an accelerator and a brake that share the axis, and "none" for no
	  pedal. The value true means an accelerator on x or y, a brake on x2, and a clutch
	  on y2. On a gamepad, the accelerator is the right trigger and the brake is the left.
	- *code* is the event code that the axis sends, such as "ABS_Z". A joystick's defaults
	  are ABS_X, ABS_Y, ABS_RZ and ABS_THROTTLE. A pointer or a mouse can only exchange x and y.

*capacitor_nf* = _number_
	This is the value of the timing capacitors that you have fitted, in nanofarads. The
	default is 10, or 2.2 for Atari's paddles. Changing it discards the port's calibration.

# WHAT GAMES SEE

*output* = "joystick" | "gamepad" | "xbox360" | "keyboard" | "pointer" | "mouse"
	The default is joystick, or mouse for a mouse, a trackball or a spinner. For a
	controller that has only switches, joystick and gamepad do the same. As a gamepad, an
	analog stick has a gamepad's buttons, and its x2 and y2 are the right stick. A pointer
	puts the cursor where the stick points. A mouse moves the cursor at a speed that
	the stick sets. On a pointer or a mouse, the first three buttons click.

	xbox360 poses as a wired Xbox 360 pad. The buttons tl2 and tr2 pull its triggers, a
	clutch pushes its right stick down, and the buttons from c on have no place.

*keep_device* = true | false
	The device has every button and axis of its kind, so that no profile needs another
	one. It then has another id. With no *output*, it is a gamepad.

*digital* = true | false
	This makes an analog stick report only eight directions. A direction switches on at
	half of the travel, and off at 42%. Gameport pads are digital by default.

*hat* = true | false
	This says whether a stick with eight directions also reports them as a hat, which games
	take for a direction cross. The default is true. On an xbox360, the stick works either the
	hat or the left stick.

*buttons* = { _button_ = "BTN\_...", ... }
	This gives a button another event code. The names of the codes are those that *evtest*(1) shows.

*keys* = { _control_ = "KEY\_...", ... }
	This chooses the keys of a keyboard. _control_ is up, down, left, right or the name of
	a button. A key repeats while it is held.

	By default, the directions send the arrow keys. The buttons send, in order, left Ctrl,
	left Alt, Space, left Shift, Z, X, 5, 1, Esc, Q, W, E, R, C, V, A, S, D, F and G. The
	MTX's sticks send that computer's own keys, and a keypad sends its digits.

*speed* = _number_ | { x = _number_, y = _number_ }
	This is the speed of a mouse, from 1 to 255. A stick that is pushed all the way sends
	ten times this many counts in a second, and its default is 80. A real mouse, a trackball
	or a spinner sends this many counts for each of its own steps. The default is 1 for a
	mouse or a trackball, and 8 for a spinner.

# FITTING A GAME

*autofire* acts first, then *remap*, and then *four_way*. Chords, and the command *status*, always see the real controls.

*autofire* = { _control_ = _number_, ... }
	While this control is held, it goes down and up this many times a second, from 1 to 30.

*remap* = { _control_ = "_what_", ... }
	This makes a control act as a direction, as a button, or as "none". _what_ may be any
	button of this type, even one that has no wire, or a gamepad button as under CHORDS. A
	direction of an analog stick keeps its fine steps. A pedal and a real mouse have no
	directions.

*four_way* = true | false
	This leaves out the diagonals, and the newer direction wins. An analog stick needs
	*digital*, unless it is a keyboard.

# PROFILES

A section *[port.*_name_*.profile.*_profile_*]* holds keys that replace the port's own while
*joybridge profile* has that profile in force. A table such as *remap* is replaced whole. A key
of the port that makes no sense with the profile is left out, as *keys* is if the
profile is for a gamepad. A profile's name has up to 32
letters, digits, dashes and underscores.

*games* = ["_pattern_", ...] in a profile names the files for *joybridge profile --game*.
In a pattern, \* is any text and ? is any character. A pattern with a slash, such as
"\*/c64/\*", is compared with the file's whole path, and any other with its name alone.
A port's first match counts.

A profile that names a *type* or a *model* has its own calibration, and uses the wires that
are soldered to its plug pins. *model* = "plain" means the type's usual model. A profile that
would need another circuit is refused.

# CHORDS

*usual_chords* = "desktop" | "retropie" | "batocera" | "recalbox" | "lakka" | "kodi" | "none"
	This adds the chords that the controller needs with that menu. Your own chord with the
	same controls comes first.

*chords*."_control_+_control_..." = "_what_" | { send = "_what_", hold_ms = _number_, taps = _number_ }
	When these controls have been held together for *hold_ms* milliseconds, they also send
	_what_, for as long as they stay down. The controls themselves are sent as usual, with no
	delay. *hold_ms* is 0 by default, or 2000 if the chord has only one control. The
	wait starts again whenever another control of the port changes, or an axis moves by more
	than a trembling hand would move it. With *taps*, from 1 to 5, the port must first be
	left alone for a second. The controls are then tapped together exactly so many times, and held,
	with no other control and no gap of over 0.7 s.

	_what_ is a key, such as KEY_ESC, a profile, as in "profile:maze", a direction, or one of the gamepad buttons a, b, x, y, tl, tr,
	select, start, hotkey, tl2, tr2, thumbl and thumbr. Unless the port is a keyboard, keys
	are sent by a second device, which is called "joybridge _port_ keys". To send
	several things, join them with +, as in "hotkey+start". They go down 100 ms apart. If the
	first of them is hotkey, the chord's own buttons are released meanwhile, because emulators
	give the hotkey with another button a meaning, such as resetting the game.

# TIMING

*debounce_ms* = _number_
	After a switch has changed, it must be quiet for this long before its next change
	counts. The default is 5, or 2 for an Intellivision. The key of a keypad is reported
	only when its contacts have been steady for this long, so a keypad needs at least 2.
	A keypad whose lines are on more than one chip gets at least 12.

*glitch_us* = _number_
	A pulse that is shorter than this many microseconds is ignored, and every press is
	delayed by this time. The default is 20. It does not apply to a port expander's lines.

*settle_us* = _number_
	joybridge waits for this many microseconds between changing a common or a select line
	and reading the answer. The default is 20, or from 1.5 to 5 for a console pad. Raise it
	if a long cable gives false presses.

*period_ms* = _number_
	An analog stick, a pad, a stick that sends packets or a port expander is read in full
	once in this many milliseconds, up to 30. A doubtful read is repeated sooner. A longer
	period adds delay, and leaves more of the processor to games. The default is 0, which is
	the quickest. Above the value that *setup* offers, a short tap can be lost. Ports that
	share a trigger or an expander get the shortest of their periods.

# EXAMPLES

An Atari joystick on its usual pins, with chords for Start and Esc:

```
[port.player1]
type = "atari"
chords."fire+up" = { send = "start", hold_ms = 2000 }
chords."fire+down" = { send = "KEY_ESC", hold_ms = 3000 }
```

A flight stick whose y axis is reversed. Its pins are written in three different ways:

```
[port.flight]
type = "pc-gameport"
pins = { 3 = 20, 6 = "GPIO21", button1 = "pin32" }
axes.y = { invert = true }
```

A wheel that has its accelerator on plug pin 6 and its brake on plug pin 13:

```
[port.wheel]
type = "pc-gameport"
output = "gamepad"
pins = { 3 = 20, 6 = 21, 13 = 25 }
axes.y = { pedal = "accelerator" }
axes.y2 = { pedal = "brake" }
```

Two arcade buttons on a port expander, which send keys:

```
i2c_bus = 1

[port.coins]
type = "arcade"
output = "keyboard"
pins = { select = "0x20:A0", start = "0x20:A1" }
keys = { select = "KEY_5", start = "KEY_1" }
```

# SEE ALSO

*joybridge*(1), *joybridge-wiring*(7)
