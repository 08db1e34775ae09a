"""Many equally likely plumes as one site to be covered.

The share of a plume that a network covers is linear in the cells' weights. So if each plume's
weights are scaled to the same total and then averaged, the best design for the average has the
highest expected share, and the solver's bound holds for that. Unscaled, the average would be ruled
by the few strongest plumes.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analyte import Analyte
from ..ensembles.plumes import Plumes
from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from .discs import disc_depth
from .edge import EdgeBasis, PlumeEdge, above, find_edge
from .site import CoveringSite, favour_supply_wells

ENOUGH_FOR_PERCENTILES = 19
_PLUMES_FOR_THE_EDGE = 15


def typical_edge(
    plumes: Plumes, nodes: np.ndarray, analyte: Analyte, progress: Progress = SILENT
) -> tuple[PlumeEdge, np.ndarray]:
    """Find the edge of each of a few plumes, and return the middle one with that plume's values."""
    found = []
    for plume in plumes.values[:: len(plumes) // _PLUMES_FOR_THE_EDGE or 1]:
        progress.advance(0.0)
        if (values := plume[nodes]).any():
            found.append((find_edge(values, analyte), values))
    found.sort(
        key=lambda each: (each[0].basis is EdgeBasis.STANDARD, each[0].level, each[0].ambient)
    )
    return found[len(found) // 2] if found else (PlumeEdge(0.0, EdgeBasis.ZERO), values)


@dataclass(frozen=True, eq=False)
class CoverageSpread:
    """The percentages of the cells, and of the weight, that a network covers of each plume."""

    cells: np.ndarray
    weight: np.ndarray

    @staticmethod
    def interval(shares: np.ndarray) -> list[float | None]:
        """Return the 5th, 50th and 95th percentiles.

        These are Weibull's, so that a further plume falls between the ends 9 times in 10. With
        fewer than 19 plumes, the ends are the lowest and the highest.

        >>> CoverageSpread.interval(np.arange(1.0, 100))
        [5.0, 50.0, 95.0]
        """
        if not len(shares):
            return [None] * 3
        places = np.array([5, 50, 95]) * (len(shares) + 1) / 100 - 1
        return list(np.interp(places, np.arange(len(shares)), np.sort(shares)).tolist())


@dataclass(frozen=True, eq=False)
class UncertainPlume:
    """`plumes` on the `nodes`. One with no node above the `edge` has nothing to be covered."""

    plumes: Plumes
    nodes: np.ndarray
    background: float
    edge: float
    supply_wells: np.ndarray

    @cached_property
    def probability(self) -> np.ndarray:
        """The probability that each cell is inside the plume's edge."""
        return self.exceedance(self.edge)

    @cached_property
    def absent(self) -> int:
        """How many of all the plumes have nothing above the edge."""
        return sum(not above(each[self.nodes], self.edge).any() for each in self.plumes.values)

    def exceedance(self, level: float) -> np.ndarray:
        """The share of all the plumes that exceed a level, with NaN off the nodes."""
        count = sum(above(each, level).astype(np.int32) for each in self.plumes.values)
        return np.where(self.nodes, count / len(self.plumes), np.nan)

    def found_by(self, wells: np.ndarray) -> float:
        """Of the plumes that reach above the edge, return the share that has a well inside it."""
        hits = above(self.plumes.at(wells), self.edge).any(axis=1)
        return min(float(hits.sum()) / (len(self.plumes) - self.absent), 1.0)

    def site(self, existing_wells: np.ndarray, progress: Progress = SILENT) -> CoveringSite:
        """Average the plumes that are not held out, each scaled to the median of their totals."""
        training = self.plumes.training
        weights, extent, count = np.zeros((3, np.count_nonzero(self.nodes)))
        totals = []
        for own, inside in self._weighted(training, Part(progress, 0.0, 0.5)):
            totals.append(own.sum())
            weights += own / totals[-1]
            extent += inside / np.count_nonzero(inside)
            count += inside
        if not totals:
            message = tr(
                "Nothing in the domain is above the background of {background}: the highest "
                "concentration is {highest}. Lower the background, or check the band and the "
                "units.",
                background=float(self.edge),
                highest=max(float(each[self.nodes].max()) for each in training.values),
            )
            raise InputError(message, "BACKGROUND")
        probable = _probable(count / len(training), extent / len(totals))
        return CoveringSite(
            training.grid,
            training.median(Part(progress, 0.5, 1.0)),
            self.nodes,
            self._mapped(weights * np.median(totals) / len(totals)),
            np.asarray(existing_wells, dtype=float),
            self._mapped(probable),
            self._mapped(extent * np.count_nonzero(probable) / len(totals)),
        )

    def spread(self, wells: np.ndarray, distance: float, progress: Progress) -> CoverageSpread:
        """Score a whole network on each of the plumes held out."""
        covered = (disc_depth(self.plumes.grid, wells, distance) > 0)[self.nodes]
        shares = [
            (covered[inside].mean(), own[covered].sum() / own.sum())
            for own, inside in self._weighted(self.plumes.held_out, progress)
        ]
        return CoverageSpread(*100 * np.reshape(shares, (-1, 2)).T)

    def _weighted(
        self, plumes: Plumes, progress: Progress
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Yield the nodes' weights in each plume, and which of them are inside its edge."""
        favour = self.nodes.astype(float)
        favour_supply_wells(plumes.grid, favour, self.supply_wells)
        favour = favour[self.nodes]
        for place, plume in enumerate(plumes.values):
            progress.advance(place / len(plumes))
            values = plume[self.nodes]
            if (inside := above(values, self.edge)).any():
                excess = (values.astype(float) - self.background) * above(values, self.background)
                yield excess * favour, inside

    def _mapped(self, values: np.ndarray) -> np.ndarray:
        raster = np.zeros(self.nodes.shape, values.dtype)
        raster[self.nodes] = values
        return raster


def _probable(probability: np.ndarray, extent: np.ndarray) -> np.ndarray:
    """Mark the nodes that are more likely plume than not, if they hold 60% of the average plume.

    Otherwise the next likeliest are added, so that each of two likely directions gets wells. That
    stops at a probability of 0.4, unless those nodes hold under a quarter of the plume.
    """
    likeliest = np.argsort(-probability)
    level = probability[likeliest[np.searchsorted(extent[likeliest].cumsum(), 0.6)]]
    lowest = 0.4 if extent[probability >= 0.4].sum() >= 0.25 else 0.0
    return np.asarray(probability >= np.clip(level, lowest, 0.5))
