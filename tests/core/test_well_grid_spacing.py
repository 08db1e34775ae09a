import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely.geometry import Point, Polygon

import spectra
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.well_grid.layout import GridSite, evaluate
from gwnet.gwnet_plugin.core.well_grid.mean_plume import Leak, MeanPlume
from gwnet.gwnet_plugin.core.well_grid.optimisation import best_grid
from gwnet.gwnet_plugin.core.well_grid.options import DesignOptions, Formula
from gwnet.gwnet_plugin.core.well_grid.outline import Outline
from gwnet.gwnet_plugin.core.well_grid.spectrum import ConcentrationSpectrum, Heterogeneity
from gwnet.gwnet_plugin.core.well_grid.thiessen import Thiessen
from gwnet.gwnet_plugin.core.well_grid.variance import variances
from spectra import box_site, rectangle

AQUIFER, GRADIENT = Heterogeneity(0.8, (3, 2, 1), 0.5, 0.2), np.array([0.02, -0.05, 0.1])
SPECTRUM = ConcentrationSpectrum(AQUIFER, np.outer(GRADIENT, GRADIENT))


class Plain:
    def __init__(self, density, top):
        self.density, self.top = density, np.array(top)

    def __call__(self, *k):
        return self.density(*k)

    def folded(self):
        return self

    def band(self, lengths, spacings):
        return 1e-3 / lengths, self.top


def variance(spectrum, formula, lengths, spacings):
    return variances(spectrum, formula, lengths, [[each] for each in spacings]).item()


def test_the_check_values_of_an_exponential_line():
    line = Plain(lambda k: 10 * 0.1 / np.pi / (1 + (0.1 * k) ** 2), [1e9])
    found = [variance(line, each, [6], [1]) for each in Formula]
    assert found == pytest.approx([1.33348, 0.21223, 1.32865], abs=6e-6)


def test_the_check_values_of_a_gaussian_box():
    def density(k1, k2, k3):
        return 18 / 8 / np.pi**1.5 * np.exp(-((3 * k1) ** 2) - k2**2 - (0.75 * k3) ** 2)

    found = [
        variance(Plain(density, [20] * 3), each, [100, 60, 30], [10, 4, 3]) for each in Formula
    ]
    assert found[::2] == pytest.approx([2.4868e-4, 2.4616e-4], rel=5e-5)
    assert found[1] == pytest.approx(3.7e-9, rel=0.002)


@given(st.integers(0, 10**6))
@settings(max_examples=6)
def test_the_sums_equal_plain_sums_over_the_lattice(seed):
    spacings, lengths = np.random.default_rng(seed).uniform(0.5, 8, 3), [80, 40, 16]
    for formula in (Formula.COMPLETE, Formula.PRINTED):
        plain = spectra.lattice_sum(
            AQUIFER, GRADIENT, lengths, spacings, 50, formula is Formula.PRINTED
        )
        assert variance(SPECTRUM, formula, lengths, spacings) == pytest.approx(
            plain, rel=2e-4, abs=0
        )
        table = variances(SPECTRUM, formula, lengths, [[each, 0.37 * each] for each in spacings])
        assert table[0, 0, 0] == pytest.approx(plain, rel=2e-3, abs=0)


def test_the_exact_integral_equals_direct_integration():
    lengths, spacings = [12, 8, 2], [6, 2, 2]
    plain = spectra.direct_integral(AQUIFER, GRADIENT, lengths, spacings, 10, 4)
    assert variance(SPECTRUM, Formula.EXACT, lengths, spacings) == pytest.approx(plain, rel=0.003)


def test_the_comb_is_the_limit_of_many_samples():
    def excess(count):
        lengths = count * np.array([6, 4, 3])
        exact, comb = (
            variance(SPECTRUM, each, lengths, [6, 4, 3])
            for each in (Formula.EXACT, Formula.COMPLETE)
        )
        return exact / comb - 1

    line = [excess(count) for count in (30, 300, 3000)]
    assert 0 < line[2] < line[1] / 2 < line[0] / 3


def test_simulated_aquifers_scatter_as_the_sum_and_the_integral_say():
    """A whole periodic aquifer obeys the sum, and each small block of it the integral."""
    cells = spectra.simulated_plumes(AQUIFER, GRADIENT, (6, 4, 3), (25, 25, 25), 100)
    whole, blocks = [field.var() for field in cells], []
    for field in spectra.simulated_plumes(AQUIFER, GRADIENT, (384, 32, 24), (448, 56, 56), 4):
        cut = field.reshape(32, 14, 4, 14, 4, 14)
        blocks.append(
            cut[:, 3::7, :, 3::7, :, 3::7].mean(axis=(1, 3, 5)) - cut.mean(axis=(1, 3, 5))
        )
    comb = variance(SPECTRUM, Formula.COMPLETE, [6, 4, 3], [6, 4, 3])
    exact = variance(SPECTRUM, Formula.EXACT, [12, 8, 6], [6, 4, 3])
    assert [np.mean(whole), np.var(blocks)] == pytest.approx([comb, exact], rel=0.12)


def test_measurement_error_adds_its_variance_over_the_samples():
    clean, noisy = (
        evaluate(box_site([60, 40, 12], AQUIFER, GRADIENT, noise), DesignOptions(), [6, 4, 3])
        for noise in (0, 0.5)
    )
    for each in Formula:
        assert noisy.deviation(each) ** 2 - clean.deviation(each) ** 2 == pytest.approx(0.25 / 400)


def test_designs_equal_enumeration():
    site = box_site([60, 40, 12], AQUIFER, GRADIENT, 0.1)
    grids = [
        each
        for each in itertools.product(range(1, 25), range(1, 25), range(1, 5))
        if each[0] * each[1] <= 24 and each[1] >= 3
    ]
    rated = {
        each: site.index(Formula.COMPLETE, site.lengths / each, each[0] * each[1]) for each in grids
    }
    limits = {
        "most_wells": 24,
        "most_screens": 4,
        "well_cost": 7,
        "screen_cost": 2,
        "formula": Formula.COMPLETE,
        "confirm": False,
    }
    for target, longest in itertools.product(
        np.quantile(list(rated.values()), [0.1, 0.4]), [60, 25]
    ):
        found = best_grid(site, DesignOptions(target, longest=longest, **limits))
        costs = [
            a * b * (7 + 2 * c)
            for (a, b, c), index in rated.items()
            if index <= target and 60 / a <= longest
        ]
        assert found.index <= target
        assert found.cost == min(costs)
    best = min(index for (a, b, _), index in rated.items() if a * b <= 15)
    assert (
        best <= best_grid(site, DesignOptions(wells=15, longest=60, **limits)).index <= 1.05 * best
    )
    with pytest.raises(InputError, match=f"The best is {min(rated.values()):.3g}%"):
        best_grid(site, DesignOptions(1e-6, longest=60, **limits))


def test_a_design_does_not_rest_on_a_sum_that_flatters_it():
    site, limits = spectra.papers_site(), {"most_wells": 120, "most_screens": 10}
    limits |= {"formula": Formula.COMPLETE, "longest": 100}
    bare, held = (
        best_grid(site, DesignOptions(25.0, confirm=each, **limits)) for each in (False, True)
    )
    assert bare.index <= 25 < bare.indices[Formula.EXACT] / 2
    assert max(held.index, held.indices[Formula.EXACT]) <= 25


def test_a_strip_across_the_flow_gets_wells_all_along_it():
    strip = np.array([[0, 0], [2000, 2000], [1980, 2020], [-20, 20], [0, 0.0]])
    site = GridSite(Outline.of([strip], 90), 12, AQUIFER, MeanPlume.given(1, GRADIENT))
    assert np.ptp(best_grid(site, DesignOptions(wells=30, most_screens=2)).wells[:, 0]) > 1500


@given(st.integers(0, 10**6))
@settings(max_examples=20)
def test_wells_lie_in_the_domain_and_are_counted_rightly(seed):
    draw = np.random.default_rng(seed)
    shape = (
        Point(5e5, 4e6)
        .buffer(50, 3)
        .difference(Point(np.add(draw.uniform(-45, 45, 2), [5e5, 4e6])).buffer(20, 2))
    )
    outline = Outline.of(
        [np.array(each.coords) for each in (shape.exterior, *shape.interiors)], draw.uniform(0, 360)
    )
    along, across = draw.uniform(5, 60, 2)
    wells = outline.to_site(outline.wells(along, across))
    assert outline.area == pytest.approx(shape.area)
    assert all(shape.contains(Point(each)) for each in wells)
    assert outline.well_counts(along, np.array([across])) == [len(wells)]
    spots = draw.uniform(-55, 55, (30, 2))
    assert list(outline.contains(spots)) == [
        shape.contains(Point(at)) for at in outline.to_site(spots)
    ]


def test_a_leaks_gradient_is_that_of_eq_23():
    leak, point = (
        Leak(np.zeros(2), 0, 1, 1, 0.3, 0.05, macro_2=0.2, macro_3=0.05),
        np.array([20.0, 1.5, -0.8]),
    )
    steps = [
        leak.concentration(*point + each) - leak.concentration(*point - each)
        for each in 1e-5 * np.eye(3)
    ]
    assert leak.gradient(*point) == pytest.approx(np.array(steps) / 2e-5, rel=1e-6)


def test_a_symmetric_plumes_gradient_does_not_cancel():
    """Over a whole section, ∫c = m/(θv), and ∫(∂c/∂y)² = (m/θv)² / (32π A² x²)."""
    plume = spectra.papers_site().plume
    flux = 1 / (0.3 * 0.05)
    square = flux**2 / (32 * np.pi * 0.01**2) * (1 / 10 - 1 / 110) / (100 * 60 * 30)
    assert plume.mean == pytest.approx(flux / (60 * 30))
    assert plume.gradient[1:] == pytest.approx([square**0.5] * 2, rel=1e-5)


def test_a_rasters_gradient_is_turned_to_the_flow():
    grid = Grid((0, 1.5, 0.5, 40, 0.4, -2), (20, 30))
    x, y = grid.centres(np.arange(grid.size)).T.reshape(2, 20, 30)
    values = 100 + 3 * x - 4 * y
    values[5:8, 5:9] = np.nan
    outline = Outline.of([np.vstack([grid.corners, grid.corners[:1]])], 0)
    plume = MeanPlume.of_raster(outline, grid, values + 500, np.ones(grid.shape, bool), 0.5)
    assert plume.gradient == pytest.approx([4, 3, 0.5])


def test_a_regular_networks_equivalent_spacing_is_its_own():
    outline, ring = rectangle(100, 60), np.array(Polygon.from_bounds(0, 0, 100, 60).exterior.coords)
    regular = Thiessen.of(outline.to_site(outline.wells(20, 4)), [ring], outline)
    assert regular.spacings == pytest.approx([20, 4])
    assert regular.unevenness == pytest.approx(1)
    cluster = Thiessen.of(np.random.default_rng(0).uniform(0, 10, (12, 2)), [ring], outline)
    assert cluster.spacings.prod() == pytest.approx(6000 / 12)
    assert cluster.unevenness > 3
    assert Thiessen.of(np.array([[50.0, 30]]), [ring], outline).spacings == pytest.approx([100, 60])
