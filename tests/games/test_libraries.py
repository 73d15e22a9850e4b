"""What a game is told by the libraries and engines on which most games are built."""

from harness import move, pot, read
from player import BUILT, PROBES, Player, recipe
from rig import wire


class Sdl3(Player):
    def play(self, **environment):
        self.start("python3", f"{PROBES}/library.py", "sdl3", **environment)

    def test_the_manuals_output_needs_no_mapping(self):
        self.set_up_pad_and_stick(recipe("SDL 3")[0])
        self.play()
        self.check_pad_and_stick()

    def test_a_gamepad_with_our_mapping(self):
        self.set_up_pad_and_stick("gamepad")
        self.play(SDL_GAMECONTROLLERCONFIG=self.bridge.cli("mappings", "--format", "sdl").stdout)
        self.check_pad_and_stick()

    def test_a_wheels_pedals_are_the_triggers(self):
        for output, more in (("xbox360", ""), ("gamepad", "keep_device = true\n")):
            with self.subTest(output):
                wire(pot(20, 50), pot(21, 95), pot(24, 5))
                self.set_up(output, "--type pc-gameport --model wheel", more=more)
                self.play()
                self.expect(set(), seconds=60)
                for line, worked, at_rest, meaning in ((21, 5, 95, "1:r2"), (24, 95, 5, "1:l2"), (20, 0, 50, "1:stick-left")):
                    move(pot(line, (worked + at_rest) / 2), wait=0.3)
                    move(pot(line, worked))
                    self.expect({meaning})
                    move(pot(line, at_rest))
                    self.expect(set())
            self.doCleanups()

    def test_a_chord_switches_profiles_and_the_game_keeps_its_controller(self):
        self.set_up("gamepad", "--type atari", more='keep_device = true\nprofile.jump.remap = { up = "x" }\n'
                    'chords."up+right" = { send = "profile:jump", taps = 2, hold_ms = 1000 }\n')
        self.play()
        self.expect(set(), seconds=60)
        for meaning in ("1:west", "1:up"):
            self.play_chord(("up", "right"), 3)
            move("close 17")
            self.expect({meaning})
            move("open 17")


class Glfw(Player):
    def test_the_manuals_output_needs_no_mapping(self):
        self.set_up_pad_and_stick(recipe("GLFW")[0])
        self.start("python3", f"{PROBES}/library.py", "glfw")
        self.check_pad_and_stick()

    def test_a_gamepad_with_our_mapping(self):
        self.set_up_pad_and_stick("gamepad")
        self.start("python3", f"{PROBES}/library.py", "glfw",
                   self.give("pads.txt", self.bridge.cli("mappings", "--format", "sdl").stdout))
        self.check_pad_and_stick()


class Godot(Player):
    def play(self, **environment):
        self.give("godot/project.godot", "config_version=4\n[display]\nwindow/size/width=64\nwindow/size/height=64\n")
        self.give("godot/game.gd", read(f"{PROBES}/godot.gd"))
        self.start(*recipe("Godot")[1][:1], "--path", "godot", "--audio-driver", "Dummy", "--video-driver", "GLES2", "--script",
                   "game.gd",
                   **environment)

    def test_the_manuals_output_needs_no_mapping(self):
        self.set_up_pad_and_stick(recipe("Godot")[0])
        self.play()
        self.check_pad_and_stick()

    def test_a_gamepad_with_our_mapping(self):
        self.set_up_pad_and_stick("gamepad")
        self.play(SDL_GAMECONTROLLERCONFIG=self.bridge.cli("mappings", "--format", "sdl").stdout)
        self.check_pad_and_stick()


class Wine(Player):
    def test_both_players_are_in_order_in_xinput(self):
        output, command = recipe("Wine")
        self.set_up_pad_and_stick(output)
        # Wine would otherwise offer to download a browser and .NET.
        self.start(*command[:-1], f"{BUILT}/XINPUT.EXE", WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=")
        self.check_pad_and_stick()
