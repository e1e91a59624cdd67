# SPDX-License-Identifier: GPL-2.0-only
"""What enable does with the parameters that a display has already."""

import re
import subprocess

import pytest

from lab import product

# As the first release wrote them
RELEASED = {"raspberrypi": b"""dtparam=audio=on
[pi4]
arm_boost=1
# Added by winstar-lcd
[all]
dtoverlay=wh1602a,pin_d0=4,pin_d1=7,pin_d2=8,pin_d3=9,pin_rs=25,pin_rw=10,\
pin_pwm=12
dtparam=bl_active_low=1,read_back=1,busy_us=100,display_width=20,\
display_height=4,rom=cyrillic
dtoverlay=pcf8574-lcd,pin_rs=1,pin_rw=0,addr=0x1b,instance=2
dtoverlay=wo1602g,i2c-path=/soc/i2c@7e205000,vdd_uv=5000000,ignore_nak=1
""", "beaglebone": b"""uname_r=6.12.9-bone21
#enable_uboot_overlays=1
# Added by winstar-lcd
enable_uboot_overlays=1
# winstar-lcd enable wg12864a pin_reset=P9_12 rotate=180
uboot_overlay_addr4=/boot/winstar-lcd/wg12864a.dtbo
# winstar-lcd enable pcf8574-lcd bl_active_low=1 addr=0x27 i2c_bus=1 instance=2
uboot_overlay_addr5=/boot/winstar-lcd/pcf8574-lcd.2.dtbo
# winstar-lcd enable wo1602g-i2c-gpio ignore_nak=0
uboot_overlay_addr6=/boot/winstar-lcd/wo1602g-i2c-gpio.dtbo
"""}
DISPLAYS = {"raspberrypi": ["wh1602a", "pcf8574-lcd instance=2", "wo1602g"],
            "beaglebone": ["wg12864a", "pcf8574-lcd instance=2",
                           "wo1602g-i2c-gpio"]}

both_boards = pytest.mark.parametrize("board", RELEASED)


def edited(tmp_path, before, words):
    root = product.Root(tmp_path, text=before.encode())
    said = root.run("enable", *words.split())
    return root.config.read_text(), said


@both_boards
def test_the_files_of_the_release_stay_as_they_are(tmp_path, board):
    root = product.Root(tmp_path, board, RELEASED[board])
    for words in DISPLAYS[board]:
        # That release let pin_pwm stand beside audio=on.
        said = root.run("enable", "--keep", "--force", *words.split())
        assert "drop" not in said
        assert said.count("warning") == said.count("set audio=off")
        assert root.config.read_bytes() == RELEASED[board]
    said = root.run("doctor", status=1)
    assert said.count("enabled but not loaded") == 3
    assert said.count("FAULT") == 3 + said.count("set audio=off")
    root.run("disable")
    assert root.config.read_bytes() == RELEASED[board].split(b"# Added")[0]


def offered(root, words):
    """What the refusal says, and its commands by their last word."""
    said = root.refused(words)
    return said, {command.split()[-1]: command for command
                  in re.findall("^    sudo winstar-lcd (.*)", said, re.M)}


def paste(root, command):
    """The boot file after a shell has run the command; it is then put back."""
    before = root.config.read_bytes()
    subprocess.run(["sh", "-c", f'"$0" {command}', root.command()[0]],
                   env=root.environment, check=True, capture_output=True)
    after = root.config.read_text()
    root.config.write_bytes(before)
    return after


@both_boards
def test_nothing_is_dropped_without_asking(tmp_path, board):
    root = product.Root(tmp_path / "Tom's $card", board)
    root.run("enable", "wo1602g", "vdd_uv=5000000", "instance=3")
    said, commands = offered(root, "enable wo1602g instance=3 rom=0b")
    assert "would drop vdd_uv=5000000 from line" in said
    assert re.search("rom=0b.vdd_uv=5000000", paste(root, commands["--keep"]))
    assert re.search("rom=0b.instance=3", paste(root, commands["--replace"]))
    root.run("enable", "wo1602g", "instance=3", "vdd_uv=3000000")


@pytest.mark.parametrize("before, words, lost, kept, replaced", [
    ("wh1602a\ndtparam=pin_rw=4", "wh1602a", "pin_rw=4",
     "wh1602a,pin_rw=4", "wh1602a"),
    ("wh1602a,pin_e=24", "wh1602a", "pin_e=24",
     "wh1602a\ndtparam=pin_e=24", "wh1602a"),
    ("wh1602a,rom=a01", "wh1602a", "rom=a01",
     "wh1602a\ndtparam=rom=a01", "wh1602a"),
    ("wo1602g,i2c_bus=1,rom=0b", "wo1602g-i2c-gpio -k", "i2c_bus=1",
     "wo1602g-i2c-gpio,rom=0b", "wo1602g-i2c-gpio"),
    ("wo1602g-i2c-gpio,i2c_bus=3,rom=0b", "wo1602g -k", "i2c_bus=3",
     "wo1602g,rom=0b", "wo1602g"),
    ("pcf8574-lcd,pin_rs=1,pin_rw=0,addr=63,rom=0b",
     "pcf8574-lcd -k pinout=mjkdz rom=", "pin_rs=1, pin_rw=0",
     "pcf8574-lcd,pinout=mjkdz,addr=0x3f", "pcf8574-lcd,pinout=mjkdz"),
    ("hd44780-i2c-lcd,pin_bl=3,addr=63", "pcf8574-lcd pinout=mjkdz",
     "pin_bl=3", "pcf8574-lcd,pinout=mjkdz,addr=0x3f",
     "pcf8574-lcd,pinout=mjkdz"),
], ids=["dtparam", "name", "value", "moved", "would count", "pinout", "stock"])
def test_both_ways_out_work(tmp_path, before, words, lost, kept, replaced):
    root = product.Root(tmp_path, text=f"dtoverlay={before}\n".encode())
    said, commands = offered(root, f"enable {words}")
    assert f"would drop {lost} from line 1" in said
    assert paste(root, commands["--keep"]) == f"dtoverlay={kept}\n"
    assert paste(root, commands["--replace"]) == f"dtoverlay={replaced}\n"


def test_a_line_that_u_boot_ignores_loses_nothing_either(tmp_path):
    line = "uboot_overlay_addr4=/boot/winstar-lcd/wh1602a.dtbo\n"
    root = product.Root(tmp_path, "beaglebone", (
        f"# winstar-lcd enable wh1602a rom=0b\n{line}"
        f"# winstar-lcd enable wh1602a 8bit\n{line}").encode())
    _, commands = offered(root, "enable wh1602a --keep")
    after = paste(root, commands["--keep"])
    assert "wh1602a 8bit=1 rom=0b\n" in after and after.count(line) == 1


@pytest.mark.parametrize("before, words, after", [
    ("wh1602a,pin_rs=25,rom=0b", "wh1602a -k rom=a02",
     "wh1602a,pin_rs=25,rom=a02"),
    ("wh1602a,pin_bl=12", "wh1602a -k pin_bl= pin_pwm=12",
     "wh1602a,pin_pwm=12"),
    ("hd44780-lcd,pin_rs=25,pin_en=24", "wh1602a",
     "wh1602a,pin_rs=25,pin_en=24"),
    ("hd44780-lcd:pin_rs=25\ndtparam=pin_en=24,spi=on", "wd-c1602q pin_rs=4",
     "wd-c1602q,pin_rs=4,pin_en=24\ndtparam=spi=on"),
    ("hd44780-i2c-lcd,addr=0x3f", "pcf8574", "pcf8574-lcd,addr=0x3f"),
    ("wo1602g,i2c_bus=1", "wo1602g i2c-path=/a", "wo1602g,i2c-path=/a"),
    ("wh1602a,colour=red,rom=0b", "wh1602a -k colour=", "wh1602a,rom=0b"),
    # As the firmware reads them
    ("wh1602a,pin_rs=4,pin_rs=0x19,pin_en=030,pin_bl=0", "wh1602a -k",
     "wh1602a,pin_rs=25,pin_en=24,pin_bl=0"),
    ("pcf8574-lcd,addr=27", "pcf8574-lcd -k", "pcf8574-lcd,addr=0x1b"),
    # As people type them
    ("wh1602a pin_rs = GPIO25, pin_en=24 # my LCD", "wh1602a -k",
     "wh1602a,pin_rs=25,pin_en=24\n# my LCD"),
    ("wh1602a.dtbo,pin_e=24", "wh1602a -k pin_en=24", "wh1602a,pin_en=24"),
])
def test_lines_are_merged_or_converted(tmp_path, before, words, after):
    assert edited(tmp_path, f"a=1\ndtoverlay={before}\nb=2\n", words)[0] == (
        f"a=1\ndtoverlay={after}\nb=2\n")


@pytest.mark.parametrize("word", ["pin_e=24", "rom=a01", "audio=on"])
def test_a_word_that_is_not_understood_is_kept_and_named(tmp_path, word):
    before = f"dtoverlay=wh1602a,{word}\n"
    text, said = edited(tmp_path / "kept", before, "wh1602a --keep")
    assert text == f"dtoverlay=wh1602a\ndtparam={word}\n"
    assert re.search(f"'{word}', on line 1 .* stays", said)


def test_a_beaglebone_loses_the_overlay_that_was_converted(tmp_path):
    root = product.Root(tmp_path, "beaglebone")
    root.run("enable", "wo1602g", "rom=0b")
    root.run("enable", "wo1602g-i2c-gpio", "--keep")
    assert "wo1602g-i2c-gpio rom=0b\n" in root.config.read_text()
    assert [path.stem for path in root.path.glob("boot/winstar-lcd/*")] == [
        "wo1602g-i2c-gpio"]


def test_what_was_compiled_by_hand_cannot_be_kept(tmp_path):
    root = product.Root(tmp_path, "beaglebone",
                        b"uboot_overlay_addr6=/home/me/wh1602a.dtbo\n")
    mine = root.write("home/me/wh1602a.dtbo", "")
    for words in ("", "--keep", "--force"):
        said, commands = offered(root, f"enable wh1602a {words}")
        assert "compiled by hand" in said and list(commands) == ["--replace"]
    root.run("enable", "wh1602a", "--replace")
    assert "addr6=/boot/" in root.config.read_text() and mine.exists()


@pytest.mark.parametrize("module, typed, address, base", [
    ("pcf8574-lcd", "27", "0x27", "hexadecimal"),
    ("pcf8574-lcd", "3F", "0x3f", "hexadecimal"),
    ("pcf8574-lcd", "39", "0x27", "decimal"),
    ("pcf8574-lcd", "63", "0x3f", "decimal"),
    ("pcf8574-lcd", "64", "0x40", "decimal"),
    ("pcf8574-lcd", "0x39", "0x39", None),
    ("wo1602g", "3e", "0x3e", "hexadecimal"),
    ("wo1602g", "62", "0x3e", "decimal"),
])
def test_an_address_is_read_as_it_was_meant(tmp_path, module, typed, address,
                                            base):
    text, said = edited(tmp_path, "", f"{module} addr={typed}")
    assert text == f"dtoverlay={module},addr={address}\n"
    assert (f"as {base}, which is {address}" in said) == bool(base)


@pytest.mark.parametrize("name, module", [
    ("HD44780", "wh1602a"), ("pcf8574", "pcf8574-lcd"), ("st7032", "wo1602g"),
    ("ks0108", "wg12864a"), ("sed1520", "wg12232d")])
def test_the_name_of_the_controller_will_do(tmp_path, name, module):
    root = product.Root(tmp_path)
    root.run("enable", name)
    assert root.config.read_text() == f"dtoverlay={module}\n"
    root.run("disable", name)
    assert root.config.read_text() == ""


def test_lookalikes_are_refused_by_name(tmp_path):
    root = product.Root(tmp_path)
    assert "its own driver, st7920" in root.refused("enable st7920", 2)
    assert "use weh001602a; for another" in root.refused(
        "enable WEH002004A", 2)


OLD = "# Replaced by winstar-lcd enable: "


@pytest.mark.parametrize("before, words, after", [
    ("[auxdisplay]\r\nrom = 0b\r\nROM=a00 # why\r\n[wo1602g]\r\nrom = 0b\r\n",
     "rom=a02", f"[auxdisplay]\r\n{OLD}rom = 0b\r\n{OLD}ROM=a00 # why\r\n"
     "[wo1602g]\r\nrom = 0b\r\n"),
    ("[wh1602a]\nbusy_us = 90\nedge_ns = 5\nrom = 0b\n",
     "busy_us=80 edge_ns=2000",
     f"[wh1602a]\n{OLD}busy_us = 90\n{OLD}edge_ns = 5\nrom = 0b\n"),
    ("rom = a00\n", "rom=a02", "rom = a00\n\n[auxdisplay]\nrom = a02\n"),
    ("[auxdisplay]\nrom = a00\n", "pin_rs=4", None),
    ("[auxdisplay]\nrom = a00\n", "rom=a02 --dry-run", None),
], ids=["own", "times", "for all", "only kept", "dry run"])
def test_a_new_parameter_beats_an_old_setting(tmp_path, before, words, after):
    root = product.Root(tmp_path, text=b"dtoverlay=wh1602a,rom=0d\n")
    saved = root.write("etc/winstar-lcd.conf", before)
    root.run("enable", "wh1602a", "--keep", *words.split())
    assert saved.read_bytes().decode() == (after or before)
