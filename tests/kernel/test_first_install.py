"""A first owner's steps, under systemd. JOYBRIDGE_DEB names the package. These also run on the arm64 kernel."""

import glob
import json
import os

from harness import RigTest, eventually, move, read, run
from rig import BTN_SOUTH, counters


class FirstInstall(RigTest):
    def test_from_install_through_a_press_to_purge(self):
        self.give_to_i2s()
        self.addCleanup(run, "dpkg", "--purge", "joybridge")
        self.assertIn("joybridge setup", run("scripts/install", os.environ["JOYBRIDGE_DEB"]).stdout)
        eventually(lambda: "Waiting for a first port" in run("systemctl", "status", "joybridge").stdout, 30)
        self.assertEqual((counters()["muxed"], counters()["reads"]), (0b1111 << 18, 0))
        self.assertTrue(json.loads(run("joybridge", "selftest", "--json").stdout)["realtime"])

        run("joybridge", "setup", "--type", "atari")
        device = self.device("player1")
        move("close 23")
        eventually(lambda: device.keys() == {BTN_SOUTH})
        self.assertEqual(counters()["muxed"], 0b1111 << 18)
        pid = run("systemctl", "show", "--value", "-p", "MainPID", "joybridge").stdout.strip()
        self.assertRegex(read(f"/proc/{pid}/status"), r"(?s)Uid:\s+[1-9].*CapBnd:\s+0+\n.*Seccomp:\s+2")
        self.assertEqual(run("systemctl", "show", "--value", "-p", "NRestarts", "joybridge").stdout, "0\n")

        run("joybridge", "setup", "--type", "atari")
        self.assertEqual(len(glob.glob("/etc/joybridge/*.bak*")), 2)
        run("dpkg", "--purge", "joybridge")
        self.assertFalse(os.path.exists("/etc/joybridge") or os.path.exists("/var/lib/joybridge"))
