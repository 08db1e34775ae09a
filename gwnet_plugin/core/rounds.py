"""Dates of measurement grouped into rounds: the visits in which a network is read once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import numpy as np

YEAR = 365.25
"""Days."""
USUAL_GAP = 14
"""The most days between two dates of one round."""
_SMOOTHING = 10
"""Days over which the field work is averaged, to find its lulls."""
_ONE_CAMPAIGN = 45
"""The most days between the middles of two parts of one campaign."""
_HALF_YEAR = 183
_FEW = 0.2
"""Field work at under this share of the wells of a campaign near it is not a round by itself."""


@dataclass(frozen=True, eq=False)
class Round:
    """The `rows` that were measured from the `first` day to the `last`, where days are known."""

    rows: np.ndarray
    first: date | None = None
    last: date | None = None
    name: str = ""
    middle: date | None = None
    """The median day of the visits, which stands for a round of sampling."""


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


def sampling_rounds(days: np.ndarray, wells: np.ndarray) -> list[Round]:
    """Return a site's rounds of sampling, given each result's day (an ordinal) and well (a number).

    Water levels must be read close together, but a round of sampling is a whole campaign. The
    record is cut at the lulls in the field work, and wherever most wells are sampled again.
    Visits to a few wells between campaigns, such as resamples and monthly wells, join the nearest.

    >>> days = np.array([100] * 6 + [130, 250] + [280] * 6) + 737000
    >>> wells = np.array([0, 1, 2, 3, 4, 5, 0, 0, 0, 1, 2, 3, 4, 5])
    >>> [each.rows.tolist() for each in sampling_rounds(days, wells)]
    [[0, 1, 2, 3, 4, 5, 6], [7, 8, 9, 10, 11, 12, 13]]
    """
    if not len(days):
        return []
    days, count = np.asarray(days, dtype=np.int64), int(np.max(wells)) + 1
    visit_days, visited = np.divmod(np.unique(days * count + wells), count)
    distinct, starts = np.unique(visit_days, return_index=True)
    wells_on = np.split(visited, starts[1:])
    lulls = _lulls(distinct, list(map(len, wells_on))).tolist()
    spells = []
    for busy in map(slice, [0, *lulls], [*lulls, None]):
        daily = zip(distinct[busy].tolist(), wells_on[busy])
        spells += _passes(
            [_Spell(day, day, day, np.bincount(own, minlength=count) > 0) for day, own in daily]
        )
    cuts = _cuts(_campaigns(_joined(spells)))
    order = np.argsort(days, kind="stable")
    rows = np.split(order, np.searchsorted(days[order], cuts))
    visits = np.split(visit_days, np.searchsorted(visit_days, cuts))
    day = date.fromordinal
    return [
        Round(np.sort(own), day(at[0]), day(at[-1]), str(number), day(at[(len(at) - 1) // 2]))
        for number, (own, at) in enumerate(zip(rows, visits), 1)
    ]


def nearest_round(rounds: Sequence[Round], day: date) -> int:
    """Return the place of the round that a day is in, or else is nearest to."""
    return min(
        range(len(rounds)),
        key=lambda at: max((rounds[at].first or day) - day, day - (rounds[at].last or day)),
    )


@dataclass
class _Spell:
    """Some days of field work, and a mark for each well that was visited."""

    first: int
    last: int
    middle: float
    wells: np.ndarray

    @property
    def size(self) -> int:
        return int(np.count_nonzero(self.wells))

    def shared(self, other: _Spell) -> int:
        return int(np.count_nonzero(self.wells & other.wells))

    def repeats(self, earlier: _Spell) -> bool:
        """Tell whether this is mostly a return to a good part of the `earlier` wells."""
        again = self.shared(earlier)
        return again > self.size / 2 and again >= min(3, earlier.size / 2)

    def extend(self, later: _Spell) -> None:
        share = later.size / (self.size + later.size)
        self.last, self.middle = later.last, self.middle + share * (later.middle - self.middle)
        self.wells |= later.wells


def _lulls(days: np.ndarray, visits: Sequence[int]) -> np.ndarray:
    """Return the places in `days` that follow a minimum in the smoothed rate of visits."""
    reach = 4 * _SMOOTHING
    rate = np.bincount(days - days[0], visits)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / _SMOOTHING) ** 2)
    slope = np.diff(np.convolve(rate, kernel)[reach:-reach]).round(9)
    minima = days[0] + 1 + np.flatnonzero((slope[:-1] <= 0) & (slope[1:] > 0))
    return np.unique(np.searchsorted(days, minima))


def _passes(days: list[_Spell]) -> list[_Spell]:
    """Part a busy time wherever the crew starts on its wells again, if it mostly did so."""
    visits = sum(each.size for each in days)
    repeated = visits >= 1.7 * np.count_nonzero(np.any([each.wells for each in days], axis=0))
    passes = days[:1]
    for day in days[1:]:
        if repeated and day.repeats(passes[-1]):
            passes.append(day)
        else:
            passes[-1].extend(day)
    return passes


def _joined(spells: list[_Spell]) -> list[_Spell]:
    """Join the parts of a campaign that paused, and then went on to other wells."""
    joined = spells[:1]
    for spell in spells[1:]:
        last = joined[-1]
        fresh = last.shared(spell) < min(last.size, spell.size) / 2
        if fresh and spell.middle - last.middle <= _ONE_CAMPAIGN:
            last.extend(spell)
        else:
            joined.append(spell)
    return joined


def _campaigns(spells: list[_Spell]) -> list[_Spell]:
    """Keep the spells that no campaign within half a year dwarfs.

    At a site of many wells, a well or two are a round only if nothing else was sampled then.
    """
    sizes = np.array([each.size for each in spells])
    firsts, lasts = np.array([(each.first, each.last) for each in spells]).T
    kept, least = np.zeros(len(spells), dtype=bool), min(3, _FEW * sizes.max())
    for at in np.argsort(-sizes, kind="stable"):
        near = kept & (firsts - lasts[at] <= _HALF_YEAR) & (firsts[at] - lasts <= _HALF_YEAR)
        kept[at] = not near.any() or sizes[at] >= max(least, _FEW * sizes[near].max())
    return [spells[at] for at in np.flatnonzero(kept)]


def _cuts(campaigns: list[_Spell]) -> list[int]:
    """Return the first day that belongs to each campaign but the first."""
    return [(one.last + other.first) // 2 + 1 for one, other in zip(campaigns, campaigns[1:])]
