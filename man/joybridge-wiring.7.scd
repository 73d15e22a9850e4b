joybridge-wiring(7)

# NAME

joybridge-wiring - connecting a vintage stick to a Raspberry Pi safely

# THE RULES

. *Never feed a stick 5 V*, although its own computer did. A Pi's GPIO takes
  3.3 V at most. Wherever a pin-out says +5 V, use 3.3 V. The few exceptions
  are below, and have their own drawings.
. Switch the Pi off while you wire it.
. Solder from *joybridge wiring* _port_, which is drawn from the tables that the
  service reads. It shows both faces of a numbered connector, as each mirrors the other.
. Sticks with the same plug can have different pins. Power on pin 7 of a DE-9 is
  shorted by MSX, CPC and Sinclair sticks, and power on pin 5 by a third button.

joybridge never drives a pin high. It pulls a pin low or lets it go. A crash can
leave a pin low, and every circuit here can stand that for ever.

None of this has been tried on real hardware. The circuits have been checked in
ngspice: no GPIO sees more than 3.3 V or 8 mA.

# SWITCHES

Wire each switch to a GPIO and the stick's common to ground. No parts are needed.
On a long cable, add 4.7 kΩ from each line to 3.3 V.

A switch that closes to the supply, as an Apple's buttons do, gets 1 kΩ in
series and cannot be on GPIO2 or GPIO3.

# TWO STICKS ON THE SAME LINES

Give each stick's common its own GPIO, through 470 Ω. Each switch needs a diode
with its band towards the switch, or for *mtx-right* towards the Pi. Use Schottky
diodes: a silicon one leaves little margin below the Pi's 0.8 V.

Without diodes nothing is harmed. But while both sticks have the same switch
closed, each shows all of the other's switches too.

# PADS

Mega Drive, NES, SNES and CD32 pads run on 3.3 V through a resistor. Their select,
latch and clock lines are only ever pulled low, so each needs its 4.7 kΩ to 3.3 V.
Without it they rise slowly, and reading takes more time.

Sources number Nintendo's plugs in opposite ways. Go by the plug's shape, as drawn.

# POTS

```
3.3 V -- pot -- 2.2 kΩ --+-- 470 Ω -- GPIO
                         |
                       10 nF
                         |
                       ground
```

The 2.2 kΩ limits the current when the pot is at 0 Ω. The 470 Ω keeps the full
capacitor's discharge under 8 mA, which 330 Ω does not. GPIO2 and GPIO3 have fixed
pull-ups, and cannot time a pot.

A Pi Zero or Pi 1 reads its pins slowly and needs a larger capacitor, which
*joybridge selftest* names. A charge must take under 30 ms.

# WHAT NEEDS 5 V

A 5 V signal reaches a GPIO only through a BSS138 level shifter, with its HV side
on 5 V and towards the stick, and then 1 kΩ. Join the grounds.

*A 555 autofire circuit*
	Feed pin 7 with 5 V through 100 Ω, ½ W, and shift every direction and button.
	A CMOS 555 may work on 3.3 V, with no shifters.

*A 558 or other one-shot*
	It and the stick run on 5 V. *joybridge wiring* draws it for a port with a
	*trigger*. This is also the way to read a gameport pad whose chips do not
	work on 3.3 V. An Apple's buttons then need a divider of 10 kΩ and 15 kΩ.
	The two sticks of a Y cable have one supply, so give both the same *trigger*.

*A SideWinder or a Gravis GamePad Pro*
	Every line has a shifter, as *joybridge wiring pc-gameport --model sidewinder*
	shows. The 2.2 kΩ to 5 V lets a 5 µs pulse through two metres of cable. The
	100 kΩ to ground keeps a quick edge from lifting the GPIO above 3.3 V.

*The TI-99/4A's 74LS221 adapter*
	It takes 5 V on plug pin 6. Its outputs only pull low, so they need no
	shifter. Its select pins go straight to transistors, and need the resistors
	that *joybridge wiring ti99-analog* shows.

# SEE ALSO

*joybridge*(1), *joybridge.toml*(5)
