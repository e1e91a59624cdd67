# SPDX-License-Identifier: GPL-2.0-only
"""What ordinary shell tools send loses no text, on either character device."""

import os
import subprocess

import pytest

from lab import installed
from lab.panels import PCF8574, WG12232D, WH1602A, WO1602G

EITHER_NODE = pytest.mark.parametrize("node", ["/dev/lcd", "/dev/lcd0"])


def output_of(script, term):
    return subprocess.run(
        ["sh", "-ec", script], check=True, stdout=subprocess.PIPE,
        stdin=subprocess.DEVNULL,
        env=dict(PATH=os.environ["PATH"], TERM=term)).stdout


@EITHER_NODE
@pytest.mark.parametrize("term", ["xterm", "xterm-256color", "linux", "vt100",
                                  "screen"])
def test_text_after_an_escape(rig, guest, node, term):
    display = rig.custom(WH1602A)
    for script, rows in {
        "clear": ["Ready", ""],
        "tput rs1 || true; tput rs2 || true; tput clear": ["Ready", ""],
        "tput cup 1 2; tput el": ["old text", "olReady"],
        "tput home; tput bold; tput smul; tput sgr0": ["Ready", "old text"],
        r"printf '\033]0;a title\007\033[H\033[1;32m'": ["Ready", "old text"],
        r"printf '\033c'": ["Ready", ""],
    }.items():
        guest.put(node, "\fold text\nold text")
        guest.put(node, output_of(script, term))
        guest.put(node, "Ready\n")
        assert display.text() == rows, script


@EITHER_NODE
def test_a_rom_code_at_the_end_shows(rig, guest, node):
    display = rig.custom(WH1602A)
    guest.put(node, b"21.5\xdf")
    assert display.codes()[0] == b"21.5\xdf"
    guest.put(node, b"C")
    assert display.codes()[0] == b"21.5\xdfC"


@EITHER_NODE
def test_the_next_write_may_complete_a_letter(rig, guest, node):
    display = rig.custom(WH1602A)
    with guest.opened(node) as fd:
        for byte in "Łódź €5".encode():
            guest.write(fd, bytes([byte]))
            guest.sleep(0.1)
    assert display.text() == ["Łódź €5", ""]


@pytest.mark.parametrize("panel", [WH1602A, PCF8574, WO1602G])
def test_the_light_stays_on_without_udev(rig, guest, panel):
    display = rig.custom(panel, extra=["light"])
    guest.sh("echo hello >/dev/lcd; sleep 10")
    assert display.state().light and display.text() == ["hello", ""]


@pytest.mark.many_writes
@pytest.mark.parametrize("panel, names", [
    (WO1602G, ["message", "row1", "greeting", "farewell", "icons"]),
    (WG12232D, ["greeting_picture", "farewell_picture"])])
def test_only_root_and_video_can_read_the_picture(rig, guest, panel, names):
    def can_read(user):
        return {path: not guest.status(f"su -s /bin/sh {user} -c 'cat {path}'"
                                       )[0] for path in paths}

    with installed.udev(guest):
        display = rig.custom(panel)
        guest.sh("udevadm settle")
        paths = [*map(display.path, names), *[display.node] * (not panel.rom)]
        assert can_read("nobody") == dict.fromkeys(paths, False)
        assert can_read("owner") == dict.fromkeys(paths, True)
    rig.log("systemd-udevd|udevadm")
