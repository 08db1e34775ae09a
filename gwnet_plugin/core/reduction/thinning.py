"""Retire the wells that several maps need least, many at a time where they lie far apart."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..progress import Part, Progress
from .local_map import LocalMap
from .losses import Losses

_WELLS_FOR_ONE = 40
"""Of so many kept wells, one goes at a time."""
_CLOSE = 6
"""No two wells go together if one is among so many nearest of the other."""
_MOST_FAILURES = 25


class Need(IntEnum):
    """Why a map needs a well. The first three are the gross losses, in their order."""

    VARIANCE = 0
    MAP = 1
    AREA = 2
    FOR_RETIRED = 3
    """It stands in for a well that is retired."""
    FEW = 4
    UNLIKE = 5
    SIDE = 6
    ALONE = 7


NO_NEED = -1

Guard = Callable[[LocalMap], np.ndarray]
"""Gives each well of a map the `Need` for which the other kept wells cannot stand in for it."""


@dataclass(frozen=True, eq=False)
class Stage:
    """Each map's losses, their percentages and its errors, once `count` wells are retired."""

    count: int
    losses: list[Losses]
    percentages: list[Losses]
    errors: list[np.ndarray]


class Thinning:
    """`order` has the retired rows of the network, of those that are `free` to go.

    No map's loss passes the `tolerance` in any round, and its guard passes every retired well.
    There may be a tolerance for each of the three gross losses.
    """

    def __init__(
        self,
        maps: Sequence[LocalMap],
        guards: Sequence[Guard],
        free: np.ndarray,
        tolerance: float | np.ndarray | None,
        progress: Progress,
        wells_for_one: int = _WELLS_FOR_ONE,
    ) -> None:
        self._wells_for_one = wells_for_one
        self.maps, self.guards, self.free = list(maps), guards, free.copy()
        self.tolerance = np.full(3, np.inf if tolerance is None else tolerance + 1e-9)[:, None]
        self.progress, self._waiting = progress, Part(progress, 0.0, 0.0)
        self.order: list[int] = []
        self.stages: list[Stage] = []
        self._failed: dict[int, tuple[int, Need]] = {}
        self._note()

    def run(self, most: int | None = None) -> None:
        """Retire wells until `most` are gone, or none can go."""
        failures, size = 0, len(self.free)
        while (
            failures < _MOST_FAILURES and len(self.order) != most and len(wells := self._ranked())
        ):
            self.progress.advance(len(self.order) / (len(self.order) + len(wells)))
            kept = max(int(each.kept.sum()) for each in self.maps)
            size = min(2 * size, max(kept // self._wells_for_one, 1))
            batch = self._apart(wells, size if most is None else min(size, most - len(self.order)))
            size = self._retire(self._affordable(batch))
            failures, size = (0, size) if size else (failures + 1, 1)

    def needs(self) -> dict[int, tuple[int, Need]]:
        """Give each kept well the map that needs it most, and why."""
        found: dict[int, tuple[int, Need]] = {}
        weight = np.full(len(self.free), -np.inf)
        for number, (each, guard) in enumerate(zip(self.maps, self.guards)):
            after = (each.percentages.gross + each.costs - self.tolerance.clip(max=100)).max(axis=2)
            own = guard(each)
            worst = np.where(own == NO_NEED, after.max(axis=1), 1e9 * own + each.costs.sum((1, 2)))
            own = np.where(own == NO_NEED, after.argmax(axis=1), own)
            for row in np.flatnonzero(each.kept & (worst > weight[each.wells])):
                found[int(each.wells[row])] = number, Need(own[row])
                weight[each.wells[row]] = worst[row]
        return found | {well: why for well, why in self._failed.items() if weight[well] < 1e9}

    def _ranked(self) -> np.ndarray:
        """Return the wells that seem able to go, the least harmful first."""
        able, mapped = self.free.copy(), np.zeros(len(self.free), dtype=bool)
        harm = np.zeros(len(able))
        for each, guard in zip(self.maps, self.guards):
            self._waiting.advance(0.0)
            within = (each.percentages.gross + each.costs <= self.tolerance).all(axis=(1, 2))
            able[each.wells] &= each.kept & within & (guard(each) == NO_NEED)
            mapped[each.wells] = True
            harm[each.wells] += each.costs.mean(axis=2).sum(axis=1)
        wells = np.flatnonzero(able & mapped)
        return wells[np.argsort(harm[wells].round(9), kind="stable")]

    def _apart(self, wells: np.ndarray, size: int) -> np.ndarray:
        """Take up to `size` of the first wells, no two of them close."""
        wells = wells[: 3 * size]
        clash = np.zeros((len(wells),) * 2, dtype=bool)
        for each in self.maps:
            own = np.flatnonzero(np.isin(wells, each.wells))
            place = each.place[np.searchsorted(each.wells, wells[own])]
            close = np.column_stack([place, each.kriging.rows[place, :_CLOSE]])
            clash[np.ix_(own, own)] |= (close[:, :, None] == place).any(axis=1)
        taken: list[int] = []
        for row in range(len(wells)):
            if len(taken) < size and not (clash[row, taken].any() or clash[taken, row].any()):
                taken.append(row)
        return wells[taken]

    def _affordable(self, batch: np.ndarray) -> np.ndarray:
        """Cut a batch short where its foreseen losses pass the tolerance."""
        for each in self.maps:
            own = np.flatnonzero(np.isin(batch, each.wells))
            sums = each.costs[np.searchsorted(each.wells, batch[own])].cumsum(axis=0)
            over = own[(each.percentages.gross + sums > self.tolerance).any(axis=(1, 2))]
            batch = batch[: max(over[0], 1)] if len(over) else batch
        return batch

    def _retire(self, batch: np.ndarray) -> int:
        """Retire as much of a batch as the new maps bear out. Return how many wells that is."""
        while len(batch):
            maps = list(self.maps)
            for number, old in enumerate(self.maps):
                new = maps[number] = old.without(batch, self._waiting)
                if new is old:
                    continue
                needed = np.flatnonzero(~new.kept & (self.guards[number](new) != NO_NEED))
                worst = (new.percentages.gross - self.tolerance).max(axis=1)
                if len(needed):
                    failed, need = _to_blame(old, new, needed), Need.FOR_RETIRED
                elif worst.max() > 0:
                    failed, need = batch[: int(len(batch) == 1)], Need(worst.argmax())
                else:
                    continue
                self.free[failed] = False
                self._failed |= dict.fromkeys(map(int, failed), (number, need))
                batch = batch[~np.isin(batch, failed)] if len(failed) else batch[: len(batch) // 2]
                break
            else:
                self.maps = maps
                self.order += map(int, batch)
                self._note()
                return len(batch)
        return 0

    def _note(self) -> None:
        kinds = (
            [getattr(at, name) for at in self.maps] for name in ("losses", "percentages", "errors")
        )
        self.stages.append(Stage(len(self.order), *kinds))


def _to_blame(old: LocalMap, new: LocalMap, needed: np.ndarray) -> np.ndarray:
    """Return, for each retired well that has become `needed`, the nearest well that just went."""
    gone = np.flatnonzero(old.kept & ~new.kept)
    spots = old.kriging.spots[old.place]
    nearest = [np.hypot(*(spots[gone] - spots[row]).T).argmin() for row in needed]
    return np.unique(old.wells[gone[nearest]])
