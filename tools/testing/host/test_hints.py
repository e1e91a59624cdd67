# SPDX-License-Identifier: GPL-2.0-only
"""What doctor, enable and disable say can be followed, and loses nothing."""

import re
import subprocess

import pytest

from lab import product, sysfs

SAVED = "etc/winstar-lcd.conf"


def running(tmp_path, module="wh1602a", node="/auxdisplay"):
    root = product.Root(tmp_path)
    root.run("enable", module)
    system = sysfs.System(root, "pi3", product.overlay("raspberrypi", module))
    return root, system, node and system.start(node)


def test_a_stock_line_beside_ours_is_the_one_to_go(tmp_path):
    ours = b"dtoverlay=wh1602a,pin_rs=25,display_width=20\n"
    root = product.Root(tmp_path, text=b"dtoverlay=hd44780-lcd\n" + ours)
    assert "'sudo winstar-lcd disable hd44780-lcd'" in root.run("doctor",
                                                                status=1)
    root.run("disable", "hd44780-lcd")
    assert root.config.read_bytes() == ours


@pytest.mark.parametrize("line, hint", [
    ("wg12864a,pin_rs=25,pin_rst=4", "--keep pin_reset=4"),
    ("wg12232d,pin_e2=12", "--keep pin_en2=12"),
    ("wh1602a,pin_rs=25,pin_rss=4", "Correct that line")])
def test_a_guess_at_a_name_takes_no_other_s_place(tmp_path, line, hint):
    root = product.Root(tmp_path, text=f"dtoverlay={line}\n".encode())
    assert hint in root.run("doctor", status=1)


@pytest.mark.parametrize("word", ["rom=a02", "edge_ns=0", "busy_us=70",
                                  "display_width=20", "pin_rs=25"])
def test_doctor_knows_what_waits_for_a_reboot(tmp_path, word):
    root, _, _ = running(tmp_path)
    assert "in order" in root.run("doctor")
    root.run("enable", "wh1602a", word)
    assert f"has {word}, and the kernel booted" in root.run("doctor", status=1)


def test_doctor_knows_of_a_parameter_that_was_taken_out(tmp_path):
    root, system, _ = running(tmp_path)
    (system.node("/auxdisplay") / "winstar,split-row").touch()
    assert "has no split_row" in root.run("doctor", status=1)


def test_doctor_knows_that_an_lcd_has_become_an_oled(tmp_path):
    root, _, _ = running(tmp_path, "pcf8574-lcd")
    assert "kernel booted" not in root.refused("doctor", 1)
    root.run("enable", "pcf8574-lcd", "controller=ws0010")
    assert "has controller=ws0010, and the kernel" in root.refused("doctor")


def test_doctor_knows_a_module_s_light(tmp_path):
    bus = "/soc/i2c@7e804000"
    root, system, _ = running(tmp_path, "aip31068", f"{bus}/display@3e")
    system.start_bus("i2c1")
    assert "in order" in root.run("doctor")
    root.run("enable", "aip31068", "light=grove_rgb")
    assert "has light=grove_rgb, and the kernel" in root.refused("doctor")
    (system.node(f"{bus}/led-controller@62") / "status").write_text("okay\0")
    assert "needs the module leds-pca963x" in root.run("doctor")
    root.run("enable", "aip31068", "light=waveshare")
    assert "has light=waveshare, and the kernel" in root.refused("doctor")


def test_doctor_reads_the_settings(tmp_path):
    root, _, lcd = running(tmp_path)
    (lcd / "contrast").write_text("30\n")
    root.write(SAVED, "contrast = 30\n")
    assert "gets contrast=30 from" in root.run("doctor")
    (lcd / "contrast").write_text("0\n")
    root.write(SAVED, "busy_us 50\n")
    said = root.run("doctor", status=1)
    assert "line 1: expected NAME" in said and "--save contrast=32'" in said


def test_past_errors_are_only_noted(tmp_path):
    root, _, _ = running(tmp_path)
    root.write("sys/kernel/debug/winstar/lcd0/bus_errors", "3\n")
    assert "3 transfers have failed" in root.run("doctor")


@pytest.mark.parametrize("module, hint", [
    ("wo1602g", "Turn that bus on"),
    ("wo1602g-i2c-gpio", "modprobe i2c-gpio")])
def test_a_bus_that_is_off_is_not_blamed_on_our_module(tmp_path, module, hint):
    root, _, _ = running(tmp_path, module, None)
    said = root.run("doctor", status=1)
    assert hint in said and said.count("FAULT") == 1


def test_enable_names_what_overrides_it(tmp_path):
    root = product.Root(tmp_path, text=b"dtoverlay=wh1602a,pin_rs=4\n"
                        b"dtoverlay=wh1602a\n")
    said = root.run("enable", "wh1602a", "--keep", "rom=a02")
    assert "has this display again" in said


def test_disable_names_a_parameter_that_stays(tmp_path):
    root = product.Root(tmp_path, text=b"dtoverlay=wh1602a\n[pi4]\n"
                        b"dtparam=pin_en=24\n")
    assert "'pin_en=24', on line 3" in root.run("disable")


def test_removal_stops_at_a_boot_file_that_cannot_be_read(tmp_path):
    root = product.Root(tmp_path)
    root.run("enable", "wh1602a")
    root.config.write_bytes(b"# a\rb\n" + root.config.read_bytes())
    before = root.boot_files()
    done = subprocess.run(
        [root.path / "usr/libexec/winstar-lcd/boot-files", "remove",
         root.path], env=root.environment, capture_output=True, text=True)
    assert done.returncode == 1 and "bare CR" in done.stderr
    assert root.boot_files() == before


@pytest.mark.parametrize("text, remedy", [
    ("[server]\nDriverPath=/opt/lcd/\nDriver=winstar\n",
     "ln -sf /usr/lib/.*/lcdproc/winstar.so /opt/lcd/winstar.so'"),
    ('\ufeff[Server]\r\n driverpath = "/opt/lcd/" # mine\r\nDriver=lirc\r\n'
     "Driver = winstar ; new\r\nDriverPath=/opt/linked/\r\n", "ln -sf"),
    ("[server]\nDriverPath=/opt/linked\nDriver=winstar\n",
     "Set DriverPath=/usr/lib/.*/lcdproc/ "),
    ("[server]\nDriver=winstar\n", "Set DriverPath="),
    ("[server]\nDriverPath=/opt/linked/\nDriver=winstar\n", None),
    ("[server]\nDriverPath=/opt/\nDriver=winstar\n"
     "[winstar]\nFile=linked/winstar.so\n", None),
    ("[server]\nDriverPath=/opt/lcd/\n#Driver=winstar\n", None),
], ids=["own", "as saved", "no slash", "none", "linked", "file", "not ours"])
def test_doctor_follows_lcdd_s_driver_path(tmp_path, text, remedy):
    root, _, _ = running(tmp_path)
    root.write("opt/lcd/hd44780.so", "")
    root.write("opt/linked/winstar.so", "")
    root.write("etc/LCDd.conf", text)
    said = root.run("doctor", status=1 if remedy else 0)
    assert re.search(remedy or "in order", said)
