# SPDX-License-Identifier: GPL-2.0-only
"""Picture files for the command, and what it makes of them."""

import io
import random
import subprocess
from pathlib import Path
from typing import Any

from PIL import Image, ImageOps

from . import debian, picture, product
from .panels import Panel
from .rig import Display


def art(width: int, height: int, seed: int = 1) -> Image.Image:
    """Black and white at random."""
    dice = random.Random(seed)
    return Image.frombytes("L", (width, height), bytes(
        255 * dice.getrandbits(1) for _ in range(width * height)))


def enlarged(image: Image.Image, factor: int) -> Image.Image:
    return image.resize((factor * image.width, factor * image.height),
                        Image.Resampling.NEAREST)


def saved(image: Image.Image, kind: str = "PNG", **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def animation(frames: list[Image.Image], **options: Any) -> bytes:
    return saved(frames[0], "GIF", save_all=True, append_images=frames[1:],
                 **options)


def ground(panel: Panel) -> int:
    """255 if the blank glass is brighter than its dots, else 0"""
    look = picture.LOOKS[panel.name]
    return 255 * (sum(look.ground) > sum(look.ink))


def centred(panel: Panel, image: Image.Image) -> Image.Image:
    glass = Image.new("L", (panel.width, panel.height), ground(panel))
    glass.paste(image, ((panel.width - image.width) // 2,
                        (panel.height - image.height) // 2))
    return glass


def seen(display: Display) -> Image.Image:
    """The glass, white where it looks bright."""
    panel = display.panel
    return Image.frombytes("L", (panel.width, panel.height), bytes(
        255 * dot ^ ground(panel) for row in display.dots() for dot in row))


def scanned(glass: Image.Image) -> str:
    """The text of its QR code. The bezel around the glass is dark."""
    debian.install(["zbar-tools"])
    return subprocess.run(
        ["zbarimg", "--quiet", "--nodbus", "--oneshot", "-Sbinary", "-"],
        input=saved(enlarged(ImageOps.expand(glass, 8), 4)),
        capture_output=True).stdout.decode()


class GraphicRoot(product.Root):
    """A root that has only the attributes of a display with bright dots."""

    def __init__(self, path: Path, size: tuple[int, int] = (128, 64)) -> None:
        super().__init__(path)
        self.size = size
        self.lcd = path / "sys/class/winstar/lcd0"
        self.write("sys/class/graphics/fb0/virtual_size", "%d,%d\n" % size)
        self.write(str(self.lcd / "node"), "fb0\n")
        for name in "alert", "greeting", "farewell":
            (self.lcd / f"{name}_picture").touch()
        (path / "etc").mkdir()

    def picture(self, name: str) -> Image.Image:
        """The greeting, the farewell or the alert."""
        data = (self.lcd / f"{name}_picture").read_bytes()
        dots = data.partition(b"\n")[2] if name == "alert" else data
        return Image.frombytes("1", self.size, dots, "raw", "1;R").convert("L")

    def draws(self, *words: str | Path, stdin: bytes = b"") -> Image.Image:
        """What show or image draws. Fails if it prints anything."""
        assert self.run(words[0], "--for=1", *words[1:], stdin=stdin) == ""
        return self.picture("alert")
