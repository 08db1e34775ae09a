"""An ensemble in memory, as the state of the static Kalman filter.

A point is a cell at a time, numbered time by time. X has a row for each point and a column for each
realization, centred and scaled so that the covariance is X Xᵀ, which is never formed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..ensembles.ensemble import Ensemble, Layout
from ..errors import InputError
from ..linear import times
from ..progress import SILENT, Progress
from ..text import rounded, tr

FEWEST_REALIZATIONS = 5
MOST_REALIZATIONS = 6000
MOST_BYTES = 4e9
FAINT = 1e-12
"""A variance below this share of the largest is taken as none."""

ROOT = 4
"""Plumes differ by orders of magnitude, but their fourth roots are close to normal."""

_VALUES_AT_ONCE = 500_000
_MOST_VALUES_CENTRED = 30_000_000


def held_out(count: int, percentage: float, seed: int) -> np.ndarray:
    """Mark a random share of the realizations, and refuse to leave too few."""
    chosen = np.random.default_rng(seed).permutation(count) < round(count * percentage / 100)
    if (left := count - int(chosen.sum())) < FEWEST_REALIZATIONS:
        message = tr(
            "Only {left} of the {count} realizations are left to work with. It takes at least "
            "{least}, and hundreds for a sound result. Simulate more, or hold fewer out.",
            left=left,
            count=count,
            least=FEWEST_REALIZATIONS,
        )
        raise InputError(message, "ENSEMBLE" if count < FEWEST_REALIZATIONS else "HOLDOUT")
    return chosen


@dataclass(frozen=True)
class MeasurementNoise:
    """A sample's error: `sd` on the state's scale, and a `relative` share of its value."""

    sd: float = 0.0
    relative: float = 0.0

    def variances(self, squares: np.ndarray, logarithms: bool) -> np.ndarray:
        """Return R for values whose (mean) `squares` are given."""
        if logarithms:
            return np.full(squares.shape, self.sd**2 + np.log1p(self.relative**2))
        return self.sd**2 + self.relative**2 * squares


@dataclass(frozen=True, eq=False)
class EnsembleState:
    """`values` holds the realizations to work with, and `spare` those held out.

    With a `floor`, they are logarithms of concentrations raised to it, and if `rooted`, their
    fourth roots. A point that any realization lacks is not `known`, and holds 0. `patchy` counts
    such points that other realizations have.
    """

    layout: Layout
    values: np.ndarray
    spare: np.ndarray
    known: np.ndarray
    floor: float | None = None
    patchy: int = 0
    rooted: bool = False

    @classmethod
    def read(
        cls,
        ensemble: Ensemble,
        holdout: float = 0.0,
        seed: int = 0,
        logarithms: bool = False,
        floor: float | None = None,
        progress: Progress = SILENT,
    ) -> EnsembleState:
        """The default `floor` is a ten-thousandth of the highest mean concentration."""
        aside = held_out(ensemble.count, holdout, seed)
        points = ensemble.layout.grid.size * len(ensemble.layout.times)
        columns = np.argsort(np.argsort(aside, kind="stable"))
        known = np.ones(points, dtype=bool)
        done = 0
        seen = np.zeros(points, dtype=bool)
        for block in ensemble.checked(progress):
            if not done:
                _check_size(points, ensemble.count, int((~aside).sum()), block.itemsize)
                matrix = np.empty((points, ensemble.count), block.dtype)
            flat = block.reshape(len(block), -1)
            known &= np.isfinite(flat).all(axis=0)
            seen |= np.isfinite(flat).any(axis=0)
            own = slice(done, done + len(block))
            for kind in (aside[own], ~aside[own]):
                if kind.any():
                    matrix[:, columns[own][kind][0] : columns[own][kind][-1] + 1] = flat[kind].T
            done += len(block)
        if not known.any():
            message = tr(
                "Every cell is empty in some realization, so there is no covariance. Fill the gaps."
            )
            raise InputError(message, "ENSEMBLE")
        matrix[~known] = 0
        if logarithms:
            floor = floor or float(matrix.mean(axis=1, dtype=float).max()) / 1e4
            if floor <= 0:
                message = tr("No concentration is above 0, so there are no logarithms.")
                raise InputError(message, "TRANSFORM")
            np.log(np.maximum(matrix, floor, out=matrix), out=matrix)
        split = int((~aside).sum())
        return cls(
            ensemble.layout,
            matrix[:, :split],
            matrix[:, split:],
            known,
            floor if logarithms else None,
            int((seen & ~known).sum()),
        )

    def as_roots(self) -> EnsembleState:
        """Turn concentrations into their roots. To save memory, this state's values are used up."""
        for values in (self.values, self.spare):
            np.power(np.maximum(values, 0, out=values), 1 / ROOT, out=values)
        return replace(self, rooted=True)

    def scaled(self, factor: float) -> EnsembleState:
        """Multiply the values. To save memory, this state's own are used up."""
        np.multiply(self.values, factor, out=self.values)
        return replace(self)

    def levels(self, concentrations: np.ndarray) -> np.ndarray:
        """Put concentrations on the state's scale."""
        if self.floor is not None:
            return np.log(np.maximum(concentrations, self.floor))
        return np.maximum(concentrations, 0.0) ** (1 / ROOT) if self.rooted else concentrations

    def concentrations(self, levels: np.ndarray) -> np.ndarray:
        """Return from the state's scale. From logarithms or roots, a mean becomes a median."""
        if self.floor is not None:
            return np.exp(np.minimum(levels, 80.0))
        return np.maximum(levels, 0.0) ** (ROOT if self.rooted else 1)

    @property
    def is_plain(self) -> bool:
        return self.floor is None and not self.rooted

    @property
    def count(self) -> int:
        return self.values.shape[1]

    @property
    def cells(self) -> np.ndarray:
        """Mark, as a raster, the cells that are known at some time."""
        return np.asarray(self.known.reshape(self.layout.shape).any(axis=0))

    @cached_property
    def mean(self) -> np.ndarray:
        return self.values.mean(axis=1, dtype=float)

    @cached_property
    def variance(self) -> np.ndarray:
        variance = np.concatenate([np.einsum("ij,ij->i", rows, rows) for _, rows in self.chunks()])
        return np.where(variance > (1e-14 * self.mean) ** 2, variance, 0.0)

    @property
    def typical_deviation(self) -> float:
        """The standard deviation where the plume is: each variance is weighted by itself."""
        return float((self.variance**2).sum() / (self.variance.sum() or 1.0)) ** 0.5

    @cached_property
    def faint(self) -> float:
        return FAINT * float(self.variance.max())

    def rows(self, points: np.ndarray | slice) -> np.ndarray:
        """Return rows of X."""
        rows = self.values[points].astype(float)
        rows -= self.mean[points, None]
        rows *= (self.count - 1) ** -0.5
        return rows

    def chunks(
        self, points: np.ndarray | None = None, progress: Progress = SILENT
    ) -> Iterator[tuple[slice, np.ndarray]]:
        """Yield the rows of some points, or of all, a few at a time, with their places."""
        total = len(self.values if points is None else points)
        size = max(_VALUES_AT_ONCE // self.count, 400)
        for first in range(0, total, size):
            progress.advance(first / total)
            part = slice(first, first + size)
            yield part, self.rows(part if points is None else points[part])

    def rasters(self, values: np.ndarray) -> np.ndarray:
        return np.where(self.known, values, np.nan).reshape(self.layout.shape)


class AnomalyRows:
    """Some rows of X, for many products. They are kept ready if they are few enough."""

    def __init__(self, state: EnsembleState, points: np.ndarray) -> None:
        self.state, self.points = state, points
        self._ready = (
            state.rows(points) if len(points) * state.count <= _MOST_VALUES_CENTRED else None
        )

    def times(self, columns: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        if self._ready is not None:
            return times(self._ready, columns)
        return np.vstack(
            [times(rows, columns) for _, rows in self.state.chunks(self.points, progress)]
        )


def _check_size(points: int, count: int, used: int, itemsize: int) -> None:
    if used > MOST_REALIZATIONS:
        message = tr(
            "{count} realizations would be worked with, and the limit is {most}. Use a smaller "
            "ensemble, or hold more out.",
            count=used,
            most=MOST_REALIZATIONS,
        )
        raise InputError(message, "ENSEMBLE")
    if (needed := points * count * itemsize) > MOST_BYTES:
        message = tr(
            "The ensemble takes {needed} GB of memory, and the limit is {most} GB. Make it with "
            "fewer times, or with {stride} times the STRIDE.",
            needed=rounded(needed / 1e9),
            most=MOST_BYTES / 1e9,
            stride=int((needed / MOST_BYTES) ** 0.5) + 1,
        )
        raise InputError(message, "ENSEMBLE")
