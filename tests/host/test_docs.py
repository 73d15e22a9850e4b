"""The docs' links lead somewhere, and their commands and configs are accepted."""

import glob
import os
import re
import shlex
import shutil
import subprocess

from test_cli import JOYBRIDGE, CliTest, read

PAGES = ["README.md", "tests/rig/README.md", *glob.glob("docs/**/*.md", recursive=True)]
MAN_PAGES = glob.glob("man/*.scd")
MISSING_HERE = ("the service is not running", "the input ended before the last question", "has no GPIO chip",
                "cannot open /dev/uinput")
ONE_PORT = b'[port.player1]\ntype = "pc-gameport"\n'
TWO_PORTS = ONE_PORT + b'[port.player2]\ntype = "atari"\npins = { fire = 4 }\n'


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", read(page).decode(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links_in(page):
    return re.findall(r"\]\(([^)]+)\)", re.sub(r"`[^`\n]+`", "", read(page).decode()))


def commands_in(text):
    """The arguments of each joybridge command that stands on a line of its own, in `backticks` or in $(...)."""
    found = re.findall(r"^(?: {4,}|\$ )?(?:sudo )?joybridge ([a-z][^\n>#]*)", text, re.MULTILINE)
    return found + re.findall(r"(?:`|\$\()(?:sudo )?joybridge ([a-z][^`)]*)", text)


def examples_of(page):
    """A page without its running text, in which a sentence may start with "joybridge" too."""
    text = read(page).decode()
    blocks = "\n".join(re.findall(r"```(?:console)?\n(.*?)```", text, re.DOTALL))
    if page.endswith(".scd"):
        return blocks
    return "\n".join([*re.findall(r"^(?: {4}|\$ ).*", text, re.MULTILINE), *re.findall(r"`[^`\n]+`", text)])


def was_accepted(status, errors):
    """A crash or an unexpected exception can give status 1 too, so the cause must be one that this machine explains."""
    return status == 0 or (status == 1 and any(cause in errors for cause in MISSING_HERE))


class Docs(CliTest):
    def test_every_link_leads_somewhere(self):
        links = [(page, target) for page in PAGES for target in links_in(page)]
        self.assertGreater(len(links), 100)
        for page, target in links:
            with self.subTest(page, link=target):
                path, _, anchor = target.partition("#")
                path = os.path.join(os.path.dirname(page), path) if path else page
                self.assertTrue(os.path.isfile(path))
                if anchor:
                    self.assertIn(anchor, anchors_in(path))

    def test_the_manual_shows_every_diagram(self):
        manual = "".join(read(page).decode() for page in PAGES)
        self.assertEqual([path for path in glob.glob("wiring/*.svg", root_dir="docs") if path not in manual], [])

    def test_every_config_is_accepted(self):
        configs = [config for page in PAGES for config in re.findall(r"```toml\n(.*?)```", read(page).decode(), re.DOTALL)]
        configs += re.findall(r"```\n(.*?)```", read("man/joybridge.toml.5.scd").decode(), re.DOTALL)
        self.assertGreater(len(configs), 5)
        for config in configs:
            self.write(config.encode())
            self.assertIn("The config is good.\n", self.cli("check"))

    def exit_status(self, command, port=ONE_PORT):
        """Runs a command where there is no service, and no input. Returns its status and its errors."""
        self.write(TWO_PORTS if "order" in command else port if re.search("player1|PORT|mappings", command) else b"")
        self.write(b"UP 4\n", f"{self.folder}/retrogame.cfg")
        shutil.copy("tests/formats/recording-1.txt", f"{self.folder}/old.txt")
        shutil.copy("tests/formats/backup-1.txt", f"{self.folder}/my-sticks.txt")
        for placeholder, value in (("PORT", "player1"), ("-- COMMAND", "-- true"), ("~/", ""), ("/boot/", ""),
                                   ("replay fault.txt", "replay old.txt")):
            command = command.replace(placeholder, value)
        options = ["--config", self.config, "--socket", "control", "--state-dir", "state"]
        done = subprocess.run([JOYBRIDGE, *options, *shlex.split(command)], cwd=self.folder, input="", capture_output=True,
                              text=True, timeout=60)
        return done.returncode, done.stdout + done.stderr

    def test_every_command_is_accepted(self):
        commands = {command.strip() for page in PAGES + MAN_PAGES for command in commands_in(examples_of(page))}
        self.assertGreater(len(commands), 50)
        # The first is a heading, and the others would use the files of other programs on this machine.
        for command in commands - {"wiring --json", "setup --import", "mappings --install", "backup", "restore", "set"}:
            with self.subTest(command):
                # An example of `set` is about one kind of controller.
                others = ("msx", "apple2", "amiga-mouse") if command.startswith("set ") else ()
                results = [self.exit_status(command, port)
                           for port in (ONE_PORT, *(f"[port.player1]\ntype = '{one}'\n".encode() for one in others))]
                self.assertTrue(any(was_accepted(*result) for result in results), results)
        self.assertFalse(was_accepted(*self.exit_status("setup --type atari --colour red")))
        self.assertFalse(was_accepted(1, "joybridge: map::at"))

    def test_the_commands_of_each_page_run_in_their_order(self):
        pages = ["README.md", *glob.glob("docs/manual/**/*.md", recursive=True)]
        options = ["--config", self.config, "--socket", "control", "--state-dir", "state"]
        for page in pages:
            commands = re.findall(r"^(?: {4,}|\$ )(?:sudo )?joybridge ([a-z][^\n>#]*)", read(page).decode(), re.MULTILINE)
            adding = [command for command in commands if re.match("setup(?! player1)", command)]
            self.write(b"" if adding else ONE_PORT)
            shutil.copy("tests/formats/recording-1.txt", f"{self.folder}/old.txt")
            with self.subTest(page):
                self.assertLessEqual(len(adding), 1, "a reader who types both gets a second port")
                # These would use the files of other programs on this machine, or are about another controller.
                for command in (one.strip() for one in commands if not re.search("--import|--install|^set ", one)):
                    words = shlex.split(command.replace("replay fault.txt", "replay old.txt"))
                    done = subprocess.run([JOYBRIDGE, *options, *words], cwd=self.folder, capture_output=True, text=True,
                                          input=("atari" if command == "setup" else "") + "\n" * 8, timeout=60)
                    self.assertTrue(was_accepted(done.returncode, done.stdout + done.stderr), (command, done))
