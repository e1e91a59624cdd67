# SPDX-License-Identifier: GPL-2.0-only
"""Tests share helpers through the lab, and never through each other."""

import ast

from lab.host import TESTING


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_nothing_imports_from_a_folder_of_tests():
    folders = {"host", "system", "slow"}
    forbidden = {"conftest", *folders, *(
        file.stem for folder in folders
        for file in TESTING.glob(f"{folder}/*.py"))}
    assert not [f"{file.relative_to(TESTING)}: {name}"
                for file in TESTING.rglob("*.py") for name in imported_by(file)
                if name.partition(".")[0] in forbidden]
