# SPDX-License-Identifier: GPL-2.0-only
"""The overlays that the releases left on a card drive today's modules."""

import pytest

from lab import families, release
from lab.panels import PANELS, WIRING

FIRST = ["wh1602a", "wd-c1602q", "pcf8574-lcd", "wo1602g", "wo1602g-i2c-gpio",
         "wg12864a", "wg12232d"]
SECOND = [*FIRST, "mcp23008-lcd", "mcp23017-lcd"]
RELEASED = {"1.0.0": FIRST, "1.1.0": SECOND,
            "1.2.0": [*SECOND, "weh001602a", "aip31068"]}


@pytest.mark.many_writes
@pytest.mark.parametrize("name", sorted(set().union(*RELEASED.values())))
@pytest.mark.parametrize("machine", [
    dict(board="raspberrypi"), dict(board="beaglebone")],
    ids=lambda fields: fields["board"], indirect=True)
def test_a_released_overlay_drives_its_display(rig, name):
    """Releases that have the very same overlay are tried once."""
    overlays = {(release.overlays(version) / rig.board / f"{name}.dtbo"
                 ).read_bytes(): version
                for version in release.COMMITS if name in RELEASED[version]}
    for blob, version in overlays.items():
        print("The overlay of release", version)
        display = rig.plug(PANELS[name], WIRING[rig.board][name])
        rig.load(display, blob, "gpio-pcf857x", "i2c-gpio")
        if display.panel.rom:
            rig.guest.put("/dev/lcd", "\fHello, world 123\nsecond row")
            assert display.text() == ["Hello, world 123", "second row"]
        else:
            families.show(display)
        assert display.state().violations == {}
        rig.remove(display)
        rig.guest.sleep(2)  # until /dev/lcd is free again
