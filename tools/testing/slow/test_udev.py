# SPDX-License-Identifier: GPL-2.0-only
"""The rules for /dev/lcdN, under Debian's own udev."""

from lab.debian_board import STRANGER, USER, System
from lab.host import ROOT
from lab.panels import WO1602G
from lab.rig import Rig

PACKAGING = ROOT / "tools/packaging"


def test_each_terminal_has_its_group_and_its_name(tmp_path):
    system = System(tmp_path, "raspberrypi")
    with system.booted() as guest:
        system.prepare()
        guest.upload("/debian/tmp/hotplug",
                     (PACKAGING / "hotplug").read_bytes())
        guest.upload("/debian/lib/udev/rules.d/60-winstar-lcd.rules",
                     (PACKAGING / "60-winstar-lcd.rules").read_bytes()
                     .replace(b"@HELPERDIR@", b"/tmp"))
        guest.sh("modprobe -a winstar-hd44780 winstar-st7032")
        rig = Rig(guest)
        displays = {"auxdisplay": rig.shipped("wh1602a"),
                    "front_door": rig.custom(WO1602G, 'label = "front door";')}
        system.start({})

        for directory in ("/dev/winstar", "/run/winstar-lcd"):
            assert system.sh(f"ls {directory}").split() == list(displays)
        for name, display in displays.items():
            command = f"echo {name} > /dev/winstar/{name}"
            assert "denied" in system.fails(command, STRANGER)
            system.sh(command, USER)
            assert display.text() == [name, ""]

        rig.unload(displays["front_door"])
        assert system.sh("udevadm settle; ls /dev/winstar") == "auxdisplay\n"
