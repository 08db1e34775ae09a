"""The history of one plume: its maps, its figures by round, and the verdict on them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull, KDTree
from scipy.spatial.distance import cdist

from ..estimation.mass import PoreWater
from ..grid import Grid
from ..progress import SILENT, Part, Progress
from ..site_record import Series
from ..trends.classes import Trend, trend_of
from .eras import PlumeMaps, RecordModel
from .left_out import LeftOut, leave_each_well_out
from .moments import Figure, Moments, measure
from .records import PlumeRecord
from .results import FEWEST_ROUNDS
from .verdict import Verdict, turn_of

_FEW_CELLS = 20


@dataclass(frozen=True)
class StabilityOptions:
    """The verdict is on the last `judged_years`. `tolerance` is as for `Verdict.of`."""

    judged_years: float = 10.0
    tolerance: float = 0.15
    seed: int = 0


@dataclass(frozen=True, eq=False)
class PlumeHistory:
    """`source` is the row of the highest well as the period that is judged began.

    `new_ground` is the share of the last round's area that was well below the standard as that
    period began. `turn` judges the late rounds, where they go against the `verdict`. `inside` marks
    the wells that stand on the ground that is measured, whose cells have sides of `cell_size`.
    """

    record: PlumeRecord
    surface: PlumeMaps
    moments: Moments
    verdict: Verdict
    check: LeftOut
    source: int
    new_ground: float
    turn: Verdict | None
    inside: np.ndarray
    cell_size: float

    @property
    def exceeds(self) -> bool:
        """Whether the plume ends above its standard, on the map or at a well."""
        return bool(self.moments.area.best[-1] > 0 or len(self.record.exceeding(1)))

    @property
    def centres(self) -> np.ndarray:
        return np.column_stack([self.moments.east.best, self.moments.north.best])

    @property
    def open_wells(self) -> np.ndarray:
        """The wells above the standard that have no well beyond them."""
        return np.intersect1d(_outermost(self.record.results.points), self.record.exceeding(1))

    @property
    def outside_wells(self) -> np.ndarray:
        """The wells above the standard on ground that is not measured."""
        wells = self.record.exceeding(1)
        return wells[~self.inside[wells]]

    @property
    def is_coarse(self) -> bool:
        """Whether the cells are wider than the wells are apart, and the plume takes few of them."""
        cells = self.moments.area.best[self.verdict.first :].max() / self.cell_size**2
        seen = self.inside[self.record.exceeding(1)].any()
        return bool(seen and cells < _FEW_CELLS and self.cell_size > self.record.results.spacing)

    @property
    def rising_wells(self) -> list[int]:
        """The wells above the standard whose own results rose, to twice as much on the map."""
        own, first, rising = self.record.results, self.verdict.first, []
        for well in self.record.exceeding(1):
            rows = (own.wells == well) & (own.rounds >= first)
            series = own.rounds[rows], np.exp(own.levels[rows]), own.detected[rows]
            mapped = self.surface.levels(own.points[[well]])[0, series[0]]
            if len(mapped) and mapped[-1] - mapped[0] > math.log(2):
                rising += [well] * (trend_of(Series(well, *series, series[0])) is Trend.INCREASING)
        return rising

    @property
    def missed_wells(self) -> np.ndarray:
        """The wells that the last map has below the standard, against their last two results."""
        own, wells = self.record.results, self.record.exceeding(2)
        return wells[self.surface.levels(own.points[wells])[:, -1] < math.log(own.standard)]

    @property
    def diluted_wells(self) -> np.ndarray:
        """The missed wells that share their place with another, as the ports of a nest do."""
        own, wells = self.record.results, self.missed_wells
        return wells[(cdist(own.points[wells], own.points) < own.spacing / 20).sum(axis=1) > 1]

    def maps(
        self, grid: Grid, mask: np.ndarray, rounds: np.ndarray, progress: Progress = SILENT
    ) -> list[np.ndarray]:
        """Return the concentrations in some rounds, with NaN outside the mask."""
        levels = self.surface.levels(grid.centres(np.flatnonzero(mask)), rounds, progress)
        maps = np.full((len(rounds), *grid.shape), np.nan, np.float32)
        np.maximum(levels, self.record.results.lowest_shown, out=levels)
        maps[:, mask] = np.exp(levels, out=levels).T
        return list(maps)


@dataclass(frozen=True, eq=False)
class MeasuredPlume:
    """A history, with the pore water that turns its concentrations into a mass."""

    history: PlumeHistory
    water: PoreWater

    @property
    def mass(self) -> Figure:
        return self.history.moments.mass.scaled(self.water.per_area)


def follow_plume(
    record: PlumeRecord,
    grid: Grid,
    mask: np.ndarray,
    options: StabilityOptions,
    thorough: bool = True,
    progress: Progress = SILENT,
) -> PlumeHistory:
    """Fit one model to all the rounds, measure the plume in each, and judge its change.

    A `thorough` check on wells left out takes longer.
    """
    results, cells = record.results, grid.centres(np.flatnonzero(mask))
    years, standard = results.years, math.log(results.standard)
    # A round that falls just before the period belongs to it.
    first = int(np.searchsorted(years, years[-1] - 1.05 * options.judged_years))
    first = min(first, len(years) - FEWEST_ROUNDS)

    model = RecordModel(results, options.judged_years, Part(progress, 0.0, 0.3))
    levels = model.maps.levels(cells, progress=Part(progress, 0.3, 0.4))
    source = _source(record, model.maps, first)
    generator, origin = np.random.default_rng(options.seed), results.points[source]
    step = Part(progress, 0.4, 0.5)
    moments = measure(model, cells, grid.cell_area, levels, origin, generator, step)
    verdict = Verdict.of(moments, years, first, options.tolerance)

    above = levels[:, -1] > standard
    new_ground = (above & (levels[:, first] < standard - math.log(2))).sum() / max(above.sum(), 1)
    check = leave_each_well_out(model, thorough, Part(progress, 0.5, 1.0))
    turn, side = turn_of(verdict, moments, years, options.tolerance), math.sqrt(grid.cell_area)
    inside = KDTree(cells).query(results.points, distance_upper_bound=1.5 * side)[0] < np.inf
    found = source, float(new_ground), turn, inside, side
    return PlumeHistory(record, model.maps, moments, verdict, check, *found)


def _source(record: PlumeRecord, maps: PlumeMaps, first: int) -> int:
    """The highest well of the first judged round with a plume.

    The highest of the whole period may stand midway on the path of a slug, and hide its travel.
    """
    wells = record.sampled_since(first)
    levels = maps.levels(record.results.points[wells])[:, first:]
    begun = levels.max(axis=0) >= min(float(levels.max()), math.log(record.results.standard))
    return int(wells[levels[:, begun.argmax()].argmax()])


def _outermost(points: np.ndarray) -> np.ndarray:
    """The rows of the corners of the wells' convex hull; of wells in a line, the two ends."""
    offsets = points - points.mean(axis=0)
    sizes, axes = np.linalg.eigh(offsets.T @ offsets)
    if sizes[0] > 1e-9 * sizes[1]:
        return np.sort(ConvexHull(offsets).vertices)
    return np.argsort(offsets @ axes[:, 1])[[0, -1]]
