# SPDX-License-Identifier: GPL-2.0-only
"""The tables of the manual's "Default pins", made from what `enable` prints.

Each heading there names the modules whose tables stand under it.
"""

import re
import tempfile
from pathlib import Path

from . import product
from .host import ROOT, Failure
from .wiring import Row, Tables, tables

PAGE = ROOT / "Documentation/wiring.rst"
BOARDS = {"raspberrypi": "Raspberry Pi", "beaglebone": "BeagleBone"}
SECTION = re.compile(r"^(.+)\n-+\n\n((?s:.*?))(?=^.+\n[-=]+\n\n)", re.M)
OLD_TABLES = re.compile(r"(?:(?:^\*\*On a .*\n\n)?^The .*:\n\n=.*\nPin .*\n"
                        r"(?:.+\n)+\n)+|\Z", re.M)


def _printed(board: str, module: str) -> Tables:
    with tempfile.TemporaryDirectory() as scratch:
        return tables(product.Root(Path(scratch), board).run("enable", module))


def _cells(row: Row) -> tuple[str, str]:
    """What is on the board's header, and what is not."""
    if row.position == "none":
        return "", row.to
    name, _, part = row.to.partition(", ")
    return f"{row.position} ({name})", part


def _off_header(printed: Tables) -> list[tuple[str, ...]]:
    return [(title, row.pin, row.signal, _cells(row)[1])
            for title, rows in printed.items() for row in rows]


def _table(title: str, boards: dict[str, Tables]) -> str:
    rows = [["Pin", "Signal", *boards, "Off the header"]]
    for alike in zip(*(printed[title] for printed in boards.values())):
        first = alike[0]
        rows.append([first.pin.replace("-", r"\-"), first.signal,
                     *(_cells(row)[0] for row in alike), _cells(first)[1]])
    columns = [column for column in zip(*rows) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    rule = "  ".join("=" * width for width in widths)
    head, *body = ("  ".join(map(str.ljust, row, widths)).rstrip()
                   for row in zip(*columns))
    return "\n".join([f"The {title}:", "", rule, head, rule, *body, rule,
                      "", ""])


def _tables(module: str) -> str:
    """The boards share their tables if only their headers' pins differ."""
    boards = {name: _printed(board, module) for board, name in BOARDS.items()}
    pi, bone = boards.values()
    if _off_header(pi) == _off_header(bone):
        return "".join(_table(title, boards) for title in pi)
    return "".join(f"**On a {name}**\n\n" + "".join(
        _table(title, {name: printed}) for title in printed)
        for name, printed in boards.items())


def generated() -> str:
    """The page, with today's tables."""
    missing = set(product.MODULES)

    def section(old: re.Match[str]) -> str:
        modules = old[1].split(", ")
        if not missing.issuperset(modules):
            return old[0]
        missing.difference_update(modules)
        new, *others = set(map(_tables, modules))
        if others:
            raise Failure(f"{old[1]} are wired differently, and need a "
                          f"heading each in {PAGE.name}.")
        return OLD_TABLES.sub(lambda _: new, old[0], count=1)

    page = SECTION.sub(section, PAGE.read_text())
    if missing:
        raise Failure(f"{PAGE.name} has no heading for "
                      + ", ".join(sorted(missing)) + ".")
    return page


def main() -> None:
    PAGE.write_text(generated())
