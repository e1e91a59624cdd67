# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of the manual, read from its page."""

import re
import textwrap
from collections.abc import Callable

from .guest import Guest
from .host import ROOT

PAGE = ROOT / "Documentation/recipes.rst"


def recipes() -> dict[str, list[tuple[str, str]]]:
    """By title, each block with its file's name; commands have no name."""
    _, *parts = re.split(r"\n\n(\w.*)\n=+\n", PAGE.read_text())
    return {title: [(name, textwrap.dedent(block)) for name, block in
                    re.findall(r"(?:``(\S+)``)?::\n\n((?: {4}.*\n|\n)+)",
                               text + "\n")]
            for title, text in zip(parts[::2], parts[1::2])}


def follow(title: str, guest: Guest, directory: str,
           run: Callable[[str], object]) -> None:
    """Save its files, and give its commands to run()."""
    for name, block in recipes()[title]:
        if name:
            guest.upload(f"{directory}/{name}", block.encode())
        else:
            run(f"cd /tmp\n{block}")
