# SPDX-License-Identifier: GPL-2.0-only
"""A seeded curses program for the host. It logs what each frame sent and held.

Its words are the seed, the file that is its standard output, and the log's.
"""

import curses
import json
import locale
import random
import sys
from pathlib import Path

LETTERS = "abcdefgh  äß"


def change(screen, dice):
    rows, columns = screen.getmaxyx()
    y, x = dice.randrange(rows), dice.choice([dice.randrange(columns),
                                              0, columns - 1])
    screen.move(y, x)

    def text(length):
        return "".join(dice.choices(LETTERS, k=length))

    def scroll(by):
        screen.scrollok(True)
        screen.scroll(by)
        screen.scrollok(False)

    def ticker():
        screen.delch(y, 0)
        screen.insstr(y, columns - 1, dice.choice("xyz"))

    dice.choice([
        lambda: screen.addstr(text(dice.randrange(2 * columns))),
        lambda: screen.addstr(y, 0, text(columns)),
        lambda: screen.addstr(rows - 1, columns - 1, text(1)),
        lambda: screen.addstr(" " * dice.randrange(columns)),
        lambda: screen.insstr("xyz"[dice.randrange(3):]),
        lambda: scroll(1), lambda: scroll(-1), ticker, screen.delch,
        screen.insertln, screen.deleteln, screen.clrtoeol,
        screen.clrtobot if dice.random() < 0.2 else screen.delch])()


def main(screen, seed, output, log):
    dice, frames = random.Random(int(seed)), []
    screen.idlok(True)
    for _ in range(60):
        for _ in range(dice.randint(1, 3)):
            try:
                change(screen, dice)
            except curses.error:
                pass  # text has reached the last cell
        screen.refresh()
        cursor = screen.getyx()
        rows = [screen.instr(y, 0, 200).decode().rstrip()
                for y in range(screen.getmaxyx()[0])]
        screen.move(*cursor)
        frames.append((Path(output).stat().st_size, rows, cursor))
    Path(log).write_text(json.dumps(frames))


locale.setlocale(locale.LC_ALL, "")
main(curses.initscr(), *sys.argv[1:])
