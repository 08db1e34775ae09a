"""Iterative thinning: the longest interval at which a well's own record keeps its shape."""

from __future__ import annotations

import numpy as np
from scipy import special

from .history import History, levels_of, part_of
from .intervals import MONTH, STEPS, step_within, thinned
from .options import Rules
from .rules import Basis, Need

_RESULTS, _SPAN = 24, 4 * 12 * MONTH
"""The record that is thinned is the last results, or the last days if those hold more."""
_FEWEST_KEPT = 3
_NARROWEST = 0.1
"""A change of under this share of the standard, or of a higher level, decides nothing."""


def thinning_need(history: History, at_least: int, at_most: int, rules: Rules) -> Need | None:
    """Return the longest step that the record bears, if that is under `at_most` months.

    A local line is fitted to all the results, with a confidence band, and again to those that a
    step keeps. The step is borne while enough of the second curve stays in the band. Results
    are on a scale that is linear below the standard and logarithmic above it, like their scatter.
    """
    steps = [step for step in STEPS if at_least < step <= at_most]
    if not steps:
        return None
    days = history.whole.days
    count = max(_RESULTS, int((days > days[-1] - _SPAN).sum()))
    series = part_of(history.whole, slice(-count, None))
    days, levels = series.days.astype(float), np.arcsinh(levels_of(series) / history.standard)
    places = np.linspace(days[0], days[-1], 20)
    weights = smoother(days, places, np.ptp(days) / 4)
    curve = (weights * levels).sum(axis=1)
    freedom = max(len(days) - 3, 1)
    scatter = np.sqrt(((levels - np.interp(days, places, curve)) ** 2).sum() / freedom)
    errors = scatter * np.sqrt((weights**2).sum(axis=1))
    band = np.maximum(
        special.stdtrit(freedom, (1 + rules.band_confidence) / 2) * errors,
        _NARROWEST,
    )
    borne = step_within(at_least)
    for step in steps:
        marks = {each.tobytes(): each for each in thinned(days, 2 * days[0] - days[1], step)}
        if np.mean([kept.sum() for kept in marks.values()]) < _FEWEST_KEPT:
            return Need(borne, Basis.THINNING, history, None, str(step))
        curves = [
            (smoother(days[kept], places, np.ptp(days) / 4) * levels[kept]).sum(axis=1)
            for kept in marks.values()
        ]
        if (inside := float((np.abs(curves - curve) <= band).mean())) < rules.band_share:
            return Need(borne, Basis.THINNING, history, inside, str(step))
        borne = step
    return None


def smoother(days: np.ndarray, places: np.ndarray, width: float) -> np.ndarray:
    """Return the weight of each result in a local line at each place, under a Gaussian kernel.

    >>> days = np.array([0.0, 1, 3, 4])
    >>> (smoother(days, np.array([0.0, 2]), 1.0) * (5 + 2 * days)).sum(axis=1).round(3)
    array([5., 9.])
    """
    offsets = (days - places[:, None]) / width
    kernel = np.exp(-(offsets**2) / 2)
    kernel /= kernel.sum(axis=1, keepdims=True)
    centre = (kernel * offsets).sum(axis=1, keepdims=True)
    spread = (kernel * (offsets - centre) ** 2).sum(axis=1, keepdims=True)
    return np.asarray(kernel * (1 - centre * (offsets - centre) / (spread + 1e-6)))
