"""Checks the board itself through the raw GPIO interface: rig run python3 /rig/selftest.py"""

import contextlib
import fcntl
import glob
import os
import select
import struct
import time

from rig import MS, US, counters, play, wire

INPUT, OUTPUT, OPEN_DRAIN, PULL_UP, NO_BIAS = 1, 2, 8, 32, 128
# Charge time to 1.6 V with 10 nF after a discharge through 510 ohm, from ngspice 39.
SPICE_US = {12_200: 75.93, 52_200: 341.16, 102_200: 672.80, 152_200: 1004.44}


class Line:
    def __init__(self, offset, flags, level=1, chip="/dev/gpiochip1"):
        request = bytearray(struct.pack("64II64B32sIi", offset, *[0] * 63, flags, level, *[0] * 63, b"selftest", 1, 0))
        with open(chip) as file:
            fcntl.ioctl(file, 0xC16CB403, request)
        self.fd = struct.unpack_from("i", request, 360)[0]

    def get(self):
        return fcntl.ioctl(self.fd, 0xC040B408, bytes(64))[0]

    def set(self, level):
        fcntl.ioctl(self.fd, 0xC040B409, bytes([level]) * 64)

    def time_to_rise_us(self):
        start = time.monotonic_ns()
        while not self.get():
            pass
        return (time.monotonic_ns() - start) / US


def rc_matches_spice():
    line = Line(20, OUTPUT | OPEN_DRAIN | NO_BIAS)
    for ohms, expected in SPICE_US.items():
        wire(f"pot 20 {ohms} 10000")
        times = []
        for _ in range(21):
            line.set(0)
            time.sleep(0.001)
            line.set(1)
            times.append(line.time_to_rise_us())
        assert -3 < sorted(times)[10] - expected < 10, (ohms, sorted(times))  # one Python loop is about 6 us


def diodes_stop_ghosts():
    up, left = Line(17, INPUT | PULL_UP), Line(27, INPUT | PULL_UP)
    Line(5, OUTPUT | OPEN_DRAIN, level=0)
    for diode, ghost in (("", True), ("diode", False)):
        wire("reset", f"switch 0 17 5 {diode}", f"switch 1 17 6 {diode}", f"switch 2 27 6 {diode}",
             "close 0", "close 1", "close 2")
        time.sleep(0.001)
        assert (up.get(), left.get()) == (0, 0 if ghost else 1)


def shorts_and_floating_lines_are_counted():
    Line(22, OUTPUT, level=1)
    wire("switch 0 22 gnd", "close 0")
    Line(23, INPUT | NO_BIAS).get()
    assert (counters()["shorts"], counters()["floating_reads"]) == (1, 1)


def a_released_line_rises_late():
    sense, common = Line(24, INPUT | PULL_UP), Line(25, OUTPUT | OPEN_DRAIN, level=0)
    wire("settle 200000", "switch 0 24 25", "close 0")
    common.set(1)
    assert 190 < (took := sense.time_to_rise_us()) < 210, took


def a_one_shot_ignores_triggers_while_it_runs():
    out, trigger = Line(12, INPUT | PULL_UP), Line(13, OUTPUT)
    wire("settle 0", "oneshot 0 13 12", "width 0 3000000")
    start = time.monotonic_ns()
    trigger.set(0)
    trigger.set(1)
    time.sleep(0.001)
    trigger.set(0)
    out.time_to_rise_us()
    assert abs(time.monotonic_ns() - start - 3 * MS) < 30 * US


def a_pad_counts_selects_and_times_out():
    up, left = Line(9, INPUT | PULL_UP), Line(11, INPUT | PULL_UP)
    select_line = Line(8, OUTPUT | OPEN_DRAIN | PULL_UP)
    wire("pad 6 8 9 10 11 14 15 18", "press 256")  # Z, which pin 1 shows at the sixth edge
    seen = []
    for level in (0, 1) * 3:
        select_line.set(level)
        seen.append((up.get(), left.get()))
    assert seen == [(1, 0), (1, 1), (1, 0), (1, 1), (0, 0), (0, 1)], seen
    time.sleep(0.002)
    assert up.get() == 1


def edges_interrupt_on_time():
    wire("switch 0 16 gnd")
    request = bytearray(struct.pack("III32si", 16, INPUT | PULL_UP, 3, b"selftest", 0))
    with open("/dev/gpiochip1") as file:
        fcntl.ioctl(file, 0xC030B404, request)
    fd = struct.unpack_from("i", request, 44)[0]
    time.sleep(0.01)
    while select.select([fd], [], [], 0)[0]:
        os.read(fd, 16)
    start = play([(0, "close 0"), (MS, "open 0")])
    (fell, falling), (rose, rising) = (struct.unpack("QI4x", os.read(fd, 16)) for _ in range(2))
    assert (falling, rising) == (2, 1) and 0 < fell - start < 10 * US and 10 * US < rose - start - MS < 20 * US
    os.close(fd)


def a_fall_dips_a_coupled_line():
    neighbour, common = Line(4, INPUT | PULL_UP), Line(6, OUTPUT | OPEN_DRAIN)
    wire("crosstalk 6 4 300000")
    common.set(0)
    assert 280 < (took := neighbour.time_to_rise_us()) < 310, took


def regular_interrupts_leave_no_long_gap():
    wire("interrupts 500000 50000")
    times = [time.monotonic_ns() for _ in range(100_000)]
    pauses = [(before, after) for before, after in zip(times, times[1:]) if after - before > 50 * US]
    # Python's own work can make a pause that spans two interrupts, so it is the quiet times that are measured.
    quiet = [later[0] - earlier[1] for earlier, later in zip(pauses, pauses[1:])]
    assert len(quiet) > 10 and max(quiet) < 500 * US, quiet


def the_slow_clock_goes_in_steps():
    wire("clock 1500")
    times = [time.monotonic_ns() for _ in range(50)]
    assert all((after - before) % US == 0 and after > before for before, after in zip(times, times[1:])), times


def only_a_strict_controller_keeps_a_pin_for_its_function():
    wire("function fe203000.i2s 19 19", "strict 1")
    with contextlib.suppress(OSError):
        Line(19, INPUT)
    assert counters()["muxed"] == 1 << 19
    wire("strict 0")
    Line(19, INPUT)
    assert counters()["muxed"] == 0


def the_chip_comes_back_under_another_number():
    wire("unplug", *["decoy"] * 10, "plug pinctrl-rp1", "switch 0 4 gnd", "close 0")
    newest = max(glob.glob("/dev/gpiochip??"))
    assert Line(4, INPUT | PULL_UP, chip=newest).get() == 0


# At an ordinary priority, another task can take the core in the middle of a measurement.
os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
for check in (rc_matches_spice, diodes_stop_ghosts, shorts_and_floating_lines_are_counted, a_released_line_rises_late,
              a_one_shot_ignores_triggers_while_it_runs, a_pad_counts_selects_and_times_out, edges_interrupt_on_time,
              a_fall_dips_a_coupled_line, the_slow_clock_goes_in_steps, only_a_strict_controller_keeps_a_pin_for_its_function,
              regular_interrupts_leave_no_long_gap, the_chip_comes_back_under_another_number):
    wire("reset")
    check()
    print("ok", check.__name__)
