"""Drives a command through a real terminal."""

import shlex
import time

from harness import RigTest, eventually, move, pot, run

SCREEN = "Press Enter to save"
WAYS = ("Push up:", "Push down:", "Push left:", "Push right:")
MORE = "-- Press Enter to see more --"


class TerminalTest(RigTest):
    def open_terminal(self, service, *arguments, environment=()):
        command = shlex.join(["env", *environment, *service.command, *arguments])
        self.socket = f"/tmp/tmux-{time.monotonic_ns()}"
        self.pages = []
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", f"trap : INT; {command}; echo exit status $?; sleep 600")
        self.addCleanup(run, "tmux", "-S", self.socket, "kill-server")

    def tmux(self, *arguments):
        return run("tmux", "-u", "-S", self.socket, *arguments).stdout

    def screen(self, *options):
        """What is on the screen, after turning any pages as a reader would. Those pages are kept in `pages`."""
        while (text := self.tmux("capture-pane", "-p", *options)).rstrip().endswith(MORE):
            self.pages.append(text)
            self.tmux("send-keys", "Enter")
            eventually(lambda: self.tmux("capture-pane", "-p", *options) != text)
        return text

    def assert_all_was_readable(self):
        """Every line was on the screen at a pause or is there now, and the terminal has broken no line."""
        seen = {line.rstrip() for page in (*self.pages, self.screen()) for line in page.splitlines()}
        history = self.tmux("capture-pane", "-p", "-S", "-").splitlines()
        self.assertEqual([line for line in history if not any(line.startswith(old) for old in seen if old) and line], [])
        self.assertLess(max(len(line.rstrip()) for line in self.tmux("capture-pane", "-p", "-J", "-S", "-").splitlines()), 81)

    def expect(self, text):
        try:
            turned = len(self.pages)
            eventually(lambda: text in " ".join(" ".join([self.screen(), *self.pages[turned:]]).split()), 5)
        except AssertionError:
            self.fail(f"{text!r} is not on this screen:\n{self.screen()}")

    def expect_last(self, text, ignoring_case=False):
        fold = str.lower if ignoring_case else str
        try:
            eventually(lambda: fold(self.screen()).rstrip().endswith(fold(text)), 5)
        except AssertionError:
            self.fail(f"this screen does not end in {text!r}:\n{self.screen()}")

    def answer(self, question, *keys):
        self.expect(question)
        self.pages.append(self.screen())
        if keys:
            self.tmux("send-keys", "-l", *keys)
        self.tmux("send-keys", "Enter")


class SetupTest(TerminalTest):
    def push(self, *moves, rest=50):
        """Answers the four ways, each with a line and where its pot goes."""
        for prompt, (line, kilohms) in zip(WAYS, moves):
            self.expect_last(prompt)
            move(pot(line, kilohms))
            move(pot(line, rest))

    def press(self, prompts, switches):
        for prompt, switch in zip(prompts, switches):
            self.expect_last(prompt)
            move(f"close {switch}")
            move(f"open {switch}", wait=0.05)

    def answer_all(self, *answers):
        for question, *keys in answers:
            self.answer(question, *keys)
