# SPDX-License-Identifier: GPL-2.0-only
"""The modules that can be simulated, and how the manual has them wired."""

from dataclasses import dataclass, replace

from .host import Failure

# The simulator's number for bit 0 of an expander
EXPANDER = 128
Pins = dict[str, int]
# A model's pins, in the order of their bits
MODEL_PINS = [*(f"d{i}" for i in range(8)), "rs", "rw", "e1", "e2", "cs1",
              "cs2", "cs3", "res", "vdd", "light", "sda", "scl"]


@dataclass(frozen=True)
class Panel:
    """The size is in cells for characters, and in dots for graphics."""

    name: str
    model: str
    compatible: str
    width: int
    height: int
    chips: int = 1
    rom: str = ""
    split: bool = False
    expander: str = ""

    @property
    def driver(self) -> str:
        """Its kernel module's name, after "winstar-"."""
        return dict(ws0010="hd44780", aip31068="st7032").get(self.model,
                                                             self.model)

    @property
    def is_oled(self) -> bool:
        return self.model == "ws0010"

    def sized(self, width: int, height: int, chips: int = 1,
              split: bool = False) -> "Panel":
        return replace(self, width=width, height=height, chips=chips,
                       split=split)

    def settings(self) -> dict[str, int]:
        """What its model must be told, besides the wires."""
        selects = {f"{key}{chip}": 1 << chip for chip in range(self.chips)
                   for key in ("mask", "level")}
        part = dict(part=int(self.expander[3:])) if self.expander else {}
        return selects | part | dict(chips=self.chips)


WH1602A = Panel("wh1602a", "hd44780", "winstar,wh1602a", 16, 2, rom="a00")
WD_C1602Q = Panel("wd-c1602q", "hd44780", "wintek,wd-c1602q", 16, 2, rom="a00")
WO1602G = Panel("wo1602g", "st7032", "winstar,wo1602g", 16, 2, rom="0d")
WG12864A = Panel("wg12864a", "ks0108", "winstar,wg12864a", 128, 64, chips=2)
WG12232D = Panel("wg12232d", "sed1520", "winstar,wg12232d", 122, 32, chips=2)
MODULES = [WH1602A, WD_C1602Q, WO1602G, WG12864A, WG12232D]

WEH001602A = Panel("weh001602a", "ws0010", "winstar,weh001602a", 16, 2,
                   rom="japanese")
AIP31068 = Panel("aip31068", "aip31068", "icore,aip31068", 16, 2, rom="a00")
RELATIVES = [WEH001602A, AIP31068]

PCF8574, MCP23008, MCP23017 = BACKPACKS = [
    replace(WH1602A, name=f"{chip}-lcd", expander=chip)
    for chip in ("pcf8574", "mcp23008", "mcp23017")]
OLED_BACKPACK = replace(WEH001602A, name="oled-backpack", expander="pcf8574")

# By the name of the overlay
_NAMED = {panel.name: panel for panel in MODULES + BACKPACKS + RELATIVES}
PANELS = _NAMED | {
    "wo1602g-i2c-gpio": replace(WO1602G, name="wo1602g-i2c-gpio"),
}


def by_name(name: str) -> Panel:
    """As a user gives it to make."""
    name = name.strip().lower()
    if name not in _NAMED:
        raise Failure(f"There is no module '{name}'. DISPLAY_MODULE is one of "
                      + ", ".join(_NAMED) + ".")
    return _NAMED[name]


def _bits(**bits: int) -> Pins:
    return {signal: EXPANDER + bit for signal, bit in bits.items()}


BACKPACK = _bits(rs=0, rw=1, e1=2, light=3, d4=4, d5=5, d6=6, d7=7)
EXPANDER_WIRING = {
    "pcf8574": BACKPACK | dict(address=0x27),
    "mcp23008": _bits(rs=1, e1=2, d4=3, d5=4, d6=5, d7=6, light=7)
    | dict(address=0x20),
    "mcp23017": _bits(rs=15, rw=14, e1=13, d4=12, d5=11, d6=10, d7=9)
    | dict(address=0x20),
}


def _wiring(data: list[int], rs: int, e1: int, e2: int, cs: list[int],
            bus: int, sda: int, scl: int,
            eight_bit: tuple[str, ...] = ()) -> dict[str, Pins]:
    """Each overlay's default pins on one board."""
    wide = {f"d{i}": line for i, line in enumerate(data)} | dict(rs=rs, e1=e1)
    narrow = {pin: line for pin, line in wide.items() if pin >= "d4"}
    on_bus = dict(bus=bus, address=0x3e)
    by_model = dict(hd44780=narrow, ws0010=narrow, aip31068=on_bus,
                    st7032=on_bus, ks0108=wide | dict(cs1=cs[0], cs2=cs[1]),
                    sed1520=wide | dict(e2=e2))
    usual = {name: EXPANDER_WIRING[panel.expander] | dict(bus=bus)
             if panel.expander else by_model[panel.model]
             for name, panel in _NAMED.items()}
    return usual | {name: wide for name in eight_bit} | {
        "wo1602g-i2c-gpio": dict(sda=sda, scl=scl, address=0x3e)}


def _bone(bank: int, line: int) -> int:
    return 32 * bank + line


WIRING = {
    "raspberrypi": _wiring([17, 27, 22, 5, 6, 13, 19, 26], rs=20, e1=21,
                           e2=16, cs=[23, 24], bus=1, sda=23, scl=24),
    "beaglebone": _wiring([_bone(1, line) for line in range(12, 20)],
                          rs=_bone(2, 2), e1=_bone(2, 3), e2=_bone(2, 5),
                          cs=[_bone(2, 5), _bone(2, 4)], bus=2,
                          sda=_bone(0, 30), scl=_bone(0, 31),
                          eight_bit=("wd-c1602q",)),
}
