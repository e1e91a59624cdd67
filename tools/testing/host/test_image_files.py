# SPDX-License-Identifier: GPL-2.0-only
"""Files that winstar-lcd image must refuse, under the sanitizers."""

import io
import random
import struct
import subprocess
import zlib

import pytest
from PIL import Image

from lab import debian, product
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


def saved(kind, mode="RGB"):
    file = io.BytesIO()
    PHOTO.convert(mode).save(file, kind)
    return file.getvalue()


def claiming(width, height):
    data = saved("PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return (data[:12] + header + struct.pack(">I", zlib.crc32(header))
            + data[33:])


@pytest.mark.parametrize("data, message", [
    (b"", "is empty"),
    (b"Hello", "neither PNG nor Netpbm"),
    *((saved(kind.upper()), f"is {kind};")
      for kind in ("JPEG", "GIF", "BMP", "TIFF", "WebP")),
    (b"\0\0\0\x18ftypheic", "is HEIC;"),
    ("P1 1 1 0".encode("utf-16"), "UTF-16"),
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
    assert message in root.run("image", stdin=data, status=1)


def test_a_build_without_libpng_says_what_to_do(root, tmp_path):
    run(["make", "command", f"BUILD={tmp_path}", "LIBRARIES=", "CFLAGS=-O0"],
        ROOT)
    for kind, message in ("PNG", "needs libpng"), ("PPM", READ_WHOLE):
        assert message in subprocess.run(
            [tmp_path / "winstar-lcd", "--root", root.path, "image"],
            input=saved(kind), capture_output=True).stderr.decode()


def test_what_is_no_file(root):
    assert "No such file" in root.run("image", "nothing.png", status=1)
    assert "Is a directory" in root.run("image", root.path, status=1)


def test_the_pipeline_for_a_jpeg_works(root):
    debian.install(["imagemagick"])
    path = root.write("it's $(my) `photo`.jpg", saved("JPEG"))
    pipeline = root.run("image", "-dfb0", "--invert", path, status=1
                        ).splitlines()[-1]
    start, _, end = pipeline.rpartition(" | ")
    assert end == "winstar-lcd image --invert -d 'fb0'"
    converted = subprocess.check_output(start, shell=True)
    assert READ_WHOLE in root.run("image", stdin=converted, status=1)


@pytest.mark.parametrize("kind, mode", [("PNG", "P"), ("PPM", "1"),
                                        ("PPM", "RGB")])
def test_damage_never_crashes_it(root, kind, mode):
    dice = random.Random(kind + mode)
    for _ in range(25):
        data = bytearray(saved(kind, mode))
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(dice.choice([16, len(data)]))] = dice.choice(
                b"019 #\n\0\xff")
        said = root.run("image", stdin=bytes(data), status=1)
        assert said.startswith("winstar-lcd: ") and said.count("\n") == 1
