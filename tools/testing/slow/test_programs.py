# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own builds of fbdev programs, unmodified, on both displays."""

import io

import pytest
from PIL import Image

from lab import console, programs
from lab import framebuffer as fb
from lab.panels import WG12232D, WG12864A

LUMA = """
from luma.core.device import linux_framebuffer
from luma.core.framebuffer import full_frame
from PIL import Image
# Its default cuts the picture into four columns, and 122 does not divide.
device = linux_framebuffer("/dev/fb0", framebuffer=full_frame())
device.persist = True
device.display(Image.open("/tmp/picture.png").convert("RGB"))
"""

pytestmark = [pytest.mark.parametrize("panel", [WG12864A, WG12232D]),
              pytest.mark.usefixtures("debian_root")]


@pytest.fixture
def machine():
    return programs.machine()


@pytest.fixture
def debian_root(guest):
    programs.mount(guest)


@pytest.fixture
def display(rig, guest, panel):
    display = rig.shipped(panel.name)
    guest.sh(r"setfont -C /dev/tty1 -R; printf '\033c' > /dev/tty1")
    return display


@pytest.fixture
def picture(guest, display, panel):
    dots = fb.noise(panel, 7)
    png = io.BytesIO()
    Image.frombytes("L", (panel.width, panel.height), bytes(
        255 * dot for row in dots for dot in row)).save(png, "PNG")
    guest.upload("/tmp/picture.png", png.getvalue())
    return dots


def test_fbset_and_fbcat(guest, display, panel, picture):
    for bpp in (1, 32, 16):
        programs.sh(guest, f"/bin/fbset -fb /dev/fb0 -depth {bpp}")
        size = f"{panel.width} {panel.height}"
        assert f"geometry {size} {size} {bpp}" in programs.sh(
            guest, "/bin/fbset -fb /dev/fb0")
        display.write(fb.pack(picture, bpp))
        assert display.dots() == picture

        programs.sh(guest, "/usr/bin/fbcat /dev/fb0 > /tmp/shot")
        shot = Image.open(io.BytesIO(guest.get_bytes("/tmp/shot")))
        assert [int(level > 127) for level in shot.convert("L").getdata()] == [
            dot for row in picture for dot in row]


@pytest.mark.fresh
def test_con2fbmap_and_setfont(rig, guest, panel):
    """vfb stands for HDMI, and keeps the other consoles."""
    guest.sh("modprobe vfb vfb_enable=1")
    display = rig.shipped(panel.name)
    console.upload_psf(guest, "6x8", "/tmp/6x8.psf")
    guest.sh("echo on HDMI > /dev/tty1; echo -n > /dev/tty2")
    assert display.dots() == fb.filled(panel)

    programs.sh(guest, "/bin/con2fbmap 2 1")
    programs.sh(guest, "/bin/setfont -C /dev/tty2 /tmp/6x8.psf")
    guest.sh(r"chvt 2; printf '\033con the LCD' > /dev/tty2")
    expected = console.ours("6x8").set(panel, ["on the LCD"])
    assert display.dots() == expected
    assert "framebuffer 0" in programs.sh(guest, "/bin/con2fbmap 1")

    guest.sh("chvt 1; echo more > /dev/tty1")
    assert display.dots() == expected


@pytest.mark.parametrize("bpp", [16, 32])
def test_fbi(guest, display, picture, bpp):
    programs.sh(guest, f"/bin/fbset -fb /dev/fb0 -depth {bpp}")
    programs.sh(guest, "/usr/bin/fbi -d /dev/fb0 -T 1 -noverbose "
                "/tmp/picture.png")
    shown = any(display.dots() == picture for _ in range(150))
    guest.sh("killall fbi; while pidof fbi; do sleep 0.2; done")
    assert shown


@pytest.mark.parametrize("bpp, pixels", [(16, "rgb565le"), (32, "bgra")])
def test_ffmpeg(guest, display, picture, bpp, pixels):
    programs.sh(guest, f"/bin/fbset -fb /dev/fb0 -depth {bpp}")
    programs.sh(guest, "/usr/bin/ffmpeg -nostdin -i /tmp/picture.png "
                f"-pix_fmt {pixels} -f fbdev /dev/fb0")
    assert display.dots() == picture


@pytest.mark.parametrize("bpp", [16, 32])
def test_luma(guest, display, picture, bpp):
    programs.sh(guest, f"/bin/fbset -fb /dev/fb0 -depth {bpp}")
    guest.upload("/tmp/show.py", LUMA.encode())
    programs.sh(guest, "/usr/bin/python3 /tmp/show.py")
    assert display.dots() == picture
