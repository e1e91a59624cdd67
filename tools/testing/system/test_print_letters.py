# SPDX-License-Identifier: GPL-2.0-only
"""print shows on a graphic display every letter that a 16x2 knows."""

import struct
import unicodedata

import pytest

from lab import console, glass
from lab.panels import WG12864A
from lab.screen import every_letter

pytestmark = pytest.mark.usefixtures("command")


@pytest.fixture
def display(rig):
    return rig.shipped("wg12864a")


def printed(guest, display, text, options=""):
    guest.upload("/tmp/text", text.encode())
    guest.sh(f"winstar-lcd print {options} /tmp/text")
    return glass.dots(display.panel, display.state())


def test_letters_and_plain_forms(guest, display):
    rows = {
        "Группа крови": "Группа крови",
        "Łódź": "Łódź",
        unicodedata.normalize("NFD", "Łódź ΐ й ế"): "Łódź ΐ й ê",
        "おんど 70℉ 9㍱": "ｵﾝﾄﾞ 70°F 9hPa",
        "CO₂ ☀️ ❤️ ✔ ⚠ ⏸ ♫": "CO₂ ☀ ♥ ✓ ⚠ ⏸ ♫",
        "┏━┓ ▗▞▖": "┌─┐ ▗▞▖",
        "🌦️ 🎶 ⁽ⁿ⁾ “a” 漢": '🌧 ♫ (n) "a" ?',
    }
    assert printed(guest, display, "\n".join(rows)) == every_letter().set(
        WG12864A, list(rows.values()))


def test_every_drawing(guest, display):
    font = every_letter()
    letters = "".join(c for c in glass.font() if c not in " \xad‘“”")
    rows = [letters[at:at + 21] for at in range(0, len(letters), 21)]
    for at in range(0, len(rows), 8):
        page = rows[at:at + 8]
        assert printed(guest, display, "\n".join(page)) == font.set(
            WG12864A, page), page


def test_a_font_without_the_alphabet_gets_latin(guest, display):
    console.upload_psf(guest, "4x6", "/tmp/font")
    assert printed(guest, display, "Группа крови, Łódź", "-f /tmp/font"
                   ) == console.ours("4x6").set(WG12864A,
                                                ["Gruppa krovi, Lódz"])


@pytest.mark.parametrize("table, text, shown", [
    (b"", "\x41\x42é", [0x41, 0x42, 0x65]),
    ("ど“\xffお\xfeab\xff?\xff“a".encode().replace(b"\xc3\xbf", b"\xff")
     .replace(b"\xc3\xbe", b"\xfe"), "ど“おab", [0, 0, 1, 3, 2]),
], ids=["no table", "table"])
def test_a_font_s_own_glyphs_come_first(guest, display, table, text, shown):
    """Two bytes a row, and each glyph's rows are its number plus one."""
    guest.upload("/tmp/font", struct.pack(
        "<8I", 0x864ab572, 0, 32, bool(table), 128, 20, 10, 9) + b"".join(
            struct.pack(">H", n + 1 << 7) * 10 for n in range(128)) + table)
    font = console.Font(9, 10, {chr(n): [n + 1] * 10 for n in range(128)})
    assert printed(guest, display, text, "-f /tmp/font") == font.set(
        WG12864A, ["".join(map(chr, shown))])
