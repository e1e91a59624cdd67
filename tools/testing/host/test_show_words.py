# SPDX-License-Identifier: GPL-2.0-only
"""What show and print --follow make of their input, on a 16x4."""

import random
import shlex

import pytest
from test_print import TEXT, root, shown  # noqa: F401

MARK = "\ufeff"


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
    ("show " + "x" * 1024, 2, "at most 1024 bytes"),
    ("show caf\udce9", 1, "--encoding"),
    ("status --delay 9", 2, "10 ms or more"),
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
], ids=ascii)
def test_words_as_typed(root, words, rows):  # noqa: F811
    root.run("show", *shlex.split(words))
    assert [row.rstrip() for row in shown(root).splitlines()] == rows


@pytest.mark.parametrize("follow", [[], ["--follow"]], ids=str)
@pytest.mark.parametrize("text", [
    "\x1b[1;38;5;208mOK\x1b[m\x0f up\x1b[K\nx",
    "\x1b]0;tïtle\aOK\x1b(B \x1b]8;;link\x1b\\up\x1b7\nx",
    "OK up\x1b]0;endless\nx", "OK up\x1b[3\nx\x1b"], ids=ascii)
def test_no_color(root, follow, text):  # noqa: F811
    root.run("print", "--no-color", *follow, stdin=text.encode())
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
