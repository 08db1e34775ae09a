"""Delineation against answers from enumeration, from geometry, and from plumes drawn afresh."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from gwnet.gwnet_plugin.core.covering.problem import Limits
from gwnet.gwnet_plugin.core.delineation.design import DelineationSite, delineate
from gwnet.gwnet_plugin.core.delineation.doubt import Doubt, Sampling
from gwnet.gwnet_plugin.core.delineation.siting import systematic_sample
from gwnet.gwnet_plugin.core.delineation.validation import misplaced_areas
from gwnet.gwnet_plugin.core.ensembles.plumes import Plumes
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.progress import Cancelled, Silent
from gwnet.gwnet_plugin.core.spacetime.sites import SamplingSites
from small_ensemble import FLAT
from small_ensemble import plumes as drawn_plumes

NONE = np.zeros(0, dtype=int)
PLUMES = 1e7 * FLAT[:, -160:].reshape(300, 10, 16)


def site_of(values, standard=2.0, spare=60, cells=None, costs=0.0, existing=NONE, **more):
    grid = Grid.north_up(0, 10 * values.shape[1], 10, values.shape[1:])
    plumes = Plumes.of(grid, values.astype(np.float32), spare)
    cells = np.arange(grid.size) if cells is None else cells
    sites = SamplingSites.new(grid.centres(cells), cells, costs)
    wells = grid.centres(existing), existing
    return DelineationSite(plumes, Sampling(standard), plumes.known, sites, *wells, **more)


def fronts(count, seed=0):
    """A row of 100 cells, whose plume ends anywhere along it, and ends sharply."""
    ends = np.random.default_rng(seed).permutation(np.linspace(0, 100, count))
    return np.where(np.arange(100) + 0.5 < ends[:, None, None], 100.0, 0.0)


@pytest.mark.parametrize("wells", [1, 3])
def test_wells_cut_an_unknown_front_into_equal_parts(wells):
    """A front that is uniform over a length leaves a quarter of it misplaced, on average."""
    result = delineate(site_of(fronts(3000), spare=1000), Limits(wells))
    shares = np.arange(1, wells + 1) / (wells + 1)
    np.testing.assert_allclose(np.sort(result.wells.cells), 100 * shares, atol=4)
    np.testing.assert_allclose(np.sort(result.probabilities), shares, atol=0.04)
    assert result.judged.means[[0, -1]] == pytest.approx([2500, 2500 / (wells + 1)], rel=0.07)


def test_an_existing_well_that_the_plumes_do_not_honour_is_built_upon():
    result = delineate(site_of(fronts(3000), spare=1000, existing=np.array([33])), Limits(1))
    assert abs(result.wells.cells[0] - 66) <= 3
    areas = [result.judged.unsampled.mean(), *result.judged.means]
    assert areas == pytest.approx([2500, 2500 * 5 / 9, 2500 / 3], rel=0.08)


def test_an_existing_well_that_the_plumes_honour_changes_nothing():
    values = fronts(900)
    values = values[values[:, 0, 33] > 0]
    kept, none = (
        delineate(site_of(values, existing=at), Limits(2)) for at in ([np.array([33]), NONE])
    )
    assert np.array_equal(kept.wells.cells, none.wells.cells)
    assert np.array_equal(kept.judged.areas, none.judged.areas)


def test_pure_noise_is_not_taken_for_knowledge():
    """Ten wells can settle ten of the 400 independent cells, and no more."""
    values = np.exp(3 * np.random.default_rng(0).normal(size=(160, 20, 20)))
    result = delineate(site_of(values, 1.0), Limits(10))
    low, high = result.judged.reduction_interval
    assert low - 0.01 < 10 / 400 < high + 0.01
    assert result.own.reduction > 0.1


def test_a_few_odd_plumes_draw_no_well_to_ground_that_is_almost_surely_clean():
    values = np.zeros((300, 20, 100))
    values[:, :, :10] = np.exp(3 * np.random.default_rng(0).normal(size=(300, 20, 10)))
    values[::50, :, 10:] = 100.0
    assert delineate(site_of(values, 1.0), Limits(3)).probabilities.min() > 0.3


def test_the_held_out_plumes_guide_nothing():
    other = PLUMES.copy()
    other[-60:] = other[-60:, ::-1, ::-1]
    first, second = (delineate(site_of(each), Limits(4)) for each in (PLUMES, other))
    assert np.array_equal(first.wells.cells, second.wells.cells)
    assert np.array_equal(first.own.areas, second.own.areas)
    assert second.judged.means[-1] > first.judged.intervals[1, -1]


def test_the_interval_holds_the_score_on_many_more_plumes():
    site = site_of(PLUMES)
    doubt = Doubt(site.plumes.training, site.sampling, site.counted, site.supply_wells, 4)
    fresh = Plumes.of(site.plumes.grid, 1e7 * drawn_plumes(6000, 1)[:, -1])
    score = misplaced_areas(doubt, fresh, NONE, delineate(site, Limits(4)).wells.cells)
    parts = [replace(score, areas=each) for each in np.split(score.areas, 100, axis=1)]
    ends = np.array([(each.intervals[:, -1], each.reduction_interval) for each in parts])
    true = [score.means[-1], score.reduction]
    held = ((ends[..., 0] < true) & (true < ends[..., 1])).mean(axis=0)
    assert 0.88 <= held.min() <= held.max() < 1


@settings(max_examples=12, derandomize=True, deadline=None)
@given(st.integers(0, 999), st.sampled_from([0, 25, 40]), st.sampled_from([np.inf, 4.0, 6.0]))
def test_the_search_finds_what_enumeration_finds_within_the_limits(seed, spacing, budget):
    generator = np.random.default_rng(seed)
    cells, costs = np.sort(generator.choice(160, 12, False)), generator.integers(1, 5, 12)
    site = site_of(PLUMES, cells=cells, costs=costs)
    doubt = Doubt(site.plumes.training, site.sampling, site.counted, site.supply_wells, 3)

    def explained(rows):
        readings = doubt.readings(cells[rows])
        links = doubt.towards(readings, np.arange(160))
        return np.sum(links * np.linalg.solve(doubt.among(readings), links))

    allowed = [
        list(rows)
        for size in (1, 2, 3)
        for rows in combinations(range(12), size)
        if costs[list(rows)].sum() <= budget
        and (pdist(site.candidates.points[list(rows)]) >= spacing).all()
    ]
    found = np.searchsorted(cells, delineate(site, Limits(3, budget, spacing)).wells.cells)
    assert sorted(found) in allowed
    assert explained(found) == pytest.approx(max(map(explained, allowed)), rel=0.01)


def test_a_stage_stands_on_its_own_and_the_next_keeps_to_the_limits():
    site = site_of(PLUMES, costs=10.0, existing=np.array([70]))
    staged = delineate(site, Limits(6, 50, 20), (3, 3))
    assert staged.stages.tolist() == [1, 1, 1, 2, 2]
    assert set(staged.wells.cells[:3]) == set(delineate(site, Limits(3, 30, 20)).wells.cells)
    assert pdist(np.vstack([staged.wells.points, site.existing])).min() >= 20


@pytest.mark.parametrize("side", [0, 1])
def test_of_two_like_edges_the_one_by_a_supply_well_is_drilled(side):
    values = np.concatenate([fronts(300)[..., ::-1], fronts(300, 1)], axis=2)
    supply = np.array([[2000.0 * side, 300]])
    result = delineate(site_of(values, supply_wells=supply), Limits(1))
    assert result.wells.cells[0] // 100 == side
    assert result.judged.weighted_reduction > result.judged.reduction


def test_the_unit_of_concentration_does_not_matter():
    first, second = (delineate(site_of(PLUMES * at, 2 * at), Limits(4)) for at in (1, 2.0**-30))
    assert np.array_equal(first.wells.cells, second.wells.cells)


def test_a_fine_grid_gives_the_design_of_a_coarse_one():
    coarse = delineate(site_of(PLUMES), Limits(3))
    fine = delineate(site_of(PLUMES.repeat(7, axis=1).repeat(7, axis=2)), Limits(3))
    assert fine.judged.means[0] == pytest.approx(49 * coarse.judged.means[0])
    assert fine.judged.reduction == pytest.approx(coarse.judged.reduction, abs=0.05)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 999), st.integers(1, 60))
def test_a_systematic_sample_keeps_the_total(seed, count):
    generator = np.random.default_rng(seed)
    sizes = generator.lognormal(0, 2, 50) * (generator.random(50) < 0.8)
    rows, counts = systematic_sample(sizes, count)
    assert len(rows) == min(count, np.count_nonzero(sizes))
    assert (sizes[rows] * counts).sum() == pytest.approx(sizes.sum())


@pytest.mark.parametrize(
    ("values", "standard", "message"),
    [
        (PLUMES, 1000.0, "all on one side"),
        (PLUMES + 5, 2.0, "from 5 to .* all on one side"),
        (PLUMES[:1].repeat(100, axis=0), 2.0, "all agree"),
    ],
)
def test_plumes_with_no_doubt_are_refused(values, standard, message):
    with pytest.raises(InputError, match=message):
        delineate(site_of(values, standard), Limits(2))


def test_it_can_be_cancelled_in_the_search():
    class Cancelling(Silent):
        def advance(self, fraction):
            if 0.5 < fraction < 0.8:
                raise Cancelled

    with pytest.raises(Cancelled):
        delineate(site_of(PLUMES), Limits(5), progress=Cancelling())
