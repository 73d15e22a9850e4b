"""What real SDL makes of the ports that setup adds."""

import json
import os
import pwd
import shutil
import time
import xml.etree.ElementTree

from harness import ATARI, GAMEPORT, move, pot, run
from peers import PADS, STICKS
from rig import wire
from terminal import SetupTest


def sdl_sees(*moves):
    run("udevadm", "settle")
    seen = run("/usr/bin/python3", "tests/kernel/sdl_probe.py", *moves, env={}).stdout.splitlines()[-1]
    return json.loads(seen)["joybridge player1"]


class Games(SetupTest):
    def add(self, service, kind, model="", **options):
        return run(*service.command, "setup", input=f"{kind}\n{model}\n" + "\n" * 16, **options)

    def test_sdl_takes_every_type_as_a_game_controller(self):
        service = self.service("").start()
        kind = None
        for line in service.cli("types").stdout.splitlines()[:-1]:
            kind, model = (line.split()[0], "") if line[:1].strip() else (kind, line.partition("model = ")[2].split(" ")[0])
            if line[:1].strip() or model:
                with self.subTest(kind, model=model):
                    wire("reset", *(pot(line, 50) for line in (20, 21, 24, 25) if kind == "pc-gameport"))
                    service.cli("setup", "--type", kind, "--model", model, "--output", "gamepad")
                    seen = sdl_sees()
                    service.cli("remove", "player1")
                    self.assertEqual(seen["pad"]["pressed"], [])

    def test_sdl_sees_separate_pedals_as_two_triggers(self):
        wire(pot(21, 95), pot(24, 5))
        self.service('[port.player1]\ntype = "pc-gameport"\nmodel = "wheel"\noutput = "gamepad"\n').start()
        self.assertEqual(sdl_sees(pot(21, 5), pot(21, 95), pot(24, 95))["triggers"], [1, 0])
        seen = sdl_sees(pot(24, 5), pot(21, 5))
        self.assertEqual((seen["triggers"], seen["pad"]["axes"]), ([0, 1], [0, 0, 0, 0]))

    def test_sdl_sees_combined_pedals_as_two_triggers(self):
        service = self.service('[port.player1]\ntype = "pc-gameport"\nmodel = "wheel-combined"\noutput = "gamepad"\n').start()
        time.sleep(0.3)
        self.assertEqual([sdl_sees(pot(21, kilohms))["triggers"] for kilohms in (0, 100)], [[0, 1], [1, 0]])
        service.stop()

    def test_a_pads_left_and_top_buttons_are_in_their_places_with_no_variable(self):
        for kind, model, pad, left, top in (("snes", "", PADS["SNES"], "Y", "X"), ("megadrive", "", PADS["Mega Drive"], "A", "Y"),
                                            ("cd32", "", PADS["CD32"], "green", "yellow"),
                                            ("pc-gameport", "gravis-gamepad-pro", STICKS["GamePad Pro"], "red", "blue")):
            wire("reset", *pad.board)
            service = self.service("").start()
            self.add(service, kind, model)
            for button, place in ((left, "x"), (top, "y")):
                move(pad.controls[button][0])
                self.assertEqual(sdl_sees()["pad"]["pressed"], [place], kind)
            service.stop()

    def test_retroarchs_profiles_belong_to_the_user_who_ran_sudo(self):
        run("useradd", "--create-home", "player")
        self.addCleanup(shutil.rmtree, "/home/player")
        self.addCleanup(run, "userdel", "player")
        run("mkdir", "-p", "/home/player/.config/retroarch", user="player")
        self.add(self.service(""), "atari", env={**os.environ, "SUDO_USER": "player"})
        self.service(ATARI).cli("mappings", "/home/player/.config/retroarch/named", env={**os.environ, "SUDO_USER": "player"})
        for path in ("autoconfig", "autoconfig/joybridge-player1.cfg", "named/udev"):
            self.assertEqual(os.stat(f"/home/player/.config/retroarch/{path}").st_uid, pwd.getpwnam("player").pw_uid)


class Menus(SetupTest):
    """Each system's entry, found by that system's own rule, must name what real SDL reports for each control."""

    def find(self, system, entries, name, seen):
        """Batocera's SDL is patched to leave the name's checksum out of a GUID."""
        if system == "batocera":
            wanted = {"deviceName": name, "deviceGUID": seen["guid"][:4] + "0000" + seen["guid"][8:]}
        elif system == "recalbox":
            wanted = {"deviceGUID": seen["guid"], "version": "2", "deviceNbAxes": str(len(seen["axes"])),
                      "deviceNbHats": str(seen["hats"]), "deviceNbButtons": str(len(seen["buttons"]))}
        else:
            wanted = {"deviceGUID": seen["guid"]}
        entry, = (entry for entry in entries if wanted.items() <= entry.attrib.items())
        self.assertEqual(entry.get("deviceName"), name)
        return entry

    def is_active(self, control, seen):
        number, value = int(control.get("id")), int(control.get("value"))
        return {"button": lambda: seen["buttons"][number] == 1, "axis": lambda: seen["axes"][number] == value,
                "hat": lambda: seen["hat"] & value != 0}[control.get("type")]()

    def check(self, config, *moves):
        """Each move is some board commands, and then the inputs that are active for RetroPie, Batocera and Recalbox."""
        service = self.service(config).start()
        run("udevadm", "settle")
        lists = {system: xml.etree.ElementTree.fromstring(service.cli("mappings", "--format", "emulationstation",
                                                                      "--system", system).stdout)
                 for system in ("retropie", "batocera", "recalbox")}
        for commands, *expected in moves:
            move(*commands)
            probed = run("/usr/bin/python3", "tests/kernel/sdl_probe.py", env={"WITH_GUID": "1"}).stdout.splitlines()[-1]
            name, seen = next(iter(json.loads(probed).items()))
            for (system, entries), names in zip(lists.items(), expected):
                entry = self.find(system, entries, name, seen)
                active = {control.get("name") for control in entry if self.is_active(control, seen)}
                self.assertEqual(active, set(names.split()), system)

    def test_a_one_button_stick(self):
        self.check(ATARI, (("close 17", "close 22", "close 23"), "up right a", "up right b", "up right b"),
                   (("open 17", "open 22", "open 23", "close 18", "close 27"), *["down left"] * 3))

    def test_a_snes_pad(self):
        """Its bits are B, Y, Select, Start, the four directions, A, X, L and R."""
        wire("reset", *PADS["SNES"].board)
        self.check('[port.pad]\ntype = "snes"\nbuttons = { x = "BTN_WEST", y = "BTN_NORTH" }\n',
                   ((f"hold 0 {1 | 1 << 9 | 1 << 10}",), "b x leftshoulder", "b x pageup", "b x l1"),
                   ((f"hold 0 {2 | 4 | 1 << 8}",), "y select hotkeyenable a", *["y select hotkey a"] * 2),
                   ((f"hold 0 {8 | 1 << 11}",), "start rightshoulder", "start pagedown", "start r1"))

    def test_an_analog_stick(self):
        self.check(GAMEPORT, ((pot(21, 0), "close 26"), "up leftanalogup b", *["up joystick1up a"] * 2))
