# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites, run in the guest."""

import re

import pytest

from lab.kunit import SUITES


@pytest.fixture(scope="module")
def results():
    return {}


@pytest.mark.parametrize("suite", SUITES)
def test_suite_passes(rig, guest, results, suite):
    if not results:
        guest.sh("modprobe winstar-kunit; rmmod winstar-kunit")
        results["log"] = "\n".join(rig.log("."))
        assert "Call trace" not in results["log"]
    assert re.search(rf"^ok \d+ (- )?{suite}$", results["log"], re.M), \
        "\n".join(re.findall(r".*(?:FAILED|not ok).*(?:\n.*){0,4}",
                             results["log"])[:10])
