# SPDX-License-Identifier: GPL-2.0-only
"""TERM=winstar, and programs under `winstar-lcd run`."""

import json
import os
import re
import signal
import struct
import subprocess
import sys
import termios
from pathlib import Path

import pytest

from lab import glass, installed, load, product
from lab.panels import MCP23008, MCP23017, PCF8574, WG12864A, WH1602A, WO1602G
from lab.plate import press
from lab.screen import expect

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
LARGE = WH1602A.sized(20, 4)
TIOCGPTN, TIOCSPTLCK = 0x80045430, 0x40045431
FOUND = "DcbNf+w"
SCRAMBLE = r"printf '\033[?25h\033[LB\033[L-\033[Ln\033[LF\033[Ld\033]0;t'"
# The program's parent only leads the terminal's session.
FIND_RUN = "read _ _ _ RUN _ </proc/$PPID/stat"


@pytest.fixture
def display(rig):
    display = rig.custom(LARGE, extra=["light"])
    display.write("\x1b[L+\x1b[Lc\x1b[Lb")
    return display


class Keyboard:
    """The owner's terminal, from which a command has been started."""

    def __init__(self, guest, words):
        self.guest = guest
        self.fd = guest.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY)
        guest.ioctl(self.fd, TIOCSPTLCK, bytes(4))
        number, = struct.unpack("I", guest.ioctl(self.fd, TIOCGPTN, bytes(4)))
        self.before = self.modes()
        guest.upload("/tmp/script", f"""exec </dev/pts/{number}; cd /
            {words}; echo $? >/tmp/status; sleep 2""".encode())
        # The second setsid forks. A shell's "&" would have Ctrl-C ignored.
        guest.sh("rm -f /tmp/status;"
                 "setsid setsid sh /tmp/script >/tmp/said 2>&1")
        guest.sleep(1)

    def modes(self):
        return self.guest.ioctl(self.fd, termios.TCGETS, bytes(36))

    def press(self, keys):
        self.guest.write(self.fd, keys)
        self.guest.sleep(0.5)

    def status(self):
        self.guest.sleep(0.5)
        assert self.modes() == self.before
        return int(self.guest.get("/tmp/status"))


def curses_frames(tmp_path, panel, seed):
    """The bytes of each, and the rows and the cursor that curses then held."""
    output, log = tmp_path / "output", tmp_path / "log"
    with output.open("wb") as file:
        subprocess.run(
            [sys.executable, Path(__file__).with_name("curses_frames.py"),
             str(seed), output, log], stdout=file, check=True, env=dict(
                TERM="winstar", LC_ALL="C.UTF-8", LINES=str(panel.height),
                TERMINFO=product.staged() / "usr/share/terminfo",
                COLUMNS=str(panel.width)))
    sent, start = output.read_bytes(), 0
    for end, rows, cursor in json.loads(log.read_text()):
        yield sent[start:end], rows, tuple(cursor)
        start = end


@pytest.mark.campaign
@pytest.mark.parametrize("panel, wrap", [
    (LARGE, "h"), (LARGE, "l"), (WO1602G, "h"), (PCF8574.sized(16, 1), "l"),
    (WH1602A.sized(40, 4, 2), "h")], ids=lambda p: getattr(p, "width", p))
def test_every_frame_is_what_curses_holds(rig, guest, tmp_path, rounds, panel,
                                          wrap):
    display = rig.custom(panel)
    fd = guest.open(display.terminal)
    for seed in range(rounds(2, 20)):
        guest.write(fd, f"\x1b[?7{wrap}\x1b[?25h")
        for sent, rows, cursor in curses_frames(tmp_path, panel, seed):
            guest.write(fd, sent)
            guest.fsync(fd)
            cells = glass.cells(panel, display.state())
            assert ["".join(cell.letter for cell in row).rstrip()
                    .replace("β", "ß") for row in cells] == rows, (seed, sent)
            assert cells[cursor[0]][cursor[1]].cursor, (seed, sent)


@pytest.mark.parametrize("panel", [WH1602A, WO1602G, PCF8574, MCP23008,
                                   MCP23017])
def test_a_terminal_of_the_display_s_size(rig, guest, panel):
    display = rig.custom(panel)
    assert guest.status("COLUMNS=80 winstar-lcd run sh -c "
                        "'echo $TERM $(stty size)$COLUMNS; printf é;"
                        "exit 7'") == (7, "")
    expect(display, "winstar 2 16", "é")


def test_output_is_shown_at_once_on_a_busy_board(guest, display):
    """sed holds its output back for anything but a terminal."""
    installed.debian_program(guest, "sed", "bin/sed")
    with installed.running(guest, "winstar-lcd run sh -c 'sleep 0.6; "
                           "(echo a; sleep 9) | /bin/sed s/a/b/'"):
        with load.busy(guest, 2):
            expect(display, "b")


def test_words_and_input_are_the_program_s(guest, display):
    guest.sh("winstar-lcd run -d lcd0 printf '%s,' -d --help '$(x) y'")
    expect(display, "-d,--help,$(x) y,")
    guest.sh("seq 3000 | winstar-lcd run -- cat")
    expect(display, *map(str, range(2997, 3001)))
    guest.sh(r"winstar-lcd run printf 'abc\b\bX\a\033]0;t\a\n%025d' 0")
    expect(display, "aXc", "0" * 20, "0" * 5)


def test_refusals_leave_the_glass(rig, guest, display):
    display.type("\fbefore")
    rig.custom(WG12864A)
    for words, status, message in [
            ("-d lcd0", 2, "needs a command"),
            ("-d lcd0 nonesuch", 127, "cannot run nonesuch"),
            ("-d lcd0 /etc/passwd", 126, "Permission denied"),
            ("-d lcd1 true", 2, "console=on")]:
        given, said = guest.status(f"winstar-lcd run {words}")
        assert given == status and message in said
    expect(display, "before")


@pytest.mark.parametrize("ending, status", [
    ("exit 3", 3), ("kill -9 $$", 137), ("kill $RUN; sleep 9", 143),
    ("kill -HUP $RUN; sleep 9", 129),
    ("trap : TERM; kill $RUN; sleep .1; kill $RUN; sleep 9", 143),
    ("yes & exit 0", 0), ("exec >&- 2>&- <&-; sleep .2", 0)])
def test_however_it_ends_all_is_put_back(guest, display, ending, status):
    assert display.get("modes") == FOUND
    guest.upload("/tmp/program", f"{FIND_RUN}; {SCRAMBLE}; {ending}".encode())
    assert Keyboard(guest, "winstar-lcd run sh /tmp/program"
                    ).status() == status
    assert display.get("modes") == FOUND
    display.type("\f" + "x" * 30)
    expect(display, "x" * 20)


def test_other_modes_are_put_back_too(guest, display):
    guest.sh(f"{SCRAMBLE} >/dev/lcd0; printf '\\033[?7h' >/dev/lcd0")
    guest.sh(r"winstar-lcd run printf '\033[LI\033[Lc\033[L+'")
    assert display.get("modes") == "dCBnF-W"


def test_an_interrupt_reaches_the_whole_job(guest, display):
    assert guest.status(f"""echo | winstar-lcd run sh -c 'trap : INT
        {FIND_RUN}; (sleep .2; kill -INT $RUN) & sleep 99; exit $?'
        """) == (130, "")


def test_every_signal_that_can_be_caught(guest, display):
    harmless = {signal.SIGCHLD, signal.SIGCONT, signal.SIGURG, signal.SIGWINCH,
                signal.SIGXFSZ, *range(signal.SIGSTOP, signal.SIGTTOU + 1)}
    # BusyBox's shell ignores QUIT, and so does a last command of its -c.
    guest.upload("/tmp/program", f"""{FIND_RUN}; {SCRAMBLE}; ulimit -c 0
        (sleep .2; kill -$1 $RUN) & exec sleep 9""".encode())
    for number in {*range(1, 32), 34, 64} - harmless - {signal.SIGKILL}:
        status, _ = guest.status(
            f"winstar-lcd run sh /tmp/program {number}; exit $?")
        assert (status, display.get("modes")) == (128 + number, FOUND)


def test_killing_it_hangs_up_on_the_program(guest, display):
    with installed.running(guest, "winstar-lcd run sleep 98") as pid:
        guest.sh(f"kill -9 {pid}; sleep .2")
        assert "sleep 98" not in guest.sh("ps -o args | grep -v grep")


def test_a_program_that_is_stopped_alone(guest, display):
    """With no keyboard there is no shell to return to, so run goes on."""
    with installed.running(guest, "winstar-lcd run tail -f /dev/null") as pid:
        for name, state in ("STOP", "T"), ("CONT", "S"), ("STOP", "T"):
            guest.sh(f"killall -{name} tail; sleep .2")
            assert states(guest, "tail") == state
            assert states(guest, "winstar-lcd") == "SS"
        guest.sh(f"kill {pid}; sleep .2")
        assert states(guest, "tail") == "" and display.get("modes") == FOUND


def test_errors_go_where_they_were_sent(guest, display):
    words = "winstar-lcd run sh -c 'echo out; echo error >&2'"
    for redirection in "2>/tmp/log", "2>&1 | cat >/tmp/log":
        guest.sh(f"rm -f /tmp/log; {words} {redirection}")
        assert guest.get("/tmp/log") == "error\n"
        expect(display, "out")
    for redirection, rows in [("2>/dev/null", []), ("2>&-", []),
                              ("2>/dev/ptmx", []), ("2>&0", ["error"])]:
        assert Keyboard(guest, f"{words} {redirection}").status() == 0
        expect(display, "out", *rows)


def states(guest, name):
    """Of each process of that name: T is stopped, and S asleep."""
    return "".join(line.split()[0][0] for line in guest.sh(
        "ps -o stat,comm").splitlines() if line.split()[1] == name)


@pytest.fixture
def shell(guest):
    """The owner's own, with job control."""
    installed.debian_program(guest, "bash", "bin/bash")
    keyboard = Keyboard(guest, "LC_ALL=C bash --norc --noediting -i >&0 2>&0")
    yield keyboard
    if not guest.stopped:
        guest.sh("killall -9 bash; true")


@pytest.mark.parametrize("words, name, key", [
    ("winstar-lcd run top", "top", "q"),
    ("winstar-lcd run cat", "cat", "\x04"),
    ("sh -c 'winstar-lcd run cat; true'", "cat", "\x04"),
    # A built-in echo may take the terminal from the job as it exits.
    ("/bin/echo | winstar-lcd run tail -f /dev/null", "tail", "\x03"),
], ids=["top", "cat", "script", "piped"])
def test_job_control(guest, display, shell, words, name, key):
    installed.debian_program(guest, "procps", "usr/bin/top")
    shell.press(words + "\n")
    modes = shell.modes(), display.get("modes")
    assert states(guest, name) == "S" and modes[1] != FOUND

    for commands in ["fg"], ["bg", "fg"]:
        shell.press("\x1a")
        assert states(guest, name) == "T"
        assert (shell.modes(), display.get("modes")) == (shell.before, FOUND)
        for line in commands:
            shell.press(line + "\n")
            assert states(guest, name) == "S"
        assert (shell.modes(), display.get("modes")) == modes

    shell.press(key)
    assert states(guest, name) + states(guest, "winstar-lcd") == ""
    assert (shell.modes(), display.get("modes")) == (shell.before, FOUND)


@pytest.mark.parametrize("name", ["TERM", "HUP"])
def test_a_stopped_job_can_be_ended(guest, display, shell, name):
    installed.debian_program(guest, "procps", "usr/bin/top")
    for keys in "winstar-lcd run top\n", "\x1a":
        shell.press(keys)
    assert states(guest, "top") == "T"
    shell.press(f"kill -{name} %1\n")
    assert states(guest, "top") + states(guest, "winstar-lcd") == ""
    assert (shell.modes(), display.get("modes")) == (shell.before, FOUND)


def test_ctrl_z_with_no_shell_to_return_to(guest, display):
    keyboard = Keyboard(guest, "winstar-lcd run cat")
    for keys in "\x1a", "\x04":
        keyboard.press(keys)
    assert keyboard.status() == 0


def test_a_device_stays_the_input_unless_it_is_null(guest, display):
    for source, said in ("/dev/zero", "not a tty"), ("/dev/null", "/dev/pts/"):
        guest.status(f"winstar-lcd run tty <{source}")
        assert display.text()[0].startswith(said)


def test_a_display_that_goes(rig, guest, display):
    keyboard = Keyboard(guest, "winstar-lcd run sh -c "
                        "'while echo tick; do sleep .1; done'")
    rig.remove(display)
    assert keyboard.status() == 1
    assert "No such device" in guest.get("/tmp/said")
    assert "tick" not in guest.sh("ps -o args | grep -v grep")


def test_it_sleeps_while_its_program_does(guest, display):
    with installed.running(guest, "winstar-lcd run sleep 99") as pid:
        before = guest.sh(f"grep ctxt /proc/{pid}/status")
        guest.sleep(60)
        assert guest.sh(f"grep ctxt /proc/{pid}/status") == before


def test_a_shell(guest, display):
    installed.debian_program(guest, "bash", "bin/bash")
    keyboard = Keyboard(guest, "LC_ALL=C winstar-lcd run env PS1='$ ' bash "
                        "--norc 2>&0")
    keyboard.press("echo 1345\x1b[D\x1b[D\x1b[D2\x05x\x7f")
    expect(display, "$ echo 12345")
    assert display.cells()[0][12].cursor
    keyboard.press("\rnonesuch\t\x15echo 0123456789 abcdefg\r")
    expect(display, "$ echo 0123456789 ab", "cdefg", "0123456789 abcdefg", "$")
    keyboard.press("\x0csleep 99\r")
    keyboard.press("\x03")
    keyboard.press("exit\r")
    assert keyboard.status() == 130


def test_watch(guest, display):
    installed.debian_program(guest, "procps", "usr/bin/watch")
    guest.sh("date -s '2027-01-02 03:04:00'")
    keyboard = Keyboard(guest, "winstar-lcd run watch -n1 date +%T")
    rows = display.text()
    assert re.fullmatch(r"03:04:0[12]", rows[2]) and rows[3] == ""
    guest.sleep(10)
    assert re.fullmatch(r"03:04:1[123]", display.text()[2])
    keyboard.press("\x03")
    assert keyboard.status() == 0 and display.get("modes") == FOUND


def test_top(guest, display):
    installed.debian_program(guest, "procps", "usr/bin/top")
    keyboard = Keyboard(guest, "winstar-lcd run top -d1")
    guest.sleep(3)
    assert re.fullmatch(r"top - .*,, +PID USER.*, +\d+ root.*",
                        ",".join(display.text()))
    keyboard.press("q")
    assert keyboard.status() == 0 and display.get("modes") == FOUND


def test_dialog(guest, display):
    installed.debian_program(guest, "dialog", "usr/bin/dialog")
    guest.sh("winstar-lcd run dialog --no-shadow --infobox Hello 3 18")
    assert [row.strip() for row in display.text() if row] == [
        "+" + "-" * 16 + "+", "| Hello          |", "+" + "-" * 16 + "+"]
    display.type("\f" + "x" * 30)
    expect(display, "x" * 20)


def test_the_plate_s_buttons_drive_dialog(rig, guest):
    guest.sh("modprobe evdev")
    plate = rig.custom(MCP23017.sized(20, 4), nodes="""keys {
        compatible = "winstar,backpack-keys"; winstar,backpack = <&expander>;
        linux,keycodes = <256 257 258 259 260>; };""")
    installed.debian_program(guest, "dialog", "usr/bin/dialog")
    with installed.running(guest, "winstar-lcd run dialog --no-shadow "
                           "--rangebox '' 0 0 0 9 5 </dev/null"):
        # Down, Down, Up, Down and Select. In a range box, Down counts up.
        for bit in 2, 2, 3, 2, 0:
            press(plate, bit)
    assert guest.get("/tmp/said").strip() == "7"
