# SPDX-License-Identifier: GPL-2.0-only
"""A simulated board on which displays are wired, loaded and looked at."""

import contextlib
from collections.abc import Iterable, Iterator

from . import build, glass, overlay
from .guest import Guest, GuestStopped
from .panels import (BACKPACK, EXPANDER, EXPANDER_WIRING, PANELS, WIRING,
                     Panel, Pins)

SIM = "/sys/kernel/debug/winstar-sim"
CLASS = "/sys/class/winstar"
PADS_DRIVER = "/sys/bus/platform/drivers/pinctrl-single"
PADS = "5ff00800.pinmux"
# Longer than the rate cap, a frame and the ST7032's follower together
SETTLE = 0.4
# Under the checkers a graphic frame takes 0.14 s, and its worker then rests.
# A frame of text on a bit-banged bus takes up to 0.7 s.
CHECKED_SETTLE = 1.5
OLED_POWER_UP = 0.5


def plug_line(name: str, panel: Panel, settings: dict[str, int]) -> str:
    return f"plug {name} {panel.model} " + " ".join(
        f"{key} {value}"
        for key, value in (panel.settings() | settings).items())


class Display:
    """A simulated module, and the driver's view of it once it has one."""

    def __init__(self, guest: Guest, name: str, panel: Panel,
                 pins: Pins) -> None:
        self.guest = guest
        self.name = name
        self.panel = panel
        self.pins = pins
        self.overlay_id: int | None = None
        self.blob = b""
        self.lcd = ""
        many_edges = not panel.rom or "sda" in pins
        checked = guest.machine.kernel.name == "debug" and many_edges
        self.settle_time = CHECKED_SETTLE if checked else SETTLE
        if panel.is_oled:
            self.settle_time += OLED_POWER_UP
        # Rules that the test breaks on purpose
        self.excused: set[str] = set()

    def inject(self, *words: object) -> None:
        """Give the model a command; sim/commands.c lists them."""
        self.guest.put(f"{SIM}/{self.name}", " ".join(map(str, words)))

    def state(self) -> glass.State:
        """As it is this instant."""
        return glass.State(self.guest.get(f"{SIM}/{self.name}"))

    def last_state(self, command: str) -> glass.State:
        """As it is left by a command that stops the machine."""
        try:
            self.guest.sh(command)
        except GuestStopped:
            return self.guest.logged_state(self.name)
        raise AssertionError(f"{command} did not stop the machine")

    def settled(self) -> glass.State:
        self.guest.sleep(self.settle_time)
        state = self.state()
        # In real time, a busy host can leave the guest in the middle of a
        # frame. An animation never ends, so the tries are limited.
        for _ in range(20 if self.guest.machine.shift is None else 0):
            self.guest.sleep(0.1)
            before, state = state, self.state()
            if state.writes == before.writes:
                break
        return state

    def faults(self, state: glass.State) -> dict[str, int]:
        return {rule: count for rule, count in state.violations.items()
                if rule not in self.excused}

    def zero(self) -> None:
        """Let the display settle, and start its counts afresh."""
        faults = self.faults(self.settled())
        if faults:
            raise AssertionError(f"{self.name} saw violations: {faults}")
        self.inject("zero")

    def cells(self) -> list[list[glass.Cell]]:
        return glass.cells(self.panel, self.settled())

    def text(self) -> list[str]:
        return ["".join(cell.letter for cell in row).rstrip()
                for row in self.cells()]

    def codes(self) -> list[bytes]:
        return [bytes(cell.code for cell in row).rstrip(b" ")
                for row in self.cells()]

    def dots(self) -> glass.Dots:
        return glass.dots(self.panel, self.settled())

    def path(self, attribute: str) -> str:
        return f"{CLASS}/{self.lcd}/{attribute}"

    def get(self, attribute: str) -> str:
        return self.guest.get(self.path(attribute)).removesuffix("\n")

    def set(self, attribute: str, value: bytes | str | int) -> None:
        self.guest.put(self.path(attribute),
                       str(value) if isinstance(value, int) else value)

    def counter(self, name: str) -> int:
        return int(self.guest.get(
            f"/sys/kernel/debug/winstar/{self.lcd}/{name}"))

    @property
    def node(self) -> str:
        return "/dev/" + self.get("node")

    def write(self, data: bytes | str) -> None:
        self.guest.put(self.node, data)

    @property
    def terminal(self) -> str:
        return f"/dev/{self.lcd}"

    def type(self, data: bytes | str) -> None:
        """One write to a character display's own device."""
        self.guest.put(self.terminal, data)

    def binding(self) -> tuple[str, str]:
        """The directory of its driver, and its name there."""
        driver, device = self.guest.sh(
            f"cd {self.path('device')}; realpath driver .").split()
        return driver, device.rpartition("/")[2]


class Rig:
    """Displays start with repair off, so that counts are of the test alone."""

    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        self.board = guest.machine.board.removesuffix("5")
        self.displays: list[Display] = []

    def board_state(self) -> glass.Fields:
        return glass.Fields(self.guest.get(f"{SIM}/board"))

    def plug(self, panel: Panel, pins: Pins, **settings: int) -> Display:
        """Wire a module and power it, without telling the kernel."""
        names = {display.name for display in self.displays}
        name = next(f"module{i}" for i in range(9)
                    if f"module{i}" not in names)
        self.guest.put(f"{SIM}/control",
                       plug_line(name, panel, pins | settings))
        self.displays.append(Display(self.guest, name, panel, pins))
        return self.displays[-1]

    @contextlib.contextmanager
    def _pads_unbound(self, wanted: bool) -> Iterator[None]:
        """A BeagleBone's pin controller, which is then probed anew."""
        wanted &= self.board == "beaglebone"
        if wanted:
            self.guest.put(f"{PADS_DRIVER}/unbind", PADS)
        yield
        if wanted:
            self.guest.put(f"{PADS_DRIVER}/bind", PADS)

    def probed(self, seconds: float, known: Iterable[str] = ()) -> str:
        """Wait for a deferred probe, and return the new lcdN, if any."""
        # In real time, a busy host can make that take much longer.
        for _ in range(10 if self.guest.machine.shift is None else 1):
            self.guest.sleep(seconds)
            new = set(self.guest.sh(f"ls {CLASS}").split()).difference(known)
            if new:
                return new.pop()
        return ""

    def load(self, display: Display, blob: bytes, *drivers: str,
             repair: bool = False) -> Display:
        """Apply an overlay; `lcd` stays empty if no driver of ours binds."""
        if b"microchip,mcp" in blob:
            drivers += ("pinctrl-mcp23s08_i2c",)
        before = self.guest.sh(" ".join(f"modprobe {name};"
                                        for name in drivers) + f"ls {CLASS}")
        # Linux 6.6 never finds a pin group that comes after its controller's
        # probe. A boot loader's overlays come before.
        with self._pads_unbound(b"pinctrl-single,pins" in blob):
            self.guest.put(f"{SIM}/overlay", blob)
        display.blob = blob
        display.overlay_id = int(self.guest.get(f"{SIM}/overlay_id"))
        display.lcd = self.probed(1, before.split())
        if display.lcd and not repair:
            display.set("repair_interval_ms", 0)
        return display

    def shipped(self, name: str, repair: bool = False,
                **settings: int) -> Display:
        """A display wired as the manual says, with the shipped overlay."""
        display = self.plug(PANELS[name], WIRING[self.board][name], **settings)
        blob = (build.overlays() / self.board / f"{name}.dtbo").read_bytes()
        return self.load(display, blob, "gpio-pcf857x", "i2c-gpio",
                         repair=repair)

    def free_pins(self, panel: Panel, bits: int = 4,
                  extra: Iterable[str] = ()) -> Pins:
        """Wiring on lines that no other display has.

        bits=0 is a backpack as a hand-written node has it, on gpio-pcf857x.
        """
        bus = 2 if self.board == "beaglebone" else 1
        if not bits:
            return BACKPACK | dict(bus=bus, address=0x27)
        pins, signals = {}, list(extra)
        if panel.driver == "st7032":
            pins = dict(bus=bus, address=0x3e)
        elif panel.expander:
            pins = EXPANDER_WIRING[panel.expander] | dict(bus=bus)
            if panel.chips > 1:
                pins["e2"] = pins.pop("rw")
            if "light" in signals:
                pins.setdefault("light", EXPANDER + 8)
            signals = [signal for signal in signals if signal not in pins]
        else:
            first = 8 - bits if panel.rom else 0
            signals += [*(f"d{i}" for i in range(first, 8)), "rs", "e1"]
            if panel.model == "ks0108":
                signals += [f"cs{i + 1}" for i in range(panel.chips)]
            elif panel.chips > 1:
                signals += ["e2"]
        used = {line for display in self.displays
                for pin, line in display.pins.items()
                if pin not in ("bus", "address")}
        free = [line for line in range(32) if line not in used]
        return pins | {signal: free[i] for i, signal in enumerate(signals)}

    def custom(self, panel: Panel, properties: str = "", *, bits: int = 4,
               extra: Iterable[str] = (), pins: Pins | None = None,
               nodes: str = "", millivolts: int | None = None,
               hertz: int = 100000, repair: bool = False,
               **settings: int) -> Display:
        """Any panel with any properties; `extra` names optional pins."""
        pins = pins or self.free_pins(panel, bits, extra)
        display = self.plug(panel, pins, millivolts=millivolts or 3300,
                            **settings)
        return self.describe(display, properties, nodes, millivolts, hertz,
                             repair)

    def describe(self, display: Display, properties: str = "",
                 nodes: str = "", millivolts: int | None = None,
                 hertz: int = 100000, repair: bool = False) -> Display:
        """Tell the kernel of a module that is plugged."""
        blob = overlay.make(self.board, display.name, display.panel,
                            display.pins, properties, nodes, millivolts, hertz)
        return self.load(display, blob, "gpio-pcf857x", repair=repair)

    def unload(self, display: Display) -> None:
        if display.overlay_id is not None:
            self.guest.put(f"{SIM}/control", f"remove {display.overlay_id}")
            display.overlay_id = None
            # pinctrl-single keeps pointers into a removed overlay.
            with self._pads_unbound(len(self.displays) == 1):
                pass

    def remove(self, display: Display) -> glass.State:
        """Take a display away, and return the last that was seen of it."""
        self.unload(display)
        state = display.state()
        self.guest.put(f"{SIM}/control", f"unplug {display.name}")
        self.displays.remove(display)
        return state
