"""Dates of measurement grouped into rounds: the visits in which a network is read once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import numpy as np

USUAL_GAP = 14
"""The most days between two dates of one round."""


@dataclass(frozen=True, eq=False)
class Round:
    """The `rows` that were measured from the `first` day to the `last`, where days are known."""

    rows: np.ndarray
    first: date | None = None
    last: date | None = None
    name: str = ""


def named_rounds(names: Sequence[str]) -> list[Round]:
    """Return the rounds in the order of their numbers, or else as they first appear.

    >>> [(each.name, each.rows.tolist()) for each in named_rounds(["10", "2", "10"])]
    [('2', [1]), ('10', [0, 2])]
    """
    distinct, own = list(dict.fromkeys(names)), np.array(names)
    with suppress(ValueError):
        distinct = sorted(distinct, key=float)
    return [Round(np.flatnonzero(own == name), name=name) for name in distinct]


def group_into_rounds(
    days: Sequence[date], wells: Sequence[Hashable], gap: int = USUAL_GAP
) -> list[Round]:
    """Return the rounds in order, given the day and the well of each row.

    A round ends at a pause of over `gap` days, once it has lasted three such gaps, or when its
    wells begin to be read again. So one may run over the end of a month, and weekly ones stay
    apart. A well or two that are read a second time stay in their round.

    >>> days = [date(2020, 1, 31), date(2020, 2, 1), date(2020, 2, 7), date(2020, 2, 7)]
    >>> [each.rows.tolist() for each in group_into_rounds(days, "ABAB")]
    [[0, 1], [2, 3]]
    """
    rows_on: dict[date, list[int]] = defaultdict(list)
    for row, day in enumerate(days):
        rows_on[day].append(row)
    groups: list[list[date]] = []
    read: set[Hashable] = set()
    for day in sorted(rows_on):
        today = {wells[row] for row in rows_on[day]}
        repeated = len(today & read)
        again = repeated > len(today) / 2 and repeated >= min(3, len(read) / 2)
        late = not groups or (day - groups[-1][-1]).days > gap
        if late or again or (day - groups[-1][0]).days > 3 * gap:
            groups.append([])
            read = set()
        groups[-1].append(day)
        read |= today
    return [
        Round(np.array([row for day in own for row in rows_on[day]]), own[0], own[-1])
        for own in groups
    ]
