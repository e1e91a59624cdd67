# SPDX-License-Identifier: GPL-2.0-only
"""Who has a pin, on the kernel's own trees of the boards."""

import pytest

from lab import product, sysfs

I2S = '&i2s { pinctrl-0 = <&pcm_gpio18>; status = "%s"; };'
LED = """&{/} { leds2 { compatible = "gpio-leds";
    busy { gpios = <&gpio 26 0>; }; }; };"""
HOG = "&gpio { relay { gpio-hog; gpios = <4 0>, <13 0>; output-low; }; };"
NAMED = """&gpio { outer: outer { inner { pins = "gpio5", "gpio6"; }; }; };
    &spi { pinctrl-0 = <&outer>; status = "okay"; };"""
UART = """&am33xx_pinmux { pads: pads {
        pinctrl-single,pins = <0x070 0x30 6>, <0x090 0 2>; }; };
    &uart4 { pinctrl-0 = <&pads>; status = "okay"; };"""
STOCK = """&{/} { auxdisplay { compatible = "hit,hd44780";
    rs-gpios = <&gpio 20 0>; }; };"""
DIVERTED = "pin 21 (gpio21) 21:pinctrl-bcm2835 function %s in lo; irq 0 (none)"


def running(tmp_path, model, *others):
    board = "beaglebone" if model == "black" else "raspberrypi"
    root = product.Root(tmp_path, board)
    system = sysfs.System(root, model, product.overlay(board, "wh1602a"),
                          *others)
    system.start()
    system.bind("am33xx_pinmux" if model == "black" else "gpio", "pads")
    return system


def finding(system):
    said = system.root.run("doctor", status=1)
    assert said.count("FAULT") == 1 and "in order" not in said
    return said


@pytest.mark.parametrize("model, other, driven, expected", [
    ("pi3", I2S % "okay", "i2s", "/soc/i2s@7e203000 has taken GPIO 19 "
     "(data-gpios, position 35), GPIO 21 (enable-gpios, position 40), "
     "GPIO 20 (rs-gpios, position 38)."),
    ("pi4", LED, "/leds2", "/leds2/busy has taken GPIO 26 "),
    ("pi3", HOG, None, "/relay has taken GPIO 13 "),
    ("pi4", NAMED, "spi", "/soc/spi@7e204000 has taken GPIO 6 "),
    ("black", UART, "uart4", "/serial@0 has taken P8_07 "),
], ids=["muxed", "child", "hog", "by name", "pad"])
def test_doctor_names_the_node(tmp_path, model, other, driven, expected):
    system = running(tmp_path, model, other)
    if driven:
        assert "has no driver" in system.root.run("doctor")
        system.bind(driven, "other")
    assert expected in finding(system)


@pytest.mark.parametrize("model, other, driven, words, expected", [
    ("pi3", I2S % "okay", "i2s", "wh1602a", "/soc/i2s@7e203000 has GPIO 19 "
     "(pin_d6, position 35), GPIO 20 (pin_rs, position 38), GPIO 21 "),
    ("pi4", "&i2c1 { };", "i2c1", "wh1602a pin_rs=2", "has GPIO 2 (pin_rs,"),
    ("pi4", LED.replace("26", "3"), "/leds2", "wo1602g", "busy has GPIO 3 "),
    ("black", UART, "uart4", "wo1602g-i2c-gpio", "has P9_11 (pin_sda)"),
    ("wireless", "&mmc3 { };", "mmc3", "wg12864a", "has P8_12 (pin_d0)"),
], ids=["i2s", "bus", "on the bus", "pad", "radio"])
def test_enable_names_the_node(tmp_path, model, other, driven, words,
                               expected):
    root = product.Root(
        tmp_path, "raspberrypi" if model.startswith("pi") else "beaglebone")
    system = sysfs.System(root, model, other)
    assert "has no driver" in root.refused(f"enable -n {words}", 0)
    system.bind(driven, "other")
    assert expected in root.refused(f"enable {words}")
    assert expected in root.run("enable", "--force", *words.split())


@pytest.mark.parametrize("old, line, driven, words", [
    ("wh1602a", "wh1602a", "/auxdisplay", "wh1602a pin_rs=21 pin_en=20"),
    (STOCK, "hd44780-lcd", "/auxdisplay", "wh1602a"),
    ("wg12864a", "", "/wg12864a", "wh1602a"),
    ("wo1602g-i2c-gpio", "", "/i2c-lcd", "wg12864a"),
    ("wo1602g", "wo1602g", "i2c1", "pcf8574-lcd"),
    ("wo1602g", "wo1602g", "i2c1",
     "wo1602g-i2c-gpio --keep pin_sda=2 pin_scl=3"),
], ids=["replaced", "converted", "disabled", "its bus", "shared", "moved"])
def test_a_display_that_goes_is_no_owner(tmp_path, old, line, driven, words):
    root = product.Root(tmp_path, text=f"dtoverlay={line}\n".encode())
    system = sysfs.System(root, "pi3", old if old == STOCK else
                          product.overlay("raspberrypi", old))
    system.bind(driven, "old")
    root.run("enable", *words.split())
    assert f"dtoverlay={words.split()[0]}" in root.config.read_text()


def test_a_display_written_by_hand_is_an_owner(tmp_path):
    root = product.Root(tmp_path)
    system = sysfs.System(root, "pi3", STOCK.replace("auxdisplay", "mine"))
    system.bind("/mine", "mine")
    assert "/mine has GPIO 20 (pin_rs," in root.refused("enable wh1602a")


def test_doctor_sees_that_the_boot_file_has_moved_on(tmp_path):
    root = running(tmp_path, "pi3").root
    root.run("enable", "wh1602a")
    assert "set edge_ns=5000" in root.run("doctor")
    for word in ("pin_d5=4", "pin_bl=4", "display_width=20"):
        root.run("enable", "wh1602a", word, "--replace")
        assert f"has {word}, and the kernel" in root.run("doctor", status=1)


def test_what_is_off_or_yields_is_no_owner(tmp_path):
    system = running(tmp_path, "zero", I2S % "disabled",
                     "&gpio { pinctrl-0 = <&pcm_gpio18>; };")
    system.bind("i2s", "other")
    system.report("pads", "pinmux-pins",
                  "pin 19 (gpio19): pads pinctrl-bcm2835:531 (HOG) function",
                  "pin 20 (gpio20): (MUX UNCLAIMED) pinctrl-bcm2835:532",
                  "pin 21 (gpio21): GPIO pinctrl-bcm2835:533")
    system.report("pads", "pins", DIVERTED % "gpio_out")
    assert "GPIO" not in system.root.run("doctor")


@pytest.mark.parametrize("line", [
    "3f203000.i2s pinctrl-bcm2835:532 function alt0 group gpio20",
    "device 3f203000.i2s function alt0 group gpio20"], ids=["lax", "strict"])
def test_pinctrl_knows_what_the_tree_does_not(tmp_path, line):
    system = running(tmp_path, "pi3")
    system.report("pads", "pinmux-pins", f"pin 20 (gpio20): {line}")
    assert "3f203000.i2s has taken GPIO 20 " in finding(system)


@pytest.mark.parametrize("model, line, expected", [
    ("pi3", DIVERTED % "alt0", "GPIO 21 (enable-gpios, position 40) alt0"),
    ("pi3", DIVERTED % "gpio_in", "position 40) an input"),
    ("pi4", DIVERTED % "alt2 (i2s0)", "position 40) i2s0"),
    ("black", "pin 36 (PIN36) 2:gpio-64-95 44e10890 00000022 pinctrl-single",
     "P8_07 (rs-gpios) mode 2"),
], ids=["alt", "input", "rp1", "am335x"])
def test_a_pad_that_was_changed_behind_the_kernel(tmp_path, model, line,
                                                  expected):
    system = running(tmp_path, model)
    system.report("pads", "pins", line)
    assert expected in finding(system)
