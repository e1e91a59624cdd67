# SPDX-License-Identifier: GPL-2.0-only
"""Fallback on real sentences. With -s, this prints the manual's figures."""

import functools
from collections import Counter

import pytest

from lab import fallback, sentences
from lab.fallback import Level
from lab.roms import ROMS

LANGUAGES = pytest.mark.parametrize("language", sentences.LANGUAGES)
messages = functools.cache(sentences.messages)


def measure(title, screens, *display):
    tally = sentences.tally(screens, *display)
    print(f"\n{title:26}{len(screens):5}", *(
        f"{level.name.lower()} {tally[level] / len(screens):.1%}"
        for level in Level), end="")
    assert not tally[Level.MIXED]
    return 1 - tally[Level.LATIN] / len(screens)


@LANGUAGES
def test_two_rows_read_in_their_own_alphabet(language):
    screens = sentences.screens(messages(language))
    full = [lines for lines in screens if len("".join(lines)) >= 28]
    assert len(full) > 200
    assert measure(f"{language}, 16x2", screens) >= 0.95
    assert measure(f"{language}, 16x2, full", full) >= 0.95


@LANGUAGES
def test_no_word_mixes_alphabets_on_any_rom(language):
    screens = sentences.screens(messages(language), 20, 4)
    for rom in ROMS:
        measure(f"{language}, 20x4, {rom}", screens, rom, 20, 4)


def changes(label, title, announced):
    """Scroll three times; yield the pass whenever a letter changes shape."""
    display, ring = fallback.Renderer(), title + "    "
    before = {}
    if announced:
        display.set_ticker(1, ring)
    for step in range(3 * len(ring)):
        places = [(step + x) % len(ring) for x in range(16)]
        lines = [f"{label:11}{step // 60:02}:{step % 60:02}",
                 "".join(ring[place] for place in places)]
        top, bottom = glass = display.show(lines)
        assert fallback.classify(lines, glass) != Level.MIXED
        now = {key: glyph for key, char, glyph in zip(
            [*range(-16, 0), *places], "".join(lines), top + bottom)
            if char.isalpha()}
        if any(now[key] != before[key] for key in now.keys() & before.keys()):
            yield step // len(ring) + 1
        before = now


@LANGUAGES
@pytest.mark.parametrize("announced", [False, True])
def test_a_scrolling_title_settles(language, announced):
    labels = [text for text in messages(language) if 6 <= len(text) <= 10]
    titles = [text for text in messages(language) if 24 <= len(text) <= 60]
    passes = Counter(max(changes(label, title, announced), default=0)
                     for label, title in
                     zip(labels[::len(labels) // 200],
                         titles[::len(titles) // 200]))
    print(f"\n{language}: titles by the pass of their last change",
          sorted(passes.items()), end="")
    assert passes.total() >= 200 and max(passes) <= (not announced)
