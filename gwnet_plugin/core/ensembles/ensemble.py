"""An ensemble's layout, and its statistics, gathered one realization at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ..analyte import UNKNOWN, Analyte
from ..errors import InputError
from ..grid import Grid
from ..progress import SILENT, Progress
from ..text import rounded, tr

MOST_VALUES = 20_000_000
"""Cells times output times, in one realization."""

_USUAL_TOTAL = 1e9


@dataclass(frozen=True, eq=False)
class Layout:
    """`grid` is north-up in the CRS `wkt`, whose `unit` is as CF spells it. `times` are in days."""

    grid: Grid
    times: np.ndarray
    wkt: str = ""
    unit: str = ""
    analyte: Analyte = UNKNOWN

    def __post_init__(self) -> None:
        if (count := len(self.times) * self.grid.size) > MOST_VALUES:
            raise _too_many(count, int((count / MOST_VALUES) ** 0.5) + 1)

    @property
    def shape(self) -> tuple[int, ...]:
        return (len(self.times), *self.grid.shape)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """`blocks` reads the realizations, a few at a time. `start` is the date of day 0, if known."""

    layout: Layout
    count: int
    blocks: Callable[[], Iterator[np.ndarray]]
    start: date | None = None

    def checked(self, progress: Progress = SILENT) -> Iterator[np.ndarray]:
        """Yield the blocks, and refuse a realization that was never filled in."""
        done = 0
        for block in self.blocks():
            progress.advance(done / self.count)
            if (empty := np.isnan(block).all(axis=(1, 2, 3))).any():
                message = tr(
                    "Realization {number} of {count} is empty, so the file may be cut short. Make "
                    "it again, or leave that one out.",
                    number=done + int(empty.argmax()) + 1,
                    count=self.count,
                )
                raise InputError(message, "ENSEMBLE")
            done += len(block)
            yield block


def cells_to_store(times: int, realizations: int) -> float:
    """The number of cells for which an ensemble can surely be written, and read by the filter."""
    return min(MOST_VALUES, _USUAL_TOTAL / realizations) / times


def check_stride(grid: Grid, stride: int, times: int, realizations: int) -> None:
    """Refuse a `stride` that stores too much of a grid, and give one that does not."""
    if (count := times * thinned(grid, stride)[0].size) <= MOST_VALUES:
        return
    while thinned(grid, stride)[0].size > max(cells_to_store(times, realizations), 100):
        stride += 1
    raise _too_many(count, stride)


def _too_many(count: int, stride: int) -> InputError:
    message = tr(
        "A realization would hold {count} values, and the limit is {most}. Store fewer "
        "times, or only one cell in every {stride}.",
        count=rounded(count),
        most=rounded(MOST_VALUES),
        stride=stride,
    )
    return InputError(message, "STRIDE")


def thinned(grid: Grid, stride: int) -> tuple[Grid, tuple[slice, slice]]:
    """Return the grid of every `stride`th cell, centred on those cells, and the slices for them.

    >>> grid, cut = thinned(Grid.north_up(0, 40, 10, (4, 6)), 3)
    >>> grid.centres(np.arange(grid.size))
    array([[15., 25.],
           [45., 25.]])
    """
    firsts = [min((stride - 1) // 2, side - 1) for side in grid.shape]
    rows, columns = (slice(first, None, stride) for first in firsts)
    west, north = grid.origin + (np.array(firsts[::-1]) + (1 - stride) / 2) @ grid.axes
    _, width, _, _, _, height = grid.transform
    shape = len(range(grid.shape[0])[rows]), len(range(grid.shape[1])[columns])
    return Grid((float(west), stride * width, 0.0, float(north), 0.0, stride * height), shape), (
        rows,
        columns,
    )


@dataclass(frozen=True, eq=False)
class NorthUpResampling:
    """Takes rasters to a north-up `grid`, whose cells have the values of `cells`; −1 is none."""

    grid: Grid
    cells: np.ndarray
    turned: bool

    @classmethod
    def of(cls, grid: Grid, stride: int = 1) -> NorthUpResampling:
        west, _ = grid.corners.min(axis=0)
        _, north = grid.corners.max(axis=0)
        sides = np.ptp(grid.corners, axis=0)
        steps = np.abs(grid.axes).sum(axis=0)
        turned = bool(np.abs(grid.axes).min(axis=1).max() > 1e-9 * grid.sides.min())
        width, height = [float(grid.sides.min())] * 2 if turned else map(float, steps)
        shape = math.ceil(sides[1] / height - 1e-6), math.ceil(sides[0] / width - 1e-6)
        upright = thinned(
            Grid((float(west), width, 0.0, float(north), 0.0, -height), shape), stride
        )[0]
        return cls(
            upright,
            grid.cells_at(upright.centres(np.arange(upright.size))).reshape(upright.shape),
            turned,
        )

    def __call__(self, rasters: Sequence[np.ndarray]) -> np.ndarray:
        return np.array(
            [np.where(self.cells < 0, np.nan, each.ravel()[self.cells]) for each in rasters],
            np.float32,
        )


class EnsembleStatistics:
    """Welford's running moments, kept apart for the odd and the even realizations.

    Half the difference between those two is an estimate of the sampling error that assumes nothing
    of the distribution. A cell that any realization lacks has no statistics.
    """

    def __init__(self, layout: Layout, standard: float | None = None) -> None:
        self.layout, self.standard, self.count = layout, standard, 0
        self._means, self._squares = np.zeros((2, 2, *layout.shape))
        self._above = np.zeros(layout.shape, dtype=np.int32)
        self._seen = np.zeros(layout.shape, dtype=bool)
        self._checks: list[tuple[int, float, float]] = []

    def add(self, realization: np.ndarray) -> None:
        half, values = self.count % 2, realization.astype(float)
        change = values - self._means[half]
        self._means[half] += change / (self.count // 2 + 1)
        self._squares[half] += change * (values - self._means[half])
        if self.standard is not None:
            self._above += realization > self.standard
        self._seen |= np.isfinite(realization)
        self.count += 1
        if self.count >= (1.15 * self._checks[-1][0] if self._checks else 4):
            self._checks.append((self.count, *self.errors))

    @property
    def patchy(self) -> int:
        """The number of values that some realizations have and others lack."""
        return int((self._seen & np.isnan(self.mean)).sum())

    @property
    def _counts(self) -> np.ndarray:
        return np.array([(self.count + 1) // 2, self.count // 2]).reshape(2, 1, 1, 1)

    @property
    def mean(self) -> np.ndarray:
        return (self._counts * self._means).sum(axis=0) / self.count

    @property
    def deviation(self) -> np.ndarray:
        between = (self._counts * (self._means - self.mean) ** 2).sum(axis=0)
        return np.sqrt((self._squares.sum(axis=0) + between) / max(self.count - 1, 1))

    @property
    def exceedance(self) -> np.ndarray:
        return np.where(np.isnan(self.mean), np.nan, self._above / self.count)

    @property
    def errors(self) -> tuple[float, float]:
        """The sampling errors of the mean and of the deviation, in percent of their sums."""
        deviation = self.deviation
        halves = np.sqrt(self._squares / np.maximum(self._counts - 1, 1))
        spread = float(np.nansum(deviation))
        of_mean = spread / self.count**0.5 / (float(np.nansum(np.abs(self.mean))) or 1.0)
        # The mean of a normal error's size is √(2/π) of its standard deviation.
        of_deviation = float(np.nansum(np.abs(halves[0] - halves[1]))) / 2 * (np.pi / 2) ** 0.5
        if self.count < 4:
            # A half with one member has no spread, so the error is that of normal values.
            of_deviation = spread / (2 * max(self.count - 1, 1)) ** 0.5
        return 100 * of_mean, 100 * of_deviation / (spread or 1.0)

    @property
    def convergence(self) -> list[tuple[int, float, float]]:
        """The `errors` after rising numbers of realizations."""
        return [
            *(each for each in self._checks if each[0] < self.count),
            (self.count, *self.errors),
        ]
