# SPDX-License-Identifier: GPL-2.0-only
"""With encoding=rom, /dev/lcd does what the kernel's own hd44780 does.

And /dev/lcdN does what /dev/lcd does.
"""

import random

import pytest

from lab import stock
from lab.panels import WH1602A, WO1602G

PRINTABLE = [code for code in range(256) if code not in b"\b\t\n\f\r\x1b"]


class Stream:
    """Random input that avoids the differences which the manual lists."""

    def __init__(self, panel, seed):
        self.dice = random.Random(seed)
        self.panel = panel
        self.x = self.y = 0
        self.returned = False

    def glyph(self, slot, rows=8):
        digits = self.dice.randbytes(rows).hex()
        if self.dice.random() < 0.2:
            digits = digits.upper()
        return f"\x1b[LG{slot}{digits};".encode()

    def start(self):
        glyphs = (f"\x1b[LG{slot}{'15' * 8};" for slot in range(8))
        return "".join(glyphs).encode() + b"\f"

    def goto(self):
        x = self.dice.choice([0, self.dice.randrange(self.panel.width + 3)])
        y = self.dice.randrange(self.panel.height)
        form = self.dice.choice(["x{x}y{y}", "y{y}x{x}", "x{x}", "y{y}"])
        self.returned = form == "x{x}" and x == 0
        self.x = x if "x" in form else self.x
        self.y = y if "y" in form else self.y
        return f"\x1b[L{form.format(x=x, y=y)};".encode()

    def token(self):
        dice, width = self.dice, self.panel.width
        kind = dice.choice("TTTTTTnnnrgggbblRRksssmmmmGh?")
        # A 16x2's cursor is a column out after a full row.
        full = self.x == width and self.panel.height == 2
        if kind == "T":
            text = bytes(dice.choice([dice.choice(PRINTABLE), 32, 9, 65])
                         for _ in range(dice.randrange(1, 12)))
            self.x = max(self.x, min(self.x + len(text), width))
            self.returned = False
            return text
        if kind == "n" and not self.returned:
            self.x, self.y = 0, (self.y + 1) % self.panel.height
            return b"\n"
        if kind == "r":
            self.x, self.returned = 0, True
            return b"\r"
        if kind == "g":
            return self.goto()
        if kind in "bl" and not full and self.x <= width:
            self.x = max(self.x - 1, 0)
            return b"\b" if kind == "b" else b"\x1b[Ll"
        if kind == "R":
            self.x += self.x < width
            return b"\x1b[Lr"
        if kind == "k":
            return b"\x1b[Lk"
        if kind == "s":
            return dice.choice([b"\x1b[LL", b"\x1b[LR"]) * dice.randrange(1, 9)
        if kind == "m":
            return b"\x1b[L" + dice.choice("DDDDdCCcBBb+-").encode()
        if kind == "G" and not full:
            return self.glyph(dice.randrange(9), dice.randrange(1, 9))
        if kind == "h":
            self.x, self.y, self.returned = 0, 0, False
            return dice.choice([b"\f", b"\x1b[2J", b"\x1b[H", b"\x1b[H",
                                b"\x1b[LI\x1b[H"])
        return b"\x1b[Lxy;"


class SharedStream(Stream):
    """Input that means the same to both devices: no tab, and no scrolling.

    Anything else may occur, so positions may lie off the screen.
    """

    def __init__(self, panel, seed, letters):
        super().__init__(panel, seed)
        self.letters = letters
        self.would_scroll = False

    def token(self):
        dice, rows = self.dice, self.panel.height
        kind = dice.choice("TTTTTTnnnrgggsseeeeGh")
        if kind in "Tn" and self.would_scroll:
            kind = dice.choice("gsh")
        if kind == "T":
            return b"".join(dice.choices(self.letters, k=dice.randrange(12))
                            ) + b"."
        if kind == "n":
            self.would_scroll = self.y == rows - 1
            self.y = (self.y + 1) % rows
            return b"\n"
        if kind == "r":
            return b"\r"
        if kind == "e":
            return b"\x1b[L" + dice.choice("kkkLRDDDdCCCcBb+-fffFNNNn"
                                           ).encode()
        if kind == "G":
            return self.glyph(dice.randrange(9), dice.randrange(9))
        self.would_scroll = False
        if kind == "s":
            return dice.choice([b"\b", b"\x1b[Ll", b"\x1b[Lr"])
        if kind == "h":
            self.y = 0
            return dice.choice([b"\f", b"\x1b[2J", b"\x1b[LI",
                                *[b"\x1b[H"] * 5])
        if dice.random() < 0.1:
            self.y = dice.randrange(rows + 9)
            return f"\x1b[Ly{self.y};".encode()
        return self.goto()


def snapshots(rig, display, chunks, node="/dev/lcd"):
    rig.guest.sleep(5)  # until the stock driver's light goes out
    seen = []
    with rig.guest.opened(node) as fd:
        rig.guest.write(fd, "\x1b[L-")  # where the stock driver starts
        for chunk in chunks:
            rig.guest.write(fd, chunk)
            if b"\x1b[LI" in chunk:  # Its repair hides the cursor at times.
                rig.guest.sleep(0.5)
            cells = display.cells()
            state = display.state()
            seen.append(dict(
                glass=[[(cell.code, cell.cursor, cell.blink) for cell in row]
                       for row in cells], light=state.light,
                glyphs=[row & 0x1f
                        for row in state.chips[0].memory["glyphs"]]))
    rig.remove(display)
    return seen


def compare(rig, panel, chunks):
    peer = WH1602A.sized(panel.width, panel.height)
    theirs = snapshots(rig, stock.hd44780(rig, peer), chunks)
    display = rig.custom(panel, extra=["light"])
    display.set("encoding", "rom")
    rig.log("ignored an ESC")  # for the slot that does not exist
    for n, ours in enumerate(snapshots(rig, display, chunks)):
        assert ours == theirs[n], f"after {chunks[max(0, n - 2):n + 1]}"


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel", [WH1602A, WH1602A.sized(20, 4), WO1602G],
                         ids=["16x2", "20x4", "st7032"])
def test_random_streams(rig, rounds, panel):
    stream = Stream(panel, seed=panel.width + len(panel.model))
    data = b"".join(stream.token() for _ in range(rounds(800, 5000)))
    chunks, at = [stream.start()], 0
    while at < len(data):  # cut anywhere, in escapes too
        size = stream.dice.randrange(1, 60)
        chunks.append(data[at:at + size])
        at += size
    compare(rig, panel, chunks)


@pytest.mark.parametrize("panel", [WH1602A, WH1602A.sized(20, 4)],
                         ids=["16x2", "20x4"])
def test_lines_and_fonts(rig, panel):
    compare(rig, panel, [
        Stream(panel, 0).start() + b"first\x01\x02\nsecond", b"\x1b[Ln",
        b"\x1b[LF", b"\x1b[LR" * 3, b"\x1b[LL" * 60, b"\x1b[Lf", b"\x1b[LN",
        b"\x1b[LF", b"\x1b[LI\x1b[Hagain"])


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, encoding", [
    (WH1602A, "rom"), (WH1602A.sized(20, 4), "utf-8"), (WO1602G, "utf-8")],
    ids=["16x2", "20x4", "st7032"])
def test_either_device_leaves_the_same_glass(rig, rounds, panel, encoding):
    letters = [bytes([code]) for code in PRINTABLE] if encoding == "rom" else [
        b"\0", b"\x07", b"\x1a", b"\xdfC", b"\xff",
        *(letter.encode() for letter in "abe  ~Łż\u0301ガ\ufeff€")]
    stream = SharedStream(panel, panel.width + len(panel.model), letters)
    chunks = [stream.start()] + [
        b"".join(stream.token() for _ in range(8))
        for _ in range(rounds(80, 1000))]
    rig.log("ignored an ESC")
    seen = []
    for node in ("/dev/lcd", "/dev/lcd0"):
        display = rig.custom(panel, extra=["light"])
        display.set("encoding", encoding)
        seen.append(snapshots(rig, display, chunks, node))
    for n, (old, new) in enumerate(zip(*seen)):
        assert new == old, f"after {chunks[max(0, n - 2):n + 1]}"
