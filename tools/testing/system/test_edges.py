# SPDX-License-Identifier: GPL-2.0-only
"""Slow wires and slow chips, and tuning for them while the display runs."""

import errno

import pytest

from lab import families, stock
from lab.families import FAMILIES, PARALLEL
from lab.panels import WH1602A, WO1602G

READ_BACK = pytest.mark.parametrize("read_back", ["", "winstar,read-back;"],
                                    ids=["timed", "polled"])


def spoilt(display):
    """Whether what is drawn fails to arrive. Rules are broken on the way."""
    drawn = families.draw(display, 1)
    display.settled()
    return drawn, not families.is_shown(display, drawn)


@pytest.mark.machine(kernel="plain")
@READ_BACK
@pytest.mark.parametrize("rise, properties", [
    (1000, ""), (50000, "winstar,edge-time-ns = <50000>;")],
    ids=["default", "most"])
@pytest.mark.parametrize("panel", PARALLEL)
def test_edges_as_slow_as_is_set(rig, panel, rise, properties, read_back):
    display = rig.custom(panel, properties + read_back, extra=["rw"],
                         rise=rise)
    assert display.get("edge_ns") == str(rise)
    rig.guest.sleep(1)
    drawn = families.draw(display, 1)
    display.set("edge_ns", rise)  # a repair, which reads if it may
    rig.guest.sleep(2)
    assert families.is_shown(display, drawn)
    assert display.state().violations == {}


@pytest.mark.machine(kernel="plain")
def test_the_slowest_wires_that_suit_the_stock_driver(rig, guest):
    """It sets RS 20 us before E, and holds E for 40."""
    display = stock.hd44780(rig, WH1602A, rise=39000)
    guest.put("/dev/lcd", "stock")
    assert display.text() == ["stock", ""]
    guest.sh("rmmod hd44780")
    display.excused = set(display.state().rules)
    rig.remove(display)

    families.show(rig.custom(WH1602A, "winstar,edge-time-ns = <39000>;",
                             rise=39000))


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", PARALLEL)
def test_edge_ns_puts_the_glass_right_at_once(rig, panel):
    display = rig.custom(panel, rise=3000)
    drawn, wrong = spoilt(display)
    assert wrong
    display.inject("zero")
    display.set("edge_ns", 3000)
    display.settled()
    assert families.is_shown(display, drawn)
    display.inject("zero")  # what came before had left the chip in any state
    families.show(display, 2)


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", FAMILIES)
def test_busy_us_puts_the_glass_right_at_once(rig, panel):
    display = rig.custom(panel, busy=300000)
    drawn, wrong = spoilt(display)
    assert wrong
    display.set("busy_us", 301)
    rig.guest.sleep(1)
    assert families.is_shown(display, drawn)
    assert display.get("busy_us") == "301"
    display.inject("zero")
    families.show(display, 2)


def test_times_out_of_range_change_nothing(rig):
    display = rig.custom(WH1602A)
    for name, value in (("edge_ns", 50001), ("edge_ns", -1), ("busy_us", 0),
                        ("busy_us", 10001), ("busy_us", "slow")):
        with pytest.raises(OSError) as error:
            display.set(name, value)
        assert error.value.errno == errno.EINVAL
    assert (display.get("edge_ns"), display.get("busy_us")) == ("1000", "62")


def test_a_controller_on_i2c_has_no_edges(rig, guest):
    display = rig.custom(WO1602G)
    assert display.get("busy_us") == "30"
    assert "edge_ns" not in guest.sh(f"ls {display.path('')}")
