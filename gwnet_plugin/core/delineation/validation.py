"""The area that wells leave on the wrong side of the standard, on plumes taken in turn as true."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import linalg, special

from ..ensembles.plumes import Plumes
from ..linear import times
from ..progress import SILENT, Progress
from .doubt import Doubt


@dataclass(frozen=True, eq=False)
class MisplacedAreas:
    """`areas` has a column for each plume, and a row for 0, 1, 2 … new wells.

    `weighted` is the same with the cells' priorities, and `unsampled` is with no sample even at
    the existing wells. `remaining` maps the share of the plumes that all the wells misplace.
    `explained` is the indicator's variance that each new well removes in turn, over the area.
    """

    areas: np.ndarray
    weighted: np.ndarray
    unsampled: np.ndarray
    remaining: np.ndarray
    explained: np.ndarray

    @property
    def means(self) -> np.ndarray:
        return self.areas.mean(axis=1)

    @property
    def intervals(self) -> np.ndarray:
        """The low and the high ends, at 95%, of the `means`."""
        margins = _margins(self.areas)
        return np.array([np.maximum(self.means - margins, 0.0), self.means + margins])

    @property
    def reduction(self) -> float:
        """The share of the misplaced area that the new wells remove."""
        return _reduction(self.areas)

    @property
    def weighted_reduction(self) -> float:
        return _reduction(self.weighted)

    @property
    def reduction_interval(self) -> tuple[float, float]:
        """At 95%, by the delta method for a ratio of means."""
        residuals = self.areas[-1] - (1 - self.reduction) * self.areas[0]
        margin = float(_margins(residuals[None])[0] / (self.means[0] or 1.0))
        return self.reduction - margin, min(self.reduction + margin, 1.0)

    @property
    def settled(self) -> np.ndarray:
        """The fall in misplaced area, shared among the new wells by what each explains.

        The steps of the `means` have the same sum, but a few dozen plumes leave each step noisy.
        """
        fall = max(self.means[0] - self.means[-1], 0.0)
        return fall * self.explained / (self.explained.sum() or 1.0)


def misplaced_areas(
    doubt: Doubt,
    truths: Plumes,
    existing: np.ndarray,
    new: np.ndarray,
    seed: int = 0,
    progress: Progress = SILENT,
) -> MisplacedAreas:
    """Sample each of the `truths` with error in the cells `existing` and `new`, and map it.

    A cell is mapped above the standard where the regression of `doubt`, which knows nothing of the
    truths, gives over one half. With A = FFᵀ, F⁻¹ makes the samples independent, so each adds one
    term to the map of those before it.
    """
    sampling, readings = doubt.sampling, doubt.readings(np.concatenate([existing, new]))
    sampled = truths.flat[:, readings.cells]
    errors = np.random.default_rng(seed).standard_normal(sampled.shape[::-1]).T
    factor, old = linalg.cholesky(doubt.among(readings), lower=True), len(existing)
    inverse = linalg.solve_triangular(factor, np.eye(len(factor)), lower=True)
    surprises = times(sampling.readings(sampled, errors) - readings.mean, inverse.T)

    areas, weighted = np.zeros((2, len(new) + 1, len(truths)))
    unsampled, explained = np.zeros(len(truths)), np.zeros(len(new))
    remaining = np.where(doubt.counted.ravel(), 0.0, np.nan)
    # Where the design's plumes agree, the map never changes, but a truth may still differ from it.
    differing = np.abs(
        np.nan_to_num(truths.exceedance(sampling.standard).ravel() - doubt.probability)
    )
    cells = np.union1d(doubt.cells, np.flatnonzero(doubt.counted.ravel() & (differing > 0)))
    for part in doubt.chunks(len(cells), progress):
        some = cells[part]
        above, priorities = truths.flat[:, some] > sampling.standard, doubt.priorities(some)
        slopes = times(inverse, doubt.towards(readings, some))
        unsampled += (above != (doubt.probability[some] > 0.5)).sum(axis=1)
        explained += (slopes[old:] ** 2).sum(axis=1)
        mapped = doubt.probability[some] + times(surprises[:, :old], slopes[:old])
        for count in range(len(new) + 1):
            progress.advance(part.start / len(cells))
            if count:
                mapped += np.outer(surprises[:, old + count - 1], slopes[old + count - 1])
            wrong = above != (mapped > 0.5)
            areas[count] += wrong.sum(axis=1)
            weighted[count] += np.einsum("ij,j->i", wrong, priorities)
        remaining[some] = wrong.mean(axis=0)
    size, shape = truths.grid.cell_area, truths.grid.shape
    return MisplacedAreas(
        size * areas, size * weighted, size * unsampled, remaining.reshape(shape), size * explained
    )


def _reduction(areas: np.ndarray) -> float:
    return float(1 - areas[-1].sum() / areas[0].sum()) if areas[0].any() else 0.0


def _margins(rows: np.ndarray) -> np.ndarray:
    """Return half of Student's 95% interval of each row's mean."""
    if (count := rows.shape[1]) < 2:
        return np.full(len(rows), np.nan)
    return special.stdtrit(count - 1, 0.975) * rows.std(axis=1, ddof=1) / count**0.5
