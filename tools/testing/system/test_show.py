# SPDX-License-Identifier: GPL-2.0-only
"""show, clear and print --follow, against the glass of every family."""

import shlex

import pytest

from lab import families, installed
from lab.panels import PCF8574, WG12232D, WG12864A, WH1602A, WO1602G
from lab.screen import FIGURES, dots, every_letter, expect, grid

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
EVERY = pytest.mark.parametrize("panel", families.FAMILIES)


def show(guest, *words):
    assert guest.sh(shlex.join(["winstar-lcd", "show", *words])) == ""


@EVERY
def test_rows(rig, guest, panel):
    display = rig.custom(panel)
    show(guest, "-5°C in Łódź", "\x1b[2J\a%s")
    expect(display, "-5°C in Łódź", "^G%s")
    show(guest, "--row", "2", "\x1b[32mOK")
    expect(display, "-5°C in Łódź", "OK")
    show(guest, "--row", "1", "x" * 50)
    expect(display, "x" * (grid(panel)[0] - 1) + "x…"[not panel.rom], "OK")
    guest.sh("winstar-lcd clear --row 1")
    expect(display, "", "OK")
    show(guest, "one\r\n")
    expect(display, "one")
    guest.sh("winstar-lcd clear")
    expect(display)


@EVERY
@pytest.mark.any_chip
def test_two_scripts_keep_their_rows(rig, guest, panel):
    display = rig.custom(panel)
    guest.sh("""for row in 1 2; do for n in $(seq 9); do
        winstar-lcd show --row $row "$row: $n"; done & done; wait""")
    expect(display, "1: 9", "2: 9")


@pytest.mark.parametrize("panel", [WH1602A, PCF8574])
def test_on_cells(rig, guest, panel):
    display = rig.custom(panel)
    show(guest, "--align", "right", "ガ", "e\u0301")
    expect(display, " " * 14 + "ｶﾞ", " " * 15 + "é")
    show(guest, "--align=centre", "--row=1", "abcd")
    expect(display, "      abcd", " " * 15 + "é")
    show(guest, "Volume", "--bar", " 46,3%")
    expect(display, "Volume", "███████▍")
    show(guest, "--row=1", "--bar=100", "CPU")
    expect(display, "CPU " + "█" * 12, "███████▍")
    show(guest, "a", "b", "--bar=0")
    expect(display, "a", "b")
    show(guest, "CPU", "--bar", "20", "Disk", "--bar", "70")
    expect(display, "CPU  ██▏", "Disk ███████▊")
    show(guest, "x" * 1024)
    expect(display, "x" * 16)

    guest.sh("winstar-lcd clear; echo top > /dev/lcd0")
    expect(display, "top")
    show(guest, "A title that is too long")
    guest.sleep(2)
    assert display.text()[0] in "title that is too long"

    display.set("greeting", "hello\nagain")
    display.set("encoding", "rom")
    show(guest, "é")
    show(guest, "--row", "2", "é")
    expect(display, "é", "é")


@pytest.mark.parametrize("panel", [WG12864A, WG12232D], ids=["128", "122"])
def test_on_dots(rig, guest, panel):
    display = rig.custom(panel)
    left = every_letter().set(panel, ["ab"])
    for where, by in ("right", panel.width - 12), ("center",
                                                   panel.width // 2 - 6):
        show(guest, "--align", where, "ab")
        assert display.dots() == [row[-by:] + row[:-by] for row in left]

    room = panel.width - 4
    for percent, filled in (0, 0), (50, room // 2), (100, room):
        show(guest, "ab", f"--bar={percent}")
        shown = display.dots()
        assert shown[:8] == left[:8] and all(shown[8]) and all(shown[14])
        assert shown[11] == [1, 0, *[1] * filled, *[0] * (room - filled), 0, 1]

    def bar(left, percent):
        room = panel.width - left - 4
        filled = (room * percent + 50) // 100
        return [1, 0, *[1] * filled, *[0] * (room - filled), 0, 1]

    bars = "CPU", "--bar", "20", "Disk", "--bar", "70"
    show(guest, *bars)
    shown = display.dots()
    text = every_letter().set(panel, ["CPU", "", "Disk"])
    assert shown[:8] == text[:8] and shown[16:24] == text[16:24]
    assert (shown[11], shown[27]) == (bar(0, 20), bar(0, 70))

    show(guest, "--row=1", *bars)
    shown, text = display.dots(), every_letter().set(panel, ["CPU", "Disk"])
    assert [row[:30] for row in shown[:16]] == [row[:30] for row in text[:16]]
    assert (shown[3][30:], shown[11][30:]) == (bar(30, 20), bar(30, 70))


@pytest.mark.parametrize("panel, strip, bands", [
    (WH1602A, 5, (0, 4, 7, 11, 15)),
    (PCF8574.sized(20, 4), 5, (0, 8, 14, 22, 31)),
    (WG12864A, 8, (0, 16, 32, 48, 63)),
    (WG12232D, 5, (0, 8, 16, 24, 31))], ids=["16x2", "20x4", "128", "122"])
def test_big_figures(rig, guest, panel, strip, bands):
    display = rig.custom(panel)
    for figures in "0123", "4567", "8989":
        show(guest, "--big", figures)
        shown = dots(display)
        assert ["".join(".#"[shown[y][(4 * n + x) * strip + 2]]
                        for n in range(4) for x in range(3))
                for y in bands] == [
            "".join(row.split()[int(n)] for n in figures) for row in FIGURES]

    pictures = []
    for text in "12:34", "12 34", "12.34", "-12.5°", "-12.5", "1°C", "1°F":
        show(guest, "--big", text)
        assert dots(display) not in pictures
        pictures.append(dots(display))
    # A blinking colon moves nothing.
    assert [row[9 * strip:] for row in pictures[0]] == [
        row[9 * strip:] for row in pictures[1]]


@pytest.mark.parametrize("slots", [0, 6, 8])
def test_big_figures_with_few_slots(rig, guest, slots):
    display = rig.custom(WO1602G, f"winstar,glyph-slots = <{slots}>;")
    show(guest, "--big", "-21.5°C")
    top, bottom = display.text()
    if not slots:
        assert (top, bottom) == ("-21.5°C", "")
    else:
        assert len(top) == 16 and top[-1] == "C"
        assert (top[14] == "°", bottom[9] == ".") == (slots == 6,) * 2


def test_a_big_clock_sends_one_figure(rig, guest):
    display = rig.custom(WH1602A)
    show(guest, "--big", "11:17")
    display.zero()
    show(guest, "--big", "11:18")
    assert 0 < display.settled().writes <= 2 * (1 + 3)


@EVERY
@pytest.mark.any_chip
def test_loop_and_plain_forms(rig, guest, panel):
    display = rig.custom(panel)
    rows = grid(panel)[1]
    guest.upload("/tmp/text", ("𝐋𝐨𝐟𝐢 【MV】 🇵🇱" + "\n" * rows + "two").encode())
    # So that each look falls in the middle of a page's time
    period = 2 * (0.5 + display.settle_time)
    with installed.running(guest, "winstar-lcd print --loop "
                           f"-t{period * 1000:.0f} /tmp/text"):
        for text in ["Lofi [MV] PL", "two"] * 2:
            expect(display, text)
            guest.sleep(period + 0.05 - display.settle_time)


def test_follow_keeps_each_screen_for_its_delay(rig, guest):
    display = rig.custom(WH1602A)
    guest.sh("(echo a; sleep 1; echo b; sleep 4) 2>&1 |"
             "winstar-lcd print --follow --delay 3000 >/dev/null 2>&1 &")
    for rows in ["a"], ["a", "b"]:
        guest.sleep(2)
        expect(display, *rows)


@EVERY
@pytest.mark.any_chip
def test_follow(rig, guest, panel):
    display = rig.custom(panel)
    rows = grid(panel)[1]
    guest.sh("""rm -f /tmp/log /tmp/ended; mkfifo /tmp/log
        (winstar-lcd print --follow </tmp/log; echo $? >/tmp/ended
        ) >/dev/null 2>&1 &""")
    with guest.opened("/tmp/log") as log:
        guest.write(log, b"\x1b[32mOK\x1b[0m eth0 up\n21\xc2")
        expect(display, "OK eth0 up", "21")
        guest.write(log, b"\xb0C\r")
        expect(display, "OK eth0 up", "21°C")
        guest.write(log, "\n" + "".join(f"{n}\n" for n in range(rows - 1)))
        expect(display, "21°C", *map(str, range(rows - 1)))
        assert guest.status("test -e /tmp/ended")[0]

        frames = display.counter("frames")
        guest.sh("seq 50000 >/tmp/log")
        expect(display, *map(str, range(50001 - rows, 50001)))
        assert display.counter("frames") - frames < 50
    guest.sleep(1)
    assert guest.get("/tmp/ended") == "0\n"
