# SPDX-License-Identifier: GPL-2.0-only
"""No boot file, however odd, crashes the command or is left damaged."""

import random
import re
import shutil
import subprocess

import pytest

from lab import product, sysfs

NAMES = ["wh1602a", "WH1602A", "wo1602g", "wo1602g-i2c-gpio", "pcf8574-lcd",
         "wg12864a", "hd44780-lcd", "hd44780-i2c-lcd", "wh1602", "i2c3", ""]
WORDS = ["pin_rs=25", "pin_en=0x18", "pin_e=24", "rom=a02", "rom=", "8bit",
         "addr=27", "instance=2", "pin_bl=99", "pinout=mjkdz", "audio=on",
         "i2c_bus=3", "i2c_bus=0", "pins_2_3", "pin_rs = GPIO4", "=", "",
         "display_width=99999999999999999999", "%s%n", "pin_pwm=12", "x" * 90]
LINES = {"raspberrypi": [
    "dtoverlay={name}", "dtoverlay={name},{words}", "dtoverlay={name}:{words}",
    " dtoverlay = {name} {words} # note", "dtparam={words}", "dtparam=",
    "device_tree_overlay={name}.dtbo", "#dtoverlay={name}", "[all]", "[all]",
    "[pi4]", "[pi5]", "[none]", "[tryboot]", "[gpio4=1]", "[", "include",
    "include extra.txt", "include config.txt", "include .", "os_prefix=a/",
    "overlay_prefix=o/", "overlay_prefix=", "kernel=*", "arm_boost=1", "",
    "# Do not modify: automatically generated", "# Added by winstar-lcd",
], "beaglebone": [
    "uboot_overlay_addr{slot}=", "uboot_overlay_addr{slot}",
    "uboot_overlay_addr{slot}=cape.dtbo", "uboot_overlay_addr{slot}=/",
    "uboot_overlay_addr{slot}=/boot/winstar-lcd/{name}.dtbo",
    "uboot_overlay_addr{slot} = {name}.2.dtbo", "dtb_overlay={name}.dtbo",
    "# winstar-lcd enable {name} {words}\n"
    "uboot_overlay_addr{slot}=/boot/winstar-lcd/{name}.dtbo",
    "# winstar-lcd enable ", "disable_uboot_overlay_addr{slot}=1",
    "enable_uboot_overlays=1", "enable_uboot_overlays=", "cmdline=quiet \\",
    "#enable_uboot_overlays=1", "uname_r=6.12", "# Added by winstar-lcd", "",
]}
REQUESTS = ["wh1602a rom=0b", "wo1602g rom=0b", "pcf8574-lcd rom=0b",
            "wo1602g-i2c-gpio rom=0b", "pcf8574-lcd instance=2 rom=0b"]
# Lines that the command may have a reason to touch
OURS = re.compile(rb"(?i)wh1602a|wo1602g|pcf8574-lcd|wg12864a|hd44780-|param"
                  rb"|winstar-lcd|^\[all\]|^enable_uboot_overlays=1")


def scrawl(dice, board):
    separator = "," if board == "raspberrypi" else " "
    text = bytearray("".join(
        dice.choice(LINES[board]).format(
            name=dice.choice(NAMES), slot=dice.choice("04445679"),
            words=separator.join(dice.choices(WORDS, k=dice.randrange(5))))
        + dice.choice(["\n"] * 9 + ["\r\n"])
        for _ in range(dice.randrange(9))).encode())
    for _ in range(dice.choice([0, 0, 1, 4])):
        at = dice.randrange(len(text) + 1)
        text[at:at + dice.randrange(3)] = dice.choice([
            dice.randbytes(1), b"", *(bytes([c]) for c in b"=,# \t\n\\[")])
    return (dice.choice([b""] * 9 + [b"\xef\xbb\xbf"])
            + bytes(text[:dice.choice([None, None, -1])]))


def lines(text):
    return [line.rstrip(b"\r") for line
            in text.removeprefix(b"\xef\xbb\xbf").split(b"\n") if line]


def attempt(root, words):
    """Its status, once it is known that nothing of the owner's is lost."""
    before = root.boot_files()
    done = subprocess.run(root.command(*words.split()), env=root.environment,
                          capture_output=True, timeout=60)
    after = root.boot_files()
    assert done.returncode in (0, 1, 2), done.stderr.decode(errors="replace")
    if done.returncode or not words.startswith(("enable", "disable")):
        assert after == before
        assert done.stdout or done.stderr

    for name, old in before.items():
        if name.endswith((".dtbo", ".bak")) or after[name] == old:
            continue
        assert after[f"{name}.winstar-lcd.bak"] == old
        assert ([line for line in lines(old) if not OURS.search(line)]
                == [line for line in lines(after[name])
                    if not OURS.search(line) and (line in lines(old)
                                                  or line[:1] != b"#")])
        for line in set(lines(old)) - set(lines(after[name])):
            assert b"- " + line in done.stdout
        if b"pin_e=24" in old and "--keep" in words:
            assert b"pin_e=24" in after[name] + done.stderr
    return done.returncode


def u_boot_loads(text):
    """Its 'env import -t', and then the variables that name overlays."""
    environment = {}
    for name, value in re.findall(
            rb"[ \t]*(?:#[^\n]*|([^=\n]*)(?:=((?:\\.|[^\n])*))?)\n?",
            text.removeprefix(b"\xef\xbb\xbf"), re.S):
        environment[name] = value.strip(b" \t")
    names = [b"uboot_overlay_addr%d" % n for n in range(8)
             if n > 3 or not environment.get(
                 b"disable_uboot_overlay_addr%d" % n)] + [b"dtb_overlay"]
    return [environment.get(name) for name in names
            if environment.get(b"enable_uboot_overlays")]


def check_loaded(root, board, request):
    module = request.split()[0]
    if board == "beaglebone":
        name = f"boot/winstar-lcd/{module}{'.2' * ('=2' in request)}.dtbo"
        assert f"/{name}".encode() in u_boot_loads(root.config.read_bytes())
        assert name in root.boot_files()
    else:
        text = b"\n".join(line[:98] for name, content
                          in root.boot_files().items()
                          if name.endswith(".txt") for line in lines(content))
        assert re.search(rb"(?m)^dtoverlay=%s\b.*(\ndtparam=.*)*rom=0b"
                         % module.encode(), text)


@pytest.mark.parametrize("board", LINES)
def test_any_boot_file(tmp_path, rounds, board):
    enabled = 0
    for seed in range(rounds(15, 400)):
        dice = random.Random(seed)
        root = product.Root(tmp_path / str(seed), board, scrawl(dice, board))
        if board == "raspberrypi":
            root.write("boot/firmware/extra.txt", scrawl(dice, board))
            if dice.randrange(2):
                sysfs.identify(root, dice.choice(["Pi 3", "Pi 4", "Pi 5"]))
        request = dice.choice(REQUESTS)
        words = f"enable {request} {dice.choice(['--replace', '--keep'])}"
        print(seed, words, root.boot_files())

        attempt(root, dice.choice(["doctor", "doctor", "paths"]))
        if not attempt(root, words):
            enabled += 1
            check_loaded(root, board, request)
            once = root.boot_files()
            assert not attempt(root, f"enable {request} --keep")
            assert root.boot_files() == once
            assert not attempt(root, "disable --keep")
            if not attempt(root, f"enable {request} --keep"):
                check_loaded(root, board, request)
        if not attempt(root, "disable"):
            assert "Nothing to disable" in root.refused("disable", 0)
        shutil.rmtree(root.path)
    assert enabled > seed / 3
