"""A plume among non-detects, made ready for a kriging that returns to clean water.

Wells are drilled where the plume is, so their mean is no estimate of the site's. The logarithms are
instead kriged about a known mean below the detection limit, and a non-detect counts as what it is:
some value under its limit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr

from .covariance import Covariance
from .kriging import MOST_FOR_ONE_SYSTEM, Kriging
from .samples import Samples

_LEAST_CONTRAST, _LEAST_GUESSED_CONTRAST, _MOST_CONTRAST = 5.0, 20.0, 1e8
"""A plume's peak over the detection limit. Past the most, the values are a model's, not a lab's."""

_LEAST_SHARE = 0.05
"""At least this share of the wells round a plume are non-detects."""

_DEPTH = 0.6
"""The mean lies below the limit by this share of the peak's height above it, in logarithms."""

_MOST_ELONGATION = 5.0
_MULTIPLES = (1, 2, 2.5, 4, 5, 10)


@dataclass(frozen=True, eq=False)
class NonDetects:
    """`limits` has each non-detect's limit, and NaN for each detection.

    They are `guessed` where the wells do not mark them.
    """

    samples: Samples
    limits: np.ndarray
    guessed: bool = False

    @classmethod
    def among(cls, samples: Samples) -> NonDetects | None:
        """Return None unless there are both non-detects and detections above their limit.

        Where the wells do not mark them, they are told by their repeated low values.
        """
        marked = samples.limits is not None and not np.isnan(samples.limits).all()
        limits = samples.limits if marked else _limits_of_ties(np.exp(samples.values))
        found = cls(samples, np.asarray(limits), guessed=not marked)
        if not found.marked.any():
            return None
        return found if found._heights.any() else None

    @cached_property
    def marked(self) -> np.ndarray:
        return np.isfinite(self.limits)

    @cached_property
    def limit(self) -> float:
        """The typical detection limit: the lower median."""
        limits = np.sort(self.limits[self.marked])
        return float(limits[(len(limits) - 1) // 2])

    @property
    def clean(self) -> float:
        """The logarithm at which clean water is mapped: the lowest result, or half the limit.

        Unmarked zeros have no limit but the lowest detection, which may be far above it.
        """
        lowest, limit = float(self.samples.values.min()), math.log(self.limit)
        if self.samples.measured.min() <= 0:
            return limit - math.log(10 if self.guessed else 2)
        return lowest if lowest <= limit + 1e-9 else limit - math.log(2)

    @property
    def mean(self) -> float:
        return min(math.log(self.limit) - _DEPTH * float(self._heights.max()), self.clean)

    @cached_property
    def _heights(self) -> np.ndarray:
        """How far each detection stands above the limit, in logarithms."""
        return np.maximum(self.samples.values - math.log(self.limit), 0.0) * ~self.marked

    @property
    def elongation(self) -> tuple[float, float]:
        """How many times longer than wide the detections lie, and along which azimuth."""
        points, weights = self.samples.points, self._heights / self._heights.sum()
        offsets = points - weights @ points
        variances, axes = np.linalg.eigh((offsets.T * weights) @ offsets)
        across, along = np.maximum(variances, (1e-3 * self.samples.diagonal) ** 2)
        ratio = min(math.sqrt(along / across), _MOST_ELONGATION)
        return ratio, math.degrees(math.atan2(*axes[:, 1])) % 180

    @property
    def suggest_a_plume(self) -> bool:
        """Whether enough wells are clean, and some are far from it."""
        least = _LEAST_GUESSED_CONTRAST if self.guessed else _LEAST_CONTRAST
        contrast = least <= math.exp(min(self._heights.max(), 80)) <= _MOST_CONTRAST
        return bool(contrast and self.marked.mean() >= _LEAST_SHARE)

    @property
    def at_most_typical(self) -> Samples:
        """The samples with each non-detect at half its limit, and none above the typical one's."""
        halves = np.minimum(self.limits, self.limit) / 2
        return self._with(np.where(self.marked, np.log(halves), self.samples.values))

    def error_of(self, estimates: np.ndarray) -> float:
        """Return the RMS error of logarithms at the wells. Under a limit, all values are alike."""
        floors = np.log(np.where(self.marked, self.limits, self.limit))
        known = np.where(self.marked, floors, np.maximum(self.samples.values, floors))
        return float(np.sqrt(np.mean((np.maximum(estimates, floors) - known) ** 2)))

    def imputed(self, model: Covariance) -> Samples:
        """Put each non-detect at its expected value, given its limit and all the other wells.

        With e and s the estimate and the standard deviation from the others, and a = (limit − e)/s,
        that is e − s φ(a)/Φ(a). Wells too many for one system stay `at_most_typical`.
        """
        samples, mean = self.at_most_typical, self.mean
        rows = np.flatnonzero(self.marked)
        values, limits = samples.values - mean, np.log(self.limits[rows]) - mean
        if len(samples) <= MOST_FOR_ONE_SYSTEM:
            precision = Kriging(samples, model, mean=mean).inverse()
            deviations = np.sqrt(model.sill / np.diag(precision)[rows])
            for _ in range(100):
                before = values[rows]
                for row, limit, deviation in zip(rows, limits, deviations):
                    estimate = values[row] - precision[row] @ values / precision[row, row]
                    a = (limit - estimate) / deviation
                    ratio = math.exp(-a * a / 2 - log_ndtr(a)) / math.sqrt(2 * math.pi)
                    values[row] = estimate - deviation * ratio
                if np.abs(values[rows] - before).max() < 1e-3:
                    break
        return self._with(values + mean)

    def _with(self, logarithms: np.ndarray) -> Samples:
        transform = replace(self.samples.transform, floor=0.0)
        return replace(self.samples, measured=np.exp(logarithms), transform=transform)


def _limits_of_ties(values: np.ndarray) -> np.ndarray:
    """Guess the limits of unmarked non-detects, with NaN for the detections.

    They are the lowest value that more wells share than lie below it, and its usual multiples where
    those are shared too. Each is taken for half its limit, unless a detection lies between.

    >>> _limits_of_ties(np.array([0.3, 1, 1, 1, 2, 2, 3, 12, 12])).tolist()
    [nan, 2.0, 2.0, 2.0, 3.0, 3.0, nan, nan, nan]
    """
    levels, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    shared = (counts > np.cumsum(counts) - counts) & (counts > 1)
    if not shared.any():
        return np.full(len(values), np.nan)
    multiples = levels[shared.argmax()] * np.array(_MULTIPLES)
    tied = (counts > 1) & np.isclose(levels[:, None], multiples, rtol=1e-6, atol=0).any(axis=1)
    detections = np.append(levels[~tied], np.inf)
    limits = np.minimum(2 * levels, detections[np.searchsorted(detections, levels)])
    return np.where(tied, limits, np.nan)[place]
