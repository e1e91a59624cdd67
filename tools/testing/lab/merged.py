# SPDX-License-Identifier: GPL-2.0-only
"""A board whose overlays were merged before the boot, as a boot loader does.

No display's driver is loaded at first, so the overlays may share pins.
"""

from dataclasses import dataclass
from pathlib import Path

from . import build
from .guest import Machine
from .host import run
from .panels import PANELS, WIRING
from .rig import Display, Rig

# The bus and the name of each module's device
DEVICES = {"wh1602a": ("platform", "auxdisplay"),
           "wd-c1602q": ("platform", "auxdisplay2"),
           "wo1602g": ("i2c", "*-003e"), "wg12864a": ("platform", "wg12864a"),
           "wg12232d": ("platform", "wg12232d")}


@dataclass(frozen=True)
class MergedMachine(Machine):
    overlays: tuple[str, ...] = ()

    def device_tree(self, scratch: Path) -> Path:
        tree = super().device_tree(scratch)
        for name in self.overlays:
            blob = build.overlays() / self.board / f"{name}.dtbo"
            if name == "wd-c1602q" and "wh1602a" in self.overlays:
                # As its parameter instance=2 would
                source = run(["dtc", "-q", "-Odts", blob])
                (scratch / "second.dts").write_text(
                    source.replace("auxdisplay", "auxdisplay2"))
                blob = scratch / "second.dtbo"
                run(["dtc", "-q", "-o", blob, scratch / "second.dts"])
            run(["fdtoverlay", "-i", tree, "-o", tree, blob])
        return tree

    def kernel_arguments(self) -> str:
        return f"{self.arguments} drivers= cryptomgr.notests"


class MergedRig(Rig):
    def in_turn(self, name: str) -> Display:
        """One of the machine's modules, until `remove`; repair is off."""
        display = self.plug(PANELS[name], WIRING[self.board][name])
        bus, device = DEVICES[name]
        self.guest.sh(f"""set -e; cd /sys/bus/{bus}; echo 0 >drivers_autoprobe
            modprobe winstar-{display.panel.driver}
            basename devices/{device} >drivers_probe""")
        display.lcd = self.probed(0.5)
        display.set("repair_interval_ms", 0)
        return display

    def unload(self, display: Display) -> None:
        driver, device = display.binding()
        self.guest.put(f"{driver}/unbind", device)
