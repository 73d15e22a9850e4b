"""The commands that need no GPIO. JOYBRIDGE names the binary."""

import contextlib
import filecmp
import glob
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
import xml.dom.minidom

JOYBRIDGE = os.path.abspath(os.environ["JOYBRIDGE"])


def read(path):
    with open(path, "rb") as file:
        return file.read()


class CliTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.config = f"{self.folder}/joybridge.toml"

    def write(self, content, path=None):
        with open(path or self.config, "wb") as file:
            file.write(content)

    def cli(self, *arguments, status=0, typed=""):
        done = subprocess.run([JOYBRIDGE, *arguments, "--config", self.config, "--socket", f"{self.folder}/control",
                               "--state-dir", f"{self.folder}/state"],
                              input=typed, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=60)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def supplies(self, port):
        return {row["rail"] for row in json.loads(self.cli("wiring", port, "--json"))["connections"] if row["signal"] == "power"}


class Usage(CliTest):
    def test_bad_usage_is_status_2_and_other_failures_1(self):
        self.assertIn('Did you mean "status"?', self.cli("statsu", status=2))
        self.assertIn("--jsno", self.cli("status", "--jsno", status=2))
        self.assertIn("joybridge setup", self.cli("check", status=2))
        self.assertIn('Did you mean "atari"?', self.cli("wiring", "atary", status=2))
        self.assertIn("not a joybridge recording", self.cli("replay", "README.md", status=2))
        self.assertIn("Start it with", self.cli("status", status=1))

    def test_mappings_warns_when_it_hides_profiles_and_keeps_an_edited_one(self):
        self.write(b'[port.p]\ntype = "atari"\n')
        self.assertNotIn("ignore", self.cli("mappings", self.folder))
        path = f"{self.folder}/udev/joybridge-p.cfg"
        self.write(edited := read(path) + b"# mine\n", path)
        self.write(b"", f"{self.folder}/USB Gamepad.cfg")
        self.assertIn("ignore the 1 other profile", self.cli("mappings", self.folder))
        self.assertEqual(read(path), edited)

    def test_the_live_view_draws_with_no_description_of_the_terminal_and_no_locale(self):
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        demo = subprocess.Popen([JOYBRIDGE, "demo", "--seconds", "0.3"], stdin=theirs, stdout=theirs, stderr=subprocess.DEVNULL,
                                env={**os.environ, "TERM": "one-that-no-system-knows", "LC_ALL": "xx_XX.UTF-8"})
        os.close(theirs)
        shown = b""
        with contextlib.suppress(OSError):
            while block := os.read(ours, 65536):
                shown += block
        self.assertEqual(demo.wait(), 0)
        self.assertIn(b"q quits", shown)

    def test_the_man_page_names_every_request_and_who_may_make_it(self):
        requests = re.findall(r'Command\{"([a-z-]+)", Privilege::(\w+)', read("src/service/requests.cpp").decode())
        page = read("man/joybridge.service.8.scd").decode().split("# PERMISSIONS")[1].split("\n# ")[0]
        parts = dict(zip(("anyone", "player", "admin"), re.split("A player may|Only root", page)))
        self.assertGreater(len(requests), 10)
        self.assertEqual([name for name, who in requests if f"*{name}*" not in parts[who]], [])

    def test_advice_about_the_system_comes_from_one_file(self):
        sources = set(glob.glob("src/**/*.[ch]pp", recursive=True)) - set(glob.glob("src/base/system.*"))
        self.assertGreater(len(sources), 200)
        for path in sources:
            code = re.sub(r"^\s*//.*", "", read(path).decode(), flags=re.MULTILINE)
            self.assertNotRegex(code, r"\bsudo\b(?!\})|systemctl|raspi-config|/boot/firmware/config.txt[^\"]", path)

    def test_check_refuses_a_chord_that_cannot_lead_back(self):
        socket = b'[port.p]\ntype = "atari"\ncircuit = "universal"\n'
        self.write(socket + b'chords."up+right" = "profile:atari-driving"\n')
        self.assertIn("cannot lead back", self.cli("check", status=2))
        self.write(socket + b'chords.fire = "profile:atari-driving"\nchords."up+right" = "profile:msx"\n')
        self.cli("check")

    def test_a_pattern_can_be_tried_with_no_service(self):
        self.write(b'[port.p]\ntype = "atari"\nprofile.maze.games = "*pac*man*"\n')
        self.assertIn("p: the profile maze matches", self.cli("profile", "--game", "roms/Pac-Man.nes", status=1))
        self.assertIn("No profile matches", self.cli("profile", "--game", "galaga.zip", status=1))

    def test_a_folder_that_cannot_be_searched_gets_a_clear_error(self):
        self.write(b'[port.p]\ntype = "atari"\n')
        os.chmod(self.folder, 0o755)
        program = shutil.copy(JOYBRIDGE, self.folder)
        os.mkdir(closed := f"{self.folder}/closed")
        other = {"user": "nobody"} if os.geteuid() == 0 else {}
        if other:
            shutil.chown(closed, "nobody")
        for command in ("mappings", "backup"):
            os.chmod(closed, 0o700)
            done = subprocess.run(["sh", "-c", 'chmod 0 . && exec "$@"', "-", program, command, "out", "--config", self.config,
                                   "--state-dir", f"{self.folder}/state", "--socket", f"{self.folder}/control"],
                                  cwd=closed, capture_output=True, text=True, timeout=20, **other)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr, "cannot write .*out.*: Permission denied")

    def test_a_dead_zone_that_looks_like_a_fraction_gets_a_warning(self):
        for deadzone, warned in (("0.1", True), ("0", False), ("0.0", False), ("10", False)):
            self.write(f'[port.p]\ntype = "apple2"\ndeadzone = {deadzone}\n'.encode())
            self.assertEqual("write 10" in self.cli("check"), warned)

    def test_an_old_recording_that_decodes_otherwise_is_told_why(self):
        recording = read("tests/formats/recording-1.txt")
        self.write(recording)
        self.assertNotIn("decoder has changed", self.cli("replay", self.config))
        # The first release had a paddle's ends the wrong way round.
        self.write(recording.replace(b"pc-gameport", b"atari-paddles").replace(b'"centre_us":330.0', b'"centre_us":0.0'))
        self.assertRegex(self.cli("replay", self.config), "(?s)pc ABS_X=-32767.*from line 18 on.*decoder has changed")

    def test_the_demo_moves_every_stick_and_ends_by_itself(self):
        shown = self.cli("demo")
        for pattern in (r"demo-atari: x=-32767 y=32767", r"demo-ti99: .*\[fire\]", r"demo-gameport: x=-32767"):
            self.assertRegex(shown, pattern)

    def test_the_manual_names_every_command_and_flag(self):
        manual = read("man/joybridge.1.scd").decode()
        commands = re.findall(r"^  ([a-z]+)  ", self.cli("--help"), re.MULTILINE)
        self.assertIn("recenter", commands)
        for command in commands:
            for word in (command, *re.findall(r"--[a-z-]+", self.cli(command, "--help"))):
                self.assertRegex(manual, rf"[* ]{word}\*")

    def test_help_fits_the_screen_and_has_examples(self):
        overview = self.cli("--help")
        commands = re.findall(r"^  ([a-z]+)  ", overview, re.MULTILINE)
        self.assertEqual((commands[0], commands[-1]), ("setup", "replay"))
        for command, text in [("setup", overview)] + [(command, self.cli(command, "--help")) for command in commands]:
            self.assertLess(max(map(len, text.splitlines())), 80, text)
            self.assertNotRegex(text, "TEXT|U?INT|FLOAT|Excludes|Positionals|REQUIRED")
            self.assertRegex(text, rf"(Begin with `|Example:\n  )(sudo )?joybridge {command}\b")

    def test_the_list_of_profiles_says_what_each_does(self):
        self.write(b'[port.a]\ntype = "atari"\ncircuit = "universal"\nprofile.rapid.autofire.fire = 9\n')
        self.assertRegex(self.cli("profile"), r"(?s)rapid +autofire = { fire = 9 }.*cpc +Amstrad CPC stick")

    def test_completion(self):
        self.write(b'[port."$(touch pwned)"]\ntype = "atari"\n[port.flight]\ntype = "apple2"\nprofile.rapid.hat = false\n')
        for words, expected in (("re", {"record", "replay", "recenter", "reload", "remove", "rename", "restore"}),
                                ("wiring mtx", {"mtx-left", "mtx-right"}), (f"-c {self.config} profile r", {"rapid"}),
                                ("status --j", {"--json"}), (f"-c {self.config} calibrate f", {"flight"})):
            script = (f"source {os.path.abspath('data/joybridge.bash')}; COMP_WORDS=({JOYBRIDGE} {words})\n"
                      'COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n'
                      '_joybridge "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
            self.assertEqual(set(subprocess.check_output(["bash", "-c", script], text=True, cwd=self.folder).split()), expected)
        self.assertEqual(os.listdir(self.folder), ["joybridge.toml"])


class Setup(CliTest):
    def test_comments_and_every_backup_are_kept(self):
        original = b'# Andr\xe9\r\n[port.player1] # first\r\ntype = "atari"\r\n'
        self.write(original)
        self.cli("setup", "--type", "atari")
        self.cli("setup", "--type", "pc-gameport", "--name", "flight", "--pins", "x=20,6=pin40")
        self.assertEqual(read(self.config + ".bak"), original)
        self.assertIn(b"player2", read(self.config + ".bak.2"))
        self.assertTrue(read(self.config).startswith(original))
        self.assertIn("player2: atari, up=GPIO5 down=GPIO6 left=GPIO12 right=GPIO13 fire=GPIO19\n"
                      "flight: pc-gameport, x=GPIO20 y=GPIO21\n", self.cli("check"))

    def test_a_refusal_changes_nothing(self):
        original = b'[port.a]\ntype = "atari"\n'
        self.write(original)
        self.assertIn("--replace", self.cli("setup", "--type", "arcade", "--wiring", "mk_arcade", status=2))
        self.assertIn("--replace", self.cli("setup", "--type", "apple2", "--name", "A", status=2))
        self.assertIn("5 V", self.cli("setup", "--type", "apple2", "--pins", "x=pin2", status=2))
        self.assertIn("nothing was changed", self.cli("setup", typed="apple2\n", status=1))
        self.assertEqual((os.listdir(self.folder), read(self.config)), (["joybridge.toml"], original))

    def test_a_y_cables_second_stick(self):
        self.cli("setup", "--type", "pc-gameport")
        self.cli("setup", "--type", "pc-gameport", "--player", "2")
        pins = [{row["plug_pin"] for row in json.loads(self.cli("wiring", port, "--json"))["connections"] if row["gpio"]}
                for port in ("player1", "player2")]
        self.assertEqual(pins, [{3, 6, 2, 7}, {11, 13, 10, 14}])

    def test_a_y_cable_has_one_supply(self):
        self.cli("setup", "--type", "pc-gameport", "--pins", "x=20,y=21,trigger=4")
        self.cli("setup", "--type", "pc-gameport", "--player", "2")
        self.assertEqual([self.supplies(port) for port in ("player1", "player2")], [{"5 V"}, {"5 V"}])
        self.assertNotIn("warning", self.cli("check"))

        self.write(b'[port.a]\ntype = "apple2"\npins = { x = 20, trigger = 4 }\n[port.b]\ntype = "apple2"\nplayer = 2\n')
        for command in (["check"], ["wiring", "a"], ["wiring", "b", "--svg"]):
            self.assertIn("must not share a socket", " ".join(re.sub("<.*?>", " ", self.cli(*command)).split()))

    def test_it_shows_the_new_ports_wiring(self):
        self.write(b'[port.a]\ntype = "atari"\nplayer = 2\n[Port.b]\ntype = "ti99-analog"\n')
        self.assertIn("new: Apple II stick", self.cli("setup", "--type", "apple2", "--name", "new"))

    def test_replace_spares_a_port_that_may_share_the_lines(self):
        self.write(b'[port.first]\ntype = "ti99"\n[port.other]\ntype = "atari"\npins = { up = 25 }\n')
        self.cli("setup", "--type", "ti99", "--player", "2", "--name", "second", "--pins", "up=17,common=25", "--replace")
        self.assertEqual(re.findall(r"^(\w+):", self.cli("check"), re.MULTILINE), ["first", "second"])

    def test_import(self):
        self.write(b"LEFT 4\nUP 16\nLEFTCTRL 14\nGND 5\nZ 400\n", f"{self.folder}/retrogame.cfg")
        self.assertIn('retrogame.cfg:5: "Z 400" is not carried over',
                      self.cli("setup", "--import", f"{self.folder}/retrogame.cfg"))
        self.assertIn("arcade, up=GPIO16 left=GPIO4 a=GPIO14 ground1=GPIO5", self.cli("check"))

    def test_an_import_of_two_players(self):
        self.write(b"options mk_arcade_joystick_rpi map=1,2\n", f"{self.folder}/mk.conf")
        self.assertIn("rmmod", self.cli("setup", "--import", f"{self.folder}/mk.conf"))
        self.assertRegex(self.cli("check"), "player1: arcade, up=GPIO4 .*\nplayer2: arcade, up=GPIO11 ")

    def test_an_import_of_expanders_on_another_bus(self):
        self.write(b"options mk_arcade_joystick_rpi i2c0=0x20\n", f"{self.folder}/mk.conf")
        self.assertIn("To switch I2C on", " ".join(self.cli("setup", "--import", f"{self.folder}/mk.conf").split()))
        self.assertTrue(read(self.config).startswith(b"i2c_bus = 0\n"))
        self.cli("setup", "--type", "atari", "--pins", "0x21")
        self.assertRegex(self.cli("check"), "player1: arcade, up=0x20:A0 .*\nplayer2: atari, up=0x21:A0 ")

    def test_flags_give_a_pair_and_a_gamepad_unless_told_otherwise(self):
        self.assertIn("--pair", self.cli("setup", "--type", "ti99", "--name", "a b"))
        self.cli("setup", "--type", "pc-gameport", "--pair", "--chords")
        self.assertEqual(read(self.config).count(b'output = "gamepad"'), 2)
        self.assertIn("2: x", self.cli("wiring", "player1"))
        self.assertIn("second stick", self.cli("setup", "--type", "atari", "--pair", status=2))
        self.assertIn("too few pins are free for type arcade", self.cli("setup", "--type", "arcade", status=2))
        self.assertIn('Did you mean "player1"', self.cli("setup", "player", status=2))
        self.cli("setup", "--type", "apple2", "--name", "player1", "--replace", "--output", "joystick")
        self.assertIn("apple2", self.cli("check").splitlines()[1])


class Ports(CliTest):
    CONFIG = (b'# mine\n[port.a] # first\ntype = "pc-gameport"\npins = { x = 5, y = 6 }\naxes.y.invert = true\n'
              b'capacitor_nf = 47\n[port.b]\ntype = "atari"\npins = { up = 4, fire = 12 }\n')

    def setUp(self):
        super().setUp()
        self.write(self.CONFIG)

    def test_remove_and_rename_keep_comments_and_a_backup_of_the_same_mode(self):
        os.chmod(self.config, 0o600)
        self.cli("rename", "A", "my stick")
        self.assertEqual(read(self.config), self.CONFIG.replace(b"port.a", b'port."my stick"'))
        self.assertEqual((read(self.config + ".bak"), os.stat(self.config + ".bak").st_mode & 0o777), (self.CONFIG, 0o600))
        self.assertIn("already has", self.cli("rename", "b", "My Stick", status=2))
        self.assertIn("no port", self.cli("remove", "c", status=2))
        self.cli("remove", "my stick")
        self.assertEqual(self.cli("check").splitlines()[:-1], ["b: atari, up=GPIO4 fire=GPIO12"])
        self.assertTrue(read(self.config).startswith(b"# mine\n"))

    def test_removing_a_y_cables_second_stick_leaves_the_first_its_pins(self):
        self.write(b'[port.a]\ntype = "pc-gameport"\n[port.b]\ntype = "pc-gameport"\nplayer = 2\n')
        before = self.cli("check").splitlines()[0]
        self.cli("remove", "b")
        self.assertEqual(self.cli("check").splitlines()[0], before)

    def test_replacing_a_port_keeps_its_pins_and_fixes_unless_pins_are_given(self):
        def settings():
            return b"".join(line for line in read(self.config).splitlines() if not line.startswith(b"#"))

        self.cli("setup", "--type", "ts2068", "--name", "b", "--replace")
        self.cli("setup", "--type", "pc-gameport", "--name", "a", "--replace")
        self.assertIn("a: pc-gameport, x=GPIO5 y=GPIO6\nb: ts2068, up=GPIO4 fire=GPIO12", self.cli("check"))
        self.assertRegex(settings(), b"capacitor_nf = 47.*y = { invert = true }")
        self.cli("setup", "--type", "pc-gameport", "--name", "a", "--replace", "--pins", "x=20,y=21")
        self.assertNotIn(b"invert", settings())
        self.assertIn("Wire it afresh", self.cli("setup", "--type", "sinclair", "--name", "b", "--replace"))

    def test_flags_and_questions_give_a_pad_the_same_codes(self):
        for arguments, typed in ((["--type", "snes"], ""), ([], "snes\n" + "\n" * 12)):
            self.write(b"")
            self.cli("setup", *arguments, typed=typed)
            self.assertIn(b'buttons.x = "BTN_WEST"', read(self.config))

    def test_set_saves_or_ends_with_status_2(self):
        config = b'[port.flight]\ntype = "pc-gameport"\n'
        self.write(config)
        self.assertIn("from 0 to 90", self.cli("set", "flight", "hat=false", "deadzone=150", status=2))
        self.assertEqual(read(self.config), config)
        self.cli("set", "flight", "--profile", "fine", "deadzone=15", "axes.y.invert=true")
        self.assertIn("deadzone = 15\n", self.cli("set", "flight", "--profile", "fine"))
        self.assertIn("deadzone = 10  # the default\n", self.cli("set", "flight"))
        self.assertIn("joybridge set PORT KEY=VALUE", self.cli("change", "flight", status=2).replace("\n  ", " "))


class Wiring(CliTest):
    def test_default_pins_do_not_pass_for_those_of_a_bad_config(self):
        self.write(b'[port.ti99]\ntype = "ti99"\npins = { up = 4, common = 5 }\ndebounce = 3\n')
        self.assertRegex(self.cli("wiring", "ti99"), 'unknown key "debounce"\n.*default pins')

    def test_a_types_drawing_points_to_a_port_with_other_pins(self):
        self.write(b'[port."my own"]\ntype = "atari"\nplayer = 2\n[port.usual]\ntype = "apple2"\n')
        self.assertIn("`joybridge wiring 'my own'`", self.cli("wiring", "atari"))
        self.assertNotIn("default pins", self.cli("wiring", "apple2"))

    def test_an_active_high_switch_gets_a_supply(self):
        for stick in ("atari", "arcade", "mtx-left"):
            self.write(f'[port.p]\ntype = "{stick}"\npolarity = {{ up = "high" }}\n'.encode())
            self.assertEqual(self.supplies("p"), {"3.3 V"})

    def test_a_pipe_is_written_to_and_not_replaced(self):
        pipe = f"{self.folder}/pipe"
        os.mkfifo(pipe)
        with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            self.cli("wiring", "atari", "--svg", pipe)
            self.assertIn(b"</svg>", reader.read())


class Installing(CliTest):
    def script(self, *command, **environment):
        done = subprocess.run(command, env={**os.environ, **environment}, capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        return done.stderr

    def test_an_older_release_gets_a_plain_message(self):
        self.write(b'PRETTY_NAME="Raspbian GNU/Linux 11 (bullseye)"\nVERSION_ID="11"\nID=raspbian\n')
        for script in ("scripts/install", "scripts/run", "scripts/test"):
            self.assertRegex(self.script(script, OS_RELEASE=self.config), r"\(bullseye\), which is too old.*12 \(bookworm\)")

    def test_meson_install_fills_destdir_and_keeps_a_config(self):
        command = ["meson", "install", "--quiet", "--no-rebuild", "-C", os.environ["JOYBRIDGE_BUILD"], "--destdir", self.folder]
        config = f"{self.folder}/etc/joybridge/joybridge.toml"
        subprocess.run(command, check=True)
        self.assertEqual(read(config), read("data/joybridge.toml"))
        self.assertIn(b"ExecStart=/usr/local/bin/joybridge run",
                      read(f"{self.folder}/usr/local/lib/systemd/system/joybridge.service"))
        self.write(b"mine", config)
        subprocess.run(command, check=True)
        self.assertEqual(read(config), b"mine")


class Generated(CliTest):
    def test_the_committed_drawings_and_profiles_are_current(self):
        subprocess.run(["scripts/generate", JOYBRIDGE, self.folder], check=True)
        for pattern in ("docs/wiring/*.svg", "docs/manual/**/*.md", "data/mappings/**/*.*"):
            names = sorted(glob.glob(pattern, root_dir=self.folder, recursive=True))
            self.assertEqual(sorted(glob.glob(pattern, recursive=True)), names)
            self.assertEqual(filecmp.cmpfiles(".", self.folder, names, shallow=False)[0], names, "run scripts/generate")

    def test_a_name_stays_text_in_a_drawing(self):
        name = "<script>&]]> Zoë"
        self.write(f'[port."{name}"]\ntype = "atari"\n'.encode())
        drawing = xml.dom.minidom.parseString(self.cli("wiring", name, "--svg"))
        self.assertIn(name, drawing.getElementsByTagName("title")[0].firstChild.data)
