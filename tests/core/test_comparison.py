"""Each score against a count by hand or an analytical answer, and the test of a difference."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial.distance import cdist, pdist

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.comparison.compare import ComparisonOptions, compare_networks
from gwnet.gwnet_plugin.core.comparison.mass import mass_errors
from gwnet.gwnet_plugin.core.comparison.network import Network
from gwnet.gwnet_plugin.core.comparison.scores import Measure, Scores, leaders
from gwnet.gwnet_plugin.core.comparison.yardsticks import PlumeZone
from gwnet.gwnet_plugin.core.ensembles.plumes import Plumes
from gwnet.gwnet_plugin.core.grid import Grid

GRID = Grid.north_up(0, 100, 10, (20, 50))
X, Y = GRID.centres(np.arange(GRID.size)).T
NONE = np.zeros((0, 2))
CORE = np.array([[35.0, 5], [55, -5], [75, 5]])
TOE = np.array([[265.0, 5], [305, -5], [345, 5]])
CLEAN = np.array([[45.0, 95], [245, 95], [445, -95]])


def growing(count=200, seed=0):
    """Plumes of one width, whose toes lie anywhere from 200 m to 400 m."""
    lengths = np.random.default_rng(seed).uniform(200, 400, (count, 1))
    return (np.abs(Y) < 40) * 100 / (1 + 19 * np.exp((X - lengths) / 20))


def compared(values, *networks, spare=50, unit=1.0, existing=NONE, **options):
    plumes = Plumes.of(GRID, (unit * values).reshape(-1, *GRID.shape).astype(np.float32), spare)
    layers = [Network(str(at), wells) for at, wells in enumerate(networks)]
    analyte = Analyte(standard=5 * unit)
    return compare_networks(plumes, analyte, layers, existing, ComparisonOptions(**options))


def means(result, measure):
    return [each.mean for each in result.scores[measure]]


def test_coverage_is_counted_on_each_plume_held_out():
    values = growing()
    result = compared(values, CORE, existing=TOE[:1], distance=45)
    near = cdist(np.c_[X, Y], np.vstack([CORE, TOE[:1]])).min(axis=1) <= 45
    inside, held = values[-50:] > 5, values[-50:]
    cells, mass = (result.scores[at][0].values for at in (Measure.COVERAGE, Measure.MASS_COVERED))
    np.testing.assert_allclose(cells, 100 * (inside & near).sum(axis=1) / inside.sum(axis=1))
    np.testing.assert_allclose(mass, 100 * (held * near).sum(axis=1) / held.sum(axis=1), rtol=1e-5)


def test_at_the_usual_distance_the_best_network_covers_two_thirds():
    assert 67 <= max(means(compared(growing(), CORE, TOE, spare=0), Measure.COVERAGE)) < 70


def test_wells_that_learn_nothing_misplace_what_the_median_plume_does():
    """The toe is a quarter of its 200 m range from the median, on average, in a plume of 300 m."""
    result = compared(growing(600), CLEAN, TOE, spare=0)
    blind, informed = means(result, Measure.MISPLACED)[:2]
    assert blind == pytest.approx(100 * 50 / 300, rel=0.07)
    assert informed < blind / 3
    assert result.beats(1, 0, Measure.MISPLACED)
    assert result.beats(1, 0, Measure.MASS_ERROR)


@pytest.mark.parametrize("spare", [0, 30])
def test_many_wells_earn_nothing_on_plumes_of_pure_noise(spare):
    """A predictor that was scored on its own plumes would fit 60 of them with 60 wells."""
    values = 5 * np.exp(np.random.default_rng(0).normal(size=(60, GRID.size)))
    result = compared(values, np.c_[X, Y][7::17], CLEAN, spare=spare)
    assert means(result, Measure.MISPLACED)[0] > 92
    assert not result.beats(0, 1, Measure.MASS_ERROR)


def test_the_error_in_mass_is_that_of_the_samples_where_only_the_strength_is_unknown():
    rng = np.random.default_rng(0)
    masses = np.exp(0.7 * rng.normal(size=3000))
    results = 1e4 * masses[:, None] * np.exp(0.2 * rng.normal(size=(3000, 4)))
    errors = mass_errors(results, masses, np.arange(3000) >= 1500, 5.0)
    assert errors.mean() == pytest.approx(100 * 0.2 / 2 * np.sqrt(2 / np.pi), rel=0.06)


def test_unexpected_spread_tells_apart_networks_that_both_detect_a_known_plume():
    values = growing()
    result = compared(values, CORE, TOE, existing=CORE[:1] + 10)
    assert means(result, Measure.DETECTION)[:2] == [100, 100]
    beyond = (values[-50:] > 5) & ((values[:-50] > 5).mean(axis=0) < 0.5)
    seen = beyond[:, cdist(TOE, np.c_[X, Y]).argmin(axis=1)].any(axis=1)[beyond.any(axis=1)]
    assert means(result, Measure.UNEXPECTED)[:2] == [0, pytest.approx(100 * seen.mean())]
    assert seen.mean() > 0.4


def test_detection_of_a_leak_that_could_be_anywhere_is_the_probability_of_a_hit():
    centres = np.linspace(-79.5, 79.5, 160)[:, None]
    result = compared(
        50.0 * (np.abs(Y - centres) < 20), np.array([[255.0, 5], [255, -45]]), spare=0
    )
    assert means(result, Measure.UNEXPECTED)[0] == means(result, Measure.DETECTION)[0]
    assert means(result, Measure.UNEXPECTED)[0] == pytest.approx(100 * 2 * 40 / 160)


def test_neither_the_unit_nor_the_order_of_the_wells_changes_a_score():
    one, other = compared(growing(), TOE), compared(growing(), TOE[::-1], unit=2.0**-20)
    for measure in Measure:
        assert means(one, measure) == pytest.approx(means(other, measure), rel=1e-4)


def test_a_difference_is_students_paired_t():
    one, other = np.random.default_rng(0).normal(size=(2, 25)) + np.arange(25)
    gap = Scores(one).minus(Scores(other))
    assert abs(gap.mean) / gap.margin * stats.t.ppf(0.975, 24) == pytest.approx(
        abs(stats.ttest_rel(one, other).statistic)
    )


@pytest.mark.parametrize("count", [2, 6])
def test_of_equal_networks_one_is_seldom_called_the_sole_best(count):
    trials = np.random.default_rng(0).normal(size=(500, count, 40))
    found = [leaders(list(map(Scores, each)), Measure.COVERAGE) for each in trials]
    assert np.mean([len(each) == 1 for each in found]) < 0.07
    assert np.mean([0 not in each for each in found]) < 0.05


def test_the_yardsticks_of_a_rectangle_are_those_drawn_by_hand():
    probability = ((np.abs(Y) < 60) & (X < 240)).reshape(GRID.shape) * 1.0
    zone = PlumeZone.of(GRID, probability, probability < 0, np.array([1.0, 0]), 8)
    grid = sorted(zone.square_grid(8).round(6).tolist())
    np.testing.assert_allclose(
        grid, [[x, y] for x in (30, 90, 150, 210) for y in (-30, 30)], atol=4
    )
    lines = [[x, y] for x in (60, 180) for y in (-40, 0, 40)]
    np.testing.assert_allclose(zone.transects(6), lines, atol=8)


@settings(max_examples=15)
@given(st.integers(1, 40), st.floats(0, 180), st.floats(8, 90), st.booleans())
def test_the_yardsticks_have_as_many_wells_and_keep_to_open_ground(wells, angle, width, split):
    along = np.array([np.sin(np.radians(angle)), np.cos(np.radians(angle))])
    near = np.abs(np.c_[X - 250, Y] @ [-along[1], along[0]]) < width
    closed = (split & (np.abs(X - 250) < 60)).reshape(GRID.shape)
    zone = PlumeZone.of(GRID, near.reshape(GRID.shape) * 1.0, closed, along, wells)
    for points in (zone.square_grid(wells), zone.transects(wells)):
        cells = GRID.cells_at(points)
        assert len(points) == wells
        assert (cells >= 0).all()
        assert not closed.ravel()[cells].any()
        assert (pdist(points) > 0).all()
