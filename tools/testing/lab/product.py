# SPDX-License-Identifier: GPL-2.0-only
"""The command and its data, built for the host, on scratch roots."""

import functools
import shutil
import subprocess
from pathlib import Path

from . import debian, sysroot
from .host import BUILD, ROOT, environment, locked, run, slow_step

BOARDS = {"raspberrypi": "boot/firmware/config.txt",
          "beaglebone": "boot/uEnv.txt"}
MODULES = sorted(path.stem for path in ROOT.glob("dts/raspberrypi/*.dts"))
SANITIZERS = "-O0 -Werror -fsanitize=address,undefined -fno-sanitize-recover"


def _contents(tree: Path) -> dict[Path, bytes]:
    return {path.relative_to(tree): path.read_bytes()
            for path in tree.rglob("*") if path.is_file()}


@functools.cache
def staged() -> Path:
    """What "make install" lays out, with PREFIX=/usr."""
    debian.install(["pkgconf", *sysroot.PACKAGES])
    build = BUILD / "host-install"
    with locked(build), slow_step("building what make install lays out"):
        name = build.relative_to(ROOT)
        shutil.rmtree(build / "new", ignore_errors=True)
        run(["make", "install", f"BUILD={name}", "PREFIX=/usr",
             f"CFLAGS={SANITIZERS}", f"DESTDIR={name}/new"], ROOT)
        # Another worker may be using the tree, so leave it if it is right.
        if _contents(build / "new") != _contents(build / "root"):
            shutil.rmtree(build / "root", ignore_errors=True)
            (build / "new").rename(build / "root")
    return build / "root"


def overlay(board: str, module: str) -> Path:
    return staged() / f"usr/share/winstar-lcd/overlays/{board}/{module}.dtbo"


class Root:
    """A system with winstar-lcd installed, as far as the command looks."""

    def __init__(self, path: Path, board: str = "raspberrypi",
                 text: bytes = b"") -> None:
        self.path = path
        self.config = path / BOARDS[board]
        self.config.parent.mkdir(parents=True)
        self.config.write_bytes(text)
        (path / "usr").symlink_to(staged() / "usr")

    def command(self, *words: str | Path) -> list[str | Path]:
        return [self.path / "usr/bin/winstar-lcd", "--root", self.path, *words]

    @property
    def environment(self) -> dict[str, str]:
        # The command leaves its memory to exit(). It reads a picture under a
        # cap on memory, in which the sanitizer's own must have room.
        asan = ("detect_leaks=0:exitcode=99:quarantine_size_mb=32:"
                "allocator_may_return_null=1")
        return environment() | {"ASAN_OPTIONS": asan,
                                "UBSAN_OPTIONS": "exitcode=99"}

    def run(self, *words: str | Path, status: int = 0,
            stdin: bytes = b"") -> str:
        """Everything that it printed; fails on any other exit status."""
        done = subprocess.run(self.command(*words), input=stdin, timeout=60,
                              env=self.environment, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT)
        output = done.stdout.decode(errors="replace")
        assert done.returncode == status, (done.returncode, output)
        return output

    def helper(self, verb: str) -> str:
        """Run the installers' boot-files."""
        return run(["env", "ASAN_OPTIONS=detect_leaks=0",
                    self.path / "usr/libexec/winstar-lcd/boot-files", verb,
                    self.path])

    def refused(self, words: str, status: int = 1) -> str:
        """What it printed; fails if it changed anything."""
        before = self.boot_files()
        said = self.run(*words.split(), status=status)
        assert self.boot_files() == before
        return said

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str)
                         else content)
        return path

    def boot_files(self) -> dict[str, bytes]:
        return {f"{top}/{name}": content for top in ("boot", "etc")
                for name, content in _contents(self.path / top).items()}
