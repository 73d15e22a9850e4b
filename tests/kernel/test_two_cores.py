"""Play on two real cores, on the host's time. Any wait may be late there, so only wrong input counts, and not speed."""

import random
import time

from harness import RigTest, eventually, pot, request, rolling
from rig import ABS_X, BTN_SOUTH, BTN_TRIGGER, EV_ABS, EV_KEY, EV_REL, MS, SECOND, wire

SCANNED = {"timex": ("ts2068", 8), "mtx": ("mtx-left", 7), "texas": ("ti99", 4)}
SPARE_PROFILE = "profile.other.deadzone = 10\n"
CONFIG = "".join(f'[port.{name}]\ntype = "{kind}"\npins = {{ fire = 24, common = {common} }}\nprofile.other.four_way = true\n'
                 for name, (kind, common) in SCANNED.items()) + f"""
[port.pc]
type = "pc-gameport"
pins = {{ x = 20, button1 = 16 }}
{SPARE_PROFILE}
[port.apple]
type = "apple2"
pins = {{ x = 21 }}
{SPARE_PROFILE}
[port.pad]
type = "snes"
pins = {{ latch = 17, clock = 27, data = 22 }}
profile.other.four_way = true
[port.rat]
type = "amiga-mouse"
pins = {{ 1 = 11, 2 = 12, 3 = 13, 4 = 14 }}
"""


class TwoCores(RigTest):
    def setUp(self):
        wire("reset", pot(20, 50), pot(21, 75), "switch 16 16 gnd", "shift 0 snes 17 27 22",
             "switch 12 12 gnd", "switch 14 14 gnd",
             *(f"pull {line} up 2000" for line in (17, 27, 12, 14)),
             *(f"switch {common} 24 {common} diode" for _, common in SCANNED.values()))
        self.running = self.service(CONFIG).start()
        self.devices = {name: self.device(name) for name in (*SCANNED, "pc", "apple", "pad", "rat")}
        self.dice = random.Random(1)

    def switch_profiles(self):
        self.assertNotIn("error", request(self.running.socket, "profile", profile=self.dice.choice(("other", "default"))))

    def test_each_press_arrives_once_and_nothing_else_does(self):
        controls = [*((name, f"close {common}", f"open {common}", BTN_SOUTH) for name, (_, common) in SCANNED.items()),
                    ("pc", "close 16", "open 16", BTN_TRIGGER), ("pad", "hold 0 1", "hold 0 0", BTN_SOUTH)]

        def have_arrived(chosen, count):
            """Asking a device which keys are down would take their events out of its queue."""
            for name, device in self.devices.items():
                seen[name] += [tuple(event[1:]) for event in device.events()]
            return all(len(seen[name]) >= count for name, *_ in chosen)

        for _ in range(150):
            seen = {name: [] for name in self.devices}
            chosen = self.dice.sample(controls, 2)
            for step in (1, 2):
                wire(*(control[step] for control in chosen))
                if self.dice.random() < 0.3:
                    self.switch_profiles()
                eventually(lambda: have_arrived(chosen, step))
            pressed = {name: [(EV_KEY, code, 1), (EV_KEY, code, 0)] for name, *_, code in chosen}
            self.assertEqual({name: events for name, events in seen.items() if events}, pressed)

    def test_an_axis_goes_to_where_it_is_pushed_and_never_the_other_way(self):
        for _ in range(40):
            name, line, whole = self.dice.choice((("pc", 20, 100), ("apple", 21, 150)))
            side, device = self.dice.choice((-1, 1)), self.devices[name]
            for kilohms, value in ((whole * (1 + side) / 2, 32767 * side), (whole / 2, 0)):
                wire(pot(line, kilohms))
                self.switch_profiles()
                eventually(lambda: device.axis(ABS_X).value == value)
            self.assertTrue(all(event.type == EV_ABS and event.value * side >= 0 for event in device.events()))

    def test_a_mouse_never_goes_backwards(self):
        steps, start = [], time.monotonic_ns() + SECOND
        wire(*(f"at {start + offset} {command}" for offset, command in rolling(12, 14, 4000, MS // 2)))
        while time.monotonic_ns() < start + 5 * SECOND // 2:
            time.sleep(0.005)
            steps += [event.value for event in self.devices["rat"].events() if event.type == EV_REL]
        print(f"the mouse counted {sum(steps)} of 4,000 steps")
        self.assertGreater(min(steps), 0)
        self.assertTrue(3600 <= sum(steps) <= 4000, sum(steps))
