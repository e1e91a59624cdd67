# SPDX-License-Identifier: GPL-2.0-only
"""The console and a program share a display: the one used last has it."""

import contextlib
import os

import pytest

from lab import console, installed, lcdproc
from lab import framebuffer as fb
from lab.artwork import animation, art
from lab.panels import WG12232D, WG12864A
from lab.rig import SIM

pytestmark = [pytest.mark.machine(arguments="console=tty0 console=ttyAMA0"),
              pytest.mark.many_writes]
BOTH = pytest.mark.parametrize("panel", [WG12864A, WG12232D])
KEY_ENTER, KEY_LEFTSHIFT, KEY_POWER = 28, 42, 116
KDSETMODE, KD_TEXT, KD_GRAPHICS = 0x4b3a, 0, 1
PROMPT = "\x1bc" + console.HIDE_CURSOR + "login:"


@pytest.fixture
def panel():
    return WG12864A


@pytest.fixture
def key(guest):
    def key(code, values=(1, 0)):
        for value in values:
            guest.put(f"{SIM}/control", f"key {code} {value}")

    guest.put(f"{SIM}/control", "keyboard 1")
    yield key
    guest.put(f"{SIM}/control", "keyboard 0")


@pytest.fixture
def display(rig, guest, panel):
    display = rig.custom(panel)
    guest.sh("setfont -C /dev/tty1 -R; chvt 1")
    guest.put("/dev/tty1", PROMPT)
    return display


def shows_the_console(display):
    display.guest.put("/dev/tty1", PROMPT)
    return display.dots() == console.built_in(
        display.guest.machine.kernel).set(display.panel, ["login:"])


def keeps(display, picture):
    """Through a blinking cursor, a program's output and a kernel message"""
    display.guest.put("/dev/tty1", "\x1b[?25h" + "more text\n" * 12)
    display.guest.put("/dev/kmsg", "<5>a message\n")
    return all(display.dots() == picture for _ in range(3))


@BOTH
@pytest.mark.parametrize("way", ["write", "mmap"])
def test_a_picture_stays_until_a_key(guest, display, key, way):
    assert shows_the_console(display)
    picture = fb.noise(display.panel, 1)
    with guest.opened(display.node, os.O_RDWR) as fd:
        if way == "write":
            guest.write(fd, fb.pack(picture))
        else:
            address = guest.mmap(fd, len(fb.pack(picture)))
            guest.poke(address, fb.pack(picture))
            guest.munmap(address)
    assert keeps(display, picture)

    guest.put("/dev/tty1", PROMPT)
    key(KEY_LEFTSHIFT)
    assert display.dots() == console.built_in(guest.machine.kernel).set(
        display.panel, ["login:"])


def test_a_program_finds_none_of_the_console_s_text(guest, display):
    assert shows_the_console(display)
    display.write(bytes(2))
    assert display.dots() == fb.filled(display.panel)


def test_a_screenshot_leaves_the_console_alone(guest, display):
    assert shows_the_console(display) and any(guest.get_bytes(display.node))
    with guest.opened(display.node) as fd:
        guest.write(fd, b"")
    guest.put("/dev/tty1", "\x1b[2J")
    assert display.dots() == fb.filled(display.panel)
    assert shows_the_console(display)


def test_only_a_key_that_types_counts(display, key):
    """Not the Enter that has started the program, nor a power button."""
    picture = fb.noise(display.panel, 1)
    key(KEY_ENTER, [1])
    display.write(fb.pack(picture))
    key(KEY_ENTER, [2, 0])
    key(KEY_POWER)
    assert keeps(display, picture)


def test_a_switch_of_terminal_brings_it_back(guest, display):
    display.write(fb.pack(fb.noise(display.panel, 1)))
    guest.sh("chvt 2; chvt 1")
    assert shows_the_console(display)


def test_the_end_of_graphics_mode_brings_it_back(guest, display, key):
    picture = fb.noise(display.panel, 1)
    with guest.opened("/dev/tty1", os.O_RDWR | os.O_NOCTTY) as tty:
        guest.ioctl(tty, KDSETMODE, KD_GRAPHICS)
        display.write(fb.pack(picture))
        key(KEY_LEFTSHIFT)
        assert keeps(display, picture)
        guest.ioctl(tty, KDSETMODE, KD_TEXT)
    assert shows_the_console(display)


def test_with_console_on_it_always_draws(guest, display):
    with installed.udev(guest):
        guest.sh("winstar-lcd set console=on")
        display.write(fb.pack(fb.filled(display.panel)))
        assert shows_the_console(display)
        guest.sh("winstar-lcd set console=auto")
        display.write(fb.pack(fb.noise(display.panel, 1)))
        assert keeps(display, fb.noise(display.panel, 1))


@BOTH
@pytest.mark.parametrize("words", [
    "winstar-lcd show hello", "echo P1 2 1 0 1 | winstar-lcd image",
    "timeout 2 winstar-lcd status"], ids=["show", "image", "status"])
def test_the_command_needs_no_setting(guest, display, words):
    installed.command(guest)
    assert guest.status(words)[1] == ""
    picture = display.dots()
    assert any(map(any, picture)) and keeps(display, picture)


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("service", [
    "status", "LCDd", "print --loop /proc/version", "image --loop /tmp/gif",
    "print --follow"])
def test_a_service_waits_while_someone_types(guest, display, key, service):
    installed.command(guest)
    before = installed.pango(guest) if "image" in service else ""
    if "follow" in service:
        before = "while date; do sleep 3; done | "
    guest.upload("/tmp/gif", animation([art(8, 8, 1), art(8, 8, 2)],
                                       duration=3000))
    with (lcdproc.server(guest) if service == "LCDd" else
          installed.running(guest, f"{before}winstar-lcd {service}")):
        guest.sleep(10)
        assert not shows_the_console(display)
        key(KEY_LEFTSHIFT)
        guest.sleep(50)
        assert shows_the_console(display)
        guest.sleep(20)
        assert not shows_the_console(display)


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("writer", ["console", "LCDd"])
def test_an_alert_stands_above_them(guest, display, key, writer):
    installed.command(guest)
    picture = fb.noise(display.panel, 7)
    with contextlib.ExitStack() as stack:
        if writer == "LCDd":
            stack.enter_context(lcdproc.server(guest))
        display.set("alert_picture", b"4000\n" + fb.pack(picture, 1))
        if writer == "console":
            key(KEY_LEFTSHIFT)
        assert keeps(display, picture)
        guest.sleep(4)
        assert display.dots() not in (picture, fb.filled(display.panel))
