"""The benchmark that scripts/bench runs on the rig: bench.py JOYBRIDGE [PART...]"""

import contextlib
import dataclasses
import os
import random
import shutil
import subprocess
import sys
import time

import measure
from harness import (ATARI, GAMEPORT, SLOW_BOARD, TI_PAIR, Service, cpu_share, in_background, learn_ends, move,
                     on_board, on_expander, packets_a_second, pot, read, request, resident_kb, rolling, run)
from peers import PADS, PC_ENGINE_PADS, STICKS, WAYS, with_joybridge, with_kernel
from rig import ABS_X, BOARDS, EV_KEY, EV_REL, MS, SECOND, US, Device, cpu_ns, play, wire

BINARY = shutil.copy(sys.argv[1], "/tmp")
NO_DEAD_ZONE = GAMEPORT + "deadzone = 0\n"
FOUR_PORTS = ATARI + GAMEPORT + "".join(
    f'[port.ti{common}]\ntype = "ti99"\npins = {{ up = 4, down = 5, left = 6, right = 12, fire = 13, common = {common} }}\n'
    for common in (24, 25))
LONGEST_PACKETS = ("Precision Pro, 1-bit", "GamePad Pro")
EVERY_PAD = {**PADS, **PC_ENGINE_PADS}
#: The most that each pad may take in play, in percent, and the milliseconds between its reads.
PAD_LOADS = {"Mega Drive": (5, 2.7), "NES": (5, 3.5), "SNES": (7, 3.6), "CD32": (9.7, 3), "Saturn": (3.5, 3.5),
             **{pad: (10, 2.5) for pad in PC_ENGINE_PADS}}
#: At the period of the kernel's driver, these are only to hold their figures, in percent.
LIGHT_LOADS = {"PC Engine, 2 buttons": 0.7, "GamePad, 1-bit": 1.45, "GamePad, 3-bit": 1.05, "Precision Pro, 3-bit": 2.2}
#: For each Pi: the least positions of 200, the longest jump in milliseconds, and the least three-bit packets a second.
BOARD_TARGETS = {"zero": (140, 1.8, 0), "pi3": (190, 1.4, 120), "pi4": (190, 1.4, 120), "pi5": (190, 1.4, 120)}
missed = []


def row(name, ours, kernel="", target="", met=True):
    print(f"| {name} | {ours} | {kernel} | {target}{'' if met else ' MISSED'} |")
    if not met:
        missed.append(name)


@contextlib.contextmanager
def running(config, port, *board):
    wire("reset", *board)
    with contextlib.closing(Service(config, BINARY).start()) as service:
        device = Device(f"joybridge {port}")
        yield service, device
        os.close(device.fd)


def cpu_percent(service, work=lambda: time.sleep(10)):
    return cpu_share(service.process.pid, work)


def with_no_driver(prepare=lambda: None):
    """Returns a function that measures the load beyond that of the bare rig, with `prepare` called before each."""
    wire("reset")
    os.sync()
    time.sleep(3)
    prepare()
    undisturbed = measure.spin()
    wire("reset")

    def measured_load():
        prepare()
        return measure.load(undisturbed)

    return measured_load


def start_script(script, lead):
    """Queues a script to start `lead` ns from now, and waits only until it starts. Returns the time of the start."""
    start = time.monotonic_ns() + lead
    wire(*(f"at {start + offset} {command}" for offset, command in script))
    time.sleep((start - time.monotonic_ns()) / SECOND)
    return start


def sweep(seconds=2):
    """Both pots go from one end to the other each second, in steps of 2 ms."""
    script = [(step * 2 * MS, pot(line, abs(step % 1000 - 500) / 5)) for step in range(500 * seconds) for line in (20, 21)]
    start_script(script, SECOND)


def press_text(result):
    return f"{result['median_us']:,.0f} / {result['p99_us']:,.0f} µs, {result['wrong_presses']} wrong"


def axis_figures(device, nanofarads=10, steps=200):
    step = measure.axis_step(device, ABS_X, pot(20, 20, nanofarads), pot(20, 80, nanofarads), steps)["median_us"] / 1000
    positions = [pot(20, 70 + index / 20, nanofarads) for index in range(200)]
    move(positions[0], wait=0.2)
    distinct = measure.axis_resolution(device, ABS_X, positions)["distinct"]
    wire("stall 1000000 100000")
    wander = measure.axis_at_rest(device, ABS_X)["peak_to_peak_percent"]
    wire("stall 0 0")
    return step, distinct, wander


def switches(*board, presses=100, afterwards=lambda: None):
    with running(ATARI, "one", "switch 0 23 gnd", *board) as (_, device):
        watched = measure.button(device, 0, presses), afterwards()
    with running(TI_PAIR, "one", "switch 0 23 24 diode", *board) as (_, device):
        scanned = measure.button(device, 0, presses), afterwards()
    return watched, scanned


def targets():
    swept_load = with_no_driver(sweep)
    (watched, watched_load), (scanned, scanned_load) = switches(afterwards=load)
    with running(NO_DEAD_ZONE, "pc", pot(20, 50), pot(21, 50)) as (service, device):
        learn_ends(20, 21)
        step, distinct, wander = axis_figures(device)
    with running(GAMEPORT, "pc", pot(20, 50), pot(21, 50)) as (service, device):
        # udev is still busy with the new device for some seconds.
        time.sleep(10)
        rest, swept = load(), swept_load()
        time.sleep(2)
        move(pot(20, None), pot(21, None), wait=0.5)
        unplugged = cpu_percent(service)
    with running(NO_DEAD_ZONE + "period_ms = 10\n", "pc", pot(20, 50), pot(21, 50)) as (service, device):
        learn_ends(20, 21)
        light_step, light_distinct, light_wander = axis_figures(device)
        move(pot(20, 50), wait=1)
        light_rest, light_swept = load(), swept_load()
    with running(FOUR_PORTS, "pc", pot(20, 50), pot(21, 50)) as (service, device):
        memory = resident_kb(service.process.pid) / 1024

    run("modprobe", "-a", "gpio_keys", "analog")
    wire("reset", "switch 0 10 gnd", "pull 10 up")
    keys = []
    for debounce_ms in (5, 0):
        wire(f"peer keys 10 {debounce_ms}")
        keys.append(press_text(measure.button(Device("peer gpio-keys"), 0)))
    their_keys_load = load()
    wire("peer keys 10 -1", "reset", pot(20, 50), pot(21, 50), "peer gameport 20 21")
    analog = Device("Analog")
    their_step, their_distinct, their_wander = axis_figures(analog)
    move(pot(20, 50))
    their_rest, their_swept = load(), swept_load()
    os.close(analog.fd)
    wire("peer none")
    run("rmmod", "analog")

    row("Watched switch to evdev, median / p99", press_text(watched), f"{keys[0]} (no debounce: {keys[1]})",
        "≤ 57 / 600 µs, none wrong", watched["median_us"] <= 57 and watched["p99_us"] <= 600 and not watched["wrong_presses"])
    row("Scanned switch to evdev, median / p99", press_text(scanned), "", "≤ 600 / 700 µs, none wrong",
        scanned["median_us"] <= 600 and scanned["p99_us"] <= 700 and not scanned["wrong_presses"])
    row("Axis step to 90%, median", f"{step:.2f} ms", f"{their_step:.1f} ms", "≤ 1.25 ms", step <= 1.25)
    row("Positions told apart in a tenth of the travel", f"{distinct} of 200", f"{their_distinct} of 200",
        "more than the kernel", distinct > their_distinct)
    row("Wander at rest under stalls", f"{wander:.3f}%", f"{their_wander:.3f}%", "≤ 0.05%", wander <= 0.05)
    row("Load, idle switches: watched / scanned", f"{watched_load:.3f}% / {scanned_load:.3f}%", f"{their_keys_load:.3f}%",
        "≤ 0.1%", max(watched_load, scanned_load) <= 0.1)
    row("Load, analog: at rest / swept", f"{rest:.2f}% / {swept:.2f}%", f"{their_rest:.2f}% / {their_swept:.2f}%", "≤ 3% / 15%",
        rest <= 3 and swept <= 15)
    row("The same with period_ms = 10", f"{light_rest:.2f}% / {light_swept:.2f}%", "", "≤ 1.5 times the kernel's",
        light_rest <= 1.5 * their_rest and light_swept <= 1.5 * their_swept)
    row("With period_ms = 10: step / positions / wander", f"{light_step:.1f} ms / {light_distinct} of 200 / {light_wander:.3f}%")
    row("CPU, analog: unplugged", f"{unplugged:.2f}%", "", "≤ 1%", unplugged <= 1)
    row("Resident memory, four ports", f"{memory:.1f} MB", "", "≤ 12 MB", memory <= 12)


def median_row(name, ours, theirs, target_us):
    row(f"{name}, median / p99", press_text(ours), press_text(theirs) if theirs else "", f"median ≤ {target_us:,} µs, none wrong",
        ours["median_us"] <= target_us and not ours["wrong_presses"])


def light_row(name, controller, period_ms, most, why):
    """With the period of the kernel's driver. Each tap lasts 30 ms."""
    if name in LIGHT_LOADS:
        most, why = LIGHT_LOADS[name], "to hold its figure"
    with with_joybridge(controller, BINARY, f"period_ms = {period_ms}") as (_, device):
        taps = measure.controls(device, list(controller.controls.values()), 100, bounce=False, longest=30 * MS + 1)
        ours = load()
    row(f"{name} with period_ms = {period_ms}: taps, and load", f"{press_text(taps)}, {ours:.2f}%", "",
        f"none wrong, ≤ {most:.2f}% ({why})", ours <= most and not taps["wrong_presses"])


def held():
    """The second stick of a pair holds its fire button, which hides the first one's."""
    board = ["switch 0 23 24 diode", "switch 1 17 24 diode", "switch 2 23 25 diode", "close 2"]
    with running(TI_PAIR, "one", *board) as (service, device):
        median_row("Scanned press while another switch is held", measure.button(device, 1), None, 600)
        row("The same, on the held switch's own line", press_text(measure.button(device, 0)))
        cpu = cpu_percent(service, lambda: time.sleep(2))
    row("CPU with a scanned switch held", f"{cpu:.1f}%", "", "≤ 4%", cpu <= 4)


def pads():
    """Every control in turn. The contacts do not bounce."""
    quick = (*WAYS, "B", "C")
    rows = {"Mega Drive": [("directions, B and C", lambda name: name in quick, 600),
                           ("other buttons", lambda name: name not in quick, 1600)],
            "NES": [("every control", bool, 2200)], "SNES": [("every control", bool, 2200)],
            "CD32": [("buttons behind its register", lambda name: name not in (*WAYS, "red", "blue"), 2200)],
            "Saturn": [("buttons", lambda name: name not in WAYS, 2200)],
            **{pad: [("buttons", lambda name: name not in WAYS, 2200)] for pad in PC_ENGINE_PADS}}
    for pad, groups in rows.items():
        controller = EVERY_PAD[pad]

        def latencies(device):
            return [measure.controls(device, [commands for name, commands in controller.controls.items() if belongs(name)],
                                     300, bounce=False) for _, belongs, _ in groups]

        with with_joybridge(controller, BINARY) as (service, device):
            ours, our_load = latencies(device), load()
            move("pad 0 25 17 18 27 22 23 24", "shift 0 none 0 0 0", "saturn 0 0 0 0 0 0 0", "pce 0 0 0 0 0 0 0", wait=60)
            empty = cpu_percent(service)
        theirs, their_load = [None] * len(groups), None
        if controller.module:
            with with_kernel(controller) as device:
                theirs, their_load = latencies(device), load()
        for (name, _, target_us), our, their in zip(groups, ours, theirs):
            median_row(f"{pad}: {name}", our, their, target_us)
        most, usual_period_ms = PAD_LOADS[pad]
        row(f"Load, {pad} in play", f"{our_load:.2f}%", f"{their_load:.2f}%" if controller.module else "", f"≤ {most}%",
            our_load <= most)
        # An empty Nintendo socket looks like a copy of a pad, so it is read like an idle pad.
        most_empty = 0.5 if pad in ("Mega Drive", "CD32") else 2
        row(f"CPU, {pad}: empty socket", f"{empty:.2f}%", "", f"≤ {most_empty}%", empty <= most_empty)
        if pad in ("NES", "SNES"):
            light_row(pad, controller, 10, 1.5 * their_load, "1.5 times the kernel's")
        else:
            light_row(pad, controller, 10, 1.05 * our_load * usual_period_ms / 10, "in proportion, within 5%")
    with with_joybridge(PADS["Mega Drive"], BINARY, board=["pull 25 up 10000"]) as (service, device):
        result = measure.controls(device, list(PADS["Mega Drive"].controls.values()), 60, bounce=False)
        others = measure.controls(device, [commands for name, commands in PADS["Mega Drive"].controls.items()
                                           if name not in quick], 300, bounce=False)
        cpu = cpu_percent(service, lambda: time.sleep(2))
    median_row("Mega Drive whose select line rises in 10 µs: other buttons", others, None, 1600)
    row("Mega Drive whose select line rises in 10 µs: median / p99, and CPU", f"{press_text(result)}, {cpu:.1f}%", "",
        "none wrong, ≤ 6%", cpu <= 6 and not result["wrong_presses"])


def idle():
    """Each tap lasts 30 ms, and follows a minute in which nothing was touched."""
    copy = dataclasses.replace(PADS["SNES"], board=["shift 0 fussy-snes 17 27 22", *PADS["SNES"].board[1:]])
    controllers = {**{name: (pad, 2) for name, pad in EVERY_PAD.items() if "3 buttons" not in name}, "SNES copy": (copy, 2),
                   **{name: (STICKS[name], 7) for name in ("3D Pro, 3-bit", *LONGEST_PACKETS)}}
    dice = random.Random(1)
    for name, (controller, most_cpu) in controllers.items():
        press, release = controller.controls[list(controller.codes)[-1]]
        cpu, delays = [], []
        with with_joybridge(controller, BINARY) as (service, device):
            for _ in range(3):
                time.sleep(58)
                cpu.append(cpu_percent(service, lambda: time.sleep(2)))
                device.forget()
                at = dice.randrange(25 * MS)
                start = play([(at, press), (at + 30 * MS, release)]) + at
                delays.append((next((event.ns for event in device.events() if event.type == EV_KEY), float("inf")) - start) / MS)
        row(f"{name}, untouched for a minute: CPU / first press, worst of 3", f"{max(cpu):.2f}% / {max(delays):.1f} ms", "",
            f"≤ {most_cpu}% / 25 ms", max(cpu) <= most_cpu and max(delays) <= 25)


def packets():
    """The Force Feedback Pro is left out, as its packets are the Precision Pro's."""
    for name, stick in STICKS.items():
        if name.startswith("Force"):
            continue
        most, commands = 35 if name == "GamePad Pro" else 20, list(stick.controls.values())
        with with_joybridge(stick, BINARY) as (service, device):
            ours, our_load = measure.controls(device, commands, 60, bounce=False), load()
            move("sidewinder none 1 0 0 0 0 0", "grip 0 0 0 0", wait=0.2)
            empty = cpu_percent(service, lambda: time.sleep(6))
        with with_kernel(stick) as device:
            median_row(name, ours, measure.controls(device, commands, 60, bounce=False), 4000)
            their_load = load()
        row(f"Load, {name} in play", f"{our_load:.2f}%", f"{their_load:.2f}%", f"≤ {most}%", our_load <= most)
        row(f"CPU, {name}: unplugged", f"{empty:.2f}%", "", "≤ 1%", empty <= 1)
        light_row(name, stick, 20, 1.5 * their_load, "1.5 times the kernel's")
    for name, access in (("Precision Pro", 900), ("3D Pro", 600)):
        rates = []
        for mode in ("1-bit", "3-bit"):
            with with_joybridge(STICKS[f"{name}, {mode}"], BINARY, board=[f"access {access}"]) as (service, _):
                rates.append(packets_a_second(service, 2))
        row(f"{name} at access {access}: packets a second, 1-bit / 3-bit", f"{rates[0]:.0f} / {rates[1]:.0f}", "", "≥ 60",
            min(rates) >= 60)
    for name in LONGEST_PACKETS:
        with with_joybridge(STICKS[name], BINARY, '[port.one]\ntype = "atari"\n'):
            wire("switch 0 23 gnd")
            result = measure.button(Device("joybridge one"), 0)
        row(f"A switch beside a {name}, median / p99", press_text(result), "", "p99 ≤ 1,500 µs, none wrong",
            result["p99_us"] <= 1500 and not result["wrong_presses"])


def expanders():
    """The bus runs at 100 kHz."""
    fire = [("contact 0x20:A4 1", "contact 0x20:A4 0")]
    with running(on_expander("a", "0x20", "A"), "a", "expander 0x20 1") as (service, device):
        median_row("A switch on one expander", measure.controls(device, fire), None, 2000)
        playing = cpu_percent(service, lambda: time.sleep(2))
        time.sleep(60)
        resting = cpu_percent(service)
    row("CPU, one expander: in play / idle", f"{playing:.1f}% / {resting:.2f}%", "", "≤ 3% / 0.5%",
        playing <= 3 and resting <= 0.5)

    four = "".join(on_expander(name, address, bank) for name, (address, bank) in
                   zip("abcd", (("0x20", "A"), ("0x20", "B"), ("0x21", "A"), ("0x21", "B"))))
    board = ("expander 0x20 1", "expander 0x21 1", pot(20, 50), pot(21, 50))
    with running(four + NO_DEAD_ZONE, "pc", *board) as (service, device):
        learn_ends(20, 21)
        # Both chips are touched all the time, so that neither is read at its idle rate.
        script = "while :; do for on in 1 0; do printf 'contact 0x2%s:B0 '$on'\\n' 0 1 >/proc/gpio-rig; sleep 10; done; done"
        with in_background("sh", "-c", script):
            row("Four sticks on two expanders, median / p99", press_text(measure.controls(Device("joybridge a"), fire)))
            step, distinct, wander = axis_figures(device)
    row("An analog stick beside them: step / positions / wander", f"{step:.2f} ms / {distinct} of 200 / {wander:.3f}%", "",
        "≤ 1.25 ms and ≤ 0.05%, as alone", step <= 1.25 and wander <= 0.05)


def mouse_steps(lines, count):
    """A script of 7,600 steps a second on one axis. A Trak-Ball's axis names the same line twice."""
    each = SECOND // 7600
    if lines[0] == lines[1]:
        return [(step * each, f"{'open' if step % 2 else 'close'} {lines[0]}") for step in range(count)]
    return rolling(*lines, count, each)


def roll_for_a_second(service, device, x, y, at_start=lambda: None):
    """Returns the steps that were counted on each axis, and the service's share of the CPU."""
    script = mouse_steps(x, 7600) + [(offset + 43 * US, command) for offset, command in mouse_steps(y, 7600)]
    start = start_script(sorted(script), 2 * SECOND)
    counts = [0, 0]

    def count():
        while time.monotonic_ns() < start + SECOND + 10 * MS:
            time.sleep(0.005)
            for event in device.events():
                counts[event.code] += event.value if event.type == EV_REL else 0

    at_start()
    return counts, cpu_percent(service, count)


def roll_during_a_disk_write(service, device, x, y):
    """Another program writes 10 MB. This one has realtime priority meanwhile, so that it reads its events in time."""
    write = "read _; dd if=/dev/zero of=/var/tmp/written bs=1M count=10 conv=fsync status=none"
    with subprocess.Popen(["sh", "-c", write], stdin=subprocess.PIPE) as writer:
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        counts, _ = roll_for_a_second(service, device, x, y, at_start=writer.stdin.close)
        os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))
    assert writer.returncode == 0
    return counts


def mice():
    """Each axis makes 7,600 edges in a second, with both axes at once."""
    contacts = [command for line in (17, 18, 27, 22) for command in (f"switch {line} {line} gnd", f"pull {line} up 2000")]
    for kind, x, y in (("amiga-mouse", (18, 22), (17, 27)), ("st-mouse", (18, 17), (22, 27)),
                       ("atari-trakball", (18, 18), (22, 22))):
        with running(f'[port.m]\ntype = "{kind}"\n', "m", *contacts) as (service, device):
            os.sync()
            resting = cpu_percent(service, lambda: time.sleep(2))
            start = play(mouse_steps(x, 4))
            first = (device.events()[0].ns - start) / US
            counts, moving = roll_for_a_second(service, device, x, y)
            disturbed = roll_during_a_disk_write(service, device, x, y)
        row(f"{kind}: counts of 7,600 / first count / CPU moving and still",
            f"{counts[0]:,} and {counts[1]:,} / {first:.0f} µs / {moving:.1f}% and {resting:.3f}%", "", "none lost",
            counts == [7600, 7600])
        row(f"{kind}: counts of 7,600 while 10 MB is written to disk", f"{disturbed[0]:,} and {disturbed[1]:,}")


def share_left_for_a_game(seconds=2):
    with in_background("sh", "-c", "while :; do :; done") as game:
        start, before = time.monotonic_ns(), cpu_ns(game.pid)
        time.sleep(seconds)
        return 100 * (cpu_ns(game.pid) - before) / (time.monotonic_ns() - start)


def noise():
    """One line of each way of reading chatters, at each of these rates, while another port is played."""
    other = '[port.two]\ntype = "atari"\npins = { fire = 4 }\n'
    ways = {"A watched switch": ('"atari"', ["switch 1 23 gnd"]), "A scanned switch": ('"ti99"', ["switch 1 23 24"]),
            "A mouse's line": ('"amiga-mouse"', ["switch 1 18 gnd"]),
            "A Trak-Ball's pulses": ('"atari-trakball"', ["switch 1 18 gnd"]),
            "A pad's data": ('"snes"', ["switch 1 22 gnd"]),
            "A one-shot's pulse": ('"pc-gameport"\npins = { x = 20, trigger = 5 }', ["switch 1 20 gnd"]),
            "A GamePad Pro's clock": ('"pc-gameport"\nmodel = "gravis-gamepad-pro"\npins = { clock = 20, data = 21 }',
                                      ["switch 1 20 gnd"])}
    for name, (kind, board) in ways.items():
        shares, wrong = [], 0
        with running(f"{other}[port.p]\ntype = {kind}\n", "two", "switch 0 4 gnd", "settle 1000", *board) as (service, device):
            for edges_a_second in (2_500, 20_000, 50_000, 150_000):
                move(f"chatter 1 {SECOND // edges_a_second}", wait=0.7)
                shares.append(share_left_for_a_game(1))
                wrong += measure.button(device, 0, 5)["wrong_presses"]
                wire("chatter 1 0")
        row(f"{name} at 2,500 / 20,000 / 50,000 / 150,000 edges a second: a game's share",
            " / ".join(f"{share:.0f}%" for share in shares) + f", {wrong} wrong", "", "≥ 80%, none wrong",
            min(shares) >= 80 and not wrong)

    contacts = ("switch 18 18 gnd", "switch 22 22 gnd", "settle 2000")
    with running('[port.m]\ntype = "amiga-mouse"\n', "m", *contacts) as (service, device):
        # What a disk write costs a mouse is measured in a row of its own.
        os.sync()
        start_script(rolling(18, 22, 15_000, SECOND // 30_000), 2 * SECOND)
        steps = 0
        for _ in range(120):
            time.sleep(0.005)
            steps += sum(event.value for event in device.events() if event.type == EV_REL)
    row("A mouse at 30,000 steps a second: counts of 15,000", f"{steps:,}", "", "none lost", steps == 15_000)


def profiles():
    """Each time runs from the start of the command until it has ended, with the choice on the disk."""
    config = ('[port.one]\ntype = "atari"\ncircuit = "universal"\nprofile.rapid.autofire.fire = 10\n'
              'profile.keys.output = "keyboard"\nprofile.sega.type = "megadrive"\n' + GAMEPORT)
    with running(config, "pc", pot(20, 50), pot(21, 50), "pull 4 up 2000", "pull 25 up 2000") as (service, _):
        for profile, name in (("rapid", "keeps the device"), ("keys", "needs another device"), ("sega", "is for another type")):
            times = []
            for choice in (profile, "default") * 10:
                start = time.monotonic_ns()
                service.cli("profile", choice)
                times.append((time.monotonic_ns() - start) / MS)
                time.sleep(0.05)
            row(f"A switch to a profile that {name}: median / worst of 20", f"{sorted(times)[10]:.0f} / {max(times):.0f} ms", "",
                "≤ 100 ms", max(times) <= 100)


def keypads():
    """The key is on one line, or on a row and a column that close together. Its contacts bounce."""
    for kind, board in (("coleco", ["switch 0 22 25 diode"]),
                        ("intellivision", ["switch 0 n0 gnd", "switch 1 22 n0 diode", "switch 2 23 n0 diode", "close 1",
                                           "close 2"])):
        with running(f'[port.k]\ntype = "{kind}"\n', "k", *board) as (service, device):
            result, playing = measure.button(device, 0), cpu_percent(service, lambda: time.sleep(2))
            time.sleep(60)
            resting = cpu_percent(service)
        row(f"A key of {kind}, median / p99, and CPU in play / idle", f"{press_text(result)}, {playing:.2f}% / {resting:.2f}%",
            "", "none wrong, ≤ 10% / 2%", not result["wrong_presses"] and playing <= 10 and resting <= 2)


def stalled():
    """Every 50 ms the buttons change at random. Each must then change once or not at all, and no axis may move."""
    for name in LONGEST_PACKETS:
        stick, dice, wrong, down = STICKS[name], random.Random(1), 0, set()
        buttons = [(int(stick.controls[button][0].split()[-1]), code) for button, (code, _) in stick.codes.items()]
        command = stick.controls[next(iter(stick.codes))][0].rsplit(" ", 1)[0]
        with with_joybridge(stick, BINARY) as (service, device):
            with in_background(*service.command, "record", "/tmp/packets", stderr=subprocess.DEVNULL):
                move("stall 4000000 50000", wait=0.5)
                device.forget()
                while request(service.socket, "status")["ports"]["pad"]["link"]["packets"] < 20_000:
                    chosen = [button for button in buttons if dice.random() < 0.5]
                    move(f"{command} {sum(bit for bit, _ in chosen)}", wait=0.05)
                    was, down = down, {code for _, code in chosen}
                    expected = sorted((EV_KEY, code, int(code in down)) for code in was ^ down)
                    wrong += sorted(event[1:] for event in device.events()) != expected
        lines = [line.split() for line in read("/tmp/packets").splitlines() if line[:1].isdigit()]
        os.remove("/tmp/packets")
        times = [int(line[0]) for line in lines if line[1] == "packet"]
        lost = sum(line[1] == "disturbed" for line in lines)
        row(f"{name} under stalls: wrong in {len(times):,} packets / lost / longest gap",
            f"{wrong} / {100 * lost / (lost + len(times)):.1f}% / {max(b - a for a, b in zip(times, times[1:])) / MS:.1f} ms",
            "", "none wrong", not wrong)


def wear():
    """The stick is left alone for a minute before each first move."""
    with running(NO_DEAD_ZONE, "pc", pot(20, 50), pot(21, 50)) as (service, device):
        learn_ends(20, 21)
        cpu, moves = [], []
        for kilohms in (80, 20, 55, 100, 0):
            time.sleep(60)
            cpu.append(cpu_percent(service, lambda: time.sleep(2)))
            device.forget()
            start = play([(0, pot(20, kilohms))], tail=15 * MS)
            moves.append((next((event.ns for event in device.events() if event.code == ABS_X), float("inf")) - start) / MS)
        row("Untouched for a minute: CPU / first move, worst of 5", f"{max(cpu):.2f}% / {max(moves):.1f} ms", "",
            "≤ 0.5% / 12 ms", max(cpu) <= 0.5 and max(moves) <= 12)

        wander = []
        for millihertz in (50_100, 59_900):
            move(pot(20, 75), f"hum 20 {millihertz} 15", wait=2)
            device.forget()
            wander.append(measure.axis_at_rest(device, ABS_X)["peak_to_peak_percent"])
        row("Wander under ±1.5% of hum, 50 / 60 Hz", f"{wander[0]:.2f}% / {wander[1]:.2f}%", "", "≤ 0.3%", max(wander) <= 0.3)

        move("hum 20 0 0", "dirt 20 500000000 90000", pot(20, 50))
        kicks = measure.kicks(device, ABS_X, lambda place: pot(20, 50 + 50 * place), seconds=60)
        row("Kicks of a dirty track in its first minute", kicks, "", "≤ 3", kicks <= 3)


def under(name, board, capacitors, most_cpu):
    (watched, _), (scanned, _) = switches(*board, presses=30)
    row(f"{name}: watched switch, median / p99", press_text(watched))
    row(f"{name}: scanned switch, median / p99", press_text(scanned))
    for nanofarads in capacitors:
        config = f"{NO_DEAD_ZONE}capacitor_nf = {nanofarads}\n"
        with running(config, "pc", pot(20, 50, nanofarads), pot(21, 50, nanofarads), *board) as (service, device):
            for kilohms in (0, 100, 50):
                move(pot(20, kilohms, nanofarads))
            cpu = cpu_percent(service, lambda: time.sleep(2))
            step, distinct, wander = axis_figures(device, nanofarads, steps=100)
        row(f"{name}, {nanofarads} nF: step / positions / wander / CPU at rest",
            f"{step:.2f} ms / {distinct} of 200 / {wander:.3f}% / {cpu:.1f}%", "", f"CPU ≤ {most_cpu}%", cpu <= most_cpu)


def slow():
    under("Slow board", SLOW_BOARD, (10, 47), 10)
    second = '[port.two]\ntype = "snes"\nplayer = 2\n'
    for name, pad, more in (("a Mega Drive pad", "Mega Drive", ""), ("a CD32 pad", "CD32", ""), ("a SNES pad", "SNES", ""),
                            ("two SNES pads", "SNES", second),
                            ("the same with settle_us = 80", "SNES", second + "settle_us = 80")):
        board = [*SLOW_BOARD, *(["shift 1 snes 17 27 23"] if more else [])]
        with with_joybridge(PADS[pad], BINARY, more, board) as (service, device):
            result = measure.controls(device, list(PADS[pad].controls.values()), 36, bounce=False)
            cpu = cpu_percent(service, lambda: time.sleep(2))
        row(f"Slow board, {name}: median / p99, and CPU", f"{press_text(result)}, {cpu:.1f}%", "", "≤ 15%", cpu <= 15)


def boards():
    """Each Pi has its USB interrupts, except in the first figure of each stick's packets."""
    for pi in BOARDS:
        least_positions, longest_step, least_packets = BOARD_TARGETS[pi]
        with on_board(pi) as costs:
            with running(NO_DEAD_ZONE, "pc", pot(20, 50), pot(21, 50), *costs) as (service, device):
                learn_ends(20, 21)
                cpu = cpu_percent(service, lambda: time.sleep(2))
                step, distinct, wander = axis_figures(device)
            row(f"{pi}: step / positions / wander / CPU at rest",
                f"{step:.2f} ms / {distinct} of 200 / {wander:.3f}% / {cpu:.1f}%",
                "", f"≤ {longest_step} ms, ≥ {least_positions}", step <= longest_step and distinct >= least_positions)

            (watched, _), (scanned, _) = switches(*costs, presses=30)
            presses = {"watched switch": watched, "scanned switch": scanned}
            for name in ("Mega Drive", "SNES"):
                with with_joybridge(PADS[name], BINARY, board=costs) as (_, device):
                    presses[name] = measure.controls(device, list(PADS[name].controls.values()), 36, bounce=False)
            for name, result in presses.items():
                row(f"{pi}: {name}, median / p99", press_text(result), "", "none wrong", not result["wrong_presses"])

            for name, stick in STICKS.items():
                if name.startswith("Force"):
                    continue
                with with_joybridge(stick, BINARY, board=[*costs, "interrupts 0 0"]) as (service, device):
                    quiet = packets_a_second(service, 1)
                    move(BOARDS[pi]["usb"], wait=0.5)
                    with_usb = packets_a_second(service, 1)
                    wrong = with_usb >= 30 and measure.controls(device, list(stick.controls.values()), 20,
                                                                bounce=False)["wrong_presses"]
                least = least_packets if "3-bit" in name else 0
                row(f"{pi}: {name}, packets a second without / with USB", f"{quiet:.0f} / {with_usb:.0f}, {wrong:d} wrong", "",
                    f"≥ {least} without USB, none wrong", quiet >= least and not wrong)


def busy():
    spin = ("sh", "-c", "while :; do :; done")
    with in_background(*spin), in_background(*spin), in_background(*spin):
        under("Three busy processes", [], (10,), 3)


def soak():
    """An hour of four ports, with every stick moved and the status asked for each minute."""
    board = [pot(20, 50), pot(21, 50), "switch 0 23 gnd", "switch 1 13 24 diode", "switch 2 4 25 diode"]
    with running(FOUR_PORTS, "pc", *board) as (service, device):
        sizes = []
        for minute in range(61):
            start = time.monotonic()
            play([(0, "close 0"), (0, "close 1"), (0, "close 2"), (0, pot(20, minute * 37 % 100)),
                  *((300 * MS, command) for command in ("open 0", "open 1", "open 2", pot(20, 50)))])
            assert device.events() or minute * 37 % 100 in range(44, 57)
            service.status()
            sizes.append(resident_kb(service.process.pid))
            time.sleep(0 if minute == 60 else start + 60 - time.monotonic())
    row("Resident memory, four ports: after 1 / 30 / 60 minutes", " / ".join(f"{sizes[at]:,}" for at in (1, 30, 60)) + " kB", "",
        "≤ 12 MB, flat", max(sizes) <= 12 * 1024 and sizes[60] <= sizes[1] * 1.01)


load = with_no_driver()
print(f"Linux {os.uname().release}\n\n| On the rig | joybridge | Kernel driver | Target |\n|---|---|---|---|")
parts = {part.__name__: part for part in
         (targets, held, pads, packets, expanders, mice, noise, keypads, profiles, stalled, idle, wear, slow, boards, busy, soak)}
for part in sys.argv[2:] or list(parts)[:-1]:
    parts[part]()
sys.exit(f"Missed: {', '.join(missed)}" if missed else 0)
