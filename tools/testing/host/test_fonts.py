# SPDX-License-Identifier: GPL-2.0-only
"""The drawn fonts, and the tools that turn them into C and PSF."""

import struct
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
TOOLS = ROOT / "tools/fonts"
sys.path += [str(TOOLS), str(ROOT / "tools/testing")]

import art  # noqa: E402
import mktables  # noqa: E402
from lab.roms import ROMS  # noqa: E402
from mktables import span  # noqa: E402

ASCII = span(0x20, 0x7E)
EVERY_FONT = ASCII + span(0xA0, 0xFF) + span(0x2580, 0x2595) + "€…←↑→↓"
ALPHABETS = (
    span(0x100, 0x17F) + "ȘșȚț"
    + span(0x400, 0x45F) + "Ґґ"
    + "ΆΈΉΊΌΎΏ" + span(0x390, 0x3A1) + span(0x3A3, 0x3CE)
)
CONSOLE_FONTS = {"6x8": 512, "4x6": 256}
SIGNS = (
    span(0x2500, 0x259F) + span(0x2074, 0x208E) + span(0x3041, 0x3096)
    + "⁰ⁱⁿₐₓ℉℃ℓ㎏㎞㎡㎥㎐㎒㎾㍱㏈㎧Ⅻ①ﬁ"
    + "☀☁☂☃⛄⛅⛈☔⚡❄🌙🌡🌤🌥🌦🌧🌨🌩🌪🌫🌬💧💨"
    + "⏏⏩⏪⏭⏮⏯⏸⏹⏺🔀🔁🔂🔇🔈🔉🔊♩♫♭♯🎵🎶❤✔✖✅❌⚠★⭐⏰"
)


def run(tool: str, *args: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, TOOLS / tool, *args], capture_output=True, text=True
    )


def lacking(name: str, wanted: str) -> set[str]:
    return set(wanted) - set(art.load(TOOLS / f"{name}.txt"))


@pytest.mark.parametrize("tool, path", [
    ("mktables.py", "drivers/charset/tables.c"),
    ("mkascii.py", "drivers/mono/font.c")])
def test_generated_sources_are_current(tool: str, path: str) -> None:
    made = run(tool)
    committed = (ROOT / path).read_text()
    assert made.stderr == ""
    assert made.stdout.splitlines() == committed.splitlines(), (
        f"run tools/fonts/{tool} > {path}"
    )


def test_driver_and_simulator_agree_on_the_roms() -> None:
    charts = mktables.read_charts()
    assert ROMS == charts | {name: charts[twin] for name, twin
                             in mktables.SAME_CHARTS.items()}


def test_5x8_coverage() -> None:
    in_roms = "".join("".join(rom.values()) for rom in ROMS.values())
    assert not lacking("5x8", EVERY_FONT + ALPHABETS + "№" + in_roms)


@pytest.mark.parametrize("name", CONSOLE_FONTS)
def test_console_coverage(name: str) -> None:
    assert not lacking(name, EVERY_FONT + span(0x2500, 0x257F) + "\ufffd")


def test_the_6x8_console_has_every_alphabet() -> None:
    assert not lacking("6x8", ALPHABETS)


def test_our_fonts_draw_what_is_folded_as_its_plain_form() -> None:
    """Or print, which prefers a font's own glyph, would not be the driver."""
    folds = mktables.folds(art.parse(TOOLS / "5x8.txt"))
    for name in CONSOLE_FONTS:
        font = art.load(TOOLS / f"{name}.txt")
        for char in folds.keys() & font.keys():
            assert font[char] == font[folds[char]], char


def test_signs_end_in_ascii_or_kana() -> None:
    font = art.parse(TOOLS / "5x8.txt")
    folds, plainer = mktables.folds(font), mktables.stand_ins(font)
    for sign in SIGNS:
        for code in map(ord, folds.get(sign, sign)):
            while code in plainer:
                code = plainer[code]
            assert chr(code) in ASCII + span(0xFF61, 0xFF9F), sign


def test_box_lines_of_any_weight_keep_their_arms() -> None:
    light = mktables.light_lines()
    assert "".join(map(light.get, "┏━┓╠╦╣╰┅╯║╋╵╼")) == "┌─┐├┬┤└─┘│┼│─"


def test_a_fold_is_final() -> None:
    """print sends cells, which the driver then folds again."""
    folds = mktables.folds(art.parse(TOOLS / "5x8.txt"))
    assert not folds.keys() & set("".join(folds.values()))


def test_the_tables_rest_on_nothing_that_unicode_may_yet_assign() -> None:
    read = mktables.LETTERS + mktables.COMPATIBLE + mktables.BOX_LINES
    holes = [ord(c) for c in read if unicodedata.category(c) == "Cn"]
    assert not holes


@pytest.mark.parametrize("name", ["5x8", *CONSOLE_FONTS])
def test_no_two_letters_are_drawn_alike(name: str) -> None:
    seen: dict[tuple[int, ...], str] = {}
    for char, rows in art.parse(TOOLS / f"{name}.txt").drawings.items():
        if char.isalnum():
            assert seen.setdefault(tuple(rows), char) == char


def test_every_letter_has_a_latin_stand_in() -> None:
    plainer = mktables.stand_ins(art.parse(TOOLS / "5x8.txt"))
    for letter in filter(str.isalpha, span(0xA0, 0xFF) + ALPHABETS):
        code = ord(letter)
        while code in plainer:
            code = plainer[code]
        assert chr(code) in ASCII, letter
        assert chr(code).isalpha() or letter in "Ьь"


def test_a_circle_of_stand_ins_is_refused() -> None:
    with pytest.raises(ValueError, match="circle"):
        mktables.stand_ins(art.Font(5, 8, doubles={"e": "é"}))


def test_every_letter_composes_from_its_parts() -> None:
    table = mktables.compositions()
    for letter in span(0xC0, 0xFF) + ALPHABETS:
        code, *marks = map(ord, unicodedata.normalize("NFD", letter))
        for mark in marks:
            code = table[code << 16 | mark]
        assert chr(code) == letter


@pytest.mark.parametrize("name", CONSOLE_FONTS)
def test_psf(name: str, tmp_path: Path) -> None:
    source, out = TOOLS / f"{name}.txt", tmp_path / "font.psf"
    width, height = map(int, name.split("x"))
    count = CONSOLE_FONTS[name]
    assert run("mkpsf.py", source, out).returncode == 0

    data = out.read_bytes()
    assert struct.unpack_from("<4s7I", data) == (
        b"\x72\xb5\x4a\x86", 0, 32, 1, count, height, height, width
    )
    bitmaps = [data[32 + i * height:][:height] for i in range(count)]
    *entries, rest = data[32 + count * height:].split(b"\xff")
    assert (len(entries), rest) == (count, b"")

    places = [(c, i) for i, e in enumerate(entries) for c in e.decode()]
    drawn = art.load(source)
    assert sorted(char for char, _ in places) == sorted(drawn)
    for char, place in places:
        assert list(bitmaps[place]) == [r << 8 - width for r in drawn[char]]
        assert char not in ASCII or place == ord(char)
    assert not any(b"".join(bitmaps[32::256]))


def dots(chars: str, dot: str = ".") -> str:
    return "size 1x1\n" + "".join(f"U+{ord(c):04X}\n{dot}\n" for c in chars)


@pytest.mark.parametrize("text, message", [
    (dots(ASCII + span(0x100, 0x2A0)), ": 512 drawings"),
    (dots(ASCII[:-1]), ": '~' needs a drawing"),
    (dots(ASCII, "#"), ": the space must be blank"),
    ("size 1x1\nA\nx\n", ":3: A: expected"),
], ids=["too many", "ASCII missing", "space", "bad art"])
def test_mkpsf_refuses(text: str, message: str, tmp_path: Path) -> None:
    source, out = tmp_path / "font.txt", tmp_path / "font.psf"
    source.write_text(text)
    result = run("mkpsf.py", source, out)
    assert result.returncode == 1
    assert result.stderr.startswith(f"{source}{message}")
    assert not out.exists()


@pytest.mark.parametrize("start, end", [("", "\n"), ("\ufeff", " \t\r\n")])
def test_art(start: str, end: str, tmp_path: Path) -> None:
    lines = [
        "// comment", "", "size 3x2",
        "#    U+0020  /",
        "#..  ...     ..#",
        ".##  ...     ##.",
        "same / é U+1F514",
    ]
    path = tmp_path / "font.txt"
    path.write_bytes((start + end.join(lines)).encode())
    assert art.load(path) == {
        "#": [4, 3], " ": [0, 0], "/": [1, 6], "é": [1, 6], "🔔": [1, 6],
    }


def test_borrowing(tmp_path: Path) -> None:
    (tmp_path / "thin.txt").write_text(
        "size 2x1\nA B C D\n#. .# ## ..\nsame A a\nsame B b\nsame D d\n")
    path = tmp_path / "font.txt"
    path.write_text("size 3x1\nB\n###\nborrow thin.txt U+0041-U+0043\n")
    assert art.load(path) == {"A": [4], "a": [4], "B": [7], "b": [7], "C": [6]}
    path.write_text("size 3x1\nborrow thin.txt E\n")
    with pytest.raises(art.ArtError, match="2: thin.txt does not draw E"):
        art.load(path)


GOOD = b"size 2x2\nA\n#.\n.#\n"


@pytest.mark.parametrize("text, line, message", [
    (b"", 1, "expected the size"),
    (b"\nA\n#\n", 2, "expected the size"),
    (b"size 0x8\n", 1, "expected the size"),
    (GOOD + b"B\n#.\n", 6, "expected 2 rows, found 1"),
    (GOOD + b"B\n#.\n\nC\n", 7, "expected 2 rows, found 1"),
    (GOOD + b"##\n", 5, "a row too many"),
    (GOOD + b"B C\n#.\n", 6, "expected 2 drawings, found 1"),
    (GOOD + b"B\n#..\n", 6, "B: expected 2 of"),
    (GOOD + b"B\n#x\n", 6, "B: expected 2 of"),
    (GOOD + b"U+0041\n", 5, "U+0041 is already defined on line 2"),
    (GOOD + b"BC\n", 5, "expected one character"),
    (GOOD + b"U+110000\n", 5, "expected one character"),
    (GOOD + b"U+D800\n", 5, "expected one character"),
    (GOOD + b"\xe9\n", 5, "not UTF-8"),
    (GOOD + b"borrow font.txt\n", 5, "'borrow' needs"),
    (GOOD + b"borrow font.txt B\n", 5, "font.txt must be as high, and narrow"),
    (GOOD + b"borrow none.txt B\n", 5, "there is no font none.txt"),
    (GOOD + b"same A\n", 5, "'same' needs"),
    (GOOD + b"same B C\n", 5, "B is not drawn"),
    (GOOD + b"same A B\nsame A B\n", 6, "B is already defined on line 5"),
])
def test_bad_art(text: bytes, line: int, message: str, tmp_path: Path) -> None:
    path = tmp_path / "font.txt"
    path.write_bytes(text)
    with pytest.raises(art.ArtError) as caught:
        art.load(path)
    assert str(caught.value).startswith(f"{path}:{line}: {message}")
