"""What each emulated machine reads from its joysticks. The ROMs are blank, or are a few instructions that do that reading."""

import os
import re
import shutil
import struct
import xml.etree.ElementTree

from harness import move, pot, run
from player import BUILT, CONTROLS, HOME, PROBES, STICKS, Player, recipe
from rig import wire

PAIR = "--type ts2068 --pair"


def learn_travel(lines, kilohms):
    for position in (0, kilohms, kilohms / 2):
        move(*(pot(line, position) for line in lines), wait=0.5)


class Fuse(Player):
    def test_a_timex_2068_reads_both_joysticks(self):
        output, command = recipe("Fuse, as a Timex 2068")
        self.set_up(output, PAIR)
        program = bytes.fromhex("f3 3e0e d3f5"       # di, and choose the sound chip's register 14
                                "3e01 dbf6 67"       # at address 5: h = the first joystick
                                "3e02 dbf6 6f"       # l = the second
                                "01 0010 0b 78 b1 20fb"  # at address 15: wait a little
                                "18 ec")             # and back to address 5
        self.start(*command, "--no-sound", "--rom-ts2068-0", self.give("0.rom", program.ljust(16384, b"\0")),
                   "--rom-ts2068-1", self.give("1.rom", bytes(8192)),
                   "--debugger-command", "breakpoint 15\ncommands 1\nprint z80:hl\ncontinue\nend")

        def low_bits():
            values = re.findall(r"^0x(\w+)\n", self.printed(), re.MULTILINE)
            return ~int(values[-1], 16) & 0x8F8F if values else None

        bits = dict(zip(CONTROLS, (0, 1, 2, 3, 7)))
        self.check_sticks(lambda player, control: 1 << bits[control] + 8 * (2 - player), 0, low_bits)


class Mame(Player):
    def play(self, command):
        listing = xml.etree.ElementTree.fromstring(run("/usr/games/mame", "-listxml", command[1]).stdout)
        for machine in listing.iter("machine"):
            for rom in machine.iter("rom"):
                self.give(f"roms/{machine.get('name')}/{rom.get('name')}", b"\xff" * int(rom.get("size")))
        # With a limit on its time, MAME does not stop to warn of the blank ROMs.
        self.start(*command, "-rompath", f"{HOME}/roms", "-seconds_to_run", "299", "-sound", "none", "-video", "soft", "-window",
                   "-nomaximize", "-resolution", "160x120", "-autoboot_script", f"{PROBES}/mame.lua")

    @staticmethod
    def joystick(player, control):
        return {f"P{player}_BUTTON1" if control == "fire" else f"P{player}_JOYSTICK_{control.upper()}"}

    def test_an_mtx_finds_both_joysticks_in_its_keyboard(self):
        output, command = recipe("MAME, as a Memotech MTX")
        self.set_up(output, "--type mtx-left --pair")
        self.play(command)
        # The drive line and the sense line of each control, from the computer's own keyboard matrix.
        left = dict(zip(CONTROLS, ("DR7-KB2", "DR7-KB3", "DR7-KB0", "DR7-KB1", "DR7-KB8")))
        right = dict(zip(CONTROLS, ("DR2-KB7", "DR6-KB7", "DR3-KB7", "DR4-KB7", "DR5-KB7")))
        self.check_sticks(lambda player, control: {(left, right)[player - 1][control]})

    def test_a_ti_99_reads_both_joysticks(self):
        output, command = recipe("MAME, as a TI-99/4A")
        sticks = [{control: 30 + 5 * player + place for place, control in enumerate(CONTROLS)} for player in (0, 1)]
        wire(*(f"switch {stick[control]} {STICKS[0][control]} {common} diode" for stick, common in zip(sticks, (24, 25))
               for control in CONTROLS))
        self.set_up(output, "--type ti99 --pair")
        self.play(command)
        self.check_sticks(self.joystick, sticks=sticks)

    def check_apple(self, row, kind, axes, buttons):
        output, command = recipe(row)
        wire(pot(20, 75), pot(21, 75), "switch 16 3v3 16", "switch 26 3v3 26")
        self.set_up(output, f"--type {kind}", more="deadzone = 0\n")
        learn_travel((20, 21), 150)
        self.play(command)

        def position(axis):
            return int(dict(word.split("=") for word in self.seen() if "=" in word)[axis])

        def pressed():
            """MAME's own settings also give a joystick's buttons to the Apple's second joystick, which is not fitted."""
            return None if self.seen() is None else self.seen() & set(buttons)

        self.check_sticks(lambda _, name: {name}, look=pressed, sticks=[dict(zip(buttons, (16, 26)))])
        # An Apple II counts from 0 to 255 over a pot of 150 kΩ. joybridge reaches each end slightly before the pot does.
        for paddle, (line, axis) in enumerate(zip((20, 21), axes)):
            for kilohms in (69, 0, 11, 139, 150):
                move(pot(line, kilohms), wait=0.2)
                count = self.bridge.status()["ports"]["player1"]["native"]["pdl"][paddle]
                self.assertAlmostEqual(count, kilohms * 255 / 150, delta=4)
                self.expect(count, lambda: count if abs(position(axis) - count) <= 1 else position(axis))

    def test_an_apple_ii_gets_the_whole_travel_of_a_joystick(self):
        self.check_apple("MAME, as an Apple II", "apple2", ("P1_AD_STICK_X", "P1_AD_STICK_Y"), ("P1_BUTTON1", "P1_BUTTON2"))

    def test_an_apple_ii_reads_both_paddles(self):
        self.check_apple("MAME, as an Apple II with paddles", "apple2-paddles", ("P1_PADDLE", "P2_PADDLE"),
                         ("P1_BUTTON1", "P2_BUTTON1"))

    def test_four_keyboards_are_the_four_players_of_an_arcade_game(self):
        output, command = recipe("MAME, as an arcade machine")
        names = (*CONTROLS[:4], "a", "select")
        panels = [dict(zip(names, range(first, first + 6))) for first in (4, 10, 16, 22)]
        wire("reset", *(f"switch {line} {line} gnd" for line in range(4, 28)))
        self.set_up(output,
                    *("--type arcade --pins " + ",".join(f"{name}={line}" for name, line in panel.items()) for panel in panels))
        self.play([command[0], "tmnt", *command[2:]])
        self.check_sticks(lambda player, name: {f"COIN{player}"}
                          if name == "select" else self.joystick(player, "fire" if name == "a" else name),
                          sticks=panels)


class DosBox(Player):
    def play(self, row, flags, sprung):
        output, command = recipe(row)
        wire("reset", *(pot(line, 50) for line in (20, 21, 24)), pot(25, 50 if 25 in sprung else 82),
             *(f"switch {line} {line} gnd" for line in (16, 26, 12, 13)))
        self.set_up(output, f"--type pc-gameport {flags}")
        learn_travel(sprung, 100)
        self.record = self.give("dos/PORT.BIN", b"")
        shutil.copy(f"{BUILT}/GAMEPORT.COM", f"{HOME}/dos")
        self.start(*command, "dos/GAMEPORT.COM")
        self.expect(True, lambda: os.path.getsize(self.record) > 200, 120)
        self.centres = self.last_record()[:4]

    def last_record(self):
        with open(self.record, "rb") as file:
            file.seek((os.path.getsize(self.record) // 10 - 1) * 10)
            return struct.unpack("<5H", file.read(10))

    def port(self):
        """Whether each pulse is short, as at rest or long, and then the buttons that are down."""
        *pulses, byte = self.last_record()
        return [round(pulse / centre) - 1 for pulse, centre in zip(pulses, self.centres)], ~byte >> 4 & 15

    def check_every_control(self):
        for place, (line, button) in enumerate(zip((20, 21, 24, 25), (16, 26, 12, 13))):
            for kilohms, way in ((0, -1), (100, 1)):
                move(pot(line, kilohms), f"close {button}")
                self.expect(([way * (axis == place) for axis in range(4)], 1 << place), self.port)
            move(pot(line, 50), f"open {button}")

    def test_one_joystick_has_four_axes_and_four_buttons(self):
        self.play("DOSBox", "--pins x=20,y=21,x2=24,y2=25,button1=16,button2=26,button3=12,button4=13", (20, 21, 24, 25))
        self.check_every_control()

    def test_two_joysticks_share_the_gameport(self):
        self.play("DOSBox", "--pair", (20, 21, 24, 25))
        self.check_every_control()

    def test_a_ch_flightsticks_hat_is_a_code_of_its_buttons(self):
        self.play("DOSBox, with a CH Flightstick Pro", "--model ch-flightstick", (20, 21, 25))
        for code in (0b1111, 0b0111, 0b0011, 0b1011, 0b0001):
            move(*(f"{'close' if code >> bit & 1 else 'open'} {line}" for bit, line in enumerate((16, 26, 12, 13))))
            self.expect(code, lambda: self.port()[1])

    def test_a_thrustmasters_hat_is_its_fourth_axis(self):
        self.play("DOSBox, with a Thrustmaster FCS", "--model thrustmaster-fcs", (20, 21))
        for quarter, kilohms in enumerate((0.2, 20, 40, 60, 82)):
            move(pot(25, kilohms))
            self.expect(quarter, lambda: round(4 * self.last_record()[3] / self.centres[3]))


class On6502(Player):
    """The program copies the machine's registers to its RAM behind a mark, by which they are found in the emulator's memory."""

    MARK = b"\x4a\xb7\x13\xe2\x5c\x99\x07\xd1"

    def rom(self, size, ram, loop):
        """`loop` is repeated for ever. The ROM ends at the top of the address space."""
        start = 0x10000 - size
        code = b"\x78" + b"".join(struct.pack("<BBBH", 0xA9, byte, 0x8D, ram + place) for place, byte in enumerate(self.MARK))
        code += bytes.fromhex(loop) + struct.pack("<BH", 0x4C, start + len(code))
        return code.ljust(size - 6, b"\0") + struct.pack("<H", start) * 3

    def registers(self, count):
        with open(f"/proc/{self.program.pid}/mem", "rb", 0) as memory, open(f"/proc/{self.program.pid}/maps") as maps:
            for first, last in re.findall(r"^(\w+)-(\w+) rw-p \w+ 00:00 0", "" if self.address else maps.read(), re.MULTILINE):
                first, size = int(first, 16), int(last, 16) - int(first, 16)
                if size < 64 << 20 and (place := os.pread(memory.fileno(), size, first).find(self.MARK)) >= 0:
                    self.address = first + place + len(self.MARK)
                    break
            if self.address:
                return os.pread(memory.fileno(), count, self.address)
        return move(wait=3)

    def setUp(self):
        super().setUp()
        self.address = None

    def test_a_commodore_64_has_player_1_in_its_second_socket(self):
        output, command = recipe("VICE, as a Commodore 64")
        self.set_up(output, PAIR)
        kernal = self.rom(8192, 0x400, "ad00dc 8d0804 ad01dc 8d0904")  # $DC00 is socket 2, and $DC01 is socket 1
        self.start(*command, "-kernal", self.give("kernal", kernal), "-basic", self.give("basic", bytes(8192)),
                   "-chargen", self.give("chargen", bytes(4096)), "-drive8type", "0", "+sound", "-VICIIfilter", "0",
                   "+VICIIdsize")
        self.check_sticks(lambda player,
                          control: (0xFFFF ^ 1 << CONTROLS.index(control) + 8 * (player - 1)).to_bytes(2, "little"),
                          b"\xff\xff", lambda: self.registers(2))

    def test_an_atari_2600_reads_both_paddles(self):
        output, command = recipe("Stella, with paddles")
        wire("reset", pot(20, 500, 2.2), pot(21, 500, 2.2), "switch 16 16 gnd", "switch 26 26 gnd")
        self.set_up(output, "--type atari-paddles --name stelladaptor --capacitor 2.2")
        for kilohms in (0, 1000, 500):
            move(pot(20, kilohms, 2.2), pot(21, kilohms, 2.2), wait=0.6)
        frame = ("a982 8501 8500 8502 8502 8502 a900 8500 8501"  # empty the paddles' capacitors during the vertical sync
                 "858b 858c a2fa 8502 a508 3002 e68b a509 3002 e68c ca d0ef"  # count the lines until each is full
                 "a58b 8588 a58c 8589 ad8002 858a")  # keep both counts, and the buttons
        self.start(*command[:-1], "-video", "software", "-audio.enabled", "0", "-tia.zoom", "1", "-format", "ntsc", "-bs", "4k",
                   "-lc", "paddles", self.give("game.bin", self.rom(4096, 0x80, frame)))
        self.check_sticks(lambda _, mask: bytes([0xFF ^ mask]), b"\xff", lambda: (self.registers(3) or b"")[2:],
                          [{0x80: 16, 0x40: 26}])
        # Less resistance fills a capacitor sooner.
        for paddle, line in enumerate((20, 21)):
            before = self.registers(2)
            move(pot(line, 250, 2.2))
            self.expect([place == paddle for place in (0, 1)],
                        lambda: [now < was - 20 for now, was in zip(self.registers(2), before)])
