"""A new grid over the domain, and the places where wells may go."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..core.analyte import UNKNOWN, Analyte
from ..core.grid import Grid
from ..core.inputs.candidates import OfferedPoints
from ..core.inputs.domain import USUAL_CELLS, lay_grid
from ..core.setting import Setting
from ..core.text import tr
from ..hosts.python.raster import Raster
from .frame import Frame
from .run import Run
from .vectors import Area, VectorInput


@dataclass(frozen=True, eq=False)
class GriddedDomain:
    """`grid` is north-up in working coordinates, from the top left corner of the domain's box."""

    frame: Frame
    area: Area
    exclusions: Area
    grid: Grid
    mask: np.ndarray

    @classmethod
    def read(
        cls,
        run: Run,
        other: VectorInput,
        usual_cells: int = USUAL_CELLS,
        usual_size: Callable[[float], float] | None = None,
        other_limits: bool = True,
    ) -> GriddedDomain:
        """A domain with no CRS takes that of the `other` layer."""
        layer = VectorInput(run, "domain")
        crs = other.crs if layer.crs is None else layer.crs
        frame = Frame.for_new_grid(run, crs, layer.corners())
        area = layer.domain(frame.crs)
        grid, mask = lay_grid(run, frame, area, usual_cells, usual_size, other_limits)
        return cls(frame, area, read_exclusions(run, frame, area), grid, mask)

    @property
    def corners(self) -> np.ndarray:
        return self.frame.from_working(self.grid.corners)

    @property
    def open_cells(self) -> np.ndarray:
        return self.mask & ~self.exclusions.mask(self.frame.in_crs(self.grid))

    def raster(self, values: Any, *labels: str, analyte: Analyte = UNKNOWN) -> Raster:
        return self.frame.raster(self.frame.in_crs(self.grid), values, *labels, analyte=analyte)

    def setting(self) -> Setting:
        return self.frame.setting(self.area.rings(), self.exclusions.rings())


def read_exclusions(run: Run, frame: Frame, domain: Area) -> Area:
    exclusions = VectorInput(run, "exclusions").area(frame.crs)
    if run.given("exclusions") and not exclusions.geometry.intersects(domain.geometry):
        run.warn(
            tr("None of these areas touches the domain, so nothing is excluded."), "exclusions"
        )
    return exclusions


def read_offered(run: Run, frame: Frame, domain: Area, exclusions: Area) -> OfferedPoints | None:
    """Read `candidates`. A cost comes from `cost_field`, else from `well_cost`, and is else 0."""
    layer = VectorInput(run, "candidates")
    field = layer.field("cost_field")
    if not layer.given:
        return None
    offered = OfferedPoints.in_domain(
        run, layer.located(frame.crs), field, frame, domain, exclusions
    )
    return offered if field else replace(offered, costs=offered.costs + (run["well_cost"] or 0.0))
