# SPDX-License-Identifier: GPL-2.0-only
"""Text through Debian's Pango, against the same fonts as Pillow draws them."""

import gzip
import shlex
import struct

import pytest
from PIL import Image, ImageDraw, ImageFont

from lab import (artwork, bitmap_font, console, debian, framebuffer, glass,
                 installed)
from lab.panels import WG12232D, WG12864A
from lab.screen import centred, every_letter, expect, extent

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
BOTH = pytest.mark.parametrize("panel", [WG12864A, WG12232D])
TITLE = "月亮代表我的心"
# As written, and as the glyphs stand from left to right
SCRIPTS = {TITLE: TITLE, "残酷な天使": "残酷な天使", "봄날": "봄날",
           "สวัสดี": "สวัสดี", "Tiếng Việt": "Tiếng Việt",
           "<b>月</b> &lt;": "<b>月</b> &lt;", "月\x1b[2J\a": "月^G",
           "𝐋𝐨𝐟𝐢 月 🇵🇱": "Lofi 月 PL"}
LEFTWARDS = {"שלום 42": "42 םולש",
             "مرحبا": "\ufe8e\ufe92\ufea3\ufeae\ufee3",
             "سلام": "\ufee1\ufefc\ufeb3"}


@pytest.fixture
def lcd(guest):
    """Run the command beside Pango, and return what it said."""
    prefix = installed.pango(guest)

    def lcd(*words, status=0, source=""):
        given, said = guest.status(
            source + prefix + shlex.join(["winstar-lcd", *words]))
        assert given == status, said
        return said

    return lcd


def unifont(guest, panel, rows, align="l", top=0):
    tree = installed.fonts_tree(guest.machine.kernel.arch)
    font = ImageFont.truetype(str(next(tree.glob("**/unifont.otf"))), 16,
                              layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("L", (panel.width, panel.height))
    for n, row in enumerate(rows):
        ImageDraw.Draw(image).text(
            ({"l": 0, "m": panel.width // 2, "r": panel.width}[align],
             top + 16 * n + 14), row, 255, font, align + "s")
    return [[int(image.getpixel((x, y)) > 127) for x in range(panel.width)]
            for y in range(panel.height)]


@pytest.mark.parametrize("name", ["greeting", "farewell"])
def test_a_greeting_is_set_as_show_sets_it(rig, guest, lcd, name):
    display = rig.custom(WG12864A)

    def picture(text):
        said = lcd("set", f"{name}={text}")
        assert lcd("set", name) == text + "\n"
        return said, guest.get_bytes(display.path(f"{name}_picture"))[:1024]

    def packed(dots):
        return framebuffer.pack(dots, 1)

    assert picture("欢迎光临" * 3) == ("", packed(unifont(
        guest, WG12864A, ["欢迎光临" * 2, "欢迎光临"], "m", top=16)))
    assert picture("欢迎光临\nHello") == ("", packed(
        unifont(guest, WG12864A, ["欢迎光临"], "m", top=20)[:36]
        + centred(WG12864A, "Hello")[28:56]))
    said, dots = picture("\n".join("一二三四五"))
    assert "a shorter text" in said
    assert dots == packed(centred(WG12864A, *"?????"))
    assert "apt install" in guest.sh(f"winstar-lcd set {name}=欢迎")


def test_every_script(rig, guest, lcd):
    display = rig.custom(WG12864A)
    for texts, align in (SCRIPTS, "l"), (LEFTWARDS, "r"):
        for at in range(0, len(texts), 4):
            rows = list(texts)[at:at + 4]
            wanted = unifont(guest, WG12864A, map(texts.get, rows), align)
            assert lcd("show", *rows) == ""
            assert display.dots() == wanted, rows
            guest.upload("/tmp/text", "\r\n".join(rows).encode("utf-8-sig"))
            assert lcd("clear") + lcd("print", "/tmp/text") == ""
            assert display.dots() == wanted, rows


@BOTH
def test_only_the_row_that_needs_it_grows(rig, guest, lcd, panel):
    display = rig.custom(panel)
    lcd("show", TITLE, "Teresa Teng", "--bar", "100")
    shown = display.dots()
    assert shown[:16] == unifont(guest, panel, [TITLE])[:16]
    assert shown[16:24] == every_letter().set(panel, ["Teresa Teng"])[:8]
    assert all(shown[24]) and all(shown[30])

    assert lcd("show", "Łódź Жук おんど", "𝐋𝐨𝐟𝐢 【MV】 🇵🇱 😀") == ""
    expect(display, "Łódź Жук ｵﾝﾄﾞ", "Lofi [MV] PL ?")

    # Where no taller row can be, the others stay.
    assert "--size" in lcd("show", "--row", "2", "月")
    expect(display, "Łódź Жук ｵﾝﾄﾞ", "?")
    rows = ["月", *"abcdefg"[:panel.height // 8 - 1]]
    assert "--size" in lcd("show", *rows)
    expect(display, "?", *rows[1:])
    assert lcd("show", "--size=8", "月") + lcd("show", "--row=2", "ế") == ""
    expect(display, "?", "ê")

    assert "more letters" in lcd("show", "--align=right", "\U00030000月")
    assert [row[-16:] for row in display.dots()] == [
        row[-16:] for row in unifont(guest, panel, ["月"], "r")]


@BOTH
def test_rows_of_a_size(rig, guest, lcd, panel):
    display = rig.custom(panel)
    lcd("show", "--size=16", "--align=center", "ab", "שלום")
    assert display.dots() == unifont(guest, panel, ["ab", "םולש"], "m")
    lcd("show", "--size=16", "--align=center", "--row=2", "봄날")
    assert display.dots() == unifont(guest, panel, ["ab", "봄날"], "m")
    lcd("clear", "--size=16", "--row=1")
    assert display.dots() == unifont(guest, panel, ["", "봄날"], "m")
    lcd("show", "--align=left", "אבגדהוזחטיכלמנסעפצקרשת")
    kept = "תשרקצפעסנמלכיטחזוהדגבא"[-(panel.width // 8 - 1):]
    assert display.dots() == unifont(guest, panel, ["…" + kept], "r")

    lcd("show", "--size=8", "ours")
    expect(display, "ours")
    for size in 9, 23, 32:
        lcd("show", f"--size={size}", "Åg")
        rows = extent(display.dots())[1]
        assert rows[-1] < size and len(rows) >= size - 3

    pictures = []
    for family in "dejavu sans", "DejaVu Sans Bold", "Unifont":
        lcd("show", "--font", family, "Hello")
        assert display.dots() not in pictures
        pictures.append(display.dots())
    assert pictures[-1] == unifont(guest, panel, ["Hello"])


def test_a_typeset_row_has_glyphs_and_scrolls(rig, guest, lcd):
    display = rig.custom(WG12232D)
    lcd("show", "--glyph", "#=31,31,31,31,31,31,31,31", "月#亮", TITLE * 2)
    still = unifont(guest, WG12232D, ["月", TITLE + "…"])
    after = unifont(guest, WG12232D, ["亮"])
    for y in range(16):
        still[y][16:] = [1] * 10 + [0] * 2 + after[y][:-28]
    assert display.dots() == still

    # Hebrew begins at the right, and so moves to the right.
    letters = "אבגדהוזחטיכלמנסעפצקרשת"
    whole = unifont(guest, WG12232D.sized(176, 16), [letters[::-1]])
    places = set()
    with installed.running(guest, installed.pango(guest) +
                           f"winstar-lcd show --scroll {letters}"):
        for _ in range(30):
            guest.sleep(0.05)
            shown = glass.dots(WG12232D, display.state())[:16]
            places |= {x for x in range(55)
                       if shown == [row[x:x + 122] for row in whole]}
    assert len(places) > 3 and {x % 4 for x in places} == {54 % 4}


@BOTH
def test_fit_fills_the_glass(rig, lcd, panel):
    display = rig.custom(panel)
    lcd("show", "Volume", "--bar", "63", "--size", "fit")
    shown, half = display.dots(), panel.height // 2
    assert len(extent(shown[:half])[1]) > half * 0.6
    assert extent(shown[half:])[1] == list(range(half - 1))
    assert sum(shown[half * 3 // 2]) == 2 + round(0.63 * (panel.width - 4))

    lcd("show", "--size", "fit", "a rather long line")
    assert panel.width * 0.85 < extent(display.dots())[0][-1] < panel.width - 1
    lcd("print", "--size", "fit", source="echo Door is open |")
    columns, rows = extent(display.dots())
    assert columns[-1] > panel.width * 0.6 and rows[-1] > panel.height * 0.6


@BOTH
def test_big_gives_way_to_a_letter_that_the_font_lacks(rig, guest, lcd, panel):
    display = rig.custom(panel)
    assert lcd("show", "--big", "25度") == ""
    assert display.dots() == unifont(guest, panel, ["25度"])

    lcd("show", "--big", "-25C")
    big = display.dots()
    assert lcd("show", "--big", "\u221225𝐂") == ""
    assert display.dots() == big

    lcd("show", "--big", "25?")
    big = display.dots()
    lcd("clear")
    assert "Pango" in guest.sh("winstar-lcd show --big 25度")
    assert display.dots() == big


def test_pages_loop_and_follow(rig, guest, lcd):
    def page(*rows):
        return unifont(guest, WG12232D, rows)

    display = rig.custom(WG12232D)
    guest.upload("/tmp/text", f"{TITLE * 2}月\n봄날\nend\n\n".encode())
    pages = [page(TITLE, TITLE), page("月", "봄날"), page("end")]
    seen = []
    with installed.running(guest, installed.pango(guest) + "winstar-lcd print"
                           " --loop --delay 1500 /tmp/text"):
        for _ in range(32):
            guest.sleep(0.25)
            shown = glass.dots(WG12232D, display.state())
            if shown in pages and seen[-1:] != [pages.index(shown)]:
                seen.append(pages.index(shown))
    assert seen[:4] == [0, 1, 2, 0]

    lcd("print", "--follow", "/tmp/text")
    assert display.dots() == page("봄날", "end")
    lcd("print", "--follow", source="(cat /tmp/text; seq 4) |")
    expect(display, *"1234")


@pytest.mark.parametrize("words, status, message", [
    ("show --font Nonesuch a", 1, "no font 'Nonesuch'"),
    ("show --font Bold a", 1, "no font 'Bold'"),
    ("show --font /no/file a", 1, "cannot read the font /no/file"),
    ("show --size 33 a", 2, "8 to 32"),
    ("show --size 7 a", 2, "8 to 32"),
    ("show --size huge a", 2, "not 'huge'"),
    ("show --size 16 a b c", 2, "ends at row 2"),
    ("show --size 16 --font 4x6 a", 2, "has one size"),
    ("show --size fit --row 1 a", 2, "no --row"),
    ("show --size 16 --big 1", 2, "--big takes"),
    ("show --size 32 --bar 5 0123456789", 2, "no room for the bar"),
    ("print --size fit --follow", 2, "--follow takes no")])
def test_a_refusal_leaves_the_glass(rig, lcd, words, status, message):
    display = rig.custom(WG12232D)
    lcd("show", "before")
    assert message in lcd(*words.split(), status=status)
    expect(display, "before")


@pytest.mark.parametrize("fonts, package", [
    (None, "libpangoft2"), ("/none", "fonts-unifont"),
    ("/usr/share/fonts/truetype", "fonts-unifont")],
    ids=["no Pango", "no font", "no Chinese"])
def test_what_is_missing_is_named_once(rig, guest, fonts, package):
    display = rig.custom(WG12232D)
    guest.upload("/tmp/fonts.conf", f"""<fontconfig><dir>{fonts}</dir>
        <cachedir>/tmp/cache</cachedir></fontconfig>""".encode())
    prefix = (installed.pango(guest) + "FONTCONFIG_FILE=/tmp/fonts.conf "
              if fonts else "")
    for words in ("show 月 亮", "print --follow",
                  *["show --size 16 月 亮"] * ("truetype" not in str(fonts))):
        said, = guest.sh("(echo 月; sleep 1; echo 亮) |"
                         f"{prefix}winstar-lcd {words}").splitlines()
        assert package in said
        expect(display, "?", "?")
        guest.sh("winstar-lcd clear")


def test_text_that_our_font_has_loads_nothing(rig, guest):
    rig.custom(WG12232D)
    for text, loads in ("Łódź ♥ 😀", False), ("月", True):
        assert loads == ("pango" in guest.sh(
            f"{installed.pango(guest)} LD_DEBUG=files winstar-lcd show {text}"
        ).replace("=/pango", "").replace("/pango/", ""))


def psf_glyph(data, letter):
    """By the format's own description."""
    if data[:2] == b"\x36\x04":
        start, size, width, height = 4, data[3], 8, data[3]
        count = 512 if data[2] & 1 else 256
        table = data[start + count * size:].decode("utf-16-le").split("\uffff")
    else:
        start, _, count, size, height, width = struct.unpack("<8x6I",
                                                             data[:32])
        table = [entry.decode(errors="ignore") for entry in
                 data[start + count * size:].split(b"\xff")]
    glyph = data[start + size * next(
        n for n, entry in enumerate(table) if letter in entry):][:size]
    pitch = size // height
    return width, [int.from_bytes(glyph[y * pitch:][:pitch], "big")
                   >> 8 * pitch - width for y in range(height)]


@pytest.mark.parametrize("name", ["Uni2-Fixed16", "CyrSlav-VGA14",
                                  "Uni2-Terminus20x10"])
def test_debian_s_console_fonts(rig, guest, name):
    display = rig.custom(WG12864A)
    path = f"usr/share/consolefonts/{name}.psf.gz"
    packed = (debian.Archive("arm64").unpack(["console-setup-linux"])
              / path).read_bytes()
    guest.upload(f"/{path}", packed)
    glyphs = {c: psf_glyph(gzip.decompress(packed), c) for c in "AЖя"}
    width, rows = glyphs["A"]
    font = console.Font(width, len(rows), {c: glyphs[c][1] for c in glyphs})
    for spelling, text in (name, "AЖя"), (f"/{path}", "яA"):
        assert guest.sh(f"winstar-lcd show -f {spelling} {text}") == ""
        assert display.dots() == font.set(WG12864A, [text])

    for broken, message in ((packed[:-40], "not a console font"),
                            (gzip.compress(bytes(5 << 20)), "not a console")):
        guest.upload(f"/{path}", broken)
        status, said = guest.status(f"winstar-lcd show -f {name} x")
        assert status == 1 and message in said
    guest.sh(f"rm /{path}")
    assert display.dots() == font.set(WG12864A, ["яA"])


def test_print_wraps_a_bitmap_font(rig, guest, lcd):
    display = rig.custom(WG12864A)
    guest.upload("/tmp/5x7.bdf", bitmap_font.bdf())
    guest.upload("/tmp/text", f"Wi {'W' * 20} ii\n\n{'W' * 16} i\n".encode())
    assert lcd("print", "--font", "/tmp/5x7.bdf", "/tmp/text") == ""
    assert artwork.seen(display) == bitmap_font.in_dots(
        "Wi", "W" * 16, "WWWW ii", "", "W" * 16, "i")
