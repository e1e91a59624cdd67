# SPDX-License-Identifier: GPL-2.0-only
"""The backlights of AiP31068 modules, under the kernel's own LED drivers."""

from dataclasses import dataclass

import pytest

from lab import product
from lab.debian_kernel import for_people
from lab.guest import Guest, Machine
from lab.host import run
from lab.panels import AIP31068, WIRING
from lab.rig import Rig

# The register of each colour, as the vendors' libraries have it
RGB = dict(red=4, green=3, blue=2)


def is_lit(registers, driver):
    """By a PCA9633's LEDOUT, or an SN3193's LED control and shutdown bits"""
    if driver == "pca963x":
        return bool(registers[8])
    return bool(registers[0x1d]) and not registers[0] & 1


@dataclass(frozen=True)
class Enabled(Machine):
    overlay: str = ""

    def device_tree(self, scratch):
        tree = super().device_tree(scratch)
        run(["fdtoverlay", "-i", tree, "-o", tree, self.overlay])
        return tree


@pytest.mark.parametrize("module, address, driver, registers", [
    ("grove_rgb", 0x62, "pca963x", RGB), ("dfrobot_rgb", 0x60, "pca963x", RGB),
    ("waveshare", 0x6b, "is31fl319x", dict(white=4))])
def test_it_is_lit_from_boot(tmp_path, module, address, driver, registers):
    root = product.Root(tmp_path, "beaglebone")
    root.run("enable", "aip31068", f"light={module}")
    machine = Enabled(for_people(), "beaglebone", shift=None, overlay=str(
        root.path / "boot/winstar-lcd/aip31068.dtbo"))
    with Guest(machine) as guest:
        display = Rig(guest).plug(AIP31068, WIRING["beaglebone"]["aip31068"],
                                  aux_address=address)
        guest.sh(f"modprobe -a ledtrig-default-on leds-{driver}")
        assert guest.sh("cd /sys/class/leds; cat *:backlight/brightness"
                        ).split() == ["255"] * len(registers)
        for level, (colour, register) in enumerate(registers.items(), 40):
            guest.put(f"/sys/class/leds/{colour}:backlight/brightness",
                      str(level))
            assert display.settled().memory["aux"][register] == level

        for level in 0, 1:
            guest.put("/sys/class/backlight/lcd0/brightness", str(level))
            for colour in registers:
                assert guest.get(f"/sys/class/leds/{colour}:backlight/"
                                 "brightness") != "0\n"
            assert is_lit(display.settled().memory["aux"], driver) == level
