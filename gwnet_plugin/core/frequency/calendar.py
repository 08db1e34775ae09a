"""The calendar: each well's visits, gathered into as few rounds as the intervals allow.

A month is counted from January of the year 0, and a round is dated the 15th.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import date

import numpy as np
from scipy import special

from ..progress import SILENT, Progress
from ..rounds import YEAR
from .history import History, levels_of, part_of
from .intervals import ANNUAL, QUARTERLY, SEMIANNUAL
from .schedule import Schedule, WellPlan
from .thinning import smoother

_DAY = 15
_SEASONAL_RESULTS, _SEASONAL_P = 24, 0.01


@dataclass(frozen=True, eq=False)
class Visit:
    """One that is `bridging` keeps a well from waiting too long for its first regular round."""

    day: date
    plan: WellPlan
    bridging: bool


@dataclass(frozen=True, eq=False)
class Calendar:
    """`visits` are in date order. `seasons` has, by well, the month in which results peak."""

    years: int
    visits: list[Visit]
    seasons: dict[int, int]

    @property
    def rounds(self) -> list[date]:
        return sorted({visit.day for visit in self.visits})

    @property
    def regular_months(self) -> list[int]:
        """The months in which a crew goes out, other than for monthly wells."""
        own = (at for at in self.visits if not at.bridging and at.plan.need.months > 1)
        return sorted({visit.day.month for visit in own})


def month_of(day: date | int) -> int:
    own = day if isinstance(day, date) else date.fromordinal(int(day))
    return 12 * own.year + own.month - 1


def peak_month(history: History) -> int | None:
    """Return the month, from 0, of the season in which results are highest, if seasons differ.

    The quarters of the year are compared by analysis of variance, with the trend taken out.
    """
    series = part_of(history.whole, slice(-_SEASONAL_RESULTS, None))
    months = np.array([month_of(day) % 12 for day in series.days])
    quarters, groups = np.unique(months // 3, return_inverse=True)
    freedom = len(months) - len(quarters) - 2
    if len(quarters) < 2 or freedom < 2:
        return None
    days, levels = series.days.astype(float), levels_of(series)
    departures = levels - (smoother(days, days, max(np.ptp(days) / 4, YEAR)) * levels).sum(axis=1)
    means = np.bincount(groups, departures) / np.bincount(groups)
    between = ((means[groups] - departures.mean()) ** 2).sum() / (len(quarters) - 1)
    within = ((departures - means[groups]) ** 2).sum() / freedom
    if np.ptp(means) < 0.1 * max(history.standard, history.mean):
        return None
    if within and special.fdtrc(len(quarters) - 1, freedom, between / within) > _SEASONAL_P:
        return None
    return int(np.bincount(months[groups == means.argmax()]).argmax())


def make_calendar(
    schedule: Schedule, start: date | None, years: int | None, progress: Progress = SILENT
) -> Calendar:
    """By default it starts in the month after the last sample, and runs until it repeats."""
    plans = sorted(schedule.sampled, key=lambda plan: plan.need.months)
    first = month_of(start) + (start.day > _DAY) if start else month_of(schedule.last_day) + 1
    years = years or max([2, *(plan.need.months // ANNUAL for plan in plans)])
    seasons = {}
    for plan in plans:
        progress.advance(0.0)
        if (peak := _season(plan, schedule)) is not None:
            seasons[plan.well] = peak
    months: dict[WellPlan, range] = {}
    load: Counter[int] = Counter()
    for plan, month in _months_of_the_year(plans, seasons).items():
        step, begin = plan.need.months, first + (month - first) % min(plan.need.months, ANNUAL)
        # A well that skips years takes the emptiest of the rounds that go out before it is due.
        timely = range(begin, max(_due(plan, first, schedule), begin) + 1, ANNUAL)[: step // ANNUAL]
        begin = min(timely[::-1], key=lambda at: load[at] or np.inf, default=begin)
        months[plan] = range(begin, first + ANNUAL * years, step)
        load.update(months[plan])

    rounds, visits = set(load), []
    for plan in sorted(plans, key=lambda plan: _due(plan, first, schedule)):
        own, due = list(months[plan]), _due(plan, first, schedule)
        if months[plan].start > due:
            own.append(max((at for at in rounds if at <= due), default=due))
            rounds.add(own[-1])
        visits += [
            Visit(date(at // 12, at % 12 + 1, _DAY), plan, at not in months[plan]) for at in own
        ]
    return Calendar(years, sorted(visits, key=lambda at: (at.day, at.plan.well)), seasons)


def _season(plan: WellPlan, schedule: Schedule) -> int | None:
    """Seasons matter where some go unsampled, and the analyte is near its standard or above."""
    driver = plan.driver
    if plan.need.months <= QUARTERLY or not driver or driver.ratio < schedule.rules.near:
        return None
    return peak_month(driver)


def _months_of_the_year(plans: list[WellPlan], seasons: dict[int, int]) -> dict[WellPlan, int]:
    """Give each well a month: in its peak season, in rounds that go out anyway, and as of old."""
    habits = {plan: [month_of(day) % 12 for day in plan.visits[:-5:-1]] for plan in plans}
    counts = Counter(month for own in habits.values() for month in own)
    main = max(counts, key=counts.__getitem__, default=0)
    taken, chosen = {main}, {}
    for plan in plans:
        step, peak = min(plan.need.months, ANNUAL), seasons.get(plan.well)
        costs = [
            (
                peak is not None and _apart(month, peak, step) > 1,
                len(set(range(month, 12, step)) - taken),
                _apart(month, main, QUARTERLY),
                sum(_apart(month, habit, step) for habit in habits[plan]),
                _apart(month, habits[plan][0], step),
            )
            for month in range(step)
        ]
        chosen[plan] = costs.index(min(costs))
        taken |= set(range(chosen[plan], 12, step))
    return chosen


def _apart(month: int, other: int, cycle: int) -> int:
    return min((month - other) % cycle, (other - month) % cycle)


def _due(plan: WellPlan, first: int, schedule: Schedule) -> int:
    """Return the last month for a well's first visit. To join a round, it may wait a little."""
    last, step = month_of(plan.visits[-1]), plan.need.months
    grace = max(last + step + step // 6, first + min(step, SEMIANNUAL) - 1)
    permit = schedule.duties.permit_of(plan.well)
    return max(min(grace, last + int(permit)), first) if permit else grace
