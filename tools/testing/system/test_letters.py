# SPDX-License-Identifier: GPL-2.0-only
"""Letters and signs, on an HD44780 and an ST7032 at once."""

import pytest

from lab.glass import as_seen
from lab.letter_cases import STAR, check_cases, seen
from lab.panels import WH1602A, WO1602G

GLYPHS = [(n + 1,) * 8 for n in range(8)]
DEFINE = "".join(f"\x1b[LG{n}{bytes(rows).hex()};"
                 for n, rows in enumerate(GLYPHS))


def test_the_cases(rig):
    check_cases([rig.custom(WH1602A), rig.custom(WO1602G)])


@pytest.mark.parametrize("first, second", [(WH1602A, WO1602G),
                                           (WO1602G, WH1602A)])
def test_idle_glyphs_lend_their_slots(rig, guest, first, second):
    display, other = rig.custom(first), rig.custom(second)
    guest.put("/dev/lcd", DEFINE + "\0\1\2\3\4\5\6\7")
    assert [cell.glyph for cell in display.cells()[0][:8]] == GLYPHS
    for each in (display, other):
        each.set("message", "Żółć Привет")
        assert seen(each) == as_seen("Żółć Привет\n")

    guest.put("/dev/lcd", "\fПир \7\0")
    assert as_seen(display.text()[0][:3]) == as_seen("Пир")
    assert [cell.glyph for cell in display.cells()[0][4:6]] == [
        GLYPHS[7], GLYPHS[0]]
    guest.put("/dev/lcd", "\f\0\1\2\3\4\5\6\7")
    assert [cell.glyph for cell in display.cells()[0][:8]] == GLYPHS


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_a_clock_beside_a_title_costs_only_its_digit(rig, panel):
    display = rig.custom(panel)
    display.set("message", f"{STAR[0]} 12:00\n{STAR[1]}")
    display.zero()
    for minute in range(1, 5):
        display.set("message", f"{STAR[0]} 12:0{minute}\n{STAR[1]}")
        assert seen(display) == as_seen(
            f"ВИКТОР ЦОЙ 12:0{minute}\nЗВЕЗДА ПО ИМЕНИ")
    assert display.state().data_writes == 4


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_a_long_line_starts_in_the_form_that_it_will_need(rig, panel):
    display = rig.custom(panel)
    display.set("scroll_step_ms", 60000)
    for title, artist in (("01 - Kino, 1989 - Звезда по имени", "ВИКТОР ЦОЙ"),
                          ("01 - Kino, 1989 - Кино", "Виктор Цой")):
        display.set("message", f"{STAR[0]}\n{title}")
        assert seen(display) == as_seen(f"{artist}\n01 - Kino, 1989")


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_a_scrolling_title_keeps_its_form(rig, panel):
    display = rig.custom(panel)
    display.set("scroll_step_ms", 60000)
    title = "Звезда по имени Солнце - Kino, Moscow, 1989"
    display.set("message", f"{STAR[0]}\n{title}")
    display.settled()
    display.set("scroll_step_ms", 200)
    ring = as_seen("ЗВЕЗДА ПО ИМЕНИ СОЛНЦЕ - Kino, Moscow, 1989    " * 2)
    rows = [seen(display).split("\n") for _ in range(30)]
    assert {artist for artist, _ in rows} == {as_seen("ВИКТОР ЦОЙ")}
    # A sample may catch a scrolling step half sent.
    assert len({row for _, row in rows if row in ring}) > 15


def test_a_clipped_line_is_spelt_for_what_shows_of_it(rig):
    display = rig.custom(WH1602A)
    display.set("scroll_step_ms", 0)
    display.set("message", f"{STAR[0]}\n01 - Kino, 1989 - Звезда по имени")
    assert seen(display) == as_seen("Виктор Цой\n01 - Kino, 1989")
