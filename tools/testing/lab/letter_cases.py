# SPDX-License-Identifier: GPL-2.0-only
"""Messages in many scripts, and how a 16x2 must show each."""

from .glass import as_seen
from .rig import Display

STAR = ["Виктор Цой", "Звезда по имени"]
CASES = {
    "\n".join(STAR): "ВИКТОР ЦОЙ\nЗВЕЗДА ПО ИМЕНИ",
    "Żółć Привет\n": "Żółć Привет\n",
    "Ζωή σαν τραγούδι\nκαι φως γλυκό": "ΖΩΗ ΣΑΝ ΤΡΑΓΟΥΔΙ\nΚΑΙ ΦΩΣ ΓΛΥΚΟ",
    "おんど\n": "ｵﾝﾄﾞ\n",
    "CO₂\n☀️ ❤️ ✔ ⚠ ⏸ ♫": "CO₂\n☀ ♥ ✓ ⚠ ⏸ ♫",
    "┏━┓\n▗▞▖": "┌─┐\n▗▞▖",
    "1013㍱ 5㎡ 10⁻⁶\n🌦️ 🎶 ế": "1013hPa 5m² 10⁻⁶\n🌧 ♫ ê",
}


def seen(display: Display) -> str:
    return as_seen("\n".join(display.text()))


def check_cases(displays: list[Display]) -> None:
    """Each display has another case, so that neither can lean on the other."""
    cases = list(CASES)
    for pair in zip(cases, cases[1:] + cases[:1]):
        for display, text in zip(displays, pair):
            display.set("message", text)
        for display, text in zip(displays, pair):
            assert seen(display) == as_seen(CASES[text]), display.panel.name
