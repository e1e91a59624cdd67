# SPDX-License-Identifier: GPL-2.0-only
"""A Debian root for a guest, with its kernel's modules and headers."""

import shutil
import tempfile
from pathlib import Path

from . import debian, kernels, sysroot
from .host import CACHE, digest, locked, run, say

PACKAGES = ["base-files", "base-passwd", "bash", "coreutils", "dash",
            "debianutils", "diffutils", "dpkg", "findutils", "grep", "gzip",
            "libc-bin", "mawk", "sed", "util-linux", "udev", "git",
            "gcc", "make", "libc6-dev", "dkms", "device-tree-compiler",
            "python3", "pkgconf", "systemd", "mount", "init-system-helpers",
            "initramfs-tools", "dracut-core", "ncurses-bin", "python3-evdev",
            *sysroot.PACKAGES]
# Without the Perl that only its installation needs
ALONE = ["lcdproc"]
HOST_PACKAGES = ["e2fsprogs", "fakeroot"]

# What the packages' scripts would have done; they cannot run on this host.
LINKS = {"usr/bin/awk": "mawk", "usr/bin/cc": "gcc",
         "usr/bin/which": "which.debianutils"}
COPIES = {"etc/passwd": "usr/share/base-passwd/passwd.master",
          "etc/group": "usr/share/base-passwd/group.master"}
# Without the first, systemd asks questions on the console.
FILES = {"etc/machine-id": "1cd0" * 8, "etc/hostname": "kitchen"}


def _unpack(deb: Path, root: Path) -> None:
    """Extract a package, and record it in dpkg's database as installed."""
    names = run(["sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | '
                 'tar -xv --keep-directory-symlink -C "$1"', deb, root])
    control = run(["dpkg-deb", "-f", deb])
    name = deb.name.split("_")[0]
    if "Multi-Arch: same" in control:
        name += ":" + deb.stem.rpartition("_")[2]
    database = root / "var/lib/dpkg"
    (database / f"info/{name}.list").write_text("".join(
        (line[1:].rstrip("/") or "/.") + "\n" for line in names.splitlines()))
    with (database / "status").open("a") as status:
        status.write(f"Status: install ok installed\n{control}\n")


def _add_packages(kernel: kernels.Kernel, root: Path, scratch: Path) -> None:
    for name in ("bin", "sbin", "lib"):
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")
    (root / "var/lib/dpkg/info").mkdir(parents=True)
    (root / "var/lib/dpkg/info/format").write_text("1\n")
    archive = debian.Archive(kernel.arch.debian, debian.host_suite())
    archive.download(ALONE, scratch)
    for deb in archive.download(PACKAGES, scratch, dependencies=True):
        _unpack(deb, root)
    for name, target in LINKS.items():
        (root / name).symlink_to(target)
    for name, master in COPIES.items():
        shutil.copy(root / master, root / name)
    for name, line in FILES.items():
        (root / name).write_text(line + "\n")


def _add_headers(kernel: kernels.Kernel, headers: Path) -> None:
    source, arch = kernels.source(kernel.series), f"arch/{kernel.arch.kernel}"
    for tree in (source, kernel.directory):
        for name in ("include", "scripts", f"{arch}/include"):
            shutil.copytree(tree / name, headers / name, symlinks=True,
                            dirs_exist_ok=True)
    for name in ("Makefile", f"{arch}/Makefile"):
        shutil.copy(source / name, headers / name)
    for name in (".config", "Module.symvers"):
        shutil.copy(kernel.directory / name, headers)

    # The two programs that a module's build runs have to be the guest's.
    compiler = [f"{kernel.arch.triplet}-gcc", "-O2", "-Iinclude", "-o"]
    run([*compiler, "basic/fixdep", "basic/fixdep.c"], headers / "scripts")
    run([*compiler, "mod/modpost", *(f"mod/{name}.c" for name in (
        "modpost", "file2alias", "sumversion", "symsearch"))],
        headers / "scripts")


def _add_kernel(kernel: kernels.Kernel, root: Path) -> None:
    modules = root / "lib/modules" / kernel.release
    (modules / "kernel").mkdir(parents=True)
    for module in kernel.directory.rglob("*.ko"):
        shutil.copy(module, modules / "kernel")
    for name in ("modules.builtin", "modules.builtin.modinfo"):
        shutil.copy(kernel.directory / name, modules)
    (modules / "modules.order").touch()
    run(["depmod", "-b", root, kernel.release])
    _add_headers(kernel, modules / "build")


def image(kernel: kernels.Kernel) -> Path:
    """A cached ext4 image: copy it before use."""
    debian.install(HOST_PACKAGES)
    kernel.build()
    key = digest(kernel.directory.name, debian.host_suite(),
                 Path(__file__).read_text())
    path = CACHE / f"roots/{key}.ext4"
    with locked(path):
        if not path.exists():
            say("Making a Debian root for the guest, once")
            with tempfile.TemporaryDirectory(dir=path.parent) as name:
                scratch = Path(name)
                _add_packages(kernel, scratch / "root", scratch)
                _add_kernel(kernel, scratch / "root")
                run(["fakeroot", "mke2fs", "-q", "-t", "ext4", "-d", "root",
                     "image", "1500M"], scratch)
                (scratch / "image").rename(path)
    return path
