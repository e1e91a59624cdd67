# SPDX-License-Identifier: GPL-2.0-only
"""The light drops when nothing changes, and comes back when something does."""

import errno

import pytest

from lab import families, load
from lab.dimmer import with_dimmer
from lab.guest import fails_with
from lab.panels import WG12232D, WH1602A, WO1602G

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
BOTH = pytest.mark.parametrize("panel", [WH1602A, WG12232D])
DIMMER = "/sys/class/backlight/light/"


def lit_display(rig, panel):
    display = rig.custom(panel, extra=["light"])
    if panel.rom:
        display.write("\x1b[L+")
    return display


def after(seconds, display):
    display.guest.sleep(seconds)
    return display.state().light


@pytest.mark.parametrize("panel", families.FAMILIES)
def test_it_goes_out_and_comes_back(rig, panel):
    display = lit_display(rig, panel)
    display.set("repair_interval_ms", 1500)
    display.set("dim_after_s", 6)
    display.set("dim_level", 50)
    for seed in 1, 2:
        drawn = families.draw(display, seed)
        assert after(2, display)
        if not panel.rom:
            families.draw(display, seed)
        assert after(3.8, display) and not after(2, display)
        assert not after(4, display)
        assert families.is_shown(display, drawn) != panel.is_oled
    display.set("dim_after_s", 0)
    assert after(2, display) and after(10, display)


@BOTH
def test_on_a_busy_board(rig, guest, panel):
    display = lit_display(rig, panel)
    display.set("dim_after_s", 1)
    assert not after(2, display)
    with load.busy(guest, 2):
        display.write("changed")
        assert after(0.4, display) and not after(1, display)


def test_what_is_a_change_of_text(rig):
    def wakes(text):
        assert not after(2, display)
        display.type(text)
        return after(0.5, display)

    display = lit_display(rig, WH1602A)
    display.set("dim_after_s", 1)
    assert wakes("\fone") and not wakes("\fone") and not wakes("\x1b[2;2H")
    assert wakes("\x1b[LC") and wakes("\x1b[H") and wakes("\x1b[LL")
    assert wakes("\x1b[LG1ff;\1") and wakes("\x1b[LG101;")
    assert wakes("\x1b[L*") and wakes("\x1b[L+")
    for escape in "\x1b[L*", "\x1b[L+":
        assert not after(2, display)
        display.write(escape)
        assert after(0.5, display)

    title = "A title that is too long for its row"
    display.set("message", f"{title}\n1:07")
    assert not after(6, display)
    rows = display.text()
    display.set("message", f"{title}\n1:07")
    assert not after(0.6, display) and display.text() != rows
    for message in f"{title}\n1:08", f"{title}!\n1:08":
        display.set("message", message)
        assert after(0.5, display) and not after(1, display)


def test_an_icon_is_a_change(rig):
    display = lit_display(rig, WO1602G)
    display.set("dim_after_s", 1)
    for wakes in True, False:
        assert not after(2, display)
        display.set("icons", "1f" * 16)
        assert after(0.5, display) == wakes


@BOTH
def test_a_light_that_is_switched_off_stays_off(rig, guest, panel):
    display = lit_display(rig, panel)
    display.set("dim_after_s", 1)
    assert not after(2, display)
    guest.sh("winstar-lcd set backlight=off")
    families.draw(display, 1)
    assert not after(0.5, display)
    guest.sleep(5)
    for _ in range(2):
        guest.sh("winstar-lcd set backlight=on")
        assert after(0.5, display) and not after(2, display)


def test_set_tells_what_the_light_does_and_why(rig, guest):
    display = lit_display(rig, WH1602A)
    assert guest.sh("winstar-lcd set backlight") == "on\n"
    display.write("\x1b[L-")
    assert guest.sh("winstar-lcd set backlight 2>/tmp/why") == "off\n"
    assert "escape sequence" in guest.get("/tmp/why")
    guest.sh("winstar-lcd set backlight=on dim_after_s=1")
    assert after(0.5, display) and not after(1, display)
    assert "dim_after_s" in guest.sh("winstar-lcd set backlight >/dev/null")


@BOTH
def test_a_dimmer(rig, guest, panel):
    def level(seconds):
        guest.sleep(seconds)
        return rig.board_state().pwm_percent

    display = with_dimmer(rig, panel)
    guest.sh("winstar-lcd set dim_after_s=2 dim_level=25")
    assert (level(1), level(2)) == (80, 20)
    assert guest.sh("winstar-lcd set backlight 2>/dev/null") == "80\n"
    families.draw(display, 1)
    assert (level(1), level(2)) == (80, 20)
    guest.sh("winstar-lcd set backlight=40")
    assert (level(1), level(2)) == (40, 10)
    display.set("dim_level", 0)
    assert level(1) == 0

    for seed, (name, off, on) in enumerate(
            [("brightness", "0", "40"), ("bl_power", "4", "0")], 2):
        guest.put(DIMMER + name, off)
        families.draw(display, seed)
        assert (level(1), level(2)) == (0, 0)
        guest.put(DIMMER + name, on)
        assert level(1) == 40
        display.set("repair_interval_ms", 1000)
        assert level(2) == 0
        display.set("repair_interval_ms", 0)


@BOTH
def test_it_wakes_the_worker_once_or_never(rig, guest, panel):
    display = lit_display(rig, panel)
    for seconds, wakings in (0, 0), (10, 1):
        display.set("dim_after_s", seconds)
        guest.sleep(5)
        frames = display.counter("frames")
        guest.sleep(100)
        assert display.counter("frames") == frames + wakings


def test_only_a_display_with_a_light_has_them(rig, guest):
    assert "dim_" not in guest.sh(f"ls {rig.custom(WH1602A).path('')}")
    display = lit_display(rig, WG12232D)
    for name, most in ("dim_after_s", 86400), ("dim_level", 100):
        assert display.get(name) == "0"
        display.set(name, most)
        assert fails_with(display.set, name, most + 1) == errno.EINVAL
        assert display.get(name) == str(most)
