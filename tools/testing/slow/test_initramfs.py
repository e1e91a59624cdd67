# SPDX-License-Identifier: GPL-2.0-only
"""Debian's two makers of an initramfs, with our modules in it."""

import shutil
from dataclasses import dataclass

from lab import build
from lab.debian_board import (INITRD, KERNEL, SETTINGS, STRANGER, USER, System,
                              ready_to_use)
from lab.guest import Guest
from lab.host import ROOT
from lab.merged import MergedMachine
from lab.panels import PCF8574, WIRING
from lab.rig import Display, plug_line

# The root's first process. It starts no udev, and loads no module.
INIT = b"""#!/bin/sh
mount -t debugfs debug /sys/kernel/debug
exec /usr/bin/agent
"""


@dataclass(frozen=True)
class DebianMachine(MergedMachine):
    """Boots the card of a System, through the initramfs in its folder."""

    def root(self):
        return ["-initrd", f"{self.share}/initrd.img",
                "-drive", f"if=none,id=root,format=raw,cache=unsafe,"
                f"file={self.share.parent}/root.img",
                "-device", "virtio-blk-device,drive=root"]


def test_a_display_that_the_initramfs_starts(tmp_path):
    pins = WIRING["raspberrypi"][PCF8574.name]
    plug = plug_line("module0", PCF8574, pins).replace(" ", ",")
    with ready_to_use(tmp_path) as (system, _):
        system.guest.upload("/debian/init", INIT)
        system.guest.sh(f"""set -e; cp /bin/agent /debian/usr/bin
            cd /lib/modules/{KERNEL.release}; mkdir /debian$PWD/updates
            cp winstar-*.ko /debian$PWD/updates""")
        system.sh(f"""depmod; chmod +x /init; echo 'max_fps = 20' >{SETTINGS}
            echo winstar-sim at_boot={plug} >>/etc/initramfs-tools/modules""")
        system.make_initramfs()
        system.sh(f"cp {INITRD} /media/initrd.img")

    with Guest(DebianMachine(
            KERNEL, overlays=(PCF8574.name,), share=system.share,
            arguments="root=/dev/vda rw init=/init")) as guest:
        system.guest, system.enter = guest, ""
        display = Display(guest, "module0", PCF8574, pins)
        display.lcd = "lcd0"
        # Past the four seconds after which charlcd would put the light out
        guest.sleep(6)
        assert display.state().light
        system.sh("echo early > /dev/lcd")
        assert display.text() == ["early", ""]
        assert display.get("max_fps") != "20"

        # The rules and the settings are on the root, which came later.
        system.start_udev()
        assert display.get("max_fps") == "20"
        system.sh("winstar-lcd show hello", USER)
        assert display.text() == ["hello", ""]
        assert "denied" in system.fails("echo hello > /dev/lcd", STRANGER)
        assert display.state().violations == {}
        assert "Call trace" not in guest.console()


def test_dracut_s_initramfs_follows_the_modules(tmp_path):
    system = System(tmp_path, "raspberrypi")
    shutil.copy(ROOT / "tools/packaging/initramfs", system.share)
    shutil.copy(build.initramfs(KERNEL).parent /
                "project/drivers/winstar-core.ko", system.share)
    updates = f"/lib/modules/{KERNEL.release}/updates"

    def refresh(change):
        system.sh(f"""{change}; depmod; /media/initramfs
            cmp {INITRD} /boot/firmware/initramfs""")
        return system.modules_in_initramfs()

    with system.booted(shift=None, cpus=2):
        # For speed, only the part of dracut that takes modules such as ours
        system.sh(f"""rm /usr/sbin/update-initramfs /usr/bin/lsinitramfs
            echo 'dracutmodules+=" kernel-modules-extra "; compress=gzip
                do_strip=no; early_microcode=no' >/etc/dracut.conf.d/few.conf
            mkdir -p {updates} /etc/initramfs/post-update.d
            cp /media/winstar-core.ko {updates}; depmod
            dracut {INITRD}; cd /etc/initramfs/post-update.d
            printf '#!/bin/sh\\ncp $2 /boot/firmware/initramfs' >copy
            chmod +x copy""")
        old = system.modules_in_initramfs()
        new = refresh(f"echo >>{updates}/winstar-core.ko")
        assert "core" in old and "core" in new and old != new
        assert refresh(f"rm -r {updates}") == ""
