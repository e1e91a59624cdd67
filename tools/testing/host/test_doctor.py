# SPDX-License-Identifier: GPL-2.0-only
"""The faults that winstar-lcd doctor finds before any driver runs."""

import os

import pytest

from lab import product

NODE = "sys/firmware/devicetree/base/auxdisplay"
MODULES = f"lib/modules/{os.uname().release}"
LOADED = {f"{NODE}/compatible": "winstar,wh1602a\0sitronix,st7066u\0"}
ENABLED = {"boot/firmware/config.txt": "dtoverlay=wh1602a\n"}
COPIED = {"boot/firmware/overlays/wh1602a.dtbo": ""}


@pytest.mark.parametrize("files, finding", [
    ({}, "none is enabled"),
    (LOADED | {f"{NODE}/status": "disabled\0"}, "none is enabled"),
    (ENABLED, "wh1602a.dtbo, which is missing"),
    (ENABLED | COPIED, "enabled but not loaded"),
    (COPIED | {"boot/firmware/config.txt": "[pi4]\ndtoverlay=wh1602a\n"},
     "check that [pi4] is true"),
    ({"boot/firmware/config.txt": "dtoverlay=hd44780-lcd\n"},
     "Change that word to wh1602a"),
    (LOADED, f"Install linux-headers-{os.uname().release}"),
    (LOADED | {f"{MODULES}/build/Makefile": ""}, "dkms autoinstall"),
    (LOADED | {f"{MODULES}/modules.dep": "updates/winstar-hd44780.ko.xz:\n"},
     "sudo modprobe winstar-hd44780"),
], ids=lambda value: value.split()[-1] if isinstance(value, str) else "")
def test_each_fault_is_the_only_finding(tmp_path, files, finding):
    root = product.Root(tmp_path)
    for name, content in files.items():
        root.write(name, content)
    said = root.run("doctor", status=1)
    assert finding in said and said.count("FAULT") == 1


def test_one_loaded_display_does_not_hide_another(tmp_path):
    root = product.Root(tmp_path)
    root.run("enable", "wh1602a")
    root.run("enable", "wo1602g")
    for name, content in LOADED.items():
        root.write(name, content)
    said = root.run("doctor", status=1)
    assert said.count("not loaded") == 1 and "overlay wo1602g (line 2" in said


def test_without_a_display_the_others_point_to_doctor(tmp_path):
    root = product.Root(tmp_path)
    for command in ("list", "test", "print"):
        assert "winstar-lcd doctor" in root.run(command, status=1)
