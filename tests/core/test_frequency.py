"""The rules of a sampling schedule, its calendar and its back-test, on wells of known truth."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
import sampled_sites
from hypothesis import given, settings
from hypothesis import strategies as st
from sampled_sites import record_of, results

from checkout import DATA
from gwnet.gwnet_plugin.core.flow_direction.directions import FlowDirection
from gwnet.gwnet_plugin.core.frequency.back_test import back_test, usual_split
from gwnet.gwnet_plugin.core.frequency.calendar import make_calendar, month_of
from gwnet.gwnet_plugin.core.frequency.intervals import MONTH, cut_uniformly, thinned
from gwnet.gwnet_plugin.core.frequency.options import Duties, Rules
from gwnet.gwnet_plugin.core.frequency.rules import Basis
from gwnet.gwnet_plugin.core.frequency.schedule import schedule_wells
from gwnet.gwnet_plugin.core.frequency.travel import distances_downgradient
from gwnet.gwnet_plugin.core.site_record import Role
from gwnet.gwnet_plugin.report.frequency import findings, reasons, tables

QUICK = settings(max_examples=40, deadline=None, derandomize=True)
STANDARDS = {"TCE": 5.0, "Chloride": 250.0}
CLEAN = [-0.5] * 24
WOBBLE = np.resize([1.0, 1.04, 0.97, 1.02, 0.95], 24)


def scheduled(rows, duties=None, rules=None, **wells):
    return schedule_wells(record_of(rows, STANDARDS, **wells), rules or Rules(), duties or Duties())


def intervals(schedule):
    return [plan.interval for plan in schedule.plans]


def worded(schedule, test=None):
    result = tables.Programme(schedule, make_calendar(schedule, None, None), test, True, None)
    return " ".join([*findings.finding(result), *findings.cautions(result)])


@pytest.mark.parametrize(
    ("values", "months", "interval", "basis", "words"),
    [
        (CLEAN, 3, 24, Basis.LOW, "not detected in the last 8"),
        ([-2.0] * 20 + [-0.1] * 4, 3, 24, Basis.LOW, "not detected"),
        (CLEAN[:8], 3, 6, Basis.THINNING, "too short to show that a sample every 12 months"),
        (5000 * WOBBLE, 12, 12, Basis.ABOVE, "stays above the standard of 5"),
        (5000 * WOBBLE, 3, 12, Basis.ABOVE, "not rising"),
        (9e4 * 0.85 ** np.arange(24), 12, 12, Basis.ABOVE, "not rising"),
        (3 * WOBBLE, 3, 12, Basis.NEAR, "up to 3.12"),
        (4.9 * WOBBLE, 3, 3, Basis.MAY_EXCEED, "either side"),
        (np.linspace(2.5, 3.5, 24), 3, 3, Basis.RISING, "It is 3.5"),
        (np.linspace(2.5, 3.5, 24), 1, 1, Basis.RISING, "rising"),
        (np.linspace(0.5, 4.6, 8), 12, 3, Basis.RISING, "within a year"),
        (np.linspace(0.3, 0.5, 24), 12, 24, Basis.LOW, "too slowly"),
        (np.linspace(20, 40, 24), 6, 6, Basis.RISING_ABOVE, "It is 40, above"),
        ([*CLEAN, 7.0], 12, 3, Basis.NEW_EXCEEDANCE, "newly exceeded"),
        ([*CLEAN, 1.5], 3, 3, Basis.JUMP, "jumped to 1.5"),
        ([*CLEAN, 3.0], 12, 6, Basis.JUMP, "jumped to 3 from a recent median of <0.5"),
        ([-10.0] * 24, 3, 12, Basis.HIGH_LIMIT, "<10, cannot show"),
        (900 * 0.6 ** np.arange(8), 3, 6, Basis.FAST_CHANGE, "falling fast"),
        (CLEAN[:3], 3, 3, Basis.SHORT_RECORD, "3 of the 6 results"),
        (CLEAN[:3], 12, 6, Basis.SHORT_RECORD, "too short"),
        ([40.0], 3, 3, Basis.SHORT_RECORD, "too short"),
    ],
)
def test_a_well_gets_the_interval_that_its_record_calls_for(values, months, interval, basis, words):
    schedule = scheduled(results("A", values, months))
    (plan,) = schedule.plans
    assert (plan.interval, plan.need.basis) == (interval, basis)
    assert plan.present == (months if len(values) > 1 else None)
    assert words in reasons.of_well(plan, schedule)


def test_a_record_with_strong_seasons_does_not_bear_annual_samples():
    (plan,) = scheduled(
        results("A", np.resize([100, 300, 900, 300], 40) * np.resize(WOBBLE, 40))
    ).plans
    assert plan.need.basis is Basis.THINNING
    assert plan.interval < 12


def test_the_most_pressing_analyte_drives_the_well_and_one_that_was_dropped_does_not():
    rising = results("A", np.linspace(100, 200, 24), analyte="Chloride")
    (plan,) = scheduled(results("A", CLEAN) + rising).plans
    assert (plan.interval, plan.driver.analyte.name) == (3, "Chloride")
    assert [need.months for need in plan.by_analyte] == [3, 24]
    old = results("A", np.linspace(100, 300, 8), analyte="Chloride", last=(2019, 10))
    schedule = scheduled(results("A", CLEAN) + old)
    assert intervals(schedule) == [24]
    assert "above its standard when its sampling stopped" in worded(schedule)


def test_a_well_that_was_given_up_is_neither_revived_nor_counted_unless_a_permit_names_it():
    rows = results("A", CLEAN) + results("B", 50 * WOBBLE, last=(2019, 10))
    rows += results("C", CLEAN[:8], 24, last=(2020, 10))
    schedule = scheduled(rows, Duties(permit=12))
    assert intervals(schedule) == [12, None, 12]
    assert schedule.yearly_before().tolist() == [4, 0, 0.5]
    assert "counted in today's cost: B." in worded(schedule)
    assert intervals(scheduled(rows, Duties(permits={1: 6}))) == [24, 6, 24]


def test_roles_and_travel_times_hold_clean_wells_back():
    roles = dict(zip("ABCD", (Role.SOURCE, Role.SENTINEL, Role.COMPLIANCE, Role.BACKGROUND)))
    rows = [row for well in roles for row in results(well, CLEAN)]
    assert intervals(scheduled(rows, roles=roles)) == [12, 3, 3, 24]
    duties = Duties(permits={2: 6}, travel_days={1: 3000, 3: 400})
    assert intervals(scheduled(rows, duties, roles=roles)) == [12, 12, 6, 6]


def test_a_clean_well_beside_the_plume_is_watched_unless_it_is_in_another_aquifer():
    rows = results("A", CLEAN) + results("B", np.linspace(20, 40, 24))
    wells = {"places": {"A": (0, 0), "B": (50, 0)}}
    assert intervals(scheduled(rows, **wells)) == [6, 3]
    assert intervals(scheduled(rows, aquifers={"A": "Deep"}, **wells)) == [24, 3]


def test_only_a_receptor_downgradient_counts():
    receptors = np.array([[0.0, 10], [30, -400], [500, 0]])
    found = [
        distances_downgradient(np.zeros((1, 2)), receptors, flow)[0]
        for flow in (FlowDirection(180, 15), FlowDirection(270, 15), None)
    ]
    assert found == pytest.approx([np.hypot(30, 400), np.inf, 10])


WELLS = st.lists(
    st.tuples(
        st.lists(st.sampled_from([-10, -1, 0, 0.2, 3, 5, 8, 900]), min_size=1, max_size=14),
        st.sampled_from([1, 3, 5, 6, 12, 30]),
        st.integers(1, 12),
    ),
    min_size=1,
    max_size=4,
)


def rows_of(wells):
    return [
        row
        for name, (values, months, last) in zip("ABCD", wells)
        for row in results(name, values, months, last=(2023, last))
    ]


@QUICK
@given(WELLS, st.integers(1, 30))
def test_no_interval_and_no_wait_in_the_calendar_exceeds_the_permit(wells, permit):
    schedule = scheduled(rows_of(wells), Duties(permit))
    calendar, first = make_calendar(schedule, None, 4), month_of(schedule.last_day) + 1
    assert [at.day for at in calendar.visits] == sorted(at.day for at in calendar.visits)
    for plan in schedule.plans:
        own = [visit for visit in calendar.visits if visit.plan is plan]
        months = [month_of(visit.day) for visit in own]
        assert plan.interval <= permit
        assert first <= months[0] <= max(month_of(plan.visits[-1]) + permit, first)
        assert 0 < min(np.diff(months)) <= max(np.diff(months)) == plan.interval
        assert sum(not visit.bridging for visit in own) == 48 // plan.interval
    assert "nan" not in worded(schedule, back_test(schedule, usual_split(schedule))).split()


@QUICK
@given(WELLS, st.sampled_from([2.0**-10, 2.0**10]))
def test_the_unit_does_not_matter(wells, factor):
    rows = rows_of(wells)
    other = record_of([(*at[:3], at[3] * factor, at[4]) for at in rows], {"TCE": 5 * factor})
    assert intervals(schedule_wells(other, Rules(), Duties())) == intervals(scheduled(rows))


def test_wells_share_their_rounds_keep_their_months_and_spread_over_the_years():
    rows = results("A", np.linspace(20, 40, 24), 6) + results("B", 50 * WOBBLE, 12, last=(2023, 4))
    rows += (
        results("C", CLEAN, 12) + results("D", CLEAN, 12) + results("E", CLEAN, 12, last=(2023, 9))
    )
    calendar = make_calendar(scheduled(rows), None, None)
    assert [(day.year, day.month) for day in calendar.rounds] == [
        (year, month) for year in (2024, 2025) for month in (4, 10)
    ]
    assert {at.day.month for at in calendar.visits if at.plan.well == 1} == {4}
    assert {at.day.year for at in calendar.visits if at.plan.interval == 24} == {2024, 2025}


def test_a_seasonal_well_is_sampled_at_its_peak():
    rows = results("A", np.resize([50, 100, 50, 50], 24) * WOBBLE) + results("B", 50 * WOBBLE)
    calendar = make_calendar(scheduled(rows, rules=Rules(band_share=0)), None, None)
    regular = {(at.plan.well, at.day.month) for at in calendar.visits if not at.bridging}
    assert regular == {(0, 4), (1, 10)}


@QUICK
@given(st.lists(st.integers(20, 500), min_size=1, max_size=30), st.sampled_from([3, 6, 12, 24]))
def test_thinning_never_opens_a_gap_much_longer_than_the_interval(gaps, months):
    days = np.cumsum(gaps)
    for kept in thinned(days, 0, months):
        rows = np.r_[-1, np.flatnonzero(kept)]
        waits = np.diff(np.r_[0, days[kept]])
        assert (waits[np.diff(rows) > 1] <= 1.25 * months * MONTH).all()


@pytest.mark.parametrize("share", [0.25, 0.5, 0.75, 1])
def test_the_uniform_cut_treats_every_visit_alike(share):
    assert np.mean(cut_uniformly(9, share, 0.5), axis=0) == pytest.approx([share] * 9)


def test_the_back_test_agrees_with_a_count_by_hand():
    """A goes from annual to biennial, and B stays annual. Each has four later samples.

    A exceeds once, at the second: in one phase of two that is never seen, and counts for the three
    years until the visit after the last. The uniform cut keeps three in four, so loses it in one
    phase of four. Here the schedule is the worse, and the finding must say so.
    """
    rows = results("A", [*CLEAN, -0.5, 9, -0.5, -0.5], 12) + results("B", [50] * 28, 12)
    schedule = scheduled(rows)
    test = back_test(schedule, date(2019, 12, 31).toordinal())
    assert (test.samples, test.saved, test.uniform.kept.sum()) == (8, 0.25, 6)
    assert (test.trends, test.exceedances, test.first_exceedances) == (2, 1, 1)
    for losses, missed in ((test.schedule, 0.5), (test.uniform, 0.25)):
        assert losses.never_seen.sum() == losses.changed.sum() == missed
        assert test.mean_delay(losses) == pytest.approx(36 * missed, abs=0.05)
    assert "On new exceedances, the back-test does not favour" in worded(schedule, test)


def test_the_later_results_play_no_part_in_the_schedule_that_is_tested():
    record = sampled_sites.simulated("stable", 3)
    (own,) = record.analytes
    split = usual_split(schedule_wells(record, Rules(), Duties()))
    raised = replace(own, values=np.where(own.days > split, 1000 * own.values, own.values))
    plain, other = (
        back_test(schedule_wells(each, Rules(), Duties()), split)
        for each in (record, replace(record, analytes=[raised]))
    )
    assert plain.schedule.kept.tolist() == other.schedule.kept.tolist()
    assert plain.exceedances < other.exceedances


@pytest.mark.skipif(not DATA.is_dir(), reason="It needs the public data.")
def test_at_idaho_the_schedule_costs_less_and_beats_a_uniform_cut():
    schedule = schedule_wells(sampled_sites.idaho(), Rules(), Duties())
    test = back_test(schedule, usual_split(schedule))
    assert schedule.yearly_after().sum() < 0.95 * schedule.yearly_before().sum()
    assert test.saved > 0.15
    assert test.uniform.kept.sum() == pytest.approx(test.schedule.kept.sum(), rel=0.005)
    for loss in ("changed", "changed_alone", "delay", "never_seen"):
        assert test.advantage(loss)[0] > 0, loss


@pytest.mark.parametrize(("role", "interval"), [(Role.SENTINEL, 3), (Role.PLUME, 12)])
def test_a_first_detection_at_a_sentinel_is_followed_up(role, interval):
    schedule = scheduled(results("A", [*CLEAN, 0.6], 12))
    schedule = schedule_wells(replace(schedule.record, roles=[role]), Rules(), Duties())
    assert intervals(schedule) == [interval]
    assert ("newly detected" in reasons.of_well(schedule.plans[0], schedule)) == (interval == 3)


def test_the_back_test_counts_samples_asked_for_and_never_taken_against_its_saving():
    schedule = scheduled([*results("A", CLEAN, 3), *results("B", CLEAN, 3)])
    test = back_test(schedule, usual_split(schedule))
    assert "have taken 100% as many" in worded(
        schedule, replace(test, untaken=test.saved * test.samples)
    )
