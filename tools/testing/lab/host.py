# SPDX-License-Identifier: GPL-2.0-only
"""Where things live on the host, and how commands run there."""

import contextlib
import fcntl
import hashlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TESTING = ROOT / "tools/testing"
BUILD = ROOT / "build"
CACHE = Path(
    os.environ.get("WINSTAR_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    / "winstar-lcd"
).resolve()
CPUS = len(os.sched_getaffinity(0))
JOBS = f"-j{CPUS}"

Command = Sequence[str | Path]


class Failure(Exception):
    """Something the user can act on; shown without a traceback."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def environment() -> dict[str, str]:
    """Ours, less what an outer make would leak into a kernel build."""
    leaks = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "ARCH",
             "CROSS_COMPILE")
    env = {k: v for k, v in os.environ.items() if k not in leaks}
    env["PATH"] = "/usr/bin:/usr/sbin:/bin:/sbin:" + env.get("PATH", "")
    return env


def tied(command: Command, signal: str = "TERM") -> Command:
    """The command, to be signalled when the thread that starts it ends."""
    return ["setpriv", "--pdeathsig", signal, *command]


def run(command: Command, cwd: Path | None = None) -> str:
    """Return everything the command printed, or fail with it."""
    done = subprocess.run(command, cwd=cwd, env=environment(),
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True,
                          errors="replace")
    if done.returncode:
        words = " ".join(map(str, command))
        raise Failure(f"{words} failed:\n{done.stdout[-6000:]}")
    return done.stdout


@contextlib.contextmanager
def slow_step(title: str) -> Iterator[None]:
    """Say that it goes on, if it takes long."""
    start, done = time.monotonic(), threading.Event()

    def report() -> None:
        while not done.wait(10):
            say(f"  {title}: {time.monotonic() - start:.0f} s")

    threading.Thread(target=report, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def make_without_warnings(*words: str | Path) -> None:
    output = run(["make", "-s", JOBS, "W=1", *words])
    if output.strip():
        raise Failure("The build is not silent:\n" + output)


def run_with_progress(title: str, command: Command, log: Path) -> None:
    start = time.monotonic()
    with log.open("w") as output:
        child = subprocess.Popen(tied(command), env=environment(),
                                 stdout=output, stderr=subprocess.STDOUT,
                                 stdin=subprocess.DEVNULL)
        while child.returncode is None:
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(20)
            steps = log.read_bytes().count(b"\n")
            say(f"  {title}: {steps} steps, {time.monotonic() - start:.0f} s")
    if child.returncode:
        raise Failure(f"{title} failed; the end of {log}:\n"
                      + log.read_text(errors="replace")[-3000:])


@contextlib.contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Keep other runs away from a directory while it is being made."""
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]
