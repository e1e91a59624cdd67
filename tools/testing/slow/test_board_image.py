# SPDX-License-Identifier: GPL-2.0-only
"""From a kernel's source to an image that greets, by the manual's page."""

import re
import shutil
import tempfile
from pathlib import Path

import pytest

from lab import build, console, glass, image, installed
from lab.guest import Guest
from lab.host import CACHE, ROOT, locked, run
from lab.kunit import SUITES
from lab.panels import MODULES, PANELS, WIRING
from lab.rig import Display, plug_line
from lab.screen import centred, dots, expect, rows_of

# They take turns, so a second worker would only wait.
pytestmark = pytest.mark.xdist_group("image")
SAVED = "max_fps = 20\nconsole = off\n"
ACCOUNTS = {"etc/group": "root:x:0:\nvideo:x:44:\n",
            "etc/passwd": "root:x:0:0::/:\nowner:x:1000:44::/:/bin/sh\n"}


@pytest.fixture(autouse=True)
def alone():
    """Each process makes the kernel and the files anew, in the same place."""
    with locked(CACHE / "image-tests"):
        yield


def boot(tmp_path, name, files, arguments="kunit.enable=0"):
    panel, pins = PANELS[name], WIRING["raspberrypi"][name]
    plug = plug_line("module0", panel, pins).replace(" ", ",")
    guest = Guest(image.ImageMachine(
        image.KERNEL, overlays=(name,), disk=image.make_root(tmp_path, files),
        arguments=f"winstar_sim.at_boot={plug} {arguments}"))
    display = Display(guest, "module0", panel, pins)
    display.lcd = "lcd0"
    return display


@pytest.mark.parametrize("panel", MODULES)
def test_each_display_greets_and_draws(tmp_path, panel):
    display = boot(tmp_path, panel.name,
                   ACCOUNTS | {"etc/winstar-lcd.conf": SAVED})
    with display.guest as guest:
        if panel.rom:
            expect(display, "product")
        else:
            assert display.dots() == centred(panel, "product")
        assert "Read-only" in guest.status("touch /etc/a")[1]
        name, = guest.sh("ls /dev/winstar").split()
        assert guest.get(f"/run/winstar-lcd/{name}/max_fps") == "20\n"

        def owner(words):
            assert guest.sh(f"su owner -c '{words}'") == ""

        owner(f"winstar-lcd show -d {name} Hello 21.5°C")
        expect(display, "Hello", "21.5°C")
        owner("echo Łódź | winstar-lcd print")
        expect(display, "Łódź")
        owner("printf caf\\\\351 | winstar-lcd print -e cp1252 --follow")
        expect(display, "café")
        owner("winstar-lcd set max_fps=25; winstar-lcd clear")
        assert not any(map(any, dots(display)))
        owner("winstar-lcd show --big 12:30")
        assert any(map(any, dots(display)))
        if panel.rom:
            owner("winstar-lcd clear; echo 21.5°C >/dev/lcd;"
                  f"echo up >/dev/winstar/{name}")
            expect(display, "21.5°C", "up")
        else:
            owner("echo P1 2 1 0 1 | winstar-lcd image")
            assert len({tuple(row) for row in display.dots()}) == 1
            assert set(display.dots()[0]) == {0, 1}
        with installed.running(guest, "winstar-lcd status", "/run/said"):
            assert "load" in "".join(rows_of(display))
        assert guest.get("/run/said") == ""
        assert "in order" in guest.sh("winstar-lcd doctor")
        assert display.state().violations == {}
        assert "Call trace" not in guest.console()


def test_the_light_stays_on_with_no_group_and_no_settings(tmp_path):
    display = boot(tmp_path, "pcf8574-lcd", {})
    with display.guest as guest:
        guest.sleep(6)
        assert display.text() == ["product", ""] and display.state().light
        assert guest.sh(*image.printed("Starting without udev")) == ""


@pytest.mark.parametrize("name", ["wg12864a", "wg12232d"])
def test_the_kernel_s_messages_show_before_any_init(tmp_path, name):
    display = boot(tmp_path, name, {}, "kunit.enable=0 console=tty0 "
                   "rootdelay=3 winstar_sim.log_ms=2000")
    with display.guest as guest:
        before, _ = guest.console().split("as init process", 1)
        assert "sim module0 [" in before
        shown = glass.dots(display.panel, guest.logged_state("module0"))
    font = console.built_in(image.KERNEL)
    columns, rows = font.grid(display.panel)
    # A whole row of it, wherever the line was broken
    message = "before mounting root device..."
    assert any(font.set(display.panel, [message[at:at + columns]])[:8]
               == shown[8 * row:][:8]
               for at in range(columns) for row in range(rows))


def test_the_suites_run_at_boot(tmp_path):
    with boot(tmp_path, "wh1602a", {}, "").guest as guest:
        passed = re.findall(r"\] ok \d+ (winstar-.*)", guest.console())
    assert sorted(passed) == SUITES


def test_the_sizes_are_as_the_page_says():
    image.KERNEL.build()
    room = image.KERNEL.directory / "drivers/auxdisplay"
    code = int(run(["aarch64-linux-gnu-size", "-t", room / "charlcd.o", *(
        path for path in room.glob("winstar/**/*.o")
        if path.parent.name != "tests")]).split()[-3])
    files = sum(path.stat().st_size for path in image.our_files().rglob("*")
                if path.is_file())
    page = (ROOT / "Documentation/embedded.rst").read_text()
    assert list(map(int, re.findall(r"^The .*  (\d+)  ", page, re.M))) == [
        pytest.approx(size / 1024, rel=0.05) for size in (code, files)]


@pytest.mark.parametrize("series", ["6.1", "newest"])
def test_other_kernels_take_the_drivers_too(series):
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        tree = Path(scratch, "linux")
        image.configured_tree(series, tree)
        commands, = image.printed("Built in")
        said = run(image.as_printed(f"{commands} drivers/auxdisplay/",
                                    LINUX=tree))
        assert "unmet direct" not in said and "drivers/auxdisplay/" in said
        assert not re.search("winstar.*(warning|error)", said)
        built = run(["ar", "t", tree / "drivers/auxdisplay/built-in.a"])
        for name in ("charlcd", "devlcd", "fb", "st7032", "fallback-test"):
            assert f"/{name}.o" in built


def test_modules_out_of_tree(tmp_path, machine):
    """On a copy, since the build leaves its objects among the sources."""
    machine.kernel.build()
    for name in ("Makefile", "Kbuild"):
        shutil.copy(ROOT / name, tmp_path)
    build.mirror(ROOT / "drivers", tmp_path / "drivers")
    commands, = image.printed("Modules out of tree")
    run(image.as_printed(f"cd {tmp_path}; {commands}", ROOT=tmp_path / "root",
                         LINUX=machine.kernel.directory))
    modules = list(tmp_path.glob("root/lib/modules/**/winstar-*.ko"))
    assert len(modules) == 7
    assert not any(bytes(tmp_path) in path.read_bytes() for path in modules)
