# SPDX-License-Identifier: GPL-2.0-only
"""Which screen has the console, under Debian's udev with our rules."""

import itertools
import os
import struct

import pytest

from lab import console, installed, overlay
from lab.panels import WG12232D, WG12864A, WH1602A
from lab.rig import SIM
from lab.screen import centred

# The firmware's framebuffer lies in the RAM that this leaves unused.
ARGUMENTS = "mem=508M vt.global_cursor_default=0"
pytestmark = [pytest.mark.machine(arguments=ARGUMENTS),
              pytest.mark.many_writes]
SIMPLEFB = """&{/} { #address-cells = <2>; #size-cells = <2>;
    framebuffer@5fc00000 { compatible = "simple-framebuffer";
        reg = <0 0x5fc00000 0 0x96000>; width = <640>; height = <480>;
        stride = <1280>; format = "r5g6b5"; }; };"""
FIRMWARE, HDMI, LCD = "simple", "Virtual FB", "winstar-ks0108"
GET_CON2FBMAP, PUT_CON2FBMAP, TIOCGWINSZ = 0x460f, 0x4610, 0x5413


@pytest.fixture(autouse=True)
def udev(rig, guest):
    with installed.udev(guest):
        yield
        remove_hdmi(guest)
        guest.sh("rmmod simplefb; true")
    rig.log("systemd-udevd|udevadm")


def screens(guest):
    guest.sh("udevadm settle")
    return dict(line.split(" ", 1)
                for line in guest.get("/proc/fb").splitlines())


def holders(guest):
    """The names of the screens that the first and the last console are on."""
    names = screens(guest)
    if "1\n" not in guest.sh("cat /sys/class/vtconsole/vtcon1/bind; true"):
        return set()
    with guest.opened(f"/dev/fb{min(names)}", os.O_RDONLY) as fd:
        return {names[str(struct.unpack("<2I", guest.ioctl(
            fd, GET_CON2FBMAP, struct.pack("<2I", tty, 0)))[1])]
            for tty in (1, 63)}


def grid(guest):
    with guest.opened("/dev/tty1", os.O_RDWR | os.O_NOCTTY) as fd:
        return struct.unpack("<2H4x", guest.ioctl(fd, TIOCGWINSZ,
                                                  bytes(8)))[::-1]


def shows_the_console(display, font):
    display.guest.sh(r"printf '\033[2J\033[Hlogin:' >/dev/tty1")
    return display.dots() == font.set(display.panel, ["login:"])


def add_hdmi(guest):
    guest.sh("modprobe vfb vfb_enable=1 mode_option=640x480-8")


def remove_hdmi(guest):
    guest.sh("echo vfb.0 >/sys/bus/platform/drivers/vfb/unbind;"
             "udevadm settle; rmmod vfb; true")


@pytest.mark.parametrize("setting", ["", "console = on", "console = off"])
@pytest.mark.parametrize("order", itertools.permutations(
    ["leaves", "ours", "second"]), ids="-".join)
def test_every_order_of_probing(rig, guest, machine, order, setting):
    guest.upload("/etc/winstar-lcd.conf", setting.encode())
    if guest.status("ls /proc/device-tree/framebuffer*")[0]:
        guest.put(f"{SIM}/overlay", overlay.compile_source(SIMPLEFB))
        rig.log("will occur if overlay removed")
    guest.sh("modprobe simplefb; udevadm settle")
    display = None

    for step in order:
        if step == "leaves":
            guest.sh("cd /sys/bus/platform/drivers/simple-framebuffer;"
                     "echo *.framebuffer >unbind")
        elif step == "ours":
            display = rig.custom(WG12864A)
        else:
            add_hdmi(guest)
        others = set(screens(guest).values()) - {LCD}
        if not display:
            continue
        if setting.endswith("on") or not (others or setting):
            assert holders(guest) == {LCD}, step
            assert shows_the_console(display, console.built_in(machine.kernel))
        else:
            assert holders(guest) <= others and bool(holders(guest)) == bool(
                others), step
            guest.sh("echo login: >/dev/tty1")
            assert display.dots() == centred(WG12864A, "(none)")
            assert not others or grid(guest) == (80, 30)

    rig.remove(display)
    assert holders(guest) == {HDMI} and grid(guest) == (80, 30)


def test_udev_may_come_between_a_framebuffer_and_its_display(rig, guest):
    """Probe registers the framebuffer first, and can be preempted then."""
    # Unless systemd made its socket, udevd can drop what "udevadm control"
    # sends, and that still succeeds.
    guest.sh("killall -STOP systemd-udevd")
    display = rig.custom(WG12864A)
    assert shows_the_console(display, console.built_in(guest.machine.kernel))
    add_hdmi(guest)
    guest.sh("""mount -t tmpfs none /sys/class/winstar
        winstar-lcd restore console; umount /sys/class/winstar
        killall -CONT systemd-udevd""")
    assert holders(guest) == {HDMI}
    assert display.dots() == centred(WG12864A, "(none)")


@pytest.mark.parametrize("hdmi", ["first", "last", "none"])
@pytest.mark.parametrize("panel", [WG12864A, WG12232D])
def test_set_moves_it_at_once(rig, guest, machine, panel, hdmi):
    if hdmi == "first":
        add_hdmi(guest)
    display = rig.custom(panel)
    if hdmi == "last":
        add_hdmi(guest)
    screens(guest)

    guest.sh("winstar-lcd set console=on")
    assert shows_the_console(display, console.built_in(machine.kernel))
    for name in ("4x6", "6x8"):
        guest.sh(f"winstar-lcd set font={name}")
        assert shows_the_console(display, console.ours(name))
    assert "it has now" in guest.sh("winstar-lcd set")

    guest.sh("winstar-lcd set console=off; echo hidden >/dev/tty1")
    assert display.dots() == centred(panel, "(none)")
    assert holders(guest) == (set() if hdmi == "none" else {HDMI})
    assert hdmi == "none" or grid(guest) == (80, 30)

    guest.sh("winstar-lcd set console=on")
    assert shows_the_console(display, console.ours("6x8"))
    guest.sh("winstar-lcd set font=default")
    assert shows_the_console(display, console.built_in(machine.kernel))


def test_a_saved_font_comes_with_the_console(rig, guest):
    guest.upload("/etc/winstar-lcd.conf", b"[module0]\nfont = 4x6\n")
    display = rig.custom(WG12864A)
    screens(guest)
    assert shows_the_console(display, console.ours("4x6"))
    add_hdmi(guest)
    assert holders(guest) == {HDMI} and grid(guest) == (80, 30)
    guest.sh("winstar-lcd set console=on")
    remove_hdmi(guest)
    assert holders(guest) == {LCD} and grid(guest) == (32, 10)


def test_only_one_display_has_it(rig, guest):
    rig.custom(WG12864A)
    rig.custom(WG12232D)
    for name, driver in [("module1", "winstar-sed1520"), ("module0", LCD)] * 2:
        guest.sh(f"winstar-lcd set -d {name} --save console=on")
        assert holders(guest) == {driver}
        assert guest.get("/etc/winstar-lcd.conf").count("console = on") == 1


def test_a_font_that_is_refused_is_not_kept(rig, guest):
    display = rig.custom(WG12864A)
    guest.sh("udevadm settle; winstar-lcd set font=6x8")
    status, said = guest.status("winstar-lcd set --save invert=on font=/init")
    assert status == 1 and "does not take the font /init" in said
    assert guest.sh("winstar-lcd set font invert; ls /etc/*.conf; true"
                    ).startswith("6x8\noff\nls: ")
    assert shows_the_console(display, console.ours("6x8"))


def test_one_console_that_was_mapped_by_hand_stays(rig, guest):
    add_hdmi(guest)
    display = rig.custom(WG12864A)
    screens(guest)
    with guest.opened(display.node) as fd:
        for screen, expected in ((1, {HDMI, LCD}), (0, {HDMI})):
            guest.ioctl(fd, PUT_CON2FBMAP, struct.pack("<2I", 63, screen))
            guest.sh("udevadm trigger -c add -s graphics -s winstar")
            assert holders(guest) == expected


@pytest.mark.machine(arguments=ARGUMENTS + " fbcon=map:1")
def test_a_map_on_the_command_line_stands_until_something_is_set(rig, guest):
    alone = rig.custom(WG12864A)
    assert holders(guest) == set()
    rig.remove(alone)

    add_hdmi(guest)
    rig.custom(WG12864A)
    assert holders(guest) == {LCD}
    guest.sh("winstar-lcd set console=off")
    assert holders(guest) == {HDMI}


def test_status_leaves_the_console_alone_if_it_can(rig, guest, machine):
    graphic, text = rig.custom(WG12864A), rig.custom(WH1602A)
    assert holders(guest) == {LCD}
    assert shows_the_console(graphic, console.built_in(machine.kernel))
    before = graphic.dots()
    with installed.running(guest, "winstar-lcd status"):
        assert ":" in text.text()[1] and graphic.dots() == before
