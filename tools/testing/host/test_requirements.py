# SPDX-License-Identifier: GPL-2.0-only
"""A system that cannot work is told so at once, and what to do."""

import re
import subprocess

import pytest

from lab import release
from lab.host import ROOT, TESTING, Failure, environment
from lab.standins import pose_as


def attempt(*command, **variables):
    done = subprocess.run(command, cwd=ROOT, env=environment() | variables,
                          capture_output=True, text=True, timeout=120)
    assert bool(done.returncode) == bool(done.stderr)
    return done.stderr


@pytest.mark.parametrize("kernel, machine, bits, words", [
    ("5.10.168-ti-r83", "armv7l", 32, "needs Linux 6.1 .* 5.10.168-ti-r83"),
    ("4.19.94-ti-r42", "armv7l", 32, "needs Linux 6.1"),
    ("6.0.19+", "aarch64", 64, "needs Linux 6.1"),
    ("6.12.47+rpt-rpi-v8", "aarch64", 32, "32-bit system.*arm_64bit=0"),
    ("6.1.21-v8+", "armv8l", 32, "32-bit system.*64-bit Raspberry Pi OS"),
    ("6.1.0-rpi7-rpi-v7l", "armv7l", 32, "^$"),
    ("6.1-rc1", "armv6l", 32, "^$"),
    ("6.18.39+rpt-rpi-2712", "aarch64", 64, "^$"),
    ("10.0.1", "aarch64", 64, "^$")])
def test_the_board_s_kernel(tmp_path, kernel, machine, bits, words):
    pose_as(tmp_path, kernel, machine, bits)
    path = f"{tmp_path}:{environment()['PATH']}"
    said = attempt("tools/packaging/check-kernel", PATH=path)
    assert re.search(words, said, re.S)
    if said:
        made = attempt("make", "headers", PATH=path)
        assert said in made and "linux-headers" not in made


@pytest.mark.parametrize("version, name, works", [
    ("12.11", "Debian GNU/Linux 12 (bookworm)", True),
    ("13.1", "Debian GNU/Linux 13 (trixie)", True),
    ("11.9", "Debian GNU/Linux 11 (bullseye)", False),
    ("trixie/sid", "Ubuntu 24.04.3 LTS", False),
    (None, "Fedora Linux 42", False)])
def test_the_simulator_s_host(tmp_path, version, name, works):
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/os-release").write_text(f'PRETTY_NAME="{name}"\n')
    if version:
        (tmp_path / "etc/debian_version").write_text(version + "\n")
    said = attempt(TESTING / "check-host", tmp_path)
    assert said.partition("\n")[0] == ("" if works else (
        f"The simulator needs Debian 12 or 13, and this is {name}."))


@pytest.mark.parametrize("name, version, extra, words", [
    ("headers", "6.12", "Kconfig", "not the top of a kernel's source"),
    ("old", "5.10", "init/main.c", "Linux 5.10, and the drivers need 6.1"),
    ("my linux", "6.12", "init/main.c", "no space or colon"),
    ("used", "6.12", "init/main.c .config", "Use a clean copy"),
    ("clean", "7.0", "init/main.c", "BOARD is one of raspberrypi, ")])
def test_a_kernel_source_of_one_s_own(tmp_path, name, version, extra, words):
    tree = tmp_path / name
    (tree / "init").mkdir(parents=True)
    (tree / "Makefile").write_text(
        "VERSION = {}\nPATCHLEVEL = {}\n".format(*version.split(".")))
    for file in extra.split():
        (tree / file).touch()
    assert words in attempt("make", "check", f"WINSTAR_LINUX={tree}",
                            "BOARD=none")


def test_a_clone_without_history_fails_the_release_s_tests(tmp_path,
                                                           monkeypatch):
    monkeypatch.setattr(release, "ROOT", tmp_path)
    with pytest.raises(Failure, match="git fetch --unshallow"):
        release.unpack(tmp_path / "release", "1.0.0")
