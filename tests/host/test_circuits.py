"""Puts every wire that `joybridge wiring` recommends through ngspice, at its worst.

The parts come from the program. What is at each end of the wire comes from the sticks' and the Pi's data sheets.
"""

import functools
import json
import os
import re
import subprocess
import unittest

MOST_VOLTS, MOST_AMPS = 3.3, 0.008
LOW_LIMIT, HIGH_LIMIT = 0.8, 2.0  # of a Pi 4, the strictest
LEAST_THRESHOLD = 1.2
RAILS = {"ground": "0", "3.3 V": "v33", "5 V": "v5"}
MODELS = """
.model schottky D(IS=2e-7 N=1.05 RS=2 BV=30)
.model silicon D(IS=2.5e-9 N=1.75 RS=0.6)
.model bss138 NMOS(LEVEL=1 VTO=1.5 KP=0.2)
.model bc238 NPN(IS=2e-14 BF=100)
v33 v33 0 3.3
v5 v5 0 5.25
"""
# A pin that is held low, with a driver of no resistance, or an input with its strongest or weakest pull.
LEFT_LOW, WEAK_LOW = "rpin pad 0 0.01", "rpin pad 0 60"
PULL_UP, WEAK_PULL_UP, PULL_DOWN = "rpin pad v33 33k", "rpin pad v33 86k", "rpin pad 0 33k"
NO_PULL = "rpin pad 0 1G"


def joybridge(*arguments):
    command = [os.environ["JOYBRIDGE"], "--config", "docs/wiring/examples.toml", "--state-dir", "/nonexistent", *arguments]
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


@functools.cache
def wires(*stick):
    return {row["signal"]: row for row in json.loads(joybridge("wiring", *stick, "--json"))["connections"]}


def netlist(parts, start, end, tag="a"):
    """The parts between two nodes. Resistors are 5% low, and a capacitor starts full."""
    lines, node = [], start
    for number, part in enumerate(parts):
        name, far = f"{tag}{number}", RAILS.get(part["rail"], f"{tag}n{number}")
        lines.append({
            "resistor": f"r{name} {node} {far} {0.95 * part['value']}",
            "capacitor": f"c{name} {node} {far} {part['value']}n ic=3.3",
            "diode-to-stick": f"d{name} {far} {node} schottky",
            "diode-to-pi": f"d{name} {node} {far} schottky",
            "level-shifter": f"m{name} {node} v33 {far} {far} bss138\nrh{name} {node} v5 10k\nrl{name} {far} v33 10k",
        }[part["kind"]])
        node = node if part["rail"] else far
    return "\n".join([*lines, f"v{tag}join {node} {end} 0"])


def simulate(*lines, probe="gpio"):
    """Returns the highest and the final voltage of a node, and the largest current through the GPIO."""
    deck = "\n".join(["wire", MODELS, *lines, "vpad gpio pad 0", ".control", "tran 20n 3m 0 2u uic",
                      f"let volts = v({probe})", "let amps = abs(i(vpad))", "meas tran peak max volts from=10n",
                      "meas tran final find volts at=3m", "meas tran most max amps from=10n", ".endc", ".end"])
    output = subprocess.run(["ngspice", "-b"], input=deck, capture_output=True, text=True).stdout
    return [float(re.search(rf"^{name} *= *(\S+)", output, re.MULTILINE)[1]) for name in ("peak", "final", "most")]


def rise_time(volts, *lines, probe="gpio"):
    """When a node first reaches so many volts, in seconds."""
    deck = "\n".join(["rise", MODELS, *lines, "vpad gpio pad 0", ".control", "tran 10n 30u uic",
                      f"meas tran risen when v({probe})={volts} rise=last", ".endc", ".end"])
    output = subprocess.run(["ngspice", "-b"], input=deck, capture_output=True, text=True).stdout
    return float(re.search(r"^risen *= *(\S+)", output, re.MULTILINE)[1])


def pulse(output, parts):
    """The GPIO's peak, and for how long it is surely high, with two metres of cable and a BSS138's capacitances."""
    wire = netlist(parts, "plug", "gpio")
    drain, source = re.search(r"^m\w+ (\w+) v33 (\w+)", wire, re.MULTILINE).groups()
    strays = f"ccable plug 0 400p\ncds {drain} {source} 7p\ncgs v33 {source} 21p\ncgd v33 {drain} 6p\ncpin gpio 0 15p"
    deck = "\n".join(["pulse", MODELS, output, wire, strays, NO_PULL, "vpad gpio pad 0", ".control", "tran 5n 24u",
                      "meas tran peak max v(gpio)",
                      f"meas tran width trig v(gpio) val={HIGH_LIMIT} rise=2 targ v(gpio) val={HIGH_LIMIT} fall=2",
                      ".endc", ".end"])
    output = subprocess.run(["ngspice", "-b"], input=deck, capture_output=True, text=True).stdout
    return [float(re.search(rf"^{name} *= *(\S+)", output, re.MULTILINE)[1]) for name in ("peak", "width")]


class Circuits(unittest.TestCase):
    def level(self, parts, stick, pin, probe="gpio"):
        """Checks that the GPIO is safe, and returns where the probe settles."""
        circuit = [stick, netlist(parts, "plug", "gpio"), pin]
        peak, final, amps = simulate(*circuit)
        self.assertLessEqual(round(peak, 3), MOST_VOLTS, circuit)
        self.assertLessEqual(amps, MOST_AMPS, circuit)
        return final if probe == "gpio" else simulate(*circuit, probe=probe)[1]

    def test_a_pot_at_0_ohms_on_a_pin_left_low(self):
        for stick in ("pc-gameport", "apple2", "apple2-paddles", "atari-paddles"):
            self.assertEqual(wires(stick)["power"]["rail"], "3.3 V")
            parts, pot = wires(stick)["x"]["parts"], "rpot plug v33 0.01"
            self.level(parts, pot, LEFT_LOW)
            self.assertGreater(self.level(parts, pot, NO_PULL), HIGH_LIMIT)
            # The capacitor has to empty to below any threshold.
            self.assertLess(self.level(parts, pot, WEAK_LOW, probe="an0"), LEAST_THRESHOLD - 0.3)

    def test_the_check_can_fail_and_330_ohms_does(self):
        *front, guard = wires("pc-gameport")["x"]["parts"]
        amps = simulate("rpot plug v33 0.01", netlist([*front, {**guard, "value": 330}], "plug", "gpio"), LEFT_LOW)[2]
        self.assertGreater(amps, MOST_AMPS)

    def test_a_switch_to_ground(self):
        for stick in ("atari", "ts2068", "mtx-left", "mtx-right", "msx", "cpc", "sinclair", "arcade"):
            self.assertEqual(wires(stick)["common"]["rail"], "ground")
            self.assertLess(self.level(wires(stick)["up"]["parts"], "rswitch plug 0 500", PULL_UP), LOW_LIMIT)
        self.assertLess(self.level(wires("atari-driving")["phase1"]["parts"], "rswitch plug 0 500", PULL_UP), LOW_LIMIT)

    def test_a_button_or_a_pads_output_at_3_3_volts_on_a_pin_left_low(self):
        pad = wires("megadrive")
        for wire in (wires("apple2")["button0"], wires("atari", "--model", "c64")["fire2"], pad["up"], pad["select"],
                     wires("ti99")["common"]):
            self.level(wire["parts"], "rswitch plug v33 0.01", LEFT_LOW)
            self.assertGreater(self.level(wire["parts"], "rswitch plug v33 220", PULL_DOWN), HIGH_LIMIT)
        self.assertLess(self.level(pad["select"]["parts"], "rpad plug v33 10k", WEAK_LOW, probe="plug"), LOW_LIMIT)

    def test_a_shift_registers_lines(self):
        for stick, selects, data in (("nes", ("latch", "clock"), "data"), ("snes", ("latch", "clock"), "data"),
                                     ("cd32", ("mode", "fire"), "fire2"), ("saturn", ("s0", "s1"), "d0"),
                                     ("pc-engine", ("sel", "clr"), "d3")):
            self.assertEqual(wires(stick)["power"]["rail"], "3.3 V")
            for name in (*selects, data):
                self.level(wires(stick)[name]["parts"], "rpad plug v33 0.01", LEFT_LOW)
                self.assertLess(self.level(wires(stick)[name]["parts"], "rpad plug 0 200", PULL_UP), LOW_LIMIT)
            for parts in (wires(stick)[name]["parts"] for name in selects):
                # A 74LS input gives 0.4 mA. With two metres of cable, the line is high again within 2 µs.
                self.assertLess(self.level(parts, "ipad v33 plug 0.4m", WEAK_LOW, probe="plug"), LOW_LIMIT)
                self.assertLess(rise_time(HIGH_LIMIT, "ccable plug 0 400p ic=0", netlist(parts, "plug", "gpio"), NO_PULL), 2e-6)

    def test_a_pad_on_5_volts(self):
        for stick, selects, data in (("nes", ("latch", "clock"), "data"), ("snes", ("latch", "clock"), "data"),
                                     ("cd32", ("mode", "fire"), "fire2"), ("megadrive", ("select",), "up"),
                                     ("saturn", ("s0", "s1"), "d0"), ("pc-engine", ("sel", "clr"), "d3")):
            pad = wires(stick, "--supply", "5V")
            for parts in (pad[name]["parts"] for name in (*selects, data)):
                for pin in (NO_PULL, PULL_UP, LEFT_LOW):
                    self.level(parts, "rpad plug v5 0.01", pin)
                self.assertGreater(self.level(parts, "vpad5 plug 0 2.7", WEAK_PULL_UP), HIGH_LIMIT)
                quick_edges = "vout plug 0 pulse(0.2 5.25 5u 10n 10n 5u 10u)"
                self.assertLessEqual(round(pulse(quick_edges, parts)[0], 3), MOST_VOLTS)
                self.assertLess(self.level(parts, "vout plug 0 0.4", PULL_UP), LOW_LIMIT)
            for parts in (pad[name]["parts"] for name in selects):
                # A 74LS input gives 0.4 mA.
                self.assertLess(self.level(parts, "ipad v5 plug 0.4m", WEAK_LOW, probe="plug"), LOW_LIMIT)
                # A CMOS input is high from 70% of its supply. The service allows it 5 µs more than the GPIO needs.
                rising = ("ccable plug 0 400p ic=0", netlist(parts, "plug", "gpio"), NO_PULL)
                self.assertLess(rise_time(0.7 * 5.25, *rising, probe="plug") - rise_time(LEAST_THRESHOLD, *rising), 5e-6)

    def test_5_volts_reaches_every_circuit_through_one_fuse(self):
        for stick in (*([pad, "--supply", "5V"] for pad in ("nes", "snes", "cd32", "megadrive", "saturn", "pc-engine")),
                      ["ti99-analog"], ["amiga-mouse"], ["st-mouse"], ["atari-trakball"],
                      ["pc-gameport", "--model", "sidewinder"], ["pc-gameport", "--model", "gravis-gamepad-pro"],
                      ["pc-gameport", "--pins", "x=20,trigger=4"], ["apple2", "--pins", "x=20,trigger=4"]):
            self.assertEqual([part["kind"] for part in wires(*stick)["fused 5 V"]["parts"]], ["fuse"])
            self.assertEqual(len(re.findall(r" pin [24]$", joybridge("wiring", *stick), re.MULTILINE)), 1)

    def test_a_mouses_lines(self):
        for stick in ("amiga-mouse", "st-mouse", "atari-trakball"):
            for parts in {json.dumps(wire["parts"]): wire["parts"] for wire in wires(stick).values() if wire["gpio"]}.values():
                for pin in (NO_PULL, PULL_UP, LEFT_LOW):
                    self.level(parts, "rout plug v5 0.01", pin)
                self.assertLess(self.level(parts, "vout plug 0 0.4", PULL_UP), LOW_LIMIT)
                self.assertLessEqual(round(pulse("vout plug 0 pulse(0.2 5.25 5u 10n 10n 5u 10u)", parts)[0], 3), MOST_VOLTS)
                # An open collector lets the line go. It must rise in a small part of the 131 µs between two edges.
                rising = ("ccable plug 0 400p ic=0", netlist(parts, "plug", "gpio"), WEAK_PULL_UP)
                self.assertLess(rise_time(HIGH_LIMIT, *rising), 10e-6)

    def test_a_keypads_lines(self):
        # A ColecoVision's key 4 and right button: four pull-ups share the common's resistor, each through a silicon diode.
        coleco = wires("coleco")
        others = [f"r{other} v33 {other} 33k\nd{other} {other} common silicon" for other in ("down", "left", "fire")]
        common = netlist(coleco["keypad"]["parts"], "common", "strobe", tag="b")
        key = "\n".join([*others, common, "rstrobe strobe 0 60", "dkey plug common silicon"])
        self.assertLess(self.level(coleco["up"]["parts"], key, PULL_UP), LOW_LIMIT)
        for name in ("stick", "keypad"):
            self.level(coleco[name]["parts"], "rshort plug v33 0.01", LEFT_LOW)
        # An Intellivision's contacts are printed, and can have a resistance of a few hundred ohms.
        self.assertLess(self.level(wires("intellivision")["line1"]["parts"], "rswitch plug 0 1k", PULL_UP), LOW_LIMIT)

    def test_a_port_expander(self):
        chip = wires("atari", "--pins", "0x20")
        self.assertEqual(chip["0x20 VDD"]["rail"], "3.3 V")
        # Its pull-ups give up to 115 µA, and it reads low below a fifth of its supply.
        self.assertLess(self.level(chip["up"]["parts"], "rswitch plug 0 500", "ipull v33 pad 115u"), 0.2 * 3.3)
        # The Pi has 1.8 kΩ on each line of the bus, and a ready-made board may add 4.7 kΩ to the chip's supply.
        for line in ("0x20 SDA", "0x20 SCL"):
            self.level(chip[line]["parts"], f"rpi plug v33 1.8k\nrboard plug {RAILS[chip['0x20 VDD']['rail']]} 4.7k", LEFT_LOW)

    def test_buttons_that_load_their_own_supply(self):
        def supply(model, node):
            return netlist(wires("atari", "--model", model)["power"]["parts"], node, "v33", tag="p") + "\n"

        # Both of a 7800's buttons are down, each with 620 Ω to ground.
        both = supply("7800", "plug") + "rleft plug 0 620\nrright plug 0 620"
        # One of a Joy2B+'s is down, and draws on the supply that holds the other up.
        one = supply("joy2b", "pin7") + "rdown pin7 0 330\nrup pin7 plug 330"
        for model, stick in (("7800", both), ("joy2b", one), ("booster-grip", supply("booster-grip", "plug")),
                             ("c64-5", supply("c64-5", "plug"))):
            parts = wires("atari", "--model", model)["fire2"]["parts"]
            self.assertGreater(self.level(parts, stick, PULL_DOWN), HIGH_LIMIT + 0.3, model)
            self.level(parts, stick.replace("rdown pin7 0 330", ""), LEFT_LOW)

    def test_a_scanned_switch_reads_low_through_its_diode(self):
        # A diagonal and fire: three pull-ups share the common's resistor.
        for stick, diode in (("left", "schottky"), ("ti99", "schottky"), ("ti99", "silicon")):
            others = [f"r{other} v33 {other} 33k\nd{other} {other} plug {diode}" for other in ("left", "fire")]
            common = netlist(wires(stick)["common"]["parts"], "plug", "strobe", tag="b")
            circuit = [*others, common, "rstrobe strobe 0 60",
                       netlist(wires(stick)["up"]["parts"], "plug", "gpio").replace("schottky", diode), PULL_UP]
            self.assertLess(simulate(*circuit)[1], LOW_LIMIT, (stick, diode))

    def test_5_volts_from_a_one_shot_or_an_autofire_circuit(self):
        card = wires("pc-gameport", "--pins", "x=20,button1=16,trigger=4")
        kinds = [part["kind"] for part in card["x"]["parts"]]
        for parts in (card["x"]["parts"][kinds.index("one-shot") + 1:], card["button1"]["parts"]):
            self.level(parts, "rout plug v5 0.01", LEFT_LOW)
            self.assertGreater(self.level(parts, "rout plug v5 0.01", WEAK_PULL_UP), HIGH_LIMIT)
            self.assertLess(self.level(parts, "vout plug 0 0.4", PULL_UP), LOW_LIMIT)
        self.assertLess(self.level(card["trigger"]["parts"], "rin plug v5 100k", WEAK_LOW, probe="plug"), LOW_LIMIT)
        self.assertGreater(self.level(card["trigger"]["parts"], "rin plug v5 100k", WEAK_PULL_UP, probe="plug"), 4)

        button = wires("apple2", "--pins", "x=20,button0=16,trigger=4")["button0"]["parts"]
        self.level(button, "rswitch plug v5 0.01", LEFT_LOW)
        self.level(button, "rswitch plug v5 0.01", NO_PULL)
        self.assertGreater(self.level(button, "vlow plug 0 4.75", PULL_DOWN), HIGH_LIMIT)

    def test_a_digital_sticks_lines(self):
        for model, data in (("sidewinder", "data2"), ("gravis-gamepad-pro", "data")):
            stick = wires("pc-gameport", "--model", model)
            self.assertEqual(stick["power"]["rail"], "5 V")
            for parts in (stick["clock"]["parts"], stick[data]["parts"]):
                for pin in (NO_PULL, PULL_UP, PULL_DOWN, LEFT_LOW):
                    self.level(parts, "rout plug v5 0.01", pin)
                self.assertLess(self.level(parts, "vout plug 0 0.4", PULL_UP), LOW_LIMIT)
                # A stick that drives both ways, and one that only pulls low. The rig takes a rise to be 1.5 µs late.
                for output in ("vout plug 0 pulse(0.2 5.25 5u 10n 10n 5u 10u)",
                               "vgate gate 0 pulse(5 0 5u 10n 10n 5u 10u)\nmout plug gate 0 0 bss138"):
                    peak, high_for = pulse(output, parts)
                    self.assertLessEqual(round(peak, 3), MOST_VOLTS)
                    self.assertGreater(high_for, 3.5e-6)

    def test_a_sidewinders_trigger(self):
        parts = wires("pc-gameport", "--model", "sidewinder")["trigger"]["parts"]
        # A stick in its analog mode may have a pot at 0 Ω from that pin to 5 V.
        for pin in (NO_PULL, PULL_UP, LEFT_LOW):
            self.level(parts, "rpot plug v5 0.01", pin)
        self.assertLess(self.level(parts, "rpot plug v5 100k", WEAK_LOW, probe="plug"), LOW_LIMIT)
        self.assertGreater(self.level(parts, "rin plug 0 1meg", NO_PULL, probe="plug"), 4)

    def test_the_ti_adapter(self):
        adapter = wires("ti99-analog")
        first_stage = "q1 collector plug 0 bc238\nr1 v5 collector 1k"
        self.assertLess(self.level(adapter["common"]["parts"], first_stage, WEAK_PULL_UP, probe="collector"), 0.4)
        self.assertGreater(self.level(adapter["common"]["parts"], first_stage, WEAK_LOW, probe="collector"), 4)
        pulse = "r6 plug collector 100\nq3 collector base 0 bc238\nr5 base v33 1k"
        self.assertLess(self.level(adapter["x"]["parts"], pulse, PULL_UP), LOW_LIMIT)
        button = "d1 plug collector silicon\nq2 collector base 0 bc238\nr1 base v5 1k"
        self.assertLess(self.level(adapter["button1"]["parts"], button, PULL_UP), LOW_LIMIT)

    def test_the_universal_sockets_levels(self):
        socket = wires("sinclair", "--circuit", "universal")
        # A switch on pin 5 has to win against the supply's resistor, and one on pin 7 against the select's pull-up.
        for signal, contact_ohms in (("up", 15), ("left", 500), ("fire", 500)):
            self.assertLess(self.level(socket[signal]["parts"], f"rswitch plug 0 {contact_ohms}", PULL_UP), LOW_LIMIT)
        self.assertGreater(self.level(socket["up"]["parts"], "ipad plug 0 5m", PULL_UP, probe="plug"), 2.9)

    def test_a_supply_that_another_stick_can_short_is_limited(self):
        for stick in (["atari-paddles"], ["atari", "--model", "c64"], ["megadrive"], ["nes"], ["snes"], ["cd32"], ["saturn"],
                      ["pc-engine"],
                      *(["atari", "--model", model] for model in ("7800", "joy2b", "booster-grip", "c64-3", "c64-5"))):
            amps = simulate("rshort plug v33 0.01", netlist(wires(*stick)["power"]["parts"], "plug", "gpio"), LEFT_LOW)[2]
            self.assertLess(3.3 * amps, 0.25, "more than a small resistor takes")
