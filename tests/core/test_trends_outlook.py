"""Dates, attainment and luck, against published answers and records whose truth is known."""

import math
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.site_record import AnalyteRecord, Role, SiteRecord
from gwnet.gwnet_plugin.core.trends import YEAR, Trend
from gwnet.gwnet_plugin.core.trends.attainment import Verdict, upper_limit
from gwnet.gwnet_plugin.core.trends.line import least_squares
from gwnet.gwnet_plugin.core.trends.options import (
    Band,
    Fit,
    NonDetects,
    Seasons,
    TrendOptions,
    Ucl,
)
from gwnet.gwnet_plugin.core.trends.outlook import Prospect
from gwnet.gwnet_plugin.core.trends.site import Concern, site_trends
from gwnet.gwnet_plugin.report.trends import findings, tables
from gwnet.gwnet_plugin.report.trends.plots import time_plot

START, MONTH = date(2000, 1, 1).toordinal(), YEAR / 12
YEARS = np.arange(20) / 2
WOBBLE = np.exp(0.05 * np.sin(2.4 * np.arange(20)))


def site(values, detected=True, standard=5.0, step=YEAR / 2, **options):
    """A well for each row of values."""
    values = np.atleast_2d(np.array(values, dtype=float))
    wells, turns = (each.ravel() for each in np.indices(values.shape))
    found = np.broadcast_to(np.array(detected, dtype=bool), values.shape).ravel()
    days, count = START + np.rint(step * turns).astype(int), len(values)
    own = AnalyteRecord(Analyte("TCE", "µg/L", standard), wells, days, values.ravel(), found, turns)
    wells = list(map(str, range(count))), np.zeros((count, 2)), [""] * count, [Role.NONE] * count
    return site_trends(SiteRecord(*wells, [own], []), TrendOptions(**options))


def well(*arguments, **options):
    return site(*arguments, **options).rows[0]


def years(day):
    return (day - START) / YEAR


def test_tce_of_the_unified_guidance(data):
    months, values = np.loadtxt(data / "ltmo" / "ug_tce.csv", delimiter=",", skiprows=1).T
    for band, wanted in (
        (Band.ONE_DATE, (16.90091, 11.34136, 23.80504)),
        (Band.ALL_DATES, (18.14157, 12.87295, 24.61478)),
    ):
        line, _ = least_squares(MONTH * months, values, band, 0.95)
        late = type(line)(**{**vars(line), "logged": False}).crossing(20, 0, 9999)[2] / MONTH
        assert (line.at(26 * MONTH, 1), line.at(30 * MONTH, 1), late) == pytest.approx(wanted)
    assert (line.at(0), line.slope / 12) == pytest.approx((54.94046, -1.602645))
    line, slope = least_squares(MONTH * months, np.log(values), Band.ONE_DATE, 0.95)
    assert (line.at(0), line.slope / 12) == pytest.approx((4.331651, -0.07225431))
    crossings = np.array(line.crossing(5, 0, 9999)) / MONTH
    assert crossings == pytest.approx([37.67544, 31.54725, 49.29889])
    peer = stats.linregress(months / 12, np.log(values))
    assert slope.high == pytest.approx(peer.slope + stats.t.ppf(0.975, 8) * peer.stderr)


def test_with_no_non_detects_chebyshevs_limit_is_the_mean_and_root_19_errors():
    values = np.array([1.0, 1, 2, 1, 3, 1, 2, 30])
    wanted = values.mean() + math.sqrt(19) * stats.sem(values), Ucl.CHEBYSHEV
    assert upper_limit(values, values > 0, Ucl.AUTOMATIC, 0.95) == pytest.approx(wanted)
    assert upper_limit(np.arange(8.0), values > 0, Ucl.AUTOMATIC, 0.95)[1] is Ucl.STUDENT


@pytest.mark.parametrize(("count", "sd"), [(4, 2.0), (40, 0.2)])
def test_lands_limit_covers_the_mean_as_often_as_it_says(count, sd):
    samples = np.random.default_rng(4).lognormal(0, sd, (200, count))
    limits = [upper_limit(each, each > 0, Ucl.LAND, 0.8)[0] for each in samples]
    assert np.mean(np.array(limits) > math.exp(sd**2 / 2)) == pytest.approx(0.8, abs=0.07)


def test_decay_gives_its_half_life_and_its_date():
    row = well(320 * 0.5 ** (YEARS / 2) * WOBBLE)
    assert row.half_lives[1] < 2 < row.half_lives[2] < 2.1
    assert row.outlook.prospect is Prospect.WOULD_REACH
    assert 11.5 < years(row.outlook.early) < 12 < years(row.outlook.late) < 12.5
    assert (row.concern, row.attainment.verdict) == (Concern.ABOVE_AND_FALLING, Verdict.ABOVE)


def test_a_rising_well_below_the_standard_says_when_it_would_exceed():
    row = well(5 * np.exp(0.2 * (YEARS - 14)) * WOBBLE)
    assert (row.outlook.prospect, row.concern) == (Prospect.WOULD_EXCEED, Concern.EXCEEDS_SOON)
    assert years(row.outlook.early) < 14 < years(row.outlook.late)
    assert row.attainment.verdict is Verdict.RISING
    assert np.isnan(row.half_lives).all()


@pytest.mark.parametrize(
    ("values", "detected", "prospect"),
    [
        (50 * WOBBLE, True, Prospect.NOT_REACHED),
        (50 * np.exp(0.1 * YEARS), True, Prospect.NOT_REACHED),
        (5000 * np.exp(-0.01 * YEARS), True, Prospect.NOT_REACHED),
        (np.maximum(900 * np.exp(-YEARS), 7) * WOBBLE, True, Prospect.NOT_REACHED),
        (3 * np.exp(-0.1 * YEARS), True, Prospect.ALREADY_BELOW),
        ([1, 1, 1, 1], False, Prospect.ALREADY_BELOW),
        ([40, 30, 20, 10], [1, 1, 1, 0], Prospect.HIGH_LIMIT),
    ],
    ids=["level", "rising", "centuries", "tailing", "never above", "clean", "high limit"],
)
def test_no_date_is_given_that_the_record_does_not_bear_out(values, detected, prospect):
    outlook = well(values, detected).outlook
    assert outlook.prospect is prospect
    assert np.isnan(outlook[1:]).all()


def test_a_record_that_turned_is_projected_from_its_recent_results():
    time = np.arange(60) / 2
    peaked = well(20 * np.exp(np.minimum(0.2 * time, 4.8 - 0.3 * (time - 24))))
    assert (peaked.whole.trend, peaked.recent.trend) == (Trend.INCREASING, Trend.DECREASING)
    assert years(peaked.outlook.day) == pytest.approx(24 + (4.8 + math.log(4)) / 0.3, abs=0.05)
    rebound = well(1000 * np.exp(np.maximum(-0.2 * time, -4.8 + 0.3 * (time - 24))))
    assert (rebound.whole.trend, rebound.concern) == (Trend.DECREASING, Concern.ABOVE_AND_RISING)


def test_activities_that_drift_about_zero_are_not_projected_as_exponential_growth():
    row = well(0.1 * (YEARS - 5) + 0.2 * np.sin(2.4 * np.arange(20)), standard=8.0)
    assert row.whole.trend is Trend.INCREASING
    assert years(row.outlook.day) == pytest.approx(85, rel=0.2)


@pytest.mark.parametrize(
    ("values", "detected", "options", "verdict"),
    [
        ([90, 40, 2, 3, 2, 1, 3, 2, 1, 2], True, {}, Verdict.ATTAINED),
        ([5] * 8, False, {}, Verdict.ATTAINED),
        ([5] * 8, True, {}, Verdict.ATTAINED),
        ([2, 3, 2, 1, 3, 2, 1], True, {}, Verdict.TOO_FEW),
        ([2, 3, 2, 1, 3, 2, 1], True, {"attainment_results": 4}, Verdict.ATTAINED),
        ([1] * 9, True, {"attainment_from": date(2001, 1, 1)}, Verdict.TOO_FEW),
        ([1, 1, 10, 1, 1, 1, 1, 1], False, {}, Verdict.HIGH_LIMIT),
        ([1, 1, 1, 1, 1, 1, 1, 6], True, {"ucl": Ucl.STUDENT}, Verdict.ABOVE),
        ([4, 6, 5, 4, 6, 5, 4, 4], True, {}, Verdict.UCL_ABOVE),
        (np.linspace(0.1, 0.11, 8), True, {}, Verdict.RISING),
    ],
)
def test_attainment(values, detected, options, verdict):
    assert well(values, detected, **options).attainment.verdict is verdict


def test_skewed_results_whose_mean_is_the_standard_seldom_get_a_limit_below_it():
    samples = np.random.default_rng(2).lognormal(size=(1000, 8))
    limits = np.array([upper_limit(each, each > 0, Ucl.AUTOMATIC, 0.95)[0] for each in samples])
    assert (limits <= math.exp(0.5)).mean() < 0.11


def test_a_falling_limit_makes_no_more_trends_than_luck_unless_half_of_it_is_substituted():
    values, limits = np.random.default_rng(5).lognormal(size=(500, 20)), np.repeat([5, 1], 10)
    results = np.maximum(values, limits), values >= limits, None
    found = site(*results)
    assert found.counts[Trend.DECREASING] / 500 < 0.065
    assert len(found.found) == pytest.approx(found.by_luck, rel=0.25)
    assert sum(row.q <= 0.05 for row in found.rows) <= 1
    halved = site(*results, non_detects=NonDetects.HALF_LIMIT)
    assert halved.counts[Trend.DECREASING] / 500 == pytest.approx(0.77, abs=0.05)


@pytest.mark.parametrize("limit", [0.0, 0.7])
def test_the_slopes_interval_covers_the_truth(limit):
    values = np.exp(-0.3 * (YEARS - 5) + np.random.default_rng(6).normal(0, 0.5, (400, 20)))
    slopes = [row.whole.slope for row in site(np.maximum(values, limit), values > limit, None).rows]
    assert np.mean([at.low < -0.3 < at.high for at in slopes]) == pytest.approx(0.95, abs=0.035)


def test_serial_correlation_is_measured_and_allowed_for():
    noise = np.random.default_rng(7).normal(size=(300, 60))
    for at in range(1, 60):
        noise[:, at] += 0.6 * noise[:, at - 1]
    rows = site(np.exp(noise[:, 10:]), standard=None).rows
    assert np.mean([row.correlation for row in rows]) == pytest.approx(0.6, abs=0.06)
    assert np.mean([row.whole.test.p <= 0.05 for row in rows]) > 0.2
    assert np.mean([row.p_serial <= 0.05 for row in rows]) < 0.1


@pytest.mark.filterwarnings("error")
@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(st.sampled_from([-3, 0, 1e-9, 0.5, 1, 1, 5, 7, 40, 1e12]), st.booleans()),
        min_size=1,
        max_size=14,
    ),
    st.sampled_from([1, 91, 2000]),
    st.sampled_from([None, 5.0]),
    st.fixed_dictionaries(
        {
            "fit": st.sampled_from(Fit),
            "ucl": st.sampled_from(Ucl),
            "seasons": st.sampled_from([Seasons.NONE, Seasons.NONE, Seasons.HALF_YEARS]),
            "non_detects": st.sampled_from(NonDetects),
            "logged": st.booleans(),
            "attainment_results": st.sampled_from([4, 8]),
        }
    ),
)
def test_any_record_gets_a_row_a_plot_and_dates_in_order(results, step, standard, options):
    found = site(*zip(*results), standard, step, **options)
    (row,) = found.rows
    words = [*findings.finding(found), *tables.layer(found).values("reason"), time_plot(row, "")]
    assert not {"nan", "inf"} & set(" ".join(words).replace(".", " ").split())
    if row.outlook and math.isfinite(row.outlook.day):
        assert START <= row.outlook.early <= row.outlook.day
        assert not row.outlook.late < row.outlook.day
        assert not (row.above and row.outlook.early < row.series.days[-1])
