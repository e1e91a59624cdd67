# SPDX-License-Identifier: GPL-2.0-only
"""fbcon on the graphic displays."""

import os
import struct

import pytest

from lab import console
from lab import framebuffer as fb
from lab.panels import WG12232D, WG12864A

# Kernel messages reach this console only if a test raises the log level.
pytestmark = pytest.mark.machine(arguments="console=tty0 console=ttyAMA0")
BOTH = pytest.mark.parametrize("panel", [WG12864A, WG12232D],
                               ids=lambda panel: panel.name)
# A font of 512 glyphs takes a bit from each cell's attributes.
EITHER_FONT = pytest.mark.parametrize("font", [None, "6x8"], indirect=True,
                                      ids=["8x8", "6x8"])
TIOCGWINSZ, TIOCLINUX = 0x5413, 0x541c
SET_KERNEL_CONSOLE = 11


@pytest.fixture
def panel():
    return WG12864A


@pytest.fixture
def tty(guest):
    fd = guest.open("/dev/tty1", os.O_RDWR | os.O_NOCTTY)
    guest.close(guest.open("/dev/tty2", os.O_RDWR | os.O_NOCTTY))
    guest.ioctl(fd, TIOCLINUX, bytes([SET_KERNEL_CONSOLE, 2]))
    return fd


@pytest.fixture
def display(rig, guest, tty, panel):
    display = rig.custom(panel)
    guest.sh("setfont -C /dev/tty1 -R")
    guest.write(tty, "\x1bc" + console.HIDE_CURSOR)
    return display


@pytest.fixture
def font(request, machine, guest, display):
    if getattr(request, "param", None):
        return console.load(guest, request.param)
    return console.built_in(machine.kernel)


def scroll(guest, tty, font, display):
    columns, rows = font.grid(display.panel)
    assert struct.unpack("<2H4x", guest.ioctl(tty, TIOCGWINSZ, bytes(8))) == (
        rows, columns)
    lines = [(f"{n} F quick, {{brown}} fox & 12 dogs!" * 2)[n % 3:][:columns]
             for n in range(rows + 7)]
    for line in lines:
        guest.write(tty, "\n" + line)
        guest.sleep(0.02)
    assert display.dots() == font.set(display.panel, lines[-rows:])


@BOTH
@pytest.mark.parametrize("bpp", [1, 16, 32])
def test_text_matches_the_font_after_scrolling(guest, tty, display, font, bpp):
    with guest.opened(display.node) as fd:
        fb.put_var(guest, fd, bits_per_pixel=bpp)
    guest.write(tty, "\x1bc" + console.HIDE_CURSOR)
    scroll(guest, tty, font, display)


@pytest.mark.parametrize("panel, name, grid", [
    (WG12864A, "6x8", (21, 8)), (WG12864A, "4x6", (32, 10)),
    (WG12232D, "6x8", (20, 4)), (WG12232D, "4x6", (30, 5))],
    ids=lambda value: getattr(value, "name", str(value)))
def test_the_small_fonts(guest, tty, display, panel, name, grid):
    font = console.load(guest, name)
    assert font.grid(panel) == grid
    scroll(guest, tty, font, display)
    guest.write(tty, "\x1b[2J\x1b[H21°C ä € ┌─┐")
    assert display.dots() == font.set(panel, ["21°C ä € ┌─┐"])


@pytest.mark.parametrize("bpp", [1, 16, 32])
def test_the_6x8_font_has_every_alphabet(guest, tty, display, bpp):
    with guest.opened(display.node) as fd:
        fb.put_var(guest, fd, bits_per_pixel=bpp)
    font = console.load(guest, "6x8")
    lines = ["Łódź, Győr, Şişli", "", "Группа крови", "Καλημέρα ♫ ▗▞▖"]
    guest.write(tty, "\x1bc" + console.HIDE_CURSOR)
    guest.write(tty, "\n" * 9 + "\n".join(lines))
    expected = font.set(WG12864A, [""] * 4 + lines)
    assert display.dots() == expected
    # Only a redraw shows the glyph with which cells were erased.
    guest.sh("chvt 2; chvt 1")
    assert display.dots() == expected


def brightness(colour):
    """The brightness of a console colour, numbered as in its escape."""
    red, green, blue = (0x55 * (2 * (colour >> bit & 1) + colour // 8)
                        for bit in range(3))
    if colour == 3:  # brown
        green = 0x55
    return 0.299 * red + 0.587 * green + 0.114 * blue


@EITHER_FONT
@pytest.mark.parametrize("dither", [0, 1])
def test_text_is_readable_in_every_colour(guest, tty, display, font, dither):
    display.set("dither", dither)
    width, (columns, _) = font.width, font.grid(WG12864A)
    pairs = [(ink, paper) for paper in range(8) for ink in range(16)]
    guest.write(tty, "".join(
        f"\x1b[0;{30 + ink % 8 + ink // 8 * 60};{40 + paper}mF"
        + "\x1b[0m\n" * (ink == 15 and columns > 16)
        for ink, paper in pairs[:-1]) + "\x1b[0m")
    dots = display.dots()
    letter = [row[:width] for row in font.set(WG12864A, ["F"])[:8]]
    for ink, paper in pairs[:-1]:
        cell = [row[width * ink:][:width] for row in dots[8 * paper:][:8]]
        if ink != paper:
            dark = brightness(ink) < brightness(paper)
            assert cell == (fb.inverse(letter) if dark else letter), (
                ink, paper)


@EITHER_FONT
@pytest.mark.parametrize("bpp", [1, 16])
def test_reverse_video(guest, tty, display, font, bpp):
    with guest.opened(display.node) as fd:
        fb.put_var(guest, fd, bits_per_pixel=bpp)
    guest.write(tty, f"\x1bc{console.HIDE_CURSOR}\x1b[7m" + "F" * 16)
    cells = WG12864A.sized(16 * font.width, 8)
    assert [row[:cells.width] for row in display.dots()[:8]] == fb.inverse(
        font.set(cells, ["F" * 16]))


@EITHER_FONT
def test_the_cursor_blinks(guest, tty, display, font):
    guest.write(tty, "ab\x1b[?25h")
    text = font.set(WG12864A, ["ab"])
    seen = set()
    for _ in range(12):
        guest.sleep(0.07)
        seen.add(frozenset((x // font.width, y // 8) for y, row in
                           enumerate(display.dots()) for x, dot in
                           enumerate(row) if dot != text[y][x]))
    assert seen == {frozenset(), frozenset({(2, 0)})}


@EITHER_FONT
def test_blanking(guest, tty, display, font):
    guest.write(tty, "awake")
    guest.ioctl(tty, TIOCLINUX, bytes([14]))
    assert not display.settled().chips[0].on
    guest.ioctl(tty, TIOCLINUX, bytes([4]))
    assert display.dots() == font.set(WG12864A, ["awake"])


@EITHER_FONT
def test_rotation(guest, tty, display, font):
    upright = font.set(WG12864A.sized(64, 128), ["turned"])
    for rotate, expected in {
        1: [list(row) for row in zip(*upright[::-1])],
        2: [row[::-1] for row in font.set(WG12864A, ["turned"])[::-1]],
        3: [list(row) for row in zip(*upright)][::-1],
        0: font.set(WG12864A, ["turned"]),
    }.items():
        guest.put("/sys/class/graphics/fbcon/rotate", str(rotate))
        guest.write(tty, "\x1b[2J\x1b[Hturned")
        assert display.dots() == expected, rotate


@EITHER_FONT
def test_printk_draws_from_atomic_context(guest, tty, display, font):
    guest.ioctl(tty, TIOCLINUX, bytes([SET_KERNEL_CONSOLE, 1]))
    guest.put("/sys/module/printk/parameters/time", "0")
    guest.put("/dev/kmsg", "<5>atomic\n")
    guest.put("/sys/module/printk/parameters/time", "1")
    assert display.dots() == font.set(WG12864A, ["<13>atomic"])


@pytest.mark.machine(kernel="plain")
def test_a_scrolled_line_costs_a_line(guest, tty, display):
    guest.write(tty, "".join(f"\n{n}{chr(65 + n) * 14}" for n in range(9)))
    display.zero()
    guest.write(tty, "\nthe newest line")
    assert 0 < display.settled().writes <= 160


def test_unbinding_under_the_console(guest, tty, display, font):
    driver, device = display.binding()
    guest.write(tty, "before\x1b[?25h")
    guest.put(f"{driver}/unbind", device)
    guest.write(tty, ", after")
    guest.put(f"{driver}/bind", device)
    guest.write(tty, f"\x1bc{console.HIDE_CURSOR}again")
    assert display.dots() == font.set(WG12864A, ["again"])
    guest.sh("rmmod winstar_ks0108; echo gone > /dev/tty1;"
             "modprobe winstar-ks0108")
