joybridge-wiring(7)

# NAME

joybridge-wiring - connecting a vintage controller to a Raspberry Pi safely

# SAFETY

*5 V on a GPIO pin destroys the Pi.* Before you solder, read the safety rules in
/usr/share/doc/joybridge/docs/manual/safety.md. The manual's pages on controllers have
each circuit. This page gives the reasons for the parts.

# SWITCHES

A switch to ground needs no parts. One that closes to the supply, as an Apple II's buttons
do, needs 1 kΩ in series, and cannot be on GPIO2 or GPIO3.

Two sticks on the same pins need Schottky diodes, because a silicon diode only just brings
a pin below the 0.8 V that the Pi needs.

# CONSOLE PADS

Mega Drive, NES, SNES, CD32, Saturn and PC Engine pads can run on 3.3 V, through a
resistor. joybridge only ever pulls their select, latch and clock lines low, so each of
those lines needs its 4.7 kΩ to 3.3 V. Without that resistor the line rises slowly, and
each read takes longer.

# THE UNIVERSAL SOCKET

This is the Mega Drive's 3.3 V circuit, with one more GPIO that listens to the supply on pin 5.
The 68 Ω resistor feeds a pad, and limits the current when another stick has a switch there.

# ANALOG AXES

```
3.3 V -- pot -- 2.2 kΩ --+-- 470 Ω -- GPIO
                         |
                       10 nF
                         |
                       ground
```

joybridge empties the capacitor, and times how long it takes to charge through the pot.
The 2.2 kΩ resistor limits the current when the pot is at 0 Ω. The 470 Ω resistor keeps the
current from a full capacitor under 8 mA, which 330 Ω would not do. GPIO2 and GPIO3 have
fixed pull-up resistors, so they cannot time a pot.

The supply of a gameport or an Apple II has a fuse, and no resistor. A resistor would let one axis,
or a button, move the others.

A Pi Zero or a Pi 1 reads its pins slowly, and needs a larger capacitor. *joybridge setup* and
*joybridge selftest* both name the value. A charge must take less than 30 ms.

# WHAT NEEDS 5 V

All 5 V comes through one resettable fuse, of the smallest size that carries the load. A 5 V signal may reach a GPIO only
through the parts that the diagram shows. Those are nearly always a BSS138 level shifter and a resistor. The HV side
of the shifter faces the controller. The grounds of all the parts are joined.

A SideWinder and a Gravis GamePad Pro have 2.2 kΩ to 5 V, which lets a pulse of 5 µs through
two metres of cable. The 100 kΩ resistor to ground keeps a quick edge from lifting the
GPIO above 3.3 V.

A port that has a *trigger* gets the circuit with a 558 timer chip. For an Apple II, that has
two resistors for each button, which bring its 5 V down to 3 V.

# EXAMPLES

Show the circuit of a type, of a pad on 5 V, and of a stick behind a 558:

```
joybridge wiring apple2
joybridge wiring cd32 --supply 5V
joybridge wiring pc-gameport --pins x=20,y=21,button1=16,trigger=4
```

Save the diagram of one of your own ports:

```
joybridge wiring player1 --svg player1.svg
```

# SEE ALSO

*joybridge*(1), *joybridge.toml*(5)
