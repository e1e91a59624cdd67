# SPDX-License-Identifier: GPL-2.0-only
"""The releases, from git's history: what owners have, and upgrade."""

import tempfile
from pathlib import Path

from . import build, debian
from .host import CACHE, ROOT, Failure, locked, run

COMMITS = {"1.0.0": "8cddc4ef2bfe16d18b1885877acc4f0a54077a7d",
           "1.1.0": "3f1bf90da02dd8fe02e683349a9793d2f892b57c",
           "1.2.0": "220d1b8523dd16ed20b57c13ec656ca3bf89ae06"}


def unpack(directory: Path, version: str) -> Path:
    debian.install(["git"])
    with tempfile.NamedTemporaryFile() as archive:
        try:
            run(["git", "-c", f"safe.directory={ROOT}", "archive", "-o",
                 archive.name, COMMITS[version]], ROOT)
        except Failure as failure:
            raise Failure(
                f"This test needs release {version} from git's history. Use a "
                f"full clone, or run 'git fetch --unshallow'.\n{failure}"
            ) from None
        directory.mkdir(parents=True)
        run(["tar", "-xf", archive.name], directory)
    return directory


def overlays(version: str) -> Path:
    """A directory for each board, built by the release's own Makefile."""
    debian.install(build.PACKAGES)
    cached = CACHE / f"release/{COMMITS[version]}-overlays"
    with locked(cached):
        if not cached.exists():
            with tempfile.TemporaryDirectory(dir=cached.parent) as scratch:
                tree = unpack(Path(scratch, "tree"), version)
                run(["make", "overlays"], tree)
                (tree / "build/overlays").rename(cached)
    return cached
