"""Follows docs/manual/walk-through.md. It fails if that page shows a line that the run does not, or omits a question."""

import os
import re
import shutil

from harness import move, read, run, write
from terminal import SCREEN, WAYS, SetupTest

UNDER_SUDO = ["SUDO_USER=pi"]
RETROARCH = "controller profiles for the user pi?"


def lines_of(text):
    """The kernel chooses the number of a device, and `status` pads its numbers."""
    return [" ".join(re.sub(r"event\d+", "event", line).split()) for line in text.splitlines() if line.strip()]


def questions_in(text):
    """Each question that is followed by the answer that Enter gives, which may be on the next line."""
    return re.findall(r".*\?\s\[.+\]", text)


class WalkThrough(SetupTest):
    def transcript(self):
        self.expect("exit status 0")
        return self.screen("-S", "-")

    def test_the_page_shows_what_the_commands_print(self):
        self.addCleanup(shutil.rmtree, "/etc/joybridge")
        os.mkdir("/etc/joybridge")
        run("useradd", "pi")
        self.addCleanup(run, "userdel", "pi")
        service = self.service("")
        service.command[2] = shutil.copy("data/joybridge.toml", "/etc/joybridge")
        service.start()
        real = {}

        self.open_terminal(service, "setup", environment=UNDER_SUDO)
        self.answer_all(("Which stick?", "atari"), ("Which model?",), (SCREEN,), ("wired like this now",))
        real["sudo joybridge setup"] = self.transcript()

        self.open_terminal(service, "setup", "player1", environment=UNDER_SUDO)
        # Left and right are soldered the wrong way round.
        self.press((*WAYS, "Press fire:"), (17, 18, 22, 27, 23))
        self.answer_all(("Fix the config to match?",), (RETROARCH,))
        real["sudo joybridge setup player1"] = self.transcript()

        move("close 17", "close 23")
        real["joybridge status"] = service.cli("status").stdout
        move("open 17", "open 23")
        real["joybridge doctor"] = service.cli("doctor").stdout
        write("build/walk-through.txt", "".join(f"$ {command}\n{text}\n" for command, text in real.items()))

        terminals = re.findall(r"```console\n(.*?)```", read("docs/manual/walk-through.md"), re.DOTALL)
        self.assertGreater(len(terminals), len(real))
        # A terminal with no command of its own goes on from the one before it.
        for line in lines_of("".join(terminals)):
            if line.startswith("$ "):
                remaining = iter(lines_of(real[line[2:]]))
            else:
                self.assertIn(line, remaining, "build/walk-through.txt has what the commands print now")
        self.assertEqual(questions_in("".join(terminals)), questions_in("".join(real.values())))
