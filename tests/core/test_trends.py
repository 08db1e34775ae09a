"""The test and the slope, against published answers, enumeration and peers."""

import csv
import itertools
import math
import tracemalloc
from datetime import date
from types import SimpleNamespace

import numpy as np
import pymannkendall
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from gwnet.gwnet_plugin.core.progress import Cancelled, Silent
from gwnet.gwnet_plugin.core.trends import (
    YEAR,
    Trend,
    exact,
    mann_kendall,
    pairs,
    slope_of,
    trend_of,
    trends_of,
)
from gwnet.gwnet_plugin.core.trends.batch import Batch
from gwnet.gwnet_plugin.core.trends.kendall import PValue, mann_kendalls
from gwnet.gwnet_plugin.core.trends.line import theil_sen_line
from gwnet.gwnet_plugin.core.trends.options import Band
from gwnet.gwnet_plugin.core.trends.slopes import slopes_of

RESULTS = st.tuples(st.integers(1, 6), st.booleans())


def table(data, name):
    with (data / "ltmo" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def columns(data, name, *fields):
    return [np.array([float(row[field]) for row in table(data, name)]) for field in fields]


def series(values, detected=None, days=None):
    found = np.ones(len(values), dtype=bool) if detected is None else np.array(detected, dtype=bool)
    days = YEAR * np.arange(len(values)) if days is None else np.array(days)
    return SimpleNamespace(days=days, values=np.array(values, dtype=float), detected=found)


def score(days, results):
    """S, pair by pair, from the definition."""

    def above(one, other):
        return one[1] and (one[0] > other[0] or (one[0] == other[0] and not other[1]))

    return sum(
        (int(above(b, a)) - int(above(a, b))) * np.sign(u - t)
        for (t, a), (u, b) in itertools.combinations(zip(days, results), 2)
    )


def test_sulfate_of_the_unified_guidance(data):
    time, values = columns(data, "ug_sulfate", "time", "value")
    found = np.ones(len(time), dtype=bool)
    test = mann_kendall(time, values, found)
    assert test[1:5] == pytest.approx((194, 1428, 5.107322, 3.267574e-7), rel=1e-6)
    slope = slope_of(YEAR * time, values, found, logged=False)
    assert slope == pytest.approx((26.666667, 20.0, 35.71182), rel=1e-6)
    line = theil_sen_line(YEAR * time, values, found, slope, Band.ONE_DATE, 0.95)
    assert line.at(0.0) == pytest.approx(-1909.3333)


def test_the_slope_of_tce_in_the_unified_guidance(data):
    months, values = columns(data, "ug_tce", "month", "value")
    wanted = (-0.0566874, -0.1019199, -0.0390194)
    assert slope_of(YEAR * months, values, values > 0) == pytest.approx(wanted, abs=1e-7)


def test_iron_with_two_limits(data):
    years, values, detected = columns(data, "nada_iron", "year", "value", "detected")
    test = mann_kendall(years, values, detected)
    assert (test.s, test.variance, test.p / 2) == pytest.approx((-13, 34.333333, 3360 / 362880))
    batch = Batch.single(years, values, detected)
    assert mann_kendalls(batch, PValue.NORMAL)[0].p == pytest.approx(0.040563, abs=1e-6)
    assert mann_kendalls(batch.halved())[0].s == -21
    assert slope_of(YEAR * years, values, detected, logged=False).slope == pytest.approx(-2.55)
    assert slope_of(YEAR * years, values, detected).slope == pytest.approx(-0.291713, abs=1e-6)
    tied = mann_kendall([1, 1, 2, 3, 3, 3, 4, 5, 6], values, detected)
    assert (tied.s, tied.variance, tied.exact) == (-12, pytest.approx(32.63492), False)


def test_the_confidence_of_gsis_table(data):
    rows = table(data, "mk_confidence")
    for row in rows:
        tail, _ = exact.tail(tuple(range(int(row["n"]))), int(row["abs_S"]))
        assert 1 - tail == pytest.approx(float(row["cf_exact"]), abs=1e-8)
    assert len(rows) == 23


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(0, 8), RESULTS), min_size=2, max_size=6))
def test_s_its_variance_and_p_are_those_of_all_orders(rows):
    days, results = zip(*rows)
    scores = np.array([score(days, order) for order in itertools.permutations(results)])
    test = mann_kendall(days, *zip(*results))
    assert (test.s, test.variance) == (scores[0], pytest.approx(scores.var()))
    assert test.exact or len(set(days)) < len(days)
    if test.exact:
        assert test.p == pytest.approx(min(2 * np.mean(scores >= abs(test.s)), 1))
        classed = [2 * np.mean(scores >= each) for each in np.unique(scores)]
        assert test.luck == pytest.approx(max((at for at in classed if at < 0.2001), default=0))


def test_the_seasonal_test_is_that_of_all_orders_within_seasons():
    winter, summer = (
        [(3, True), (5, False), (5, True), (6, True)],
        [(9, True), (9, True), (12, True)],
    )
    years = [2001, 2002, 2003, 2004]
    scores = np.array(
        [
            score(years, one) + score(years, other)
            for one in itertools.permutations(winter)
            for other in itertools.permutations(summer)
        ]
    )
    rows = [
        (date(y, m, 9).toordinal(), *at)
        for m, own in ((1, winter), (8, summer))
        for y, at in zip(years, own)
    ]
    (test,) = mann_kendalls(Batch.single(*zip(*rows)).by_season(2))
    assert (test.s, test.variance) == (scores[0], pytest.approx(scores.var()))
    assert test.p == pytest.approx(2 * np.mean(scores >= test.s))


def test_few_equal_detections_in_a_long_record_have_mann_and_whitneys_p():
    for seed in range(3):
        detected = np.random.default_rng(seed).permutation(300) < 15
        days = np.arange(300)
        wanted = stats.mannwhitneyu(days[detected], days[~detected], method="asymptotic")
        test = mann_kendall(days, np.ones(300), detected)
        assert test.exact
        assert (test.s, test.p) == (2 * wanted[0] - 15 * 285, pytest.approx(wanted[1], abs=0.01))
    last = mann_kendall(days, np.ones(300), days >= 285)
    assert last.p == pytest.approx(2 / math.comb(300, 15))


def test_many_series_at_once_agree_with_pymannkendall():
    rng = np.random.default_rng(1)
    many = [series(rng.integers(-5, 25, size)) for size in (4, 90, 7, 33, 34, 260, 12, 65)]
    batch = Batch.of(many)
    tests = mann_kendalls(batch, PValue.NORMAL)
    slopes = slopes_of(batch, [each.variance for each in tests])
    for own, test, slope in zip(many, tests, slopes):
        peer = pymannkendall.original_test(own.values)
        found = test.s, test.variance, test.z, test.p, slope.slope
        assert found == pytest.approx((peer.s, peer.var_s, peer.z, peer.p, peer.slope))


@settings(max_examples=30)
@given(st.lists(st.lists(RESULTS, max_size=60), max_size=12))
def test_a_series_is_classed_alone_as_it_is_among_others(records):
    many = [series([at[0] for at in own], [at[1] for at in own]) for own in records]
    assert trends_of(many) == list(map(trend_of, many))
    wanted = [score(range(len(own)), own) for own in records]
    assert [each.s for each in mann_kendalls(Batch.of(many))] == wanted


@pytest.mark.parametrize(
    ("values", "detected", "trend"),
    [
        ([1, 2, 3], None, Trend.TOO_FEW),
        ([5, 5, 1, 1], [0] * 4, Trend.ALL_NON_DETECT),
        ([1, 2, 3, 4], None, Trend.INCREASING),
        ([4, 3, 2, 1], None, Trend.DECREASING),
        ([4, 4, 4, 4], None, Trend.STABLE),
        ([0, 0, 0, 0], None, Trend.STABLE),
        ([2, 1, 4, 3], None, Trend.NO_TREND),
        ([2, 90, 1, 3], None, Trend.NO_TREND),
        ([-1, -4, 2, -3], None, Trend.NO_TREND),
        # One detection comes last with a probability of exactly 1/10, or 1/20.
        ([1] * 10, [0] * 9 + [1], Trend.PROBABLY_INCREASING),
        ([1] * 20, [1] + [0] * 19, Trend.PROBABLY_DECREASING),
    ],
)
def test_the_classes(values, detected, trend):
    assert trend_of(series(values, detected)) is trend


@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(1, 50), st.booleans()), min_size=4, max_size=12))
def test_the_slope_is_where_s_of_the_residuals_changes_sign_in_any_unit(results):
    own = series(*zip(*results))
    years, slope = own.days / YEAR, slope_of(own.days, own.values, own.detected)

    def s_at(b):
        return score(years, list(zip(np.log(own.values) - b * years, own.detected)))

    if math.isnan(slope.slope):
        assert s_at(-99) <= 0 or s_at(99) >= 0
    else:
        assert s_at(slope.slope - 1e-7) >= 0 >= s_at(slope.slope + 1e-7)
        assert not (slope.low > slope.slope or slope.high < slope.slope)
    in_grams = slope_of(own.days + 730_000, own.values * 1e-6, own.detected)
    assert in_grams == pytest.approx(slope, abs=1e-8, nan_ok=True)


def test_activities_of_zero_or_less_keep_their_order_and_do_not_end_the_slope():
    own = series([800, 400, 200, 100, 50, 0, -30, -60])
    assert mann_kendall(own.days, own.values, own.detected).s == -28
    assert slope_of(own.days, own.values, own.detected).slope == pytest.approx(-math.log(2))
    assert math.isnan(slope_of(own.days, -np.abs(own.values), own.detected).slope)


@pytest.mark.parametrize("kind", ["plain", "non-detects", "ties"])
def test_a_long_series_has_the_slopes_that_holding_them_all_would_give(kind, monkeypatch):
    rng = np.random.default_rng(3)
    days, values = np.arange(400) * 9.0, np.exp(rng.normal(size=400) - np.arange(400) / 300)
    values = np.ceil(values) if kind == "ties" else values
    detected = values > (0.4 if kind == "non-detects" else 0)
    wanted = slope_of(days, np.where(detected, values, 0.4), detected)
    monkeypatch.setattr(pairs, "HELD_RESULTS", 50)
    monkeypatch.setattr(pairs, "_BLOCK", 5000)
    assert slope_of(days, np.where(detected, values, 0.4), detected) == wanted


def test_thousands_of_results_take_little_memory_and_can_be_cancelled():
    days, found = np.arange(4000.0), np.ones(4000, dtype=bool)
    values = np.exp(-0.2 * days / YEAR + np.random.default_rng(0).normal(size=4000))
    tracemalloc.start()
    slope = slope_of(days, values, found)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert slope.low < -0.2 < slope.high < slope.low + 0.03
    assert peak < 50e6  # The slopes alone would take 64 MB.

    class Impatient(Silent):
        calls = 0

        def advance(self, fraction):
            self.calls += 1
            if self.calls > 5:
                raise Cancelled

    with pytest.raises(Cancelled):
        slopes_of(Batch.single(days, values, found), [1.0], progress=Impatient())
