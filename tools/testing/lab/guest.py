# SPDX-License-Identifier: GPL-2.0-only
"""A running guest, and system calls in it; guest/agent.c is the other end."""

import contextlib
import enum
import os
import re
import select
import struct
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import build, glass
from .host import TESTING, Failure, run, tied
from .kernels import Kernel

HEADER = struct.Struct("<II3q")
Op = enum.IntEnum("Op", "OPEN CLOSE READ WRITE IOCTL MMAP MUNMAP POKE PEEK "
                  "FSYNC SLEEP RUN", start=0)
CHUNK = 1 << 16
# After this QEMU does not exit.
HALTED = "reboot: System halted"


def shared_folder(tag: str, directory: Path) -> tuple[str, ...]:
    """QEMU's options for a directory that the guest can mount by 9p."""
    path = str(directory).replace(",", ",,")
    return ("-fsdev", f"local,id={tag},security_model=none,path={path}",
            "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}")


@dataclass(frozen=True)
class Machine:
    """How to boot.

    Each instruction takes 2**shift ns of guest time, and idle time is free.
    With no shift the guest runs in real time, its processors in parallel.
    `fast` declares the counter's rate too high, which makes the processor, and
    so each GPIO write, 16 times as quick.
    """

    kernel: Kernel
    board: str = "raspberrypi"
    shift: int | None = 0
    fast: bool = False
    cpus: int = 1
    megabytes: int = 512
    arguments: str = "fbcon=map:9"
    share: Path | None = None
    qemu: tuple[str, ...] = ()

    def hardware(self) -> list[str]:
        return [self.kernel.arch.qemu, "-M", "virt,dtb-randomness=off",
                "-cpu", self.kernel.cpu, "-smp", str(self.cpus),
                "-m", str(self.megabytes), "-nodefaults", "-display", "none"]

    def device_tree(self, scratch: Path) -> Path:
        run([*self.hardware(), "-M", "dumpdtb=qemu.dtb"], scratch)
        source = run(["dtc", "-q", "-Odts", "qemu.dtb"], scratch)
        source += f'/include/ "{self.board}.dtsi"\n'
        if self.fast:
            source += "/ { timer { clock-frequency = <1000000000>; }; };\n"
        (scratch / "board.dts").write_text(source)
        run(["dtc", "-q", "-@", "-i", TESTING / "boards", "-o", "board.dtb",
             "board.dts"], scratch)
        return scratch / "board.dtb"

    def kernel_arguments(self) -> str:
        return self.arguments

    def root(self) -> list[str]:
        return ["-initrd", str(build.initramfs(self.kernel))]

    def command(self, scratch: Path, interactive: bool) -> list[str]:
        arguments = "console=ttyAMA0 panic=-1 " + self.kernel_arguments()
        if self.kernel.name == "debug":
            arguments += " init_on_alloc=1"  # which checks each freed page
        arguments += (" quiet" if interactive
                      else " console_msg_format=syslog loglevel=7")
        if self.board == "beaglebone":
            arguments += " mem=508M"  # the pads' registers lie above
        words = [*self.hardware(), "-no-reboot", "-append", arguments,
                 "-kernel", str(self.kernel.image), *self.root(),
                 "-dtb", str(self.device_tree(scratch)),
                 "-semihosting-config", "enable=on,userspace=on",
                 "-serial", "mon:stdio" if interactive else "file:console"]
        if self.shift is not None:
            words += ["-icount", f"shift={self.shift},sleep=off"]
        if self.share:
            words += shared_folder("host", self.share)
        return [*words, *self.qemu]


class GuestStopped(Failure):
    """The guest halted, crashed or hung."""


class Guest:
    """Calls fail with OSError, as they would on the host."""

    def __init__(self, machine: Machine, interactive: bool = False) -> None:
        self.machine = machine
        self.timeout = 300.0
        self.stopped = False
        self.open_files: set[int] = set()
        self.mappings: dict[int, int] = {}
        self._log_position = 0
        self._directory = tempfile.TemporaryDirectory(prefix="winstar-")
        self.scratch = Path(self._directory.name)
        (self.scratch / "console").touch()
        self._request = self._pipe("request")
        self._reply = self._pipe("reply")
        # While its guest waits for us, QEMU heeds no gentler signal.
        self.process = subprocess.Popen(
            tied(machine.command(self.scratch, interactive), "KILL"),
            cwd=self.scratch,
            stdin=None if interactive else subprocess.DEVNULL)
        try:
            self.sleep(0)
        except BaseException:
            self.stop()
            raise

    def _pipe(self, name: str) -> int:
        os.mkfifo(self.scratch / name)
        return os.open(self.scratch / name, os.O_RDWR | os.O_NONBLOCK)

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self._request)
        os.close(self._reply)
        self._directory.cleanup()

    def console(self) -> str:
        return (self.scratch / "console").read_text(errors="replace")

    def logged_state(self, name: str) -> glass.State:
        """What the simulator has told the console of a module."""
        parts = re.findall(rf"sim {name} \[(.*)\]", self.console())
        # A BeagleBone says it once for each bank.
        text = "".join(parts).split("powered=")[1]
        return glass.State("powered=" + text.replace("|", "\n"))

    def new_log(self) -> list[tuple[int, str]]:
        """Level and text of what the kernel has said since the last call."""
        # The last line may be incomplete, so it waits for the next call.
        text = self.console().rpartition("\n")[0]
        new, self._log_position = text[self._log_position:], len(text)
        return [(int(level) % 8, line) for level, line in
                re.findall(r"^<(\d+)>\[[^]]*\] (.*)$", new, re.M)]

    def continuations(self) -> list[str]:
        """The rest of each log line that another message has interrupted."""
        records = ""
        with self.opened("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK) as fd:
            with contextlib.suppress(BlockingIOError):
                while True:
                    records += self.read(fd).decode()
        return re.findall(r"^\d+,\d+,\d+,c[^;]*;(.*)$", records, re.M)

    def _wait(self, readable: list[int], writable: list[int]) -> None:
        deadline = time.monotonic() + self.timeout
        while not any(select.select(readable, writable, [], 0.2)):
            if (self.process.poll() is not None or HALTED in self.console()
                    or time.monotonic() > deadline):
                raise GuestStopped("The guest stopped answering:\n"
                                   + self.console()[-6000:])

    def _take(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            self._wait([self._reply], [])
            data += os.read(self._reply, size - len(data))
        return data

    def _send(self, op: int, *args: int, data: bytes = b"") -> None:
        data = HEADER.pack(op, len(data), *(*args, 0, 0, 0)[:3]) + data
        while data:
            self._wait([], [self._request])
            data = data[os.write(self._request, data):]

    def _receive(self) -> tuple[int, bytes]:
        _, size, result, _, _ = HEADER.unpack(self._take(HEADER.size))
        return result, self._take(size)

    @contextlib.contextmanager
    def _exchange(self) -> Iterator[None]:
        """After an interruption the pipes are out of step, so give up."""
        try:
            yield
        except BaseException:
            self.stopped = True
            raise

    def _call(self, op: int, *args: int,
              data: bytes = b"") -> tuple[int, bytes]:
        with self._exchange():
            self._send(op, *args, data=data)
            result, reply = self._receive()
        if result < 0:
            raise OSError(-result, os.strerror(-result), data[:80])
        return result, reply

    def open(self, path: str, flags: int = os.O_WRONLY) -> int:
        fd = self._call(Op.OPEN, flags, data=path.encode())[0]
        self.open_files.add(fd)
        return fd

    def close(self, fd: int) -> None:
        self.open_files.remove(fd)
        self._call(Op.CLOSE, fd)

    @contextlib.contextmanager
    def opened(self, path: str, flags: int = os.O_WRONLY) -> Iterator[int]:
        fd = self.open(path, flags)
        try:
            yield fd
        except OSError:
            self.close(fd)
            raise
        self.close(fd)

    def read(self, fd: int, size: int = CHUNK) -> bytes:
        return self._call(Op.READ, fd, size)[1]

    def write(self, fd: int, data: bytes | str, offset: int = -1) -> int:
        raw = data.encode() if isinstance(data, str) else data
        return self._call(Op.WRITE, fd, offset, data=raw)[0]

    def ioctl(self, fd: int, request: int, arg: bytes | int = 0) -> bytes:
        if isinstance(arg, int):
            return self._call(Op.IOCTL, fd, request, arg)[1]
        return self._call(Op.IOCTL, fd, request, data=arg)[1]

    def mmap(self, fd: int, size: int) -> int:
        address = self._call(Op.MMAP, fd, size)[0]
        self.mappings[address] = size
        return address

    def munmap(self, address: int) -> None:
        self._call(Op.MUNMAP, address, self.mappings.pop(address))

    def poke(self, address: int, data: bytes) -> None:
        self._call(Op.POKE, address, data=data)

    def peek(self, address: int, size: int) -> bytes:
        return self._call(Op.PEEK, address, size)[1]

    def fsync(self, fd: int) -> None:
        self._call(Op.FSYNC, fd)

    def sleep(self, seconds: float) -> None:
        self._call(Op.SLEEP, round(seconds * 1e9))

    @contextlib.contextmanager
    def sleeping(self, seconds: float) -> Iterator[None]:
        """Like sleep(), but the host works meanwhile. Make no other call."""
        with self._exchange():
            self._send(Op.SLEEP, round(seconds * 1e9))
            yield
            self._receive()

    def status(self, command: str) -> tuple[int, str]:
        """The exit status and output of a shell command."""
        status, output = self._call(Op.RUN, data=command.encode())
        return status, output.decode(errors="replace")

    def sh(self, command: str) -> str:
        status, output = self.status(command)
        if status:
            raise Failure(f"In the guest, `{command}` gave {status}:\n"
                          + output[-4000:])
        return output

    def get_bytes(self, path: str) -> bytes:
        with self.opened(path, os.O_RDONLY) as fd:
            return b"".join(iter(lambda: self.read(fd), b""))

    def get(self, path: str) -> str:
        return self.get_bytes(path).decode()

    def put(self, path: str, data: bytes | str) -> None:
        """Write to a file that exists, in one call."""
        with self.opened(path) as fd:
            self.write(fd, data)

    def upload(self, path: str, data: bytes) -> None:
        with self.opened(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC) as fd:
            for start in range(0, len(data), CHUNK):
                self.write(fd, data[start:start + CHUNK])

    def close_all(self) -> None:
        for address in list(self.mappings):
            self.munmap(address)
        for fd in list(self.open_files):
            self.close(fd)


def fails_with(call: Callable[..., object], *arguments: object) -> int:
    """The errno of a call that must fail."""
    try:
        call(*arguments)
    except OSError as error:
        assert error.errno
        return error.errno
    raise AssertionError(f"{call} did not fail with {arguments}")
