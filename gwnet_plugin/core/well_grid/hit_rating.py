"""From a domain and a plume's size to wells and their probability of a hit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import InputError, check_any_place
from ..progress import SILENT, Progress
from ..text import percent, rounded, tr
from .ellipsoid import Ellipsoid
from .exclusions import GridWells, grid_wells
from .hits import Hits, hits
from .lattice import Lattice, widest
from .options import Pattern
from .outline import Outline

MOST_GROWTH = 3.0
"""To make up for the boundary and exclusions, a grid may grow to so many times its wells."""
_NARROWINGS, _ROUGH_CENTRES = 36, 2**11


@dataclass(frozen=True, eq=False)
class HitRating:
    """`placed` are a `lattice`'s wells within the domain, or the user's, in flow coordinates.

    If `bounded`, the target and the `probability` are for these wells and not the whole lattice.
    """

    outline: Outline
    plume: Ellipsoid
    placed: GridWells
    inside: Hits
    lattice: Lattice | None = None
    target: float | None = None
    bounded: bool = False

    @classmethod
    def of_wells(
        cls,
        outline: Outline,
        plume: Ellipsoid,
        wells: np.ndarray,
        seed: int = 0,
        progress: Progress = SILENT,
    ) -> HitRating:
        return cls(outline, plume, GridWells.at(wells), hits(outline, wells, plume, seed, progress))

    @classmethod
    def of_lattice(
        cls,
        outline: Outline,
        plume: Ellipsoid,
        lattice: Lattice,
        target: float | None = None,
        seed: int = 0,
        progress: Progress = SILENT,
        closed: Outline | None = None,
    ) -> HitRating:
        staggered = lattice.pattern is Pattern.TRIANGULAR
        wells = grid_wells(outline, closed, lattice.along, lattice.across, staggered, progress)
        if target and not len(wells.nodes):
            closer = lattice.scaled(0.8)
            return cls.of_lattice(outline, plume, closer, target, seed, progress, closed)
        if len(wells.nodes):
            check_any_place(len(wells.points))
        inside = hits(outline, wells.points, plume, seed, progress)
        return cls(outline, plume, wells, inside, lattice, target, closed is not None)

    @property
    def wells(self) -> np.ndarray:
        return self.placed.points

    @cached_property
    def probability(self) -> float:
        """For the wells themselves, unless they stand for an unbroken and unbounded grid."""
        if self.lattice and not self.bounded:
            return self.lattice.probability(self.plume)
        return self.inside.probability

    @property
    def reached(self) -> bool:
        """Whether the wells themselves reach the target."""
        return self.inside.probability >= (self.target or 0.0) - 1e-9

    def narrowed(
        self, closed: Outline | None, most_wells: int, seed: int, progress: Progress
    ) -> HitRating:
        """Return the widest grid of this shape whose wells reach the target, or else this one.

        The probability does not rise steadily as wells cross the boundary, so every step is tried.
        """
        if self.lattice is None or self.target is None:
            return self
        first = replace(self, bounded=True)
        if self.reached:
            return first
        staggered = self.lattice.pattern is Pattern.TRIANGULAR
        for growth in np.geomspace(1, MOST_GROWTH, _NARROWINGS + 1)[1:]:
            lattice = self.lattice.scaled(float(growth) ** -0.5)
            wells = grid_wells(
                self.outline, closed, lattice.along, lattice.across, staggered, progress
            )
            if len(wells.points) > most_wells:
                break
            rough = hits(self.outline, wells.points, self.plume, seed, progress, _ROUGH_CENTRES)
            if rough.probability + 3 * rough.error >= self.target - 1e-9:
                inside = hits(self.outline, wells.points, self.plume, seed, progress)
                if (found := replace(first, placed=wells, inside=inside, lattice=lattice)).reached:
                    return found
        return first


def widest_within(
    outline: Outline,
    plume: Ellipsoid,
    pattern: Pattern,
    target: float,
    ratio: float | None,
    most_wells: int,
    progress: Progress = SILENT,
) -> Lattice:
    """Return the widest grid that reaches a target, unless the domain would need too many wells."""
    lattice = widest(pattern, plume, target, ratio, progress)
    if outline.area / lattice.area > most_wells:
        finest = Lattice.of_area(pattern, outline.area / most_wells, lattice.along / lattice.across)
        message = tr(
            "{target} takes about {count} wells, and MAX_WELLS is {most}. The best with so many is "
            "{best}. Lower the target, or allow more wells.",
            target=percent(100 * target),
            count=rounded(outline.area / lattice.area),
            most=most_wells,
            best=percent(100 * finest.probability(plume)),
        )
        raise InputError(message, "TARGET_PROBABILITY")
    return lattice
