"""A new grid over the domain, and the places where wells may go."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.grid import Grid
from ..core.inputs.domain import USUAL_CELLS, lay_grid
from ..core.inputs.frame import no_overlap
from ..core.setting import Setting
from ..core.text import listed, tr
from ..files.geotiff import Raster
from .frame import Frame
from .run import Run
from .vectors import Area, Points, VectorInput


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
    ) -> GriddedDomain:
        """A domain with no CRS takes that of the `other` layer."""
        layer = VectorInput(run, "domain")
        crs = other.crs if layer.crs is None else layer.crs
        frame = Frame.for_new_grid(run, crs, layer.corners())
        area = layer.domain(frame.crs)
        grid, mask = lay_grid(run, frame, area, usual_cells, usual_size)
        return cls(frame, area, read_exclusions(run, frame, area), grid, mask)

    @property
    def corners(self) -> np.ndarray:
        return self.frame.from_working(self.grid.corners)

    @property
    def open_cells(self) -> np.ndarray:
        return self.mask & ~self.exclusions.mask(self.frame.in_crs(self.grid))

    def raster(self, values: Any, *labels: str) -> Raster:
        return self.frame.raster(self.frame.in_crs(self.grid), values, *labels)

    def setting(self) -> Setting:
        return self.frame.setting(self.area.rings(), self.exclusions.rings())


def read_exclusions(run: Run, frame: Frame, domain: Area) -> Area:
    exclusions = VectorInput(run, "exclusions").area(frame.crs)
    if run.given("exclusions") and not exclusions.geometry.intersects(domain.geometry):
        run.warn(tr("None of these areas touches the domain."), "exclusions")
    return exclusions


@dataclass(frozen=True, eq=False)
class Offered:
    """Every point of `candidates`. Only the rows `ids` may be drilled.

    A cost comes from `cost_field`, else from `well_cost`, and is else 0.
    """

    points: Points
    ids: np.ndarray
    costs: np.ndarray

    @classmethod
    def read(
        cls,
        run: Run,
        frame: Frame,
        within: Callable[[np.ndarray], np.ndarray],
        corners: np.ndarray,
        exclusions: Area,
    ) -> Offered | None:
        """`within` marks the points that are in the site. It gets them in the frame's CRS."""
        layer = VectorInput(run, "candidates")
        field, usual = layer.field("cost_field"), run["well_cost"]
        if not layer.given:
            return None
        points = layer.wells(frame)
        places, features = frame.from_working(points.coordinates), np.array(points.features)
        if not (inside := within(places)).any():
            raise InputError(no_overlap(places, corners), "CANDIDATES")
        usable = inside & ~exclusions.contains(places)
        if not usable.all():
            message = tr(
                "These lie outside the domain or in the exclusions, and were left out: {ids}.",
                ids=listed(features[~usable].tolist()),
            )
            run.warn(message, layer.name)
        costs = points.numbers(field, "cost_field") if field else np.full(len(places), np.nan)
        if usual is not None or not field:
            costs[np.isnan(costs)] = usual or 0.0
        if (bad := usable & ~(np.isfinite(costs) & (costs >= 0))).any():
            message = tr(
                "Features {ids} have no cost of 0 or more. Give them one, or set well_cost.",
                ids=listed(features[bad].tolist()),
            )
            raise InputError(message, "COST_FIELD")
        return cls(points, np.flatnonzero(usable), np.where(usable, costs, 0.0))

    @classmethod
    def in_domain(cls, run: Run, domain: GriddedDomain) -> Offered | None:
        return cls.read(run, domain.frame, domain.area.contains, domain.corners, domain.exclusions)

    def usable(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the coordinates, costs and feature ids of the points that may be drilled."""
        features = np.array(self.points.features)
        return self.points.coordinates[self.ids], self.costs[self.ids], features[self.ids]
