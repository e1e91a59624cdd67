# SPDX-License-Identifier: GPL-2.0-only
"""What only the ST7032 has, and what only I2C can do wrong."""

import random

import pytest

from lab.panels import PCF8574, WH1602A, WO1602G

GAINS = [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75]
TEXT = ["abcdefghijklmnop", "qrstuvwxyz012345"]


def drive(chip):
    return chip.bias, chip.booster, chip.follower, chip.gain, chip.contrast


@pytest.mark.parametrize("hertz", [100000, 300000, 320000, 400000])
def test_the_slowest_chip_keeps_up(rig, hertz):
    display = rig.custom(WO1602G, hertz=hertz)
    display.write("\n".join(TEXT))
    assert display.text() == TEXT


@pytest.mark.parametrize("millivolts", [None, 2700, 3000, 3300, 3500, 5000,
                                        5500])
def test_the_glass_gets_4500_mv(rig, millivolts):
    chip = rig.custom(WO1602G, millivolts=millivolts).settled().chips[0]
    vdd = millivolts or 3300
    assert chip.booster == (vdd <= 3500)
    assert 4430 <= GAINS[chip.gain] * vdd * (chip.contrast + 36) / 100 <= 4500
    assert 20 <= chip.contrast <= 44


def test_between_the_supplies_the_booster_stays_off(rig):
    chip = rig.custom(WO1602G, millivolts=3600).settled().chips[0]
    assert not chip.booster
    assert rig.log("3600 mV gives the glass 3100 mV")


def test_contrast_and_icons(rig):
    display = rig.custom(WO1602G)
    display.write("before")
    assert display.get("contrast") == "32"
    display.settled()
    icons = bytes(range(16, 32))
    display.set("contrast", 63)
    display.set("icons", icons.hex() + "\n")
    chip = display.settled().chips[0]
    assert (chip.contrast, chip.icons_on) == (63, 1)
    assert chip.memory["icons"] == icons
    assert display.get("icons") == icons.hex()
    display.write(", after")
    assert display.text()[0] == "before, after"
    display.set("icons", "00" * 16)
    assert not display.settled().chips[0].icons_on


def test_double_height(rig):
    display = rig.custom(WO1602G)
    display.write("tall Ж\nhidden\x1b[LF")
    assert display.text() == ["tall Ж", ""]
    assert display.state().chips[0].large
    display.write("\x1b[Lf")
    assert display.text() == ["tall Ж", "hidden"]


def test_the_reset_line(rig):
    display = rig.custom(WO1602G, extra=["res"])
    display.write("after reset")
    assert display.text()[0] == "after reset"


@pytest.mark.parametrize("slots, text", [(6, "ąćęłńśzz"), (0, "acelnszz")])
def test_fewer_glyph_slots(rig, slots, text):
    display = rig.custom(WO1602G, f"winstar,glyph-slots = <{slots}>;")
    display.write("ąćęłńśźż")
    assert display.text()[0] == text


def test_no_order_of_operations_upsets_the_supply(rig, guest):
    """At 5 V a glyph address in the wrong set would start the booster."""
    display = rig.custom(WO1602G, millivolts=5000)
    display.set("repair_interval_ms", 70)
    display.set("max_fps", 1000)
    bias, booster, follower, gain, contrast = drive(display.settled().chips[0])
    dice = random.Random(1)
    with guest.opened("/dev/lcd") as fd:
        for _ in range(200):
            step = dice.randrange(5)
            if step == 0:
                contrast = dice.randrange(64)
                display.set("contrast", contrast)
            elif step == 1:
                display.set("icons", f"{dice.randrange(32):02x}" * 16)
            elif step == 2:
                guest.write(fd, f"\x1b[LG2{dice.randbytes(8).hex()};")
            else:
                guest.write(fd, "\x1b[L" + dice.choice("LRlrFfnNI"))
            guest.sleep(dice.random() * 0.005)
    display.set("repair_interval_ms", 0)
    chip = display.settled().chips[0]
    assert drive(chip) == (bias, booster, follower, gain, contrast)
    assert not chip.extended


@pytest.mark.parametrize("panel", [WO1602G, PCF8574])
@pytest.mark.parametrize("fault, count", [("nak", 1), ("nak", 12),
                                          ("timeout", 5)])
def test_writers_carry_on_through_errors(rig, guest, panel, fault, count):
    display = rig.custom(panel)
    display.zero()
    display.inject(fault, count)
    if panel is WO1602G:
        display.set("contrast", 40)
    for n in range(5):
        display.write(f"\fnewest {n}")
        guest.sleep(0.05)
    guest.sleep(4)
    assert display.text() == ["newest 4", ""]
    assert display.counter("bus_errors") == count
    assert len(rig.log("cannot reach the display")) == 1


@pytest.mark.parametrize("panel, bits", [
    (WO1602G, 4), (PCF8574, 4), (WH1602A, 0)],
    ids=["st7032", "backpack", "gpio-pcf857x"])
def test_an_unplugged_module_comes_back(rig, guest, panel, bits):
    display = rig.custom(panel, bits=bits, repair=not bits)
    display.zero()
    if not bits:
        display.excused = set(display.state().rules)  # it wakes unannounced
    display.inject("supply", 0)
    for n in range(10):
        display.write(f"\fnewest {n} ą")
        guest.sleep(0.3)
    display.inject("supply", 1)
    guest.sleep(1 if bits else 5.3)
    assert display.text() == ["newest 9 ą", ""]
    # Only some kernels pass an expander's errors on.
    assert bool(bits) <= len(rig.log("cannot reach the display")) <= 1


def test_a_weak_acknowledge_is_named(rig):
    assert rig.custom(WO1602G, weak_ack=1).get("status") == "absent"
    assert rig.log("no acknowledge.*pull-ups.*winstar,ignore-nak")


def test_ignoring_it_works_on_a_bit_banged_bus(rig):
    display = rig.shipped("wo1602g-i2c-gpio", weak_ack=1)
    display.write("\n".join(TEXT))
    assert display.text() == TEXT


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("machine", [
    dict(board=board) for board in ("raspberrypi", "raspberrypi5",
                                    "beaglebone")], ids=str, indirect=True)
def test_no_board_s_own_adapter_is_trusted_to_ignore_it(rig):
    display = rig.custom(WO1602G, "winstar,ignore-nak;")
    assert rig.log("cannot do winstar,ignore-nak; i2c-gpio can")
    display.write("\n".join(TEXT))
    assert display.text() == TEXT
    rig.remove(display)

    rig.custom(WO1602G, "winstar,ignore-nak;", weak_ack=1)
    assert rig.log("no acknowledge")
