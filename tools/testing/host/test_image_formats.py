# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that people have, as winstar-lcd image draws them."""

import subprocess

import pytest
from PIL import Image, ImageOps

from lab import artwork, debian
from lab.artwork import animation, art, centred, enlarged, saved
from lab.panels import WG12864A

ORIENTATION = 0x112


@pytest.fixture
def root(tmp_path):
    return artwork.GraphicRoot(tmp_path)


def is_like(got, wanted):
    return max(abs(a - b) for a, b in zip(
        got.reduce(8).tobytes(), centred(WG12864A, wanted).reduce(8).tobytes())
    ) < 32


@pytest.mark.parametrize("kind, mode, options", [
    ("BMP", "1", {}), ("BMP", "P", {}), ("BMP", "RGB", {}), ("GIF", "P", {}),
    ("TIFF", "L", {}), ("ICO", "RGBA", {}),
    ("ICO", "RGBA", {"bitmap_format": "bmp"})])
def test_art_stays_dot_for_dot(root, kind, mode, options):
    image = art(64, 64)
    assert root.draws("image", stdin=saved(
        image.convert(mode), kind, **options)) == centred(WG12864A, image)


@pytest.mark.parametrize("start", [b"", b"/* Made with GIMP */\n"])
def test_a_set_bit_of_an_xbm_is_black(root, start):
    image = art(64, 64)
    file = saved(ImageOps.invert(image).convert("1"), "XBM")
    assert root.draws("image", stdin=start + file) == centred(WG12864A, image)


@pytest.mark.parametrize("orientation, turn", [(1, 0), (3, 180), (6, 90)])
def test_a_jpeg_from_a_phone_is_upright(root, orientation, turn):
    photo = Image.linear_gradient("L").resize((1600, 3200))
    photo.paste(255, (0, 0, 800, 1600))
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    file = saved(photo.rotate(turn, expand=True), "JPEG", exif=exif.tobytes())
    assert is_like(root.draws("image", stdin=file), photo.reduce(50))


@pytest.mark.parametrize("side, start", [
    (8, ""), (80000, ""), (8, f"<!-- {'A long licence. ' * 400}-->"),
    (8, "<!-- #define logo_width -->")], ids=range(4))
def test_an_svg_is_drawn_at_the_size_of_the_glass(root, side, start):
    debian.install(["librsvg2-common"])
    wanted = Image.new("L", (64, 64))
    wanted.paste(255, (1, 2, 31, 62))
    assert root.draws("image", stdin=f"""{start}<svg
        width="{side}" height="{side}"
        xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">
        <rect x="1" y="2" width="30" height="60" fill="white"/></svg>
        """.encode()) == centred(WG12864A, wanted)


@pytest.mark.parametrize("kind", ["PNG", "BMP"])
@pytest.mark.parametrize("size, export, factor", [
    ((30, 20), 4, 3), ((50, 40), 7, 1), ((15, 10), 5, 6)])
def test_pixel_art_goes_back_to_its_grid(root, kind, size, export, factor):
    image = art(*size)
    file = saved(ImageOps.colorize(enlarged(image, export), "navy", "gold"),
                 kind)
    assert root.draws("image", stdin=file) == centred(WG12864A,
                                                      enlarged(image, factor))


def test_one_pixel_off_the_grid_is_kept(root):
    image = enlarged(art(30, 20), 3)
    image.putpixel((89, 59), 255 - image.getpixel((89, 59)))
    assert root.draws("image", stdin=saved(image)) == centred(WG12864A, image)


@pytest.mark.parametrize("size, text", [
    ((128, 64), "https://example.org/setup"),
    # With their margins, these have 33 and 37 modules.
    ((122, 32), "https://example.org/setup"), ((32, 122), "x" * 53)])
def test_a_code_from_qrencode_can_be_scanned(tmp_path, size, text):
    debian.install(["qrencode"])
    root = artwork.GraphicRoot(tmp_path, size)
    file = subprocess.check_output(["qrencode", "-o", "-", text])
    assert artwork.scanned(root.draws("image", stdin=file)) == text


def test_an_animation_s_frames_share_one_grid(root):
    coarse = enlarged(art(3, 3), 40)
    file = animation([coarse, enlarged(art(24, 24), 5)])
    assert "only its first frame" in root.run("image", "--for=1", stdin=file)
    assert root.picture("alert") == centred(WG12864A, enlarged(art(3, 3), 16))
    assert "takes no --loop" in root.run("image", "--for=1", "--loop",
                                         stdin=file, status=2)


@pytest.mark.parametrize("kind", ["PNG", "PPM"])
def test_frames_that_cannot_be_played_are_not_dropped_in_silence(root, kind):
    first, second = art(64, 64), art(64, 64, 2)
    file = (saved(first, save_all=True, append_images=[second])
            if kind == "PNG" else saved(first, kind) + saved(second, kind))
    assert "only the first" in root.run("image", "--for=1", stdin=file)
    assert root.picture("alert") == centred(WG12864A, first)
