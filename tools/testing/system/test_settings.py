# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd set, against simulated displays."""

import re

import pytest

from lab import installed
from lab.families import FAMILIES
from lab.guest import Guest
from lab.host import ROOT
from lab.panels import WG12864A, WH1602A
from lab.rig import Rig

pytestmark = pytest.mark.many_writes
SAVED = "/etc/winstar-lcd.conf"
VALUES = dict(edge_ns="2500", busy_us="99", contrast="40", rom="a02",
              encoding="rom", scroll_step_ms="250", icons="1f" * 16,
              invert="1", dither="1", max_fps="10", repair_interval_ms="0")


@pytest.fixture(autouse=True)
def command(guest):
    installed.command(guest)


def listed(guest):
    return dict(re.findall(r"^  (\w+)=(\S+)", guest.sh("winstar-lcd set"),
                           re.M))


@pytest.mark.parametrize("panel", FAMILIES)
def test_every_attribute_is_set_saved_and_restored(rig, guest, panel):
    with installed.udev(guest):
        display = rig.custom(panel, extra=["light"])
        writable = guest.sh(f"cd {display.path('')}; find . -maxdepth 1 "
                            "-type f -perm -u+w").replace("./", "").split()
        names = {name.removesuffix("_picture") for name in writable}
        # These hold what is shown, except one that `console` sets.
        assert names - set(listed(guest)) <= {
            "message", "row1", "row2", "row3", "row4", "alert", "uevent",
            "console_on_top"}
        values = {name: VALUES[name] for name in writable if name in VALUES}
        if panel.is_oled:
            values["rom"] = "russian"

        guest.sh("udevadm settle; winstar-lcd set --save backlight=off " +
                 " ".join(f"{name}={value}" for name, value in values.items()))
        for _ in range(2):
            assert {name: display.get(name) for name in values} == values
            assert not display.settled().light
            rig.unload(display)
            rig.load(display, display.blob, repair=True)
            guest.sh("udevadm settle")
        guest.sh("winstar-lcd set backlight=on")
        assert display.settled().light
    rig.log("udev")


def test_a_saved_text_stays_text(rig, guest):
    text = '$(a) "#" \\n\n;`b` \x1b[H'
    with installed.udev(guest):
        display = rig.custom(WH1602A)
        guest.sh(f"udevadm settle; winstar-lcd set --save greeting='{text}'")
        rig.unload(display)
        rig.load(display, display.blob)
        assert guest.sh("udevadm settle; winstar-lcd set greeting"
                        ) == text + "\n"
        assert display.text()[0] == '$(a) "#" \\n'
        status, said = guest.status("winstar-lcd set farewell='1\n2\n3'")
        assert status == 2 and "up to 2 lines" in said
    rig.log("udev")


def test_a_dimmer(rig, guest):
    guest.sh("modprobe pwm_bl")
    pwm = "ehrpwm2" if rig.board == "beaglebone" else "pwm"
    rig.custom(WG12864A, "backlight = <&light>;", nodes=f"""
        light: light {{ compatible = "pwm-backlight"; pwms = <&{pwm} 0 1000 0>;
            brightness-levels = <0 200>; num-interpolated-steps = <200>;
            default-brightness-level = <200>; }};""")
    rig.log("using dummy regulator")
    for value, percent, read in [("25%", 25, "50"), ("off", 0, "off"),
                                 ("100", 50, "100"), ("on", 100, "on")]:
        assert guest.sh(f"winstar-lcd set backlight={value};"
                        "winstar-lcd set backlight") == read + "\n"
        assert rig.board_state().pwm_percent == percent
    status, said = guest.status("winstar-lcd set backlight=201")
    assert status == 2 and "0 to 200" in said


def test_the_group_may_set_but_not_save(rig, guest):
    with installed.udev(guest):
        display = rig.custom(WH1602A)
        guest.sh("udevadm settle; su owner -c 'winstar-lcd set edge_ns=7'")
        status, said = guest.status(
            "su owner -c 'winstar-lcd set --save edge_ns=8'")
        assert status == 1 and "sudo" in said
        assert display.get("edge_ns") == "7"
    rig.log("udev")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
def test_slow_edges_as_a_new_user_meets_them(rig, guest, machine):
    """The commands are those of the troubleshooting page."""
    page = (ROOT / "Documentation/troubleshooting.rst").read_text()
    trial, keep = re.findall(
        r"``(?:sudo )?(winstar-lcd set [^`]*edge_ns.*?)``", page)[:2]

    def boot(rig):
        display = rig.shipped("wh1602a", repair=True, rise=2000)
        display.excused = set(display.state().rules)
        rig.guest.sh("udevadm settle; echo 'Hello, 21.5°C' >/dev/lcd")
        return display

    with installed.udev(guest):
        display = boot(rig)
        guest.sleep(6)
        assert display.text() != ["Hello, 21.5ﾟC", ""]
        guest.sh(trial)
        assert display.text() == ["Hello, 21.5ﾟC", ""]
        guest.sh(keep)
        saved = guest.get_bytes(SAVED)
    rig.log("udev")

    with Guest(machine) as again, installed.udev(again):
        again.upload(SAVED, saved)
        display = boot(Rig(again))
        assert display.text() == ["Hello, 21.5ﾟC", ""]
        display.inject("zero")
        again.sleep(11)
        assert display.state().writes and not display.state().violations
