"""The tables and numbers of a sampling schedule. Field names and ids here are public."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ...core.frequency.back_test import BackTest, Losses
from ...core.frequency.calendar import Calendar
from ...core.frequency.schedule import Schedule, WellPlan
from ...core.rounds import YEAR
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import number, rounded, tr
from ...core.trends import Trend
from . import reasons
from .marks import how_often


@dataclass(frozen=True, eq=False)
class Programme:
    """A schedule, with its calendar and its back-test. That is None where there is none."""

    schedule: Schedule
    calendar: Calendar
    test: BackTest | None
    tested: bool
    sample_cost: float | None

    @property
    def yearly(self) -> tuple[float, float]:
        """The samples a year, before and after."""
        return float(self.schedule.yearly_before().sum()), float(self.schedule.yearly_after().sum())

    def names(self, plans: Sequence[WellPlan]) -> list[str]:
        return [self.schedule.record.names[plan.well] for plan in plans]

    def points(self, plans: Sequence[WellPlan]) -> np.ndarray:
        return self.schedule.record.points[np.array([plan.well for plan in plans], dtype=int)]


def numbers(result: Programme) -> dict[str, float | None]:
    (before, after), test = result.yearly, result.test
    price = 1.0 if result.sample_cost is None else result.sample_cost
    return {
        "SAMPLES_BEFORE": before,
        "SAMPLES_AFTER": after,
        "COST_BEFORE": price * before,
        "COST_AFTER": price * after,
        "SAVING": price * (before - after),
        "WELL_COUNT": len(result.schedule.sampled),
        "ROUND_COUNT": len(result.calendar.rounds),
        "SAMPLES_SAVED": 100 * test.saved if test else None,
        "TREND_COUNT": test.trends if test else None,
        "TRENDS_CHANGED": test.schedule.changed.sum() if test else None,
        "UNIFORM_TRENDS_CHANGED": test.uniform.changed.sum() if test else None,
        "EXCEEDANCE_COUNT": test.exceedances if test else None,
        "DELAY": test.mean_delay(test.schedule) if test else None,
        "UNIFORM_DELAY": test.mean_delay(test.uniform) if test else None,
        "MISSED": test.schedule.never_seen.sum() if test else None,
        "UNIFORM_MISSED": test.uniform.never_seen.sum() if test else None,
    }


def tenths(value: float) -> str:
    return number(round(float(value), 1))


def _wells(result: Programme, plans: Sequence[WellPlan]) -> list[Filled]:
    aquifers = [result.schedule.record.aquifers[plan.well] for plan in plans]
    return [
        (Column("well", tr("Well"), str), result.names(plans)),
        (Column("aquifer", tr("Aquifer"), str, reported=len(set(aquifers)) > 1), aquifers),
    ]


def _interval(months: Sequence[int | None]) -> Filled:
    return Column("interval", tr("Interval (months)"), int), months


def _present(months: Sequence[float | None]) -> Filled:
    return Column("present", tr("Present interval (months)"), float, number), months


def wells(result: Programme) -> Table:
    schedule, plans = result.schedule, result.schedule.plans
    roles = [schedule.record.roles[plan.well] for plan in plans]
    first = {visit.plan: visit.day for visit in result.calendar.visits[::-1]}
    labels = {role.value: role.label for role in roles}
    return Table.of(
        *_wells(result, plans),
        (
            Column("role", tr("Role"), str, labels.__getitem__, any(labels)),
            [role.value for role in roles],
        ),
        _present([None if plan.lapsed else plan.present for plan in plans]),
        _interval([plan.interval for plan in plans]),
        (
            Column("analyte", tr("Driving analyte"), str, reported=False),
            [plan.driver.analyte.name if plan.driver else None for plan in plans],
        ),
        (Column("basis", tr("Basis"), str, reported=False), [at.need.basis.value for at in plans]),
        (Column("reason", tr("Reason"), str), [reasons.of_well(at, schedule) for at in plans]),
        (
            Column("last_date", tr("Last sampled"), date, reported=False),
            [date.fromordinal(int(plan.visits[-1])) for plan in plans],
        ),
        (Column("next_date", tr("Next visit"), date, reported=False), map(first.get, plans)),
        (
            Column("before", tr("Samples a year today"), float, None, False),
            schedule.yearly_before(),
        ),
        (
            Column("after", tr("Samples a year proposed"), float, None, False),
            schedule.yearly_after(),
        ),
        (
            Column("travel", tr("Travel time to a receptor (years)"), float, reported=False),
            [schedule.duties.travel_days.get(plan.well, np.nan) / YEAR for plan in plans],
        ),
    )


def analytes(result: Programme) -> Table:
    """A row for each well and analyte, with the interval that its own results ask for."""
    schedule = result.schedule
    rows = [(at, need, need.history) for at in schedule.plans for need in at.by_analyte]
    own = [history for *_, history in rows if history]
    labels = {each.value: each.label for each in Trend}
    return Table.of(
        *_wells(result, [plan for plan, *_ in rows]),
        (Column("analyte", tr("Analyte"), str), [each.analyte.name for each in own]),
        _present([each.present for each in own]),
        _interval([need.months or None for _, need, _ in rows]),
        (Column("n", tr("Results"), int), [each.count for each in own]),
        (Column("value", tr("Last result"), float), [float(each.whole.values[-1]) for each in own]),
        (Column("detected", tr("Detected"), int), [int(each.whole.detected[-1]) for each in own]),
        (Column("standard", tr("Standard"), float), [each.standard for each in own]),
        (Column("unit", tr("Unit"), str), [each.analyte.unit for each in own]),
        (
            Column("recent", tr("Recent trend"), str, labels.__getitem__),
            [each.recent_trend.value for each in own],
        ),
        (
            Column("trend", tr("Trend of the whole record"), str, labels.__getitem__),
            [each.whole_trend.value for each in own],
        ),
        (Column("basis", tr("Basis"), str), [need.basis.value for _, need, _ in rows]),
        (
            Column("reason", tr("Reason"), str),
            [reasons.of_need(need, plan, schedule) for plan, need, _ in rows],
        ),
    )


def calendar(result: Programme) -> Table:
    visits = result.calendar.visits
    places = {day: place for place, day in enumerate(result.calendar.rounds, 1)}
    return Table.of(
        (Column("date", tr("Date"), date), [visit.day for visit in visits]),
        (Column("round", tr("Round"), int), [places[visit.day] for visit in visits]),
        *_wells(result, [visit.plan for visit in visits]),
        _interval([visit.plan.interval for visit in visits]),
        (
            Column("bridging", tr("Bridging visit"), int, yes_or_no),
            [int(visit.bridging) for visit in visits],
        ),
    )


def rounds(result: Programme) -> Table:
    days, price = result.calendar.rounds, result.sample_cost
    plans = [[at.plan for at in result.calendar.visits if at.day == day] for day in days]
    return Table.of(
        (Column("round", tr("Round"), int), range(1, len(days) + 1)),
        (
            Column("date", tr("Month"), date, lambda day: day.isoformat()[:7].replace("-", "‑")),
            days,
        ),
        (Column("count", tr("Samples"), int), map(len, plans)),
        (
            Column("cost", tr("Cost"), float, number, price is not None),
            [len(own) * (price or 0.0) for own in plans],
        ),
        (Column("wells", tr("Wells"), str), [", ".join(result.names(own)) for own in plans]),
    )


def by_interval(result: Programme) -> Table:
    counts = Counter(plan.need.months for plan in result.schedule.sampled)
    steps, price = sorted(counts), result.sample_cost
    yearly = [12 * counts[step] / step for step in steps]
    return Table.of(
        (Column("interval", tr("Sampling"), str), map(how_often, steps)),
        (Column("wells", tr("Wells"), int), map(counts.get, steps)),
        (Column("after", tr("Samples a year"), float, tenths), yearly),
        (
            Column("cost", tr("Yearly cost"), float, rounded, price is not None),
            [each * (price or 0.0) for each in yearly],
        ),
    )


def back_test(test: BackTest) -> Table:
    def figures(own: Losses) -> list[float | None]:
        first = own.first_delay.sum() / test.first_exceedances if test.first_exceedances else None
        counts = own.changed, own.turned, own.changed_alone, own.seen_late, own.never_seen
        saved = test.samples - own.kept.sum()
        return [saved, *(each.sum() for each in counts), test.mean_delay(own), first]

    rows = [
        (tr("Samples saved"), test.samples),
        (tr("Trends that change class"), test.trends),
        (tr("Of those, a rise or a fall is lost or gained"), test.trends),
        (tr("Trends that change class, on the later results alone"), test.trends),
        (tr("New exceedances seen late"), test.exceedances),
        (tr("New exceedances never seen"), test.exceedances),
        (tr("Mean delay of all new exceedances (months)"), test.exceedances),
        (tr("Mean delay of a well's first exceedance ever (months)"), test.first_exceedances),
    ]
    return Table.of(
        (Column("measure", tr("In the later part"), str), [label for label, _ in rows]),
        (Column("count", tr("Out of"), int, number), [count for _, count in rows]),
        (Column("schedule", tr("This method"), float, tenths), figures(test.schedule)),
        (Column("uniform", tr("Uniform cut"), float, tenths), figures(test.uniform)),
    )
