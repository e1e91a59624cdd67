# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages: installed on the host, or only unpacked for a guest."""

import functools
import os
import platform
import shutil
import subprocess
import tempfile
from pathlib import Path

from .host import (CACHE, TESTING, Failure, digest, locked, run, say,
                   slow_step)

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def _as_root(*command: str) -> None:
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    if sudo and not shutil.which("sudo"):
        raise Failure("There is no sudo; as root, run: " + " ".join(command))
    if subprocess.run([*sudo, "env", "DEBIAN_FRONTEND=noninteractive",
                       *command], stdout=subprocess.DEVNULL).returncode:
        raise Failure(" ".join(command) + " failed")


@functools.cache
def _check_host() -> None:
    done = subprocess.run(TESTING / "check-host", stderr=subprocess.PIPE,
                          text=True)
    if done.returncode:
        raise Failure(done.stderr.strip())


def host_suite() -> str:
    """Its C library is the one that the cross compiler's programs need."""
    return platform.freedesktop_os_release()["VERSION_CODENAME"]


def install(packages: list[str]) -> None:
    """Install on the host those packages that it lacks."""
    _check_host()
    states = run(["dpkg-query", "-Wf", "${Package} ${db:Status-Status}\n"])
    missing = [name for name in packages
               if f"{name} installed" not in states.splitlines()]
    if missing:
        say("Installing with apt-get: " + " ".join(missing))
        with locked(CACHE / "apt/host"):  # tests run side by side
            _as_root("apt-get", "update")
            _as_root("apt-get", "install", "-y", "--no-install-recommends",
                     *missing)


def _mirror(label: str) -> str:
    """The mirror that the host itself uses."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)",
             f"Label: {label}"]
    if not run(query).strip():
        say("Updating apt's package lists")
        _as_root("apt-get", "update")
    uris = run(query).split()
    if not uris:
        raise Failure(f"apt has no source labelled {label}; add one.")
    return uris[0]


class Archive:
    """A private view of one suite, which leaves the host's dpkg alone."""

    def __init__(self, arch: str, suite: str = "bookworm") -> None:
        self.arch = arch
        self.suite = suite
        self.state = CACHE / f"apt/{suite}-{arch}"
        self.updated = False

    def _options(self) -> list[str]:
        settings = {
            "Dir::State": self.state,
            "Dir::State::status": "/dev/null",
            "Dir::Cache": self.state,
            "Dir::Etc::SourceList": self.state / "sources.list",
            "Dir::Etc::SourceParts": "/dev/null",
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "Acquire::Languages": "none",
            "Debug::NoLocking": "true",
        }
        return [f"-o{name}={value}" for name, value in settings.items()]

    @slow_step("reading Debian's lists")
    def _update(self) -> None:
        sources = [(_mirror("Debian"), self.suite)]
        if not self.suite.endswith("-backports"):
            sources += [(_mirror("Debian-Security"), f"{self.suite}-security")]
        with locked(self.state):
            (self.state / "lists/partial").mkdir(parents=True, exist_ok=True)
            (self.state / "sources.list").write_text("".join(
                f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
                for uri, suite in sources))
            run(["apt-get", *self._options(), "update"])
        self.updated = True

    def apt(self, tool: str, *words: str, cwd: Path | None = None) -> str:
        if not self.updated:
            self._update()
        # Another worker's update would replace the lists under us.
        with locked(self.state):
            return run([tool, *self._options(), *words], cwd)

    def with_dependencies(self, packages: list[str]) -> list[str]:
        plan = self.apt("apt-get", "--simulate", "install", *packages)
        return [line.split()[1] for line in plan.splitlines()
                if line.startswith("Inst ")]

    def download(self, packages: list[str], into: Path,
                 dependencies: bool = False) -> list[Path]:
        if dependencies:
            packages = self.with_dependencies(packages)
        with slow_step(f"fetching {packages[0]}"):
            self.apt("apt-get", "download", *packages, cwd=into)
        return sorted(into.glob("*.deb"))

    def unpack(self, packages: list[str], dependencies: bool = False) -> Path:
        """A cached tree of the packages' files."""
        name = digest(self.suite, str(dependencies), *packages)
        tree = CACHE / f"trees/{packages[0]}-{self.arch}-{name}"
        with locked(tree):
            if not tree.exists():
                say(f"Fetching for {self.arch}: " + " ".join(packages))
                with tempfile.TemporaryDirectory(dir=tree.parent) as scratch:
                    files = Path(scratch, "files")
                    for deb in self.download(packages, Path(scratch),
                                             dependencies):
                        run(["dpkg-deb", "-x", deb, files])
                    files.rename(tree)
        return tree
