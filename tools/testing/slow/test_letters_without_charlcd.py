# SPDX-License-Identifier: GPL-2.0-only
"""The letters need no charlcd. This takes a build of its own."""

import pytest

from lab import build
from lab.host import JOBS, ROOT, run
from lab.letter_cases import check_cases
from lab.panels import WH1602A, WO1602G


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
def test_the_cases_without_charlcd(rig, guest, machine, tmp_path):
    run(["make", JOBS, "modules", f"KDIR={machine.kernel.directory}",
         "CONFIG_CHARLCD=", *machine.kernel.toolchain],
        build.project_copy(tmp_path / "project"))
    for file in [*tmp_path.rglob("*.ko"), ROOT / "tools/load-modules"]:
        guest.upload(f"/tmp/{file.name}", file.read_bytes())
    guest.sh("/tmp/load-modules unload; rmmod charlcd;"
             "/tmp/load-modules load /tmp")
    check_cases([rig.custom(WH1602A), rig.custom(WO1602G)])
    assert "charlcd" not in guest.get("/proc/modules")
