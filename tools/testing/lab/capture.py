# SPDX-License-Identifier: GPL-2.0-only
"""A logic analyser's capture, in any format that sigrok-cli reads."""

import math
import re
import signal
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from . import debian
from .host import Failure, environment

PACKAGES = ["sigrok-cli"]
PREFIXES = {"": Fraction(1), "k": Fraction(10**3), "M": Fraction(10**6),
            "G": Fraction(10**9), "T": Fraction(10**12),
            "m": Fraction(1, 10**3), "u": Fraction(1, 10**6),
            "n": Fraction(1, 10**9), "p": Fraction(1, 10**12),
            "f": Fraction(1, 10**15)}
NS = 10**9


@dataclass(frozen=True)
class Capture:
    """Each change is a time in ns, and levels with a bit for each channel."""

    channels: list[str]
    changes: list[tuple[int, int]]
    period: int

    def moves(self, channel: int) -> bool:
        return len({levels >> channel & 1 for _, levels in self.changes}) > 1


def _as_vcd(path: Path, form: str) -> str:
    debian.install(PACKAGES)
    try:
        with path.open("rb") as file:
            empty = not file.read(1)
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.") from None
    if empty:
        raise Failure(f"{path} is no capture: it is empty.")

    done = subprocess.run(
        ["sigrok-cli", "-i", path.absolute(), "-O", "vcd",
         *(["-I", form] if form else [])], env=environment(),
        capture_output=True, text=True, errors="replace")
    if done.returncode == -signal.SIGFPE:  # it has divided by a rate of 0
        return ""
    # It may end well after an error, with a part of the file.
    if done.returncode or done.stderr.strip() or "$var" not in done.stdout:
        said = " ".join(done.stderr.split()) or "it has no logic channel."
        raise Failure(
            f"{path} is no capture that sigrok-cli can read: {said}\n"
            "If it is one, name its format, as in CAPTURE_FORMAT=csv:"
            "samplerate=24000000; 'sigrok-cli -L' lists them.")
    return done.stdout


def read(path: Path, form: str = "") -> Capture:
    """`form` is sigrok-cli's name for the format, with any options."""
    head, _, body = _as_vcd(path, form).partition("$enddefinitions $end")
    rate = re.search(r"channels at ([\d.]+) (\w?)Hz", head)
    scale = re.search(r"\$timescale (\d+) (\w?)s", head)
    if not rate or not scale or not Fraction(rate[1]):
        raise Failure(f"{path} does not tell its sample rate. Give it, as in "
                      "CAPTURE_FORMAT=csv:samplerate=24000000.")
    tick = int(scale[1]) * PREFIXES[scale[2]] * NS
    marks, channels = zip(*re.findall(r"\$var wire 1 (\S+) (.*) \$end", head))
    bits = {mark: 1 << n for n, mark in enumerate(marks)}

    changes, levels = [], 0
    for time, words in re.findall(r"^#(\d+) (.+)$", body, re.M):
        for word in words.split():
            bit = bits[word[1:]]
            levels = levels | bit if word[0] == "1" else levels & ~bit
        changes.append((int(time) * tick.numerator // tick.denominator,
                        levels))

    # An export may state a finer time than its samples had.
    coarsest = math.gcd(*(time - changes[1][0] for time, _ in changes[2:]))
    stated = math.ceil(NS / (Fraction(rate[1]) * PREFIXES[rate[2]]))
    return Capture(list(channels), changes,
                   max(stated, coarsest if len(changes) > 100 else 0))
