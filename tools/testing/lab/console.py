# SPDX-License-Identifier: GPL-2.0-only
"""Console fonts, and what text set in them should look like."""

import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from fonts import art

from . import kernels
from .glass import Dots
from .guest import Guest
from .host import ROOT, run
from .panels import Panel

HIDE_CURSOR = "\x1b[?25l"


@dataclass(frozen=True)
class Font:
    width: int
    height: int
    glyphs: dict[str, list[int]]

    def grid(self, panel: Panel) -> tuple[int, int]:
        return panel.width // self.width, panel.height // self.height

    def set(self, panel: Panel, lines: list[str]) -> Dots:
        dots = [[0] * panel.width for _ in range(panel.height)]
        for row, line in enumerate(lines):
            for column, letter in enumerate(line):
                left = column * self.width
                for y, bits in enumerate(self.glyphs[letter]):
                    dots[row * self.height + y][left:left + self.width] = [
                        int(bit) for bit in f"{bits:0{self.width}b}"]
        return dots


def built_in(kernel: kernels.Kernel) -> Font:
    """The kernel's 8x8 font, read from its source."""
    text = (kernels.source(kernel.series) / "lib/fonts/font_8x8.c").read_text()
    rows = [int(row, 16) for row in re.findall(r"^\t0x(..),", text, re.M)]
    return Font(8, 8, {chr(code): rows[8 * code:][:8] for code in range(128)})


def ours(name: str) -> Font:
    width, height = map(int, name.split("x"))
    return Font(width, height, art.load(ROOT / f"tools/fonts/{name}.txt"))


def upload_psf(guest: Guest, name: str, path: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        psf = Path(scratch, "font.psf")
        run([sys.executable, ROOT / "tools/fonts/mkpsf.py",
             ROOT / f"tools/fonts/{name}.txt", psf])
        guest.upload(path, psf.read_bytes())


def load(guest: Guest, name: str) -> Font:
    upload_psf(guest, name, "/tmp/font.psf")
    guest.sh("setfont -C /dev/tty1 /tmp/font.psf")
    return ours(name)
