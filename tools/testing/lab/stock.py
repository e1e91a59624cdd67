# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own drivers, on the same models."""

from . import overlay
from .panels import WG12864A, Panel
from .rig import Display, Rig


def hd44780(rig: Rig, panel: Panel, bits: int = 4, hertz: int = 100000,
            **settings: int) -> Display:
    pins = rig.free_pins(panel, bits, ["light"])
    display = rig.plug(panel, pins, **settings)
    rig.guest.sleep(0.1)  # it waits 20 ms of the 40 that the chip needs
    properties = f"""compatible = "hit,hd44780";
        display-width-chars = <{panel.width}>;
        display-height-chars = <{panel.height}>;"""
    return rig.load(display, overlay.make(
        rig.board, display.name, panel, pins, properties, "", None, hertz),
        "gpio-pcf857x", "hd44780")


def agm1264k(rig: Rig, busy: int) -> Display:
    pins = rig.free_pins(WG12864A, extra=["rw"])
    display = rig.plug(WG12864A, pins, busy=busy)
    rig.guest.sleep(0.1)

    def lines(*names: str) -> str:
        return ", ".join(overlay.gpio(rig.board, pins[name], name == "e1")
                         for name in names)

    source = f"""&{{/}} {{ agm {{
        compatible = "displaytronic,fb_agm1264k-fl"; buswidth = <8>;
        db-gpios = {lines(*(f"d{i}" for i in range(8)))};
        dc-gpios = {lines("rs")}; wr-gpios = {lines("e1")};
        aux-gpios = {lines("cs1", "cs2", "rw")}; }}; }};"""
    return rig.load(display, overlay.compile_source(source), "fb_agm1264k-fl")
