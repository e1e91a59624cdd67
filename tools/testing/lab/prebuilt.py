# SPDX-License-Identifier: GPL-2.0-only
"""Cross-built parts, with which a guest installs without compiling.

make, dpkg and DKMS all run there as on a board. Only the compiler's work is
done here, where it takes seconds and not minutes. A directory holds:

    debs/        the packages
    modules/     the modules, for the guest's kernel
    programs/    what `make install` compiles
    cc           a COMMAND_CC that copies from programs/
"""

import shutil
import tempfile
from pathlib import Path

from . import debian, release, sysroot
from .host import CACHE, JOBS, digest, locked, run
from .kernels import Kernel
from .standins import script


def packages(tree: Path, kernel: Kernel, out: Path) -> None:
    debian.install(["build-essential", "debhelper", "dh-dkms",
                    *kernel.arch.packages])
    # dpkg-shlibdeps finds the board's libraries by LD_LIBRARY_PATH.
    root, triplet = sysroot.tree(kernel.arch), kernel.arch.triplet
    run(["env", f"PKG_CONFIG={root}/pkg-config",
         f"LD_LIBRARY_PATH={root}/lib/{triplet}:{root}/usr/lib/{triplet}",
         "make", "deb", f"DEB_ARCH={kernel.arch.debian}"], tree)
    shutil.copytree(tree / "build/deb", out / "debs")


def programs(tree: Path, kernel: Kernel, out: Path) -> None:
    run(["make", "install", f"BUILD={out}/programs", "DESTDIR=build/unused",
         *sysroot.toolchain(kernel.arch)], tree)
    script(out / "cc",
           f'[ "$1" != -print-multiarch ] || exec echo {kernel.arch.triplet}\n'
           '[ "$1" != -M ] || exit 0\n'
           'while [ "$1" != -o ]; do shift; done\n'
           'cp "${0%/*}/programs/${2##*/}" "$2"')


def modules(tree: Path, kernel: Kernel, out: Path) -> None:
    kernel.build()
    run(["make", JOBS, "modules", f"KDIR={kernel.directory}",
         *kernel.toolchain], tree)
    (out / "modules").mkdir(parents=True)
    for module in tree.glob("drivers/*.ko"):
        shutil.copy(module, out / "modules")


def of_release(kernel: Kernel, version: str) -> Path:
    key = digest(kernel.directory.name, Path(__file__).read_text())
    cached = CACHE / f"release/{version}-{key}"
    with locked(cached):
        if not cached.exists():
            with tempfile.TemporaryDirectory(dir=cached.parent) as scratch:
                tree = release.unpack(Path(scratch, "tree"), version)
                for part in (packages, programs, modules):
                    part(tree, kernel, Path(scratch, "out"))
                Path(scratch, "out").rename(cached)
    return cached


def dkms_override(directory: str) -> str:
    """For /etc/dkms/winstar-lcd-VERSION.conf. DKMS adds words to MAKE."""
    return (f'MAKE[0]="cp {directory}/modules/*.ko drivers && true"\n'
            'CLEAN="true"\n')
