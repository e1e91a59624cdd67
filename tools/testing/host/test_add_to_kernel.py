# SPDX-License-Identifier: GPL-2.0-only
"""add-to-kernel changes a kernel's source whole, or not at all."""

import shutil
import subprocess

import pytest

from lab import kernels
from lab.host import ROOT, environment
from lab.standins import script

ROOM = "drivers/auxdisplay"
BINDINGS = "Documentation/devicetree/bindings/auxdisplay"


@pytest.fixture
def tree(tmp_path):
    """All of a real source that it looks at."""
    source, tree = kernels.source("6.12"), tmp_path / "my $linux *"
    for name in (ROOM, BINDINGS, "init"):
        shutil.copytree(source / name, tree / name)
    shutil.copy(source / "Makefile", tree)
    return tree


def add(tree, status=0, **variables):
    done = subprocess.run([ROOT / "tools/packaging/add-to-kernel", tree],
                          env=environment() | variables, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == status, done.stdout
    return done.stdout


def contents(tree):
    return {str(path.relative_to(tree)): path.is_file() and path.read_bytes()
            for path in tree.rglob("*")}


def test_it_adds_and_then_updates(tree):
    before = contents(tree)
    add(tree)
    after = contents(tree)
    assert {name for name in before if before[name] != after[name]} == {
        f"{ROOM}/Kconfig", f"{ROOM}/Makefile"}
    for ours, theirs in [("drivers/core", f"{ROOM}/winstar/core"),
                         (BINDINGS, BINDINGS)]:
        assert {name: text for name, text in contents(ROOT / ours).items()
                if name.endswith((".c", ".h", ".yaml"))
                }.items() <= contents(tree / theirs).items()

    built = tree / ROOM / "winstar/ks0108.o"
    built.touch()
    assert "up to date" in add(tree) and built.exists()

    for stale in ("winstar/gone.c", "winstar/st7032.c",
                  f"../../{BINDINGS}/epson,sed1520.yaml"):
        (tree / ROOM / stale).write_text("old")
        assert "up to date" not in add(tree)
        assert contents(tree) == after


@pytest.mark.parametrize("name, text, words", [
    ("init/main.c", None, "not the top of a kernel's source"),
    (f"{ROOM}/Kconfig", None, "not the top of a kernel's source"),
    ("Makefile", "VERSION = 5\nPATCHLEVEL = 15\n", "is Linux 5.15"),
    (f"{ROOM}/winstar", "", "is not ours"),
    (f"{BINDINGS}/sitronix,st7032.yaml", "theirs", "is not ours")])
def test_what_it_refuses(tree, name, text, words):
    (tree / name).unlink(missing_ok=True)
    if text is not None:
        (tree / name).write_text(text)
    before = contents(tree)
    assert words in add(tree, 1) and contents(tree) == before


def test_what_is_no_directory(tree):
    assert "is not a directory" in add(tree / "Makefile", 1)
    assert "Usage" in add("", 2)


@pytest.mark.parametrize("updating", [False, True])
@pytest.mark.parametrize("program, fault, calls", [
    ("mv", "exit 1", (1, 2, 3, 4)), ("install", "exit 1", (1, 30)),
    ("cp", "kill $PPID", (1,))])
def test_a_failure_leaves_it_as_it_was(tree, tmp_path, updating, program,
                                       fault, calls):
    if updating:
        add(tree)
        for name in ("winstar/st7032.c", "Makefile"):
            (tree / ROOM / name).write_text("old")
    before, count = contents(tree), tmp_path / "calls"
    for call in calls:
        count.write_text("")
        script(tmp_path / "bin" / program,
               f"echo >>{count}; [ $(wc -l <{count}) != {call} ] || {fault}\n"
               f'exec /usr/bin/{program} "$@"')
        add(tree, 1, PATH=f"{tmp_path}/bin:/usr/bin")
        assert contents(tree) == before
