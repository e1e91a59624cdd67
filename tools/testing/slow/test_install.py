# SPDX-License-Identifier: GPL-2.0-only
"""Install, enable, boot and uninstall, as a new user would, on Debian.

Everything is compiled in the guest. The test plays the boot loader: it applies
the overlays that the boot file names, before udev starts.
"""

import contextlib
import re
import shlex
import shutil
import time

import pytest

from lab import debian, rootfs
from lab.guest import Guest, Machine
from lab.host import ROOT, run
from lab.kernels import KERNELS
from lab.panels import PANELS
from lab.rig import SIM, Rig

KERNEL = KERNELS["plain"]
USER, STRANGER = "--userspec=1000:1000 --groups=video", "--userspec=1001:1001"
MAKE = "make -C /home/winstar-lcd"
SIGNALS = {"RS": "rs", "D/I": "rs", "E": "e1", "Backlight": "light"}
# Everything but the package manager's own records, and the user's clone
SURVEY = """find / /boot/firmware -xdev \\( -path /var/lib/dpkg -o \
-path /var/cache/debconf -o -path /var/log -o \
-path /home \\) -prune -o -print | sort
find /boot /etc /lib/modules/*/modules.* -type f -exec md5sum {} + | sort"""


class System:
    """A board with Debian on its card, and a FAT boot partition."""

    def __init__(self, directory, board):
        self.directory = directory
        self.board = board
        self.share = directory / "share"
        self.share.mkdir()
        run(["cp", "--sparse=always", rootfs.image(KERNEL),
             directory / "root.img"])
        run(["/sbin/mkfs.vfat", "-C", directory / "boot.img", "8192"])

    @contextlib.contextmanager
    def booted(self, **speed):
        disks = []
        for name in ("boot", "root"):
            disks += ["-drive", f"if=none,id={name},format=raw,cache=unsafe,"
                      f"file={self.directory}/{name}.img",
                      "-device", f"virtio-blk-device,drive={name}"]
        with Guest(Machine(KERNEL, self.board, share=self.share,
                           qemu=tuple(disks), **speed)) as self.guest:
            self.guest.patience = 1800
            # Only the modules that the user installs may drive the displays.
            self.guest.sh(f"""set -e
                for name in hd44780 st7032 ks0108 sed1520 text mono core; do
                    rmmod winstar_$name; done; rmmod charlcd
                date -s @{int(time.time()) + 60}
                mkdir /debian; mount -t ext4 /dev/vda /debian; cd /debian
                mkdir -p boot/firmware media
                mount -t vfat /dev/vdb boot/firmware
                mount -t 9p -o trans=virtio host media
                mount -t tmpfs run run; mount -t tmpfs tmp tmp
                for name in dev proc sys; do mount -o rbind /$name $name; done
                ln -s /proc/self/fd /dev/fd""")
            yield self.guest
            assert "Call trace" not in self.guest.console()
            self.guest.sh("sync")

    def command(self, text, who):
        return (f"chroot /debian /usr/sbin/chroot {who} / /usr/bin/env "
                "PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root "
                f"SYSTEMD_IGNORE_CHROOT=1 sh -ec {shlex.quote(text)}")

    def sh(self, text, who=""):
        return self.guest.sh(self.command(text, who))

    def fails(self, text, who=""):
        status, said = self.guest.status(self.command(text, who))
        assert status, said
        return said

    def start(self, wiring, overlays):
        """Wire what `enable` printed, load the overlays, and start udev."""
        rig = Rig(self.guest)
        displays = [rig.plug(PANELS[name], pins_in(printed, self.board))
                    for name, printed in wiring.items()]
        for path in overlays:
            self.guest.put(f"{SIM}/overlay",
                           self.guest.get_bytes(f"/debian{path}"))
        self.sh("""/lib/systemd/systemd-udevd --daemon >/tmp/udev 2>&1
            udevadm trigger --action=add; udevadm settle""")
        # Past the four seconds after which charlcd would put the light out
        self.guest.sleep(6)
        return displays


def pins_in(printed, board):
    pins = {SIGNALS.get(signal, signal.lower().replace("db", "d")):
            32 * int(bank or 0) + int(line) for signal, bank, line in
            re.findall(r"(\S+) +\S+ +(?:GPIO|gpio(\d)_)(\d+)$", printed, re.M)}
    if pins.pop("sda", None) is not None:
        del pins["scl"]
        pins |= dict(bus=2 if board == "beaglebone" else 1, address=0x3e)
    return pins


@pytest.fixture
def checkout(tmp_path):
    """A repository of the working tree, with what is not yet committed."""
    debian.install(["git", "dosfstools"])
    copy = tmp_path / "checkout"
    for name in run(["git", "ls-files", "-zco", "--exclude-standard"],
                    ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    for words in ("init -q", "add .", "commit -qm Snapshot"):
        run(["git", "-c", "user.name=test", "-c", "user.email=test@localhost",
             *words.split()], copy)
    return copy


def test_from_packages_on_a_raspberry_pi(tmp_path, checkout):
    debian.install(["build-essential", "debhelper", "dh-dkms", "lintian",
                    *KERNEL.arch.packages])
    run(["make", "deb", "DEB_ARCH=arm64"], checkout)
    said = run(["lintian", "--display-info", "--fail-on", "error,warning,info",
                *checkout.glob("build/deb/*.changes")])
    assert "winstar" not in said
    system = System(tmp_path, "raspberrypi")
    for deb in checkout.glob("build/deb/*.deb"):
        shutil.copy(deb, system.share)

    with system.booted(shift=None, cpus=2):
        system.sh(r"""cd /boot/firmware; mkdir overlays
            printf 'dtparam=audio=on\r\n[pi4]\r\n' >config.txt""")
        before = system.sh(SURVEY)
        system.sh("dpkg -i /media/*.deb")
        assert len(system.sh("ls /boot/firmware/overlays").split()) == 7

        assert "sudo" in system.fails("winstar-lcd enable wh1602a", USER)
        system.guest.sh("mount -o remount,ro /debian/boot/firmware")
        assert "remount" in system.fails("winstar-lcd enable wh1602a")
        system.guest.sh("mount -o remount,rw /debian/boot/firmware")
        wiring = {"wh1602a": system.sh("winstar-lcd enable wh1602a")}
        assert "not loaded" in system.fails("winstar-lcd doctor")

    with system.booted():
        names = re.findall(r"^dtoverlay=(\S+)",
                           system.sh("cat /boot/firmware/config.txt"), re.M)
        display, = system.start(wiring, [f"/boot/firmware/overlays/{name}.dtbo"
                                         for name in names])
        system.sh("echo hello > /dev/lcd", USER)
        assert display.text() == ["hello", ""]
        assert "denied" in system.fails("echo hello > /dev/lcd", STRANGER)
        system.sh("echo named > /run/winstar-lcd/auxdisplay/message", USER)
        assert display.text() == ["named", ""]
        system.sh(r"printf 'Schön\r\n' | iconv -f utf-8 -t utf-16 | "
                  "winstar-lcd print", USER)
        assert display.text() == ["Schön", ""]
        assert "in order" in system.sh("winstar-lcd doctor")
        assert display.state().violations == {}

        system.sh("dpkg --purge winstar-lcd winstar-lcd-dkms")
        assert system.sh(SURVEY).splitlines() == before.splitlines()


def test_from_a_clone_on_a_beaglebone(tmp_path, checkout):
    system = System(tmp_path, "beaglebone")
    run(["git", "clone", "--bare", checkout, system.share / "winstar-lcd.git"])

    with system.booted(shift=None, cpus=2):
        system.sh("""echo enable_uboot_overlays=1 >/boot/uEnv.txt
            git config --global safe.directory '*'""")
        before = system.sh(SURVEY)
        system.sh("cd /home; git clone file:///media/winstar-lcd.git")
        assert "sudo" in system.fails(f"{MAKE} install", USER)
        assert "put nothing" in system.fails(f"{MAKE} uninstall")
        system.sh(f"{MAKE} install")
        wiring = {name: system.sh(f"winstar-lcd enable {name} {words}")
                  for name, words in [("wo1602g", "pin_bl=P9_12"),
                                      ("wg12864a", "pin_rs=P8_26")]}

    with system.booted():
        text, graphic = system.start(wiring, re.findall(
            r"^uboot_overlay_addr\d=(.*)", system.sh("cat /boot/uEnv.txt"),
            re.M))
        assert text.state().light
        system.sh("echo hello > /dev/lcd", USER)
        assert text.text() == ["hello", ""]
        system.sh("""cd /run/winstar-lcd/wo1602g; echo 30 >contrast
            echo 0 | tee device/backlight/*/brightness""", USER)
        assert not text.settled().light
        system.sh(r"""head -c 16384 /dev/zero | tr '\0' '\377' \
            >/dev/winstar/wg12864a""", USER)
        assert graphic.dots() == [[1] * 128] * 64
        assert text.state().violations == graphic.state().violations == {}

        system.sh("rmmod winstar_ks0108; udevadm settle")
        assert system.sh("ls /run/winstar-lcd") == "wo1602g\n"
        assert "pin_bl=P9_12" in system.sh(f"{MAKE} uninstall")
        assert system.sh(SURVEY).splitlines() == before.splitlines()
