# SPDX-License-Identifier: GPL-2.0-only
"""The packages' changelog is made from CHANGELOG."""

import re
import shutil

import pytest

from lab import product, release
from lab.host import ROOT, Failure, run

GENERATOR = ["python3", ROOT / "tools/packaging/debian-changelog.py"]


def words(text):
    return [word for word in text.split() if word not in "-*"]


def test_dpkg_reads_every_release_whole(tmp_path):
    (tmp_path / "changelog").write_text(run(GENERATOR, ROOT))
    parsed = run(["dpkg-parsechangelog", "--all", "--format=rfc822", "-l",
                  tmp_path / "changelog"])
    assert "warning" not in parsed

    today = product.Root(tmp_path).run("--version").split()[1]
    assert re.findall(r"^Version: (.*)", parsed, re.M) == [
        today, *sorted(release.COMMITS.keys() - {today}, reverse=True)]
    written = re.split(r"\n.*\n=+\n", (ROOT / "CHANGELOG").read_text())[1:]
    changes = re.findall(r"urgency=medium\n \.\n((?: .*\n)+)", parsed)
    assert list(map(words, changes)) == list(map(words, written))


def test_a_version_that_changelog_lacks_is_refused(tmp_path):
    shutil.copy(ROOT / "CHANGELOG", tmp_path)
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    (tmp_path / "dkms.conf").write_text('PACKAGE_VERSION="99.0.0"\n')
    with pytest.raises(Failure, match='must begin with "99.0.0, '):
        run(GENERATOR, tmp_path)
