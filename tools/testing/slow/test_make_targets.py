# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`, tried as a new user would."""

import os
import pty
import select
import subprocess

from PIL import Image

from lab.host import BUILD, ROOT, environment, run


def test_demo_draws_the_readme_s_picture():
    output = run(["make", "demo"], ROOT)
    assert output.count("no timing violation") == 5
    assert output.count("Łódź 21.5") == 3
    made, shown = (Image.open(path).convert("RGB") for path in (
        BUILD / "demo.png", ROOT / "Documentation/demo.png"))
    assert made.tobytes() == shown.tobytes()


def test_shell_shows_what_was_typed():
    ours, theirs = pty.openpty()
    shell = subprocess.Popen(["make", "shell", "DISPLAY_MODULE=WO1602G"],
                             cwd=ROOT, env=environment(), stdin=theirs,
                             stdout=theirs, stderr=theirs)

    def expect(text):
        seen = b""
        while text.encode() not in seen:
            assert select.select([ours], [], [], 300)[0], seen
            seen += os.read(ours, 4096)

    try:
        expect("A simulated WO1602G is /dev/lcd")
        os.write(ours, b"head -c 6 /host/Makefile > /dev/lcd; glass\n")
        expect("│ # SPDX")
        os.write(ours, b"exit\n")
        assert shell.wait(60) == 0
    finally:
        shell.kill()
        os.close(ours)
        os.close(theirs)


def test_shell_names_the_modules():
    done = subprocess.run(["make", "shell", "DISPLAY_MODULE=x'; echo y"],
                          cwd=ROOT, env=environment(), capture_output=True)
    assert done.returncode and b"is one of wh1602a, wd-c1602q" in done.stderr
