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
# The rates at which analysers sample, in Hz
RATES = sorted(rate * unit for unit in (10**3, 10**4, 10**5, 10**6, 10**7)
               for rate in (10, 12, 16, 20, 24, 25, 30, 32, 40, 48, 50, 60,
                            80))
# sigrok-cli makes a sample of each tick of a VCD, so finer ones are merged.
FINEST_TICK_NS = 4
TIMESCALE = re.compile(r"\$timescale\s+(\d+)\s*([munpf]?)s")


@dataclass(frozen=True)
class Capture:
    """Each change is a time in ns, and levels with a bit for each channel."""

    channels: list[str]
    changes: list[tuple[int, int]]
    period: int

    def is_busy(self, channel: int) -> bool:
        """True if it has more edges than an unconnected probe picks up."""
        levels = [levels >> channel & 1 for _, levels in self.changes]
        return sum(map(int.__ne__, levels, levels[1:])) > 2


def _tick_ns(head: str) -> Fraction | None:
    scale = TIMESCALE.search(head)
    return int(scale[1]) * PREFIXES[scale[2]] * NS if scale else None


def _has_a_row_for_each_change(head: str) -> bool:
    """sigrok-cli would take such a CSV's rows for evenly spaced."""
    times = list(map(float, re.findall(r"^(-?\d+\.\d+),", head, re.M)))
    steps = [later - time for time, later in zip(times, times[1:])]
    return bool(steps) and max(steps) > 3 * min(steps)


def _as_vcd(path: Path, form: str) -> str:
    debian.install(PACKAGES)
    try:
        with path.open("rb") as file:
            head = file.read(4096).decode(errors="replace")
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.") from None
    if not head:
        raise Failure(f"{path} is no capture: it is empty.")
    if _has_a_row_for_each_change(head):
        raise Failure(f"{path} has a row for each change, and sigrok-cli "
                      "needs one for each sample. Export it as VCD.")
    tick = _tick_ns(head)
    if not form and tick and tick < FINEST_TICK_NS:
        form = f"vcd:downsample={FINEST_TICK_NS // tick}"

    done = subprocess.run(
        ["sigrok-cli", "-i", path.absolute(), "-O", "vcd",
         *(["-I", form] if form else [])], env=environment(),
        capture_output=True, text=True, errors="replace")
    if done.returncode == -signal.SIGFPE:  # it has divided by a rate of 0
        return ""
    # It can exit with 0 after an error, having read only part of the file.
    if done.returncode or done.stderr.strip() or "$var" not in done.stdout:
        said = " ".join(done.stderr.split()) or "it has no logic channel."
        raise Failure(
            f"{path} is no capture that sigrok-cli can read: {said}\n"
            "If it is one, name its format, as in CAPTURE_FORMAT=csv:"
            "samplerate=24000000; 'sigrok-cli -L' lists them.")
    return done.stdout


def _period(times: list[int], stated: int) -> int:
    """An export may state a finer time than its samples had."""
    for rate in RATES if len(times) > 50 else []:
        period, error = NS / rate, stated + 1
        if period > 4 * error and all(
                (time - times[0] + error) % period <= 2 * error
                for time in times):
            return math.ceil(period) + (stated if period % stated else 0)
    return stated


def read(path: Path, form: str = "") -> Capture:
    """`form` is sigrok-cli's name for the format, with any options."""
    head, _, body = _as_vcd(path, form).partition("$enddefinitions $end")
    rate = re.search(r"channels at ([\d.]+) (\w?)Hz", head)
    tick = _tick_ns(head)
    if not rate or not tick or not Fraction(rate[1]):
        raise Failure(f"{path} does not tell its sample rate. Give it, as in "
                      "CAPTURE_FORMAT=csv:samplerate=24000000.")
    marks, channels = zip(*re.findall(r"\$var wire 1 (\S+) (.*) \$end", head))
    bits = {mark: 1 << n for n, mark in enumerate(marks)}

    changes, levels = [], 0
    for time, words in re.findall(r"^#(\d+) (.+)$", body, re.M):
        for word in words.split():
            bit = bits[word[1:]]
            levels = levels | bit if word[0] == "1" else levels & ~bit
        changes.append((int(time) * tick.numerator // tick.denominator,
                        levels))

    stated = math.ceil(NS / (Fraction(rate[1]) * PREFIXES[rate[2]]))
    return Capture(list(channels), changes,
                   _period([time for time, _ in changes[1:]], stated))
