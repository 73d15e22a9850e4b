"""The commands, with sticks that send packets."""

import json
import os
import subprocess
import time

from harness import SLOW_BOARD, RigTest, eventually, in_background, move, on_board, packets_a_second, read, run, write
from peers import STICKS, with_joybridge
from rig import BOARDS, wire


class Packets(RigTest):
    def test_doctor_knows_each_stick_and_a_recording_of_it_replays(self):
        for name, found in (("GamePad, 3-bit", "sidewinder-gamepad"), ("3D Pro, 1-bit", "sidewinder-3d-pro"),
                            ("Force Feedback Pro, 3-bit", "sidewinder-precision-pro"), ("GamePad Pro", "gravis-gamepad-pro")):
            with self.subTest(name), with_joybridge(STICKS[name]) as (service, _):
                self.assertIn(f"A {found} answers.", service.cli("status").stdout)
                recording = f"{service.folder}/recording"
                with in_background(*service.command, "record", recording, stderr=subprocess.PIPE) as recorder:
                    recorder.stderr.readline()
                    move(wait=0.05)
                    for command in list(STICKS[name].controls.values())[4]:
                        move(command, wait=0.05)
                self.assertRegex(service.cli("replay", recording).stdout, r"(?s)(BTN_\w+)=1.*\1=0.*the same as")
                self.assertIn(f"a {found} answers", service.cli("doctor", check=False).stdout)

    def test_another_stick_is_named(self):
        with with_joybridge(STICKS["GamePad, 1-bit"]) as (service, _):
            wire("sidewinder 3d-pro 3 20 16 26 12 13")
            self.assertIn("another kind of stick answers: sidewinder-3d-pro", service.cli("doctor", check=False).stdout)

    def test_a_slow_board_says_so_and_sends_nothing(self):
        for name in ("Precision Pro, 3-bit", "GamePad Pro"):
            with self.subTest(name), with_joybridge(STICKS[name], board=["gpiomem none"]) as (service, device):
                self.assertEqual(set(json.loads(service.cli("selftest", "--json").stdout)["packets"].values()), {True})
                move(*SLOW_BOARD, wait=0.3)
                device.forget()
                for press, _ in STICKS[name].controls.values():
                    move(press, wait=0.05)
                self.assertEqual(device.events(), [])
                eventually(lambda: "reads its pins too slowly" in service.log())
                self.assertIn("reads its pins too slowly", service.cli("doctor", check=False).stdout)
                self.assertEqual(service.cli("selftest").stdout.count("fails, as the pins are too slow"), 7)

    def test_on_each_pi_the_service_does_what_selftest_says(self):
        for pi in BOARDS:
            with on_board(pi) as costs:
                wire("reset", *costs)
                modes = json.loads(self.service("").cli("selftest", "--json").stdout)["packet_modes"]
                self.assertEqual(len(modes), 7)
                for name, stick in STICKS.items():
                    if name.startswith("Force"):
                        continue
                    mode, = (one for one in modes
                             if (one["model"], one["bits"]) == (stick.config.split('"')[3], 1 + 2 * ("3-bit" in name)))
                    with self.subTest(name, pi=pi), with_joybridge(stick, board=costs) as (service, _):
                        time.sleep(0.3)
                        rate = packets_a_second(service)
                        print(f"{pi}, {name}: selftest {mode['packets_a_second']}, service {rate:.0f} packets a second")
                        self.assertEqual(rate >= 30, mode["plays"])
                        if not mode["plays"]:
                            self.assertEqual(service.status()["ports"]["pad"]["link"]["lost_to"], mode["lost_to"])

    def test_doctor_and_the_log_name_interrupts_and_not_the_pins(self):
        with with_joybridge(STICKS["3D Pro, 1-bit"], board=["interrupts 500000 6000"]) as (service, _):
            self.assertRegex(service.cli("doctor", check=False).stdout, "FAULT +pad: interrupts spoil")
            self.assertNotIn("too slowly", service.log())

    def test_selftest_and_doctor_name_the_governor_and_leave_it_alone(self):
        folder = "/sys/devices/system/cpu/cpu0"
        run("mount", "-t", "tmpfs", "cpu", folder)
        self.addCleanup(run, "umount", folder)
        os.mkdir(f"{folder}/cpufreq")
        write(f"{folder}/cpufreq/scaling_cur_freq", "600000\n")
        write(f"{folder}/cpufreq/cpuinfo_max_freq", "1800000\n")
        with with_joybridge(STICKS["Precision Pro, 1-bit"], board=["stall 1500000 20000"]) as (service, _):
            for governor, advice in (("ondemand", "may be the cause.*1800 MHz.*echo performance"),
                                     ("performance", "not the cause")):
                write(f"{folder}/cpufreq/scaling_governor", governor + "\n")
                self.assertRegex(service.cli("selftest").stdout, f"Governor +{governor}, now at 600 MHz")
                self.assertRegex(" ".join(service.cli("doctor", check=False).stdout.split()),
                                 f"(being lost|interrupts spoil).*{advice}")
                self.assertEqual(read(f"{folder}/cpufreq/scaling_governor"), governor + "\n")
