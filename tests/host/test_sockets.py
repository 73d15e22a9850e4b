"""No controller can harm the Pi, in any socket that its plug fits."""

import copy
import math
import re
import subprocess
import unittest

import sockets
from controllers import INSIDE, Inside, contact
from sockets import FUSES, every_socket, socket_for, whole_matrix, worst
from test_cli import read

MOST_VOLTS, MOST_AMPS, MOST_UNFUSED_AMPS = 3.3, 0.008, 0.1

# The most that each circuit with a fuse is taken to draw, in mA. An Amiga allows a mouse 50 mA, and an Apple's buttons
# draw 6 mA each. The rest are estimates: a wireless receiver or a SideWinder, two 74LS221s, and a pad's chips.
LOADS = ((r"558$", 56), (r"mouse|trakball", 50), (r"5V$|sidewinder|gamepad-pro", 100), (r"ti99-analog", 97),
         (r"apple2", 23), (r"pc-gameport", 20))


def resistor(reference, ohms, one, other):
    return {"reference": reference, "kind": "resistor", "value": ohms, "legs": {"1": one, "2": other}}


def is_safe(result):
    return round(result.volts, 3) <= MOST_VOLTS and result.amps <= MOST_AMPS and result.unfused <= MOST_UNFUSED_AMPS


def through_fuse(milliamps, ohms, volts, load_ohms, seconds):
    """The current after so long. The fuse trips when it has been heated as by 1.5 times the current that it holds,
    in a case whose warmth has used up half of that margin."""
    deck = f"""fuse
        vsupply supply 0 {volts}
        bfuse supply load i = v(supply, load) / ({ohms} * (1 + exp(min(40 * (v(heat) - 1), 9))))
        rload load 0 {load_ohms}
        bheating 0 heat i = 0.5 + abs(v(supply, load) * i(vsupply)) / ({ohms} * {(1.5 * milliamps / 1000) ** 2})
        rcooling heat 0 1
        cheat heat 0 {FUSES[milliamps].seconds} ic=0.5
        .control
        tran {seconds / 1000} {seconds} uic
        meas tran amps find i(vsupply) at={0.99 * seconds}
        .endc
        .end"""
    output = subprocess.run(["ngspice", "-b"], input=re.sub(r"\n +", "\n", deck), capture_output=True, text=True).stdout
    return -float(re.search(r"^amps *= *(\S+)", output, re.MULTILINE)[1])


def carries(milliamps, volts, load):
    """Whether a fuse passes this load for ten minutes, and leaves it 95% of the supply that it was made for."""
    load_ohms = volts / load * 1000
    left = load_ohms * through_fuse(milliamps, FUSES[milliamps].most_ohms, volts, load_ohms, 600)
    return left >= 0.95 * (5 if volts > 4 else 3.3)


def shift_of_a_centred_axis(ohms, amps):
    """As a share of its travel, when the supply sags. The charge takes RC ln(V / (V - 1.6))."""
    return (math.log((3.3 - ohms * amps) / (1.7 - ohms * amps)) / math.log(3.3 / 1.7) - 1) / 2


class Sockets(unittest.TestCase):
    def test_every_controller_is_safe_in_every_socket(self):
        self.assertEqual({controller for controller, _ in every_socket()}, set(INSIDE))
        self.assertEqual([(socket.name, controller, result) for socket, results in whole_matrix()
                          for controller, result in results.items() if not is_safe(result)], [])

    def test_so_it_is_in_the_sockets_that_settings_make(self):
        others = [socket for socket in sockets.other_wirings() if socket]
        self.assertTrue(any(row["pulled_low"] for socket in others for row in socket.rows))
        self.assertTrue(any(row["rail"] == "3.3 V" for socket in others if socket.name == "ts2068" for row in socket.rows))
        self.assertEqual([(socket.name, controller, result) for socket in others
                          for controller, result in sockets.worst_of_each_controller(socket).items() if not is_safe(result)], [])

    def test_the_ti_adapters_socket_is_not_safe_without_its_shifters(self):
        old = copy.deepcopy(socket_for("ti99-analog"))
        for module in old.parts("level-shifter"):
            old.netlist["parts"].remove(module)
            old.netlist["parts"] += [resistor(f"R{module['reference']}{leg}", 1, net, module["legs"]["L" + leg[1:]])
                                     for leg, net in module["legs"].items() if re.match(r"HV\d", leg)]
        for controller in ("atari", "megadrive"):
            self.assertGreater(worst(old, INSIDE[controller]).volts, 4.3)

    def test_three_bad_circuits_fail(self):
        small, exchanged = (copy.deepcopy(socket_for("megadrive", "--supply", "5V")) for _ in range(2))
        next(part for part in small.parts("resistor") if part["value"] == 470)["value"] = 220
        for legs in (module["legs"] for module in exchanged.parts("level-shifter")):
            legs["HV"], legs["LV"] = legs["LV"], legs["HV"]
        on_five_volts = copy.deepcopy(socket_for("atari", "--circuit", "universal"))
        next(part for part in on_five_volts.parts("resistor") if part["value"] == 68)["legs"]["2"] = "5V"
        on_five_volts.parts("header")[0]["legs"]["2"] = "5V"
        for socket in (small, exchanged, on_five_volts):
            self.assertFalse(all(map(is_safe, sockets.worst_of_each_controller(socket).values())))

    def test_no_supply_is_unlimited_even_with_every_pin_joined(self):
        for _, socket in every_socket():
            pins = list(socket.parts("connector")[0]["legs"])
            blob = Inside(controls=(tuple(contact(pin, pins[0]) for pin in pins[1:]),))
            self.assertLessEqual(worst(socket, blob).unfused, MOST_UNFUSED_AMPS, socket.name)

    def test_each_fuse_is_the_smallest_that_carries_its_load_and_trips_in_a_short(self):
        fused = {(part["value"], 5.1 if row["rail"] == "5 V" else 3.3,
                  next(load for pattern, load in LOADS if re.search(pattern, socket.name)))
                 for _, socket in every_socket() for row in socket.rows for part in row["parts"] if part["kind"] == "fuse"}
        self.assertGreater(len(fused), 4)
        for milliamps, volts, load in fused:
            self.assertEqual(milliamps, min(size for size in FUSES if carries(size, volts, load)), (volts, load))
            self.assertLess(through_fuse(int(milliamps), FUSES[milliamps].least_ohms, volts, 0.9, 2), 0.25)

    def test_the_limit_of_an_analog_sticks_supply_does_not_spoil_its_axes(self):
        # Three other axes are at 0 Ω and are being held low. Or both of an Apple's buttons are down.
        for stick, amps in (("pc-gameport", 3 * 3.3 / 2710), ("apple2", 0.012)):
            fuse = next(part for row in socket_for(stick).rows for part in row["parts"] if part["kind"] == "fuse")
            self.assertLess(shift_of_a_centred_axis(FUSES[fuse["value"]].most_ohms, amps), 0.015)
            self.assertGreater(shift_of_a_centred_axis(47, amps), 0.015, "a resistor would do too")

    def test_the_warnings_and_the_manual_name_the_controllers_that_short_a_supply(self):
        self.assertLessEqual({"msx", "cpc", "sinclair", "intellivision"}, set(sockets.shorting_controllers()["amiga-mouse"]))
        # The adapter's supply goes in at one of the pad's outputs, and comes out at another.
        self.assertIn("megadrive", sockets.shorting_controllers()["ti99-analog"])
        self.assertEqual(read(sockets.SHORTS_FILE).decode(), sockets.shorts_file(), "run scripts/generate")
        self.assertEqual(read(sockets.SAFETY_PAGE).decode(), sockets.safety_page(), "run scripts/generate")
