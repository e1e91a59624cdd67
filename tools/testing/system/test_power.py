# SPDX-License-Identifier: GPL-2.0-only
"""Supplies, backlights, suspend and shutdown."""

import pytest

from lab import families, glass, load, overlay
from lab import framebuffer as fb
from lab.families import FAMILIES, SUSPEND, WIRINGS
from lab.panels import (AIP31068, MCP23008, PCF8574, WEH001602A, WG12232D,
                        WG12864A, WH1602A, WO1602G)

EVERY = pytest.mark.parametrize("panel", FAMILIES)
EVERY_LCD = pytest.mark.parametrize(
    "panel", [panel for panel in FAMILIES if not panel.is_oled])


def switch_light(display, on):
    if display.panel.rom:
        display.write("\x1b[L+" if on else "\x1b[L-")
    else:
        with display.guest.opened(display.node) as fd:
            display.guest.ioctl(fd, fb.BLANK, 0 if on else 1)
    display.guest.sleep(5)


@EVERY_LCD
def test_a_gpio_backlight_device(rig, guest, panel):
    guest.sh("modprobe gpio_backlight")
    pins = rig.free_pins(panel)
    display = rig.plug(panel, pins | dict(light=31))
    rig.load(display, overlay.make(
        rig.board, display.name, panel, pins, "backlight = <&light>;",
        f"""light: light {{ compatible = "gpio-backlight";
            gpios = {overlay.gpio(rig.board, 31)}; }};""", None, 100000))
    for on in (True, False, True):
        switch_light(display, on)
        assert display.state().light == on


@EVERY_LCD
def test_a_pwm_backlight(rig, guest, panel):
    guest.sh("modprobe pwm_bl")
    pwm = "ehrpwm2" if rig.board == "beaglebone" else "pwm"
    display = rig.custom(panel, "backlight = <&light>;", nodes=f"""
        light: light {{ compatible = "pwm-backlight"; pwms = <&{pwm} 0 1000 0>;
            brightness-levels = <0 25 100>; default-brightness-level = <2>;
        }};""")
    rig.log("using dummy regulator")
    switch_light(display, True)
    assert rig.board_state().pwm_percent == 100
    guest.put("/sys/class/backlight/light/brightness", "1")
    for on in (False, True):
        switch_light(display, on)
        assert rig.board_state().pwm_percent == 25 * on


@EVERY
def test_backlight_gpios_is_a_backlight_device_too(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    switch_light(display, True)
    for attribute, value, on in (("brightness", 0, 0), ("brightness", 1, 1),
                                 ("bl_power", 4, 0), ("bl_power", 0, 1)):
        guest.put(f"/sys/class/backlight/lcd0/{attribute}", str(value))
        assert display.settled().light == on


def test_blanking_one_display_leaves_another_lit(rig):
    text = rig.custom(WH1602A, extra=["light"])
    graphic = rig.custom(WG12864A, extra=["light"])
    switch_light(text, True)
    switch_light(graphic, True)
    switch_light(graphic, False)
    assert (text.state().light, graphic.state().light) == (1, 0)


@EVERY
def test_a_switched_supply(rig, panel):
    display = rig.custom(panel, extra=["vdd"])
    families.show(display)
    rig.unload(display)
    assert not display.state().powered and not display.state().high_pins


@pytest.mark.parametrize("panel", [WG12864A, WG12232D])
def test_powering_down_cuts_the_supply(rig, guest, panel):
    display = rig.custom(panel, extra=["vdd", "res", "light"], repair=True)
    drawn = families.show(display)
    with guest.opened(display.node) as fd:
        guest.ioctl(fd, fb.BLANK, 4)
        guest.sleep(12)
        assert not display.state().powered and not display.state().high_pins
        guest.ioctl(fd, fb.BLANK, 0)
    assert display.settled().light and families.is_shown(display, drawn)


@pytest.mark.parametrize("panel, extra, cut", [
    pytest.param(panel, extra, cut, id=f"{name}-{panel.name}")
    for panel in FAMILIES for name, extra, cut in (
        ("powered", [], 0), ("power-lost", [], 1), ("switched", ["vdd"], 0))])
def test_resume_restores_the_picture(rig, guest, panel, extra, cut):
    display = rig.custom(panel, extra=[*extra, "light"], cut_in_suspend=cut)
    switch_light(display, True)
    drawn = families.show(display)
    repairs = display.counter("repairs")
    guest.sh(SUSPEND)
    assert display.settled().light and families.is_shown(display, drawn)
    assert display.counter("repairs") == repairs + 1


def is_dark(state):
    return not state.light and not any(chip.on for chip in state.chips)


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("command", ["poweroff", "halt", "reboot"])
@pytest.mark.parametrize("panels", [
    [WH1602A, WO1602G, PCF8574, WG12232D],
    [WG12864A, WEH001602A, AIP31068, MCP23008]], ids=["some", "others"])
def test_every_display_goes_dark(rig, guest, panels, command):
    displays = [rig.custom(panel, extra=["light"]) for panel in panels]
    for display in displays:
        guest.put(display.terminal if display.panel.rom else display.node,
                  "All OK")
        assert not is_dark(display.settled())
    for display in displays:
        state = display.last_state(f"{command} -f")
        assert is_dark(state) and not state.violations, display.panel.name
    rig.log("reboot: ")


@pytest.mark.fresh
@pytest.mark.repeat
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("command", ["poweroff", "reboot"])
@pytest.mark.parametrize("wiring", WIRINGS)
def test_the_farewell_or_the_dark_on_every_wiring(rig, wiring, command):
    panel, bits = WIRINGS[wiring]
    display = rig.custom(panel, bits=bits, extra=["light"])
    families.show(display)
    if panel.rom:
        display.set("farewell", "Bye")
    else:
        display.set("farewell_picture", fb.pack(fb.noise(panel, 2), 1))
    state = display.last_state(f"{command} -f")
    if command == "reboot":
        assert not any(chip.on for chip in state.chips)
    elif panel.rom:
        assert first_row(panel, state) == "Bye"
    else:
        assert glass.dots(panel, state) == fb.noise(panel, 2)
    # The kernel's gpio-pcf857x shuts down after us, and raises all its pins.
    raises_pins = wiring == "gpio-pcf857x"
    assert state.light == (command == "poweroff" or raises_pins)
    assert state.violations == ({"address_setup": 1} if raises_pins else {})
    rig.log("reboot: ")


def test_a_stored_dark_at_shutdown_does_no_harm(rig, guest):
    guest.sh("""rmmod winstar_hd44780 winstar_st7032 winstar_ks0108 \
            winstar_sed1520 winstar_mono winstar_text winstar_core &&
        modprobe winstar-core dark_at_shutdown=1 &&
        modprobe -a winstar-hd44780 winstar-st7032 winstar-ks0108 \
            winstar-sed1520""")
    assert rig.log("unknown parameter 'dark_at_shutdown' ignored")
    families.show(rig.custom(WH1602A))


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [WH1602A, WEH001602A, PCF8574])
def test_a_farewell_is_lit_after_the_light_has_dropped(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    for name in ("message", "farewell"):
        display.set(name, "Off")
    display.set("dim_after_s", 1)
    guest.sleep(3)
    assert not display.state().light
    state = display.last_state("poweroff -f")
    assert state.light and first_row(panel, state) == "Off"
    rig.log("reboot: ")


def first_row(panel, state):
    return "".join(cell.letter for cell in glass.cells(panel, state)[0]
                   ).rstrip()


def lit(rig, panel, bits=4):
    display = rig.custom(panel, bits=bits, extra=["light"])
    display.excused = set(display.state().rules)  # a transfer goes missing
    switch_light(display, True)
    return display


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [PCF8574, WO1602G, MCP23008])
def test_dark_at_shutdown_after_an_error(rig, guest, panel):
    display = lit(rig, panel)
    display.write("x")
    guest.sleep(0.2)
    display.inject("cut", 1)
    display.inject("nak", 1)
    state = display.last_state("poweroff -f")
    assert is_dark(state)
    rig.log("reboot: ")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [PCF8574, WO1602G])
def test_the_farewell_after_an_error(rig, guest, panel):
    display = lit(rig, panel)
    display.set("farewell", "Power off.")
    display.write("\x1b[LC")
    guest.sleep(0.2)
    display.inject("nak", 1)
    state = display.last_state("poweroff -f")
    assert first_row(panel, state) == "Power off."
    assert not state.chips[0].cursor
    rig.log("reboot: ")


@pytest.mark.many_writes
@pytest.mark.parametrize("panel, bits", [(PCF8574, 4), (WO1602G, 4),
                                         (MCP23008, 4), (WH1602A, 0)])
def test_dark_in_suspend_after_an_error(rig, guest, panel, bits):
    display = lit(rig, panel, bits)
    for skip, cut in [(0, 3), *((skip, 1) for skip in range(8))]:
        for fault, value in dict(skip=skip, cut=cut, nak=1).items():
            display.inject(fault, value)
        guest.sh(SUSPEND)
        assert display.state().lit_in_suspend == 0, (skip, cut)
        display.inject("nak", 0)
        guest.sleep(6)
    rig.log("cannot reach the display")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
def test_a_farewell_follows_a_frame_that_shutdown_cuts_short(rig, guest):
    display = rig.custom(WG12864A)
    picture = fb.noise(WG12864A, 2)
    display.set("farewell_picture", fb.pack(picture, 1))
    display.set("busy_us", 500)
    guest.sleep(2)
    families.draw(display, 1)
    guest.sleep(0.05)
    state = display.last_state("poweroff -f")
    assert glass.dots(WG12864A, state) == picture
    rig.log("reboot: ")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
def test_a_farewell_that_takes_too_long_leaves_the_display_dark(rig):
    display = lit(rig, WG12864A)
    display.set("farewell_picture", fb.pack(fb.noise(WG12864A, 2), 1))
    display.set("busy_us", 3000)
    assert is_dark(display.last_state("poweroff -f"))
    rig.log("reboot: ")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [WH1602A, WG12864A])
def test_no_setting_or_load_holds_up_power_off(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    switch_light(display, True)
    display.set("busy_us", 10000)
    families.draw(display, 1)
    with load.busy(guest, 4):
        start = rig.board_state().now
        state = display.last_state("poweroff -f")
    assert is_dark(state)
    assert state.last_change - start < 1e9
    rig.log("reboot: ")
