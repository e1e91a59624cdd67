# SPDX-License-Identifier: GPL-2.0-only
"""A product's image, made by the commands of Documentation/embedded.rst.

The drivers are built in, and so is the simulator. The root is read-only, and
has BusyBox and the command on musl.
"""

import functools
import re
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

from . import build, debian
from .host import (BUILD, CACHE, JOBS, ROOT, TESTING, Command, digest, locked,
                   run, run_with_progress)
from .kernels import ARM64, BUILD_PACKAGES, Kernel, source
from .merged import MergedMachine
from .standins import script

INITTAB = "::sysinit:/etc/rcS\n::once:/bin/agent\n"
MOUNTS = """mount -t proc proc /proc; mount -t sysfs sys /sys
mount -t tmpfs run /run; mount -t debugfs debug /sys/kernel/debug
hostname product"""


def printed(title: str) -> list[str]:
    """The blocks of commands under a heading of the page."""
    page = (ROOT / "Documentation/embedded.rst").read_text()
    _, *parts = re.split(r"\n\n(\w.*)\n[=-]+\n", page)
    text = dict(zip(parts[::2], parts[1::2]))[title]
    return [textwrap.dedent(block).strip() for block in
            re.findall(r"::\n\n((?: {4}.*\n|\n)+)", text + "\n")]


def as_printed(block: str, **variables: str | Path) -> Command:
    """For a shell at the top of the source, with the page's variables."""
    return ["env", "-C", ROOT, f"MAKEFLAGS={JOBS}", f"ARCH={ARM64.kernel}",
            f"CROSS_COMPILE={ARM64.triplet}-",
            *(f"{name}={value}" for name, value in variables.items()),
            "sh", "-ec", block]


def configured_tree(series: str, tree: Path) -> None:
    """A product's own kernel source, as yet with no display."""
    debian.install(BUILD_PACKAGES + ARM64.packages)
    run(["cp", "-al", source(series), tree])
    run(as_printed("make -C $LINUX tinyconfig", LINUX=tree))
    with (tree / ".config").open("a") as config:
        config.write((TESTING / "kernels/image.config").read_text())


class ImageKernel(Kernel):
    """Built in its own tree, which is kept."""

    @property
    def directory(self) -> Path:
        key = digest((TESTING / "kernels/image.config").read_text(),
                     *printed("Built in"))
        return CACHE / f"kernel-{self.name}-{key}"

    def _add_simulator(self) -> None:
        room = self.directory / "drivers/auxdisplay"
        shutil.copytree(TESTING / "sim", room / "sim", dirs_exist_ok=True)
        run(["sed", "-i", "s/^obj-m/obj-y/", room / "sim/Kbuild"])
        run(["sed", "-i", "-e", "1i obj-y += sim/", "-e", "/ sim.$/d",
             room / "Makefile"])

    @functools.cache
    def _build_once(self) -> None:
        tree = self.directory
        with locked(tree):
            if not (tree / "configured").exists():
                shutil.rmtree(tree, ignore_errors=True)
                configured_tree(self.series, tree)
                (tree / "configured").touch()
            self._add_simulator()
            run_with_progress(f"kernel '{self.name}'", as_printed(
                "\n".join(printed("Built in")), LINUX=tree), tree / "log")


KERNEL = ImageKernel("image", "6.12", ARM64, "cortex-a53")


def musl_compiler(directory: Path) -> Path:
    """Debian's musl for arm64, and the kernel's headers, as a toolchain."""
    tree = debian.Archive("arm64").unpack(["musl-dev", "linux-libc-dev"])
    specs = (tree / "usr/lib/aarch64-linux-musl/musl-gcc.specs").read_text()
    script(directory / "cc", f'exec {ARM64.triplet}-gcc "$@"'
           f" -specs '{directory}/specs' -idirafter '{tree}/usr/include'"
           f" -idirafter '{tree}/usr/include/{ARM64.triplet}'")
    (directory / "specs").write_text(specs.replace("/usr/", f"{tree}/usr/"))
    return directory / "cc"


@functools.cache
def our_files() -> Path:
    """What the page adds to a root."""
    debian.install(BUILD_PACKAGES + ARM64.packages)
    out = BUILD / "image"
    with locked(out):
        shutil.rmtree(out / "files", ignore_errors=True)
        run(as_printed(printed("A small root")[0], ROOT=out / "files",
                       CC=musl_compiler(out), BUILD="build/image"))
    return out / "files"


def make_root(directory: Path, files: dict[str, str]) -> Path:
    debian.install(["squashfs-tools"])
    root = shutil.copytree(our_files(), directory / "root")
    for name in ("bin", "dev", "proc", "run", "sbin", "sys"):
        (root / name).mkdir()
    tree = debian.Archive("arm64").unpack(["busybox-static"])
    shutil.copy(tree / "bin/busybox", root / "bin")
    # With /proc, this BusyBox needs no links for the rest.
    for name in ("bin/sh", "bin/mount", "sbin/init"):
        (root / name).symlink_to("/bin/busybox")
    build.cross_compile(KERNEL, root / "bin/agent", TESTING / "guest/agent.c")
    start, = printed("Starting without udev")
    script(root / "etc/rcS", f"{MOUNTS}\n{start}")
    for name, text in (files | {"etc/inittab": INITTAB}).items():
        (root / name).write_text(text)
    run(["mksquashfs", root, directory / "root.img", "-all-root"])
    return directory / "root.img"


@dataclass(frozen=True)
class ImageMachine(MergedMachine):
    disk: Path = Path()

    def root(self) -> list[str]:
        self.kernel.build()
        return ["-drive", f"if=none,id=root,format=raw,readonly=on,"
                f"file={self.disk}", "-device", "virtio-blk-device,drive=root"]

    def kernel_arguments(self) -> str:
        return f"root=/dev/vda ro {self.arguments}"
