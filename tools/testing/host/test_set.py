# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd set and restore, and the file of saved settings."""

import contextlib
import fcntl
import os
import platform
import pty
import random
import resource
import shutil
import subprocess

import pytest

from lab import product

CLASS = "sys/class/winstar"
SAVED = "etc/winstar-lcd.conf"
BEFORE = dict(edge_ns="1000", busy_us="62", rom="a00", max_fps="25")
AFTER = BEFORE | dict(edge_ns="2500", rom="cyrillic")
TEXT = "# The kitchen's\n[auxdisplay]\nedge_ns = 2500\nrom = cyrillic\n"


@pytest.fixture
def root(tmp_path):
    root = product.Root(tmp_path)
    for name, value in (BEFORE | {"columns": 16, "rows": 2,
                                  "rom_choices": "a00 a02 0b 0d cyrillic",
                                  "device/of_node/label": "auxdisplay"}
                        ).items():
        root.write(f"{CLASS}/lcd0/{name}", f"{value}\n")
    (root.path / "etc").mkdir(exist_ok=True)
    return root


def values(root):
    return {name: (root.path / CLASS / "lcd0" / name).read_text().strip()
            for name in BEFORE}


def test_list_read_and_change(root):
    assert [line.split()[0] for line in root.run("set").splitlines()] == [
        "auxdisplay", "edge_ns=1000", "busy_us=62", "rom=a00", "max_fps=25"]
    assert root.run("set", "edge_ns=2500", "ROM=Cyrillic") == ""
    assert values(root) == AFTER
    assert root.run("set", "rom", "busy_us") == "cyrillic\n62\n"
    assert not (root.path / SAVED).exists()


@pytest.mark.parametrize("word, message", [
    ("edge=5", "no setting 'edge'; it has: edge_ns busy_us rom max_fps"),
    ("contrast=5", "no setting 'contrast'; it has: edge_ns"),
    ("console=on", "no setting 'console'"),
    ("=5", "no setting ''"),
    ("edge_ns=", "it takes: 0 to 50000"),
    ("edge_ns=50001", "it takes: 0 to 50000"),
    ("edge_ns=2us", "cannot be '2us'"),
    ("edge_ns=-1", "0 to 50000"),
    ("edge_ns=" + "9" * 999, "0 to 50000"),
    ("rom=a01", "a00, a02, 0b, 0d, cyrillic"),
    ("rom=", "a00, a02"),
    ("max_fps=6", "given twice"),
], ids=lambda value: value[:12])
def test_a_bad_word_changes_nothing(root, word, message):
    assert message in root.run("set", "--save", "max_fps=5", word, status=2)
    assert values(root) == BEFORE and not (root.path / SAVED).exists()


def test_a_write_that_fails_undoes_the_others(root):
    rom = root.path / CLASS / "lcd0/rom"
    rom.unlink()
    rom.mkdir()
    assert "cannot write" in root.run("set", "-s", "edge_ns=5", "rom=0b",
                                      status=1)
    assert (rom.with_name("edge_ns").read_text() == "1000\n"
            and not (root.path / SAVED).exists())


def test_a_file_that_cannot_be_written_changes_nothing(root):
    file = root.write(SAVED, TEXT)
    done = subprocess.run(
        root.command("set", "--save", "edge_ns=5", "rom=0b"), text=True,
        env=root.environment, capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
    assert done.returncode == 1 and "File too large" in done.stderr
    assert values(root) == BEFORE and file.read_text() == TEXT
    assert list(file.parent.iterdir()) == [file]


def test_a_failure_at_the_last_brings_back_a_picture(root):
    root.write(f"{CLASS}/lcd1/node", "fb1\n")
    root.write("sys/class/graphics/fb1/virtual_size", "128,64\n")
    before = {"greeting_picture": b"\x55" * 1024, "max_fps": b"25\n"}
    files = {name: root.write(f"{CLASS}/lcd1/{name}", content)
             for name, content in before.items()}
    # The choice of the console cannot be kept there.
    root.write("run/winstar-lcd", "")
    assert "run/winstar-lcd/" in root.run(
        "set", "-sd", "fb1", "greeting=Hi", "max_fps=5", "console=off",
        status=1)
    assert {name: file.read_bytes() for name, file in files.items()} == before
    assert not list((root.path / "etc").iterdir())


def test_saving_keeps_what_the_owner_wrote(root):
    before = (b"# caf\xe9\r\nmax_fps=9\r\n[AuxDisplay] # kitchen\r\n"
              b"edge_ns=1\r\nnonsense\r\n\r\n# hall\r\n[other]\r\nrom=0b\r\n")
    file = root.write(SAVED, before)
    said = root.run("set", "--save", "edge_ns=2500", "busy_us")
    assert "line 5: expected NAME = VALUE" in said
    assert file.read_bytes() == before.replace(
        b"edge_ns=1\r\nnonsense",
        b"edge_ns = 2500\r\nnonsense\r\nbusy_us = 62")
    said = root.run("set")
    assert "(saved: 2500)" in said and "no display called 'other'" in said


def test_a_comment_outlives_its_value(root):
    file = root.write(SAVED,
                      '[auxdisplay]\nrom=a00 # mine\nbusy_us="9" ;why\n')
    root.run("set", "--save", "rom=0b", "busy_us=70")
    assert file.read_text().splitlines()[1:] == ["rom = 0b  # mine",
                                                 "busy_us = 70  # ;why"]


def test_console_on_is_for_one_display_however_it_was_spelt(root):
    root.write(f"{CLASS}/lcd1/node", "fb1\n")
    root.write("sys/class/graphics/fb1/virtual_size", "128,64\n")
    root.write("run/x", "")
    file = root.write(SAVED, "[other]\nconsole = Yes # why\n")
    root.run("set", "-d", "lcd1", "--save", "console=on")
    assert file.read_text() == ("[other]\nconsole = auto  # why\n\n"
                                "[lcd1]\nconsole = on\n")


def test_what_is_saved_is_restored(root):
    root.run("set", "--save", "edge_ns=2500")
    root.run("set", "--save", "rom=cyrillic")
    root.run("set", "edge_ns=1", "rom=0b")
    assert root.run("restore") == ""
    assert values(root) == AFTER


@pytest.mark.parametrize("saved", [
    TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    TEXT.replace("\n", "\r").encode(),
    TEXT.rstrip().encode("utf-16"),
    ("\ufeff" + TEXT).encode("utf-16-be"),
    TEXT.replace("'", "\u2019").encode("cp1252"),
    TEXT.replace(" ", "\u00a0").encode(),
    TEXT.upper().replace(" = ", "=").encode(),
    "edge_ns=7\nrom=\u201ccyrillic\u201d\ninvert=on\n\t[ auxdisplay ]\n"
    "edge_ns='2500' ; slow\n[other]\nedge_ns=9\nbusy_us=x\n".encode(),
    b"edge_ns = 2500 # slow\nrom = cyrillic \t\n\x1a",
], ids=range(9))
def test_the_file_as_people_save_it(root, saved):
    root.write(SAVED, saved)
    assert all("no display called 'other'" in line
               for line in root.run("restore").splitlines())
    assert values(root) == AFTER


@pytest.mark.parametrize("line, message", [
    ("busy_us = $(touch ran)", "busy_us cannot be '$(touch ran)'"),
    ("busy_us = 70; touch ran", "cannot be"),
    ("busy_us: 70", "expected NAME = VALUE"),
    ('busy_us = "70', "closing quote"),
    ('busy_us = "70" 80', "text follows"),
    ("../../uevent = add", "no setting"),
    ("[other\nbusy_us = 70", "expected a heading"),
])
def test_a_bad_line_is_named_and_spoils_no_other(root, line, message):
    root.write(SAVED, TEXT + line)
    said = root.run("restore", status=1)
    assert "line 5: " in said and message in said
    assert values(root) == AFTER


def test_a_text_in_a_code_page_is_not_guessed(root):
    greeting = root.write(f"{CLASS}/lcd0/greeting", "")
    for encoding, status, shown in (("cp1252", 1, platform.node() + "\n"),
                                    ("utf-16", 0, "Köln\n")):
        root.write(SAVED, "greeting = Köln".encode(encoding))
        assert root.run("restore", status=status).count("of UTF-8") == status
        assert greeting.read_text() == shown


def test_utf_16_without_a_mark_is_refused_and_kept(root):
    file = root.write(SAVED, TEXT.encode("utf-16-le"))
    assert "save it as UTF-8" in root.run("set", "-s", "rom=0b", status=1)
    assert file.read_text("utf-16-le") == TEXT and values(root) == BEFORE


def test_a_font_s_name_cannot_reach_a_shell(root):
    root.write(f"{CLASS}/lcd1/node", "fb1\n")
    root.write("sys/class/graphics/fb1/virtual_size", "128,64\n")
    root.write("run/x", "")
    root.write("a;touch ran.gz", "")
    assert "font cannot be" in root.run("set", "-d", "fb1",
                                        "font=/a;touch ran.gz", status=2)


def test_a_huge_file_is_refused(root):
    root.write(SAVED, "#" * 70000)
    assert "longer than 64 KiB" in root.run("set", "-s", "rom=0b", status=1)
    assert values(root) == BEFORE


def test_whatever_the_file_holds_saving_works_and_loses_no_line(root, rounds):
    pieces = [b"[", b"]", b"auxdisplay", b"[auxdisplay]\n", b"=", b'"', b"\\",
              b"#", b" ", b"\n", b"\n", b"\xc2", b"\xa0", b"\xe2\x80\x9c",
              b"rom", b"busy_us=", b"7", b"%s"]
    for seed in range(rounds(25, 1000)):
        dice = random.Random(seed)
        before = b"".join(dice.choices(pieces, k=dice.randrange(60)))
        file = root.write(SAVED, before)
        root.run("set", "--save", f"edge_ns={seed}")
        assert f"(saved: {seed})" in root.run("set"), before
        after = iter(file.read_bytes().splitlines())
        assert all(line in after for line in before.splitlines()), before


def add_display(root, lcd, name, model):
    """With no `lcd`, its device has yet to be probed."""
    bus, device = root.path / "sys/bus/platform", f"devices/{name}"
    root.write(f"{bus}/{device}/of_node/compatible", f"winstar,{model}\0")
    (bus / device / "subsystem").symlink_to(bus)
    if lcd:
        for file, value in (BEFORE | dict(columns=16, rows=2)).items():
            root.write(f"{CLASS}/{lcd}/{file}", f"{value}\n")
        shutil.rmtree(root.path / CLASS / lcd / "device", ignore_errors=True)
        (root.path / CLASS / lcd / "device").symlink_to(bus / device)


def test_a_model_s_name_will_do(root):
    add_display(root, "lcd0", "auxdisplay", "wh1602a")
    add_display(root, "lcd1", "wo1602g", "wo1602g")
    saved = root.write(SAVED, "[WH1602A]\nedge_ns = 2500\n")
    assert root.run("restore") == "" and values(root)["edge_ns"] == "2500"
    assert root.run("set", "-d", "WH1602A", "-s", "edge_ns=7", "rom=0b") == ""
    assert saved.read_text() == "[WH1602A]\nedge_ns = 7\nrom = 0b\n"
    assert "saved rom=0b" in root.run("enable", "wh1602a", "rom=a02")


@pytest.mark.parametrize("model, first, others", [
    ("wh1602a", "auxdisplay", [("lcd1", "auxdisplay2")]),
    ("wh1602a", "auxdisplay", [(None, "auxdisplay2")]),
    ("wo1602g", "wo1602g2", [])])
def test_but_not_if_it_may_mean_another(root, model, first, others):
    for lcd, name in [("lcd0", first), *others]:
        add_display(root, lcd, name, model)
    root.write(SAVED, f"[{model}]\nedge_ns = 2500\n")
    assert f"line 1: there may be another {model}" in root.run("restore")
    assert "may be another" in root.run("set", "-d", model, status=1)
    assert values(root) == BEFORE


def test_a_backpack_s_model_is_its_controller(root):
    root.write(SAVED, "[st7066u]\nrom = 0b\n")
    assert "saved rom=0b" in root.run("enable", "pcf8574-lcd", "rom=a02")


@pytest.mark.parametrize("verb, status", [("set", 0), ("restore", 0),
                                          ("doctor", 1)])
def test_a_heading_that_matches_nothing_is_named(root, verb, status):
    root.write(SAVED, "[kitchen]\nrom = 0b\n" + TEXT)
    assert root.run(verb, status=status).count("no display called") == 1
    assert "line 1: no display called 'kitchen'" in root.run(verb,
                                                             status=status)


@pytest.mark.parametrize("words", ["set -s rom=0b", "restore console",
                                   "enable wh1602a", "disable"])
def test_no_lock_that_anyone_may_take_holds_us_up(root, words):
    root.write("run/winstar-lcd/.console", "")
    root.write(SAVED, TEXT)
    before = set(root.path.iterdir())
    with contextlib.ExitStack() as files:
        for path in (root.path, *root.path.rglob("*")):
            fd = os.open(path, os.O_RDONLY)
            files.callback(os.close, fd)
            fcntl.flock(fd, fcntl.LOCK_SH)
        root.run(*words.split())
    assert set(root.path.iterdir()) == before


def test_a_greeting_cannot_command_root_s_terminal(root):
    greeting = "\x1b]0;a\a\x9b2JŁ"
    root.write(f"{CLASS}/lcd0/greeting", greeting + "\n")
    root.run("set", "--save", "greeting")
    assert root.run("set").count(r"\x1b]0;a\x07\x9b2JŁ") == 2
    ours, theirs = pty.openpty()
    subprocess.run(root.command("set", "greeting"), stdout=theirs, check=True,
                   env=root.environment)
    assert os.read(ours, 99).decode() == "\\x1b]0;a\\x07\\x9b2JŁ\r\n"
    os.close(ours)
    os.close(theirs)
    # A script gets it back as it is.
    assert root.run("set", "greeting") == greeting + "\n"

    root.write(f"{CLASS}/lcd0/greeting", b"a\x9b2J\xe2\x9b\n")
    assert r"a\x9b2J\xe2\x9b" in root.run("set")

    root.write(SAVED, "rom = \x1b[2J\n[\x1b[2J]\n[\x1bc]\n")
    for verb, status in ("set", 0), ("restore", 1), ("doctor", 1):
        said = root.run(verb, status=status)
        assert r"\x1bc" in said and "\x1b" not in said
