# SPDX-License-Identifier: GPL-2.0-only
"""What an image gets from us: kernel options, an init script, settings."""

import re

import pytest

from lab import image, installed, kernels
from lab.guest import Guest
from lab.host import ROOT, run
from lab.merged import MergedMachine
from lab.panels import PANELS, WIRING
from lab.rig import Rig
from lab.screen import expect

PACKAGING = ROOT / "tools/packaging"
SCRIPT = "/etc/init.d/winstar-lcd"


@pytest.mark.parametrize("series", ["6.1", "6.12", "newest"])
def test_the_options_are_enough_on_the_smallest_kernel(tmp_path, series):
    make = ["make", "-C", kernels.source(series), f"O={tmp_path}",
            *kernels.KERNELS["plain"].toolchain]
    wanted = (PACKAGING / "winstar-lcd.cfg").read_text()
    run([*make, "tinyconfig"])
    with (tmp_path / ".config").open("a") as config:
        config.write(f"CONFIG_MODULES=y\n{wanted}")
    run([*make, "olddefconfig"])

    dropped = (set(re.findall(r"^CONFIG_.*", wanted, re.M))
               - set((tmp_path / ".config").read_text().splitlines()))
    # Before Linux 6.6, every framebuffer has its device file.
    assert dropped == ({"CONFIG_FB_DEVICE=y"} if series == "6.1" else set())
    # Kbuild stops at any option that the modules lack.
    run(["make", "-f", tmp_path / ".config", "-f", ROOT / "Kbuild",
         "--eval=nothing:", "nothing"])


def test_the_init_script_starts_a_display():
    name = "wo1602g-i2c-gpio"
    machine = MergedMachine(kernels.KERNELS["plain"], overlays=(name,))
    with Guest(machine) as guest:
        display = Rig(guest).plug(PANELS[name], WIRING["raspberrypi"][name])
        display.lcd = "lcd0"
        installed.command(guest)
        installed.put(guest, SCRIPT,
                      (PACKAGING / "winstar-lcd.init").read_bytes())
        guest.sh("hostname product")

        assert guest.sh(f"{SCRIPT} start") == "Starting winstar-lcd: OK\n"
        guest.sleep(1)
        expect(display, "product")
        guest.sh(f"{SCRIPT} stop; su owner -c 'winstar-lcd show Hello'")
        expect(display, "Hello")

        guest.sh("echo contrast = 99 >/etc/winstar-lcd.conf")
        status, said = guest.status(f"{SCRIPT} restart")
        assert status == 1 and said.endswith("0 to 63\nFAIL\n")


def test_settings_are_saved_from_outside(tmp_path):
    (tmp_path / "root/etc").mkdir(parents=True)
    commands, = image.printed("Settings in an image")
    run(image.as_printed(commands.replace("build/", f"{tmp_path}/"),
                         ROOT=tmp_path / "root", BUILD=tmp_path))
    assert (tmp_path / "root/etc/winstar-lcd.conf").read_text().endswith(
        "greeting = Starting...\nconsole = off\n")
