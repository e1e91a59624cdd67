# SPDX-License-Identifier: GPL-2.0-only
"""Building and loading the modules as a board's owner does."""

import re
import subprocess

import pytest

from lab import build, kernels
from lab.host import ROOT, environment, run
from lab.panels import WH1602A, WO1602G
from lab.terminal_cases import EVERYDAY

NAMES = ["core", "text", "mono", "hd44780", "st7032", "ks0108", "sed1520"]


@pytest.fixture
def kernel(machine):
    machine.kernel.build()
    return machine.kernel


@pytest.fixture
def make(kernel, tmp_path):
    project = build.project_copy(tmp_path / "project")

    def make(*words):
        return subprocess.run(
            ["make", "-sj2", "-C", project, f"KDIR={kernel.directory}",
             *kernel.toolchain, *words], env=environment(), text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return make


@pytest.mark.parametrize("words, sentence", [
    (["KDIR=/nowhere"], "no kernel headers in /nowhere: install linux-head"),
    (["CONFIG_GPIOLIB="], "lacks CONFIG_GPIOLIB: use a kernel that has it"),
    (["CONFIG_I2C="], "lacks CONFIG_I2C: enable it or build with CONFIG_WIN"),
    (["CONFIG_FB_DEFERRED_IO="], "lacks CONFIG_FB_DEFERRED_IO: enable")])
def test_what_is_missing_is_named(make, words, sentence):
    done = make("modules", *words)
    assert done.returncode
    assert [sentence in line for line in done.stdout.splitlines()
            if not line.startswith("make")] == [True]


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
def test_install_and_load_without_charlcd(rig, guest, make, tmp_path):
    done = make("modules", "W=1", "CONFIG_CHARLCD=")
    assert (done.returncode, done.stdout) == (0, "")
    assert not make("modules_install", f"INSTALL_MOD_PATH={tmp_path}/root"
                    ).returncode
    installed = list((tmp_path / "root").rglob("*.ko"))
    assert sorted(file.name for file in installed) == sorted(
        f"winstar-{name}.ko" for name in NAMES)

    for file in [*installed, ROOT / "tools/load-modules"]:
        guest.upload(f"/tmp/{file.name}", file.read_bytes())
    guest.sh("/tmp/load-modules unload; rmmod charlcd; /tmp/load-modules load "
             "/tmp")
    loaded = guest.get("/proc/modules")
    assert "charlcd" not in loaded
    assert all(f"winstar_{name} " in loaded for name in NAMES)

    display = rig.custom(WH1602A.sized(20, 4))
    guest.sh("echo Łódź >/dev/lcd")
    assert display.text() == ["Łódź", "", "", ""]
    displays = [display, rig.custom(WO1602G)]
    for case in EVERYDAY:
        case(guest, displays)


def test_no_global_symbol_can_clash_with_the_kernel_s(kernel):
    objects = build.initramfs(kernel).parent.glob("project/drivers/*.ko")
    names = run([f"{kernel.arch.triplet}-nm", "-gj", "--defined-only",
                 *objects]).split()
    assert "winstar_changed" in names
    # The rest are the module loader's, and static when built in.
    assert [name for name in names if not re.search(
        "winstar|^__|^(init|cleanup)_module$", name)] == []


def compile_against(kernel, directory, source):
    directory.mkdir()
    (directory / "probe.c").write_text(source)
    (directory / "Kbuild").write_text("obj-m := probe.o\n")
    run(["make", "-s", "-C", kernel.directory, f"M={directory}", "probe.o",
         *kernel.toolchain])
    return directory / "probe.o"


def test_our_charlcd_declarations_match_the_kernel_s(kernel, tmp_path):
    """Ours are renamed where they would clash, and then compared."""
    header = kernels.source(kernel.series) / "drivers/auxdisplay/charlcd.h"
    theirs = re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.S)
    ours = (ROOT / "drivers/text/devlcd/charlcd-abi.h").read_text()
    source = f'#include <linux/kernel.h>\n#include "{header}"\n'

    for name, body in re.findall(r"(?sm)^struct (\w+) {(.*?)^};", ours):
        source += f"struct our_{name} {{{body}}};\n"
        source += (f"static_assert(sizeof(struct our_{name}) == "
                   f"sizeof(struct {name}));\n")
    for name, members in dict(
            charlcd="ops char_conv height width addr.x addr.y drvdata".split(),
            charlcd_ops=re.findall(r"\(\*(\w+)\)", theirs)).items():
        for member in members:
            source += f"""
                static_assert(offsetof(struct our_{name}, {member}) ==
                              offsetof(struct {name}, {member}));
                static_assert(__same_type(((struct our_{name} *)0)->{member},
                                          ((struct {name} *)0)->{member}));"""
    for body in re.findall(r"^enum \w+ {(.*)};", ours, re.M):
        for value, name in enumerate(body.split(",")):
            source += f"static_assert({name} == {value});\n"
    source += "\n".join(re.findall(r"^\w.*\);$", ours, re.M)) + "\n"

    assert source.count("static_assert") == 2 + 2 * (7 + 14) + 8
    assert compile_against(kernel, tmp_path / "abi", source).exists()


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("header, structures, pixels, kibibytes", [
    ("text/text.h", ["winstar_text", "winstar_bus"], 0, 17),
    ("mono/mono.h", ["winstar_mono", "winstar_bus", "fb_info"], 122 * 32, 27),
    ("mono/mono.h", ["winstar_mono", "winstar_bus", "fb_info"], 128 * 64, 43),
    ("mono/mono.h", ["winstar_mono", "winstar_bus", "fb_info"], 192 * 64, 59)])
def test_memory_use_is_as_the_manual_says(kernel, tmp_path, header, structures,
                                          pixels, kibibytes):
    source = "".join(f'#include "{ROOT}/drivers/{name}"\n'
                     for name in ("core/bus.h", header))
    source += "".join(f"struct {name} a_{name};\n" for name in structures)
    symbols = run([f"{kernel.arch.triplet}-nm", "-S",
                   compile_against(kernel, tmp_path / "sizes", source)])
    sizes = [int(size, 16) for size in re.findall(r"(\w+) B a_", symbols)]
    slabs = sum(1 << (size - 1).bit_length() for size in sizes)
    pages = -(-4 * pixels // 4096)
    assert -(-slabs // 1024) + 4 * pages == kibibytes
