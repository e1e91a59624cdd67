# SPDX-License-Identifier: GPL-2.0-only
"""What a purge deletes, and what Ubuntu's flash-kernel is given."""

import pytest

from lab import product
from lab.host import ROOT, run


def purge(root):
    root.helper("remove")
    run([ROOT / "tools/packaging/purge", root.path])


@pytest.mark.parametrize("board, text", [
    ("raspberrypi", b""),
    ("raspberrypi", b"\xef\xbb\xbf# caf\xe9 \r\n[pi4]\r\n"),
    ("raspberrypi", b"# After '# Kept by winstar-lcd: ' comes a line.\n"),
    ("beaglebone", b"uname_r=6.12\n"),
    ("beaglebone", b"# caf\xe9 \nenable_uboot_overlays=1\n")])
def test_a_purge_leaves_the_card_as_it_was(tmp_path, board, text):
    root = product.Root(tmp_path / "my card", board, text)
    before = root.boot_files()
    root.run("enable", "wh1602a")
    root.run("disable", "--keep")
    root.run("enable", "wo1602g", "vdd_uv=5000000")
    root.write("etc/winstar-lcd.conf", "max_fps = 20\n")
    root.write("etc/systemd/system/multi-user.target.wants/"
               "winstar-lcd-status@wo1602g.service", "")
    purge(root)
    assert root.boot_files() == before
    assert not list(root.path.glob("var/lib/*"))


def test_a_purge_finds_a_line_behind_a_byte_order_mark(tmp_path):
    root = product.Root(tmp_path, text=b"\xef\xbb\xbfdtoverlay=wh1602a\r\n"
                        b"arm_boost=1\r\n")
    purge(root)
    assert root.config.read_bytes() == b"arm_boost=1\r\n"


def test_a_purge_keeps_a_filter_that_later_lines_depend_on(tmp_path):
    root = product.Root(tmp_path, text=b"[pi4]\n")
    root.run("enable", "wh1602a")
    root.config.write_text(root.config.read_text() + "arm_boost=1\n")
    purge(root)
    assert root.config.read_text().endswith("\n[all]\narm_boost=1\n")


@pytest.mark.parametrize("board, flash_kernel, names", [
    ("raspberrypi", True, product.MODULES),
    ("raspberrypi", False, []),
    ("beaglebone", True, [])])
def test_flash_kernel_gets_a_pi_s_overlays(tmp_path, board, flash_kernel,
                                           names):
    root = product.Root(tmp_path, board)
    (tmp_path / "usr").unlink()
    run(["cp", "-Rs", product.staged() / "usr", tmp_path])
    if flash_kernel:
        root.write("usr/share/flash-kernel/functions", "")
    root.write("etc/flash-kernel/dtbs/overlays/hat.dtbo", "the owner's")
    before = root.boot_files()

    root.helper("install")
    assert root.boot_files() == before | {
        f"etc/flash-kernel/dtbs/overlays/{name}.dtbo":
        product.overlay(board, name).read_bytes() for name in names}
    root.helper("remove")
    assert root.boot_files() == before
