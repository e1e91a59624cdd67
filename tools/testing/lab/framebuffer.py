# SPDX-License-Identifier: GPL-2.0-only
"""fbdev's structures and pixel formats, as a program in the guest has them."""

import random
import struct

from .glass import Dots
from .guest import Guest
from .panels import Panel

GET_VAR, PUT_VAR, GET_FIX, PAN, BLANK = 0x4600, 0x4601, 0x4602, 0x4606, 0x4611
VAR_FIELDS = ["xres", "yres", "xres_virtual", "yres_virtual", "xoffset",
              "yoffset", "bits_per_pixel", "grayscale",
              *(f"{colour}_{part}"
                for colour in ("red", "green", "blue", "transp")
                for part in ("offset", "length", "msb_right")),
              "nonstd", "activate", "height", "width",
              *(f"timing{i}" for i in range(16))]
VAR = struct.Struct(f"<{len(VAR_FIELDS)}I")


def get_var(guest: Guest, fd: int) -> dict[str, int]:
    reply = guest.ioctl(fd, GET_VAR, bytes(VAR.size))
    return dict(zip(VAR_FIELDS, VAR.unpack(reply)))


def put_var(guest: Guest, fd: int, **changes: int) -> dict[str, int]:
    """Ask for a mode, and return what the driver made of it."""
    request = VAR.pack(*(get_var(guest, fd) | changes).values())
    return dict(zip(VAR_FIELDS, VAR.unpack(guest.ioctl(fd, PUT_VAR, request))))


def get_fix(guest: Guest, fd: int) -> dict[str, int]:
    long = "Q" if guest.machine.kernel.arch.kernel == "arm64" else "I"
    values = struct.unpack_from(f"<16x{long}4I3H2xI",
                                guest.ioctl(fd, GET_FIX, bytes(80)))
    return dict(zip(["smem_start", "smem_len", "type", "type_aux", "visual",
                     "xpanstep", "ypanstep", "ywrapstep", "line_length"],
                    values))


def pack(dots: Dots, bpp: int = 16) -> bytes:
    """White for a driven dot, black for the others."""
    if bpp == 1:
        return b"".join(sum(dot << x for x, dot in enumerate(row))
                        .to_bytes((len(row) + 7) // 8, "little")
                        for row in dots)
    pixels = [bytes(bpp // 8), b"\xff" * (bpp // 8)]
    return b"".join(pixels[dot] for row in dots for dot in row)


def filled(panel: Panel, dot: int = 0) -> Dots:
    return [[dot] * panel.width for _ in range(panel.height)]


def noise(panel: Panel, seed: int) -> Dots:
    dice = random.Random(seed)
    return [[dice.getrandbits(1) for _ in range(panel.width)]
            for _ in range(panel.height)]


def inverse(dots: Dots) -> Dots:
    return [[1 - dot for dot in row] for row in dots]
