"""A player who sets a controller up with `setup`, and starts a program as the manual's page on games says."""

import contextlib
import glob
import os
import re
import shlex
import shutil
import signal
import subprocess
import time

from harness import RigTest, eventually, move, read, run, write
from rig import wire

HOME = "/home/player"
PROBES = "/src/tests/games/probes"
BUILT = "/src/build/games"
ENVIRONMENT = {"PATH": "/usr/bin:/bin:/usr/games", "HOME": HOME, "USER": "player", "LANG": "C.UTF-8", "DISPLAY": ":0",
               "SDL_AUDIODRIVER": "dummy"}
CONTROLS = ("up", "down", "left", "right", "fire")
# The manual's usual pins for a first and a second joystick. Each contact has the number of its pin.
STICKS = (dict(zip(CONTROLS, (17, 18, 27, 22, 23))), dict(zip(CONTROLS, (5, 6, 12, 13, 19))))
# In the order in which a SNES pad sends them.
SNES_PLACES = "bottom west select start up down left right east top l r".split()
SCREEN = """
Section "Device"
  Identifier "card"
  Driver "dummy"
  VideoRam 16384
EndSection
Section "Screen"
  Identifier "screen"
  Device "card"
  SubSection "Display"
    Virtual 640 480
  EndSubSection
EndSection
"""


def recipe(program):
    """The output and the command in the program's row of the manual's table."""
    for line in read("docs/manual/games.md").splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if cells[:1] == [program]:
            return cells[2].strip("`"), shlex.split(cells[3].strip("`"))
    raise LookupError(f"the manual has no row for {program}")


def start_desktop():
    """A user in the group input, as on Raspberry Pi OS, and an X server that reads the real input devices."""
    if os.path.exists(HOME):
        return
    run("useradd", "--create-home", "--groups", "input", "player")
    run("busybox", "ip", "link", "set", "lo", "up")
    os.makedirs("/dev/shm", exist_ok=True)
    run("mount", "-t", "tmpfs", "shm", "/dev/shm")
    os.chmod("/tmp", 0o1777)
    run("sh", "-c", "udevadm control --reload; udevadm trigger --action=add; udevadm settle")
    write("/tmp/screen.conf", SCREEN)
    os.system("/usr/lib/xorg/Xorg :0 -config /tmp/screen.conf -ac -noreset -nolisten tcp -sharevts -novtswitch -s 0"
              " 2>/tmp/screen.log &")
    eventually(lambda: run("xdotool", "getmouselocation", env=ENVIRONMENT, check=False).returncode == 0, 60)


class Player(RigTest):
    def setUp(self):
        start_desktop()
        super().setUp()
        wire("reset", *(f"switch {line} {line} gnd" for stick in STICKS for line in stick.values()))

    def set_up(self, output, *ports, more=""):
        """Each port is the flags of one run of `setup`. `more` is added to the last port's section."""
        self.bridge = self.service("")
        for flags in ports:
            self.bridge.cli("setup", "--output", output, *flags.split(), env={**os.environ, "SUDO_USER": "player"})
        write(self.bridge.config, read(self.bridge.config) + more)
        self.bridge.start()
        run("udevadm", "settle")

    def give(self, path, content):
        """Puts a file into the player's home folder, and returns its whole path."""
        path = f"{HOME}/{path}"
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
        return path

    def start(self, *command, **environment):
        run("chown", "-R", "player:", HOME)
        self.log = "/tmp/program.log"
        with open(self.log, "w") as log:
            self.program = subprocess.Popen(["stdbuf", "-oL", *command], stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                            cwd=HOME,
                                            env={**ENVIRONMENT, **environment}, user="player", group="player",
                                            extra_groups=["input"],
                                            start_new_session=True)
        self.addCleanup(self.stop)

    def stop(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.program.pid, signal.SIGKILL)
        self.program.wait()
        run("pkill", "-KILL", "-u", "player", check=False)

    def focus(self, title):
        """There is no window manager to do this. Returns whether the window is there."""
        command = ("xdotool", "search", "--onlyvisible", "--name", title, "windowfocus")
        return run(*command, env=ENVIRONMENT, check=False).returncode == 0

    def forget_settings(self):
        for path in glob.glob(f"{HOME}/.config"):
            shutil.rmtree(path)

    def printed(self):
        """The end of what the program has printed."""
        with open(self.log, "rb") as log:
            log.seek(max(0, os.path.getsize(self.log) - 20000))
            return log.read().decode(errors="replace")

    def seen(self):
        """The words of the probe's last whole line, or None before its first."""
        lines = re.findall(r"^seen:(.*)\n", self.printed().replace("\r", ""), re.MULTILINE)
        return set(lines[-1].split()) if lines else None

    def expect(self, wanted, look=None, seconds=20):
        """Waits until the program has been told just this. `look` gives None for as long as the program is starting."""
        look = look or self.seen
        deadline, is_starting = time.monotonic() + seconds, True
        while (seen := look()) != wanted:
            if seen is not None and is_starting:
                deadline, is_starting = min(deadline, time.monotonic() + 60), False
            if time.monotonic() > deadline or self.program.poll() is not None:
                self.assertEqual(seen, wanted, re.sub(r"(?m)^(seen:|probe ).*\n", "", self.printed())[-1500:])
            time.sleep(0.15)

    def check_sticks(self, meaning, at_rest=frozenset(), look=None, sticks=STICKS):
        """Works each control alone. meaning(player, control) is what the program must then be told."""
        self.expect(at_rest, look, 400)
        for player, stick in enumerate(sticks, 1):
            for control, contact in stick.items():
                move(f"close {contact}", wait=0)
                self.expect(meaning(player, control), look)
                move(f"open {contact}", wait=0)
        self.expect(at_rest, look)

    def set_up_pad_and_stick(self, output, stick=True):
        """Player 1 has a SNES pad, and player 2 a joystick with one button."""
        wire("shift 0 snes 17 27 22", "pull 17 up 2000", "pull 27 up 2000")
        self.set_up(output, "--type snes --pins latch=17,clock=27,data=22", *["--type ts2068 --player 2"] * stick)

    def check_pad_and_stick(self, stick=True):
        """Each button must arrive by its place."""
        self.expect(set(), seconds=400)
        for bit, place in enumerate(SNES_PLACES):
            move(f"hold 0 {1 << bit}", wait=0)
            self.expect({f"1:{place}"}, seconds=60)
        move("hold 0 0", wait=0)
        self.check_sticks(lambda _, control: {"2:" + control.replace("fire", "bottom")}, sticks=STICKS[1:] * stick)

    def play_chord(self, controls, seconds):
        """Pauses, taps the first joystick's controls twice, and then holds them."""
        move(wait=1.1)
        for held in (0.15, 0.15, seconds):
            move(*(f"close {STICKS[0][control]}" for control in controls), wait=held)
            move(*(f"open {STICKS[0][control]}" for control in controls))
