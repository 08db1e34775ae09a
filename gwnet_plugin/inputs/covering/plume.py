"""A concentration raster as the plume to be covered: its band, its edge and its open cells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.analyte import Analyte
from ...core.bands import band_used, latest_band
from ...core.covering.candidates import CellCandidates
from ...core.covering.edge import EdgeBasis, PlumeEdge, counts_clean_water, find_edge
from ...core.covering.inactive import blank_inactive
from ...core.covering.site import CoveringSite
from ...core.grid import Grid
from ...core.progress import Part
from ...core.text import tr
from ...job.job import Job


@dataclass(frozen=True, eq=False)
class PlumeRaster:
    """The cells round the domain, of one `band` of a raster whose bands have `labels`."""

    grid: Grid
    values: np.ndarray
    analyte: Analyte
    labels: list[str]
    band: int


@dataclass(frozen=True, eq=False)
class Plume:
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

    @classmethod
    def of(
        cls,
        job: Job,
        raster: PlumeRaster,
        domain: np.ndarray,
        existing_wells: np.ndarray,
        supply_wells: np.ndarray,
    ) -> Plume:
        """Without `BACKGROUND` the edge is found. At a fixed distance it changes no weight."""
        given, by_goal = job.optional_number("BACKGROUND"), not job.given("COVER_DISTANCE")
        if len(raster.labels) > 1 and not job.given("BAND") and not latest_band(raster.labels):
            message = tr(
                "The raster has {count} bands that do not tell their times, so the first is used. "
                "Choose the band that shows the plume.",
                count=len(raster.labels),
            )
            job.warn(message, "BAND")
        if warning := blank_inactive(raster.values, domain, given or 0.0):
            job.warn(warning, "CONCENTRATION")
        values = raster.values[domain & np.isfinite(raster.values)]
        found = find_edge(values, raster.analyte) if len(values) else PlumeEdge(0.0, EdgeBasis.ZERO)
        if given is None:
            edge, suggested = found, None
            background = found.level if found.ambient and by_goal else 0.0
        else:
            edge, background = PlumeEdge(given, EdgeBasis.GIVEN), given
            too_low = (
                given < found.level
                and len(values)
                and counts_clean_water(values, given, raster.analyte)
            )
            suggested = found if too_low else None
        site = CoveringSite.from_concentration(
            raster.grid,
            raster.values,
            domain,
            background,
            existing_wells,
            supply_wells,
            Part(job, 0.0, 0.02),
            edge.level,
        )
        confined, told = given is None and by_goal, band_used(raster.labels, raster.band)
        return cls(site, raster.analyte, edge, background, suggested, confined, raster.band, told)

    def open_cells(self, excluded: np.ndarray, wells: int) -> CellCandidates:
        """The cells where `wells` new wells may go.

        They are kept to the plume only where most of it is open to drilling, and has room for them.
        """
        site = self.site
        cells = site.nodes & ~excluded
        room = np.count_nonzero(cells & site.plume)
        inside = self.confined and room >= max(site.plume_cells / 2, wells)
        return CellCandidates(site.grid, cells & site.plume if inside else cells)
