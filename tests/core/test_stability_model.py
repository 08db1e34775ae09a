"""The model of a plume over space and time, against known histories and direct algebra."""

from dataclasses import replace

import known_histories as known
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import approx_fprime
from scipy.stats import multivariate_normal, truncnorm

from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.stability.covariance import Settings, SpaceTimeCovariance, prior
from gwnet.gwnet_plugin.core.stability.eras import RecordModel
from gwnet.gwnet_plugin.core.stability.fit import Conditioning
from gwnet.gwnet_plugin.core.stability.history import StabilityOptions, follow_plume
from gwnet.gwnet_plugin.core.stability.left_out import leave_each_well_out
from gwnet.gwnet_plugin.core.stability.model import PlumeModel
from gwnet.gwnet_plugin.core.stability.records import plume_records
from gwnet.gwnet_plugin.core.stability.results import Evidence, LogResults, logarithms
from gwnet.gwnet_plugin.core.stability.verdict import Behaviour, Change, Verdict

GRID = Grid.north_up(0, known.HEIGHT, 20, (36, 60))
WHOLE = np.ones(GRID.shape, dtype=bool)


def plume_of(found):
    return plume_records(known.site_record(found))[0][0]


def followed(found, **options):
    return follow_plume(plume_of(found), GRID, WHOLE, StabilityOptions(**options), thorough=False)


def only(found, kept):
    return {key: at if key in ("points", "round_days") else at[kept] for key, at in found.items()}


def small_results(seed=0, detected=True):
    results = plume_of(known.record(known.history("growing", seed), 9, 6, seed)).results
    return replace(results, detected=results.detected | detected)


def dense_covariance(covariance, results):
    space = covariance.among_wells(results.points)
    time = covariance.in_time(results.years, results.years)
    wells, rounds = np.ix_(results.wells, results.wells), np.ix_(results.rounds, results.rounds)
    noise = np.exp(2 * covariance.settings.noise_sd) * np.eye(len(results.wells))
    return sum(first[wells] * second[rounds] for first, second in zip(space, time)) + noise


@pytest.mark.parametrize("kind", known.KINDS)
def test_the_verdict_and_the_intervals_hold_the_truth(kind):
    held = []
    for seed in (50, 51, 52):
        plume = known.history(kind, seed)
        history = followed(found := known.record(plume, 25, 12, seed))
        assert history.verdict.behaviour is Behaviour[kind.upper()]
        for place in (0, -1):
            mass, area, centre = plume.figures(found["round_days"][place])
            for figure, true in ((history.moments.mass, mass), (history.moments.area, area)):
                low, high = figure.interval[:, place]
                held.append(low <= true <= high < 8 * low)
            assert np.hypot(*(history.centres[place] - centre)) < 100
    assert np.mean(held) > 0.8


def test_the_figures_do_not_jump_when_wells_come_and_go():
    found = known.record(known.history("stable", 3), 24, 12, 3, changing=False, noise=0.15)
    hottest = np.argsort(-np.bincount(found["wells"], found["values"]))
    dropped = np.isin(found["wells"], hottest[:3]) & (found["rounds"] >= 6)
    late = np.isin(found["wells"], hottest[6::2]) & (found["rounds"] < 4)
    history = followed(only(found, ~dropped & ~late))
    assert history.verdict.behaviour is Behaviour.STABLE
    for figure in (history.moments.mass, history.moments.area):
        assert figure.best.max() < 1.15 * figure.best.min()


def test_falling_limits_are_no_decline():
    found = known.record(known.history("stable", 1), 24, 12, 1, changing=False)
    limits = np.where(found["rounds"] < 6, 20.0, 1.0)
    found["detected"] &= found["values"] >= limits
    found["values"] = np.where(found["detected"], found["values"], limits)
    assert followed(found).verdict.behaviour is Behaviour.STABLE


def test_a_plume_that_grew_for_decades_and_then_fell_is_judged_by_its_late_years():
    found = known.record(known.history("stable", 2), 22, 40, 2, changing=False)
    years = found["rounds"].astype(float)
    found["days"] = known.FIRST_DAY - 15_000 + (365.25 * years).astype(int)
    factors = np.exp(-np.where(years < 25, 0.1, -0.12) * (25 - years))
    found["values"] = np.where(found["detected"], 20 * found["values"] * factors, 1.0)
    history = followed(found)
    assert len(history.surface.parts) == 2 and history.verdict.behaviour is Behaviour.SHRINKING
    assert history.verdict.mass.best == pytest.approx(-1.2, abs=0.2)
    assert np.abs(np.diff(np.log(history.moments.mass.best))).max() < 0.3


def test_the_likelihood_and_its_slopes_are_those_of_a_normal_distribution():
    results = small_results()
    state = Conditioning(results, results.points, Evidence.of(results, 1000))

    def misfit(values):
        own = Settings(*values)
        matrix = dense_covariance(SpaceTimeCovariance(own), results)
        density = multivariate_normal(np.full(len(matrix), state.mean(own)), matrix)
        return -density.logpdf(results.levels) - len(matrix) / 2 * np.log(2 * np.pi)

    values = prior(results)[0] + 0.2
    found, slopes = state.misfit(Settings(*values))
    assert found == pytest.approx(misfit(values))
    assert slopes == pytest.approx(approx_fprime(values, misfit, 1e-6), rel=1e-3, abs=1e-2)


def test_one_non_detect_pulls_the_process_as_a_truncated_normal_does():
    results = small_results()
    results.detected[row := int(results.levels.argmax())] = False
    results.levels[row] -= 0.5
    own = Settings(*prior(results)[0])
    state = Conditioning(results, results.points, Evidence.of(results, 1000))
    state.settle_limits(own, 20)
    precision = np.linalg.inv(dense_covariance(SpaceTimeCovariance(own), results))
    excess, spread = results.levels - state.mean(own), precision[row, row] ** -0.5
    centre = excess[row] - (precision @ excess)[row] * spread**2
    excess[row] = truncnorm.mean(-np.inf, (excess[row] - centre) / spread, centre, spread)
    assert state.solve(own)[1] == pytest.approx(precision @ excess, abs=1e-4)


def test_draws_and_wells_left_out_agree_with_direct_kriging():
    results = small_results(1)
    model = PlumeModel(results)
    covariance, place = model.surface.covariance, results.points[:1] + 40
    matrix, excess = dense_covariance(covariance, results), results.levels - model.surface.mean

    def between(point):
        space = covariance.in_space(point, results.points)
        time = covariance.in_time(results.years[-1:], results.years)
        return sum(a[0, results.wells] * b[0, results.rounds] for a, b in zip(space, time))

    link = between(place)
    variance = sum(covariance.in_space(place, place)).item() - link @ np.linalg.solve(matrix, link)
    draws = model.departures(place, results.years[-1:], 4000, np.random.default_rng(0))
    assert draws.var() == pytest.approx(variance, rel=0.1)

    well = int(np.argsort(results.well_levels)[-3])
    others, link = results.wells != well, between(results.points[[well]])
    kriged = link[others] @ np.linalg.solve(matrix[np.ix_(others, others)], excess[others])
    assert model.without(well)[-1] == pytest.approx(model.surface.mean + kriged, abs=1e-4)


def test_a_well_that_is_left_out_has_no_say_in_its_prediction():
    results = small_results(2, detected=False)
    own = results.wells == results.well_levels.argmax()
    changed = replace(results, levels=results.levels + 3 * own)
    first, second = (leave_each_well_out(RecordModel(at, 10), True) for at in (results, changed))
    assert np.array_equal(first.predicted[own], second.predicted[own])
    assert second.rmse > first.rmse


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.sampled_from([1e-6, 1.0, 1e7]), st.floats(0.05, 1))
def test_any_record_is_mapped_below_its_highest_result_in_any_unit(seed, scale, share):
    rng = np.random.default_rng(seed)
    wells, rounds = np.divmod(np.arange(35), 5)
    values, detected = (
        np.exp(rng.normal(0, 3, 7)[wells] + rng.normal(size=35)),
        rng.random(35) < share,
    )
    points, places, detected[0] = rng.uniform(0, 100, (7, 2)), rng.uniform(-50, 150, (200, 2)), True

    def mapped(factor):
        logs = logarithms(factor * values, detected)
        results = LogResults(points * factor**0.2, np.arange(5.0), wells, rounds, *logs, factor)
        return PlumeModel(results).surface.levels(places * factor**0.2) - np.log(factor), results

    levels, results = mapped(1.0)
    assert levels.max() <= max(np.log(values[detected].max()), results.floor) + 1e-5
    assert mapped(scale)[0] == pytest.approx(levels, abs=0.05)


def test_counts_that_scatter_about_zero_are_non_detects():
    values = np.array([-90.0, -40, -110, 0, 60, 150, 5000])
    levels, detected = logarithms(values, np.ones(7, dtype=bool))
    assert detected.tolist() == [False] * 6 + [True]
    assert np.exp(levels) == pytest.approx([270] * 6 + [5000])


@pytest.mark.parametrize(
    ("area", "mass", "expected"),
    [(0.2, -1, "GROWING"), (0.1, -1, "STABLE"), (0, -1, "SHRINKING"), (0.1, 1, "GROWING")],
)
def test_a_plume_whose_edge_creeps_outward_is_not_shrinking(area, mass, expected):
    area, mass = (Change(at, np.full(5, at), 0.15) for at in (area, mass))
    assert Verdict(0, area, mass, area, area).behaviour.name == expected
