"""The wells that stay for what their results show, whatever the maps would lose."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay

from ...kriging.samples import places
from ...rounds import YEAR
from ...site_record import Role, Series
from ...trends.classes import FEWEST_RESULTS, trend_of
from ..protection import Hold
from .recent import RecentResults, part_of

YEARS_AHEAD = 10
"""A rise counts if it would reach the standard within so many years."""
_TREND_RESULTS = 8
_NEAR = 0.5
"""A result over this share of the standard is near it."""
_JUMP = 2.5
"""A last result so many times the others may be a plume's arrival, unless it is a mere trace."""
_TWIN = 0.25
"""Of two clean wells closer than this share of their distance from the plume, one bounds it."""


def held_by_results(
    recent: RecentResults, roles: Sequence[Role]
) -> Iterator[tuple[Hold, np.ndarray]]:
    """Yield each kind of hold, the strongest first, with the rows of the site that it keeps."""
    wells, above = recent.wells, recent.detected & (recent.values > recent.edge)
    ever = np.asarray(above.any(axis=1))
    first, place = places(recent.points)
    points = recent.points[first] - recent.points.mean(axis=0)
    starts, others = Delaunay(points, qhull_options="QJ").vertex_neighbor_vertices
    pairs = np.repeat(np.arange(len(points)), np.diff(starts)), others

    yield Hold.PEAK, wells[_peaks(recent, ever, place, pairs)]
    rising = [_rises(each, recent.edge, roles[each.well] is Role.PLUME) for each in recent.series]
    yield Hold.RISING, wells[rising]
    earlier = np.arange(1, recent.values.shape[1]) < recent.counts[:, None]
    before = np.where(earlier, recent.values[:, 1:], -np.inf).max(axis=1, initial=-np.inf)
    jumped = recent.values[:, 0] > np.maximum(_JUMP * before, _NEAR / 2 * recent.edge)
    yield Hold.JUMP, wells[jumped & recent.detected[:, 0] & (recent.counts > 1)]
    if recent.analyte.standard is not None:
        yield Hold.CROSSING, wells[ever & ~above.all(axis=1)]
        blind = ~recent.detected & (recent.reported > recent.edge)
        yield Hold.HIGH_LIMIT, wells[blind[:, 0] | (blind.mean(axis=1) > 0.5)]
    yield Hold.BOUNDING, wells[_bounding(recent, ever, place, points, pairs)]


def _peaks(
    recent: RecentResults, above: np.ndarray, place: np.ndarray, pairs: tuple[np.ndarray, ...]
) -> list[int]:
    """Return the highest well of each group of neighbours above the edge, or else of all."""
    levels = recent.values.mean(axis=1)
    if not above.any():
        notable = recent.detected & (recent.values > _NEAR * recent.edge)
        return [int(levels.argmax())] if notable.any() else []
    inside = np.bincount(place, above) > 0
    one, other = (each[inside[pairs[0]] & inside[pairs[1]]] for each in pairs)
    links = sparse.coo_matrix((np.ones(len(one)), (one, other)), (len(inside),) * 2)
    plume = connected_components(links, directed=False)[1][place]
    rows = np.flatnonzero(above)[np.argsort(-levels[above], kind="stable")]
    return list(rows[np.unique(plume[rows], return_index=True)[1]])


def _bounding(
    recent: RecentResults,
    above: np.ndarray,
    place: np.ndarray,
    points: np.ndarray,
    pairs: tuple[np.ndarray, ...],
) -> list[int]:
    """Return the clean wells next to a well above the edge, and those in one nest with it."""
    inside = np.bincount(place, above) > 0
    clean, plume = (each[~inside[pairs[0]] & inside[pairs[1]]] for each in pairs)
    away = np.full(len(points), np.inf)
    np.minimum.at(away, clean, np.hypot(*(points[clean] - points[plume]).T))
    taken: list[int] = []
    for own in np.argsort(away, kind="stable")[: np.isfinite(away).sum()]:
        if not (np.hypot(*(points[taken] - points[own]).T) < _TWIN * away[own]).any():
            taken.append(own)
    # Of a clean nest, the well that reads highest is the likeliest to be in the plume's path.
    rows = np.argsort(-recent.typical, kind="stable")
    highest = rows[np.unique(place[rows], return_index=True)[1]]
    return [*highest[taken], *np.flatnonzero(inside[place] & ~above)]


def _rises(series: Series, edge: float, in_plume: bool) -> bool:
    """Tell a rise, of late or over the whole record, that matters: in a plume, or toward one."""
    lately = part_of(series, slice(-_TREND_RESULTS, None))
    if len(lately) < FEWEST_RESULTS or not lately.detected[-FEWEST_RESULTS:].any():
        return False
    if not (in_plume or _nears(lately, edge)):
        return False
    return trend_of(lately).rising or (len(series) > len(lately) and trend_of(series).rising)


def _nears(series: Series, edge: float) -> bool:
    """Whether results are over half the edge, or their growth would take them to it in time."""
    shares = np.where(series.detected, series.values, 0.0) / edge
    if shares[-FEWEST_RESULTS:].max() > _NEAR:
        return True
    levels = np.log(np.maximum(shares, max(shares[series.detected].min() / 2, 0.01)))
    years = (series.days - series.days.mean()) / YEAR
    growth = (years * levels).sum() / (years**2).sum()
    return bool(levels.mean() + growth * (years[-1] + YEARS_AHEAD) > 0)
