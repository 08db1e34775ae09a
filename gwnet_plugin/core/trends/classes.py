"""The classes of trend that regulators know from MAROS and GSI's Mann-Kendall toolkit."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np

from ..text import tr
from .batch import Batch, Results
from .exact import PROBABLE
from .kendall import MannKendall, mann_kendalls

FEWEST_RESULTS = 4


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
    # An exact confidence may be 19/20, which rounding must not move.
    if confidence > 0.95 + 1e-12:
        return Trend.INCREASING if s > 0 else Trend.DECREASING
    if 1 - confidence < PROBABLE:
        return Trend.PROBABLY_INCREASING if s > 0 else Trend.PROBABLY_DECREASING
    return Trend.STABLE if s <= 0 and variation < 1 else Trend.NO_TREND


def variations(batch: Batch) -> np.ndarray:
    """Return each series' coefficient of variation, with non-detects at half their limits.

    It is infinite for activities that scatter about a mean of 0 or less.
    """
    values = batch.halved().values
    means = batch.sums(values) / np.maximum(batch.sizes, 1)
    squares = batch.sums((values - means[batch.owners]) ** 2)
    spreads = np.sqrt(squares / np.maximum(batch.sizes - 1, 1))
    return np.divide(spreads, means, out=np.where(spreads > 0, np.inf, 0.0), where=means > 0)


def classes_of(batch: Batch, tests: Sequence[MannKendall]) -> list[Trend]:
    figures = zip(tests, map(int, batch.sums(batch.detected)), variations(batch))
    return [classify(at.n, found, at.s, at.confidence, cov) for at, found, cov in figures]


def trends_of(series: Sequence[Results]) -> list[Trend]:
    """Class many series, far faster than one by one."""
    batch = Batch.of(series)
    return classes_of(batch, mann_kendalls(batch))


def trend_of(series: Results) -> Trend:
    """Class one series, without working out its slope."""
    return Trend.TOO_FEW if len(series.days) < FEWEST_RESULTS else trends_of([series])[0]
