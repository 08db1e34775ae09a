"""What is believed of a site before its results are weighed, on the scale of its wells.

The figures were chosen on simulated plumes and at Hanford; docs/benchmarks.md says on which.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.special import i0e, ndtr

from . import shape
from .model import BACKGROUND, BACKGROUND_SPREAD, NOISE
from .shape import AZIMUTH, BENDS, FRONT, KNOTS, LENGTH, PEAK, SIZE, SWELLS
from .survey import Readings, SiteKnowledge

MOST_PLUMES = 7

_SHAPE = {
    # The mean, the standard deviation, and how much it grows with the logarithm of the length.
    LENGTH: (0.0, 0.5, 0.0),
    shape.SOURCE_WIDTH: (-3.2, 0.6, 0.7),
    shape.SPREADING: (-2.55, 0.4, 0.4),
    shape.DECAY: (0.4, 1.2, 0.0),
    FRONT: (1.3, 0.35, 0.0),
    shape.FLANK: (0.7, 0.2, 0.0),
}
_SCATTER = math.radians(18) ** -2
"""How closely each plume follows the regional flow, as von Mises's concentration."""

_MOST_NOISE = math.log(0.3)
"""Larger differences between wells are the aquifer's, so the plumes must show them."""


class ShapePrior:
    """A source lies near a hot well or a known source. The rest of a shape is normal."""

    def __init__(self, readings: Readings, knowledge: SiteKnowledge) -> None:
        self._means, self._deviations, self._weights = _sources(readings, knowledge)
        precisions = self._deviations**-2
        self._quadratic = np.vstack([-0.5 * precisions.T, (self._means * precisions).T])
        self._constants = np.log(self._weights / self._deviations.prod(axis=1))
        self._constants -= 0.5 * (self._means**2 * precisions).sum(axis=1)
        self._mean, self._root = _form()
        self._whitening = np.linalg.inv(self._root).T.copy()
        self._low, self._detections = readings.low, int(readings.detected.sum())
        self._sensitivities = readings.detected * np.exp(-readings.levels)
        self._regional = 0j
        if knowledge.azimuth is not None:
            spread = math.radians(max(knowledge.azimuth_spread or 0.0, 5.0))
            self._regional = np.exp(1j * math.radians(knowledge.azimuth)) / spread**2

    def draw(self, generator: np.random.Generator, count: int) -> np.ndarray:
        """Draw shapes in any direction. They are rounded, to be the same on every machine."""
        near = np.searchsorted(np.cumsum(self._weights[:-1]), generator.random(count))
        shapes = generator.standard_normal((count, SIZE))
        shapes[:, :AZIMUTH] = self._means[near] + self._deviations[near] * shapes[:, :AZIMUTH]
        shapes[:, AZIMUTH] = generator.uniform(0, 2 * math.pi, count)
        shapes[:, LENGTH:] = self._mean + shapes[:, LENGTH:] @ self._root.T
        return np.rint(shapes * 2**16) / 2**16

    def log_density(self, shapes: np.ndarray) -> np.ndarray:
        """That of `draw`, but for a constant."""
        source = shapes[:, :AZIMUTH]
        terms = np.concatenate([source * source, source], 1) @ self._quadratic + self._constants
        scores = (shapes[:, LENGTH:] - self._mean) @ self._whitening
        near = np.log(np.exp(np.maximum(terms, -200)).sum(axis=1))
        return near - 0.5 * (scores * scores).sum(axis=1)

    def log_seen(self, shapes: np.ndarray, at_wells: np.ndarray) -> np.ndarray:
        """Wells are drilled where the plume is, so a large shape that few wells see is unlikely."""
        length, source, spreading, _, front = np.exp(shapes[:, LENGTH : FRONT + 1].T)
        depth = np.maximum(shapes[:, PEAK] - self._low, 1.0)
        reach = length * depth ** (1 / front)
        area = reach * np.sqrt(depth * (4 * source**2 + 2 * spreading**2 * reach))
        seeing = np.minimum(at_wells * self._sensitivities, 1.0).sum(axis=1)
        # A handful of detections say little of where the plume that they all see is not.
        weight = self._detections / (seeing + 0.5) - max(1 - self._detections / 35, 0.0)
        return -np.maximum(weight, 0.2) * area * (4 + 3 * area**3)

    def log_agreement(self, headings: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """The density of the directions, over that of independent ones, from Σ exp(i·azimuth).

        The direction of the regional flow, about which they scatter, is integrated out.
        """
        resultant = np.abs(_SCATTER * headings + self._regional)
        return np.log(i0e(resultant)) + resultant - counts * (math.log(i0e(_SCATTER)) + _SCATTER)


def _sources(
    readings: Readings, knowledge: SiteKnowledge
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The means and deviations of (east, north, peak) in a normal mixture, and its weights."""
    hot = np.flatnonzero(readings.detected)
    hot = hot[np.argsort(-readings.levels[hot], kind="stable")][:40]
    means = np.column_stack([readings.places[hot], readings.levels[hot] + 0.3])
    deviations = np.tile([0.15, 0.15, 0.7], (len(hot), 1))
    weights = np.exp(readings.levels[hot] / 2)
    weights /= weights.sum()
    if knowledge.sources is None or not (count := len(knowledge.sources)):
        return means, deviations, weights
    radii = np.zeros(count) if knowledge.source_radii is None else knowledge.source_radii
    spread = np.hypot(0.6 * radii / readings.scale.length, 0.02)
    return (
        np.vstack([means, np.c_[readings.scale.places(knowledge.sources), np.zeros(count)]]),
        np.vstack([deviations, np.c_[spread, spread, np.full(count, 1.5)]]),
        np.r_[0.1 * weights, np.full(count, 0.9 / count)],
    )


def _form() -> tuple[np.ndarray, np.ndarray]:
    """The mean, and the root of the covariance, of a shape's numbers from `LENGTH` on."""
    mean, root = np.zeros(SIZE), np.zeros((SIZE, SIZE))
    for place, (centre, deviation, with_length) in _SHAPE.items():
        mean[place], root[place, place] = centre, deviation
        root[place, LENGTH] += with_length * root[LENGTH, LENGTH]
    mean[shape.BACK], root[shape.BACK] = mean[shape.SOURCE_WIDTH], root[shape.SOURCE_WIDTH]
    root[shape.BACK, shape.BACK] = 0.5
    # The centre line's slope wanders, and also turns steadily about the middle of the plume.
    middles = (KNOTS[1:] + KNOTS[:-1]) / 2
    slopes = np.exp(-np.abs(middles[:, None] - middles) / 0.25)
    slopes += np.outer(middles - 0.4, middles - 0.4)
    summing = np.tril(np.tile(np.diff(KNOTS), (len(middles), 1)))
    root[BENDS, BENDS] = 0.3 * summing @ np.linalg.cholesky(slopes)
    swells = np.exp(-np.abs(KNOTS[1:, None] - KNOTS[1:]) / 0.4)
    root[SWELLS, SWELLS] = 0.3 * np.linalg.cholesky(swells)
    return mean[LENGTH:], root[LENGTH:, LENGTH:]


class SitePrior:
    """Of a state's `site`, and of its number of plumes.

    `counts` has the log probability of each number, and `starts` the numbers that are tried.
    """

    def __init__(self, readings: Readings, knowledge: SiteKnowledge) -> None:
        plume = readings.suggest_a_plume
        self.mean = np.r_[readings.low - 1.5 * plume, np.log([0.5, 0.3, 0.15, 0.15])].round(6)
        self.deviation = np.array([2.0, 0.4, 0.45, 0.5, 0.5])
        standard = knowledge.standard if plume else None
        self._standard = float(readings.scale.level(standard or math.inf))

        known = 0 if knowledge.sources is None else len(knowledge.sources)
        expected = min(max(known, 1), MOST_PLUMES - 1)
        excess = np.arange(MOST_PLUMES + 1) - expected
        self.counts = np.where(excess > 0, -1.5, 0.5) * excess
        self.counts[0] = self.counts[1] + (-6.0 if plume or known else 3.0)
        self.starts = [0, 1, 1, 1, 2, 2, 3]
        if expected > 1:
            self.starts = [0, 1, (expected + 1) // 2, *[expected] * 3, expected + 1]

    def log_density(self, site: np.ndarray) -> np.ndarray:
        """Where the wells show a plume, the background seldom exceeds the standard."""
        exceeding = ndtr(
            (site[:, BACKGROUND] - self._standard) / np.exp(site[:, BACKGROUND_SPREAD])
        )
        log = -0.5 * (((site - self.mean) / self.deviation) ** 2).sum(axis=1)
        return np.where(site[:, NOISE] > _MOST_NOISE, -np.inf, log - 2 * np.log1p(1e3 * exceeding))
