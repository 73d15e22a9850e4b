"""Profiles with the installed package, as a player who is not root uses them. JOYBRIDGE_DEB names the package."""

import json
import os
import signal
import subprocess
import time

from harness import ATARI, GAMEPORT, IN_INPUT, NOBODY, eventually, in_background, move, pot, run, write
from rig import ABS_X, BTN_SOUTH
from test_package import CONFIG, PLAYER, PackageTest, setUpModule, status  # noqa: F401

ADMIN = {**NOBODY, "extra_groups": ["joybridge-admin"]}
PROFILES = ('[port.one.profile.jump]\nremap = { fire = "up" }\n[port.one.profile.maze]\nfour_way = true\ngames = ["*pac*man*"]\n'
            '[port.pc.profile.wheel]\nmodel = "wheel"\n')


def game_profile():
    return status()["ports"]["one"]["game_profile"]


class Profiles(PackageTest):
    def setUp(self):
        super().setUp()
        write(CONFIG, ATARI + GAMEPORT + PROFILES)
        run("joybridge", "reload")
        self.addCleanup(run, "joybridge", "profile", "default")

    def swap_for(self, profile, centre):
        move(pot(20, None), pot(21, None))
        run("joybridge", "profile", profile, **PLAYER)
        move(pot(20, centre), pot(21, 50), wait=0.5)

    def test_a_player_swaps_a_wheel_for_a_flight_stick_and_back(self):
        travels = {"default": (0, 50, 100), "wheel": (14, 30, 46)}
        for profile, (low, centre, high) in travels.items():
            self.swap_for(profile, centre)
            for kilohms in (low, high, low, high, low, high, centre):
                move(pot(20, kilohms), wait=0.3)

        for profile, (_, centre, high) in (*travels.items(), *travels.items()):
            self.swap_for(profile, centre)
            if profile == "wheel":
                run("systemctl", "restart", "joybridge")
                time.sleep(0.5)
            self.assertEqual(status()["ports"]["pc"]["profile"], profile)
            device = self.device("pc")
            self.assertEqual(device.axis(ABS_X).value, 0)
            # Half way, less a dead zone of a tenth.
            move(pot(20, (centre + high) / 2))
            self.assertAlmostEqual(device.axis(ABS_X).value, 32767 * 0.4 / 0.9, delta=1500)

    def test_a_games_profile_ends_with_the_game(self):
        device = self.device("one")
        move("close 23")
        game = ("sh", "-c", "joybridge profile; exit $1", "[a,b]", "7")
        listing = run("joybridge", "profile", "jump", "--", *game, check=False, **PLAYER)
        self.assertEqual(listing.returncode, 7)
        self.assertIn("jump (laid over it for a game)", listing.stdout)
        self.assertEqual(device.keys(), {BTN_SOUTH})
        self.assertEqual(run("joybridge", "profile", "jump", "--", "sh", "-c", "kill -9 $$", check=False).returncode, 137)
        self.assertEqual(run("joybridge", "profile", "jump", "--", "no-such-game", check=False).returncode, 127)
        self.assertEqual(run("joybridge", "profile", "jmup", "--", "true", check=False).returncode, 2)

        for ending, exit_status in ((signal.SIGTERM, 143), (signal.SIGKILL, -9)):
            with in_background("joybridge", "profile", "jump", "--", "sleep", "20") as command:
                eventually(lambda: run("pgrep", "-P", str(command.pid), "sleep", check=False).stdout)
                self.assertEqual(device.keys(), set())
                command.send_signal(ending)
                self.assertEqual(command.wait(), exit_status)
            eventually(lambda: device.keys() == {BTN_SOUTH})

    def test_under_sudo_the_game_runs_as_the_person_who_typed_it(self):
        run("gpasswd", "--add", "player", "audio")
        self.addCleanup(run, "gpasswd", "--delete", "player", "audio")
        write("/etc/sudoers.d/player", "Defaults !fqdn, !use_pty\nplayer ALL=NOPASSWD: ALL\n")
        self.addCleanup(os.remove, "/etc/sudoers.d/player")
        shown = run("sudo", "joybridge", "profile", "jump", "--", "sh", "-c",
                    'id -un; id -run; id -Gn; echo "$HOME ${SUDO_USER-}"',
                    **PLAYER).stdout.splitlines()[-4:]
        self.assertEqual(shown[:2], ["player", "player"])
        self.assertEqual(shown[2:], [run("id", "-Gn", "player").stdout.strip(), os.path.expanduser("~player") + " "])

    def test_a_games_profile_lasts_through_a_restart_of_the_service(self):
        with in_background("joybridge", "profile", "jump", "--", "sleep", "60") as command:
            eventually(lambda: game_profile() == "jump")
            run("systemctl", "restart", "joybridge")
            eventually(lambda: game_profile() == "jump")
            command.terminate()
        eventually(lambda: game_profile() is None)

    def test_a_games_file_chooses_its_profile_and_any_other_game_simply_runs(self):
        for file, profile in (("/roms/Pac-Man (USA).nes", "maze"), ("/roms/galaga.zip", None)):
            shown = run("joybridge", "profile", "--game", file, "--", "sh", "-c", "joybridge status --json; exit 7", check=False,
                        **PLAYER)
            self.assertEqual((shown.returncode, json.loads(shown.stdout)["ports"]["one"]["game_profile"]), (7, profile))

    def test_retropies_hooks_apply_a_games_profile(self):
        folder = "/opt/retropie/configs/all"
        self.addCleanup(run, "rm", "-rf", "/opt/retropie", "/root/.emulationstation")
        run("mkdir", "-p", folder, "/root/.emulationstation")
        write(f"{folder}/runcommand-onstart.sh", 'echo "mine $1"\n')
        run("joybridge", "mappings", "--install", input="y\n")
        game = ("nes", "lr-fceumm", "/roms/Pac-Man (USA).nes", "retroarch")
        self.assertEqual(run("bash", f"{folder}/runcommand-onstart.sh", *game, **PLAYER).stdout, "mine nes\n")
        self.assertEqual(game_profile(), "maze")
        run("systemctl", "restart", "joybridge")
        self.assertEqual(game_profile(), "maze")
        run("bash", f"{folder}/runcommand-onend.sh", *game, **PLAYER)
        self.assertIsNone(game_profile())
        run("systemctl", "restart", "joybridge")
        self.assertIsNone(game_profile())

    def test_retroarchs_folder_may_belong_to_root(self):
        settings = os.path.expanduser("~player/.config/retroarch")
        self.addCleanup(run, "rm", "-rf", settings, "/usr/share/pads")
        run("mkdir", "-p", settings, "/usr/share/pads")
        write(f"{settings}/retroarch.cfg", 'joypad_autoconfig_dir = "/usr/share/pads"\n')
        run("joybridge", "mappings", "--install", env={**os.environ, "SUDO_USER": "player"})
        self.assertIn("joybridge-one.cfg", os.listdir("/usr/share/pads"))

    def test_with_no_sudo_a_game_keeps_its_players_environment(self):
        shown = run("joybridge", "profile", "jump", "--", "sh", "-c", "echo $WAYLAND_DISPLAY; joybridge profile",
                    env={**os.environ, "WAYLAND_DISPLAY": "wayland-7"}, **PLAYER).stdout
        self.assertRegex(shown, "(?s)wayland-7.*jump .laid over")

    def test_a_pattern_is_tried_in_the_config_that_the_service_has(self):
        write(CONFIG, ATARI)
        self.addCleanup(run, "joybridge", "profile", "--end-game")
        self.assertIn("one: the profile maze matches", run("joybridge", "profile", "--game", "pacman.zip", **PLAYER).stdout)
        self.assertIn("No profile matches", run("joybridge", "profile", "--game", "galaga.zip", **PLAYER).stdout)

    def test_whoever_can_open_a_ports_device_is_its_player(self):
        """The seat's user may open joysticks, and the group input may open keyboards too."""
        self.restart(ATARI + 'output = "keyboard"\nprofile.maze.four_way = true\n' + GAMEPORT + "profile.maze.deadzone = 20\n")
        move("close 23", "close 16")
        for name, user, played in (("nobody", NOBODY, []), ("seat", PLAYER, ["pc"]), ("input", IN_INPUT, ["one", "pc"]),
                                   ("admin", ADMIN, ["one", "pc"])):
            with self.subTest(name):
                ports = json.loads(run("joybridge", "status", "--json", **user).stdout)["ports"]
                for port, shown in ports.items():
                    self.assertTrue(shown["pins"])
                    seen = [bool(shown[key])
                            for key in ("closed", "buttons", "axes", *(("analog", "native") if port == "pc" else ()))]
                    self.assertEqual(set(seen), {port in played}, (port, shown))
                self.assertEqual("[fire]" in run("joybridge", "status", **user).stdout, "one" in played)

                recording = run("joybridge", "record", "--seconds", "0.1", check=False, **user)
                self.assertEqual((recording.returncode, " closed " in recording.stdout),
                                 (0, True) if len(played) == 2 else (1, False))

                self.assertEqual(run("joybridge", "profile", "maze", check=False, **user).returncode, 0 if played else 1)
                self.assertEqual([port for port, shown in status()["ports"].items() if shown["profile"] == "maze"], played)
                run("joybridge", "profile", "default")
                self.assertEqual(run("joybridge", "reload", check=False, **user).returncode, 0 if user is ADMIN else 1)

    def test_only_a_player_ends_a_games_profile_and_a_recording_ends_with_the_right_to_it(self):
        run("joybridge", "profile", "--game", "pacman", **PLAYER)
        self.addCleanup(run, "joybridge", "profile", "--end-game")
        for arguments in (["--end-game"], ["--game", "galaga"]):
            run("joybridge", "profile", *arguments, check=False, **NOBODY)
            self.assertEqual(game_profile(), "maze")

        self.addCleanup(run, "systemctl", "restart", "joybridge")
        with in_background("joybridge", "record", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **IN_INPUT) as recorder:
            time.sleep(0.5)
            self.assertIsNone(recorder.poll())
            os.chmod(self.device("one").path, 0o600)
            self.assertEqual(recorder.wait(3), 1)
