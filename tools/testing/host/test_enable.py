# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd enable and disable, on scratch roots."""

import resource
import subprocess

import pytest

from lab import product

CONFIG = b"""# For more options see the documentation
dtparam=audio=on
dtoverlay=vc4-kms-v3d

[cm4]
otg_mode=1

[all]
"""
UENV = b"""uname_r=6.18.55-bone57
enable_uboot_overlays=1
#uboot_overlay_addr4=<file4>.dtbo
cmdline=coherent_pool=1M quiet
"""
STOCK = {"raspberrypi": CONFIG, "beaglebone": UENV}
LONG = ("pin_d0=2 pin_d1=3 pin_d2=4 pin_d3=7 pin_d4=8 pin_d5=9 pin_d6=10 "
        "pin_d7=11 pin_rs=14 pin_rw=15 pin_en=16 pin_bl=17 bl_active_low=1 "
        "busy_us=100 display_width=20 display_height=4 rom=cyrillic").split()

both_boards = pytest.mark.parametrize("board", STOCK)


@pytest.fixture
def pi(tmp_path):
    return product.Root(tmp_path / "a [root]", "raspberrypi", CONFIG)


@pytest.fixture
def bone(tmp_path):
    return product.Root(tmp_path / "a [root]", "beaglebone", UENV)


def test_enable_on_a_pi(pi):
    pi.config.chmod(0o640)
    pi.run("enable", "WH1602A", "pin_bl=GPIO12", "8bit")
    assert pi.boot_files() == {
        "boot/firmware/config.txt":
            CONFIG + b"dtoverlay=wh1602a,pin_bl=12,8bit=1\n",
        "boot/firmware/config.txt.winstar-lcd.bak": CONFIG,
        "boot/firmware/overlays/wh1602a.dtbo":
            product.overlay("raspberrypi", "wh1602a").read_bytes()}
    assert pi.config.stat().st_mode & 0o777 == 0o640


def test_enable_on_a_beaglebone(bone):
    bone.run("enable", "wg12864a")
    bone.run("enable", "wo1602g", "pin_reset=p9.12")
    assert bone.config.read_bytes() == UENV + (
        b"# winstar-lcd enable wg12864a\n"
        b"uboot_overlay_addr4=/boot/winstar-lcd/wg12864a.dtbo\n"
        b"# winstar-lcd enable wo1602g pin_reset=P9_12\n"
        b"uboot_overlay_addr5=/boot/winstar-lcd/wo1602g.dtbo\n")
    assert (bone.boot_files()["boot/winstar-lcd/wg12864a.dtbo"]
            == product.overlay("beaglebone", "wg12864a").read_bytes())
    bone.run("disable")
    assert not (bone.path / "boot/winstar-lcd").exists()


@both_boards
@pytest.mark.parametrize("save", [
    lambda text: text,
    lambda text: text.replace(b"\n", b"\r\n"),
    lambda text: b"\xef\xbb\xbf" + text,
    lambda text: text + b"# caf\xe9\n",
    lambda text: text + b"[pi4]\nenable_uboot_overlays=0\n",
    lambda text: b"",
], ids=["plain", "crlf", "bom", "latin1", "filtered", "empty"])
def test_twice_is_once_and_disable_undoes_it(tmp_path, board, save):
    original = save(STOCK[board])
    root = product.Root(tmp_path, board, original)

    root.run("enable", "wh1602a", "rom=a02")
    once, inode = root.boot_files(), root.config.stat().st_ino
    assert "already enabled" in root.run("enable", "wh1602a", "rom=a02")
    assert (root.boot_files(), root.config.stat().st_ino) == (once, inode)

    root.run("disable", "wh1602a")
    assert root.config.read_bytes() == original
    assert "Nothing to disable" in root.refused("disable", 0)


@pytest.mark.parametrize("before, after", [
    ("a=1", "a=1\ndtoverlay=wh1602a,rom=a02\n"),
    ("a=1\r\nb=2", "a=1\r\nb=2\r\ndtoverlay=wh1602a,rom=a02\r\n"),
    ("a=1\r", "a=1\r\ndtoverlay=wh1602a,rom=a02\r\n"),
    ("[pi4]\na=1\n", "[pi4]\na=1\n# Added by winstar-lcd\n[all]\n"
                     "dtoverlay=wh1602a,rom=a02\n"),
    ("[pi4]\ndtoverlay=wh1602a\n[all]\n",
     "[pi4]\ndtoverlay=wh1602a,rom=a02\n[all]\n"),
    ("[none]\n[pi4]\ndtoverlay=wh1602a\n[all]\n#dtoverlay=wh1602a\n",
     "[none]\n[pi4]\ndtoverlay=wh1602a\n[all]\n#dtoverlay=wh1602a\n"
     "dtoverlay=wh1602a,rom=a02\n"),
    ("[pi4]\ndtoverlay=wh1602a\n[pi5]\ndtoverlay=hd44780-lcd\n",
     "[pi4]\ndtoverlay=wh1602a,rom=a02\n[pi5]\ndtoverlay=hd44780-lcd\n"),
    (" dtoverlay=wh1602a:pin_rs=4 \ndtparam=pin_en=5,audio=on\ndtparam=spi\n"
     "dtoverlay=other\ndtparam=pin_en=6\n",
     "dtoverlay=wh1602a,rom=a02\ndtparam=audio=on\ndtparam=spi\n"
     "dtoverlay=other\ndtparam=pin_en=6\n"),
], ids=["no newline", "crlf, no newline", "half a crlf", "ends in a section",
        "in a section", "switched off", "other board", "written by hand"])
def test_config_txt_is_respected(tmp_path, before, after):
    root = product.Root(tmp_path, "raspberrypi", before.encode())
    root.run("enable", "wh1602a", "rom=a02", "--replace")
    assert root.config.read_bytes() == after.encode()


def test_long_lists_continue_on_dtparam_lines(pi):
    pi.run("enable", "wh1602a", *LONG)
    added = pi.config.read_text().removeprefix(CONFIG.decode()).splitlines()
    assert len(added) == 3 and max(map(len, added)) <= 98
    assert (",".join(added).replace("dtparam=", "").split(",")
            == ["dtoverlay=wh1602a", *LONG])
    pi.run("disable")
    assert pi.config.read_bytes() == CONFIG


def test_a_section_that_others_came_to_need_stays(tmp_path):
    root = product.Root(tmp_path, "raspberrypi", b"[pi4]\n")
    root.run("enable", "wh1602a")
    root.config.write_bytes(root.config.read_bytes() + b"mine=1\n")
    root.run("disable")
    assert root.config.read_bytes().endswith(b"[all]\nmine=1\n")


def test_uenv_txt_gets_overlays_switched_on_and_no_cr(tmp_path):
    root = product.Root(tmp_path, "beaglebone", b"uboot_overlay_addr4=x\r\n")
    root.run("enable", "wo1602g")
    assert root.config.read_bytes().split(b"\n")[2::2] == [
        b"enable_uboot_overlays=1",
        b"uboot_overlay_addr5=/boot/winstar-lcd/wo1602g.dtbo"]


@both_boards
def test_two_displays_of_a_kind(tmp_path, board):
    root = product.Root(tmp_path, board, STOCK[board])
    root.run("enable", "pcf8574-lcd")
    first = root.config.read_bytes()
    assert "instance=2" in root.refused("enable wh1602a", 1)
    assert "address 0x27" in root.refused("enable pcf8574-lcd instance=2", 1)
    root.run("enable", "pcf8574-lcd", "instance=2", "addr=0x26")
    assert root.config.read_bytes().count(b"instance=2") == 1
    root.run("disable", "pcf8574-lcd", "instance=2")
    assert root.config.read_bytes() == first


@both_boards
def test_dry_run_shows_the_change_and_makes_none(tmp_path, board):
    root = product.Root(tmp_path, board, STOCK[board])
    shown = root.refused("enable --dry-run wg12232d", 0)
    root.run("enable", "wg12232d")
    added = root.config.read_text().splitlines()[-1]
    assert f"\n+ {added}\n" in shown
    assert f"\n- {added}\n" in root.refused("disable -n", 0)


@pytest.mark.parametrize("words, message", [
    ("enable", "name a module"),
    ("enable wh1602b", "unknown module 'wh1602b'"),
    ("disable wh1602b", "unknown module"),
    ("disable wh1602a pin_rs=4", "only instance=N"),
    ("enable wh1602a pin_cs1=4", "no parameter 'pin_cs1'"),
    ("enable wh1602a pin_rs", "needs a value"),
    ("enable wh1602a pin_rs=", "from 2 to 27"),
    ("enable wh1602a pin_rs=1", "HAT EEPROM"),
    ("enable wh1602a pin_rs=4,dtoverlay=x", "from 2 to 27"),
    ("enable wh1602a pin_rs=4 pin_rs=5", "given twice"),
    ("enable wh1602a pin_rs=21", "GPIO 21 (pin_rs and pin_en, position 40)"),
    ("enable wh1602a pin_rs=17 8bit", "position 11) is used twice"),
    ("enable wh1602a pin_d0=4 8bit=off", "not used with 8bit=off"),
    ("enable wh1602a 8bit=maybe", "on or off"),
    ("enable wh1602a read_back", "needs pin_rw"),
    ("enable wh1602a pin_pwm=18", "12 13"),
    ("enable wh1602a pin_pwm=12 pin_bl=4", "exclude each other"),
    ("enable wh1602a bl_active_low", "needs pin_bl"),
    ("enable wh1602a rom=a01", "one of a00"),
    ("enable wh1602a display_width=41", "8 to 40"),
    ("enable wh1602a display_width=40 display_height=4", "needs pin_en2"),
    ("enable wh1602a display_height=4 buffer_width=30", "16 to 24"),
    ("enable wh1602a split_row", "display_height=1"),
    ("enable wo1602g display_height=4", "1 or 2 rows"),
    ("enable wo1602g pin_reset=2", "position 3) is used twice"),
    ("enable wo1602g addr=0x80", "0x08 to 0x77"),
    ("enable wo1602g i2c-path=/a,b", "a node's path"),
    ("enable wg12864a cs_code1=1", "same cs_code"),
    ("enable pcf8574-lcd pin_rs=8", "0 to 7"),
    ("enable wh1602a --encoding utf-8", "does not take --encoding"),
    ("enable wh1602a --keep --replace", "exclude each other"),
    ("enable wh1602a --keep colour=", "no parameter 'colour'"),
    ("frobnicate", "unknown command"),
])
def test_bad_words_change_nothing(pi, words, message):
    assert message in pi.refused(words, 2)


@pytest.mark.parametrize("words, message", [
    ("enable wh1602a pin_rs=P8_03", "a free header pin"),
    ("enable wh1602a pin_rs=P9_19", "a free header pin"),
    ("enable wh1602a pin_rs=P8_08", "P8_08 (pin_rs and pin_en) is used"),
    ("enable wh1602a pin_pwm=P8_14", "P8_13 P8_19"),
    ("enable wo1602g i2c_bus=0", "i2c_bus=1 or i2c_bus=2"),
])
def test_bad_words_change_nothing_on_a_beaglebone(bone, words, message):
    assert message in bone.refused(words, 2)


@pytest.mark.parametrize("board, text, message", [
    ("raspberrypi", b"dtoverlay=wg12864a\n",
     "already uses GPIO 6 (pin_d4, position 31), GPIO 13 (pin_d5, position "
     "33), GPIO 19 (pin_d6, position 35), GPIO 26 (pin_d7, position 37), "
     "GPIO 20 (pin_rs, position 38), GPIO 21 (pin_en, position 40)\n"),
    ("raspberrypi", b"\ndtoverlay=hd44780-i2c-lcd\n", "i2c-lcd, on line 2"),
    ("raspberrypi", CONFIG.decode().encode("utf-16"), "UTF-16"),
    ("raspberrypi", CONFIG.replace(b"\n", b"\r"), "bare CR"),
    ("beaglebone", b"".join(b"uboot_overlay_addr%d=x\n" % slot
                            for slot in range(4, 8)), "all in use"),
], ids=["pin", "stock overlay", "utf-16", "cr", "no slot"])
def test_a_file_that_does_not_allow_it(tmp_path, board, text, message):
    root = product.Root(tmp_path, board, text)
    assert message in root.refused("enable wh1602a", 1)


def test_an_unmounted_boot_partition_is_noticed(pi):
    pi.config.unlink()
    pi.write("boot/config.txt", "It has moved to /boot/firmware/config.txt\n")
    assert "mounted" in pi.refused("enable wh1602a", 1)


def test_a_link_is_followed(pi):
    real = pi.config.rename(pi.config.with_name("real.txt"))
    pi.config.symlink_to("real.txt")
    pi.run("enable", "wh1602a")
    assert pi.config.is_symlink() and b"wh1602a" in real.read_bytes()


def test_a_write_that_fails_halfway_loses_nothing(pi):
    pi.run("enable", "wh1602a")
    before = pi.config.read_bytes()
    done = subprocess.run(
        pi.command("enable", "wh1602a", *LONG), env=pi.environment, text=True,
        capture_output=True, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (len(before) + 9,) * 2))
    assert done.returncode == 1 and "cannot write" in done.stderr
    assert pi.config.read_bytes() == before
    assert len(pi.boot_files()) == 3


def test_runs_at_the_same_time_lose_nothing(pi):
    runs = [subprocess.Popen(
        pi.command("enable", "pcf8574-lcd", f"instance={n}", f"addr=0x2{n}"),
        env=pi.environment, stdout=subprocess.DEVNULL) for n in (2, 3, 4)]
    assert [run.wait() for run in runs] == [0, 0, 0]
    assert pi.config.read_bytes().count(b"pcf8574-lcd") == 3


def test_header_positions_are_translated(pi):
    said = pi.refused("enable wh1602a pin_d4=22 pin_rs=37 pin_en=35 pin_d5=6 "
                      "display_width=40", 2)
    assert said.splitlines()[1:] == [
        "    position 22 is GPIO 25: pin_d4=25",
        "    position 37 is GPIO 26: pin_rs=26",
        "    position 35 is GPIO 19: pin_en=19",
        "    position 6 is power or ground: move pin_d5"]
