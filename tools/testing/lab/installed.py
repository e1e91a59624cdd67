# SPDX-License-Identifier: GPL-2.0-only
"""The command, its rules and Debian's udev, put into a small guest."""

import contextlib
import functools
import re
from collections.abc import Iterator
from pathlib import Path

from . import debian, product
from .guest import Guest
from .host import BUILD, ROOT, locked, run
from .kernels import Arch

# Of what `make install` lays out, with PREFIX=/usr
FILES = ["usr/share/consolefonts/*", "usr/libexec/winstar-lcd/hotplug",
         "usr/lib/udev/rules.d/*"]


@functools.cache
def _program(arch: Arch) -> bytes:
    build = BUILD / f"command-{arch.debian}"
    with locked(build):
        run(["make", "command", f"BUILD={build.relative_to(ROOT)}",
             f"CROSS_COMPILE={arch.triplet}-", "CFLAGS=-Werror",
             "LDFLAGS=-static -s", "PREFIX=/usr"], ROOT)
        return (build / "winstar-lcd").read_bytes()


def _put(guest: Guest, path: str, data: bytes) -> None:
    guest.sh(f"mkdir -p {Path(path).parent}")
    guest.upload(path, data)
    guest.sh(f"chmod 755 {path}")


def command(guest: Guest) -> None:
    if not guest.status("test -x /usr/bin/winstar-lcd")[0]:
        return
    for pattern in FILES:
        for file in product.staged().glob(pattern):
            _put(guest, f"/{file.relative_to(product.staged())}",
                 file.read_bytes())
    _put(guest, "/usr/bin/winstar-lcd", _program(guest.machine.kernel.arch))
    guest.sh("""ln -sf /usr/bin/winstar-lcd /bin; mkdir -p /run
        printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group
        printf 'root:x:0:0::/:\\nowner:x:1000:44::/:/bin/sh\\n' >/etc/passwd
        """)


@functools.cache
def _libraries(tree: Path, program: Path) -> frozenset[Path]:
    needed = [next(tree.glob(f"**/lib/*/{name}")) for name in re.findall(
        r"NEEDED.*\[(lib(?!c\.so).*)\]", run(["readelf", "-d", program]))]
    return frozenset(needed).union(*(_libraries(tree, library)
                                     for library in needed))


def debian_program(guest: Guest, package: str, path: str) -> None:
    """Put one of Debian's programs into /bin, with the libraries it needs."""
    name = Path(path).name
    if guest.status(f"test -f /bin/{name} -a ! -L /bin/{name}")[0]:
        tree = debian.Archive(guest.machine.kernel.arch.debian).unpack(
            [package], dependencies=True)
        for library in _libraries(tree, tree / path):
            guest.upload(f"/lib/{library.name}", library.read_bytes())
        guest.sh(f"rm -f /bin/{name}")
        _put(guest, f"/bin/{name}", (tree / path).read_bytes())


@contextlib.contextmanager
def udev(guest: Guest) -> Iterator[None]:
    """With our rules alone. Leaves no settings behind."""
    command(guest)
    debian_program(guest, "udev", "bin/udevadm")
    guest.sh("""ln -sf udevadm /bin/systemd-udevd
        chmod 644 /usr/lib/udev/rules.d/*
        systemd-udevd --daemon >/tmp/udev.log 2>&1""")
    try:
        yield
    finally:
        if not guest.stopped:
            guest.sh("""udevadm settle; udevadm control --exit
                rm -rf /etc/winstar-lcd.conf /run/winstar-lcd /dev/winstar""")
