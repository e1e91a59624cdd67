# SPDX-License-Identifier: GPL-2.0-only
"""The guest kernels, built from Debian's sources and cached."""

import functools
import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import debian
from .host import (CACHE, JOBS, TESTING, Command, Failure, digest, locked,
                   make_without_warnings, run, run_with_progress, say)

BUILD_PACKAGES = ["make", "gcc", "libc6-dev", "flex", "bison", "bc", "perl",
                  "xz-utils", "kmod", "libssl-dev", "libelf-dev",
                  "debian-archive-keyring"]
# A source tree to build every guest kernel from, in place of Debian's
OWN_SOURCE = os.environ.get("WINSTAR_LINUX", "")
if OWN_SOURCE:
    # Exported for our children, which run in other directories.
    OWN_SOURCE = str(Path(OWN_SOURCE).expanduser().resolve())
    os.environ["WINSTAR_LINUX"] = OWN_SOURCE


@dataclass(frozen=True)
class Arch:
    kernel: str
    debian: str
    triplet: str
    image: str
    qemu: str

    @property
    def packages(self) -> list[str]:
        return [f"gcc-{self.triplet}", f"libc6-dev-{self.debian}-cross"]


ARM64 = Arch("arm64", "arm64", "aarch64-linux-gnu", "Image",
             "qemu-system-aarch64")
ARM32 = Arch("arm", "armhf", "arm-linux-gnueabihf", "zImage",
             "qemu-system-arm")


def check_cache() -> None:
    if re.search(r"[\s:]", str(CACHE)):
        raise Failure(f"Linux cannot be built under '{CACHE}'; set "
                      "WINSTAR_CACHE to a path with a plain name.")


def _newest_source(archive: debian.Archive) -> str:
    names = re.findall(r"^linux-source-(\d+)\.(\d+)$",
                       archive.apt("apt-cache", "pkgnames", "linux-source-"),
                       re.M)
    return "linux-source-%d.%d" % max((int(a), int(b)) for a, b in names)


def _own_source(tree: Path) -> Path:
    if not all((tree / name).exists() for name in ("Makefile", "init/main.c")):
        raise Failure(f"WINSTAR_LINUX: {tree} is not the top of a kernel's "
                      "source. Its headers alone will not do.")
    version = re.findall(r"^(?:VERSION|PATCHLEVEL) = (\d+)$",
                         (tree / "Makefile").read_text(), re.M)
    if list(map(int, version)) < [6, 1]:
        raise Failure(f"WINSTAR_LINUX: {tree} is Linux {'.'.join(version)}, "
                      "and the drivers need 6.1 or later.")
    if re.search(r"[\s:]", str(tree)):
        raise Failure(f"WINSTAR_LINUX: Linux cannot be built from '{tree}'; "
                      "move it to a path with no space or colon.")
    if (tree / ".config").exists():
        raise Failure(f"WINSTAR_LINUX: a kernel was configured in {tree}, so "
                      "no other can be built from it. Use a clean copy.")
    return tree


def source(series: str) -> Path:
    """The source of a series: "6.12", say, "newest", or a tree's own path."""
    if Path(series).is_absolute():
        return _own_source(Path(series))
    tree = CACHE / f"linux-{series}"
    with locked(tree):
        if tree.exists():
            return tree
        if series == "newest":
            archive = debian.Archive("arm64", "trixie-backports")
            package = _newest_source(archive)
        else:
            archive = debian.Archive("arm64")
            package = f"linux-source-{series}"
        say(f"Fetching {package} into {CACHE}")
        with tempfile.TemporaryDirectory(dir=CACHE) as name:
            scratch = Path(name)
            run(["dpkg-deb", "-x", *archive.download([package], scratch),
                 scratch])
            run(["tar", "-xf", f"usr/src/{package}.tar.xz"], scratch)
            (scratch / package).rename(tree)
    return tree


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    arch: Arch
    cpu: str

    @property
    def fragments(self) -> list[Path]:
        return [TESTING / f"kernels/{name}.config"
                for name in ("base", self.name)]

    @property
    def directory(self) -> Path:
        key = digest(self.series, *(f.read_text() for f in self.fragments))
        return CACHE / f"kernel-{self.name}-{key}"

    @property
    def image(self) -> Path:
        return (self.directory / "arch" / self.arch.kernel / "boot"
                / self.arch.image)

    @property
    def toolchain(self) -> list[str]:
        return [f"ARCH={self.arch.kernel}",
                f"CROSS_COMPILE={self.arch.triplet}-"]

    @property
    def release(self) -> str:
        return (self.directory / "include/config/kernel.release"
                ).read_text().strip()

    def modules(self) -> list[Path]:
        """The kernel's own modules, for a guest's initramfs."""
        with locked(self.directory):
            return list(self.directory.rglob("*.ko"))

    def make_modules(self, *words: str | Path) -> None:
        """Build our modules or the simulator's against this kernel."""
        make_without_warnings(*words, *self.toolchain,
                              "CONFIG_WINSTAR_KUNIT_TEST=m")

    def make(self, *targets: str) -> Command:
        return ["make", "-C", source(self.series), f"O={self.directory}",
                JOBS, *self.toolchain, *targets]

    def _is_current(self) -> bool:
        """The user's tree may have changed, and so may the compiler."""
        if OWN_SOURCE or not (self.directory / "built").exists():
            return False
        compiler = run([f"{self.arch.triplet}-gcc", "--version"])
        return (f'CONFIG_CC_VERSION_TEXT="{compiler.splitlines()[0]}"'
                in (self.directory / ".config").read_text())

    def _configure(self) -> None:
        check_cache()
        run(self.make("tinyconfig"))
        say(f"Building the '{self.name}' guest kernel, once; it takes "
            "some minutes")
        run([source(self.series) / "scripts/kconfig/merge_config.sh",
             "-m", ".config", *self.fragments], self.directory)

    def build(self) -> None:
        self._build_once()

    @functools.cache
    def _build_once(self) -> None:
        done = self.directory / "built"
        debian.install(BUILD_PACKAGES + self.arch.packages)
        with locked(self.directory):
            if self._is_current():
                return
            if not done.exists():
                self._configure()
            done.unlink(missing_ok=True)
            run(self.make("olddefconfig"))
            run_with_progress(f"kernel '{self.name}'",
                              self.make(self.arch.image, "modules"),
                              self.directory / "build.log")
            done.touch()


KERNELS = {kernel.name: kernel for kernel in (
    Kernel("debug", OWN_SOURCE or "6.12", ARM64, "cortex-a53"),
    Kernel("plain", OWN_SOURCE or "6.12", ARM64, "cortex-a53"),
    Kernel("arm32", OWN_SOURCE or "6.1", ARM32, "cortex-a15"),
    Kernel("pi5", OWN_SOURCE or "newest", ARM64, "cortex-a76"),
)}
