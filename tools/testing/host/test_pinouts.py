# SPDX-License-Identifier: GPL-2.0-only
"""The manual, the command and both boards' overlays agree on the pinouts."""

import re

import pytest

from lab import fdt, product
from lab.host import ROOT, run

ROWS = re.findall(r"^``(\w+)``.*  (\d) +(\d) +(\d) +(\d) to \d +(\d), (\w+)$",
                  (ROOT / "Documentation/wiring.rst").read_text(), re.M)
# Each signal's bit, and then the light's polarity
PINOUTS = {name: [int(rs), int(rw), int(e), *range(int(d4), int(d4) + 4),
                  int(light), int(on == "low")]
           for name, rs, rw, e, d4, light, on in ROWS}


def wiring(overlay):
    lcd = {name: value for path, node in fdt.read(overlay).items()
           if path.startswith("/fragment") for name, value in node.items()}
    return [cell for name in ("rs-pin", "rw-pin", "enable-pin", "data-pins",
                              "backlight-pin")
            for cell in fdt.cells(lcd[f"winstar,{name}"])]


def test_the_command_offers_those_of_the_manual(tmp_path):
    said = product.Root(tmp_path).run("enable", "pcf8574-lcd", "--help")
    assert f"one of {' '.join(PINOUTS)}\n" in said and len(PINOUTS) == 5


def test_the_pi_overlay_looks_each_signal_up():
    overlay = product.overlay("raspberrypi", "pcf8574-lcd")
    overrides = fdt.read(overlay)["/__overrides__"]
    tables = dict(re.findall(rb"([a-z,-]+:\d+)\{(.*?)\}", overrides["pinout"]))
    columns = [tables[overrides[name][4:-1]].decode() for name in (
        "pin_rs pin_rw pin_en pin_d4 pin_d5 pin_d6 pin_d7 pin_bl "
        "bl_active_low").split()]
    assert {name: [int(re.search(rf"{name}=(\d)", column)[1])
                   for column in columns] for name in PINOUTS} == PINOUTS
    assert wiring(overlay) == PINOUTS["ywrobot"]


@pytest.mark.parametrize("name", PINOUTS)
def test_a_beaglebone_by_the_command_and_by_hand(tmp_path, name):
    root = product.Root(tmp_path, "beaglebone")
    root.run("enable", "pcf8574-lcd", f"pinout={name}")
    assert wiring(root.path / "boot/winstar-lcd/pcf8574-lcd.dtbo") == (
        PINOUTS[name])

    sources = ROOT / "dts/beaglebone"
    edited = root.write("edited.dts", (sources / "pcf8574-lcd.dts")
                        .read_text().replace("ywrobot", name))
    run(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
         "-I", sources, edited, "-o", tmp_path / "pre"])
    run(["dtc", "-Idts", "-Odtb", "-o", tmp_path / "dtbo", tmp_path / "pre"])
    assert wiring(tmp_path / "dtbo") == PINOUTS[name]


def test_single_pins_override_it(tmp_path):
    words = "enable pcf8574-lcd pin_rs=5 pin_rw=6 bl_active_low=0 pinout=mjkdz"
    pi = product.Root(tmp_path / "pi")
    bone = product.Root(tmp_path / "bone", "beaglebone")
    pi.run(*words.split())
    bone.run(*words.split())
    assert pi.config.read_text() == ("dtoverlay=pcf8574-lcd,pinout=mjkdz,"
                                     "pin_rs=5,pin_rw=6,bl_active_low=0\n")
    assert wiring(bone.path / "boot/winstar-lcd/pcf8574-lcd.dtbo") == [
        5, 6, 4, 0, 1, 2, 3, 7, 0]
    assert "bit 4 (pin_rs and pin_en) is used twice" in pi.run(
        "enable", "pcf8574-lcd", "pinout=mjkdz", "pin_rs=4", status=2)


@pytest.mark.parametrize("words, bit", [("", 1), ("pinout=mjkdz", 5),
                                        ("pin_rw=3 pin_bl=1", 3),
                                        ("pin_en2=3 pin_bl=1", 3)])
def test_a_40x4_has_e2_in_the_place_of_rw(tmp_path, words, bit):
    for board in product.BOARDS:
        root = product.Root(tmp_path / board, board)
        assert f"bit {bit} of the expander" in root.run(
            "enable", "pcf8574-lcd", "display_width=40", "display_height=4",
            *words.split())
    assert wiring(root.path / "boot/winstar-lcd/pcf8574-lcd.dtbo")[1] == bit


@pytest.mark.parametrize("words, message", [
    ("pcf8574 pin_en2=1", "more than 20 columns"),
    ("pcf8574 pin_en2=2 display_width=40 display_height=4", "used twice"),
    ("pcf8574 pin_en2=1 pin_rw=1", "used twice"),
    ("mcp23008 display_width=40 display_height=4", "wh1602a or pcf8574-lcd"),
    ("mcp23008 pin_rs=2", "bit 2 (pin_rs and pin_en) is used twice"),
    ("mcp23008 pinout=mjkdz", "no parameter 'pinout'"),
    ("mcp23017 pin_bl=3", "no parameter 'pin_bl'"),
    ("pcf8574 controller=ws0010 rom=western1", "needs eight data lines"),
    ("pcf8574 controller=ws0010 rom=a00", "a WS0010 has no rom=a00"),
    ("pcf8574 rom=russian", "an LCD has no rom=russian"),
    ("ws0010 rom=western2", "needs eight data lines"),
    ("ws0010 pin_bl=12", "no parameter 'pin_bl'"),
    ("aip31068 vdd_uv=5000000", "no parameter 'vdd_uv'"),
    ("aip31068 light=seeed", "one of grove_rgb")])
def test_what_a_chip_cannot_be(tmp_path, words, message):
    assert message in product.Root(tmp_path).refused(f"enable {words}", 2)


@pytest.mark.parametrize("module", ["pcf8574", "mcp23008", "mcp23017"])
def test_an_oled_behind_each_expander(tmp_path, module):
    root = product.Root(tmp_path, "beaglebone")
    assert "3.3 V" in root.run("enable", module, "controller=ws0010",
                               "rom=russian")
    overlay = (root.path / f"boot/winstar-lcd/{module}-lcd.dtbo").read_bytes()
    assert b"winstar,ws0010" in overlay and b"st7066u" not in overlay
