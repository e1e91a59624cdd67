# SPDX-License-Identifier: GPL-2.0-only
"""The linters. Each raises Failure with what it found."""

from collections.abc import Callable
from pathlib import Path

from . import build, kernels
from .host import CACHE, ROOT, TESTING, Failure, digest, run

PACKAGES = ["git", "sparse", "shellcheck", "flake8", "mypy",
            "python3-docutils"]
COMMAND = "tools/winstar-lcd"


def _files(*patterns: str) -> list[Path]:
    names = run(["git", "-c", f"safe.directory={ROOT}", "ls-files", "-coz",
                 "--exclude-standard", *patterns], ROOT).split("\0")
    return [Path(name) for name in names if (ROOT / name).is_file()]


def checkpatch() -> None:
    """Not the compatibles' check, which looks for bindings in Linux itself.

    It takes over a minute, so a text that has passed is not read again.
    """
    script = kernels.source("6.12") / "scripts/checkpatch.pl"
    options = ["--strict", "--no-tree", "--quiet", "--terse", "--no-summary",
               "--ignore=UNDOCUMENTED_DT_STRING", "-f"]
    passed = CACHE / "checkpatch" / digest(script.read_text(), *options)
    marks = {name: passed / digest(str(name), (ROOT / name).read_text())
             for name in _files("*.c", "*.h", "*Kconfig")}
    new = [name for name, mark in marks.items() if not mark.exists()]
    # The libraries that the command calls have names in CamelCase.
    command = [name for name in new if name.is_relative_to(COMMAND)]
    others = [name for name in new if name not in command]
    if command:
        run([script, "--ignore=CAMELCASE", *options, *command], ROOT)
    if others:
        run([script, *options, *others], ROOT)
    passed.mkdir(parents=True, exist_ok=True)
    for name in new:
        marks[name].touch()


def sparse() -> None:
    build.modules(kernels.KERNELS["plain"], "C=2")


def shellcheck() -> None:
    run(["shellcheck", *(
        name for name in _files() if (ROOT / name).read_bytes().startswith(
            (b"#!/bin/sh", b"#!/bin/bash", b"#!/usr/bin/env bash"))
        or name.suffix == ".bash")], ROOT)


def flake8() -> None:
    run(["flake8", *_files("*.py")], ROOT)


def mypy() -> None:
    command = ["mypy", "--strict", f"--cache-dir={CACHE / 'mypy'}"]
    run([*command, "--config-file", "mypy.ini", "-p", "lab"], TESTING)
    run([*command, "--cache-dir=/dev/null", "."], ROOT / "tools/fonts")


def manual() -> None:
    for page in _files("*.rst"):
        run(["rst2html", "--strict", page, "/dev/null"], ROOT)


def licences() -> None:
    unmarked = [str(name) for name in _files(
        ":!COPYING", ":!*.png", ":!*.md", ":!CHANGELOG",
        ":!Documentation/ABI")
        if "SPDX-License-Identifier:" not in (ROOT / name).read_text()[:300]]
    if unmarked:
        raise Failure("No SPDX line in: " + " ".join(unmarked))


LINTERS: list[Callable[[], None]] = [
    checkpatch, sparse, shellcheck, flake8, mypy, manual, licences]
