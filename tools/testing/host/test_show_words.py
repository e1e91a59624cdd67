# SPDX-License-Identifier: GPL-2.0-only
"""What show and print --follow make of their input, on a 16x4."""

import random
import shlex

import pytest

from lab import sysfs
from lab.sysfs import shown

MARK = "\ufeff"
TEXT = "Grüße 20°C\n5 € à la carte\n"


@pytest.fixture
def root(tmp_path):
    return sysfs.with_text_display(tmp_path)


@pytest.mark.parametrize("words, status, message", [
    ("show", 2, "needs a text"),
    ("show a b c d e", 2, "ends at row 4"),
    ("show 'a\nb\nc' 'd\ne'", 2, "ends at row 4"),
    ("show --row 4 a b", 2, "ends at row 4"),
    ("show --row 5 a", 2, "has no row 5"),
    ("clear --row 5", 2, "has no row 5"),
    ("show --row 0 a", 2, "counts from 1"),
    ("show --align up a", 2, "left, center or right"),
    *((f"show --bar={text}", 2, "0 to 100")
      for text in ("", "101", "-1", "nan", "5x", "%")),
    ("show --row 1 --bar 5 0123456789abcde", 2, "no room for the bar"),
    ("show --big 1 2", 2, "one line"),
    ("show --big --row 1 1", 2, "one line"),
    ("show -x-", 2, "put -- before"),
    ("show " + "x" * 1025, 2, "at most 1024 bytes, and these rows and their "
     "breaks take 1025"),
    ("show a " + "x" * 1023, 2, "take 1025"),
    ("show --row 1 a --row 2 b", 2, "--row is given twice, as '1' and '2'"),
    ("show --align left a --align right b", 2, "--align is given twice"),
    ("clear -d lcd1 --display lcd0", 2, "--display is given twice"),
    ("print -t 1 -t 2", 2, "--delay is given twice"),
    ("show --bar 1 a --bar 2 b", 2, "put each --bar after its row"),
    ("show a b c d --bar 1 --bar 2", 2, "no room for another --bar"),
    ("show --bar 1 --align right", 2, "--align is for a text"),
    ("show --bar 1 -e latin1", 2, "--encoding is for a text"),
    ("show --row 1 a --bar 1 --align right", 2, "--align cannot move"),
    ("restore console -d lcd0", 2, "takes no --display"),
    ("status --delay 9", 2, "10 ms or more"),
    ("--row 1 shwo a", 2, "no known command goes with '--row'"),
    ("--row 1 list", 2, "list does not take --row"),
    ("show a --row", 2, "--row needs a value"),
    ("list -5", 2, "unknown option '-5'"),
    ("print Hello", 1, "winstar-lcd show"),
    ("print Hello world", 2, "winstar-lcd show"),
    ("print --follow -e klingon", 2, "unknown encoding"),
    ("print --follow /", 1, "Is a directory"),
], ids=lambda value: ascii(value)[:24])
def test_bad_input_leaves_the_screen(root, words, status,  # noqa: F811
                                     message):
    assert message in root.run(*shlex.split(words), status=status)
    assert shown(root) == "before\n"


@pytest.mark.parametrize("words, rows", [
    ("-.5 -12 -- -x --row", ["-.5", "-12", "-x", "--row"]),
    ("'' b", ["", "b"]),
    ("--big 12:34:56", ["12:34:56"]),
    ("-e cp1252 caf\udce9", ["café"]),
    (f"'{MARK}a\tb\r\nc'", ["a   b", "c"]),
    ("'\x1b[0m\x1b[01;34mbin\x1b[0m' '\x1b]0;open' b", ["bin", "", "b"]),
    ("--al=right a", [" " * 15 + "a"]),
    ("-d lcd0 a -d lcd0", ["a"]),
    ("CPU --bar 25 Disk --bar 50", ["CPU", "████", "Disk", "████████"]),
    ("CPU --bar 25 Disk", ["CPU", "████", "Disk"]),
    ("--bar 25 CPU Disk", ["CPU", "Disk", "████"]),
    ("--bar 25 --bar 50", ["████", "████████"]),
    ("CPU --bar 25 --bar 50", ["CPU", "████", "████████"]),
    ("Load CPU --bar 100 Disks --bar 50 --bar 25",
     ["Load", "CPU   ██████████", "Disks █████", "████"]),
    ("--align right a --bar 0 Disks --bar 50 b",
     ["    a", "Disks █████", " " * 15 + "b"]),
], ids=ascii)
def test_words_as_typed(root, words, rows):  # noqa: F811
    root.run("show", *shlex.split(words))
    assert [row.rstrip() for row in shown(root).splitlines()] == rows


def test_an_option_s_value_is_no_verb(root):
    root.write("sys/class/winstar/lcd0/device/of_node/label", "list")
    root.run("-d", "list", "show", "clear")
    assert shown(root) == "clear\n"


@pytest.mark.parametrize("words, text", [
    ([b"Caf\xe9 del Mar", b"02:40"], "Caf? del Mar\n02:40\n"),
    (["Łódź €".encode()[:-1], b"02:40"], "Łódź ?\n02:40\n"),
    (["😀 a".encode()[1:], "😀".encode()[:3] + b"..."], "? a\n?...\n"),
    ([b"a\xed\xa0\x80b", b"\xf7\xbf\xbf\xbf"], "a?b\n?\n"),
], ids=["latin1", "cut", "both ends", "no letters"])
def test_a_damaged_letter_costs_only_itself(root, words, text):  # noqa: F811
    said, = root.run("show", *words).splitlines()
    assert "argument 1" in said and shown(root) == text


@pytest.mark.parametrize("rows", [["x" * 1024], ["ä" * 512],
                                  ["a", "x" * 1022]], ids=range(3))
def test_the_longest_screen(root, rows):  # noqa: F811
    root.run("show", *rows)
    assert shown(root) == "\n".join(rows)


@pytest.mark.parametrize("words", ["", "--follow", "--no-color"])
@pytest.mark.parametrize("text", [
    "\x1b[1;38;5;208mOK\x1b[m\x0f up\x1b[K\nx",
    "\x1b]0;tïtle\aOK\x1b(B \x1b]8;;link\x1b\\up\x1b7\nx",
    "OK up\x1b]0;endless\nx", "OK up\x1b[3\nx\x1b"], ids=ascii)
def test_colours_are_dropped(root, words, text):  # noqa: F811
    root.run("print", *words.split(), stdin=text.encode())
    assert shown(root) == "OK up\nx\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-32-be"])
def test_follow_reads_a_mark(root, encoding):  # noqa: F811
    root.run("print", "--follow", stdin=(MARK + TEXT).encode(encoding))
    assert shown(root) == TEXT


def test_follow_outlives_bad_bytes(root):  # noqa: F811
    said = root.run("print", "--follow", stdin=b"caf\xe9\na\0b\nend\xc3")
    assert said.count("--encoding") == 1
    assert shown(root) == "caf?\na?b\nend?\n"


@pytest.mark.parametrize("nothing", [
    "\n" * 9000, " \r\n" * 9000, "\u200b\n" * 9, "\x1a"], ids=range(4))
def test_follow_scrolls_only_for_text(root, nothing):  # noqa: F811
    root.run("print", "--follow", stdin=f"a\nb\nc\nd\n{nothing}".encode())
    assert shown(root) == "a\nb\nc\nd\n"


@pytest.mark.parametrize("encoding", ["utf-16le", "ucs-2le"])
def test_follow_stays_in_step(root, encoding):  # noqa: F811
    root.run("print", "--follow", "-e", encoding, stdin=b"a\0\0\xdcb\0c\0")
    assert shown(root) == "a?bc\n"


@pytest.mark.parametrize("seed", range(8))
def test_follow_ends_on_the_last_rows(root, seed):  # noqa: F811
    dice = random.Random(seed)
    lines = ["".join(dice.choices("aäЖ😀", k=dice.randint(1, 16)))
             for _ in range(dice.choice([5, 900, 9000]))]
    end = dice.choice(["\n", "\r\n", "\r"])
    root.run("print", "--follow",
             stdin=(end.join(lines) + end * dice.randrange(9)).encode())
    assert shown(root).splitlines() == lines[-4:]
