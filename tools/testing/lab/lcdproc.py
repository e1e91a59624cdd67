# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with our plug-in, and its clients, on a guest's loopback."""

import contextlib
from collections.abc import Iterator

from . import debian, installed
from .guest import Guest
from .host import Failure

SUITES = ["bookworm", "trixie"]
# LCDd takes a frame to notice a screen, and another to draw it.
SETTLE = 0.3
# iconv's index, and the modules that tests ask for
CHARSETS = ["gconv-modules", "gconv-modules-extra.conf", "CP1251.so",
            "CP1258.so", "KOI8-R.so", "ISO8859-15.so", "SJIS.so", "UTF-16.so"]


def program(guest: Guest, name: str, suite: str = "bookworm") -> str:
    """The command that starts it. Debian 13's needs its own C library."""
    arch = guest.machine.kernel.arch
    tree = debian.Archive(arch.debian, suite).unpack(["lcdproc", "libc6"])
    if guest.status(f"test -d /{suite}")[0]:
        for file, pattern in {"LCDd": "usr/sbin/LCDd",
                              "lcdproc": "usr/bin/lcdproc",
                              "ld.so": f"**/{arch.triplet}/ld-linux*",
                              "libc.so.6": "**/libc.so.6"}.items():
            installed.put(guest, f"/{suite}/{file}",
                          next(tree.glob(pattern)).read_bytes())
        for pattern in CHARSETS if suite == SUITES[0] else []:
            charset = next(tree.glob(f"**/{pattern}"))
            installed.put(guest, f"/{charset.relative_to(tree)}",
                          charset.read_bytes())
    loader = f"/{suite}/ld.so --library-path /{suite} "
    return loader * (suite != SUITES[0]) + f"/{suite}/{name}"


def prepare(guest: Guest, settings: str = "", suite: str = "bookworm") -> str:
    """LCDd's command line. `settings` are appended to its LCDd.conf."""
    arch = guest.machine.kernel.arch
    drivers = f"/usr/lib/{arch.triplet}/lcdproc/"
    installed.command(guest)
    installed.put(guest, drivers + "winstar.so",
                  installed.built(arch, "winstar.so"))
    if "linux_input" in settings:
        tree = debian.Archive(arch.debian, suite).unpack(["lcdproc", "libc6"])
        installed.put(guest, drivers + "linux_input.so",
                      next(tree.glob("**/linux_input.so")).read_bytes())
    guest.upload("/etc/LCDd.conf", f"[server]\nDriverPath={drivers}\n"
                 f"Driver=winstar\n{settings}\n".encode())
    guest.sh("ip link set lo up")
    return program(guest, "LCDd", suite) + " -s 0 -f -c /etc/LCDd.conf"


@contextlib.contextmanager
def server(guest: Guest, settings: str = "",
           suite: str = "bookworm") -> Iterator[int]:
    with installed.running(guest, prepare(guest, settings, suite)) as pid:
        yield pid


class Client:
    """A script of commands, with one screen in front and no heartbeat."""

    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        self.widgets = 0
        guest.sh("""rm -f /tmp/client; mkfifo /tmp/client
            nc 127.0.0.1 13666 </tmp/client >/tmp/replies 2>&1 &""")
        self.pipe = guest.open("/tmp/client")
        self.send(b"hello", b"screen_add s")
        self.screen("-priority foreground -heartbeat off")

    def replies(self) -> str:
        return self.guest.get("/tmp/replies")

    def send(self, *commands: bytes) -> None:
        self.guest.write(self.pipe, b"\n".join(commands) + b"\n")
        self.guest.sleep(SETTLE)
        if "huh?" in self.replies():
            raise Failure(f"LCDd refused {commands}:\n{self.replies()}")

    def screen(self, settings: str) -> None:
        self.send(f"screen_set s {settings}".encode())

    def show(self, *widgets: str | bytes) -> None:
        """Replace the widgets. Each is given as its type, then its values."""
        commands = [b"widget_del s w%d" % n for n in range(self.widgets)]
        for n, widget in enumerate(widgets):
            raw = widget.encode() if isinstance(widget, str) else widget
            kind, values = raw.split(b" ", 1)
            commands += [b"widget_add s w%d %s" % (n, kind),
                         b"widget_set s w%d %s" % (n, values)]
        self.widgets = len(widgets)
        self.send(*commands)
