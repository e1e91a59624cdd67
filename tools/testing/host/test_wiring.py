# SPDX-License-Identifier: GPL-2.0-only
"""The manual, the command and the overlays agree on pins and parameters."""

import re

import pytest

from lab import fdt, product, wiring_page
from lab.host import ROOT, run
from lab.wiring import gpios, route, tables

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
    [(board, module) for board in product.BOARDS
     for module in product.MODULES])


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
    assert [line.split()[0] for line in said] == (
        ["DTC"] * len(product.BOARDS) * len(product.MODULES))


@everywhere
def test_the_tables_have_the_pins_of_the_overlay(tmp_path, board, module):
    wired = gpios(wiring(tmp_path, module, board))
    overlay = fdt.read(product.overlay(board, module))

    if "SDA" in wired and not module.endswith("-gpio"):
        bus, lines = {
            "raspberrypi": ("i2c_arm", ("GPIO2", "GPIO3")),
            "beaglebone": ("i2c2", ("gpio0_12", "gpio0_13"))}[board]
        assert bus in overlay["/__fixups__"]
        assert (wired.pop("SDA"), wired.pop("SCL")) == lines
    for names, gpio in lines_of(overlay).items():
        assert [wired.pop(name) for name in names if name in wired] == [gpio]
    assert wired == {}


def test_the_manual_has_the_command_s_tables():
    assert wiring_page.PAGE.read_text() == wiring_page.generated(), (
        "run 'make wiring'")


def wiring(tmp_path, words, board="raspberrypi"):
    return tables(product.Root(tmp_path, board).run("enable", *words.split()))


def module_rows(printed):
    return {row.signal: row for row in next(iter(printed.values()))}


def test_header_positions_of_the_pi(tmp_path):
    root = product.Root(tmp_path)
    for gpio in map(str, range(2, 28)):
        others = [pin for pin in ("2", "3", "4") if pin != gpio]
        row = module_rows(tables(root.run(
            "enable", "-n", "wo1602g-i2c-gpio", f"pin_reset={gpio}",
            f"pin_sda={others[0]}", f"pin_scl={others[1]}")))["RST"]
        assert row.to == f"GPIO{gpio}"
        assert PI_HEADER[int(row.position) - 1] == gpio


BUFFER, SHIFTER, REPEATER = "74HCT245", "level shifter", "PCA9515"
LOW, HIGH = "DB0 DB1 DB2 DB3", "DB4 DB5 DB6 DB7"


@pytest.mark.parametrize("board, words, vdd, through", [
    ("raspberrypi", "wh1602a", "5 V", {BUFFER: f"RS E {HIGH}"}),
    ("beaglebone", "wd-c1602q", "5 V", {BUFFER: f"RS E {LOW} {HIGH}"}),
    ("raspberrypi", "wh1602a 8bit pin_rw=4 pin_en2=7 display_height=4", "5 V",
     {BUFFER: f"RS R/W E1 E2 {LOW} {HIGH}"}),
    ("raspberrypi", "wh1602a pin_rw=4 read_back", "5 V",
     {BUFFER: "RS R/W E", SHIFTER: HIGH}),
    ("raspberrypi", "weh001602a pin_rw=4 read_back", "3.3 V", {}),
    ("raspberrypi", "wg12864a pin_cs3=4", "5 V", {}),
    ("raspberrypi", "wg12864a pin_reset=7 pin_rw=4 read_back", "5 V",
     {BUFFER: "RES", SHIFTER: f"{LOW} {HIGH}"}),
    ("raspberrypi", "wg12232d pin_reset=4", "5 V", {BUFFER: "RES"}),
    *((board, f"{chip}-lcd", "5 V", {SHIFTER: "SDA SCL"})
      for board in product.BOARDS
      for chip in ("pcf8574", "mcp23008", "mcp23017")),
    ("raspberrypi", "pcf8574-lcd controller=ws0010", "3.3 V", {}),
    ("raspberrypi", "aip31068", "3.3 V", {}),
    ("raspberrypi", "aip31068 light=grove_rgb", "5 V", {SHIFTER: "SDA SCL"}),
    ("raspberrypi", "wo1602g", "3.3 V", {REPEATER: "SDA SCL"}),
    ("raspberrypi", "wo1602g vdd_uv=5000000 pin_reset=4", "5 V",
     {REPEATER: "SDA SCL", BUFFER: "RST"}),
    ("beaglebone", "wo1602g vdd_uv=5100000", "5 V", {SHIFTER: "SDA SCL"}),
    ("raspberrypi", "wo1602g-i2c-gpio vdd_uv=3700000 pin_reset=4",
     "a separate 3.7 V supply", {SHIFTER: "SDA SCL RST"})])
def test_each_line_reaches_its_gpio_at_the_right_level(tmp_path, board, words,
                                                       vdd, through):
    printed = wiring(tmp_path, words, board)
    rows = module_rows(printed)
    assert (rows.get("VDD") or rows["VCC"]).to.startswith(vdd)

    parts = {}
    for signal in gpios(printed):
        if part := route(printed, rows[signal])[0]:
            parts.setdefault(part.split("first ")[-1].split("second ")[-1],
                             []).append(signal)
    assert parts == {part: names.split() for part, names in through.items()}
    # No GPIO is left over in a part's table, and none is used twice.
    assert sorted(gpios(printed).values()) == sorted(set(re.findall(
        r"GPIO\d+|gpio\d_\d+", str(printed))))


@pytest.mark.parametrize("vdd_uv, module_side, board_side", [
    (5000000, "HV", "LV"), (2700000, "LV", "HV")])
def test_the_higher_supply_is_on_the_shifter_s_high_side(
        tmp_path, vdd_uv, module_side, board_side):
    printed = wiring(tmp_path, f"wo1602g vdd_uv={vdd_uv}", "beaglebone")
    module, shifter = ({row.signal: row.to for row in rows}
                       for rows in printed.values())
    assert module["SDA"] == f"{module_side}1 of the level shifter"
    assert shifter[f"{board_side}1"] == "gpio0_12"
    assert (shifter[module_side], shifter[board_side]) == (module["VDD"],
                                                           "3.3 V")


@pytest.mark.parametrize("above, pins", [
    (0, ["1 uF to VDD", "1 uF to pin 3", "the other end of that capacitor"]),
    (1, ["VDD", "leave open", "leave open"])])
def test_the_booster_is_wired_while_the_driver_uses_it(tmp_path, above, pins):
    limit, = re.findall(r"define ST7032_BOOSTER_MAX_MV\s+(\d+)",
                        (ROOT / "drivers/st7032.c").read_text())
    printed = wiring(tmp_path, f"wo1602g vdd_uv={int(limit) * 1000 + above}")
    assert [row.to for row in printed["module"][:3]] == pins


@pytest.mark.parametrize("board, words, signal, to", [
    ("beaglebone", "wo1602g", "SDA", "gpio0_12, and 10k to 3.3 V"),
    ("raspberrypi", "wo1602g-i2c-gpio", "SCL", "GPIO24, and 10k to 3.3 V"),
    ("raspberrypi", "aip31068", "SDA", "GPIO2"),
    ("raspberrypi", "wg12864a pin_rw=4", "R/W", "GPIO4, and 2.2k to ground"),
    ("raspberrypi", "wo1602g", "A", "5 V, through 47 ohms"),
    ("raspberrypi", "wg12864a pin_rw=2", "R/W",
     "GPIO2, and 470 ohms to ground"),
    ("beaglebone", "wd-c1602q", "A", "2.2 ohms, 0.5 W, to a separate 5 V "
     "supply, whose ground is joined to the board's"),
    ("raspberrypi", "wg12232d pin_reset=4", "A",
     "5 V, through 100 ohms, or its datasheet's value for up to 200 mA"),
    ("raspberrypi", "wh1602a display_width=8", "A",
     "5 V, through 100 ohms, or its datasheet's value for up to 200 mA")])
def test_a_resistor_is_in_the_row_of_its_pin(tmp_path, board, words, signal,
                                             to):
    assert module_rows(wiring(tmp_path, words, board))[signal].to == to


@pytest.mark.parametrize("module, signal", [
    ("wh1602a", "K"), ("wo1602g", "K"), ("wg12232d", "VLED")])
def test_a_light_is_switched_by_a_mosfet(tmp_path, module, signal):
    plain = wiring(tmp_path / "plain", module)
    assert module_rows(plain)[signal].to == "ground"
    for words, gates in [
            ("pin_bl=12", ["GPIO12"]), ("pin_pwm=12", ["GPIO12"]),
            ("pin_bl=12 bl_active_low",
             ["drain of the second MOSFET, and 10k to 5 V", "GPIO12"])]:
        printed = wiring(tmp_path / words, f"{module} {words}")
        assert module_rows(printed)[signal].to == "drain of the MOSFET"
        assert [row.to for rows in printed.values() for row in rows
                if row.signal == "Gate"] == gates


@pytest.mark.parametrize("words", [
    "wh1602a display_width=40 display_height=4 pin_en2=4", "wg12864a one_chip",
    "wg12864a pin_cs3=4", "wg12232d pin_reset=4", "mcp23008-lcd"])
def test_a_connector_in_an_unknown_order_has_no_numbers(tmp_path, words):
    rows = module_rows(wiring(tmp_path, words)).values()
    assert {row.pin for row in rows} == {"-"}


def test_a_40x4_on_a_backpack_has_a_row_for_each_pin_that_differs(tmp_path):
    printed = wiring(tmp_path, "pcf8574 display_width=40 display_height=4")
    rows, = (rows for title, rows in printed.items() if "module" in title)
    assert [row.signal for row in rows] == ["R/W", "E1", "E2", "A"]


def test_only_a_pi_takes_the_plate_on_its_header(tmp_path):
    for board in product.BOARDS:
        said = product.Root(tmp_path / board, board).run("enable",
                                                         "mcp23017-lcd")
        assert ("needs no wires" in said) == (board == "raspberrypi")


@pytest.mark.parametrize("light, current", [("waveshare", 42000),
                                            ("dfrobot", 10000)])
def test_a_light_gets_its_vendor_s_current(tmp_path, light, current):
    root = product.Root(tmp_path, "beaglebone")
    root.run("enable", "aip31068", f"light={light}")
    overlay = fdt.read(root.path / "boot/winstar-lcd/aip31068.dtbo")
    assert [int.from_bytes(node["led-max-microamp"], "big") for node
            in overlay.values() if "led-max-microamp" in node] == [current]
    overrides = fdt.read(product.overlay("raspberrypi", "aip31068"))[
        "/__overrides__"]["light"]
    assert re.search(rb"led-max-microamp:0{[^}]*\b%s=%d\b"
                     % (light.encode(), current), overrides)


@pytest.mark.parametrize("module", product.MODULES)
def test_parameters_are_the_same_everywhere(tmp_path, module):
    overlay = fdt.read(product.overlay("raspberrypi", module))
    helped = re.findall(r"^  (\S+)", product.Root(tmp_path).run(
        "enable", module, "--help"), re.M)

    assert sorted(overlay["/__overrides__"]) == sorted(helped)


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
