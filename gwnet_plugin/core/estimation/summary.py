"""An estimated plume with all that is said of it, and its check on the wells left out."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import bdtr

from ..analyte import Analyte
from ..grid import Grid
from ..progress import SILENT, Part, Progress
from .bounds import Lobe, find_lobes, sides_of
from .estimate import LeftOut, PlumeEstimate, SiteKnowledge, Survey
from .maps import PlumeMaps, map_realizations
from .mass import DissolvedMass, PoreWater, dissolved_mass
from .survey import Readings


@dataclass(frozen=True, eq=False)
class NamedSurvey:
    """`names` has one for each place of the `survey`, whose values are from the layer's `field`.

    `unmarked` has the limit of each result that was taken for a non-detect.
    """

    survey: Survey
    names: list[str]
    analyte: Analyte
    field: str
    unmarked: np.ndarray

    @property
    def label(self) -> str:
        return self.analyte.label("" if self.field.lower() == "value" else self.field)


@dataclass(frozen=True, eq=False)
class WellCheck:
    """Each well's result, beside the `median` and the 90% interval that the others predict."""

    results: np.ndarray
    detected: np.ndarray
    low: np.ndarray
    median: np.ndarray
    high: np.ndarray

    @classmethod
    def of(cls, survey: Survey, standard: float | None, left_out: LeftOut) -> WellCheck:
        """The `results` are as the model read them, with an upper limit where not `detected`."""
        readings = Readings.of(survey, standard)
        results = readings.scale.highest * np.exp(readings.levels)
        # The round trip through logarithms must not move a result across the standard.
        results = np.array([float(f"{each:.12g}") for each in results])
        return cls(results, readings.detected, left_out.low, left_out.median, left_out.high)

    @property
    def limit(self) -> float:
        """The typical upper limit, or 0 where every result is a detection."""
        return 0.0 if self.detected.all() else float(np.median(self.results[~self.detected]))

    @property
    def held(self) -> np.ndarray:
        """A non-detect agrees with any interval that reaches below its limit."""
        return (self.low <= self.results) & (~self.detected | (self.results <= self.high))

    @property
    def overconfident(self) -> bool:
        """Whether true 90% intervals would hold so few wells less than once in 100 surveys."""
        return bool(bdtr(self.held.sum(), len(self.held), 0.9) < 0.01)

    @property
    def misses(self) -> np.ndarray:
        """The errors in natural logarithms. Under a non-detect's limit, all values are alike."""
        errors = np.log(np.maximum(self.median, 1e-300) / self.results)
        return np.where(self.detected, np.abs(errors), np.maximum(errors, 0))

    @property
    def typical_factor(self) -> float:
        """The median factor by which a detection is missed."""
        return math.exp(min(np.median(self.misses[self.detected]), 80))

    def sides_right(self, standard: float) -> tuple[int, int]:
        """Count the wells predicted on their own side of the standard, and those with a side."""
        above, clean = sides_of(
            self.results, np.where(self.detected, np.nan, self.results), standard
        )
        right = np.where(self.median > standard, above, clean)
        return int(right.sum()), int((above | clean).sum())


@dataclass(frozen=True, eq=False)
class PlumeSummary:
    wells: NamedSurvey
    knowledge: SiteKnowledge
    estimate: PlumeEstimate
    maps: PlumeMaps
    mass: DissolvedMass
    lobes: list[Lobe]
    check: WellCheck

    @property
    def plain(self) -> bool:
        return is_plain_field(self.estimate)

    @property
    def azimuth(self) -> float | None:
        """That of the main plume, where the realizations agree on one."""
        if self.plain:
            return None
        heading = np.nanmean(np.exp(1j * np.radians(self.estimate.azimuths)))
        return float(np.degrees(np.angle(heading)) % 360) if abs(heading) > 0.8 else None


def is_plain_field(estimate: PlumeEstimate) -> bool:
    """Tell whether most realizations have no plume shape."""
    return bool(np.mean(estimate.plume_counts == 0) > 0.5)


def summarise(
    wells: NamedSurvey,
    knowledge: SiteKnowledge,
    estimate: PlumeEstimate,
    grid: Grid,
    water: PoreWater,
    progress: Progress = SILENT,
) -> PlumeSummary:
    survey, standard, plumes = wells.survey, wells.analyte.standard, estimate.realizations
    maps = map_realizations(plumes, grid, standard, Part(progress, 0.0, 0.8))
    # The level about which a plain field varies is no background to anything.
    background = 0.0 if is_plain_field(estimate) else float(np.median(estimate.backgrounds))
    check, rest = WellCheck.of(survey, standard, estimate.left_out), Part(progress, 0.8, 1.0)
    mass = dissolved_mass(plumes, grid.cell_area, water, background, check.limit, standard, rest)
    lobes = []
    if maps.exceedance:
        lobes = find_lobes(survey.points, survey.values, survey.limits, grid, maps.exceedance)
    return PlumeSummary(wells, knowledge, estimate, maps, mass, lobes, check)
