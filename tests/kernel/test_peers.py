"""Our models and our readers could share a mistake. The kernel's drivers have met the real things."""

import random
import time

from harness import RigTest, move
from peers import PADS, STICKS, with_joybridge, with_kernel
from rig import ABS_X, ABS_Y

TOWARDS = {"up": (0, -1), "down": (0, 1), "left": (-1, 0), "right": (1, 0)}
ABS_RZ, ABS_THROTTLE, ABS_HAT0X, ABS_HAT0Y = 5, 6, 16, 17
HAT = [(0, 0), (0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)]


def place(device, code):
    """From 0 to 1."""
    axis = device.axis(code)
    return (axis.value - axis.minimum) / (axis.maximum - axis.minimum)


def seen(device):
    return device.keys(), tuple(round(2 * place(device, code) - 1) for code in (ABS_X, ABS_Y))


class Peers(RigTest):
    def try_every_control(self, controller, device, whose):
        dice = random.Random(1)
        time.sleep(0.2)
        for name, (press, release) in controller.controls.items():
            move(press, wait=0.07)
            expected = (set(), TOWARDS[name]) if name in TOWARDS else ({controller.codes[name][whose]}, (0, 0))
            self.assertEqual(seen(device), expected, name)
            move(release, wait=0.07)
            self.assertEqual(seen(device), (set(), (0, 0)), name)
        for hat in range(9) if controller.ends else ():
            pose = [dice.randrange(end + 1) for end in controller.ends]
            move(f"pose {' '.join(map(str, pose))} {hat} 0", wait=0.07)
            for code, value, end in zip((ABS_X, ABS_Y, ABS_RZ, ABS_THROTTLE), pose, controller.ends):
                # The kernel holds an axis back by up to its fuzz.
                self.assertAlmostEqual(place(device, code) * end, value, delta=device.axis(code).fuzz + 0.1, msg=(code, pose))
            self.assertEqual((device.axis(ABS_HAT0X).value, device.axis(ABS_HAT0Y).value), HAT[hat])

    def compare(self, controllers):
        for name, controller in controllers.items():
            with self.subTest(name, driver="kernel"), with_kernel(controller) as device:
                self.try_every_control(controller, device, 1)
            with self.subTest(name, driver="joybridge"), with_joybridge(controller) as (_, device):
                self.try_every_control(controller, device, 0)

    def test_gamecon_and_db9_see_the_same_buttons(self):
        self.compare(PADS)

    def test_sidewinder_and_grip_know_each_stick_and_see_the_same_controls(self):
        self.compare(STICKS)
