# SPDX-License-Identifier: GPL-2.0-only
"""A board whose overlays were merged before the boot, as a boot loader does.

No display's driver is loaded at first, so the overlays may share pins.
"""

from dataclasses import dataclass
from pathlib import Path

from . import build
from .guest import Guest, Machine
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
    def _plug_shipped(self, name: str) -> Display:
        return self.plug(PANELS[name], WIRING[self.board][name])

    def only(self, name: str) -> Display:
        """The machine's one display, and whatever else its overlay has."""
        display = self._plug_shipped(name)
        self.guest.sh(f"modprobe -a evdev winstar-{display.panel.driver}")
        return self._found(display)

    def in_turn(self, name: str) -> Display:
        """One of the machine's modules, until `remove`; repair is off."""
        display = self._plug_shipped(name)
        bus, device = DEVICES[name]
        self.guest.sh(f"""set -e; cd /sys/bus/{bus}; echo 0 >drivers_autoprobe
            modprobe winstar-{display.panel.driver}
            basename devices/{device} >drivers_probe""")
        self._found(display).set("repair_interval_ms", 0)
        return display

    def _found(self, display: Display) -> Display:
        display.lcd = self.probed(1 if display.panel.is_oled else 0.5)
        return display

    def unload(self, display: Display) -> None:
        driver, device = display.binding()
        self.guest.put(f"{driver}/unbind", device)


def mount_host(guest: Guest) -> None:
    guest.status("modprobe -a virtio_mmio 9pnet_virtio 9p")  # if not built in
    guest.sh("mount -t 9p -o trans=virtio host /host")
