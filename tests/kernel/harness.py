"""Runs the real joybridge on the rig, for the kernel tests and the benchmark."""

import contextlib
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import unittest

from rig import Device, board, counters, cpu_ns, wire

JOYBRIDGE = os.environ.get("JOYBRIDGE", "joybridge")
ATARI = '[port.one]\ntype = "atari"\n'
GAMEPORT = '[port.pc]\ntype = "pc-gameport"\npins = { x = 20, y = 21, button1 = 16, button2 = 26 }\n'
TI_PAIR = "".join(f'[port.{name}]\ntype = "ti99"\nplayer = {player}\n' for name, player in (("one", 1), ("two", 2)))
SLOW_BOARD = ("access 10000", "clock 1500", "cold 20000")
NOBODY = {"user": "nobody", "group": "nogroup", "extra_groups": []}
IN_INPUT = {**NOBODY, "extra_groups": ["input"]}


def pot(line, kilohms, nanofarads=10):
    """The board command for a pot behind the 2.2 kΩ resistor. None is unplugged."""
    return f"pot {line} {0 if kilohms is None else round(2200 + 1000 * kilohms)} {round(1000 * nanofarads)}"


def on_expander(name, address, bank):
    """The config of an Atari stick on the first five lines of an expander's port A or B."""
    pins = ", ".join(f'{signal} = "{address}:{bank}{line}"' for line, signal in enumerate("up down left right fire".split()))
    return f'[port.{name}]\ntype = "atari"\npins = {{ {pins} }}\n'


def rolling(first, second, steps, each):
    """A script in which two contacts change in turn, as on one axis of a mouse. Both start and end open."""
    cycle = (f"close {first}", f"close {second}", f"open {first}", f"open {second}")
    return [(step * each, cycle[step % 4]) for step in range(steps)]


def move(*commands, wait=0.15):
    wire(*commands)
    time.sleep(wait)


def learn_ends(*lines):
    for kilohms in (0, 100, 50):
        move(*(pot(line, kilohms) for line in lines))


@contextlib.contextmanager
def on_board(name, usb=True):
    """Gives the chip the label of one of the rig's Pis for a while. It yields the commands that give it that Pi's costs."""
    unplug, plug, *costs = board(name, usb)
    wire(unplug, plug)
    try:
        yield costs
    finally:
        wire("reset", "unplug", "plug pinctrl-bcm2711")


def run(*command, check=True, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert not check or done.returncode == 0, (command, done.returncode, done.stdout)
    return done


@contextlib.contextmanager
def in_background(*command, **options):
    """Stops the program when the block ends. A bare Popen would wait for ever after a failed check."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def eventually(condition, seconds=10):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"not true after {seconds} s"
        time.sleep(0.05)
    return result


def read(path):
    with open(path) as file:
        return file.read()


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


def request(path, command, **arguments):
    """What the commands send to the socket, without the cost of starting one."""
    with socket.socket(socket.AF_UNIX) as client:
        client.connect(path)
        client.sendall(json.dumps({"command": command, **arguments}).encode() + b"\n")
        with client.makefile() as reply:
            return json.loads(reply.readline())


def packets_a_second(service, seconds=0.3):
    """How many sound packets the port named pad delivers."""
    def count():
        return request(service.socket, "status")["ports"]["pad"]["link"]["packets"], time.monotonic()

    before, start = count()
    time.sleep(seconds)
    after, end = count()
    return (after - before) / (end - start)


def resident_kb(pid):
    return int(read(f"/proc/{pid}/smaps_rollup").split("Rss:")[1].split()[0])


def cpu_share(pid, work):
    """The percentage of a core used during work() by a process and the interrupt threads that serve it."""
    pids = [pid, *run("pgrep", "^irq/.*joybr", check=False).stdout.split()]
    start, before = time.monotonic_ns(), [cpu_ns(one) for one in pids]
    work()
    # The thread of a line that has been muted is gone, and reads as 0.
    return 100 * sum(max(0, cpu_ns(one) - was) for one, was in zip(pids, before)) / (time.monotonic_ns() - start)


def policies(pid):
    """The scheduling policy of each thread, by name."""
    return {read(f"/proc/{pid}/task/{task}/comm").strip(): os.sched_getscheduler(int(task))
            for task in os.listdir(f"/proc/{pid}/task")}


class Service:
    """`joybridge run` with a config, state and socket of its own."""

    def __init__(self, config, binary=JOYBRIDGE):
        self.folder = tempfile.mkdtemp()
        os.chmod(self.folder, 0o777)
        self.config, self.state, self.socket = (f"{self.folder}/{name}" for name in ("config.toml", "state", "control"))
        self.command = [binary, "--config", self.config, "--state-dir", self.state, "--socket", self.socket]
        self.process = None
        write(self.config, config)

    def start(self, log_path=None, **options):
        with open(log_path or f"{self.folder}/log", "w") as log:
            self.process = subprocess.Popen([*self.command, "run"], stderr=log, **options)
        eventually(lambda: os.path.exists(self.socket) and self.cli("status", check=False).returncode == 0)
        time.sleep(0.2)
        return self

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.send_signal(signal.SIGTERM)
            assert self.process.wait(10) == 0, self.log()

    def close(self):
        self.stop()
        shutil.rmtree(self.folder)

    def cli(self, *arguments, **options):
        return run(*self.command, *arguments, **options)

    def status(self):
        return json.loads(self.cli("status", "--json").stdout)

    def log(self):
        return read(f"{self.folder}/log")


class RigTest(unittest.TestCase):
    """Starts with centred pots and open switches on the pins of ATARI and GAMEPORT, and must do the board no harm."""

    def setUp(self):
        wire("reset", pot(20, 50), pot(21, 50), *(f"switch {line} {line} gnd" for line in (17, 18, 27, 22, 23, 16, 26)))
        self.addCleanup(lambda: self.assertEqual(counters()["shorts"], 0))

    def service(self, config):
        service = Service(config)
        self.addCleanup(service.close)
        return service

    def freezable_disk(self, folder):
        """Mounts a file system of its own on a folder. Returns a function that freezes it until the test ends."""
        image = tempfile.NamedTemporaryFile()
        self.addCleanup(image.close)
        run("mkfs.ext4", "-qF", image.name, "8M")
        os.makedirs(folder, exist_ok=True)
        owner = os.stat(folder)
        run("modprobe", "loop")
        run("mount", "-o", "loop", image.name, folder)
        self.addCleanup(run, "umount", "--lazy", folder)
        os.chown(folder, owner.st_uid, owner.st_gid)
        self.addCleanup(run, "fsfreeze", "--unfreeze", folder, check=False)
        return lambda: run("fsfreeze", "--freeze", folder)

    def device(self, port):
        device = Device(f"joybridge {port}")
        self.addCleanup(os.close, device.fd)
        return device

    def chatter(self, switch):
        """Opens and closes a switch 20,000 times a second."""
        wire(f"chatter {switch} 25000")
        self.addCleanup(wire, f"chatter {switch} 0")

    def give_to_i2s(self, strict=False):
        """Gives GPIO18 to 21 to a sound card, through the kernel's pinmux code."""
        wire(f"strict {int(strict)}", "function fe203000.i2s 18 21")
        self.addCleanup(wire, "function none", "strict 0")

    def hold_line(self, line):
        """Makes the kernel's gpio-keys hold a line."""
        run("modprobe", "gpio_keys")
        wire(f"peer keys {line} 5")
        self.addCleanup(wire, f"peer keys {line} -1")
