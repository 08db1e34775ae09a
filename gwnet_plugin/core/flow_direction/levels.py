"""Readings of water level, and the wells and places that they belong to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

_PRECISION, _SAME_PLACE = 0.01, 3.0
"""In metres: of a reading with its survey, and between the wells of one nest."""


@dataclass(frozen=True)
class LevelUnit:
    """The unit of the user's levels: its `length` in that of the coordinates, and in `metres`.

    It is `stated` where both units are known, and is otherwise taken to be the coordinates'.
    """

    symbol: str = "m"
    length: float = 1.0
    metres: float = 1.0
    stated: bool = True


@dataclass(frozen=True, eq=False)
class WaterLevels:
    """A row for each reading. `levels` are elevations, in the unit of the coordinates.

    They are one round with neither `days` nor `round_names`, and with `one_round`, as the latest
    level of each well is.
    """

    points: np.ndarray
    levels: np.ndarray
    names: Sequence[str]
    days: Sequence[date] | None = None
    unit: LevelUnit = LevelUnit()
    one_round: bool = False
    round_names: Sequence[str] | None = None

    @property
    def metre(self) -> float:
        """A metre in the unit of the coordinates."""
        return self.unit.length / self.unit.metres

    @property
    def precision(self) -> float:
        return _PRECISION * self.metre

    @cached_property
    def place(self) -> np.ndarray:
        """Number the place of each row. Wells within 3 m, and 1% of the site, share one."""
        distinct, first, spot = np.unique(self.points, True, True, axis=0)
        reach = min(_SAME_PLACE * self.metre, 0.01 * np.hypot(*np.ptp(distinct, axis=0)))
        tree, place, count = cKDTree(distinct), np.full(len(distinct), -1), 0
        for each in np.argsort(first):
            if place[each] < 0:
                near = np.array(tree.query_ball_point(distinct[each], reach))
                place[near[place[near] < 0]] = count
                count += 1
        return place[spot.ravel()]

    @cached_property
    def places(self) -> np.ndarray:
        """The middle of the wells at each place."""
        first = np.unique(self.points, True, axis=0)[1]
        place = self.place[first]
        sums = [np.bincount(place, axis) for axis in self.points[first].T]
        return np.column_stack(sums) / np.bincount(place)[:, None]

    @cached_property
    def well(self) -> np.ndarray:
        """For each row, the first row of its well, which is a name at a place."""
        first: dict[tuple[str, int], int] = {}
        wells = zip(self.names, map(int, self.place))
        return np.array([first.setdefault(well, row) for row, well in enumerate(wells)])

    @cached_property
    def wells(self) -> np.ndarray:
        return np.unique(self.well)

    def name_of(self, place: int) -> str:
        return " / ".join(self.names[row] for row in self.wells[self.place[self.wells] == place])
