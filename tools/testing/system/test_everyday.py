# SPDX-License-Identifier: GPL-2.0-only
"""Long rows, alerts, own glyphs and the plate's buttons, by the command."""

import pytest

from lab import glass, installed
from lab.panels import WG12232D, WH1602A
from lab.plate import press
from lab.screen import dots, every_letter, expect, rows_of

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
BOTH = pytest.mark.parametrize("panel", [WH1602A, WG12232D])
TITLE = "A title that is much too long for its row"
HEART = 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00
BELL = 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00


def glyph(letter, rows):
    return f"--glyph {letter}=" + ",".join(map(hex, rows))


def cell(display, row, column):
    """The rows of a glyph that is on the glass."""
    if display.panel.rom:
        return tuple(display.cells()[row][column].glyph)
    return tuple(int("".join(map(str, line[6 * column:][:5])), 2)
                 for line in display.dots()[8 * row:][:8])


def test_a_title_scrolls_on_beside_a_clock(rig, guest):
    display = rig.custom(WH1602A)
    guest.sh(f"winstar-lcd show --row 1 '{TITLE}'")
    places = []
    for second in range(5):
        guest.sh(f"winstar-lcd show --row 2 12:00:0{second}")
        guest.sleep(1 - display.settle_time)
        title, clock = display.text()
        assert clock == f"12:00:0{second}"
        places.append(TITLE.index(title))
    assert places == [2, 4, 6, 8, 10]

    guest.sh("winstar-lcd show --row 1 Next;"
             "winstar-lcd show --row 2 'Balance: 1234567890'")
    guest.sleep(1.7 - display.settle_time)
    expect(display, "Next", "ance: 1234567890")


def test_a_long_row_of_dots_scrolls_or_ends_in_an_ellipsis(rig, guest):
    def moved():
        line = [row[:100] for row in glass.dots(WG12232D, display.state())[:8]]
        return next((x for x in range(140) if line == [
            row[x:x + 100] for row in whole]), None)

    display = rig.custom(WG12232D)
    whole = every_letter().set(WG12232D.sized(246, 8), [TITLE])
    guest.sh(f"winstar-lcd show '{TITLE}' '{TITLE[:20]}'")
    expect(display, TITLE[:19] + "…", TITLE[:20])

    with installed.running(guest, f"winstar-lcd show --scroll '{TITLE}' old"):
        guest.sh("winstar-lcd show --row 2 new")
        places = []
        for _ in range(12):
            guest.sleep(0.17)
            places.append(moved())
        # A look may fall in the middle of a frame.
        places = [x for x in places if x is not None]
        assert len(places) > 5 and places == sorted(set(places))
    expect(display, TITLE[:19] + "…", "new")
    assert guest.get("/tmp/said") == ""


def test_a_font_with_no_ellipsis_gets_three_full_stops(rig, guest):
    """Each letter of this one is a row of dots that spells its code."""
    display = rig.custom(WG12232D)
    guest.upload("/tmp/font", b"\x36\x04\0\1" + bytes(range(256)))
    guest.sh(f"winstar-lcd show --font /tmp/font '{TITLE}'")
    bits = "".join(map(str, display.dots()[0][:120]))
    assert int(bits, 2).to_bytes(15, "big").decode() == TITLE[:12] + "..."


@BOTH
def test_each_row_keeps_its_glyphs(rig, guest, panel):
    display = rig.custom(panel)
    guest.sh(f"winstar-lcd show {glyph('♥', HEART)} 'I ♥ Łódź';"
             f"winstar-lcd show --row 2 {glyph('♥', BELL)} '♥ ring'")
    assert (cell(display, 0, 2), cell(display, 1, 0)) == (HEART, BELL)
    top, bottom = rows_of(display)[:2]
    assert (top[3:], bottom[1:]) == (" Łódź", " ring")


@BOTH
def test_an_alert_gives_big_figures_and_glyphs_back(rig, guest, panel):
    display = rig.custom(panel)
    guest.sh("winstar-lcd show --big 12:35")
    later = dots(display)
    guest.sh("winstar-lcd show --big 12:34;"
             f"winstar-lcd show --for 4 {glyph('!', BELL)} '! DISK 2' FAILED;"
             "winstar-lcd show --big 12:35")
    assert cell(display, 0, 0) == BELL and rows_of(display)[1] == "FAILED"
    guest.sleep(4)
    assert dots(display) == later

    guest.sh(f"winstar-lcd show {glyph('♥', HEART)} ♥;"
             "winstar-lcd show --for 60 --big 12:35")
    assert dots(display) == later
    guest.sh("winstar-lcd show --for 0 ''")
    assert cell(display, 0, 0) == HEART


def test_a_picture_stands_in_front_of_status(rig, guest):
    display = rig.custom(WG12232D)
    image = "echo P2 3 1 9 0 9 0 | winstar-lcd image"
    guest.sh(image)
    picture = display.dots()
    with installed.running(guest, "winstar-lcd status --delay 500"):
        guest.sh(image + " --for 3")
        guest.sleep(2.4 - display.settle_time)
        assert display.dots() == picture
        guest.sleep(1.5)
        assert "load" in "".join(rows_of(display))


def test_a_service_gets_the_plate_s_buttons(rig, guest):
    guest.sh("modprobe evdev; rmmod evdev")
    plate = rig.shipped("mcp23017-lcd")
    with installed.running(guest, "winstar-lcd run sh -c 'echo Menu;"
                           "head -n1 >/tmp/keys; sleep 9' </dev/null"):
        # The event device comes late, as it may at boot.
        guest.sh("modprobe evdev")
        guest.sleep(0.5)
        for bit in 3, 2, 1, 4, 0:
            press(plate, bit)
        assert guest.get("/tmp/keys") == "\x1b[A\x1b[B\x1b[C\x1b[D\n"
        expect(plate, "Menu")
    assert guest.get("/tmp/said").count("will keep trying") == 1
