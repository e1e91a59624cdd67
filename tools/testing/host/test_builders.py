# SPDX-License-Identifier: GPL-2.0-only
"""The Buildroot package and the Yocto recipes agree with the source.

Neither builder is run, so this only finds what a change here would break.
"""

import hashlib
import re

import pytest

from lab import debian
from lab.host import ROOT, run

PACKAGING = ROOT / "tools/packaging"
RECIPES = PACKAGING / "meta-winstar-lcd/recipes-kernel/winstar-lcd"
BUILDROOT = (PACKAGING / "buildroot/package/winstar-lcd/winstar-lcd.mk"
             ).read_text()
YOCTO = "".join((RECIPES / name).read_text()
                for name in ("winstar-lcd.inc", "winstar-lcd.bb"))
COPIED = {
    "buildroot": re.search(r"--include=/,(.*)\)", BUILDROOT)[1].split(),
    "yocto": re.findall(r"file://(\S+);subdir", YOCTO)}


def test_both_offer_every_library():
    libraries = re.findall(r"^pkg-(\S+) :=",
                           (PACKAGING / "install.mk").read_text(), re.M)
    assert "libpng" in libraries
    for name in libraries:
        symbol = name.upper().replace("-", "_")
        assert f"$(if $(BR2_PACKAGE_{symbol}),{name})" in BUILDROOT
        assert f'PACKAGECONFIG[{name}] = "{name},,' in YOCTO


def test_the_licence_has_the_sum_that_yocto_checks():
    licence = hashlib.md5((ROOT / "COPYING").read_bytes())
    assert f"file://COPYING;md5={licence.hexdigest()}" in YOCTO


@pytest.mark.parametrize("builder", COPIED)
def test_what_a_builder_copies_is_enough(tmp_path, builder):
    debian.install(["device-tree-compiler", "cpp"])
    for name in COPIED[builder]:
        (tmp_path / name).symlink_to(ROOT / name)
    make = ["make", "PREFIX=/usr", "DESTDIR=root", "LIBRARIES="]
    assert re.search(r'-DVERSION=\\"\d', run(
        [*make, "--dry-run", "install-command", "overlays"], tmp_path))

    run([*make, "install-udev", "UDEVDIR=/lib/udev/rules.d"], tmp_path)
    rules = tmp_path / "root/lib/udev/rules.d/60-winstar-lcd.rules"
    assert 'RUN+="/usr/libexec/winstar-lcd/hotplug"' in rules.read_text()
    assert "@" not in rules.read_text()
