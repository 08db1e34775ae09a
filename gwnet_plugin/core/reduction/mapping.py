"""The map that `krigeplume` makes of some of the wells, fitted to those wells alone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Grid
from ..kriging.covariance import Shape
from ..kriging.plume import KrigedPlume, map_plume
from ..kriging.samples import Samples
from ..kriging.saved import Settings
from ..kriging.study import Study, study_plume
from ..kriging.transforms import Scale
from ..progress import SILENT, Part, Progress
from .survey import Survey


@dataclass(frozen=True, eq=False)
class Mapper:
    """`points`, `values` and the non-detects' `limits` have a row for each well with a value."""

    points: np.ndarray
    values: np.ndarray
    limits: np.ndarray | None
    settings: Settings
    grid: Grid
    domain: np.ndarray
    standard: float | None = None
    background: float | None = None
    highest: bool = False

    def study(self, kept: np.ndarray | slice, progress: Progress = SILENT) -> Study:
        settings, limits = self.settings, None if self.limits is None else self.limits[kept]
        treatment = (settings.scale, settings.trend, settings.floor, self.highest)
        samples = Samples.of(self.points[kept], self.values[kept], *treatment, limits=limits)
        return study_plume(samples, settings.known, self.background, None, progress)

    def plume(self, study: Study, progress: Progress = SILENT) -> KrigedPlume:
        return map_plume(study, self.grid, self.domain, self.standard, progress=progress)

    def of(self, kept: np.ndarray, progress: Progress = SILENT) -> tuple[Study, KrigedPlume]:
        study = self.study(kept, Part(progress, 0.0, 0.5))
        return study, self.plume(study, Part(progress, 0.5, 1.0))

    def at_wells(self, study: Study, plume: KrigedPlume) -> np.ndarray:
        """Return the map's concentration at the very place of each well."""
        levels = plume.kriging.predict(self.points)[0]
        return np.clip(study.samples.transform.back(levels), *plume.limits)

    def survey(self, study: Study, required: np.ndarray) -> Survey:
        """Hold the model of a `study` of all the wells."""
        given = (study.model, self.standard, study.mean, self.highest)
        return Survey(study.samples, self.values, required, *given, study.kriged, study.clean)

    def refits(self, study: Study) -> bool:
        """Whether fewer wells could be kriged with another model or transform than `study`'s."""
        settings = self.settings
        floored = settings.scale is Scale.LOGARITHM and not settings.floor
        lowest = min(self.values.min(), np.inf if self.background is None else self.background)
        return bool(
            study.fit.method is not None
            or study.non_detects
            or study.model.shape is Shape.GAUSSIAN
            or settings.scale is Scale.NORMAL_SCORE
            or (floored and lowest <= 0)
        )
