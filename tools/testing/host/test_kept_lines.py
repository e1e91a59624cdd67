# SPDX-License-Identifier: GPL-2.0-only
"""disable --keep makes a display's lines comments; enable takes them up."""

import pytest

from lab import product

KEPT = "# Kept by winstar-lcd: "
SLOT = "uboot_overlay_addr4="
BONE = ("enable_uboot_overlays=1\n*# winstar-lcd enable wh1602a rom=0b\n"
        f"*{SLOT}/boot/winstar-lcd/wh1602a.dtbo\n")


def system(tmp_path, text):
    """A star in `text` is the marker."""
    return product.Root(
        tmp_path, "beaglebone" if "uboot" in text else "raspberrypi",
        text.replace("*", KEPT).encode())


def lines(root):
    return root.config.read_bytes().decode().replace(KEPT, "*")


@pytest.mark.parametrize("text", [
    "a=1\n*dtoverlay=wh1602a,pin_rs=25\n*dtparam=rom=0b\ndtparam=audio=on\n",
    "\ufeff* dtoverlay=wh1602a:pin_e=4 # mine\r\n# why\r\n*dtparam=8bit\r\n",
    "*dtoverlay=wh1602a\n[pi4]\n*dtparam=rom=0b\n*dtoverlay=wo1602g\n",
    "*dtoverlay=wh1602a,pin_pwm=12\ndtoverlay=hd44780-i2c-lcd,instance=2\n",
    BONE,
    f"enable_uboot_overlays=1\n*{SLOT}/home/me/wh1602a.dtbo\n",
], ids=["pi", "as typed", "filters", "stock", "beaglebone", "by hand"])
def test_the_lines_come_back_as_they_were(tmp_path, text):
    root = system(tmp_path, text.replace("*", ""))
    assert "enable wh1602a --keep\n" in root.run("disable", "--keep")
    assert lines(root) == text
    assert "Nothing to disable" in root.refused("disable --keep", 0)
    root.run("enable", "--keep")
    assert lines(root) == text.replace("*", "")
    assert any(root.path.glob("boot/**/wh1602a.dtbo")) == ("/me/" not in text)
    assert "No display is kept" in root.refused("enable --keep", 0)


@pytest.mark.parametrize("before, words, after", [
    ("dtoverlay=wh1602a\ndtparam=spi=on,rom=0b\n", "disable --keep",
     "*dtoverlay=wh1602a\n*dtparam=rom=0b\ndtparam=spi=on\n"),
    ("*dtoverlay=wh1602a\n*dtparam=rom=0b\n*dtoverlay=wo1602g\n",
     "enable wh1602a --keep 8bit",
     "dtoverlay=wh1602a,8bit=1,rom=0b\n*dtoverlay=wo1602g\n"),
    ("*dtoverlay=wh1602a\n[pi4]\n*dtparam=rom=0b\n", "enable wh1602a 8bit",
     "dtoverlay=wh1602a,8bit=1\n[pi4]\ndtparam=rom=0b\n"),
    ("*dtoverlay=wh1602a,rom=0b\n", "enable wh1602a --replace",
     "dtoverlay=wh1602a\n"),
    ("*dtoverlay=wh1602a\n", "enable wg12864a",
     "*dtoverlay=wh1602a\ndtoverlay=wg12864a\n"),
    ("*dtoverlay=wh1602a\ndtoverlay=other\n*dtparam=rom=0b\n", "enable --keep",
     "dtoverlay=wh1602a\ndtparam=rom=0b\ndtoverlay=other\n"),
    ("*dtoverlay=wh1602a\n*dtparam=pin_e=4\na=1\n", "disable", "a=1\n"),
    (BONE, "enable wh1602a --keep 8bit",
     BONE.replace("*", "").replace("rom", "8bit=1 rom")),
    (f"{BONE}{SLOT}cape.dtbo\n", "enable --keep",
     BONE.replace("*", "").replace("4", "5")
     .replace("=1\n", f"=1\n{SLOT}cape.dtbo\n")),
], ids=["shared line", "merged", "filter", "replaced", "pins are free",
        "another between", "deleted", "beaglebone", "slot taken"])
def test_what_becomes_of_a_comment(tmp_path, before, words, after):
    root = system(tmp_path, before)
    root.run(*words.split())
    assert lines(root) == after


@pytest.mark.parametrize("text, words, message", [
    ("*dtoverlay=wh1602a,rom=0b\n", "enable wh1602a", "would drop rom=0b"),
    (BONE, "enable wh1602a", "would drop rom=0b"),
    ("*dtoverlay=wh1602a\ndtoverlay=wg12864a\n", "enable wh1602a --keep",
     "already uses"),
    ("*dtoverlay=wh1602a\n*dtoverlay=wg12864a\n", "enable --keep",
     "already uses"),
    ("*dtoverlay=wh1602a\n", "doctor", "enable wh1602a --keep'"),
], ids=["pi", "beaglebone", "pins taken", "both kept", "doctor"])
def test_what_is_refused(tmp_path, text, words, message):
    assert message in system(tmp_path, text).refused(words)


def test_debian_s_own_file_is_kept_too(tmp_path):
    root = system(tmp_path, "# Do not modify: automatically generated\n")
    custom = root.path / "etc/default/raspi-firmware-custom"
    root.run("enable", "wh1602a", "rom=0b")
    root.run("disable", "--keep")
    assert custom.read_text() == f"{KEPT}dtoverlay=wh1602a,rom=0b\n"
    root.run("enable", "wh1602a", "--keep")
    assert custom.read_text() == "dtoverlay=wh1602a,rom=0b\n"
    assert lines(root).endswith("\ndtoverlay=wh1602a,rom=0b\n")
