joybridge.toml(5)

# NAME

joybridge.toml - which sticks are wired to which pins

# DESCRIPTION

/etc/joybridge/joybridge.toml has one TOML table for each stick:

```
[port.player1]
type = "atari"

[port.flight]
type = "pc-gameport"
pins = { 3 = 20, 6 = "GPIO21", button1 = "pin32" }
axes.y = { invert = true }
```

The port's name, of up to 64 bytes, goes into its device's name as typed.

Elsewhere, letter case, stray spaces and quotes around numbers make no
difference. Nor do a byte-order mark, CRLF, UTF-16, or another code page in a
comment. A file of over 1 MiB is refused.

# AT THE TOP

*chip* = "_label_"
	The GPIO chip of another board, as *gpiodetect*(1) labels it. Every port
	then needs *pins*, as offsets on that chip. Run *udevadm trigger* after
	setting it, so that the service may open the chip.

# THE STICK AND ITS WIRES

*type* = "_type_"
	Required. *joybridge types* lists the types and their signals.

*model* = "_model_"
	For *pc-gameport*: gravis-gamepad, ch-flightstick, ch-combatstick, ch-yoke,
	thrustmaster-fcs, 6-button or 8-button.

	Also for *pc-gameport*, on 5 V and about a Pi 4: gravis-gamepad-pro,
	sidewinder-gamepad, sidewinder-3d-pro, sidewinder-precision-pro,
	sidewinder-ffb-pro, or sidewinder for whichever of those answers. None of
	their signals can be left out.

	For *atari*: c64, c64-3 or c64-5, by the number of buttons; 7800, joy2b or
	booster-grip. Each needs a supply, and the 7800 on another pin.

	For *atari-paddles*: commodore, whose pots have 470 kΩ and not 1 MΩ.

*connector* = "de9" | "dip16"
	The plug of an Apple II stick or paddles. The default is de9.

*player* = 1 | 2
	2 picks the second default wiring and, where one plug carries two sticks,
	the second stick's plug pins. A first gameport stick with no *pins* leaves
	those pins to it.

*pins* = { _signal_ = _gpio_, ... }
	_signal_ is a name or a plug pin's number. _gpio_ is a BCM number (17), a
	BCM name ("GPIO17") or a header position ("pin11"). Signals left out are not
	wired. With no *pins*, the type's default wiring is used.

	With a *common*, the stick is scanned. Ports may share other lines if each
	has its own common. With no *common*, that wire goes to ground.

	NES and SNES pads take only names, and may share *latch* and *clock*.

	An arcade panel's *ground1* to *ground4* are held low, for buttons that have
	no ground pin within reach.

	With a *trigger*, the axes are the high pulses of a 558-style one-shot.
	Ports may share a trigger.

*wiring* = "bmc64" | "db9_gpio_rpi" | "mk_arcade"
	Give each signal the GPIO that it has in that driver, for this *player*.
	mk_arcade is for type *arcade*.
	*pins* then changes single signals, and "none" drops one.

*polarity* = { _signal_ = "low" | "high", ... }
	The level of a closed switch. The pin is pulled the other way.

# AXES

*deadzone* = _percent_
	Of each half of the travel, from 0 to 90. The default is 10. Throttles,
	paddles and pointers have none.

*axes*._name_ = { ... }
	Settings for one of x, y, x2 and y2:

	- *invert* = true turns it round.
	- *code* = "ABS_Z" moves it. The defaults are ABS_X, ABS_Y, ABS_RZ and
	  ABS_THROTTLE. A pointer or mouse can only swap x and y.
	- *deadzone* is its own dead zone.
	- *spring* says whether it returns to a centre. It is true except for y2 and
	  paddles.

*capacitor_nf* = _number_
	The timing capacitor. The default is 10, or 2.2 for Atari paddles. It sets
	the discharge time and the value that *wiring* shows. Changing it discards
	the port's calibration.

# THE DEVICE

*output* = "joystick" | "gamepad" | "keyboard" | "pointer" | "mouse"
	The default is joystick, or mouse for a spinner. A *gamepad* is an analog stick with a gamepad's buttons, and with x2 and y2
	as its right stick. A *pointer* puts the cursor where the stick is. A *mouse*
	moves it at the stick's speed. The first three buttons click.

*digital* = true | false
	Make an analog stick an 8-way one. It switches on at half of its travel and
	off at 42%. The gameport pads are digital by default.

*hat* = true | false
	Whether an 8-way stick is mirrored on hat 0. The default is true.

*keys* = { _control_ = "KEY_...", ... }
	For a keyboard. _control_ is up, down, left, right or a button's name. The
	MTX's sticks send its own keys. Others send the arrows, and for their buttons
	in order left Ctrl, left Alt, Space, left Shift, Z, X, 5, 1, Esc, Q, W, E, R,
	C, V, A, S, D, F and G. A held key repeats.

*speed* = _number_ | { x = _number_, y = _number_ }
	For a mouse, from 1 to 255. Full throw is ten times this many counts a
	second. The default is 80. A spinner sends this many for each step, and 8 by
	default.

# CHORDS

*chords*."_control_+_control_..." = "_what_" | { send = "_what_", hold_ms = _number_ }
	Controls that are held together, or one that is held long, also send _what_
	for as long as they stay down. Ordinary presses go out as ever, with no delay.
	*hold_ms* is 0 by default, or 2000 for a single control.

	_what_ is a key, such as KEY_ESC, or a gamepad's button: a, b, x, y, tl, tr,
	select, start, hotkey, tl2, tr2, thumbl or thumbr. Keys go out on a second
	device, "joybridge _port_ keys", unless the port is a keyboard.

```
chords."fire+up" = "start"
chords.fire = { send = "KEY_ESC", hold_ms = 3000 }
```

# TIMING

*debounce_ms* = _number_
	After an edge has been reported, how long a switch must be quiet before the
	next counts. The default is 5.

*glitch_us* = _number_
	A shorter pulse is ignored, and every press is delayed by this. The default
	is 20.

*settle_us* = _number_
	The wait between driving a common or select line and reading. The default is
	20, or 1.5 to 5 for a pad. Raise it if a long cable gives false presses.

# SEE ALSO

*joybridge*(1), *joybridge-wiring*(7)
