"""The service on a system with long cables, frozen disks and late kernel modules."""

import os
import time

import measure
from harness import ATARI, GAMEPORT, TI_PAIR, RigTest, cpu_share, eventually, move, pot, read, request, run, write
from rig import BTN_SOUTH, counters, wire


class Cables(RigTest):
    def setUp(self):
        super().setUp()
        wire("reset", "switch 0 23 24 diode", "switch 1 17 24 diode",
             *(f"crosstalk {common} {line} 1100" for common in (24, 25) for line in (17, 18, 27, 22, 23)))

    def test_a_held_direction_does_not_mute_the_other_lines(self):
        self.service(TI_PAIR).start()
        move("close 1")
        self.assertEqual(measure.button(self.device("one"), 0, presses=20)["wrong_presses"], 0)

    def test_late_edges_do_not_keep_a_scan_going(self):
        wire("late 150000")
        service = self.service(TI_PAIR).start()
        move("close 0")
        move("open 0")
        reads = counters()["reads"]
        time.sleep(1)
        self.assertEqual(counters()["reads"], reads)
        self.assertEqual(service.status()["ports"]["one"]["chattering"], [])
        self.assertLess(cpu_share(service.process.pid, lambda: time.sleep(1)), 1)


class Disks(RigTest):
    def test_a_frozen_disk_under_the_state_and_the_log_stops_nothing(self):
        service = self.service(ATARI + GAMEPORT)
        freeze = self.freezable_disk(service.state)
        service.start(log_path=f"{service.state}/log")
        freeze()
        self.assertIn("disk does not answer", service.cli("recenter", check=False).stdout)
        move(pot(20, None), pot(21, None), "close 23", wait=1)
        service.cli("reload")
        self.assertFalse(service.status()["ports"]["pc"]["connected"])
        self.assertEqual(self.device("one").keys(), {BTN_SOUTH})
        run("fsfreeze", "--unfreeze", service.state)
        eventually(lambda: os.path.exists(f"{service.state}/calibration.json"))
        eventually(lambda: "no stick is plugged in" in read(f"{service.state}/log"))

    def test_a_read_only_disk_is_named(self):
        service = self.service(ATARI)
        run("mount", "--bind", "-o", "ro", service.folder, service.folder)
        self.addCleanup(run, "umount", service.folder)
        self.assertIn("disk is read-only", service.cli("rename", "one", "two", check=False).stdout)

    def test_a_config_that_cannot_be_read_yet_stops_nothing(self):
        service = self.service(ATARI).start()
        os.remove(service.config)
        os.mkfifo(service.config)
        self.assertIn("disk does not answer", service.cli("reload", check=False).stdout)
        self.assertEqual(list(request(service.socket, "status")["ports"]), ["one"])
        write(service.config, GAMEPORT)
        self.device("pc")


class Modules(RigTest):
    def test_evdev_loads_after_the_devices_exist(self):
        run("udevadm", "control", "--stop-exec-queue")
        self.addCleanup(run, "udevadm", "control", "--start-exec-queue")
        self.addCleanup(run, "modprobe", "evdev")
        run("rmmod", "evdev")
        service = self.service(ATARI).start()
        self.assertRegex(service.cli("doctor", check=False).stdout, "(?s)FAULT .*no node in /dev/input.*modprobe evdev")
        run("modprobe", "evdev")
        run("udevadm", "control", "--start-exec-queue")
        run("udevadm", "settle")
        self.assertEqual(service.status()["ports"]["one"]["device"], self.device("one").path)
        self.assertIn("udev marks", service.cli("doctor").stdout)
