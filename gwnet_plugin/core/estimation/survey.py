"""The wells and what else is known of the site, and the same on the scales of the model."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ..errors import InputError
from ..text import tr

FEWEST_WELLS, MOST_WELLS = 5, 3000


@dataclass(frozen=True, eq=False)
class Survey:
    """Results at distinct `points`. `limits` has each non-detect's limit, and NaN elsewhere."""

    points: np.ndarray
    values: np.ndarray
    limits: np.ndarray

    @property
    def detected(self) -> np.ndarray:
        return np.isnan(self.limits) & (self.values > 0)

    def check(self) -> None:
        count = len(self.points)
        if count < FEWEST_WELLS:
            message = tr(
                "A plume cannot be estimated from fewer than {fewest} wells at different places, "
                "and the layer has {count}. To plan a first survey, use “hitprobability”.",
                fewest=FEWEST_WELLS,
                count=count,
            )
            raise InputError(message, "INPUT")
        if count > MOST_WELLS:
            message = tr(
                "The layer has {count} wells, and the limit is {most}. Select those around the "
                "plume, or use “krigeplume”.",
                count=count,
                most=MOST_WELLS,
            )
            raise InputError(message, "INPUT")
        self.check_any_detection()

    def check_any_detection(self) -> None:
        if not self.detected.any():
            message = tr(
                "None of the {count} wells has a detection, so there is no plume to estimate. To "
                "learn how likely these wells were to miss one, use gwnet:hitprobability.",
                count=len(self.points),
            )
            raise InputError(message, "INPUT")


def counting_noise(values: np.ndarray, limits: np.ndarray) -> float:
    """Return the level below which a count of radioactivity is no detection, or 0.

    Counts of clean water scatter about 0, and the negative ones show by how much. Three times their
    median is two standard deviations. The level is at most half of the highest result.

    >>> counting_noise(np.array([-1.0, -2, -9, 1, 80]), np.full(5, np.nan))
    6.0
    """
    negative = values[np.isnan(limits) & (values < 0)]
    return (
        min(-3 * float(np.median(negative)), float(values.max()) / 2) if len(negative) > 2 else 0.0
    )


@dataclass(frozen=True, eq=False)
class SiteKnowledge:
    """`azimuth` is that of the flow, and `azimuth_spread` its standard deviation, in degrees."""

    standard: float | None = None
    sources: np.ndarray | None = None
    source_radii: np.ndarray | None = None
    azimuth: float | None = None
    azimuth_spread: float | None = None


@dataclass(frozen=True, eq=False)
class Scale:
    """The model's own units: lengths in `length` from `centre`, and ln(c / `highest`)."""

    centre: np.ndarray
    length: float
    highest: float

    def places(self, points: np.ndarray) -> np.ndarray:
        return (points - self.centre) / self.length

    def level(self, concentrations: np.ndarray | float) -> np.ndarray:
        return np.log(np.divide(concentrations, self.highest))


@dataclass(frozen=True, eq=False)
class Readings:
    """A survey on its `scale`. Where a well is not `detected`, its level is an upper limit."""

    scale: Scale
    places: np.ndarray
    levels: np.ndarray
    detected: np.ndarray

    @classmethod
    def of(cls, survey: Survey, standard: float | None) -> Readings:
        """Results of 0 or less, and traces far below the standard, count as upper limits."""
        values, found = survey.values, survey.detected
        highest, lowest = float(values[found].max()), float(values[found].min())
        trace = max(min((standard or math.inf) / 1e4, highest / 1e5), highest / 1e8)
        noise = counting_noise(values, survey.limits)
        trace = max(trace, noise)
        limits = np.where(survey.limits > 0, survey.limits, trace if noise else lowest)
        detected = found & (values >= trace)
        levels = np.log(np.maximum(np.where(found, values, limits), trace) / highest)
        centre, length = _extent(survey.points, levels, detected)
        scale = Scale(centre, length, highest)
        return cls(scale, scale.places(survey.points), levels, detected)

    def __len__(self) -> int:
        return len(self.levels)

    @cached_property
    def low(self) -> float:
        """The level of the cleanest wells."""
        return _low(self.levels, self.detected)

    @property
    def suggest_a_plume(self) -> bool:
        """Whether many wells are clean, or the hottest is far above the cleanest."""
        return bool(self.detected.mean() <= 0.8 or self.low < -math.log(20))

    def spread_out(self, most: int) -> np.ndarray:
        """The rows of at most `most` wells that differ most in place and level, hottest first."""
        if len(self) <= most:
            return np.arange(len(self))
        # Distances are shrunk far out, or a regional network would crowd out the plume's wells.
        places = self.places / np.sqrt(1 + (self.places**2).sum(axis=1, keepdims=True))
        levels = np.where(self.detected, self.levels, self.low)
        marks = np.column_stack([places, 0.5 * levels / max(-self.low, 1.0)])
        rows, gaps = [int(levels.argmax())], np.full(len(self), np.inf)
        while len(rows) < most:
            gaps = np.minimum(gaps, ((marks - marks[rows[-1]]) ** 2).sum(axis=1))
            rows.append(int(gaps.argmax()))
        return np.array(rows)

    def some(self, rows: np.ndarray) -> Readings:
        return replace(
            self, places=self.places[rows], levels=self.levels[rows], detected=self.detected[rows]
        )


def _low(levels: np.ndarray, detected: np.ndarray) -> float:
    lowest = float(np.quantile(levels, 0.1))
    return lowest if detected.all() else min(lowest, float(np.median(levels[~detected])))


def _extent(
    points: np.ndarray, levels: np.ndarray, detected: np.ndarray
) -> tuple[np.ndarray, float]:
    """The centre of the wells that stand above the clean ones, and the length that they span."""
    low = _low(levels, detected)
    raised = detected & (levels >= low * 0.75)
    centre = points[raised].mean(axis=0)
    offsets = points[raised] - centre
    along = offsets @ np.linalg.eigh(offsets.T @ offsets)[1][:, -1]
    span = min(float(np.ptp(along)), 4.5 * float(along.std()))
    # One or two hits show no length, but the wells round them bound it.
    neighbours = KDTree(points).query(points[raised], FEWEST_WELLS)[0][:, -1]
    return centre, max(span, 2 * float(np.median(neighbours)))
