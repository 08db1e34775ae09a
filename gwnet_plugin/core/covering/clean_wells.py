"""Rate places for sentinel wells and background wells, which stand in clean water.

The plume's path is a fan of streamlines, and one more leads to each supply well that the plume may
reach. A well watches those that pass near it, and does so best a short way beyond the plume's edge.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from .edge import EdgeBasis, above
from .paths import FlowPath
from .plume import DelineatedPlume

VERY_UNLIKELY, UNLIKELY, MOST_DOUBT = 0.05, 0.1, 0.45
"""Of plume at a clean well: the probability aimed at, that warned above, and the most allowed."""

_FAN = np.linspace(-1.5, 1.5, 7)
_FAN_SHARES = np.exp(-(_FAN**2) / 2) / np.exp(-(_FAN**2) / 2).sum()
"""The streamlines of a path, in standard deviations from its middle, and the share of each."""

_HALF_WIDTH = 2.0
"""A well is in a path within this many standard deviations of its middle."""

_SETBACK, _UPGRADIENT_SETBACK, _FADING = 0.08, 0.12, 0.6
"""In lengths of the plume: the best distances from its edge, and how fast a well's worth fades."""

_CAPTURE, _EXPOSED = math.radians(30), math.radians(55)
"""Pumping draws water from the side, so a supply well may be reached from these angles."""

_MOST_SUPPLY_WELLS = 20


def clean_level(plume: DelineatedPlume) -> float:
    """Water is clean up to the plume's edge, or to the standard if the user set a higher edge."""
    site, edge, standard = plume.site, plume.edge, plume.analyte.standard
    if standard and edge.basis is EdgeBasis.GIVEN and standard < edge.level:
        natural = above(site.concentration[site.nodes], standard).mean() > 0.85
        return edge.level if natural else standard
    return edge.level


def cleanness(plume: DelineatedPlume, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the probability that each point is not clean, and its expected trace from 0 to 1.

    A trace is anything from the detection limit, or a fifth of the clean level, up to that level.
    An edge that was found from the map alone may be well above any standard, so a trace starts at a
    fiftieth of that. Both are NaN where there is no data.
    """
    site, level, limit = plume.site, clean_level(plume), plume.analyte.detection_limit
    faint = level / (50 if plume.edge.basis is EdgeBasis.MASS else 5)
    faint = limit if limit and limit < level else faint
    cells = site.grid.cells_at(points)
    maps = plume.uncertain.plumes.values if plume.uncertain else site.concentration[None]
    totals = np.zeros((2, len(points)))
    for values in (each.ravel()[cells] for each in maps):
        totals[0] += above(values, level)
        if faint > 0:
            strength = np.log(values.clip(faint, level) / faint) / math.log(level / faint)
            totals[1] += above(values, faint) * (0.4 + 0.6 * strength)
    totals[:, (cells < 0) | ~site.nodes.ravel()[cells]] = np.nan
    return totals[0] / len(maps), totals[1] / len(maps)


def suitability(doubt: np.ndarray, trace: np.ndarray, upgradient: bool) -> np.ndarray:
    """Rate clean places from 0 to 1. A trace matters most in a background well."""
    tiers = [doubt <= VERY_UNLIKELY, doubt <= UNLIKELY, doubt <= MOST_DOUBT]
    sure = np.select(tiers, [1.0, 0.4, 0.03 * np.exp(-15 * doubt)])
    return np.asarray(sure * (0.03 if upgradient else 0.15) ** np.nan_to_num(trace))


@dataclass(frozen=True, eq=False)
class Corridor:
    """A path, as far as its `end`. `supply_well` numbers the one that it leads to, if any."""

    path: FlowPath
    setback: float
    end: float = math.inf
    supply_well: int | None = None

    def holds(self, points: np.ndarray) -> np.ndarray:
        ahead, aside = self.path.place(points)
        within = np.abs(aside) <= _HALF_WIDTH * self.path.spread(ahead)
        return np.asarray(within & (ahead > 0) & (ahead < self.end))

    def passed(self, points: np.ndarray) -> np.ndarray:
        """Mark the points that the plume would reach no sooner than a supply well."""
        ahead, aside = self.path.place(points)
        return np.asarray((ahead >= self.end) & _captured(self.path, ahead, aside))

    @property
    def shares(self) -> np.ndarray:
        """How much each of its streamlines matters."""
        return self.path.share * (_FAN_SHARES if self.supply_well is None else np.ones(1))

    def watch(self, points: np.ndarray, urgency: float = 1.0) -> np.ndarray:
        """Rate, from 0 to 1, how well each point watches each streamline.

        The lower the `urgency`, the less it matters how far along the path a point is.
        """
        ahead, aside = self.path.place(points)
        setback = min(self.setback * self.path.length, self.end / 3)
        timing = np.exp(-np.maximum(ahead - setback, 0) / (_FADING * self.path.length))
        timing *= np.clip(ahead / setback, 0, 1) * np.sqrt(np.clip(1 - ahead / self.end, 0, 1))
        offsets = (aside / self.path.spread(ahead))[:, None]
        across = (offsets - _FAN) / 0.7 if self.supply_well is None else offsets
        return np.asarray(
            (self.holds(points) * timing**urgency)[:, None] * np.exp(-(across**2) / 2)
        )


def background_corridors(paths: list[FlowPath]) -> list[Corridor]:
    """Any water that comes toward the plume's head will do, so these are wider than the head."""
    wider = (replace(path, width=max(path.width, 0.1 * path.length)) for path in paths)
    return [Corridor(path, _UPGRADIENT_SETBACK) for path in wider]


def sentinel_corridors(
    plume: DelineatedPlume, paths: list[FlowPath], supply_wells: np.ndarray
) -> list[Corridor]:
    """End each path at its first supply well, and add a corridor to each one that is exposed."""
    corridors = []
    for path in paths:
        ahead, aside = path.place(supply_wells)
        reached = ahead[(ahead > 0) & _captured(path, ahead, aside)]
        corridors.append(Corridor(path, _SETBACK, reached.min(initial=math.inf)))
    cells = np.flatnonzero(plume.site.plume)
    points = plume.site.grid.centres(cells[:: len(cells) // 50_000 + 1])
    outside = np.flatnonzero(~in_plume(plume, supply_wells))
    exposed = (_toward(int(well), supply_wells[well], paths, points) for well in outside)
    ranked = sorted(filter(None, exposed), key=lambda each: -each.path.share)
    return corridors + ranked[:_MOST_SUPPLY_WELLS]


def in_plume(plume: DelineatedPlume, points: np.ndarray) -> np.ndarray:
    return np.asarray(plume.probability_at(points) >= 0.5)


def _captured(path: FlowPath, ahead: np.ndarray, aside: np.ndarray) -> np.ndarray:
    return np.asarray(np.abs(aside) <= _HALF_WIDTH * path.width + ahead * math.tan(_CAPTURE))


def _toward(
    number: int, well: np.ndarray, paths: list[FlowPath], plume: np.ndarray
) -> Corridor | None:
    """Lead from the plume to a supply well, unless that lies beside the plume or upgradient."""
    path = min(paths, key=lambda each: math.dist(each.line[0], well))
    ((ahead,), (aside,)), (cells_ahead, cells_aside) = path.place(well[None]), path.place(plume)
    # The angle is seen from within the toe, so a well just beside the toe counts too.
    angle = math.atan2(abs(aside), ahead + 0.25 * path.length)
    behind = cells_ahead < ahead
    if angle > _EXPOSED or not behind.any():
        return None
    start = plume[behind][
        np.hypot(ahead - cells_ahead, 1.5 * (aside - cells_aside))[behind].argmin()
    ]
    gap = math.dist(start, well)
    share = 0.6 * path.share * math.exp(-((angle / _CAPTURE) ** 2) / 4 - gap / path.length / 2)
    line = FlowPath(np.array([start, well]), min(0.5 * path.width, gap / 4), path.length, share)
    return Corridor(line, _SETBACK, gap, number)
