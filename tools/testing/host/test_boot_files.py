# SPDX-License-Identifier: GPL-2.0-only
"""The installer puts a Pi's overlays where its firmware looks."""

import pytest

from lab import product

KEPT = "# Kept by winstar-lcd: "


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

    assert root.helper("install") == ""
    assert root.boot_files() == before | {
        f"boot/firmware/{place}{name}.dtbo":
        product.overlay("raspberrypi", name).read_bytes()
        for name in product.MODULES}

    assert "dtbo" not in root.run("enable", "wh1602a")
    enabled = root.config.read_bytes()
    assert "dtoverlay=wh1602a" in root.helper("remove")
    assert root.boot_files() == before | {
        "boot/firmware/config.txt":
        enabled.replace(b"dtoverlay", f"{KEPT}dtoverlay".encode()),
        "boot/firmware/config.txt.winstar-lcd.bak": enabled}


@pytest.mark.parametrize("board", product.BOARDS)
def test_displays_work_again_after_a_reinstall(tmp_path, board):
    root = product.Root(tmp_path / "my card", board)
    root.run("enable", "wg12232d", "rotate=180")
    root.run("disable", "--keep")
    root.run("enable", "wg12864a", "rotate=90")
    root.run("enable", "wo1602g", "vdd_uv=5000000", "instance=2")

    def stored():
        return {name: content for name, content in root.boot_files().items()
                if not name.endswith(".bak")}

    assert root.helper("install") == ""
    before = stored()
    root.helper("remove")
    assert list(stored()) == [product.BOARDS[board]]
    assert (root.path / "var/lib/winstar-lcd/boot-files").read_text() == (
        f"{root.config}\n")
    assert "wo1602g instance=2" in root.helper("install")
    assert stored() == before and not list(root.path.glob("var/lib/*"))


@pytest.mark.parametrize("text, said", [
    (f"{KEPT}dtoverlay=wh1602a\ndtoverlay=hd44780-lcd\n", "stays a comment"),
    ("", "")], ids=["taken", "deleted"])
def test_a_reinstall_respects_what_was_done_since(tmp_path, text, said):
    root = product.Root(tmp_path, text=b"dtoverlay=wh1602a\n")
    root.helper("remove")
    root.config.write_text(text)
    assert said in root.helper("install")
    assert root.config.read_text() == text


def test_a_system_with_no_boot_file_is_left_alone(tmp_path):
    root = product.Root(tmp_path)
    root.config.unlink()
    root.write("boot/firmware/overlays/README", "")
    before = root.boot_files()
    for verb in ("install", "remove"):
        assert root.helper(verb) == ""
        assert root.boot_files() == before
