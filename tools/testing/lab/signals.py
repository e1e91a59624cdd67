# SPDX-License-Identifier: GPL-2.0-only
"""Which channel of a capture is which pin of a module."""

import re
from dataclasses import dataclass

from .capture import Capture
from .host import Failure
from .panels import EXPANDER, EXPANDER_WIRING, MODEL_PINS, Panel, Pins

DATA = [f"d{i}" for i in range(8)]
# The names that each pin goes by, the likeliest first
NAMES = {pin: [pin] for pin in MODEL_PINS} | {
    pin: [f"db{pin[1]}", pin] for pin in DATA} | {
    "rs": ["rs", "di", "dc", "a0"], "e1": ["e", "e1", "en", "en1", "enable"],
    "e2": ["e2", "en2"], "res": ["res", "rst", "reset"], "vdd": ["vdd", "vcc"],
    "light": ["light", "bl"]}


@dataclass(frozen=True)
class Probe:
    channel: int
    inverted: bool = False


def _plain(name: str) -> str:
    return re.sub(r"^lcd|[^a-z0-9]", "", name.lower())


def _refuse(capture: Capture, cause: str) -> Failure:
    return Failure(
        f"{cause}\nThe capture's channels are: {', '.join(capture.channels)}."
        "\nSay which is which, as in SIGNALS='rs=D0 e=D1 db4=D2'.")


def _pairs(told: str) -> dict[str, str]:
    """A channel's name may have spaces, so a pair ends at the next one."""
    start, *words = re.split(r"(?:^|[\s,]+)([^\s,=]+)\s*=\s*", told.strip())
    if start:
        raise Failure(f"SIGNALS: '{start}' is not of the form SIGNAL=CHANNEL.")
    pairs = {}
    for name, channel in zip(words[::2], words[1::2]):
        pins = [pin for pin in NAMES if _plain(name) in NAMES[pin]]
        if not pins:
            raise Failure(f"SIGNALS: no module has a signal '{name}'. They "
                          f"are {', '.join(n[0] for n in NAMES.values())}.")
        pairs[pins[0]] = channel
    return pairs


def _told_probe(capture: Capture, name: str) -> Probe:
    def fold(text: str) -> str:
        return "".join(text.lower().split())

    folded = list(map(fold, capture.channels))
    if fold(name) in folded:
        return Probe(folded.index(fold(name)))
    if name.startswith("/") and fold(name[1:]) in folded:
        return Probe(folded.index(fold(name[1:])), inverted=True)
    raise _refuse(capture, f"SIGNALS: there is no channel '{name}'.")


def _pins(panel: Panel) -> tuple[list[str], list[str]]:
    """The pins that a capture must have, and the optional ones."""
    if panel.expander or panel.driver == "st7032":
        return ["sda", "scl"], [] if panel.expander else ["res", "vdd"]
    needed = ["rs", "e1", *DATA[4 if panel.rom else 0:]]
    if panel.model == "ks0108":
        needed += [f"cs{chip + 1}" for chip in range(panel.chips)]
    elif panel.chips > 1:
        needed += ["e2"]
    extra = [*DATA[:4], "e2"] if panel.rom else ["res"]
    return needed, ["rw", "vdd", *(pin for pin in extra if pin not in needed)]


def _named_probes(capture: Capture, pins: list[str],
                  taken: set[int]) -> dict[str, Probe]:
    free = {_plain(name): channel for channel, name in
            enumerate(capture.channels) if channel not in taken}
    # An analyser calls its own channels D0 and up, connected or not.
    if "db7" in free:
        free = {name: free[name] for name in free if name not in DATA}

    found = {}
    for pin in pins:
        for channel in [free[name] for name in NAMES[pin] if name in free][:1]:
            found[pin] = Probe(channel, pin.startswith("cs")
                               and capture.channels[channel][0] in "/!~")
    return found


def probes(capture: Capture, panel: Panel, told: str) -> dict[str, Probe]:
    """The channel of each pin, by the pin's name."""
    needed, optional = _pins(panel)
    found = {pin: _told_probe(capture, name)
             for pin, name in _pairs(told).items() if pin in needed + optional}
    taken = {probe.channel for probe in found.values()}
    if len(taken) < len(found):
        raise _refuse(capture, "SIGNALS: two signals are on one channel.")
    found = _named_probes(capture, needed + optional, taken) | found

    def busy(*pins: str) -> int:
        return sum(capture.is_busy(found[pin].channel)
                   for pin in pins if pin in found)

    if "d0" in optional and busy(*DATA[:4]) > 1:
        needed += DATA[:4]
    missing = [NAMES[pin][0].upper() for pin in needed if pin not in found]
    if missing:
        raise _refuse(capture, f"A {panel.name.upper()} needs signals that "
                      f"the capture lacks: {', '.join(missing)}.")
    if "e2" in optional and busy("e2"):
        raise Failure("E2 is in use, so the module has two controllers: add "
                      "DISPLAY_SIZE=40x4.")

    return {pin: probe for pin, probe in found.items()
            if pin in needed or pin not in ("e2", *DATA)}


def expander_pins(panel: Panel, told: str) -> Pins:
    """A backpack's usual wiring, changed by any SIGNAL=Pn given."""
    if not panel.expander:
        return {}
    pins = {pin: line for pin, line in EXPANDER_WIRING[panel.expander].items()
            if pin not in ("address", "light")}
    if panel.chips > 1 and "rw" in pins:
        pins["e2"] = pins.pop("rw")

    bits = 16 if panel.expander == "mcp23017" else 8
    moved = {pin: name for pin, name in _pairs(told).items()
             if pin not in ("sda", "scl")}
    for pin, name in moved.items():
        if name.upper() not in (f"P{bit}" for bit in range(bits)):
            raise Failure(f"SIGNALS: on this backpack {NAMES[pin][0]} is on "
                          f"one of P0 to P{bits - 1}, not '{name}'.")
        pins[pin] = EXPANDER + int(name[1:])
    if len(set(pins.values())) < len(pins):
        wiring = " ".join(f"{NAMES[pin][0]}=P{line - EXPANDER}"
                          for pin, line in pins.items())
        raise Failure(f"SIGNALS: two signals are on one bit in {wiring}.")
    return pins
