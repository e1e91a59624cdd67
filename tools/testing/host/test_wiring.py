# SPDX-License-Identifier: GPL-2.0-only
"""The manual, the command and the overlays agree on pins and parameters."""

import re

import pytest

from lab import fdt, product
from lab.host import ROOT, run

TITLES = {"raspberrypi": "Raspberry Pi", "beaglebone": "BeagleBone"}
SIGNALS = {"rs-gpios": [("RS", "D/I", "A0")],
           "enable-gpios": [("E", "E1"), ("E2",)],
           "cs-gpios": [("CS1",), ("CS2",)],
           "sda-gpios": [("SDA",)], "scl-gpios": [("SCL",)]}
PARAMETERS = {"pin_rs": ("rs-gpios", 0), "pin_en": ("enable-gpios", 0),
              "pin_en2": ("enable-gpios", 1), "pin_cs1": ("cs-gpios", 0),
              "pin_cs2": ("cs-gpios", 1), "pin_cs3": ("cs-gpios", 2),
              "pin_sda": ("sda-gpios", 0), "pin_scl": ("scl-gpios", 0),
              "pin_rw": ("rw-gpios", 0), "pin_reset": ("reset-gpios", 0),
              "pin_bl": ("backlight-gpios", 0)}
BITS = {"pin_rs": b"rs-pin:0", "pin_rw": b"rw-pin:0", "pin_en2": b"rw-pin:0",
        "pin_en": b"enable-pin:0", "pin_bl": b"backlight-pin:0"} | {
    f"pin_d{4 + i}": b"data-pins:%d" % (4 * i) for i in range(4)}
# The GPIO at each position of the Pi's header, from position 1.
PI_HEADER = ("- - 2 - 3 - 4 14 - 15 17 18 27 - 22 23 - 24 10 - 9 25 11 8 - 7 "
             "0 1 5 - 6 12 13 - 19 16 26 20 - 21").split()

everywhere = pytest.mark.parametrize(
    "board, module",
    [(board, module) for board in TITLES for module in product.MODULES])


def rows(table):
    return [re.split(r"\s{2,}", line) for line in table.splitlines()
            if re.match(r"([\dJ-]\S*|any)\s{2}", line)]


def manual_rows(board, module):
    """One board's share of the module's table, in the command's columns."""
    text = (ROOT / "Documentation/wiring.rst").read_text()
    _, *parts = re.split(r"\n\n(.+)\n-+\n", text)
    [section] = [body for title, body in zip(parts[::2], parts[1::2])
                 if module in title.split(", ")]
    table = section[section.index("\n="):].strip().split("\n\n")[0]
    head = re.split(r"\s{2,}", table.splitlines()[1])
    found = []
    for pin, signal, *cells in rows(table):
        # What is off the header has one cell for both boards.
        cell = cells[head.index(TITLES[board]) - 2 if cells[1:] else 0]
        header = re.fullmatch(r"(\S+) \((.+)\)", cell)
        found.append([pin, signal,
                      *(header.groups() if header else ("none", cell))])
    return found


def lines_of(overlay):
    """The board's GPIO for each signal, under all of the signal's names."""
    found = {}
    for label, places in overlay["/__fixups__"].items():
        for place in fdt.strings(places):
            path, name, offset = place.split(":")
            if "__dormant__" in path or not name.endswith("-gpios"):
                continue
            entries = fdt.triples(overlay[path][name])
            index = int(offset) // 12
            signal = ((f"DB{8 - len(entries) + index}",)
                      if name == "data-gpios" else SIGNALS[name][index])
            line = entries[index][1]
            found[signal] = (f"GPIO{line}" if label == "gpio"
                             else f"{label}_{line}")
    return found


def test_overlays_build_without_a_warning(tmp_path):
    said = run(["make", "overlays", f"BUILD={tmp_path}"], ROOT).splitlines()
    assert [line.split()[0] for line in said] == ["DTC"] * 22


@everywhere
def test_manual_has_the_pins_of_the_overlay(board, module):
    wired = {signal: gpio for _, signal, _, gpio in manual_rows(board, module)
             if re.fullmatch(r"GPIO\d+|gpio\d_\d+", gpio)}
    overlay = fdt.read(product.overlay(board, module))

    if module in ("wo1602g", "aip31068") or module.endswith("-lcd"):
        bus, lines = {
            "raspberrypi": ("i2c_arm", ("GPIO2", "GPIO3")),
            "beaglebone": ("i2c2", ("gpio0_12", "gpio0_13"))}[board]
        assert bus in overlay["/__fixups__"]
        assert (wired.pop("SDA"), wired.pop("SCL")) == lines
    for names, gpio in lines_of(overlay).items():
        assert [wired.pop(name) for name in names if name in wired] == [gpio]
    assert wired == {}


@everywhere
def test_command_prints_the_table_of_the_manual(tmp_path, board, module):
    printed = product.Root(tmp_path, board).run("enable", module)
    assert rows(printed) == manual_rows(board, module) != []


def test_header_positions_of_the_pi(tmp_path):
    root = product.Root(tmp_path)
    for gpio in map(str, range(4, 28)):
        printed = root.run("enable", "-n", "wo1602g", f"pin_reset={gpio}")
        for _, _, position, name in rows(printed)[5:8]:
            assert name == "GPIO" + PI_HEADER[int(position) - 1]
        assert rows(printed)[7][3] == f"GPIO{gpio}"


@pytest.mark.parametrize("module", product.MODULES)
def test_parameters_are_the_same_everywhere(tmp_path, module):
    overlay = fdt.read(product.overlay("raspberrypi", module))
    readme = (ROOT / "dts/raspberrypi/README").read_text()
    entry = readme.split(f"Name:   {module}\n")[1].split("\n\n")[0]
    listed = re.findall(r"^.{8}(\S+)", entry[entry.index("Params:"):], re.M)
    helped = re.findall(r"^  (\S+)", product.Root(tmp_path).run(
        "enable", module, "--help"), re.M)
    manual = (ROOT / "Documentation/overlays.rst").read_text()

    assert sorted(overlay["/__overrides__"]) == sorted(listed)
    assert sorted(helped) == sorted(listed)
    assert [name for name in listed if f"``{name}``" not in manual
            and not name.startswith("pin_d")] == []


@pytest.mark.parametrize("module", product.MODULES)
def test_pin_parameters_patch_every_copy_of_their_pin(module):
    overlay = fdt.read(product.overlay("raspberrypi", module))
    for name, targets in overlay["/__overrides__"].items():
        if not name.startswith("pin_") or name == "pin_pwm":
            continue
        expected = set()
        if module.endswith("-lcd"):
            port, = (node for path, node in overlay.items()
                     if "/backpack@" in path)
            expected = {(port["phandle"], b"winstar," + BITS[name])}
        for node in (n for n in overlay.values() if "phandle" in n):
            prop, index = PARAMETERS.get(name, ("data-gpios", 0))
            count = len(node.get(prop, b"")) // 12
            if prop == "data-gpios":
                index = int(name[-1]) - (8 - count)
            if 0 <= index < count:
                expected.add((node["phandle"],
                              f"{prop}:{4 + 12 * index}".encode()))
        patched = {pair for pair in re.findall(b"(....)([^\0]*)\0", targets,
                                               re.S) if any(pair[0])}
        assert patched == expected != set(), name
