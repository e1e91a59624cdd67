# SPDX-License-Identifier: GPL-2.0-only
"""Debian's Python 3 in a small guest, from a tree that the host shares."""

from pathlib import Path

from . import debian
from .guest import Guest

PACKAGES = ["python3", "python3-pil", "python3-luma.core", "fonts-dejavu-core"]
# The share's tag, and its directory in the guest
TAG = "python"


def tree() -> Path:
    return debian.Archive("arm64").unpack(PACKAGES, dependencies=True)


def install(guest: Guest) -> None:
    """The share is writable, so Python compiles each module only once."""
    guest.sh(f"""set -e; mkdir /{TAG}
        mount -t 9p -o trans=virtio,cache=loose,msize=262144 {TAG} /{TAG}
        mkdir -p /usr/bin /usr/share
        cp -rsf /{TAG}/usr/share/fonts /usr/share
        ln -s /{TAG}/usr/bin/python3 /bin/env /usr/bin
        ln -s /{TAG}/usr/bin/python3 /bin
        # The guest keeps its own C library, so ln fails for a few.
        ln -s /{TAG}/lib/*/*.so* /{TAG}/usr/lib/*-gnu/*.so* /lib || true""")
