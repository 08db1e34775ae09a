"""Why a well or an analyte has its interval, in a sentence with its figures."""

from __future__ import annotations

from datetime import date

from ...core.frequency.history import History
from ...core.frequency.intervals import MONTH
from ...core.frequency.rules import Basis, Need
from ...core.frequency.schedule import Schedule, WellPlan
from ...core.rounds import YEAR
from ...core.site_record import Role
from ...core.text import percent, rounded, tr


def of_well(plan: WellPlan, schedule: Schedule) -> str:
    sentences = [of_need(plan.need, plan, schedule)]
    if plan.interval and plan.lapsed:
        text = tr(
            "It was last sampled on {day}, and is taken up again for its permit.",
            day=date.fromordinal(int(plan.visits[-1])),
        )
        sentences.append(text)
    elif plan.interval and plan.well in schedule.duties.retired:
        sentences.append(tr("It is marked as retired, but its permit asks for samples."))
    return " ".join(sentences)


def of_need(need: Need, plan: WellPlan, schedule: Schedule) -> str:
    if need.basis is Basis.RETIRED:
        return tr("The well is retired, and gets no samples.")
    if need.basis is Basis.LAPSED:
        return _lapsed(need.history, plan)
    if need.history is None:
        return _duty(need, schedule.record.roles[plan.well])
    own = need.history
    if need.basis is Basis.THINNING:
        return f"{_level(own, schedule.rules.near)} {_thinning(need, schedule.rules.band_share)}"
    if need.basis is Basis.PLUME_EDGE:
        return tr(
            "{analyte} is above the standard of {standard} at {other}, one of the nearest wells, "
            "with {value}; here it was last {last}.",
            value=own.analyte.amount(need.figure or 0.0),
            other=need.name,
            **_figures(own),
        )
    if need.basis is Basis.SHORT_RECORD:
        return tr(
            "The record of {analyte} is too short to judge, with {count} of the {fewest} results "
            "needed, so the well gets a safe interval.",
            analyte=own.analyte.name,
            count=own.count,
            fewest=schedule.rules.fewest_results,
        )
    if need.basis in (Basis.LOW, Basis.NEAR, Basis.ABOVE):
        return _level(own, schedule.rules.near)
    return _warning_sign(need, own)


def last_result(history: History) -> str:
    amount = history.analyte.amount(float(history.whole.values[-1]))
    return amount if history.whole.detected[-1] else f"<{amount}"


def _figures(own: History) -> dict[str, str]:
    return {
        "analyte": own.analyte.name,
        "standard": own.analyte.amount(own.standard),
        "last": last_result(own),
    }


def _lapsed(own: History | None, plan: WellPlan) -> str:
    if own and own.exceeds:
        return tr(
            "{analyte} has not been sampled here since {day}, and is not scheduled. It was then "
            "{last}, above the standard of {standard}.",
            day=date.fromordinal(int(own.whole.days[-1])),
            **_figures(own),
        )
    if own and not plan.lapsed:
        return tr(
            "{analyte} has not been sampled here since {day}, and is not scheduled.",
            analyte=own.analyte.name,
            day=date.fromordinal(int(own.whole.days[-1])),
        )
    return tr(
        "The well has not been sampled since {day}. It is neither scheduled nor counted in the "
        "present cost.",
        day=date.fromordinal(int(plan.visits[-1])),
    )


def _duty(need: Need, role: Role) -> str:
    figure = need.figure or 0.0
    if need.basis is Basis.PERMIT:
        if figure == 1:
            return tr("The permit asks for a sample every month.")
        return tr("The permit allows at most {months} months between samples.", months=figure)
    if need.basis is Basis.TRAVEL_TIME and figure < 2 * MONTH:
        return tr(
            "The travel time to a receptor is under two months, so even monthly samples give "
            "little warning."
        )
    if need.basis is Basis.TRAVEL_TIME:
        return tr(
            "The travel time to a receptor is {months} months, in which the well is to be sampled "
            "at least twice.",
            months=rounded(figure / MONTH),
        )
    if need.basis is Basis.NO_STANDARD:
        return tr("No analyte that is sampled here has a standard, so the well is not relaxed.")
    if need.name and role is Role.SENTINEL:
        return tr("A sentinel well is not relaxed while its travel time to a receptor is unknown.")
    if need.name:
        return tr("A compliance well is not relaxed while its permit's interval is unknown.")
    return tr("A {role} well is sampled at least once a year.", role=role.label.lower())


def _level(own: History, near: float) -> str:
    count, figures = len(own.recent.days), _figures(own)
    if not own.recent.detected.any():
        return tr("{analyte} was not detected in the last {count} results.", count=count, **figures)
    if own.above:
        return tr(
            "{analyte} stays above the standard of {standard}, last at {last}, and is not rising.",
            **figures,
        )
    figures |= {"peak": own.analyte.amount(own.peak), "count": str(count)}
    if own.ratio >= near:
        return tr(
            "{analyte} has been near or above the standard of {standard}, at up to {peak} in the "
            "last {count} results, and was last {last}.",
            **figures,
        )
    level = tr(
        "{analyte} is well below the standard of {standard}, at no more than {peak} in the last "
        "{count} results.",
        **figures,
    )
    slow = tr("It is rising, but too slowly to matter within several intervals.")
    return f"{level} {slow}" if own.recent_trend.rising else level


def _thinning(need: Need, needed: float) -> str:
    if need.figure is None:
        return tr(
            "The record is too short to show that a sample every {months} months would do.",
            months=need.name,
        )
    return tr(
        "Thinned to a sample every {months} months, only {share} of its trend line stays within "
        "the confidence band, where {needed} must.",
        needed=percent(100 * needed, 0),
        months=need.name,
        share=percent(100 * need.figure // 1, 0),
    )


def _warning_sign(need: Need, own: History) -> str:
    figures, amount = _figures(own), own.analyte.amount
    if need.basis is Basis.NEW_EXCEEDANCE:
        return tr(
            "{analyte} has newly exceeded the standard of {standard}, at {last}, which needs to "
            "be confirmed.",
            **figures,
        )
    if need.basis is Basis.FIRST_DETECTION:
        return tr(
            "{analyte} has been newly detected at this sentinel well, at {last} against a standard "
            "of {standard}, and that needs confirming.",
            **figures,
        )
    if need.basis is Basis.JUMP:
        return tr(
            "{analyte} has jumped to {last} from a recent median of {median}, against a standard "
            "of {standard}.",
            median=("<" if own.recent.detected[:-1].mean() < 0.5 else "") + amount(own.median),
            **figures,
        )
    if need.basis is Basis.HIGH_LIMIT:
        return tr(
            "The last result for {analyte}, {last}, cannot show that the standard of {standard} "
            "is met.",
            **figures,
        )
    if need.basis is Basis.FAST_CHANGE:
        figures["rate"] = amount(abs(own.rate), 2)
        change = (
            tr("{analyte} is climbing fast, by {rate} a year.", **figures)
            if own.rate > 0
            else tr("{analyte} is falling fast, by {rate} a year.", **figures)
        )
        return f"{change} {tr('It is {last}, against a standard of {standard}.', **figures)}"
    if need.basis is Basis.MAY_EXCEED:
        return tr(
            "{analyte} could be on either side of the standard of {standard} at the next visit: "
            "it was last {last}, and recently up to {peak}.",
            peak=amount(own.peak),
            **figures,
        )
    return _rising(need, own)


def _rising(need: Need, own: History) -> str:
    figures = _figures(own)
    if own.recent_trend.rising:
        span = rounded(float(own.recent.days[-1] - own.recent.days[0]) / YEAR, 2)
        rise = tr("{analyte} has been rising over the last {years} years.", years=span, **figures)
    else:
        rise = tr("{analyte} has been rising over the whole record.", **figures)
    if need.basis is Basis.RISING_ABOVE or own.exceeds:
        level = tr("It is {last}, above the standard of {standard}.", **figures)
    elif (years := need.figure or 0.0) < 1:
        level = tr(
            "It is {last}, and may pass the standard of {standard} within a year.", **figures
        )
    elif years < 30:
        level = tr(
            "It is {last}, and at that pace reaches the standard of {standard} in {years} years.",
            years=rounded(years, 2),
            **figures,
        )
    else:
        level = tr("It is {last}, against a standard of {standard}.", **figures)
    return f"{rise} {level}"
