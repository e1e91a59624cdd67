# SPDX-License-Identifier: GPL-2.0-only
"""Overlays made to order, for wiring that no shipped one has by default."""

import subprocess

from .host import Failure
from .panels import EXPANDER, Panel, Pins

OPEN_DRAIN = 6
GPIO_PROPERTIES = {
    "data": [f"d{i}" for i in range(8)], "rs": ["rs"], "rw": ["rw"],
    "enable": ["e1", "e2"], "cs": ["cs1", "cs2", "cs3"], "reset": ["res"],
    "backlight": ["light"],
}


def compile_source(body: str) -> bytes:
    done = subprocess.run(["dtc", "-q", "-Odtb"], capture_output=True,
                          input=f"/dts-v1/; /plugin/;\n{body}".encode())
    if done.returncode:
        raise Failure(done.stderr.decode() + body)
    return done.stdout


def gpio(board: str, line: int, flags: int = 0) -> str:
    if line >= EXPANDER:
        bank = "expander"
    else:
        bank = f"gpio{line // 32}" if board == "beaglebone" else "gpio"
    return f"<&{bank} {line % 32} {int(flags)}>"


def gpio_properties(board: str, pins: Pins) -> str:
    text = ""
    for name, signals in GPIO_PROPERTIES.items():
        lines = [gpio(board, pins[signal], signal == "res")
                 for signal in signals if signal in pins]
        if lines:
            text += f"{name}-gpios = {', '.join(lines)};\n"
    return text


def _expander(panel: Panel, pins: Pins) -> str:
    """A panel that names none is behind the kernel's own PCF8574 driver."""
    if not panel.expander:
        return ('compatible = "nxp,pcf8574";'
                "gpio-controller; #gpio-cells = <2>;")

    text = f'compatible = "winstar,{panel.expander}-backpack";'
    for name, signals, flags in (
            ("data-pins", "d4 d5 d6 d7", ""), ("rs-pin", "rs", ""),
            ("rw-pin", "rw e2", ""), ("enable-pin", "e1", ""),
            ("backlight-pin", "light", " 0")):
        bits = " ".join(str(pins[signal] - EXPANDER)
                        for signal in signals.split() if signal in pins)
        if bits:
            text += f"winstar,{name} = <{bits}{flags}>;"
    return text


def i2c_gpio(board: str, node: str, pins: Pins, children: str = "") -> str:
    return f"""{node} {{ compatible = "i2c-gpio";
        sda-gpios = {gpio(board, pins["sda"], OPEN_DRAIN)};
        scl-gpios = {gpio(board, pins["scl"], OPEN_DRAIN)};
        i2c-gpio,delay-us = <5>;
        #address-cells = <1>; #size-cells = <0>; {children} }};"""


def make(board: str, node: str, panel: Panel, pins: Pins, properties: str,
         nodes: str, millivolts: int | None, hertz: int) -> bytes:
    """`properties` override the display's own; `nodes` stand beside it."""
    own = f'compatible = "{panel.compatible}";\n'
    own += ("winstar,backpack = <&expander>;\n" if panel.expander
            else gpio_properties(board, pins))
    if panel.rom and (panel.width, panel.height) != (16, 2):
        own += (f"display-width-chars = <{panel.width}>;\n"
                f"display-height-chars = <{panel.height}>;\n")
    if panel.split:
        own += "winstar,split-row;\n"
    if millivolts or "vdd" in pins:
        microvolts = (millivolts or 3300) * 1000
        switch = (f"gpio = {gpio(board, pins['vdd'])}; enable-active-high;"
                  if "vdd" in pins else "")
        own += "vdd-supply = <&vdd>;\n"
        nodes += f"""vdd: {node}-vdd {{
            compatible = "regulator-fixed"; regulator-name = "{node}-vdd";
            regulator-min-microvolt = <{microvolts}>;
            regulator-max-microvolt = <{microvolts}>; {switch} }};"""

    on_bus = ""
    if panel.driver == "st7032":
        on_bus = f"lcd: {node}@3e {{ reg = <0x3e>; {own} }};"
    else:
        nodes += f"lcd: {node} {{ {own} }};"
        if "address" in pins:
            on_bus = f"""expander: expander@{pins["address"]:x} {{
                reg = <{pins["address"]}>; {_expander(panel, pins)} }};"""

    if "sda" in pins:
        nodes += i2c_gpio(board, f"{node}-i2c", pins, on_bus)
        on_bus = ""

    source = f'/ {{ fragment@0 {{ target-path = "/"; __overlay__ {{ {nodes}'
    source += "}; };"
    if on_bus:
        source += f"""fragment@1 {{ target = <&i2c{pins["bus"]}>;
            __overlay__ {{ clock-frequency = <{hertz}>; {on_bus} }}; }};"""
    return compile_source(f"{source} }};\n&lcd {{ {properties} }};")
