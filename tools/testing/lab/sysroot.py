# SPDX-License-Identifier: GPL-2.0-only
"""The command's libraries, for a guest: to build against, and to run with."""

import functools
import os
import tempfile
from pathlib import Path

from . import debian
from .host import CACHE, digest, locked, run, say
from .kernels import Arch
from .standins import script

PACKAGES = ["libpng-dev", "libqrencode-dev", "libpango1.0-dev",
            "libgdk-pixbuf-2.0-dev"]
# Of what they depend on: the libraries and their .pc files. The C library is
# the cross compiler's, and the rest of these serve only tools.
WANTED = ("lib", "zlib", "uuid-dev", "x11proto-dev", "shared-mime-info")
UNWANTED = ("libc6", "libc-dev", "libicu", "libpython", "libssl", "libdb",
            "libsqlite", "libglib2.0-data")


def _unpack(deb: Path, root: Path) -> None:
    run(["dpkg-deb", "-R", deb, root / "package"])
    # Here dpkg-shlibdeps learns which package has each library.
    shlibs = root / "package/DEBIAN/shlibs"
    with (root / "shlibs").open("a") as every:
        every.write(shlibs.read_text() if shlibs.exists() else "")
    run(["cp", "-alf", f"{root}/package/.", root / "files"])
    run(["rm", "-r", root / "package", root / "files/DEBIAN"])


def _make_links_relative(root: Path) -> None:
    for link in root.rglob("*.so"):
        if link.is_symlink() and link.readlink().is_absolute():
            target = root / link.readlink().relative_to("/")
            link.unlink()
            link.symlink_to(os.path.relpath(target, link.parent))


@functools.cache
def tree(arch: Arch) -> Path:
    debian.install(["pkgconf"])
    key = digest(Path(__file__).read_text())
    root = CACHE / f"trees/sysroot-{arch.debian}-{key}"
    with locked(root):
        if not root.exists():
            say(f"Fetching for {arch.debian}: " + " ".join(PACKAGES))
            archive = debian.Archive(arch.debian)
            names = [name for name in archive.with_dependencies(PACKAGES)
                     if name.startswith(WANTED)
                     and not name.startswith(UNWANTED)]
            with tempfile.TemporaryDirectory(dir=root.parent) as name:
                scratch = Path(name)
                files = scratch / "files"
                for deb in archive.download(names, scratch):
                    _unpack(deb, scratch)
                _make_links_relative(files)
                (files / "DEBIAN").mkdir()
                (scratch / "shlibs").rename(files / "DEBIAN/shlibs")
                script(files / "pkg-config", f"""root=${{0%/*}}
                    export PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=\\
$root/usr/lib/{arch.triplet}/pkgconfig:$root/usr/share/pkgconfig
                    exec pkg-config "$@" """)
                files.rename(root)
    return root


def toolchain(arch: Arch) -> list[str]:
    """The words with which make builds the command for a guest."""
    return [f"CROSS_COMPILE={arch.triplet}-",
            f"PKG_CONFIG={tree(arch)}/pkg-config"]
