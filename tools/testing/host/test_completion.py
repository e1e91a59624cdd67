# SPDX-License-Identifier: GPL-2.0-only
"""Bash completion offers what the command takes."""

import re
import subprocess

import pytest

from lab import debian, product

# As readline calls it, with words broken at "="
COMPLETE = r"""
source /usr/share/bash-completion/bash_completion
source "$1/usr/share/bash-completion/completions/winstar-lcd"
COMP_LINE="$1/usr/bin/winstar-lcd --root $1 $2" COMP_POINT=${#COMP_LINE}
read -ra COMP_WORDS <<<"${COMP_LINE//=/ = }"
[[ $COMP_LINE != *' ' ]] || COMP_WORDS+=('')
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
compopt() { :; }
_winstar_lcd
printf '%s\n' "${COMPREPLY[@]}"
"""


@pytest.fixture
def root(tmp_path):
    debian.install(["bash-completion"])
    root = product.Root(tmp_path)
    for lcd, label, own in (("lcd0", "hall", "rom"),
                            ("lcd1", "$(>obeyed)", "contrast")):
        for name, value in {"columns": 16, "rows": 2, "max_fps": 25, own: 0,
                            "rom_choices": "a00 a02 0b",
                            "device/of_node/label": label}.items():
            root.write(f"sys/class/winstar/{lcd}/{name}", f"{value}\n")
    return root


def offered(root, line):
    done = subprocess.run(["bash", "-c", COMPLETE, "bash", root.path, line],
                          env=root.environment, cwd=root.path, text=True,
                          capture_output=True, check=True)
    assert not done.stderr
    return sorted(done.stdout.split())


@pytest.mark.parametrize("line, words", [
    ("s", "set show status"),
    ("enable wg", "wg12232d wg12864a"),
    ("enable -k wg12864a pin_c", "pin_cs1= pin_cs2= pin_cs3="),
    ("enable wh1602a rom=a", "a00 a02"),
    ("enable wh1602a pin_rs=", ""),
    ("enable wh1602a 8", "8bit="),
    ("enable wh1602a 8bit=", "off on"),
    ("disable wh1602a ", "instance="),
    ("disable wh1602a instance=", ""),
    ("show -- --", ""),
    ("set -sd 'hall' ", "max_fps= rom="),
    ("show --align ", "center left right"),
    ("show --align=c", "center"),
    ("show --row 1 ", ""),
    ("-d h", "hall"),
    ("status --display ", r"\$\(\>obeyed\) hall"),
    ("set ", "contrast= max_fps= rom="),
    ("set -d hall ", "max_fps= rom="),
    ("set --display=hall ", "max_fps= rom="),
    ("set rom=a", "a00 a02"),
    ("set max_fps=", ""),
    ("print -e cp1252", "cp1252"),
    ("image pic", "picture.pbm picture.png"),
    ("print pic", "picture.pbm picture.png picture.txt"),
])
def test_words(root, line, words):
    for suffix in ("png", "pbm", "txt"):
        root.write(f"picture.{suffix}", "")
    assert offered(root, line) == words.split()
    assert not (root.path / "obeyed").exists()


def test_help_and_completion_tell_of_one_verb(root):
    verbs = offered(root, "")
    helps = {verb: root.run(verb, "--help") for verb in verbs}
    options = {verb: re.findall(r"^ .{5}(--[a-z-]+)", helps[verb], re.M)
               for verb in verbs}
    assert len(verbs) > 10 and "--bar" in options["show"]
    for verb in verbs:
        assert helps[verb].startswith(f"Usage: winstar-lcd {verb}")
        assert max(map(len, helps[verb].split("Modules")[0].split("\n"))) <= 80
        assert offered(root, f"{verb} --") == sorted(options[verb])
    for option in set(options["show"]) - set(options["set"]):
        assert f"set does not take {option}" in root.run("set", option, "1",
                                                         status=2)
