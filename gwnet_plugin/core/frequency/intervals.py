"""Intervals in months: the steps that a programme uses, a well's present one, and thinning."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..rounds import USUAL_GAP, YEAR

MONTH = YEAR / 12
QUARTERLY, SEMIANNUAL, ANNUAL = 3, 6, 12
STEPS = (1, 3, 6, 12, 24, 36, 48, 60)
"""Each step up to a year divides the next, so that wells share their rounds."""
PERMIT_STEPS = (1, 2, 3, 4, 6, 12, 24, 36, 48, 60)
PHASES = (np.arange(12) + 0.5) / 12
"""Where in its first interval a thinned record starts."""
_LATEST, _PAUSE = 1.9 * YEAR, 2.5 * YEAR


def step_within(months: float, steps: Sequence[int] = STEPS) -> int:
    """Return the longest step that is no longer than some months, or else the shortest.

    >>> [step_within(months) for months in (0.4, 5.9, 6, 18, float("inf"))]
    [1, 3, 6, 12, 60]
    """
    return max((step for step in steps if step <= months), default=steps[0])


def unrelaxed(present: float | None) -> int:
    """Return the step that does not relax a well, and a year at most.

    >>> [unrelaxed(months) for months in (None, 3, 5, 12, 24)]
    [3, 3, 3, 12, 12]
    """
    return step_within(min(present or QUARTERLY, ANNUAL))


def visit_days(days: np.ndarray, rounds: np.ndarray) -> np.ndarray:
    """Return the first day of each visit to a well. Days close together in one round are one.

    >>> visit_days(np.array([1, 3, 3, 31, 38]), np.array([0, 0, 0, 0, 1]))
    array([ 1, 31, 38])
    """
    days, rows = np.unique(days, return_index=True)
    return days[np.r_[True, (np.diff(days) > USUAL_GAP) | (np.diff(rounds[rows]) != 0)]]


def present_interval(days: np.ndarray) -> float | None:
    """Return the mean months between the visits of a record's last two years; None for one visit.

    A pause of years before sampling was taken up again is not an interval, and visits that
    come a little early or late still count as one of the steps.

    >>> present_interval(np.array([0, 4000, 4091, 4183, 4365]))
    4.0
    """
    if len(days) < 2:
        return None
    gaps = np.diff(days)[days[1:] > days[-1] - _LATEST]
    months = float((gaps[gaps < _PAUSE] if gaps.min() < _PAUSE else gaps).mean() / MONTH)
    whole = float(round(months)) if months > 0.75 else round(months, 2)
    return next((float(step) for step in STEPS if abs(months / step - 1) < 0.15), whole)


def has_lapsed(days: np.ndarray, end: int, years: float) -> bool:
    """Tell whether sampling has stopped: for over some `years`, and for three intervals."""
    present = present_interval(days) or 0.0
    usual = min(present, 2 * ANNUAL) * MONTH if present <= STEPS[-1] else 0.0
    return bool(end - days[-1] > max(years * YEAR, 3 * usual))


def thinned(days: np.ndarray, since: float, months: float) -> list[np.ndarray]:
    """Mark, for each phase, the visits that an interval keeps after a visit on the day `since`.

    A visit is dropped only if the next one still comes within the interval, give or take a
    quarter of it and two months at most. The phases start at each visit of the first interval.

    >>> marks = thinned(np.arange(1, 7) * 91, 0, 6)
    >>> marks[0].astype(int), marks[-1].astype(int)
    (array([1, 0, 1, 0, 1, 0]), array([0, 1, 0, 1, 0, 1]))
    """
    reach = (months + min(months / 4, 2)) * MONTH
    known = np.r_[since, days]
    ahead = np.r_[days, 2 * known[-1] - known[-2]]
    following = np.maximum(
        np.searchsorted(ahead, days + reach, "right") - 1, np.arange(len(days)) + 1
    ).tolist()
    starts = max(int(np.searchsorted(days, since + reach, "right")), 1)
    marks = np.zeros((starts, len(days)), dtype=bool)
    for start in range(starts):
        visit = start
        while visit < len(days):
            marks[start, visit] = True
            visit = following[visit]
    return list(marks[(PHASES * starts).astype(int)])


def cut_uniformly(count: int, share: float, shift: float = 0.0) -> list[np.ndarray]:
    """Mark, for each phase, an evenly spread `share` of some visits.

    `shift`, from 0 to 1, moves the phases by up to their own spacing, so that over many wells
    the share is met exactly.

    >>> cut_uniformly(6, 2 / 3)[0].astype(int)
    array([0, 1, 1, 0, 1, 1])
    """
    phases = (np.arange(len(PHASES)) + shift) / len(PHASES)
    return list(np.diff(np.floor(np.arange(count + 1) * share + phases[:, None] + 1e-9)) > 0)
