"""`selftest`, and the reading of a slow board."""

import json
import time

from harness import ATARI, GAMEPORT, NOBODY, SLOW_BOARD, RigTest, move, read
from rig import counters, wire

I2S_PINS = 0b1111 << 18


class SlowBoard(RigTest):
    def test_the_first_axis_of_a_round_is_not_taken_for_interrupted(self):
        wire(*SLOW_BOARD)
        self.addCleanup(wire, "reset")
        service = self.service(GAMEPORT).start()
        time.sleep(2)
        x = service.status()["ports"]["pc"]["analog"]["x"]
        self.assertLess(x["rejected_samples"], x["samples"] / 10)


class LevelRegister(RigTest):
    def test_the_kernel_is_asked_where_the_register_is_missing_or_wrong(self):
        self.addCleanup(wire, "reset")
        for gpiomem, levels, words in (("ok", "register", "from the Pi's level register"),
                                       ("none", "no-register", "does not offer"), ("inverted", "disagrees", "other levels"),
                                       ("stuck", "disagrees", "other levels")):
            with self.subTest(gpiomem):
                wire(f"gpiomem {gpiomem}")
                service = self.service(ATARI).start()
                move("close 23")
                self.assertEqual((service.status()["levels"], service.status()["ports"]["one"]["closed"]), (levels, ["fire"]))
                move("open 23")
                for command in ("status", "doctor"):
                    self.assertIn(words, " ".join(service.cli(command).stdout.split()))
                service.stop()


class Selftest(RigTest):
    def result(self, service, *arguments):
        return json.loads(service.cli("selftest", "--json", *arguments).stdout)

    def test_it_gives_the_rigs_known_figures(self):
        self.addCleanup(wire, "reset")
        self.give_to_i2s()
        service = self.service("").start()
        quick = self.result(service)
        self.assertTrue(quick["in_service"] and quick["realtime"])
        # The rig takes 1.3 µs to read its level register, or 2.5 µs on Debian 13, whose page faults take longer.
        self.assertTrue(0.75 < quick["read_us"] - quick["clock_us"] < 3, quick)
        self.assertLess(quick["lateness"]["p90_us"], 15)
        self.assertEqual(quick["capacitors"]["pc-gameport"]["capacitor_nf"], 10)

        # A sixth of the time goes in stalls of 100 to 300 µs.
        wire("stall 1000000 200000")
        self.assertTrue(150 < self.result(service)["lateness"]["p99_us"] < 330)

        wire("stall 0 0", *SLOW_BOARD)
        mapped = self.result(service)
        self.assertEqual((quick["levels"], mapped["levels"]), ("register", "register"))
        self.assertAlmostEqual(mapped["read_us"] - mapped["clock_us"], quick["read_us"], delta=0.5)
        self.assertAlmostEqual(mapped["kernel_call_us"] - quick["kernel_call_us"] - mapped["clock_us"], 30, delta=2)

        wire("gpiomem none")
        slow = self.result(service)
        self.assertEqual(slow["levels"], "no-register")
        self.assertTrue(1.5 < slow["clock_us"] < 1.5 + quick["read_us"], "the system call itself costs less than a read")
        self.assertAlmostEqual(slow["read_us"] - slow["clock_us"] - quick["read_us"], 10, delta=1)
        self.assertAlmostEqual(slow["first_read_us"] - slow["read_us"], 20, delta=2)
        self.assertEqual((counters()["ever_driven"], counters()["muxed"]), (0, I2S_PINS))

        self.assertIn("47 nF capacitor", service.cli("wiring", "pc-gameport", **NOBODY).stdout)
        self.assertIn("10 nF capacitor", service.cli("wiring", "pc-gameport", "--capacitor", "10").stdout)

    def test_setup_measures_a_slow_board_before_it_draws(self):
        wire(*SLOW_BOARD, "gpiomem none")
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
