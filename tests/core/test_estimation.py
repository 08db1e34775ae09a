"""The model of a plume against formulas, and its estimates against plumes whose truth is known."""

import csv

import known_plumes
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

import hidden_site
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.estimation import shape
from gwnet.gwnet_plugin.core.estimation.estimate import SiteKnowledge, Survey, estimate_plume
from gwnet.gwnet_plugin.core.estimation.likelihood import Likelihood
from gwnet.gwnet_plugin.core.estimation.model import Evidence
from gwnet.gwnet_plugin.core.estimation.survey import Readings, Scale
from gwnet.gwnet_plugin.core.estimation.texture import Texture
from gwnet.gwnet_plugin.core.grid import Grid


def estimated(case, count=100, **knowledge):
    grid = Grid.north_up(0, len(case.true) * case.cell, case.cell, case.true.shape)
    survey = Survey(case.points, case.values, case.limits)
    prior = SiteKnowledge(case.standard, **knowledge)
    return estimate_plume(survey, grid, np.isfinite(case.true), prior, count), grid


def probability(estimate, case):
    return (estimate.realizations > case.standard).mean(axis=0)


@given(st.floats(0, 360), st.floats(0.1, 2), st.floats(-0.2, 0.2))
def test_a_straight_shape_is_the_steady_plume_of_a_gaussian_source(azimuth, along, across):
    """With no longitudinal dispersion, the variance across the flow grows by 2 α x."""
    width, dispersivity, decay, angle = 0.05, 0.004, 0.7, np.radians(azimuth)
    row = np.zeros(shape.SIZE)
    row[[shape.AZIMUTH, shape.DECAY]] = angle, 100 * decay
    sizes = [shape.LENGTH, shape.SOURCE_WIDTH, shape.SPREADING, shape.FRONT, shape.FLANK]
    row[sizes] = np.log([100, width, (2 * dispersivity) ** 0.5, 8, 2])
    east = np.array([along * np.sin(angle) + across * np.cos(angle)])
    north = np.array([along * np.cos(angle) - across * np.sin(angle)])
    spread = stats.norm(0, (width**2 + 2 * dispersivity * along) ** 0.5)
    true = spread.pdf(across) / stats.norm(0, width).pdf(0) * np.exp(-decay * along)
    assert shape.evaluate(row[None], east, north)[0].item() == pytest.approx(true, rel=1e-6)


@pytest.mark.parametrize("texture", [Texture(0.3, 3, 45, 0.08, 0), Texture(0.5, 1, 0, 0.55, 0.25)])
def test_the_waves_have_the_covariance_by_which_they_are_kriged(texture):
    places = np.array([[0, 0], [0.01, 0], [0.07, 0.07], [0.07, -0.07], [0.4, 0.3]])
    generator = np.random.default_rng(0)
    waves = (texture.waves(generator) for _ in range(10_000))
    fields = [np.cos(places @ vectors.T + phases) @ sizes for vectors, sizes, phases in waves]
    assert np.cov(np.transpose(fields)) == pytest.approx(texture.between(places, places), abs=0.06)


def test_a_non_detect_is_drawn_from_the_normal_law_below_its_limit():
    count, correlation = 20_000, 0.6
    evidence = Evidence(np.tile([1.5, 0.2], (count, 1)), np.tile([True, False], (count, 1)))
    precision = np.linalg.inv([[1, correlation], [correlation, 1]])[None]
    scores, ones = np.zeros((count, 2)), np.ones((count, 2))
    noise, which = np.full(count, 1e-4), np.zeros(count, int)
    evidence.redraw(scores, 0 * ones, ones, noise, precision, which, np.random.default_rng(0))
    mean, deviation = 1.5 * correlation, (1 - correlation**2) ** 0.5
    true = stats.truncnorm(-np.inf, (0.2 - mean) / deviation, mean, deviation)
    assert scores[:, 0] == pytest.approx(1.5, abs=1e-3)
    assert stats.kstest(scores[:, 1], true.cdf).pvalue > 0.01


@settings(max_examples=20)
@given(st.floats(-2, 2), st.floats(0.5, 2), st.booleans())
def test_a_result_weighs_as_its_density_and_a_limit_as_the_probability_below(level, spread, found):
    readings = Readings(
        Scale(np.zeros(2), 1, 1), np.zeros((1, 2)), np.array([level]), np.array([found])
    )
    latent = np.sinh(np.linspace(-3, 3 if found else 10, 3000))
    likelihood = Likelihood(readings, [Texture(1, 1, 0, 0.5, 0)], len(latent))
    likelihood.latent = latent[:, None]
    site = np.tile(np.log([1, spread, 1, 1, 0.2]), (len(latent), 1))
    density = np.exp(likelihood(np.zeros((len(latent), 2, 1)), site)) / (2 * np.pi) ** 0.5
    total = integrate.simpson(density * (stats.norm.pdf(latent) if found else 1), x=latent)
    true = stats.norm(0, np.hypot(spread, 0.2)).pdf if found else stats.norm(0, spread).cdf
    assert total == pytest.approx(true(level), rel=2e-3)


def test_two_plumes_are_found_and_the_wells_are_honoured_in_any_unit():
    case = known_plumes.simulated_case("two sources", 1, 40)
    case.points = (case.points // case.cell + 0.5) * case.cell
    once = np.unique(case.points, axis=0, return_index=True)[1]
    case.points, case.values, case.limits = case.points[once], case.values[once], case.limits[once]
    estimate, grid = estimated(case)
    assert np.median(estimate.plume_counts) >= 2
    assert case.overlap(probability(estimate, case) > 0.5) > 0.7
    at_wells = estimate.realizations.reshape(100, -1)[:, grid.cells_at(case.points)]
    clean = np.isfinite(case.limits)
    assert clean.sum() >= 3 and (at_wells[:, clean] <= 1.01 * case.limits[clean]).all()
    assert np.median(at_wells[:, clean] / case.limits[clean]) < 0.3
    assert np.abs(np.log(np.median(at_wells, axis=0) / case.values))[~clean].max() < 0.5

    # Powers of two change no digit, so the same seed must give the same plumes.
    scaled = (case.true, case.cell * 64, case.standard / 1024, case.points * 64)
    other = estimated(known_plumes.Case(*scaled, case.values / 1024, case.limits / 1024))[0]
    np.testing.assert_allclose(other.realizations * 1024, estimate.realizations, rtol=1e-3)


def test_far_from_the_wells_the_water_is_at_its_natural_background():
    case = known_plumes.simulated_case("background", 1, 30)
    plume, case.true = case.true, np.pad(case.true, ((200, 0), (0, 0)), constant_values=1.25)
    estimate, _ = estimated(case)
    assert np.median(estimate.realizations[:, :100]) == pytest.approx(np.median(plume), rel=0.3)
    assert probability(estimate, case)[:100].mean() < 0.01


def test_a_known_source_and_flow_are_followed():
    """Five wells on a line across a plume cannot tell which way it runs."""
    points = np.c_[np.full(5, 500.0), np.linspace(400, 600, 5)]
    limits = np.array([1, np.nan, np.nan, np.nan, 1])
    case = known_plumes.Case(
        np.zeros((50, 50)), 20, 5, points, np.r_[0.5, 30, 300, 40, 0.5], limits
    )
    estimate, _ = estimated(case, sources=np.array([[560.0, 500]]), azimuth=270)
    assert np.median(estimate.azimuths) == pytest.approx(270, abs=20)
    assert np.median(estimate.sources, axis=0) == pytest.approx([560, 500], abs=20)
    downgradient, upgradient = np.hsplit(probability(estimate, case), [28])
    assert downgradient.sum() > 5 * upgradient.sum()


@pytest.mark.slow
def test_meuse_shows_no_plume_and_is_predicted_as_well_as_by_kriging(data):
    """gstat's ordinary kriging of ln(zinc) has a leave-one-out error of 0.39."""
    with (data / "meuse" / "meuse.csv").open() as file:
        rows = np.array([[row["x"], row["y"], row["zinc"]] for row in csv.DictReader(file)], float)
    points, zinc = rows[:, :2] - rows[:, :2].min(axis=0), rows[:, 2]
    case = known_plumes.Case(np.zeros((40, 30)), 100, 500, points, zinc, np.full(len(zinc), np.nan))
    estimate, _ = estimated(case)
    left_out = estimate.left_out
    assert np.mean(estimate.plume_counts == 0) > 0.5
    assert np.sqrt(np.mean(np.log(left_out.median / zinc) ** 2)) < 0.42
    assert 0.84 < np.mean((left_out.low < zinc) & (zinc < left_out.high)) < 0.96


@pytest.mark.slow
def test_the_hidden_plumes_are_overlapped_and_their_areas_held(data):
    hidden, overlaps, held = hidden_site.load(), [], 0
    for seed in range(4):
        case = known_plumes.hidden_case(hidden, hidden.plume(seed), 25)
        estimate, _ = estimated(case)
        overlaps.append(case.overlap(probability(estimate, case) > 0.5))
        areas = (estimate.realizations > case.standard).sum(axis=(1, 2))
        low, high = np.quantile(areas, [0.05, 0.95])
        assert high < 3 * low
        held += low <= (case.true > case.standard).sum() <= high
    assert np.median(overlaps) > 0.68 and held >= 3


@given(st.lists(st.floats(-5, 1e6), min_size=5, max_size=12).filter(lambda row: max(row) > 1e-6))
def test_any_results_give_finite_levels_and_a_length(values):
    values = np.array(values)
    points = np.c_[np.arange(len(values)), np.arange(len(values)) % 2].astype(float)
    readings = Readings.of(Survey(points, values, np.full(len(values), np.nan)), 5.0)
    assert np.isfinite(readings.levels).all() and readings.scale.length > 0
    assert readings.detected[values.argmax()] and not readings.detected[values <= 0].any()


@pytest.mark.parametrize(
    ("wells", "limit", "side", "message"),
    [
        (4, np.nan, 10, "fewer than 5 wells"),
        (3001, np.nan, 10, "limit is 3000"),
        (9, 2.0, 10, "hitprobability"),
        (9, np.nan, 2000, "cells of 2.04 or larger"),
    ],
)
def test_refusals(wells, limit, side, message):
    survey = Survey(
        np.random.default_rng(0).random((wells, 2)), np.ones(wells), np.full(wells, limit)
    )
    grid = Grid.north_up(0, 1, 1, (side, side))
    with pytest.raises(InputError, match=message):
        estimate_plume(survey, grid, np.ones(grid.shape, bool), SiteKnowledge())
