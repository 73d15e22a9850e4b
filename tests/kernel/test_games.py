"""What real SDL makes of the ports that setup adds."""

import json
import os
import pwd
import shutil
import time

from harness import move, pot, run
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
        for path in ("autoconfig", "autoconfig/udev/joybridge-player1.cfg"):
            self.assertEqual(os.stat(f"/home/player/.config/retroarch/{path}").st_uid, pwd.getpwnam("player").pw_uid)
