"""The map that `krigeplume` makes of some of the wells, fitted to those wells alone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Grid
from ..kriging.covariance import VariogramShape
from ..kriging.fitted import FittedKriging, fit_plume_kriging
from ..kriging.plume import KrigedPlume, map_plume
from ..kriging.settings import KrigingSettings
from ..kriging.transforms import TransformScale
from ..progress import SILENT, Part, Progress
from .network import MonitoringNetwork


@dataclass(frozen=True, eq=False)
class SubsetKriging:
    """`points`, `values` and the non-detects' `limits` have a row for each well with a value."""

    points: np.ndarray
    values: np.ndarray
    limits: np.ndarray | None
    settings: KrigingSettings
    grid: Grid
    domain: np.ndarray
    standard: float | None = None
    background: float | None = None

    def fitted(self, kept: np.ndarray | slice, progress: Progress = SILENT) -> FittedKriging:
        limits = None if self.limits is None else self.limits[kept]
        samples = self.settings.samples(self.points[kept], self.values[kept], limits)
        return fit_plume_kriging(samples, self.settings.known, self.background, None, progress)

    def plume(self, fitted: FittedKriging, progress: Progress = SILENT) -> KrigedPlume:
        return map_plume(fitted, self.grid, self.domain, self.standard, progress=progress)

    def of(
        self, kept: np.ndarray, progress: Progress = SILENT
    ) -> tuple[FittedKriging, KrigedPlume]:
        fitted = self.fitted(kept, Part(progress, 0.0, 0.5))
        return fitted, self.plume(fitted, Part(progress, 0.5, 1.0))

    def at_wells(self, fitted: FittedKriging, plume: KrigedPlume) -> np.ndarray:
        """Return the map's concentration at the very place of each well."""
        levels = plume.kriging.predict(self.points)[0]
        return np.clip(fitted.samples.transform.back(levels), *plume.limits)

    def network(self, fitted: FittedKriging, required: np.ndarray) -> MonitoringNetwork:
        """Hold the model that was `fitted` to all the wells."""
        given = (fitted.model, self.standard, fitted.mean, self.settings.highest)
        return MonitoringNetwork(
            fitted.samples, self.values, required, *given, fitted.kriged, fitted.clean
        )

    def refits(self, fitted: FittedKriging) -> bool:
        """Whether fewer wells could get another model or transform than the `fitted` one."""
        settings = self.settings
        floored = settings.scale is TransformScale.LOGARITHM and not settings.floor
        lowest = min(self.values.min(), np.inf if self.background is None else self.background)
        return bool(
            fitted.fit.method is not None
            or fitted.non_detects
            or fitted.model.shape is VariogramShape.GAUSSIAN
            or settings.scale is TransformScale.NORMAL_SCORE
            or (floored and lowest <= 0)
        )
