# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/embedded.rst, with real trees from Debian's package."""

import re

import pytest

from lab import (build, debian_kernel, devicetree, fdt, image, product, sysfs,
                 templates)
from lab.host import BUILD, ROOT, Failure, run

PIO, I2C = "/soc/pinctrl@1c20800", "/soc/i2c@1c2ac00"


@pytest.fixture(scope="module")
def orange_pi():
    """Debian compiles it without labels."""
    tree = next(debian_kernel.unpacked()[2].rglob("*h5-orangepi-pc2.dtb"))
    assert "/__symbols__" not in fdt.read(tree)
    return tree


def check_merged(base, merged):
    """Returns the new tree, which is valid and has lost nothing."""
    before, after = fdt.read(base), fdt.read(merged)
    assert [(path, name) for path, node in before.items() for name in node
            if after[path][name] != node[name]] in ([], [(I2C, "status")])
    phandles = [node["phandle"] for node in after.values()
                if "phandle" in node]
    assert len(phandles) == len(set(phandles))
    said = devicetree.complaints([base, merged])
    assert said[merged] == said[base]
    return after


@pytest.mark.parametrize("display, node", [("PCF8574", "backpack@27"),
                                           ("WO1602G", "display@3e")])
def test_i2c(tmp_path, orange_pi, display, node):
    with pytest.raises(Failure, match="no label i2c0(?s:.*)I2C\ti2c_1c2ac00"):
        templates.make(tmp_path, "i2c", orange_pi)
    assert not (tmp_path / "lcd.dtb").exists()

    tree = check_merged(orange_pi, templates.make(
        tmp_path, "i2c", orange_pi, DISPLAY=display, BUS="i2c_1c2ac00"))
    assert tree[I2C]["status"] == b"okay\0" and "pinctrl-0" in tree[I2C]
    assert f"{I2C}/{node}" in tree


@pytest.mark.parametrize("display, node, lines", [
    ("WH1602A", "/auxdisplay", 6), ("WG12864A", "/wg12864a", 12),
    ("WG12232D", "/wg12232d", 11)])
def test_gpio(tmp_path, orange_pi, display, node, lines):
    pins = {macro: f"&pinctrl_1c20800 {numbers}" for macro, numbers in
            re.findall(r"#define (\w+)\s+&pio (\d+ \d+)",
                       (ROOT / "dts/other/gpio.dts").read_text())}
    tree = check_merged(orange_pi, templates.make(
        tmp_path, "gpio", orange_pi, DISPLAY=display, **pins))
    cells = [cell for name, value in tree[node].items()
             if name.endswith("-gpios") for cell in fdt.cells(value)]
    assert cells[::4] == fdt.cells(tree[PIO]["phandle"]) * lines
    assert len(set(zip(cells[1::4], cells[2::4]))) == lines


def test_what_is_no_tree_or_no_display(tmp_path):
    with pytest.raises(Failure, match="is not a compiled device tree"):
        templates.make(tmp_path, "i2c", ROOT / "README.md")
    with pytest.raises(Failure, match="DISPLAY must be WH1602A"):
        templates.make(tmp_path, "gpio", DISPLAY="WH1602")


def test_a_shipped_overlay_is_merged_beforehand(tmp_path):
    base = devicetree.compile_tree(sysfs.TREES["black"], tmp_path / "base.dtb")
    build.overlays()  # under its lock, or two workers could build them at once
    (BUILD / "lcd.dtb").unlink(missing_ok=True)
    run(image.as_printed(*image.printed("The device tree"), TREE=base))
    assert "/auxdisplay" in fdt.read(BUILD / "lcd.dtb")


@pytest.mark.parametrize("board", product.BOARDS)
def test_enable_works_on_an_image_from_outside(tmp_path, board):
    root = product.Root(tmp_path / "root", board)
    commands, = image.printed("Packages in a Debian image")
    run(image.as_printed(commands.replace("build/", f"{tmp_path}/"),
                         ROOT=root.path, BUILD=tmp_path))
    assert "wh1602a" in root.config.read_text()


def test_options_a_pin_group_and_a_second_display(tmp_path, orange_pi):
    first = templates.make(tmp_path, "i2c", orange_pi, BUS="i2c_1c2ac00",
                           PIN_BL="7", PINOUT="mjkdz", DISPLAY_WIDTH="20")
    tree = fdt.read(templates.make(
        tmp_path, "i2c", first, "&lcd { pinctrl-0 = <&spdif_tx_pin>; };",
        BUS="i2c_1c2ac00", DISPLAY="WO1602G", INSTANCE="2", VDD_UV="5000000",
        PIN_RESET="&pinctrl_1c20800 0 6", PIN_BL="&pinctrl_1c20800 0 7"))
    assert fdt.cells(tree["/auxdisplay"]["display-width-chars"]) == [20]
    assert "backlight-gpios" not in tree["/auxdisplay"]
    second = tree[f"{I2C}/display@3e"]
    assert second["label"] == b"wo1602g2\0"
    assert second["pinctrl-0"] == tree[f"{PIO}/spdif-tx-pin"]["phandle"]
    assert {"vdd-supply", "reset-gpios", "backlight-gpios"} <= set(second)

    with pytest.raises(Failure, match="not as many numbers"):
        templates.make(tmp_path, "i2c", orange_pi, BUS="i2c_1c2ac00",
                       DISPLAY="WO1602G", PIN_RESET="&pinctrl_1c20800 6")
    with pytest.raises(Failure, match="For a dimmer"):
        templates.make(tmp_path, "gpio", PIN_PWM="1")
