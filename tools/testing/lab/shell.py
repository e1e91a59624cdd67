# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`: a prompt in the guest, beside one display."""

import contextlib
import os
import select
import signal
import termios
import threading
from collections.abc import Iterator
from pathlib import Path

from . import console, glass, installed, picture
from .debian_kernel import for_people
from .guest import Guest, GuestStopped, Op
from .host import BUILD
from .merged import MergedMachine, MergedRig, mount_host
from .panels import by_name
from .rig import SIM

WELCOME = """
A simulated {name} is {node}.
  {example}
  winstar-lcd --help
  glass    shows the display, and saves it as build/glass.png
  /host    is {share};
           build programs for it with aarch64-linux-gnu-gcc -static
  exit     leaves
"""


def _leave_at_hangup() -> None:
    """SIGHUP goes to the session's leader, and make does not pass it on."""
    terminal = select.poll()
    terminal.register(0, select.POLLHUP)
    terminal.poll()
    os.kill(os.getpid(), signal.SIGTERM)


@contextlib.contextmanager
def _terminal() -> Iterator[None]:
    """QEMU makes the terminal raw, and cannot undo that if it is killed."""
    if not os.isatty(0):
        yield
        return
    threading.Thread(target=_leave_at_hangup, daemon=True).start()
    modes = termios.tcgetattr(0)
    try:
        yield
    finally:
        with contextlib.suppress(termios.error):  # it may have been closed
            termios.tcsetattr(0, termios.TCSANOW, modes)


def main(name: str) -> None:
    name = by_name(name).name
    machine = MergedMachine(for_people(), shift=None, share=Path.cwd(),
                            overlays=(name,),
                            arguments="vt.global_cursor_default=0")
    with _terminal(), Guest(machine, interactive=True) as guest:
        display = MergedRig(guest).only(name)
        installed.command(guest)
        mount_host(guest)
        guest.upload("/bin/glass", "#!/bin/sh\nsleep 0.3\n"
                     f"agent ask < {SIM}/{display.name}\n".encode())
        for font in ("6x8", "4x6"):
            console.upload_psf(guest, font, f"/etc/winstar-{font}.psf")
        guest.upload("/etc/motd", WELCOME.format(
            name=name.upper(), node=display.node, share=machine.share,
            example='echo "21.5°C" > /dev/lcd' if display.panel.rom else
            "echo hello > /dev/tty1; head -c 8000 /dev/urandom > /dev/fb0"
        ).encode())

        guest.timeout = float("inf")
        guest.send(Op.HAND_OVER,
                   data=b"cat /etc/motd; setsid cttyhack sh; poweroff -f")
        try:
            while True:
                state = glass.State(guest.receive()[1].decode())
                picture.save([[picture.Scene(display.panel, state)]],
                             BUILD / "glass.png")
                text = picture.for_terminal(display.panel, state) + "\n"
                if state.violations:
                    text += f"violations: {state.violations}\n"
                guest.send(0, data=text.encode())
        except GuestStopped:
            pass
