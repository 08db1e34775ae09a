"""The site of a kriging design: its cells, its wells, and how the values vary."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..kriging.covariance import Covariance
from ..kriging.kriging import Kriging, least_error
from ..kriging.samples import Samples, Trend, places
from ..kriging.targets import Targets
from ..progress import SILENT, Progress
from ..text import tr
from .options import Criterion
from .problem import PriorKriging
from .subsets import MOST_AT_ONCE

MOST_EXISTING = 3000


@dataclass(frozen=True, eq=False)
class KrigingSite:
    """`weights` says how much each cell of `grid` counts in the criterion; 0 is not at all."""

    grid: Grid
    domain: np.ndarray
    weights: np.ndarray
    existing: np.ndarray
    model: Covariance
    criterion: Criterion = Criterion.MEAN
    trend: Trend = Trend.CONSTANT
    error_sd: float = 0.0

    def __post_init__(self) -> None:
        if len(self.wells) > MOST_EXISTING:
            message = tr(
                "There are wells at {count} places, and the limit is {most}. Select those in and "
                "near the site.",
                count=len(self.wells),
                most=MOST_EXISTING,
            )
            raise InputError(message, "EXISTING_WELLS")

    @cached_property
    def wells(self) -> np.ndarray:
        """The existing wells, one to a place."""
        return self.existing[np.sort(places(self.existing)[0])]

    @property
    def noise(self) -> float:
        """`error_sd`, or the little that keeps a Gaussian model's systems solvable."""
        return max(self.error_sd, least_error(self.model))

    def prior(self, candidates: np.ndarray, progress: Progress = SILENT) -> PriorKriging:
        """Every cell is a target, unless that would take more than some seconds."""
        of_mean = self.criterion is Criterion.MEAN
        width = len(self.wells) + (len(candidates) if len(candidates) <= MOST_AT_ONCE else 1600)
        most = 25_000 if of_mean else int(min(1.5e11 / width**2, 1.5e8 / width, 1e6))
        targets = Targets.of_cells(self.grid, self.weights, most)
        box = np.vstack([candidates, self.wells])
        return PriorKriging(
            self.model, self.trend, self.noise, self.wells, targets, of_mean, box, progress
        )

    def variance_map(self, wells: np.ndarray | None, progress: Progress = SILENT) -> np.ndarray:
        """Map the kriging variance from distinct `wells`, or without any the model's variance."""
        variance = np.full(self.grid.size, np.nan, dtype=np.float32)
        cells = np.flatnonzero(self.domain)
        if wells is None:
            variance[cells] = self.model.variance
        else:
            kriging = Kriging(
                Samples.unmeasured(wells, self.trend), self.model, error_sd=self.noise
            )
            variance[cells] = kriging.predict(self.grid.centres(cells), progress)[1]
        return variance.reshape(self.grid.shape)
