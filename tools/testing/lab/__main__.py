# SPDX-License-Identifier: GPL-2.0-only
"""The Makefile's way in."""

import argparse
import os
import signal
import sys

from . import debian
from .host import ROOT, Failure

ENDINGS = (signal.SIGHUP, signal.SIGTERM)


def _leave(caught: int, _: object) -> None:
    """Clear up on the way out, and let no second signal cut that short."""
    for number in ENDINGS:
        signal.signal(number, lambda *_: None)
    sys.exit(128 + caught)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m lab")
    parser.add_argument("command", choices=[
        "demo", "shell", "replay", "bench", "lint", "check", "check-debug",
        "check-all", "wiring"])
    parser.add_argument("words", nargs="*",
                        help="for bench: a kernel, a board and sections")
    arguments = parser.parse_args()

    for number in ENDINGS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _leave)

    # The rest can be imported only after this.
    debian.install(["python3-pil"])
    sys.path.append(str(ROOT / "tools"))
    from . import bench, check, demo, kernels, replay, shell, wiring_page

    if arguments.command == "demo":
        demo.main()
    elif arguments.command == "shell":
        shell.main(os.environ)
    elif arguments.command == "replay":
        replay.main(os.environ)
    elif arguments.command == "bench":
        bench.main(*arguments.words)
    elif arguments.command == "wiring":
        wiring_page.main()
    elif kernels.OWN_SOURCE and arguments.command in ("check", "check-all"):
        check.main([check.own_source_lane()])
    else:
        check.main(check.TARGETS[arguments.command])


try:
    main()
except Failure as failure:
    sys.exit(str(failure))
except KeyboardInterrupt:
    sys.exit(130)
