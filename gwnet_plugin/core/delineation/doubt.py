"""What an ensemble leaves in doubt about the standard, and what a sample would tell of it.

The side of the standard in a cell is the indicator I = [c > standard]. A sample reads
z = ln(c / standard), held within a factor of ten of the standard: how clean the clean water is, or
how strong the source, says little of the edge. I is regressed on the readings, with the ensemble's
covariances times exp(−h / L). That localisation damps the correlations that a few hundred plumes
show by accident between distant places, as it does in ensemble Kalman filters.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..analyte import Analyte
from ..ensembles.plumes import Plumes
from ..errors import InputError
from ..linear import times
from ..progress import SILENT, Progress
from ..text import tr

_WIDEST_RATIO = 10.0
_VALUES_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Sampling:
    """`error` is a sample's standard deviation as a share of its value."""

    standard: float
    detection_limit: float = 0.0
    error: float = 0.2

    def __post_init__(self) -> None:
        if self.detection_limit > self.standard:
            message = tr(
                "The standard of {standard} is below the detection limit of {limit}, so no sample "
                "could show that the water meets it. Check their units, or give the limit of a "
                "more sensitive method.",
                standard=float(self.standard),
                limit=float(self.detection_limit),
            )
            raise InputError(message, "STANDARD")

    @property
    def log_error(self) -> float:
        return math.log1p(self.error**2) ** 0.5

    def readings(self, values: np.ndarray, errors: np.ndarray | float = 0.0) -> np.ndarray:
        """Return z for samples that are off by so many standard deviations.

        Every non-detect reads as half the limit.

        >>> np.exp(Sampling(5.0, 2.0).readings(np.array([0, 1.9, 5, 900]))).round(3).tolist()
        [0.2, 0.2, 1.0, 10.0]
        """
        measured = values.astype(float) * np.exp(self.log_error * errors)
        measured[measured < self.detection_limit] = self.detection_limit / 2
        return np.log(np.clip(measured / self.standard, 1 / _WIDEST_RATIO, _WIDEST_RATIO))


@dataclass(frozen=True, eq=False)
class Readings:
    """z in some cells: its `mean`, its `departures` as (plume, cell), and its error variance."""

    cells: np.ndarray
    mean: np.ndarray
    departures: np.ndarray
    noise: np.ndarray


@dataclass(frozen=True, eq=False)
class Doubt:
    """Only the cells marked `counted` can be misplaced. `supply_wells` make some count for more.

    `samples` is how many readings the regression takes.
    """

    plumes: Plumes
    sampling: Sampling
    counted: np.ndarray
    supply_wells: np.ndarray
    samples: int = 1

    @cached_property
    def probability(self) -> np.ndarray:
        """For each cell, the share of the plumes that exceed the standard."""
        return self.plumes.exceedance(self.sampling.standard).ravel()

    @cached_property
    def cells(self) -> np.ndarray:
        """The counted cells on whose side of the standard the plumes disagree."""
        share = np.where(self.counted.ravel(), self.probability, 0.0)
        return np.flatnonzero((share > 0) & (share < 1))

    def variances(self, cells: np.ndarray) -> np.ndarray:
        """Of the indicator."""
        return self.probability[cells] * (1 - self.probability[cells])

    @cached_property
    def radius(self) -> float:
        """The root-mean-square radius of the doubtful ground, and at least a cell."""
        points, weights = self.plumes.grid.centres(self.cells), self.variances(self.cells)
        squares = ((points - np.average(points, axis=0, weights=weights)) ** 2).sum(axis=1)
        return math.sqrt(np.average(squares, weights=weights) + self.plumes.grid.cell_area)

    @property
    def reach(self) -> float:
        """L. It grows with the plumes to each sample, which make accidents rarer."""
        return self.radius * math.sqrt(len(self.plumes) / self.samples)

    def priorities(self, cells: np.ndarray) -> np.ndarray:
        """1, or 1 / the distance to the nearest supply well.

        The distance has a floor, or a new well would be spent on the supply well's own cell.
        """
        if not len(self.supply_wells):
            return np.ones(len(cells))
        distances = cKDTree(self.supply_wells).query(self.plumes.grid.centres(cells))[0]
        return 1 / np.maximum(distances, self.radius / 4)

    def readings(self, cells: np.ndarray) -> Readings:
        """The error is averaged by the two-point Gauss rule.

        Its floor keeps a cell where only one or two plumes differ from seeming to tell all.
        """
        low, high = (self.sampling.readings(self.plumes.flat[:, cells], each) for each in (-1, 1))
        expected, floor = (low + high) / 2, self.sampling.log_error**2 / 4 + 1e-4
        mean = expected.mean(axis=0)
        return Readings(cells, mean, expected - mean, ((high - low) ** 2).mean(axis=0) / 4 + floor)

    def spreads(self, cells: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Return the standard deviation of z, which is exactly 0 where the plumes read alike."""
        spreads = np.zeros(len(cells))
        for part in self.chunks(len(cells), progress):
            readings = self.sampling.readings(self.plumes.flat[:, cells[part]])
            spreads[part] = (readings - readings[0]).std(axis=0)
        return spreads

    def among(self, readings: Readings) -> np.ndarray:
        """Return the covariances of samples with each other, their errors included."""
        return self._localised(readings, readings.cells, readings.departures) + np.diag(
            readings.noise
        )

    def towards(self, readings: Readings, cells: np.ndarray) -> np.ndarray:
        """Return the covariances of samples (rows) with the indicator in some cells."""
        above = self.plumes.flat[:, cells] > self.sampling.standard
        return self._localised(readings, cells, above.astype(float))

    def _localised(self, readings: Readings, cells: np.ndarray, values: np.ndarray) -> np.ndarray:
        centres = self.plumes.grid.centres
        taper = np.exp(cdist(centres(readings.cells), centres(cells)) / -self.reach)
        return times(readings.departures.T, values) * taper / len(self.plumes)

    def chunks(self, count: int, progress: Progress) -> Iterator[slice]:
        """Cut so many cells into runs whose values, over all plumes, are few enough."""
        size = max(_VALUES_AT_ONCE // max(len(self.plumes), 500), 1)
        for first in range(0, count, size):
            progress.advance(first / count)
            yield slice(first, first + size)

    def check(self, analyte: Analyte) -> None:
        """Refuse plumes that agree on the side of the standard in every counted cell."""
        if len(self.cells):
            return
        above = self.probability[self.counted.ravel()] > 0
        standard = analyte.amount(self.sampling.standard)
        if above.any() and not above.all():
            message = tr(
                "The realizations all agree on where the standard of {standard} is exceeded, so "
                "there is no doubt for a well to settle. Give an ensemble whose plumes differ, or "
                "use “Add wells to a network” on this plume.",
                standard=standard,
            )
            raise InputError(message, "ENSEMBLE")
        ends = [(at.min(), at.max()) for at in (each[self.counted] for each in self.plumes.values)]
        message = tr(
            "The plumes range from {lowest} to {highest}, all on one side of the standard of "
            "{standard}, so there is no doubt for a well to settle. Check the standard and its "
            "unit.",
            lowest=analyte.amount(float(np.min(ends))),
            highest=analyte.amount(float(np.max(ends))),
            standard=standard,
        )
        raise InputError(message, "STANDARD")
