"""The `CONCENTRATION` raster over the `DOMAIN`, on the raster's own cells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.analyte import Analyte
from ..core.bands import band_used
from ..core.grid import Grid
from ..core.text import percent, tr
from ..job import Area, Job
from .frame import Frame
from .rasters import RasterInput
from .vectors import VectorInput

_ENOUGH_DATA = 80.0


@dataclass(frozen=True, eq=False)
class ConcentrationRaster:
    """The cells round the domain, of one `band` of a raster whose bands have `labels`.

    `domain` and `grid` are in the frame's CRS. `mask` marks the cells in the domain, and `filled`
    counts those of them that have data.
    """

    frame: Frame
    domain: Area
    grid: Grid
    values: np.ndarray
    mask: np.ndarray
    filled: int
    analyte: Analyte
    labels: list[str]
    band: int

    @classmethod
    def read(cls, job: Job) -> ConcentrationRaster:
        raster = RasterInput(job, "CONCENTRATION", "BAND", latest=True)
        outline = VectorInput(job, "DOMAIN")
        crs = raster.crs_beside(outline.crs)
        domain = outline.domain(crs)
        grid, values = raster.read_around(np.vstack(domain.rings()))
        frame, mask = Frame.around(job, crs, grid.corners), domain.mask(grid)
        filled = int(np.count_nonzero(mask & np.isfinite(values)))
        return cls(
            frame, domain, grid, values, mask, filled, raster.analyte, raster.labels, raster.band
        )

    @property
    def working_grid(self) -> Grid:
        return self.grid.mapped(self.frame.matrix)

    @property
    def band_used(self) -> str:
        """A sentence on which band was read, if there is anything to tell."""
        return band_used(self.labels, self.band)

    def warn_of_little_data(self, job: Job, extrapolated: bool) -> None:
        """A method either leaves out the rest of the domain, or has the data `extrapolated`."""
        share = 100 * self.filled * self.grid.cell_area / self.domain.size
        if share >= _ENOUGH_DATA:
            return
        if extrapolated:
            message = tr(
                "The raster has data for only {share} of the domain. The rest is taken to be "
                "like that part.",
                share=percent(share, 0),
            )
        else:
            message = tr(
                "The raster has data for only {share} of the domain. The rest counts as "
                "neither plume nor a place to drill.",
                share=percent(share, 0),
            )
        job.warn(message, "CONCENTRATION")
