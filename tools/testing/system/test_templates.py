# SPDX-License-Identifier: GPL-2.0-only
"""The templates for any other board drive each display."""

import pytest

from lab import families, templates
from lab.panels import MODULES, PCF8574, RELATIVES, WIRING

MACROS = dict(e1="EN", light="BL")


@pytest.mark.machine(board="raspberrypi")
@pytest.mark.parametrize("panel", [*MODULES, PCF8574, *RELATIVES])
def test_a_template_needs_only_its_bus_or_pins(rig, tmp_path, panel):
    pins = WIRING[rig.board][panel.name]
    name = panel.name.removesuffix("-lcd").replace("-", "_").upper()
    if "bus" in pins:
        made = templates.make(tmp_path, "i2c", DISPLAY=name, BUS="i2c1")
    else:
        pins = pins | ({} if panel.is_oled else dict(light=4))
        made = templates.make(tmp_path, "gpio", DISPLAY=name, **{
            f"PIN_{MACROS.get(pin, pin.upper())}": f"&gpio {line}"
            for pin, line in pins.items()})
    display = rig.load(rig.plug(panel, pins), made.read_bytes())
    families.show(display)
    assert display.state().light == ("light" in pins)
