"""A trend line with its confidence band, and the dates at which they cross a level."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import fdtri, ndtri, stdtrit

from ..rounds import YEAR
from . import kaplan_meier
from .options import Band
from .slopes import Slope


@dataclass(frozen=True)
class Line:
    """It is at `level` on the day `pivot`, and changes by `slope` a year.

    The band is `reach` to each side at the pivot. Away from it, the slope's own doubt is added in
    quadrature: it may be `less` or `more`. Levels are ln c where the line is `logged`.
    """

    pivot: float
    level: float
    slope: float
    reach: float
    less: float
    more: float
    logged: bool = True

    def at(self, day: float, side: int = 0) -> float:
        """Return the level of the line, or with a `side` of 1 or −1 that of the band's edge."""
        years = (day - self.pivot) / YEAR
        level = self.level + self.slope * years
        if not side:
            return level
        doubt = years and years * (self.more if side * years > 0 else self.less)
        return level + side * math.hypot(self.reach, doubt)

    def concentration(self, day: float, side: int = 0) -> float:
        level = self.at(day, side)
        return (math.exp(level) if level < 700 else math.inf) if self.logged else level

    def crossing(self, concentration: float, first: float, last: float) -> tuple[float, ...]:
        """Return the days on which the line, the band's early edge and its late edge cross.

        A day before `first` is −∞, and one after `last` is ∞. The slope must not be 0.
        """
        goal = math.log(concentration) if self.logged else concentration
        day = self.pivot + YEAR * (goal - self.level) / self.slope
        sign = 1 if self.slope > 0 else -1

        def edge(side: int) -> float:
            def past(day: float) -> float:
                return min(max(sign * (self.at(day, side) - goal), -1e200), 1e200)

            if past(last) < 0:
                return math.inf
            return -math.inf if past(first) > 0 else float(brentq(past, first, last))

        within = -math.inf if day < first else math.inf if day > last else day
        return within, min(edge(sign), within), max(edge(-sign), within)


def multiplier(band: Band, confidence: float, freedom: int) -> float:
    """Return the standard errors from the line to an edge: t, or √(2F) for all dates at once."""
    if band is Band.ONE_DATE:
        return float(stdtrit(freedom, confidence))
    return math.sqrt(2 * fdtri(2, freedom, 2 * confidence - 1))


def least_squares(
    days: np.ndarray, values: np.ndarray, band: Band, confidence: float
) -> tuple[Line, Slope]:
    """The band is a + bt ± m·s·√(1/n + (t − t̄)²/Σ(tᵢ − t̄)²)."""
    count, pivot, level = len(days), float(days.mean()), float(values.mean())
    years = (days - pivot) / YEAR
    squares = float(years.dot(years))
    slope = float(years.dot(values - values[0])) / squares
    s = math.sqrt(((values - level - slope * years) ** 2).sum() / (count - 2))
    m, error = multiplier(band, confidence, count - 2), s / math.sqrt(squares)
    half = float(stdtrit(count - 2, (1 + confidence) / 2)) * error
    line = Line(pivot, level, slope, m * s / math.sqrt(count), m * error, m * error)
    return line, Slope(slope, slope - half, slope + half)


def theil_sen_line(
    days: np.ndarray,
    values: np.ndarray,
    detected: np.ndarray,
    slope: Slope,
    band: Band,
    confidence: float,
) -> Line:
    """Place a slope: through the median date and value, or the residuals' Kaplan-Meier median.

    The band joins the slope's interval with the error of a median, √(π/2)·s/√n, and with how far
    the line lies from the residuals' median.
    """
    pivot, found = float(days[detected].mean()), int(detected.sum())
    years = (days - pivot) / YEAR
    residuals = values - slope.slope * years
    level = middle = kaplan_meier.median(residuals, detected)
    if found == len(days):
        level = float(np.median(values) - slope.slope * np.median(years))
    if found < 3:
        return Line(pivot, level, slope.slope, math.inf, math.inf, math.inf)
    s = math.sqrt(((residuals[detected] - middle) ** 2).sum() / (found - 2))
    m = multiplier(band, confidence, found - 2)
    reach = math.hypot(m * s * math.sqrt(math.pi / 2 / found), level - middle)
    # Sen's interval allows for few results by itself, so it is scaled as if they were many.
    scale = multiplier(band, confidence, 10**6) / float(ndtri((1 + confidence) / 2))
    less, more = (
        math.inf if math.isnan(end) else scale * abs(end - slope.slope)
        for end in (slope.low, slope.high)
    )
    return Line(pivot, level, slope.slope, reach, less, more)
