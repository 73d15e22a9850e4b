"""Pins that the kernel or the firmware uses for something else, such as sound."""

import fcntl
import os
import re
import struct
import time

from harness import ATARI, move, pot, read, run
from rig import ABS_X, counters, wire
from terminal import TerminalTest

I2S_PINS = 0b1111 << 18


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

    def test_a_picade_is_told_when_the_kernel_keeps_its_left_for_the_sound(self):
        for strict in (False, True):
            self.give_to_i2s(strict)
            service = self.service('[port.one]\ntype = "arcade"\nwiring = "picade"\n').start()
            for text in (service.log(), service.cli("doctor", check=False).stdout):
                self.assertEqual(bool(re.search(r"(?s)keeps GPIO20.*free it and keep\s+the\s+sound", text)), strict, text)
                self.assertNotIn("Choose", text)
            service.stop()

    def test_a_config_with_no_port_waits_for_one(self):
        service = self.service(read("data/joybridge.toml")).start()
        self.assertIn("joybridge setup", service.cli("status").stdout)
        self.assertNotIn("joybridge", run("gpioinfo").stdout)
        service.cli("setup", "--type", "pc-gameport")
        time.sleep(0.3)
        move(pot(20, 0))
        self.assertEqual(self.device("player1").axis(ABS_X).value, -32767)
