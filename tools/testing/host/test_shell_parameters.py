# SPDX-License-Identifier: GPL-2.0-only
"""`make shell` simulates the module that its overlay parameters describe."""

import pytest

from lab import described, fdt, shell
from lab.kernels import KERNELS
from lab.panels import EXPANDER, PANELS, WIRING


@pytest.fixture
def module(tmp_path):
    def module(name, parameters=""):
        machine = shell.ShellMachine(
            KERNELS["plain"], module=name,
            parameters=shell.as_enabled(name, parameters))
        return described.module(fdt.read(machine.device_tree(tmp_path)),
                                PANELS[name])
    return module


@pytest.mark.parametrize("name", sorted(set(PANELS) - {"wo1602g-i2c-gpio"}))
def test_with_none_it_is_wired_as_the_manual_says(module, name):
    panel, pins, _, _ = module(name)
    assert (panel, pins) == (PANELS[name], WIRING["raspberrypi"][name])


def test_a_backpack(module):
    panel, pins, _, light_level = module(
        "pcf8574-lcd", "display_width=20, display_height=4 pinout=mjkdz,"
        "addr=0x3f,rom=a02,instance=2,i2c_bus=3")
    assert (panel.width, panel.height, panel.rom) == (20, 4, "a02")
    assert (pins["rs"], pins["d4"]) == (EXPANDER + 6, EXPANDER)
    assert (pins["address"], light_level) == (0x3f, 0)


def test_a_40x4_on_eight_lines_with_a_light(module):
    panel, pins, _, light_level = module(
        "wh1602a", "display_width=40,display_height=4,pin_en2=25,8bit,"
        "pin_bl=12,pin_d7=4,pin_rs=7,pin_en=8,busy_us=100,edge_ns=2000")
    assert (panel.chips, light_level) == (2, 1)
    assert pins.items() >= dict(e1=8, e2=25, d0=17, d7=4, light=12).items()


def test_an_oled_behind_a_backpack(module):
    assert module("pcf8574-lcd", "controller=ws0010").panel.is_oled


def test_three_ks0108s_with_selects_that_are_active_low(module):
    panel, _, settings, _ = module("wg12864a", "pin_cs3=16,cs_active_low")
    assert panel.width == 192
    assert settings == dict(mask0=1, mask1=2, mask2=4,
                            level0=0, level1=0, level2=0)


def test_a_light_with_a_chip_of_its_own(module):
    assert module("aip31068", "light=waveshare").settings == dict(
        aux_address=0x6b)
