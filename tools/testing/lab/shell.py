# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`: a prompt in the guest, beside one display."""

import contextlib
import os
import re
import select
import signal
import subprocess
import tempfile
import termios
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from . import (console, described, fdt, installed, live, overrides, product,
               python)
from .debian_kernel import for_people
from .guest import Guest, GuestStopped, shared_folder
from .host import BUILD, Failure, run
from .merged import MergedMachine
from .panels import by_name
from .rig import Display, Rig

WELCOME = """\
A simulated {name} is {node} and {link}. Try:
  winstar-lcd show Hello "21.5°C"
/host is {folder}. python3 has Pillow and luma.core.
glass prints the display, which is also in build/glass.png. exit leaves.
"""
# The simulated board has one bus for the display, whichever these name.
BUS_PARAMETERS = ("i2c_bus=", "i2c-path=")
# The guest stands still while the host builds the command, which is no stall.
ARGUMENTS = ("vt.global_cursor_default=0 hostname=simulator nowatchdog "
             "rcupdate.rcu_cpu_stall_suppress=1")
# What the overlays need besides our drivers; a kernel may have them built in.
MODULES = ("virtio_mmio 9pnet_virtio 9p evdev pwm_bl ledtrig-default-on "
           "leds-pca963x leds-is31fl319x")


@dataclass(frozen=True)
class ShellMachine(MergedMachine):
    module: str = ""
    parameters: tuple[str, ...] = ()

    def device_tree(self, scratch: Path) -> Path:
        overlay = fdt.read(product.overlay(self.board, self.module))
        overrides.apply(overlay, (each for each in self.parameters
                                  if not each.startswith(BUS_PARAMETERS)))
        # The simulated board has no pin multiplexer to wait for.
        for node in overlay.values():
            node.pop("pinctrl-0", None)
        fdt.write(overlay, scratch / "lcd.dtbo")
        tree = super().device_tree(scratch)
        run(["fdtoverlay", "-i", tree, "-o", tree, scratch / "lcd.dtbo"])
        return tree


def as_enabled(module: str, parameters: str) -> tuple[str, ...]:
    """The parameters as `enable` writes them to config.txt, or its refusal."""
    with tempfile.TemporaryDirectory() as scratch:
        root = product.Root(Path(scratch))
        done = subprocess.run(
            root.command("enable", "--", module,
                         *parameters.replace(",", " ").split()),
            env=root.environment, capture_output=True, text=True)
        if done.returncode:
            raise Failure(f"PARAMETERS: {done.stderr.strip()}")
        ours = root.config.read_text().partition(f"dtoverlay={module}")[2]
    return tuple(re.findall(r"(?m)(?:,|^dtparam=)([^,\s]+)", ours))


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


def _start_display(guest: Guest, module: described.Module) -> Display:
    rig = Rig(guest)
    display = rig.plug(module.panel, module.pins, **module.settings)
    guest.sh(f"modprobe winstar-{module.panel.driver}")
    display.lcd = rig.probed(0.5)
    if not display.lcd:
        raise Failure("The driver did not take the display:\n"
                      + guest.sh("dmesg | grep winstar | tail -3"))
    guest.sh("udevadm settle")
    return display


def _prompt(display: Display, viewer: live.Viewer, folder: Path,
            prefix: str) -> None:
    """`prefix` sets the shell's environment. Returns when the user leaves."""
    guest = display.guest
    guest.upload("/etc/motd", WELCOME.format(
        name=display.panel.name.upper(), node=display.node, folder=folder,
        link=guest.sh("echo /dev/winstar/*").strip()).encode())
    viewer.update()
    # The second setsid forks. A shell's "&" would have Ctrl-C ignored.
    guest.sh(f"""cd /host; {prefix}setsid setsid cttyhack sh -c \\
        'cat /etc/motd; sh; poweroff -f' </dev/console >/dev/console 2>&1""")
    with contextlib.suppress(GuestStopped):
        while True:
            viewer.update()


def main(options: Mapping[str, str]) -> None:
    """`options` are make's variables."""
    panel = by_name(options.get("DISPLAY_MODULE", "wh1602a"))
    folder = Path(os.path.expanduser(options.get("SHELL_FOLDER", "")))
    if not folder.is_dir():
        raise Failure(f"FOLDER is '{folder}', which is not a directory.")
    folder = folder.resolve()
    parameters = as_enabled(panel.name, options.get("SHELL_PARAMETERS", ""))
    machine = ShellMachine(
        for_people(), shift=None, share=folder, module=panel.name,
        parameters=parameters, qemu=shared_folder(python.TAG, python.tree()),
        arguments=ARGUMENTS)

    with _terminal(), Guest(machine, interactive=True) as guest:
        guest.timeout = float("inf")
        guest.status(f"for name in {MODULES}; do modprobe $name; done")
        guest.sh("mount -t 9p -o trans=virtio host /host")
        for font in ("6x8", "4x6"):
            console.upload_psf(guest, font, f"/etc/winstar-{font}.psf")
        with installed.udev(guest):
            prefix = installed.pango(guest)
            python.install(guest)
            module = described.module(fdt.read(guest.scratch / "board.dtb"),
                                      panel)
            display = _start_display(guest, module)
            with live.restoring_terminal():
                viewer = live.Viewer(display, module.light_level,
                                     BUILD / "glass.png")
                _prompt(display, viewer, folder, prefix)
