# SPDX-License-Identifier: GPL-2.0-only
"""The character ROMs, as model-labelled readings of the datasheets' charts.

The driver has a copy of its own, so that a slip in either one shows.
"""

# A cell that is blank, doubtful or a second form of a letter.
_GAP = "□"


def _chart(*runs: tuple[int, str]) -> dict[int, str]:
    """ASCII up to "z", overlaid with runs of (first code, characters)."""
    chart = {code: chr(code) for code in range(0x20, 0x7B)}
    for first, run in runs:
        chart |= {
            code: char for code, char in enumerate(run, first) if char != _GAP
        }
    return chart


_JAPANESE = (
    (0x5C, "¥"),
    (0x7B, "{|}→←"),
    (0xA0, "□｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"),
    (0xB0, "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"),
    (0xC0, "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"),
    (0xD0, "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"),
)

_CYRILLIC = (
    (0x7B, "□□□↲□"),
    (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭ"),
    (0xB0, "ЮЯбвгёжзийклмнпт"),
    (0xC0, "чшъыьэюя«»□□№¿ƒ£"),
    (0xD0, "□□□□□□□□□↑↓□□□□·"),
    (0xE0, "ДЦЩдфцщ´¨˜□□ĳ□□□"),
    (0xF0, "¼⅓½¾□□□□□□□□□§¶█"),
)

# Rows that 0B and 0D share, though not all at the same codes.
_ACCENTED = "ÇüéâäàåçêëèïîìÄÅ" "ÉæÆôöòûùÿÖÜñÑªº¿"
_SIGNS = "áíóú¢£¥₧ƒ¡ÃãÕõØø" "˙¨°`´½¼×÷≤≥«»≠√¯"
_GREEK_CAPITALS = "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"

ROMS: dict[str, dict[int, str]] = {
    "a00": _chart(
        *_JAPANESE,
        (0xE0, "αäβεμσρ□√□□ˣ¢Ⱡñö"),
        (0xF0, "□□θ∞ΩüΣπ□□千万円÷□█"),
    ),
    "a02": _chart(
        (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"),
        (0x7B, "{|}~⌂"),
        (0x80, "БДЖЗИЙЛПУЦЧШЩЪЫЭ"),
        (0x90, "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"),
        (0xA0, "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"),
        (0xB0, "°±²³₧μ¶·ω¹º»¼½¾¿"),
        (0xC0, "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"),
        (0xD0, "ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"),
        (0xE0, "àáâãäåæçèéêëìíîï"),
        (0xF0, "ðñòóôõö÷øùúûüýþÿ"),
    ),
    "0b": _chart(
        (0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫□∼²³"),
        (0x7B, "{|}~⌂"),
        (0x80, _ACCENTED),
        (0xA0, _SIGNS),
        (0xC0, "⌠⌡∞◸↲↑↓→←┌┐└┘·®©"),
        (0xD0, _GREEK_CAPITALS),
        (0xE0, "βγδεζηθικλμνξπρσ"),
        (0xF0, "τυχψω▼▶◀□↤□⇥□□□□"),
    ),
    "0d": _chart(
        *_JAPANESE,
        (0x10, _GREEK_CAPITALS),
        (0x80, _ACCENTED),
        (0xE0, _SIGNS),
    ),
    "cyrillic": _chart(*_CYRILLIC, (0x5C, "¥"), (0xEA, "éç")),
}

# The WS0010's, by FT1 and FT0. Table 0's Hebrew and Arabic are left out.
FONT_TABLES = ["japanese", "western1", "russian", "western2"]
ROMS |= {
    "japanese": ROMS["a00"],
    "western1": _chart(
        (0x5C, "¥"),
        (0x7B, "{|}→←"),
        (0x80, "ÛÙÚÜûùúÔÒÓºôòóö¿"),
        (0x90, "ÊÈÉËêèéëÅÄåâàáä□"),
        (0xA0, "ªîìíï¡Ññ□□³□□□□Æ"),
        (0xB0, "§±ĳ↑↓↲ƒ£□□□□¶½⅓¼"),
        (0xC0, "□ĿÐßç□¤□µ□ÿÃ¢ãÕõ"),
        (0xD0, "˙¨°□´~÷«»ŀ\\×®©□≡"),
        (0xE0, "α"),
        (0xF0, "□□θ∞Ω□Σ□□□□□□□□█"),
    ),
    "russian": _chart(
        *_CYRILLIC,
        (0x10, "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"),
        (0x5C, "¢"),
        (0x80, "ÐÑÒÓÔÕÖ×□ÙÚÛÜÝÞß"),
        (0x90, "àáâãäåæçèéêëìíîï"),
    ),
    "western2": ROMS["0b"],
}
