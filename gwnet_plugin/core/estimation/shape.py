"""The smooth shape of one plume, and what is believed of it before the wells are read."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import i0e

from .survey import Readings, SiteKnowledge
from .tune import t

EAST, NORTH, PEAK, AZIMUTH, LENGTH, SOURCE_WIDTH, SPREADING, DECAY, FRONT, FLANK, BACK = range(11)
_KNOTS = 8
BENDS, SWELLS = slice(11, 11 + _KNOTS), slice(11 + _KNOTS, 11 + 2 * _KNOTS)
SIZE = SWELLS.stop
"""A shape is a row of this many numbers. Lengths and exponents are held as logarithms."""

_REACH, _STEPS = 2.4, 48
_GRAIN = 2.0**-20


def _spline() -> np.ndarray:
    """The weights of the knots at even steps along the plume. The first knot, at 0, is 0."""
    from scipy.interpolate import CubicSpline

    spline = CubicSpline(_knot_places(), np.eye(_KNOTS + 1), bc_type="natural")
    return spline(np.linspace(0, _REACH, _STEPS + 1)).T[1:].copy()


def _knot_places() -> np.ndarray:
    return _REACH * np.linspace(0, 1, _KNOTS + 1) ** 1.4


_SPLINE = _spline()


def evaluate(
    shapes: np.ndarray, east: np.ndarray, north: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return each shape's concentration at the places, and how far out on its fringe they lie.

    With s along the flow from the source, and y across it from the bending centre line,

        ln c = peak + ln(w₀/w) − λ s/L − q,    q = ½|y/w|ᵃ + (s/L)ᵇ,    w² = w₀² + w₁² s.

    Upgradient, q grows as ½(s/w₋)². The precision is that of `east`.
    """
    kind = east.dtype
    column = shapes.T[:, :, None].astype(kind)
    sizes = np.exp(column[LENGTH : BACK + 1])
    length, source, spreading, _, front, flank, back = sizes
    sine, cosine = np.sin(column[AZIMUTH]), np.cos(column[AZIMUTH])
    east, north = east - column[EAST], north - column[NORTH]
    along, across = east * sine + north * cosine, east * cosine - north * sine
    ahead = np.maximum(along, 1e-3)
    step = np.minimum(ahead * (_STEPS / _REACH), _STEPS - 1e-3)
    whole = step.astype(np.intp)
    step -= whole
    whole += np.arange(len(shapes))[:, None] * (_STEPS + 1)

    def curve(knots: slice) -> np.ndarray:
        table = (shapes[:, knots] @ _SPLINE).astype(kind).ravel()
        first = table.take(whole)
        return first + step * (table[1:].take(whole) - first)

    widening = 0.5 * np.log(1 + (spreading / source) ** 2 * ahead)
    swell = curve(SWELLS)
    offset = np.log(np.abs(across - curve(BENDS)) + 1e-9) - column[SOURCE_WIDTH] - widening - swell
    fringe = 0.5 * np.exp(np.minimum(flank * offset, 6))
    fringe += np.exp(np.minimum(front * (np.log(ahead) - column[LENGTH]), 6))
    fringe += 0.5 * ((ahead - along) / back) ** 2
    level = column[PEAK] - widening - column[DECAY] / length * ahead - fringe
    return np.exp(np.maximum(level, -60)), fringe


@dataclass(frozen=True, eq=False)
class ShapePrior:
    """A source lies near a hot well or a known source. All else is normal, on the wells' scale."""

    readings: Readings
    knowledge: SiteKnowledge

    @cached_property
    def _anchors(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The means and deviations of (east, north, peak) in a mixture, and its weights."""
        readings, sources = self.readings, self.knowledge.sources
        hot = np.flatnonzero(readings.detected)
        hot = hot[np.argsort(-readings.levels[hot], kind="stable")][:40]
        levels = readings.levels[hot]
        means = np.column_stack([readings.places[hot], levels + t("peakup", 0.3)])
        near = t("near", 0.15)
        deviations = np.tile([near, near, t("peaksd", 0.7)], (len(hot), 1))
        weights = np.exp(t("hot", 0.5) * levels)
        weights /= weights.sum()
        if sources is not None and len(sources):
            radii = self.knowledge.source_radii
            radii = np.zeros(len(sources)) if radii is None else radii / readings.scale.length
            spread = np.hypot(0.6 * radii, 0.02)
            given = np.column_stack([readings.scale.places(sources), np.zeros(len(sources))])
            means = np.vstack([means, given])
            deviations = np.vstack([deviations, np.c_[spread, spread, np.full(len(spread), 1.5)]])
            weights = np.r_[0.1 * weights, np.full(len(sources), 0.9 / len(sources))]
        return means, deviations, weights

    @cached_property
    def _normal(self) -> tuple[np.ndarray, np.ndarray]:
        """The mean and the root of the covariance of everything from `LENGTH` on."""
        mean, root = np.zeros(SIZE), np.zeros((SIZE, SIZE))
        for place, centre, deviation, with_length in (
            (LENGTH, t("len", -0.2), t("lensd", 0.4), 0.0),
            (SOURCE_WIDTH, t("w0", -3.2), t("w0sd", 0.6), 0.7),
            (SPREADING, t("w1", -2.55), t("w1sd", 0.4), 0.4),
            (DECAY, t("dec", 0.4), t("decsd", 1.2), 0.0),
            (FRONT, t("front", 1.3), t("frontsd", 0.35), 0.0),
            (FLANK, t("flank", 0.7), t("flanksd", 0.2), 0.0),
        ):
            mean[place], root[place, place] = centre, deviation
            root[place, LENGTH] += with_length * root[LENGTH, LENGTH]
        mean[BACK], root[BACK] = mean[SOURCE_WIDTH], root[SOURCE_WIDTH]
        root[BACK, BACK] = 0.5
        knots = _knot_places()
        gaps, middles = np.diff(knots), (knots[1:] + knots[:-1]) / 2
        apart = np.abs(middles[:, None] - middles)
        slopes = t("wig", 0.25) ** 2 * np.exp(-apart / 0.25) + t("bend", 0.3) ** 2 * np.outer(
            middles - 0.4, middles - 0.4
        )
        root[BENDS, BENDS] = np.tril(np.tile(gaps, (_KNOTS, 1))) @ np.linalg.cholesky(slopes)
        apart = np.abs(knots[1:, None] - knots[1:])
        root[SWELLS, SWELLS] = t("swell", 0.25) * np.linalg.cholesky(np.exp(-apart / 0.4))
        return mean[LENGTH:], root[LENGTH:, LENGTH:]

    @cached_property
    def _whitening(self) -> np.ndarray:
        return np.linalg.inv(self._normal[1]).T.copy()

    def draw(self, generator: np.random.Generator, count: int) -> np.ndarray:
        """Draw shapes in any direction. They are rounded, to be the same on every machine."""
        means, deviations, weights = self._anchors
        anchors = np.searchsorted(np.cumsum(weights[:-1]), generator.random(count))
        shapes = generator.standard_normal((count, SIZE))
        shapes[:, :AZIMUTH] = means[anchors] + deviations[anchors] * shapes[:, :AZIMUTH]
        shapes[:, AZIMUTH] = generator.uniform(0, 2 * math.pi, count)
        shapes[:, LENGTH:] = self._normal[0] + shapes[:, LENGTH:] @ self._normal[1].T
        return np.round(shapes / _GRAIN) * _GRAIN

    @cached_property
    def _quadratic(self) -> np.ndarray:
        """The mixture's log densities as a product with (x², x, 1)."""
        means, deviations, weights = self._anchors
        constant = np.log(weights / deviations.prod(axis=1)) - 0.5 * (
            (means / deviations) ** 2
        ).sum(axis=1)
        return np.vstack([-0.5 / deviations.T**2, (means / deviations**2).T, constant])

    def log_density(self, shapes: np.ndarray) -> np.ndarray:
        """But for a constant, and for the directions."""
        source = shapes[:, :AZIMUTH]
        terms = np.hstack([source**2, source]) @ self._quadratic[:-1] + self._quadratic[-1]
        scores = (shapes[:, LENGTH:] - self._normal[0]) @ self._whitening
        near = np.log(np.exp(np.maximum(terms, -200)).sum(axis=1))
        return near - 0.5 * np.einsum("ij,ij->i", scores, scores)

    def log_seen(self, shapes: np.ndarray, concentrations: np.ndarray) -> np.ndarray:
        """Wells are drilled where the plume is, so a large plume that few wells see is unlikely."""
        length, source, spreading, _, front = np.exp(shapes[:, LENGTH : FRONT + 1].T)
        depth = np.maximum(shapes[:, PEAK] - self.readings.low, 1.0)
        reach = length * depth ** (1 / front)
        area = reach * np.sqrt(depth * (4 * source**2 + 2 * spreading**2 * reach))
        seeing = np.minimum(concentrations * self._sensitivities, 1.0).sum(axis=1)
        return -t("seen", 1.0) * area * self.readings.detected.sum() / (seeing + 0.5)

    @cached_property
    def _sensitivities(self) -> np.ndarray:
        return self.readings.detected * np.exp(-self.readings.levels)

    def log_agreement(self, headings: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """The density of the directions, over that of independent ones, from Σ exp(i·azimuth).

        Each scatters about the regional flow as von Mises's law has it, and that is integrated out.
        """
        scatter, regional = math.radians(t("scatter", 18)) ** -2, 0j
        if self.knowledge.azimuth is not None:
            spread = math.radians(max(self.knowledge.azimuth_spread or 0.0, 5.0))
            regional = np.exp(1j * math.radians(self.knowledge.azimuth)) / spread**2
        resultant = np.abs(scatter * headings + regional)
        return np.log(i0e(resultant)) + resultant - counts * (math.log(i0e(scatter)) + scatter)
