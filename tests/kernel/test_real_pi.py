"""What a real Pi and its other software do to joybridge."""

import fcntl
import json
import os
import re
import struct
import subprocess
import time

import measure
from harness import (ATARI, GAMEPORT, NOBODY, SLOW_BOARD, TI_PAIR, RigTest, cpu_share, eventually, move, pot, read, request, run,
                     write)
from rig import ABS_X, BTN_SOUTH, counters, wire
from terminal import TerminalTest

I2S_PINS = 0b1111 << 18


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


class OtherFunctions(TerminalTest):
    def test_setup_proposes_no_pin_of_a_sound_card(self):
        for strict in (False, True):
            self.give_to_i2s(strict)
            service = self.service("")
            for arguments in (["atari"], ["pc-gameport", "--player", "2"]):
                service.cli("setup", "--type", *arguments)
            service.cli("setup", "--type", "apple2", "--name", "player2", "--replace")
            self.assertNotRegex(service.cli("check").stdout, "GPIO(18|19|20|21)")
            self.assertEqual(counters()["muxed"], I2S_PINS)

    def test_setup_proposes_no_pin_that_was_left_an_output_on_a_pi_5(self):
        self.addCleanup(wire, "unplug", "plug pinctrl-bcm2711")
        wire("unplug", "plug pinctrl-rp1")
        # Like the firmware, this leaves GPIO17 an output that nobody holds.
        handle = bytearray(struct.pack("64II64B32sIi", 17, *[0] * 63, 2, *[0] * 64, b"test", 1, 0))
        with open("/dev/" + re.search(r"(\w+) .pinctrl-rp1", run("gpiodetect").stdout)[1]) as chip:
            fcntl.ioctl(chip, 0xC16CB403, handle)  # GPIO_GET_LINEHANDLE_IOCTL
        os.close(struct.unpack_from("i", handle, 360)[0])
        service = self.service("")
        service.cli("setup", "--type", "atari")
        self.assertNotIn("GPIO17", service.cli("check").stdout)

    def test_learning_probes_no_such_pin(self):
        self.give_to_i2s()
        wire("function firmware 12 13")
        self.open_terminal(self.service(""), "setup", "--type", "atari", "--learn")
        self.expect("Push up:")
        self.assertEqual(counters()["muxed"], I2S_PINS | 0b11 << 12)

    def test_a_config_that_names_one_is_told_and_still_runs(self):
        told = r"(?s)GPIO18 also serves I2S sound \(fe203000.i2s\).*dtparam=i2s=on"
        for strict in (False, True):
            self.give_to_i2s(strict)
            service = self.service(ATARI)
            self.assertRegex(service.cli("check").stdout, told)
            self.assertRegex(service.cli("doctor", check=False).stdout, told)
            self.assertEqual(counters()["muxed"], I2S_PINS)
            service.start()
            self.assertRegex(service.log(), told)
            self.assertRegex(service.cli("doctor", check=False).stdout, told)
            move("close 23", "close 18")
            self.assertEqual(service.status()["ports"]["one"]["closed"], ["fire"] if strict else ["down", "fire"])
            move("open 23", "open 18")
            service.stop()

    def test_a_config_with_no_port_waits_for_one(self):
        service = self.service(read("data/joybridge.toml")).start()
        self.assertIn("joybridge setup", service.cli("status").stdout)
        self.assertNotIn("joybridge", run("gpioinfo").stdout)
        service.cli("setup", "--type", "pc-gameport")
        time.sleep(0.3)
        move(pot(20, 0))
        self.assertEqual(self.device("player1").axis(ABS_X).value, -32767)


class SlowBoard(RigTest):
    def test_the_first_axis_of_a_round_is_not_taken_for_interrupted(self):
        wire(*SLOW_BOARD)
        self.addCleanup(wire, "reset")
        service = self.service(GAMEPORT).start()
        time.sleep(2)
        x = service.status()["ports"]["pc"]["analog"]["x"]
        self.assertLess(x["rejected_samples"], x["samples"] / 10)


class Selftest(RigTest):
    def result(self, service, *arguments):
        return json.loads(service.cli("selftest", "--json", *arguments).stdout)

    def test_it_gives_the_rigs_known_figures(self):
        self.addCleanup(wire, "reset")
        self.give_to_i2s()
        service = self.service("").start()
        quick = self.result(service)
        self.assertTrue(quick["in_service"] and quick["realtime"])
        # The rig reads two lines in 1.5 µs, with one system call.
        self.assertTrue(0.75 < quick["read_us"] - quick["clock_us"] < 1.5, quick)
        self.assertLess(quick["lateness"]["p90_us"], 15)
        self.assertEqual(quick["capacitors"]["pc-gameport"]["capacitor_nf"], 10)

        # A sixth of the time goes in stalls of 100 to 300 µs.
        wire("stall 1000000 200000")
        self.assertTrue(150 < self.result(service)["lateness"]["p99_us"] < 330)

        wire("stall 0 0", *SLOW_BOARD)
        slow = self.result(service)
        self.assertTrue(1.5 < slow["clock_us"] < 1.5 + quick["read_us"], "the system call itself costs less than a read")
        self.assertAlmostEqual(slow["read_us"] - slow["clock_us"] - quick["read_us"], 10, delta=1)
        self.assertAlmostEqual(slow["first_read_us"] - slow["read_us"], 20, delta=2)
        self.assertEqual((counters()["ever_driven"], counters()["muxed"]), (0, I2S_PINS))

        self.assertIn("47 nF capacitor", service.cli("wiring", "pc-gameport", **NOBODY).stdout)
        self.assertIn("10 nF capacitor", service.cli("wiring", "pc-gameport", "--capacitor", "10").stdout)

    def test_setup_measures_a_slow_board_before_it_draws(self):
        wire(*SLOW_BOARD)
        self.addCleanup(wire, "reset")
        service = self.service("")
        self.assertIn("47 nF to ground", service.cli("setup", "--type", "pc-gameport", "--pins", "x=20,y=21").stdout)
        self.assertIn("capacitor_nf = 47", read(service.config))

    def test_a_jumper_times_a_switch(self):
        service = self.service(ATARI)
        self.assertRegex(service.cli("selftest").stdout, r"(?s)pins 7 and\s29.*--jumper 4,5.*A report to paste.*Read of a pin")
        self.assertIn("GPIO5 does not follow GPIO4", service.cli("selftest", "--jumper", "4,5", check=False).stdout)
        self.assertIn("GPIO17 is in use", service.cli("selftest", "--jumper", "17,5", check=False).stdout)
        wire("switch 40 4 5", "close 40")
        # The glitch time is 20 µs, and a released line takes 10 µs to rise.
        self.assertTrue(20 < self.result(service, "--jumper", "4,pin29")["switch"]["median_us"] < 57)
        self.assertEqual((counters()["ever_driven"], counters()["driven"]), (1 << 4, 0))


class Checkout(RigTest):
    def test_scripts_run_leads_into_setup_and_then_runs(self):
        service = self.service("")
        os.remove(service.config)
        # A checkout whose build is done.
        os.makedirs(f"{service.folder}/build/run/src")
        run("cp", "-r", "scripts", service.folder)
        with open(f"{service.folder}/scripts/common.sh", "a") as common:
            common.write("install_needs() { :; }\nbuild() { :; }\n")
        os.symlink(run("which", service.command[0]).stdout.strip(), f"{service.folder}/build/run/src/joybridge")
        service.process = subprocess.Popen([f"{service.folder}/scripts/run", *service.command[1:]], stdin=subprocess.PIPE,
                                           stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        with service.process.stdin as keys:
            keys.write(b"atari\n" + b"\n" * 12)
        device = self.device("player1")
        move("close 23", wait=0.5)
        self.assertEqual(device.keys(), {BTN_SOUTH})
