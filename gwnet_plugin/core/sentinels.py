"""The values that groundwater models write in inactive and dry cells."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .text import listed, number, tr

_HUGE = 1e19
_CODES = (-888.0, -999.0, -999.9, -999.99, -9999.0, -99999.0, -32768.0)


def is_sentinel(values: np.ndarray, more: Sequence[float] = ()) -> np.ndarray:
    """Mark the usual codes, and `more`, as either precision would store them.

    >>> is_sentinel(np.array([1e30, -999.99, 999.0, -1e-9], dtype=np.float32))
    array([ True,  True, False, False])
    """
    codes = np.array([code for code in (*_CODES, *more) if abs(code) < _HUGE])
    codes = np.append(codes, codes.astype(np.float32)).astype(values.dtype)
    return (np.abs(values) >= _HUGE) | np.isin(values, codes)


def blank_sentinels(values: np.ndarray) -> str:
    """Put NaN for the values that models write in inactive cells, and return a warning or ""."""
    coded = is_sentinel(values)
    if not coded.any():
        return ""
    message = tr(
        "{count} cell(s) hold a model's sentinel for inactive or dry cells ({values}), and are "
        "treated as no data.",
        count=int(coded.sum()),
        values=listed([number(float(value)) for value in np.unique(values[coded])[:4]]),
    )
    values[coded] = np.nan
    return message
