"""Run the batches of a Monte Carlo study on threads or on Dask, and hand them back in order."""

from __future__ import annotations

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent import futures
from typing import Any

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Cancelled, Progress
from ..text import rounded, tr
from .monte_carlo import MonteCarlo

_CELLS_IN_MEMORY = 2_500_000
_PATIENCE = 60.0
"""Seconds for which a cluster may have no worker."""


class _StopSignal:
    """Progress for a worker thread, which may only learn that it should stop."""

    def __init__(self) -> None:
        self.stopped = threading.Event()

    def advance(self, fraction: float) -> None:
        if self.stopped.is_set():
            raise Cancelled

    def say(self, message: str) -> None:
        """Drop the line."""


def on_threads(
    study: MonteCarlo, first: int = 0, threads: int = 0, progress: Progress = SILENT
) -> Generator[np.ndarray, None, None]:
    """Yield the batches from number `first`. By default each core has a thread, up to 4."""
    fitting = max(_CELLS_IN_MEMORY // study.model.aquifer.grid.size, 1)
    threads, flag = min(threads or min(os.cpu_count() or 1, 4), fitting), _StopSignal()
    with futures.ThreadPoolExecutor(threads) as pool:
        try:
            yield from _in_order(
                study,
                first,
                lambda number: pool.submit(study.batch, number, flag),
                lambda: threads + 1,
                lambda future: bool(futures.wait([future], 0.1).done),
                progress,
            )
        finally:
            flag.stopped.set()


def on_dask(
    study: MonteCarlo, first: int, address: str, progress: Progress = SILENT
) -> Generator[np.ndarray, None, None]:
    """The same on a cluster. A batch that is lost with its worker is run again by another."""
    import distributed

    try:
        client = distributed.Client(address, timeout=8, set_as_default=False)
    except (OSError, ValueError, TypeError, distributed.TimeoutError) as error:
        message = tr(
            "No Dask scheduler answers at “{address}” ({error}). Check the address, or leave it "
            "unset to use this computer.",
            address=address,
            error=error,
        )
        raise InputError(message, "SCHEDULER") from None
    cluster = _Cluster(client)
    try:
        yield from _in_order(
            study,
            first,
            lambda number: client.submit(
                _remote_batch, study, number, study.fingerprint(), pure=False
            ),
            lambda: 2 * cluster.threads() + 1,
            cluster.finished,
            progress,
        )
    except (Cancelled, InputError, MemoryError):
        raise
    except Exception as error:
        message = tr(
            "The cluster failed ({error}). Its scheduler and workers must be able to import this "
            "version of gwnet. Run again to resume.",
            error=f"{type(error).__name__}: {error}"[:300],
        )
        raise InputError(message, "SCHEDULER") from None
    finally:
        client.close(timeout=5)


def _remote_batch(study: MonteCarlo, number: int, fingerprint: str) -> np.ndarray:
    if study.fingerprint() != fingerprint:
        raise RuntimeError(tr("a worker has another version of gwnet"))
    return study.batch(number)


class _Cluster:
    def __init__(self, client: Any) -> None:
        self._client, self._threads = client, 0
        self._asked, self._staffed = -_PATIENCE, time.monotonic()

    def threads(self) -> int:
        if (now := time.monotonic()) > self._asked + 1:
            self._asked, self._threads = now, sum(self._client.nthreads().values())
        if self._threads:
            self._staffed = now
        elif now > self._staffed + _PATIENCE:
            raise RuntimeError(tr("it has no workers"))
        return self._threads

    def finished(self, future: Any) -> bool:
        """Dask's own waiting cannot be cut short by Cancel, so this polls."""
        if not future.done():
            time.sleep(0.02)
        return bool(future.done())


def _in_order(
    study: MonteCarlo,
    first: int,
    submit: Callable[[int], Any],
    ahead: Callable[[], int],
    finished: Callable[[Any], bool],
    progress: Progress,
) -> Iterator[np.ndarray]:
    """Keep only a few batches under way, so that memory does not grow with their number."""
    running: deque[Any] = deque()
    started, told = time.monotonic(), False
    for number in range(first, study.batches):
        while True:
            progress.advance(number / study.batches)
            while len(running) < ahead() and number + len(running) < study.batches:
                running.append(submit(number + len(running)))
            if finished(running[0]):
                break
        spent, done = time.monotonic() - started, number + 1 - first
        if spent > 20 and not told and done >= len(running):
            told, left = True, spent / done * (study.batches - number - 1) / 60
            message = tr(
                "At this pace, about {minutes} more minute(s) are needed.", minutes=rounded(left, 2)
            )
            progress.say(message)
        yield running.popleft().result()
