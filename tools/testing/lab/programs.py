# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own builds of fbdev programs, in a root that a guest enters."""

from . import debian
from .guest import Guest, Machine
from .kernels import KERNELS

PACKAGES = ["ffmpeg", "fbset", "fbcat", "fbi", "kbd", "python3-luma.core",
            "fonts-dejavu-core", "dash", "coreutils", "python3-pygame",
            "python3-pyqt5"]
# No package script has run, so the BLAS alternatives have no links.
ENTER = ("LD_LIBRARY_PATH=/usr/lib/aarch64-linux-gnu/blas:"
         "/usr/lib/aarch64-linux-gnu/lapack PATH=/usr/bin:/bin:/usr/sbin "
         "chroot /host")


def machine() -> Machine:
    tree = debian.Archive("arm64").unpack(PACKAGES, dependencies=True)
    for name in ("dev", "proc", "sys", "tmp"):
        (tree / name).mkdir(exist_ok=True)
    return Machine(KERNELS["plain"], shift=None, megabytes=1024, share=tree,
                   arguments="vt.global_cursor_default=0")


def mount(guest: Guest) -> None:
    guest.sh("""test -d /host/usr && exit
        mount -t 9p -o trans=virtio,ro,cache=loose,msize=262144 host /host
        for name in dev proc sys; do mount --bind /$name /host/$name; done
        mount -t tmpfs tmp /tmp; mount --bind /tmp /host/tmp""")


def sh(guest: Guest, command: str) -> str:
    return guest.sh(f"{ENTER} {command}")
