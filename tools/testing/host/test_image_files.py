# SPDX-License-Identifier: GPL-2.0-only
"""Files that winstar-lcd image must refuse, under the sanitizers."""

import os
import random
import re
import resource
import signal
import struct
import subprocess
import zlib

import pytest
from PIL import Image

from lab import artwork, product
from lab.host import ROOT, run

PHOTO = Image.radial_gradient("L").resize((150, 40))
# A file is drawn only once it has been read, and here that last step fails.
READ_WHOLE = "cannot write /dev/fb0"


@pytest.fixture
def root(tmp_path):
    root = product.Root(tmp_path)
    root.write("sys/class/winstar/lcd0/node", "fb0\n")
    root.write("sys/class/graphics/fb0/virtual_size", "128,64\n")
    return root


def saved(kind, mode="RGB", **options):
    return artwork.saved(PHOTO.convert(mode), kind, **options)


def frames(count, size):
    """A GIF of that many frames, each of which changes one pixel."""
    return (b"GIF89a" + struct.pack("<HH", *size) + b"\x80\0\0" + bytes(6)
            + b",\0\0\0\0\1\0\1\0\0\2\2\x44\1\0" * count + b";")


def jpeg_claiming(width, height):
    data = saved("JPEG", progressive=True)
    at = data.index(b"\xff\xc2") + 5
    return data[:at] + struct.pack(">HH", height, width) + data[at + 4:]


def claiming(width, height):
    data = saved("PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return (data[:12] + header + struct.pack(">I", zlib.crc32(header))
            + data[33:])


@pytest.mark.parametrize("data, message", [
    (b"", "is empty"),
    (b"Hello", "cannot show standard input: .*ecognize"),
    (b"\0\0\0\x18ftypheic", "cannot show standard input: .*ecognize"),
    *((saved(kind)[:len(saved(kind)) * 3 // 4], "too soon|truncated|Not all")
      for kind in ("JPEG", "GIF", "BMP", "ICO")),
    (b"BM" + bytes(4) + saved("BMP")[6:-4], "too soon"),
    (b"BM" + bytes(4) + saved("BMP")[6:], READ_WHOLE),
    (saved("JPEG", progressive=True)[:-2], "too soon"),
    (saved("JPEG") + b"what a phone appends", READ_WHOLE),
    (saved("XBM", "1")[:-99], "cannot show standard input"),
    (frames(1001, (8, 8)), "the limits are 1000 frames"),
    (frames(251, (1000, 1000)), "250 million pixels in all"),
    (frames(1, (5000, 5001)), "25 million pixels"),
    (jpeg_claiming(20000, 12501), "250 million pixels"),
    (saved("PNG")[:-1], "ends too soon"),
    (saved("PNG").replace(b"\r\n", b"\n"), "ASCII conversion"),
    (saved("PNG")[:-13] + b"?" + saved("PNG")[-12:], "CRC error"),
    (claiming(150, 41), "Not enough image data"),
    (claiming(65536, 1), "65536x1; the limits are 65535 a side"),
    (claiming(2 ** 31 - 1, 2 ** 31 - 1), "the limits"),
    (b"P4 20000 12501 ", "250 million pixels"),
    (b"P4 16320 12240 ", "ends too soon"),
    (b"P5 0 4 255 ", "no pixels"),
    (b"P5 1 1 0 ", "from 1 to 65535"),
    (b"P5 1 1 65536 ", "from 1 to 65535"),
    (b"P5 1 1 7 \x08", "above 7"),
    (b"P2 1 1 255 256", "above 255"),
    (b"P2 1 1 255 -1", "where a number should be"),
    (b"P2 99999999999 1", "too long"),
    (b"P1 2 1 02", "among its 0 and 1"),
    (b"P1 # no end", "ends too soon"),
    (b"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 5\nMAXVAL 1\nENDHDR\n", "grey nor RGB"),
    (b"P7\n" + b"x" * 99, "no end"),
    (b"P4 65535 1 " + bytes(8192), READ_WHOLE),
    (b"P4 1 65535 " + bytes(65535), READ_WHOLE),
], ids=lambda value: value[:14] if isinstance(value, str) else "")
def test_a_refusal_names_its_cause(root, data, message):
    assert re.search(message, root.run("image", stdin=data, status=1))


def test_memory_is_capped(root):
    """A progressive JPEG is held whole, and this would take 750 MB."""
    assert "Insufficient memory" in root.run(
        "image", stdin=jpeg_claiming(20000, 12500), status=1)


def test_time_is_capped(root):
    """An SVG can ask for hours of work. This does not wait for the cap."""
    with subprocess.Popen(root.command("image"), env=root.environment,
                          stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE) as command:
        # More than a pipe holds, so its child has begun to read.
        command.stdin.write(bytes(2 << 20))
        child = int(run(["pgrep", "--parent", str(command.pid)]))
        assert resource.prlimit(child, resource.RLIMIT_CPU)[0] == 60
        os.kill(child, signal.SIGXCPU)
        assert b"limit of 60 seconds" in command.stderr.read()
    assert command.returncode == 1


def test_a_file_with_no_end(root):
    assert "limit of 64 MiB" in root.run("image", "/dev/zero", status=1)


def test_a_build_without_libraries_names_each(root, tmp_path):
    run(["make", "command", f"BUILD={tmp_path}", "LIBRARIES=", "CFLAGS=-O0"],
        ROOT)
    for words, kind, message in (
            ("image", "PNG", "needs libpng"), ("image", "PPM", READ_WHOLE),
            ("image", "GIF", "needs gdk-pixbuf"),
            ("show --qr=a", "PPM", "needs libqrencode"),
            ("show --size=16 a", "PPM", "needs Pango")):
        assert message in subprocess.run(
            [tmp_path / "winstar-lcd", "--root", root.path, *words.split()],
            input=saved(kind), capture_output=True).stderr.decode()


def test_what_is_no_file(root):
    assert "No such file" in root.run("image", "nothing.png", status=1)
    assert "Is a directory" in root.run("image", root.path, status=1)


@pytest.mark.parametrize("kind, mode", [("PNG", "P"), ("PPM", "1"),
                                        ("PPM", "RGB"), ("ICO", "RGB")])
def test_damage_never_crashes_it(root, kind, mode):
    dice = random.Random(kind + mode)
    for _ in range(25):
        data = bytearray(saved(kind, mode))
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(dice.choice([16, len(data)]))] = dice.choice(
                b"019 #\n\0\xff")
        said = root.run("image", stdin=bytes(data), status=1)
        assert said.startswith("winstar-lcd: ") and said.count("\n") == 1
