# SPDX-License-Identifier: GPL-2.0-only
"""Real sentences, from the message catalogues of Debian's packages."""

import gettext
import random
import re
import textwrap
import unicodedata
import zlib
from collections import Counter

from . import debian, fallback
from .fallback import Level

PACKAGES = ["apt", "coreutils", "libglib2.0-data", "libgtk-3-common",
            "nautilus-data", "gnome-control-center-data", "gnome-shell-common",
            "evolution-common", "rhythmbox-data", "vlc-l10n", "gimp-data",
            "pidgin-data"]
LANGUAGES = dict(ru="Russian", uk="Ukrainian", bg="Bulgarian", sr="Serbian",
                 el="Greek")
# No Latin, markup or format: those would only make a screen easier.
PROSE = re.compile("[ΆΈ-ώЀ-ӿ0-9 .,:;!?'()«»…-]+")
# What the driver folds before it renders, and menus' marks for shortcuts
PLAIN = str.maketrans("’ʼ–—\xa0", "''-- ", "_&")


def messages(language: str) -> list[str]:
    found = set()
    tree = debian.Archive("arm64").unpack(PACKAGES)
    for path in tree.glob(f"usr/share/locale/{language}/LC_MESSAGES/*.mo"):
        with path.open("rb") as file:
            catalogue = vars(gettext.GNUTranslations(file))["_catalog"]
        for message in catalogue.values():
            text = unicodedata.normalize("NFC", message).translate(PLAIN)
            found.update(re.split("(?<=[.!?]) ", " ".join(text.split())))
    return sorted(text for text in found
                  if PROSE.fullmatch(text) and fallback.WORD.search(text))


def screens(texts: list[str], columns: int = 16, rows: int = 2,
            tuning: bool = False) -> list[list[str]]:
    """The texts that wrap to exactly `rows`. Half are kept for tuning."""
    wrapped = (textwrap.wrap(text, columns) for text in texts
               if len(text) < (columns + 1) * rows
               and zlib.crc32(text.encode()) % 2 == tuning)
    return [lines for lines in wrapped if len(lines) == rows]


def tally(chosen: list[list[str]], rom: str = "a00", columns: int = 16,
          rows: int = 2) -> Counter[Level]:
    """One display shows them all, as if someone were paging through them."""
    shuffled = random.Random(1).sample(chosen, len(chosen))
    display = fallback.Renderer(rom, columns, rows)
    return Counter(fallback.classify(lines, display.show(lines))
                   for lines in shuffled)
