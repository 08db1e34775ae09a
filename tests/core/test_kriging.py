import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pykrige import OrdinaryKriging, UniversalKriging
from scipy.spatial.distance import cdist

from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.fit import KnownParameters, fit
from gwnet.gwnet_plugin.core.kriging.kriging import Kriging, steadied
from gwnet.gwnet_plugin.core.kriging.plume import krige_plume
from gwnet.gwnet_plugin.core.kriging.samples import Samples, Trend
from gwnet.gwnet_plugin.core.kriging.transforms import Transform, TransformScale
from gwnet.gwnet_plugin.core.kriging.variogram import variogram

seeds, shapes, trends = (
    st.integers(0, 10**6),
    st.sampled_from(VariogramShape),
    st.sampled_from(Trend),
)
CORRELATION = {
    VariogramShape.EXPONENTIAL: lambda r: np.exp(-3 * r),
    VariogramShape.GAUSSIAN: lambda r: np.exp(-3 * r**2),
    VariogramShape.SPHERICAL: lambda r: np.where(r < 1, 1 - 1.5 * r + 0.5 * r**3, 0),
}


def field(seed, count, shape=VariogramShape.EXPONENTIAL, reach=300, nugget=0.1, squeeze=(1, 1)):
    """Values of a Gaussian random field of sill 1 at random points in a kilometre square."""
    random = np.random.default_rng(seed)
    points = random.random((count, 2)) * 1000
    covariance = CORRELATION[shape](
        cdist(points * squeeze, points * squeeze) / reach
    ) + nugget * np.eye(count)
    return points, np.linalg.cholesky(covariance) @ random.normal(size=count)


@settings(max_examples=40)
@given(
    seeds,
    shapes,
    trends,
    st.sampled_from([1.0, 3.0]),
    st.floats(0, 180),
    st.sampled_from([1e-9, 1.0, 1e6]),
)
def test_kriging_equals_pykrige_at_any_scale(seed, shape, trend, ratio, azimuth, scale):
    points, values = field(seed, 25)
    targets = np.vstack([field(seed + 1, 20)[0], points[:2]])
    options = {
        "variogram_model": "custom",
        "variogram_parameters": [],
        "variogram_function": lambda _, h: 2.2 - 2 * CORRELATION[shape](h / 400),
        "anisotropy_scaling": ratio,
        "anisotropy_angle": 90 - azimuth,
    }
    if trend is Trend.LINEAR:
        peer = UniversalKriging(*points.T, values, drift_terms=["regional_linear"], **options)
    else:
        peer = OrdinaryKriging(*points.T, values, **options)
    expected = peer.execute("points", *targets.T)
    origin, model = (
        np.array([5e5, 4.4e6]),
        Covariance(shape, 2 * scale**2, 400, 0.2 * scale**2, ratio, azimuth),
    )
    estimates, variances = Kriging(
        Samples.of(points + origin, values * scale, trend=trend), model
    ).predict(targets + origin)
    np.testing.assert_allclose(estimates / scale, expected[0], atol=1e-7)
    np.testing.assert_allclose(variances / scale**2, expected[1], atol=1e-7)


@settings(max_examples=25)
@given(seeds, shapes, trends, st.sampled_from([None, 8]), st.booleans())
def test_leaving_one_out_equals_kriging_without_that_well(seed, shape, trend, neighbours, simple):
    samples = Samples.of(*field(seed, 14), trend=Trend.CONSTANT if simple else trend)
    model, mean = Covariance(shape, 1, 400, 0.1), 0.5 if simple else None
    together = Kriging(samples, model, neighbours, mean).leave_one_out()
    for well in (0, 7):
        others = Samples.of(
            np.delete(samples.points, well, 0), np.delete(samples.values, well), trend=samples.trend
        )
        alone = Kriging(others, model, neighbours, mean).predict(samples.points[[well]])
        np.testing.assert_allclose(np.array(together)[:, well], np.ravel(alone), atol=1e-6)


@given(seeds, trends)
@settings(max_examples=15)
def test_a_neighbourhood_is_kriging_from_the_nearest_wells(seed, trend):
    points, values = field(seed, 60)
    model, target = Covariance(VariogramShape.SPHERICAL, 1, 500, 0.1), np.array([[400.0, 550.0]])
    nearest = cdist(target, points)[0].argsort()[:12]
    expected = Kriging(Samples.of(points[nearest], values[nearest], trend=trend), model).predict(
        target
    )
    np.testing.assert_allclose(
        Kriging(Samples.of(points, values, trend=trend), model, 12).predict(target),
        expected,
        atol=1e-7,
    )


def test_simple_kriging_from_one_well_decays_to_the_mean():
    kriging = Kriging(
        Samples.of(np.zeros((1, 2)), np.array([9.0])),
        Covariance(VariogramShape.EXPONENTIAL, 4, 300),
        mean=1.0,
    )
    estimates, variances = kriging.predict(np.array([[100.0, 0], [1e5, 0]]))
    np.testing.assert_allclose([estimates, variances], [[1 + 8 / np.e, 1], [4 * (1 - np.e**-2), 4]])


def test_meuse_matches_gstat(data):
    table = np.loadtxt(data / "meuse" / "meuse.csv", delimiter=",", skiprows=1, usecols=(0, 1, 5))
    pairs, distances, gamma = np.loadtxt(
        data / "meuse" / "expected_variogram_logzinc.csv", delimiter=",", skiprows=1
    ).T
    lags = variogram(Samples.of(table[:, :2], table[:, 2], TransformScale.LOGARITHM)).overall
    np.testing.assert_allclose(
        [lags.pairs, lags.distances, lags.semivariances], [pairs, distances, gamma], rtol=1e-6
    )
    expected = np.loadtxt(
        data / "meuse" / "expected_block_kriging_zinc.csv", delimiter=",", skiprows=1
    )
    kriging = Kriging(
        Samples.of(table[:, :2], table[:, 2]),
        Covariance(VariogramShape.SPHERICAL, 1.34e5, 800, 2.42e4),
        40,
        block=40 * np.eye(2),
    )
    np.testing.assert_allclose(
        np.transpose(kriging.predict(expected[:, :2])), expected[:, 2:], rtol=1e-5
    )


def test_directions_are_azimuths():
    points = np.array([[0.0, 0], [0, 10], [10, 0]])
    directions = variogram(Samples.of(points, np.array([0.0, 2, 6])), 3, 30.0).directions
    assert {
        azimuth: lags.semivariances.round(9).tolist() for azimuth, lags in directions.items()
    } == {0: [2], 45: [], 90: [18], 135: [8]}


@pytest.mark.parametrize("count", [20, 60, 200])
def test_a_fit_finds_the_range_and_predicts_new_wells_nearly_as_the_true_model_does(count):
    misses, losses, spreads = [], [], []
    for seed in range(12):
        shape, reach = list(VariogramShape)[seed % 3], (200, 500)[seed % 2]
        points, values = field(seed, count + 150, shape, reach)
        samples = Samples.of(points[:count], values[:count])
        model = fit(samples, KnownParameters(shape)).model
        (estimates, variances), (best, _) = (
            Kriging(samples, each).predict(points[count:])
            for each in (model, Covariance(shape, 1, reach, 0.1))
        )
        misses.append(abs(np.log(model.range / reach)))
        losses.append(
            np.mean((estimates - values[count:]) ** 2) / np.mean((best - values[count:]) ** 2)
        )
        spreads.append(np.mean((estimates - values[count:]) ** 2 / variances))
    assert np.median(misses) < np.log(1.5)
    assert np.mean(losses) < 1.15
    assert 0.7 < np.median(spreads) < 1.4


def test_anisotropy_is_recovered():
    model = fit(
        Samples.of(*field(3, 200, reach=600, nugget=0.02, squeeze=(1, 4))),
        KnownParameters(anisotropy=None),
    ).model
    assert abs(model.azimuth - 90) < 12
    assert 2.5 < model.anisotropy < 6


def test_what_is_given_is_held():
    model = fit(Samples.of(*field(0, 40)), KnownParameters(range=123.0, nugget=0.0)).model
    assert (model.range, model.nugget) == (123, 0)


@given(st.lists(st.floats(-1e6, 1e6), min_size=2, max_size=30), st.sampled_from(TransformScale))
def test_transforms_keep_the_order_and_come_back(values, scale):
    values = np.sort(np.round([*values, 5.0], 3))
    transform = Transform.of(values, scale)
    assert (np.diff(transform.forward(values)) >= 0).all()
    expected = np.maximum(values, transform.floor) if scale is TransformScale.LOGARITHM else values
    np.testing.assert_allclose(
        transform.back(transform.forward(values)), expected, rtol=1e-9, atol=1e-9
    )


def test_a_gaussian_model_is_steadied_only_where_the_data_are_rough():
    points = np.vstack([field(0, 60)[0], [[500, 500], [500.01, 500]]])
    model, smooth = Covariance(VariogramShape.GAUSSIAN, 1, 300), np.sin(points[:, 0] / 300)
    assert steadied(model, Samples.of(points, smooth)).nugget == 0
    rough = Samples.of(points, np.random.default_rng(0).random(62))
    estimates, _ = Kriging(rough, steadied(model, rough)).predict(field(1, 500)[0])
    assert -0.7 < estimates.min() < estimates.max() < 1.7


@pytest.mark.parametrize("scale", TransformScale)
def test_a_trend_does_not_balloon_far_from_the_wells(scale):
    points, _ = field(0, 30)
    values = np.exp(points[:, 0] / 150)
    kriging = Kriging(
        Samples.of(points, values, scale, Trend.LINEAR),
        Covariance(VariogramShape.EXPONENTIAL, 1, 300),
    )
    plume = krige_plume(
        kriging, Grid.north_up(-9000, 10_000, 500, (40, 40)), np.ones((40, 40), bool)
    )
    assert plume.maximum <= values.max() * (2 if scale is TransformScale.NONE else 1.000001)
    assert plume.held > 10


def test_the_chance_of_exceedance_is_right_as_often_as_it_says():
    grid, chances, outcomes = Grid.north_up(0, 1000, 100, (10, 10)), [], []
    for seed in range(40):
        points = np.vstack([field(seed, 25)[0], grid.centres(np.arange(100))])
        values = np.exp(
            np.linalg.cholesky(np.exp(-3 * cdist(points, points) / 500))
            @ np.random.default_rng(seed + 99).normal(size=125)
        )
        kriging = Kriging(
            Samples.of(points[:25], values[:25], TransformScale.LOGARITHM),
            Covariance(VariogramShape.EXPONENTIAL, 1, 500),
        )
        chances += (
            krige_plume(kriging, grid, np.ones((10, 10), bool), standard=1.5)
            .exceedance.ravel()
            .tolist()
        )
        outcomes += (values[25:] > 1.5).tolist()
    chances, outcomes = np.array(chances), np.array(outcomes)
    for low in (0, 0.25, 0.5, 0.75):
        some = (chances >= low) & (chances < low + 0.25)
        assert outcomes[some].mean() == pytest.approx(chances[some].mean(), abs=0.05)


@pytest.mark.parametrize("block", [None, np.eye(2)], ids=["points", "blocks"])
@pytest.mark.parametrize(
    ("shape", "nugget"),
    [
        *((shape, 0.1) for shape in VariogramShape),
        (VariogramShape.EXPONENTIAL, 0),
        (VariogramShape.GAUSSIAN, 1e-6),
    ],
)
def test_the_short_cut_on_a_fine_grid_equals_the_long_way(monkeypatch, shape, nugget, block):
    points, values = field(0, 400, shape, nugget=nugget + 1e-8)
    targets = Grid.north_up(450, 550, 0.7, (90, 90)).centres(np.arange(8100))
    targets[77] = points[cdist(targets[[77]], points).argmin()]
    kriging = Kriging(
        Samples.of(points, values, trend=Trend.LINEAR),
        Covariance(shape, 1, 300, nugget, 1.5, 20),
        block=block,
    )
    sizes, towards = [], kriging._towards
    monkeypatch.setattr(
        kriging,
        "_towards",
        lambda at, wells: sizes.append(len(at) * len(wells)) or towards(at, wells),
    )
    fast = np.array(kriging.predict(targets))
    assert sum(sizes) < 8100 * 400 * 0.7 or nugget == 1e-6
    some = np.arange(0, 8100, 77)
    np.testing.assert_allclose(fast[:, some], kriging.predict(targets[some]), atol=1e-6)
