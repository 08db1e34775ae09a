"""Each well's interval: the shortest that its analytes, role, receptors and permit ask for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from ..site_record import Role, SiteRecord
from ..trends import FEWEST_RESULTS
from .history import History
from .intervals import (
    ANNUAL,
    MONTH,
    PERMIT_STEPS,
    QUARTERLY,
    SEMIANNUAL,
    has_lapsed,
    present_interval,
    step_within,
    unrelaxed,
    visit_days,
)
from .options import Duties, Rules
from .rules import Basis, Need, needs_of
from .thinning import thinning_need

_NEIGHBOURS = 4
SAMPLES_IN_TRAVEL_TIME = 2


@dataclass(frozen=True, eq=False)
class WellPlan:
    """`need` sets the well's interval, and `by_analyte` is what each analyte alone asks for.

    `present` is None for a well with one visit. A well that has `lapsed` is not sampled today.
    """

    well: int
    visits: np.ndarray
    present: float | None
    lapsed: bool
    need: Need
    by_analyte: list[Need]

    @property
    def interval(self) -> int | None:
        return self.need.months or None

    @property
    def driver(self) -> History | None:
        """The analyte that sets the interval, or else the one that comes nearest to doing so."""
        current = (each.history for each in self.by_analyte if each.months)
        return self.need.history or next(current, None)


@dataclass(frozen=True, eq=False)
class Schedule:
    record: SiteRecord
    rules: Rules
    duties: Duties
    plans: list[WellPlan]

    @property
    def sampled(self) -> list[WellPlan]:
        return [plan for plan in self.plans if plan.interval]

    @property
    def first_day(self) -> int:
        return min(int(plan.visits[0]) for plan in self.plans)

    @property
    def last_day(self) -> int:
        return max(int(plan.visits[-1]) for plan in self.plans)

    def yearly_before(self) -> np.ndarray:
        """Each well's samples a year today. One with a single visit is taken to be typical."""
        known = [plan.present for plan in self.plans if plan.present and not plan.lapsed]
        usual = float(np.median(known)) if known else ANNUAL
        return np.array([0 if at.lapsed else ANNUAL / (at.present or usual) for at in self.plans])

    def yearly_after(self) -> np.ndarray:
        return np.array([ANNUAL / plan.interval if plan.interval else 0 for plan in self.plans])


def visits_of(record: SiteRecord) -> dict[int, np.ndarray]:
    """Return the days on which each well that has results was sampled, for any analyte."""
    wells, days, rounds = (
        np.concatenate([getattr(each, name) for each in record.analytes])
        for name in ("wells", "days", "rounds")
    )
    order = np.argsort(wells, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(wells[order])) + 1)
    return {int(wells[rows[0]]): visit_days(days[rows], rounds[rows]) for rows in groups}


def schedule_wells(
    record: SiteRecord,
    rules: Rules,
    duties: Duties,
    progress: Progress = SILENT,
) -> Schedule:
    """An analyte with no standard counts toward a well's visits, but sets no interval."""
    visits = visits_of(record)
    end = max(int(days[-1]) for days in visits.values())
    current: dict[int, list[History]] = {well: [] for well in visits}
    dropped: dict[int, list[History]] = {well: [] for well in visits}
    edges: dict[History, Need] = {}
    for own in record.analytes:
        if not (standard := own.analyte.standard):
            continue
        watched = []
        for series in own.series():
            progress.advance(0.0)
            history = History(own.analyte, standard, series, rules.recent_results)
            # An analyte has lapsed by the well's own last visit, so a permit can revive both.
            days = visit_days(series.days, series.rounds)
            stopped = has_lapsed(days, int(visits[series.well][-1]), rules.lapse_years)
            (dropped if stopped else current)[series.well].append(history)
            watched += [] if has_lapsed(days, end, rules.lapse_years) else [history]
        edges.update(_plume_edges(record, watched, visits, progress))

    plans = []
    for done, (well, days) in enumerate(visits.items()):
        progress.advance(done / len(visits))
        present, lapsed = present_interval(days), has_lapsed(days, end, rules.lapse_years)
        stop = Basis.RETIRED if well in duties.retired else Basis.LAPSED if lapsed else None
        if stop and well not in duties.permits:
            own_needs = [Need(0, stop, each) for each in current[well]]
            need = min(own_needs, key=lambda each: each.urgency, default=Need(0, stop))
        else:
            role = record.roles[well]
            own_needs = [_need_of(at, days, role, edges.get(at), rules) for at in current[well]]
            others = _duties_of(well, role, present, bool(own_needs), duties)
            need = min([*own_needs, *others], key=lambda each: each.urgency)
        own_needs.sort(key=lambda each: each.urgency)
        own_needs += [Need(0, Basis.LAPSED, each) for each in dropped[well]]
        plans.append(WellPlan(well, days, present, lapsed, need, own_needs))
    return Schedule(record, rules, duties, plans)


def _need_of(
    history: History, visits: np.ndarray, role: Role, edge: Need | None, rules: Rules
) -> Need:
    present = present_interval(visits)
    needs = [*needs_of(history, present, rules), *filter(None, [edge])]
    if role is Role.SENTINEL and history.newly_detected:
        needs.append(Need(min(unrelaxed(present), QUARTERLY), Basis.FIRST_DETECTION, history))
    if len(visits) < rules.fewest_results:
        doubts = (len(visits) < FEWEST_RESULTS) + (history.ratio >= rules.near)
        safe = (ANNUAL, SEMIANNUAL, QUARTERLY)[doubts]
        needs.append(Need(safe, Basis.SHORT_RECORD, history))
    need = min(needs, key=lambda each: each.urgency)
    if history.count < rules.fewest_results:
        return need
    # Thinning can only hold a well back: it shows nothing about samples that were never taken.
    at_least = step_within(1.4 * max(present or 0, history.present or 0))
    return thinning_need(history, at_least, need.months, rules) or need


def _duties_of(
    well: int, role: Role, present: float | None, judged: bool, duties: Duties
) -> Iterator[Need]:
    held = unrelaxed(present)
    permit, travel = duties.permit_of(well), duties.travel_days.get(well)
    if not judged:
        yield Need(held, Basis.NO_STANDARD)
    if permit:
        yield Need(step_within(permit, PERMIT_STEPS), Basis.PERMIT, figure=permit)
    if travel is not None:
        months = step_within(travel / MONTH / SAMPLES_IN_TRAVEL_TIME)
        yield Need(months, Basis.TRAVEL_TIME, figure=travel)
    unknown = (role is Role.SENTINEL and travel is None) or (role is Role.COMPLIANCE and not permit)
    if unknown:
        yield Need(held, Basis.ROLE, name="held")
    elif role in (Role.SOURCE, Role.PLUME, Role.SENTINEL, Role.COMPLIANCE):
        yield Need(ANNUAL, Basis.ROLE)


def _plume_edges(
    record: SiteRecord,
    histories: list[History],
    visits: Mapping[int, np.ndarray],
    progress: Progress,
) -> Iterator[tuple[History, Need]]:
    """A clean well's own record gives no warning of a plume that has reached its neighbour."""
    aquifers: dict[str, list[History]] = {}
    for each in histories:
        if np.isfinite(record.points[each.whole.well]).all():
            aquifers.setdefault(
                "" if record.mixed else record.aquifers[each.whole.well], []
            ).append(each)
    for own in (each for each in aquifers.values() if len(each) > 1):
        points = record.points[[each.whole.well for each in own]]
        nearest = cKDTree(points).query(points, min(_NEIGHBOURS + 1, len(own)))[1]
        for history, rows in zip(own, nearest):
            progress.advance(0.0)
            beside = [own[row] for row in rows if own[row].exceeds]
            if history.exceeds or not beside:
                continue
            advancing = [each for each in beside if each.newly_above or each.rising]
            held = unrelaxed(present_interval(visits[history.whole.well]))
            months = max(held, SEMIANNUAL) if advancing else ANNUAL
            other = (advancing or beside)[0].whole
            name = record.names[other.well]
            yield history, Need(months, Basis.PLUME_EDGE, history, float(other.values[-1]), name)
