"""The error and the probability of the wells as they stand, and the grids that a design may be."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely.geometry import Point, box
from shapely.ops import unary_union

import spectra
from gwnet.gwnet_plugin.core.well_grid.exclusions import excluded_area, grid_wells
from gwnet.gwnet_plugin.core.well_grid.layout import GridSite, evaluate
from gwnet.gwnet_plugin.core.well_grid.mean_plume import MeanPlume
from gwnet.gwnet_plugin.core.well_grid.network import NetworkVariance
from gwnet.gwnet_plugin.core.well_grid.optimisation import best_grid
from gwnet.gwnet_plugin.core.well_grid.options import DesignOptions, Formula
from gwnet.gwnet_plugin.core.well_grid.outline import Outline
from gwnet.gwnet_plugin.core.well_grid.spectrum import ConcentrationSpectrum, Heterogeneity
from gwnet.gwnet_plugin.core.well_grid.variance import variances

AQUIFER, GRADIENT = Heterogeneity(0.8, (3, 2, 1), 0.5, 0.2), np.array([0.02, -0.05, 0.1])
SPECTRUM = ConcentrationSpectrum(AQUIFER, np.outer(GRADIENT, GRADIENT))


def rings(shape):
    parts = getattr(shape, "geoms", [shape])
    return [np.array(ring.coords) for each in parts for ring in (each.exterior, *each.interiors)]


@given(st.integers(0, 10**6))
@settings(max_examples=4)
def test_the_integral_in_space_equals_the_filter_of_a_full_grid(seed):
    draw = np.random.default_rng(seed)
    spacings, cells = np.exp(draw.uniform(0, [6, 4, 2])), draw.integers(1, 12, 3)
    lengths = spacings * cells
    outline = spectra.rectangle(*lengths[:2])
    network, wells = NetworkVariance(SPECTRUM, outline, lengths[2]), outline.wells(*spacings[:2])
    expected = variances(SPECTRUM, Formula.EXACT, lengths, spacings[:, None]).item()
    assert network.of(wells, spacings, cells[2]) == pytest.approx(expected, rel=0.005)
    # Told the wrong spacings, it must take the wells pair by pair.
    wrong = spacings * [np.pi, np.e, 1]
    assert network.of(wells, wrong, cells[2]) == pytest.approx(expected, rel=0.005)


def test_uneven_wells_in_an_l_shaped_site_scatter_as_stated_in_simulated_aquifers():
    step = np.array([12, 8]) / 14
    inside = np.ones((14, 14), dtype=bool)
    inside[6:, 7:] = False
    shape = box(0, 0, 12, 8).difference(box(*step * [6, 7], 12, 8))
    outline = Outline.of(rings(shape), 90)
    site = GridSite(outline, 6, AQUIFER, MeanPlume.given(1, GRADIENT))
    fields = list(spectra.simulated_plumes(AQUIFER, GRADIENT, (384, 32, 24), (448, 56, 56), 3))
    blocks = np.reshape(fields, (96, 14, 4, 14, 4, 14)).transpose(1, 3, 5, 0, 2, 4)
    found = []
    for cells in np.array([[[2, 3], [3, 10], [10, 3]], [[0, 13], [1, 12], [3, 13]]]):
        errors = blocks[tuple(cells.T)][:, 3::7].mean((0, 1)) - blocks[inside].mean((0, 1))
        layout = evaluate(site, DesignOptions(), [6, 4, 3], outline.to_flow((cells + 0.5) * step))
        found.append(layout.deviation(Formula.EXACT))
        assert found[-1] == pytest.approx(errors.std(), rel=0.07)
    assert found[1] > 1.5 * found[0]


@given(st.integers(0, 10**6), st.booleans())
@settings(max_examples=15)
def test_an_excluded_well_moves_to_open_ground_in_its_cell_or_is_left_out(seed, staggered):
    draw = np.random.default_rng(seed)
    site = Point(5e5, 4e6).buffer(100, 3)
    spots = draw.uniform(-100, 100, (6, 2)) + np.array([5e5, 4e6])
    barred = unary_union([Point(at).buffer(draw.uniform(5, 45), 2) for at in spots])
    outline, spacings = Outline.of(rings(site), draw.uniform(0, 360)), draw.uniform(12, 40, 2)
    wells = grid_wells(outline, excluded_area(outline, rings(barred)), *spacings, staggered)
    points = list(map(Point, outline.to_site(wells.points)))
    assert all(site.contains(each) and not barred.intersects(each) for each in points)
    cells = np.abs((wells.points[:, None] - wells.nodes) / spacings).max(axis=2) < 0.5
    assert (cells.sum(axis=1) == 1).all()
    assert cells.sum(axis=0).max() == 1
    for node, used in zip(wells.nodes, cells.any(axis=0)):
        place = Point(outline.to_site(node))
        if barred.distance(place) > 0.2:
            assert (wells.points == node).all(axis=1).any()
        elif not used:
            room = site.difference(barred).buffer(-0.06 * max(spacings))
            assert room.is_empty or room.distance(place) > 0.4 * min(spacings)


@pytest.mark.parametrize(
    ("lengths", "options"),
    [
        ([2000, 900, 10], DesignOptions(wells=20)),
        ([300, 1500, 10], DesignOptions(wells=12)),
        ([800, 700, 10], DesignOptions(target=60.0)),
    ],
)
def test_a_design_covers_the_site_both_ways(lengths, options):
    site = spectra.box_site(lengths, Heterogeneity(1, (2, 2, 2), 0.1, 0.01), [0.001, 0.02, 0])
    found = best_grid(site, options)
    assert min(len(np.unique(each)) for each in found.wells.T) >= 3
    assert found.spacings[0] <= 10.01 * found.spacings[1]
    assert found.index <= (options.target or np.inf)
    assert len(found.wells) <= (options.wells or np.inf)


def test_a_longest_spacing_that_is_given_may_still_allow_one_transect():
    site = spectra.box_site([300, 900, 10], Heterogeneity(1, (2, 2, 2), 0.1, 0.01), [0, 0.02, 0])
    assert best_grid(site, DesignOptions(wells=20, longest=300)).spacings[0] == pytest.approx(300)
