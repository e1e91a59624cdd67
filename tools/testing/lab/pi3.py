# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi 3 with Debian's kernel: a real pin controller.

Nothing is wired to its pins. QEMU traces the writes to their registers, and
the edges are then played to a model in an ordinary guest.
"""

import functools
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import build, debian
from .debian_kernel import unpacked, with_dependencies
from .guest import Guest, Machine
from .host import BUILD, ROOT, locked, make_without_warnings, run
from .kernels import ARM64, BUILD_PACKAGES, KERNELS
from .panels import MODEL_PINS, Pins
from .rig import SIM, Display

I2S_DRIVER = "snd-soc-bcm2835-i2s"
# Debian compiles its trees without the labels that overlays need.
LABELS = {"gpio": "/soc/gpio@7e200000", "pwm": "/soc/pwm@7e20c000"}
INIT = """#!/bin/sh
/bin/busybox --install -s /bin
export PATH=/bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t debugfs debug /sys/kernel/debug
exec agent </dev/null >/dev/null 2>&1
"""

# The registers of GPIO 0 to 31. A function has three bits, ten to a register.
FUNCTIONS, SET, CLEAR = range(0, 0x10, 4), 0x1c, 0x28
OUTPUT = 1
WRITE = re.compile(
    r"addr 0x\w*(\w\w) value 0x(\w+) size 4 name 'bcm2835_gpio'")

# The trace has no times, so edges are played further apart than any rule asks.
GAP_NS = 200_000_000


def _add_modules(out: Path, root: Path) -> None:
    release, directory, _ = unpacked()
    make_without_warnings(
        "-C", build.project_copy(out / "project"), "modules",
        f"KDIR={directory}", f"CROSS_COMPILE={ARM64.triplet}-",
        "CONFIG_DEBUG_INFO_BTF_MODULES=")  # which would need pahole
    build.add_modules(root, release, with_dependencies(
        out.glob("project/drivers/*.ko"), I2S_DRIVER))


@functools.cache
def _initramfs() -> Path:
    debian.install(BUILD_PACKAGES + ARM64.packages + build.PACKAGES)
    out = BUILD / f"pi3-{unpacked()[0]}"
    root = out / "root"
    with locked(out):
        shutil.rmtree(root, ignore_errors=True)
        build.userland(KERNELS["plain"], root)
        (root / "init").write_text(INIT)
        _add_modules(out, root)
        run(["make", "command", f"BUILD={out.relative_to(ROOT)}",
             f"CROSS_COMPILE={ARM64.triplet}-", "LDFLAGS=-static -s"], ROOT)
        shutil.copy(out / "winstar-lcd", root / "bin")
        return build.pack(root)


@dataclass(frozen=True)
class Pi3(Machine):
    """No driver is loaded at first, so the overlays may share pins."""

    overlays: tuple[Path, ...] = ()

    def device_tree(self, scratch: Path) -> Path:
        tree = scratch / "board.dtb"
        shutil.copy(next(unpacked()[2].rglob("bcm2837-rpi-3-b.dtb")), tree)
        for phandle, (label, path) in enumerate(LABELS.items(), 1000):
            if "phandle" not in run(["fdtget", "-p", tree, path]).split():
                run(["fdtput", tree, path, "phandle", str(phandle)])
            run(["fdtput", "-pts", tree, "/__symbols__", label, path])
        run(["fdtoverlay", "-i", tree, "-o", tree, *self.overlays])
        return tree

    def command(self, scratch: Path, interactive: bool) -> list[str]:
        release, _, files = unpacked()
        return [
            ARM64.qemu, "-M", "raspi3b", "-display", "none", "-no-reboot",
            "-kernel", str(files / f"boot/vmlinuz-{release}"),
            "-initrd", str(_initramfs()),
            "-dtb", str(self.device_tree(scratch)),
            "-append", "earlycon=pl011,0x3f201000 keep_bootcon panic=-1 "
            f"console_msg_format=syslog cryptomgr.notests {self.arguments}",
            "-semihosting-config", "enable=on,userspace=on",
            "-serial", "file:console", "-monitor", "none",
            "-trace", "memory_region_ops_write", "-D", "trace"]


def boot(*overlays: Path) -> Guest:
    return Guest(Pi3(KERNELS["plain"], shift=None, overlays=overlays))


def gpio_writes(pi: Guest) -> list[tuple[int, int]]:
    """Register and value of each write since power-on, once they pause."""
    writes = None
    while True:
        pi.sleep(1)
        before, writes = writes, [
            (int(register, 16), int(value, 16)) for register, value in
            WRITE.findall((pi.scratch / "trace").read_text())]
        if writes == before:
            return writes


def _lines(writes: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """After each write: which lines are high, and which are outputs."""
    high = outputs = 0
    for register, value in writes:
        if register == SET:
            high |= value
        elif register == CLEAR:
            high &= ~value
        elif register in FUNCTIONS:
            for place in range(10):
                line = 1 << 10 * FUNCTIONS.index(register) + place
                outputs &= ~line
                outputs |= line if value >> 3 * place & 7 == OUTPUT else 0
        yield high, outputs


def replay(writes: list[tuple[int, int]], wiring: Pins,
           display: Display) -> None:
    """Play the traced edges to a model that is wired to nothing else."""
    def at_model(lines: int) -> int:
        return sum((lines >> line & 1) << MODEL_PINS.index(pin)
                   for pin, line in wiring.items())

    display.guest.upload("/tmp/edges", "".join(
        f"play_pins {GAP_NS} {at_model(high)} {at_model(outputs)}\n"
        for high, outputs in _lines(writes)).encode())
    display.guest.sh("set -e; IFS='\n'\n"
                     "for edge in $(cat /tmp/edges); do echo $edge; done"
                     f" >{SIM}/{display.name}")
