"""Our models and our readers could share a mistake. The kernel's drivers have met the real things."""

import time

from harness import RigTest, move
from peers import PADS, with_joybridge, with_kernel
from rig import ABS_X, ABS_Y

TOWARDS = {"up": (0, -1), "down": (0, 1), "left": (-1, 0), "right": (1, 0)}


def seen(device):
    device.events()
    return device.keys(), tuple(round(device.axis(code).value / device.axis(code).maximum) for code in (ABS_X, ABS_Y))


class Peers(RigTest):
    def try_every_control(self, controller, device, whose):
        time.sleep(0.2)
        for name, (press, release) in controller.controls.items():
            move(press, wait=0.07)
            expected = (set(), TOWARDS[name]) if name in TOWARDS else ({controller.codes[name][whose]}, (0, 0))
            self.assertEqual(seen(device), expected, name)
            move(release, wait=0.07)
            self.assertEqual(seen(device), (set(), (0, 0)), name)

    def compare(self, controllers):
        for name, controller in controllers.items():
            with self.subTest(name, driver="kernel"), with_kernel(controller) as device:
                self.try_every_control(controller, device, 1)
            with self.subTest(name, driver="joybridge"), with_joybridge(controller) as (_, device):
                self.try_every_control(controller, device, 0)

    def test_gamecon_and_db9_see_the_same_buttons(self):
        self.compare(PADS)
