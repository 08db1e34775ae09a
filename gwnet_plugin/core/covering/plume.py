"""A concentration raster as the plume to be covered: its edge and its open cells."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..analyte import Analyte
from ..progress import SILENT, Progress
from .candidates import CellCandidates, PointCandidates
from .edge import PlumeEdge
from .score import NetworkScore
from .site import CoveringSite
from .uncertain import CoverageSpread, UncertainPlume


@dataclass(frozen=True, eq=False)
class DelineatedPlume:
    """A site, and how its plume was told from clean water.

    `suggested` is the edge to use where the user's own counts a faint tail as plume. `confined`
    keeps new wells inside the edge. `band_used` says where the plume was read from. The site of an
    `uncertain` plume is the average of many.
    """

    site: CoveringSite
    analyte: Analyte
    edge: PlumeEdge
    background: float
    suggested: PlumeEdge | None
    confined: bool
    band: int | None
    band_used: str
    uncertain: UncertainPlume | None = None

    def open_cells(self, excluded: np.ndarray, wells: int) -> CellCandidates:
        """The cells where `wells` new wells may go.

        They are kept to the plume only where most of it is open to drilling, and has room for them.
        """
        site = self.site
        cells = site.nodes & ~excluded
        room = np.count_nonzero(cells & site.plume)
        inside = self.confined and room >= max(site.plume_cells / 2, wells)
        return CellCandidates(site.grid, cells & site.plume if inside else cells)

    def open_points(self, offered: PointCandidates, wells: int) -> PointCandidates:
        """Of an uncertain plume, keep the points in the probable one, if there are enough."""
        cells = self.site.grid.cells_at(offered.points(offered.ids))
        inside = offered.ids[(cells >= 0) & self.site.plume.ravel()[cells]]
        return replace(offered, ids=inside) if self.uncertain and len(inside) >= wells else offered

    def probability_at(self, points: np.ndarray) -> np.ndarray:
        """Return the probability that each point is inside the edge; NaN where there is no data."""
        cells = self.site.grid.cells_at(points)
        probability = self.uncertain.probability if self.uncertain else self.site.plume
        known = (cells >= 0) & self.site.nodes.ravel()[cells]
        return np.where(known, probability.ravel()[cells], np.nan)

    def spread(self, score: NetworkScore, progress: Progress = SILENT) -> CoverageSpread:
        """Score a network on the plumes held out. A single map has none."""
        if self.uncertain is None:
            return CoverageSpread(np.zeros(0), np.zeros(0))
        wells = np.vstack([score.site.existing_wells, score.points])
        return self.uncertain.spread(wells, score.distance, progress)
