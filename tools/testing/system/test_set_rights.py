# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd set, where it may not read or cannot write."""

import pytest

from lab import installed
from lab.panels import WG12232D, WH1602A


@pytest.fixture(autouse=True)
def command(guest):
    installed.command(guest)


@pytest.mark.parametrize("panel, attribute", [(WH1602A, "greeting"),
                                              (WG12232D, "greeting_picture")])
def test_a_greeting_that_may_not_be_read(rig, guest, panel, attribute):
    display = rig.custom(panel)
    guest.sh("winstar-lcd set greeting=1234;"
             f"chmod o-r {display.path(attribute)}")
    said = guest.sh("su nobody -s /bin/sh -c 'winstar-lcd set'")
    assert "greeting=(hidden) " in said and "max_fps=25 " in said
    status, said = guest.status(
        "su nobody -s /bin/sh -c 'winstar-lcd set greeting'")
    assert status == 1 and "join the group 'video'" in said


def test_a_full_disk_changes_nothing(rig, guest):
    display = rig.custom(WH1602A)
    status, said = guest.status("""mount -t tmpfs -o size=64k full /etc
        cat /dev/zero >/etc/filler 2>/dev/null
        winstar-lcd set --save max_fps=5 greeting=Hi
        status=$?; ls /etc >/tmp/left; umount /etc; exit $status""")
    assert status == 1 and "No space left" in said
    assert guest.get("/tmp/left") == "filler\n"
    assert (display.get("max_fps"), display.get("greeting")) == ("25", "")
