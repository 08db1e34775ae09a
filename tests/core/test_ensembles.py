from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plumes
import truth
from gwnet.gwnet_plugin.core.ensembles import workers
from gwnet.gwnet_plugin.core.ensembles.ensemble import EnsembleStatistics, Layout
from gwnet.gwnet_plugin.core.ensembles.monte_carlo import MonteCarlo, SourceNoise
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.fields import RandomField
from gwnet.gwnet_plugin.core.transport.model import Model, Pump, Solute, Source
from gwnet.gwnet_plugin.core.transport.solver import simulate

GRID = Grid.north_up(0, 300, 10, (30, 40))


def draws(field, count):
    generator = np.random.default_rng(0)
    return np.array([field.draw(generator) for _ in range(count)])


@pytest.mark.parametrize("reach", [120, 900])
@pytest.mark.parametrize("shape", VariogramShape)
def test_fields_reproduce_their_variogram_in_every_direction(shape, reach):
    model = Covariance(shape, 2.0, reach, 0.1, anisotropy=2.5, azimuth=30)
    fields = draws(RandomField(GRID, model), 400)
    assert fields.var() == pytest.approx(2.1, rel=0.12)
    for down, along in [(0, 1), (1, 0), (3, 3), (3, -3), (0, 9), (20, -12), (0, 38)]:
        first, second = fields[:, down:], fields[:, : 30 - down]
        first, second = (
            (first[..., along:], second[..., : 40 - along])
            if along >= 0
            else (first[..., :along], second[..., -along:])
        )
        expected = model.semivariance(
            np.array(10 * np.hypot(down, along))[None], np.degrees(np.arctan2(along, -down))
        )
        assert np.mean((first - second) ** 2) / 2 == pytest.approx(expected[0], rel=0.12)


def test_conditioned_fields_have_simple_krigings_mean_and_variance():
    model, cells, known = (
        Covariance(VariogramShape.SPHERICAL, 1.0, 150),
        np.array([45, 610, 613, 1000]),
        np.array([2.0, -1, 0.5, 1]),
    )
    fields = draws(RandomField(GRID, model, cells, known), 4000).reshape(4000, -1)
    towards = truth.covariances(model, GRID.centres(cells), GRID.centres(np.arange(1200)))
    weights = np.linalg.solve(towards[:, cells], towards)
    np.testing.assert_allclose(fields[:, cells], np.tile(known, (4000, 1)), atol=1e-9)
    np.testing.assert_allclose(fields.mean(axis=0), known @ weights, atol=0.11)
    np.testing.assert_allclose(fields.var(axis=0), 1 - (weights * towards).sum(axis=0), atol=0.16)


def test_fields_honour_the_borden_data(data):
    assert plumes.borden_mismatch(data) < 1e-8


def test_source_noise_has_its_variance_correlation_and_trend():
    noise = SourceNoise(3.0, 0.195, 11.0)
    at = noise.factors(noise.draw(np.random.default_rng(0), 4000, 730.5), 730.5)
    logs = np.log(at(np.array([0.5, 365.25, 365.25 + 11, 730])))
    np.testing.assert_allclose(logs.mean(axis=0), [0, 3, 3.09, 6], atol=0.03)
    np.testing.assert_allclose(logs.var(axis=0), 0.195, rtol=0.08)
    assert np.corrcoef(logs.T)[1, 2] == pytest.approx(np.exp(-1), abs=0.05)


@pytest.mark.parametrize("pumps", [(), (Pump(830, -3000.0, 100, 500),)])
def test_a_batch_holds_each_realization_in_its_place(pumps):
    study = plumes.papers_study(count=20)
    study = replace(
        study, model=replace(study.model, aquifer=replace(study.model.aquifer, pumps=pumps))
    )
    batch = study.batch(0)
    for number in (0, 7, 19):
        model, series = study.realization(number)
        alone = [
            each.concentrations[0]
            for each in simulate([model], study.times, study.noise.factors(series, 730.5))
        ]
        assert (
            plumes.l1(batch[number], np.array(alone))
            < 0.06
            < plumes.l1(batch[number - 1], np.array(alone))
        )


def test_a_leak_falls_evenly_on_the_source_cells_with_all_its_mass():
    sources = [
        Source.over(np.array([210, 211, 212]), 5.0, False),
        Source.over(np.array([250]), 5.0, False),
    ]
    model = Model(plumes.uniform((20, 20)), Solute(0.2, 0.2), sources)
    study = MonteCarlo(model, np.array([0.1]), 400, None, SourceNoise(0.0, 0.0, 11.0), leak=True)
    values = np.concatenate(list(workers.on_threads(study))).reshape(400, -1)
    np.testing.assert_allclose(values.sum(axis=1), 0.5, rtol=1e-4)
    cells, counts = np.unique(values.argmax(axis=1), return_counts=True)
    assert cells.tolist() == [210, 211, 212, 250]
    assert 70 < counts.min() < counts.max() < 130


def test_the_fingerprint_changes_with_any_input():
    study = plumes.papers_study()
    aquifer = replace(study.model.aquifer, porosity=0.26)
    others = [
        replace(study, seed=1),
        replace(study, stride=2),
        replace(study, model=replace(study.model, aquifer=aquifer)),
    ]
    assert len({each.fingerprint() for each in [study, *others]}) == 4
    assert study.fingerprint() == plumes.papers_study().fingerprint()


def test_the_fingerprint_is_that_of_earlier_versions():
    """It names the file of an unfinished run, which a later version must find."""
    assert plumes.papers_study().fingerprint() == "3cae1cb0fefa"


@settings(max_examples=25)
@given(st.integers(2, 30), st.sampled_from([1e-20, 1.0, 1e12]))
def test_running_statistics_equal_numpys(count, size):
    values = (size * (1000 + np.random.default_rng(count).normal(size=(count, 2, 30, 40)))).astype(
        np.float32
    )
    statistics = EnsembleStatistics(Layout(GRID, np.array([1.0, 2])), 1000 * size)
    for each in values:
        statistics.add(each)
    np.testing.assert_allclose(statistics.mean, values.mean(axis=0, dtype=float))
    np.testing.assert_allclose(statistics.deviation, values.astype(float).std(axis=0, ddof=1), 1e-6)
    np.testing.assert_allclose(statistics.exceedance, (values > 1000 * size).mean(axis=0))


def test_the_sampling_errors_are_those_of_normal_samples():
    statistics = EnsembleStatistics(Layout(GRID, np.array([1.0])))
    for each in np.random.default_rng(0).normal(10, 2, (200, 1, 30, 40)):
        statistics.add(each)
    assert statistics.errors == pytest.approx((20 / 200**0.5, 100 / 400**0.5), rel=0.07)
