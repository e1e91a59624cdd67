# SPDX-License-Identifier: GPL-2.0-only
"""Seeded nonsense into everything that is parsed; the checkers watch."""

import errno
import os
import random

import pytest

from lab import families
from lab import framebuffer as fb
from lab.panels import WG12232D, WG12864A, WH1602A, WO1602G

pytestmark = pytest.mark.fuzz
PIECES = [b"\x1b[L", b"\x1b[LG", b"\x1b[Lx", b"y", b";", b"\n", b"\r", b"\b",
          b"\f", b"\t", b" ", b"\x1b", b"\xcc\x81", b"\xe2\x82", b"\xf0\x9f",
          b"\xef\xbb\xbf", b"2147483648", b"201326592", b"1f", b"7", b"\0",
          "ガ".encode(), "ąЖλ€".encode(),
          *(b"\x1b[L" + bytes([code]) for code in b"DdCcBb+-fFnNlrLRkI")]

ECMA_PIECES = [b"\x1b]", b"\a", b"\x1b7", b"\x1b8", b"\x1bH", b"\x1b[?7h",
               b"\x1b[?25h", b"\x1b[", b"\x1b[L*", b"9" * 1000,
               *(b"\x1b[%s%c" % (numbers, final) for final in b"ABCDGHJKdg"
                 for numbers in (b"", b"1", b"65535;41"))]


def nonsense(dice, most, pieces=PIECES):
    return b"".join(dice.choice([dice.choice(pieces), dice.randbytes(3)])
                    for _ in range(dice.randrange(1, most)))


@pytest.mark.parametrize("panel", [
    WH1602A, WO1602G, WH1602A.sized(40, 4, 2),
    WH1602A.sized(16, 1, split=True), WH1602A.sized(20, 4)],
    ids=["16x2", "st7032", "40x4", "split", "20x4"])
def test_all_three_ways_of_writing(rig, guest, rounds, panel):
    display = rig.custom(panel, extra=["light"])
    display.set("scroll_step_ms", 30)
    dice = random.Random(panel.width * panel.height)
    files = [guest.open(display.terminal) for _ in range(2)]
    with guest.opened("/dev/lcd") as fd:
        for _ in range(rounds(40, 500)):
            for file in files:
                data = nonsense(dice, 200, PIECES + ECMA_PIECES)
                assert guest.write(file, data) == len(data)
            guest.write(fd, nonsense(dice, 40))
            guest.sleep(dice.random() * 0.05)
            message = nonsense(dice, 2 ** dice.randrange(1, 10))
            try:
                display.set("message", message)
            except OSError as error:
                assert error.errno == errno.EMSGSIZE
            assert display.get("message").count("\n") == panel.height - 1
            guest.sleep(dice.random() * 0.05)
        guest.write(fd, "\n\x1b[LI\x1b[Lb"
                    + "".join(f"\x1b[LG{slot};" for slot in range(8)))
    guest.sleep(1)  # until its repair has stopped hiding the cursor
    families.show(display)
    rig.log("ignored an ESC")


@pytest.mark.parametrize("start, filler", [
    ("\x1b]0;", "title "), ("\x1b[", "9"), ("\x1b[", "1;"), ("\x1b[Lx", "9"),
    ("\x1b[LG0", "f")], ids=["title", "number", "numbers", "goto", "glyph"])
def test_an_escape_that_never_ends(rig, guest, rounds, start, filler):
    display = rig.custom(WH1602A)
    fd = guest.open(display.terminal)
    guest.write(fd, "kept\n" + start + filler * (4000 // len(filler)))
    assert display.text() == ["kept", ""]
    guest.write(fd, filler * rounds(2000, 100000))
    assert set(display.text()[1]) == set(filler)
    guest.write(fd, "\rafter\x1b[K")
    assert display.text() == ["kept", "after"]


@pytest.mark.parametrize("panel", [WG12864A, WG12232D])
def test_mode_setting(rig, guest, rounds, panel):
    display = rig.custom(panel)
    dice = random.Random(panel.width)
    with guest.opened(display.node, os.O_RDWR) as fd:
        for _ in range(rounds(150, 2000)):
            request = {name: dice.choice([0, 1, 8, 16, 24, 32, 64, 2 ** 31,
                                          2 ** 32 - 1, dice.getrandbits(32)])
                       for name in dice.sample(fb.VAR_FIELDS, 4)}
            request["bits_per_pixel"] = dice.randrange(40)
            try:
                fb.put_var(guest, fd, **request)
            except OSError as error:
                assert error.errno == errno.EINVAL
            var = fb.get_var(guest, fd)
            assert (var["xres_virtual"], var["yres_virtual"]) == (
                panel.width, panel.height)
            assert var["bits_per_pixel"] in (1, 16, 32)
            guest.write(fd, dice.randbytes(99), dice.randrange(400))
        fb.put_var(guest, fd, bits_per_pixel=16, activate=0)
    families.show(display)


def test_two_writers_on_one_descriptor_split_no_byte(rig, guest, rounds):
    display = rig.custom(WH1602A)
    display.set("repair_interval_ms", 20)
    guest.sh(f"""exec 3> /dev/lcd; for word in aaaa bbbb; do
        (n=0; while [ $((n += 1)) -le {rounds(200, 1000)} ]; do
             echo $word >&3; done) & done; wait""")
    display.set("repair_interval_ms", 0)
    assert set("".join(display.text())) <= set("ab ")
    assert not display.state().chips[0].second_nibble
