"""A new grid over the user's domain."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.errors import InputError
from ..core.grid import Grid, check_cell_count
from ..core.setting import Setting
from ..core.text import tr
from .frame import Frame
from .job import Job
from .rasters import RasterOutput
from .vectors import Area, VectorInput

_USUAL_CELLS = 20_000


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
        usual_cells: int = _USUAL_CELLS,
        usual_size: Callable[[float], float] | None = None,
    ) -> GriddedDomain:
        """Read `DOMAIN` and `CELL_SIZE`. A domain with no CRS takes that of the `other` layer.

        By default there are about `usual_cells`, unless `usual_size` gives a size for the area.
        """
        layer = VectorInput(job, "DOMAIN")
        crs = layer.crs if layer.crs.isValid() else other.crs
        frame = Frame.for_new_grid(job, crs, layer.corners())
        area = layer.domain(frame.crs)
        outline = frame.to_working(np.vstack(area.rings()))
        (west, _), (_, north), sides = (
            outline.min(axis=0),
            outline.max(axis=0),
            np.ptp(outline, axis=0),
        )
        spacing = job.optional_number("CELL_SIZE")
        if spacing is None:
            box = float(sides.prod())
            spacing = usual_size(box) if usual_size else _round_size(math.sqrt(box / usual_cells))
            job.say(tr("The cell size is {size} {unit}.", size=spacing, unit=frame.unit))
        check_cell_count(sides, spacing, spacing)
        columns, rows = np.maximum(np.ceil(sides / spacing - 1e-6), 1).astype(int).tolist()
        grid = Grid.north_up(float(west), float(north), spacing, (rows, columns))
        mask = area.mask(frame.in_crs(grid))
        if not mask.any():
            message = tr(
                "No centre of a cell of {size} lies inside the domain. Use smaller cells.",
                size=spacing,
            )
            raise InputError(message, "CELL_SIZE")
        return cls(frame, area, grid, mask)

    @property
    def corners(self) -> np.ndarray:
        """The grid's corners in the frame's CRS."""
        return self.frame.from_working(self.grid.corners)

    def raster(self, values: np.ndarray, label: str) -> RasterOutput:
        return self.bands([values], [label])

    def bands(self, values: Sequence[np.ndarray], labels: Sequence[str]) -> RasterOutput:
        return RasterOutput(self.frame.in_crs(self.grid), self.frame.crs, values, labels)

    def setting(self) -> Setting:
        return self.frame.setting(self.area.rings())


def _round_size(size: float) -> float:
    power = 10.0 ** math.floor(math.log10(size))
    return min(
        (step * power for step in (1, 2, 5, 10)), key=lambda each: abs(math.log(each / size))
    )
