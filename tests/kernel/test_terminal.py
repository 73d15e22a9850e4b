"""calibrate and monitor, driven through a real terminal, and doctor with planted faults."""

import os
import signal
import subprocess
import time

from harness import ATARI, GAMEPORT, RigTest, eventually, in_background, move, pot, run, write
from rig import MS, Device, counters, play, wire
from terminal import TerminalTest


class Calibrate(TerminalTest):
    def walk_through(self, service, low, high, nanofarads=10):
        self.open_terminal(service, "calibrate", "pc")
        self.answer("rests at its centre")
        self.expect("to every end")
        for kilohms in (low, high, 50):
            move(pot(20, kilohms, nanofarads), pot(21, kilohms, nanofarads))
        self.answer("to every end")

    def test_a_stick_of_short_travel_gets_its_full_range(self):
        service = self.service(GAMEPORT).start()
        self.walk_through(service, 20, 80)
        self.expect("Calibration saved. exit status 0")
        self.assertNotIn("too small", self.screen())
        move(pot(20, 80), pot(21, 20))
        self.assertEqual(service.status()["ports"]["pc"]["axes"], {"x": 32767, "y": -32767})


class Monitor(TerminalTest):
    FOUR_PORTS = (ATARI + GAMEPORT + '[port.timex]\ntype = "ts2068"\nplayer = 2\n'
                  '[port.ti]\ntype = "ti99"\npins = { up = 4, common = 24 }\n')

    def test_it_fits_follows_the_sticks_and_survives_a_resize(self):
        self.open_terminal(self.service(self.FOUR_PORTS).start(), "monitor")
        for text in ("register14=255", "cru=248", "noise", "q quits. Reading"):
            self.expect(text)
        move("close 17", "close 27", "close 23")
        self.expect("[fire]")
        self.assertTrue(self.screen().splitlines()[1].startswith("|O "))
        self.assertIn("[32m", self.screen("-e"))
        for width, height, text in ((30, 6, "arrows scroll"), (120, 50, "cru=248")):
            self.tmux("resize-window", "-x", str(width), "-y", str(height))
            self.expect(text)
        self.tmux("send-keys", "q")
        self.expect("exit status 0")

    def test_a_diagnosis_is_whole_in_80_columns(self):
        wire(pot(20, 50, 0.02))
        self.open_terminal(self.service(GAMEPORT).start(), "monitor")
        self.expect("charges at once")
        self.assertIn("no capacitor, or no wire at all",
                      " ".join(" ".join(line[14:] for line in self.screen().splitlines()).split()))

    def test_it_names_hum(self):
        wire("hum 20 50000 15")
        self.open_terminal(self.service(GAMEPORT).start(), "monitor")
        self.expect("x has 50 Hz hum")

    def test_no_color(self):
        wire("close 23")
        self.open_terminal(self.service(ATARI).start(), "monitor", environment=["NO_COLOR=1"])
        self.expect("[fire]")
        self.assertNotRegex(self.screen("-e"), r"\[3[0-7]m")

    def test_piped_it_prints_plain_lines(self):
        service = self.service(ATARI).start()
        with in_background(*service.command, "monitor", stdout=subprocess.PIPE, text=True) as monitor:
            self.assertEqual(monitor.stdout.readline(), "one: x=0 y=0\n")
            wire("close 22", "close 23")
            self.assertEqual(monitor.stdout.readline(), "one: x=32767 y=0 [fire]\n")
            # It ends by itself when its reader has gone.
            monitor.stdout.close()
            monitor.wait(10)


class Doctor(RigTest):
    def assert_finds(self, service, *findings):
        done = service.cli("doctor", check=False)
        self.assertEqual(done.returncode, 1, done.stdout)
        for finding in findings:
            self.assertRegex(done.stdout, f"FAULT .*{finding}.*\n {{7}}\\S")
        self.assertEqual(done.stdout.count("FAULT"), len(findings), done.stdout)

    def test_a_sound_rig_has_no_fault(self):
        service = self.service(ATARI + GAMEPORT)
        self.assertIn("No fault found", service.cli("doctor").stdout)
        self.assertEqual(counters()["driven"], 0)
        self.assertIn("No fault found", service.start().cli("doctor").stdout)

    def test_wiring_faults_with_and_without_the_service(self):
        wire("close 17", pot(20, None), pot(21, 50, 0.02))
        service = self.service(ATARI + GAMEPORT)
        faults = (r"up \(GPIO17\) is stuck on", r"x \(GPIO20\) never charges", r"y \(GPIO21\).*no capacitor")
        self.assert_finds(service, *faults)
        self.assert_finds(service.start(), *faults)

    def test_one_cause_is_given_for_many_faults(self):
        wire(*(f"close {line}" for line in (17, 18, 27, 22, 23)), pot(20, None), pot(21, None))
        self.assert_finds(self.service(ATARI + GAMEPORT), "one: every switch is stuck on", "pc: none of its axes")

    def test_being_cut_short_leaves_no_pin_driven(self):
        service = self.service('[port.ti]\ntype = "ti99"\n')
        for cut_short in (lambda: doctor.send_signal(signal.SIGINT), lambda: doctor.stdout.close()):
            with in_background(*service.command, "doctor", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as doctor:
                eventually(lambda: counters()["driven"])
                cut_short()
                doctor.wait()
            self.assertEqual(counters()["driven"], 0)
            self.assertNotEqual(doctor.returncode, 0)

    def test_a_capacitor_that_comes_off_later(self):
        service = self.service(GAMEPORT).start()
        move(pot(20, 50, 0.01))
        self.assertEqual(service.status()["ports"]["pc"]["axes"]["x"], 0)
        self.assert_finds(service, r"x \(GPIO20\).*no capacitor")

    def test_dirt_and_hum_are_named_with_their_remedies(self):
        service = self.service(GAMEPORT).start()
        wire("dirt 20 50000000 90000", "hum 21 60000 15")
        play((step * 4 * MS, pot(20, abs(step - 100) / 2)) for step in range(201))
        time.sleep(1)
        for command in ("status", "doctor"):
            self.assertRegex(" ".join(service.cli(command).stdout.split()),
                             r"x \S* ?has a dirty track.*contact cleaner.* y \S* ?has 60 Hz hum of 1.\d%.*mains")

    def test_a_pedal_is_named_as_a_cause(self):
        wire(pot(21, 95))
        service = self.service(GAMEPORT).start()
        for kilohms in (5, 95):
            move(pot(21, kilohms), wait=0.6)
        self.assertRegex(" ".join(service.cli("doctor").stdout.split()), "If y is a pedal.*sudo joybridge setup pc")

    def test_a_capacitor_that_is_ten_times_too_large(self):
        wire(pot(20, 50, 100))
        found = " ".join(self.service(GAMEPORT).start().cli("doctor", check=False).stdout.split())
        self.assertRegex(found, r"FAULT pc: x \(GPIO20\) charges about 1[01] times too slowly .* capacitor is 100 nF")

    def test_a_mouse_whose_shifters_have_no_supply(self):
        service = self.service('[port.p]\ntype = "atari-trakball"\n').start()
        move("close 17", "close 22")
        self.assertIn("No fault found", service.cli("doctor").stdout)
        wire("close 18", "close 27", "close 23")
        time.sleep(0.1)
        self.assertIn("every line is low", service.cli("doctor", check=False).stdout)

    def test_pads_that_do_not_answer_and_keypads(self):
        wire("reset")
        for kind in ("saturn", "pc-engine"):
            self.assert_finds(self.service(f'[port.p]\ntype = "{kind}"\n'), "no pad answers")
        self.assertIn("No fault found", self.service('[port.p]\ntype = "coleco"\n').cli("doctor").stdout)
        wire("switch 24 24 gnd", "close 24")
        self.assert_finds(self.service('[port.p]\ntype = "intellivision"\n'), r"line7 \(GPIO24\) is stuck on")

    def test_chatter(self):
        service = self.service(ATARI).start()
        self.chatter(23)
        self.assert_finds(service, r"fire \(GPIO23\) is chattering")

    def test_a_held_pin(self):
        self.hold_line(22)
        self.assert_finds(self.service(ATARI), "GPIO22 is held by")

    def test_no_chip(self):
        self.assert_finds(self.service('chip = "pinctrl-rp1"\n' + ATARI), "no GPIO chip is labelled")

    def test_no_uinput(self):
        os.rename("/dev/uinput", "/dev/hidden")
        self.addCleanup(os.rename, "/dev/hidden", "/dev/uinput")
        self.assert_finds(self.service(ATARI), "cannot open /dev/uinput")

    def test_no_permission(self):
        done = self.service(ATARI).cli("doctor", check=False, user="nobody")
        self.assertRegex(done.stdout, "(?s)FAULT .*permission denied on .*gpiochip1.*FAULT .*uinput: Permission denied")

    def test_udev_does_not_call_it_a_joystick(self):
        write("/etc/udev/rules.d/99-test.rules", 'SUBSYSTEM=="input", ENV{ID_INPUT_JOYSTICK}=""\n')
        self.addCleanup(run, "udevadm", "control", "--reload")
        self.addCleanup(os.remove, "/etc/udev/rules.d/99-test.rules")
        run("udevadm", "control", "--reload")
        self.assert_finds(self.service(ATARI), "udev does not mark")
        self.assertIsNone(Device.find("joybridge"))
