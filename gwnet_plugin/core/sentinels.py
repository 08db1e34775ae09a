"""The values that groundwater models write in inactive and dry cells."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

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
