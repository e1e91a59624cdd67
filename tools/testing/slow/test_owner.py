# SPDX-License-Identifier: GPL-2.0-only
"""The status service and the lights, under Debian's systemd."""

import re

from lab import first_day
from lab.debian_board import USER, ready_to_use
from lab.first_day import UNIT
from lab.panels import PCF8574, WG12232D, WH1602A
from lab.screen import eventually

LIGHTS = """dimmer: any-name { compatible = "pwm-backlight";
        pwms = <&pwm 0 1000000 0>; brightness-levels = <0 100>;
        num-interpolated-steps = <100>; default-brightness-level = <100>; };
    panel { compatible = "gpio-backlight"; gpios = <&gpio 31 0>; };"""


def test_the_service_comes_and_goes_with_its_display(tmp_path):
    with ready_to_use(tmp_path) as (system, rig):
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

    with ready_to_use(tmp_path) as (system, rig):
        start(system, rig)
        for words in ("module0 --save", "module1", "module2"):
            system.sh(f"winstar-lcd set -d {words} backlight=off")
        system.sh("winstar-lcd set -d module2 backlight=off", USER)
        system.sh("systemctl stop 'systemd-backlight@*'")

    with ready_to_use(tmp_path, system) as (system, rig):
        saved, unsaved, _ = start(system, rig)
        assert not saved.settled().light and unsaved.settled().light
        assert rig.board_state().pwm_percent == 100
        # Plymouth goes by the tag "seat".
        assert re.findall("TAGS=.*", system.sh("udevadm info /dev/fb0")) == [
            "TAGS=:winstar:"] * 2
