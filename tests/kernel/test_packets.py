"""The commands, with sticks that send packets."""

import json
import subprocess

from harness import SLOW_BOARD, RigTest, eventually, move
from peers import STICKS, with_joybridge
from rig import wire


class Packets(RigTest):
    def test_doctor_knows_each_stick_and_a_recording_of_it_replays(self):
        for name, found in (("GamePad, 3-bit", "sidewinder-gamepad"), ("3D Pro, 1-bit", "sidewinder-3d-pro"),
                            ("Force Feedback Pro, 3-bit", "sidewinder-precision-pro"), ("GamePad Pro", "gravis-gamepad-pro")):
            with self.subTest(name), with_joybridge(STICKS[name]) as (service, _):
                self.assertRegex(service.cli("status").stdout, rf"{found}  \d+ packets")
                recording = f"{service.folder}/recording"
                with subprocess.Popen([*service.command, "record", recording], stderr=subprocess.PIPE) as recorder:
                    recorder.stderr.readline()
                    move(wait=0.05)
                    for command in list(STICKS[name].controls.values())[4]:
                        move(command, wait=0.05)
                    recorder.terminate()
                self.assertRegex(service.cli("replay", recording).stdout, r"(?s)(BTN_\w+)=1.*\1=0.*the same as")
                self.assertIn(f"a {found} answers", service.cli("doctor", check=False).stdout)

    def test_another_stick_is_named(self):
        with with_joybridge(STICKS["GamePad, 1-bit"]) as (service, _):
            wire("sidewinder 3d-pro 3 20 16 26 12 13")
            self.assertIn("another kind of stick answers: sidewinder-3d-pro", service.cli("doctor", check=False).stdout)

    def test_a_slow_board_says_so_and_sends_nothing(self):
        for name in ("Precision Pro, 3-bit", "GamePad Pro"):
            with self.subTest(name), with_joybridge(STICKS[name]) as (service, device):
                self.assertEqual(set(json.loads(service.cli("selftest", "--json").stdout)["packets"].values()), {True})
                move(*SLOW_BOARD, wait=0.3)
                device.forget()
                for press, _ in STICKS[name].controls.values():
                    move(press, wait=0.05)
                self.assertEqual(device.events(), [])
                eventually(lambda: "reads its pins too slowly" in service.log())
                self.assertIn("reads its pins too slowly", service.cli("doctor", check=False).stdout)
                self.assertEqual(service.cli("selftest").stdout.count("this board is too slow for it"), 2)
