"""The command `gwnet`, or `python -m gwnet`. docs/command-line.md describes it."""

from __future__ import annotations

import os
import signal
import sys
from typing import Any


def main() -> int:
    stops = []

    def stop(number: int, frame: Any) -> None:
        """A second Ctrl-C must not cut short the removal of unfinished files."""
        stops.append(number)
        if not isinstance(sys.exc_info()[1], KeyboardInterrupt):
            raise KeyboardInterrupt

    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, stop)
    try:
        from .gwnet_plugin.hosts.python import command_line

        return command_line.main(sys.argv[1:])
    except BaseException:
        # A library that is interrupted as it loads raises an error of its own.
        if not stops:
            raise
        print("Cancelled. No output was written.", file=sys.stderr, flush=True)
        # An ordinary exit would wait for any thread that is in a long call.
        os._exit(128 + stops[0])


if __name__ == "__main__":
    sys.exit(main())
