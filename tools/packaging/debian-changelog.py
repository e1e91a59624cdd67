# SPDX-License-Identifier: GPL-2.0-only
"""Print the packages' changelog, made from CHANGELOG.

Run it at the top of the source. A release begins with "VERSION, YYYY-MM-DD"
over a line of "=". Its text is paragraphs, and items that begin with "- ".
"""

import re
import sys
import textwrap
from datetime import datetime, timedelta
from email.utils import format_datetime
from pathlib import Path


def field(name: str, pattern: str) -> str:
    return str(re.findall(pattern, Path(name).read_text("utf-8"), re.M)[0])


def rewrapped(text: str) -> str:
    """Debian allows 80 columns."""
    blocks = []
    for block in re.split(r"\n\n+|\n(?=- )", text.strip()):
        words = " ".join(block.removeprefix("- ").split())
        first, rest = ("  * ", "    ") if block[:2] == "- " else ("  ", "  ")
        blocks.append(textwrap.fill(words, 79, initial_indent=first,
                                    subsequent_indent=rest,
                                    break_on_hyphens=False))
    return "\n".join(blocks)


def main() -> None:
    version = field("dkms.conf", r'^PACKAGE_VERSION="(.*)"')
    maintainer = field("tools/packaging/debian/control", r"^Maintainer: (.*)")
    _, *parts = re.split(r"^(\d\S*), (\d{4}-\d\d-\d\d)\n=+\n",
                         Path("CHANGELOG").read_text("utf-8"), flags=re.M)
    if parts[:1] != [version]:
        sys.exit(f'CHANGELOG must begin with "{version}, YYYY-MM-DD", '
                 "the version in dkms.conf.")

    releases = list(zip(parts[::3], parts[1::3], parts[2::3]))
    for age, (name, day, text) in enumerate(releases):
        # Releases of one day must still be in order of time.
        time = (datetime.fromisoformat(f"{day}T00:00+00:00") +
                timedelta(seconds=len(releases) - age))
        print(f"winstar-lcd ({name}) unstable; urgency=medium\n\n"
              f"{rewrapped(text)}\n\n"
              f" -- {maintainer}  {format_datetime(time)}\n")


main()
