# SPDX-License-Identifier: GPL-2.0-only
"""What a display may take from the rest of the system, whatever is set.

The times are guest time, which is a count of instructions.
"""

import random

import pytest

from lab import families, load, neighbours
from lab.families import FAMILIES, SUSPEND
from lab.panels import PCF8574, WG12232D, WG12864A, WH1602A, WO1602G
from lab.rig import SIM

pytestmark = pytest.mark.many_writes
LARGEST = WH1602A.sized(40, 4, 2)
SECOND = 10 ** 9


def duration(rig, work):
    start = rig.board_state().now
    work()
    return rig.board_state().now - start


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, settings", [
    pytest.param(WG12864A, dict(repair_interval_ms=1), id="repairs"),
    pytest.param(WG12864A, dict(edge_ns=24000), id="wg12864a"),
    pytest.param(WG12864A, dict(busy_us=26, edge_ns=26000), id="short-sleeps"),
    pytest.param(WG12232D, dict(repair_interval_ms=1), id="wg12232d"),
    pytest.param(LARGEST, dict(busy_us=1, edge_ns=24000), id="40x4")])
def test_no_setting_takes_half_of_a_busy_cpu(rig, guest, panel, settings):
    display = rig.custom(panel)
    display.excused = set(display.state().rules)
    for name, value in (settings | dict(max_fps=1000)).items():
        display.set(name, value)
    guest.put(f"{SIM}/control", "batch 4")
    with load.animated(display, 0.011):
        assert 0.48 < neighbours.cpu_left(guest, 0.15) < 0.9
        assert load.lateness(guest, 0, 40)[1] < 3.5e6
    guest.put(f"{SIM}/control", "batch 0")


@pytest.mark.machine(kernel="plain")
def test_no_setting_gets_the_worker_throttled(rig):
    display = rig.custom(WG12864A)
    display.set("repair_interval_ms", 1)
    assert 0.5 < load.cpu_share(rig, display, 0.1) < 0.95


@pytest.mark.parametrize("panel", FAMILIES)
def test_a_busy_board_gets_its_picture(rig, guest, panel):
    display = rig.custom(panel)
    with load.busy(guest, 8):
        drawn = families.draw(display, 1)
        with guest.opened(display.terminal if panel.rom else
                          display.node) as fd:
            guest.fsync(fd)
        assert families.is_shown(display, drawn)


@pytest.mark.parametrize("panel, bits", [
    *(pytest.param(panel, 4, id=panel.name)
      for panel in FAMILIES),
    pytest.param(LARGEST, 8, id="40x4")])
@pytest.mark.parametrize("phase", [0.02, 0.6, 1.3])
def test_no_setting_holds_up_suspend_or_removal(rig, guest, panel, bits,
                                                phase):
    """The phases meet a repair's beginning, its longest wait, and its rows."""
    display = rig.custom(panel, bits=bits)
    driver, device = display.binding()
    node = display.terminal if panel.rom else display.node

    def slow_frame():
        display.set("busy_us", 10000)
        families.draw(display, 1)
        guest.sh(f"sync {node} &")
        guest.sleep(phase)

    slow_frame()
    assert duration(rig, lambda: guest.sh(SUSPEND)) < SECOND
    guest.sleep(15)
    slow_frame()
    assert duration(rig, lambda: guest.put(f"{driver}/unbind", device)
                    ) < SECOND
    guest.put(f"{driver}/bind", device)
    families.show(display)


@pytest.mark.parametrize("panel", [WH1602A, WO1602G, PCF8574])
def test_removal_in_the_middle_of_a_frame_leaves_it_dark(rig, guest, panel):
    display = rig.custom(panel)
    families.show(display)
    display.set("busy_us", 5000)
    guest.sleep(2)
    driver, device = display.binding()
    families.draw(display, 2)
    guest.sleep(0.02)
    guest.put(f"{driver}/unbind", device)
    assert not display.settled().chips[0].on


def test_an_endless_write_does_not_hold_up_suspend(rig, guest):
    display = rig.custom(WH1602A)
    for node in (display.node, display.terminal):
        pid = guest.sh(f"dd if=/dev/zero of={node} bs=20M & echo $!").strip()
        guest.sleep(0.1)
        assert duration(rig, lambda: guest.sh(SUSPEND)) < SECOND
        guest.sh(f"kill -9 {pid}; sleep 0.5")
        assert guest.sh("ps -o stat,comm | grep '^[RD].*dd'; true") == ""


def test_no_text_keeps_a_writer_waiting(rig, guest):
    """The writer has a real-time priority, so only a lock can hold it up."""
    display = rig.custom(LARGEST)
    dice = random.Random(1)
    for gap in (" ", ""):
        guest.upload("/tmp/message", "\n".join(
            gap.join(dice.choices("αβγδζηθλξπσφψω", k=80))
            for _ in range(4)).encode())
        assert int(guest.sh(f"load follow {display.path('message')} "
                            f"/tmp/message {display.terminal}")) < 3e6
        guest.sleep(1)
