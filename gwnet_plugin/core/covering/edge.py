"""Where a plume ends, when the user has not said.

A modelled plume trails off for ever, and a kriged one is nowhere zero. Counted as plume, those
cells would set the covering distance, and send wells into clean water.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..analyte import Analyte

MASS_SHARE = 99.0
"""The percentage of the mass above the ambient level that a raster's own edge encloses."""

QUANTITATION = 5.0
"""A result is taken as reliable from this many times the detection limit."""

_HIGHEST_EDGE = 0.02
"""A raster's own edge is at most this share of its peak, so a site in mid-plume is all plume."""

_LEAST_TAIL = 1.4
"""Unless the cells above zero are this many times those above the edge, all of them are plume."""

_WIDEST_SCATTER = 8.0
"""Natural water reaches at most this many times its middling level. Beyond, it is a weak plume."""

_NEARLY_ALL = 0.85
_SOURCE_CELLS = 9
_FEWEST_CELLS = 20


class EdgeBasis(Enum):
    GIVEN = "given"
    STANDARD = "standard"
    DETECTION_LIMIT = "detection limit"
    QUANTITATION_LIMIT = "quantitation limit"
    MASS = "mass"
    ZERO = "zero"
    AMBIENT = "ambient"


@dataclass(frozen=True)
class PlumeEdge:
    """Cells above `level` are plume. `ambient` is a natural background that they stand on, or 0."""

    level: float
    basis: EdgeBasis
    ambient: float = 0.0


def find_edge(values: np.ndarray, analyte: Analyte) -> PlumeEdge:
    """Take the standard, else work from the detection limit, else from the cells' `values` alone.

    A map is as likely wrong as right at the detection limit itself, so the edge may rise from there
    to the limit of quantitation. A standard that the ambient water exceeds, or that hardly a cell
    does, outlines nothing, and is passed over.

    >>> plume = np.array([1e-9, 1e-4, 3.0, 40.0, 100.0])
    >>> [int((plume > find_edge(plume, Analyte(standard=each)).level).sum()) for each in (None, 5)]
    [3, 2]
    """
    ambient, ceiling = _ambient(values)
    own = _own_edge(values, ambient, ceiling)
    standard, limit = analyte.standard, analyte.detection_limit
    if standard:
        exceeding, enough = cells_above(values, standard), cells_above(values, own.level) / 2
        natural = ambient >= standard and exceeding > _NEARLY_ALL * len(values)
        if not natural and exceeding >= max(min(_FEWEST_CELLS, enough), 1):
            return PlumeEdge(
                standard, EdgeBasis.STANDARD, own.ambient if ambient < standard else 0.0
            )
    if limit and own.level < limit and cells_above(values, limit):
        return PlumeEdge(limit, EdgeBasis.DETECTION_LIMIT, own.ambient)
    if limit and ceiling < QUANTITATION * limit < own.level:
        return PlumeEdge(QUANTITATION * limit, EdgeBasis.QUANTITATION_LIMIT, own.ambient)
    return own


def counts_clean_water(values: np.ndarray, background: float, analyte: Analyte) -> bool:
    """Whether most of what lies above a background is too faint, or too ordinary, to be plume."""
    ambient, ceiling = _ambient(values)
    tail = _own_edge(values, ambient, ceiling).level / 10
    faint = max(min(tail, analyte.detection_limit or tail), ceiling)
    return cells_above(values, background) > 2 * cells_above(values, faint)


def above(values: np.ndarray, level: float) -> np.ndarray:
    """In single precision a stored 0.1 exceeds the level 0.1, so like is compared with like."""
    stored = np.float32(level) if values.dtype == np.float32 else level
    return (values > stored) & (values > level)


def cells_above(values: np.ndarray, level: float) -> int:
    return int(np.count_nonzero(above(values, level)))


def _ambient(values: np.ndarray) -> tuple[float, float]:
    """Return the level of most of the site, and the top of its scatter; zeros if there is none.

    It is the median, where the peak stands well clear of the scatter. That is judged from the lower
    half of the cells if they keep close to the median or scatter about zero, and by clipping the
    highest cells if the scatter is broad or skewed.
    """
    some, peak = values[:: len(values) // 500_000 + 1].astype(float), float(values.max())
    low, median, middling = map(float, np.quantile(some, [0.16, 0.5, 0.6]))
    ceilings = []
    tight, broad = max(5 * median - 4 * low, 0.0), _clipped(some)
    if (low >= median / 2 or low < 0) and peak > max(2 * tight - median, 1.01 * tight):
        ceilings.append(tight)
    if median <= broad <= _WIDEST_SCATTER * middling and peak > max(
        4 * broad - 3 * median, 1.01 * broad
    ):
        ceilings.append(broad)
    return (max(median, 0.0), max(ceilings)) if ceilings else (0.0, 0.0)


def _clipped(values: np.ndarray) -> float:
    """Drop the values over three standard deviations above the mean, until none is left to drop."""
    for _ in range(40):
        ceiling = float(values.mean() + 3 * values.std())
        if values.max() <= ceiling or ceiling <= values.min():
            break
        values = values[values <= ceiling]
    return ceiling


def _own_edge(values: np.ndarray, ambient: float, ceiling: float) -> PlumeEdge:
    """Find the edge from the cells' values alone. It scales with their unit."""
    excess = values[above(values, ceiling)] - ceiling
    if not len(excess) or excess.max() <= 0:
        return PlumeEdge(0.0, EdgeBasis.ZERO)
    # A few cells of a source can hold most of the mass, and say nothing of the plume's extent.
    hottest = len(excess) - 1 - min(_SOURCE_CELLS, len(excess) // 50)
    peak, steps = float(np.partition(excess, hottest)[hottest]), np.logspace(-12, 0, 1201)
    shares = np.clip(excess / peak, 1e-12, 1.0)
    masses, _ = np.histogram(np.log10(shares), 1200, (-12, 0), weights=shares)
    below = np.searchsorted(np.cumsum(masses), (1 - MASS_SHARE / 100) * masses.sum())
    level = ceiling + peak * min(float(steps[below]), _HIGHEST_EDGE)
    if ceiling > 0.01 * peak:
        return PlumeEdge(level, EdgeBasis.AMBIENT, ambient)
    tailed = ceiling > 0 or len(excess) > _LEAST_TAIL * cells_above(values, level)
    return PlumeEdge(level, EdgeBasis.MASS) if tailed else PlumeEdge(0.0, EdgeBasis.ZERO)
