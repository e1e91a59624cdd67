# SPDX-License-Identifier: GPL-2.0-only
"""The LCDproc plug-in as it is installed."""

import os
import re

import pytest

from lab import debian, installed, product
from lab.host import ROOT, run
from lab.kernels import ARM64

CONFIGURATION = ("[server]\nDriver=winstar\n[winstar]\nDisplay=hall\n"
                 "Charset=cp1251\nBrightness=500\nOffBrightness=50\n")


@pytest.fixture
def symbols(tmp_path):
    """Not of the staged one, to which the sanitizers add their own."""
    debian.install(ARM64.packages)
    plugin = tmp_path / "winstar.so"
    plugin.write_bytes(installed.built(ARM64, plugin.name))
    return lambda which: set(re.findall(r" [A-Za-z] (\w+)",
                                        run(["nm", "-D", which, plugin])))


def test_it_cannot_end_lcdd(symbols):
    imported = symbols("--undefined-only")
    assert "report" in imported
    assert not imported & {"exit", "_exit", "abort", "err", "errx"}


def test_it_shares_no_other_name_with_lcdd(symbols):
    assert {name for name in symbols("--defined-only")
            if not name.startswith("winstar_")} == {
        "api_version", "stay_in_foreground", "supports_multiple",
        "symbol_prefix"}


def test_a_static_command_still_comes_with_it(tmp_path):
    run(["make", "plugin", f"BUILD={tmp_path}", "CFLAGS=-O0",
         "LDFLAGS=-static"], ROOT)
    assert "winstar_init" in run(["nm", "-D", tmp_path / "winstar.so"])


def test_an_upgrade_of_lcdproc_keeps_the_driver(tmp_path):
    """Its postinst has cme rewrite the file, without what it does not know."""
    debian.install(["cme", "libconfig-model-lcdproc-perl"])
    os.mkdir(tmp_path / "etc")
    file = tmp_path / "etc/LCDd.conf"
    for models, kept in (tmp_path, False), (product.staged(), True):
        file.write_text(CONFIGURATION)
        run(["env", f"PERL5LIB={models}/usr/share/perl5", "cme", "fix",
             "lcdproc", "-create", "-try-app-as-model", "-force", "-save",
             "-root-dir", tmp_path])
        lines = file.read_text().replace(" ", "").splitlines()
        assert (set(CONFIGURATION.split()) <= set(lines)) == kept
