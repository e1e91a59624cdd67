# SPDX-License-Identifier: GPL-2.0-only
"""The Makefile's variables, as an image's builder sets them."""

import re
import subprocess

import pytest

from lab import debian, installed, sysroot
from lab.host import ROOT, environment, run
from lab.kernels import ARM64


def make(*words):
    return subprocess.run(["make", "-s", *words], cwd=ROOT, text=True,
                          env=environment(), capture_output=True)


@pytest.mark.parametrize("words, message", [
    (["libraries", "PKG_CONFIG=false"], "sudo apt install pkgconf libpng-dev"),
    (["libraries", "LIBRARIES=png"], "takes any of: libpng"),
    (["libraries", "LIBRARIES=pango", "LDFLAGS=-static"], "cannot load pango"),
    (["modules", "KERNEL_SRC=/nowhere"], "no kernel headers in /nowhere"),
    (["modules", "CROSS_COMPILE=x-"], "needs KDIR or KERNEL_SRC")])
def test_a_refusal(words, message):
    done = make(*words)
    assert done.returncode and message in done.stderr


@pytest.mark.parametrize("word", ["LIBRARIES=", "LDFLAGS=-static"])
def test_with_no_libraries_it_needs_no_pkg_config(word):
    done = make("-nB", "install-command", "PKG_CONFIG=absent", "CC=our-cc",
                "CROSS_COMPILE=x-", word)
    assert "\nour-cc " in done.stdout
    assert not re.search(r"\(absent|extras.so|codecs", done.stdout)


def test_a_cross_build_holds_no_path_of_ours(tmp_path):
    debian.install(ARM64.packages)
    run(["make", "plugin", f"BUILD={tmp_path}", "CFLAGS=-O0 -g",
         *sysroot.toolchain(ARM64)], ROOT)
    assert bytes(ROOT) not in (tmp_path / "winstar.so").read_bytes()


def test_the_command_itself_links_neither_libpng_nor_glib(tmp_path):
    debian.install(ARM64.packages)
    for name, libraries in {"winstar-lcd": set(), "codecs.so": {"png"},
                            "extras.so": {"glib"}}.items():
        (tmp_path / name).write_bytes(installed.built(ARM64, name))
        assert libraries == set(re.findall(
            r"\[lib(png|glib)", run(["readelf", "-d", tmp_path / name])))
