# SPDX-License-Identifier: GPL-2.0-only
"""The default greeting, and graphic displays' greetings and farewells."""

import errno
import os

import pytest

from lab import artwork, glass, installed
from lab import framebuffer as fb
from lab.families import FAMILIES
from lab.panels import PCF8574, WG12232D, WG12864A, WH1602A
from lab.screen import centred, expect

EVERY = pytest.mark.parametrize("panel", FAMILIES)
pytestmark = pytest.mark.usefixtures("command")
GRAPHIC = pytest.mark.parametrize("panel", [WG12864A, WG12232D])


@pytest.fixture
def udev(rig, guest):
    guest.sh("hostname kitchen")
    with installed.udev(guest):
        yield
    guest.sh("hostname '(none)'")
    rig.log("systemd-udevd|udevadm")


def started(rig, panel):
    display = rig.custom(panel)
    rig.guest.sh("udevadm settle")
    return display


def greets(display, *rows):
    if display.panel.rom:
        expect(display, *rows)
    else:
        assert display.dots() == centred(display.panel, *rows)


@EVERY
@pytest.mark.many_writes
@pytest.mark.any_chip
def test_the_host_s_name_until_the_first_write(rig, guest, udev, panel):
    display = started(rig, panel)
    guest.sleep(5)
    greets(display, "kitchen")
    assert guest.sh("winstar-lcd set greeting") == "kitchen\n"
    guest.sh("echo hi > /dev/lcd" if panel.rom else
             "winstar-lcd show --row 1 hi")
    expect(display, "hi")
    guest.sh("winstar-lcd restore")
    expect(display, "hi")


@pytest.mark.many_writes
def test_a_display_greets_that_takes_dev_lcd_from_an_absent_one(rig, udev):
    absent = rig.custom(PCF8574, supplied=0)
    display = started(rig, WH1602A)
    assert (absent.get("node"), display.get("node")) == ("", "lcd")
    greets(display, "kitchen")
    rig.log("no acknowledge")


@pytest.mark.many_writes
@pytest.mark.parametrize("panel", [WH1602A, WG12232D])
def test_a_greeting_is_a_setting(rig, guest, udev, panel):
    guest.sh(r"""hostname "$(printf '\033[2J\n\007caf\351')" """)
    display = started(rig, panel)
    greets(display, "?[2J ?café")

    for text in ("Łódź\nsecond", ""):
        guest.sh(f"winstar-lcd set --save 'greeting={text}'")
        greets(display, *text.splitlines())
        rig.remove(display)
        display = started(rig, panel)
        greets(display, *text.splitlines())
        assert guest.sh("winstar-lcd set greeting") == text + "\n"

    status, said = guest.status("winstar-lcd set 'greeting=1\n2\n3\n4\n5'")
    assert status == 2 and "it takes: up to" in said


@GRAPHIC
@pytest.mark.parametrize("way", ["write", "mmap"])
def test_the_first_program_finds_a_blank_framebuffer(rig, guest, panel, way):
    display = rig.custom(panel)
    display.settle_time = 2  # for two whole frames, under the checkers
    greeting = fb.noise(panel, 1)
    display.set("greeting_picture", fb.pack(greeting, 1))
    assert not any(guest.get_bytes(display.node))

    with guest.opened(display.node, os.O_RDWR) as fd:
        address = guest.mmap(fd, 4096)
        guest.peek(address, 2)
        display.set("invert", 1)
        assert display.dots() == fb.inverse(greeting)
        display.set("invert", 0)
        if way == "write":
            guest.write(fd, bytes(2))
        else:
            guest.poke(address, bytes(2))
        assert display.dots() == fb.filled(panel)
        guest.munmap(address)

    # A greeting that comes late hides nothing.
    display.write(fb.pack(fb.noise(panel, 2)))
    display.set("greeting_picture", fb.pack(greeting, 1))
    assert display.dots() == fb.noise(panel, 2)
    with guest.opened(display.node) as fd:
        fb.put_var(guest, fd, bits_per_pixel=1)
    assert display.dots() == fb.filled(panel)


@pytest.mark.parametrize("name", ["greeting_picture", "farewell_picture"])
def test_a_picture_is_whole_and_reads_back(rig, guest, name):
    display = rig.custom(WG12232D)
    data = fb.pack(fb.noise(WG12232D, 1), 1) + b"c" * 1024
    assert display.get(name) == ""
    with guest.opened(display.path(name)) as fd:
        guest.write(fd, data)
        for bad, offset, code in ((data[:511], 0, errno.EINVAL),
                                  (data[:512], 1, errno.EINVAL),
                                  (data + b"c", 0, errno.EMSGSIZE)):
            with pytest.raises(OSError) as error:
                guest.write(fd, bad, offset)
            assert error.value.errno == code
    assert guest.get_bytes(display.path(name)) == data


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("verb, farewell, parting", [
    ("poweroff", "Safe to unplug", True), ("halt", "Bye", True),
    ("reboot", "Bye", False), ("poweroff", "", False)])
def test_a_farewell_on_dots(rig, guest, verb, farewell, parting):
    displays = [rig.custom(panel, extra=["light"])
                for panel in (WG12864A, WG12232D)]
    for display in displays:
        guest.sh(f"winstar-lcd set -d {display.name} 'farewell={farewell}'")
        display.write(fb.pack(fb.noise(display.panel, 1)))
        with guest.opened(display.node) as fd:
            guest.ioctl(fd, fb.BLANK, int(parting))
    guest.sleep(1)
    for display in displays:
        state = display.last_state(f"{verb} -f")
        assert glass.dots(display.panel, state) == (
            centred(display.panel, farewell) if parting
            else fb.filled(display.panel))
        assert state.light == parting and not state.violations
    rig.log("reboot: ")


@pytest.mark.many_writes
def test_a_saved_logo_greets_though_its_file_has_gone(rig, guest, udev):
    logo = artwork.art(122, 32)
    display = started(rig, WG12232D)
    guest.upload("/tmp/logo.png", artwork.saved(logo))
    guest.sh("""cd /tmp; winstar-lcd set --save greeting_picture=logo.png
        rm logo.png""")
    assert artwork.seen(display) == logo
    rig.unload(display)
    rig.describe(display)
    guest.sh("udevadm settle")
    assert artwork.seen(display) == logo
