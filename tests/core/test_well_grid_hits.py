import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.well_grid.ellipsoid import Ellipsoid, Screens, semi_axes
from gwnet.gwnet_plugin.core.well_grid.hits import hits, misses
from gwnet.gwnet_plugin.core.well_grid.lattice import Lattice, widest
from gwnet.gwnet_plugin.core.well_grid.options import Pattern
from gwnet.gwnet_plugin.core.well_grid.outline import Outline
from spectra import rectangle

SQUARE, TRIANGLES = Lattice(Pattern.RECTANGULAR, 1, 1), Lattice(Pattern.TRIANGULAR, 1, 0.75**0.5)


def segment(radius):
    """The part of a circle beyond a line half a unit from its centre."""
    return radius**2 * np.arccos(min(0.5 / radius, 1)) - 0.5 * max(radius**2 - 0.25, 0) ** 0.5


def simulated(wells, plume, sides, count=20_000):
    """Drop plumes at random, and ask every screen of every well."""
    draw = np.random.default_rng(1)
    x, y = (wells[:, None] - draw.uniform(-0.5, 0.5, (count, 2)) * sides).transpose(2, 0, 1)
    turn = np.radians(draw.normal(0, plume.turn_sd, count))
    along, across = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
    levels = ((along / plume.major) ** 2 + (across / plume.minor) ** 2).min(axis=0)
    if screens := plume.screens:
        depth = (
            draw.uniform(0, screens.thickness, count) if screens.centre is None else screens.centre
        )
        gaps = np.abs(np.array(screens.depths)[:, None] - depth).min(axis=0) - screens.length / 2
        levels += (np.maximum(gaps, 0) / plume.vertical) ** 2
    return np.mean(levels <= 1)


def random_plume(draw):
    depths, centre = draw.uniform(0, 10, draw.integers(1, 4)), draw.choice([None, 5.0])
    screens = Screens(depths, draw.choice([0, 1.5]), 10, centre) if draw.integers(2) else None
    sizes = draw.uniform(4, 25), draw.uniform(1, 6)
    return Ellipsoid(*sizes, draw.choice([0, 10, 50, 200]), draw.uniform(1, 6), screens)


@pytest.mark.parametrize("radius", [0.2, 0.5, 0.55, 0.577, 0.65, 0.707, 0.9])
def test_circles_on_squares_and_triangles(radius):
    square = np.pi * radius**2 - 4 * segment(radius) if radius**2 < 1 / 2 else 1
    hexagon = (np.pi * radius**2 - 6 * segment(radius)) / 0.75**0.5 if radius**2 < 1 / 3 else 1
    circle = Ellipsoid(radius, radius)
    assert [each.probability(circle) for each in (SQUARE, TRIANGLES)] == pytest.approx(
        [square, hexagon]
    )


def test_while_plumes_do_not_overlap_the_chance_is_their_share_of_a_cell():
    grid = Lattice(Pattern.RECTANGULAR, 30, 25)
    assert grid.probability(Ellipsoid(12, 2, 30)) == pytest.approx(np.pi * 24 / 750)
    solid = Ellipsoid(12, 2, 0, 1.5, Screens([2, 6, 10], 0, 12))
    assert grid.probability(solid) == pytest.approx(4 / 3 * np.pi * 36 / (750 * 4))
    assert hits(
        rectangle(900, 500), np.zeros((1, 2)), Ellipsoid(3, 1)
    ).probability == pytest.approx(3 * np.pi / 45e4)
    corner = hits(rectangle(900, 500), np.array([[450.0, 250]]), Ellipsoid(3, 1))
    assert corner.probability == pytest.approx(3 * np.pi / 45e4 / 4, rel=0.002)


@given(st.integers(0, 10**6), st.sampled_from(Pattern))
@settings(max_examples=20)
def test_a_grid_agrees_with_simulation(seed, pattern):
    draw = np.random.default_rng(seed)
    plume, grid = random_plume(draw), Lattice(pattern, draw.uniform(10, 40), draw.uniform(5, 15))
    wells = rectangle(140, 90).wells(grid.along, grid.across, pattern is Pattern.TRIANGULAR)
    probability = simulated(wells, plume, [grid.along, 2 * grid.across])
    assert grid.probability(plume) == pytest.approx(probability, abs=0.012)


@given(st.integers(0, 10**6))
@settings(max_examples=4)
def test_wells_and_their_raster_agree_with_simulation(seed):
    draw = np.random.default_rng(seed)
    plume, wells = random_plume(draw), draw.uniform(-0.6, 0.6, (draw.integers(1, 30), 2)) * [80, 50]
    found, probability = hits(rectangle(80, 50), wells, plume), simulated(wells, plume, [80, 50])
    assert found.probability == pytest.approx(probability, abs=0.012)
    assert found.error < 0.002
    cells = rectangle(80, 50).wells(0.5, 0.5)
    assert 1 - misses(wells, plume, cells).mean() == pytest.approx(found.probability, abs=0.004)


def test_parts_of_the_domain_that_lie_far_apart():
    square = np.array([[0, 0], [100, 0], [100, 100], [0, 100], [0, 0.0]])
    outline = Outline.of([square, square + np.array([20_000, 15_000])], 70)
    found = hits(outline, outline.to_flow(np.array([[50.0, 50]])), Ellipsoid(300, 200))
    assert found.probability == pytest.approx(0.5, abs=1e-3)


def test_the_widest_grids_that_cannot_miss_are_the_known_coverings():
    square, triangles = (widest(each, Ellipsoid(30, 5), 1.0) for each in Pattern)
    assert (square.along, square.across) == pytest.approx(np.sqrt(2) * np.array([30, 5]), rel=1e-5)
    assert (triangles.along, triangles.across) == pytest.approx([30 * 3**0.5, 7.5], rel=1e-5)


@pytest.mark.parametrize("pattern", Pattern)
def test_the_widest_grid_just_reaches_its_target_and_no_other_shape_is_wider(pattern):
    plume = Ellipsoid(30, 5, 15)
    found = widest(pattern, plume, 0.9)
    assert 0.9 <= found.probability(plume) + 1e-12 < 0.900001
    assert all(
        widest(pattern, plume, 0.9, ratio).area < 1.005 * found.area
        for ratio in (0.5, 1, 2, 3, 5, 9)
    )


def test_screens_that_leave_gaps_cap_the_chance():
    with pytest.raises(InputError, match=r"best is 40\.0%"):
        widest(Pattern.RECTANGULAR, Ellipsoid(30, 5, 0, 1, Screens([2, 7], 0, 10)), 0.9)


def test_the_concentration_at_the_end_of_each_semi_axis_is_the_limit():
    deviations = np.sqrt(2 * 200 * 0.4 * 3 * np.array([1, 0.1, 0.1]))
    axes = semi_axes(200, 0.4, 3, 0.1, 0.005, 4000)
    eq_4 = 4000 / (2 * np.pi) ** 1.5 / deviations.prod() * np.exp(-((axes / deviations) ** 2) / 2)
    assert eq_4 == pytest.approx([0.005] * 3)
