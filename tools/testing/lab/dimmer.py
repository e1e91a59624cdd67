# SPDX-License-Identifier: GPL-2.0-only
"""A display whose light is on a PWM."""

from .checked_rig import CheckedRig
from .panels import Panel
from .rig import Display


def with_dimmer(rig: CheckedRig, panel: Panel) -> Display:
    rig.guest.sh("modprobe pwm_bl")
    pwm = "ehrpwm2" if rig.board == "beaglebone" else "pwm"
    display = rig.custom(panel, "backlight = <&light>;", nodes=f"""
        light: light {{ compatible = "pwm-backlight";
            pwms = <&{pwm} 0 1000 0>; brightness-levels = <0 100>;
            num-interpolated-steps = <100>; default-brightness-level = <80>;
        }};""")
    rig.log("using dummy regulator")
    if panel.rom:
        display.write("\x1b[L+")
    return display
