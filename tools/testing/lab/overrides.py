# SPDX-License-Identifier: GPL-2.0-only
"""Apply an overlay's parameters, as a Raspberry Pi's firmware does.

This knows only the forms of __overrides__ that our overlays use, and takes
only values that `winstar-lcd enable` has accepted.
"""

import re
from collections.abc import Iterable

from . import fdt

TRUTH = dict.fromkeys(("on", "yes", "true", "y"), 1) | dict.fromkeys(
    ("off", "no", "false", "n"), 0)
# A property, then ? for a boolean or a cell's offset, then =value or {lookup}
DECLARATION = re.compile(r"([^?:={]+)(\?|:\d+)?(?:=(.*)|\{(.*)\})?")


def _number(value: str) -> int:
    return TRUTH[value] if value in TRUTH else int(value, 0)


def _look_up(table: str, value: str) -> str:
    entries = re.findall(r"([^,=]+)(?:=('[^']*'|[^,]*))?", table)
    return str(dict(entries)[value].strip("'") or value)


def _rename(tree: fdt.Tree, path: str, name: str) -> None:
    """The fixups name nodes by their paths, so they change too."""
    new = path.rpartition("/")[0] + "/" + name
    whole = re.escape(path) + "(?=[/:]|$)"
    nodes = {re.sub(whole, new, old): node for old, node in tree.items()}
    tree.clear()
    tree.update(nodes)
    for label, places in tree["/__fixups__"].items():
        tree["/__fixups__"][label] = re.sub(whole, new,
                                            places.decode()).encode()


def _switch_fragments(tree: fdt.Tree, declaration: str, value: str) -> None:
    for sign, number in re.findall(r"([+=])(\d+)", declaration):
        if sign == "+" or _number(value):
            _rename(tree, f"/fragment@{number}/__dormant__", "__overlay__")


def _set(tree: fdt.Tree, phandle: bytes, declaration: str, value: str) -> None:
    (name, kind, literal, table), = DECLARATION.findall(declaration)
    path, = (path for path, node in tree.items()
             if node.get("phandle") == phandle)
    node = tree[path]
    value = _look_up(table, value) if table else literal or value
    if name == "name":
        _rename(tree, path, value)
    elif not kind:
        node[name] = value.encode() + b"\0"
    elif kind != "?":
        at, old = int(kind[1:]), node.get(name, b"")
        node[name] = old[:at] + _number(value).to_bytes(4) + old[at + 4:]
    elif _number(value):
        node[name] = b""
    else:
        node.pop(name, None)


def _apply_one(tree: fdt.Tree, parameter: str) -> None:
    name, _, value = parameter.partition("=")
    for phandle, declaration in re.findall(
            rb"(?s)(....)(.*?)\0", tree["/__overrides__"][name]):
        if any(phandle):
            _set(tree, phandle, declaration.decode(), value or "on")
        else:
            _switch_fragments(tree, declaration.decode(), value or "on")


def apply(tree: fdt.Tree, parameters: Iterable[str]) -> None:
    """Each is NAME=VALUE, or a NAME that is to be switched on."""
    for parameter in parameters:
        _apply_one(tree, parameter)
    # fdtoverlay would put these in place of their targets' own phandles.
    for path, node in tree.items():
        if path.endswith("/__overlay__"):
            node.pop("phandle", None)
