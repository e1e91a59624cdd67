# SPDX-License-Identifier: GPL-2.0-only
"""Read and write a flattened device tree or overlay."""

import struct
from pathlib import Path

from .host import run

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9

Node = dict[str, bytes]
Tree = dict[str, Node]


def read(path: Path) -> Tree:
    """Each node's properties, by its path."""
    blob = path.read_bytes()
    at, names = struct.unpack_from(">II", blob, 8)
    tree: Tree = {}
    trail: list[str] = []

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            trail.append(string(at))
            tree["/".join(trail)] = {}
            at += len(trail[-1]) + 1
        elif token == END_NODE:
            trail.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            at += 8 + size
            tree["/".join(trail)][string(names + name)] = blob[at - size:at]
        at += -at % 4
    return tree


def cells(value: bytes) -> list[int]:
    return list(struct.unpack(f">{len(value) // 4}I", value))


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


def triples(value: bytes) -> list[list[int]]:
    """The entries of a list of GPIOs or of pads."""
    numbers = cells(value)
    return [numbers[i:i + 3] for i in range(0, len(numbers), 3)]


def write(tree: Tree, path: Path) -> None:
    """The opposite of read()."""
    def source(parent: str) -> str:
        properties = "".join(f"{name} = [{value.hex()}];"
                             for name, value in tree[parent].items())
        children = "".join(child.rpartition("/")[2] + source(child)
                           for child in tree
                           if child and child.rpartition("/")[0] == parent)
        return f"{{ {properties} {children} }};\n"

    path.with_suffix(".dts").write_text(f"/dts-v1/; / {source('')}")
    run(["dtc", "-q", "-Odtb", "-o", path, path.with_suffix(".dts")])
