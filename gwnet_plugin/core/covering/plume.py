"""A concentration raster as the plume to be covered: its edge and its open cells."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..analyte import Analyte
from ..progress import SILENT, Progress
from .candidates import Candidates, CellCandidates
from .edge import PlumeEdge, above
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

    def for_covering(self, offered: Candidates, wells: int) -> Candidates:
        """Return those of the places on offer where `wells` wells may go to cover the plume.

        Cells are kept to the plume only where most of it is open to drilling, and has room for the
        wells. The user's points are kept to it only if it is uncertain or one of several, and holds
        enough.
        """
        site = self.site
        if isinstance(offered, CellCandidates):
            inside = offered.allowed & site.plume
            if site.parts:
                allowed = inside | self._beside_closed_plumes(offered.allowed)
                return replace(offered, allowed=allowed) if allowed.sum() >= wells else offered
            roomy = np.count_nonzero(inside) >= max(site.plume_cells / 2, wells)
            return replace(offered, allowed=inside) if self.confined and roomy else offered
        cells = offered.cells(offered.ids)
        ids = offered.ids[(cells >= 0) & site.plume.ravel()[cells]]
        kept = self.uncertain or site.parts
        reached = all(part.holds(cells).any() for part in site.present)
        return (
            replace(offered, ids=ids) if kept and reached and len(ids) >= max(wells, 1) else offered
        )

    def _beside_closed_plumes(self, allowed: np.ndarray) -> np.ndarray:
        """Mark the open cells nearest to each plume that has none, so that it can be covered."""
        grid, beside = self.site.grid, np.zeros(allowed.shape, dtype=bool)
        for part in self.site.present:
            if allowed.any() and not allowed.ravel()[part.cells].any():
                rim = np.flatnonzero(allowed & ~ndimage.binary_erosion(allowed))
                nearest = cKDTree(grid.centres(rim)).query(grid.centres(part.cells))[1]
                beside.ravel()[rim[nearest]] = True
        return beside

    def within(self, edge: PlumeEdge, progress: Progress = SILENT) -> DelineatedPlume:
        """Return the same plume with a higher edge."""
        site, uncertain = self.site, self.uncertain and replace(self.uncertain, edge=edge.level)
        if uncertain:
            site = uncertain.site(site.existing_wells, progress)
        else:
            site = replace(site, plume=site.plume & above(site.concentration, edge.level))
        return replace(self, site=site, edge=edge, suggested=None, uncertain=uncertain)

    def probability_at(self, points: np.ndarray) -> np.ndarray:
        """Return the probability that each point is inside the edge; NaN where there is no data."""
        cells = self.site.grid.cells_at(points)
        probability = self.uncertain.probability if self.uncertain else self.site.plume
        known = (cells >= 0) & self.site.nodes.ravel()[cells]
        return np.where(known, probability.ravel()[cells], np.nan)

    def distance_to(self, points: np.ndarray) -> np.ndarray:
        """Return the distance from each point outside the plume to its nearest cell."""
        rim = self.site.plume & ~ndimage.binary_erosion(self.site.plume)
        return np.asarray(cKDTree(self.site.grid.centres(np.flatnonzero(rim))).query(points)[0])

    def spread(self, score: NetworkScore, progress: Progress = SILENT) -> CoverageSpread:
        """Score a network on the plumes held out. A single map has none."""
        if self.uncertain is None:
            return CoverageSpread(np.zeros(0), np.zeros(0))
        wells = np.vstack([score.site.existing_wells, score.points])
        return self.uncertain.spread(wells, score.distance, progress)
