# SPDX-License-Identifier: GPL-2.0-only
"""Every linter finds nothing."""

import pytest

from lab import lint


@pytest.mark.parametrize("linter", lint.LINTERS, ids=lambda f: f.__name__)
def test_linter_finds_nothing(linter):
    linter()
