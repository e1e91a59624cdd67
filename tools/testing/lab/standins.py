# SPDX-License-Identifier: GPL-2.0-only
"""Programs that make an installer believe it is on another system."""

from pathlib import Path


def script(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def pose_as(directory: Path, kernel: str, machine: str, bits: int) -> None:
    """Fill a directory to put first in PATH; `bits` is of the programs."""
    script(directory / "uname", f"case $1 in -r) echo {kernel};; "
           f'-m) echo {machine};; *) exec /bin/uname "$@";; esac')
    script(directory / "getconf", f'[ "$1" = LONG_BIT ] && echo {bits}')
