# SPDX-License-Identifier: GPL-2.0-only
"""DKMS builds what is installed against Debian's headers, in a scratch root.

Debian's kernels have no charlcd, so this is also the build without it.
"""

import re

import pytest

from lab import debian, headers, product
from lab.host import ROOT, environment, run
from lab.kernels import ARM32, ARM64, BUILD_PACKAGES

MODULES = {f"{name}.ko" for name in re.findall(
    r"^obj-.* (\S+)\.o$", (ROOT / "drivers/Kbuild").read_text(), re.M)
} - {"winstar-kunit.ko"}


@pytest.mark.parametrize("arch, old, new", [
    (ARM64, "linux-headers-arm64", "linux-headers-6.12-arm64"),
    (ARM32, "linux-headers-armmp", "linux-headers-6.12-armmp"),
], ids=["arm64", "armhf"])
def test_modules_follow_a_kernel_upgrade(tmp_path, arch, old, new):
    # The headers name their compiler.
    debian.install(["fakeroot", f"gcc-12-{arch.triplet}", *BUILD_PACKAGES,
                    *ARM32.packages, *arch.packages])
    # Only unpacked: installed, it would hook into this machine's kernels.
    program = debian.Archive(arch.debian).unpack(["dkms"]) / "usr/sbin/dkms"
    sources = product.staged() / "usr/src"
    name = "/".join(next(sources.iterdir()).name.rsplit("-", 1))
    (tmp_path / "dkms").mkdir()

    def add_kernel(metapackage):
        release, directory = headers.unpack(arch, metapackage)
        (tmp_path / "modules" / release).mkdir(parents=True)
        (tmp_path / "modules" / release / "build").symlink_to(directory)
        return release

    def on(release):
        return ["-k", release, "--kernelsourcedir",
                tmp_path / "modules" / release / "build"]

    def dkms(*words):
        # The path puts the target's strip before the host's. No BTF: with
        # pahole installed, builds against the cached guest kernels would warn.
        return run(["env", f"CROSS_COMPILE={arch.triplet}-",
                    f"ARCH={arch.kernel}",
                    "MAKEFLAGS=CONFIG_DEBUG_INFO_BTF_MODULES=",
                    f"PATH=/usr/{arch.triplet}/bin:{environment()['PATH']}",
                    "fakeroot", program, *words, "--no-depmod",
                    "--dkmstree", tmp_path / "dkms", "--sourcetree", sources,
                    "--installtree", tmp_path / "modules"])

    def check_built(release):
        built = list(tmp_path.glob(f"modules/{release}/updates/dkms/*"))
        assert {path.name.removesuffix(".xz") for path in built} == MODULES
        for path in built:
            assert run(["modinfo", "-F", "vermagic", path]).startswith(
                release + " ")
        log, = tmp_path.glob(f"dkms/{name}/{release}/*/log/make.log")
        assert "warning" not in log.read_text().lower()

    first = add_kernel(old)
    dkms("install", name, *on(first))
    check_built(first)

    # What Debian's hook runs when a kernel or its headers are installed.
    second = add_kernel(new)
    dkms("autoinstall", *on(second))
    check_built(second)

    dkms("remove", name, "--all")
    assert list(tmp_path.rglob("*winstar*")) == []
