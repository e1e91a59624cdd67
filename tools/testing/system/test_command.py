# SPDX-License-Identifier: GPL-2.0-only
"""The winstar-lcd command against simulated displays."""

import re

import pytest

from fonts import art
from lab import framebuffer, overlay, product
from lab.host import ROOT
from lab.panels import PANELS, WG12864A, WH1602A, WIRING

pytestmark = pytest.mark.usefixtures("command")
GRAPHIC = pytest.mark.parametrize("name", ["wg12864a", "wg12232d"])


def finding(guest):
    """The one fault that doctor reports."""
    status, said = guest.status("winstar-lcd doctor")
    assert (status, said.count("FAULT")) == (1, 1), said
    return said[said.index("FAULT"):]


def drawn(panel, rows):
    font = art.parse(ROOT / "tools/fonts/6x8.txt").drawings
    dots = [[0] * panel.width for _ in range(panel.height)]
    for row, text in enumerate(rows):
        for column, letter in enumerate(text):
            for y, bits in enumerate(font[letter]):
                for x in range(6):
                    dots[8 * row + y][6 * column + x] = bits >> 5 - x & 1
    return dots


def swapped(rig, name, a, b):
    """The shipped overlay, with two of the module's wires exchanged."""
    pins = WIRING[rig.board][name]
    display = rig.plug(PANELS[name], pins | {a: pins[b], b: pins[a]})
    return rig.load(display, product.overlay(rig.board, name).read_bytes())


def test_list(rig, guest):
    first, second = rig.shipped("wo1602g"), rig.shipped("wg12232d")
    assert [line.split() for line in
            guest.sh("winstar-lcd list").splitlines()[1:]] == [
        [first.lcd, "wo1602g", "wo1602g", "16x2", "cells", "/dev/lcd",
         first.terminal],
        [second.lcd, "wg12232d", "wg12232d", "122x32", "dots", second.node]]


@pytest.mark.parametrize("name", ["wh1602a", "wo1602g"])
def test_pattern_names_the_rom(rig, guest, name):
    display = rig.shipped(name)
    said = guest.sh("winstar-lcd test")
    top, bottom = display.text()
    assert f'"{top}"' in said and len(top) == 16
    assert f"{bottom[4:7]} {display.panel.rom}" in said


def test_pattern_on_one_row(rig, guest):
    display = rig.custom(WH1602A.sized(8, 1))
    guest.sh("winstar-lcd test")
    assert display.codes() == [b"ABDH\xe0\xe2\xe4."]


@GRAPHIC
def test_pattern_shows_swapped_halves(rig, guest, name):
    right = rig.shipped(name)
    guest.sh("winstar-lcd test")
    good, half = right.dots(), right.panel.width // 2
    rig.remove(right)
    assert all(good[0] + good[-1] + [row[0] & row[-1] for row in good])
    # R has a bar at the top, and L has none.
    assert (good[3][10], good[3][half + 10]) == (0, 1)

    wrong = swapped(rig, name, *(("cs1", "cs2") if name == "wg12864a"
                                 else ("e1", "e2")))
    guest.sh("winstar-lcd test")
    assert wrong.dots() == [row[half:] + row[:half] for row in good]


def test_pattern_shows_swapped_data_lines(rig, guest):
    def slope(display):
        guest.sh("winstar-lcd test")
        lower = display.dots()[33:63]
        rig.remove(display)
        return [y for x in range(1, 29) for y in range(30) if lower[y][x]]

    assert slope(rig.shipped("wg12864a")) == list(range(1, 29))
    kinked = slope(swapped(rig, "wg12864a", "d1", "d2"))
    assert kinked != sorted(kinked)


def test_print_pages_and_drops_escapes(rig, guest):
    display = rig.shipped("wh1602a")
    guest.upload("/tmp/text", "Schön bei 20 km und Sonne\r\nx\x1b[H".encode())
    with guest.opened("/dev/lcd"):
        guest.sh("winstar-lcd print /tmp/text >/dev/null 2>&1 & sleep 1")
        assert display.text() == ["Schön bei 20 km", "und Sonne"]
        guest.sleep(3)
        assert display.text() == ["x", ""]


@GRAPHIC
@pytest.mark.parametrize("depth", [1, 16, 32])
def test_print_draws_with_the_font(rig, guest, name, depth):
    display = rig.shipped(name)
    with guest.opened(display.node) as fd:
        mode = framebuffer.put_var(guest, fd, bits_per_pixel=depth)
    assert mode["bits_per_pixel"] == depth
    guest.upload("/tmp/text", "Cafe\u0301 au lait, or tea with 漢".encode())
    guest.sh("winstar-lcd print </tmp/text")
    # No wait here: the command returns only when the glass has it.
    before = display.state().chips[1].memory["ram"]
    assert display.dots() == drawn(display.panel,
                                   ["Café au lait, or tea", "with ?"])
    assert display.state().chips[1].memory["ram"] == before


def test_doctor_ends_with_the_contrast(rig, guest):
    assert "none is enabled" in finding(guest)
    rig.shipped("wg12864a")
    said = guest.sh("winstar-lcd doctor")
    assert "wg12864a is running" in said and "-4 V" in said


def test_doctor_names_the_holder_of_dev_lcd(rig, guest):
    rig.shipped("wh1602a")
    with guest.opened("/dev/lcd"):
        assert "held by agent (process 1)" in finding(guest)


@pytest.mark.fresh
def test_doctor_finds_an_early_echo(rig, guest):
    guest.sh("echo hello >/dev/lcd")
    rig.shipped("wh1602a")
    assert "ordinary file" in finding(guest)


@pytest.mark.fresh
def test_doctor_finds_the_module_unloaded_or_missing(rig, guest):
    guest.sh("rmmod winstar_st7032")
    rig.shipped("wo1602g")
    assert "modprobe winstar-st7032" in finding(guest)
    guest.sh("sed -i /st7032/d /lib/modules/*/modules.dep")
    assert "winstar-st7032 is missing for kernel" in finding(guest)


def test_doctor_names_the_owner_of_a_pin(rig, guest):
    pins = WIRING[rig.board]["wh1602a"]
    other = rig.plug(WG12864A, {})
    rig.load(other, overlay.compile_source(f"""&{{/}} {{ fan {{
        compatible = "regulator-fixed"; regulator-name = "fan";
        gpio = {overlay.gpio(rig.board, pins["rs"])}; }}; }};"""))
    assert not rig.shipped("wh1602a").lcd
    assert rig.log("auxdisplay")
    assert re.search(r"/fan has taken (GPIO 20|P8_07) \(rs-gpios",
                     finding(guest))


def test_doctor_explains_a_missing_acknowledge(rig, guest):
    assert rig.shipped("wo1602g", weak_ack=1).get("status") == "absent"
    assert rig.log("003e")
    said = finding(guest)
    assert "no acknowledge" in said and "wo1602g-i2c-gpio" in said


def test_doctor_repeats_any_other_reason(rig, guest):
    assert not rig.custom(WH1602A, "display-width-chars = <99>;").lcd
    assert rig.log("module0")
    assert "display-width-chars" in finding(guest)


def backpack_at(rig, address):
    pins = WIRING[rig.board]["pcf8574-lcd"] | dict(address=address)
    return rig.plug(PANELS["pcf8574-lcd"], pins)


def load_backpack(rig, display):
    rig.load(display, product.overlay(rig.board, "pcf8574-lcd").read_bytes())
    rig.log("0027|0x27|auxdisplay")


def test_doctor_finds_a_backpack_at_another_address(rig, guest):
    display = backpack_at(rig, 0x3f)
    load_backpack(rig, display)
    before = display.state().chips[0].memory
    said = finding(guest)
    assert "nothing answers at 0x27; something does at 0x3f" in said
    assert "'sudo winstar-lcd enable pcf8574-lcd --keep addr=0x3f'" in said
    assert display.state().chips[0].memory == before


@pytest.mark.machine(board="raspberrypi")
def test_doctor_notices_a_pinout_that_waits_for_a_reboot(rig, guest):
    rig.shipped("pcf8574-lcd")
    guest.sh("rm -rf /tmp/card; mkdir -p /tmp/card/boot/overlays;"
             "ln -s /sys /dev /tmp/card;"
             "touch /tmp/card/boot/overlays/pcf8574-lcd.dtbo")
    for words, status in (("", 0), (",pinout=mjkdz", 1), (",pin_bl=7", 1),
                          (",pinout=lcm1602", 1)):
        guest.upload("/tmp/card/boot/config.txt",
                     f"dtoverlay=pcf8574-lcd{words}\n".encode())
        result, said = guest.status("winstar-lcd -r/tmp/card doctor")
        assert result == said.count("with something else") == status, said


def test_doctor_finds_nothing_amiss_with_the_plate(rig, guest):
    rig.shipped("mcp23017-lcd")
    assert not re.search("buttons|pinout", guest.sh("winstar-lcd doctor"))


def test_the_verbs_know_an_oled(rig, guest):
    display = rig.shipped("weh001602a")
    assert "An OLED has no contrast" in guest.sh("winstar-lcd doctor")
    assert "tell the ROM" not in guest.sh("winstar-lcd test")
    assert "it takes: japanese, russian" in guest.sh(
        "! winstar-lcd set rom=western1 2>&1")
    guest.sh("winstar-lcd set rom=russian backlight=off")
    chip = display.settled().chips[0]
    assert (chip.table, chip.on) == (2, 0)


@pytest.mark.machine(board="beaglebone")
def test_doctor_reads_nothing_where_a_read_can_hang(rig, guest):
    """This adapter cannot send an address alone."""
    display = backpack_at(rig, 0x3e)
    load_backpack(rig, display)
    assert "a read can hang a display: 0x3e" in finding(guest)
    backpack_at(rig, 0x3f)
    assert "something does at 0x3f." in finding(guest)


def test_doctor_offers_pinouts_and_notices_a_lost_backpack(rig, guest):
    display = rig.shipped("pcf8574-lcd")
    display.write("Hello")
    said = guest.sh("winstar-lcd doctor")
    assert "--keep pinout=NAME" in said and "mjkdz" in said
    assert display.text()[0].startswith("Hello")
    display.inject("weak_ack", 1)
    assert "nothing answers at 0x27" in finding(guest)
    display.inject("weak_ack", 0)


@pytest.mark.machine(board="raspberrypi")
def test_enable_proposes_the_one_address_that_answers(rig, guest):
    data = "/tmp/card/usr/share/winstar-lcd/overlays/raspberrypi"
    guest.sh(f"rm -rf /tmp/card; mkdir -p {data} /tmp/card/boot;"
             f"touch {data}/pcf8574-lcd.dtbo /tmp/card/boot/config.txt;"
             "ln -s /sys /dev /tmp/card; modprobe i2c-dev")

    def enable(words=""):
        return guest.sh(f"winstar-lcd -r/tmp/card enable pcf8574 {words} 2>&1")

    assert "answer" not in enable()
    backpack_at(rig, 0x3f)
    # It answers too, but is known to be something else.
    rig.shipped("wo1602g")
    assert "enable pcf8574-lcd --keep addr=0x3f'" in enable()
    assert "answer" not in enable("addr=3f")
    backpack_at(rig, 0x20)
    assert "0x20, 0x3f answer" in enable("--replace")
    assert guest.get("/tmp/card/boot/config.txt") == "dtoverlay=pcf8574-lcd\n"
