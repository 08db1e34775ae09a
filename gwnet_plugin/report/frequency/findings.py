"""What a sampling schedule changes, what it costs and how it stood its back-test."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from ...core.frequency.back_test import BackTest
from ...core.frequency.intervals import MONTH
from ...core.frequency.rules import Basis
from ...core.frequency.schedule import WellPlan
from ...core.text import listed, percent, rounded, tr
from .tables import Programme, by_interval, tenths

_CLEAR = 2.0
"""Standard errors by which a difference must exceed nothing, to be more than luck."""


def finding(result: Programme) -> Iterator[str]:
    yield " ".join(_cost(result))
    if changes := " ".join(_changes(result)):
        yield changes
    if result.test:
        yield " ".join(_evidence(result.test))
    elif result.tested:
        yield tr(
            "The schedule is not back-tested, because no well has a record on both sides of the "
            "date at which it would be split."
        )


def cautions(result: Programme) -> Iterator[str]:
    schedule, duties = result.schedule, result.schedule.duties
    if kept := [plan for plan in schedule.sampled if plan.well in duties.retired]:
        yield tr(
            "These wells are marked as retired, but stay in the schedule because each has a "
            "permit of its own: {wells}.",
            wells=listed(result.names(kept)),
        )
    close = [at for at in schedule.sampled if duties.travel_days.get(at.well, 1e9) < 2 * MONTH]
    if close:
        yield tr(
            "The travel time to a receptor is under two months from these wells, so even monthly "
            "samples give little warning: {wells}. Check the velocity and its unit.",
            wells=listed(result.names(close)),
        )
    if result.test and any(gain < -_CLEAR * error for gain, error in _gains(result.test).values()):
        yield tr(
            "In the back-test a uniform cut did clearly better than this method on at least one "
            "count. Review the wells that are relaxed before you adopt the schedule."
        )


def _cost(result: Programme) -> Iterator[str]:
    (before, after), price, table = result.yearly, result.sample_cost, by_interval(result)
    if not table.rows:
        yield tr("No well is left to sample.")
        return
    counts = (f"{count} {label.lower()}" for label, count, *_ in table.rows)
    yield tr("The wells to sample, by frequency, are: {counts}.", counts=", ".join(counts))
    figures = {"before": tenths(before), "after": tenths(after)}
    share = percent(100 * abs(after / before - 1), 0) if before else ""
    if abs(after - before) < 0.05 or not before:
        yield tr("That is {after} samples a year, against {before} today.", **figures)
    elif after < before:
        yield tr(
            "That is {after} samples a year, {share} fewer than today's {before}.",
            share=share,
            **figures,
        )
    else:
        yield tr(
            "That is {after} samples a year, {share} more than today's {before}.",
            share=share,
            **figures,
        )
    if price is not None:
        yield tr(
            "At {price} a sample, the yearly cost goes from {before} to {after}.",
            price=price,
            before=rounded(price * before, 4),
            after=rounded(price * after, 4),
        )
    if (trips := len(result.calendar.regular_months)) > 1:
        yield tr("The visits fall in {count} rounds a year.", count=trips)
    elif trips:
        yield tr("The visits fall in one round a year.")
    if trips and any(plan.interval == 1 for plan in result.schedule.sampled):
        yield tr("Monthly wells are also sampled between those rounds.")


def _changes(result: Programme) -> Iterator[str]:
    schedule = result.schedule

    def named(plans: list[WellPlan]) -> str:
        return listed(result.names(plans), 6)

    if more := [at for at in schedule.sampled if at.present and 1.3 * at.need.months < at.present]:
        more.sort(key=lambda plan: plan.need.urgency)
        yield tr("Sample these wells more often than today: {wells}.", wells=named(more))
    if short := [at for at in schedule.sampled if at.need.basis is Basis.SHORT_RECORD]:
        yield tr("A short record keeps these at a safe interval: {wells}.", wells=named(short))
    if retired := [at for at in schedule.plans if at.need.basis is Basis.RETIRED]:
        yield tr("The retired wells get no samples: {wells}.", wells=named(retired))
    if lapsed := [at for at in schedule.plans if at.need.basis is Basis.LAPSED]:
        yield tr(
            "Wells that have not been sampled for years are neither scheduled nor counted in "
            "today's cost: {wells}.",
            wells=named(lapsed),
        )
    if guards := [at for at in lapsed if schedule.record.roles[at.well].value in _GUARDS]:
        yield tr("Among them are sentinel or compliance wells: {wells}.", wells=named(guards))
    unwatched = [
        plan
        for plan in schedule.plans
        if any(
            at.basis is Basis.LAPSED and at.history and at.history.exceeds for at in plan.by_analyte
        )
    ]
    if unwatched:
        yield tr(
            "At these wells an analyte was above its standard when its sampling stopped, so check "
            "that it was meant to stop: {wells}.",
            wells=named(unwatched),
        )


_GUARDS = ("sentinel", "compliance")


def _gains(test: BackTest) -> dict[str, tuple[float, float]]:
    """The schedule's advantage and its error, on each count that there is something to judge by."""
    counts = {"changed": test.trends, "delay": test.exceedances}
    return {loss: test.advantage(loss) for loss, count in counts.items() if count}


def _evidence(test: BackTest) -> Iterator[str]:
    split = date.fromordinal(test.split)
    if test.saved < 1e-9:
        yield tr(
            "In the back-test, a schedule made from the results up to {day} kept every later "
            "sample, so it gives no evidence on what relaxing a well would lose.",
            day=split,
        )
        return
    yield tr(
        "In the back-test, a schedule made from the results up to {day} saved {share} of the "
        "{count} later samples.",
        day=split,
        share=percent(100 * test.saved, 0),
        count=float(test.samples),
    )
    if test.untaken >= 0.5:
        yield tr(
            "It also asked for samples that were never taken, about {count} in all, which cannot "
            "be tested. With them it would have taken {share} as many samples as were taken.",
            count=float(round(test.untaken)),
            share=percent(100 * (1 - test.saved + test.untaken / test.samples), 0),
        )
    if test.trends:
        yield tr(
            "Trends that changed class numbered {own} of {count}, against {uniform} under a "
            "uniform cut that saves as much.",
            own=tenths(test.schedule.changed.sum()),
            count=float(test.trends),
            uniform=tenths(test.uniform.changed.sum()),
        )
    if test.advantage("changed_alone")[0] < 0 <= test.advantage("changed")[0]:
        yield tr(
            "Those trends include the last three earlier results. Without them a relaxed well may "
            "have too few for a class, and the uniform cut does better: {uniform} against {own}.",
            own=tenths(test.schedule.changed_alone.sum()),
            uniform=tenths(test.uniform.changed_alone.sum()),
        )
    if test.exceedances:
        yield tr(
            "New exceedances, {count} in all, were seen {own} months late on average, against "
            "{uniform} months; those never seen numbered {missed}, against {uniform_missed}.",
            count=test.exceedances,
            own=tenths(test.mean_delay(test.schedule) or 0.0),
            uniform=tenths(test.mean_delay(test.uniform) or 0.0),
            missed=tenths(test.schedule.never_seen.sum()),
            uniform_missed=tenths(test.uniform.never_seen.sum()),
        )
    else:
        yield tr("No new exceedance came in that time, so the delay in seeing one is untested.")
    yield from _verdict(_gains(test))


def _verdict(gains: dict[str, tuple[float, float]]) -> Iterator[str]:
    words = {"changed": tr("trends"), "delay": tr("new exceedances")}
    if not gains:
        yield tr("The later part is too short to tell the schedule from a uniform cut.")
    for loss, (gain, error) in gains.items():
        count = words[loss]
        if gain > _CLEAR * error:
            yield tr("On {count}, the back-test clearly favours the schedule.", count=count)
        elif gain > 0:
            yield tr(
                "On {count}, the back-test favours the schedule, but by no more than luck could.",
                count=count,
            )
        elif gain < -_CLEAR * error:
            yield tr("On {count}, the back-test clearly favours the uniform cut.", count=count)
        else:
            yield tr(
                "On {count}, the back-test does not favour the schedule: the uniform cut did as "
                "well or slightly better.",
                count=count,
            )
