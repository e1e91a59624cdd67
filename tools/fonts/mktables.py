#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Print drivers/charset/tables.c, from 5x8.txt and roms.c."""

import argparse
import re
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path

import art

ROOT = Path(__file__).resolve().parents[2]
ART = ROOT / "tools/fonts/5x8.txt"
CHARTS = ROOT / "drivers/charset/roms.c"


def span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


# in_every_rom() of charset.c.
IN_EVERY_ROM = span(0x20, 0x7A).replace("\\", "")

# Latin, Greek and Cyrillic. Unicode has filled these spans, so the output
# does not depend on Python's version.
LETTERS = (
    span(0xC0, 0x24F) + span(0x384, 0x38A) + "Ό" + span(0x38E, 0x3A1)
    + span(0x3A3, 0x4FF) + span(0x1E00, 0x1EFF)
)

# Superscripts, subscripts, letter-like signs, Roman and circled numbers, units
# and ligatures. These too are full, and decompositions never change.
COMPATIBLE = (
    span(0x2B0, 0x2B8) + span(0x2E1, 0x2E3) + span(0x1D2C, 0x1D6A)
    + "‼⁇⁈⁉⁰ⁱ" + span(0x2074, 0x208E) + span(0x2090, 0x209C)
    + span(0x2100, 0x214F) + span(0x2160, 0x217F) + span(0x2460, 0x24EA)
    + span(0x3371, 0x337A) + span(0x3380, 0x33DF) + span(0xFB00, 0xFB04)
)

# Bold, italic and other alphabets, letters in boxes, and the halves of flags
STYLED = span(0x1D400, 0x1D7FF) + span(0x1F130, 0x1F149)
# Unicode gives these no decomposition, but names their letter.
NAMED = (span(0x1F150, 0x1F169) + span(0x1F170, 0x1F189)
         + span(0x1F1E6, 0x1F1FF))
SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡʏᴢ"
WIDE_BRACKETS = span(0x3008, 0x300B) + "【】" + span(0x3014, 0x301B) + "｟｠"
BRACKETS = {"DOUBLE ANGLE": "«»", "ANGLE": "<>", "PARENTHESIS": "()", "": "[]"}

BOX_LINES = span(0x2500, 0x2570) + span(0x2574, 0x257F)
HIRAGANA_TO_KATAKANA = 0x60

# TEXT_FOLD_MAX of charset.h.
FOLD_MAX = 3

# In the tables below, each word is a character and what replaces it.

# Not doubles, but close enough in this ROM to save a slot.
LOOKALIKES = {"a00": "°ﾟ ßβ £Ⱡ", "0b": "ßβ", "cyrillic": "Ьb",
              "russian": "Ьb"}

# The WS0010's names for charts that an LCD has too
SAME_CHARTS = {"japanese": "a00", "western2": "0b"}

# Only what neither a decomposition nor a double gives. A stand-in that the
# ROM lacks gives way to its own stand-in.
STAND_INS = r"""
    \/ ~- {( }) |! ¡! ¢c £L ¤* ¥Y ¦| §S ¨" ©C ªa «< ¬- ®R ¯- °o ±+ ²2 ³3 ´'
    µu ¶P ·. ¸, ¹1 ºo »> ×x ÷/
    ÆA ÐD ØO ÞP ßs æa ðd øo þp đd ĦH ħh ıi ĲJ ĳj ĸk ĿL ŀl ŁL łl ŉn ŊN ŋn
    ŒO œo ŦT ŧt ſs ƒf ẞS ƏE əe
    ςs μµ €E ₧P ⱠL №N ℃C ™T …. •· †+ ‖| ˣx ˙' ˜~ ‘' “" ”"
    ←< ↑^ →> ↓v ↔- ↕| ↖\ ↗/ ↘\ ↙/ ↲← ↤← ⇥→ ▲↑ ▼↓ ▶→ ◀← ⏫▲ ⏬▼
    ◆* ●* ○o ■█ □o ✓v √v ♥* ♪* ♬♪ ≤< ≥> ≠# ≈~ ≡= ∩n
    ▀" ▁_ ▂_ ▃_ ▄= ▅█ ▆█ ▇█ █# ▊█ ▌█ ▍| ▎| ▐█ ░: ▒# ▓█ ▕|
    │| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+
    ▖. ▗. ▘' ▝' ▙█ ▛█ ▜█ ▟█ ▚\ ▞/ ╱/ ╲\ ╳X
    ｡. ､, ｢[ ｣] ｰ- ﾞ" ﾟ°
    ☀* ☁~ ⛅☁ ☂' 🌧☂ ❄* ⚡! 🌫≡ 💨≈ ☾( 🌡T 💧'
    ☼☀ 🌞☀ 🔆☀ 🌤⛅ 🌥⛅ 🌦🌧 ☔☂ ⛆🌧 🌨❄ ❅❄ ❆❄ ☃❄ ⛄❄ ⛈⚡ 🌩⚡ ☇⚡ 🌁🌫
    🌬💨 🌪💨 🌀💨 💦💧 ☽☾ 🌙☾ 🌑○ 🌒☾ 🌓☾ 🌔● 🌕● 🌖● 🌗☾ 🌘☾ 🌅☀ 🌄☀ 🌇☀
    ⏸‖ ⏩» ⏪« ⏭⏩ ⏮⏪ ⏯▶ ⏏▲ 🔀X 🔁R 🔂🔁 🔃🔁 🔄🔁 ↻🔁 ↺🔁 🔊< 🔉🔊 🔈🔊 🔇x
    ♫♬ ♩♪ 🎵♪ 🎶♫ 🎧♫ 📻♫ ♯# ♭b 🔔! ⏰○ ⌚⏰ ⏱⏰ ⏲⏰ 🕒⏰
    ⚠! ❗! ❕! ❓? ❔? ✅✓ ☑✓ ☐□ ☒✗ ✗x ❌✗ ❎✗ ✕× ✖✗ ★* ☆★ 🌟★
    ♡♥ 💙♥ 💚♥ 💛♥ 💜♥ 🖤♥ 🧡♥ 🤍♥ 💖♥
    ⬅← ⬆↑ ➡→ ⬇↓ ⇐← ⇑↑ ⇒→ ⇓↓ ➔→ ➜→ ❯> ❮< ⁄/ ∕/ ◦○ ◯○ ⚪○ ⚫● ⬤● 🔴● 🟢●
    ▪■ ◼■ ◾■ ⬛■ ▫□ ◻□ ◽□ ⬜□ ◇◆ ♦◆ ‣▶
"""

# By sound, even where a Latin letter has the same shape: Р is R. The small
# letters follow their capitals, except μ, lest 5 μs become 5 ms.
LATIN = """
    ΑA ΒV ΓG ΔD ΕE ΖZ ΗI ΘT ΙI ΚK ΛL ΜM ΝN ΞX ΟO ΠP ΡR ΣS ΤT ΥY ΦF ΧH ΨP ΩO
    АA БB ВV ГG ДD ЕE ЖZ ЗZ ИI ЙJ КK ЛL МM НN ОO ПP РR СS ТT УU ФF ХH ЦC ЧC
    ШS ЩS ЪA ЫY Ь' ЭE ЮU ЯA ЂD ЄE ЅZ ІI ЈJ ЉL ЊN ЋC ЏD ҐГ
"""

# The stages of fallback.c, in the order in which they are tried
SWAPS = {
    "TEXT_NEAR_SMALL": """
        кk ёе ѐе ѝи пπ κk νv υu χx
        Зз Жж Ии Лл Дд Пп Гг Цц Чч Шш Щщ Фф Ээ Єє Юю Яя Љљ Њњ Џџ
    """,
    "TEXT_NEAR_CAPITAL": "ЁЕ ЀЕ ЍИ Θθ",
    "TEXT_LOOKALIKE": "ΪΙ ΫΥ З3 УY Ьb Ч4 Б6 ҐГ ЙИ ЇІ ЩШ Ъb Пπ",
}

# The last row is kana and signs that have no half-width form of their own.
FOLDS = """
    ‘' ’' ‚' ‛' ′' ʼ' “" ”" „" ‟" ″" ‹< ›>
    ‐- ‑- ‒- –- —- ―- −-
    ￠¢ ￡£ ￢¬ ￣¯ ￤¦ ￥¥
    ヮﾜ ヰｲ ヱｴ ヵｶ ヶｹ ゛ﾞ ゜ﾟ 『｢ 』｣ 〜~
"""
SPACES = "\u00a0\u202f\u205f\u3000" + span(0x2000, 0x200A)


def pairs(text: str) -> dict[str, str]:
    return {word[0]: word[1] for word in text.split()}


def decomposition(char: str) -> str:
    """One step of canonical decomposition, or nothing."""
    words = unicodedata.decomposition(char)
    if words.startswith("<"):
        return ""
    return "".join(chr(int(word, 16)) for word in words.split())


def compatible(char: str) -> str:
    """One step of compatibility decomposition, which keeps the ² of ㎡."""
    tag, *words = unicodedata.decomposition(char).split() or [""]
    if not tag.startswith("<"):
        return ""
    return "".join(chr(int(word, 16)) for word in words)


def arms(line: str) -> frozenset[str]:
    """The sides that a box line reaches; half a line counts as a whole."""
    name = unicodedata.name(line).replace("HORIZONTAL", "LEFT RIGHT")
    words = name.replace("VERTICAL", "UP DOWN").split()
    sides = frozenset(words) & {"LEFT", "RIGHT", "UP", "DOWN"}
    for straight in ({"LEFT", "RIGHT"}, {"UP", "DOWN"}):
        if sides <= straight:
            return frozenset(straight)
    return sides


def light_lines() -> dict[str, str]:
    light = {arms(line): line for line in "─│┌┐└┘├┤┬┴┼"}
    return {line: light[arms(line)] for line in BOX_LINES
            if line not in light.values()}


def read_charts() -> dict[str, dict[int, str]]:
    charts = {}
    source = CHARTS.read_text(encoding="utf-8")
    for name, body in re.findall(r"_chart_(\w+)\[[^{]*{([^}]*)}", source):
        chart = {ord(char): char for char in IN_EVERY_ROM}
        for first, row in re.findall(r"\[(\w+)\] =([^[]*)", body):
            for code, word in enumerate(re.findall(r"\w+", row),
                                        int(first, 0)):
                if int(word, 0):
                    chart[code] = chr(int(word, 0))
        charts[name] = chart
    return charts


def rom_codes(
    font: art.Font, chart: dict[int, str], lookalikes: str
) -> dict[int, int]:
    codes: dict[str, int] = {}
    for code, char in sorted(chart.items()):
        codes.setdefault(char, code)
    for char, other in pairs(lookalikes).items():
        codes[char] = codes[other]
    for char, code in list(codes.items()):
        for double in font.sharing(font.doubles.get(char, char)):
            codes.setdefault(double, code)
    return {ord(c): code for c, code in codes.items() if c not in IN_EVERY_ROM}


def stand_ins(font: art.Font) -> dict[int, int]:
    plainer = font.doubles | light_lines() | {
        char: parts[0] for char in LETTERS if (parts := decomposition(char))
    } | {
        char: pairs(FOLDS).get(plain, plain) for char in COMPATIBLE
        if len(plain := compatible(char)) == 1
    } | pairs(LATIN + LATIN.lower() + STAND_INS)
    # The driver follows these chains without counting its steps.
    for char in plainer:
        chain = char
        while chain[-1] in plainer:
            chain += plainer[chain[-1]]
            if chain[-1] in chain[:-1]:
                raise ValueError(f"stand-ins go round in a circle: {chain}")
    return {ord(char): ord(other) for char, other in plainer.items()}


def capitals(font: art.Font) -> dict[int, int]:
    table = {}
    for char in font.drawings.keys() | font.doubles.keys():
        if "Ά" <= char <= "ӿ" and char.isalpha():
            parts = unicodedata.normalize("NFD", char)
            if char <= "ώ":
                parts = parts.replace("\N{COMBINING ACUTE ACCENT}", "")
            capital = unicodedata.normalize("NFC", parts.upper())
            if capital != char:
                table[ord(char)] = ord(capital)
    return table


def compositions() -> dict[int, int]:
    table = {}
    for char in LETTERS:
        parts = decomposition(char)
        if len(parts) == 2 and unicodedata.normalize("NFC", parts) == char:
            table[ord(parts[0]) << 16 | ord(parts[1])] = ord(char)
    return table


def named_letter(char: str) -> str:
    return unicodedata.name(char)[-1]


def plain_bracket(char: str) -> str:
    name = unicodedata.name(char)
    shape = next(pair for words, pair in BRACKETS.items() if words in name)
    return shape["RIGHT" in name]


def runs() -> list[list[int]]:
    """The first character of each, its length, and the first plain form."""
    plain = {char: unicodedata.normalize("NFKC", char) for char in STYLED}
    plain |= {char: named_letter(char) for char in NAMED}
    table = [[0, 0, 0]]
    for char, form in sorted(plain.items()):
        first, count, start = table[-1]
        if (ord(char), ord(form)) == (first + count, start + count):
            table[-1][1] += 1
        elif form != char:
            table.append([ord(char), 1, ord(form)])
    return table[1:]


def folds(font: art.Font) -> dict[str, str]:
    plain = pairs(FOLDS) | dict.fromkeys(SPACES, " ")
    plain |= {char: named_letter(char) for char in SMALL_CAPITALS}
    plain |= {char: plain_bracket(char) for char in WIDE_BRACKETS}
    for char in COMPATIBLE:
        cells = compatible(char).replace("∕", "/")
        if 1 < len(cells) <= FOLD_MAX and char not in font.drawings:
            plain[char] = cells
    for wide in span(0xFF01, 0xFF5E):
        plain[wide] = unicodedata.normalize("NFKC", wide)
    for narrow in span(0xFF61, 0xFF9F):
        plain[unicodedata.normalize("NFKC", narrow)] = narrow
    for kana in span(0x30A1, 0x30FA):
        if parts := decomposition(kana):
            plain[kana] = plain[parts[0]] + plain[parts[1]]
    for kana in span(0x3041, 0x3096):
        plain[kana] = plain[chr(ord(kana) + HIRAGANA_TO_KATAKANA)]
    # The driver has room for one cell for each byte of a message.
    for char, cells in plain.items():
        if len(cells) > len(char.encode()):
            raise ValueError(f"{char} has fewer bytes than {cells} has cells")
    return plain


def c_folds(table: dict[str, str]) -> Iterator[str]:
    yield "const struct text_folding winstar_text_folds[] = {"
    for char, cells in sorted(table.items()):
        codes = ", ".join(f"0x{ord(cell):04x}" for cell in cells)
        yield f"\t{{ 0x{ord(char):04x}, {{ {codes} }} }},"
    yield "};"
    yield ""
    yield ("const size_t winstar_text_fold_count = "
           "ARRAY_SIZE(winstar_text_folds);")
    yield ""


def c_runs() -> Iterator[str]:
    yield "const struct text_run winstar_text_runs[] = {"
    items = ["{ 0x%x, %d, 0x%04x }," % tuple(run) for run in runs()]
    for i in range(0, len(items), 3):
        yield "\t" + " ".join(items[i:i + 3])
    yield "};"
    yield ""
    yield ("const size_t winstar_text_run_count = "
           "ARRAY_SIZE(winstar_text_runs);")
    yield ""


def c_swaps() -> Iterator[str]:
    yield "const struct text_swap winstar_text_swaps[] = {"
    for stage, words in SWAPS.items():
        for char, shape in pairs(words).items():
            yield f"\t{{ 0x{ord(char):04x}, 0x{ord(shape):04x}, {stage} }},"
    yield "};"
    yield ""
    yield ("const size_t winstar_text_swap_count = "
           "ARRAY_SIZE(winstar_text_swaps);")
    yield ""


def c_pairs(name: str, table: dict[int, int]) -> Iterator[str]:
    items = [f"{{ 0x{k:04x}, 0x{v:04x} }}," for k, v in sorted(table.items())]
    yield f"static const struct text_pair {name}[] = {{"
    for i in range(0, len(items), 3):
        yield "\t" + " ".join(items[i:i + 3])
    yield "};"
    yield ""


def c_source(font: art.Font) -> Iterator[str]:
    yield "// SPDX-License-Identifier: GPL-2.0-only"
    yield "/* Generated by tools/fonts/mktables.py; do not edit. */"
    yield ""
    yield "#include <linux/kernel.h>"
    yield ""
    yield '#include "tables.h"'
    yield ""

    glyphs: dict[int, int] = {}
    yield "const u8 winstar_text_drawings[][TEXT_GLYPH_ROWS] = {"
    for index, char in enumerate(sorted(font.drawings)):
        rows = ", ".join(f"0x{row:02x}" for row in font.drawings[char])
        yield f"\t{{ {rows} }},\t/* U+{ord(char):04X} */"
        glyphs |= {ord(user): index for user in font.sharing(char)}
    yield "};"
    yield ""

    for name, table in (
        ("glyphs", glyphs),
        ("stand_ins", stand_ins(font)),
        ("capitals", capitals(font)),
        ("compositions", compositions()),
    ):
        yield from c_pairs(name, table)
        yield f"const struct text_map winstar_text_{name} = {{"
        yield f"\t{name}, ARRAY_SIZE({name})"
        yield "};"
        yield ""

    yield from c_folds(folds(font))
    yield from c_runs()
    yield from c_swaps()

    charts = read_charts()
    for name, chart in charts.items():
        codes = rom_codes(font, chart, LOOKALIKES.get(name, ""))
        yield from c_pairs(f"codes_{name}", codes)
    yield "const struct text_rom winstar_text_roms[] = {"
    for name, same in ({name: name for name in charts} | SAME_CHARTS).items():
        by_char = f"{{ codes_{same}, ARRAY_SIZE(codes_{same}) }}"
        yield f'\t{{ "{name}", winstar_text_chart_{same}, {by_char} }},'
    yield "};"


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    try:
        font = art.parse(ART)
        if (font.width, font.height) != (5, 8):
            raise ValueError(f"{ART}: the size must be 5x8")
        print("\n".join(c_source(font)))
    except (OSError, ValueError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
