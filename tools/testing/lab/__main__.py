# SPDX-License-Identifier: GPL-2.0-only
"""The Makefile's way in."""

import argparse
import sys

from . import debian
from .host import ROOT, Failure


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m lab")
    parser.add_argument("command", choices=["demo", "shell", "bench", "lint",
                                            "check", "check-all"])
    parser.add_argument("words", nargs="*", help="shell: the module; "
                        "bench: optionally a kernel and a board")
    arguments = parser.parse_args()

    # The rest can be imported only after this.
    debian.install(["python3-pil"])
    sys.path.append(str(ROOT / "tools"))
    from . import bench, check, demo, shell

    if arguments.command == "demo":
        demo.main()
    elif arguments.command == "shell":
        shell.main(" ".join(arguments.words).strip().lower())
    elif arguments.command == "bench":
        bench.main(*arguments.words)
    else:
        check.main({"lint": check.LINT, "check": check.QUICK,
                    "check-all": check.QUICK + check.SLOW}[arguments.command])


try:
    main()
except Failure as failure:
    sys.exit(str(failure))
except KeyboardInterrupt:
    sys.exit(130)
