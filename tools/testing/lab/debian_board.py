# SPDX-License-Identifier: GPL-2.0-only
"""A board with Debian on its card, used as its owner would use it."""

import contextlib
import re
import shlex
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import debian, prebuilt, rootfs, sysroot
from .guest import Guest, Machine
from .host import BUILD, ROOT, locked, run
from .kernels import KERNELS
from .panels import PANELS, PCF8574, Pins
from .rig import SIM, Display, Rig
from .wiring import gpios, tables

KERNEL = KERNELS["plain"]
USER = "--userspec=1000:1000 --groups=video"
STRANGER = "--userspec=1001:1001"
MAKE = "make -C /home/winstar-lcd"
PACKAGES = "winstar-lcd winstar-lcd-dkms"
NEW, = re.findall(r'PACKAGE_VERSION="(.*)"', (ROOT / "dkms.conf").read_text())
# As an owner's editor left them
BOOT_FILES = {
    "raspberrypi": ("/boot/firmware/config.txt",
                    b"dtparam=audio=on\r\n# caf\xe9 \r\n[pi4]\r\n"),
    "beaglebone": ("/boot/uEnv.txt", b"# caf\xe9 \nenable_uboot_overlays=1\n")}
SETTINGS = "/etc/winstar-lcd.conf"
INITRD = f"/boot/initrd.img-{KERNEL.release}"
SIGNALS = {"RS": "rs", "D/I": "rs", "E": "e1", "Gate": "light",
           "Backlight": "light"}
# Everything but dpkg's and systemd's own records, and the user's clone
SURVEY = """find / /boot/firmware -xdev \\( -path /var/lib/dpkg -o \
-path /var/cache/debconf -o -path /var/log -o -path /var/lib/systemd -o \
-path /var/tmp -o -path /home \\) -prune -o -print | sort
find /boot /etc /lib/modules/*/modules.* -type f -exec md5sum {} + | sort"""


class System:
    """A board with Debian on its card, and a FAT boot partition."""

    def __init__(self, directory: Path, board: str, *releases: str) -> None:
        self.directory = directory
        self.board = board
        self.share = directory / "share"
        self.boot_file = BOOT_FILES[board][0]
        self.share.mkdir()
        # Before the boot: a real-time guest reports a long pause as a stall.
        for version in releases:
            shutil.copytree(prebuilt.of_release(KERNEL, version),
                            self.share / version)
        run(["cp", "--sparse=always", rootfs.image(KERNEL),
             directory / "root.img"])
        debian.install(["dosfstools"])
        run(["/sbin/mkfs.vfat", "-C", directory / "boot.img", "8192"])

    @contextlib.contextmanager
    def booted(self, **speed: Any) -> Iterator[Guest]:
        disks = []
        for name in ("boot", "root"):
            disks += ["-drive", f"if=none,id={name},format=raw,cache=unsafe,"
                      f"file={self.directory}/{name}.img",
                      "-device", f"virtio-blk-device,drive={name}"]
        with Guest(Machine(KERNEL, self.board, share=self.share,
                           qemu=tuple(disks), **speed)) as guest:
            self.guest = guest
            self.guest.timeout = 1800
            self.enter = "chroot /debian"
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

    def command(self, text: str, who: str) -> str:
        return (f"{self.enter} /usr/sbin/chroot {who} / /usr/bin/env "
                "PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root "
                f"SYSTEMD_IGNORE_CHROOT=1 sh -ec {shlex.quote(text)}")

    def sh(self, text: str, who: str = "") -> str:
        return self.guest.sh(self.command(text, who))

    def fails(self, text: str, who: str = "") -> str:
        status, said = self.guest.status(self.command(text, who))
        assert status, said
        return said

    def prepare(self, *precompiled: str) -> list[str]:
        """A card with no winstar-lcd yet, and the survey of it."""
        self.guest.upload(f"/debian{self.boot_file}",
                          BOOT_FILES[self.board][1])
        if self.board == "raspberrypi":
            self.sh("mkdir /boot/firmware/overlays")
        for version in precompiled:
            self.guest.upload(
                f"/debian/etc/dkms/winstar-lcd-{version}.conf",
                prebuilt.dkms_override(f"/media/{version}").encode())
        self.sh("git config --global safe.directory '*'")
        # As systemd's package would have
        self.sh("systemctl --root=/ enable remote-fs.target")
        return self.survey()

    def survey(self) -> list[str]:
        return self.sh(SURVEY).splitlines()

    def clone(self, checkout: Path) -> None:
        run(["git", "clone", "--bare", checkout, self.share / "lcd.git"])
        self.sh("""git clone file:///media/lcd.git /home/winstar-lcd
            chown -R 1000:1000 /home/winstar-lcd""")

    def installer(self, method: str, version: str) -> str:
        if method == "packages":
            return f"dpkg -i /media/{version}/debs/*.deb"
        self.sh(f"HOME=/home git -C /home/winstar-lcd checkout {version}",
                USER)
        return f"{MAKE} install" + (
            f" COMMAND_CC=/media/{version}/cc"
            if (self.share / version / "cc").exists() else "")

    def install(self, method: str, version: str) -> None:
        self.sh(self.installer(method, version))
        assert self.sh("winstar-lcd --version") == f"winstar-lcd {version}\n"
        assert self.sh("dkms status") == (
            f"winstar-lcd/{version}, {KERNEL.release}, aarch64: "
            "installed\n")

    def upgrade(self, method: str) -> None:
        self.sh(f"printf '# mine\\nmax_fps = 20\\n' >{SETTINGS}")
        files = [f"/debian{path}" for path in (self.boot_file, SETTINGS)]
        before = list(map(self.guest.get_bytes, files))
        self.install(method, NEW)
        assert list(map(self.guest.get_bytes, files)) == before
        if self.board == "raspberrypi":
            assert self.sh("cd /boot/firmware/overlays; md5sum *") == self.sh(
                "cd $(dirname $(which winstar-lcd))/../share/winstar-lcd;"
                "cd overlays/raspberrypi; md5sum *")

    def make_initramfs(self) -> None:
        """As Raspberry Pi OS does, for a display with a light."""
        self.sh("modprobe winstar-hd44780")
        Rig(self.guest).custom(PCF8574)
        self.sh(f"""echo MODULES=dep >/etc/initramfs-tools/conf.d/pi
            echo CONFIG_RD_GZIP=y >/boot/config-{KERNEL.release}
            update-initramfs -c -k {KERNEL.release}""")

    def modules_in_initramfs(self) -> str:
        """They must be the installed ones."""
        sums = self.sh(f"""mkdir /tmp/initrd; cd /tmp/initrd
            zcat {INITRD} | cpio -id --quiet '*/winstar-*'
            find . -type f -exec md5sum {{}} +; rm -r /tmp/initrd""")
        if sums:
            self.sh(f"cd /; printf %s {shlex.quote(sums)} | md5sum -c")
        return sums

    def remove_initramfs(self) -> None:
        self.sh(f"""update-initramfs -d -k {KERNEL.release}
            rm /boot/config-* /etc/initramfs-tools/conf.d/pi""")

    def purge(self, method: str) -> str:
        return self.sh(f"dpkg --purge {PACKAGES}"
                       if method == "packages" else f"{MAKE} purge")

    def overlays(self) -> list[str]:
        text = self.sh(f"cat {self.boot_file}")
        return re.findall(r"^uboot_overlay_addr\d=(.*)", text, re.M) + [
            f"/boot/firmware/overlays/{name}.dtbo"
            for name in re.findall(r"^dtoverlay=(\S+)", text, re.M)]

    def start_systemd(self) -> None:
        """As the first process of a namespace: the real one is our agent."""
        self.guest.sh("""ip link set lo up
            unshare -mpf sh -c 'cd /debian; mount -t proc proc proc
                mount --move . /; exec chroot . /lib/systemd/systemd \\
                    --unit=multi-user.target systemd.mask=getty.target' \\
                >/tmp/systemd 2>&1 &
            for try in $(seq 60); do
                [ -S /debian/run/systemd/private ] || sleep 1; done""")
        first = min(map(int, self.guest.sh("pidof systemd").split()))
        self.enter = f"nsenter -t {first} -m -p -r -w"
        self.sh("timeout 200 systemctl start multi-user.target;"
                "udevadm settle")

    def start_udev(self) -> None:
        self.sh("""/lib/systemd/systemd-udevd --daemon >/tmp/udev 2>&1
            udevadm trigger --action=add; udevadm settle""")

    def start(self, wiring: dict[str, str],
              systemd: bool = False) -> list[Display]:
        """Wire what `enable` printed, load the overlays, and start udev."""
        rig = Rig(self.guest)
        displays = [rig.plug(PANELS[name], pins_in(printed, self.board))
                    for name, printed in wiring.items()]
        for path in self.overlays():
            self.guest.put(f"{SIM}/overlay",
                           self.guest.get_bytes(f"/debian{path}"))
        if systemd:
            self.start_systemd()
        else:
            self.start_udev()
        # Past the four seconds after which charlcd would put the light out
        self.guest.sleep(6)
        for display in displays:
            name = display.panel.name.replace("wh1602a", "auxdisplay")
            display.lcd = self.sh(
                f"basename $(realpath /run/winstar-lcd/{name})").strip()
        return displays


def _gpios_in(printed: str) -> dict[str, str]:
    if tables(printed):
        return gpios(tables(printed))
    # The releases before 1.3.0 print one table, with other headings.
    return dict(re.findall(r"(\S+) +\S+ +(GPIO\d+|gpio\d_\d+)$", printed,
                           re.M))


def pins_in(printed: str, board: str) -> Pins:
    pins = {}
    for signal, gpio in _gpios_in(printed).items():
        *bank, line = map(int, re.findall(r"\d+", gpio))
        name = SIGNALS.get(signal, signal.lower().replace("db", "d"))
        pins[name] = 32 * sum(bank) + line
    if pins.pop("sda", None) is not None:
        del pins["scl"]
        pins |= dict(bus=2 if board == "beaglebone" else 1, address=0x3e)
    return pins


@contextlib.contextmanager
def ready_to_use(directory: Path, system: System | None = None
                 ) -> Iterator[tuple[System, Rig]]:
    """With today's files, and the modules that the guest came with."""
    system = system or System(directory, "raspberrypi")
    with locked(BUILD / "owner"):
        run(["make", "install", "BUILD=build/owner",
             *sysroot.toolchain(KERNEL.arch),
             f"DESTDIR={system.share}/files"], ROOT)
    with system.booted() as guest:
        system.sh(f"cp -R /media/files/usr /; touch {system.boot_file}")
        guest.sh("modprobe -a winstar-hd44780 winstar-ks0108 winstar-sed1520")
        yield system, Rig(guest)
