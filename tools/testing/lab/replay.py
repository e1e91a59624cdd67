# SPDX-License-Identifier: GPL-2.0-only
"""`make replay`: a capture of real wires, played to a module's model."""

import functools
import re
import subprocess
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from . import capture, debian, glass, picture, signals
from .host import BUILD, TESTING, Failure, locked, run
from .panels import EXPANDER_WIRING, MODEL_PINS, Panel, by_name
from .roms import ROMS

MODELS = ["aip31068", "characters", "commands", "expander", "hd44780", "i2c",
          "ks0108", "module", "monitor", "port", "record", "sed1520",
          "st7032", "wire", "ws0010"]
RULES = {
    "not_ready": "a write without power, in reset, or too soon after either",
    "busy": "the wait for a busy chip",
    "address_setup": "the set-up time of RS, R/W or CS",
    "address_hold": "the hold time of RS, R/W or CS",
    "data_setup": "the data's set-up time",
    "data_hold": "the data's hold time",
    "enable_high": "the time for which E is high",
    "enable_low": "the time for which E is low",
    "cycle": "the cycle time of E",
    "contention": "two chips are read at once",
    "reset_pulse": "the length of the reset pulse",
    "bad_address": "data at an address that does not exist",
    "bad_instruction": "an instruction that the datasheet forbids",
    "booster": "the booster is on above 3.5 V",
    "follower": "the wait for the glass's supply",
    "i2c_clock": "the period of SCL",
    "power_save": "data during power save",
    "display_on": "Function Set while the display is on",
}
EXPANDER_ADDRESSES = {*range(0x20, 0x28), *range(0x38, 0x40)}
# How many breaches of each rule are listed. The rest are only counted.
LISTED = 10
# As in replay/player.c
IN_STEP, HALF_A_BYTE_OUT, EIGHT_BITS = range(3)

Samples = list[tuple[int, int]]


@functools.cache
def _player() -> Path:
    """The models, built for the host with empty kernel headers."""
    debian.install(["gcc", "libc6-dev"])
    out = BUILD / "replay"
    sources = [TESTING / "replay/player.c",
               *(TESTING / f"sim/{name}.c" for name in MODELS)]
    with locked(out):
        (out / "linux").mkdir(parents=True, exist_ok=True)
        for source in (*sources, TESTING / "sim/sim.h"):
            for header in re.findall(r"<(linux/\w+\.h)>", source.read_text()):
                (out / header).touch()
        run(["gcc", "-O1", "-Wall", "-Werror", f"-I{out}", "-include",
             TESTING / "replay/kernel.h", "-o", out / "new", *sources])
        return (out / "new").replace(out / "player")


class Result:
    """The player's output: the final state, and (time, number) events."""

    def __init__(self, words: list[object], samples: Samples) -> None:
        output = subprocess.run(
            [_player(), *map(str, words)], stdout=subprocess.PIPE, text=True,
            input="".join(f"{time} {pins}\n" for time, pins in samples),
            check=True).stdout
        events, state = output.split("\n\n")
        self.state = glass.State(state)
        self.events: dict[str, Samples] = defaultdict(list)
        for name, time, number in map(str.split, events.splitlines()):
            self.events[name].append((int(time), int(number)))

    def count(self, name: str) -> int:
        return sum(number for _, number in self.events[name])

    def implausibility(self) -> tuple[int, int]:
        """To compare guesses: staying in 8-bit mode, then broken rules."""
        return (self.state.chips[0].numbers.get("wide", 0),
                self.count("torn") + sum(self.state.violations.values()))

    def addresses(self, *answers: str) -> set[int]:
        return {to for answer in answers for _, to in self.events[answer]}


def _panel(options: Mapping[str, str]) -> Panel:
    panel = by_name(options.get("DISPLAY_MODULE", "wh1602a"))
    rom = options.get("DISPLAY_ROM", "").strip().lower()
    if rom and panel.rom:
        if rom not in ROMS:
            raise Failure(f"There is no ROM '{rom}'. DISPLAY_ROM is one of "
                          + ", ".join(ROMS) + ".")
        panel = replace(panel, rom=rom)

    size = options.get("DISPLAY_SIZE", "").strip().lower().replace("×", "x")
    if not size:
        return panel
    rows = (1, 2) if panel.model == "st7032" else (1, 2, 4)
    sizes, told = {
        "ks0108": ({f"{64 * n}x64": n for n in (1, 2, 3)},
                   "64x64, 128x64 or 192x64"),
        "sed1520": ({"122x32": 2}, "122x32"),
    }.get(panel.model, (
        {f"{x}x{y}": 1 + (x * y > 80) for x in range(8, 41) for y in rows},
        f"8x1 to 40x{rows[-1]}"))
    if size not in sizes:
        raise Failure(f"DISPLAY_SIZE is '{size}'; this family has {told}.")
    width, height = map(int, size.split("x"))
    return panel.sized(width, height, sizes[size])


def _at_pins(taken: capture.Capture,
             probes: dict[str, signals.Probe]) -> Samples:
    @functools.cache
    def pins(levels: int) -> int:
        return sum((levels >> probe.channel & 1 ^ probe.inverted)
                   << MODEL_PINS.index(pin) for pin, probe in probes.items())

    return [(time, pins(levels)) for time, levels in taken.changes]


def _address(panel: Panel, told: str, result: Result) -> int:
    """The user's, else the only expander's that answers, else the default."""
    usual = EXPANDER_WIRING.get(panel.expander, {}).get("address", 0x3e)
    if told and not re.fullmatch("(0x)?[0-7][0-9a-f]", told):
        raise Failure(f"I2C_ADDRESS is '{told}'; give it in hex, as 0x3f.")
    address = int(told, 16) if told else usual

    seen = result.addresses("ack", "nak")
    others = result.addresses("ack") & EXPANDER_ADDRESSES
    if panel.expander and not told and len(others) == 1:
        return others.pop()
    if address in seen:
        return address
    raise Failure(
        f"The capture has no transfer to {address:#04x}. " + (
            "It has " + ", ".join(f"{each:#04x}" for each in sorted(seen))
            + "; name one as I2C_ADDRESS." if seen else
            "It has none at all: are SDA and SCL swapped?"))


def _duration(ns: int) -> str:
    unit, name = next((unit, name) for unit, name in (
        (10**6, "ms"), (10**3, "µs"), (1, "ns")) if ns >= unit)
    return f"{ns / unit:.4g} {name}"


def _moment(ns: int) -> str:
    return f"{ns / 1e9:.7f} s"


def _shortest_pulse(samples: Samples) -> int | None:
    clocks = sum(1 << MODEL_PINS.index(pin) for pin in ("e1", "e2", "scl"))
    widths, rose = [], None
    for (_, before), (time, pins) in zip(samples, samples[1:]):
        if pins & ~before & clocks:
            rose = time
        elif before & ~pins & clocks and rose is not None:
            widths.append(time - rose)
    return min(widths, default=None)


def _breaches(result: Result) -> list[str]:
    listed, lines = [], []
    for rule, what in RULES.items():
        events = result.events[rule]
        listed += [(time, what + (f", {_duration(early)} short" if early
                                  else "")) for time, early in events[:LISTED]]
        if events[LISTED:]:
            lines.append(f"  and {len(events) - LISTED} more, up to "
                         f"{_moment(events[-1][0])}: {what}")
    if not listed:
        return ["No rule is seen to be broken."]
    return ["Broken rules, for the slowest chip that the datasheets allow:",
            *(f"  {_moment(time)}  {what}" for time, what in sorted(listed)),
            *lines]


def _marginal(result: Result, samples: Samples, period: int) -> list[str]:
    lines = [f"  {what} ({count}×)" for rule, what in RULES.items()
             if (count := result.count(f"marginal_{rule}"))]
    if lines:
        lines.insert(0, f"A sample every {_duration(period)} is too slow to "
                     "judge:")
    if (_shortest_pulse(samples) or 2 * period) < 2 * period:
        lines.append("Some pulses are one sample long, so others may have "
                     "been missed, and the glass may be wrong.")
    return lines


def _remarks(result: Result, address: int | None) -> list[str]:
    lines = ["What the capture does not write is shown blank."]
    if not result.state.data_writes:
        lines.append("No data reached the module. Check the signals above, "
                     "and that R/W is low.")
    if any(chip.numbers.get("second_nibble") for chip in result.state.chips):
        lines.append("The capture ends in the middle of a byte.")
    if result.count("unaddressed"):
        lines.append(f"{result.count('unaddressed')} bytes came before their "
                     "address was known, and are left out.")
    if not all(chip.on for chip in result.state.chips):
        lines.append("The capture ends with the display off.")
    naks = [time for time, to in result.events["nak"] if to == address]
    if naks:
        lines.append(f"{len(naks)} transfers were not acknowledged, the first "
                     f"at {_moment(naks[0])}.")
    return lines


def report(path: Path, options: Mapping[str, str]) -> tuple[Result, str]:
    """`options` are make's variables."""
    panel, told = _panel(options), options.get("SIGNALS", "")
    taken = capture.read(path, options.get("CAPTURE_FORMAT", ""))
    probes = signals.probes(taken, panel, told)
    samples = _at_pins(taken, probes)
    if _shortest_pulse(samples) is None:
        clock = "SCL" if "scl" in probes else "E"
        raise Failure(f"There is no pulse of {clock} in {path}; its channels "
                      f"are: {', '.join(taken.channels)}.")

    settings = (dict.fromkeys(probes, 0) | panel.settings()
                | signals.expander_pins(panel, told))

    def play(phase: int) -> Result:
        lines = min(panel.height, 2) if panel.rom else 0
        return Result([taken.period, lines, phase, panel.model,
                       *(word for pair in settings.items() for word in pair)],
                      samples)

    title = " ".join(
        f"{signals.NAMES[pin][0].upper()}={taken.channels[probe.channel]}"
        + " (inverted)" * probe.inverted
        for pin, probe in probes.items())
    if "scl" in probes:
        settings["address"] = _address(
            panel, options.get("I2C_ADDRESS", "").strip().lower(),
            play(IN_STEP))
        title += f", address {settings['address']:#04x}"

    # A 4-bit capture may begin in any phase, so take the one that fits best.
    nibbles = panel.driver == "hd44780" and "d0" not in probes
    result = min(map(play, range(3) if nibbles else [EIGHT_BITS]),
                 key=Result.implausibility)
    return result, "\n".join([
        f"{panel.name.upper()}: {title}",
        picture.for_terminal(panel, result.state),
        *_remarks(result, settings.get("address")), "", *_breaches(result),
        *_marginal(result, samples, taken.period)])


def main(options: Mapping[str, str]) -> None:
    if not options.get("REPLAY_CAPTURE"):
        raise Failure("Name a capture: make replay CAPTURE=FILE "
                      "DISPLAY_MODULE=NAME")
    print(report(Path(options["REPLAY_CAPTURE"]).expanduser(), options)[1])
