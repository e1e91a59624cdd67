# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's own wires, recorded and given to `make replay`."""

import os
import struct
import subprocess

import pytest

from lab import capture, debian, families, glass, replay
from lab.host import ROOT, environment
from lab.panels import (AIP31068, BACKPACK, EXPANDER, MCP23008, MCP23017,
                        MODEL_PINS, PCF8574, WEH001602A, WG12232D, WG12864A,
                        WH1602A, WO1602G)
from lab.rig import SIM

pytestmark = pytest.mark.machine(kernel="plain")
MJKDZ = BACKPACK | {pin: EXPANDER + bit for bit, pin in enumerate(
    ["d4", "d5", "d6", "d7", "e1", "rw", "rs", "light"])}


def record(display, repair=True):
    """A new picture and a repair, on a module that is already running."""
    guest = display.guest
    families.show(display, 1)
    display.inject("record")
    if repair:
        families.draw(display, 2)
        display.set("busy_us", display.get("busy_us"))
    else:
        display.write("\f" + "#" * 16 + "\n" + "%" * 16)
    guest.sleep(0.45)
    display.state()  # which plays the edges that are queued
    with guest.opened(f"{SIM}/recording", os.O_RDONLY) as fd:
        count, = struct.unpack("<q", guest.read(fd, 8))
        data = b""
        while len(data) < 16 * count:
            data += guest.read(fd)
    return list(struct.iter_unpack("<2q", data[:16 * count]))


def save(path, display, samples, period=10):
    """As an analyser with that period would."""
    pins = ["sda", "scl"] if "address" in display.pins else list(display.pins)
    unit = min(period, 100)
    levels = {(time - samples[0][0]) // period * period // unit: level
              for time, level in samples}
    path.write_text("\n".join([
        f"$timescale {unit} ns $end",
        *(f"$var wire 1 {chr(65 + n)} {pin.upper()} $end"
          for n, pin in enumerate(pins)), "$enddefinitions $end",
        *(f"#{tick} " + " ".join(
            f"{level >> MODEL_PINS.index(pin) & 1}{chr(65 + n)}"
            for n, pin in enumerate(pins)) for tick, level in levels.items()),
        f"#{max(levels) + 10}\n"]))
    return path


def play(path, display, **options):
    panel = display.panel
    return replay.report(path, dict(
        DISPLAY_MODULE=panel.name.removesuffix("-i2c-gpio"),
        DISPLAY_SIZE=f"{panel.width}x{panel.height}", **options))


def same_glass(display, result):
    look = glass.cells if display.panel.rom else glass.dots
    return (look(display.panel, result.state)
            == look(display.panel, display.state()))


@pytest.mark.parametrize("panel, bits", [
    (WH1602A, 4), (WH1602A, 8), (WH1602A.sized(40, 4, 2), 4), (WG12864A, 8),
    (WG12232D, 8), (WO1602G, 4), (PCF8574, 4), (MCP23008, 4), (MCP23017, 4),
    (WEH001602A, 4), (AIP31068, 4)])
def test_a_capture_gives_the_same_glass(rig, tmp_path, panel, bits):
    display = rig.custom(panel, bits=bits)
    path = save(tmp_path / "wires.vcd", display, record(display),
                100 if "address" in display.pins else 10)
    result, text = play(path, display)
    assert same_glass(display, result)
    assert "No rule is seen to be broken" in text


def test_a_bit_banged_bus(rig, tmp_path):
    display = rig.shipped("wo1602g-i2c-gpio")
    result, text = play(save(tmp_path / "wires.vcd", display, record(display),
                             100), display)
    assert same_glass(display, result)
    assert "No rule" in text and "not acknowledged" not in text


def test_another_pinout_and_address(rig, tmp_path):
    display = rig.custom(PCF8574, pins=MJKDZ | dict(bus=1, address=0x3f))
    path = save(tmp_path / "wires.vcd", display, record(display), 100)
    assert not same_glass(display, play(path, display)[0])
    result, text = play(path, display, SIGNALS="rs=P6 rw=P5 e=P4 db4=P0 "
                        "db5=P1 db6=P2 db7=P3")
    assert same_glass(display, result) and "address 0x3f" in text


def test_a_host_that_reads_the_flag_of_a_quick_chip(rig, tmp_path):
    display = rig.custom(WH1602A, "winstar,read-back;", extra=["rw"],
                         busy=10000)
    result, text = play(save(tmp_path / "wires.vcd", display,
                             record(display)), display)
    assert result.state.writes > 30 and result.state.reads > 100
    assert "No rule" in text


@pytest.mark.parametrize("panel", [WH1602A, PCF8574])
def test_a_capture_may_begin_anywhere(rig, tmp_path, panel):
    display = rig.custom(panel)
    samples = record(display, repair=False)
    for start in range(5, 60, 11):
        _, text = play(save(tmp_path / "wires.vcd", display, samples[start:],
                            100), display)
        assert "│ " + "%" * 16 in text and "No rule" in text, start


def test_a_wait_that_is_too_short_is_named_with_its_time(rig, tmp_path):
    display = rig.custom(WH1602A, "winstar,busy-time-us = <40>;", busy=38000)
    samples = record(display)
    result, text = play(save(tmp_path / "wires.vcd", display, samples),
                        display)
    assert same_glass(display, result)
    assert set(result.state.violations) == {"busy"}
    time, early = result.events["busy"][0]
    assert f"{time / 1e9:.7f} s  the wait for a busy chip" in text
    assert 0 < early < 62000 - 40000
    assert any(abs(at - samples[0][0] - time) < 10 for at, _ in samples)


def test_slow_sampling_reports_no_violation(rig, tmp_path):
    display = rig.custom(WH1602A)
    result, text = play(save(tmp_path / "wires.vcd", display, record(display),
                             1250), display)
    assert same_glass(display, result) and "No rule" in text
    assert "A sample every 1.35 µs is too slow to judge" in text
    assert "the time for which E is high" in text


def test_through_make_from_a_sigrok_session(rig, tmp_path):
    debian.install(capture.PACKAGES)
    display = rig.custom(WH1602A)
    vcd = save(tmp_path / "wires.vcd", display, record(display), 100)
    session = tmp_path / "it's $(my) `capture`.sr"
    subprocess.run(["sigrok-cli", "-i", vcd, "-o", session], check=True)
    said = subprocess.run(
        ["make", "-s", "replay", f"CAPTURE={session}",
         "DISPLAY_MODULE=WH1602A"],
        cwd=ROOT, env=environment(), capture_output=True, text=True)
    assert said.returncode == 0, said.stderr
    assert display.text()[1] in said.stdout and "⠀" in said.stdout
