# SPDX-License-Identifier: GPL-2.0-only
"""Whatever runs for months holds its memory."""

import pytest

from lab import installed, lcdproc
from lab.panels import WG12232D, WH1602A

pytestmark = [pytest.mark.campaign, pytest.mark.machine(kernel="plain"),
              pytest.mark.usefixtures("command")]
BOTH = pytest.mark.parametrize("panel", [WH1602A, WG12232D])
# Most of it is the C library's shared pages, which come 64 KiB at a time.
LIMIT_KIB = 2304
PANGO_LIMIT_KIB = 16384
# Both include Debian 12's C library, of this size. A guest gets its host's.
LIBC_KIB = 1612


@pytest.fixture
def holds_steady(guest, rounds):
    def check(pid, update, limit=LIMIT_KIB):
        """update(n) has the program make n updates."""
        sizes = []
        for count in rounds((100, 500), (1000, 99000)):
            for _ in range(count // 100):
                update(100)
            sizes.append(installed.resident(guest, pid))
        print(sizes[0]["Rss"], sizes[1]["Rss"], sizes[1]["Anonymous"])
        assert sizes[1]["Anonymous"] == sizes[0]["Anonymous"]
        libc = int(guest.sh("stat -c%s /lib/libc.so.6")) // 1024
        assert sizes[1]["Rss"] - libc < limit - LIBC_KIB

    return check


def test_status(rig, guest, holds_steady):
    for panel in (WH1602A, WG12232D):
        rig.custom(panel).set("max_fps", 1)
    with installed.running(guest, "winstar-lcd status --delay 10") as pid:
        holds_steady(pid, lambda count: guest.sleep(count / 100))


@BOTH
def test_lcdd(rig, guest, holds_steady, panel):
    rig.custom(panel).set("max_fps", 1)
    with lcdproc.server(guest, "FrameInterval=10000") as pid:
        lcdproc.Client(guest).show(
            "scroller 1 1 16 1 m 1 {Each frame moves this text by one cell}")
        holds_steady(pid, lambda count: guest.sleep(count / 100))


@BOTH
def test_follow(rig, guest, holds_steady, panel):
    def update(count):
        for _ in range(count):
            guest.write(log, "line\n")
            guest.sleep(0.05)

    rig.custom(panel)
    guest.sh("rm -f /tmp/log; mkfifo /tmp/log")
    with installed.running(guest, "winstar-lcd print --follow /tmp/log"
                           ) as pid, guest.opened("/tmp/log") as log:
        guest.write(log, "line\n" * 9000)
        holds_steady(pid, update)


@pytest.mark.parametrize("panel, word", [(WH1602A, "line"), (WG12232D, "line"),
                                         (WG12232D, "月亮")],
                         ids=["cells", "dots", "typeset"])
def test_loop(rig, guest, holds_steady, panel, word):
    rig.custom(panel).set("max_fps", 1000)
    guest.upload("/tmp/text", "".join(f"{word} {n}\n" * 4
                                      for n in range(2)).encode())
    typeset = not word.isascii()
    with installed.running(guest, (installed.pango(guest) if typeset else "")
                           + "winstar-lcd print --loop -t 10 /tmp/text"
                           ) as pid:
        guest.sleep(2)
        holds_steady(pid, lambda count: guest.sleep(count / 100),
                     PANGO_LIMIT_KIB if typeset else LIMIT_KIB)


def test_run(rig, guest, holds_steady):
    def update(count):
        for _ in range(count):
            guest.write(log, "line\n")
            guest.sleep(0.01)

    rig.custom(WH1602A)
    guest.sh("rm -f /tmp/log; mkfifo /tmp/log")
    with installed.running(guest, "winstar-lcd run cat /tmp/log"
                           ) as pid, guest.opened("/tmp/log") as log:
        holds_steady(pid, update)
