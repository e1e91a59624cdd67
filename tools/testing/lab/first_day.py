# SPDX-License-Identifier: GPL-2.0-only
"""What a new owner tries after the first boot, on a system under systemd."""

import io
import re

from PIL import Image

from .debian_board import USER, System
from .host import ROOT
from .rig import Display
from .screen import centred, eventually, expect

UNIT = "winstar-lcd-status"
# What Debian's package writes, less the keys. It names no driver.
LCDD_CONF = """[server]
DriverPath = /usr/lib/aarch64-linux-gnu/lcdproc/
ReportToSyslog = yes
"""


def greeting(system: System, display: Display) -> None:
    name = system.sh("uname -n").strip()
    if display.panel.rom:
        expect(display, name)
    else:
        system.sh(f"winstar-lcd set -d {display.lcd} console=off")
        assert display.dots() == centred(display.panel, name)


def each_verb(system: System, display: Display) -> None:
    def owner(words: str, source: str = "") -> str:
        return system.sh(f"{source} winstar-lcd -d {display.lcd} {words}",
                         USER)

    owner("show Hello 21.5°C")
    expect(display, "Hello", "21.5°C")
    owner("print --follow", "seq 3 | tail -2 |")
    expect(display, "2", "3")
    owner("clear")
    expect(display)
    owner("set farewell=Bye")
    assert owner("set farewell") == "Bye\n"
    if not display.panel.rom:
        file = io.BytesIO()
        Image.new("RGB", (512, 256), "white").save(file, "PNG")
        system.guest.upload("/debian/var/tmp/white.png", file.getvalue())
        owner("image /var/tmp/white.png")
        assert all(map(all, display.dots()))
        system.sh("rm /var/tmp/white.png")
    assert "_winstar_lcd" in system.sh(
        "bash -c 'source $(dirname $(which winstar-lcd))/../share/"
        "bash-completion/completions/winstar-lcd; complete -p winstar-lcd'")


def status_unit(system: System, display: Display) -> None:
    """This leaves it enabled."""
    assert system.fails(f"systemctl is-enabled {UNIT}") == "disabled\n"
    system.sh(f"systemctl enable --now {UNIT}")
    eventually(display, r"\d\d:\d\d +load")
    pid = int(system.sh(f"systemctl show -P MainPID {UNIT}"))
    rights = system.sh(f"cat /proc/{pid}/status")
    assert re.search(r"Uid:\t6\d{4}", rights)
    assert re.search(r"CapEff:\t0+\n", rights)


def lcdproc(system: System, display: Display) -> None:
    system.sh(f"systemctl stop {UNIT}")
    system.guest.upload("/debian/etc/LCDd.conf", LCDD_CONF.encode())
    # The manual's steps, after apt's
    manual = (ROOT / "Documentation/showing.rst").read_text()
    steps, = re.findall(r"apt install lcdproc\n +sudo (.*)\n +sudo (.*)",
                        manual)
    for step in steps:
        system.sh(step)
    eventually(display, "LCDproc")
    system.sh("systemctl stop lcdproc; rm /etc/LCDd.conf")
    system.sh(f"systemctl start {UNIT}")


def go_through(system: System, *displays: Display) -> None:
    for display in displays:
        each_verb(system, display)
    status_unit(system, displays[0])
    lcdproc(system, min(displays, key=lambda display: display.lcd))
