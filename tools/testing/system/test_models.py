# SPDX-License-Identifier: GPL-2.0-only
"""The models themselves: under other people's drivers, and rule by rule."""

import pytest

from lab import framebuffer as fb
from lab import overlay, stock
from lab.panels import (EXPANDER_WIRING, MCP23008, PCF8574, WEH001602A,
                        WG12232D, WG12864A, WH1602A, WO1602G)

pytestmark = pytest.mark.machine(kernel="plain")

RS, RW, E, E2, CS1, CS2, RES = (1 << n for n in (8, 9, 10, 11, 12, 13, 15))
SDA, SCL = 1 << 18, 1 << 19
DATA, CONTROL = 0xff, 0xff00
BUSY_FLAG = 0x80
GPPU, GPIO = 0x06, 0x09
US, MS = 1000, 1000000


@pytest.mark.parametrize("bits", [4, 8, 0])
def test_stock_hd44780_drives_the_model(rig, bits):
    display = stock.hd44780(rig, WH1602A.sized(20, 4), bits)
    if not bits:
        display.inject("zero")  # it takes the data lines while E is high
    rig.guest.put("/dev/lcd", "one\ntwo\n\x1b[LG0040e1f0404040400;\0\nfour")
    assert display.codes() == [b"one", b"two", b"\0", b"four"]
    assert display.cells()[2][0].glyph == (4, 14, 31, 4, 4, 4, 4, 0)


@pytest.mark.fresh
@pytest.mark.parametrize("busy, works", [(5 * US, True), (12 * US, False)])
def test_stock_ks0108_driver_needs_a_quick_chip(rig, busy, works):
    display = stock.agm1264k(rig, busy)
    picture = fb.noise(WG12864A, 1)
    rig.guest.put("/dev/fb0", fb.pack(picture))
    assert (display.dots() == fb.inverse(picture)) == works
    violations = display.state().violations
    if works:
        # At start-up it sends each chip 0xb0, and takes its pins with E high.
        assert violations == {"bad_instruction": 2, "address_hold": 2}
    else:
        assert violations["busy"] > 500
    rig.displays.clear()  # it cannot be removed safely
    rig.log("fb_agm1264k")


class Waveform:
    """Plays exact edges on a model that nothing else is wired to."""

    def __init__(self, rig, panel, wait=200 * MS, **settings):
        self.display = rig.plug(panel, {}, **settings)
        self.display.excused = set(self.display.state().rules)
        self.pins = RES
        self.set(wait, 0)

    def set(self, after, pins, driven=DATA):
        self.pins = pins | RES
        self.display.inject("play_pins", after, self.pins, CONTROL | driven)

    def write(self, byte, address=CS1, after=10 * MS):
        self.set(after, address | byte)
        self.set(US, address | byte | E)
        self.set(US, address | byte)

    def send(self, *data, gap=300 * MS):
        self.display.inject("play_start")
        for byte in data:
            self.display.inject("play_byte", gap, byte)

    def violations(self):
        return self.display.state().violations


def address_setup(wave, ns):
    wave.set(US, CS1 | RS)
    wave.set(ns, CS1 | RS | E)


def address_hold(wave, ns):
    wave.write(0, CS1 | RS)
    wave.set(ns, CS1)


def data_setup(wave, ns):
    wave.set(US, CS1 | RS)
    wave.set(US, CS1 | RS | E)
    wave.set(US, CS1 | RS | E | 1)
    wave.set(ns, CS1 | RS | 1)


def data_hold(wave, ns):
    wave.write(0, CS1 | RS)
    wave.set(ns, CS1 | RS | 1)


def enable_high(wave, ns):
    wave.set(US, CS1 | RS)
    wave.set(US, CS1 | RS | E)
    wave.set(ns, CS1 | RS)


def status_read(wave, high, low):
    wave.set(US, CS1 | RW, driven=0)
    wave.set(US, CS1 | RW | E, driven=0)
    wave.set(high, CS1 | RW, driven=0)
    wave.set(low, CS1 | RW | E, driven=0)


def enable_low(wave, ns):
    status_read(wave, 2 * US, ns)


def cycle(wave, ns):
    status_read(wave, 500, ns - 500)


def read_delay(wave, ns):
    status_read(wave, 2 * US, 2 * US)
    wave.display.inject("play_sense", ns)


def contention(wave, ns):
    status_read(wave, 2 * US, 2 * US)
    wave.set(US, CS1 | RW, driven=0)
    wave.set(ns, CS1 | RW)


def reset_pulse(wave, ns):
    wave.display.inject("play_pins", US, 0, CONTROL)
    wave.set(ns, 0)


LEAST = {
    WH1602A: {address_setup: 60, address_hold: 20, data_setup: 195,
              data_hold: 10, enable_high: 480, enable_low: 450, cycle: 1200,
              read_delay: 360, contention: 20},
    WG12864A: {address_setup: 140, address_hold: 10, data_setup: 200,
               data_hold: 10, enable_high: 450, enable_low: 450, cycle: 1000,
               read_delay: 320, contention: 20, reset_pulse: US},
    WG12232D: {address_setup: 40, address_hold: 20, data_setup: 160,
               data_hold: 20, enable_high: 200, cycle: 2000, read_delay: 180,
               contention: 120, reset_pulse: MS},
    WO1602G: {reset_pulse: 100 * US},
}


def assert_threshold(rig, panel, rule, least, play, **settings):
    for ns, expected in ((least, {}), (least - 1, {rule: 1})):
        wave = Waveform(rig, panel, **settings)
        play(wave, ns)
        assert wave.violations() == expected, f"at {ns} ns"


@pytest.mark.parametrize("panel, play, least", [
    pytest.param(panel, play, least, id=f"{panel.model}-{play.__name__}")
    for panel, rules in LEAST.items() for play, least in rules.items()])
def test_bus_rule_fires_one_nanosecond_early(rig, panel, play, least):
    assert_threshold(rig, panel, play.__name__, least, play)


@pytest.mark.parametrize("panel, earlier, first, address, least", [
    (WH1602A, 0, 0x38, 0, 4100 * US), (WH1602A, 1, 0x38, 0, 100 * US),
    (WH1602A, 2, 0x06, 0, 55500), (WH1602A, 2, 0x41, RS, 61200),
    (WH1602A, 2, 0x01, 0, 2180 * US), (WH1602A, 2, 0x02, 0, 2180 * US),
    (WG12864A, 0, 0x3f, 0, 19 * US), (WG12864A, 0, 0x55, RS, 19 * US),
    (WG12232D, 0, 0xe2, 0, 2 * MS)])
def test_a_write_to_a_busy_chip_is_lost(rig, panel, earlier, first, address,
                                        least):
    """The time is to E's rise; the KS0108 has until its fall, 1 us later."""
    def play(wave, ns):
        for _ in range(earlier):
            wave.write(0x38)
        wave.write(first, CS1 | address)
        before = wave.display.state().chips[0].memory["ram"]
        wave.write(0x5a, CS1 | RS, after=ns - US)
        lost = wave.display.state().chips[0].memory["ram"] == before
        assert lost == (ns < least)

    assert_threshold(rig, panel, "busy", least, play)


@pytest.mark.parametrize("first, least", [(0x06, 28600), (0x01, 1172 * US)])
def test_the_st7032_can_be_overrun(rig, first, least):
    def play(wave, ns):
        wave.send(0x00, first)
        wave.display.inject("play_byte", ns, 0x06)

    assert_threshold(rig, WO1602G, "busy", least, play)


@pytest.mark.parametrize("panel, least", [
    (WH1602A, 40 * MS), (WG12864A, 10 * MS), (WG12232D, 100 * MS),
    (WO1602G, 40 * MS)], ids=lambda value: getattr(value, "model", ""))
def test_a_chip_needs_time_after_power(rig, panel, least):
    def play(wave, ns):
        if panel is WO1602G:
            wave.send(0x40, gap=0)
            wave.display.inject("play_byte", ns, 0x41)
        else:
            wave.write(0x41, CS1 | RS, after=ns - 2 * US)

    assert_threshold(rig, panel, "not_ready", least, play, wait=0)


def test_the_follower_needs_time(rig):
    def play(wave, ns):
        wave.send(0x00, 0x39, 0x6c)
        wave.display.inject("play_byte", ns, 0x0c)

    assert_threshold(rig, WO1602G, "follower", 200 * MS, play)


@pytest.mark.parametrize("data, millivolts, expected", [
    ([0x00, 0x39, 0x54], 3500, {}),
    ([0x00, 0x39, 0x54], 3501, {"booster": 1}),
    ([0x00, 0x38, 0x54], 5000, {}),
    ([0x00, 0x3a], 3300, {"bad_instruction": 1}),
    ([0x00, 0x3c], 3300, {"bad_instruction": 1}),
    ([0x01], 3300, {"bad_instruction": 1}),
    ([0x80, 0x38, 0x80, 0xa8, 0x40, 0x41], 3300, {"bad_address": 1})])
def test_what_the_st7032_forbids(rig, data, millivolts, expected):
    wave = Waveform(rig, WO1602G, millivolts=millivolts)
    wave.send(*data)
    assert wave.violations() == expected


def test_the_sed1520_s_column_stops(rig):
    wave = Waveform(rig, WG12232D)
    wave.write(0x4f)
    wave.write(0x55, RS)
    assert wave.violations() == {}
    wave.write(0x55, RS)
    assert wave.violations() == {"bad_address": 1}


def test_two_chips_may_not_be_read_together(rig):
    wave = Waveform(rig, WG12864A)
    wave.set(US, CS1 | CS2 | RW, driven=0)
    wave.set(US, CS1 | CS2 | RW | E, driven=0)
    assert wave.violations() == {"contention": 1}


def test_an_expander_is_not_rated_for_400_khz(rig):
    display = rig.custom(WH1602A, bits=0, hertz=400000)
    display.excused = {"i2c_clock"}
    assert display.state().rules["i2c_clock"] > 0


def test_a_bit_banged_clock_may_be_too_quick(rig):
    def play(wave, ns):
        for after, level in ((MS, SCL), (MS, 0), (MS, SCL), (US, 0),
                             (ns - US, SCL)):
            wave.display.inject("play_pins", after, level, SDA | SCL)

    assert_threshold(rig, WO1602G, "i2c_clock", 2500, play)


@pytest.mark.parametrize("glitch, spoil, mend", [
    ("wrong_lines", 0x30, 0x38), ("dark", 0x0a, 0x0e),
    ("wrong_picture", 0x18, 0x1c), ("cursor_misplaced", 0x81, 0x80),
    ("cursor_hidden", 0x0c, 0x0e)])
def test_the_monitor_times_each_glitch(rig, glitch, spoil, mend):
    wave = Waveform(rig, WH1602A)
    for byte in (0x38, 0x38, 0x0e):
        wave.write(byte)
    wave.display.inject("watch")
    for byte in (spoil, mend):
        wave.write(byte)
    assert wave.display.state().glitches == {glitch: 10 * MS + 2 * US}


def test_the_monitor_sees_a_glyph_and_a_dot(rig):
    for panel, setup in ((WH1602A, [0x38, 0x38, 0x0c, 0x40]),
                         (WG12864A, [0x3f]), (WG12232D, [0xaf])):
        wave = Waveform(rig, panel)
        for byte in setup:
            wave.write(byte)
        wave.display.inject("watch")
        for byte in (0x15, 0x0a):
            wave.write(byte, CS1 | RS)
        assert set(wave.display.state().glitches) == {"wrong_picture"}


@pytest.mark.parametrize("instructions, lines", [
    ([0x30, 0x38], 2), ([0x30, 0x80, 0x38], 1), ([0x30, 0x80, 0x28], 2)])
def test_the_datasheet_s_rule_on_n_and_f(rig, instructions, lines):
    wave = Waveform(rig, WH1602A, fixed_lines=1)
    for byte in instructions:
        wave.write(byte)
    assert wave.display.state().chips[0].lines == lines


def test_ram_wakes_as_garbage(rig):
    for panel in (WH1602A, WO1602G, WG12864A, WG12232D):
        ram = rig.plug(panel, {}).state().chips[0].memory["ram"]
        assert len(set(ram)) > 50


@pytest.mark.parametrize("family, instruction", [
    (WH1602A, 0x38), (WEH001602A, 0x01), (WG12864A, 0x3f), (WG12232D, 0xe2)])
def test_the_busy_flag_clears_while_e_stays_high(rig, family, instruction):
    wave = Waveform(rig, family, wait=600 * MS)
    wave.write(instruction)
    wave.set(US, CS1 | RW, driven=0)
    wave.set(US, CS1 | RW | E, driven=0)
    for after, flag in ((US, BUSY_FLAG), (20 * MS, 0)):
        wave.display.inject("play_sense", after)
        assert wave.display.state().sensed & BUSY_FLAG == flag
    assert wave.violations() == {}


class BareExpander:
    """A backpack with no driver, used through BusyBox's I2C tools."""

    def __init__(self, rig, panel, bit_banged=False):
        self.guest = rig.guest
        pins = rig.free_pins(panel, extra=["light"])
        adapter = f"i2c-{pins['bus']}"
        if bit_banged:
            pins = EXPANDER_WIRING[panel.expander] | dict(sda=0, scl=1)
            adapter = "bit-banged"
        self.display = rig.plug(panel, pins)
        if bit_banged:
            rig.load(self.display, overlay.compile_source("&{/} { %s };" % (
                overlay.i2c_gpio(rig.board, adapter, pins))), "i2c-gpio")
        self.address = pins["address"]
        self.bus = self.guest.sh(
            f"modprobe i2c-dev; basename /sys/devices/platform/{adapter}/i2c-*"
        ).strip().removeprefix("i2c-")

    def transfer(self, *written, read=0):
        said = self.guest.sh(" ".join([
            f"i2ctransfer -y {self.bus} w{len(written)}@{self.address}",
            *map(str, written), f"r{read}" if read else ""]))
        return [int(byte, 16) for byte in said.split()]


def test_an_mcp230xx_input_obeys_its_pull_up(rig):
    expander = BareExpander(rig, MCP23008)
    unconnected, enable, light = 1 << 0, 1 << 2, 1 << 7
    pins = unconnected | enable | light
    assert expander.transfer(GPIO, read=1)[0] & pins == 0
    expander.transfer(GPPU, pins)
    assert expander.transfer(GPIO, read=1)[0] & pins == unconnected | enable
    assert not expander.display.state().light


@pytest.mark.parametrize("bit_banged", [False, True])
def test_a_pcf8574_reads_its_light_line_low_while_it_is_lit(rig, bit_banged):
    expander = BareExpander(rig, PCF8574, bit_banged)
    light = 0x08
    expander.transfer(0xfb)  # E falls first, and then R/W
    assert expander.transfer(0xa1 | light, read=2) == [0xa1, 0xa1]
    assert expander.display.state().light


def test_a_read_on_a_bit_banged_bus_steps_through_the_registers(rig):
    expander = BareExpander(rig, MCP23008, bit_banged=True)
    expander.transfer(0x01, 0x5a, 0x81, 0x3c)
    assert expander.transfer(0x00, read=4) == [0xff, 0x5a, 0x81, 0x3c]


@pytest.mark.parametrize("machine, quick", [
    (dict(board="raspberrypi"), True), (dict(board="raspberrypi5"), True),
    (dict(board="beaglebone"), False)], indirect=["machine"],
    ids=["raspberrypi", "raspberrypi5", "beaglebone"])
def test_which_adapters_have_the_quick_command(rig, guest, quick):
    expander = BareExpander(rig, PCF8574)
    _, said = guest.status(f"i2cdetect -y -q {expander.bus} 0x26 0x27")
    assert ("-- 27" in said) == quick, said
