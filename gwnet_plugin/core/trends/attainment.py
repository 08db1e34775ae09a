"""Whether a well's last results show that its mean is at or below the standard."""

from __future__ import annotations

import math
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtrit
from scipy.stats import shapiro

from .batch import Results
from .kaplan_meier import kaplan_meier
from .kendall import mann_kendall
from .options import NonDetects, TrendOptions, Ucl

_NORMALITY, _WIDEST_SCATTER = 0.05, 0.5
_gauss_rule = lru_cache(np.polynomial.legendre.leggauss)


class Verdict(Enum):
    """Each value is the text of the field `attainment`."""

    ATTAINED = "attained"
    ABOVE = "last result above"
    UCL_ABOVE = "UCL above"
    RISING = "rising"
    HIGH_LIMIT = "limit too high"
    TOO_FEW = "too few"


class Attainment(NamedTuple):
    """The `ucl` is of the last `results`. With no standard there is no `verdict`."""

    verdict: Verdict | None
    results: int
    ucl: float = math.nan
    kind: Ucl | None = None


def attainment(series: Results, standard: float | None, options: TrendOptions) -> Attainment:
    start = options.attainment_from.toordinal() if options.attainment_from else -math.inf
    rows = np.flatnonzero(series.days >= start)[-options.attainment_results :]
    days, values, detected = series.days[rows], series.values[rows], series.detected[rows]
    ucl, kind, enough = math.nan, None, len(rows) == options.attainment_results
    if enough:
        halve = options.non_detects is NonDetects.HALF_LIMIT and detected.any()
        taken = _halved(values, detected) if halve else values
        ucl, kind = upper_limit(taken, detected | halve, options.ucl, options.confidence)
    if standard is None:
        verdict = None
    elif series.detected[-1] and series.values[-1] > standard:
        verdict = Verdict.ABOVE
    elif not enough:
        verdict = Verdict.TOO_FEW
    elif (values[~detected] > standard).any():
        verdict = Verdict.HIGH_LIMIT
    elif ucl > standard:
        verdict = Verdict.UCL_ABOVE
    else:
        test = mann_kendall(days, values, detected)
        rising = test.s > 0 and test.confidence > options.confidence + 1e-12
        verdict = Verdict.RISING if rising else Verdict.ATTAINED
    return Attainment(verdict, len(rows), ucl, kind)


def upper_limit(
    values: np.ndarray, detected: np.ndarray, kind: Ucl, confidence: float
) -> tuple[float, Ucl | None]:
    """Return a one-sided upper confidence limit, and the kind that it is.

    With no detection it is the highest limit. Only Chebyshev's takes non-detects as they are; the
    others take half the limit. Results of 0 or less have no lognormal limit, and get Chebyshev's.
    """
    if not detected.any():
        return float(values.max()), None
    if kind is Ucl.AUTOMATIC:
        kind = Ucl.STUDENT if detected.all() and _is_normal(values) else Ucl.CHEBYSHEV
    count, halved = len(values), _halved(values, detected)
    if kind is Ucl.STUDENT:
        return _student(halved, confidence), kind
    if kind is Ucl.CHEBYSHEV or values.min() <= 0:
        ranked, probabilities = kaplan_meier(values, detected)
        mean = ranked[0] + probabilities.dot(ranked - ranked[0])
        error = math.sqrt(probabilities.dot((ranked - mean) ** 2) / (count - 1))
        return float(mean + math.sqrt(confidence / (1 - confidence)) * error), Ucl.CHEBYSHEV
    if not np.ptp(halved):
        return float(halved[0]), kind
    limit = (_land if kind is Ucl.LAND else _student)(np.log(halved), confidence)
    return math.exp(limit) if limit < 700 else math.inf, kind


def _halved(values: np.ndarray, detected: np.ndarray) -> np.ndarray:
    return np.where(detected, values, values / 2)


def _is_normal(values: np.ndarray) -> bool:
    """Shapiro and Wilk's test. SciPy's works in single precision, so it gets values from 0 to 1.

    The test seldom sees skew in few results, but positive ones that scatter widely must have it.
    """
    if values.min() > 0 and values.std(ddof=1) > _WIDEST_SCATTER * values.mean():
        return False
    if not (span := np.ptp(values)):
        return True
    return bool(shapiro((values - values.min()) / span)[1] >= _NORMALITY)


def _student(values: np.ndarray, confidence: float) -> float:
    steps, count = values - values[0], len(values)
    error = steps.std(ddof=1) / math.sqrt(count)
    return float(values[0] + steps.mean() + stdtrit(count - 1, confidence) * error)


def _land(logs: np.ndarray, confidence: float) -> float:
    """Return Land's exact limit for θ = μ + σ²/2.

    Given R² = Σ(y − θ)², the angle with cos φ = √n(ȳ − θ)/R has a density in proportion to
    sinⁿ⁻²φ · exp(−√n·R·cos φ/2). The limit is the θ that puts the observed angle in its tail.
    """
    count, mean, s = len(logs), float(logs.mean()), float(logs.std(ddof=1))
    nodes, weights = _gauss_rule(96)

    def excess(above: float) -> float:
        radius = math.sqrt((count - 1) * s**2 + count * above**2)
        seen = math.acos(-math.sqrt(count) * above / radius)
        rest = math.pi - seen
        ends = np.array([[max(seen - 12 * rest, 0.0), seen], [seen, math.pi]])
        angles = ends.mean(axis=1)[:, None] + np.diff(ends) / 2 * nodes
        logged = (count - 2) * np.log(np.sin(angles)) - math.sqrt(count) * radius * np.cos(
            angles
        ) / 2
        masses = (np.exp(logged - logged.max()) * weights * np.diff(ends)).sum(axis=1)
        return float(masses[1] / masses.sum()) - (1 - confidence)

    most = s + s**2
    while excess(most) > 0:
        most *= 2
    return mean + float(brentq(excess, 0.0, most))
