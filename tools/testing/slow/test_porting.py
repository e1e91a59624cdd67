# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes for users of RPLCD and luma, as they are printed."""

import re

import pytest

from lab import installed, python
from lab.guest import Machine, shared_folder
from lab.kernels import KERNELS
from lab.panels import PCF8574
from lab.recipes import PAGE, follow
from lab.screen import extent

pytestmark = [pytest.mark.fresh, pytest.mark.usefixtures("udev_and_python")]
BITMAP = (0, 10, 31, 31, 14, 4, 0, 0)


@pytest.fixture
def machine():
    return Machine(KERNELS["plain"],
                   qemu=shared_folder(python.TAG, python.tree()))


@pytest.fixture
def udev_and_python(rig, guest):
    rig.log("systemd-udevd|udevadm")
    with installed.udev(guest):
        python.install(guest)
        yield


def test_each_row_of_the_rplcd_table(rig, guest):
    def call(theirs):
        """Run our side of that row. Returns the text on the glass."""
        untried.discard(theirs)
        guest.upload("/tmp/mine.py", f"""from display import lcd
row, col, bitmap = 2, 17, {BITMAP}\n{table[theirs]}""".encode())
        assert guest.sh("python3 /tmp/mine.py") == ""
        return display.text()

    def cursor():
        return [(y, x, cell.cursor, cell.blink)
                for y, row in enumerate(display.cells())
                for x, cell in enumerate(row) if cell.cursor or cell.blink]

    table = dict(re.findall(r"(?m)^``(lcd.*?)`` +``(.*)``$", PAGE.read_text()))
    untried = set(table)
    display = rig.custom(PCF8574.sized(20, 4))
    guest.sh(f"udevadm settle; ln -s {display.name} /dev/winstar/auxdisplay")
    follow("Porting from RPLCD", guest, "/tmp", guest.sh)
    display.type("left over\x1b[L-\x1b[LC")

    assert call("lcd = CharLCD(...)") == [""] * 4
    assert display.state().light and cursor() == []
    # ROM A00's degree sign is a kana's ring.
    write, text = 'lcd.write_string("21.5°C")', "21.5ﾟC"
    assert call(write) == [text, "", "", ""]
    call("lcd.crlf()")
    assert call(write) == [text, text, "", ""]
    call("lcd.cursor_pos = (row, col)")
    assert call(write) == [text, text, " " * 17 + text[:3], text[3:]]

    call("lcd.home()")
    for mode, seen in (("line", [(0, 0, True, False)]),
                       ("blink", [(0, 0, False, True)]), ("hide", [])):
        call(f'lcd.cursor_mode = "{mode}"')
        assert cursor() == seen
    assert call("lcd.shift_display(1)")[1] == " " + text
    assert call("lcd.shift_display(-1)")[1] == text
    for on in False, True:
        assert call(f"lcd.display_enabled = {on}")[1] == text * on
    for on in False, True:
        call(f"lcd.backlight_enabled = {on}")
        assert display.state().light == on

    assert call("lcd.clear()") == [""] * 4
    call("lcd.create_char(0, bitmap)")
    call(r'lcd.write_string("\x00")')
    assert display.cells()[0][0].glyph == BITMAP
    assert not untried


def test_luma_by_the_stable_name(rig, guest):
    guest.sh("modprobe vfb vfb_enable=1")  # so that ours is not /dev/fb0
    display = rig.shipped("wg12864a")
    guest.sh("udevadm settle")
    assert display.node == "/dev/fb1"
    follow("luma", guest, "/tmp", guest.sh)

    dots = display.dots()
    assert all(dots[0] + dots[-1]) and all(row[0] and row[-1] for row in dots)
    columns, rows = extent([row[1:-1] for row in dots[1:-1]])
    # Five letters of six dots each, in the middle
    assert 48 <= columns[0] <= 50 and 75 <= columns[-1] <= 78
    assert 25 <= rows[0] < rows[-1] <= 36

    # The trap that the page warns of
    guest.sh("""sed 's/"white"/255/' /tmp/frame.py | python3""")
    assert extent(display.dots()) == [[], []]
