"""What a set of wells covers, counted on every cell. Designed or drawn by hand, it is the same."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..text import tr
from .instance import ResidualDemand
from .site import CoveringSite


class CoverClass(IntEnum):
    """The values of the coverage raster."""

    CLEAN = 0
    EXISTING = 1
    NEW = 2
    UNCOVERED = 3

    @property
    def label(self) -> str:
        return (
            tr("Clean"),
            tr("Covered by existing wells"),
            tr("Newly covered"),
            tr("Uncovered plume"),
        )[self]


NO_COVER_DATA = 255


@dataclass(frozen=True)
class CoverageTotals:
    """The weight covered (Z of eq. 1), and the percentage of the contaminated nodes."""

    weight: float
    plume_coverage: float
    by_plume: tuple[float, ...] = ()
    """The percentage of each of several plumes."""

    @classmethod
    def of(cls, site: CoveringSite, distance: float, wells: np.ndarray) -> CoverageTotals:
        """Count what the existing wells and `wells` cover together."""
        uncovered = site.uncovered(distance, wells)
        covered = site.weighted & ~uncovered
        cells = max(site.plume_cells - float(site.extent[uncovered].sum()), 0.0)
        each = tuple(part.coverage(uncovered) for part in site.present)
        return cls(float(site.weights[covered].sum()), 100 * cells / site.plume_cells, each)

    @property
    def least_coverage(self) -> float:
        """What a goal is held against: every one of several plumes must meet it."""
        return min(self.by_plume, default=self.plume_coverage)

    def meets(self, goal: float) -> bool:
        return self.least_coverage >= goal * (1 - 1e-12)


@dataclass(frozen=True)
class WellScore:
    """One well's part in the network.

    `index` is its row among the wells that were scored. `added` is the weight that it adds to the
    wells ranked before it, and `plume_coverage` is the percentage reached with it. `own_weight` and
    `own_cells` are what no other well of the whole network covers.
    """

    index: int
    rank: int
    concentration: float
    added: float
    plume_coverage: float
    own_weight: float
    own_cells: int


@dataclass(frozen=True, eq=False)
class NetworkScore:
    """A network at one distance: the tallies before and after, each well by rank, and the map."""

    site: CoveringSite
    distance: float
    points: np.ndarray
    before: CoverageTotals
    after: CoverageTotals
    wells: list[WellScore]
    cover: np.ndarray

    @property
    def order(self) -> list[int]:
        """The rows of `points`, by rank."""
        return [well.index for well in self.wells]

    @property
    def ranked_points(self) -> np.ndarray:
        return self.points[self.order]

    @property
    def added(self) -> float:
        return sum(well.added for well in self.wells)


def score(
    site: CoveringSite, distance: float, points: np.ndarray, stages: np.ndarray | None = None
) -> NetworkScore:
    """Score wells added to the site. They are ranked by stage, then by what each adds in turn."""
    open_before = site.uncovered(distance)
    cover = np.where(site.nodes, np.uint8(CoverClass.CLEAN), np.uint8(NO_COVER_DATA))
    cover[site.plume] = CoverClass.EXISTING
    cover[site.plume & open_before] = CoverClass.NEW
    cover[site.plume & site.uncovered(distance, points)] = CoverClass.UNCOVERED
    before = CoverageTotals.of(site, distance, points[:0])
    after = CoverageTotals.of(site, distance, points)

    demand = ResidualDemand(site.grid, site.weights * open_before)
    whole = demand.coverage(points, distance)
    coverage, weights = whole.merged(demand.weights)
    _, cells = whole.merged(site.extent[open_before].astype(float))
    matrix = coverage.to_matrix()
    alone = coverage.depth(np.arange(len(points))) == 1
    own_weights, own_cells = matrix @ (weights * alone), matrix @ (cells * alone)
    concentrations = site.concentration_at(points)
    turn = np.zeros(len(points)) if stages is None else stages.astype(float)
    wells, reached = [], before.plume_coverage
    for rank in range(1, len(points) + 1):
        gains = matrix @ weights
        index = int(np.where(turn == turn.min(), gains, -1.0).argmax())
        nodes = matrix[index].indices
        reached += 100 * cells[nodes].sum() / site.plume_cells
        weights[nodes], cells[nodes], turn[index] = 0.0, 0.0, np.inf
        wells.append(
            WellScore(
                index=index,
                rank=rank,
                concentration=float(concentrations[index]),
                added=float(gains[index]),
                plume_coverage=min(float(reached), 100.0),
                own_weight=float(own_weights[index]),
                own_cells=round(float(own_cells[index])),
            )
        )
    return NetworkScore(site, distance, points, before, after, wells, cover)
