# SPDX-License-Identifier: GPL-2.0-only
"""The command and LCDd."""

from .. import installed, lcdproc
from ..panels import PCF8574, WG12864A, WH1602A
from .meter import MS, Meter


def command(meter: Meter) -> None:
    installed.command(meter.guest)
    print("winstar-lcd show, from start to exit, ms")
    for panel in (WH1602A, WG12864A):
        display = meter.rig.custom(panel)
        for words in ("Hello world", "--big 12:34"):
            meter.guest.sleep(5)
            start = meter.rig.board_state().now
            meter.guest.sh(f"winstar-lcd show {words}")
            meter.line(f"{panel.name.upper()}, {words}", round(
                (meter.rig.board_state().now - start) / MS, 2), goal=10)
        meter.rig.remove(display)


def typesetting(meter: Meter) -> None:
    print("The same through Pango, with Fontconfig's cache made")
    display = meter.rig.custom(WG12864A)
    show = installed.pango(meter.guest) + "winstar-lcd show "
    meter.guest.sh(show + "月")
    for words in ("月亮代表我的心", "Volume --bar 63 --size fit"):
        meter.guest.sleep(5)
        start = meter.rig.board_state().now
        meter.guest.sh(show + words)
        meter.line("Chinese" if len(words) < 9 else "--size fit", round(
            (meter.rig.board_state().now - start) / MS, 1))
    meter.rig.remove(display)


def _resident(meter: Meter, what: str, pid: int) -> None:
    meter.guest.sleep(10)
    _, cpu, elapsed = meter.spend(lambda: None, 60)
    meter.line(f"{what}, % of a CPU", round(100 * cpu / elapsed, 3),
               goal=0.5)
    meter.line("  resident, KiB",
               installed.resident(meter.guest, pid)["Rss"], goal=2304)


def services(meter: Meter) -> None:
    """With repair off, and the driver's work counted in."""
    for panel in (WH1602A, PCF8574, WG12864A):
        print(f"Left running on a {panel.name.upper()}")
        display = meter.rig.custom(panel)
        with installed.running(meter.guest, "winstar-lcd status") as pid:
            _resident(meter, "status", pid)
        if panel.rom:
            with installed.running(meter.guest,
                                   "winstar-lcd run sleep 99") as pid:
                _resident(meter, "run", pid)
        with lcdproc.server(meter.guest) as pid:
            lcdproc.Client(meter.guest).show("title Still", "hbar 1 2 50")
            _resident(meter, "LCDd", pid)
        meter.guest.close_all()
        meter.rig.remove(display)
