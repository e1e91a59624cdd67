# SPDX-License-Identifier: GPL-2.0-only
"""The command, its rules and Debian's udev, put into a small guest."""

import contextlib
import functools
import re
from collections.abc import Iterator
from pathlib import Path

from . import debian, product, sysroot
from .guest import Guest
from .host import BUILD, ROOT, locked, run, slow_step
from .kernels import Arch

# Of what `make install` lays out, with PREFIX=/usr
FILES = ["usr/share/consolefonts/*", "usr/libexec/winstar-lcd/hotplug",
         "usr/lib/udev/rules.d/*", "usr/share/terminfo/w/winstar"]
COMMAND = "/usr/bin/winstar-lcd"
CODECS = "/usr/libexec/winstar-lcd/codecs.so"
EXTRAS = "/usr/libexec/winstar-lcd/extras.so"
MIME_TYPES = "/usr/share/mime/mime.cache"
FONT_FILES = ["etc/fonts/fonts.conf", "etc/fonts/conf.d/*.conf",
              "**/unifont.otf", "**/DejaVuSans.ttf", "**/DejaVuSans-Bold.ttf"]


def _build(arch: Arch) -> Path:
    return BUILD / f"command-{arch.debian}"


@functools.cache
def built(arch: Arch, name: str) -> bytes:
    """The command, one of its modules or the plug-in, for a guest."""
    build = _build(arch)
    with locked(build), slow_step(f"building {name}"):
        run(["make", f"{build.relative_to(ROOT)}/{name}",
             f"BUILD={build.relative_to(ROOT)}",
             *sysroot.toolchain(arch), "CFLAGS=-Werror",
             "LDFLAGS=-s", "PREFIX=/usr"], ROOT)
        return (build / name).read_bytes()


def put(guest: Guest, path: str, data: bytes) -> None:
    guest.sh(f"mkdir -p {Path(path).parent}")
    guest.upload(path, data)
    guest.sh(f"chmod 755 {path}")


def command(guest: Guest) -> None:
    if not guest.status(f"test -x {COMMAND}")[0]:
        return
    for pattern in FILES:
        for file in product.staged().glob(pattern):
            put(guest, f"/{file.relative_to(product.staged())}",
                file.read_bytes())
    for path in COMMAND, CODECS, EXTRAS:
        put(guest, path, built(guest.machine.kernel.arch, Path(path).name))
    _put_libraries(guest, CODECS, "/lib")
    guest.sh("""ln -sf /usr/bin/winstar-lcd /bin; mkdir -p /run
        mkdir /dev/pts; mount -t devpts pts /dev/pts
        printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group
        printf 'root:x:0:0::/:\\nowner:x:1000:44::/:/bin/sh\\n' >/etc/passwd
        echo nobody:x:65534:65534::/: >>/etc/passwd
        """)


@functools.cache
def _libraries(tree: Path, program: Path) -> frozenset[Path]:
    needed = [next(tree.glob(f"**/lib/*/{name}")) for name in re.findall(
        r"NEEDED.*\[(lib(?!(?:c|m|pthread)\.so).*)\]",
        run(["readelf", "-d", program]))]
    return frozenset(needed).union(*(_libraries(tree, library)
                                     for library in needed))


def _put_libraries(guest: Guest, path: str, directory: str) -> None:
    """Those that a program of ours needs."""
    arch = guest.machine.kernel.arch
    guest.sh(f"mkdir -p {directory}")
    for library in _libraries(sysroot.tree(arch),
                              _build(arch) / Path(path).name):
        guest.upload(f"{directory}/{library.name}", library.read_bytes())


def _put_gif_loader(guest: Guest) -> None:
    """With the two indexes that Debian's scripts would make, from the host."""
    debian.install(["libgdk-pixbuf-2.0-0"])
    arch = guest.machine.kernel.arch
    loader, = sysroot.tree(arch).glob("usr/lib/**/libpixbufloader-gif.so")
    index, = Path("/usr/lib").glob("*/gdk-pixbuf-2.0/*/loaders.cache")
    guest.upload(f"/pango/{loader.name}", loader.read_bytes())
    put(guest, f"/usr/lib/{arch.triplet}/" + "/".join(index.parts[-3:]),
        re.sub(rb'"/usr/lib/.*/', b'"/pango/', index.read_bytes()))
    put(guest, MIME_TYPES, Path(MIME_TYPES).read_bytes())


def fonts_tree(arch: Arch) -> Path:
    return debian.Archive(arch.debian).unpack(
        ["fonts-unifont", "fonts-dejavu-core", "fontconfig-config"])


def pango(guest: Guest) -> str:
    """The words before a command that is to find it, gdk-pixbuf and fonts."""
    tree = fonts_tree(guest.machine.kernel.arch)
    if guest.status("test -d /pango")[0]:
        command(guest)
        _put_libraries(guest, EXTRAS, "/pango")
        _put_gif_loader(guest)
        guest.sh("mkdir -p /var/cache/fontconfig")
        for pattern in FONT_FILES:
            for file in tree.glob(pattern):
                source = tree / str(file.resolve()).removeprefix(
                    str(tree)).lstrip("/")
                put(guest, f"/{file.relative_to(tree)}", source.read_bytes())
    return "env LD_LIBRARY_PATH=/pango "


def resident(guest: Guest, pid: int) -> dict[str, int]:
    """A process's memory in KiB: "Rss" is all of it, "Anonymous" its own."""
    return {name: int(size) for name, size in re.findall(
        r"(\w+): +(\d+) kB", guest.get(f"/proc/{pid}/smaps_rollup"))}


@contextlib.contextmanager
def running(guest: Guest, words: str,
            said: str = "/tmp/said") -> Iterator[int]:
    """Gives the process's number. What it says is in the file `said`."""
    pid = int(guest.sh(f"{words} >{said} 2>&1 & echo $!"))
    try:
        guest.sleep(0.5)
        yield pid
    finally:
        if not guest.stopped:
            guest.sh(f"kill {pid}; sleep 0.5; kill -9 {pid}; true")


def debian_program(guest: Guest, package: str, path: str) -> None:
    """Put one of Debian's programs into /bin, with the libraries it needs."""
    name = Path(path).name
    if guest.status(f"test -f /bin/{name} -a ! -L /bin/{name}")[0]:
        tree = debian.Archive(guest.machine.kernel.arch.debian).unpack(
            [package], dependencies=True)
        for library in _libraries(tree, tree / path):
            guest.upload(f"/lib/{library.name}", library.read_bytes())
        guest.sh(f"rm -f /bin/{name}")
        put(guest, f"/bin/{name}", (tree / path).read_bytes())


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
            # One that lingered would greet the next test's displays.
            guest.sh("""udevadm settle; udevadm control --exit
                while killall -9 systemd-udevd; do sleep 0.1; done
                rm -rf /etc/winstar-lcd* /run/winstar-lcd /dev/winstar""")
