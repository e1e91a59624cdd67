# SPDX-License-Identifier: GPL-2.0-only
"""What a guest boots with: our modules, the overlays, a small userland."""

import functools
import os
import shutil
import subprocess
from pathlib import Path

from . import debian
from .host import BUILD, ROOT, TESTING, locked, run, say, slow_step
from .kernels import Kernel

PACKAGES = ["qemu-system-arm", "device-tree-compiler", "cpio", "cpp"]
SOURCE_NAMES = ("*.c", "*.h", "Kbuild")
# In the environment: the kernel whose initramfs our parent has just made
BUILT = "WINSTAR_BUILT"


def mirror(source: Path, copy: Path) -> Path:
    """Link the sources elsewhere, so that each kernel has its own objects."""
    for old in copy.rglob("*"):
        if old.is_symlink() and not old.exists():
            old.unlink()
    for pattern in SOURCE_NAMES:
        for file in source.rglob(pattern):
            link = copy / file.relative_to(source)
            if not file.name.endswith(".mod.c") and not link.is_symlink():
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(file)
    return copy


def project_copy(directory: Path) -> Path:
    """A tree in which `make modules` works, apart from the checkout's."""
    mirror(ROOT / "drivers", directory / "drivers")
    for name in ("Makefile", "Kbuild"):
        if not (directory / name).is_symlink():
            (directory / name).symlink_to(ROOT / name)
    return directory


def modules(kernel: Kernel, *words: str) -> list[Path]:
    """Build ours and the simulator's, with these words for make."""
    kernel.build()
    out = BUILD / kernel.directory.name
    if not out.exists():
        say(f"Building the drivers and the simulator for {kernel.release}")
    with locked(out), slow_step("building the modules"):
        kernel.make_modules("-C", project_copy(out / "project"), "modules",
                            f"KDIR={kernel.directory}", *words)
        mirror(TESTING / "sim", out / "sim")
        kernel.make_modules("-C", kernel.directory, f"M={out / 'sim'}",
                            "modules", *words)
    return [*out.glob("project/drivers/*.ko"), *out.glob("sim/*.ko")]


def cross_compile(kernel: Kernel, program: Path, *sources: Path) -> None:
    run([f"{kernel.arch.triplet}-gcc", "-static", "-s", "-O2", "-Wall",
         "-Werror", "-o", program, *sources])


def userland(kernel: Kernel, root: Path) -> None:
    for name in ("bin", "dev", "etc", "host", "lib", "proc", "sys", "tmp"):
        (root / name).mkdir(parents=True)
    tree = debian.Archive(kernel.arch.debian).unpack(
        ["busybox-static", "kbd"])
    for name in ("busybox", "setfont"):
        shutil.copy(tree / "bin" / name, root / "bin")
    # The compiler's own C library, which may be newer than those programs'
    libraries = Path(f"/usr/{kernel.arch.triplet}/lib")
    for pattern in ("ld-linux*", "libc.so.6", "libm.so.6", "libpthread.so.0"):
        shutil.copy(next(libraries.glob(pattern)), root / "lib")
    (root / "bin/sh").symlink_to("busybox")
    shutil.copy(TESTING / "guest/init", root)
    for source in TESTING.glob("guest/*.c"):
        cross_compile(kernel, root / "bin" / source.stem, source)


def add_modules(root: Path, release: str, modules: list[Path]) -> None:
    (root / "lib/modules" / release).mkdir(parents=True)
    for module in modules:
        shutil.copy(module, root / "lib/modules" / release)
    run(["depmod", "-b", root, release])


def pack(root: Path) -> Path:
    """An initramfs beside the tree, replaced whole: guests may be booting."""
    new = root.with_name("new.cpio")
    names = "\n".join(str(p.relative_to(root)) for p in root.rglob("*"))
    subprocess.run(["cpio", "--quiet", "-o", "-Hnewc", "-R0:0", "-O", new],
                   input=names.encode(), cwd=root, check=True)
    return new.replace(root.with_name("initramfs.cpio"))


@functools.cache
def overlays() -> Path:
    debian.install(PACKAGES)
    with locked(BUILD / "overlays"):
        run(["make", "-C", ROOT, "overlays"])
    return BUILD / "overlays"


@functools.cache
def initramfs(kernel: Kernel) -> Path:
    out = BUILD / kernel.directory.name
    if os.environ.get(BUILT) == kernel.name:
        return out / "initramfs.cpio"
    debian.install(PACKAGES)
    loadable = modules(kernel) + kernel.modules()
    root = out / "root"
    with locked(out):
        shutil.rmtree(root, ignore_errors=True)
        userland(kernel, root)
        add_modules(root, kernel.release, loadable)
        return pack(root)
