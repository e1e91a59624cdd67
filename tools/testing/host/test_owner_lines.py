# SPDX-License-Identifier: GPL-2.0-only
"""An edit for one display leaves the rest of the boot files working."""

from lab import product, sysfs

SWITCH = "enable_uboot_overlays=1\n"


def slot(number, module, directory="/boot/winstar-lcd"):
    return (f"# winstar-lcd enable {module}\n"
            f"uboot_overlay_addr{number}={directory}/{module}.dtbo\n")


def test_another_model_s_overlay_keeps_its_parameters(tmp_path):
    sensor = "[pi4]\ndtoverlay=i2c-sensor\ndtparam=addr=0x76\n"
    root = product.Root(
        tmp_path, text=f"dtoverlay=pcf8574-lcd\n{sensor}".encode())
    sysfs.identify(root, "Pi 5")
    root.run("disable", "--keep")
    root.run("disable")
    assert root.config.read_text() == sensor


def test_a_file_that_is_included_twice(tmp_path):
    root = product.Root(
        tmp_path, text=b"dtoverlay=wh1602a\ninclude a.txt\ninclude a.txt\n")
    others = "audio=on,spi=on,i2c_arm=on\n"
    included = root.write("boot/firmware/a.txt", f"dtparam=rom=0b,{others}")
    root.run("disable")
    assert included.read_text() == f"dtparam={others}"


def test_debian_with_an_include_gets_the_line_once(tmp_path):
    text = "# Do not modify: see raspi-firmware\ninclude extra.txt\n"
    root = product.Root(tmp_path, text=text.encode())
    custom = root.write("etc/default/raspi-firmware-custom",
                        "include extra.txt\n")
    extra = root.write("boot/firmware/extra.txt", "a=1\n")
    root.run("enable", "wh1602a")
    assert extra.read_text() == "a=1\n"
    assert root.config.read_text() == f"{text}dtoverlay=wh1602a\n"
    assert custom.read_text() == "include extra.txt\ndtoverlay=wh1602a\n"


def test_nothing_is_appended_to_an_unfinished_value(tmp_path):
    root = product.Root(tmp_path, "beaglebone",
                        f"{SWITCH}cmdline=quiet \\\n splash \\\n".encode())
    assert "ends in a backslash" in root.refused("enable wh1602a")


def test_the_owner_s_overlay_under_our_comment_is_not_replaced(tmp_path):
    root = product.Root(tmp_path, "beaglebone",
                        (SWITCH + slot(4, "wh1602a", "/home/me")).encode())
    assert "compiled by hand" in root.refused("enable wh1602a --keep")


def test_overlays_stay_on_until_the_last_display_goes(tmp_path):
    root = product.Root(tmp_path, "beaglebone",
                        (slot(4, "wh1602a") + slot(5, "wo1602g")).encode())
    root.run("enable", "wh1602a")
    root.run("disable", "wo1602g")
    assert root.config.read_text().endswith(SWITCH)
    root.run("disable")
    assert root.config.read_text() == ""
