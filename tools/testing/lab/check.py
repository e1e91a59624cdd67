# SPDX-License-Identifier: GPL-2.0-only
"""`make check`, `check-debug` and `check-all`: pytest, once for each lane."""

import os
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from . import build, debian, devicetree, lint
from .host import CPUS, TESTING, Failure, environment, say, tied
from .kernels import KERNELS, OWN_SOURCE, source

PACKAGES = ["python3-pytest", "python3-pytest-xdist", "python3-pil", "procps",
            *devicetree.PACKAGES, *lint.PACKAGES]


@dataclass(frozen=True)
class Lane:
    title: str
    kernel: str
    arguments: str


LINT = [Lane("linters", "plain", "host/test_lint.py")]
QUICK = [Lane("linters, KUnit and system tests on 6.12", "plain",
              "host system -m 'not checkers and not repeat'")]
# What can run under the checkers in reasonable time
CHECKED = "(any_kernel or checkers) and not many_writes"
LIFETIMES = [f"system/test_{name}.py" for name in (
    "kunit", "lifetimes", "power", "probe", "fuzz")]
DEBUG = [Lane("KUnit, lifetimes, power, probing and fuzzing, with KASAN and "
              "lockdep", "debug",
              f"-m '{CHECKED} and not repeat' " + " ".join(LIFETIMES))]
# Deals the tests singly: in batches, one worker would get all the long ones.
SINGLY = "--dist=loadgroup"
SLOW = [
    Lane("real programs, packages, DKMS and a small image", "plain",
         f"slow {SINGLY}"),
    Lane("the same cases on other wirings", "plain", "host system -m repeat"),
    Lane("the other system tests with KASAN and lockdep", "debug",
         f"system -m '{CHECKED} and not repeat' "
         + " ".join(f"--ignore={name}" for name in LIFETIMES)),
    Lane("lifetimes, power and probing of the related chips, likewise",
         "debug", f"-m '{CHECKED} and repeat' " + " ".join(LIFETIMES)),
    Lane("long fault campaigns", "plain",
         f"system --long -m campaign {SINGLY}"),
    Lane("long fuzzing and stress, with the checkers", "debug",
         f"system --long -m 'fuzz or many_writes' {SINGLY}"),
    Lane("32-bit ARM 6.1 as a BeagleBone", "arm32",
         "system --board beaglebone -m any_kernel"),
    Lane("the newest kernel as a Pi 5", "pi5",
         "system --board raspberrypi5 -m any_kernel"),
]
TARGETS = {"lint": LINT, "check": QUICK, "check-debug": DEBUG,
           "check-all": QUICK + DEBUG + SLOW}
BOARD_KERNELS = {"raspberrypi": "plain", "raspberrypi5": "pi5",
                 "beaglebone": "arm32"}


def own_source_lane() -> Lane:
    source(OWN_SOURCE)
    board = os.environ.get("BOARD") or "raspberrypi"
    if board not in BOARD_KERNELS:
        raise Failure(f"There is no board '{board}'. BOARD is one of "
                      + ", ".join(BOARD_KERNELS) + ".")
    return Lane(f"{OWN_SOURCE} as a {board}", BOARD_KERNELS[board],
                f"system --board {board} -m any_kernel")


def _run_lane(lane: Lane) -> Counter[str]:
    say(f"== {lane.title}")
    build.initramfs(KERNELS[lane.kernel])
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        report = Path(scratch, "report.xml")
        status = subprocess.run(
            tied([sys.executable, "-m", "pytest", "-q", f"-n{min(CPUS, 6)}",
                  f"--junitxml={report}", "--kernel", lane.kernel,
                  *shlex.split(lane.arguments)]),
            cwd=TESTING, env=environment() | {build.BUILT: lane.kernel}
        ).returncode
        if report.exists():
            for case in ElementTree.parse(report).iter("testcase"):
                tags = {child.tag for child in case}
                tally["failed" if tags & {"failure", "error"} else
                      "skipped" if "skipped" in tags else "passed"] += 1
    if status and not tally["failed"]:
        tally["failed"] = 1
    return tally


def main(lanes: list[Lane]) -> None:
    debian.install(PACKAGES)
    tally = sum(map(_run_lane, lanes), Counter[str]())
    print(f"{tally['passed']} passed, {tally['failed']} failed"
          + (f", {tally['skipped']} skipped" if tally["skipped"] else ""))
    if tally["failed"]:
        raise SystemExit(1)
