"""From a domain and a plume's size to wells and their chance of a hit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import percent, rounded, tr
from .ellipsoid import Ellipsoid
from .hits import Hits, hits
from .lattice import Lattice, Pattern, widest
from .outline import Outline


@dataclass(frozen=True, eq=False)
class Search:
    """`wells` are in flow coordinates. They are a `lattice`'s within the domain, or the user's."""

    outline: Outline
    plume: Ellipsoid
    wells: np.ndarray
    inside: Hits
    lattice: Lattice | None = None
    target: float | None = None

    @classmethod
    def of_wells(
        cls,
        outline: Outline,
        plume: Ellipsoid,
        wells: np.ndarray,
        seed: int = 0,
        progress: Progress = SILENT,
    ) -> Search:
        return cls(outline, plume, wells, hits(outline, wells, plume, seed, progress))

    @classmethod
    def of_lattice(
        cls,
        outline: Outline,
        plume: Ellipsoid,
        lattice: Lattice,
        target: float | None = None,
        seed: int = 0,
        progress: Progress = SILENT,
    ) -> Search:
        wells = outline.wells(lattice.along, lattice.across, lattice.pattern is Pattern.TRIANGULAR)
        if target and not len(wells):
            closer = replace(lattice, along=0.8 * lattice.along, across=0.8 * lattice.across)
            return cls.of_lattice(outline, plume, closer, target, seed, progress)
        return cls(
            outline, plume, wells, hits(outline, wells, plume, seed, progress), lattice, target
        )

    @cached_property
    def probability(self) -> float:
        """For the unbounded grid, or else for the user's wells."""
        return self.lattice.probability(self.plume) if self.lattice else self.inside.probability


def widest_within(
    outline: Outline,
    plume: Ellipsoid,
    pattern: Pattern,
    target: float,
    ratio: float | None = None,
    most_wells: int = 10_000,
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
