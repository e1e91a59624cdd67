# SPDX-License-Identifier: GPL-2.0-only
"""The glass for people: in a terminal, and as a picture drawn to scale."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

from . import glass
from .panels import AIP31068, BACKPACKS, PANELS, Panel

PIXELS_PER_MM = 9
OVERSAMPLE = 3
# In the text beside the dots, for a glyph that is no letter
UNNAMED_GLYPH = "▒"
Colour = tuple[int, int, int]
Size = tuple[float, float]


@dataclass(frozen=True)
class Look:
    """From the datasheet; lengths in millimetres."""

    view: Size
    dot: Size
    pitch: Size
    cell: Size
    ground: Colour
    ink: Colour


YELLOW_GREEN = (166, 196, 38), (24, 42, 22)
GREY_ON_WHITE = (214, 224, 228), (22, 26, 38)
WHITE_ON_BLUE = (28, 62, 208), (226, 236, 255)
AMBER_ON_BLACK = (14, 14, 16), (255, 214, 64)
LOOKS = {
    "wh1602a": Look((66, 16), (.55, .65), (.6, .7), (3.55, 5.95),
                    *YELLOW_GREEN),
    "wd-c1602q": Look((99, 24), (.92, 1.1), (.98, 1.16), (6, 10.34),
                      *YELLOW_GREEN),
    "wo1602g": Look((61, 15.1), (.55, .65), (.6, .7), (3.55, 5.95),
                    *GREY_ON_WHITE),
    "weh001602a": Look((66, 16), (.55, .65), (.6, .7), (3.6, 6.3),
                       *AMBER_ON_BLACK),
    "wg12864a": Look((72, 40), (.48, .48), (.52, .52), (0, 0), *WHITE_ON_BLUE),
    "wg12232d": Look((52, 15), (.345, .345), (.375, .375), (0, 0),
                     *YELLOW_GREEN),
}
LOOKS |= {panel.name: LOOKS["wh1602a"] for panel in (*BACKPACKS, AIP31068)}


def all_dots(panel: Panel, state: glass.State) -> glass.Dots:
    """Every dot; on a character module, 5x8 to a cell with no gaps."""
    if not panel.rom:
        return glass.dots(panel, state)
    rows = glass.cells(panel, state)
    height = 8
    stretch = 2 if panel.model == "st7032" and state.chips[0].large else 1
    return [[int(cell.blink or cell.cursor and y == height - 1
                 or cell.glyph[y] >> 4 - x & 1)
             for cell in row for x in range(5)]
            for row in rows[:len(rows) // stretch]
            for y in range(height) for _ in range(stretch)]


def _framed(lines: list[str]) -> list[str]:
    edge = "─" * len(lines[0])
    return [f"┌{edge}┐", *(f"│{line}│" for line in lines), f"└{edge}┘"]


def _braille(dots: glass.Dots) -> list[str]:
    bits = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (3, 0), (3, 1)]
    return ["".join(chr(0x2800 + sum(dots[y + dy][x + dx] << bit for bit,
                                     (dy, dx) in enumerate(bits)))
                    for x in range(0, len(dots[0]), 2))
            for y in range(0, len(dots), 4)]


def for_terminal(panel: Panel, state: glass.State, columns: int = 200) -> str:
    """The dots as Braille patterns, and a character display's text.

    Where both do not fit the columns, the text goes, or else the dots.
    """
    dots = all_dots(panel, state)
    if not panel.rom:
        return "\n".join(_framed(_braille(dots)))

    lines = _framed(_braille([[dot for x in range(0, len(row), 5)
                               for dot in row[x:x + 5] + [0]]
                              for row in dots]))
    text = ["".join(cell.letter for cell in row).replace(
        "\ufffd", UNNAMED_GLYPH) for row in glass.cells(panel, state)]
    if len(lines[0]) > columns:
        return "\n".join(_framed(text))
    if len(lines[0]) + 1 + panel.width <= columns:
        # A row of text takes two lines, and stands beside the second.
        for line, row in zip(range(2, len(lines), 2), text):
            lines[line] += " " + row
    return "\n".join(lines)


def _place(look: Look, axis: int, index: int) -> float:
    if not look.cell[axis]:
        return index * look.pitch[axis]
    cell, within = divmod(index, (5, 8)[axis])
    return cell * look.cell[axis] + within * look.pitch[axis]


def _look(panel: Panel) -> Look:
    """A module of another size than the usual one has a view to match."""
    look, usual = LOOKS[panel.name], PANELS[panel.name]
    step = look.cell if panel.rom else look.pitch
    return replace(look, view=(
        look.view[0] + (panel.width - usual.width) * step[0],
        look.view[1] + (panel.height - usual.height) * step[1]))


def _draw_glass(draw: ImageDraw.ImageDraw, look: Look, dots: glass.Dots,
                corner: Size) -> None:
    scale = PIXELS_PER_MM * OVERSAMPLE

    # Whole pixels, since versions of Pillow round fractions differently.
    def box(x: float, y: float, size: Size, grow: float = 0) -> list[int]:
        return [int(scale * mm) for mm in (
            corner[0] + x - grow, corner[1] + y - grow,
            corner[0] + x + size[0] + grow, corner[1] + y + size[1] + grow)]

    draw.rounded_rectangle(box(0, 0, look.view, 2), scale, (30, 30, 32))
    draw.rounded_rectangle(box(0, 0, look.view), scale // 2, look.ground)
    faint = tuple((11 * ground + ink) // 12
                  for ground, ink in zip(look.ground, look.ink))
    left, top = ((look.view[axis] - _place(look, axis, count - 1)
                  - look.dot[axis]) / 2
                 for axis, count in enumerate((len(dots[0]), len(dots))))
    for y, row in enumerate(dots):
        for x, dot in enumerate(row):
            x0, y0, x1, y1 = box(left + _place(look, 0, x),
                                 top + _place(look, 1, y), look.dot)
            draw.rectangle((x0, y0, x1 - 1, y1 - 1),
                           look.ink if dot else faint)


def _draw_label(draw: ImageDraw.ImageDraw, text: str, corner: Size) -> None:
    scale, dot = PIXELS_PER_MM * OVERSAMPLE, 2 * OVERSAMPLE
    for column, letter in enumerate(text):
        for y, bits in enumerate(glass.font()[letter]):
            for x in (x for x in range(5) if bits >> 4 - x & 1):
                left = round(corner[0] * scale) + (6 * column + x) * dot
                top = round(corner[1] * scale) + y * dot
                draw.rectangle((left, top, left + dot - 1, top + dot - 1),
                               (70, 70, 76))


class Scene(NamedTuple):
    panel: Panel
    state: glass.State
    caption: str = ""


def save(columns: list[list[Scene]], path: Path) -> None:
    """Modules in columns, all at one scale."""
    margin, gap = 6, 10
    widths = [max(_look(each.panel).view[0] for each in column) + gap
              for column in columns]
    height = max(sum(_look(each.panel).view[1] + gap for each in column)
                 for column in columns)
    size = (round((sum(widths) + 2 * margin - gap) * PIXELS_PER_MM),
            round((height + 2 * margin - gap + 2) * PIXELS_PER_MM))
    image = Image.new("RGB", (size[0] * OVERSAMPLE, size[1] * OVERSAMPLE),
                      (246, 246, 244))
    draw = ImageDraw.Draw(image)
    for index, column in enumerate(columns):
        x, y = margin + sum(widths[:index]), margin + 2.0
        for panel, state, caption in column:
            look = _look(panel)
            _draw_label(draw, f"{panel.name.upper()} (simulated)  {caption}",
                        (x - 2, y - 4.6))
            _draw_glass(draw, look, all_dots(panel, state), (x, y))
            y += look.view[1] + gap
    image.reduce(OVERSAMPLE).quantize(128).save(path, optimize=True)
