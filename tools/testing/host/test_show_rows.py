# SPDX-License-Identifier: GPL-2.0-only
"""What show writes for long rows, alerts and glyphs, on a 16x4."""

import shlex

import pytest

from lab import sysfs
from lab.sysfs import shown

LCD = "sys/class/winstar/lcd0"
HEART = "0x00,0x0A,0x1F,0x1F,0x0E,0x04,0x00,0x00"
DEFINED = "\x1b[LG{}000a1f1f0e040000;"
BALANCE = "Balance: 1234567890"


@pytest.fixture
def root(tmp_path):
    root = sysfs.with_text_display(tmp_path)
    for name in "row1", "row2", "row3", "row4", "alert":
        root.write(f"{LCD}/{name}", "")
    root.write("dev/lcd0", "")
    return root


def attribute(root, name):
    return (root.path / LCD / name).read_text()


def typed(root):
    return (root.path / "dev/lcd0").read_text()


def glyphs(letters):
    return [f"--glyph={letter}={n},0,0,0,0,0,0,1"
            for n, letter in enumerate(letters)]


def test_a_long_row_goes_to_the_driver_whole(root):
    root.run("show", "--row", "2", BALANCE, "")
    assert [attribute(root, f"row{n}") for n in range(1, 5)] == [
        "", BALANCE + "\n", "\n", ""]
    assert (shown(root), typed(root)) == ("before\n", "")


def test_a_row_that_cannot_scroll_ends_in_a_mark(root):
    root.run("show", "--row", "2", BALANCE + "0" * 1024)
    assert typed(root) == "\x1b[2;1HBalance: 123456>"

    root.write(f"{LCD}/scroll_step_ms", "0\n")
    root.run("show", BALANCE, BALANCE[:16])
    assert shown(root) == "Balance: 123456>\nBalance: 1234567\n"


@pytest.mark.parametrize("seconds, ms", [
    ("10", 10000), ("2.5", 2500), ("0,25s", 250), ("0", 0),
    ("86400", 86400000)])
def test_an_alert_leaves_the_screen_and_its_glyphs(root, seconds, ms):
    root.run("show", "--for", seconds, f"--glyph=♥={HEART}", "I ♥", "it")
    assert attribute(root, "alert") == f"{ms}\n{DEFINED.format(0)}I \0\nit\n"
    assert (shown(root), typed(root)) == ("before\n", "")


@pytest.mark.parametrize("rows", [
    HEART, "{" + HEART.replace(",", ", ") + "}", "0,10,31,31,14,4,0,0",
    "0 10 31 31 14 4 0", "[0, 0xa, 0X1F, 31, 14, 4, 0, 0,]",
    "(0b00000,0b01010,0b11111,0b11111,0b01110,0b00100,0b00000,0b00000)",
    "00000 01010 11111 11111 01110 00100 00000 00000",
    "heart = bytearray([" + HEART + "])",
    "byte heart[8] = {\r\n  B00000,\r\n  B01010,\r\n  B11111,\r\n  B11111,\r\n"
    "  B01110,\r\n  B00100,\r\n  B00000,\r\n  B00000\r\n};\r\n",
], ids=range(9))
def test_a_glyph_as_generators_print_it(root, rows):
    assert root.run("show", "--glyph", f"♥={rows}", "I ♥ it") == ""
    assert (typed(root), shown(root)) == (DEFINED.format(0), "I \0 it\n")


@pytest.mark.parametrize("letter, text, sent", [
    ("=", "a=b", "a\0b"), ("❤\ufe0f", "❤\ufe0f❤", "\0\0"),
    ("😀", "😀\ufdd0\ufdd1", "\0??"), ("½", "½", "\0")], ids=ascii)
def test_any_character_can_have_one(root, letter, text, sent):
    root.run("show", "--glyph", f"{letter}={HEART}", text)
    assert shown(root) == sent + "\n"


def test_only_the_glyphs_in_the_text_take_slots(root):
    root.run("show", *glyphs("abcdefghijk"), "kjihgfed")
    assert shown(root) == "\7\6\5\4\3\2\1\0\n"


def test_other_rows_keep_their_slots(root):
    root.write(f"{LCD}/row1", "\0é\2\3\n")
    root.write(f"{LCD}/row2", "\4\n")
    root.run("show", "--row=2", f"--glyph=♥={HEART}", "♥")
    assert (typed(root), attribute(root, "row2")) == (DEFINED.format(4),
                                                      "\4\n")
    assert "its other rows have 4" in root.run(
        "show", "--row=3", *glyphs("abcde"), "abcde", status=1)
    assert (typed(root), attribute(root, "row3")) == (DEFINED.format(4), "")


@pytest.mark.parametrize("words, status, message", [
    *((f"--for={text} a", 2, "0 to 86400 seconds")
      for text in ("", "-1", "86401", "nan", "5m")),
    ("--for 1 --row 1 a", 2, "takes no --row"),
    ("--for 1 --scroll a", 2, "or --scroll"),
    ("--for 1 " + "x" * 1025, 2, "at most 1024 bytes"),
    ("--scroll a", 2, "for graphic displays"),
    ("--big --scroll 1", 2, "--big takes no"),
    (f"--big --glyph a={HEART} 1", 2, "--big takes no"),
    (f"--bar 1 --glyph a={HEART}", 2, "--glyph is for a text"),
    *((f"--glyph={text} a", 2, "takes one character")
      for text in ("", "a", HEART, f"={HEART}", f"ab={HEART}")),
    ("--glyph a= a", 2, "has 0 rows"),
    (f"--glyph a={HEART},0 a", 2, "has 9 rows"),
    *((f"--glyph a={row},0,0,0,0,0,0,0 a", 2, f"'{row}' is no row")
      for row in ("32", "0x20", "0x", "1F", "04", "0b2", "-1", "1.5", "0x0x1",
                  "{1", "9" * 30)),
    (f"--glyph 'a=1,{{{HEART}}}' a", 2, "is no row"),
    (f"--glyph 'a={{{HEART}}},{{{HEART}}}' a", 2, "is no row"),
    (f"--glyph a={HEART} --glyph a=1,1,1,1,1,1,1 a", 2, "given twice"),
    (shlex.join([*glyphs("abcdefghi"), "abcdefghi"]), 1, "8 glyphs at once"),
    (" ".join(f"--glyph {chr(0x430 + n)}={HEART}" for n in range(33)) + " a",
     2, "at most 32"),
], ids=lambda value: ascii(value)[:24])
def test_bad_input_changes_nothing(root, words, status, message):
    assert message in root.run("show", *shlex.split(words), status=status)
    assert (shown(root), typed(root), attribute(root, "alert")) == (
        "before\n", "", "")
