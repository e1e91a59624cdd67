# SPDX-License-Identifier: GPL-2.0-only
"""An alert stands in front of the screen, and then gives it back."""

import errno

import pytest

from lab import families
from lab import framebuffer as fb
from lab.families import GLYPH, WIRINGS
from lab.panels import WG12232D, WH1602A

pytestmark = pytest.mark.many_writes


def alert(display, ms):
    """Returns a function that tells whether it is on the glass."""
    if display.panel.rom:
        display.set("alert", f"{ms}\nDISK 2\nFAILED")
        return lambda: display.text() == [
            "DISK 2", "FAILED", *[""] * (display.panel.height - 2)]
    picture = fb.noise(display.panel, 7)
    display.set("alert_picture", f"{ms}\n".encode() + fb.pack(picture, 1))
    return lambda: display.dots() == picture


@pytest.mark.parametrize("panel, bits", WIRINGS.values(), ids=WIRINGS)
def test_the_screen_comes_back_as_it_was_since_left(rig, guest, panel, bits):
    display = rig.custom(panel, bits=bits)
    families.show(display, 1)
    stands = alert(display, 6000)
    assert stands()
    drawn = families.draw(display, 2)
    assert stands()
    guest.sleep(6)
    assert families.is_shown(display, drawn)


@pytest.mark.parametrize("panel", [WH1602A, WG12232D])
def test_it_lights_a_dark_display_for_its_time(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    with guest.opened(display.node) as fd:
        if panel.rom:
            guest.write(fd, "\x1b[L-\x1b[Ld")
        else:
            guest.ioctl(fd, fb.BLANK, 1)
    assert alert(display, 4000)() and display.state().light
    guest.sleep(5)
    assert not display.state().light and not display.state().chips[0].on


def test_own_glyphs_scrolling_and_an_early_end(rig, guest):
    display = rig.custom(WH1602A)
    drawn = families.show(display)
    dots = GLYPH[::-1]
    display.set("alert", f"60000\n\x1b[LG5{bytes(dots).hex()};\x05\n"
                "a line that is too long")
    guest.sleep(0.7)
    assert display.text()[1] == "line that is too"
    assert display.cells()[0][0].glyph == dots
    with guest.opened(display.path("alert")) as fd:
        guest.write(fd, "0\n")
        with pytest.raises(OSError):  # and is not joined to the old alert
            guest.write(fd, "\n")
    display.settled()
    assert families.is_shown(display, drawn)


@pytest.mark.parametrize("text, code", [
    ("soon\nhello", errno.EINVAL), ("86400001\nhello", errno.EINVAL),
    ("9\n\x1b[LG10x1f;\x01", errno.EINVAL), ("9\n1\n2\n3", errno.EMSGSIZE)])
def test_a_bad_one_changes_nothing(rig, text, code):
    display = rig.custom(WH1602A)
    stands = alert(display, 60000)
    with pytest.raises(OSError) as error:
        display.set("alert", text)
    assert error.value.errno == code and stands()
