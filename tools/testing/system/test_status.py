# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd status, on the glass of every family."""

import re

import pytest

from lab import installed
from lab.families import FAMILIES
from lab.panels import WG12232D, WG12864A, WH1602A, WO1602G
from lab.screen import rows_of

EVERY = pytest.mark.parametrize("panel", FAMILIES)
# The other kernels have no network.
pytestmark = [pytest.mark.machine(kernel="plain"),
              pytest.mark.usefixtures("command")]
IPV4, IPV6 = "192.0.2.17", "2001:db8:1234:5678:9abc:def0:1234:5678"
FIGURES = r"12:34 +(load )?\d+\.\d+"


@pytest.fixture(autouse=True)
def network(guest):
    guest.sh(f"""set -e; hostname kitchen; date -s '2027-01-02 12:34:00'
        modprobe dummy numdummies=2; ip link set lo up; ip link set dummy0 up
        ip addr add {IPV4}/24 dev dummy0
        ip addr add 198.51.100.1/24 dev dummy1""")
    yield
    if not guest.stopped:
        guest.sh("rmmod dummy; hostname '(none)'")


def status(guest, words=""):
    return installed.running(guest, f"winstar-lcd status {words}")


def turns(display, count=8):
    """The different screens, as text."""
    seen = set()
    for _ in range(count):
        display.guest.sleep(3 - display.settle_time)
        seen.add(tuple(rows_of(display)))
    return seen


@EVERY
@pytest.mark.any_chip
def test_name_address_and_figures(rig, guest, panel):
    display = rig.custom(panel)
    with status(guest):
        seen = turns(display, 2)
        if panel.rom:
            assert {top for top, _ in seen} == {"kitchen", IPV4}
        else:
            assert {rows[:2] for rows in seen} == {("kitchen", IPV4)}
        for rows in seen:
            assert any(re.fullmatch(FIGURES, row) for row in rows)
    assert guest.get("/tmp/said") == ""
    assert [row for row in rows_of(display) if row] == ["kitchen"]


def test_it_follows_the_system(rig, guest):
    display = rig.custom(WH1602A.sized(20, 4))
    with status(guest):
        guest.sh(f"hostname hall; ip addr add {IPV6}/64 dev dummy0; sleep 3")
        assert {rows[:3] for rows in turns(display, 2)} == {
            ("hall", IPV4, ""),
            ("hall", "2001:db8:1234:5678:", "9abc:def0:1234:5678")}

        guest.sh("ip link set dummy0 down; date -s 12:34:58; sleep 1.8")
        rows = display.text()
        assert rows[1] == "offline" and rows[3].startswith("12:35")


def test_the_default_route_s_address_leads(rig, guest):
    display = rig.custom(WG12864A)
    guest.sh("""set -e; rmmod dummy; modprobe dummy numdummies=5; n=0
        for name in docker0 br-0123456789ab usb0 wlan0 eth0; do
            ip link set dummy$n name $name; ip link set $name up
            ip addr add 10.$n.0.2/24 dev $name
            ip addr add 2001:db8:$n::2/64 dev $name; n=$((n + 1))
        done
        ip addr add 192.0.2.2/24 dev eth0 label eth0:1""")

    def addresses():
        """Those of the first turn."""
        guest.sh("date -s 12:30:00")
        with status(guest, "--delay 600000"):
            return rows_of(display)[1:3]

    assert addresses() == ["10.2.0.2", "10.3.0.2"]
    guest.sh("""set -e; ip route add default via 10.3.0.1 metric 600
        ip route add default via 192.0.2.1 metric 100""")
    assert addresses() == ["192.0.2.2", "10.4.0.2"]
    guest.sh("ip link set eth0 down")
    assert addresses() == ["10.3.0.2", "10.2.0.2"]

    guest.sh("""set -e; ip -4 addr flush dev usb0; ip -4 addr flush dev wlan0
        ip -6 route add default via 2001:db8:3::1""")
    assert addresses() == ["2001:db8:3::2", ""]


@pytest.mark.parametrize("columns, rows", [
    (10, ["192.168.", "100.200"]), (12, ["192.168.100.", "200"])])
def test_an_address_is_broken_after_a_dot(rig, guest, columns, rows):
    display = rig.custom(WH1602A.sized(columns, 4))
    guest.sh("""ip addr flush dev dummy0
        ip addr add 192.168.100.200/24 dev dummy0""")
    with status(guest):
        assert display.text()[:3] == ["kitchen", *rows]


def test_a_host_s_name_is_not_obeyed(rig, guest):
    display = rig.custom(WH1602A.sized(20, 4))
    guest.sh(r"""hostname "$(printf '\033[2J\n\f\001caf\351')" """)
    with status(guest):
        assert display.text()[:2] == ["?[2J  ?café", IPV4]


@pytest.mark.parametrize("panel, top", [(WG12864A, 32), (WG12232D, 24)])
@pytest.mark.machine(shift=6)
def test_the_graph_shows_the_processor_s_use(rig, guest, panel, top):
    display = rig.custom(panel)
    with status(guest):
        guest.sh("timeout 7 sh -c 'while :; do :; done'; sleep 10")
        heights = [sum(column[top + 1:]) for column in zip(*display.dots())]
    assert max(heights[-8:]) == panel.height - top - 1
    assert max(heights[20:-8] + heights[-1:]) <= 1 + (panel.height - top) // 4


@pytest.mark.parametrize("panel", [WO1602G, WG12232D])
def test_it_waits_for_the_display_and_outlives_it(rig, guest, panel):
    with status(guest):
        for absences in (1, 2):
            guest.sleep(7)
            assert guest.get("/tmp/said").count("waiting for") == absences
            display = rig.custom(panel)
            assert "kitchen" in {rows[0] for rows in turns(display, 2)}
            rig.remove(display)


def test_every_display_or_the_one_named(rig, guest):
    displays = rig.custom(WH1602A), rig.custom(WG12232D)
    for words, wanted in [("-d module1", [0, 1]), ("-d wh1602a", [1, 0]),
                          ("--display=", [1, 1])]:
        with status(guest, words):
            assert ["12:34" in "".join(rows_of(display))
                    for display in displays] == wanted


def test_without_the_right_it_says_so_once(rig, guest):
    display = rig.custom(WH1602A)
    with installed.running(guest, "su owner -c 'exec winstar-lcd status'"):
        guest.sleep(7)
        assert guest.get("/tmp/said").count("join the group 'video'") == 1
        guest.sh(f"chmod a+w {display.path('message')}; sleep 3")
        assert display.text()[1].startswith("12:34")


def test_an_unchanged_screen_sends_nothing(rig, guest):
    display = rig.custom(WH1602A.sized(20, 4))
    guest.sh("mount --bind /dev/null /proc/loadavg")
    with status(guest):
        display.zero()
        guest.sleep(20)
        state = display.state()
    guest.sh("umount /proc/loadavg")
    assert state.writes == 0
