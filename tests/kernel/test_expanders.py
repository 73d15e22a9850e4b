"""MCP23017 port expanders, on the rig's I2C bus and on the kernel's own i2c-stub."""

import contextlib
import ctypes
import fcntl
import glob
import struct
import time

import measure
from harness import ATARI, eventually, move, on_expander, read, run, write
from rig import ABS_Y, BTN_SOUTH, counters, wire
from terminal import SetupTest

IODIR, IPOL, IOCON, GPPU, GPIO = 0x00, 0x02, 0x0A, 0x0C, 0x12
STICK = on_expander("far", "0x20", "A")


def smbus(bus, address, register, value=None):
    """Reads or writes a word, as i2cget and i2cset do."""
    with contextlib.closing(open(f"/dev/i2c-{bus}", "r+b", buffering=0)) as node:
        fcntl.ioctl(node, 0x0703, address)  # I2C_SLAVE
        data = ctypes.create_string_buffer(struct.pack("H", value or 0), 34)
        fcntl.ioctl(node, 0x0720, struct.pack("BBIP", value is None, register, 3, ctypes.addressof(data)))  # I2C_SMBUS
        return struct.unpack_from("H", data)[0]


def said(done):
    return " ".join(done.stdout.split())


class Expanders(SetupTest):
    def setUp(self):
        super().setUp()
        wire("expander 0x20 1", "expander 0x21 1")

    def test_a_chip_that_was_left_as_outputs_becomes_inputs_and_no_other_is_touched(self):
        for register, value in ((IODIR, 0), (IPOL, 0xFFFF), (IOCON, 0x80)):
            smbus(1, 0x20, register, value)
        self.service(STICK).start()
        move("contact 0x20:A4 1")
        self.assertEqual((self.device("far").keys(), counters()["i2c_addresses"]), ({BTN_SOUTH}, 1 << 0x20))
        self.assertEqual([smbus(1, 0x20, register) for register in (IODIR, IPOL, GPPU)], [0xFFFF, 0, 0xFFFF])

    def test_the_kernels_stub_is_set_up_and_read(self):
        run("modprobe", "i2c-stub", "chip_addr=0x20")
        self.addCleanup(run, "rmmod", "i2c-stub")
        folder = next(path for path in glob.glob("/sys/class/i2c-dev/*") if "stub" in read(f"{path}/name"))
        bus = int(folder.rsplit("-", 1)[1])
        smbus(bus, 0x20, GPIO, 0xFFFF)
        service = self.service(f"i2c_bus = {bus}\n" + on_expander("far", "0x20", "B")).start()
        self.assertEqual([smbus(bus, 0x20, register) for register in (IODIR, GPPU)], [0xFFFF, 0xFFFF])
        smbus(bus, 0x20, GPIO, 0xFFFF ^ 0x1100)
        time.sleep(0.1)
        self.assertEqual((self.device("far").keys(), self.device("far").axis(ABS_Y).value), ({BTN_SOUTH}, -32767))
        service.stop()

    def test_a_stuck_or_slow_bus_delays_no_port_on_the_header(self):
        service = self.service(STICK + ATARI).start()
        far = self.device("far")
        for bit_time in (1_000_000, 0):
            move("contact 0x20:A4 1", f"i2c {bit_time}")
            presses = measure.button(self.device("one"), 23, presses=12)
            # Not a speed target: a press that waited for the bus would wait for 50 ms or for a second.
            self.assertEqual((presses["wrong_presses"], presses["p99_us"] < 5000), (0, True))
        self.assertEqual(far.keys(), set())
        self.assertIn("I2C bus is stuck", said(service.cli("doctor", check=False)))
        write(service.config, STICK + ATARI + "debounce_ms = 4\n")
        service.cli("reload")
        wire("i2c 10000")
        eventually(lambda: far.keys() == {BTN_SOUTH})

    def test_doctor_and_the_log_name_each_fault(self):
        for config, cause in (("i2c_bus = 9\n" + STICK, "I2C is switched off .*dtparam=i2c_arm=on"),
                              (on_expander("far", "0x25", "A"), "expander at 0x25 does not answer .*address pins")):
            service = self.service(config)
            self.assertRegex(said(service.cli("doctor", check=False)), cause)
            service.start()
            time.sleep(1.5)
            self.assertEqual(service.log().count("port expander"), 1)
            self.assertRegex(said(service.cli("doctor", check=False)), cause)
            service.stop()
        wire("contact 0x20:A2 1")
        self.assertIn("left (0x20:A2) is stuck on", said(self.service(STICK).cli("doctor", check=False)))
