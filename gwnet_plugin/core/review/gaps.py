"""The parts of a plume that lie far from every sampled well, and the wells that would fill them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress, count

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from .plan import Coverage, Gap, Plume, PlumeMap, Status, Well, safe_interval

USUAL_WELLS = 3
LEAST_SHARE = 0.1
"""The share of a plume's area that a new well must bring within reach; a reopened one, half."""
LEAST_LEVEL = 2.0
"""A new well stands where the map is so many times the standard, since the edge is unsure."""
_MOST_CELLS = 3000


@dataclass(frozen=True)
class GapOptions:
    """Without a number of `new_wells`, a plume that is surely shrinking gets none."""

    new_wells: int | None = None
    reach: float | None = None
    permit: float | None = None


class _Ground:
    """An even sample of one plume's cells, and which of them no well reaches."""

    def __init__(
        self, plume: PlumeMap, sampled: Sequence[Well], closed: np.ndarray, reach: float | None
    ) -> None:
        self.plume, cells, wells = plume, plume.cells, _points(sampled)
        area = len(cells) * plume.grid.cell_area
        step = math.ceil(math.sqrt(len(cells) / _MOST_CELLS))
        rows, columns = np.divmod(cells, plume.grid.shape[1])
        cells = cells[(rows % step == rows[0] % step) & (columns % step == columns[0] % step)]
        self.points, self.shares = plume.grid.centres(cells), plume.shares.ravel()[cells]
        self.shown = _shown_by_wells(plume, cells, sampled)
        self.open = ~closed.ravel()[cells] & (self.shares >= LEAST_LEVEL) & self.shown
        least = max(math.sqrt(area) / 3, 2 * float(plume.grid.sides.max()))
        self.reach = reach or max(least, _spacing(wells, self.points))
        self.unseen = cKDTree(wells).query(self.points)[0] > self.reach
        # A short reach cannot take in a tenth of a large plume, so half of its circle will do.
        self.least = min(LEAST_SHARE, math.pi * self.reach**2 / 2 / area)
        self.before = self.covered

    @property
    def covered(self) -> float:
        return 1 - float(self.unseen.mean())

    @property
    def guessed(self) -> float:
        """The share of the plume that no well reaches, and that the map only extrapolates."""
        return float((self.unseen & ~self.shown).mean())

    def gains(self, places: np.ndarray) -> np.ndarray:
        """The share of the plume that a well at each place would bring within reach."""
        if not (len(places) and self.unseen.any()):
            return np.zeros(len(places))
        tree = cKDTree(self.points[self.unseen])
        counts = tree.query_ball_point(places, self.reach, return_length=True)
        return np.asarray(counts) / len(self.points)

    def shares_at(self, places: np.ndarray) -> np.ndarray:
        cells = self.plume.grid.cells_at(places)
        return np.where(cells >= 0, np.nan_to_num(self.plume.shares.ravel()[cells]), 0.0)

    def best(self, dormant: np.ndarray) -> tuple[bool, float, np.ndarray, int] | None:
        """Return whether to reopen a well, the gain, the place, and the row among the `dormant`."""
        gains = self.gains(dormant) * (self.shares_at(dormant) > 1)
        if len(dormant) and gains.max() >= self.least / 2:
            row = int(gains.argmax())
            return True, float(gains[row]), dormant[row], row
        free = self.open & self.unseen
        if len(dormant):
            free &= cKDTree(dormant).query(self.points)[0] > self.reach / 2
        gains = self.gains(self.points[free])
        if not len(gains) or gains.max() < self.least:
            return None
        # Of places that do nearly as well, the highest is the surest to be in the plume.
        row = int((self.shares[free] * (gains >= max(0.9 * gains.max(), self.least))).argmax())
        return False, float(gains[row]), self.points[free][row], -1

    def cover(self, place: np.ndarray) -> None:
        self.unseen &= np.hypot(*(self.points - place).T) > self.reach


def _shown_by_wells(plume: PlumeMap, cells: np.ndarray, wells: Sequence[Well]) -> np.ndarray:
    """Mark the cells that lie among the wells which exceed, in each separate part of a plume.

    Round a lone hot well, a map spreads the plume as far as it would elsewhere. So a cell counts
    only within half the span of such wells from the nearest of them.
    """
    name = plume.analyte.name
    above = (any(at.analyte.name == name and at.share > 1 for at in own.current) for own in wells)
    points = _points(list(compress(wells, above)))
    parts = ndimage.label(plume.shares > 1, np.ones((3, 3)))[0].ravel()
    places = plume.grid.cells_at(points)
    part_of, shown = np.where(places >= 0, parts[places], 0), np.zeros(len(cells), dtype=bool)
    for part in np.unique(part_of[part_of > 0]):
        own, rows = points[part_of == part], parts[cells] == part
        away = cKDTree(own).query(plume.grid.centres(cells[rows]))[0]
        shown[rows] = away <= np.hypot(*np.ptp(own, axis=0)) / 2
    return shown


def _spacing(wells: np.ndarray, ground: np.ndarray) -> float:
    """The median distance to the next well, among the wells that are nearest to some ground."""
    places = np.unique(wells, axis=0)
    if len(places) < 2:
        return 0.0
    tree = cKDTree(places)
    return float(np.median(tree.query(places[np.unique(tree.query(ground)[1])], 2)[0][:, 1]))


def fill_gaps(
    wells: Sequence[Well],
    plumes: Sequence[Plume],
    maps: Sequence[PlumeMap],
    closed: np.ndarray,
    options: GapOptions,
    progress: Progress = SILENT,
) -> tuple[list[Well], list[Coverage]]:
    """Return all the wells, with those reopened and added. The maps share a grid and an aquifer.

    A retired well still covers its ground, since the kept wells stand in for it. No well is drilled
    in the cells that are `closed`. The largest gap is filled first.
    """
    aquifer = maps[0].analyte.aquifer if maps else ""
    own = [each for each in wells if aquifer in ("", each.aquifer)]
    sampled = [each for each in own if each.status is not Status.INACTIVE]
    dormant = [each for each in own if each.status is Status.INACTIVE]
    grounds = [
        _Ground(each, sampled, closed, options.reach)
        for each in maps
        if len(each.cells) and sampled
    ]
    receding = [each for each in plumes if each.recedes and options.new_wells is None]
    served = [
        each
        for each in grounds
        if not any(plume.is_of(each.plume.analyte, aquifer) for plume in receding)
    ]
    most = USUAL_WELLS if options.new_wells is None else options.new_wells
    taken, result = {each.name for each in wells}, list(wells)
    names = (name for rank in count(1) if (name := f"NW-{rank:02}") not in taken)
    interval = safe_interval(None, options.permit)
    for done in range(most):
        progress.advance(done / most)
        offers = [(offer, each) for each in served if (offer := each.best(_points(dormant)))]
        if not offers:
            break
        (reopens, share, place, row), ground = max(offers, key=lambda each: each[0][:2])
        away = np.hypot(*(_points(sampled) - place).T)
        analyte = ground.plume.analyte
        level = float(ground.shares_at(place[None])[0]) * (analyte.standard or 1.0)
        gap = Gap(analyte, level, share, sampled[int(away.argmin())].name, float(away.min()))
        if reopens:
            result.remove(old := dormant.pop(row))
            driver = next((at for at in old.readings if at.analyte.name == analyte.name), None)
            well = replace(old, status=Status.REOPEN, interval=interval, driver=driver, gap=gap)
        else:
            well = Well(next(names), aquifer, place, Status.ADD, interval=interval, gap=gap)
        result.append(well)
        sampled.append(well)
        for each in grounds:
            each.cover(place)
    result.sort(key=lambda each: list(Status).index(each.status))
    return result, [
        Coverage(at.plume.analyte, at.reach, at.before, at.covered, at.guessed, at not in served)
        for at in grounds
    ]


def _points(wells: Sequence[Well]) -> np.ndarray:
    return np.array([each.point for each in wells]).reshape(-1, 2)
