# SPDX-License-Identifier: GPL-2.0-only
"""A running system on a scratch root, as far as the command looks at one."""

import functools
import tempfile
from pathlib import Path

from . import devicetree, fdt, overlay, product
from .host import run

# i2c_arm is a label of the Raspberry Pi's kernel, not of the mainline one.
PI = '#include "broadcom/%s.dts"\ni2c_arm: &i2c1 { };\n'
BONE = '#include "ti/omap/%s.dts"\n'
TREES = {"zero": PI % "bcm2835-rpi-zero",
         "pi3": PI % "bcm2837-rpi-3-b-plus",
         "pi4": PI % "bcm2711-rpi-4-b",
         "black": BONE % "am335x-boneblack",
         "green": BONE % "am335x-bonegreen",
         "wireless": BONE % "am335x-bonegreen-wireless"}
MODELS = {"Pi 3": "raspberrypi,3-model-b brcm,bcm2837",
          "Pi 4": "raspberrypi,4-model-b brcm,bcm2711",
          "Pi 5": "raspberrypi,5-model-b brcm,bcm2712",
          "BeagleBone AI": "beagle,am5729-beagleboneai ti,am5728",
          "Green Eco": "seeed,am335x-bone-green-eco ti,am33xx",
          "Black rev D": "beagle,am335x-bone-black-revd ti,am33xx",
          "PocketBeagle": "ti,am335x-pocketbeagle ti,am335x-bone ti,am33xx"}


@functools.cache
def _base(model: str) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        return devicetree.compile_tree(TREES[model],
                                       Path(scratch, "base.dtb")).read_bytes()


def identify(root: product.Root, model: str) -> None:
    """A board of which nothing is known but its name."""
    root.write("sys/firmware/devicetree/base/model", model + "\0")
    root.write("sys/firmware/devicetree/base/compatible",
               "".join(name + "\0" for name in MODELS[model].split()))


def with_text_display(directory: Path) -> product.Root:
    """A root that has only the attributes of a 16x4."""
    root = product.Root(directory)
    for name, value in {"columns": 16, "rows": 4, "node": "lcd",
                        "glyph_slots": 8, "message": "before"}.items():
        root.write(f"sys/class/winstar/lcd0/{name}", f"{value}\n")
    return root


def shown(root: product.Root) -> str:
    """What was last written to that display's message."""
    return (root.path / "sys/class/winstar/lcd0/message").read_bytes().decode()


class System:
    """The kernel's own tree of a board, with overlays and no drivers yet."""

    def __init__(self, root: product.Root, model: str,
                 *overlays: Path | str) -> None:
        self.root = root
        self.base = root.path / "sys/firmware/devicetree/base"
        blob = root.write("booted.dtb", _base(model))
        for addition in overlays:
            if isinstance(addition, str):
                addition = root.write("added.dtbo",
                                      overlay.compile_source(addition))
            run(["fdtoverlay", "-i", blob, "-o", blob, addition])
        self.tree = fdt.read(blob)
        for path, properties in self.tree.items():
            # Half of an AM335x's nodes, and none has a pin
            if "clock" in path:
                continue
            node = self.base / path.lstrip("/")
            node.mkdir(parents=True, exist_ok=True)
            (node / "name").write_text(node.name.partition("@")[0] + "\0")
            for name, value in properties.items():
                (node / name).write_bytes(value)

    def node(self, name: str) -> Path:
        """By its path or its label."""
        if not name.startswith("/"):
            name, = fdt.strings(self.tree["/__symbols__"][name])
        return self.base / name.lstrip("/")

    def bind(self, node: str, device: str) -> Path:
        directory = self.root.path / "sys/bus/platform/devices" / device
        (directory / "driver").mkdir(parents=True)
        (directory / "of_node").symlink_to(self.node(node))
        return directory

    def start(self, node: str = "/auxdisplay") -> Path:
        """Have a character display running; returns its class device."""
        lcd = self.root.path / "sys/class/winstar/lcd0"
        for name, value in dict(columns=16, rows=2, node="lcd").items():
            self.root.write(str(lcd / name), f"{value}\n")
        (lcd / "device").symlink_to(self.bind(node, self.node(node).name))
        return lcd

    def start_bus(self, node: str, number: int = 1) -> None:
        adapter = self.root.path / f"sys/bus/i2c/devices/i2c-{number}"
        adapter.mkdir(parents=True)
        (adapter / "of_node").symlink_to(self.node(node))

    def report(self, device: str, file: str, *lines: str) -> None:
        """One of pinctrl's files in debugfs."""
        self.root.write(f"sys/kernel/debug/pinctrl/{device}-pinctrl/{file}",
                        "\n".join(("A heading", *lines, "")))
