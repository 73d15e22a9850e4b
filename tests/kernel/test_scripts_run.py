"""scripts/run, which starts joybridge from a checkout."""

import os
import subprocess

from harness import RigTest, move, run
from rig import BTN_SOUTH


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
