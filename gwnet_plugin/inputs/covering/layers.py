"""The user's layers as a `CoveringSite` and its candidates, and a score as a raster."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core import palette
from ...core.covering.candidates import Candidates, CellCandidates, PointCandidates
from ...core.covering.score import NO_COVER_DATA, CoverClass, NetworkScore
from ...core.covering.site import CoveringSite
from ...core.grid import Grid
from ...core.setting import Setting
from ...core.text import percent, tr
from ...job.host import Area
from ...job.job import Job
from ...job.outputs import Outputs, RasterOutput
from ..candidates import OfferedPoints, check_budget_has_costs, read_exclusions
from ..frame import Frame
from ..rasters import RasterInput
from ..vectors import VectorInput
from .plume import Plume, PlumeRaster


@dataclass(frozen=True, eq=False)
class SiteLayers:
    """`site` is in working coordinates; `grid` and the areas are in the frame's CRS."""

    job: Job
    frame: Frame
    grid: Grid
    plume: Plume
    domain: Area
    exclusions: Area
    supply_wells: np.ndarray

    @property
    def site(self) -> CoveringSite:
        return self.plume.site

    @classmethod
    def read(cls, job: Job) -> SiteLayers:
        raster = RasterInput(job, "CONCENTRATION", "BAND", latest=True)
        outline = VectorInput(job, "DOMAIN")
        crs = raster.crs_beside(outline.crs)
        domain = outline.domain(crs)
        grid, concentration = raster.read_around(np.vstack(domain.rings()))
        frame = Frame.around(job, crs, grid.corners)
        existing, supply = (
            VectorInput(job, name).wells(frame, grid.corners).coordinates
            for name in ("EXISTING_WELLS", "SUPPLY_WELLS")
        )
        mask = domain.mask(grid)
        filled = np.count_nonzero(mask & np.isfinite(concentration))
        cells = (grid.mapped(frame.matrix), concentration)
        read = PlumeRaster(*cells, raster.analyte, raster.labels, raster.band)
        plume = Plume.of(job, read, mask, existing, supply)
        if (known := 100 * filled * grid.cell_area / domain.size) < 80 and filled > 100:
            job.warn(
                tr(
                    "The raster has data for only {share} of the domain. The rest counts as "
                    "neither plume nor a place to drill.",
                    share=percent(known, 0),
                ),
                "CONCENTRATION",
            )
        if job.flag("SNAP_EXISTING"):
            site, stayed = plume.site.snapped()
            plume = replace(plume, site=site)
            if stayed:
                job.warn(
                    tr("{count} well(s) lie far from every node and were not moved.", count=stayed),
                    "SNAP_EXISTING",
                )
        exclusions = read_exclusions(job, frame, domain)
        return cls(job, frame, grid, plume, domain, exclusions, supply)

    def open_cells(self, wells: int) -> CellCandidates:
        return self.plume.open_cells(self.exclusions.mask(self.grid), wells)

    def candidates(self) -> tuple[Candidates, list[int] | None]:
        """Return the places on offer and, if they are the user's points, each one's feature id."""
        job, layer = self.job, VectorInput(self.job, "CANDIDATES")
        cost_field = layer.field("COST_FIELD")
        check_budget_has_costs(job, cost_field)
        if not job.given("CANDIDATES"):
            return self.open_cells(job.integer("NEW_WELLS")), None
        offered = OfferedPoints.read(layer, cost_field, self.frame, self.domain, self.exclusions)
        points = PointCandidates.at(self.site.grid, offered.points, offered.costs)
        return replace(points, ids=offered.ids), offered.features

    def setting(self) -> Setting:
        """What the report's maps show besides the result."""
        setting = self.frame.setting(self.domain.rings(), self.exclusions.rings())
        return replace(setting, supply_wells=self.supply_wells)

    def write_coverage(self, outputs: Outputs, score: NetworkScore) -> None:
        legend = [(cover.label, palette.COVER[cover]) for cover in CoverClass]
        raster = RasterOutput(
            self.grid, self.frame.crs, [score.cover], [tr("Coverage")], NO_COVER_DATA, legend
        )
        outputs.raster("COVERAGE", raster)
