# SPDX-License-Identifier: GPL-2.0-only
"""The installer puts a Pi's overlays where its firmware looks."""

import pytest

from lab import product
from lab.host import run


def boot_files(root, verb):
    return run(["env", "ASAN_OPTIONS=detect_leaks=0",
                root.path / "usr/libexec/winstar-lcd/boot-files", verb,
                root.path])


@pytest.mark.parametrize("text, place", [
    ("", "overlays/"),
    ("os_prefix=current/\n", "current/overlays/"),
    ("overlay_prefix=dtbo/\n", "dtbo/"),
    ("overlay_prefix=overlays/my-\n", "overlays/my-"),
    ("os_prefix=current/\r\noverlay_prefix=dtbo/\r\n", "current/dtbo/"),
    ("include more.txt\n", "current/overlays/")])
def test_overlays_come_and_go(tmp_path, text, place):
    root = product.Root(tmp_path / "my card", text=text.encode())
    root.write("boot/firmware/more.txt", "os_prefix=current/\n")
    # The firmware ignores a prefix under which it does not find these.
    for name in ("kernel8.img", "bcm2711-rpi-4-b.dtb", "overlays/README",
                 "dtbo/README"):
        root.write(f"boot/firmware/{name}", "")
        root.write(f"boot/firmware/current/{name}", "")
    before = root.boot_files()

    assert boot_files(root, "install") == ""
    assert root.boot_files() == before | {
        f"boot/firmware/{place}{name}.dtbo":
        product.overlay("raspberrypi", name).read_bytes()
        for name in product.MODULES}

    assert "dtbo" not in root.run("enable", "wh1602a")
    root.write("boot/firmware/overlays/wo1602g.dtbo", "left by 1.0.0")
    assert "dtoverlay=wh1602a" in boot_files(root, "remove")
    assert root.boot_files() == before


def test_a_system_with_no_boot_file_is_left_alone(tmp_path):
    root = product.Root(tmp_path)
    root.config.unlink()
    root.write("boot/firmware/overlays/README", "")
    before = root.boot_files()
    for verb in ("install", "remove"):
        assert boot_files(root, verb) == ""
        assert root.boot_files() == before
