# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`, tried as a new user would."""

import contextlib
import os
import pty
import select
import signal
import subprocess
import termios
import time
from pathlib import Path

import pytest
from PIL import Image

from lab import live
from lab.demo import SCENES
from lab.host import BUILD, ROOT, environment, run


def test_demo_draws_the_readme_s_picture():
    output = run(["make", "demo"], ROOT)
    assert output.count("no timing violation") == len(SCENES)
    assert output.count("Łódź 21.5") == 1 and "\ufffd" not in output
    made, shown = (Image.open(path).convert("RGB") for path in (
        BUILD / "demo.png", ROOT / "Documentation/demo.png"))
    # The status screen, at the lower right, has the guest's real load.
    for image in (made, shown):
        image.paste(0, (image.width * 4 // 7, image.height // 2, *image.size))
    assert made.tobytes() == shown.tobytes()


class Terminal:
    """make, as the session leader of a terminal of its own."""

    def __init__(self, scratch, *words, hangs_up=True):
        self.scratch = scratch
        self.ours, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (24, 100))
        self.unread = b""
        self.make = subprocess.Popen(
            ["setsid", *["--ctty"] * hangs_up, "make", *words], cwd=ROOT,
            stdin=theirs, stdout=theirs, stderr=theirs,
            env=environment() | {"TMPDIR": str(scratch)})
        os.close(theirs)

    def expect(self, text):
        while text.encode() not in self.unread:
            assert select.select([self.ours], [], [], 300)[0], self.unread
            self.unread += os.read(self.ours, 4096)
        self.unread = self.unread.partition(text.encode())[2]

    def type(self, text):
        os.write(self.ours, text.encode())

    def close(self):
        if self.ours is not None:
            os.close(self.ours)
        self.ours = None

    def emulators(self):
        """Those that it started, which work in its temporary directory."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                line = (process / "cmdline").read_bytes()
                if ((process / "cwd").readlink().is_relative_to(self.scratch)
                        and line.startswith(b"qemu") and b"-initrd" in line):
                    found.append(int(process.name))
        return found


@pytest.fixture
def terminal(tmp_path):
    opened = []

    def terminal(*words, **options):
        opened.append(Terminal(tmp_path, *words, **options))
        return opened[-1]

    yield terminal
    for each in opened:
        each.make.kill()
        each.make.wait()
        each.close()
        for pid in each.emulators():
            os.kill(pid, signal.SIGKILL)


def eventually(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.parametrize("name", ["WO1602G", "pcf8574-lcd", "mcp23017-lcd",
                                  "weh001602a", "aip31068"])
def test_shell_shows_what_was_typed(terminal, name):
    shell = terminal("shell", f"DISPLAY_MODULE={name}")
    shell.expect(f"A simulated {name.upper()} is /dev/lcd")
    shell.type("head -c 6 /host/Makefile > /dev/lcd; glass\n")
    shell.expect("│ # SPDX          \r")
    shell.type("exit\n")
    shell.expect(live.WHOLE_SCREEN)
    assert shell.make.wait(60) == 0


def test_a_script_from_a_folder_on_a_20x4_backpack(terminal, tmp_path):
    """Nothing asks for the picture, and the script is still running."""
    folder = tmp_path / "my, $cripts"
    folder.mkdir()
    (folder / "mine.py").write_text("""#!/usr/bin/env python3
import luma.core.render, signal
with open("/dev/winstar/auxdisplay", "w") as lcd:
    lcd.write("\\033[4HTwenty cells of text\\033[L-")
signal.pause()""")
    (folder / "mine.py").chmod(0o755)
    shell = terminal("shell", "DISPLAY_MODULE=pcf8574-lcd", f"FOLDER={folder}",
                     "PARAMETERS=display_width=20,display_height=4 "
                     "pinout=mjkdz addr=0x3f")
    shell.expect("light on")
    shell.expect("exit leaves")
    shell.type("./mine.py\n")
    shell.expect("│ Twenty cells of text")
    shell.expect("light off")
    shell.type("\x03")
    shell.expect("KeyboardInterrupt")


def test_the_shell_s_command_has_all_its_libraries(terminal, tmp_path):
    folder = tmp_path / "pictures"
    folder.mkdir()
    for name in "a.jpg", "b.gif", "c.png":
        Image.new("L", (8, 8)).save(folder / name)
    shell = terminal("shell", "DISPLAY_MODULE=wg12864a", f"FOLDER={folder}")
    shell.expect("exit leaves")
    shell.type("echo bytes said: $({ ls | xargs -n1 winstar-lcd image;"
               " winstar-lcd show 月; } 2>&1 | wc -c).\n")
    shell.expect("bytes said: 0.")


def test_closing_the_shell_s_terminal_leaves_nothing(terminal, tmp_path):
    shell = terminal("shell")
    shell.expect("A simulated WH1602A")
    assert shell.emulators()
    shell.close()
    eventually(lambda: not shell.emulators(), 30)
    eventually(lambda: not list(tmp_path.iterdir()), 30)


@pytest.mark.parametrize("victim", ["make", "python"])
def test_killing_a_command_leaves_no_qemu(terminal, victim):
    """With no SIGHUP at make's end, which would hide a QEMU left behind."""
    bench = terminal("bench", hangs_up=False)
    eventually(bench.emulators, 300)
    if victim == "make":
        bench.make.kill()
    else:
        python = run(["pgrep", "--parent", str(bench.make.pid)])
        os.kill(int(python), signal.SIGKILL)
    eventually(lambda: not bench.emulators(), 10)


@pytest.mark.parametrize("words, said", [
    ("DISPLAY_MODULE=x'; echo y", "is one of wh1602a, wd-c1602q"),
    ("FOLDER=Makefile", "FOLDER is 'Makefile', which is not a directory"),
    ("PARAMETERS=colour=blue", "colour"),
    ("PARAMETERS=display_width=41", "8 to 40")])
def test_shell_says_what_is_wrong(words, said):
    done = subprocess.run(["make", "shell", words], cwd=ROOT, text=True,
                          env=environment(), capture_output=True)
    assert done.returncode and said in done.stderr
    assert "Traceback" not in done.stderr
