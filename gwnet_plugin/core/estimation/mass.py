"""The mass that is dissolved in a plume."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .maps import Interval

_CLEAR_OF_BACKGROUND = 2.0
"""Water within this factor of the natural background is taken for its scatter, not for plume."""


@dataclass(frozen=True)
class PoreWater:
    """`thickness` is None where it is not known, and a mass is then that in a unit of thickness.

    A concentration times a volume, times `factor`, is in `unit`. Where the unit of either is not
    known, `unit` is empty and `factor` is 1.
    """

    thickness: float | None
    porosity: float
    unit: str = ""
    factor: float = 1.0

    @property
    def per_area(self) -> float:
        """The mass in a unit of area, at a unit of concentration."""
        return self.porosity * (self.thickness or 1.0) * self.factor


@dataclass(frozen=True)
class DissolvedMass:
    """`total` is of the water above `floor`, less the `background` in that water.

    `above` is all that is in the water above the standard, if there is one.
    """

    water: PoreWater
    floor: float
    background: float
    total: Interval
    above: Interval | None


def dissolved_mass(
    realizations: np.ndarray,
    cell_area: float,
    water: PoreWater,
    background: float,
    limit: float,
    standard: float | None = None,
    progress: Progress = SILENT,
) -> DissolvedMass:
    """Sum n b A (c − background) over the cells of each realization that belong to the plume.

    Clean water is left out, or the mass would grow with the domain. It is the water below the
    detection `limit`, and near a `background` that can be detected.
    """
    background = background if background > limit else 0.0
    floor = max(limit, _CLEAR_OF_BACKGROUND * background)
    sums = np.zeros((2, len(realizations)))
    for place, values in enumerate(realizations):
        progress.advance(place / len(realizations))
        sums[0, place] = (values[values > floor] - background).sum(dtype=float)
        if standard is not None:
            sums[1, place] = values[values > standard].sum(dtype=float)
    total, above = (Interval.of(each).scaled(cell_area * water.per_area) for each in sums)
    return DissolvedMass(water, floor, background, total, None if standard is None else above)
