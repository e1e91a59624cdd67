# SPDX-License-Identifier: GPL-2.0-only
"""The attributes of character displays, and several displays at once."""

import errno
from dataclasses import replace

import pytest

from lab import stock
from lab.panels import WG12864A, WH1602A, WO1602G

LONG = "A line that is longer than the row"


@pytest.fixture
def display(rig):
    return rig.custom(WH1602A)


def test_a_write_replaces_the_screen_and_a_read_returns_it(display):
    display.write("old text on\nboth rows\x1b[LL")
    display.set("message", "\ufeffŁódź\r\n")
    assert display.text() == ["Łódź", ""]
    assert display.guest.get(display.path("message")) == "Łódź\n\n"
    display.write("\fvia\n/dev/lcd €")
    assert display.get("message") == "via\n/dev/lcd €"


def test_it_works_while_dev_lcd_is_held(guest, display):
    guest.open("/dev/lcd")
    display.set("message", "held")
    assert display.text() == ["held", ""]
    assert (display.get("columns"), display.get("rows")) == ("16", "2")


def test_escapes_stay_text(display):
    display.set("message", "\x1b[Ld\fa")
    assert display.codes()[0] == b"\x1b[Ld\x0ca"


def test_lines_that_a_shell_writes_one_by_one(guest, display):
    with guest.opened(display.path("message")) as fd:
        guest.write(fd, "one\n")
        guest.write(fd, "two\n")
        guest.write(fd, "\n")
        assert display.text() == ["one", "two"]
        for later in ("three", "four"):
            guest.write(fd, later + "\n")
            assert display.text() == [later, ""]
        guest.write(fd, "a screen\nful\n")
        guest.write(fd, "and the\nnext\n")
        assert display.text() == ["and the", "next"]
    display.set("message", "five\n")
    display.set("message", "six\n")
    assert display.text() == ["six", ""]


def test_many_writers_never_mix(guest, display):
    output = guest.sh(f"""cd {display.path("")}
        for w in a b c; do
            (for n in $(seq 20); do printf "$w$w$w\\n$w$w$w" > message
             usleep 3000; done) &
        done
        for n in $(seq 10); do cat message; done; wait""")
    rows = output.splitlines()
    assert all(top == bottom or top.startswith("Linux")
               for top, bottom in zip(rows[::2], rows[1::2]))
    assert display.text() in (["aaa"] * 2, ["bbb"] * 2, ["ccc"] * 2)


def test_a_long_line_scrolls_and_comes_round(guest, display):
    assert display.get("scroll_step_ms") == "500"
    display.set("scroll_step_ms", 3000)
    display.set("message", LONG + "\nstill")
    seen = []
    while len(seen) < 40:
        text = display.text()
        # A picture that is seen twice is not a half-sent frame.
        if text not in seen[-1:] and text == display.text():
            seen.append(text)
    ring = (LONG + "    ") * 3
    assert seen == [[ring[n:n + 16].rstrip(), "still"] for n in range(40)]
    assert display.get("message") == LONG + "\nstill"


def test_a_line_scrolls_on_while_the_other_changes(guest, display):
    for second in range(10):
        display.set("message", f"{LONG}\n{second}")
        guest.sleep(0.2)
    assert display.text()[0] in (LONG[n:n + 16].rstrip() for n in (4, 5))
    display.set("scroll_step_ms", 60000)
    display.set("message", LONG.upper())
    assert display.text()[0] == LONG[:16].upper()


def test_scrolling_keeps_its_speed_and_stops(guest, display):
    display.set("scroll_step_ms", 200)
    display.set("message", LONG)
    frames = display.counter("frames")
    guest.sleep(4)
    assert 18 <= display.counter("frames") - frames <= 21
    display.set("scroll_step_ms", 0)
    guest.sleep(3)
    assert display.text() == [LONG[:16], ""]
    display.set("scroll_step_ms", 200)
    display.write("\fnew")
    guest.sleep(3)
    assert display.text() == ["new", ""]


def test_too_much_is_refused(display):
    display.set("scroll_step_ms", 0)
    display.set("message", "x" * 1024)
    for text in ("y" * 1025, "y" * 100000, "1\n2\n3"):
        with pytest.raises(OSError) as error:
            display.set("message", text)
        assert error.value.errno == errno.EMSGSIZE
    assert display.text() == ["x" * 16, ""]


@pytest.mark.parametrize("panel, attributes", [
    (WO1602G, dict(repair_interval_ms=86400001, max_fps=0, contrast=64,
                   scroll_step_ms=60001, encoding="latin1", icons="20" * 16,
                   rom="a01")),
    (WG12864A, dict(invert=2, dither=2, max_fps=1001))], ids=["text", "mono"])
def test_a_bad_value_changes_nothing(rig, panel, attributes):
    display = rig.custom(panel)
    for attribute, too_much in attributes.items():
        before = display.get(attribute)
        for value in (too_much, -1, "\n", "1x", "1 1", 2 ** 32, "9" * 99):
            with pytest.raises(OSError) as error:
                display.set(attribute, value)
            assert error.value.errno == errno.EINVAL, (attribute, value)
        assert display.get(attribute) == before


def test_numbers_as_people_type_them(display):
    for typed in ("250", "250\n", " 250 \r\n", "0250", "+250"):
        display.set("scroll_step_ms", 1)
        display.set("scroll_step_ms", typed)
        assert display.get("scroll_step_ms") == "250"


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_a_new_rom_redraws_the_text(rig, panel):
    display = rig.custom(panel)
    assert display.get("rom") == panel.rom
    display.set("message", "Büro äЖ")
    for typed in ("a02", "0b\n", "Cyrillic", " A00 \r\n", "0d"):
        rom = typed.strip().lower()
        display.panel = replace(panel, rom=rom)
        assert display.text()[0] != "Büro äЖ"
        display.set("rom", typed)
        assert (display.get("rom"), display.text()[0]) == (rom, "Büro äЖ")


def test_the_first_display_gets_dev_lcd(rig, guest):
    displays = [rig.custom(panel) for panel in (WH1602A, WO1602G, WH1602A)]
    assert [display.get("node") for display in displays] == ["lcd", "", ""]
    assert "WINSTAR_NODE=lcd" in displays[0].get("uevent")
    assert len(rig.log("another display has /dev/lcd; use /dev/lcd[12]")) == 2
    guest.put("/dev/lcd", "first")
    displays[1].set("message", "second")
    displays[2].set("message", "third")
    assert [display.text()[0] for display in displays] == [
        "first", "second", "third"]
    assert guest.get("/proc/misc").count("lcd") == 1


def test_beside_a_stock_driver(rig, guest):
    theirs = stock.hd44780(rig, WH1602A)
    ours = rig.custom(WO1602G, extra=["light"])
    assert rig.log("another display has /dev/lcd")
    guest.put("/dev/lcd", "theirs")
    ours.set("message", "ours")
    assert (theirs.text()[0], ours.text()[0]) == ("theirs", "ours")
    assert ours.state().light
    assert guest.get("/proc/misc").count("lcd") == 1


def test_a_row_scrolls_on_while_the_other_is_written(rig, guest):
    display = rig.custom(WH1602A)
    title = "abcdefghijklmnopqrstuvwxyz"
    display.set("row1", title)
    guest.sleep(0.2)  # so as to look between two steps
    for second in range(1, 9):
        if second % 2:
            display.set("row2", f"{second}:00\n")
        else:
            display.type(f"\x1b[2H{second}:00\x1b[K")
        guest.sleep(0.1)
        assert display.text() == [title[second:][:16], f"{second}:00"]
    display.type("\x1b[H>")
    guest.sleep(2)
    assert display.text()[0] == ">" + title[9:24]


def test_a_row_reads_back_with_its_own_glyphs(rig, guest):
    display = rig.custom(WH1602A)
    display.type("\x1b[LG3ff;I \x03 it")
    assert (display.get("row1"), display.get("row2")) == ("I \x03 it", "")
    for name, text in ("row3", "x"), ("row1", "one\ntwo"):
        with pytest.raises(OSError):
            display.set(name, text)
    assert display.get("row1") == "I \x03 it"


def test_a_malformed_glyph_is_logged_and_defines_nothing(rig):
    display = rig.custom(WH1602A)
    display.type("\x1b[LG1" + "04" * 8 + ";\x1b[LG10x00,0x0A,0x1F;\x01")
    assert display.cells()[0][0].glyph == (4,) * 8
    assert rig.log("two hex digits a row")
