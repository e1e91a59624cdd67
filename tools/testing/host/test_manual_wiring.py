# SPDX-License-Identifier: GPL-2.0-only
"""The README's wires and the manual's `enable` commands are right."""

import re

import pytest

from lab import product
from lab.host import ROOT
from lab.wiring import tables

PAGES = ["README.md", "Documentation/wiring.rst", "Documentation/overlays.rst"]


@pytest.mark.parametrize("page", PAGES)
def test_the_examples_run(tmp_path, page):
    text = (ROOT / page).read_text().replace("\\\n", "")
    commands = re.findall(
        r"^ *(?:sudo )?winstar-lcd ((?:en|dis)able [^#\n]*)", text, re.M)
    assert commands
    for number, command in enumerate(commands):
        board = "beaglebone" if "=P8_" in command else "raspberrypi"
        product.Root(tmp_path / str(number), board).run(*command.split())


@pytest.mark.parametrize("column, board", enumerate(product.BOARDS))
def test_the_readme_wires_a_backpack_as_enable_does(tmp_path, column, board):
    backpack, shifter = tables(
        product.Root(tmp_path, board).run("enable", "pcf8574-lcd")).values()
    position = {row.signal: row.position for row in shifter}
    expected = [("", "LV", position["LV"])]
    for row in backpack:
        if row.position == "none":
            high = row.to.split()[0]
            low = high.replace("H", "L")
            expected.append((row.signal, f"in at {high}, out at {low}",
                             position[low]))
        else:
            expected += [(row.signal, signal, row.position)
                         for signal in position
                         if position[signal] == row.position]

    table = re.search(r"^\| Backpack .*\n.*\n((?:\|.*\n)+)",
                      (ROOT / "README.md").read_text(), re.M)[1]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]]
            for line in table.splitlines()]
    assert sorted(expected) == sorted(
        (wire, through, pins[column].split()[0])
        for wire, through, *pins in rows)
