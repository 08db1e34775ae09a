"""A concentration raster as the plume to be covered: its edge and its open cells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analyte import Analyte
from .candidates import CellCandidates
from .edge import PlumeEdge
from .site import CoveringSite


@dataclass(frozen=True, eq=False)
class DelineatedPlume:
    """A site, and how its plume was told from clean water.

    `suggested` is the edge to use where the user's own counts a faint tail as plume. `confined`
    keeps new wells inside the edge.
    """

    site: CoveringSite
    analyte: Analyte
    edge: PlumeEdge
    background: float
    suggested: PlumeEdge | None
    confined: bool
    band: int
    band_used: str

    def open_cells(self, excluded: np.ndarray, wells: int) -> CellCandidates:
        """The cells where `wells` new wells may go.

        They are kept to the plume only where most of it is open to drilling, and has room for them.
        """
        site = self.site
        cells = site.nodes & ~excluded
        room = np.count_nonzero(cells & site.plume)
        inside = self.confined and room >= max(site.plume_cells / 2, wells)
        return CellCandidates(site.grid, cells & site.plume if inside else cells)
