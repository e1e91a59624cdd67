# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd: text appears as it was typed."""

import string
import unicodedata
from dataclasses import replace

import pytest

from lab.glass import as_seen
from lab.panels import WD_C1602Q, WH1602A, WO1602G
from lab.roms import FONT_TABLES, ROMS

FULL = "0123456789abcdef"


@pytest.fixture
def display(rig):
    return rig.custom(WH1602A, extra=["light"])


def shows(display, *rows):
    assert [as_seen(row) for row in display.text()] == [
        as_seen(row) for row in rows]


def test_bytes_become_codes(guest, display):
    cases = {
        "30°C".encode(): b"30\xdfC",
        "äöü".encode(): b"\xe1\xef\xf5",
        b"21\xdfC": b"21\xdfC",
        b"21\xdf": b"21\xdf",
        b"\xe2\x82": b"\xe2\x82",
        "\ufeffBOM".encode(): b"BOM",
        "a\u0308o\u0308".encode(): b"\xe1\xef",
        "“a” ‘b’ –—\u00a0!".encode(): b"\"a\" 'b' -- !",
        "カタガナ".encode(): b"\xb6\xc0\xb6\xde\xc5",
        "a\tb".encode(): b"a b",
        "漢🙂".encode(): b"??",
        b"ab\xc2\b\xb0": b"ab\xb0",
        b"abc\b\b": b"a",
        FULL[:15].encode() + "°x".encode(): FULL[:15].encode() + b"\xdf",
        FULL[:15].encode() + b"u\xcc\x88": FULL[:15].encode() + b"\xf5",
        FULL[:15].encode() + b"\xdf\n": FULL[:15].encode() + b"\xdf",
        FULL.encode() + b"\bX": FULL[:15].encode() + b"X",
    }
    with guest.opened("/dev/lcd") as fd:
        for typed, codes in cases.items():
            guest.write(fd, b"\f" + typed)
            assert display.codes() == [codes, b""], typed


def test_a_sequence_may_be_split_across_writes_and_opens(display):
    for start in ("", FULL[:15]):
        display.write("\f" + start)
        for byte in "€".encode():
            display.write(bytes([byte]))
            display.settled()
        shows(display, start + "€", "")


def test_a_sequence_leaves_the_cells_after_it_alone(display):
    display.write("abcdef\r€")
    shows(display, "€bcdef", "")


def test_line_ends(display):
    for typed, rows in {
        "one\r\ntwo\r\n": ["one", "two"],
        "one\r\r\ntwo": ["one", "two"],
        f"{FULL}\r\n2nd line": [FULL, "2nd line"],
        f"{FULL}\n2nd line": [FULL, "2nd line"],
        "long old line\x1b[Hnew\r\n": ["new", ""],
        "gone\r\x1b[Lk": ["", ""],
        "gone\x1b[Lx0y0;\n": ["", ""],
        "over\rO\n": ["O", ""],
        "a\nb\x1b[H\r\n": ["", "b"],
        "a\nb\nc": ["c", "b"],
    }.items():
        display.write("\f" + typed)
        assert display.text() == rows, typed


def test_positions_outside_the_screen(display):
    for position in ("x17", "x2147483648", "y2", "y4294967295",
                     "x18446744073709551615"):
        display.write(f"\fkeep\x1b[LC\x1b[L{position};lost€\x1b[Lk")
        assert display.text() == ["keep", ""], position
        assert not any(cell.cursor for row in display.cells() for cell in row)


def test_an_unfinished_escape_ends_at_a_line_feed(display):
    display.write("one\x1b[LG3ab")
    display.write("\ntwo")
    assert display.text() == ["one", "two"]


def test_encoding_rom_passes_bytes_through(display):
    assert display.get("encoding") == "utf-8"
    display.set("encoding", "rom\n")
    display.write("°\\~")
    assert display.codes()[0] == b"\xc2\xb0\\~"
    assert display.get("encoding") == "rom"


@pytest.mark.parametrize("panel", [WH1602A, WD_C1602Q, WO1602G],
                         ids=lambda panel: panel.name)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_polish_over_russian(rig, panel, form):
    display = rig.custom(panel)
    display.write(unicodedata.normalize(form, "Łódź 21.5°C\nЖдём €5"))
    shows(display, "Łódź 21.5" + ("°C" if panel is WO1602G else "ﾟC"),
          "Ждём €5")


@pytest.mark.parametrize("rom", sorted(ROMS.keys() - FONT_TABLES))
def test_each_rom_s_letters_come_from_the_rom(rig, rom):
    display = rig.custom(replace(WH1602A.sized(40, 2), rom=rom),
                         f'winstar,character-rom = "{rom}";')
    letters = "".join(letter for code, letter in ROMS[rom].items()
                      if code >= 0x10 and letter.isalnum())
    for at in range(0, len(letters), 40):
        display.write("\f" + letters[at:at + 40])
        shows(display, letters[at:at + 40], "")
        assert min(display.codes()[0]) >= 0x10


def test_letters_that_the_rom_lacks_are_drawn(display):
    for text in ("ÄÖÜÉèçÅø", "ČŠŽőűłğş", "БЖЩЮЯджя", "ΔΛΞΨαγδλ", "\\~€↑↓",
                 "▁▂▃▄▅▆▇█"):
        display.write("\f" + text)
        shows(display, text, "")


def test_when_slots_run_out_a_plain_letter_stands_in(display):
    display.write("ąćęłńśźżĄĆ€!")
    shows(display, "ąćęłńśźżACE!", "")
    display.write("\x1b[H  ")
    shows(display, "  ęłńśźżĄĆE!", "")


def test_a_letter_on_the_glass_keeps_its_slot(display):
    display.write("\nąćęłńśźż")
    display.zero()
    display.write("\x1b[HŽ")
    shows(display, "Z", "ąćęłńśźż")
    assert display.state().data_writes == 1


def test_a_program_s_glyphs_on_the_glass_are_never_taken(display):
    display.write("ą")
    display.settled()
    display.write("".join(f"\x1b[LG{slot}{'15' * 8};" for slot in range(7)))
    display.write("ć\0\1\2\3\4\5\6")
    assert display.text()[0][:2] == "ąc"
    assert [cell.glyph for cell in display.cells()[0][2:9]] == [(21,) * 8] * 7
    display.write("\b")
    assert display.text()[0][:2] == "ąć"


def test_the_5x10_font(display):
    display.write("\x1b[Ln\x1b[LFŁą\x1b[LG6" + "11" * 8 + ";\x1b[LG71f1f;\x06")
    assert display.text()[0][:2] == "Łą"
    assert display.cells()[0][2].glyph == (0x11,) * 8 + (0x1f, 0x1f, 0)
    chip = display.state().chips[0]
    assert (chip.lines, chip.large) == (1, 1)


def test_the_backlight(guest, display):
    assert display.settled().light == 1
    for escape, soon, later in (("-", 0, 0), ("+", 1, 1), ("-", 0, 0),
                                ("*", 1, 0)):
        display.write("\x1b[L" + escape)
        assert display.settled().light == soon
        guest.sleep(5)
        assert display.state().light == later


@pytest.mark.parametrize("width, height, starts", [
    (8, 1, [0]), (8, 2, [0, 0x40]), (16, 1, [0]), (16, 2, [0, 0x40]),
    (16, 4, [0, 0x40, 0x10, 0x50]), (20, 2, [0, 0x40]),
    (20, 4, [0, 0x40, 0x14, 0x54]), (40, 2, [0, 0x40]),
    (40, 4, [0, 0x40, 0, 0x40])])
def test_every_common_panel(rig, width, height, starts):
    chips = 2 if width * height > 80 else 1
    display = rig.custom(WH1602A.sized(width, height, chips),
                         'compatible = "sitronix,st7066u";'
                         f"display-width-chars = <{width}>;"
                         f"display-height-chars = <{height}>;")
    rows = [f"{n}{string.ascii_letters[:width - 2]}Ł" for n in range(height)]
    display.write("\r\n".join(rows) + "\x1b[LC")
    assert display.text() == rows
    state = display.state()
    for row, start in enumerate(starts):
        assert state.chips[row // 2 % chips].memory["ram"][start] == 48 + row
    assert state.chips[0].lines == min(height, 2)
    assert [(y, x) for y, row in enumerate(display.cells()) for x, cell in
            enumerate(row) if cell.cursor] == [(height - 1, width - 1)]
    assert (display.get("columns"), display.get("rows")) == (
        str(width), str(height))


def test_the_16x1_that_is_two_halves(rig):
    display = rig.custom(WH1602A.sized(16, 1, split=True))
    display.write("0123456789ABCDEF")
    chip = display.settled().chips[0]
    assert chip.lines == 2
    assert chip.memory["ram"][:8] == b"01234567"
    assert chip.memory["ram"][0x40:0x48] == b"89ABCDEF"
    display.write("\x1b[LL")
    assert display.text() == ["123456789ABCDEF"]


def test_a_wider_internal_buffer(rig):
    display = rig.custom(WH1602A.sized(16, 4), "internal-buffer-width = <20>;")
    display.write("\x1b[Lx0y2;A\x1b[Lx0y3;B")
    ram = display.settled().chips[0].memory["ram"]
    assert ram[0x14:0x15] + ram[0x54:0x55] == b"AB"


@pytest.mark.parametrize("bits", [4, 8])
def test_it_starts_from_any_state(rig, guest, bits):
    display = rig.custom(WH1602A, bits=bits)
    driver, device = display.binding()
    for pending in [None, *range(16)]:
        guest.put(f"{driver}/unbind", device)
        guest.sleep(0.01)
        for instruction in (0x20 if pending is not None else 0x34, 0x1c, 0x05):
            display.inject("instruct", 0, instruction)
        if pending is not None:
            display.inject("strobe", 0, 0, pending << 4)
        guest.put(f"{driver}/bind", device)
        display.write("from any\nstate")
        assert display.text() == ["from any", "state"], pending
