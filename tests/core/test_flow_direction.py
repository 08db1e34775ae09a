"""Planes, rounds and the water table, against analytical heads and GWSDAT's answers."""

import csv
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import RBFInterpolator

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.flow_direction.directions import azimuth_of, gradient_of, turn
from gwnet.gwnet_plugin.core.flow_direction.levels import WaterLevels
from gwnet.gwnet_plugin.core.flow_direction.planes import Plane, falls_at_wells
from gwnet.gwnet_plugin.core.flow_direction.surface import Surface
from gwnet.gwnet_plugin.core.flow_direction.water_table import fit_water_table
from gwnet.gwnet_plugin.core.rounds import group_into_rounds

START = date(2020, 1, 1)


def scattered(count, seed=0):
    return np.random.default_rng(seed).uniform(0, 500, (count, 2))


def sloping(points, azimuth, gradient=0.004):
    return 50 - gradient * (points @ [np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])


def fitted(points, levels, days=None, **settings):
    names = [str(point) for point in points]
    days = days and [START + timedelta(int(day)) for day in days]
    return fit_water_table(WaterLevels(points, levels, names, days), **settings)


def test_the_gradients_are_those_of_gwsdat_and_of_r(data):
    with (data / "ltmo" / "gwsdat_heads.csv").open() as file:
        x, y, head, gradient, azimuth = np.array([at[1:] for at in csv.reader(file)][1:], float).T
    mean = fitted(np.c_[x, y], head).mean
    np.testing.assert_allclose(-mean.plane.fall, [-0.03004607, 0.03018511], rtol=1e-6)
    assert (mean.plane.gradient, mean.plane.azimuth) == pytest.approx((0.04258999, 135.1323))
    np.testing.assert_allclose(gradient_of(mean.falls), gradient, rtol=1e-6)
    np.testing.assert_allclose(azimuth_of(mean.falls), azimuth, rtol=1e-6)


@settings(max_examples=30)
@given(st.floats(0, 360), st.floats(1e-4, 0.1), st.integers(4, 30), st.sampled_from([0, 4.4e6]))
def test_a_plane_is_found_at_every_well_and_in_the_map(azimuth, gradient, count, offset):
    points, others = scattered(count, count), 3 * scattered(9) - 500
    water = fitted(points + offset, sloping(points, azimuth, gradient))
    falls = np.vstack([water.mean.falls, water.mean.plane.fall])
    assert np.abs(turn(azimuth_of(falls), azimuth)).max() < 1e-4
    np.testing.assert_allclose(gradient_of(falls), gradient, rtol=1e-6)
    np.testing.assert_allclose(water.heads(others + offset), sloping(others, azimuth, gradient))
    assert not water.outliers
    assert water.spreads[0] < 1e-4


def test_the_standard_errors_are_the_scatter_of_repeated_surveys():
    points, noise = scattered(12) * [1, 0.3], np.random.default_rng(1).normal(0, 0.1, (600, 12))
    planes = [Plane.through(points, sloping(points, 70) + each, 0.01) for each in noise]
    scatter = np.std([(each.azimuth, each.gradient) for each in planes], axis=0)
    stated = np.sqrt(np.mean(np.square([each.errors for each in planes]), axis=0))
    np.testing.assert_allclose(stated, scatter, rtol=0.1)


def test_rounds_either_side_of_north_average_to_north():
    points = scattered(8)
    levels = np.r_[sloping(points, 350), sloping(points, 10) + 1]
    water = fitted(np.vstack([points, points]), levels, [0] * 8 + [90] * 8)
    assert turn(water.mean.plane.azimuth, 0) == pytest.approx(0, abs=1e-6)
    assert water.mean.plane.gradient == pytest.approx(0.004 * np.cos(np.radians(10)))
    assert water.spreads[0] == pytest.approx(np.std([-10, 10], ddof=1))


@pytest.mark.parametrize("first", [slice(0, 10), slice(0, 5)])
def test_wells_that_miss_a_high_round_do_not_tilt_the_average(first):
    points = scattered(10)
    points = points[points[:, 1].argsort()]
    both = np.vstack([points[first], points[5:]])
    later = np.arange(len(both)) >= len(points[first])
    water = fitted(both, sloping(both, 90) + 2 * later, list(90 * later))
    assert (water.mean.plane.azimuth, len(water.rounds)) == (pytest.approx(90), 2)


def test_a_sliver_on_the_hull_does_not_magnify_an_error_of_a_centimetre():
    sliver = np.array([[0, 0], [100, 0.5], [100, -0.5], [300, 150], [300, -150.0]])
    falls = falls_at_wells(sliver, sloping(sliver, 90) + np.array([0, 0.01, -0.01, 0, 0]))
    assert abs(turn(azimuth_of(falls[0]), 90)) < 2


def undulating(points, seed):
    noise = np.random.default_rng(seed).normal(0, 0.02, len(points))
    return sloping(points, 90) + noise + 0.15 * np.sin(points[:, 1] / 90 + seed)


@pytest.mark.parametrize("seed", range(6))
def test_pumped_wells_are_left_out_and_no_others(seed):
    points = scattered(16, seed)
    levels = undulating(points, seed)
    clean = fitted(points, levels)
    levels[[3, 7]] -= 2.5
    water = fitted(points, levels)
    assert not clean.outliers
    assert sorted(water.outliers) == [3, 7]
    assert water.outliers[3][0] == pytest.approx(-2.5, abs=0.3)
    assert abs(turn(water.mean.plane.azimuth, clean.mean.plane.azimuth)) < 3
    assert len(fitted(points, levels, keep_outliers=True).mean.places) == 16


def test_the_prediction_for_a_further_well_has_the_error_that_it_states():
    scores = []
    for seed in range(60):
        levels = undulating(points := scattered(25, seed), seed)
        scores.append(np.divide(*Surface(points[1:], levels[1:]).departure(points[0], levels[0])))
    assert 0.6 < np.std(scores) < 1.4


def test_the_map_of_a_curved_water_table_is_the_thin_plate_spline():
    points, others = scattered(40), scattered(50, 1) * 0.8 + 50
    levels = 50 - ((points - 100) ** 2).sum(axis=1) / 1e5
    peer = RBFInterpolator(points, levels)(others)
    np.testing.assert_allclose(fitted(points, levels).heads(others), peer, atol=0.01)


def test_wells_of_a_nest_are_one_place():
    points = np.vstack([scattered(5), scattered(5)[:1] + 0.5])
    water = fitted(points, sloping(points, 200) + np.array([0.05, 0, 0, 0, 0, -0.05]))
    assert (len(water.mean.places), len(water.readings.wells)) == (5, 6)
    assert water.mean.plane.azimuth == pytest.approx(200)


def test_a_flat_water_table_has_no_direction():
    points = scattered(9)
    level = fitted(points, np.full(9, 1234.56))
    assert (level.mean.plane.gradient, level.has_direction) == (0, False)
    noises = np.random.default_rng(0).normal(0, 0.01, (40, 9))
    assert np.mean([fitted(points, 50 + each).has_direction for each in noises]) <= 0.1


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[0, 0], [9, 9], [9, 9]], "3 or more places"),
        ([[0, 0], [100, 100], [200, 200], [300, 300]], "collinear"),
        ([[0, 0], [100, 1], [200, -1], [300, 0]], "collinear"),
    ],
)
def test_wells_that_give_no_plane_are_refused(points, message):
    with pytest.raises(InputError, match=message):
        fitted(np.array(points, float), np.arange(len(points), dtype=float))


@pytest.mark.parametrize(
    ("days", "wells", "sizes"),
    [
        ([30, 31, 32, 120, 121, 122], "ABCABC", [3, 3]),
        ([0, 0, 1, 7, 7, 8], "ABCABC", [3, 3]),
        ([0, 0, 0, 1, 1, 1], "ABCABC", [3, 3]),
        ([0, 0, 0, 0, 4], "ABCDA", [5]),
        ([0, 10, 20, 30, 40, 50], "ABCDEF", [5, 1]),
        ([15, 0], "AB", [1, 1]),
    ],
)
def test_dates_are_grouped_into_rounds(days, wells, sizes):
    rounds = group_into_rounds([START + timedelta(day) for day in days], wells)
    assert [len(each.rows) for each in rounds] == sizes


@settings(max_examples=50)
@given(st.lists(st.tuples(st.integers(0, 200), st.integers(0, 5)), max_size=40))
def test_each_reading_is_in_one_round_and_rounds_do_not_overlap(readings):
    days = [START + timedelta(day) for day, _ in readings]
    rounds = group_into_rounds(days, [well for _, well in readings])
    assert sorted(row for each in rounds for row in each.rows) == list(range(len(days)))
    assert all(one.last < other.first for one, other in zip(rounds, rounds[1:]))
    assert all(at.first <= days[row] <= at.last for at in rounds for row in at.rows)
