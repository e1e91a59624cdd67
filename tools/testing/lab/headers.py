# SPDX-License-Identifier: GPL-2.0-only
"""Debian's stock kernel headers, made usable for cross-compiling here."""

import re
import shutil
import tempfile
from pathlib import Path

from . import debian
from .host import CACHE, JOBS, digest, locked, run, say
from .kernels import ARM32, Arch, check_cache, source


def _needs(archive: debian.Archive, package: str, prefix: str) -> str:
    said = archive.apt("apt-cache", "depends", package)
    name: str = re.findall(rf"Depends: ({prefix}\S+)", said)[0]
    return name


def _fetch(arch: Arch, metapackage: str, scratch: Path) -> None:
    theirs = debian.Archive(arch.debian)
    # The build's own programs have to run on this machine.
    ours = debian.Archive(run(["dpkg", "--print-architecture"]).strip())
    flavour = _needs(theirs, metapackage, "linux-headers-")
    theirs.download([flavour, _needs(theirs, flavour, "linux-headers-")],
                    scratch)
    for deb in ours.download([_needs(theirs, flavour, "linux-kbuild-")],
                             scratch):
        run(["dpkg-deb", "-x", deb, scratch / "files"])


def _replace_modpost(arch: Arch, scratch: Path) -> None:
    """Debian's knows the device tables only in this machine's word size."""
    modpost, = scratch.glob("files/usr/lib/linux-kbuild-*/scripts/mod/modpost")
    series = re.findall(r"linux-kbuild-(\d+\.\d+)", str(modpost))[0]
    for target in ("tinyconfig", "prepare"):
        run(["make", "-C", source(series), f"O={scratch}/objects", JOBS,
             f"ARCH={arch.kernel}", f"CROSS_COMPILE={arch.triplet}-", target])
    shutil.copy(scratch / "objects/scripts/mod/modpost", modpost)


def unpack(arch: Arch, metapackage: str) -> tuple[str, Path]:
    """The kernel's release, and the directory to build against."""
    check_cache()
    # Their Makefile has the cache's path in it.
    tree = CACHE / f"trees/{metapackage}-{arch.debian}-{digest(str(CACHE))}"
    with locked(tree):
        if not tree.exists():
            say(f"Fetching {metapackage} for {arch.debian}")
            with tempfile.TemporaryDirectory(dir=tree.parent) as name:
                _fetch(arch, metapackage, Path(name))
                if arch == ARM32:
                    _replace_modpost(arch, Path(name))
                files = Path(name, "files")
                for makefile in files.glob("usr/src/*/Makefile"):
                    makefile.write_text(makefile.read_text().replace(
                        "include /usr/src/", f"include {tree}/usr/src/"))
                files.rename(tree)
    config, = tree.glob("usr/src/*/.config")
    return (config.parent.name.removeprefix("linux-headers-"), config.parent)
