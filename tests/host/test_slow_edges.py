"""A line that joybridge lets go rises slowly, and a pad's answer can pull it back. The manual's buffer must cure that."""

import copy
import re
import subprocess
import unittest

import sockets
from test_circuits import LOW_LIMIT, MODELS, NO_PULL, WEAK_LOW, netlist, simulate, wires
from test_cli import read
from test_sockets import is_safe, resistor

PAGE = read("docs/manual/controllers/console-pads.md").decode()
PULL_UP_OHMS = 1000 * float(re.search(r"([\d.]+) kΩ to 3.3 V, and", PAGE)[1])
OUTPUT_OHMS = int(re.search(r"leg 4 -+ (\d+) Ω", PAGE)[1])
# Two gates of a 74HCT14 switch at about 1.6 V, and drive through about 50 Ω.
BUFFER = (f"rpull gpio v33 {PULL_UP_OHMS}\nbgates out 0 v = 5.25 / (1 + exp(40 * (1.6 - v(gpio))))\n"
          f"rout out plug {1.05 * OUTPUT_OHMS + 50}")


def dip(circuit, supply, answers_after, ohms):
    """How far the line falls back below the pad's threshold. Each wire has 200 pF, of which 40 pF is to the other."""
    def measure(falls_at, *lines):
        deck = ["edge", MODELS, circuit, "cpin gpio 0 15p", "vhold hold 0 pwl(0 1 1u 1 1.01u 0)", "spin gpio 0 hold 0 driver",
                ".model driver sw(vt=0.5 ron=60 roff=1g)", "cown plug 0 160p", "cboth plug data 40p", "cdata data 0 160p",
                f"vpad answer 0 pwl(0 {supply} {falls_at} {supply} {falls_at + answers_after / 2} 0)", f"rpad answer data {ohms}",
                ".control", "tran 2n 8u", *lines, ".endc", ".end"]
        output = subprocess.run(["ngspice", "-b"], input="\n".join(deck), capture_output=True, text=True).stdout
        return float(re.search(r"^result *= *(\S+)", output, re.MULTILINE)[1])

    answers = measure(1e-3, f"meas tran result when v(plug)={supply / 2} rise=1") + answers_after
    return supply / 2 - measure(answers, f"meas tran result min v(plug) from={answers} to=8u")


def with_buffers(socket):
    """For the test of wrong plugs. The buffer's output is at its worst while it is high."""
    socket = copy.deepcopy(socket)
    for guard in [part for part in socket.parts("resistor") if part["legs"]["2"] in socket.netlist["pulled_low"]]:
        module, leg = next((module["legs"], leg) for module in socket.parts("level-shifter")
                           for leg, net in module["legs"].items() if net == guard["legs"]["1"])
        del module[leg]
        socket.netlist["parts"].append(resistor(f"{guard['reference']}B", OUTPUT_OHMS + 50, module.pop("H" + leg[1:]),
                                                "FUSED_5V"))
    return socket


class SlowEdges(unittest.TestCase):
    def test_a_pads_answer_pulls_its_line_back_unless_that_has_the_buffer(self):
        for stick, line, supply, answers_after, ohms in ((("megadrive",), "select", 3.3, 30e-9, 80),
                                                         (("pc-engine", "--supply", "5V"), "sel", 5.25, 20e-9, 50),
                                                         (("nes", "--supply", "5V"), "clock", 5.25, 160e-9, 400)):
            self.assertGreater(dip(netlist(wires(*stick)[line]["parts"], "plug", "gpio"), supply, answers_after, ohms), 0.1,
                               stick)
            self.assertLess(dip(BUFFER, 5.25, answers_after, ohms), 0, stick)

    def test_only_the_buffer_pulls_a_cd32_pads_inputs_low_enough(self):
        pad = "rpad plug v5 4.7k\nipad v5 plug 0.4m"
        as_drawn = netlist(wires("cd32", "--supply", "5V")["mode"]["parts"], "plug", "gpio")
        self.assertGreater(simulate(pad, as_drawn, WEAK_LOW, probe="plug")[1], LOW_LIMIT)
        self.assertLess(simulate(pad, BUFFER, WEAK_LOW, probe="plug")[1], LOW_LIMIT)
        self.assertGreater(simulate(pad, BUFFER, NO_PULL, probe="plug")[1], 4)

    def test_the_buffer_passes_the_test_of_wrong_plugs(self):
        # A 74HCT14 may give 25 mA, also into a switch that closes to ground.
        self.assertLess(5.25 / (0.95 * OUTPUT_OHMS + 25), 0.025)
        for pad in ("megadrive", "cd32", "nes", "saturn", "pc-engine"):
            socket = with_buffers(sockets.socket_for(pad, "--supply", "5V"))
            self.assertTrue(all(map(is_safe, sockets.worst_of_each_controller(socket).values())), pad)
