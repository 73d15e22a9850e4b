"""`joybridge run` and the commands that talk to it, on a real kernel."""

import itertools
import os
import random
import re
import resource
import signal
import socket
import subprocess
import time

import measure
from harness import (ATARI, GAMEPORT, IN_INPUT, JOYBRIDGE, NOBODY, RigTest, eventually, in_background, move, policies, pot, read,
                     run, write)
from rig import ABS_X, BTN_SOUTH, BTN_TRIGGER, EV_ABS, EV_KEY, MS, Device, counters, play, wire


class Starting(RigTest):
    def test_evtest_sees_a_press_and_the_promised_ranges(self):
        self.service(ATARI).start()
        with in_background("stdbuf", "-oL", "evtest", self.device("one").path, stdout=subprocess.PIPE, text=True) as evtest:
            # evtest misses a press that comes before it has opened the device.
            described = "".join(itertools.takewhile(lambda line: not line.startswith("Testing"), evtest.stdout))
            time.sleep(0.5)
            move("close 23")
            evtest.terminate()
            seen = " ".join((described + evtest.stdout.read()).split())
        self.assertIn("bus 0x6 vendor 0x4a42", seen)
        self.assertIn("(ABS_X) Value 0 Min -32767 Max 32767 Event", seen)
        self.assertIn("(BTN_SOUTH), value 1", seen)

    def test_threads_are_realtime_and_lines_are_left_as_inputs(self):
        service = self.service(GAMEPORT + '[port.ti]\ntype = "ti99"\n').start()
        self.assertEqual(policies(service.process.pid),
                         {**dict.fromkeys(("joybridge", "jb-log", "jb-save", "jb-io"), os.SCHED_OTHER),
                          "jb-input": os.SCHED_FIFO, "jb-timing": os.SCHED_FIFO})
        self.assertNotRegex(read(f"/proc/{service.process.pid}/status"), r"VmLck:\s+0 kB")
        self.assertEqual(counters()["ever_driven"], 1 << 20 | 1 << 21 | 1 << 24)
        service.stop()
        self.assertEqual(counters()["driven"], 0)
        self.assertNotIn("output", run("gpioinfo").stdout.split("28 lines")[1])

    def test_refused_priority_is_one_warning(self):
        for node in ("/dev/uinput", "/dev/gpiochip1"):
            os.chmod(node, 0o666)
            self.addCleanup(os.chmod, node, 0o600)
        service = self.service(GAMEPORT).start(**NOBODY, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_RTPRIO, (0, 0)))
        move(pot(20, 0))
        self.assertEqual(self.device("pc").axis(ABS_X).value, -32767)
        self.assertFalse(service.status()["realtime"])
        self.assertRegex(service.log(), "(?s)realtime priority was refused.*ulimit -r")
        self.assertEqual(service.log().count("warning"), 1)
        self.assertRegex(service.cli("doctor", check=False).stdout, "(?s)FAULT +realtime priority is refused.*ulimit")

    def test_a_bad_config_touches_no_pin(self):
        service = self.service(GAMEPORT + '[port.b]\ntype = "apple2"\n')
        for command in ("check", "run"):
            done = service.cli(command, check=False)
            self.assertEqual(done.returncode, 2)
            self.assertIn("config.toml:4: GPIO20 is used twice", done.stdout)
        self.assertEqual((counters()["reads"], counters()["ever_driven"]), (0, 0))

    def test_a_held_line_is_named_and_waited_for(self):
        self.hold_line(26)
        service = self.service(GAMEPORT).start()
        time.sleep(1.2)
        self.assertRegex(service.cli("status").stdout, 'GPIO26 is held by "gpio.keys"')
        self.assertEqual((service.log().count("GPIO26 is held by"), counters()["ever_driven"]), (1, 0))
        device = self.device("pc")
        move("peer keys 26 -1", "close 16", wait=1)
        self.assertEqual((device.keys(), service.status()["waiting"]), ({BTN_TRIGGER}, None))

    def test_a_second_service_on_the_same_lines_gives_up(self):
        done = self.service(ATARI).start().cli("run", check=False, timeout=10)
        self.assertEqual(done.returncode, 1)
        self.assertIn("Another joybridge is running", done.stdout)

    def test_the_demo_reaches_uinput_and_ends_by_itself(self):
        with in_background(JOYBRIDGE, "demo", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as demo:
            eventually(self.device("demo-atari").keys)
            self.assertEqual(demo.wait(30), 0)
        self.assertEqual(counters()["reads"], 0)


class Calibration(RigTest):
    def test_a_full_or_read_only_disk_does_not_stop_play(self):
        for options in ("ro", "size=4k"):
            service = self.service(GAMEPORT)
            os.mkdir(service.state)
            run("mount", "-t", "tmpfs", "-o", options, "state", service.state)
            self.addCleanup(run, "umount", service.state)
            run("dd", "if=/dev/zero", f"of={service.state}/filler", check=False)
            wire(pot(20, 50))
            service.start()
            unsaved = service.cli("recenter", check=False)
            self.assertEqual(unsaved.returncode, 1)
            self.assertIn("only until the service stops", unsaved.stdout)
            move(pot(20, 0))
            self.assertEqual(service.status()["ports"]["pc"]["axes"]["x"], -32767)
            service.stop()
            self.assertEqual(service.log().count("not saved"), 1)
            self.assertLessEqual(set(os.listdir(service.state)), {"filler", "calibration.lock"})


class Clients(RigTest):
    def test_a_player_may_watch_but_not_change(self):
        service = self.service(GAMEPORT).start()
        self.assertNotIn("charges in", service.cli("status", **NOBODY).stdout)
        run("udevadm", "settle")
        shown = re.search(r"x +0 +charges in (\S+) us, .* (8[5-9]\d|9\d\d|10\d\d) reads/s",
                          service.cli("status", **IN_INPUT).stdout)
        # ngspice's time for 52.2 kΩ and 10 nF. One reading can be out by a release and a poll of both axes.
        self.assertAlmostEqual(float(shown[1]), 341.2, delta=7)
        for command in (["recenter"], ["calibrate", "pc"], ["reload"]):
            done = service.cli(*command, check=False, **IN_INPUT)
            self.assertEqual(done.returncode, 1)
            self.assertIn("joybridge-admin", done.stdout)
        self.assertIn("joybridge-recording 1", service.cli("record", "--seconds", "0.1", **IN_INPUT).stdout)
        self.assertIn("only just begun", service.cli("record", "--seconds", "0.1", check=False, **IN_INPUT).stdout)

    def test_a_recording_changes_nothing_that_a_game_sees(self):
        wire(pot(24, 50), pot(25, 50))
        service = self.service('[port.pc]\ntype = "pc-gameport"\nmodel = "8-button"\n').start()
        device = self.device("pc")
        move(pot(24, 100))
        self.assertEqual([event.value for event in device.events()], [1])
        service.cli("record", "--seconds", "0.3")
        self.assertEqual(device.events(), [])
        move(pot(24, 50))
        self.assertEqual([event.value for event in device.events()], [0])

    def test_a_crowd_of_other_users_does_not_push_root_out(self):
        service = self.service(ATARI).start()

        def connect(user):
            os.seteuid(user)
            client = socket.socket(socket.AF_UNIX)
            self.addCleanup(client.close)
            client.connect(service.socket)
            os.seteuid(0)
            return client

        def is_answered(client):
            client.sendall(b'{"command": "status"}\n')
            return client.recv(65536).startswith(b"{")

        self.assertTrue(all(is_answered(connect(65534)) for _ in range(40)))
        root = connect(0)
        self.assertTrue(is_answered(connect(65534)))
        self.assertTrue(is_answered(root))

    def test_stuck_slow_and_garbage_clients_cost_no_press(self):
        service = self.service(ATARI + GAMEPORT).start()
        dice = random.Random(1)
        requests = [b"", b'{"comm', b'{"command": "status"}\n' * 2000, b'{"command": "record"}\n', b"[" * 4000 + b"\n",
                    b'{"command": 5}\n', b'{"command": "calibrate", "port": "pc", "axes": {"x": {"low_us": "a"}}}\n']
        for request in requests * 6 + [dice.randbytes(dice.randrange(9000)) for _ in range(20)]:
            client = socket.socket(socket.AF_UNIX)
            self.addCleanup(client.close)
            client.connect(service.socket)
            client.send(request, socket.MSG_DONTWAIT)
        presses = measure.button(self.device("one"), 23, presses=10)
        self.assertEqual(presses["wrong_presses"], 0)
        # Not a speed target: input that waited for a client would wait for whole time slices.
        self.assertLess(presses["median_us"], 1000)
        self.assertTrue(service.status()["ports"]["pc"]["connected"])

    def test_a_replay_gives_the_events_that_evdev_saw(self):
        service = self.service(ATARI + GAMEPORT).start()
        device = self.device("pc")
        move("close 16", pot(21, 30), "noise 10")
        file = f"{service.folder}/recording"
        with in_background(*service.command, "record", file, stderr=subprocess.PIPE) as recorder:
            recorder.stderr.readline()
            time.sleep(0.5)
            device.events()
            seen = []
            for command in (pot(20, 0), "open 16", pot(20, 77), "close 23", pot(20, None), pot(21, None)):
                play([(0, command)], tail=60 * MS)
                seen += device.events()
            time.sleep(0.1)
            recorder.send_signal(signal.SIGINT)
            recorder.communicate()
        self.assertEqual(recorder.returncode, 0)

        replayed = service.cli("replay", file).stdout
        self.assertIn("the same as the service sent", replayed)
        self.assertIn("one BTN_SOUTH=1", replayed)
        names = {(EV_ABS, 0): "ABS_X", (EV_ABS, 1): "ABS_Y", (EV_KEY, 0x120): "BTN_TRIGGER"}
        events = [event for line in replayed.splitlines() if " pc " in line for event in line.split()[2:]]
        self.assertGreater(len(seen), 4)
        self.assertEqual(events[-len(seen):], [f"{names[event.type, event.code]}={event.value}" for event in seen])


class Reloading(RigTest):
    def test_sighup_adds_and_drops_ports_and_keeps_a_held_button(self):
        service = self.service(ATARI + GAMEPORT).start()
        device = self.device("one")
        move("close 23")
        device.events()
        write(service.config, ATARI + '[port.two]\ntype = "atari"\nplayer = 2\n')
        service.process.send_signal(signal.SIGHUP)
        self.device("two")
        eventually(lambda: not Device.find("joybridge pc"))
        self.assertEqual((device.events(), device.keys(), counters()["driven"]), ([], {BTN_SOUTH}, 0))
