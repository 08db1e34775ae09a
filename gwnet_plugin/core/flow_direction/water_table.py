"""The flow in each round of water levels, and on average."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..rounds import USUAL_GAP, Round, group_into_rounds, named_rounds
from ..text import percent, tr
from .directions import NO_ONE_DIRECTION, azimuth_spread, gradient_spread
from .levels import WaterLevels
from .planes import COLLINEAR, Plane, falls_at_wells, relative_width
from .surface import Surface, outlying

MOST_PLACES = 3000
_LEAST_OUTLIER, _SMOOTHED = 10, 3
"""In precisions of a reading: the smallest outlier, and how far the map may miss the levels."""


@dataclass(frozen=True, eq=False)
class Flow:
    """The `levels` at some numbered `places`, the site's `plane`, and the `falls` at each."""

    places: np.ndarray
    levels: np.ndarray
    plane: Plane
    falls: np.ndarray

    @classmethod
    def of(cls, readings: WaterLevels, places: np.ndarray, levels: np.ndarray) -> Flow:
        points = readings.places[places]
        plane = Plane.through(points, levels, readings.precision)
        return cls(places, levels, plane, falls_at_wells(points, levels))

    @property
    def between_wells(self) -> tuple[float, float]:
        """The standard deviations of the azimuth and of the gradient."""
        return _spreads(self.falls, self.plane.fall)

    @property
    def spreads(self) -> np.ndarray:
        """Those between wells, or the plane's standard errors where they are larger."""
        spreads = np.fmax(self.between_wells, self.plane.errors)
        # What is only the rounding of an exact plane would be printed as 3.7e-15.
        return np.where(spreads < [1e-4, 1e-6 * self.plane.gradient], 0.0, spreads)


@dataclass(frozen=True, eq=False)
class WaterTable:
    """The flow in each of the `rounds` that gives one, and that of the `mean` levels.

    `outliers` has, by place, the departure in each round in which it was left out. `pooled` tells
    that no round gave a plane, so that readings of different dates were taken together.
    """

    readings: WaterLevels
    rounds: Sequence[Round]
    flows: Sequence[Flow]
    mean: Flow
    outliers: dict[int, list[float]]
    skipped: Sequence[Round]
    pooled: bool

    @cached_property
    def between_rounds(self) -> tuple[float, float]:
        return _spreads(np.array([each.plane.fall for each in self.flows]), self.mean.plane.fall)

    @cached_property
    def spreads(self) -> np.ndarray:
        """The standard deviations of the azimuth and the gradient, over the site and in time."""
        return np.hypot(self.mean.spreads, np.nan_to_num(self.between_rounds))

    @property
    def has_direction(self) -> bool:
        return self.mean.plane.resolved and bool(self.spreads[0] <= NO_ONE_DIRECTION)

    @cached_property
    def latest(self) -> Plane | None:
        """Where one round spans the dates of several, the plane of the last of those."""
        readings = self.readings
        if not (readings.one_round and readings.days):
            return None
        rounds = group_into_rounds(readings.days, readings.place.tolist())
        places, levels = _by_place(readings, rounds[-1].rows)
        used = np.isin(places, self.mean.places)
        points = readings.places[places[used]]
        if len(rounds) == 1 or relative_width(points) < COLLINEAR:
            return None
        return Plane.through(points, levels[used], readings.precision)

    def heads(self, points: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Return the mean water table at points."""
        wells = self.readings.places[self.mean.places]
        surface = Surface(wells, self.mean.levels, progress)
        return surface.at(points, _SMOOTHED * self.readings.precision, progress)


def fit_water_table(
    readings: WaterLevels,
    parameter: str = "INPUT",
    gap: int = USUAL_GAP,
    keep_outliers: bool = False,
    progress: Progress = SILENT,
) -> WaterTable:
    """Fit each round, then the mean levels. A refusal names the layer's `parameter`."""
    _check_layout(readings, parameter)
    rounds, skipped, pooled = _rounds(readings, gap)
    surveys = [_by_place(readings, each.rows) for each in rounds]
    outliers: dict[int, list[float]] = {}
    if not keep_outliers:
        surveys, outliers = _without_outliers(readings, surveys, Part(progress, 0, 0.7))
    flows: list[Flow] = []
    for survey in surveys:
        progress.advance(0.7 + 0.3 * len(flows) / len(surveys))
        flows.append(Flow.of(readings, *survey))
    mean = flows[0] if len(flows) == 1 else Flow.of(readings, *_mean_levels(readings, flows))
    return WaterTable(readings, rounds, flows, mean, outliers, skipped, pooled)


def _check_layout(readings: WaterLevels, parameter: str) -> None:
    count = len(readings.places) if len(readings.levels) else 0
    if count < 3:
        message = tr(
            "A gradient needs water levels at 3 or more places, and the layer has them at {count}. "
            "Add wells, or clear the selection.",
            count=count,
        )
    elif count > MOST_PLACES:
        message = tr(
            "The layer has water levels at {count} places, and the limit is {most}. Select the "
            "wells of the site.",
            count=count,
            most=MOST_PLACES,
        )
    elif (width := relative_width(readings.places)) < COLLINEAR:
        message = tr(
            "The {count} wells are collinear: they lie on one line, to within {width} of its "
            "length, so the gradient across it is unknown. Add a well to one side of the line.",
            count=count,
            width=percent(100 * width),
        )
    else:
        return
    raise InputError(message, parameter)


def _rounds(readings: WaterLevels, gap: int) -> tuple[list[Round], list[Round], bool]:
    """Return the rounds that give a plane and those that do not, or else all readings as one."""
    rows, days = np.arange(len(readings.levels)), readings.days
    whole = [Round(rows, min(days), max(days)) if days else Round(rows)]
    if readings.round_names:
        rounds = named_rounds(readings.round_names)
    elif days and not readings.one_round:
        rounds = group_into_rounds(days, readings.place.tolist(), gap)
    else:
        return whole, [], False
    usable: list[Round] = []
    skipped: list[Round] = []
    for each in rounds:
        width = relative_width(readings.places[np.unique(readings.place[each.rows])])
        (usable if width >= COLLINEAR else skipped).append(each)
    return (usable, skipped, False) if usable else (whole, [], True)


def _by_place(readings: WaterLevels, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    places, own = np.unique(readings.place[rows], return_inverse=True)
    return places, np.bincount(own, readings.levels[rows]) / np.bincount(own)


def _without_outliers(
    readings: WaterLevels, surveys: list[tuple[np.ndarray, np.ndarray]], progress: Progress
) -> tuple[list[tuple[np.ndarray, np.ndarray]], dict[int, list[float]]]:
    """A well that is an outlier in over half of its rounds is left out of them all."""
    departures: dict[int, list[float]] = defaultdict(list)
    marked, least = [], _LEAST_OUTLIER * readings.precision
    for done, (places, levels) in enumerate(surveys):
        share = Part(progress, done / len(surveys), (done + 1) / len(surveys))
        share.advance(0.0)
        found = outlying(readings.places[places], levels, least, share)
        marked.append(places[list(found)].tolist())
        for well, departure in found.items():
            departures[int(places[well])].append(departure)
    visits = np.bincount(np.concatenate([places for places, _ in surveys]))
    always = [place for place, own in departures.items() if len(own) > visits[place] / 2]
    cleaned = []
    for (places, levels), own in zip(surveys, marked):
        kept = ~np.isin(places, [*own, *always])
        if relative_width(readings.places[places[kept]]) < COLLINEAR:
            kept = ~np.isin(places, own)
        cleaned.append((places[kept], levels[kept]))
    return cleaned, dict(departures)


def _mean_levels(readings: WaterLevels, flows: Sequence[Flow]) -> tuple[np.ndarray, np.ndarray]:
    """Fit level = the place's mean + the round's rise, so that a missed round biases no well.

    If every well is read in every round, the plane through these means has the vector mean of the
    rounds' falls. The fit starts from that plane, which ties together rounds with no common well.
    """
    places, place = np.unique(np.concatenate([each.places for each in flows]), return_inverse=True)
    levels = np.concatenate([each.levels for each in flows])
    sizes = np.array([len(each.places) for each in flows])
    visit = np.repeat(np.arange(len(flows)), sizes)
    fall = np.average([each.plane.fall for each in flows], axis=0, weights=sizes)
    means = -(readings.places[places] - readings.places.mean(axis=0)) @ fall
    for _ in range(200):
        rises = np.bincount(visit, levels - means[place]) / sizes
        means = np.bincount(place, levels - (rises - rises.mean())[visit]) / np.bincount(place)
    return places, means


def _spreads(falls: np.ndarray, centre: np.ndarray) -> tuple[float, float]:
    return azimuth_spread(falls, centre), gradient_spread(falls, centre)
