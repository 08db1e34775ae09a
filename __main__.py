"""The command `gwnet`, or `python -m gwnet`. docs/command-line.md describes it."""

from __future__ import annotations

import os
import signal
import sys
from typing import Any


def _stop(number: int, frame: Any) -> None:
    """Unwind once, so that a second Ctrl-C cannot cut short the removal of unfinished files."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt(number)


def main() -> int:
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    try:
        from .gwnet_plugin.hosts.python import command_line

        return command_line.main(sys.argv[1:])
    except KeyboardInterrupt as stop:
        print("Cancelled. No output was written.", file=sys.stderr, flush=True)
        # An ordinary exit would wait for any thread that is in a long call.
        os._exit(128 + next(iter(stop.args), signal.SIGINT))


if __name__ == "__main__":
    sys.exit(main())
