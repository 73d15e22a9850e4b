"""What only a real terminal and kernel can show of setup. Its dialogues are tested in tests/service."""

import json
import os

from harness import ATARI, GAMEPORT, NOBODY, eventually, move, pot, read, run, write
from rig import BTN_SOUTH, EV_KEY, counters, wire
from terminal import SCREEN, SetupTest

KEY_ESC, KEY_UP, BTN_START = 1, 103, 0x13B


class NewPorts(SetupTest):
    def test_ctrl_c_in_a_trial_leaves_no_pin_driven(self):
        wire(pot(21, None))
        service = self.service(GAMEPORT)
        self.open_terminal(service, "setup", "pc")
        self.expect("Axis y never charges")
        self.expect("Push up:")
        move("close 26")
        self.answer("Push up: (that was button2) Push up:")
        self.expect("no answer. Its wire runs from plug pin 6 to header pin 40 (GPIO21)")
        self.tmux("send-keys", "C-c")
        self.expect("interrupted, and nothing was changed exit status 1")
        self.assertEqual(counters()["driven"], 0)
        self.assertEqual(read(service.config), GAMEPORT)

    def test_ctrl_c_at_a_question_inside_a_trial_stops_it(self):
        wire("expander 0x21 1")
        config = '[port.p]\ntype = "atari"\npins = { up = "0x20:A0" }\n'
        service = self.service(config)
        self.open_terminal(service, "setup", "p")
        self.expect("Look for a port expander")
        self.tmux("send-keys", "C-c")
        self.expect("interrupted, and nothing was changed exit status 1")
        self.assertEqual(read(service.config), config)

    def test_pins_are_learned_with_inputs_only(self):
        service = self.service(ATARI).start()
        self.open_terminal(service, "setup", "ts2068")
        self.answer_all(("How many sticks?",), (SCREEN, "pins"), ("Which pins?", "find"))
        for prompt, line in (("Push up:", 9), ("Push down:", 17), ("Push left:", 4), ("Push right:", 25), ("Press fire:", 14)):
            self.expect(prompt)
            move(f"switch 40 {line} gnd", "close 40")
            wire("open 40")
        self.answer('GPIO17 belongs to port "one"', "y")
        self.answer(SCREEN)
        self.expect_last("Push up:")
        self.tmux("send-keys", "C-c")
        self.expect("exit status 0")
        self.assertIn("pins = { up = 9, down = 17, left = 4, right = 25, fire = 14 }", read(service.config))
        self.assertEqual(counters()["ever_driven"], 0)
        self.assertEqual(list(service.status()["ports"]), ["player1"])

    def test_doctor_and_status_say_that_setup_has_the_lines(self):
        service = self.service(ATARI).start()
        self.open_terminal(service, "setup", "--type", "atari", "--learn")
        self.expect("Push up:")
        self.assertIn("`joybridge setup` has the GPIO lines", service.cli("status").stdout)
        for user in ({}, NOBODY):
            self.assertRegex(service.cli("doctor", check=False, **user).stdout, "(?s)FAULT .*setup` has the GPIO.*1 fault")
        self.tmux("send-keys", "C-c")
        eventually(lambda: service.status()["waiting"] is None and service.status()["chip"])

    def test_too_few_pins_are_said_first_and_nothing_scrolls_away(self):
        service = self.service(ATARI + GAMEPORT).start()
        self.open_terminal(service, "setup")
        self.answer_all(("What do you want to do?", "1"), ("Which stick?", "arcade"), ("How many buttons",),
                        ("Too few pins are free for this stick. Remove a port", "y"),
                        ("Which port?", "one"), (SCREEN,), ("wired like this now",))
        self.expect("exit status 0")
        self.assert_all_was_readable()
        self.assertEqual(list(service.status()["ports"]), ["player1", "pc"])

    def test_selftest_and_setup_name_the_same_capacitor(self):
        wire("access 3500")
        service = self.service("")
        named = json.loads(service.cli("selftest", "--json").stdout)["capacitors"]["pc-gameport"]["capacitor_nf"]
        self.assertIn(f"suits this board is {named:g} nF", service.cli("setup", "--type", "pc-gameport").stdout)

    def test_flags_propose_pins_that_nobody_holds(self):
        self.hold_line(20)
        service = self.service(ATARI)
        service.cli("setup", "--type", "apple2")
        self.assertNotIn("GPIO20", service.cli("check").stdout)


class Playing(SetupTest):
    def test_one_run_sets_up_a_ti_pair_with_chords(self):
        wire("reset", "switch 0 23 25 diode", "switch 1 17 25 diode", "switch 2 18 25 diode")
        service = self.service("").start()
        self.open_terminal(service, "setup")
        self.answer_all(("Which stick?", "TI-99/4A"), ("Do you mean ti99",), (SCREEN, "chords"),
                        ("these chords?", "y"), (SCREEN,))
        self.expect("2: common")
        self.answer("wired like this now")
        self.expect("exit status 0")

        pad, keys = self.device("player2"), self.device("player2 keys")
        for direction, hold, sent in ((1, 1.15, ({BTN_SOUTH, BTN_START}, set())), (2, 2.15, ({BTN_SOUTH}, {KEY_ESC}))):
            for seconds in (0.15, 0.15, hold):
                move("open 0", f"open {direction}")
                move("close 0", f"close {direction}", wait=seconds)
            self.assertEqual((pad.keys(), keys.keys()), sent)
            move("open 0", f"open {direction}", wait=1.1)

    def test_an_sdl_controller_game_sees_each_machines_stick_after_a_default_setup(self):
        def on_plug(port):
            circuit = json.loads(service.cli("wiring", port, "--json").stdout)
            return {row["plug_pin"]: row["gpio"] for row in circuit["connections"]}

        # Up, right and fire, by the plug pins of each machine's own documents.
        de9 = {"switches": ((1, "gnd"), (4, "gnd"), (6, "gnd"))}
        sticks = {"ts2068": de9, "mtx-left": de9, "mtx-right": de9, "ti99": {"switches": ((3, 7), (9, 7), (4, 7))},
                  "apple2": {"pots": (5, 8, 150), "switches": ((7, "3v3"),)},
                  "pc-gameport": {"pots": (3, 6, 100), "switches": ((2, "gnd"),)}}
        for name, stick in sticks.items():
            with self.subTest(name):
                wire("reset")
                service = self.service("").start()
                run(*service.command, "setup", input=f"{name}\n" + "\n" * 16)
                gpio = on_plug("player1")
                if "pots" in stick:
                    x, y, kilohms = stick["pots"]
                    move(pot(gpio[x], kilohms / 2), pot(gpio[y], kilohms / 2), wait=0.8)
                    wire(pot(gpio[x], kilohms), pot(gpio[y], 0))
                for number, (pin, other) in enumerate(stick["switches"]):
                    wire(f"switch {number} {gpio[pin]} {gpio.get(other, other)}", f"close {number}")
                run("udevadm", "settle")
                seen = json.loads(run("/usr/bin/python3", "tests/kernel/sdl_probe.py", env={}).stdout.splitlines()[-1])
                service.stop()
                self.assertEqual(seen["joybridge player1"]["pad"],
                                 {"axes": [1, -1, 0, 0], "pressed": ["a"] if "pots" in stick else ["a", "dpup", "dpright"]})

    def test_players_keep_their_order_when_the_first_changes(self):
        def order():
            run("udevadm", "settle")
            return list(json.loads(run("/usr/bin/python3", "tests/kernel/sdl_probe.py", env={}).stdout.splitlines()[-1]))

        service = self.service(GAMEPORT + ATARI).start()
        before = order()
        write(service.config, GAMEPORT + 'output = "gamepad"\n' + ATARI)
        service.cli("reload")
        self.assertEqual(order(), before)
        self.assertEqual([read(f"/sys/class/input/js{number}/device/name") for number in (0, 1)],
                         ["joybridge pc\n", "joybridge one\n"])

    def test_a_held_key_repeats(self):
        self.service(ATARI + 'output = "keyboard"\n').start()
        device = self.device("one")
        move("close 17", wait=0.6)
        values = [event.value for event in device.events() if (event.type, event.code) == (EV_KEY, KEY_UP)]
        self.assertEqual(values[:4], [1, 2, 2, 2])

    def test_doctor_tells_a_user_who_cannot_open_the_sticks(self):
        service = self.service(ATARI).start()
        for options in (NOBODY, {"env": {**os.environ, "SUDO_USER": "nobody"}}):
            self.assertRegex(service.cli("doctor", check=False, **options).stdout,
                             r"(?s)FAULT .*no permission.*adduser\s+.USER\s+input")
