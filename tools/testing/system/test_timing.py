# SPDX-License-Identifier: GPL-2.0-only
"""Timing holds on every kind of board, and only what changed is sent."""

import pytest

from lab import families
from lab import framebuffer as fb
from lab.families import FAMILIES, PARALLEL
from lab.panels import WG12232D, WG12864A, WH1602A, WO1602G

TEXT = "abcdefghijklmnop\nqrstuvwxyz012345"
NO_MARGIN = "winstar,edge-time-ns = <0>;"


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("machine", [
    dict(fast=True), dict(fast=True, board="beaglebone"),
    pytest.param(dict(board="raspberrypi5"), marks=pytest.mark.repeat),
    dict(board="raspberrypi5", fast=True)],
    ids=["instant", "instant-multiple", "posted", "instant-posted"],
    indirect=True)
@pytest.mark.parametrize("read_back", ["", "winstar,read-back;"],
                         ids=["timed", "polled"])
@pytest.mark.parametrize("panel", PARALLEL)
def test_whatever_a_gpio_write_costs(rig, panel, read_back):
    display = rig.custom(panel, NO_MARGIN + read_back, extra=["rw"])
    families.show(display)
    assert display.state().violations == {}


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain", fast=True)
def test_checkerboards_with_instant_gpio(rig, rounds):
    display = rig.custom(WG12864A, NO_MARGIN)
    for n in range(rounds(2, 100)):
        # Squares of an odd size, which no scroll can turn into the next board
        board = [[(x // 3 + y // 7 + n) % 2 for x in range(128)]
                 for y in range(64)]
        display.write(fb.pack(board))
        assert display.dots() == board


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
def test_a_slow_clone_needs_the_property(rig, guest, rounds):
    display = rig.custom(WH1602A, busy=87500)
    assert display.settled().rules["busy"] > 0
    display.excused = set(display.state().rules)
    rig.remove(display)

    display = rig.custom(WH1602A, "winstar,busy-time-us = <89>;", busy=87500)
    for n in range(rounds(20, 1000)):
        text = TEXT.upper() if n % 2 else TEXT
        display.write("\x1b[H" + text)
        assert display.text() == text.split("\n")


@pytest.mark.parametrize("panel, microseconds, hertz", [
    (WO1602G, 60, 100000), (WO1602G, 60, 400000), (WO1602G, 500, 100000),
    (WG12864A, 60, 0), (WG12864A, 10, 0), (WG12232D, 15, 0)])
def test_the_property_on_the_other_families(rig, panel, microseconds, hertz):
    display = rig.custom(panel, f"winstar,busy-time-us = <{microseconds}>;",
                         hertz=hertz, busy=microseconds * 1000)
    families.show(display)
    assert display.state().violations == {}


@pytest.mark.parametrize("panel", FAMILIES)
def test_signals_cut_no_wait_short(rig, guest, panel):
    display = rig.custom(panel)
    driver, device = display.binding()
    guest.put(f"{driver}/unbind", device)
    display.inject("supply", 0)
    display.inject("supply", 1)
    guest.sh(f"stress interrupted {driver}/bind {device}")
    families.show(display)
    assert display.state().violations == {}


def cost(display, old, new):
    display.write(old)
    display.zero()
    display.write(new)
    return display.settled()


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_character_write_counts(rig, panel):
    display = rig.custom(panel)
    assert cost(display, "\f" + TEXT, "\f" + TEXT).writes == 0
    assert cost(display, "\f" + TEXT, "\f" + "#" * 16 + "\n" + "#" * 16
                ).writes == 34
    state = cost(display, "\f21.5 C\n48%", "\f21.6 C\n48%")
    assert (state.writes, state.changes) == (2, 1)
    # A gap is rewritten where that is cheaper than a new address.
    assert cost(display, "\fa.b...c", "\fA.B...C").data_writes == (
        7 if panel is WO1602G else 4)


@pytest.mark.machine(kernel="plain")
def test_a_form_feed_in_a_write_of_its_own_does_not_blank(rig, guest):
    display = rig.custom(WH1602A.sized(20, 4))
    display.write(TEXT)
    display.zero()
    with guest.opened("/dev/lcd") as fd:
        for _ in range(80):
            guest.write(fd, "\f")
            guest.sleep(0.001)
            guest.write(fd, TEXT)
            guest.sleep(0.05)
    assert display.settled().writes == 0


@pytest.mark.machine(kernel="plain")
def test_gpio_pcf857x_takes_four_transfers_a_byte(rig):
    display = rig.custom(WH1602A, bits=0)
    rig.guest.sleep(5)
    state = cost(display, "\f" + TEXT, "\f" + "#" * 16 + "\n" + "#" * 16)
    assert state.transfers == 34 * 4 + 4  # and one for each change of RS


@pytest.mark.parametrize("panel, scroll", [(WG12864A, 134), (WG12232D, 128)])
def test_graphic_write_counts(rig, panel, scroll):
    display = rig.custom(panel)
    old, other = fb.noise(panel, 1), fb.noise(panel, 2)
    assert cost(display, fb.pack(old), fb.pack(old)).writes == 0
    for moved in (old[8:] + other[:8], other[:8] + old[:-8]):
        display.write(fb.pack(fb.filled(panel)))
        display.settled()
        assert cost(display, fb.pack(old), fb.pack(moved)).writes <= scroll
        assert display.dots() == moved
    # Both chips take a byte that they share at once.
    black, white = fb.pack(fb.filled(panel)), fb.pack(fb.filled(panel, 1))
    display.write(black)
    display.settled()
    before = display.counter("writes")
    display.write(white)
    display.settled()
    assert display.counter("writes") - before <= len(white) // 32 + 12
    assert cost(display, black, b"\xff\xff").writes <= 3


@pytest.mark.parametrize("fps", [25, 5])
def test_frames_coalesce_under_the_cap(rig, guest, fps):
    display = rig.custom(WG12232D)
    assert display.get("max_fps") == "25"
    display.set("max_fps", fps)
    frames, start = display.counter("frames"), rig.board_state().now
    with guest.opened(display.node) as fd:
        for n in range(200):
            guest.write(fd, b"\xff\xff", 2 * n)
            guest.sleep(0.005)
    seconds = (rig.board_state().now - start) / 1e9
    assert seconds * fps * 0.7 <= display.counter("frames") - frames <= (
        seconds * fps + 1)


def test_the_first_change_does_not_wait_for_the_cap(rig, guest):
    display = rig.custom(WH1602A)
    display.set("max_fps", 1)
    guest.sleep(10)
    display.set("message", "at once")
    assert display.text()[0] == "at once"
    display.set("message", "capped")
    assert display.text()[0] == "at once"
    assert display.text()[0] == "capped"
