# SPDX-License-Identifier: GPL-2.0-only
"""What winstar-lcd print writes to a 16x4 display's message attribute."""


import pytest

from lab import sysfs
from lab.sysfs import shown

TEXT = "Grüße 20°C\n5 € à la carte\n"


@pytest.fixture
def root(tmp_path):
    return sysfs.with_text_display(tmp_path)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\x85", "\u2028"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be",
                                      "utf-32-le", "utf-32-be"])
def test_a_marked_file_needs_no_option(root, encoding, end):
    saved = ("\ufeff" + TEXT.replace("\n", end)).encode(encoding)
    root.run("print", root.write("saved.txt", saved))
    assert shown(root) == TEXT


@pytest.mark.parametrize("encoding, complaint, status, text", [
    ("cp1252", "line 1 is not UTF-8", 0, "Gr??e 20?C\n5 ? ? la carte\n"),
    ("iso-8859-15", "line 1 is not UTF-8", 0, "Gr??e 20?C\n5 ? ? la carte\n"),
    ("utf-16le", "NUL bytes", 1, "before\n"),
], ids=["cp1252", "latin9", "utf-16"])
def test_an_unmarked_file_is_not_guessed(root, encoding, complaint, status,
                                         text):
    said, = root.run("print", stdin=TEXT.encode(encoding),
                     status=status).splitlines()
    assert complaint in said and "--encoding" in said
    assert shown(root) == text
    root.run("print", "--encoding", encoding, stdin=TEXT.encode(encoding))
    assert shown(root) == TEXT


@pytest.mark.parametrize("text, rows", [
    ("", [""]),
    ("no newline", ["no newline"]),
    ("the quick brown fox jumps over",
     ["the quick brown", "fox jumps over"]),
    ("0123456789abcdef\nnext", ["0123456789abcdef", "next"]),
    ("0123456789abcdef   \nnext", ["0123456789abcdef", "next"]),
    ("012345678 abcdef next", ["012345678 abcdef", "next"]),
    ("x" * 20, ["x" * 16, "xxxx"]),
    ("ä" * 17, ["ä" * 16, "ä"]),
    ("a\u0308" * 17, ["ä" * 16, "ä"]),
    ("a" + "\u0308" * 999, ["ä"]),
    ("e\u0302\u0301 и\u200b\u0306 \u0301", ["ế й"]),
    ("\u0301a\x01\u0301", ["a^A"]),
    ("ガ" * 9, ["ｶﾞ" * 8, "ｶﾞ"]),
    ("お" + "ど" * 8, ["ｵ" + "ﾄﾞ" * 7, "ﾄﾞ"]),
    ("pressure: 1013 ㍱", ["pressure: 1013", "hPa"]),
    ("℉\tx", ["°F  x"]),
    ("❤️👍🏽" * 8, ["❤👍" * 8]),
    ("it is about 1000\u202fkm", ["it is about", "1000\u00a0km"]),
    ("a\tb\tc\n\td", ["a   b   c", "    d"]),
    ("a\n\n  b\n\n\n\n\n", ["a", "", "  b"]),
    ("a\x1b[2J\b\x7f", ["a^H^?"]),
    ("%s%n\\n😀", ["%s%n\\n😀"]),
    ("dos\r\n\x1a", ["dos"]),
    ("1\n2\n3\n4\n5\n6\n", ["5", "6"]),
], ids=lambda value: ascii(value)[:24] if isinstance(value, str) else "")
def test_layout(root, text, rows):
    root.run("print", "--delay", "0", stdin=text.encode())
    assert shown(root).split("\n") == [*rows, ""]


@pytest.mark.parametrize("words, stdin, status, message", [
    ("print /nowhere", b"", 1, "cannot read /nowhere"),
    ("print /", b"", 1, "Is a directory"),
    ("print /dev/zero", b"", 1, "longer than 4 MiB"),
    ("print a b", b"", 2, "unexpected 'b'"),
    ("print -e klingon", b"x", 2, "unknown encoding 'klingon'"),
    ("print -t soon", b"x", 2, "milliseconds"),
    ("print -d lcd7", b"x", 1, "no display is called 'lcd7'"),
    ("print -f font.psf", b"x", 2, "graphic displays"),
    ("print --size 16", b"x", 2, "--size is for graphic displays"),
    ("print --loop -t 9", b"x", 2, "10 ms or more"),
    ("print --loop --follow", b"x", 2, "--follow takes no --loop"),
])
def test_bad_input_leaves_the_screen(root, words, stdin, status, message):
    assert message in root.run(*words.split(), stdin=stdin, status=status)
    assert shown(root) == "before\n"


@pytest.mark.parametrize("follow", [[], ["--follow"]], ids=str)
@pytest.mark.parametrize("words, stdin, complaint, text", [
    ("", b"one\r\ntwo\r\xe6\x9c", "line 3 is not UTF-8", "one\ntwo\n?\n"),
    ("", b"\xff\xfea\0b", "line 1 is not UTF-16LE", "a?\n"),
    ("-e latin1", b"a\n\0b", "line 2 is not latin1", "a\n?b\n"),
], ids=range(3))
def test_damage_is_shown_and_named(root, follow, words, stdin, complaint,
                                   text):
    said, = root.run("print", *follow, *words.split(),
                     stdin=stdin).splitlines()
    assert complaint in said and shown(root) == text


def test_with_two_displays_one_must_be_named(root):
    root.write("sys/class/winstar/lcd1/node", "fb1\n")
    root.write("sys/class/graphics/fb1/virtual_size", "128,64\n")
    assert "--display" in root.run("print", stdin=b"x", status=2)
    root.run("print", "-d", "/dev/lcd", stdin=b"x")
    assert shown(root) == "x\n"

    font = (root.path / "usr/share/consolefonts/winstar-6x8.psf").read_bytes()
    for broken in (b"", font[:20], font[:900], b"\0" + font,
                   b"\x36\x04\x03\x10" + bytes(8191), b"\x36\x04\0\0"):
        assert "is not a console font" in root.run(
            "print", "-d", "fb1", "-f", root.write("font", broken), status=1)
