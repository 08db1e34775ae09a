"""What is read from the realizations, on ensembles whose answers are known."""

import numpy as np
import pytest
import shapely.geometry
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.estimation import maps as maps_module
from gwnet.gwnet_plugin.core.estimation.bounds import (
    directions_off_site,
    find_lobes,
    wells_off_the_map,
)
from gwnet.gwnet_plugin.core.estimation.contours import as_polygons, polygons_above
from gwnet.gwnet_plugin.core.estimation.maps import map_realizations
from gwnet.gwnet_plugin.core.estimation.mass import PoreWater, dissolved_mass
from gwnet.gwnet_plugin.core.estimation.summary import WellCheck
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.job import RasterOutput, styles

GRID = Grid.north_up(-300, 200, 5, (80, 120))
X, Y = GRID.centres(np.arange(GRID.size)).T.reshape(2, *GRID.shape)
NORTH, NORTHEAST, EAST, SOUTHEAST, SOUTH, SOUTHWEST, WEST, NORTHWEST = range(8)


def discs(radii, east=0.0):
    """Plumes that are 10 inside a circle, and 1 outside."""
    return np.where(np.hypot(X - east, Y) < np.reshape(radii, (-1, 1, 1)), 10, 1).astype("f4")


def ring(radius, azimuths, east=0.0):
    turns = np.radians(azimuths)
    return radius * np.c_[np.sin(turns), np.cos(turns)] + [east, 0]


def lobes_of(plumes, above, clean, limit=1.0):
    values = np.r_[10.0 + np.arange(len(above)), np.full(len(clean), limit / 2)]
    limits = np.r_[np.full(len(above), np.nan), np.full(len(clean), limit)]
    exceedance = map_realizations(plumes, GRID, 5.0).exceedance
    return find_lobes(np.vstack([above, clean]), values, limits, GRID, exceedance)


@pytest.mark.parametrize("count", [20, 33])
def test_the_maps_are_numpys_quantiles_whatever_the_blocks(count, monkeypatch):
    monkeypatch.setattr(maps_module, "_VALUES_AT_ONCE", 5000)
    plumes = np.random.default_rng(count).lognormal(1, 2, (count, *GRID.shape)).astype("f4")
    plumes[:, X + Y > 100] = np.nan
    maps = map_realizations(plumes, GRID, 5.0)
    wanted = np.quantile(plumes, [0.05, 0.5, 0.95], axis=0)
    np.testing.assert_allclose([maps.lower, maps.median, maps.upper], wanted, rtol=1e-5)
    share = np.where(X + Y > 100, np.nan, (plumes > 5).mean(axis=0))
    np.testing.assert_allclose(maps.exceedance.probability, share, rtol=1e-6)
    assert maps.exceedance.areas.tolist() == (25 * (plumes > 5).sum(axis=(1, 2))).tolist()


def test_the_area_has_the_quantiles_of_the_plumes_areas():
    area = map_realizations(discs(np.linspace(50, 150, 101)), GRID, 5.0).exceedance.area
    assert area == pytest.approx(np.pi * np.array([55, 100, 145]) ** 2, rel=0.02)


def test_the_interval_holds_the_maps_area_where_the_plumes_place_is_unknown():
    plumes = np.vstack([discs([20], east) for east in np.linspace(-250, 250, 21)])
    area = map_realizations(plumes, GRID, 5.0).exceedance.area
    assert area == pytest.approx((0, 0, np.pi * 20**2), rel=0.05)


@pytest.mark.parametrize("background", [0.0, 0.4, 3.0])
def test_the_mass_is_that_of_a_gaussian_plume_without_its_background(background):
    plume = 5000 * np.exp(-(X**2) / (2 * 50**2) - Y**2 / (2 * 20**2))
    scatter = np.random.default_rng(0).lognormal(0, 0.15, (5, *GRID.shape))
    plumes = (plume + background * scatter).astype("f4")
    mass = dissolved_mass(plumes, 25.0, PoreWater(8.0, 0.25), background, 1.0, 500.0)
    whole = 5000 * 2 * np.pi * 50 * 20 * 8 * 0.25
    assert mass.total.best == pytest.approx(whole, rel=0.002)
    # Outside its contour at a tenth of the peak, a Gaussian has a tenth of its mass.
    assert mass.above.best == pytest.approx(0.9 * whole, rel=0.01)


def test_a_contour_follows_an_annulus_between_the_cells():
    radius = np.hypot(X, Y)
    ((outer, hole),) = polygons_above(GRID, np.minimum(radius - 41, 152 - radius))
    assert np.hypot(*outer.T) == pytest.approx(152, abs=0.05)
    assert np.hypot(*hole.T) == pytest.approx(41, abs=0.1)
    assert [len(each) for each in as_polygons([outer, hole, outer + 900])] == [2, 1]


@settings(max_examples=150)
@given(arrays(float, (6, 7), elements=st.sampled_from([-2, -1, 0, 1e-9, 1, 3, np.nan])))
def test_any_contour_is_valid_and_holds_just_the_cells_above(heights):
    heights[0, 0] = np.nan_to_num(heights[0, 0])
    grid = Grid.north_up(5e5, 4e6, 2, heights.shape)
    parts = [(rings[0], rings[1:]) for rings in polygons_above(grid, heights)]
    shape = shapely.geometry.MultiPolygon(parts)
    assert shape.is_valid
    known = np.flatnonzero(np.isfinite(heights))
    inside = [shape.contains(shapely.geometry.Point(at)) for at in grid.centres(known)]
    assert inside == (heights.ravel()[known] > 0).tolist()


def test_a_ring_of_clean_wells_bounds_the_plume_all_round():
    compass = np.arange(8) * 45
    (lobe,) = lobes_of(discs(np.linspace(60, 100, 21)), ring(50, compass), ring(120, compass))
    assert [(each.outermost, each.clean) for each in lobe.bounds] == [(n, n + 8) for n in range(8)]
    assert [each.distance for each in lobe.bounds] == pytest.approx([70] * 8)
    assert [each.reach for each in lobe.bounds] == pytest.approx([48] * 8, abs=5)


@pytest.mark.parametrize("direction", range(8))
def test_the_plume_is_not_bounded_where_clean_wells_are_missing(direction):
    others = 45 * (direction + np.arange(2, 7))
    (lobe,) = lobes_of(discs([80] * 20), ring(50, np.arange(8) * 45), ring(150, others))
    assert direction in (unbounded := [each.direction for each in lobe.unbounded])
    assert set(unbounded) <= {(direction + turn) % 8 for turn in (-1, 0, 1)}


def test_clean_wells_that_the_plume_passes_between_do_not_bound_it():
    strip = np.where((np.abs(Y) < 20) & (X > -50), 10, 1).astype("f4")[None]
    (lobe,) = lobes_of(strip, [[0.0, 0]], [[100, 60], [100, -60]])
    assert (lobe.bounds[EAST].clean, lobe.bounds[EAST].reach) == (None, None)
    assert lobe.bounds[NORTHEAST].clean == 1


def test_a_non_detect_with_a_limit_above_the_standard_bounds_nothing():
    (lobe,) = lobes_of(discs([80]), [[0.0, 0]], ring(120, np.arange(8) * 45), limit=6.0)
    assert len(lobe.unbounded) == 8


def test_separate_parts_are_judged_one_by_one():
    plumes = np.maximum(discs([40], -150), discs([40], 150))
    east, west = lobes_of(plumes, [[-150.0, 0], [150, 0]], ring(60, np.arange(8) * 45, -150))
    assert (east.highest, west.highest, west.unbounded) == (1, 0, [])
    assert {NORTH, EAST, SOUTH} <= {each.direction for each in east.unbounded}


def test_the_plume_runs_off_the_site_in_the_share_of_plumes_that_reach_its_edge():
    plumes = discs([50] * 7 + [102] * 3, 200)
    plumes[0, :3, :3] = 10  # A patch at the edge that is no part of the plume.
    exceedance = map_realizations(plumes, GRID, 5.0).exceedance
    assert exceedance.off_site.mean() == 0.3
    assert directions_off_site(GRID, exceedance) == [EAST]


def test_high_wells_with_no_plume_around_them_are_found():
    exceedance = map_realizations(discs([50]), GRID, 5.0).exceedance
    points = np.array([[0, 0], [200, 0], [-200, 0], [0, 150], [900, 0], [0, -150]])
    values, limits = np.array([90, 11, 70, 9, 90, 50.0]), np.array([np.nan] * 5 + [100])
    assert wells_off_the_map(points, values, limits, GRID, exceedance).tolist() == [2, 1]


def test_a_non_detect_agrees_with_any_interval_that_reaches_below_its_limit():
    results, detected = np.array([1, 1, 1, 8, 80.0]), np.array([0, 0, 1, 1, 1], dtype=bool)
    median = np.array([0.01, 6, 0.25, 4, 10])
    check = WellCheck(results, detected, median / 3, median, median * 3)
    assert check.held.tolist() == [True, False, False, True, False]
    assert check.typical_factor == pytest.approx(4)
    assert check.sides_right(5.0) == (3, 5)


@pytest.mark.parametrize("held", [18, 19, 25])
def test_intervals_are_called_too_narrow_at_the_1_percent_level(held):
    ones = np.ones(25)
    check = WellCheck(np.where(np.arange(25) < held, 1, 9), ones > 0, ones / 2, ones, ones * 2)
    assert check.overconfident == (stats.binom.cdf(held, 25, 0.9) < 0.01) == (held == 18)


@pytest.mark.parametrize(("limit", "first", "clear"), [(2.0, 2.0, True), (None, 0.1, False)])
def test_the_legend_starts_at_the_detection_limit(limit, first, clear):
    values, analyte = np.array([[0.01, 0.02, 0.2, 500]]), Analyte(detection_limit=limit)
    raster = RasterOutput(Grid.north_up(0, 1, 1, (1, 4)), None, [values], [""], analyte=analyte)
    style = styles.above_limit(raster)
    assert (style.breaks[0], style.breaks[-1], style.clear) == (first, 300, clear)
