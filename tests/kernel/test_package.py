"""The installed package, under systemd. JOYBRIDGE_DEB names it."""

import json
import os
import signal
import tempfile
import time

from harness import (ATARI, GAMEPORT, NOBODY, RigTest, cpu_share, eventually, in_background, learn_ends, move,
                     on_expander, policies, pot, read, request, resident_kb, run, write)
from rig import ABS_X, BTN_SOUTH, Device, counters, wire

CONFIG = "/etc/joybridge/joybridge.toml"
CALIBRATION = "/var/lib/joybridge/calibration.json"
PLAYER = {"user": "player", "group": "player", "extra_groups": []}


def unit(name):
    return run("systemctl", "show", "--value", "-p", name, "joybridge").stdout.strip()


def status():
    done = run("joybridge", "status", "--json", check=False)
    return json.loads(done.stdout) if done.returncode == 0 else {}


def journal(since):
    run("journalctl", "--sync")
    return run("journalctl", "-u", "joybridge", "-o", "cat", "--since", f"@{since:.6f}").stdout


def install():
    run("dpkg", "--force-confold", "-i", os.environ["JOYBRIDGE_DEB"])


def setUpModule():
    install()
    # A login on the first terminal, as a display manager would make.
    if run("id", "player", check=False).returncode == 0:
        return
    run("useradd", "player")
    run("systemd-run", "-p", "User=player", "-p", "PAMName=login", "-p", "TTYPath=/dev/tty1", "-p", "StandardInput=tty-force",
        "-E", "XDG_SEAT=seat0", "-E", "XDG_VTNR=1", "sleep", "infinity")
    eventually(lambda: run("loginctl", "show-seat", "seat0", "--value", "-p", "ActiveSession", check=False).stdout.strip())


class PackageTest(RigTest):
    def setUp(self):
        super().setUp()
        self.restart(ATARI + GAMEPORT)
        self.started = time.time()

    def restart(self, config):
        write(CONFIG, config)
        run("systemctl", "reset-failed")
        run("systemctl", "restart", "joybridge")
        run("udevadm", "settle")
        time.sleep(0.2)

    def assert_plays(self):
        device = self.device("one")
        for command, keys in (("close 23", {BTN_SOUTH}), ("open 23", set())):
            move(command, wait=0.03)
            self.assertEqual(device.keys(), keys)


class Games(PackageTest):
    def sdl(self, **environment):
        return json.loads(run("python3", "-", input=read("tests/kernel/sdl_probe.py"), cwd="/", env={**os.environ, **environment},
                              **PLAYER).stdout.splitlines()[-1])

    def test_sdl_jstest_and_evtest_agree(self):
        wire(pot(24, 50), pot(25, 50), pot(4, 75), "switch 13 13 gnd", "switch 5 5 3v3")
        self.restart(ATARI + '[port.pc]\ntype = "pc-gameport"\n'
                     '[port.pad]\ntype = "apple2"\noutput = "gamepad"\npins = { x = 4, button1 = 5 }\n')
        move("close 17", "close 22", "close 23", pot(20, 0), pot(24, 100), pot(25, 0), "close 13", pot(4, 150), "close 5")
        self.assertEqual(self.sdl(), {
            "joybridge one": {"axes": [1, -1], "buttons": [1, 0], "hats": 1, "triggers": [0, 0],
                              "pad": {"axes": [1, -1, 0, 0], "pressed": ["a", "dpup", "dpright"]}},
            "joybridge pc": {"axes": [-1, 0, 1, -1], "buttons": [0, 0, 0, 1], "hats": 0},
            "joybridge pad": {"axes": [1, 0], "buttons": [0, 1], "hats": 0, "triggers": [0, 0],
                              "pad": {"axes": [1, 0, 0, 0], "pressed": ["b"]}}})

        for mappings in (run("joybridge", "mappings", "--format", "sdl").stdout,
                         read("/usr/share/joybridge/joybridge-gamecontrollerdb.txt")):
            seen = self.sdl(SDL_GAMECONTROLLERCONFIG=mappings)
            self.assertEqual(seen["joybridge pc"]["pad"], {"axes": [-1, 0, 1, -1], "pressed": ["y"]})
            self.assertEqual(seen["joybridge one"]["pad"]["pressed"], ["a", "dpup", "dpright"])

        link = "/dev/input/by-id/joybridge-pc-"
        self.assertTrue(os.path.samefile(link + "event-joystick", "/dev/input/by-path/platform-joybridge-pc-event-joystick"))
        jstest = run("timeout", "1", "stdbuf", "-oL", "jstest", "--event", link + "joystick", check=False, **PLAYER).stdout
        self.assertIn("4 axes (X, Y, Rz, Throttle)", jstest)
        self.assertRegex(jstest, "(?s)number 3, value 1\n.*number 0, value -32767.*number 2, value 32767")
        evtest = run("evtest", "--query", link + "event-joystick", "EV_KEY", "BTN_TOP", check=False, **PLAYER)
        self.assertEqual(evtest.returncode, 10, "evtest's status for a key that is down")

    def test_libinput_knows_keyboards_and_pointers(self):
        self.restart(ATARI + 'output = "keyboard"\n' + GAMEPORT + 'output = "pointer"\n'
                     '[port.rat]\ntype = "atari"\nplayer = 2\noutput = "mouse"\n')
        devices = run("libinput", "list-devices").stdout
        for port, capability, link in (("one", "keyboard", "kbd"), ("pc", "pointer", "mouse"), ("rat", "pointer", "mouse")):
            self.assertRegex(devices, f"joybridge {port}\n(.+\n)*Capabilities: +{capability} *\n")
            self.assertTrue(os.path.exists(f"/dev/input/by-id/joybridge-{port}-event-{link}"))
        self.assertEqual(self.sdl(), {})

    def test_an_odd_name_stays_text(self):
        self.restart("""[port.'Zoë, "a/../b" $x']\ntype = "atari"\n""")
        self.assertTrue(os.path.exists("/dev/input/by-id/joybridge-Zoë___a____b___x-event-joystick"))
        self.device('Zoë, "a/../b" $x')


class Privileges(PackageTest):
    def test_it_is_realtime_without_being_root(self):
        pid = int(unit("MainPID"))
        self.assertNotEqual(os.stat(f"/proc/{pid}").st_uid, 0)
        self.assertRegex(read(f"/proc/{pid}/status"), r"CapBnd:\s+0+\n")
        self.assertEqual(policies(pid)["jb-timing"], os.SCHED_FIFO)
        self.assertTrue(status()["memory_locked"])
        self.assertIn("one (atari), pc (pc-gameport)", run("systemctl", "status", "joybridge").stdout)
        print(run("systemd-analyze", "security", "--threshold=20", "joybridge").stdout.splitlines()[-1])

    def test_it_may_read_the_level_register_and_never_write_to_it(self):
        def in_the_unit(script):
            pid = unit("MainPID")
            join = f"echo $$ >/sys/fs/cgroup{unit('ControlGroup')}/cgroup.procs; exec nsenter -t {pid} -m sh -c '{script}'"
            return run("sh", "-c", join, check=False).returncode

        self.addCleanup(wire, "unplug", "plug pinctrl-bcm2711")
        for label, node in (("pinctrl-rp1", "/dev/gpiomem0"), ("pinctrl-bcm2711", "/dev/gpiomem")):
            wire("unplug", f"plug {label}")
            self.restart(ATARI)
            self.assertEqual(status()["levels"], "register")
            self.assertRegex(read(f"/proc/{unit('MainPID')}/maps"), f"r--s .* {node}\n")
            self.assert_plays()
            # Not even root can open it for writing from within the unit.
            self.assertEqual(in_the_unit(f": <{node}"), 0)
            self.assertNotEqual(in_the_unit(f": >{node}"), 0)

        run("setfacl", "--remove-all", "/dev/gpiomem")
        move("unplug", wait=1)
        wire("plug pinctrl-bcm2711")
        eventually(lambda: status()["levels"] == "forbidden")
        self.assert_plays()

    def test_it_knows_a_picade_by_the_device_tree(self):
        run("mount", "-t", "tmpfs", "firmware", "/sys/firmware")
        self.addCleanup(run, "umount", "/sys/firmware")
        os.makedirs("/sys/firmware/devicetree/base/hat")
        write("/sys/firmware/devicetree/base/hat/product", "Picade X HAT\0")
        self.restart('[port.p]\ntype = "ti99"\npins = { up = 5, common = 4 }\n')
        self.assertIn("cuts the power", status()["waiting"]["cause"])
        self.assertEqual(counters()["driven"], 0)

    def test_who_may_do_what(self):
        admin = {**PLAYER, "extra_groups": ["joybridge-admin", "input", "gpio"]}
        self.assertNotEqual(run("test", "-w", "/dev/uinput", check=False, **admin).returncode, 0)
        self.assertNotEqual(run("test", "-r", self.device("one").path, check=False, **NOBODY).returncode, 0)
        self.assertEqual(run("joybridge", "recenter", check=False, **PLAYER).returncode, 1)
        run("joybridge", "recenter", **admin)
        self.assertIn("No fault found", run("joybridge", "doctor", **PLAYER).stdout)

    def test_it_gets_the_i2c_bus_only_for_an_expander_and_even_if_the_bus_comes_late(self):
        def may_open_bus():
            run("udevadm", "settle")
            return run("test", "-w", "/dev/i2c-1", check=False, user="joybridge", group="joybridge").returncode == 0

        wire("expander 0x20 1", "contact 0x20:A4 1")
        run("modprobe", "i2c-dev")
        self.assertFalse(may_open_bus())
        run("joybridge", "setup", "--type", "atari", "--name", "far", "--pins", "0x20")
        eventually(lambda: self.device("far").keys() == {BTN_SOUTH})

        run("systemctl", "stop", "joybridge")
        run("rmmod", "i2c-dev")
        self.restart(on_expander("far", "0x20", "A"))
        self.assertEqual(status()["ports"]["far"]["expanders"], {"0x20": "no-bus"})
        run("modprobe", "i2c-dev")
        eventually(lambda: self.device("far").keys() == {BTN_SOUTH})

    def test_doctor_sees_that_the_service_has_lost_uinput(self):
        os.chmod("/dev/uinput", 0o600)
        self.addCleanup(os.chmod, "/dev/uinput", 0o660)
        self.assertIn("no permission to open /dev/uinput", run("joybridge", "doctor", check=False).stdout)

    def test_it_starts_before_uinput_is_loaded(self):
        run("systemctl", "stop", "joybridge")
        run("rmmod", "uinput")
        # What a boot does: the node is made without its module, and udev applies static_node.
        run("sh", "-c", "rm -f /dev/uinput; mknod -m 600 /dev/uinput c 10 223")
        run("systemctl", "restart", "systemd-udevd")
        eventually(lambda: run("stat", "-c", "%G %a", "/dev/uinput").stdout == "joybridge 660\n")
        self.restart(ATARI)
        self.assert_plays()


class Neighbours(PackageTest):
    def add_rule(self, name, rule):
        def apply():
            run("udevadm", "control", "--reload")
            # As at boot.
            run("setfacl", "--remove-all", "/dev/uinput")
            run("udevadm", "trigger", "--settle", "--action=add", "--name-match=uinput")

        write(f"/etc/udev/rules.d/{name}", rule + "\n")
        self.addCleanup(apply)
        self.addCleanup(os.remove, f"/etc/udev/rules.d/{name}")
        apply()

    def assert_shares_uinput(self, name, group):
        self.add_rule(name, f'KERNEL=="uinput", MODE="0660", GROUP="{group}"')
        self.restart(ATARI)
        self.assert_plays()
        run("test", "-w", "/dev/uinput", **{**PLAYER, "extra_groups": [group]})
        self.assertIn("No fault found", run("joybridge", "doctor").stdout)

    def test_retropies_uinput_rule_and_the_service_both_work(self):
        self.assert_shares_uinput("80-rpi-uinput.rules", "input")

    def test_so_does_a_rule_that_sorts_early(self):
        self.assert_shares_uinput("40-remapper.rules", "games")

    def test_doctor_names_a_rule_that_shuts_the_service_out(self):
        self.add_rule("90-strict.rules", 'KERNEL=="uinput", MODE="0600"')
        run("systemctl", "restart", "joybridge", check=False)
        self.assertIn("`sudo joybridge doctor` names the file", journal(self.started))
        run("systemctl", "stop", "joybridge")
        self.assertRegex(" ".join(run("joybridge", "doctor", check=False).stdout.split()),
                         "rule in /etc/udev/rules.d/90-strict.rules shuts it out")

    def test_the_log_names_a_pins_other_function(self):
        self.give_to_i2s()
        self.restart(ATARI)
        self.assertRegex(journal(self.started), "GPIO18 also serves I2S sound.*dtparam=i2s")


class Survival(PackageTest):
    def test_the_state_folder_is_frozen_for_25_s(self):
        self.addCleanup(run, "systemctl", "stop", "joybridge")
        freeze = self.freezable_disk("/var/lib/joybridge")
        self.restart(ATARI + GAMEPORT)
        pid = unit("MainPID")
        freeze()
        learn_ends(20)
        for _ in range(5):
            time.sleep(5)
            self.assertTrue(status()["ports"]["pc"]["connected"])
            self.assert_plays()
        run("fsfreeze", "--unfreeze", "/var/lib/joybridge")
        eventually(lambda: os.path.exists(CALIBRATION))
        self.assertEqual(unit("MainPID"), pid)

    def test_kill_9(self):
        move("close 23")
        old, held_by_a_game = unit("MainPID"), self.device("one")
        self.assertEqual(held_by_a_game.keys(), {BTN_SOUTH})
        os.kill(int(old), signal.SIGKILL)
        move("open 23", wait=2)
        self.assertRaisesRegex(OSError, "No such device", held_by_a_game.keys)
        self.assertNotIn(unit("MainPID"), (old, "0"))
        self.assertEqual(self.device("one").keys(), set())
        self.assert_plays()

    def test_a_hang_of_either_sampling_thread(self):
        for name in ("jb-timing", "jb-input"):
            old = unit("MainPID")
            thread = next(task for task in os.listdir(f"/proc/{old}/task")
                          if read(f"/proc/{old}/task/{task}/comm") == name + "\n")
            # PTRACE_SEIZE and PTRACE_INTERRUPT stop that thread alone.
            script = f"import ctypes, os; [ctypes.CDLL(None).ptrace(r, {thread}, 0, 0) for r in (0x4206, 0x4207)]\n" \
                     f"while os.WIFSTOPPED(os.waitpid({thread}, 0x40000000)[1]): pass"
            with in_background("python3", "-c", script):
                time.sleep(9)
                self.assertNotIn(unit("MainPID"), (old, "0"))
        self.assertEqual(journal(self.started).count("Watchdog timeout"), 2)
        self.assert_plays()

    def test_the_chip_vanishes_and_returns_as_a_pi_5s(self):
        pid, device = unit("MainPID"), self.device("one")
        move("close 23")
        move("unplug", wait=1)
        self.assertEqual((device.keys(), status()["ports"]["one"]["connected"]), (set(), False))
        time.sleep(8)
        move("open 23", *["decoy"] * 11, "plug pinctrl-rp1", wait=1.5)
        self.assertRegex(journal(self.started), r"reading /dev/gpiochip[1-9]\d \(pinctrl-rp1\)")
        move("close 23", pot(20, 0))
        self.assertEqual((unit("MainPID"), device.keys(), self.device("pc").axis(ABS_X).value), (pid, {BTN_SOUTH}, -32767))

    def test_a_late_chip_starts_the_service_or_is_waited_for(self):
        for start_first in (False, True):
            run("systemctl", "stop", "joybridge")
            move("unplug", wait=0.5)
            if start_first:
                run("systemctl", "start", "joybridge")
            wire("plug pinctrl-bcm2835")
            eventually(lambda: status().get("chip") == "pinctrl-bcm2835")
            self.assert_plays()

    def test_chatter_is_named_once_and_is_cheap(self):
        pid = int(unit("MainPID"))
        self.chatter(17)
        percent = cpu_share(pid, lambda: time.sleep(2))
        print(f"CPU with a line chattering at 20 kHz, and an analog stick: {percent:.1f}%")
        self.assertLess(percent, 10)
        self.assert_plays()
        self.assertEqual(journal(self.started).count("GPIO17) is chattering"), 1)


class Reloading(PackageTest):
    def test_200_reloads_grow_nothing_and_a_game_notices_none(self):
        pid, device = int(unit("MainPID")), self.device("one")
        move("close 23")
        device.events()
        sizes = []
        for count in range(220):
            extra = '[port.ti]\ntype = "ti99"\npins = { up = 4, common = 5 }\n' if count % 2 else ""
            write(CONFIG, f"{ATARI}{GAMEPORT}deadzone = {count % 50}\n{extra}")
            if count % 20 == 0:
                run("systemctl", "reload", "joybridge")
            else:
                self.assertEqual(request("/run/joybridge/control", "reload"), {})
            if count in (19, 219):
                time.sleep(1)
                sizes.append((len(os.listdir(f"/proc/{pid}/fd")), resident_kb(pid)))
        print("descriptors and kB before and after 200 reloads:", sizes)
        self.assertEqual(sizes[0][0], sizes[1][0])
        self.assertLessEqual(sizes[1][1], sizes[0][1] * 1.01)
        self.assertEqual((device.events(), device.keys()), ([], {BTN_SOUTH}))

    def test_a_bad_config_is_refused_and_is_no_restart_loop(self):
        write(CONFIG, '[port.one]\ntype = "atary"\n')
        self.assertNotEqual(run("systemctl", "reload", "joybridge", check=False).returncode, 0)
        self.assert_plays()
        self.assertIn('Did you mean "atari"?', journal(self.started))

        restarted = time.time()
        run("systemctl", "restart", "joybridge", check=False)
        time.sleep(5)
        self.assertEqual((unit("ActiveState"), journal(restarted).count("unknown type")), ("failed", 1))


class Upgrading(PackageTest):
    def test_the_first_releases_config_stays_although_nobody_edited_it(self):
        """That release shipped it as a conffile, with a port."""
        run("dpkg", "--purge", "joybridge")
        self.addCleanup(install)
        with tempfile.TemporaryDirectory() as old:
            run("mkdir", "-p", f"{old}/tree/DEBIAN", f"{old}/tree/etc/joybridge")
            write(f"{old}/tree/DEBIAN/control",
                  "Package: joybridge\nVersion: 0.1.0\nArchitecture: all\nMaintainer: -\nDescription: -\n")
            write(f"{old}/tree/DEBIAN/conffiles", CONFIG + "\n")
            write(f"{old}/tree{CONFIG}", read("tests/formats/config-1.toml"))
            run("dpkg-deb", "--build", f"{old}/tree", f"{old}/old.deb")
            run("dpkg", "-i", f"{old}/old.deb")
        install()
        self.assertEqual(status()["ports"]["player1"]["pins"], {"up": 17, "down": 18, "left": 27, "right": 22, "fire": 23})

    def test_an_upgrade_keeps_everything_and_removal_leaves_nothing_running(self):
        learn_ends(20)
        run("joybridge", "recenter")
        pid, high = unit("MainPID"), status()["ports"]["pc"]["analog"]["x"]["high_us"]
        install()
        self.assertNotEqual(unit("MainPID"), pid)
        self.assertEqual(read(CONFIG), ATARI + GAMEPORT)
        self.assertAlmostEqual(status()["ports"]["pc"]["analog"]["x"]["high_us"], high, delta=2)

        self.addCleanup(install)
        run("dpkg", "-r", "joybridge")
        time.sleep(1)
        self.assertEqual(run("pgrep", "-ax", "joybridge", check=False).stdout, "")
        self.assertEqual((Device.find("joybridge"), counters()["driven"], os.path.exists(CALIBRATION)), (None, 0, True))
