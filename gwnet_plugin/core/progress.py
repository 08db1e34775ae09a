"""How long work reports its progress and learns that it should stop."""

from __future__ import annotations

from collections.abc import Callable
from concurrent import futures
from dataclasses import dataclass
from typing import Protocol, TypeVar

Result = TypeVar("Result")


class Cancelled(Exception):
    """The user asked to stop."""


class Progress(Protocol):
    """The caller's side of a long job."""

    def advance(self, fraction: float) -> None:
        """Note that `fraction` (0 to 1) of the job is done, or raise `Cancelled`."""

    def say(self, message: str) -> None:
        """Log a line for the user."""


class Log(Progress, Protocol):
    """Progress that also takes warnings."""

    def warn(self, message: str, parameter: str | None = None) -> None:
        """Warn the user, of a parameter if its id is given."""


class Silent:
    """Progress that nobody watches."""

    def advance(self, fraction: float) -> None:
        """Never cancel."""

    def say(self, message: str) -> None:
        """Drop the line."""


SILENT = Silent()


@dataclass(frozen=True)
class Part:
    """A stretch of a larger job, which reports from 0 to 1 like a job of its own."""

    whole: Progress
    start: float
    stop: float

    def advance(self, fraction: float) -> None:
        self.whole.advance(self.start + (self.stop - self.start) * min(fraction, 1.0))

    def say(self, message: str) -> None:
        self.whole.say(message)


def waited_for(call: Callable[[], Result], progress: Progress) -> Result:
    """Make one long call that cannot be stopped. On Cancel it is left to end by itself."""
    pool = futures.ThreadPoolExecutor(1)
    future = pool.submit(call)
    pool.shutdown(wait=False)
    while not futures.wait([future], 0.1).done:
        progress.advance(0.0)
    return future.result()
