"""The classes of trend that regulators know from MAROS and GSI's Mann-Kendall toolkit."""

from __future__ import annotations

from enum import Enum
from typing import Protocol

import numpy as np

from ..text import tr
from .kendall import mann_kendall

FEWEST_RESULTS = 4


class Results(Protocol):
    """One well's results for one analyte. `values` hold the limit of a non-detect."""

    @property
    def days(self) -> np.ndarray: ...
    @property
    def values(self) -> np.ndarray: ...
    @property
    def detected(self) -> np.ndarray: ...


class Trend(Enum):
    """Each value is the text of the field `trend`, in every language."""

    INCREASING = "Increasing"
    PROBABLY_INCREASING = "Probably Increasing"
    NO_TREND = "No Trend"
    STABLE = "Stable"
    PROBABLY_DECREASING = "Probably Decreasing"
    DECREASING = "Decreasing"
    ALL_NON_DETECT = "All non-detect"
    TOO_FEW = "Too few"

    @property
    def label(self) -> str:
        return {
            Trend.INCREASING: tr("Increasing"),
            Trend.PROBABLY_INCREASING: tr("Probably Increasing"),
            Trend.NO_TREND: tr("No Trend"),
            Trend.STABLE: tr("Stable"),
            Trend.PROBABLY_DECREASING: tr("Probably Decreasing"),
            Trend.DECREASING: tr("Decreasing"),
            Trend.ALL_NON_DETECT: tr("All non-detect"),
            Trend.TOO_FEW: tr("Too few"),
        }[self]

    @property
    def rising(self) -> bool:
        return self in (Trend.INCREASING, Trend.PROBABLY_INCREASING)

    @property
    def falling(self) -> bool:
        return self in (Trend.DECREASING, Trend.PROBABLY_DECREASING)

    @property
    def tested(self) -> bool:
        return self not in (Trend.ALL_NON_DETECT, Trend.TOO_FEW)


def classify(n: int, detections: int, s: int, confidence: float, variation: float) -> Trend:
    """`variation` is the coefficient of variation.

    >>> classify(8, 8, -14, 0.946, 0.3).value, classify(8, 8, -2, 0.55, 1.3).value
    ('Probably Decreasing', 'No Trend')
    """
    if n < FEWEST_RESULTS:
        return Trend.TOO_FEW
    if not detections:
        return Trend.ALL_NON_DETECT
    # An exact confidence may be 19/20 or 9/10, which rounding must not move.
    if confidence > 0.95 + 1e-12:
        return Trend.INCREASING if s > 0 else Trend.DECREASING
    if confidence > 0.90 - 1e-12:
        return Trend.PROBABLY_INCREASING if s > 0 else Trend.PROBABLY_DECREASING
    return Trend.STABLE if s <= 0 and variation < 1 else Trend.NO_TREND


def trend_of(series: Results) -> Trend:
    """Class one series, without working out its slope."""
    if len(series.days) < FEWEST_RESULTS:
        return Trend.TOO_FEW
    test = mann_kendall(series.days, series.values, series.detected)
    halved = np.where(series.detected, series.values, series.values / 2)
    spread, mean = halved.std(ddof=1), halved.mean()
    variation = spread / mean if mean > 0 else np.inf if spread else 0.0
    return classify(test.n, int(np.sum(series.detected)), test.s, test.confidence, variation)
