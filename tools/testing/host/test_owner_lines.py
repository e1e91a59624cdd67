# SPDX-License-Identifier: GPL-2.0-only
"""An edit for one display leaves the rest of the boot files working."""

import pytest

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


@pytest.mark.parametrize("variable", ["uboot_overlay_addr0", "dtb_overlay",
                                      "uboot_overlay_pru"])
def test_overlays_stay_on_for_a_cape(tmp_path, variable):
    root = product.Root(tmp_path, "beaglebone",
                        f"#{variable}=cape.dtbo\n".encode())
    root.run("enable", "wh1602a")
    root.config.write_text(root.config.read_text().removeprefix("#"))
    root.run("disable")
    assert root.config.read_text().endswith(SWITCH)


def include_between(tmp_path, overlay, words):
    """config.txt is managed, so a new display goes into userconfig.txt."""
    root = product.Root(tmp_path, text=(
        f"# Do not edit\ndtoverlay={overlay}\ninclude userconfig.txt\n"
        f"dtparam={words}\n").encode())
    root.write("boot/firmware/overlays/cape.dtbo",
               product.overlay("raspberrypi", "wg12232d").read_bytes())
    return root


@pytest.mark.parametrize("overlay, words", [
    ("cape", "audio=on,rotate=180"), ("wg12864a", "rotate=180"),
    ("", "addr=0x76")])
def test_a_display_takes_no_parameter_from_beyond_its_file(tmp_path, overlay,
                                                           words):
    said = include_between(tmp_path, overlay, words).refused("enable aip31068")
    assert f"'{words.split(',')[-1]}', on line 4 of" in said


@pytest.mark.parametrize("words", ["audio=on",
                                   "spi=on\ndtoverlay=b\ndtparam=addr=1"])
def test_other_parameters_may_follow_the_include(tmp_path, words):
    root = include_between(tmp_path, "cape", words)
    root.run("enable", "aip31068")
    assert (root.config.with_name("userconfig.txt").read_text()
            == "dtoverlay=aip31068\n")


@pytest.mark.parametrize("model", [None, "Pi 4", "Pi 5"])
def test_a_parameter_that_two_models_share(tmp_path, model):
    shared = "dtparam=rom=0b\n"
    text = ("[pi4]\ndtoverlay=wh1602a\n[pi5]\ndtoverlay=wo1602g\n"
            f"[all]\n{shared}")
    root = product.Root(tmp_path, text=text.encode())
    if model:
        sysfs.identify(root, model)
    root.run("disable", "wh1602a", "--keep")
    assert root.config.read_text().endswith(f"\n{shared}")
    root.run("disable", "wo1602g", "--keep")
    assert root.config.read_text().endswith(f": {shared}")
    root.run("disable", "wh1602a")
    root.run("enable", "--keep")
    assert root.config.read_text() == text.replace("dtoverlay=wh1602a\n", "")
