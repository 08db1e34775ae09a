"""A new grid over the user's domain."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.analyte import UNKNOWN, Analyte
from ..core.errors import InputError
from ..core.grid import MOST_CELLS, Grid
from ..core.setting import Setting
from ..core.text import at_least, rounded, tr
from ..job import Area, Job, RasterOutput
from .frame import Frame, moved
from .vectors import VectorInput

USUAL_CELLS = 20_000


@dataclass(frozen=True, eq=False)
class GriddedDomain:
    """`grid` is north-up in working coordinates, from the top left corner of the domain's box."""

    frame: Frame
    area: Area
    grid: Grid
    mask: np.ndarray

    @classmethod
    def read(
        cls,
        job: Job,
        other: VectorInput,
        usual_cells: int = USUAL_CELLS,
        usual_size: Callable[[float], float] | None = None,
        other_limits: bool = True,
    ) -> GriddedDomain:
        """Read `DOMAIN` and `CELL_SIZE`. A domain with no CRS takes that of the `other` layer."""
        layer = VectorInput(job, "DOMAIN")
        frame = Frame.for_new_grid(job, layer.crs or other.crs, layer.corners())
        area = layer.domain(frame.crs)
        return cls(frame, area, *_lay_grid(job, frame, area, usual_cells, usual_size, other_limits))

    @classmethod
    def read_or_around(cls, job: Job, wells: VectorInput) -> GriddedDomain:
        """Without a `DOMAIN`, take the box of the wells with half of its length all round."""
        if job.given("DOMAIN"):
            return cls.read(job, wells)
        frame = Frame.for_new_grid(job, wells.crs, corners := wells.corners())
        corners = moved(job, corners, wells.crs, frame.crs)
        margin = np.ptp(corners, axis=0).max() / 2 or 1.0
        (west, south), (east, north) = corners.min(axis=0) - margin, corners.max(axis=0) + margin
        ring = np.array([(west, north), (east, north), (east, south), (west, south), (west, north)])
        area = job.host.union([[ring]])[0]
        return cls(frame, area, *_lay_grid(job, frame, area, USUAL_CELLS, None))

    @classmethod
    def over(
        cls, job: Job, frame: Frame, area: Area, usual_size: Callable[[float], float] | None = None
    ) -> GriddedDomain:
        """Lay a grid over an area that is already read."""
        return cls(frame, area, *_lay_grid(job, frame, area, USUAL_CELLS, usual_size))

    def with_cells(self, job: Job, size: float) -> GriddedDomain:
        """Lay the grid again, with a `CELL_SIZE` that was worked out."""
        job.infer("CELL_SIZE", size)
        grid, mask = _lay_grid(job, self.frame, self.area, USUAL_CELLS, None)
        return GriddedDomain(self.frame, self.area, grid, mask)

    @property
    def corners(self) -> np.ndarray:
        """The grid's corners in the frame's CRS."""
        return self.frame.from_working(self.grid.corners)

    def raster(self, values: np.ndarray, label: str, analyte: Analyte = UNKNOWN) -> RasterOutput:
        return self.bands([values], [label], analyte)

    def bands(
        self, values: Sequence[np.ndarray], labels: Sequence[str], analyte: Analyte = UNKNOWN
    ) -> RasterOutput:
        grid = self.frame.in_crs(self.grid)
        return RasterOutput(grid, self.frame.crs, values, labels, analyte=analyte)

    def setting(self) -> Setting:
        return self.frame.setting(self.area.rings())


def _lay_grid(
    job: Job,
    frame: Frame,
    domain: Area,
    usual_cells: int,
    usual_size: Callable[[float], float] | None,
    other_limits: bool = True,
) -> tuple[Grid, np.ndarray]:
    """Return a north-up working grid from the top left corner of the domain's box, and its mask.

    Without `CELL_SIZE` there are about `usual_cells`, unless `usual_size` sizes them for an area.
    A job with `other_limits` of its own is advised its usual size, which meets them.
    """
    outline = frame.to_working(np.vstack(domain.rings()))
    sides, spacing = np.ptp(outline, axis=0), job.optional_number("CELL_SIZE")
    box = float(sides.prod())

    def usual() -> float:
        return usual_size(box) if usual_size else round_size(math.sqrt(box / usual_cells))

    if spacing is None:
        spacing = usual()
        job.say(tr("The cell size is {size} {unit}.", size=spacing, unit=frame.unit))
    if (count := math.prod(max(float(side) / spacing, 1.0) for side in sides)) > MOST_CELLS:
        message = tr(
            "Cells of {size} would make {count} of them, and no grid may have over {most}. Use "
            "cells of {fitting} or larger.",
            size=spacing,
            count=rounded(count),
            most=rounded(MOST_CELLS),
            fitting=usual() if other_limits else at_least(_least_size(sides), 3),
        )
        raise InputError(message, "CELL_SIZE")
    columns, rows = np.maximum(np.ceil(sides / spacing - 1e-6), 1).astype(int).tolist()
    west, north = float(outline[:, 0].min()), float(outline[:, 1].max())
    grid = Grid.north_up(west, north, spacing, (rows, columns))
    if not (mask := domain.mask(frame.in_crs(grid))).any():
        message = tr(
            "No centre of a cell of {size} lies inside the domain. Use smaller cells.", size=spacing
        )
        raise InputError(message, "CELL_SIZE")
    return grid, mask


def _least_size(sides: np.ndarray) -> float:
    """Solve (width / size + 1)(height / size + 1) = `MOST_CELLS`."""
    half, most = float(sides.sum()) / 2, MOST_CELLS - 1
    return (half + math.sqrt(half**2 + most * float(sides.prod()))) / most


def round_size(size: float) -> float:
    power = 10.0 ** math.floor(math.log10(size))
    return min((step * power for step in (1, 2, 5, 10)), key=lambda at: abs(math.log(at / size)))
