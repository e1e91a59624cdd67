# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes, as they are printed, on Debian."""

import math
import re

import pytest

from lab import glass, overlay, programs
from lab.debian_board import USER, ready_to_use
from lab.first_day import LCDD_CONF
from lab.recipes import follow, recipes
from lab.rig import SIM
from lab.screen import dots, eventually, expect, extent, rows_of

BUTTONS, KNOB = "Buttons in LCDd's menu", "A rotary encoder in LCDd's menu"
# What the Pi's two overlays make, on lines that can interrupt
KNOB_NODES = """&{/} {
    knob { compatible = "gpio-simulator";
        lines: bank { gpio-controller; #gpio-cells = <2>; ngpios = <3>; }; };
    rotary@11 { compatible = "rotary-encoder"; rotary-encoder,relative-axis;
        gpios = <&lines 0 0>, <&lines 1 0>; };
    button@16 { compatible = "gpio-keys-polled"; poll-interval = <20>;
        label = "button@16";
        key { gpios = <&lines 2 0>; linux,code = <256>; }; };
};"""


@pytest.fixture
def machine():
    return programs.machine()


@pytest.fixture
def debian_root(guest):
    programs.mount(guest)


def kill(guest, words):
    guest.sh(f"kill $(grep -l '^{words}' /proc/[0-9]*/cmdline | cut -d/ -f3)")


def after_one_turn(guest):
    """Wait until the script sleeps: guest time jumps during disk reads."""
    guest.sh("""for try in $(seq 2000); do
        grep -qs ^sleep /proc/[0-9]*/cmdline && exit; usleep 10000; done
        false""")


def a_clock(system, display):
    after_one_turn(display.guest)
    for time in ("12:34", "12:35"):
        shown = dots(display)
        system.sh(f"winstar-lcd show --big --align center {time}")
        assert dots(display) == shown
        display.guest.sleep(60)
    kill(display.guest, "sh.clock")


def a_night(system, display):
    after_one_turn(display.guest)
    for time, lit in ("12:35", 1), ("23:00", 0), ("03:00", 0), ("07:00", 1):
        system.sh(f"date -s {time}")
        display.guest.sleep(75)
        assert display.state().light == lit
    kill(display.guest, "sh.night")


def two_rows(system, display):
    assert re.fullmatch("Up 0 hours,Disk █+.?", ",".join(rows_of(display)))


def a_forecast(system, display):
    expect(display, "Max 21.5°C", "▁▃▆█▆▄▂")


def a_plot(system, display):
    assert display.dots() == [[y <= 32 - 24 * math.sin(x / 10)
                               for x in range(128)] for y in range(64)]


def a_battery(system, display):
    assert display.cells()[0][0].glyph == (14, 27, 17, 17, 31, 31, 31, 0)
    assert display.text()[0][1:] == " 50%"


def a_chessboard(system, display):
    assert display.dots() == [[(x // 8 + y // 8) % 2 for x in range(128)]
                              for y in range(64)]


RESULTS = {"A clock": ("wh1602a", a_clock),
           "Two scripts on one display": ("wh1602a", two_rows),
           "Dimming at night": ("pcf8574-lcd", a_night),
           "Text from Python": ("wh1602a", a_forecast),
           "A plot from Python": ("wg12864a", a_plot),
           "Your own glyph from C": ("wh1602a", a_battery),
           "Dots from C": ("wg12864a", a_chessboard)}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    with ready_to_use(tmp_path_factory.mktemp("desk")) as (system, rig):
        system.start({})
        yield system, rig


def test_none_is_left_out():
    """test_porting.py has the last two."""
    assert set(recipes()) == {*RESULTS, "pygame 2", "Qt", BUTTONS, KNOB,
                              "Porting from RPLCD", "luma"}


@pytest.mark.parametrize("title", RESULTS)
def test_a_recipe_as_printed(desk, title):
    def silently(text):
        assert system.sh(text, USER) == ""

    system, rig = desk
    module, check = RESULTS[title]
    display = rig.shipped(module)
    try:
        system.sh("udevadm settle; date -s 12:34:10")
        follow(title, rig.guest, "/debian/tmp", silently)
        check(system, display)
    finally:
        rig.remove(display)


def test_buttons_and_a_knob_in_lcdd(tmp_path):
    def as_root(text):
        system.sh("exec >/tmp/said 2>&1\n" + text.replace("sudo ", ""))
        guest.sleep(8)

    def walk(menu, down, enter):
        eventually(plate, "LCDproc Server|Cli: 0")
        for act, shown in ((menu, "Options"), (enter, "Heartbeat"),
                           (down, "Backlight"), (menu, "Options")):
            act()
            eventually(plate, glass.as_seen("▶") + shown)

    def button(bit):
        for pressed in 1 << bit, 0:
            plate.inject("pressed", pressed)
            guest.sleep(0.3)

    def pull(*steps, hold=0.1):
        for line, level in steps:
            guest.sh(f"echo pull-{level} | tee /sys/devices/platform/knob/"
                     f"gpiochip*/sim_gpio{line}/pull")
            guest.sleep(hold)

    with ready_to_use(tmp_path) as (system, rig):
        guest = rig.guest
        guest.sh("modprobe -a evdev gpio-sim rotary_encoder")
        plate = rig.shipped("mcp23017-lcd")
        system.start({}, systemd=True)
        guest.upload("/debian/etc/LCDd.conf", LCDD_CONF.encode()
                     + b"Driver=winstar\n[menu]\nMenuKey=Escape\n")
        tmp = f"/proc/{system.enter.split()[2]}/root/tmp"
        follow(BUTTONS, guest, tmp, as_root)
        walk(lambda: button(4), lambda: button(2), lambda: button(0))
        # The name in release 1.2.0's recipe. No desktop takes it for keys.
        assert "ID_INPUT_" not in system.sh(
            "udevadm info /dev/input/by-path/platform-auxdisplay-keys-event")

        guest.put(f"{SIM}/overlay", overlay.compile_source(KNOB_NODES))
        guest.sleep(3)
        follow(KNOB, guest, tmp, as_root)
        press = (2, "up"), (2, "down")
        walk(lambda: pull(*press, hold=1),
             lambda: pull((0, "up"), (1, "up"), (0, "down"), (1, "down")),
             lambda: pull(*press))


@pytest.mark.usefixtures("debian_root")
@pytest.mark.parametrize("title", ["pygame 2", "Qt"])
def test_a_toolkit(rig, guest, title):
    def start(text):
        guest.upload("/tmp/script", text.encode())
        programs.sh(guest, "/bin/dash /tmp/script >/tmp/said 2>&1")

    display = rig.shipped("wg12864a")
    guest.sh("mkdir -p /dev/winstar; ln -sf ../fb0 /dev/winstar/wg12864a;"
             r"printf '\033c' >/dev/tty1")
    follow(title, guest, "/tmp", start)
    for _ in range(300):
        columns, rows = extent(display.dots())
        if rows:
            break
    if title == "Qt":
        kill(guest, "python3.hello")
        # Five letters apart, and capitals of ten dots
        assert len(rows) in (10, 11), guest.get("/tmp/said")
        assert sum(x + 1 not in columns for x in columns) == 5
    else:
        assert (columns, rows) == (list(range(48, 80)), list(range(16, 48)))
