# SPDX-License-Identifier: GPL-2.0-only
"""/dev/fbN: modes, colours, and that nothing drawn is lost."""

import errno
import os
import struct

import pytest

from lab import framebuffer as fb
from lab import glass, overlay
from lab.panels import EXPANDER, WG12232D, WG12864A

BOTH = pytest.mark.parametrize("panel", [WG12864A, WG12232D],
                               ids=lambda panel: panel.name)
MONO10, TRUECOLOR = 1, 2


@pytest.fixture
def panel():
    return WG12864A


@pytest.fixture
def display(rig, panel):
    return rig.custom(panel, extra=["light"])


@pytest.fixture
def fd(guest, display):
    return guest.open(display.node, os.O_RDWR)


def lit(display):
    return {(x, y) for y, row in enumerate(display.dots())
            for x, dot in enumerate(row) if dot}


def refused(call, *arguments, **keywords):
    with pytest.raises(OSError) as error:
        call(*arguments, **keywords)
    return error.value.errno


@BOTH
@pytest.mark.parametrize("bpp", [1, 16, 32])
def test_each_depth_by_write_and_by_mmap(guest, display, fd, panel, bpp):
    fb.put_var(guest, fd, bits_per_pixel=bpp)
    fix = fb.get_fix(guest, fd)
    assert fix["line_length"] == (panel.width * bpp + 7) // 8
    assert fix["visual"] == (MONO10 if bpp == 1 else TRUECOLOR)
    assert fix["smem_start"] == 0

    picture = fb.noise(panel, bpp)
    guest.write(fd, fb.pack(picture, bpp))
    assert display.dots() == picture
    assert guest.get_bytes(display.node) == fb.pack(picture, bpp)

    memory = guest.mmap(fd, fix["smem_len"])
    for seed in (100, 101):  # again through a mapping that stays open
        picture = fb.noise(panel, seed)
        guest.poke(memory, fb.pack(picture, bpp))
        assert display.dots() == picture


@pytest.mark.parametrize("panel, millimetres", [
    (WG12864A, (67, 33)), (WG12232D, (46, 12))], ids=["wg12864a", "wg12232d"])
def test_the_default_mode(guest, fd, panel, millimetres):
    var = fb.get_var(guest, fd)
    assert {name: value for name, value in var.items() if value} == dict(
        xres=panel.width, xres_virtual=panel.width, yres=panel.height,
        yres_virtual=panel.height, bits_per_pixel=16, red_offset=11,
        red_length=5, green_offset=5, green_length=6, blue_length=5,
        width=millimetres[0], height=millimetres[1])


def test_the_module_parameter(rig, guest):
    parameter = "/sys/module/winstar_mono/parameters/bpp"
    assert refused(guest.put, parameter, "8") == errno.EINVAL
    guest.put(parameter, "1\n")
    display = rig.custom(WG12232D)
    guest.put(parameter, "16")
    display.write(b"\x01")
    assert lit(display) == {(0, 0)}
    display.write(b"\xff" * 16)
    assert lit(display) == {(x, 0) for x in range(122)}


def test_a_request_that_is_nearly_right_is_corrected(guest, fd):
    default = fb.get_var(guest, fd)
    for request in (dict(bits_per_pixel=8), dict(bits_per_pixel=15),
                    dict(bits_per_pixel=0), dict(yres_virtual=128, yoffset=64),
                    dict(red_length=0, green_length=0, blue_length=0),
                    dict(xres=120), dict(grayscale=1, timing0=39721)):
        assert fb.put_var(guest, fd, **request) == default, request
    var = fb.put_var(guest, fd, bits_per_pixel=24, red_offset=0)
    assert (var["bits_per_pixel"], var["red_offset"]) == (32, 16)
    guest.ioctl(fd, fb.PAN, fb.VAR.pack(*var.values()))


def test_an_absurd_mode_is_refused(guest, display, fd):
    picture = fb.noise(WG12864A, 1)
    guest.write(fd, fb.pack(picture))
    for request in (dict(xres=640, yres=480), dict(bits_per_pixel=64),
                    dict(xres=0), dict(yres=2 ** 32 - 1)):
        assert refused(fb.put_var, guest, fd, **request) == errno.EINVAL
    assert display.dots() == picture


def test_odd_writes(guest, display, fd):
    size = 128 * 64 * 2
    assert guest.write(fd, b"\xff\xff\xff", 3) == 3
    assert guest.write(fd, b"\xff" * 10, size - 2) == 2
    assert refused(guest.write, fd, b"\xff", size) == errno.ENOSPC
    assert refused(guest.write, fd, b"\xff", size + 1) == errno.EFBIG
    assert refused(guest.write, fd, b"\xff\xff", 2 ** 32) == errno.EFBIG
    assert lit(display) == {(1, 0), (2, 0), (127, 63)}


def test_a_mapping_survives_a_change_of_depth(guest, display, fd):
    fb.put_var(guest, fd, bits_per_pixel=32)
    memory = guest.mmap(fd, 128 * 64 * 4)
    guest.sh("echo 1 > /sys/class/graphics/"
             f"{display.get('node')}/bits_per_pixel")
    guest.poke(memory, b"\x02" + bytes(1023) + b"\xff" * (128 * 64 * 4 - 1024))
    assert lit(display) == {(1, 0)}


def test_threshold_invert_and_dither(guest, display, fd):
    guest.write(fd, struct.pack("<4H", 0x0000, 0x2104, 0xdefb, 0xffff), 0)
    assert lit(display) == {(2, 0), (3, 0)}
    display.set("invert", 1)
    assert len(lit(display)) == 128 * 64 - 2 and (2, 0) not in lit(display)
    display.set("invert", 0)

    guest.write(fd, struct.pack("<H", 0x4208) * 128 * 64, 0)
    assert not lit(display)
    display.set("dither", 1)
    grey = lit(display)
    assert len(grey) == 128 * 64 // 4
    guest.write(fd, b"\xff\xff", 2)
    assert lit(display) ^ grey == {(1, 0)}


@BOTH
def test_fsync_returns_when_the_glass_is_right(guest, display, fd, panel):
    memory = guest.mmap(fd, panel.width * panel.height * 2)
    for seed in range(4):
        picture = fb.noise(panel, seed)
        if seed % 2:
            guest.poke(memory, fb.pack(picture))
        else:
            guest.write(fd, fb.pack(picture), 0)
        guest.fsync(fd)
        assert glass.dots(panel, display.state()) == picture


@BOTH
@pytest.mark.parametrize("mapped", [False, True], ids=["write", "mmap"])
def test_fsync_waits_after_a_reopen(guest, display, panel, mapped):
    display.set("max_fps", 2)
    for seed in range(3):
        picture = fb.noise(panel, seed)
        with guest.opened(display.node, os.O_RDWR) as fd:
            if mapped:
                memory = guest.mmap(fd, panel.width * panel.height * 2)
                guest.poke(memory, fb.pack(picture))
                guest.munmap(memory)
            else:
                guest.write(fd, fb.pack(picture))
        with guest.opened(display.node) as fd:
            guest.fsync(fd)
        assert glass.dots(panel, display.state()) == picture


@pytest.mark.machine(kernel="plain")
def test_fsync_after_a_bus_error(rig, guest):
    """Only an expander has errors, and only a recent kernel tells of them."""
    panel = WG12232D
    data = {f"d{i}": EXPANDER + i for i in range(8)}
    display = rig.custom(panel, pins=data | dict(rs=0, e1=1, e2=2, bus=1,
                                                 address=0x20))
    display.excused = set(display.state().rules)  # a transfer goes missing
    picture = fb.noise(panel, 1)
    with guest.opened(display.node) as fd:
        guest.fsync(fd)
        display.inject("skip", 100)
        display.inject("nak", 1)
        guest.write(fd, fb.pack(picture))
        guest.fsync(fd)
    assert glass.dots(panel, display.state()) == picture
    assert rig.log("cannot reach the display")

    # The repair that follows an error does not turn the display off either.
    display.inject("watch")
    guest.sleep(2)
    display.inject("nak", 1)
    display.set("busy_us", 1)
    guest.sleep(2)
    assert display.counter("bus_errors") == 2
    assert "dark" not in display.state().glitches


@pytest.mark.parametrize("mapped", [False, True], ids=["write", "mmap"])
def test_a_pixel_for_each_open(guest, display, mapped):
    """All of it arrives, and no close waits for a frame."""
    node = display.node
    display.set("max_fps", 1)
    display.zero()
    frames = display.counter("frames")
    for x in range(100):
        with guest.opened(node, os.O_RDWR) as fd:
            if mapped:
                memory = guest.mmap(fd, 4096)
                guest.poke(memory + 2 * x, b"\xff\xff")
                guest.munmap(memory)
            else:
                guest.write(fd, b"\xff\xff", 2 * x)
    guest.sleep(1)
    assert lit(display) == {(x, 0) for x in range(100)}
    assert display.counter("frames") - frames <= 4
    assert display.state().writes < 120


@BOTH
def test_blanking(guest, display, fd, panel):
    assert display.settled().light
    for level in (1, 2, 3, 4):
        guest.ioctl(fd, fb.BLANK, level)
        picture = fb.noise(panel, level)
        guest.write(fd, fb.pack(picture), 0)
        state = display.settled()
        assert not state.light and not any(chip.on for chip in state.chips)
        if panel is WG12232D:  # power save
            assert all(chip.static_drive for chip in state.chips)
        guest.ioctl(fd, fb.BLANK, 0)
        assert display.dots() == picture and display.state().light


@BOTH
def test_upside_down(rig, panel):
    display = rig.custom(panel, "rotation = <180>;")
    picture = fb.noise(panel, 1)
    display.write(fb.pack(picture))
    assert display.dots() == [row[::-1] for row in picture[::-1]]


def test_where_the_sed1520_s_halves_meet(rig):
    display = rig.custom(WG12232D)
    picture = fb.filled(WG12232D)
    picture[0][60] = picture[0][61] = picture[31][121] = 1
    display.write(fb.pack(picture))
    left, right = display.settled().chips
    assert (left.memory["ram"][60], right.memory["ram"][0]) == (1, 1)
    assert right.memory["ram"][3 * 80 + 60] == 0x80
    assert left.on and right.on and left.duty_32 and right.duty_32


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_mirrored_half(rig, side):
    display = rig.custom(WG12232D, f"winstar,mirror-{side};")
    picture = fb.noise(WG12232D, 1)
    display.write(fb.pack(picture))
    assert display.dots() == [
        row[:61][::-1] + row[61:] if side == "left" else
        row[:61] + row[61:][::-1] for row in picture]


@pytest.mark.parametrize("chips, active_low", [
    (1, False), (2, True), (3, False), (3, True)])
def test_ks0108_with_a_select_a_chip(rig, chips, active_low):
    panel = WG12864A.sized(64 * chips, 64, chips)
    pins = rig.free_pins(panel, extra=["res"])
    selects = ", ".join(overlay.gpio(rig.board, pins[f"cs{n + 1}"], active_low)
                        for n in range(chips))
    levels = {f"level{n}": 0 for n in range(chips) if active_low}
    display = rig.custom(panel, f"cs-gpios = {selects};", pins=pins, **levels)
    display.settle_time = 1  # under lockdep a GPIO call takes 30 us
    picture = fb.noise(panel, 1)
    display.write(fb.pack(picture))
    assert display.dots() == picture


def test_ks0108_with_encoded_selects(rig):
    panel = WG12864A.sized(192, 64, 3)
    pins = rig.free_pins(WG12864A)
    display = rig.custom(panel, "winstar,cs-codes = <0 2 1>;", pins=pins,
                         mask0=3, mask1=3, mask2=3, level0=0, level1=2,
                         level2=1)
    for picture in (fb.noise(panel, 1), fb.filled(panel, 1)):
        display.write(fb.pack(picture))
        assert display.dots() == picture
