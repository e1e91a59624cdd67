# SPDX-License-Identifier: GPL-2.0-only
"""What scripts and real programs write to /dev/lcdN."""

import os
import subprocess

import pytest

from lab.panels import WH1602A, WO1602G
from lab.terminal_cases import EVERYDAY

LARGE = WH1602A.sized(20, 4)


@pytest.mark.many_writes
@pytest.mark.parametrize("panels", [
    [(LARGE, 4), (WO1602G, 4)],
    [(WH1602A, 0), (WH1602A.sized(40, 4, 2), 8)]],
    ids=["20x4+st7032", "backpack+40x4"])
def test_everyday_scripts_on_two_displays(rig, guest, panels):
    displays = [rig.custom(panel, bits=bits) for panel, bits in panels]
    for case in EVERYDAY:
        case(guest, displays)


def test_one_row_shows_the_last_line(rig):
    display = rig.custom(WH1602A.sized(16, 1, split=True))
    display.type("the first line\nand the second\n")
    assert display.text() == ["and the second"]


@pytest.mark.many_writes
def test_eight_writers_never_mix(rig, guest):
    display = rig.custom(LARGE)
    writers = []
    for part, letter in enumerate("abcdefgh"):
        place = f"\x1b[{part // 2 + 1};{part % 2 * 10 + 1}H"
        # The colours make a write long enough to be preempted.
        texts = [place + (form + "\x1b[1m" * 20) * 10
                 for form in (letter.upper(), letter)]
        display.type(texts[0])
        writers.append(f"stress alternate /dev/lcd0 300 '{texts[0]}' "
                       f"'{texts[1]}' || echo failed &")
    seen = guest.sh("\n".join(writers) + f"""
        for n in $(seq 15); do cat {display.path("message")}; done; wait""")
    parts = [row[at:at + 10] for row in seen.splitlines() for at in (0, 10)]
    assert len(parts) == 15 * 8 and len(set(parts)) > 8
    for n, part in enumerate(parts):
        assert part in ("abcdefgh"[n % 8] * 10, "ABCDEFGH"[n % 8] * 10)
    assert display.text() == [a * 10 + b * 10
                              for a, b in ("ab", "cd", "ef", "gh")]


@pytest.fixture
def display(rig):
    return rig.custom(LARGE)


@pytest.fixture
def shell(display, tmp_path):
    """Run a script on the host, with its output going to the display."""
    def shell(script):
        output = subprocess.run(
            ["sh", "-ec", script], cwd=tmp_path, check=True,
            stdout=subprocess.PIPE, stdin=subprocess.DEVNULL,
            env=dict(PATH=os.environ["PATH"], TERM="linux", LC_ALL="C.UTF-8")
        ).stdout
        assert b"\x1b" in output
        display.type(output)
        return display.text()
    return shell


@pytest.mark.parametrize("options", ["", "--hyperlink=always"])
def test_ls(shell, options):
    assert shell(f"""mkdir a b Łódź; touch plain run; chmod +x run
        ln -s run link; ls --color=always {options}""") == [
        "link", "plain", "run", "Łódź"]


def test_ls_in_columns(shell):
    assert shell("mkdir bin boot dev etc home; ls --color=always -C -w 20"
                 ) == ["bin   dev  home", "boot  etc", "", ""]


def test_grep(shell):
    assert shell("seq -f 'error %g of twenty' 95 100 > log;"
                 "grep --color=always -E 'error|ty' log") == [
        f"error {n} of twenty" for n in range(97, 101)]
    assert shell("grep --color=always -n 100 log")[2:] == [
        "error 100 of twenty", "6:error 100 of twent"]


def test_tput(shell, display):
    assert shell("""tput clear; tput bold; tput setaf 2; printf Title
        tput sgr0; printf '!'; tput cup 2 5; tput smul; printf abcdef
        tput rmul; tput cub 3; tput el; tput sc; tput home; tput cuf 10
        tput initc 1 0 0 0; tput oc; tput smacs; tput rmacs; printf up
        tput rc; tput cuu1; printf x; tput vpa 3; tput hpa 17; tput smam
        printf wraps; tput cnorm""") == [
        "        x", "     abc", " " * 17 + "wra", "ps"]
    assert display.cells()[3][2].cursor
    assert shell("""tput civis; tput cup 1 6; tput el1; tput cuf1; tput cuf1
        tput ed; tput home; tput rev; printf a; tput sgr0; printf b""") == [
        "ab      x", "       c", "", ""]
    assert not any(cell.cursor for row in display.cells() for cell in row)


def test_a_progress_line_under_a_log(guest, display):
    guest.sh("seq 4 > /dev/lcd0")
    for percent in (5, 50, 100):
        guest.sh(rf"printf '\rcopying %3d%%' {percent} > /dev/lcd0")
        assert display.text() == ["2", "3", "4", f"copying {percent:3}%"]
    guest.sh(r"printf '\r\033[Kdone\r\n' > /dev/lcd0")
    assert display.text() == ["2", "3", "4", "done"]
