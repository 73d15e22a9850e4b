"""The board in hardware/, as its KiCad file has it."""

import csv
import json
import re
import unittest

import kicad
import sockets
from test_cli import read
from test_sockets import is_safe

HEADER = "J7"
KINDS = {"R": "resistor", "C": "capacitor", "D": "diode", "F": "fuse", "J": "connector"}
PLUGS = {"DSUB-9_Pins": "male DE-9 connector", "DSUB-9_Socket": "female DE-9 connector",
         "DSUB-15_Socket": "female DA-15 connector",
         "DIP-16": "DIP-16 socket"}


def value_of(text):
    found = re.fullmatch(r"([\d.]+)(k?)(n|mA)?", text)
    return float(found[1]) * (1000 if found[2] else 1) if found else 0


def joins(parts):
    nets = {}
    for part in parts:
        for leg, net in part["legs"].items():
            nets.setdefault(net, set()).add((part["reference"], leg))
    return {frozenset(legs) for legs in nets.values()}


class Board(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.file = kicad.parse(read("hardware/joybridge-board.kicad_pcb").decode())
        cls.footprints = {reference: found for reference, found in kicad.footprints(cls.file).items() if found[1]}
        # Pad 0 is a connector's shell.
        cls.parts = [{"reference": "PI" if reference == HEADER else reference, "value": value_of(value),
                      "kind": "header" if reference == HEADER else KINDS[reference[0]],
                      "legs": {pad: net for pad, (net, _) in pads.items() if pad != "0" and not net.startswith("unconnected")}}
                     for reference, (value, pads) in cls.footprints.items()]
        cls.header = next(part for part in cls.parts if part["kind"] == "header")["legs"]
        cls.wanted = json.loads(sockets.joybridge("wiring", "joybridge-board", "--json"))["netlist"]
        cls.plugs = {texts["Reference"]: plug for footprint in kicad.children(cls.file, "footprint")
                     for kind, plug in PLUGS.items()
                     if kind in footprint[0]
                     for texts in [{name: text for name, text, *_ in kicad.children(footprint, "property")}]}

    def test_its_parts_and_nets_are_those_of_the_preset(self):
        self.assertEqual(joins(self.parts), joins(self.wanted["parts"]))
        self.assertEqual({part["reference"]: (part["kind"], part["value"]) for part in self.parts},
                         {part["reference"]: (part["kind"], part["value"]) for part in self.wanted["parts"]})
        self.assertEqual(self.plugs,
                         {part["reference"]: part["name"] for part in self.wanted["parts"] if part["kind"] == "connector"})
        self.assertEqual({pads["0"][0] for _, pads in self.footprints.values() if "0" in pads}, {"GND"})

    def test_every_controller_is_safe_in_every_socket(self):
        low = {leg.split(".")[1] for net in self.wanted["pulled_low"] for leg in self.wanted["nets"][net]
               if leg.startswith("PI.")}
        netlist = {"parts": self.parts, "pulled_low": [self.header[pin] for pin in sorted(low)]}
        for reference, plug in self.plugs.items():
            results = sockets.worst_of_each_controller(sockets.Socket(reference, f"1 × {plug}", [], netlist, reference))
            self.assertGreater(len(results), 1)
            self.assertEqual({name: result for name, result in results.items() if not is_safe(result)}, {}, reference)

    def test_a_ribbon_that_is_turned_round_does_no_harm(self):
        """The Pi's pin N then meets the board's pin 41 - N. Pins 1 and 17 have 3.3 V, and the serial port drives pin 8."""
        self.assertEqual({"2", "4", "39", "37"} & self.header.keys(), set())
        for pin in (1, 17, 8):
            on_it = [part for part in self.parts
                     if self.header.get(str(41 - pin)) in part["legs"].values() and part["kind"] != "header"]
            self.assertTrue(all(part["kind"] == "resistor" and part["value"] >= 470 for part in on_it), on_it)

    def test_no_connector_is_mirrored(self):
        """With its pins facing the reader and the longer row on top, a male D connector has pin 1 on the left."""
        for reference, plug in self.plugs.items():
            places = {pad: place for pad, (_, place) in self.footprints[reference][1].items()}
            if plug != "DIP-16 socket":
                # The plug is towards larger y. A pin of the upper row has the longer leg, and so lands further back.
                self.assertLess(places["1"][1], places["9"][1])
                self.assertEqual(places["1"][0] < places["5"][0], plug.startswith("male"), reference)

    def test_it_has_only_through_hole_parts_and_wide_tracks(self):
        pads = [pad for footprint in kicad.children(self.file, "footprint") for pad in kicad.children(footprint, "pad")]
        self.assertEqual({pad[1] for pad in pads}, {"thru_hole", "np_thru_hole"})
        self.assertGreaterEqual(min(float(kicad.children(track, "width")[0][0])
                                    for track in kicad.children(self.file, "segment")), 0.25)

    def test_the_silkscreen_and_the_list_of_parts_have_every_part(self):
        printed = [text for text, *_ in kicad.children(self.file, "gr_text")]
        with open("hardware/parts.csv", encoding="utf-8") as file:
            listed = {reference: row for row in csv.DictReader(file) for reference in row["References"].split()}
        self.assertEqual(listed.keys(), self.footprints.keys())
        for part in self.wanted["parts"][1:]:
            reference, value = part["reference"], self.footprints[part["reference"]][0]
            self.assertTrue(any(text.startswith(f"{reference} {value * (part['kind'] != 'connector')}") for text in printed),
                            reference)
            if part["kind"] == "resistor":
                self.assertEqual(listed[reference]["Part"], part["name"])
