# SPDX-License-Identifier: GPL-2.0-only
"""The folders of the command, the plug-in and the library depend one way."""

import re

from lab.host import ROOT, run

TOOLS = ROOT / "tools"
# From the top. Folders of one layer do not know each other.
COMMAND = [["winstar-lcd"], ["winstar-lcd/verbs"], ["winstar-lcd/checks"],
           ["winstar-lcd/boot"], ["winstar-lcd/settings"],
           ["winstar-lcd/layout", "winstar-lcd/image", "winstar-lcd/codecs",
            "winstar-lcd/extras"],
           ["winstar-lcd/common"], ["lib"]]
MAY_INCLUDE = {"lcdproc": {"lcdproc", "lib"}} | {
    folder: {folder}.union(*COMMAND[depth + 1:])
    for depth, layer in enumerate(COMMAND) for folder in layer}

ENDS_OR_PRINTS = re.compile(
    r"_*([eE]xit|quick_exit|abort|assert_fail|raise|kill|v?(err|warn)x?|"
    r"error(_at_line)?|perror|v?[fd]?printf|f?puts|f?putc|putchar|fwrite|"
    r"v?syslog|stdout|stderr)(_chk|_unlocked)?")


def test_includes_point_down():
    upward = []
    for top in "winstar-lcd", "lcdproc", "lib":
        for file in (TOOLS / top).rglob("*.[ch]"):
            allowed = [TOOLS / folder for folder in
                       MAY_INCLUDE[str(file.parent.relative_to(TOOLS))]]
            for name in re.findall(r'#include "(.*)"', file.read_text()):
                target = (file.parent / name).resolve()
                charset = (file.with_suffix("") == TOOLS / "lib/charset"
                           and target.is_relative_to(ROOT / "drivers"))
                # Only a table of facts, which any part of the command may read
                table = (top == "winstar-lcd"
                         and target == TOOLS / "winstar-lcd/boot/modules.h")
                if target.parent not in allowed and not charset and not table:
                    upward.append(f"{file.relative_to(ROOT)}: {name}")
    assert not upward


def test_the_library_stands_alone_and_neither_exits_nor_prints(tmp_path):
    """Unoptimised and whole, so that no call is dropped on the way."""
    run(["gcc", "-std=gnu17", "-D_GNU_SOURCE", '-DFONTDIR=""', "-O0",
         "-shared", "-fPIC", "-Wl,--no-undefined", "-o", tmp_path / "lib.so",
         *TOOLS.glob("lib/*.c")])
    imported = re.findall(r" U (\w+)", run(["nm", "-D", tmp_path / "lib.so"]))
    assert "free" in imported
    assert not list(filter(ENDS_OR_PRINTS.fullmatch, imported))


def test_each_verb_has_the_file_of_its_name():
    verbs = re.findall(r"&(\w+)_verb",
                       (TOOLS / "winstar-lcd/main.c").read_text())
    assert verbs
    assert {file.stem: re.findall(r'^const struct verb (\w+)_verb = {\n'
                                  r'\t.name = "\1"', file.read_text(), re.M)
            for file in TOOLS.glob("winstar-lcd/verbs/*.c")} == {
        verb: [verb] for verb in verbs}
