"""What a page in a browser is told, and what Kodi does."""

import re

from harness import eventually, move, read, run
from player import HOME, PROBES, STICKS, Player, recipe

PAGE = f"file://{PROBES}/page.html"


class Browsers(Player):
    def wake(self, press, release, meaning):
        """A browser shows a page no controller until one of its buttons has been pressed."""
        def is_shown():
            self.focus("Gamepads")
            move(press, wait=1)
            seen = self.seen()
            move(release, wait=1)
            return seen == {meaning}

        self.expect(set(), seconds=400)
        self.expect(True, is_shown, 120)

    def test_chromium_has_a_standard_gamepad(self):
        output, command = recipe("Chromium")
        self.set_up_pad_and_stick(output, stick=False)
        self.start(*command, "--headless", "--remote-debugging-port=0", "--disable-background-networking",
                   "--disable-component-update",
                   "--disable-sync", "--no-first-run", "--disable-gpu", "--disable-software-rasterizer",
                   "--enable-logging=stderr", PAGE)
        self.wake("hold 0 1", "hold 0 0", "1:bottom")
        self.check_pad_and_stick(stick=False)

    def test_firefox_has_two_standard_gamepads(self):
        output, command = recipe("Firefox")
        self.set_up_pad_and_stick(output)
        # These let the page print, and keep Firefox from its welcome and from the network.
        on = ("browser.dom.window.dump.enabled", "network.dns.disabled", "termsofuse.bypassNotification")
        off = ("browser.aboutwelcome.enabled", "browser.preonboarding.enabled", "datareporting.policy.dataSubmissionEnabled",
               "browser.newtab.preload", "dom.ipc.processPrelaunch.enabled", "network.captive-portal-service.enabled")
        self.give("firefox/user.js", "".join(f'user_pref("{name}", {str(name in on).lower()});\n' for name in on + off))
        self.start(*command, "--offline", "--profile", f"{HOME}/firefox", PAGE)
        self.wake("hold 0 1", "hold 0 0", "1:bottom")
        self.wake(f"close {STICKS[1]['fire']}", f"open {STICKS[1]['fire']}", "2:bottom")
        self.check_pad_and_stick()


class Kodi(Player):
    def test_one_button_steers_chooses_and_goes_back_with_no_wizard(self):
        output, command = recipe("Kodi")
        self.set_up(output, "--type atari", more='usual_chords = "kodi"\n')
        self.give(".kodi/userdata/advancedsettings.xml", "<advancedsettings><loglevel>1</loglevel></advancedsettings>")
        small_and_offline = {"videoscreen.screen": -1, "videoscreen.screenmode": "WINDOW", "window.width": 320,
                             "window.height": 240, "general.addonupdates": 2, "services.zeroconf": "false",
                             "services.esenabled": "false"}
        self.give(".kodi/userdata/guisettings.xml", '<settings version="2">'
                  + "".join(f'<setting id="{name}">{value}</setting>' for name, value in small_and_offline.items())
                  + "</settings>")
        log = self.give(".kodi/temp/kodi.log", "")
        self.start(*command, "--windowing=x11")
        eventually(lambda: run("grep", "-q", "Home.xml", log, check=False).returncode == 0, 400)
        move(wait=15)

        def presses():
            return re.findall(r"FEATURE \[ (\w+) \] on game.controller.default pressed \(handled", read(log))

        def windows(event):
            return read(log).count(f"Window {event} (")

        opened = windows("Init")
        move(f"close {STICKS[0]['fire']}", wait=0.2)
        move(f"open {STICKS[0]['fire']}", wait=5)
        self.expect(True, lambda: windows("Init") > opened)
        closed = windows("Deinit")
        self.play_chord(("down", "right"), 1.3)
        self.expect(True, lambda: windows("Deinit") > closed)
        for direction in ("up", "down", "left", "right"):
            before = presses()
            move(f"close {STICKS[0][direction]}")
            self.expect(before + [direction], presses)
            move(f"open {STICKS[0][direction]}", wait=0.5)
        self.assertNotIn("Failed to load button map", read(log))
