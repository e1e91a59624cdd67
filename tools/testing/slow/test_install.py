# SPDX-License-Identifier: GPL-2.0-only
"""Install, enable, upgrade, boot and uninstall, as an owner would, on Debian.

Two trials upgrade from the first release, compile today's version in the
guest, and run under systemd. Two more upgrade from the later releases, with
cross-built parts and an initramfs. The test plays the boot loader: it applies
the overlays that the boot file names, before udev starts.
"""

import contextlib
import re
import shutil

import pytest

from lab import build, debian, first_day, prebuilt, release
from lab.debian_board import (KERNEL, MAKE, NEW, PACKAGES, SETTINGS, STRANGER,
                              USER, System)
from lab.first_day import UNIT
from lab.host import ROOT, run
from lab.standins import pose_as

FIRST, SECOND, THIRD = release.COMMITS
WANTED = f"/etc/systemd/system/multi-user.target.wants/{UNIT}.service"
# Debian 12 asks for an init script, but both boards' systems have systemd.
LINTIAN_OPTIONS = {"bookworm": [
    "--suppress-tags=package-supports-alternative-init-but-no-init.d-script"]}


@pytest.fixture
def checkout(tmp_path):
    """The releases and the working tree, as commits tagged by version."""
    debian.install(["git"])
    copy = tmp_path / "checkout"
    copy.mkdir()

    def git(*commands):
        for words in commands:
            run(["git", "-c", "user.name=test", "-c",
                 "user.email=test@localhost", *words.split()], copy)

    git("init -q")
    for version in release.COMMITS:
        shutil.copytree(release.unpack(tmp_path / version, version), copy,
                        dirs_exist_ok=True)
        git("add .", "commit -qm Release", f"tag {version}", "rm -rq .")
    for name in run(["git", "ls-files", "-zco", "--exclude-standard"],
                    ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    git("add .", "commit -qm Snapshot", f"tag {NEW}")
    return copy


def test_from_packages_on_a_raspberry_pi(tmp_path, checkout):
    debian.install(["lintian"])
    system = System(tmp_path, "raspberrypi", FIRST)
    prebuilt.packages(checkout, KERNEL, system.share / NEW)
    said = run(["lintian", "--display-info", "--fail-on", "error,warning,info",
                *LINTIAN_OPTIONS.get(debian.host_suite(), []),
                *checkout.glob("build/deb/*.changes")])
    assert "winstar" not in said

    with system.booted(shift=None, cpus=2):
        system.start_systemd()
        before = system.prepare(FIRST)
        system.install("packages", FIRST)
        wiring = {"wh1602a": system.sh("winstar-lcd enable wh1602a")}
        system.upgrade("packages")

        assert "sudo" in system.fails("winstar-lcd enable wo1602g", USER)
        system.guest.sh("mount -o remount,ro /debian/boot/firmware")
        assert "remount" in system.fails("winstar-lcd enable wo1602g")
        system.guest.sh("mount -o remount,rw /debian/boot/firmware")
        assert "not loaded" in system.fails("winstar-lcd doctor")

    with system.booted():
        display, = system.start(wiring, systemd=True)
        assert display.get("max_fps") == "20"
        first_day.greeting(system, display)
        system.sh("echo hello > /dev/lcd", USER)
        assert display.text() == ["hello", ""]
        assert "denied" in system.fails("echo hello > /dev/lcd", STRANGER)
        system.sh("echo named > /run/winstar-lcd/auxdisplay/message", USER)
        assert display.text() == ["named", ""]
        system.sh(r"printf 'Schön\r\n' | iconv -f utf-8 -t utf-16 | "
                  "winstar-lcd print", USER)
        assert display.text() == ["Schön", ""]
        assert "in order" in system.sh("winstar-lcd doctor")
        first_day.go_through(system, display)
        assert display.state().violations == {}

        system.purge("packages")
        system.fails(f"systemctl is-active {UNIT}")
        assert system.survey() == before


def test_from_a_clone_on_a_beaglebone(tmp_path, checkout):
    system = System(tmp_path, "beaglebone", FIRST)

    with system.booted(shift=None, cpus=2):
        system.start_systemd()
        before = system.prepare(FIRST)
        system.clone(checkout)
        assert "sudo" in system.fails(f"{MAKE} install", USER)
        assert "put nothing" in system.fails(f"{MAKE} uninstall")
        system.install("make", FIRST)
        wiring = {"wo1602g":
                  system.sh("winstar-lcd enable wo1602g pin_bl=P9_12")}
        system.upgrade("make")
        wiring["wg12864a"] = system.sh(
            "winstar-lcd enable wg12864a pin_rs=P8_26")

    with system.booted():
        text, graphic = system.start(wiring, systemd=True)
        for display in (text, graphic):
            assert display.get("max_fps") == "20"
            first_day.greeting(system, display)
        assert text.state().light
        system.sh("echo hello > /dev/lcd", USER)
        assert text.text() == ["hello", ""]
        system.sh("""cd /run/winstar-lcd/wo1602g; echo 30 >contrast
            echo 0 | tee device/backlight/*/brightness""", USER)
        assert not text.settled().light
        system.sh(r"""head -c 16384 /dev/zero | tr '\0' '\377' \
            >/dev/winstar/wg12864a""", USER)
        assert graphic.dots() == [[1] * 128] * 64
        first_day.go_through(system, text, graphic)
        assert text.state().violations == graphic.state().violations == {}

        system.sh("rmmod winstar_ks0108; udevadm settle")
        assert system.sh("ls /run/winstar-lcd") == "wo1602g\n"
        assert "pin_bl=P9_12" in system.purge("make")
        system.fails(f"systemctl is-active {UNIT}")
        assert system.survey() == before


def cross_build(system, checkout, *parts):
    for part in parts:
        part(checkout, KERNEL, system.share / NEW)
    (system.share / NEW / "modules").mkdir()
    for module in build.initramfs(KERNEL).parent.glob("project/drivers/*.ko"):
        shutil.copy(module, system.share / NEW / "modules")


@pytest.mark.parametrize("board, method, earlier", [
    ("raspberrypi", "make", SECOND), ("beaglebone", "packages", THIRD)])
def test_the_other_way_on_each_board(tmp_path, checkout, board, method,
                                     earlier):
    system = System(tmp_path, board, earlier)
    cross_build(system, checkout,
                prebuilt.programs if method == "make" else prebuilt.packages)

    with system.booted(shift=None, cpus=2):
        before = system.prepare(earlier, NEW)
        if method == "make":
            system.clone(checkout)
        unfit_kernels_are_refused(system, method)
        system.install(method, NEW)
        if method == "make":
            system.sh(f"{MAKE} overlays", USER)
        system.purge(method)
        assert system.survey() == before

        system.install(method, earlier)
        wiring = {"wh1602a": system.sh("winstar-lcd enable wh1602a")}
        if method == "make":
            a_failed_upgrade_changes_nothing(system)
        system.make_initramfs()
        old = system.modules_in_initramfs()
        system.upgrade(method)
        new = system.modules_in_initramfs()
        assert "hd44780" in old and "hd44780" in new and old != new

    with system.booted():
        display, = system.start(wiring)
        assert display.get("max_fps") == "20"
        system.sh("echo hello > /dev/lcd", USER)
        assert display.text() == ["hello", ""]
        assert display.state().violations == {}
        system.purge(method)
        assert system.modules_in_initramfs() == ""
        system.remove_initramfs()
        assert system.survey() == before


def test_only_a_purge_deletes_what_the_owner_stored(tmp_path, checkout):
    system = System(tmp_path, "raspberrypi", THIRD)
    cross_build(system, checkout, prebuilt.programs, prebuilt.packages)
    stored = f"md5sum {system.boot_file} {SETTINGS}; ls {WANTED}"

    with system.booted(shift=None, cpus=2):
        before = system.prepare(THIRD, NEW)
        system.clone(checkout)
        system.install("make", THIRD)
        system.sh(f"""winstar-lcd enable wo1602g vdd_uv=5000000
            echo 'max_fps = 20' >{SETTINGS}
            systemctl --root=/ enable {UNIT}""")
        owned, survey = system.sh(stored), system.survey()
        assert f"'make install' (/usr/src/winstar-lcd-{THIRD})" in (
            system.fails(system.installer("packages", NEW)))
        assert system.survey() == survey

        installer = system.installer("make", NEW)
        system.sh(installer.replace(" install", " uninstall"))
        assert system.overlays() == []
        with newer_kernels(system) as kernels:
            system.sh(system.installer("packages", NEW))
            assert sorted(re.findall(r", (.*), .*: installed", system.sh(
                "dkms status"))) == sorted([KERNEL.release, *kernels])
            assert system.sh(stored) == owned
            system.sh("ls /boot/firmware/overlays/wo1602g.dtbo")
            assert "apt purge" in system.fails(f"{MAKE} purge")
            system.sh(f"dpkg --remove {PACKAGES}")
        assert system.overlays() == []

        system.install("make", NEW)
        system.purge("packages")
        assert system.sh(stored) == owned
        system.sh(f"{MAKE} uninstall")
        system.purge("make")
        assert system.survey() == before


@contextlib.contextmanager
def newer_kernels(system):
    """As on a Pi 5, which boots the one whose name does not sort last."""
    kernels = ["6.99.0+rpt-rpi-2712", "6.99.0+rpt-rpi-v8"]
    for kernel in kernels:
        system.sh(f"""mkdir /lib/modules/{kernel}; touch /boot/config-{kernel}
            ln -s ../{KERNEL.release}/build /lib/modules/{kernel}""")
    yield kernels
    system.sh("rm -r /lib/modules/6.99.* /boot/config-6.99.*")


def unfit_kernels_are_refused(system, method):
    installer = system.installer(method, NEW)
    for kernel, machine, words in [
            ("5.10.168-ti-r83", "armv7l", "needs Linux 6.1"),
            ("6.12.47+rpt-rpi-v8", "aarch64", "32-bit system under a 64")]:
        pose_as(system.share / kernel, kernel, machine, 32)
        before = system.survey()
        assert words in system.fails(f"""mkdir /lib/modules/{kernel}
            trap 'rmdir /lib/modules/{kernel}' EXIT
            PATH=/media/{kernel}:$PATH {installer}""")
        assert system.survey() == before


def a_failed_upgrade_changes_nothing(system):
    installer = system.installer("make", NEW)
    before = system.survey()
    modules = system.share / NEW / "modules"
    hidden = modules.rename(system.share / "hidden")
    assert "did not build" in system.fails(installer)
    assert system.survey() == before
    hidden.rename(modules)
