# SPDX-License-Identifier: GPL-2.0-only
"""A display may go away at any moment, and come back."""

import errno
import os
import re

import pytest

from lab import families
from lab import framebuffer as fb
from lab.families import FAMILIES
from lab.panels import (AIP31068, MCP23017, PCF8574, WEH001602A, WG12232D,
                        WG12864A, WH1602A, WO1602G)

WAYS = pytest.mark.parametrize("way", ["unbind", "rmmod", "overlay"])
MODULES = "hd44780 st7032 ks0108 sed1520"
RELOAD = f"""for name in {MODULES} mono text core; do
        rmmod winstar_$name || exit; done
    for name in {MODULES}; do modprobe winstar-$name || exit; done"""


def take_away(rig, display, way):
    """Returns a function that brings the display back."""
    guest, (driver, device) = rig.guest, display.binding()
    if way == "unbind":
        guest.put(f"{driver}/unbind", device)
        return lambda: guest.put(f"{driver}/bind", device)
    if way == "rmmod":
        guest.sh(f"rmmod winstar_{display.panel.driver}")
        return lambda: guest.sh(f"modprobe winstar-{display.panel.driver}")
    rig.unload(display)
    return lambda: rig.load(display, display.blob)


@WAYS
@pytest.mark.parametrize("panel", [panel for panel in FAMILIES if panel.rom])
def test_with_dev_lcd_open(rig, guest, panel, way):
    display = rig.custom(panel, extra=["light"])
    fd = guest.open("/dev/lcd")
    display.set("message", "a line that scrolls, and goes on scrolling")
    bring_back = take_away(rig, display, way)
    display.zero()
    guest.write(fd, "\finto the void\x1b[L*\x1b[LI\x1b[Lc\x1b[Lb")
    guest.sleep(6)
    assert display.state().strobes == 0 and not display.state().light

    bring_back()
    guest.write(fd, "the same file")
    assert display.text() == ["the same file", ""]

    bring_back = take_away(rig, display, way)
    guest.close(fd)
    guest.sleep(2)
    assert "lcd" not in guest.get("/proc/misc")
    bring_back()
    families.show(display)


@WAYS
@pytest.mark.parametrize("panel", [WH1602A, WO1602G, WEH001602A, AIP31068])
def test_with_the_terminal_open(rig, guest, panel, way):
    display = rig.custom(panel, extra=["light"])
    fd = guest.open(display.terminal)
    guest.write(fd, "\x1b[L*\x1b]half a title")
    bring_back = take_away(rig, display, way)
    display.zero()
    guest.sleep(5)
    assert display.state().strobes == 0 and not display.state().light

    bring_back()
    for call in (lambda: guest.write(fd, "\nold"), lambda: guest.fsync(fd)):
        with pytest.raises(OSError) as error:
            call()
        assert error.value.errno == errno.ENODEV
    display.type("new")
    guest.close(fd)
    assert display.text() == ["new", ""]


@pytest.mark.parametrize("node", ["/dev/lcd", "/dev/lcd0"])
def test_the_text_module_is_pinned_until_the_last_close(rig, guest, node):
    rig.custom(WH1602A)
    fd = guest.open(node)
    guest.sh("rmmod winstar_hd44780 winstar_st7032")
    assert guest.status("rmmod winstar_text")[0]
    guest.close(fd)
    guest.sh("rmmod winstar_text &&"
             "modprobe -a winstar-hd44780 winstar-st7032")


def test_the_mono_module_is_pinned_too(rig, guest):
    fd = guest.open(rig.custom(WG12232D).node)
    guest.sh("rmmod winstar_ks0108 winstar_sed1520")
    assert guest.status("rmmod winstar_mono")[0]
    guest.close(fd)
    guest.sh("rmmod winstar_mono &&"
             "modprobe -a winstar-ks0108 winstar-sed1520")


@pytest.mark.many_writes
def test_writers_that_share_dev_lcd_never_mix_their_escapes(rig, guest):
    """Two of them in charlcd's parser at once can overrun its buffer."""
    display = rig.custom(WH1602A)
    display.write("\fwhole")
    guest.upload("/tmp/escapes", b"\x1b[LG30102030405060708;" * 180)
    guest.sh("""exec 3>/dev/lcd
        for job in $(seq 12); do
            for n in $(seq 8); do dd if=/tmp/escapes bs=4k >&3; done &
        done 2>/dev/null; wait""")
    assert display.text() == ["whole", ""]


def test_removal_does_not_need_the_device_node(rig, guest):
    display = rig.custom(WH1602A)
    guest.sh("rm /dev/lcd; touch /dev/lcd")
    rig.unload(display)
    guest.sh("rm /dev/lcd")
    assert "lcd" not in guest.get("/proc/misc")
    assert not display.settled().chips[0].on


@WAYS
@pytest.mark.parametrize("panel", [WG12864A, WG12232D])
def test_with_the_framebuffer_open_and_mapped(rig, guest, panel, way):
    display = rig.custom(panel)
    fd = guest.open("/dev/fb0", os.O_RDWR)
    memory = guest.mmap(fd, 7000)
    guest.poke(memory, b"\xff" * 100)
    bring_back = take_away(rig, display, way)
    display.zero()
    for _ in range(3):
        guest.poke(memory, b"\x55" * 7000)
        guest.fsync(fd)
    with pytest.raises(OSError) as error:
        guest.write(fd, b"\xff")
    assert error.value.errno == errno.ENODEV
    assert display.settled().strobes == 0

    bring_back()
    guest.poke(memory, b"\xff" * 7000)
    assert display.dots() == fb.filled(panel)
    guest.close_all()
    families.show(display)


@pytest.mark.parametrize("way", ["unbind", "rmmod"])
def test_the_plate_goes_with_its_keys_open_and_its_leds_lit(rig, guest, way):
    guest.sh("modprobe evdev")
    plate = rig.shipped(MCP23017.name)
    driver = "cd /sys/bus/i2c/drivers/winstar-hd44780; echo"
    name = guest.sh(f"{driver} *-0020").strip()
    away, back = dict(
        unbind=(f"{driver} {name} >unbind", f"{driver} {name} >bind"),
        rmmod=("rmmod winstar_hd44780", "modprobe winstar-hd44780"))[way]
    things = "ls /sys/class/winstar /sys/class/leds /sys/class/input | wc -l"
    before = guest.sh(things)
    with guest.opened("/dev/input/event0", os.O_RDONLY):
        guest.sleep(0.2)
        guest.sh(away)
        assert guest.sh("ls /sys/class/leds") == ""
        guest.sleep(0.2)
    guest.sh(back + "; sleep 1")
    families.show(plate)
    assert guest.sh(things) == before
    assert plate.state().expander_low & 0x1c0 == 0x1c0


def test_when_the_expander_goes_first(rig, guest):
    display = rig.custom(WH1602A, bits=0, repair=True)
    guest.sh("cd /sys/bus/i2c/drivers/pcf857x; echo *-0027 > unbind; sleep 6")
    assert guest.sh("ls /sys/class/winstar") == ""
    assert not display.settled().chips[0].on


def test_after_a_mapping_that_was_only_read(rig, guest):
    """A page that is freed with fbdev's mark on it makes a kernel warning."""
    display = rig.custom(WG12864A)
    with guest.opened("/dev/fb0", os.O_RDWR) as fd:
        guest.write(fd, b"\x5a" * 16384)
        memory = guest.mmap(fd, 16384)
        assert guest.peek(memory, 16384) == b"\x5a" * 16384
        guest.munmap(memory)
    rig.remove(display)


@pytest.mark.fuzz
@pytest.mark.fresh
@pytest.mark.machine(cpus=2, shift=None, arguments="")
def test_stress_on_two_processors(rig, guest, rounds):
    displays = [rig.custom(WH1602A), rig.custom(WO1602G), rig.custom(WG12232D)]
    bindings = [display.binding() for display in displays]
    guest.sh("""cd /sys/class/winstar; touch /tmp/go
        cp -a /dev/lcd0 /dev/lcd1 /tmp  # nodes that outlast their displays
        repeat() { while [ -e /tmp/go ]; do eval "$1"; usleep 30000; done; }
        exec 2> /dev/null > /dev/null
        repeat 'printf "\\fŁódź $RANDOM\\n\\033[LL\\033[L*" > /dev/lcd' &
        repeat 'for n in 0 1; do echo $RANDOM and a long tail > lcd$n/message
                    echo 20 > lcd$n/scroll_step_ms; done' &
        repeat 'for f in /tmp/lcd[01]; do printf "$RANDOM\\n\\033[L*" |
                    dd of=$f conv=fsync,notrunc; done' &
        repeat 'grep . lcd*/*; for f in lcd*/repair_interval_ms; do
                    echo 300 > $f; done; echo 1 > lcd2/invert' &
        repeat 'stress draw /dev/fb0 $RANDOM 1' &
        repeat 'echo $RANDOM > /dev/tty1' &""")
    for _ in range(rounds(2, 10)):
        for driver, device in bindings:
            guest.sleep(0.5)
            guest.put(f"{driver}/unbind", device)
            guest.put(f"{driver}/bind", device)
    guest.sh("rm /tmp/go; while pidof stress; do sleep 1; done; sleep 3")
    for display in displays[:2]:
        display.set("message", "unharmed")
        guest.sleep(2)
        assert display.text() == ["unharmed", ""]


@pytest.mark.fuzz
@pytest.mark.machine(kernel="debug", arguments="fbcon=map:9 kmemleak=on")
def test_reloading_leaks_no_object(rig, guest, rounds):
    displays = [rig.custom(panel) for panel in (WH1602A, WO1602G, WG12232D)]
    for _ in range(rounds(2, 10)):
        guest.sh("echo hello | tee /dev/lcd /dev/lcd[01] /dev/fb0")
        guest.sh(RELOAD)
    assert families.leaks(guest) == ""
    families.show(displays[0])


@pytest.mark.fuzz
def test_load_write_and_unload(rig, guest, rounds):
    display = rig.custom(WH1602A)
    guest.sh(f"""for n in $(seq {rounds(3, 100)}); do
        rmmod winstar_hd44780 && modprobe winstar-hd44780 &&
        echo $n > /dev/lcd || exit; done""")
    assert display.text() == [str(rounds(3, 100)), ""]


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panels", [
    [WG12864A, WG12232D, WH1602A, WO1602G, PCF8574],
    pytest.param([WG12864A, WG12232D, WEH001602A, AIP31068, MCP23017],
                 marks=pytest.mark.repeat)], ids=["modules", "relatives"])
def test_reloading_does_not_grow_memory(rig, guest, rounds, panels):
    def kilobytes():
        info = guest.sh("sleep 30; echo 3 > /proc/sys/vm/drop_caches; sleep 5;"
                        "cat /proc/meminfo")
        return sum(map(int, re.findall(
            r"(?:SUnreclaim|VmallocUsed|Percpu): *(\d+)", info)))

    def cycles(count):
        for _ in range(count):
            guest.sh("echo hello > /dev/lcd; echo hello > /dev/fb0;"
                     "echo hello > /dev/fb1;" + RELOAD)

    for panel in panels:
        rig.custom(panel)
    cycles(10)
    before = kilobytes()
    cycles(rounds(10, 1000))
    assert kilobytes() - before < 128
