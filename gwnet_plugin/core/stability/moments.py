"""A plume's mass, area, centre and spread in each round, with other values that are as likely."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .eras import RecordModel
from .model import PlumeModel

DRAWS, _CELLS, _TIMES = 200, 600, 40

MASS, AREA, EAST, NORTH, SPREAD_EAST, SPREAD_NORTH = range(6)

_AREA_WIDENING, _CHANGE_MISSED, _CHANGE_ERROR = 1.5, 0.15, 0.3
"""Errors of form, as measured on known plumes. A real edge is sharper than the model's, and ground
where a well came late shows too little of the change before it came."""

_TAIL_MISSED = 0.12
"""The thin tail of a plume, which wells hardly see, adds about this share to its spread."""


@dataclass(frozen=True, eq=False)
class Figure:
    """The `best` value in each round, and a row of `draws` for each history that is as likely.

    `small` is a value that is as good as none, for a figure whose change is taken as a ratio.
    """

    best: np.ndarray
    draws: np.ndarray
    small: float = 0.0

    @property
    def interval(self) -> np.ndarray:
        """The two ends of the 90% interval in each round."""
        low, high = np.quantile(self.draws, [0.05, 0.95], axis=0)
        return np.array([np.minimum(low, self.best), np.maximum(high, self.best)])

    def scaled(self, factor: float) -> Figure:
        return Figure(self.best * factor, self.draws * factor, self.small * factor)


@dataclass(frozen=True, eq=False)
class Moments:
    """`mass` is concentration times area. `distance` is that of the centre from the `source`.

    `spread` is the root mean square distance of the mass from its centre, and `spreads` has its
    parts along x and y. A round with no mass has no centre and no spread.
    """

    mass: Figure
    area: Figure
    east: Figure
    north: Figure
    distance: Figure
    spread: Figure
    spreads: np.ndarray

    @property
    def centre_error(self) -> np.ndarray:
        """The radius round each centre that holds nine in ten of the draws."""
        offsets = (each.draws - each.best for each in (self.east, self.north))
        return np.quantile(np.hypot(*offsets), 0.9, axis=0)


def moments_of(
    levels: np.ndarray,
    points: np.ndarray,
    areas: np.ndarray,
    clean: np.ndarray | float,
    standard: float,
) -> np.ndarray:
    """Return a row for each of the six figures, given ln c by cell and round.

    The mass is that above the `clean` level. A background scatters, so water counts only from one
    and a half times that level, and in full from twice.

    >>> cells, levels = np.array([[0.0, 0], [4, 0], [9, 9]]), np.log([[31.0], [11], [1.4]])
    >>> moments_of(levels, cells, np.ones(3), 0.0, 20.0).ravel().round(2).tolist()
    [40.0, 1.0, 1.0, 0.0, 1.73, 0.0]
    """
    excess = np.exp(levels) - np.exp(clean)
    excess = np.maximum(np.minimum(excess, 2 * excess - np.exp(clean)), 0)
    powers = np.column_stack([np.ones(len(points)), points, points**2]) * areas[:, None]
    mass, *sums = np.einsum("ij,ik->jk", powers, excess)
    means = np.array(sums) / np.where(mass > 0, mass, np.nan)
    area = np.einsum("i,ik->k", areas, levels > math.log(standard))
    return np.array([mass, area, *means[:2], *np.sqrt(np.maximum(means[2:] - means[:2] ** 2, 0))])


def measure(
    model: RecordModel,
    cells: np.ndarray,
    cell_area: float,
    levels: np.ndarray,
    source: np.ndarray,
    generator: np.random.Generator,
    progress: Progress = SILENT,
) -> Moments:
    """Measure the mapped `levels` at the `cells`, and draw the errors of those figures."""
    areas, clean, standard = np.full(len(cells), cell_area), model.clean, model.results.standard
    batches = np.array_split(np.arange(len(clean)), math.ceil(levels.size / 2_000_000))
    best = np.hstack(
        [moments_of(levels[:, at], cells - source, areas, clean[at], standard) for at in batches]
    )
    of_eras = []
    for era in model.eras:
        highest = levels[:, era.rounds[0] : era.rounds[-1] + 1].max(axis=1)
        own = _drawn_moments(era.model, cells, cell_area, highest, source, generator, progress)
        of_eras.append(own)
    drawn = model.maps.blended(of_eras)
    judged = model.eras[-1].rounds
    missed = _CHANGE_MISSED + _CHANGE_ERROR * generator.standard_normal((DRAWS, 1))

    def in_ratio(row: int, small: float, widening: float, missed: np.ndarray | float) -> Figure:
        small = max(0.05 * best[row, judged].max(), 0.01 * drawn[row][:, judged].max(), small)
        own, logs = np.log(best[row] + small), np.log(drawn[row] + small)
        logs = (
            own
            + widening * (logs - np.median(logs, axis=0))
            + missed * np.clip(own - own[-1], -2, 2)
        )
        return Figure(best[row], np.maximum(np.exp(logs) - small, 0), small)

    def in_length(row: int) -> np.ndarray:
        known = np.where(np.isnan(drawn[row]), np.nan_to_num(best[row]), drawn[row])
        change = np.nan_to_num(best[row] - best[row, -1])
        return best[row] + known - np.median(known, axis=0) + missed * change

    east, north, *spreads = map(in_length, (EAST, NORTH, SPREAD_EAST, SPREAD_NORTH))
    area = in_ratio(AREA, cell_area, _AREA_WIDENING, missed)
    thin_tail = np.exp(_TAIL_MISSED * (0.5 + generator.standard_normal((DRAWS, 1))))
    return Moments(
        in_ratio(MASS, cell_area * math.exp(clean[-1]), 1.0, 0.0),
        Figure(area.best, np.minimum(area.draws, areas.sum()), area.small),
        Figure(best[EAST] + source[0], east + source[0]),
        Figure(best[NORTH] + source[1], north + source[1]),
        Figure(np.hypot(best[EAST], best[NORTH]), np.hypot(east, north)),
        Figure(np.hypot(*best[SPREAD_EAST:]), np.hypot(*spreads) * thin_tail),
        best[SPREAD_EAST:],
    )


def _drawn_moments(
    model: PlumeModel,
    cells: np.ndarray,
    cell_area: float,
    highest: np.ndarray,
    source: np.ndarray,
    generator: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """Return the six figures by draw and round, worked out on some of the cells and rounds.

    A departure fades toward clean water, or every draw would have plumes that no well has met.
    """
    results, years = model.results, model.results.years
    rounds = np.unique(np.linspace(0, len(years) - 1, _TIMES).round().astype(int))
    surface = model.surface.in_rounds(rounds)
    rise = max(min(math.log(results.standard), surface.ceiling.max()) - results.clean, 0.1)
    picked, weights = _pick(highest, results.clean + 0.15 * rise, math.log(results.standard))
    means = surface.unbounded(cells[picked])[:, None]
    levels = model.departures(cells[picked], years[rounds], DRAWS, generator, progress)
    levels = means + np.clip((means - results.clean) / rise, 0, 1) * levels
    levels = np.minimum(levels, surface.ceiling + math.log(2)).reshape(len(picked), -1)
    places, scales = cells[picked] - source, (results.clean, results.standard)
    found = moments_of(levels, places, cell_area * weights, *scales).reshape(-1, len(rounds))
    return np.array([np.interp(years, years[rounds], row) for row in found]).reshape(6, DRAWS, -1)


def _pick(highest: np.ndarray, faint: float, standard: float) -> tuple[np.ndarray, np.ndarray]:
    """Pick cells by the plume's ground, its area and its mass; and say how many each stands for."""
    ground = highest >= min(faint, highest.max())
    shares = (ground, highest > standard, ground * np.exp(highest - highest.max(), dtype=float))
    odds = np.sum([each / each.sum() for each in shares if each.any()], axis=0)
    odds *= _CELLS / odds.sum()
    counts = np.diff(np.floor(np.cumsum(odds) + 0.5), prepend=0)
    picked = np.flatnonzero(counts)
    return picked, counts[picked] / odds[picked]
