# SPDX-License-Identifier: GPL-2.0-only
"""Everyday uses of /dev/lcdN, each on several displays at once."""

from .families import GLYPH
from .guest import Guest
from .rig import Display


def colour_codes_are_dropped(guest: Guest,
                             displays: list[Display]) -> None:
    for display in displays:
        guest.sh(rf"printf '\f\033[32mOK\033[0m eth0 up' > {display.terminal}")
    for display in displays:
        assert display.text()[0] == "OK eth0 up"


def a_log_scrolls(guest: Guest, displays: list[Display]) -> None:
    for line in (r"\f\c", *(f"line {n}" for n in range(1, 7))):
        guest.sh(";".join(f"echo -e '{line}' > {display.terminal}"
                          for display in displays))
    for display in displays:
        assert display.text() == [
            f"line {n}" for n in range(7 - display.panel.height, 7)]


def two_scripts_have_a_row_each(guest: Guest,
                                displays: list[Display]) -> None:
    for display in displays:
        display.type("\f")
    said = guest.sh("".join(
        rf"""for n in $(seq 200); do
            printf '\033[{row}H{display.lcd} {row}: %d\033[K' $n \
                > {display.terminal}; done &
        """ for display in displays for row in (1, 2)) + "wait")
    assert said == ""
    for display in displays:
        assert display.text()[:2] == [f"{display.lcd} {row}: 200"
                                      for row in (1, 2)]


def each_display_has_its_own_glyphs(guest: Guest,
                                    displays: list[Display]) -> None:
    glyphs = [GLYPH[n:] + GLYPH[:n] for n in range(len(displays))]
    for display, glyph in zip(displays, glyphs):
        display.type(f"\f\x1b[LG2{bytes(glyph).hex()};\x02")
    assert [display.cells()[0][0].glyph for display in displays] == glyphs


EVERYDAY = [colour_codes_are_dropped, a_log_scrolls,
            two_scripts_have_a_row_each, each_display_has_its_own_glyphs]
