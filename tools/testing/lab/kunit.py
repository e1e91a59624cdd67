# SPDX-License-Identifier: GPL-2.0-only
"""The names of the drivers' KUnit suites."""

import re

from .host import ROOT

SUITES = sorted(name for source in ROOT.glob("drivers/tests/*.c") for name in
                re.findall(r'\.name = "(winstar-.*)"', source.read_text()))
