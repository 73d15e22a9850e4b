"""What is inside each controller, for a DC simulation. It comes from the controllers' documents, and not from our tables.

A node is a pin of the plug, or a name for a point inside. An element is ("r", A, B, OHMS) or ("d", ANODE, CATHODE).
"""

import dataclasses


@dataclasses.dataclass(frozen=True)
class Inside:
    always: tuple = ()
    controls: tuple = ()  # Each is the elements that it adds.
    until_pressed: tuple = ()  # Pairs of a control and an element that it takes away.

    def __add__(self, other):
        return Inside(self.always + other.always, self.controls + other.controls, self.until_pressed + other.until_pressed)


def contact(one, other):
    return ("r", one, other, 0.3)


def switches(common, *pins):
    return Inside(controls=tuple((contact(pin, common),) for pin in pins))


def resistors(ohms, common, *pins):
    return Inside(always=tuple(("r", pin, common, ohms) for pin in pins))


def pots(ohms, supply, *pins):
    """Each rests at its highest resistance, and as a control it is turned to 0."""
    return resistors(ohms, supply, *pins) + switches(supply, *pins)


def chip(supply, ground, inputs, outputs):
    """It draws 5 mA, has a clamp diode from each pin to each rail, and drives each output high until that is pressed."""
    clamps = tuple(diode for pin in (*inputs, *outputs) for diode in (("d", pin, supply), ("d", ground, pin)))
    lows = tuple((("r", pin, ground, 50),) for pin in outputs)
    return Inside((("r", supply, ground, 1000), *clamps), lows,
                  tuple((low, ("r", pin, supply, 50)) for low, pin in zip(lows, outputs)))


def through_diodes(common, *groups):
    """Each control joins a group of pins to the common, through a diode for each pin."""
    inner = [f"{common}_" + "_".join(map(str, group)) for group in groups]
    return Inside(tuple(("d", pin, node) for group, node in zip(groups, inner) for pin in group),
                  tuple((contact(node, common),) for node in inner))


def matrix(common, *groups):
    return Inside(controls=tuple(tuple(contact(pin, common) for pin in group) for group in groups))


STICK = switches(8, 1, 2, 3, 4, 6)
AMIGA_STICK = STICK + switches(8, 9, 5)
COMMODORE = STICK + switches(7, 9, 5)
PADDLES = pots(1e6, 7, 5, 9) + switches(8, 3, 4)
MOUSE = chip(7, 8, (), (1, 2, 3, 4)) + switches(8, 6)
GAMEPORT = pots(1e5, 1, 3, 6) + pots(1e5, 9, 11, 13) + switches(4, 2, 7) + switches(12, 10, 14)
GAMEPORT_PAD = chip(1, 4, (), (2, 7, 10, 14)) + pots(1e5, 1, 3, 6, 11, 13)
DIGITAL = chip(1, 4, (3,), (2, 7, 10, 14)) + pots(1e5, 1, 3)
APPLE = pots(15e4, 2, 5, 8, 4, 9) + switches(2, 7, 1, 6) + resistors(560, 3, 7, 1, 6)
APPLE_DIP = pots(15e4, 1, 6, 10, 7, 11) + switches(1, 2, 3, 4) + resistors(560, 8, 2, 3, 4)
NINTENDO = chip("power", "ground", ("latch", "clock"), ("data",))
COLECO_KEYS = ((4,), (3,), (1, 4), (1, 2, 3), (2, 3), (1,), (3, 4), (2, 3, 4), (2,), (2, 4), (1, 2), (1, 3), (6,))
TI_LINES = (3, 4, 5, 8, 9)

# By type, model and plug, as `joybridge wiring --json` names a circuit.
INSIDE = {
    "atari": AMIGA_STICK,
    "atari c64": STICK + switches(7, 9),
    "atari c64-3": COMMODORE,
    "atari c64-5": COMMODORE + matrix(8, (1, 2), (3, 4)),
    "atari booster-grip": COMMODORE,
    "atari 7800": switches(8, 1, 2, 3, 4) + switches(6, 5, 9) + resistors(620, 8, 5, 9),
    "atari joy2b": AMIGA_STICK + resistors(330, 7, 5, 9),
    **dict.fromkeys(("ts2068", "mtx-left", "mtx-right"), STICK),
    # Nobody has reported seeing a TI pair's diodes, and having none is the worse case.
    "ti99": switches(7, *TI_LINES) + switches(2, *TI_LINES),
    "msx": STICK + switches(8, 7),
    "cpc": STICK + switches(8, 7, 5),
    "sinclair": switches(8, 5, 9, 7, 6, 4) + Inside((contact(2, 8),)),
    "atari-driving": switches(8, 1, 2, 6),
    "megadrive": chip(5, 8, (7,), (1, 2, 3, 4, 6, 9)),
    "cd32": chip(7, 8, (5, 6), (9,)) + STICK + resistors(4700, 7, 5, 6),
    "nes": NINTENDO,
    "snes": NINTENDO,
    "saturn": chip(1, 9, (4, 5), (2, 3, 7, 8)) + resistors(50, 1, 6),
    "pc-engine": chip(1, 8, (6, 7), (2, 3, 4, 5)),
    "arcade": switches("common", "up", "down", "left", "right", "a", "b"),
    "coleco": through_diodes(8, (1,), (2,), (3,), (4,), (6,)) + through_diodes(5, *COLECO_KEYS),
    "intellivision": matrix(5, *((row, column) for row in (1, 2, 3, 4) for column in (6, 7, 8)),
                            (6, 8), (7, 8), (6, 7), (1,), (2,), (3,), (4,), (1, 9)),
    "amiga-mouse": MOUSE + switches(8, 9, 5),
    "st-mouse": MOUSE + switches(8, 9),
    "atari-trakball": MOUSE,
    "atari-paddles": PADDLES,
    "atari-paddles commodore": pots(47e4, 7, 5, 9) + switches(8, 3, 4),
    # Its selects are the bases of transistors, and its outputs are open collectors.
    "ti99-analog": Inside((("r", 6, 1, 60), ("d", 7, 1), ("d", 2, 1)), tuple((("r", pin, 1, 100),) for pin in TI_LINES)),
    **dict.fromkeys(("apple2", "apple2-paddles"), APPLE),
    **dict.fromkeys(("apple2 dip16", "apple2-paddles dip16"), APPLE_DIP),
    **{f"pc-gameport {model}".strip(): GAMEPORT for model in ("", "wheel", "wheel-combined", "thrustmaster-fcs")},
    **{f"pc-gameport {model}": GAMEPORT_PAD
       for model in ("gravis-gamepad", "ch-flightstick", "ch-combatstick", "ch-yoke", "6-button", "8-button")},
    **{f"pc-gameport sidewinder{model}": DIGITAL for model in ("", "-gamepad", "-3d-pro", "-precision-pro", "-ffb-pro")},
    "pc-gameport gravis-gamepad-pro": DIGITAL,
}
