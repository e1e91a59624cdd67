# SPDX-License-Identifier: GPL-2.0-only
"""enable takes effect by the boot loader's rules, or says why it cannot."""

import re
import struct

import pytest

from lab import product, sysfs

FIRMWARE = "boot/firmware"
UBUNTU = "[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n" \
         "kernel=vmlinuz\n"
DEBIAN = """# Do not modify this file!
# It is automatically generated. Use /etc/default/raspi-firmware-custom.
upstream_kernel=1
"""
CUSTOM = "etc/default/raspi-firmware-custom"


def pi(tmp_path, text="", model=None):
    root = product.Root(tmp_path, text=text.encode())
    if model:
        sysfs.identify(root, model)
    return root


def system(prefix, kernel="kernel8.img"):
    return [prefix + name for name in (kernel, "a.dtb", "overlays/README")]


@pytest.mark.parametrize("text, model, files, prefixes", [
    (UBUNTU, None, system("current/", "vmlinuz"), ["current/overlays/"]),
    (UBUNTU, None, system("current/", "vmlinuz") + system("new/", "vmlinuz"),
     ["current/overlays/", "new/overlays/"]),
    (UBUNTU, None, system("current/"), ["overlays/"]),
    ("os_prefix=a/", None, [*system("a/")[:2], "a/overlays/x"], ["overlays/"]),
    ("os_prefix=a/", None, system("a/")[::2], ["overlays/"]),
    ("os_prefix=a/\nkernel=/k", None, ["k", *system("a/")[1:]],
     ["a/overlays/"]),
    ("os_prefix=test-", None, system("test-"), ["test-overlays/"]),
    ("upstream_kernel=1", None, system("upstream/"), ["upstream/overlays/"]),
    ("overlay_prefix=o/p/x-", None, [], ["o/p/x-"]),
    ("os_prefix=a/\noverlay_prefix=o/", None, [*system("a/"), "a/o/README"],
     ["a/o/"]),
    ("os_prefix=a/\nos_prefix=", None, system("a/"), ["overlays/"]),
    ("[pi5]\nos_prefix=a/", "Pi 5", system("a/"), ["a/overlays/"]),
    ("[pi5]\nos_prefix=a/", "Pi 4", system("a/"), ["overlays/"]),
    ("[pi5]\nos_prefix=a/", None, system("a/"), ["overlays/", "a/overlays/"]),
], ids=["ubuntu", "trial due", "no kernel", "no readme", "no tree",
        "absolute", "no directory", "upstream", "overlay_prefix", "both",
        "reset", "this model", "another model", "any model"])
def test_the_overlay_goes_where_the_firmware_looks(tmp_path, text, model,
                                                   files, prefixes):
    root = pi(tmp_path, text, model)
    for name in files:
        root.write(f"{FIRMWARE}/{name}", "")
    root.run("enable", "wh1602a")
    assert {name for name in root.boot_files() if name.endswith(".dtbo")} == {
        f"{FIRMWARE}/{prefix}wh1602a.dtbo" for prefix in prefixes}
    assert root.run("paths").splitlines() == [f"config {root.config}"] + [
        f"overlays {tmp_path}/{FIRMWARE}/{prefix}" for prefix in prefixes]


def test_an_included_file_is_read_and_edited(tmp_path):
    text = "include missing.txt\ninclude a.txt\ndtparam=rom=0b\n"
    root = pi(tmp_path, text)
    root.write(f"{FIRMWARE}/a.txt", "overlay_prefix=o/\ninclude sub/b.txt\n")
    inner = root.write(f"{FIRMWARE}/sub/b.txt", "dtoverlay=wh1602a\n")
    assert f"line 1 of {inner}" in root.refused("enable wg12864a")

    root.run("enable", "wh1602a", "--keep", "pin_rs=4")
    assert inner.read_text() == "dtoverlay=wh1602a,pin_rs=4,rom=0b\n"
    assert f"{FIRMWARE}/o/wh1602a.dtbo" in root.boot_files()
    assert f"config {inner}\n" in root.run("paths")
    root.run("disable")
    assert inner.read_text() == "" and "wh16" not in root.config.read_text()


@pytest.mark.parametrize("text, included", [
    ("include a.txt\n", "[pi4]\n"), ("[pi4]\ninclude a.txt\n", "[all]\n"),
    ("[none]\ninclude a.txt\n", "[all]\ndtoverlay=wg12864a\n")])
def test_filters_reach_across_files(tmp_path, text, included):
    root = pi(tmp_path, text)
    root.write(f"{FIRMWARE}/a.txt", included)
    root.run("enable", "wh1602a")
    assert root.config.read_text().endswith("[all]\ndtoverlay=wh1602a\n")


def test_a_line_for_another_model_does_not_do(tmp_path):
    text = "[pi4]\ndtoverlay=wh1602a\n"
    root = pi(tmp_path, text, "Pi 5")
    for words in ("enable wh1602a rom=0b", "doctor"):
        assert "under [pi4], which this Pi 5 ignores" in root.refused(words)
    root.config.write_text(text + "[pi5]\ndtoverlay=wh1602a\n")
    root.run("enable", "wh1602a", "rom=0b")
    assert root.config.read_text() == (
        text + "[pi5]\ndtoverlay=wh1602a,rom=0b\n")


def test_a_parameter_under_a_filter_is_not_overlooked(tmp_path):
    root = pi(tmp_path, "dtoverlay=wh1602a\n[pi4]\ndtparam=rom=0b\n")
    assert "under [pi4]" in root.refused("enable wh1602a rom=a02")
    assert "under [pi4]" in root.run("enable", "wh1602a", "pin_rs=4")
    assert root.config.read_text().endswith("[pi4]\ndtparam=rom=0b\n")


def test_debian_gets_the_line_now_and_after_the_next_kernel(tmp_path):
    root = pi(tmp_path, DEBIAN + "dtoverlay=wh1602a,pin_rs=25\n")
    assert "next kernel update will lose it" in root.refused("doctor")
    root.run("enable", "wh1602a", "--keep", "rom=0b")
    line = "dtoverlay=wh1602a,pin_rs=25,rom=0b\n"
    assert (tmp_path / CUSTOM).read_text() == line
    assert root.config.read_text() == DEBIAN + line
    assert f"config {tmp_path / CUSTOM}\n" in root.run("paths")

    root.config.write_text(DEBIAN)
    assert "the firmware does not see it" in root.refused("doctor")
    root.run("enable", "wh1602a", "--keep")
    assert root.config.read_text() == DEBIAN + line
    root.run("disable")
    assert (tmp_path / CUSTOM).read_text() == ""
    assert root.config.read_text() == DEBIAN


@pytest.mark.parametrize("model, text, words, status, message", [
    ("Pi 3", "", "wo1602g i2c_bus=3", 1, "Pi 3 has no I2C bus 3"),
    ("Pi 4", "", "wo1602g i2c_bus=2", 1, "Pi 4 has no I2C bus 2"),
    ("Pi 4", "", "wo1602g i2c_bus=0", 1, "dtparam=i2c_vc=on"),
    ("Pi 4", "dtparam=i2c_vc", "wo1602g i2c_bus=0", 0, "27          GPIO0"),
    ("Pi 5", "", "wo1602g i2c_bus=2", 0, "GPIO4"),
    ("Pi 5", "", "wo1602g i2c_bus=3", 0, "GPIO6"),
    ("Pi 4", "", "wo1602g i2c_bus=22", 2, "dtoverlay=i2c-mux"),
    *((model, "dtoverlay=i2c-gpio\ndtparam=bus=3", "wo1602g i2c_bus=3", 0,
       "+ dtoverlay=wo1602g,i2c-path=/i2c@3") for model in ("Pi 3", "Pi 5")),
    ("Pi 5", "dtoverlay=i2c2-pi5", "wo1602g i2c_bus=2", 0, "GPIO4"),
    ("Pi 4", "dtoverlay=wg12864a", "wo1602g i2c_bus=3", 1, "uses GPIO 5 "),
    ("Pi 4", "dtoverlay=wo1602g,i2c_bus=3", "wg12864a", 1, "uses GPIO 5 "),
    ("Pi 4", "dtoverlay=wg12864a\ndtoverlay=i2c3,pins_2_3",
     "wo1602g i2c_bus=3", 0, "GPIO2"),
    *(("Pi 5", f"dtoverlay=i2c2-pi5{lines}", "wo1602g i2c_bus=2", 0, pin)
      for lines, pin in [
          ("\ndtparam=pins_12_13", "GPIO12"), (":pins_12_13=on", "GPIO12"),
          (",pins_12_13\n# a remark\ndtparam=baudrate=9,pins_4_5", "GPIO4"),
          (",pins_12_13=off", "GPIO4"),
          ("\n[pi4]\ndtparam=pins_12_13\n[all]", "GPIO4"),
          ("\ndtoverlay=i2c3-pi5\ndtparam=pins_14_15", "GPIO4")]),
    ("Pi 4", "", "wo1602g i2c-path=/soc/nothing", 1, "no I2C bus at"),
    (None, "", "wo1602g i2c_bus=3", 0, "a Pi 3 or older has no I2C bus 3"),
    (None, "", "wh1602a", 0, "no running system"),
    (None, "", "wo1602g ignore_nak", 0, "wo1602g-i2c-gpio"),
    (None, "overlay_prefix=../", "wh1602a", 1, "leaves its directory"),
    (None, "include config.txt", "wh1602a", 0, "in a circle"),
    (None, "include a\n" * 33, "wh1602a", 1, "more than 32 files"),
    (None, "dtoverlay=wo1602g\n" * 33, "wh1602a", 1, "more than 32 displays"),
    (None, "#" * 65537, "wh1602a", 1, "over 64 KiB"),
], ids=lambda value: str(value)[:24])
def test_what_a_pi_allows(tmp_path, model, text, words, status, message):
    root = pi(tmp_path, text, model)
    assert message in root.refused(f"enable -n {words}", status)


@pytest.mark.parametrize("aliases, words, status, message", [
    ("1 10 11", "i2c_bus=6", 1, "no I2C bus 6; it has 1, 10, 11"),
    ("1 10 11", "i2c_bus=11", 0, "i2c_bus=11"),
    ("1 4 6", "i2c_bus=6", 0, "i2c_bus=6"),
    ("1 4 6", "i2c_bus=10", 1, "no I2C bus 10; it has 1, 4, 6"),
    ("1 12", "i2c_bus=12", 0, "bus 12 of this Pi 5 is not on the header"),
    ("1 7", "i2c_bus=7", 0, "GPIO24"),
    ("1", "i2c_bus=7", 0, "+ dtoverlay=pcf8574-lcd,i2c-path=/i2c@7"),
    ("1", "i2c-path=/i2c@7", 0, "GPIO24")])
def test_the_running_tree_s_aliases_decide(tmp_path, aliases, words, status,
                                           message):
    root, base = pi(tmp_path, model="Pi 5"), "sys/firmware/devicetree/base"
    root.write(f"{base}/i2c@7/compatible", "i2c-gpio\0")
    root.write(f"{base}/i2c@7/gpios", struct.pack(">6I", 1, 23, 6, 1, 24, 6))
    for number in aliases.split():
        root.write(f"{base}/aliases/i2c{number}", f"/i2c@{number}\0")
        root.write(f"{base}/i2c@{number}/name", "i2c\0")
    assert message in root.refused(f"enable -n pcf8574-lcd {words}", status)


def test_a_multiplexer_s_channel_is_named_by_its_path(tmp_path):
    root, channel = pi(tmp_path), "/soc/i2c@7e804000/mux@70/i2c@2"
    system = sysfs.System(root, "pi4", "&i2c1 { mux@70 { i2c@2 { }; }; };")
    system.start_bus("i2c1")
    system.start_bus(channel, 22)
    root.run("enable", "pcf8574-lcd", "i2c_bus=1")
    assert root.config.read_text() == "dtoverlay=pcf8574-lcd,i2c_bus=1\n"
    root.run("enable", "pcf8574-lcd", "i2c_bus=22")
    assert root.config.read_text() == (
        f"dtoverlay=pcf8574-lcd,i2c-path={channel}\n")


def test_but_hdmi_s_bus_is_refused(tmp_path):
    root, base = pi(tmp_path, model="Pi 3"), "sys/firmware/devicetree/base"
    root.write(f"{base}/aliases/i2c2", "/\0")
    assert "not on the header" in root.refused("enable wo1602g i2c_bus=2")


def test_the_overlays_know_every_bus_that_enable_takes(tmp_path):
    most, = re.findall(r"must be 0 to (\d+)", pi(tmp_path).refused(
        "enable wo1602g i2c_bus=x", 2))
    overlay = product.overlay("raspberrypi", "wo1602g").read_bytes()
    assert all(b"%d=i2c%d" % (n, n) in overlay for n in range(int(most) + 1))


@pytest.mark.parametrize("model, text, named", [
    ("Pi 4", "dtparam=audio=on", True), (None, "dtparam=spi,audio", True),
    ("Pi 5", "dtparam=audio=on", False),
    ("Pi 4", "dtparam=audio=on\ndtparam=audio=off", False)])
def test_pwm_and_the_headphone_socket(tmp_path, model, text, named):
    root = pi(tmp_path, text, model)
    said = root.refused("enable -n wh1602a pin_pwm=12", int(named))
    assert ("audio=off on line 1" in said) == named
    root.run("enable", "wh1602a", "pin_pwm=12", "--force")
    said = root.refused("doctor")
    assert bool(re.search("FAULT .*audio=off", said)) == named


@pytest.mark.parametrize("model, files, cause", [
    ("BeagleBone AI", {"boot/uEnv.txt": ""}, "this is a BeagleBone AI"),
    ("BeagleBone AI", {}, "this is a BeagleBone AI"),
    ("Pi 4", {"boot/uEnv.txt": ""}, "does not boot by"),
    (None, {"boot/uEnv.txt": "dtb=am5729-beagleboneai.dtb"}, "am5729"),
    (None, {"boot/extlinux/extlinux.conf": ""}, "extlinux.conf"),
    (None, {"boot/uEnv.txt": "", f"{FIRMWARE}/extlinux/extlinux.conf": ""},
     "extlinux.conf"),
    ("Pi 4", {"boot/config.txt": "kernel=u-boot.bin",
              "boot/extlinux/extlinux.conf": "fdtdir /dtbs"}, "extlinux.conf"),
    ("Pi 4", {"flash/config.txt": ""}, "LibreELEC"),
])
def test_other_systems_are_refused_by_name(tmp_path, model, files, cause):
    root = pi(tmp_path, model=model)
    root.config.unlink()
    for name, text in files.items():
        root.write(name, text)
    for words in ("enable wh1602a", "doctor"):
        said = root.refused(words)
        assert cause in said and "supported are a Raspberry Pi" in said
        assert "a template from the source's dts/other" in said


def test_a_mistake_can_be_undone_on_any_board(tmp_path):
    root = product.Root(tmp_path, "beaglebone")
    sysfs.identify(root, "BeagleBone AI")
    root.run("enable", "wh1602a", "--force")
    root.run("disable")
    assert root.boot_files().keys() == {"boot/uEnv.txt",
                                        "boot/uEnv.txt.winstar-lcd.bak"}
    assert root.config.read_text() == ""


@pytest.mark.parametrize("model", ["Green Eco", "Black rev D"])
def test_a_beaglebone_of_any_maker_has_the_headers(tmp_path, model):
    root = product.Root(tmp_path, "beaglebone")
    sysfs.identify(root, model)
    assert "P8_07" in root.run("enable", "wh1602a")


def test_a_pocketbeagle_has_other_headers(tmp_path):
    root = product.Root(tmp_path, "beaglebone")
    sysfs.identify(root, "PocketBeagle")
    assert "(PocketBeagle) lacks the headers" in root.refused("enable wh1602a")
    said = root.run("enable", "pcf8574-lcd")
    assert "lacks the headers" in said and "P9_20" not in said


@pytest.mark.parametrize("text, slot", [
    ("uboot_overlay_addr4=\n", 4),
    ("uboot_overlay_addr4=x\nuboot_overlay_addr4\n", 4),
    ("uboot_overlay_addr4=\nuboot_overlay_addr4=x\n", 5),
    ("a=b\\\nuboot_overlay_addr4=x\n", 4),
    ("uboot_overlay_addr4=/\nuboot_overlay_addr5=.\n", 6),
    ("uboot_overlay_addr4=/wh1602a.dtbo\nuboot_overlay_addr4=x\n", 5),
    ("uboot_overlay_addr9=/wh1602a.dtbo\n", 4),
    ("uboot_overlay_addr0=/wh1602a.dtbo\ndisable_uboot_overlay_addr0=1\n", 4),
    ("uboot_overlay_addr0=/wh1602a.dtbo\n", 0),
])
def test_slots_are_as_u_boot_sees_them(tmp_path, text, slot):
    root = product.Root(tmp_path, "beaglebone", text.encode())
    root.refused("doctor")
    root.run("enable", "wh1602a", "--replace")
    assert [line for line in root.config.read_text().splitlines()
            if "wh1602a.dtbo" in line] == [
        f"uboot_overlay_addr{slot}=/boot/winstar-lcd/wh1602a.dtbo"]
    root.run("disable")
    assert "wh1602a" not in root.config.read_text()
