"""The smooth shape of one plume."""

from __future__ import annotations

import numpy as np
from scipy.interpolate import CubicSpline

KNOTS = 2.4 * np.linspace(0, 1, 9) ** 1.4
"""Distances from the source at which the centre line bends and the width swells."""

EAST, NORTH, PEAK, AZIMUTH, LENGTH, SOURCE_WIDTH, SPREADING, DECAY, FRONT, FLANK, BACK = range(11)
BENDS, SWELLS = slice(11, 19), slice(19, 27)
SIZE = SWELLS.stop
"""A shape is a row of this many numbers. The peak, lengths and exponents are logarithms."""

_REACH, _STEPS = float(KNOTS[-1]), 48
_SPLINE = CubicSpline(KNOTS, np.eye(len(KNOTS))[:, 1:], bc_type="natural")(
    np.linspace(0, _REACH, _STEPS + 1)
).T.copy()
"""The weights of the knots at even steps along the plume. Both curves are 0 at the source."""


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
