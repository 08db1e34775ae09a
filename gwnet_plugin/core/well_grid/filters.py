"""The sampling filter of one axis (eqs. 8 to 12), as a rule for integrating a spectrum.

The true mean has the filter P, and the mean of the samples P + E. A rule has nodes k ≥ 0, and
weights for L·PP, L·PE and L·EE that stand for both signs of k.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import erfc, roots_legendre

_NODES, _FINE_LOBES = 6, 300
_TERMS = 16
"""Spikes of the comb that are added one by one."""
_PERIODS, _FADE = 14, 1.2
"""The exact filter fades into its mean over so many periods, with this deviation."""
_STEP, _ORDER = 0.125, 8
"""A spectrum is interpolated between nodes this far apart in ln k, from so many of them."""


@dataclass(frozen=True, eq=False)
class QuadratureRule:
    nodes: np.ndarray
    weights: np.ndarray
    """Rows for PP, PE and EE."""

    def on(self, lattice: np.ndarray) -> np.ndarray:
        """Return the weights that do the same on a `log_lattice`."""
        zero = self.nodes == 0
        places = np.log(np.clip(self.nodes[~zero], lattice[1], lattice[-1]) / lattice[1]) / _STEP
        first = np.clip(places.astype(int) - _ORDER // 2 + 1, 0, len(lattice) - 1 - _ORDER)
        gaps = places - first - np.arange(_ORDER)[:, None]
        ones = np.ones((1, len(places)))
        before = np.cumprod(np.vstack([ones, gaps[:-1]]), axis=0)
        after = np.cumprod(np.vstack([ones, gaps[:0:-1]]), axis=0)[::-1]
        shares = before * after / _LAGRANGE[:, None]
        targets = (first + 1 + np.arange(_ORDER)[:, None]).ravel()
        moved = np.array(
            [
                np.bincount(targets, (shares * row[~zero]).ravel(), len(lattice))
                for row in self.weights
            ]
        )
        moved[:, 0] = self.weights[:, zero].sum(axis=1)
        return moved


_LAGRANGE = np.array(
    [math.prod(own - other for other in range(_ORDER) if other != own) for own in range(_ORDER)]
)


def log_lattice(low: float, high: float) -> np.ndarray:
    """Return 0, and wave numbers in a geometric series that takes in `low` and `high`."""
    steps = np.arange(-_ORDER // 2, math.log(high / low) / _STEP + _ORDER // 2)
    return np.concatenate([[0.0], low * np.exp(_STEP * steps)])


def comb(spacing: float, top: float) -> QuadratureRule:
    """Eq. 12 with its missing 2π. The far spikes are summed by the Euler-Maclaurin formula."""
    first = 2 * math.pi / spacing
    far, widths = log_panels(_TERMS + 0.5, max(top / first, 8.0 * _TERMS))
    spikes = np.concatenate([[0.0], np.ones(_TERMS), [0.0, 0.0], widths])
    spikes[_TERMS - 1 : _TERMS + 3] += np.array([17, -291, 291, -17]) / 5760
    weights = np.zeros((3, len(spikes)))
    weights[0, 0], weights[2] = 2 * math.pi, 4 * math.pi * spikes
    return QuadratureRule(first * np.concatenate([np.arange(_TERMS + 3), far]), weights)


def exact(spacing: float, count: int, low: float, top: float) -> QuadratureRule:
    """Eqs. 8 and 9 for `count` samples at the middles of their cells."""
    length, period = spacing * count, 2 * math.pi / spacing
    lobe = period / count
    low = min(low, lobe / 10)
    near, near_widths = log_panels(low, lobe)
    lobes, lobe_widths = panels(lobe * np.arange(1, _PERIODS * count + 1))
    k, widths = np.concatenate([near, lobes]), np.concatenate([near_widths, lobe_widths])
    true = np.sinc(k * length / 2 / math.pi)
    error = np.sin(k * length / 2) / (count * np.sin(k * spacing / 2)) - true
    kept = erfc((k / period - _PERIODS / 2) / _FADE / math.sqrt(2)) / 2
    own = np.array([true * true, true * error, error * error]) * kept * widths
    # Far out a lobe is narrow against k, and one node serves for all of it.
    fine = len(near) + _NODES * min(_FINE_LOBES, _PERIODS * count - 1)
    k = np.append(k[:fine], k[fine:].reshape(-1, _NODES).mean(axis=1))
    own = np.hstack([own[:, :fine], own[:, fine:].reshape(3, -1, _NODES).sum(axis=2)])

    far, far_widths = log_panels(period, max(top, 8 * _PERIODS * period), 0.5)
    # Far out, P² has the mean 2/(kL)², (P + E)² has 1/N, and their product has none.
    mean_true = 2 / (far * length) ** 2
    faded = erfc((_PERIODS / 2 - far / period) / _FADE / math.sqrt(2)) / 2
    mean = np.array([mean_true, -mean_true, mean_true + 1 / count]) * faded * far_widths
    weights = np.hstack([[[low], [0], [0]], own, mean])
    return QuadratureRule(np.concatenate([near[:1], k, far]), 2 * length * weights)


def cosine(lag: float, low: float, top: float) -> QuadratureRule:
    """Return the one row of weights that turns a spectrum into its covariance at a `lag`."""
    half = math.pi / lag if lag else top
    # Every lag has the same low nodes, so that the spectrum's peak there cancels between lags.
    end = math.log(min(half, top))
    logs, widths = panels(np.append(np.arange(math.log(low), end, 0.5), end))
    k, widths = np.exp(logs), np.exp(logs) * widths
    if half < top:
        waves, wave_widths = panels(half * np.arange(1, 2 * _PERIODS + 1))
        k, widths = np.concatenate([k, waves]), np.concatenate([widths, wave_widths])
    kept = erfc((k * lag / 2 / math.pi - _PERIODS / 2) / _FADE / math.sqrt(2)) / 2
    weights = np.append(low, np.cos(k * lag) * kept * widths * (k <= top))
    return QuadratureRule(np.append(k[0], k), 2 * weights[None])


_gauss = cache(roots_legendre)


def panels(ends: np.ndarray, order: int = _NODES) -> tuple[np.ndarray, np.ndarray]:
    """Return the nodes and weights of Gauss's rule between each two of some rising `ends`."""
    roots, weights = _gauss(order)
    halves = np.diff(ends)[:, None] / 2
    return (ends[:-1, None] + halves * (roots + 1)).ravel(), (halves * weights).ravel()


def log_panels(low: float, high: float, width: float = 1.0) -> tuple[np.ndarray, np.ndarray]:
    count = max(math.ceil(math.log(high / low) / width), 1)
    logs, weights = panels(np.linspace(math.log(low), math.log(high), count + 1))
    return np.exp(logs), np.exp(logs) * weights
