"""What an owner does with the portable build, on any system. JOYBRIDGE_ARCHIVE names the archive."""

import json
import os
import signal

from harness import eventually, move, pot, read, run, write
from rig import BTN_SOUTH, Device, wire

ARCHIVE = os.environ["JOYBRIDGE_ARCHIVE"]


def service_pids():
    return [int(pid) for pid in run("pgrep", "-f", "^/.*/joybridge run$", check=False).stdout.split()]


def plays():
    device = Device("joybridge player1")
    for command, keys in (("close 23", {BTN_SOUTH}), ("open 23", set())):
        wire(command)
        eventually(lambda: device.keys() == keys)
    os.close(device.fd)


class System:
    """A stand-in says how it is made and how its owner logs in. The two halves of the journey have a reboot between them."""

    root = ""  # Where this program sees the stand-in's files.
    home = settings = None
    shared_files = {}  # What other programs have in files that the installer changes too.
    runs_as_root = True
    never_says = ("sudo", "systemctl", "/boot/firmware")
    start_command = "systemctl start joybridge"
    boot_config = "/boot/config.txt"

    def shell(self, command, **options):
        raise NotImplementedError

    def install(self, *arguments, **options):
        """The archive is unpacked in the home folder, from which nothing may be run on some systems."""
        installer = " ".join(("sh joybridge-*-*/install.sh", *arguments))
        return self.shell(f"cd {self.home} && tar -xzf archive.tar.gz && {installer}", **options)

    def uninstall(self):
        self.install("--uninstall")

    def prepare(self):
        run("cp", ARCHIVE, f"{self.root}{self.home}/archive.tar.gz")
        for path, text in self.shared_files.items():
            write(self.root + path, text)

    def wire(self):
        wire("reset", "switch 0 0 gnd", "switch 23 23 gnd", pot(20, 50), pot(21, 50))

    def status(self):
        return json.loads(self.shell("joybridge status --json").stdout)

    def centre(self):
        """The centre that a person has set, if any."""
        axis = self.status()["ports"]["player2"]["analog"]["x"]
        return round(axis["centre_us"], -2) if axis["origins"]["centre"] == "set" else None

    def before_the_reboot(self):
        self.wire()
        self.prepare()
        said = self.install().stdout
        assert "joybridge setup" in said, said
        said += self.shell("joybridge setup --type atari --output gamepad").stdout
        said += self.shell("joybridge setup --type pc-gameport --pins x=20,y=21 --capacitor 10 --output gamepad").stdout
        plays()
        move(pot(20, 58), wait=0.5)
        said += self.shell("joybridge recenter").stdout
        assert "only until" not in said and not [word for word in self.never_says if word in said], said

    def after_the_reboot(self):
        self.wire()
        plays()
        status = self.status()
        assert status["config"] == f"{self.settings}/joybridge.toml" and status["realtime"], status
        assert self.centre() == 400 and os.path.exists("/dev/i2c-1")
        pid, = service_pids()
        assert (os.stat(f"/proc/{pid}").st_uid == 0) == self.runs_as_root
        self.shell("joybridge doctor")

        os.kill(pid, signal.SIGKILL)
        eventually(lambda: service_pids() not in ([], [pid]) and self.shell("joybridge status", check=False).returncode == 0)
        plays()

        config, crashed = read(f"{self.root}{self.settings}/joybridge.toml"), service_pids()
        self.install()
        plays()
        assert len(service_pids()) == 1 and service_pids() != crashed and self.centre() == 400
        for path, text in self.shared_files.items():
            assert read(self.root + path).count("joybridge begins") == 1 and text.split("\n", 1)[1] in read(self.root + path)

        self.check_links()
        self.check_backup()
        self.check_advice()
        self.uninstall()
        assert not service_pids() and not Device.find("joybridge")
        assert self.shell("command -v joybridge", check=False).returncode != 0
        assert read(f"{self.root}{self.settings}/joybridge.toml") == config
        assert {path: read(self.root + path) for path in self.shared_files} == self.shared_files

    def check_links(self):
        eventually(lambda: os.path.exists("/dev/input/by-path/platform-joybridge-player1-event-joystick"))

    def check_backup(self):
        """The sample is the one that the package's tests restore too."""
        self.shell(f"joybridge backup {self.home}/saved.txt && joybridge rename player2 other", timeout=30)
        run("cp", "tests/formats/backup-1.txt", f"{self.root}{self.home}/sample.txt")
        self.shell(f"joybridge restore {self.home}/sample.txt", timeout=30)
        assert list(self.status()["ports"]) == ["p"]
        self.shell(f"joybridge restore {self.home}/saved.txt", timeout=30)
        plays()
        assert self.centre() == 400

    def check_advice(self):
        """The command that joybridge names for starting the service must work."""
        self.shell(self.start_command.replace(" start", " stop"))
        said = self.shell("joybridge status", check=False).stdout
        assert f"`{self.start_command}`" in said, said
        self.shell(self.start_command)
        plays()

        wire("function fe203000.i2s 18 19")
        self.shell("""printf '[port.p]\\ntype = "atari"\\npins = { up = 19 }\\n' >/tmp/sound.toml""")
        said = self.shell("joybridge check /tmp/sound.toml").stdout
        wire("function none")
        assert f"from {self.boot_config} " in said, said
