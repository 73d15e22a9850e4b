"""scripts/check-layers, which lint runs."""

import shutil
import subprocess
import tempfile
import unittest


class Layers(unittest.TestCase):
    def check_with(self, path, line):
        """Checks a copy of the source in which one file has one more line."""
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree("src", folder, dirs_exist_ok=True)
            with open(f"{folder}/{path}", "a") as file:
                file.write(line + "\n")
            return subprocess.run(["scripts/check-layers", folder], capture_output=True, text=True)

    def test_an_include_from_a_layer_below_passes(self):
        self.assertEqual(self.check_with("drivers/pad/pad_reader.cpp", '#include "gpio/line.hpp"').returncode, 0)

    def test_an_include_from_a_layer_above_is_named(self):
        for path, header in (("drivers/packet/packet_driver.cpp", "setup/trial.hpp"), ("model/port.cpp", "catalog/catalog.hpp"),
                             ("config/read/reader.cpp", "config/edit/free_pins.hpp")):
            done = self.check_with(path, f'#include "{header}"')
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stdout, f"src/{path}:.*{header}")
