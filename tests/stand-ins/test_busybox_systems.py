"""Stand-ins for Batocera and Recalbox, which are BusyBox in a root of their own. A reboot keeps only the share.

Batocera's root is an overlay in memory. Its S99userservices starts each script in /userdata/system/services that
`batocera-services enable` has listed, in the background. Recalbox's root is read-only, and its S99custom runs
custom.sh and waits for it. Its share is exFAT, and some versions mount that with noexec.
"""

import contextlib
import glob
import os
import re
import shlex
import shutil
import signal
import tempfile
import unittest

from harness import read, run, write
from journey import System, service_pids

BATOCERA_SERVICES = """#!/bin/sh
case $1 in
  enable) touch "/userdata/system/enabled-$2" ;;
  disable) rm -f "/userdata/system/enabled-$2" ;;
  *) sh "/userdata/system/services/$2" "$1" ;;
esac
"""


class BusyBoxSystem(System):
    share, file_system, share_options, share_size = "/share", "ext4", "rw", "64M"
    home = "/share/system"
    files = {}
    overlay = False

    def __init__(self, test):
        self.folder = tempfile.mkdtemp(dir="/var/tmp")
        self.root, self.image = f"{self.folder}/root", f"{self.folder}/image"
        for folder in ("bin", "usr/bin", "etc", "dev", "proc", "sys", "run", "tmp", "lib/modules", self.share,
                       "../root", "../memory"):
            os.makedirs(f"{self.image}/{folder}")
        run("cp", "/bin/busybox", f"{self.image}/bin/")
        run("chroot", self.image, "/bin/busybox", "--install", "-s", "/bin")
        for path, text in {"/etc/passwd": f"root:x:0:0:root:{self.home}:/bin/sh\n", **self.files}.items():
            os.makedirs(os.path.dirname(self.image + path), exist_ok=True)
            write(self.image + path, text)
            os.chmod(self.image + path, 0o755)
        run("truncate", "-s", self.share_size, f"{self.folder}/share")
        run(f"mkfs.{self.file_system}", f"{self.folder}/share")
        run("modprobe", "-a", "loop", "overlay", self.file_system)
        self.boot()
        test.addCleanup(self.shut_down)

    def boot(self):
        run("modprobe", "-r", "uinput", "i2c_dev")
        if self.overlay:
            memory = f"{self.folder}/memory"
            run("mount", "-t", "tmpfs", "memory", memory)
            run("mkdir", f"{memory}/upper", f"{memory}/work")
            run("mount", "-t", "overlay", "-o", f"lowerdir={self.image},upperdir={memory}/upper,workdir={memory}/work",
                "root", self.root)
        else:
            run("mount", "-o", "bind,ro", self.image, self.root)
        for kind, place in (("proc", "proc"), ("sysfs", "sys"), ("devtmpfs", "dev"), ("tmpfs", "run"), ("tmpfs", "tmp")):
            run("mount", "-t", kind, kind, f"{self.root}/{place}")
        os.mkdir(f"{self.root}/run/udev")
        # The guest's udev stands for this system's own, and forgets its rules in /run at a reboot.
        shutil.rmtree("/run/udev/rules.d", ignore_errors=True)
        run("udevadm", "control", "--reload")
        run("mount", "-o", "bind", "/run/udev", f"{self.root}/run/udev")
        run("mount", "-o", "bind,ro", "/lib/modules", f"{self.root}/lib/modules")
        run("mount", "-o", f"loop,{self.share_options}", f"{self.folder}/share", self.root + self.share)
        os.makedirs(self.root + self.home, exist_ok=True)
        self.init("start")

    def shut_down(self):
        self.init("stop")
        left = [link for link in glob.glob("/proc/[0-9]*/root") if os.path.realpath(link) == self.root]
        still_playing = service_pids()
        for link in left:
            with contextlib.suppress(ProcessLookupError):
                os.kill(int(link.split("/")[2]), signal.SIGKILL)
        run("umount", "--recursive", "--lazy", self.root)
        if self.overlay:
            run("umount", f"{self.folder}/memory")
        assert not still_playing

    def init(self, verb):
        self.shell(f"[ ! -e /etc/init.d/S99 ] || sh /etc/init.d/S99 {verb} >/dev/null 2>&1; :", timeout=30)

    def shell(self, command, **options):
        return run("/usr/sbin/chroot", self.root, "/bin/sh", "-l", "-c", command,
                   env={"HOME": self.home, "PATH": "/bin:/usr/bin"}, **options)

    def journey(self):
        self.before_the_reboot()
        self.shut_down()
        self.boot()
        self.after_the_reboot()


class Batocera(BusyBoxSystem):
    share, home, settings, overlay = "/userdata", "/userdata/system", "/userdata/system/joybridge", True
    start_command = "batocera-services start joybridge"
    files = {"/usr/share/batocera/batocera.version": "42\n", "/usr/bin/batocera-services": BATOCERA_SERVICES,
             "/etc/init.d/S99": 'for mark in /userdata/system/enabled-*; do sh "/userdata/system/services/${mark#*-}" $1 & done\n'
                                '[ $1 = start ] || wait\n'}


class Recalbox(BusyBoxSystem):
    share, home, settings = "/recalbox/share", "/recalbox/share/system", "/recalbox/share/system/joybridge"
    file_system, share_options = "exfat", "noexec"
    start_command = f"sh {settings}/program/service.sh start"
    files = {"/recalbox/recalbox.version": "9.2\n",
             "/etc/init.d/S99": f"[ ! -e {home}/custom.sh ] || sh {home}/custom.sh $1\n"}
    # Another program's lines end the script, and have no last newline.
    shared_files = {f"{home}/custom.sh": "#!/bin/bash\n# A fan\necho $1 >/tmp/fan\nexit 0",
                    f"{home}/.profile": "# Mine\nalias l=ls\n"}


class Journeys(unittest.TestCase):
    def test_batocera(self):
        Batocera(self).journey()

    def test_recalbox(self):
        Recalbox(self).journey()

    def test_the_menus_hooks_apply_a_games_profile_and_go_with_the_program(self):
        game = "'/roms/Pac-Man (USA).nes'"
        for kind, hook, start, end in (
                (Batocera, "/userdata/system/scripts/joybridge.sh", f"gameStart nes libretro fceumm {game}", "gameStop"),
                (Recalbox, "sh '/recalbox/share/userscripts/joybridge[rungame,endgame](sync).sh'",
                 f"-action rungame -statefile /tmp/state -param {game}", "-action endgame")):
            system = kind(self)
            system.prepare()
            system.install()
            write(f"{system.root}{system.settings}/joybridge.toml",
                  '[port.p]\ntype = "atari"\nprofile.maze.games = ["*pac*man*"]\n')
            system.shell("joybridge reload && echo y | joybridge mappings --install")
            for arguments, profile in ((start, "maze"), ("-action sleep", "maze"), (end, None)):
                system.shell(f"{hook} {arguments}")
                self.assertEqual(system.status()["ports"]["p"]["game_profile"], profile)
            system.uninstall()
            system.shell(f"! test -e {hook.removeprefix('sh ')}")
            self.doCleanups()

    def test_settings_are_saved_where_changing_a_files_mode_fails(self):
        class OnFat(Batocera):
            file_system, share_options = "vfat", "utf8,fmask=0"

        system = OnFat(self)
        system.before_the_reboot()
        self.assertIn('"centre": "set"', read(f"{system.root}{system.settings}/calibration.json"))

    def test_a_full_recalbox_share_costs_the_owner_no_file(self):
        system = Recalbox(self)
        system.wire()
        system.prepare()
        system.shell(f"cd {system.home} && tar -xzf archive.tar.gz")

        def run_installer(arguments="", full=True, then=":"):
            fill = "dd if=/dev/zero of=filler bs=64k; while echo >>filler$((n += 1)); do :; done" if full else ":"
            system.shell(f"cd {system.home}; rm -f filler*; {then}; ({fill}) 2>/dev/null", check=False)
            done = system.shell(f"sh {system.home}/joybridge-*-*/install.sh {arguments}", check=False)
            for path, text in system.shared_files.items():
                self.assertEqual(re.sub("(?s)# joybridge begins.*# joybridge ends\n", "", read(system.root + path)), text)
            return done.returncode

        self.assertEqual([run_installer(), run_installer(full=False), run_installer()], [1, 0, 1])
        # With nothing of its own left to delete, the installer cannot make room.
        self.assertEqual(run_installer("--uninstall", then="rm -r joybridge/program/manual joybridge/program/licences"), 1)
        self.assertEqual([run_installer(full=False), run_installer("--uninstall")], [0, 0])
        self.assertEqual({path: read(system.root + path) for path in system.shared_files}, system.shared_files)


class Refusals(unittest.TestCase):
    def assert_refused(self, system, cause, first=":"):
        def everything():
            return system.shell(f"find / {system.share} /run -xdev | grep -v udev | sort; cat {system.home}/custom.sh",
                                check=False).stdout

        system.prepare()
        system.shell(f"cd {system.home} && tar -xzf archive.tar.gz && {first}")
        before = everything()
        done = system.shell(f"sh {system.home}/joybridge-*-*/install.sh", check=False)
        self.assertEqual(done.returncode, 1, done.stdout)
        self.assertRegex(done.stdout, f"(?s){cause}.*Nothing was changed")
        self.assertEqual(everything(), before)

    def test_an_unknown_system(self):
        self.assert_refused(BusyBoxSystem(self), "has no systemd")

    def test_the_wrong_processor(self):
        # The byte at offset 18 names the processor, and 40 is ARM.
        self.assert_refused(Batocera(self), "does not run on this processor",
                            "printf '\\050' | dd of=$(echo joybridge-*-*/joybridge) bs=1 seek=18 conv=notrunc")

    def test_an_old_kernel(self):
        class Old(Batocera):
            files = {**Batocera.files, "/usr/bin/uname": "#!/bin/sh\necho 5.9.16-v7+\n"}

            def shell(self, command, **options):
                # This BusyBox would prefer its own uname to any on the PATH.
                return super().shell(command.replace("sh /userdata", 'uname() { /usr/bin/uname; }; . $(echo /userdata').replace(
                    "/install.sh", "/install.sh)"), **options)

        self.assert_refused(Old(self), "has Linux 5.9.16-v7.*5.10 or later")

    def test_a_batocera_that_has_no_services(self):
        class Old(Batocera):
            files = {"/usr/share/batocera/batocera.version": "37\n"}

        self.assert_refused(Old(self), "older than version 38")

    def test_a_full_disk(self):
        self.assert_refused(Batocera(self), "No space left",
                            "{ dd if=/dev/zero of=filler bs=1M; truncate -s $(($(wc -c <filler) - 2000000)) filler; }")

    def test_a_shared_file_whose_markers_were_damaged(self):
        begins, ends = "# joybridge begins: its installer manages these lines", "# joybridge ends"
        for lines in ((begins,), (ends, "mine", begins), (begins, "mine", begins, ends, ends)):
            self.assert_refused(Recalbox(self), "exactly one pair", "printf '\\n%s' " + shlex.join(lines) + " >>custom.sh")
            self.doCleanups()

    def test_a_shared_file_that_is_no_shell_script(self):
        self.assert_refused(Recalbox(self), "is not a shell script", "echo '#!/usr/bin/perl' >custom.sh")
