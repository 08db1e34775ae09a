import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pykrige import OrdinaryKriging

from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.fit import KnownParameters
from gwnet.gwnet_plugin.core.kriging.samples import Trend
from gwnet.gwnet_plugin.core.kriging.settings import KrigingSettings
from gwnet.gwnet_plugin.core.kriging.transforms import TransformScale
from gwnet.gwnet_plugin.core.reduction import ranking, reduce
from gwnet.gwnet_plugin.core.reduction.roles import WellRole
from gwnet.gwnet_plugin.core.reduction.stop import StopReason
from gwnet.gwnet_plugin.core.reduction.subset_kriging import SubsetKriging

GRID = Grid.north_up(0, 100, 5, (20, 40))
DOMAIN = np.ones(GRID.shape, dtype=bool)
MODEL = Covariance(VariogramShape.EXPONENTIAL, 2.0, 120, 0.05)


def plume(points):
    return 0.5 + 100 * np.exp(-(((points - [70, 50]) / [45, 20]) ** 2).sum(axis=1))


def network(points, values, required=(), standard=5.0, scale=TransformScale.LOGARITHM, **more):
    known = KnownParameters(MODEL.shape, MODEL.sill, MODEL.range, MODEL.nugget)
    trend, highest = more.pop("trend", Trend.CONSTANT), more.pop("highest", False)
    settings = KrigingSettings(known, scale, trend, None, highest)
    subsets = SubsetKriging(points, values, None, settings, GRID, DOMAIN, standard, **more)
    return subsets, np.isin(np.arange(len(values)), required)


def reduce_network(wells, tolerance=None, retire=None):
    return reduce.reduce_network(*wells, np.zeros((0, 2)), tolerance, retire)


def scattered(seed, count=25):
    random = np.random.default_rng(seed)
    points = random.random((count, 2)) * [200, 100]
    return points, plume(points) * random.lognormal(0, 0.2, count)


def by_pykrige(points, values, targets):
    model = {"psill": MODEL.sill, "range": MODEL.range, "nugget": MODEL.nugget}
    logs, variances = OrdinaryKriging(*points.T, np.log(values), "exponential", model).execute(
        "points", *targets.T
    )
    return np.clip(np.exp(logs.data), values.min(), values.max()), variances.data


def test_each_steps_losses_equal_pykriges_and_the_first_well_harms_least():
    points, values = scattered(1)
    result, cells = (
        reduce_network(
            network(points, values),
        ),
        GRID.centres(np.arange(800)),
    )
    full, variance = by_pykrige(points, values, cells)

    def losses(gone):
        kept = np.setdiff1d(np.arange(25), gone)
        after, risen = by_pykrige(points[kept], values[kept], cells)
        missed = np.log(by_pykrige(points[kept], values[kept], points[gone])[0] / values[gone])
        return [
            100 * (risen.mean() / variance.mean() - 1),
            100 * (after.sum() / full.sum() - 1),
            100 * np.abs(after - full).sum() / full.sum(),
            100 * ((after > 5).sum() / (full > 5).sum() - 1),
            100 * ((after > 5) != (full > 5)).sum() / (full > 5).sum(),
            np.sqrt(np.mean(missed**2)),
        ]

    for steps in range(1, 23):
        ours = [*(each[steps] for each in vars(result.percentages).values()), result.error(steps)]
        np.testing.assert_allclose(ours, losses(result.order[:steps]), rtol=1e-4, atol=1e-4)
    open_wells = np.flatnonzero(result.roles[0] == WellRole.NONE)
    assert result.order[0] == min(open_wells, key=lambda well: sum(losses([well])[:5:2]))


@settings(max_examples=25)
@given(
    st.integers(0, 10**6),
    st.sampled_from(TransformScale),
    st.sampled_from([0, 1, 2]),
    st.booleans(),
)
def test_the_steps_agree_with_a_fresh_map_and_spare_required_wells(seed, scale, kind, highest):
    points, values = scattered(seed, 16)
    points[1:3], points[5] = points[0], points[4]
    options = [{}, {"trend": Trend.LINEAR}, {"background": 1.2}][kind]
    wells = network(points, values, [2, 9], scale=scale, highest=highest, **options)
    result = reduce_network(wells, retire=seed % 12)
    assert result.count == seed % 12
    assert not {2, 9} & set(result.order)
    assert len(set(result.order)) == len(result.order) >= 12
    for fresh, steps in ((result.before, 0), (result.after, result.count)):
        assert result.losses.mass[steps] == pytest.approx(fresh.estimate.clip(0).mean(), rel=1e-4)
        assert result.losses.variance[steps] == pytest.approx(fresh.variance.mean(), rel=1e-4)
        assert result.losses.area[steps] * 20_000 == pytest.approx(fresh.area_above)


@pytest.mark.parametrize("tolerance", [0, 2, 10, 25])
def test_the_tolerance_is_kept_and_the_next_well_would_break_it(tolerance):
    result = reduce_network(network(*scattered(2, 60)), tolerance)
    worst = result.percentages.gross.max(axis=0)
    assert result.stop is StopReason.TOLERANCE
    assert worst[: result.count + 1].max() <= tolerance < worst[result.count + 1]


@pytest.mark.parametrize("standard", [5.0, None])
@pytest.mark.parametrize("scale", TransformScale)
def test_lone_wells_at_the_peak_and_the_edge_outlast_a_cluster(scale, standard):
    cluster = np.random.default_rng(0).normal([45, 50], 6, (14, 2))
    clean = np.array([[5.0, 5], [5, 95], [100, 3], [100, 97], [195, 5], [195, 95]])
    lone = np.array([[72.0, 50], [125, 50], [165, 50]])
    points = np.vstack([lone, clean, cluster])
    result = reduce_network(network(points, plume(points), (), standard, scale), retire=11)
    assert result.order[:11].min() >= 9
    assert result.roles[0, 0] == WellRole.PEAK


def test_no_tolerance_retires_a_peak_or_an_edge_but_a_count_does_and_says_so():
    points, values = scattered(3, 30)
    loose = reduce_network(network(points, values), tolerance=1e6)
    assert loose.stop is StopReason.PEAK_OR_EDGE
    assert values.argmax() not in loose.order[: loose.count]
    assert not len(loose.overridden)
    forced = reduce_network(network(points, values), retire=loose.count + 1)
    assert forced.overridden.tolist() == [forced.order[loose.count]]


def test_a_twin_goes_first_and_changes_nothing():
    points, values = scattered(4)
    points, values = np.vstack([points, points[7]]), np.append(values, values[7])
    result = reduce_network(network(points, values, [7]), tolerance=0)
    assert result.order[: result.count].tolist() == [25]
    np.testing.assert_array_equal(result.after.estimate, result.before.estimate)


def test_the_choice_beats_chance_also_when_few_wells_are_weighed_a_step(monkeypatch):
    wells = network(*scattered(5, 80))
    thorough = reduce_network(wells, retire=30)
    monkeypatch.setattr(ranking, "_ENTRIES_WEIGHED", 0)
    lazy = reduce_network(wells, retire=30)
    harms = [each.percentages.gross[:, 30].sum() for each in (thorough, lazy)]
    assert harms[1] < 1.15 * harms[0] < thorough.at_random.sum(axis=0).min()
    full = wells[0].of(np.ones(80, dtype=bool))[1]
    np.testing.assert_array_equal(full.estimate, lazy.before.estimate)


@pytest.mark.parametrize("standard", [None, 1000.0])
def test_a_small_second_source_among_clean_wells_is_a_peak(standard):
    points, values = scattered(6, 30)
    angles = np.arange(6) * np.pi / 3
    ring = np.array([180, 20]) + 4 * np.column_stack([np.cos(angles), np.sin(angles)])
    wells = network(
        np.vstack([[180, 20], ring, points]), np.r_[80, [0.5] * 6, values**1.8], (), standard
    )
    result = reduce_network(wells, tolerance=20)
    assert result.count > 3
    assert result.roles[0, 0] == WellRole.PEAK
    assert 0 not in result.order[: result.count]


@settings(max_examples=8)
@given(st.integers(0, 10**6))
def test_no_tolerance_leaves_a_retired_well_on_the_wrong_side(seed):
    points, values = scattered(seed, 70)
    result = reduce_network(network(points, values), tolerance=100)
    gone = result.order[: result.count]
    kept = np.setdiff1d(np.arange(70), gone)
    assert len(gone) > 10
    assert (
        (by_pykrige(points[kept], values[kept], points[gone])[0] > 5) == (values[gone] > 5)
    ).all()
