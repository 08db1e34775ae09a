"""Areas in the unit that a reader would use for their size."""

from __future__ import annotations

from typing import NamedTuple

from ..core.text import rounded, tr


class AreaUnit(NamedTuple):
    """`size` is in the square of the working unit of length."""

    name: str
    size: float

    @classmethod
    def suiting(cls, area: float, length_unit: str) -> AreaUnit:
        """Choose the unit for areas up to this one.

        >>> [AreaUnit.suiting(at, "m").written(at) for at in (850.0, 52_300.0, 3.1e7)]
        ['850 m²', '5.2 ha', '31 km²']
        """
        if length_unit == "m" and area >= 1e4:
            return cls("km²", 1e6) if area >= 1e6 else cls("ha", 1e4)
        if length_unit.startswith("ft") and area >= 43_560:
            return cls(tr("acres"), 43_560.0)
        return cls(f"{length_unit}²", 1.0)

    def figure(self, area: float) -> str:
        return rounded(area / self.size, 2)

    def written(self, area: float) -> str:
        return f"{self.figure(area)} {self.name}"
