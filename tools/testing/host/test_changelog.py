# SPDX-License-Identifier: GPL-2.0-only
"""CHANGELOG names what has gone, and makes the packages' changelog."""

import re
import shutil

import pytest

from lab import debian, product, release
from lab.host import ROOT, Failure, run

GENERATOR = ["python3", ROOT / "tools/packaging/debian-changelog.py"]
INTERFACES = {
    "Documentation/ABI/testing/sysfs-class-winstar": r"^What:.*/(\w+)$",
    "tools/winstar-lcd/winstar-lcd.1": r"--[a-z][-a-z]+",
    "dts/raspberrypi/*.dts*": r"^\t\t([-\w]+) = <(?:&\w+|0)>, \""}


def words(text):
    return [word for word in text.split() if word not in "-*"]


def test_dpkg_reads_every_release_whole(tmp_path):
    debian.install(["dpkg-dev"])
    (tmp_path / "changelog").write_text(run(GENERATOR, ROOT))
    parsed = run(["dpkg-parsechangelog", "--all", "--format=rfc822", "-l",
                  tmp_path / "changelog"])
    assert ": warning:" not in parsed

    today = product.Root(tmp_path).run("--version").split()[1]
    assert re.findall(r"^Version: (.*)", parsed, re.M) == [
        today, *sorted(release.COMMITS.keys() - {today}, reverse=True)]
    written = re.split(r"\n.*\n=+\n", (ROOT / "CHANGELOG").read_text())[1:]
    changes = re.findall(r"urgency=medium\n \.\n((?: .*\n)+)", parsed)
    assert list(map(words, changes)) == list(map(words, written))


def documented(tree):
    """The attributes, options, overlays and parameters of a release."""
    names = {path.stem for path in tree.glob("dts/raspberrypi/*.dts")}
    for files, pattern in INTERFACES.items():
        text = "".join(path.read_text() for path in tree.glob(files))
        found = re.findall(pattern, text.replace("\\-", "-"), re.M)
        assert found, files
        names.update(found)
    return names


@pytest.mark.parametrize("version", release.COMMITS)
def test_what_a_release_documented_is_there_or_in_changelog(tmp_path, version):
    gone = documented(release.unpack(tmp_path / "tree", version))
    gone -= documented(ROOT)
    since, _ = (ROOT / "CHANGELOG").read_text().split(f"\n{version}, 2")
    assert gone - set(re.findall(r"[-\w]+", since)) == set()


def test_a_version_that_changelog_lacks_is_refused(tmp_path):
    shutil.copy(ROOT / "CHANGELOG", tmp_path)
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    (tmp_path / "dkms.conf").write_text('PACKAGE_VERSION="99.0.0"\n')
    with pytest.raises(Failure, match='must begin with "99.0.0, '):
        run(GENERATOR, tmp_path)
