# SPDX-License-Identifier: GPL-2.0-only
"""The wiring tables that `enable` prints, followed as an owner would."""

import re
from typing import NamedTuple


class Row(NamedTuple):
    pin: str
    signal: str
    position: str
    to: str


Tables = dict[str, list[Row]]


def tables(printed: str) -> Tables:
    """By their titles. The module's, or its backpack's, is the first."""
    return {title: [Row(*re.split(r"\s{2,}", line))
                    for line in body.splitlines()]
            for title, body in re.findall(r"^The (.*):\nPin .*\n((?:.+\n)+)",
                                          printed, re.M)}


def _other_side(signal: str) -> str:
    """The pin that carries the same line on a part's other side."""
    if signal in ("SDA1", "SCL1"):
        return signal[:-1] + "0"
    return {"B": "A", "HV": "LV", "LV": "HV"}[signal.rstrip("0123456789")
                                              ] + signal.lstrip("BHLV")


def route(printed: Tables, row: Row) -> tuple[str | None, str]:
    """The part that a module's pin goes through, and where it ends."""
    step = re.match(r"(\w+\d)(?: \(pin \d+\))? of the ([^,]+)", row.to)
    if not step:
        return None, row.to
    signal, part = step.groups()
    end, = (each.to for title, rows in printed.items() for each in rows
            if title.split(",")[0] == part
            and each.signal == _other_side(signal))
    return part, end


def gpios(printed: Tables) -> dict[str, str]:
    """The GPIO that drives each of the module's signals, and a "Gate"."""
    module, *parts = printed.values()
    gates = [row for rows in parts for row in rows if row.signal == "Gate"]
    return {row.signal: gpio[0] for row in module + gates
            if (gpio := re.match(r"GPIO\d+|gpio\d_\d+",
                                 route(printed, row)[1]))}
