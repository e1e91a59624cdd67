# SPDX-License-Identifier: GPL-2.0-only
"""The overlays that the first release left on a card drive today's modules."""

import pytest

from lab import families, release
from lab.panels import PANELS, WIRING

RELEASED = ["wh1602a", "wd-c1602q", "pcf8574-lcd", "wo1602g",
            "wo1602g-i2c-gpio", "wg12864a", "wg12232d"]


@pytest.mark.many_writes
@pytest.mark.parametrize("name", RELEASED)
@pytest.mark.parametrize("machine", [
    dict(board="raspberrypi"), dict(board="beaglebone")],
    ids=lambda fields: fields["board"], indirect=True)
def test_a_released_overlay_drives_its_display(rig, name):
    display = rig.plug(PANELS[name], WIRING[rig.board][name])
    blob = (release.overlays() / rig.board / f"{name}.dtbo").read_bytes()
    rig.load(display, blob, "gpio-pcf857x", "i2c-gpio")
    if display.panel.rom:
        rig.guest.put("/dev/lcd", "\fHello, world 123\nsecond row")
        assert display.text() == ["Hello, world 123", "second row"]
    else:
        families.show(display)
    assert display.state().violations == {}
