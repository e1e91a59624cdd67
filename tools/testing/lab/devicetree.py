# SPDX-License-Identifier: GPL-2.0-only
"""Real board trees from the kernel's source, and dt-schema."""

import functools
import shutil
import tempfile
from pathlib import Path

from . import debian, kernels
from .host import CACHE, ROOT, digest, locked, run

BINDINGS = ROOT / "Documentation/devicetree/bindings"
# What dt-schema and its jsonschema import
PACKAGES = ["python3-attr", "python3-libfdt", "python3-pyrsistent",
            "python3-rfc3987", "python3-ruamel.yaml"]

# The kernel's bindings of the other nodes that our overlays add.
NEIGHBOURS = ["i2c/i2c-gpio.yaml", "input/input.yaml",
              "leds/issi,is31fl319x.yaml", "leds/nxp,pca963x.yaml",
              "leds/common.yaml",
              "leds/backlight/common.yaml",
              "leds/backlight/pwm-backlight.yaml",
              "pinctrl/pinmux-node.yaml",
              "regulator/fixed-regulator.yaml", "regulator/regulator.yaml"]


def dt_schema(program: str, *words: str | Path) -> str:
    """Run Debian 12's dt-schema, only unpacked: Debian 13 has none."""
    debian.install(PACKAGES)
    tree = debian.Archive("arm64").unpack(["dt-schema", "python3-jsonschema"])
    return run(["env", f"PYTHONPATH={tree}/usr/lib/python3/dist-packages",
                "PYTHONWARNINGS=ignore", tree / "usr/bin" / program, *words])


def compile_tree(text: str, output: Path) -> Path:
    """Compile a source that may include the kernel's files."""
    source = kernels.source("6.12")
    written = output.with_suffix(".dts")
    expanded = output.with_suffix(".pre")
    written.write_text(text)
    run(["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
         "-I", source / "include", "-I", source / "arch/arm/boot/dts",
         "-o", expanded, written])
    run(["dtc", "-q", "-@", "-i", source / "arch/arm/boot/dts/ti/omap",
         "-o", output, expanded])
    return output


def _bindings() -> dict[str, Path]:
    theirs = kernels.source("6.12") / "Documentation/devicetree/bindings"
    return {name: theirs / name for name in NEIGHBOURS} | {
        str(path.relative_to(BINDINGS)): path
        for path in sorted(BINDINGS.rglob("*.yaml"))}


def copy_bindings(folder: Path) -> None:
    """Lay out our bindings and those they use, as in the kernel's tree."""
    for name, path in _bindings().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, folder / name)


@functools.cache
def schema() -> Path:
    key = digest(*(path.read_text() for path in _bindings().values()))
    processed = CACHE / f"schemas/{key}.json"
    with locked(processed):
        if not processed.exists():
            with tempfile.TemporaryDirectory(dir=processed.parent) as scratch:
                copy_bindings(Path(scratch))
                dt_schema("dt-mk-schema", "-jo", f"{scratch}/all", scratch)
                Path(scratch, "all").rename(processed)
    return processed


def complaints(trees: list[Path]) -> dict[Path, set[str]]:
    """What dt-validate says of each tree; it always exits with 0."""
    lines = dt_schema("dt-validate", "-s", schema(), *trees).splitlines()
    return {tree: {line.removeprefix(str(tree)) for line in lines
                   if line.startswith(f"{tree}:")} for tree in trees}
