# SPDX-License-Identifier: GPL-2.0-only
"""The AiP31068, which has the ST7032's framing and the HD44780's timing."""

import pytest

from lab import families, installed
from lab.panels import AIP31068, WO1602G


@pytest.mark.parametrize("hertz, transfers", [
    (100000, 2), (145000, 2), (146000, 1), (290000, 1), (291000, 34),
    (400000, 34)])
def test_it_is_right_at_any_speed(rig, guest, hertz, transfers):
    display = rig.custom(AIP31068, hertz=hertz)
    display.set("busy_us", 62)
    families.show(display)
    display.write("\f\x1b[Lc")
    display.set("message", "#" * 16 + "\n" + "#" * 16)
    display.zero()
    display.set("message", "a" * 16 + "\n" + "b" * 16)
    assert display.text() == ["a" * 16, "b" * 16]
    assert display.state().transfers == transfers


def test_a_20x4(rig):
    families.show(rig.custom(AIP31068.sized(20, 4)))


def test_the_st7032_s_driver_is_too_quick_for_it(rig):
    display = rig.custom(AIP31068, f'compatible = "{WO1602G.compatible}";',
                         hertz=400000)
    display.excused = set(display.state().rules)
    assert "busy" in display.settled().violations


def test_a_read_hangs_it_until_its_power_is_cut(rig, guest):
    display = rig.custom(AIP31068, repair=True)
    display.excused = {"read"}
    drawn = families.show(display)
    guest.status("modprobe i2c-dev; i2cget -fy $(basename $(dirname $(realpath"
                 f" {display.path('device')})) | cut -c5-) 0x3e")
    guest.sleep(6)
    assert display.get("status") == "failing"
    display.inject("supply", 0)
    display.inject("supply", 1)
    guest.sleep(1)
    assert families.is_shown(display, drawn) and rig.log("cannot reach")


def test_the_command_never_reads_it_and_knows_its_settings(rig, guest):
    display = rig.shipped("aip31068")
    installed.command(guest)
    guest.sh("modprobe i2c-dev")
    assert "aip31068 is running" in guest.sh("winstar-lcd doctor; true")
    for name in ("contrast", "icons"):
        assert f"aip31068 has no setting '{name}'" in guest.sh(
            f"! winstar-lcd set {name}=1 2>&1")
    families.show(display)
