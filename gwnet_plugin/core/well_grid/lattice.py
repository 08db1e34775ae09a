"""The probability that an unbounded grid hits a plume, and the widest grid that reaches a target.

Where the plume is a unit circle, that probability is the share of a well's Thiessen polygon that
lies within the circle. The polygon is a hexagon, so the share has a closed form.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, check_positive
from ..progress import SILENT, Progress
from ..text import percent, tr
from .ellipsoid import Ellipsoid
from .options import Pattern


@dataclass(frozen=True)
class Lattice:
    """Rows of wells `along` apart, with `across` between rows. Triangles shift every second row."""

    pattern: Pattern
    along: float
    across: float

    def __post_init__(self) -> None:
        check_positive(self.along, "SPACING_1")
        check_positive(self.across, "SPACING_2")

    @classmethod
    def of_area(cls, pattern: Pattern, area: float, ratio: float) -> Lattice:
        return cls(pattern, math.sqrt(area * ratio), math.sqrt(area / ratio))

    @property
    def area(self) -> float:
        return self.along * self.across

    def scaled(self, factor: float) -> Lattice:
        return Lattice(self.pattern, factor * self.along, factor * self.across)

    def probability(self, plume: Ellipsoid) -> float:
        """Return the probability of at least one hit, with the plume's centre anywhere.

        >>> round(Lattice(Pattern.RECTANGULAR, 40, 10).probability(Ellipsoid(20, 5)), 6)
        0.785398
        """
        (turns, by_turn), (sizes, by_size) = plume.turns(), plume.sections()
        shift = self.along / 2 * (self.pattern is Pattern.TRIANGULAR)
        bases = np.array([[self.along, 0.0], [shift, self.across]]) @ plume.to_circle(turns)
        shares = _covered(*_reduced(bases[:, 0], bases[:, 1]), sizes)
        return min(float(np.einsum("t,ts,s->", by_turn, shares, by_size)), 1.0)


def widest(
    pattern: Pattern,
    plume: Ellipsoid,
    target: float,
    ratio: float | None = None,
    progress: Progress = SILENT,
) -> Lattice:
    """Return the grid with the largest cells that reaches `target`.

    If the `ratio` of the spacings is free, it is sought between an even grid's and the plume's own.
    """
    if target > (ceiling := float(plume.sections()[1].sum())) + 1e-9:
        message = tr(
            "No grid reaches {target}. The plume can pass between or beyond the screens, so the "
            "best is {best}. Add screens, or lengthen them.",
            target=percent(100 * target),
            best=percent(100 * ceiling),
        )
        raise InputError(message, "TARGET_PROBABILITY")
    stretches = np.geomspace(plume.major / plume.minor, 1, 25 if plume.turn_sd else 1)
    whole = math.pi * plume.major * plume.minor / target
    area, best = 1e-9 * whole * target, ratio or pattern.even * stretches[0]

    def reaches(size: float, shape: float) -> bool:
        progress.advance(0.0)
        return (
            Lattice.of_area(pattern, size, shape).probability(plume) >= min(target, ceiling) - 1e-13
        )

    for shape in [ratio] if ratio else pattern.even * stretches:
        if reaches(area * (1 + 1e-4), shape):
            best, too_large = shape, whole * (1 + 1e-9)
            while too_large > area * (1 + 1e-8):
                middle = math.sqrt(area * too_large)
                area, too_large = (middle, too_large) if reaches(middle, shape) else (area, middle)
    return Lattice.of_area(pattern, area, float(best))


def _reduced(one: np.ndarray, other: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the shortest two vectors that span each lattice, at an obtuse angle (Lagrange)."""
    while True:
        swap = ((one**2).sum(axis=1) > (other**2).sum(axis=1))[:, None]
        one, other = np.where(swap, other, one), np.where(swap, one, other)
        share = ((one * other).sum(axis=1) / (one**2).sum(axis=1))[:, None]
        if (np.abs(share) <= 0.5 + 1e-9).all():
            return one, np.where(share > 0, -other, other)
        other = other - np.round(share) * one


def _covered(one: np.ndarray, other: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """Return, by lattice and radius, the share of the plane within that radius of a point.

    The hexagon is twelve right triangles. Each reaches half way to a neighbour, and from there
    along the bisector to the centre of the circle through three points of the lattice.
    """
    area = np.abs(one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0])[:, None]
    sides = np.array([one, other, -one - other])
    near = np.linalg.norm(sides, axis=2)[..., None] / 2
    facing = -(np.roll(sides, 1, axis=0) * np.roll(sides, 2, axis=0)).sum(axis=2)[..., None]
    edge = near * np.maximum(facing, 0.0) / area
    inside = np.minimum(np.sqrt(np.maximum(radii**2 - near**2, 0.0)), edge)
    sector = np.arctan2(edge, near) - np.arctan2(inside, near)
    return 2 * (near * inside + radii**2 * sector).sum(axis=0) / area
