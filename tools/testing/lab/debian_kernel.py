# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own arm64 kernel as a guest: unpacked, where others are built."""

import functools
import tempfile
from collections.abc import Iterable
from pathlib import Path

from . import debian, headers
from .host import CACHE, JOBS, digest, locked, run, run_with_progress, say
from .kernels import ARM64, KERNELS, OWN_SOURCE, Kernel

PACKAGES = ["make", "gcc", "libc6-dev", "xz-utils", "kmod",
            "debian-archive-keyring", *ARM64.packages]
# Of its modules, those that a demo or a prompt can use
WANTED = ["dummy", "virtio_mmio", "9pnet_virtio", "9p", "i2c-dev", "evdev",
          "ledtrig-default-on", "pwm_bl"]
# What the boards' kernels have and it lacks, as files of its source
LACKING = ["drivers/auxdisplay/charlcd.c", "drivers/auxdisplay/charlcd.h",
           "drivers/leds/leds-is31fl319x.c", "drivers/leds/leds-pca963x.c"]
# BTF would need pahole, and the headers ask for the compiler of Debian 12.
OPTIONS = ["CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=",
           f"CC={ARM64.triplet}-gcc"]


@functools.cache
def unpacked() -> tuple[str, Path, Path]:
    """Its release, its headers, and the files of its package."""
    debian.install(PACKAGES)
    release, directory = headers.unpack(ARM64, "linux-headers-arm64")
    return release, directory, debian.Archive("arm64").unpack(
        [f"linux-image-{release}"])


def with_dependencies(modules: Iterable[Path], *names: str) -> list[Path]:
    """`modules`, the kernel's own `names`, and all that they depend on."""
    theirs = {path.stem: path for path in unpacked()[2].rglob("*.ko")}
    wanted = [*modules, *(theirs[name] for name in names)]
    for module in wanted:
        needs = run(["modinfo", "-F", "depends", module]).strip().split(",")
        wanted += [theirs[name] for name in needs
                   if name in theirs and theirs[name] not in wanted]
    return wanted


class DebianKernel(Kernel):
    """It takes no overlay at run time."""

    @property
    def directory(self) -> Path:
        return unpacked()[1]

    @property
    def image(self) -> Path:
        release, _, files = unpacked()
        return files / f"boot/vmlinuz-{release}"

    @property
    def release(self) -> str:
        return unpacked()[0]

    @property
    def _additions(self) -> Path:
        return CACHE / f"additions-{self.release}-{digest(*LACKING)}"

    def make_modules(self, *words: str | Path) -> None:
        """Warnings are allowed: the compiler may not be the kernel's own."""
        run(["make", JOBS, *words, *self.toolchain, *OPTIONS,
             "CONFIG_CHARLCD=m", "CONFIG_WINSTAR_KUNIT_TEST=",
             f"KBUILD_EXTRA_SYMBOLS={self._additions}/Module.symvers"])

    def modules(self) -> list[Path]:
        return with_dependencies(self._additions.glob("*.ko"), *WANTED)

    def _make_additions(self, scratch: Path) -> Path:
        package = f"linux-source-{self.series}"
        say(f"Fetching {package}, for charlcd and two LED drivers")
        run(["dpkg-deb", "-x", *debian.Archive("arm64").download(
            [package], scratch), scratch])
        out = scratch / "additions"
        out.mkdir()
        run_with_progress(package, [
            "tar", "-xvf", scratch / f"usr/src/{package}.tar.xz", "-C", out,
            "--occurrence", "--strip-components=3",
            *(f"{package}/{name}" for name in LACKING)], scratch / "tar.log")
        (out / "Kbuild").write_text(
            "ccflags-y := -DCONFIG_CHARLCD_BL_FLASH\nobj-m := " + " ".join(
                f"{source.stem}.o" for source in out.glob("*.c")) + "\n")
        run(["make", JOBS, "-C", self.directory, f"M={out}", "modules",
             *self.toolchain, *OPTIONS])
        return out

    def build(self) -> None:
        with locked(self._additions):
            if not self._additions.exists():
                with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                    self._make_additions(Path(scratch)).rename(self._additions)


def for_people() -> Kernel:
    """The kernel of `make demo` and `make shell`."""
    return KERNELS["plain"] if OWN_SOURCE else DebianKernel(
        "debian", "6.1", ARM64, "cortex-a53")
