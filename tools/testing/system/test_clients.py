# SPDX-License-Identifier: GPL-2.0-only
"""The bytes that existing programs send, with the default encoding."""

import os

import pytest

from lab.panels import WH1602A

BAR = "\x1b[LG{}" + "1c" * 7 + "00;"


@pytest.fixture
def display(rig):
    return rig.custom(WH1602A.sized(20, 4), extra=["light"])


@pytest.fixture(params=["/dev/lcd", "/dev/lcd0"])
def node(request):
    return request.param


@pytest.fixture
def lcd(guest, display, node):
    return guest.open(node, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)


@pytest.mark.machine(kernel="plain")
def test_lcdproc_with_whole_frames(guest, display, lcd):
    rows = [f"row {n}".ljust(19, ".") + "|" for n in range(4)]
    guest.write(lcd, "\x1b[LI")
    for frame in range(8):
        guest.write(lcd, "\x1b[L+")
        guest.write(lcd, "\x1b[H" + "".join(row + "\n" for row in rows))
        guest.sleep(0.125)
        if frame == 0:
            display.zero()
    assert display.text() == rows
    state = display.state()
    assert (state.writes, state.light) == (0, 1)
    assert display.cells()[0][0].cursor and display.cells()[0][0].blink


def test_lcdproc_with_changed_spans_and_late_glyphs(guest, display, lcd):
    guest.write(lcd, "\x1b[LI\x1b[Lc\x1b[Lb\x1b[2J\x1b[H\x1b[LD")
    guest.write(lcd, "\x1b[Lx0y0;CPU \0\0\x03 \x1a \x07")
    guest.write(lcd, "\x1b[Lx4y3;57%")
    guest.sleep(0.125)
    for slot in range(8):
        guest.write(lcd, BAR.format(slot))
    assert display.codes() == [b"CPU \0\0\x03 \x1a \x07", b"", b"", b"    57%"]
    assert display.cells()[0][4].glyph == (0x1c,) * 7 + (0,)


def test_radio_with_split_escapes_and_rom_codes(guest, display, lcd):
    codes = b"\xe1\xe4\xee\xef\xf3\xf5\xf7\xff\x00\x07".ljust(20, b"-")
    for byte in (b"\x1b[LI\x1b[Lb\x1b[Lc" + BAR.format(0).encode()
                 + b"\x1b[Lx0y1;" + codes + b"\nnext"):
        guest.write(lcd, bytes([byte]))
    assert display.codes() == [b"", codes, b"next", b""]


def test_front_panel_that_opens_for_each_update(guest, display, node):
    display.write("\x1b[L+")  # as udev does
    for load, light in (("0.10", "+"), ("0.25", "-")):
        guest.put(node, f"\x1b[Lx0y0;nas\x1b[Lx0y1;load {load}\x1b[L{light}")
        guest.sleep(5)
        assert display.text()[:2] == ["nas", f"load {load}"]
        assert display.state().light == (light == "+")


def test_firmware_with_a_cursor(guest, display, node):
    guest.put(node, "\x1b[LI\x1b[LC\x1b[Lb\x1b[LN\x1b[Lx2y1;PIN:")
    assert [(y, x, cell.blink) for y, row in enumerate(display.cells())
            for x, cell in enumerate(row) if cell.cursor] == [(1, 6, False)]


@pytest.mark.machine(board="raspberrypi")
def test_crate_that_reads_the_size_from_the_device_tree(rig, guest):
    rig.shipped("wh1602a")
    node = "/sys/devices/platform/auxdisplay/of_node"
    assert guest.get_bytes(f"{node}/display-width-chars") == b"\0\0\0\x10"
    assert guest.get_bytes(f"{node}/display-height-chars") == b"\0\0\0\x02"
