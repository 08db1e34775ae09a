"""The exact error variance of eq. 6, for any wells in a domain of any shape.

Eq. 21 is the filter of a full grid in a box. For other wells the same integral is taken in space:

    variance = mean C(well, well) − 2 mean C(well, domain) + mean C(domain, domain)

C is the cosine transform of the spectrum, with the screens' vertical filter in it. It is held as a
spline, and the domain as thin rectangles, over which a spline's integral is a sum at the corners.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.interpolate import CubicSpline, NdPPoly

from ..linear import times
from ..progress import SILENT, Progress
from . import filters
from .outline import Outline
from .spectrum import ConcentrationSpectrum
from .variance import tabulated

_KNOT_STEP = 0.05
"""Between the spline's knots, in the logarithm of the lag."""
_SLICES, _MOST_RECTANGLES = 96, 600
_BOTH, _ONE, _NEITHER = (1, 2, 1), (1, 1, 0), (1, 0, 0)
"""Mixes of the vertical filter's PP, PE and EE, by how many of a pair are screens."""
_AT_ONCE = 100_000


class NetworkVariance:
    """Rates the plain average of all the samples as an estimate of the domain's mean."""

    def __init__(
        self,
        spectrum: ConcentrationSpectrum,
        outline: Outline,
        thickness: float,
        progress: Progress = SILENT,
    ) -> None:
        lengths = np.append(outline.lengths, thickness)
        finest = np.minimum(min(spectrum.aquifer.scales), lengths / 100)
        self._lows, self._tops = spectrum.band(lengths, finest)[0], 1000 / finest
        self._nodes = [filters.log_lattice(*each) for each in zip(self._lows, self._tops)]
        self._density = tabulated(spectrum.folded(), self._nodes, progress)
        self._lags = [_knots(*each) for each in zip(finest[:2] / 2, lengths)]
        self._cosines = [
            np.vstack([filters.cosine(lag, low, top).on(nodes) for lag in lags])
            for lags, low, top, nodes in zip(self._lags, self._lows, self._tops, self._nodes)
        ]
        self._corners, self._signs = _corners(outline)
        self._by_screens: dict[tuple[float, int], tuple[NdPPoly, NdPPoly]] = {}
        self._of_domain: dict[float, float] = {}

    def of(
        self, wells: np.ndarray, spacings: np.ndarray, screens: int, progress: Progress = SILENT
    ) -> float:
        """`wells` are in flow coordinates. Those on a grid of the `spacings` are summed quickly."""
        of_wells, mixed = self._covariances(float(spacings[2]), screens)
        of_domain = self._within_domain(round(float(spacings[2]) * screens, 9), progress)
        shares = np.full(len(wells), 1 / len(wells))
        between = _pair_sum(mixed, wells, shares, self._corners, self._signs, progress, odd=True)
        among = _among(of_wells, wells, spacings[:2], progress) / len(wells) ** 2
        return max(among - 2 * between + of_domain, 0.0)

    def _covariances(self, spacing: float, screens: int) -> tuple[NdPPoly, NdPPoly]:
        """Return C between two wells, and its integral from a well to a corner."""
        if (spacing, screens) not in self._by_screens:
            sampled, mixed = (self._spline(spacing, screens, each) for each in (_BOTH, _ONE))
            self._by_screens[spacing, screens] = sampled, mixed.antiderivative((1, 1))
        return self._by_screens[spacing, screens]

    def _within_domain(self, depth: float, progress: Progress) -> float:
        if depth not in self._of_domain:
            twice = self._spline(depth, 1, _NEITHER).antiderivative((2, 2))
            corners = self._corners, self._signs
            self._of_domain[depth] = _pair_sum(twice, *corners, *corners, progress)
        return self._of_domain[depth]

    def _spline(self, spacing: float, screens: int, mix: tuple[int, int, int]) -> NdPPoly:
        rule = filters.exact(spacing, screens, self._lows[2], self._tops[2])
        vertical = np.array([mix]) @ rule.on(self._nodes[2]) / (spacing * screens)
        plan = times(vertical, self._density.reshape(-1, len(self._nodes[2])).T)
        along, across = self._cosines
        table = times(times(along, plan.reshape(along.shape[1], -1)), across.T)
        for lags, axis in zip(self._lags[::-1], (1, 2)):
            level = (1, np.zeros(np.delete(table.shape, axis)))
            table = CubicSpline(lags, table, axis=axis, bc_type=(level, "not-a-knot")).c
        return NdPPoly(np.ascontiguousarray(table.transpose(0, 2, 1, 3)), tuple(self._lags))


def _knots(finest: float, length: float) -> np.ndarray:
    return finest * np.sinh(np.arange(0, math.asinh(length / finest) + 3 * _KNOT_STEP, _KNOT_STEP))


def _corners(outline: Outline) -> tuple[np.ndarray, np.ndarray]:
    """Cut the domain into rectangles. Return their corners, and signs divided by the area."""
    bends = np.unique(outline.edges[..., 0])
    for slices in (_SLICES, _SLICES // 2, _SLICES // 4):
        even = np.linspace(bends[0], bends[-1], slices + 1)
        ends = np.union1d(even, bends[:: len(bends) // slices + 1])
        line, start, end = outline.spans((ends[:-1] + ends[1:]) / 2)
        if len(line) <= _MOST_RECTANGLES:
            break
    first, last = ends[line], ends[line + 1]
    corners = np.column_stack(
        [np.concatenate([first, last, first, last]), np.concatenate([start, end, end, start])]
    )
    corners, same = np.unique(corners, axis=0, return_inverse=True)
    signs = np.bincount(same.ravel(), np.repeat([1.0, 1, -1, -1], len(line)))
    return corners[signs != 0], signs[signs != 0] / ((last - first) * (end - start)).sum()


def _pair_sum(
    spline: NdPPoly,
    points: np.ndarray,
    weights: np.ndarray,
    others: np.ndarray,
    other_weights: np.ndarray,
    progress: Progress,
    odd: bool = False,
) -> float:
    """Sum over all pairs a function of the lag that is even, or `odd`, along each axis."""
    total, step = 0.0, _AT_ONCE // max(len(others), 1) + 1
    for first in range(0, len(points), step):
        progress.advance(0.0)
        lags = others - points[first : first + step, None]
        values = spline(np.abs(lags)) * (np.sign(lags).prod(axis=2) if odd else 1.0)
        total += float(np.einsum("p,po,o->", weights[first : first + step], values, other_weights))
    return total


def _among(spline: NdPPoly, wells: np.ndarray, spacings: np.ndarray, progress: Progress) -> float:
    """Sum over all pairs of wells. Those of a grid share few lags, which are counted instead."""
    steps = (wells - wells[len(wells) // 2]) / spacings
    # The commonest fraction of a spacing is the grid's, whichever wells were moved.
    fractions, repeats = np.unique(steps.round(7) % 1, axis=0, return_counts=True)
    steps -= fractions[repeats.argmax()]
    regular = (np.abs(steps - steps.round()) < 1e-6).all(axis=1)
    cells = steps[regular].round().astype(int)
    cells -= cells.min(axis=0)
    taken = np.zeros(cells.max(axis=0) + 1)
    np.add.at(taken, tuple(cells.T), 1.0)
    shape = [2 * each - 1 for each in taken.shape]
    power = np.abs(np.fft.rfftn(taken, shape, (0, 1))) ** 2
    pairs = np.fft.fftshift(np.fft.irfftn(power, shape, (0, 1))).round()
    lags = (np.argwhere(pairs) - np.array(taken.shape) + 1) * spacings
    total = _pair_sum(spline, lags, pairs[pairs != 0], np.zeros((1, 2)), np.ones(1), progress)
    rest = wells[~regular]
    return total + _pair_sum(spline, rest, np.ones(len(rest)), wells, 1.0 + regular, progress)
