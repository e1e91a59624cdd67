# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcdN: its files, its frames, and its place beside the other ways."""

import errno
import os

import pytest

from lab import glass
from lab.guest import fails_with
from lab.panels import WG12864A, WH1602A, WO1602G

LARGE = WH1602A.sized(20, 4)


@pytest.fixture
def display(rig):
    return rig.custom(WH1602A, extra=["light"])


def this_instant(display):
    return ["".join(cell.letter for cell in row).rstrip()
            for row in glass.cells(display.panel, display.state())]


def test_character_displays_have_one_by_their_number(rig, guest):
    displays = [rig.custom(panel) for panel in (WH1602A, WG12864A, WO1602G)]
    assert guest.sh("echo /dev/lcd*") == "/dev/lcd /dev/lcd0 /dev/lcd2\n"
    assert [display.get("node") for display in displays] == ["lcd", "fb0", ""]
    rig.remove(displays[2])
    assert guest.sh("echo /dev/lcd*") == "/dev/lcd /dev/lcd0\n"


def test_the_first_text_finds_no_banner(display):
    assert display.text()[0].startswith("Linux")
    display.type("hi")
    assert display.text() == ["hi", ""]


def test_the_position_is_the_display_s_and_an_escape_the_file_s(
        guest, display):
    one, other = guest.open("/dev/lcd0"), guest.open("/dev/lcd0", os.O_RDWR)
    guest.write(one, "a\x1b[2;")
    guest.write(other, "b")
    assert display.text() == ["ab", ""]
    guest.write(one, "3Hc")
    guest.write(other, b"\xc5")
    guest.write(other, b"\x81")
    assert display.text() == ["ab", "  cŁ"]
    for unfinished in (b"\x1b]0;title", b"\x1b["):
        display.type(unfinished)
        display.type("d")
    assert display.text() == ["ab", "  cŁdd"]


def test_dev_lcd_goes_on_where_it_stopped(guest, display):
    lcd = guest.open("/dev/lcd")
    display.type("one\ntw")
    guest.write(lcd, "o")
    assert display.text() == ["one", "two"]
    guest.write(lcd, "\x1b[Lx99;")
    display.type("\x1b[1;2H")
    guest.write(lcd, "\nT")
    assert display.text() == ["o", "Two"]
    display.type("\x1b[1;5H")
    guest.write(lcd, "\x1b[Ly1;4\r2")
    display.type("!")
    assert display.text() == ["o", "2!o 4"]


def test_it_writes_over_a_message_and_stops_its_scrolling(guest, display):
    fd = guest.open("/dev/lcd0")
    display.set("message", "top\nA line that is longer than the row")
    guest.write(fd, "\x1b[1;5Hright\x1b[2Ha")
    guest.sleep(3)
    assert display.text() == ["top right", "a line that is l"]
    assert display.get("message") == "top right\na line that is l"


def test_both_devices_have_one_position(guest, display):
    guest.put(display.terminal, "AA\nB")
    guest.put("/dev/lcd", "X")
    assert display.text() == ["AA", "BX"]


def test_the_first_open_of_dev_lcd_blanks_no_message(display):
    display.set("message", "an early\nmessage")
    display.write("\x1b[L+")
    assert display.text() == ["an early", "message"]
    display.write("\fhi")
    assert display.text() == ["hi", ""]


def test_a_page_is_one_frame(display):
    display.set("max_fps", 1000)
    display.type("\fsame")
    display.zero()
    display.type(("\fother" * 700)[:4091] + "\fsame")
    assert display.settled().writes == 0


def test_a_screen_that_bash_writes_by_lines_does_not_flicker(guest, display):
    fd = guest.open("/dev/lcd0")
    guest.write(fd, "\fone\ntwo\n")
    display.zero()
    guest.write(fd, "\fone\n")
    guest.sleep(0.001)
    guest.write(fd, "two\n")
    assert display.settled().writes == 0


def test_a_long_write_is_whole(guest, rig):
    display = rig.custom(LARGE)
    log = "".join(f"\x1b[1mŁódź {n}\x1b[m\n" for n in range(3000)).encode()
    assert guest.write(guest.open("/dev/lcd0"), log) == len(log)
    assert display.text() == [f"Łódź {n}" for n in range(2996, 3000)]


def test_the_backlight_and_its_flash(rig, guest, display):
    second = rig.custom(WO1602G, extra=["light"])
    guest.sleep(5)
    for each in (display, second):
        for escape, soon, later in (("+", 1, 1), ("*", 1, 1), ("-", 0, 0),
                                    ("*", 1, 0), ("+", 1, 1), ("I", 0, 0)):
            each.type("\x1b[L" + escape)
            guest.sleep(3.5)
            assert each.state().light == soon
            guest.sleep(1)
            assert each.state().light == later


@pytest.mark.parametrize("panel, bits", [
    (WH1602A, 4), (WH1602A, 8), (WH1602A, 0), (WO1602G, 4)])
def test_fsync_waits_for_the_glass(rig, guest, panel, bits):
    display = rig.custom(panel, bits=bits)
    display.set("max_fps", 2)
    fd = guest.open(display.terminal)
    for word in ("one", "two", "three"):
        guest.write(fd, f"\f{word}\n{word}")
        guest.fsync(fd)
        assert this_instant(display) == [word, word]


def test_fsync_waits_for_a_cold_glass_to_come_on(rig, guest):
    display = rig.custom(WO1602G, extra=["vdd"])
    driver, device = display.binding()
    guest.put(f"{driver}/unbind", device)
    guest.put(f"{driver}/bind", device)
    fd = guest.open(display.terminal)
    guest.write(fd, "warm")
    guest.sleep(0.1)
    assert this_instant(display) != ["warm", ""]
    guest.fsync(fd)
    assert this_instant(display) == ["warm", ""]


def test_fsync_tells_of_a_bus_error(rig, guest):
    display = rig.custom(WO1602G)
    fd = guest.open(display.terminal)
    display.inject("nak", 1000000)
    guest.write(fd, "kept")
    assert fails_with(guest.fsync, fd) == errno.EIO
    display.inject("nak", 0)
    guest.sleep(1)
    assert rig.log("cannot reach the display")
    guest.fsync(fd)
    assert this_instant(display) == ["kept", ""]


def block_in_fsync(guest, display):
    """Leave a program there, for a second. Returns its process."""
    display.set("max_fps", 1)
    display.type("\fbefore")
    display.settled()
    process = guest.sh(f"""echo after > /tmp/after
        (dd if=/tmp/after of={display.terminal} conv=fsync &
         echo $! > /tmp/pid; wait $!; echo status $?) > /tmp/said 2>&1 &
        usleep 200000; cat /tmp/pid""").strip()
    assert "State:\tD" in guest.get(f"/proc/{process}/status")
    return process


def test_fsync_yields_to_a_fatal_signal(guest, display):
    guest.sh(f"kill {block_in_fsync(guest, display)}; usleep 50000")
    assert "status 143" in guest.get("/tmp/said")
    assert this_instant(display) == ["before", ""]


def test_removal_ends_an_fsync(rig, guest, display):
    block_in_fsync(guest, display)
    rig.unload(display)
    guest.sleep(0.05)
    assert "No such device" in guest.get("/tmp/said")
