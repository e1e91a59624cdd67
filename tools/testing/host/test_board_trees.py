# SPDX-License-Identifier: GPL-2.0-only
"""The overlays fit the kernel's own trees of the boards."""

import pytest

from lab import devicetree, fdt, product, sysfs
from lab.host import run

TREES = [("raspberrypi", "pi4"), ("beaglebone", "black"), *(
    pytest.param(*tree, marks=pytest.mark.repeat) for tree in [
        ("raspberrypi", "zero"), ("raspberrypi", "pi3"),
        ("beaglebone", "green")])]
CONTROLLERS = {"sitronix,st7066u", "sitronix,st7032", "samsung,ks0108",
               "epson,sed1520", "winstar,ws0010", "icore,aip31068"}

# Between them they reach every branch of the BeagleBone's sources.
OPTIONS = {
    "wh1602a pin_d0=P8_14 pin_rw=P8_17 read_back pin_pwm=P8_13 bl_active_low "
    "rom=0b busy_us=90 display_width=40 display_height=4 pin_en2=P8_18 "
    "buffer_width=40 instance=2": {
        "winstar,read-back": b"", "winstar,character-rom": b"0b\0",
        "winstar,busy-time-us": [90], "display-width-chars": [40],
        "display-height-chars": [4], "internal-buffer-width": [40]},
    "wg12864a pin_cs3=P8_14 cs_active_low pin_reset=P9_12 pin_bl=P9_27 "
    "rotate=270 width_mm=99 height_mm=33": {
        "compatible": b"samsung,ks0108\0", "rotation": [270],
        "width-mm": [99], "height-mm": [33]},
    "wg12864a cs_code1=3": {"winstar,cs-codes": [3, 1, 2]},
    "wg12864a one_chip": {"compatible": b"samsung,ks0108\0"},
    "wg12232d mirror_left mirror_right": {
        "winstar,mirror-left": b"", "winstar,mirror-right": b""},
    "wo1602g i2c_bus=1 addr=0x3c vdd_uv=5000000 glyph_slots=6 "
    "pin_reset=P9_12 pin_bl=P9_27 instance=3": {
        "reg": [0x3c], "winstar,glyph-slots": [6], "label": b"wo1602g3\0"},
    "pcf8574-lcd addr=0x3f display_height=1 split_row": {
        "winstar,split-row": b""},
}


def merge(base, overlay, output):
    run(["fdtoverlay", "-i", base, "-o", output, overlay])
    return output


def display_in(tree):
    display, = (node for node in tree.values()
                if CONTROLLERS & set(fdt.strings(node.get("compatible", b""))))
    return display


def check_pads(base, tree):
    """Each line that we use is muxed as a GPIO, on a pad that was free."""
    by_phandle = {fdt.cells(node["phandle"])[0]: (path, node)
                  for path, node in tree.items() if "phandle" in node}

    def pads(node):
        return {pad: mode for group in fdt.cells(node.get("pinctrl-0", b""))
                for pad, _, mode in
                fdt.triples(by_phandle[group][1].get("pinctrl-single,pins",
                                                     b""))}

    def pad_of(bank, line):
        ranges = fdt.cells(bank["gpio-ranges"])
        pad, = (4 * (ranges[i + 2] + line - ranges[i + 1])
                for i in range(0, len(ranges), 4)
                if 0 <= line - ranges[i + 1] < ranges[i + 3])
        return pad

    taken = {pad for node in base.values() for pad in pads(node)}
    for node in (node for path, node in tree.items() if path not in base):
        assert not taken & set(pads(node))
        lines = [(by_phandle[bank][1], line) for name, value in node.items()
                 if name.endswith("-gpios")
                 for bank, line, _ in fdt.triples(value)
                 if by_phandle[bank][0] in base]
        assert ({pad_of(*line) for line in lines}
                == {pad for pad, mode in pads(node).items() if mode == 7})


def check_valid(base, trees):
    said = devicetree.complaints([base, *trees])
    for tree in trees:
        # /chosen/overlays is the BeagleBone's custom, and has no schema.
        assert [line for line in said[tree] - said[base]
                if not line.startswith(": chosen: 'overlays'")] == [], tree


@pytest.mark.parametrize("board, model", TREES)
def test_overlays_apply_and_validate(tmp_path, board, model):
    base = devicetree.compile_tree(sysfs.TREES[model], tmp_path / "base.dtb")
    trees = [merge(base, product.overlay(board, name),
                   tmp_path / f"{name}.dtb") for name in product.MODULES]

    for tree in trees:
        assert display_in(fdt.read(tree))
        if board == "beaglebone":
            check_pads(fdt.read(base), fdt.read(tree))
    check_valid(base, trees)


def test_beaglebone_options_reach_the_tree(tmp_path):
    base = devicetree.compile_tree(sysfs.TREES["black"], tmp_path / "base.dtb")
    trees = []
    for number, (words, expected) in enumerate(OPTIONS.items()):
        root = product.Root(tmp_path / str(number), "beaglebone")
        root.run("enable", *words.split())
        overlay, = root.path.glob("boot/winstar-lcd/*")
        trees.append(merge(base, overlay, tmp_path / f"{number}.dtb"))

        display = display_in(fdt.read(trees[-1]))
        for name, value in expected.items():
            assert value == (display[name] if isinstance(value, bytes)
                             else fdt.cells(display[name])), name
        check_pads(fdt.read(base), fdt.read(trees[-1]))
    check_valid(base, trees)


def test_every_free_pin_is_the_one_that_the_board_names(tmp_path):
    base = devicetree.compile_tree(sysfs.TREES["black"], tmp_path / "base.dtb")
    root = product.Root(tmp_path / "root", "beaglebone")
    for pin in ([f"P8_{n:02}" for n in (*range(7, 20), 26)]
                + [f"P9_{n}" for n in (*range(11, 17), 23, 27)]):
        printed = root.run("enable", "wo1602g", f"pin_reset={pin}")
        overlay = root.path / "boot/winstar-lcd/wo1602g.dtbo"
        tree = fdt.read(merge(base, overlay, tmp_path / "merged.dtb"))

        phandle, line, _ = fdt.cells(display_in(tree)["reset-gpios"])
        (label, bank), = (
            (label, node) for label in ("gpio0", "gpio1", "gpio2", "gpio3")
            for node in [tree[fdt.strings(tree["/__symbols__"][label])[0]]]
            if fdt.cells(node["phandle"]) == [phandle])
        name = fdt.strings(bank["gpio-line-names"])[line]
        assert name.split()[0].rstrip("AB") == pin.replace("_0", "_")
        assert f"{pin}       {label}_{line}\n" in printed
        check_pads(fdt.read(base), tree)
