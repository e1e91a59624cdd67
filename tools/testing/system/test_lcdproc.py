# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd drives the glass through the plug-in."""

import contextlib
import re

import pytest

from lab import families, installed, lcdproc
from lab.dimmer import with_dimmer
from lab.panels import WG12232D, WG12864A, WH1602A, WO1602G
from lab.screen import FIGURES, dots, expect, grid, rows_of

# The other kernels have no network.
pytestmark = pytest.mark.machine(kernel="plain")
BOTH = pytest.mark.parametrize("panel", [WH1602A, WG12232D])
ICONS = dict(BLOCK_FILLED="█", HEART_OPEN="♡", HEART_FILLED="♥", ARROW_UP="↑",
             ARROW_DOWN="↓", ARROW_LEFT="←", ARROW_RIGHT="→", CHECKBOX_OFF="□",
             CHECKBOX_ON="✓", CHECKBOX_GRAY="▒", SELECTOR_AT_LEFT="▶",
             SELECTOR_AT_RIGHT="◀", ELLIPSIS="…", STOP="■", PAUSE="⏸",
             PLAY="▶", PLAYR="◀", FF="⏩", FR="⏪", NEXT="⏭", PREV="⏮", REC="●")


@pytest.fixture
def serve(guest):
    """Start LCDd, and return a client of it."""
    with contextlib.ExitStack() as stack:
        def serve(*settings):
            stack.enter_context(lcdproc.server(guest, *settings))
            return lcdproc.Client(guest)

        yield serve


def cell_width(panel):
    return 5 if panel.rom else 6


@pytest.mark.parametrize("panel, suite", [
    *((panel, "bookworm") for panel in families.FAMILIES),
    (WH1602A, "trixie"), (WG12232D, "trixie")])
@pytest.mark.any_chip
def test_every_kind_of_widget(rig, serve, panel, suite):
    display = rig.custom(panel, extra=["light"] * (not panel.is_oled))
    client = serve("", suite)
    (columns, rows), width = grid(panel), cell_width(panel)
    assert (f"wid {columns} hgt {rows} cellwid {width} cellhgt 8"
            in client.replies())

    client.show("title Song", b"string 2 2 {Caf\xe9 21\xb0C}",
                f"icon {columns} 2 PLAY")
    expect(display, "██ Song " + "█" * (columns - 8),
           " Café 21°C".ljust(columns - 1) + "▶")

    client.show(f"hbar 2 1 {2 * width + 2}", "vbar 1 2 11")
    shown = dots(display)
    assert shown[3][width:] == [1] * (2 * width + 2) + [0] * (
        len(shown[0]) - 3 * width - 2)
    assert [row[0] for row in shown[:16]] == [0] * 5 + [1] * 11

    client.show("num 1 8")
    assert dots(display)[0][width:2 * width] == [1] * width

    client.show("string 1 1 {ab}")
    client.screen("-heartbeat on")
    beats = set()
    display.settle_time = 0.125
    for _ in range(10):
        beats.add(rows_of(display)[0])
    assert beats == {"ab".ljust(columns - 1) + heart for heart in "♥♡"}

    display.settle_time = 0.4
    for switch in ("off", "on"):
        client.screen(f"-backlight {switch}")
        state = display.settled()
        assert (state.chips[0].on if panel.is_oled else state.light) == (
            switch == "on")


@BOTH
def test_text_stays_text(rig, serve, panel):
    display = rig.custom(panel)
    client = serve()
    last = grid(panel)[0]
    client.show("string 1 1 {\x1b[2J\\n\\r\\t\x07\x08\x0c.}",
                b"string 1 2 {\x7f\x9b%s%n}", f"string {last} 2 {{xyz}}")
    expect(display, "?[2J   ?? .", "??%s%n".ljust(last - 1) + "x")

    # UTF-8, whole and as a scroller cuts it
    client.show("string 1 1 {Łódź e\u0301}",
                b"string 1 2 {%s}" % "żaba żółw".encode()[1:-2])
    expect(display, "Łódź é", "aba żó")
    client.show(b"string 1 1 {Hello \xe2\x80}", b"string 1 2 {\x93 Song}")
    expect(display, "Hello", " Song")

    client.show("icon 0 0 PLAY", "icon 2147483647 1 STOP", "icon 1 99 REC",
                "hbar 1 1 2147483647", "vbar 99 99 9999", "num 2147483647 3",
                "scroller 2147483640 2 2147483647 2 h 1 {0123456789abc}")
    client.screen("-cursor block -cursor_x 1 -cursor_y 2")
    client.screen("-cursor off")
    shown = dots(display)
    assert all(shown[3][:last * cell_width(panel)])
    assert not any(map(any, shown[8:]))


@BOTH
def test_icons(rig, serve, panel):
    display = rig.custom(panel)
    client = serve()
    names = list(ICONS)
    for some in (names[:8], names[8:16], names[16:]):
        client.show(*(f"icon {2 * n + 1} 1 {name}"
                      for n, name in enumerate(some)))
        expect(display, " ".join(ICONS[name] for name in some))


@BOTH
def test_bars_to_the_dot(rig, serve, panel):
    display = rig.custom(panel)
    client = serve()
    width = cell_width(panel)
    for length in (*range(1, width + 2), 16 * width - 1):
        client.show(f"hbar 1 1 {length}")
        assert sum(dots(display)[3]) == length
    client.show(*(f"vbar {n} 2 {n}" for n in range(1, 17)))
    assert [sum(column) for column in zip(*dots(display))][
        :16 * width:width] == list(range(1, 17))


@pytest.mark.parametrize("panel", [WH1602A, WH1602A.sized(20, 4), WG12864A],
                         ids=["16x2", "20x4", "128"])
def test_big_numbers(rig, serve, panel):
    display = rig.custom(panel)
    client = serve()
    width, height = cell_width(panel), 8 * min(grid(panel)[1], 4)
    # A dot of each segment, and where FIGURES has that segment
    probes = {(0, 7): (0, 1), (height // 2 - 1, 7): (2, 1),
              (height - 1, 7): (4, 1),
              (4, width - 1): (1, 0), (4, 2 * width): (1, 2),
              (height - 5, width - 1): (3, 0), (height - 5, 2 * width): (3, 2)}
    for figures in ("02345", "67898"):
        client.show(*(f"num {3 * n + 1} {figure}"
                      for n, figure in enumerate(figures)), "num 16 10")
        shown = dots(display)
        for n, figure in enumerate(figures):
            assert [shown[y][3 * n * width + x] for y, x in probes] == [
                FIGURES[y].split()[int(figure)][x] == "#"
                for y, x in probes.values()]
            assert not any(row[3 * n * width] for row in shown)
        assert sum(sum(row[15 * width:]) for row in shown) == 2 * 9

    client.show("num 1 1")
    assert {x for row in dots(display) for x, dot in enumerate(row)
            if dot} == set(range(2 * width, 2 * width + 3))
    # The figures' glyph slots are free again.
    client.show("string 1 1 {ąćęłńśźż}")
    expect(display, "ąćęłńśźż")


@pytest.mark.parametrize("panel, properties", [
    (WH1602A.sized(16, 1), ""), (WO1602G, "winstar,glyph-slots = <0>;")],
    ids=["one-row", "no-slots"])
def test_big_numbers_where_none_can_be(rig, serve, panel, properties):
    display = rig.custom(panel, properties)
    serve().show("num 1 1", "num 4 2", "num 7 10", "num 8 3")
    expect(display, " 1  2 : 3")


@BOTH
def test_lcdd_leaves_the_light_on(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    with lcdproc.server(guest):
        lcdproc.Client(guest).screen("-backlight off")
        assert not display.settled().light
    assert display.settled().light


def test_the_cursor_on_cells(rig, serve):
    display = rig.custom(WH1602A)
    client = serve()
    for kind, wanted in (("under", [(1, 2, True, False)]),
                         ("block", [(1, 2, False, True)]), ("off", [])):
        client.screen(f"-cursor {kind} -cursor_x 3 -cursor_y 2")
        assert [(y, x, cell.cursor, cell.blink)
                for y, row in enumerate(display.cells())
                for x, cell in enumerate(row)
                if cell.cursor or cell.blink] == wanted


def test_the_cursor_on_dots(rig, serve):
    display = rig.custom(WG12232D)
    client = serve()
    for kind, lines in ("under", [15]), ("block", range(8, 16)), ("off", []):
        client.screen(f"-cursor {kind} -cursor_x 3 -cursor_y 2")
        assert {(y, x) for y, row in enumerate(display.dots())
                for x, dot in enumerate(row) if dot} == {
            (y, x) for y in lines for x in range(12, 18)}


@BOTH
def test_an_unchanged_frame_sends_nothing(rig, guest, serve, panel):
    display = rig.custom(panel)
    serve().show("string 1 1 {still}")
    display.zero()
    frames = display.counter("frames")
    guest.sleep(5)
    assert display.state().writes == 0 and display.counter("frames") == frames


@pytest.mark.parametrize("suite", lcdproc.SUITES)
@pytest.mark.parametrize("panel", [WH1602A, WG12864A])
def test_debian_s_client(rig, guest, panel, suite):
    display = rig.custom(panel)
    guest.sh("date -s '2027-01-02 03:04:05'")
    with lcdproc.server(guest, "ServerScreen=no", suite):
        words = lcdproc.program(guest, "lcdproc", suite)
        with installed.running(guest, f"{words} -f N"):
            guest.sleep(1)
            assert re.search("03[: ]04", "".join(rows_of(display)))
    assert "Thanks for using" in "".join(rows_of(display))


@pytest.mark.parametrize("name", ["module1", "wh1602a"])
def test_the_display_is_named_late_or_gone(rig, guest, name):
    first = rig.custom(WO1602G)
    first.write("\f")
    words = lcdproc.prepare(guest, f"[winstar]\nDisplay={name}")
    status, said = guest.status(f"timeout 20 {words}")
    assert status and f"no display is called '{name}'" in said

    with installed.running(guest, words) as pid:
        second = rig.custom(WH1602A)
        guest.sleep(1)
        lcdproc.Client(guest).show("string 1 1 {here}")
        assert (first.text()[0], second.text()[0]) == ("", "here")
        assert "Uid:\t65534" in guest.get(f"/proc/{pid}/status")

        rig.remove(second)
        guest.close_all()
        guest.sleep(3)
        assert guest.get("/tmp/said").count("cannot write to module1") == 1
        assert guest.sh(f"kill -0 {pid}") == ""


@BOTH
@pytest.mark.parametrize("charset, sent, shown", [
    ("cp1251", b"\xca\xe8\xed\xee \xc5\xb8 \x98", "Кино Её ?"),
    ("ISO-8859-15", b"5\xa4 \x1b\x9b", "5€ ??"),
    ("koi8-r", b"\xeb\xc9\xce\xcf", "Кино"),
    ("cp1258", b"e\xec a", "é a"), ("utf-8", "5€".encode(), "5€")],
    ids=lambda value: value if value in ("cp1251", "cp1258") else "")
def test_a_charset(rig, serve, panel, charset, sent, shown):
    display = rig.custom(panel)
    serve(f"[winstar]\nCharset={charset}").show(b"string 1 1 {%s}" % sent)
    expect(display, shown)


@pytest.mark.parametrize("charset", ["klingon", "shift_jis", "utf-16"])
def test_a_charset_is_refused_by_name(rig, guest, charset):
    display = rig.custom(WH1602A)
    display.type("before")
    status, said = guest.status(
        "timeout 5 " + lcdproc.prepare(guest, f"[winstar]\nCharset={charset}"))
    assert status and f"Charset '{charset}'" in said
    expect(display, "before")


@BOTH
@pytest.mark.parametrize("settings, on, off", [
    ("Brightness=500\nOffBrightness=101", 50, 11), ("OffBrightness=50", 80, 5),
    ("Brightness=1000\nOffBrightness=0", 100, 0), ("Brightness=dim", 80, 0)],
    ids=["both", "off", "dark", "wrong"])
def test_brightness_on_a_dimmer(rig, guest, panel, settings, on, off):
    with_dimmer(rig, panel)
    with lcdproc.server(guest, f"[winstar]\n{settings}"):
        client = lcdproc.Client(guest)
        for state, level in [("on", on), ("off", off)] * 2:
            client.screen(f"-backlight {state}")
            assert rig.board_state().pwm_percent == level
        assert ("'dim' is ignored" in guest.get("/tmp/said")) == (
            "dim" in settings)
    assert rig.board_state().pwm_percent == 80


@BOTH
def test_brightness_means_nothing_to_a_switch(rig, serve, panel):
    display = rig.custom(panel, extra=["light"])
    client = serve("[winstar]\nBrightness=0\nOffBrightness=500")
    for state in "off", "on":
        client.screen(f"-backlight {state}")
        assert display.settled().light == (state == "on")
