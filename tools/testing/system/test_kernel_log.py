# SPDX-License-Identifier: GPL-2.0-only
"""The rig fails a test for a kernel warning, and for nothing else."""

import pytest


def test_a_warning_fails_the_test(rig, guest):
    guest.put("/dev/kmsg", "<4>a warning on purpose\n")
    with pytest.raises(AssertionError, match="a warning on purpose"):
        rig.finish()
    rig.log("a warning on purpose")
