# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's figures, on character displays of every size."""

import os
import re
import signal
import subprocess
import time

import pytest

from lab import product


def screens(root, columns, rows, wanted):
    """Run status until some screens have matched each pattern; the last."""
    for name, value in dict(columns=columns, rows=rows).items():
        root.write(f"sys/class/winstar/lcd0/{name}", f"{value}\n")
    message = root.write("sys/class/winstar/lcd0/message", "")
    # It owns its memory, so leaks count.
    status = subprocess.Popen(
        root.command("status", "--delay", "20"),
        env=root.environment | {"ASAN_OPTIONS": "detect_leaks=1"})
    deadline = time.monotonic() + 30
    try:
        while wanted:
            assert time.monotonic() < deadline, wanted
            # Stopped, so that it cannot rewrite the file while we read it
            status.send_signal(signal.SIGSTOP)
            os.waitpid(status.pid, os.WUNTRACED)
            text = message.read_text()
            status.send_signal(signal.SIGCONT)
            assert text.count("\n") in (0, rows)
            assert all(len(row) <= columns for row in text.splitlines())
            wanted = [pattern for pattern in wanted
                      if not re.search(f"^{pattern}$", text, re.M)]
            time.sleep(0.005)
    finally:
        status.terminate()
    assert status.wait() == 0
    return message.read_text()


@pytest.mark.parametrize("columns, rows, milli, load, wanted", [
    (16, 2, 48499, "0.15", [r"\d\d:\d\d 48°C  0\.15"]),
    (16, 1, -4500, "12.34", [r"\d\d:\d\d -5°C  12\.3"]),
    (20, 4, 48500, "0.15", [r"\d\d:\d\d 49°C load 0\.15"]),
    (20, 2, 101000, "123.45", [r"\d\d:\d\d 101°C load 123"]),
    (40, 4, 0, "1.00", [r"\d\d:\d\d {11}0°C {12}load 1\.00"]),
    (16, 2, None, "0.15", [r"\d\d:\d\d  load 0\.15"]),
    (8, 1, 48000, "0.15", [r"\d\d:\d\d", "48°C", r"0\.15"]),
    (8, 2, None, "", [r"\d\d:\d\d +"]),
])
def test_the_figures_fit(tmp_path, columns, rows, milli, load, wanted):
    root = product.Root(tmp_path)
    root.write("proc/loadavg", load and f"{load} 0.10 0.05 1/90 123\n")
    if milli is not None:
        root.write("sys/class/thermal/thermal_zone0/temp", f"{milli}\n")
    name = os.uname().nodename
    last = screens(root, columns, rows, [*wanted, re.escape(name[:columns])])
    assert last.replace("\n", "") == name[:columns * rows]
