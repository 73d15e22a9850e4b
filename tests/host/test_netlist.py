"""The netlist, and the pictures and tables that must agree with it. The nets of a breadboard are read from its picture."""

import collections
import json
import re
import unittest
import xml.etree.ElementTree

from sockets import catalog, joybridge, socket_for
from test_cli import CliTest, read

UNITS = {"Ω": 1, "kΩ": 1000, "nF": 1, "mA": 1}
ROWS = ["upper +", "upper −", *"abcdefghij", "lower −", "lower +"]
PLACE = r"(terminal \w+|pin \d+|[a-j]\d+|the \w+ [+−] rail at \d+)(?: of the Pi)?(?: \([^)]*\))?"


def signature(parts):
    """What is joined to what, whatever the nets and the parts are called. A part is (KIND, VALUE, {LEG: NET})."""
    names = {net: "" for _, _, legs in parts for net in legs.values()}
    for _ in range(4):
        seen = collections.defaultdict(list)
        for kind, value, legs in parts:
            for leg, net in legs.items():
                others = "" if kind in ("connector", "header") else sorted(names[far] for far in legs.values())
                seen[net].append(f"{kind} {value:g} {leg if kind in ('connector', 'header', 'diode') else ''} {others}")
        names = {net: str(hash(tuple(sorted(found)))) for net, found in seen.items()}
    return sorted(names.values())


def parts_of(netlist):
    return [(part["kind"], part["value"], part["legs"]) for part in netlist["parts"]]


class Picture:
    def __init__(self, svg):
        root = xml.etree.ElementTree.fromstring(svg)
        self.texts = [(int(one.get("x")), int(one.get("y")), one.text) for one in root.findall("{*}text")]
        self.lines = [[tuple(map(int, point.split(","))) for point in one.get("points").split()]
                      for one in root.findall("{*}polyline")]
        prose = " ".join(text for _, _, text in self.texts)
        self.steps = re.findall(rf"\d+\. (?:Run|Put) a ([^,]*?) from {PLACE} to {PLACE}(?:, with its band towards {PLACE})?\.",
                                prose)
        left = min(x for x, _, text in self.texts if text == "+")
        self.rows = dict(zip(sorted(y - 5 for x, y, _ in self.texts if x == left), ROWS))
        self.terminals = {(x, y + 14): text for x, y, text in self.texts if y < min(self.rows)}
        self.columns = {x: text for x, y, text in self.texts if y == sorted(self.rows)[2] - 15}
        self.pins = {(x, y - 5): text for x, y, text in self.texts if y > max(self.rows) + 100}

    def place_at(self, x, y):
        """As a reader finds it, by the marks that are printed beside it."""
        if y not in self.rows:
            return f"terminal {self.terminals[x, y]}" if y < min(self.rows) else f"pin {self.pins[x, y]}"
        row = self.rows[y]
        return row + self.columns[x] if len(row) == 1 else f"the {row} rail at {self.columns[x]}"

    def parts(self, leg_of):
        def strip_of(place):
            return re.sub(r" at \d+", "", re.sub(r"^[f-j](?=\d)", "low", re.sub(r"^[a-e](?=\d)", "high", place)))

        joined = {}

        def net_of(place):
            net = strip_of(place)
            while net in joined:
                net = joined[net]
            return net

        for what, one, other, _ in self.steps:
            if what == "wire" and net_of(one) != net_of(other):
                joined[net_of(one)] = net_of(other)
        places = [place for _, *ends, _ in self.steps for place in ends]
        parts = [(kind, 0, {name(place.split()[1]): net_of(place) for place in places if place.startswith(word)})
                 for kind, word, name in (("connector", "terminal", leg_of), ("header", "pin", str))]
        for what, one, other, band in self.steps:
            if what != "wire":
                *amount, kind = what.split()
                legs = (other, one) if band == other else (one, other)
                parts.append((kind, 0
                              if kind == "diode" else float(amount[0]) * UNITS[amount[1]], dict(zip("12", map(net_of, legs)))))
        return parts


def every_stick():
    for stick in catalog():
        yield from (stick, (*stick, "--supply", "5V"), (*stick, "--circuit", "universal"))
    yield from (("pc-gameport", "--pair"), ("pc-gameport", "--pins", "x=20,y=21,button1=16,trigger=4"),
                ("atari", "--pins", "0x20"),
                ("apple2", "--pins", "x=4,y=27,x2=5,y2=26,button0=6,button1=7,button2=8"),
                ("mtx-right", "--wiring", "joybridge-board"))


class Netlists(unittest.TestCase):
    def test_a_ti_pair_has_both_commons_and_no_diode_to_fit(self):
        socket = socket_for("ti99")
        self.assertEqual(set(socket.parts("connector")[0]["legs"]), set("2345789"))
        self.assertEqual([part["kind"] for part in socket.netlist["parts"][2:]], ["resistor"] * 2)

    def test_a_gameports_four_supply_pins_share_one_fuse(self):
        socket = socket_for("pc-gameport")
        fuse, = socket.parts("fuse")
        self.assertEqual(set(socket.netlist["nets"][fuse["legs"]["1"]]), {"J1.1", "J1.8", "J1.9", "J1.15", "F1.1"})
        self.assertIn("MF-R010", fuse["name"])

    def test_a_558_has_its_supply_a_bypass_capacitor_and_one_trigger(self):
        socket = socket_for("pc-gameport", "--pins", "x=20,trigger=4")
        legs = socket.parts("ne558")[0]["legs"]
        self.assertEqual((legs["5"], legs["12"], len({legs[leg] for leg in ("3", "6", "11", "14")})), ("FUSED_5V", "GND", 1))
        self.assertIn({"1": "FUSED_5V", "2": "GND"}, [part["legs"] for part in socket.parts("capacitor")])

    def test_each_diagram_shows_the_netlists_parts_and_pins_and_no_net_ends_nowhere(self):
        for stick in every_stick():
            if socket := socket_for(*stick):
                with self.subTest(stick):
                    self.assertEqual([net for net, legs in socket.netlist["nets"].items() if len(legs) < 2], [])
                    svg = joybridge("wiring", *stick, "--svg")
                    drawn = re.findall(r">([^<]+)</text>", svg[svg.index(">Connections<"):svg.index(">The Pi's header")])
                    values = [float(found[1]) * UNITS[found[2]] for text in drawn
                              if (found := re.fullmatch(r"([\d.]+) (Ω|kΩ|nF|mA)( fuse)?", text))]
                    self.assertCountEqual(values, [part["value"] for part in socket.netlist["parts"] if part["value"]])
                    for pin, net in socket.parts("header")[0]["legs"].items():
                        label = {"GND": "ground", "3V3": "3.3 V", "5V": "5 V"}.get(net, net)
                        self.assertIn((pin, label), list(zip(drawn, drawn[1:])))
                    self.assertEqual(svg.count("Level shifter module "), len(socket.parts("level-shifter")))


class Breadboards(CliTest):
    def check(self, socket, svg):
        picture = Picture(svg)
        self.assertEqual([tuple(ends) for _, *ends, _ in picture.steps],
                         [(picture.place_at(*line[0]), picture.place_at(*line[-1])) for line in picture.lines])
        holes = [place for _, *ends, _ in picture.steps for place in ends]
        self.assertEqual(len(holes), len(set(holes)), "two legs are in one hole")
        legs = socket.parts("connector")[0]["legs"]
        above = {mark: picture.terminals.get((x, y - 19)) for (x, y), mark in picture.terminals.items()}
        self.assertEqual(signature(picture.parts(lambda mark: mark if mark in legs else above[mark])),
                         signature(parts_of(socket.netlist)))

    def test_the_holes_make_the_netlist_or_else_the_diagram_is_named(self):
        drawn = 0
        for stick in every_stick():
            if socket := socket_for(*stick):
                with self.subTest(stick):
                    if all(len(part["legs"]) == 2 for part in socket.netlist["parts"][2:]) and "5V" not in socket.netlist["nets"]:
                        self.check(socket, joybridge("wiring", *stick, "--breadboard"))
                        drawn += 1
                    else:
                        self.assertIn("Use --svg", self.cli("wiring", *stick, "--breadboard", status=2))
        self.assertGreater(drawn, 40)

    def test_so_they_do_for_ports_of_a_config(self):
        self.write(b'[port."<a>"]\ntype = "mtx-right"\npins = { up = 4, fire = 5, common = 6 }\n'
                   b'[port.b]\ntype = "mtx-right"\npins = { up = 4, fire = 5, common = 7 }\n'
                   b'[port.c]\ntype = "arcade"\npins = { a = 8, b = 9, ground1 = 10 }\npolarity.a = "high"\n')
        for port in ("<a>", "c"):
            self.cli("wiring", port, "--breadboard", f"{self.folder}/picture.svg")
            self.check(socket_for(port, config=self.config), read(f"{self.folder}/picture.svg"))

    def test_a_moved_leg_is_noticed(self):
        svg = joybridge("wiring", "apple2", "--breadboard")
        netlist = json.loads(joybridge("wiring", "apple2", "--json"))["netlist"]
        for right, wrong in (("lower − rail at 7", "lower + rail at 7"), ("pin 38 of", "pin 2 of"),
                             ("Put a 2.2 kΩ", "Put a 470 Ω")):
            self.assertIn(right, svg)
            self.assertNotEqual(signature(Picture(svg.replace(right, wrong, 1)).parts(str)), signature(parts_of(netlist)))
