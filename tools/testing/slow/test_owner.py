# SPDX-License-Identifier: GPL-2.0-only
"""The status service and the manual's recipes, on Debian."""

import contextlib
import math
import re
import textwrap

import first_day
import pytest
from first_day import UNIT, USER, eventually
from test_install import KERNEL, System
from test_show import dots, expect, rows_of

from lab.host import BUILD, ROOT, locked, run
from lab.panels import PCF8574, WG12232D, WH1602A
from lab.rig import Rig

LIGHTS = """dimmer: any-name { compatible = "pwm-backlight";
        pwms = <&pwm 0 1000000 0>; brightness-levels = <0 100>;
        num-interpolated-steps = <100>; default-brightness-level = <100>; };
    panel { compatible = "gpio-backlight"; gpios = <&gpio 31 0>; };"""


@contextlib.contextmanager
def booted(directory, system=None):
    """With today's files, and the modules that the guest came with."""
    system = system or System(directory, "raspberrypi")
    with locked(BUILD / "owner"):
        run(["make", "install", "BUILD=build/owner", *KERNEL.toolchain,
             f"DESTDIR={system.share}/files"], ROOT)
    with system.booted() as guest:
        system.sh(f"cp -R /media/files/usr /; touch {system.boot_file}")
        guest.sh("modprobe -a winstar-hd44780 winstar-ks0108 winstar-sed1520")
        yield system, Rig(guest)


def test_the_service_comes_and_goes_with_its_display(tmp_path):
    with booted(tmp_path) as (system, rig):
        text = rig.shipped("wh1602a")
        system.start({}, systemd=True)
        first_day.greeting(system, text)
        first_day.go_through(system, text)
        assert not system.sh(f"systemd-analyze --man=no verify {UNIT}.service")

        pid = system.sh(f"systemctl show -P MainPID {UNIT}")
        rig.remove(text)
        rig.guest.sh("modprobe dummy; ip link set dummy0 up; sleep 7;"
                     "ip addr add 192.0.2.17/24 dev dummy0")
        graphic = rig.shipped("wg12864a")
        eventually(graphic, "192.0.2.17")
        assert system.sh(f"systemctl show -P MainPID {UNIT}") == pid
        assert "waiting for a display" in system.sh(f"journalctl -u {UNIT}")

        system.sh(f"""systemctl disable --now {UNIT}
            systemctl enable --now {UNIT}@wg12864a""")
        rig.remove(graphic)
        text = rig.shipped("wh1602a")
        rig.guest.sleep(7)
        first_day.greeting(system, text)
        rig.remove(text)
        eventually(rig.shipped("wg12864a"), "192.0.2.17")


def test_systemd_leaves_lights_and_framebuffers_to_us(tmp_path):
    """It does keep the level of a light that is no display's."""
    def start(system, rig):
        displays = [
            rig.custom(PCF8574), rig.custom(WG12232D, extra=["light"]),
            rig.custom(WH1602A, "backlight = <&dimmer>;", nodes=LIGHTS)]
        rig.guest.sh("modprobe -a pwm_bl gpio_backlight; sleep 1")
        system.start({}, systemd=True)
        system.sh("udevadm trigger -s backlight; udevadm settle; sleep 3")
        assert re.findall(r"backlight:(\S+).service", system.sh(
            "systemctl list-units --all 'systemd-backlight@*'")) == ["panel"]
        return displays

    with booted(tmp_path) as (system, rig):
        start(system, rig)
        for words in ("module0 --save", "module1", "module2"):
            system.sh(f"winstar-lcd set -d {words} backlight=off")
        system.sh("winstar-lcd set -d module2 backlight=off", USER)
        system.sh("systemctl stop 'systemd-backlight@*'")

    with booted(tmp_path, system) as (system, rig):
        saved, unsaved, _ = start(system, rig)
        assert not saved.settled().light and unsaved.settled().light
        assert rig.board_state().pwm_percent == 100
        # Plymouth goes by the tag "seat".
        assert re.findall("TAGS=.*", system.sh("udevadm info /dev/fb0")) == [
            "TAGS=:winstar:"] * 2


def recipes():
    """For each title, its files and then its commands."""
    page = (ROOT / "Documentation/recipes.rst").read_text()
    _, *parts = re.split(r"\n\n(\w.*)\n=+\n", page)
    return {title: [(name, textwrap.dedent(block)) for name, block in
                    re.findall(r"(?:``(\S+)``)?::\n\n((?: {4}.*\n|\n)+)",
                               text + "\n")]
            for title, text in zip(parts[::2], parts[1::2])}


def a_clock(system, display):
    for time in ("12:34", "12:35"):
        shown = dots(display)
        system.sh(f"winstar-lcd show --big --align center {time}")
        assert dots(display) == shown
        display.guest.sleep(60)
    display.guest.sh("kill $(grep -l '^sh.clock' /proc/[0-9]*/cmdline |"
                     "cut -d/ -f3)")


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
           "Text from Python": ("wh1602a", a_forecast),
           "A plot from Python": ("wg12864a", a_plot),
           "Your own glyph from C": ("wh1602a", a_battery),
           "Dots from C": ("wg12864a", a_chessboard)}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    with booted(tmp_path_factory.mktemp("desk")) as (system, rig):
        system.start({})
        yield system, rig


@pytest.mark.parametrize("title", recipes())
def test_a_recipe_as_printed(desk, title):
    system, rig = desk
    module, check = RESULTS[title]
    display = rig.shipped(module)
    try:
        system.sh("udevadm settle; date -s 12:34:10")
        for name, block in recipes()[title]:
            if name:
                rig.guest.upload(f"/debian/tmp/{name}", block.encode())
            else:
                assert system.sh(f"cd /tmp\n{block}", USER) == ""
        check(system, display)
    finally:
        rig.remove(display)
