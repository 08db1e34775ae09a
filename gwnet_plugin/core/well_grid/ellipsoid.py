"""A plume as an ellipsoid (Loaiciga's eqs. 2 to 5), and the screens that may cut it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError, check_positive
from ..text import rounded, tr
from .filters import panels
from .outline import check_depth

SPHERICAL_SCALE = 3 / 8
"""The integral scale of a spherical covariance, over its range: the 3/8 of eq. 3."""


def semi_axes(
    distance: float,
    variance: float,
    scale: float,
    fraction: float,
    limit: float,
    strength: float = 1.0,
) -> np.ndarray:
    """Return the semi-axes within which the concentration is above `limit`.

    `scale` is the integral scale of ln K, and `strength` is C₀: the mass over the porosity.

    >>> semi_axes(100, 0.5, 1, 0.25, 1e-6).round(2)
    array([33.28, 16.64, 16.64])
    """
    deviations = np.sqrt(2 * distance * variance * scale * np.array([1, fraction, fraction]))
    peak = strength / ((2 * math.pi) ** 1.5 * deviations.prod())
    k = -2 * math.log(limit / peak)
    if k <= 0:
        message = tr(
            "The plume is nowhere detectable: its highest concentration is {peak}, and the limit "
            "is {limit}. Lower the limit or TRAVEL_DISTANCE, or raise STRENGTH.",
            peak=rounded(peak),
            limit=float(limit),
        )
        raise InputError(message, "DETECTION_LIMIT")
    return math.sqrt(k) * deviations


@dataclass(frozen=True, eq=False)
class Screens:
    """The same in every well. `depths` are of their middles, from the top of the aquifer.

    The plume's centre is at `centre`, or else anywhere in the `thickness`.
    """

    depths: Sequence[float]
    length: float = 0.0
    thickness: float | None = None
    centre: float | None = None

    def __post_init__(self) -> None:
        if self.thickness is None and self.centre is None:
            message = tr(
                "With screens, give the thickness in which the plume may lie, or PLUME_DEPTH."
            )
            raise InputError(message, "THICKNESS")
        for depth in self.depths:
            check_depth(depth, self.thickness, "SCREEN_DEPTHS")
        check_depth(self.centre, self.thickness, "PLUME_DEPTH")

    @cached_property
    def stretches(self) -> np.ndarray:
        """The lengths of aquifer that lead away from a screen's end, before another is nearer."""
        depths, half = np.unique(self.depths), self.length / 2
        ends = [depths[0], (self.thickness or 0.0) - depths[-1]]
        return np.maximum(np.concatenate([np.repeat(np.diff(depths) / 2, 2), ends]) - half, 0.0)

    def within(self, gaps: np.ndarray) -> np.ndarray:
        """Return the probability that the centre's depth is within each of `gaps` of a screen."""
        if self.centre is not None:
            return 1.0 * (self._fixed_gap <= gaps)
        levels = np.append(0.0, np.unique(self.stretches))
        left = np.maximum(self.stretches - levels[:, None], 0).sum(axis=1)
        return 1 - np.interp(gaps, levels, left) / (self.thickness or 1.0)

    def gaps(self, most: float) -> tuple[np.ndarray, np.ndarray]:
        """Return distances below `most` from the centre's depth to a screen, and how likely."""
        if self.centre is not None:
            return np.array([min(self._fixed_gap, most)]), np.array(
                [1.0 * (self._fixed_gap < most)]
            )
        top = min(most, self.stretches.max())
        ends = np.concatenate([np.linspace(0, top, 5), np.minimum(self.stretches, top)])
        nodes, widths = panels(np.unique(np.round(ends / most, 9)) * most, 4)
        probabilities = (
            widths * (self.stretches > nodes[:, None]).sum(axis=1) / (self.thickness or 1.0)
        )
        return np.append(0.0, nodes), np.append(self.within(np.zeros(1)), probabilities)

    @property
    def _fixed_gap(self) -> float:
        return max(
            float(np.abs(np.subtract(self.depths, self.centre or 0.0)).min()) - self.length / 2, 0.0
        )


@dataclass(frozen=True, eq=False)
class Ellipsoid:
    """The `major` semi-axis lies along the flow, give or take a normal `turn_sd` in degrees.

    Without `screens`, a well samples the depth of the plume's centre.
    """

    major: float
    minor: float
    turn_sd: float = 0.0
    vertical: float | None = None
    screens: Screens | None = None

    def __post_init__(self) -> None:
        check_positive(self.major, "SEMI_MAJOR")
        check_positive(self.minor, "SEMI_MINOR")
        check_positive(self.vertical, "SEMI_VERTICAL")
        if self.screens and self.vertical is None:
            raise InputError(tr("With screens, give the plume's half height too."), "SEMI_VERTICAL")

    @property
    def elongation(self) -> float:
        return max(self.major / self.minor, self.minor / self.major)

    def to_circle(self, turns: np.ndarray) -> np.ndarray:
        """Return matrices that make the plume a unit circle, for turns in radians."""
        cos, sin = np.cos(turns), np.sin(turns)
        return np.moveaxis(np.array([[cos, -sin], [sin, cos]]), -1, 0) / [self.major, self.minor]

    def hit(self, radii: np.ndarray) -> np.ndarray:
        """Return the probability of a hit, at these distances from the unit circle's centre."""
        if self.screens is None or self.vertical is None:
            return 1.0 * (radii <= 1)
        return (radii <= 1) * self.screens.within(
            self.vertical * np.sqrt(1 - np.minimum(radii, 1) ** 2)
        )

    def sections(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the sizes of the widest section that a screen cuts, with their probabilities."""
        if self.screens is None or self.vertical is None:
            return np.ones(1), np.ones(1)
        gaps, probabilities = self.screens.gaps(self.vertical)
        return np.sqrt(np.maximum(1 - (gaps / self.vertical) ** 2, 0.0)), probabilities

    def turns(self) -> tuple[np.ndarray, np.ndarray]:
        """Return turns of 0 or more and their probabilities, closely enough for a slender plume."""
        if not self.turn_sd or self.major == self.minor:
            return np.zeros(1), np.ones(1)
        deviation = math.radians(min(self.turn_sd, 180.0))
        widest = min(5 * deviation, math.pi / 2)
        count = int(np.clip(12 * widest * self.elongation, 30, 600))
        turns = (np.arange(count) + 0.5) * widest / count
        # An ellipse that is turned by half a circle is the same.
        wraps = turns + math.pi * np.arange(-6, 7)[:, None]
        probabilities = np.exp(-0.5 * (wraps / deviation) ** 2).sum(axis=0)
        return turns, probabilities / probabilities.sum()
