# SPDX-License-Identifier: GPL-2.0-only
"""The templates for any other board, filled in and compiled as printed."""

import re
from pathlib import Path

from .host import ROOT, run
from .image import as_printed, printed


def make(directory: Path, name: str, tree: Path | str = "", nodes: str = "",
         **values: str) -> Path:
    """The overlay, or with a tree, the two merged."""
    text = (ROOT / f"dts/other/{name}.dts").read_text()
    for macro, value in values.items():
        text, count = re.subn(rf"(?m)^#define {macro}\t.*",
                              f"#define {macro} {value}", text)
        if not count:
            text = text.replace("\n#include",
                                f"\n#define {macro} {value}\n#include")
    (directory / "mine.dts").write_text(text + nodes)
    commands = printed("Any other board")[0]
    run(as_printed(commands, TEMPLATE=directory / "mine.dts", TREE=tree,
                   BUILD=directory))
    return directory / ("lcd.dtb" if tree else "lcd.dtbo")
