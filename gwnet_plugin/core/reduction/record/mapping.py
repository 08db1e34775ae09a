"""How one analyte is mapped in one aquifer, and when the kept wells stand in for another."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...grid import Grid
from ...kriging.covariance import Covariance, VariogramShape
from ...kriging.fit import FEWEST_WELLS
from ...kriging.fitted import FittedKriging, fit_plume_kriging
from ...kriging.samples import Trend, places
from ...kriging.settings import KrigingSettings
from ...kriging.targets import Targets
from ...kriging.transforms import Transform, TransformScale
from ...progress import Progress
from ..local_map import LocalMap, MapModel
from ..thinning import NO_NEED, Need
from .ground import Boundary, Ground
from .recent import RecentResults

NO_PLUME = 0.1
"""An analyte that stays under this share of its standard at every well has no plume to map."""
MOST_MISS = 2.0
"""The factor by which the kept wells may miss a retired one, on average over the rounds."""
_TRACE = 0.25
"""Under this share of the standard, all values are alike for that purpose."""
_MOST_RANGES = 1 / 3
_LEAST_SQUARES, _MOST_SQUARES, _SQUARES_WITHOUT_PLUME = 5000, 25_000, 600


@dataclass(frozen=True, eq=False)
class AnalyteMap:
    """`fitted` is None where there is no plume, or no variogram can be fitted.

    The `model` is then a nominal one, which weighs how evenly the wells cover the ground.
    """

    model: MapModel
    fitted: FittedKriging | None
    has_plume: bool
    ground: Ground
    edge: float

    @classmethod
    def of(
        cls,
        recent: RecentResults,
        ground: Ground,
        settings: KrigingSettings,
        background: float | None,
        progress: Progress,
    ) -> AnalyteMap:
        """Fit the model to each well's median."""
        standard, values = recent.analyte.standard, recent.values
        has_plume = _has_plume(recent)
        floor, fitted = NO_PLUME * recent.edge, None
        if has_plume:
            usual = Transform.of(values.ravel(), TransformScale.LOGARITHM).floor
            floor = settings.floor or max(usual, (standard or 0.0) / 100)
            settings = replace(settings, floor=floor, trend=Trend.CONSTANT)
            fitted = _fitted(recent, settings, background, progress)
        if fitted:
            model = MapModel(fitted.model, fitted.samples.transform, fitted.mean, fitted.clean)
        else:
            size = float(np.hypot(*np.ptp(ground.places, axis=0)))
            model = MapModel(
                Covariance(VariogramShape.EXPONENTIAL, 1.0, size / 4, 1 / 8),
                Transform.of(np.array([floor]), TransformScale.LOGARITHM, floor),
            )
        return cls(replace(model, highest=settings.highest), fitted, has_plume, ground, recent.edge)

    def local(
        self, recent: RecentResults, progress: Progress, targets: Targets | None = None
    ) -> LocalMap:
        given = recent.wells, recent.points, recent.values, self.model, recent.analyte.standard
        return LocalMap.of(*given, self.ground.targets if targets is None else targets, progress)

    def rasters(
        self, recent: RecentResults, gone: np.ndarray, grid: Grid, progress: Progress
    ) -> np.ndarray:
        """Map the latest round from all the wells, and without those that are `gone`."""
        cells = np.flatnonzero(self.ground.holds(grid.centres(np.arange(grid.size))))
        rasters = np.full((2, grid.size), np.nan, dtype=np.float32)
        for some in np.array_split(cells, len(cells) // 50_000 + 1):
            targets = Targets(grid.centres(some), np.ones(len(some)))
            whole = self.local(replace(recent, rounds=1), progress, targets)
            for raster, own in zip(rasters, (whole, whole.without(gone, progress))):
                raster[some] = own.concentrations[:, 0]
        return rasters.reshape(2, *grid.shape)

    def misses(self, local: LocalMap, least: float = 0.0) -> np.ndarray:
        """Return ln of each estimate from the others over its value, both at least `least`."""
        least = max(least, self.model.transform.floor, 1e-3 * self.edge)
        return np.log(np.maximum(local.from_others, least) / np.maximum(local.values, least))

    def guard(self, local: LocalMap) -> np.ndarray:
        """Give each well the `Need` for which the other kept wells cannot stand in for it."""
        rows, count = local.kriging.rows[local.place], len(local.points)
        offsets = local.points[rows % count] - local.points[local.place, None]
        near = (rows < count) & (self.ground.reach >= np.hypot(*offsets.T).T)
        # A short range says only that a background is noisy, unless some well stands out of it.
        if self.fitted and local.values.max() > max(
            self.edge / 2, 3 * np.quantile(local.values, 0.25)
        ):
            near &= np.hypot(*self.model.covariance.reduced(offsets).T).T <= _MOST_RANGES
        lone = local.company == 0
        misses = np.abs(self.misses(local, _TRACE * self.edge)).mean(axis=1)
        needs = {
            Need.ALONE: lone & ~near.any(axis=1),
            Need.SIDE: ((local.from_others > self.edge) != (local.values > self.edge)).any(axis=1),
            Need.UNLIKE: misses > math.log(MOST_MISS),
            Need.FEW: lone & local.kept & (local.kriging.kept.sum() <= FEWEST_WELLS),
        }
        return np.select(list(needs.values()), list(map(int, needs)), NO_NEED)


def ground_of(recent: RecentResults, boundary: Boundary | None) -> Ground | None:
    """Return None where the wells stand at too few places to be mapped."""
    distinct = recent.points[places(recent.points)[0]] if recent.series else recent.points
    wanted = min(max(25 * len(distinct), _LEAST_SQUARES), _MOST_SQUARES)
    wanted = wanted if _has_plume(recent) else _SQUARES_WITHOUT_PLUME
    return Ground(distinct, boundary, wanted) if len(distinct) >= FEWEST_WELLS else None


def _has_plume(recent: RecentResults) -> bool:
    level = NO_PLUME * (recent.analyte.standard or 0.0)
    return bool((recent.detected & (recent.values > level)).any())


def _fitted(
    recent: RecentResults, settings: KrigingSettings, background: float | None, progress: Progress
) -> FittedKriging | None:
    limits = np.where(recent.detected.mean(axis=1) < 0.5, 2 * recent.typical, np.nan)
    limits[limits <= 0] = np.nan
    try:
        samples = settings.samples(recent.points, recent.typical, limits)
        return fit_plume_kriging(samples, settings.known, background, None, progress)
    except InputError:
        return None
