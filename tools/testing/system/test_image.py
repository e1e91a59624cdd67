# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd image, judged by how the glass looks."""

import struct
import zlib

import pytest
from PIL import Image, ImageDraw, ImageOps

from lab import framebuffer as fb
from lab import installed
from lab.artwork import (animation, art, centred, ground, saved, scanned,
                         seen)
from lab.panels import WG12232D, WG12864A, WH1602A

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
GLASS = pytest.mark.parametrize("panel", [WG12864A, WG12232D])
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4),
         (1, 0, 2, 2), (0, 1, 1, 2)]


def shown(display, data, words=""):
    guest = display.guest
    guest.upload("/tmp/picture",
                 data if isinstance(data, bytes) else saved(data))
    assert guest.sh(f"cat /tmp/picture | winstar-lcd image {words}") == ""
    return seen(display)


def chunk(kind, data):
    return (struct.pack(">I", len(data)) + kind + data
            + struct.pack(">I", zlib.crc32(kind + data)))


def png(image, depth, channels, interlaced):
    """The kinds that Pillow cannot write, from a grey image."""
    def pixel(x, y):
        grey = bytes([image.getpixel((x, y))])
        samples = grey * (3 if channels > 2 else 1) + b"\xff" * (~channels & 1)
        return bytes(byte for byte in samples for _ in range(depth // 8))

    rows = b"".join(
        b"\0" + b"".join(pixel(x, y) for x in range(left, image.width, across))
        for left, top, across, down in (ADAM7 if interlaced
                                        else [(0, 0, 1, 1)])
        for y in range(top, image.height, down) if left < image.width)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(
        ">IIBBxxB", *image.size, depth, [0, 4, 2, 6][channels - 1], interlaced)
    ) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def forms(image):
    """The ways to save a picture of black and white."""
    size, greys = b"%d %d" % image.size, image.tobytes()
    yield from (saved(image.convert(mode))
                for mode in ("1", "L", "LA", "P", "RGB", "RGBA"))
    yield from (saved(image.convert(mode), "PPM")
                for mode in ("1", "L", "RGB"))
    yield saved(ImageOps.colorize(image, "navy", "gold").quantize(2), bits=2)
    yield from (png(image, 16, channels, channels > 2)
                for channels in range(1, 5))
    yield (b"\xef\xbb\xbfP1\r\n# by hand\r\n" + size + b"\r\n"
           + bytes(b"10"[grey & 1] for grey in greys))
    yield b"P2 " + size + b"#c\n1000 " + b"\t".join(
        b"%d" % (grey // 255 * 1000) for grey in greys)
    yield b"P3\n" + size + b"\n7\n" + b"".join(
        b"%d " % (grey & 7) * 3 for grey in greys)
    yield b"P5\r\n" + size + b"\r\n65535\r\n" + bytes(
        grey for grey in greys for _ in range(2))
    yield (b"P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\n" % image.size
           + b"TUPLTYPE RGB_ALPHA\nENDHDR\n" + image.convert("RGBA").tobytes())


def test_every_form_of_a_picture(rig):
    display = rig.custom(WG12232D)
    for number in range(len(list(forms(art(1, 1))))):
        image = art(122, 32, number)
        assert shown(display, list(forms(image))[number]) == image, number


@GLASS
def test_art_stays_dot_for_dot(rig, guest, panel):
    display = rig.custom(panel)
    for width, height in ((panel.width, panel.height), (panel.width - 9, 29)):
        image = art(width, height)
        assert shown(display, image) == centred(panel, image)

    icon = art(3, 10)
    factor = panel.height // 10
    assert shown(display, png(icon, 8, 1, True)) == centred(
        panel, icon.resize((3 * factor, 10 * factor), Image.NEAREST))

    image = art(panel.width, panel.height, 2)
    assert shown(display, image.resize((3 * panel.width, 3 * panel.height),
                                       Image.NEAREST)) == image
    assert shown(display, image, "--invert") == ImageOps.invert(image)
    # Neither the driver's settings nor another program's depth change it.
    display.set("invert", 1)
    display.set("dither", 1)
    for depth in (1, 32):
        with guest.opened(display.node) as fd:
            fb.put_var(guest, fd, bits_per_pixel=depth)
        assert shown(display, image, "/tmp/picture") == image


@GLASS
@pytest.mark.parametrize("size", [(301, 301), (20, 20), (640, 80)], ids=str)
def test_a_photograph_keeps_its_tones_and_its_shape(rig, panel, size):
    display = rig.custom(panel)
    photo = Image.radial_gradient("L").resize(size, Image.BOX)
    photo.paste(90, (0, 0, size[0] // 2, size[1] // 2))
    wanted = centred(panel, ImageOps.contain(
        photo, (panel.width, panel.height), Image.BOX))
    got = shown(display, png(photo, 8, 1, True))
    assert got == shown(display, saved(photo.convert("RGB"), "PPM"))
    assert max(abs(a - b) for a, b in zip(*(
        image.crop((0, 0, 120, panel.height)).reduce(8).tobytes()
        for image in (got, wanted)))) < 24


def test_error_diffusion_has_more_greys_than_a_pattern(rig):
    display = rig.custom(WG12864A)
    for grey in (100, 104, 108):
        dots = shown(display, Image.new("L", (128, 64), grey)).tobytes()
        assert abs(sum(dots) / len(dots) - grey) < 1.5


@GLASS
def test_transparency(rig, panel):
    display = rig.custom(panel)
    mask = art(panel.width, panel.height)
    ink = 255 - ground(panel)
    for colour, backdrop in (ink, ground(panel)), (ground(panel), ink):
        # What is under the transparent part must not show.
        logo = Image.merge("LA", (Image.new("L", mask.size, colour), mask))
        wanted = Image.composite(logo.getchannel(0),
                                 Image.new("L", mask.size, backdrop), mask)
        assert shown(display, logo) == wanted

    keyed = mask.point(lambda grey: ink if grey else 128)
    assert shown(display, saved(keyed, transparency=128)) == mask.point(
        lambda grey: ink if grey else ground(panel))
    half = shown(display, Image.new("LA", mask.size, (ink, 160))).tobytes()
    assert abs(half.count(ink) / len(half) - 160 / 255) < 0.02
    assert shown(display, Image.new("LA", mask.size, (ink, 0))
                 ).getextrema() == (ground(panel),) * 2


@GLASS
def test_no_part_of_a_logo_is_lost(rig, panel):
    display = rig.custom(panel)
    like_glass = (ground(panel),) * 3

    def drawn(*shapes):
        logo = Image.new("RGBA", (8 * panel.width, 8 * panel.height))
        for box, options in shapes:
            ImageDraw.Draw(logo).ellipse(box, **options)
        return shown(display, logo)

    # A mark that would show on blank glass, and lettering that would not
    logo = drawn(((8, 8, 200, 200), dict(fill="orange" if panel is WG12864A
                                         else "navy")),
                 *(((x, 8, x + 40, 200), dict(fill=like_glass))
                   for x in range(300, 800, 80)))
    assert logo.getpixel((40, 13)) != logo.getpixel((45, 13))
    thin = drawn(((8, 8, 248, 248), dict(outline=like_glass, width=3)))
    assert 20 < thin.tobytes().count(ground(panel)) < 100

    # Round corners do not make a logo of a photograph.
    photo = drawn(((-panel.width, -panel.height, 9 * panel.width,
                    9 * panel.height), dict(fill=like_glass)))
    assert photo.getextrema() == (ground(panel),) * 2


def test_two_colours_become_black_and_white_at_any_size(rig):
    display = rig.custom(WG12864A)
    logo = Image.new("RGB", (250, 125), (230, 230, 230))
    logo.paste((0, 80, 160), (0, 0, 125, 125))
    assert shown(display, logo).tobytes() == (bytes(64) + b"\xff" * 64) * 64


def test_a_bad_file_leaves_the_glass(rig, guest):
    rig.custom(WH1602A)
    assert "is for graphic displays" in guest.status("winstar-lcd image")[1]
    display = rig.custom(WG12864A)
    before = shown(display, art(128, 64))
    guest.upload("/tmp/picture", saved(art(128, 64, 2))[:-20])
    assert guest.status("winstar-lcd image /tmp/picture") == (
        1, "winstar-lcd: /tmp/picture is damaged: it ends too soon\n")
    assert seen(display) == before


@GLASS
def test_a_qr_code_can_be_scanned(rig, guest, panel):
    display = rig.custom(panel)
    for invert, text in enumerate(["https://example.org/setup", "x" * 53]):
        display.set("invert", invert)
        guest.sh(f"winstar-lcd show --qr {text} Scan 'to set up'")
        glass = seen(display)
        assert scanned(glass) == text
        assert glass.getpixel((0, 0)) == 255


@pytest.mark.parametrize("words, order", [("", [0, 1, 2, 2, 2]),
                                          ("--loop", [0, 1, 2, 0, 1])])
def test_an_animation_plays_at_its_own_pace(rig, guest, words, order):
    display = rig.custom(WG12232D)
    frames = [art(122, 32, seed) for seed in range(3)]
    guest.upload("/tmp/picture",
                 animation(frames, duration=[4000, 9000, 5000]))
    with installed.running(guest, installed.pango(guest) + "winstar-lcd image"
                           f" {words} /tmp/picture") as pid:
        start = rig.board_state().now
        for number, second in zip(order, [2, 11, 15, 19, 23]):
            guest.sleep(second - (rig.board_state().now - start) / 1e9)
            assert seen(display) == frames[number], second
        assert bool(guest.status(f"test -e /proc/{pid}/exe")[0]) == (not words)
