# SPDX-License-Identifier: GPL-2.0-only
"""The faults that winstar-lcd doctor finds before any driver runs."""

import os
import re

import pytest

from lab import product, sysfs

BASE = "sys/firmware/devicetree/base"
NODE = f"{BASE}/auxdisplay"
MODULES = f"lib/modules/{os.uname().release}"
LOADED = {f"{NODE}/compatible": "winstar,wh1602a\0sitronix,st7066u\0"}
ENABLED = {"boot/firmware/config.txt": "dtoverlay=wh1602a\n"}
COPIED = {"boot/firmware/overlays/wh1602a.dtbo": ""}
OLD = {"proc/sys/kernel/osrelease": "5.10.168-ti-r72\n"}
NARROW = {"proc/sys/kernel/arch": "aarch64\n", "bin/sh": "\x7fELF\1"}
PI_4 = {f"{BASE}/compatible": "brcm,bcm2711\0"}
ONLY_64 = "Install the 64-bit system."


@pytest.mark.parametrize("files, finding", [
    ({}, "none is enabled"),
    (LOADED | {f"{NODE}/status": "disabled\0"}, "none is enabled"),
    (ENABLED, "wh1602a.dtbo, which is missing"),
    (ENABLED | COPIED, "enabled but not loaded"),
    (COPIED | {"boot/firmware/config.txt": "[pi4]\ndtoverlay=wh1602a\n"},
     "check that [pi4] is true"),
    ({"boot/firmware/config.txt": "dtoverlay=hd44780-lcd\n"},
     "enable wh1602a --keep"),
    (LOADED, f"Install linux-headers-{os.uname().release}"),
    (LOADED | {f"{MODULES}/build/Makefile": ""}, "dkms autoinstall"),
    (LOADED | {f"{MODULES}/modules.dep": "updates/winstar-hd44780.ko.xz:\n"},
     "sudo modprobe winstar-hd44780"),
    (LOADED | OLD, "needs Linux 6.1 or later, and this is 5.10.168-ti-r72"),
    (LOADED | NARROW | PI_4 | {"boot/firmware/kernel7l.img": ""},
     "arm_64bit=0"),
    (LOADED | NARROW | {"boot/firmware/kernel7.img": ""}, "arm_64bit=0"),
    (LOADED | NARROW | PI_4 | {"boot/firmware/kernel7.img": ""}, ONLY_64),
    (LOADED | NARROW, ONLY_64),
    *((LOADED | NARROW | {"boot/firmware/kernel7.img": "",
                          "boot/firmware/config.txt": line}, ONLY_64)
      for line in ("kernel=kernel8.img\n", "os_prefix=new/\n")),
    (LOADED | {"sys/bus/platform/drivers/winstar-hd44780/bind": ""},
     "the driver waits"),
    (LOADED | NARROW | {f"{BASE}/compatible": "brcm,bcm2712\0"},
     "a Pi 5 has no 32-bit kernel"),
    (LOADED | NARROW | {"bin/sh": "\x7fELF\2"}, "Install linux-headers"),
], ids=lambda value: value.split()[-1] if isinstance(value, str) else "")
def test_each_fault_is_the_only_finding(tmp_path, files, finding):
    root = product.Root(tmp_path)
    for name, content in files.items():
        root.write(name, content)
    said = root.run("doctor", status=1)
    assert finding in said and said.count("FAULT") == 1


def running(tmp_path, board, text):
    """A display that works, whatever its boot file now says."""
    root = product.Root(tmp_path, board)
    root.run("enable", "wh1602a")
    root.config.write_bytes(text(root.config.read_text()).encode())
    for name, content in LOADED.items():
        root.write(name, content)
    for name in ("columns", "rows"):
        root.write(f"sys/class/winstar/lcd0/{name}", "2\n")
    device = tmp_path / "sys/class/winstar/lcd0/device"
    device.mkdir()
    (device / "of_node").symlink_to(tmp_path / NODE)
    return root


@pytest.mark.parametrize("line, finding", [
    ("wh1602a,pin_e=24", r"'pin_e=24', on line 1 .* nearest is pin_en"),
    ("wh1602a\ndtparam=spi,Display_with=20", "line 2 .* is display_width"),
    ("wh1602a,pin_rs=GPIO25", "the firmware needs pin_rs=25"),
    ("wh1602a pin_rs=25", "commas, and no spaces"),
    ("wh1602a" + ",busy_us=100" * 6 + ",pin_rs=25", "'pin_rs=25'.*column 98"),
    ("hd44780-lcd,pin_rs=25", "the kernel's own driver"),
], ids=["name", "dtparam", "value", "space", "long", "stock"])
def test_a_bad_line_is_named_and_the_hint_cures_it(tmp_path, line, finding):
    root = running(tmp_path, "raspberrypi", lambda _: f"dtoverlay={line}\n")
    said = root.run("doctor", status=1)
    assert re.search(finding, said) and said.count("FAULT") == 1
    root.run(*re.search("'sudo winstar-lcd (.*?)'", said)[1].split())
    assert "in order" in root.run("doctor")
    assert line[-2:] in root.config.read_text()


@pytest.mark.parametrize("board, old, new, finding", [
    ("raspberrypi", "\n", ",rom=a01\n", "rom must be one of"),
    ("raspberrypi", "wh1602a", "wh1602b", "line 1 .* nearest is wh1602a"),
    ("raspberrypi", "dtoverlay", "dtoverly", "line 1 .* loads nothing"),
    ("raspberrypi", "\n", "\0\n", "NUL bytes"),
    ("beaglebone", "enable_", "#enable_",
     "line 2 of .* says '#enable_uboot_overlays=1'"),
    ("beaglebone", "enable_uboot_overlays=1", "", "lacks enable_uboot"),
    ("beaglebone", "dtbo", "dtbo\nuboot_overlay_addr4=", "line 5 sets"),
    ("beaglebone", "addr4=", "addr4 = ", "U-Boot knows no"),
    ("beaglebone", "\n", "\r\n", "ends in CR"),
    ("beaglebone", "wh1602a\n", "wh1602a pin_e=P8_14\n", "nearest is pin_en"),
])
def test_a_slip_in_the_boot_file(tmp_path, board, old, new, finding):
    root = running(tmp_path, board, lambda text: text.replace(old, new))
    said = root.run("doctor", status=1)
    assert re.search(finding, said) and said.count("FAULT") == 1


def test_a_pinout_after_a_single_pin(tmp_path):
    root = product.Root(
        tmp_path, text=b"dtoverlay=pcf8574-lcd,pin_bl=7,pinout=mjkdz\n")
    assert "it undoes the pin_bl before it" in root.run("doctor", status=1)


@pytest.mark.parametrize("name, content, finding", [
    ("sys/class/winstar/lcd0/status", "failing\n", "status is 'failing'"),
    ("dev/lcd0", "hello\n", "/dev/lcd0 is an ordinary file")])
def test_a_display_that_seems_to_run(tmp_path, name, content, finding):
    root = running(tmp_path, "raspberrypi", str)
    assert "write to /dev/lcd0" in root.run("doctor")
    root.write(name, content)
    assert finding in root.run("doctor", status=1)


def test_a_backpack_that_never_answered(tmp_path):
    system = sysfs.System(product.Root(tmp_path), "pi3", """
        &i2c1 { port: port@26 { reg = <0x26>; }; };
        &{/} { auxdisplay2 { compatible = "sitronix,st7066u";
            winstar,backpack = <&port>; }; };""")
    (system.start("/auxdisplay2") / "status").write_text("absent\n")
    said = system.root.run("doctor", status=1)
    assert "is not running" in said and "--keep instance=2 i2c_bus=" in said
    system.start_bus("i2c1")
    said = system.root.run("doctor", status=1)
    assert "nothing answers at 0x26" in said and "modprobe i2c-dev" in said


def test_ignore_nak_on_the_wrong_bus(tmp_path):
    system = sysfs.System(product.Root(tmp_path), "pi3", """
        &i2c1 { display@3e { compatible = "sitronix,st7032"; reg = <0x3e>;
            label = "wo1602g"; winstar,ignore-nak; }; };""")
    system.start("/soc/i2c@7e804000/display@3e")
    system.start_bus("i2c1")
    assert re.search("ignore_nak works only .* enable wo1602g-i2c-gpio --keep",
                     system.root.run("doctor"))


def test_one_loaded_display_does_not_hide_another(tmp_path):
    root = product.Root(tmp_path)
    root.run("enable", "wh1602a")
    root.run("enable", "wo1602g")
    for name, content in LOADED.items():
        root.write(name, content)
    said = root.run("doctor", status=1)
    assert said.count("not loaded") == 1 and "overlay wo1602g (line 2" in said


def test_without_a_display_the_others_point_to_doctor(tmp_path):
    root = product.Root(tmp_path)
    for command in ("list", "test", "print"):
        assert "winstar-lcd doctor" in root.run(command, status=1)
