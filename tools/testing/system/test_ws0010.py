# SPDX-License-Identifier: GPL-2.0-only
"""Winstar's OLEDs, under each answer to what their datasheet leaves open."""

import random
from dataclasses import replace

import pytest

from lab import families, glass
from lab.load import watch_a_repair
from lab.panels import MCP23008, OLED_BACKPACK, WEH001602A, WH1602A
from lab.roms import FONT_TABLES, ROMS

QUESTIONS = ["stays_narrow", "data_zeros", "zeros_recount", "needs_dark",
             "fixed_lines"]
HARSH = dict.fromkeys(QUESTIONS, 1)
WESTERN = 'winstar,character-rom = "western1";'
# Out of step with any half, and in each mode that noise can choose
STATES = [*([("strobe", 0, 0, half << 4)] for half in range(16)),
          [("strobe", 0, 1, 0)], [("strobe", 0, 0, 0)] * 4,
          *([("instruct", 0, 0x08), ("instruct", 0, function),
             ("instruct", 0, 0x0f)] for function in (0x33, 0x22)),
          *([("instruct", 0, code)] for code in (0x13, 0x1f, 0x18, 0x05))]


def repair_after(display, fault):
    for words in fault:
        display.inject(*words)
    display.guest.sleep(0.01)
    display.set("busy_us", display.get("busy_us"))  # which asks for a repair
    return display.settled()


def answers(number):
    return {name: number >> bit & 1 for bit, name in enumerate(QUESTIONS)}


@pytest.mark.campaign
@pytest.mark.many_writes
@pytest.mark.parametrize("bits, grounded", [(4, 0), (4, 0x0f), (4, 0x0e),
                                            (8, 0)])
def test_it_heals_from_every_state(rig, guest, rounds, bits, grounded):
    display = rig.custom(WEH001602A, bits=bits, grounded=grounded)
    families.show(display)
    healthy = families.look(display)
    for number in rounds([0, 31], range(32)):
        for name, answer in answers(number).items():
            display.inject(name, answer)
        for fault in STATES:
            state = repair_after(display, fault)
            assert families.look(display) == healthy, (number, fault)
            # Whatever completes a held 1, 2 or 3 may be forbidden.
            if fault[0][-1] >> 4 in (1, 2, 3) and fault[0][0] == "strobe":
                display.inject("zero")
            # With DB0 alone high, each zero is a Clear to a chip in 8 bits.
            elif set(state.violations) == {"busy"} and grounded == 0x0e:
                display.inject("zero")
            assert display.state().violations == {}, (number, fault)


@pytest.mark.many_writes
def test_it_heals_in_8_bit_mode_if_the_chip_can_return_to_it(rig):
    display = rig.custom(WEH001602A, WESTERN, bits=8, zeros_recount=1,
                         needs_dark=1)
    families.show(display)
    healthy = families.look(display)
    narrow = [("instruct", 0, 0x08), ("instruct", 0, 0x20),
              ("instruct", 0, 0x0c)]
    for fault in [*STATES, *(narrow + fault for fault in STATES)]:
        repair_after(display, fault)
        assert families.look(display) == healthy, fault
        display.inject("zero")
    assert repair_after(display, narrow).violations == {}


@pytest.mark.parametrize("panel, bits, properties", [
    (WEH001602A, 4, ""), (WEH001602A, 8, ""), (WEH001602A, 8, WESTERN),
    (OLED_BACKPACK, 4, ""), (WEH001602A.sized(20, 4), 4, ""),
    (WEH001602A.sized(40, 2), 4, ""), (WEH001602A.sized(40, 4, 2), 4, "")])
def test_the_harshest_chip_starts_and_stays_right(rig, panel, bits,
                                                  properties):
    display = rig.custom(panel, properties, bits=bits, **HARSH)
    drawn = families.show(display)
    repair_after(display, [])
    assert families.is_shown(display, drawn)


@pytest.mark.parametrize("half", [None, 0, 8])
def test_a_warm_start(rig, guest, half):
    display = rig.plug(WEH001602A, rig.free_pins(WEH001602A), **HARSH)
    for code in (0x22, 0x17, 0x0f):
        display.inject("instruct", 0, code)
    if half is not None:
        display.inject("strobe", 0, 0, half << 4)
    families.show(rig.describe(display))


def test_the_hd44780_s_driver_breaks_its_rules(rig):
    display = rig.custom(WEH001602A, f'compatible = "{WH1602A.compatible}";')
    display.excused = set(display.state().rules)
    assert "not_ready" in display.settled().violations


def test_no_data_makes_a_run_of_zeros(rig):
    display = rig.custom(WEH001602A, data_zeros=1)
    display.write("\x1b[LG01000000000000010;\x1b[LG1" + "00" * 8 + "; "
                  "\0\0\0\0\1 in step")
    cells = display.cells()[0]
    assert [cell.glyph for cell in cells[1:6]] == [
        *[(0x10, 0, 0, 0, 0, 0, 0, 0x10)] * 4, glass.BLANK]
    assert display.text()[0].endswith(" in step")


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("loops", [0, 8])
@pytest.mark.parametrize("panel, bits, properties, strobe_ns", [
    (WEH001602A, 4, "", 100e3), (WEH001602A, 8, WESTERN, 100e3),
    (OLED_BACKPACK, 4, "", families.OLED_DARK_NS / 10)])
def test_a_repair_is_dark_for_ten_strobes(rig, loops, panel, bits, properties,
                                          strobe_ns):
    display = rig.custom(panel, properties, bits=bits)
    display.write("steady")
    glitches = watch_a_repair(display, loops)
    assert set(glitches) == {"dark"} and glitches["dark"] <= 10 * strobe_ns


def test_line_modes_change_with_the_display_off(rig):
    display = rig.custom(WEH001602A, **HARSH)
    display.write("one\ntwo\x1b[Ln")
    assert display.text() == ["one", ""]
    display.write("\x1b[LF")
    assert display.settled().chips[0].large
    display.write("\x1b[Lf\x1b[LN")
    assert display.text() == ["one", "two"]


@pytest.mark.parametrize("table", FONT_TABLES)
def test_each_font_table_shows_its_own_letters(rig, table):
    display = rig.custom(WEH001602A, WESTERN, bits=8, needs_dark=1)
    display.set("rom", table)
    letters = [letter for code, letter in ROMS[table].items()
               if code > 0x7a and letter.isalpha()]
    random.Random(1).shuffle(letters)
    for start in range(0, len(letters), 16):
        text = "".join(letters[start:start + 16])
        display.type(f"\f{text}")
        assert glass.as_seen(display.text()[0]) == glass.as_seen(text)
        assert min(display.codes()[0]) >= 0x10
    assert display.state().chips[0].table == FONT_TABLES.index(table)


@pytest.mark.parametrize("bits", [4, 8])
def test_a_table_that_the_wiring_forbids_is_refused(rig, guest, bits):
    display = rig.custom(WEH001602A, bits=bits)
    assert display.get("rom_choices") == "japanese russian"
    for rom in ("western1", "western2", "a00"):
        with pytest.raises(OSError):
            display.set("rom", rom)
    assert display.get("rom") == "japanese"


def test_a_tree_that_asks_for_such_a_table_is_refused(rig):
    assert not rig.custom(WEH001602A, WESTERN).lcd
    assert rig.log("cannot be western1; .* have: japanese russian")
    rig.log("failed with error")


@pytest.mark.parametrize("panel", [WEH001602A, OLED_BACKPACK])
def test_its_light_is_its_picture(rig, guest, panel):
    def on():
        return display.settled().chips[0].on

    display = rig.custom(panel, repair=True)
    display.write("outlasts charlcd\x1b[L-")
    guest.sleep(6)
    assert display.text() == ["outlasts charlcd", ""]

    guest.put("/sys/class/backlight/lcd0/brightness", "0")
    display.write("\fin the dark")
    assert not on()
    display.inject("watch")
    guest.sleep(6)
    assert display.state().glitches == {}
    guest.put("/sys/class/backlight/lcd0/brightness", "1")
    assert display.text() == ["in the dark", ""]

    display.set("dim_after_s", 3)
    assert on()
    guest.sleep(3)
    assert not on()
    display.write("!")
    assert display.text() == ["in the dark!", ""]
    rig.unload(display)
    assert not on()


def test_behind_an_mcp23008(rig):
    families.show(rig.custom(replace(WEH001602A, expander=MCP23008.expander),
                             **HARSH))


@pytest.mark.parametrize("delay", [0.26, 0.5, 0.74])
def test_its_power_up_time_does_not_hold_up_removal(rig, guest, delay):
    display = rig.custom(OLED_BACKPACK)
    display.write("steady")
    guest.sleep(5)
    display.inject("cut", 1)
    display.inject("nak", 1)
    display.write("!")
    guest.sleep(delay)
    driver, device = display.binding()
    start = rig.board_state().now
    guest.put(f"{driver}/unbind", device)
    state = display.state()
    assert not state.chips[0].on and rig.log("cannot reach the display")
    assert rig.board_state().now - start < 1e9
