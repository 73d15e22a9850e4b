"""Stand-ins for the systems that have systemd. The guest itself is changed into each in turn, and really reboots.

Ubuntu gives the GPIO chip to the group dialout. RetroPie 4.8 has systemd 241, gives uinput to the group input, and may have
no setfacl. Lakka and LibreELEC have a read-only root, BusyBox and a writable /storage. Their /etc/systemd/system and
/etc/udev/rules.d are links into /storage/.config.
"""

import os
import shutil
import time

from harness import read, run, write
from journey import ARCHIVE, System

PROGRESS = "/job/progress"

# It does what those systems' initramfs does.
STORAGE_INIT = """#!/bin/sh
mount --bind /storage /storage
mount -t tmpfs tmp /tmp
mount -t tmpfs var /var
mount -t proc proc /proc
mount -o remount,bind,ro /
exec /lib/systemd/systemd
"""


def script(path, text):
    write(path, text)
    os.chmod(path, 0o755)


class Ubuntu(System):
    home, settings, runs_as_root, never_says = "/root", "/etc/joybridge", False, ()
    start_command, boot_config = "sudo systemctl start joybridge", "/boot/firmware/config.txt"

    def shell(self, command, **options):
        return run("sh", "-c", command, **options)

    def prepare(self):
        write("/etc/udev/rules.d/60-gpio.rules", 'SUBSYSTEM=="gpio", KERNEL=="gpiochip*", GROUP="dialout", MODE="0660"\n')
        run("sh", "-ec", "udevadm control --reload; udevadm trigger --settle --subsystem-match=gpio")
        super().prepare()

    def uninstall(self):
        assert set(self.shell("stat -c %G /dev/gpiochip*").stdout.split()) == {"dialout"}
        self.shell("sh /usr/local/lib/joybridge/install.sh --uninstall")
        left = run("find", "/etc", "/usr/local", "-name", "*joybridge*").stdout.split()
        assert all(path.startswith(self.settings) for path in left), left


class RetroPie(Ubuntu):
    boot_config = "/boot/config.txt"

    def prepare(self):
        for folder in (self.settings, "/var/lib/joybridge"):
            shutil.rmtree(folder)
        os.remove("/usr/bin/setfacl")
        write("/boot/config.txt", "")
        write("/etc/udev/rules.d/80-uinput.rules", 'SUBSYSTEM=="misc", KERNEL=="uinput", MODE="0660", GROUP="input"\n')
        script("/usr/local/bin/systemctl", '#!/bin/sh\n[ "$1" = --version ] && echo "systemd 241 (241)" || /bin/systemctl "$@"\n')
        shutil.copy(ARCHIVE, f"{self.home}/joybridge-0-arm.tar.gz")

    def module(self, function):
        return run("bash", "-c", f'home={self.home}; source portable/retropie-module.sh; {function}; [[ -z $md_ret_errors ]]')

    def install(self):
        done = self.module("install_bin_joybridge")
        assert "SystemCallFilter" not in read("/etc/systemd/system/joybridge.service")
        return done

    def uninstall(self):
        self.module("remove_joybridge")


class Lakka(System):
    release = "lakka"
    home, settings, boot_config = "/storage", "/storage/.config/joybridge", "/flash/config.txt"
    shared_files = {"/storage/.profile": "# Mine\nalias l=ls\n"}
    never_says = ("sudo", "/boot/firmware")

    def shell(self, command, **options):
        return run("/busybox/sh", "-c", f". /storage/.profile; {command}", env={"HOME": self.home, "PATH": "/busybox"}, **options)

    def prepare(self):
        shutil.rmtree(self.settings, ignore_errors=True)
        write("/storage/os-release", f'ID="{self.release}"\n')
        assert not os.access("/etc", os.W_OK)
        super().prepare()


class LibreElec(Lakka):
    release = "libreelec"


def become_a_storage_system():
    run("sh", "-ec", """
        mkdir -p /busybox /storage/.config/system.d /storage/.config/udev.rules.d
        busybox --install -s /busybox
        ln -sf /bin/systemctl /bin/udevadm /sbin/modprobe /busybox/
        cp -a /etc/systemd/system/rig-job.service /lib/systemd/system/
        ln -s ../rig-job.service /lib/systemd/system/multi-user.target.wants/
        ln -s /dev/null /lib/systemd/system/serial-getty@ttyS0.service
        rm -r /etc/systemd/system /etc/udev/rules.d /etc/joybridge /sbin/init
        ln -s /storage/.config/udev.rules.d /etc/udev/rules.d
        ln -s /storage/.config/system.d /etc/systemd/system
        cp /etc/os-release /storage/os-release
        ln -sf /storage/os-release /etc/os-release""")
    script("/sbin/init", STORAGE_INIT)


BOOTS = [(Ubuntu().before_the_reboot,),
         (Ubuntu().after_the_reboot, RetroPie().before_the_reboot),
         (RetroPie().after_the_reboot, become_a_storage_system),
         (Lakka().before_the_reboot,),
         (Lakka().after_the_reboot, LibreElec().before_the_reboot),
         (LibreElec().after_the_reboot,)]

boot = int(read(PROGRESS)) if os.path.exists(PROGRESS) else 0
write(PROGRESS, str(boot + 1))
for step in BOOTS[boot]:
    step()
    print("ok", type(getattr(step, "__self__", None)).__name__, step.__name__)
if boot + 1 < len(BOOTS):
    run("systemctl", "reboot")
    time.sleep(600)
print(f"Ran {len(BOOTS)} tests, one for each boot")
