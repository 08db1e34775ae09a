"""The probability that given wells hit a plume whose centre is anywhere in the domain."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import ndtri

from ..progress import SILENT, Progress
from .ellipsoid import Ellipsoid
from .outline import Outline

_REPEATS, _TURNS, _POINTS = 8, 32, 2**16
_PLASTIC = 1.324717957244746
"""Multiples of its inverse powers spread evenly over a square."""


@dataclass(frozen=True, eq=False)
class Hits:
    """`shares` has each well's probability of being the hit that is nearest the plume's centre."""

    shares: np.ndarray
    error: float
    """The standard error of `probability`."""

    @property
    def probability(self) -> float:
        return min(float(self.shares.sum()), 1.0)


def hits(
    outline: Outline,
    wells: np.ndarray,
    plume: Ellipsoid,
    seed: int = 0,
    progress: Progress = SILENT,
    count: int = _POINTS,
) -> Hits:
    """Integrate on `count` evenly spread centres, shifted at random to show the error.

    Where the plume is small, only centres within its reach of a well are tried. `wells` are in
    flow coordinates.
    """
    draw, shares = np.random.default_rng(seed), np.zeros((_REPEATS, len(wells)))
    reach = len(wells) * math.pi * plume.major * plume.minor
    for own in shares if len(wells) else ():
        spread = (np.arange(count)[:, None] / _PLASTIC ** np.array([1, 2]) + draw.random(2)) % 1
        turns, total = _even_turns(plume, _TURNS, draw.random()), 0.0
        numbers = np.array_split(np.arange(count), len(turns))
        for matrix, part in zip(plume.to_circle(turns), numbers):
            progress.advance(0.0)
            if reach < outline.area / 2:
                owner = (part + draw.integers(len(wells))) % len(wells)
                radius, angle = np.sqrt(spread[part, 0]), 2 * math.pi * spread[part, 1]
                offsets = radius[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
                centres = wells[owner] + offsets @ np.linalg.inv(matrix)
                weights, tried = 1.0 * outline.contains(centres), len(part) * outline.area / reach
            else:
                (centres, weights), owner = outline.spread(spread[part]), None
                tried = weights.sum()
            radii, nearest = cKDTree(wells @ matrix).query(centres @ matrix)
            counted = weights if owner is None else weights * (nearest == owner)
            own += np.bincount(nearest, plume.hit(radii) * counted, len(wells))
            total += tried
        own /= max(total, 1e-300)
    return Hits(shares.mean(axis=0), float(shares.sum(axis=1).std(ddof=1)) / math.sqrt(_REPEATS))


def misses(
    wells: np.ndarray, plume: Ellipsoid, centres: np.ndarray, progress: Progress = SILENT
) -> np.ndarray:
    """Return the probability that no well hits a plume at each of some centres."""
    turns, hit = _even_turns(plume, 40, 0.5), np.zeros(len(centres))
    for matrix in plume.to_circle(turns) if len(wells) else ():
        tree = cKDTree(wells @ matrix)
        for part in np.array_split(np.arange(len(centres)), len(centres) // 200_000 + 1):
            progress.advance(0.0)
            hit[part] += plume.hit(tree.query(centres[part] @ matrix, distance_upper_bound=1.01)[0])
    return np.clip(1 - hit / len(turns), 0.0, 1.0)


def _even_turns(plume: Ellipsoid, count: int, shift: float) -> np.ndarray:
    """Return turns that are all as likely."""
    if not plume.turn_sd or plume.major == plume.minor:
        return np.zeros(1)
    levels = (np.arange(count) + shift) / count
    return math.pi * levels if plume.turn_sd >= 120 else math.radians(plume.turn_sd) * ndtri(levels)
