# SPDX-License-Identifier: GPL-2.0-only
"""The rules for /dev/lcdN and the plate's buttons, under Debian's own udev."""

from lab.debian_board import STRANGER, USER, System
from lab.host import ROOT
from lab.panels import WO1602G
from lab.rig import Rig

PACKAGING = ROOT / "tools/packaging"


def install_rules(system, guest):
    system.prepare()
    guest.upload("/debian/tmp/hotplug", (PACKAGING / "hotplug").read_bytes())
    guest.upload("/debian/lib/udev/rules.d/60-winstar-lcd.rules",
                 (PACKAGING / "60-winstar-lcd.rules").read_bytes()
                 .replace(b"@HELPERDIR@", b"/tmp"))


def test_each_terminal_has_its_group_and_its_name(tmp_path):
    system = System(tmp_path, "raspberrypi")
    with system.booted() as guest:
        install_rules(system, guest)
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


def test_the_plate_s_buttons_are_for_the_group_video(tmp_path):
    system = System(tmp_path, "raspberrypi")
    with system.booted() as guest:
        install_rules(system, guest)
        # As Raspberry Pi OS has one
        guest.upload("/debian/lib/udev/rules.d/99-com.rules",
                     b'SUBSYSTEM=="input", GROUP="input", MODE="0660"\n')
        guest.sh("modprobe -a evdev winstar-hd44780")
        Rig(guest).shipped("mcp23017-lcd")
        system.start({})
        system.sh("true </dev/input/event0", USER)
        assert "denied" in system.fails("true </dev/input/event0", STRANGER)

        system.sh("chgrp root /dev/input/event0; sh /tmp/hotplug all || true")
        system.sh("true </dev/input/event0", USER)
