"""Drives a command through a real terminal."""

import shlex

from harness import RigTest, eventually, run


class TerminalTest(RigTest):
    def open_terminal(self, service, *arguments, environment=()):
        command = shlex.join(["env", *environment, *service.command, *arguments])
        self.socket = f"{service.folder}/tmux"
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", f"trap : INT; {command}; echo exit status $?; sleep 600")
        self.addCleanup(self.tmux, "kill-server")

    def tmux(self, *arguments):
        return run("tmux", "-u", "-S", self.socket, *arguments).stdout

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def expect(self, text):
        try:
            eventually(lambda: text in " ".join(self.screen().split()), 5)
        except AssertionError:
            self.fail(f"{text!r} is not on this screen:\n{self.screen()}")

    def expect_last(self, text):
        try:
            eventually(lambda: self.screen().rstrip().endswith(text), 5)
        except AssertionError:
            self.fail(f"this screen does not end in {text!r}:\n{self.screen()}")

    def answer(self, question, *keys):
        self.expect(question)
        self.tmux("send-keys", *keys, "Enter")
