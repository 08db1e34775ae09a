import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plumes
import truth
from gwnet.gwnet_plugin.core.covering.solver import Effort
from gwnet.gwnet_plugin.core.detection import ArrivalTimes, design_network
from gwnet.gwnet_plugin.core.ensembles.ensemble import Ensemble, Layout
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.spacetime import state as states
from gwnet.gwnet_plugin.core.spacetime.design import DesignMode, DesignOptions, design
from gwnet.gwnet_plugin.core.spacetime.sites import SamplingSites
from gwnet.gwnet_plugin.core.spacetime.state import EnsembleState, MeasurementNoise, held_out
from gwnet.gwnet_plugin.core.spacetime.update import update

SEEDS = st.integers(0, 10**6)
NONE = np.zeros(0, dtype=int)


def ensemble(values):
    layout = Layout(Grid.north_up(0, 0, 1, values.shape[2:]), np.arange(1.0, values.shape[1] + 1))
    return Ensemble(layout, len(values), lambda: iter(np.array_split(values, 3)))


def smooth(seed, count=60, size=1.0):
    """Three times of 4 × 5 cells, with modes of very different sizes."""
    random = np.random.default_rng(seed)
    modes = (
        random.normal(size=(45, 60)) * 0.8 ** np.arange(45)[:, None] * random.lognormal(0, 1, 60)
    )
    return size * (50 + random.normal(size=(count, 45)) @ modes).reshape(count, 3, 4, 5)


def everywhere(state, costs=0.0):
    cells = np.arange(state.layout.grid.size)
    return SamplingSites.joined(SamplingSites.new(state.layout.grid.centres(cells), cells, costs))


def designed(state, noise, options, past=NONE, weights=1.0, sites=None):
    moments = np.arange(len(state.layout.times))
    return design(
        state,
        weights * np.ones(len(state.known)),
        sites or everywhere(state),
        moments,
        past,
        noise,
        options,
    )


@settings(max_examples=60)
@given(
    SEEDS,
    st.sampled_from([1e-30, 1e-6, 1, 1e12]),
    st.sampled_from([0, 0.3]),
    st.sampled_from([0, 0.01]),
    st.booleans(),
)
def test_the_picks_are_those_of_the_dense_filter_at_any_scale(seed, size, error, relative, chunked):
    values, random = smooth(seed, size=size), np.random.default_rng(seed)
    weights, past, flat = (
        random.random(60) * (random.random(60) > 0.3),
        random.permutation(60)[: seed % 4],
        values.reshape(60, -1),
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(states, "_MOST_VALUES_CENTRED", 0 if chunked else 1e9)
        result = designed(
            EnsembleState.read(ensemble(values)),
            MeasurementNoise(error * size, relative),
            DesignOptions(samples=28),
            past,
            weights,
        )
    errors = (error * size) ** 2 + relative**2 * (flat.mean(axis=0) ** 2 + flat.var(axis=0, ddof=1))
    picks, covariance = truth.dense_filter(flat, 28, errors, weights, past)
    assert result.points.tolist() == picks
    assert result.totals[-1] == pytest.approx(weights @ covariance.diagonal(), rel=1e-5, abs=0)
    np.testing.assert_allclose(
        result.kalman.variances(len(past) + 28) / size**2,
        covariance.diagonal() / size**2,
        atol=1e-8,
    )


def test_perfect_samples_stop_when_the_ensemble_is_used_up():
    result = designed(
        EnsembleState.read(ensemble(smooth(0, count=9))),
        MeasurementNoise(),
        DesignOptions(samples=30),
    )
    assert len(result.points) == 8
    assert result.totals[-1] < 1e-12 * result.prior


def test_the_held_out_error_is_that_of_estimating_each_spare_plume():
    values = smooth(1, 200)
    state, aside = EnsembleState.read(ensemble(values), 25, seed=3), held_out(200, 25, 3)
    result, (used, spare) = (
        designed(state, MeasurementNoise(), DesignOptions(samples=7)),
        (values[each].reshape(-1, 60) for each in (~aside, aside)),
    )
    covariance, points = np.cov(used, rowvar=False), result.points
    gain = np.linalg.solve(covariance[np.ix_(points, points)], covariance[points])
    estimates = used.mean(axis=0) + (spare - used.mean(axis=0))[:, points] @ gain
    assert points.tolist() == truth.dense_filter(used, 7, 0.0)[0]
    np.testing.assert_allclose(
        result.holdout_errors.achieved[-1], ((estimates - spare) ** 2).sum(axis=1)
    )
    assert len(result.regular.points) == 7


def test_with_many_realizations_the_error_achieved_is_the_one_predicted():
    result = designed(
        EnsembleState.read(ensemble(smooth(2, 5000)), 50),
        MeasurementNoise(1.5),
        DesignOptions(samples=10),
    )
    np.testing.assert_allclose(
        result.holdout_errors.achieved.mean(axis=1), result.totals, rtol=0.08
    )
    assert result.holdout_errors.regular.mean() == pytest.approx(
        result.regular.totals[-1], rel=0.08
    )


def test_costs_favour_a_well_that_is_there_and_keep_to_the_budget():
    state = EnsembleState.read(ensemble(smooth(3)))
    free = designed(state, MeasurementNoise(0.1), DesignOptions(samples=9))
    dear = designed(
        state,
        MeasurementNoise(0.1),
        DesignOptions(budget=3500, sample_cost=50),
        sites=everywhere(state, 1000.0),
    )
    assert len(dear.points) == 9
    assert len(dear.firsts) == 3 < len(free.firsts)
    assert dear.costs.sum() == 3450


def test_a_share_stops_at_the_first_sample_that_reaches_it():
    result = designed(
        EnsembleState.read(ensemble(smooth(4))), MeasurementNoise(0.1), DesignOptions(share=4)
    )
    assert result.totals[-1] <= 0.04 * result.prior < result.totals[-2]


@pytest.mark.parametrize("mode", [DesignMode.THIN, DesignMode.REPLACE])
def test_the_field_tests_match_the_past_with_no_sample_to_spare(mode):
    values, past = smooth(5), np.random.default_rng(0).permutation(60)[:30]
    result = designed(
        EnsembleState.read(ensemble(values)),
        MeasurementNoise(1.0),
        DesignOptions(mode, tolerance=10),
        past,
    )

    def total(points):
        return truth.dense_filter(values.reshape(60, -1), 0, 1.0, taken=points)[1].trace()

    assert (
        total(result.points)
        <= 1.1 * total(past)
        < min(total(np.delete(result.points, at)) for at in range(len(result.points)))
    )
    assert len(result.points) < 24
    assert (set(result.points) <= set(past)) == (mode is DesignMode.THIN)


@settings(max_examples=20)
@given(SEEDS, st.sampled_from([1e-9, 1e6]), st.sampled_from([0, 0.2]))
def test_an_update_is_the_textbook_one_and_so_is_its_ensemble(seed, size, error):
    values, points = smooth(seed, 81, size), np.random.default_rng(seed).permutation(60)[:6]
    flat, measured = values[1:].reshape(80, -1), values[0].ravel()[points]
    result = update(
        EnsembleState.read(ensemble(values[1:])),
        points,
        measured,
        np.ones(6, dtype=bool),
        MeasurementNoise(error * size),
    )
    covariance = np.cov(flat, rowvar=False)
    among = covariance[np.ix_(points, points)] + (error * size) ** 2 * np.eye(6)
    gain, departures = (
        np.linalg.solve(among, covariance[points]),
        measured - flat.mean(axis=0)[points],
    )
    mean, after = flat.mean(axis=0) + departures @ gain, covariance - covariance[:, points] @ gain
    np.testing.assert_allclose(result.estimate, mean.clip(0), atol=1e-5 * size)
    np.testing.assert_allclose(result.deviation**2, after.diagonal(), 1e-5, 1e-5 * size**2)
    others = np.linalg.solve(among[1:, 1:], among[0, 1:])
    assert result.conflict[0] == pytest.approx(
        (departures[0] - others @ departures[1:]) / (among[0, 0] - others @ among[0, 1:]) ** 0.5,
        abs=1e-4,
    )
    members = np.concatenate(list(result.realizations())).reshape(80, -1).astype(float)
    np.testing.assert_allclose(members.mean(axis=0), mean, atol=1e-4 * size)
    np.testing.assert_allclose(np.cov(members, rowvar=False), after, atol=1e-3 * size**2)


def test_a_wild_result_is_named_and_a_high_limit_changes_nothing():
    values = smooth(6)
    values[:, :, 0, 0] *= 1e-9
    state = EnsembleState.read(ensemble(values))
    wild = update(state, np.array([0]), np.array([500.0]), np.array([True]), MeasurementNoise())
    assert wild.unexplained.all()
    assert np.abs(wild.estimate - state.mean).max() < 1e-3
    high, low = (
        update(state, np.array([7]), np.array([limit]), np.array([False]), MeasurementNoise())
        for limit in (500.0, state.mean[7] - 0.1)
    )
    np.testing.assert_array_equal(high.estimate, state.mean.clip(0))
    assert low.estimate[7] < state.mean[7]


@settings(max_examples=25)
@given(SEEDS)
def test_detection_equals_enumeration(seed):
    random = np.random.default_rng(seed)
    values = np.maximum.accumulate(random.random((40, 4, 3, 5)) ** 12, axis=1)
    beyond = np.arange(15).reshape(3, 5) % 5 == 4
    cells = np.flatnonzero(~beyond)
    sites, aside = SamplingSites.new(np.zeros((11, 2)), cells[1:]), held_out(40, 20, 0)
    result = design_network(
        ArrivalTimes.read(ensemble(values), 0.3, 0.6), beyond, sites, cells[:1], 3, 20, Effort()
    )

    def caught(wells):
        seen = (values.reshape(40, 4, 15)[:, :, [0, *wells]] > 0.3).any(axis=2)
        return (seen & ~(values[:, :, beyond] > 0.6).any(axis=2)).any(axis=1)

    best = max(caught(each)[~aside].sum() for each in itertools.combinations(cells[1:], 3))
    ours = caught(sites.cells[result.wells])
    assert ours[~aside].sum() == best == result.bound
    assert len(set(result.wells)) == 3
    assert result.detection_rate(result.wells, result.judged).probability == ours[aside].mean()


@pytest.mark.slow
def test_the_papers_example():
    found = plumes.papers_design(plumes.papers_state(800), MeasurementNoise())
    (near, far), (strong, faint) = found["distance"], found["strength"]
    assert near <= 200 < far
    assert found["offset"][0] <= 100
    assert faint < strong / 2
    assert found["predicted"] < found["achieved"] < 0.03 < found["regular"]
