# SPDX-License-Identifier: GPL-2.0-only
"""The simulated module that a Raspberry Pi's device tree describes."""

from dataclasses import replace
from typing import NamedTuple

from . import fdt
from .overlay import GPIO_PROPERTIES
from .panels import EXPANDER, MODEL_PINS, WEH001602A, WIRING, Panel, Pins


class Module(NamedTuple):
    panel: Panel
    pins: Pins
    # For Rig.plug()
    settings: dict[str, int]
    # The level that turns the light on, if a pin of the module switches it
    light_level: int | None


def _cell(node: fdt.Node, name: str, default: int = 0) -> int:
    return fdt.cells(node[name])[0] if name in node else default


def _linked(tree: fdt.Tree, node: fdt.Node, name: str) -> fdt.Node:
    """The node that a property points to, or an empty one."""
    return next((other for other in tree.values()
                 if name in node and other.get("phandle") == node[name]), {})


def _gpio_pins(lcd: fdt.Node) -> Pins:
    pins: Pins = {}
    for name, signals in GPIO_PROPERTIES.items():
        lines = [line for _, line, _ in
                 fdt.triples(lcd.get(f"{name}-gpios", b""))]
        # Four data lines are the upper ones.
        pins.update(zip(signals[-len(lines):] if name == "data" else signals,
                        lines))
    return pins


def _backpack_pins(backpack: fdt.Node, chips: int) -> Pins:
    properties = {"data-pins": MODEL_PINS[4:8], "rs-pin": ["rs"],
                  "rw-pin": ["e2" if chips > 1 else "rw"],
                  "enable-pin": ["e1"], "backlight-pin": ["light"]}
    return {signal: EXPANDER + bit for name, signals in properties.items()
            for signal, bit in zip(signals, fdt.cells(
                backpack.get(f"winstar,{name}", b"")))}


def _character_panel(panel: Panel, lcd: fdt.Node) -> Panel:
    width = _cell(lcd, "display-width-chars", panel.width)
    height = _cell(lcd, "display-height-chars", panel.height)
    panel = panel.sized(width, height, chips=1 + (width * height > 80),
                        split="winstar,split-row" in lcd)
    if "winstar,ws0010" in fdt.strings(lcd["compatible"]):
        return replace(panel, model=WEH001602A.model, rom=WEH001602A.rom)
    rom = fdt.strings(lcd.get("winstar,character-rom", b""))
    return replace(panel, rom=rom[0]) if rom else panel


def _chip_selects(lcd: fdt.Node) -> list[tuple[int, int]]:
    """For each KS0108, the CS lines that it heeds and the levels it wants."""
    lines = fdt.triples(lcd["cs-gpios"])
    inverted = sum((flags & 1) << n for n, (_, _, flags) in enumerate(lines))
    if "winstar,cs-codes" in lcd:
        return [((1 << len(lines)) - 1, code ^ inverted)
                for code in fdt.cells(lcd["winstar,cs-codes"])]
    return [(1 << n, 1 << n & ~inverted) for n in range(len(lines))]


def module(tree: fdt.Tree, panel: Panel) -> Module:
    """`panel` is what the overlay describes when it has no parameters."""
    lcd, = (node for node in tree.values()
            if {"rs-gpios", "display-width-chars"} & node.keys()
            or panel.compatible in fdt.strings(node.get("compatible", b"")))
    backpack = _linked(tree, lcd, "winstar,backpack")
    bus = WIRING["raspberrypi"][panel.name].get("bus")
    settings: dict[str, int] = {}

    if panel.rom:
        panel = _character_panel(panel, lcd)
    elif panel.model == "ks0108":
        selects = _chip_selects(lcd)
        panel = panel.sized(64 * len(selects), panel.height, len(selects))
        for chip, (mask, level) in enumerate(selects):
            settings |= {f"mask{chip}": mask, f"level{chip}": level}

    pins = _gpio_pins(lcd) | _backpack_pins(backpack, panel.chips)
    if bus is not None:
        pins |= dict(bus=bus, address=_cell(backpack or lcd, "reg"))
    leds = _linked(tree, lcd, "winstar,led-controller")
    if leds.get("status") == b"okay\0":
        settings["aux_address"] = _cell(leds, "reg")
    light = lcd.get("backlight-gpios") or backpack.get("winstar,backlight-pin")
    return Module(panel, pins, settings,
                  1 - fdt.cells(light)[-1] if light else None)
