"""What a game in Debian's RetroArch is told, with our profiles."""

import collections
import os
import shutil
import subprocess

from harness import ATARI, GAMEPORT, RigTest, eventually, move, pot, read, run, write
from player import BUILT, HOME, Player, recipe
from rig import wire

Seen = collections.namedtuple("Seen", "cross left_x left_y right_x left_trigger right_trigger")
CORE = f"{BUILT}/retroarch.so"
DRIVERS = {"video": "null", "audio": "null", "menu": "null", "input": "udev", "input_joypad": "udev"}


class WithItsDefaults(Player):
    """RetroArch has no settings but Debian's, and `setup --retroarch` has written our profiles."""

    def setUp(self):
        super().setUp()
        self.forget_settings()
        self.addCleanup(self.forget_settings)
        self.output, self.command = recipe("RetroArch")

    def play(self):
        self.bridge.cli("mappings", "--install", env={**os.environ, "SUDO_USER": "player"})
        # The rig has no screen and no sound. Keys come through udev, as they do on a Pi with no desktop.
        drivers = "".join(f'{kind}_driver = "{name}"\n' for kind, name in {**DRIVERS, "menu": "rgui"}.items())
        cheap = self.give("cheap.cfg", drivers)
        self.start(*self.command, "--verbose", "--appendconfig", cheap, "-L", CORE)
        self.expect(True, lambda: self.printed().count("seen:") > 30 or None, 60)

    def test_each_button_is_in_its_place(self):
        for output in (self.output, "xbox360"):
            with self.subTest(output):
                self.set_up_pad_and_stick(output)
                self.play()
                self.check_pad_and_stick()
            self.doCleanups()

    def test_one_button_inserts_a_coin_starts_and_leaves(self):
        self.set_up(self.output, "--type atari --chords", more="autofire = { fire = 10 }\n")
        self.play()
        for direction, button in (("left", "1:select"), ("up", "1:start")):
            self.assertNotIn(button, read(self.log))
            self.play_chord(("fire", direction), 1.5)
            self.assertIn(button, read(self.log))
        move("close 23", "close 18", wait=6)
        move("open 23", "open 18", wait=1)
        self.assertIsNone(self.program.poll())
        self.play_chord(("fire", "down"), 3.5)
        self.assertEqual(self.program.wait(30), 0)

    def test_one_button_opens_the_menu_and_chooses_in_it(self):
        """The game stands still while the menu is open. The menu's first line is Resume."""
        def is_playing():
            before = os.path.getsize(self.log)
            move(wait=1)
            return "seen:" in read(self.log)[before:]

        self.set_up(self.output, "--type atari --chords")
        self.give(".config/retroarch/retroarch.cfg", 'menu_swap_ok_cancel_buttons = "true"\n')
        self.play()
        self.play_chord(("fire", "right"), 2.5)
        self.expect(False, is_playing)
        move("close 23", wait=0.3)
        move("open 23")
        self.expect(True, is_playing)

    def test_it_knows_the_layout_of_a_profile_too(self):
        self.set_up(self.output, "--type atari", more='profile.jump.remap = { up = "start" }\n')
        self.play()
        self.bridge.cli("profile", "jump")
        move(wait=3)
        move("close 17")
        self.expect({"1:start"})
        self.assertEqual(len(os.listdir(f"{HOME}/.config/retroarch/autoconfig")), 2)


class Profiles(RigTest):
    def play(self, config, profiles=None):
        service = self.service(config).start()
        if not profiles:
            profiles = f"{service.folder}/autoconfig"
            service.cli("mappings", "--format", "retroarch", profiles)
        self.start_game(profiles)

    def start_game(self, profiles, more=""):
        """The game shows only its first player."""
        run("udevadm", "settle")
        settings, self.log = "/tmp/retroarch.cfg", "/tmp/retroarch.log"
        write(settings, "".join(f'{kind}_driver = "{name}"\n' for kind, name in DRIVERS.items())
              + f'joypad_autoconfig_dir = "{profiles}"\n' + more)
        with open(self.log, "w") as log:
            self.game = subprocess.Popen(["retroarch", "--verbose", "--config", settings, "-L", CORE],
                                         stdout=log, stderr=log)
        self.addCleanup(self.game.wait)
        self.addCleanup(self.game.kill)
        # RetroArch takes up a profile during the first frames, and does not always log that it has.
        eventually(lambda: read(self.log).count("probe ") > 150, 60)

    def after(self, *commands):
        """Each axis is rounded to -1, 0 or 1."""
        move(*commands, wait=0.3)
        cross, *axes = map(int, [line for line in read(self.log).splitlines() if line.startswith("probe ")][-2].split()[1:])
        return Seen(cross, *(round(axis / 32767) for axis in axes))

    def test_the_shipped_profiles_serve_a_switch_stick(self):
        self.play(ATARI, "data/mappings")
        self.assertEqual(self.after("close 17").cross, 1)

    def test_another_pads_profile_still_counts_after_setup(self):
        """The other pad is a second joybridge's, with a profile in the base folder under another name, as on RetroPie."""
        profiles = "/root/.config/retroarch/autoconfig"
        os.makedirs(profiles, exist_ok=True)
        self.addCleanup(shutil.rmtree, "/root/.config/retroarch")
        other = self.service('[port.other]\ntype = "snes"\npins = { latch = 5, clock = 6, data = 12 }\n').start()
        write(f"{profiles}/Other Pad.cfg", other.cli("mappings", "--format", "retroarch").stdout)
        wire("shift 0 snes 5 6 12")
        ours = self.service("")
        ours.cli("setup", "--type", "atari", "--retroarch")
        self.play(read(ours.config), profiles)
        self.assertEqual((self.after().cross, self.after("hold 0 16").cross), (0, 1))
        self.game.kill()
        other.stop()
        self.start_game(profiles)
        self.assertEqual((self.after().cross, self.after("close 17").cross), (0, 1))

    def test_the_chord_for_leaving_ends_a_game_and_does_not_reset_it_first(self):
        """These are the hotkeys that RetroPie's script gives a controller. Fire is button 0, Start 2 and the hotkey 3."""
        service = self.service(ATARI + 'chords."fire+down" = { send = "hotkey+start", hold_ms = 500 }\n').start()
        os.mkdir(f"{service.folder}/autoconfig")
        profile = service.cli("mappings", "--format", "retroarch").stdout.replace("menu_toggle", "enable_hotkey")
        write(f"{service.folder}/autoconfig/one.cfg", profile + 'input_exit_emulator_btn = "2"\ninput_reset_btn = "0"\n')
        # RetroPie's own settings have this line.
        self.start_game(f"{service.folder}/autoconfig", 'quit_press_twice = "false"\n')
        wire("close 23", "close 18")
        self.assertEqual(self.game.wait(10), 0)
        self.assertNotIn("the game was reset", read(self.log))

    def test_an_analog_stick_also_works_the_direction_cross(self):
        self.play(GAMEPORT, "data/mappings")
        self.assertEqual(self.after(pot(21, 0)), Seen(1, 0, -1, 0, 0, 0))

    # RetroArch's menu scrolls with the direction cross and with the left stick's y.
    def test_paddles_turn_and_never_scroll_the_menu(self):
        wire(pot(20, 500, 1), pot(21, 500, 1))
        self.play('[port.p]\ntype = "atari-paddles"\ncapacitor_nf = 1\npins = { x = 20, y = 21 }\n')
        for kilohms in (0, 1000, 0, 1000):
            move(pot(20, kilohms, 1), pot(21, kilohms, 1), wait=0.3)
        # An Atari paddle has its least resistance when it is turned fully to the right.
        self.assertEqual(self.after(pot(20, 0, 1)), Seen(0, 1, 0, -1, 0, 0))
        self.assertEqual(self.after(pot(20, 1000, 1), pot(21, 0, 1)), Seen(0, -1, 0, 1, 0, 0))

    def test_pedals_are_the_triggers_and_never_scroll_the_menu(self):
        for output in ("gamepad", "joystick"):
            with self.subTest(output):
                wire(pot(20, 50), pot(21, 95), pot(24, 5))
                self.play(f'[port.p]\ntype = "pc-gameport"\nmodel = "wheel"\noutput = "{output}"\n')
                self.assertEqual(self.after(), Seen(0, 0, 0, 0, 0, 0))
                self.assertEqual(self.after(pot(21, 5)), Seen(0, 0, 0, 0, 0, 1))
                self.assertEqual(self.after(pot(21, 95), pot(24, 95)), Seen(0, 0, 0, 0, 1, 0))
            self.doCleanups()
