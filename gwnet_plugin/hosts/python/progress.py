"""A progress bar for long work, in a terminal or a notebook."""

from __future__ import annotations

import os
import shutil
import sys
import time
from contextlib import suppress
from typing import Any

DELAY = 1.0
"""The seconds of work before a bar appears."""
_INTERVAL = 0.2


class ProgressBar:
    """Draws on standard error if that is a terminal, or in a notebook's cell, and else nowhere.

    The environment variable GWNET_PROGRESS=0 turns it off.
    """

    def __init__(self, label: str) -> None:
        self._label, self._fraction, self._start = label, 0.0, time.monotonic()
        self._due = self._start + DELAY
        self._display: Any = None
        self._drawn = 0
        self._in_notebook = _in_notebook()
        self._on = os.environ.get("GWNET_PROGRESS") != "0" and (self._in_notebook or _in_terminal())

    def advance(self, fraction: float) -> None:
        self._fraction = min(max(self._fraction, fraction), 1.0)
        if self._on and (now := time.monotonic()) >= self._due:
            self._due = now + _INTERVAL
            minutes, seconds = divmod(int(now - self._start), 60)
            figures = f"{int(100 * self._fraction):3}% {minutes}:{seconds:02}"
            filled = int(24 * self._fraction)
            line = f"{self._label} [{'#' * filled:-<24}] {figures}"
            if self._in_notebook:
                bar = f'<progress value="{self._fraction:.3f}"></progress>'
                self._show({"text/plain": line, "text/html": f"{self._label} {bar} {figures}"})
            else:
                # A line that wraps cannot be drawn over.
                line = line[1 - shutil.get_terminal_size().columns :]
                self._drawn = len(line)
                _write(f"\r{line}")

    def clear(self) -> None:
        """Make way for a message. The next advance draws the bar again."""
        if self._drawn:
            _write(f"\r{' ' * self._drawn}\r")
            self._drawn = 0

    def close(self) -> None:
        self._on = False
        self.clear()
        if self._display is not None:
            self._show({"text/plain": "", "text/html": ""})

    def _show(self, content: dict[str, str]) -> None:
        if self._display is None:
            display = sys.modules["IPython.display"].display
            self._display = display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    return hasattr(shell, "kernel")


def _in_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


def _write(text: str) -> None:
    """A terminal that has gone must not end the work."""
    with suppress(OSError):
        sys.stderr.write(text)
        sys.stderr.flush()
