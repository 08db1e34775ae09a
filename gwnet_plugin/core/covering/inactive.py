"""The cells of a concentration raster that hold a code for "inactive", and not a concentration."""

from __future__ import annotations

import numpy as np

from ..text import listed, number, tr

_FEWEST_CELLS = 4
_MOST_NEGATIVE_CODES = 3
_USUAL = (
    255,
    32767,
    65535,
    2**31 - 1,
    2**32 - 1,
    888,
    8888,
    999,
    999.9,
    999.99,
    9999,
    99999,
    999999,
)
_FAR_ABOVE, _LEAST_SHARE = 500.0, 0.02
"""Any other high value is a code if it is this many times the next, in this share of the cells."""


def blank_inactive(values: np.ndarray, domain: np.ndarray, background: float) -> str:
    """Put NaN in cells that share a value far from all the others, and return a warning or ""."""
    inside = values[domain & np.isfinite(values)]
    if not len(inside):
        return ""
    codes = [*_negative_codes(inside[inside < min(background, 0)]), *_high_codes(inside)]
    if not codes:
        return ""
    coded = np.isin(inside, codes)
    if not (inside[~coded] > 0).any():
        return ""
    values[np.isin(values, codes)] = np.nan
    return tr(
        "{count} cells hold exactly {values}, as a model writes in inactive cells. They count as "
        "neither plume nor a place to drill.",
        count=float(coded.sum()),
        values=listed([number(float(code)) for code in codes]),
    )


def _negative_codes(negatives: np.ndarray) -> list[float]:
    """The lowest few values are codes if each is repeated, and a gap parts them from any noise."""
    levels, counts = np.unique(negatives, return_counts=True)
    for last in reversed(range(min(len(levels), _MOST_NEGATIVE_CODES))):
        apart = last + 1 == len(levels) or levels[last + 1] > levels[last] / 2
        if apart and counts[: last + 1].min() >= _FEWEST_CELLS:
            return list(levels[: last + 1])
    return []


def _high_codes(values: np.ndarray) -> list[float]:
    highest = values.max()
    shared, rest = values == highest, float(values[values < highest].max(initial=0))
    usual = np.isclose(highest, _USUAL, rtol=1e-7).any() and highest > 1.5 * rest
    stark = highest > _FAR_ABOVE * rest and shared.mean() >= _LEAST_SHARE
    return [highest] if shared.sum() >= _FEWEST_CELLS and (usual or stark) else []
