# SPDX-License-Identifier: GPL-2.0-only
"""Each shipped overlay, from the device node to the glass."""

import re

import pytest

from lab import framebuffer as fb
from lab.panels import MODULES, PANELS, RELATIVES, WIRING

BOARDS = pytest.mark.parametrize(
    "machine", [dict(board=board) for board in WIRING], ids=list(WIRING),
    indirect=True)

# The pad of each line, as an offset from the first
PADS = {(1, 12): 0x30, (1, 13): 0x34, (1, 14): 0x38, (1, 15): 0x3c,
        (1, 16): 0x40, (1, 17): 0x44, (1, 18): 0x48, (1, 19): 0x4c,
        (2, 2): 0x90, (2, 3): 0x94, (2, 4): 0x98, (2, 5): 0x9c,
        (0, 30): 0x70, (0, 31): 0x74}
GPIO_MODE = 7


@pytest.mark.parametrize("name", PANELS)
@BOARDS
def test_what_is_written_is_on_the_glass(rig, name):
    display = rig.shipped(name, repair=True)
    if display.panel.rom:
        rig.guest.put("/dev/lcd", "Hello, world 123\nsecond row")
        assert display.text() == ["Hello, world 123", "second row"]
    else:
        picture = fb.noise(display.panel, 1)
        rig.guest.put("/dev/fb0", fb.pack(picture))
        assert display.dots() == picture
    assert display.get("repair_interval_ms") == "5000"
    assert display.state().violations == {}


@pytest.mark.machine(board="beaglebone")
@pytest.mark.parametrize("name", ["wh1602a", "wd-c1602q", "wg12864a",
                                  "wg12232d", "wo1602g-i2c-gpio"])
def test_beaglebone_pads_are_muxed(rig, name):
    display = rig.shipped(name)
    pads = "/sys/kernel/debug/pinctrl/*pinmux*"
    owned = re.findall(r"pin (\d+) .* function",
                       rig.guest.sh(f"cat {pads}/pinmux-pins"))
    values = dict(re.findall(r"pin (\d+) .* 5ff00\w+ (\w+)",
                             rig.guest.sh(f"cat {pads}/pins")))
    assert {4 * int(pad): int(values[pad], 16) & 7 for pad in owned} == {
        PADS[divmod(line, 32)]: GPIO_MODE
        for pin, line in display.pins.items() if pin != "address"}


@pytest.mark.parametrize("panel", MODULES + RELATIVES)
def test_modules_load_by_modalias(rig, guest, panel):
    guest.sh(f"rmmod winstar_{panel.driver}")
    display = rig.shipped(panel.name)
    assert not display.lcd
    guest.sh("for alias in $(cat /sys/bus/*/devices/*/modalias | grep ^of:);"
             "do modprobe -q $alias; done; ls /sys/class/winstar/lcd0")
    assert display.settled().chips[0].on
