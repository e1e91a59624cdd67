# SPDX-License-Identifier: GPL-2.0-only
"""The pins of the boot file's other overlays, before they have booted."""

import re

import pytest

from lab import overlay, product, sysfs

SOURCES = {
    "dac": '&i2s_clk_producer { status = "okay"; };',
    "wire": """/ {
        fragment@0 { target-path = "/"; __overlay__ { w: wire {
            gpios = <&gpio 4 0>; pinctrl-0 = <&p>; }; }; };
        fragment@1 { target = <&gpio>; __overlay__ {
            p: pins { brcm,pins = <4>; };
            unused { brcm,pins = <20>; }; }; };
        fragment@2 { target = <&w>; __dormant__ {
            pull-gpios = <&gpio 13 0>; }; };
        __overrides__ {
            pin = <&w>, "gpios:4", <&p>, "brcm,pins:0";
            pull = <0>, "=2";
            on = <&w>, "status";
            fixed = <&w>, "gpios:4=", <26>, <&p>, "brcm,pins:0=19";
            side = <&w>, "gpios:4{left=6,right=", <21>, "=13}"; }; };""",
    "touch": """&i2c_arm { status = "okay"; touch {
        interrupt-parent = <&gpio>; interrupts = <26 2>; }; };""",
    "hog": "&gpio { relay { gpio-hog; gpios = <4 0>, <13 0>; }; };",
    "rp1": """&rp1_gpio { p: p { a { pins = "gpio5", "gpio6"; }; }; };
        &pwm { pinctrl-0 = <&p>; };""",
    "one-cs": """&spi0 { status = "okay"; cs-gpios = <&gpio 8 1>; };
        &spi0_cs_pins { brcm,pins = <8>; };""",
    "serial": '&uart1 { pinctrl-0 = <&uart1_gpio14>; status = "okay"; };',
    "bus": '&i2c1 { status = "okay"; };',
    "moved": """&i2c1 { status = "okay"; };
        &i2c1_gpio2 { brcm,pins = <20 21>; };""",
    "headphones": "&audio_pins { brcm,pins = <12 13>; };",
    "expander": """&spi1 { chip { compatible = "microchip,mcp23s17";
        pinctrl-0 = <&p>; p: p { pins = "gpio13"; }; }; };""",
    "cape": """&am33xx_pinmux { p: p {
            pinctrl-single,pins = <0x090 0x30 6>, <0x100 0x94 0>; }; };
        &uart4 { pinctrl-0 = <&p>; rts-gpio = <&gpio2 3 0>; };""",
}


def card(tmp_path, text):
    root = product.Root(tmp_path, text=text.encode() + b"\n")
    for name in SOURCES.keys() & re.findall(r"[\w-]+", text):
        root.write(f"boot/firmware/overlays/{name}.dtbo",
                   overlay.compile_source(SOURCES[name]))
    return root


def clashes(root, words, expected):
    said = root.refused(f"enable -n {words}", 1 if expected else 0)
    assert sorted(map(int, re.findall(r"GPIO (\d+) \(", said))) == expected


@pytest.mark.parametrize("text, words, expected", [
    ("dtoverlay=dac", "wh1602a", [19, 20, 21]),
    ("\ufeffdtoverlay = dac.dtbo # sound\r", "wh1602a", [19, 20, 21]),
    ("#dtoverlay=dac\n[none]\ndtoverlay=dac", "wh1602a", []),
    ("dtoverlay=dac", "pcf8574-lcd", []),
    ("dtoverlay=absent", "wh1602a", []),
    ("dtoverlay=wire", "wh1602a", []),
    ("dtoverlay=wire", "wh1602a pin_rs=4", [4]),
    ("dtoverlay=wire,pin=21", "wh1602a pin_rs=4", [21]),
    ("dtoverlay=wire:pull\ndtparam=pin=0x14", "wh1602a", [13, 20]),
    ("dtoverlay=wire,pull=off\ndtoverlay=\ndtparam=pin=20", "wh1602a", []),
    ("dtoverlay=wire,pin=21,pull,on=off", "wh1602a", []),
    ("dtoverlay=wire,fixed", "wh1602a", [19, 26]),
    ("dtoverlay=wire,side=left", "wh1602a", [6]),
    ("dtoverlay=wire,side=right", "wh1602a", [21]),
    ("dtoverlay=wire,side=top", "wh1602a", [13]),
    ("dtoverlay=wire,pin=3", "wo1602g", [3]),
    ("dtoverlay=touch", "wh1602a pin_rs=2", [2, 26]),
    ("dtoverlay=touch", "wo1602g", []),
    ("dtoverlay=hog", "wh1602a", [13]),
    ("dtoverlay=rp1", "wh1602a", [6]),
    ("dtoverlay=headphones", "wh1602a", [13]),
    ("dtoverlay=expander", "wh1602a", []),
    ("dtparam=spi=on", "wh1602a pin_rs=7 pin_en=8", [7, 8]),
    ("dtparam=spi=on\ndtoverlay=one-cs", "wh1602a pin_rs=7 pin_en=8", [8]),
    ("dtparam=i2c_arm=on,i2s=off", "wh1602a pin_rs=3", [3]),
])
def test_on_an_image(tmp_path, text, words, expected):
    clashes(card(tmp_path, text), words, expected)


@pytest.mark.parametrize("name, expected", [
    ("serial", [14]), ("bus", [2]), ("moved", [20, 21])])
def test_the_running_tree_has_the_base_s_pins(tmp_path, name, expected):
    root = card(tmp_path, f"dtoverlay={name}")
    sysfs.System(root, "pi4")
    clashes(root, "wh1602a pin_d4=14 pin_d5=2", expected)


@pytest.mark.parametrize("model, name, expected", [
    ("Pi 3", "dac", [19, 20, 21]), ("Pi 4", "dac", []), ("Pi 5", "dac", [13]),
    (None, "dac", [19, 20, 21]), (None, "old", [13])])
def test_the_firmware_s_map_chooses_the_file(tmp_path, model, name, expected):
    root = card(tmp_path, f"dtoverlay={name} # or hog")
    source = """/ { dac { bcm2835; bcm2712 = "hog"; };
        old { renamed = "hog"; }; };"""
    root.write("boot/firmware/overlays/overlay_map.dtb",
               overlay.compile_source(source))
    if model:
        sysfs.identify(root, model)
    clashes(root, "wh1602a", expected)


def test_every_verb_names_the_line(tmp_path):
    root = card(tmp_path, "dtoverlay=dac")
    ours = product.overlay("raspberrypi", "wh1602a")
    sysfs.System(root, "pi3", ours).start()
    named = (f"dac, on line 1 of {root.config}, takes GPIO 19 (pin_d6, "
             "position 35), GPIO 20")
    assert named in root.refused("enable wh1602a")
    root.run("enable", "wh1602a", "--force")
    assert re.search(f"FAULT .*{re.escape(named)}", root.refused("doctor"))
    root.run("disable", "--keep")
    assert named in root.refused("enable --keep")


@pytest.mark.parametrize("name, place", [
    ("cape.dtbo", "boot/dtbs/6.1/overlays"), ("cape.dtbo", "lib/firmware"),
    ("/opt/cape.dtbo", "opt")])
def test_a_cape(tmp_path, name, place):
    text = f"uname_r=6.1\nuboot_overlay_addr4={name}\n"
    root = product.Root(tmp_path, "beaglebone", text.encode())
    root.write(f"{place}/cape.dtbo", overlay.compile_source(SOURCES["cape"]))
    assert "takes P8_07 (pin_rs), P8_08 (pin_en);" in root.refused(
        "enable wh1602a")
    root.config.write_text(text + "uboot_overlay_addr4=\n")
    root.run("enable", "wh1602a")


def test_a_damaged_overlay_is_passed_over(tmp_path):
    """Each is cut short, or has one byte spoilt."""
    sound = overlay.compile_source(SOURCES["wire"])
    damaged = [sound[:size] for size in range(0, len(sound), 7)] + [
        sound[:at] + b"\xff" + sound[at + 1:] for at in range(len(sound))]
    root = card(tmp_path, "".join(f"dtoverlay=x{n},side=right,fixed,pull\n"
                                  for n in range(len(damaged))))
    for n, content in enumerate(damaged):
        root.write(f"boot/firmware/overlays/x{n}.dtbo", content)
    said = root.run("enable", "-n", "--force", "wh1602a")
    assert "takes GPIO 13 " in said and "x0," not in said
