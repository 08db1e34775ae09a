from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage
from scipy.spatial.distance import cdist, pdist

import truth
from gwnet.gwnet_plugin.core.covering import blocks, goal, multiscale
from gwnet.gwnet_plugin.core.covering.augment import augment, evaluate
from gwnet.gwnet_plugin.core.covering.candidates import CellCandidates, PointCandidates
from gwnet.gwnet_plugin.core.covering.discs import disc_coverage, disc_sums
from gwnet.gwnet_plugin.core.covering.distances import Distances
from gwnet.gwnet_plugin.core.covering.options import DesignOptions
from gwnet.gwnet_plugin.core.covering.site import CoveringSite
from gwnet.gwnet_plugin.core.covering.solver import Effort
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.text import at_least

seeds = st.integers(0, 10**6)
PAPER_GRID = Grid((0, 114.3, 0, 0, 0, -76.2), (13, 18))


def random_grid(random, most=9):
    """Square, oblong, rotated, skewed or south-up, far from the origin."""
    axes = np.diag(random.choice([10, 10, 25 / 3, 30], 2) * [1, random.choice([-1, -1, 1])])
    axes[1, 0] = random.choice([0, 0, 4])
    angle = random.choice([0, 0, 0.5, np.pi / 2])
    (a, d), (b, e) = axes @ [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
    return Grid((5e5, a, b, 4.4e6, d, e), tuple(random.integers(1, most, 2).tolist()))


def nodes_of(site):
    return truth.centres(site.grid.transform, site.grid.shape)


def covered(site, wells, distance):
    everyone = np.vstack([site.existing_wells, wells])
    return truth.covers(everyone, nodes_of(site), distance).any(axis=0) & (site.weights.ravel() > 0)


def plume_site(shape, **options):
    return CoveringSite.from_concentration(
        Grid.north_up(0, 0, 10, shape), truth.plume(shape, **options)
    )


@settings(max_examples=40)
@given(seeds)
def test_discs_hold_exactly_the_centres_within_reach_ties_included(seed):
    random = np.random.default_rng(seed)
    grid = random_grid(random)
    nodes = truth.centres(grid.transform, grid.shape)
    wells = np.vstack([nodes, nodes[0] + random.normal(0, 80, (5, 2))])
    distance = random.choice([*cdist(nodes[:1], nodes)[0], 17.0, 1e4])
    expected = truth.covers(wells, nodes, distance)
    np.testing.assert_array_equal(
        disc_coverage(grid, wells, distance).to_matrix().toarray(), expected
    )
    values = random.random(grid.shape)
    sums = disc_sums(grid, values, distance).ravel()
    np.testing.assert_allclose(sums, expected[: grid.size] @ values.ravel(), atol=1e-10)


@given(seeds)
def test_the_sequence_is_the_distinct_distances_between_nodes(seed):
    grid = replace(random_grid(np.random.default_rng(seed)), shape=(25, 25))
    nodes = truth.centres(grid.transform, grid.shape)
    expected = np.sort(cdist(nodes[312:313], nodes)[0])
    expected = expected[np.append(True, np.diff(expected) > 1e-6)][:15]
    distances = Distances(grid)
    terms = distances.first(15)
    np.testing.assert_allclose(terms, expected, atol=1e-6)
    assert [distances.before(term) for term in terms[1:]] == terms[:-1]
    assert [distances.at_most(float(at_least(term))) for term in terms] == terms


@settings(max_examples=40)
@given(seeds, st.booleans(), st.booleans())
def test_a_small_site_equals_enumeration(seed, spaced, own_points):
    random = np.random.default_rng(seed)
    grid = random_grid(random, most=5)
    nodes = truth.centres(grid.transform, grid.shape)
    values = random.integers(0, 9, grid.shape).astype(float)
    values[0, 0] = 5
    existing = nodes[0] + random.normal(0, 25, (random.integers(0, 3), 2))
    site = CoveringSite.from_concentration(grid, values, background=2, existing_wells=existing)
    points = nodes[0] + random.normal(0, 25, (9, 2)) if own_points else nodes
    costs = random.integers(1, 5, len(points)) * own_points
    options = DesignOptions(
        3,
        cover_distance=20.0,
        min_spacing=20.0 * spaced,
        budget=7.0,
        well_cost=None if own_points else 3.0,
    )
    allowed = (cdist(points, existing) >= options.min_spacing).all(axis=1)
    if not allowed.any():
        return
    result = augment(site, options, PointCandidates.at(grid, points, costs) if own_points else None)
    weights = np.maximum(values - 2, 0).ravel()
    before = covered(site, nodes[:0], 20)
    optimum = weights[before].sum() + truth.by_enumeration(
        truth.covers(points[allowed], nodes, 20),
        weights * ~before,
        3,
        (costs if own_points else costs + 3.0)[allowed],
        7,
        points[allowed],
        options.min_spacing,
    )
    assert result.score.after.weight == pytest.approx(optimum)
    assert weights[covered(site, result.score.points, 20)].sum() == pytest.approx(optimum)
    assert result.optimality.proven
    assert result.costs.sum() <= 7


def test_the_goal_walks_the_papers_sequence_and_every_step_is_optimal():
    values = truth.plume(PAPER_GRID.shape, floor=1.0)
    nodes = truth.centres(PAPER_GRID.transform, PAPER_GRID.shape)
    site = CoveringSite.from_concentration(
        PAPER_GRID, values, existing_wells=nodes[[20, 60, 100, 215]]
    )
    result = augment(site, DesignOptions(new_wells=8))
    assert [round(step.distance / 114.3, 2) for step in result.steps][:4] == [0, 0.67, 1, 1.2]
    assert [step.after.meets(67) for step in result.steps] == [False] * (len(result.steps) - 1) + [
        True
    ]
    assert result.exhaustive
    for step in result.steps:
        left = values.ravel() * ~covered(site, nodes[:0], step.distance)
        best = covered(
            site,
            nodes[truth.by_highs(truth.covers(nodes, nodes, step.distance), left, 8)],
            step.distance,
        )
        assert step.solution.proven
        assert step.after.weight == pytest.approx(values.ravel()[best].sum())
        assert step.after.plume_coverage == pytest.approx(100 * best.sum() / (values > 0).sum())


def test_the_first_step_that_meets_the_goal_wins_though_later_ones_miss_it():
    # At 10 the well takes three light cells; at 20 it leaves them for two heavy ones far apart.
    values = np.array([[4.0, 4, 4, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0, 7]])
    site = CoveringSite.from_concentration(Grid.north_up(0, 0, 10, values.shape), values)
    assert augment(site, DesignOptions(1, cover_distance=20.0)).score.after.plume_coverage == 40
    assert augment(site, DesignOptions(1, coverage_goal=60)).score.distance == 10


@pytest.mark.slow
def test_bracketing_ends_on_the_step_that_trying_all_finds(monkeypatch):
    site = plume_site((18, 30))
    every = augment(site, DesignOptions(3, coverage_goal=75), with_curve=False)
    monkeypatch.setattr(goal, "_FEW_STEPS", 2)
    bracketed = augment(site, DesignOptions(3, coverage_goal=75), with_curve=False)
    assert (every.exhaustive, bracketed.exhaustive) == (True, False)
    assert bracketed.score.distance == every.score.distance
    assert len(bracketed.steps) < len(every.steps)


def test_staging_loses_what_the_first_stage_spoils():
    values = np.array([[2.0, 2, 3, 3, 3, 2]])
    site = CoveringSite.from_concentration(Grid.north_up(0, 0, 10, values.shape), values)
    result = augment(site, DesignOptions(2, cover_distance=10.0, stages=(1, 1)))
    assert (result.score.after.weight, result.optimality.best.after.weight) == (13, 15)
    assert result.stages[result.score.order].tolist() == [1, 2]
    assert result.optimality.shortfall == pytest.approx(100 * 2 / 15)
    assert not result.optimality.proven


@pytest.mark.slow
def test_stages_keep_the_spacing_and_the_budget_between_them():
    site = plume_site((12, 20))
    costs = np.random.default_rng(0).integers(1, 4, site.grid.size)
    candidates = PointCandidates.at(site.grid, nodes_of(site), costs)
    options = DesignOptions(6, cover_distance=15.0, min_spacing=45.0, budget=9.0, stages=(2, 2, 2))
    result = augment(site, options, candidates, with_curve=False)
    assert set(result.stages) == {1, 2, 3}
    assert pdist(result.score.points).min() >= 45
    assert costs[result.ids].sum() <= 9
    assert result.score.after.weight <= result.optimality.best.after.weight


def test_each_point_of_the_curve_is_the_optimum_for_its_number_of_wells():
    site = plume_site((10, 16))
    nodes, weights = nodes_of(site), site.weights.ravel()
    matrix = truth.covers(nodes, nodes, 23)
    curve = augment(site, DesignOptions(4, cover_distance=23.0)).curve
    expected = [
        weights[matrix[truth.by_highs(matrix, weights, wells)].any(axis=0)].sum()
        for wells in range(5)
    ]
    assert [point.totals.weight for point in curve] == pytest.approx(expected)


def test_each_wells_figures_are_what_dropping_it_or_adding_it_shows():
    site = replace(plume_site((12, 20)), existing_wells=np.array([[42.0, -57.0]]))
    wells = np.array([[60.0, -60], [75, -52], [75, -52], [150, -70], [-500, 0]])
    result, weights = evaluate(site, wells, cover_distance=30).score, site.weights.ravel()
    everything = covered(site, wells, 30)
    for well in result.wells:
        alone = everything & ~covered(site, np.delete(wells, well.index, axis=0), 30)
        so_far, earlier = (
            covered(site, result.ranked_points[:count], 30) for count in (well.rank, well.rank - 1)
        )
        assert (well.own_weight, well.own_cells) == (
            pytest.approx(weights[alone].sum()),
            alone.sum(),
        )
        assert well.added == pytest.approx(weights[so_far & ~earlier].sum())
        assert well.plume_coverage == pytest.approx(100 * so_far.sum() / site.plume_cells)


def test_evaluation_finds_the_first_distance_that_meets_the_goal():
    site, wells = plume_site((12, 20)), np.array([[43.0, -57.0], [150, -71]])
    needed = np.sort(cdist(wells, nodes_of(site)[site.plume.ravel()]).min(axis=0))
    needed = needed[int(np.ceil(0.8 * len(needed))) - 1]
    steps = np.unique(pdist(nodes_of(site)))
    assert evaluate(site, wells, 80).score.distance == pytest.approx(steps[steps >= needed][0])


def test_supply_weights_divide_by_distance_floored_at_half_a_cell():
    grid = Grid.north_up(0, 10, 10, (1, 3))
    site = CoveringSite.from_concentration(
        grid, np.array([[11.0, 21, 41]]), background=1, supply_wells=np.array([[5.0, 5]])
    )
    assert site.weights.tolist() == [[10 / 5, 20 / 10, 40 / 20]]


def test_a_single_precision_background_is_clean():
    values = np.array([[0.1, 0.1, 0.7]], dtype=np.float32)
    site = CoveringSite.from_concentration(Grid.north_up(0, 10, 10, (1, 3)), values, background=0.1)
    assert site.plume_cells == 1


def test_snapping_moves_near_wells_and_leaves_far_ones():
    site, stayed = replace(
        plume_site((4, 4)), existing_wells=np.array([[12.0, -27], [-4, -3], [900, 0]])
    ).snapped()
    assert (site.existing_wells.tolist(), stayed) == ([[15, -25], [5, -5], [900, 0]], 1)


def test_of_places_that_cover_the_same_the_hottest_is_drilled():
    values = np.zeros((9, 9))
    values[4:6, 4] = 3, 8
    site = CoveringSite.from_concentration(Grid.north_up(0, 0, 10, values.shape), values)
    assert augment(site, DesignOptions(3, cover_distance=35.0)).score.points.tolist() == [[45, -55]]


def test_spare_wells_go_to_a_tail_too_faint_to_register_in_the_sum():
    values = np.exp(-3.0 * np.arange(30))[None]
    site = CoveringSite.from_concentration(Grid.north_up(0, 0, 10, values.shape), values)
    assert augment(
        site, DesignOptions(5, cover_distance=20.0)
    ).score.after.plume_coverage == pytest.approx(100 * 25 / 30)


@pytest.mark.parametrize(
    ("shape", "distance", "wells"),
    [((50, 80), 30.0, 4), ((90, 130), 150.0, 3), ((240, 300), 370.0, 2)],
)
def test_thinning_keeps_the_design_and_a_bound_for_all_candidates(
    monkeypatch, shape, distance, wells
):
    site, options = plume_site(shape), DesignOptions(wells, cover_distance=distance)
    candidates = CellCandidates(site.grid, np.indices(shape)[1] % 50 > 3)
    monkeypatch.setattr(multiscale, "WHOLE_RUNS", 10**7)
    if shape[0] < 100:
        optimum = augment(site, options, candidates, Effort(gap=0), with_curve=False)
        assert optimum.optimality.proven
    monkeypatch.setattr(multiscale, "WHOLE_RUNS", 0)
    monkeypatch.setattr(blocks, "BLOCK_RUNS", 8000)
    result = augment(site, options, candidates, with_curve=False)
    reached = site.weights.ravel()[covered(site, result.score.points, distance)].sum()
    assert result.score.after.weight == pytest.approx(reached)
    assert candidates.allowed.ravel()[result.ids].all()
    assert result.optimality.gap < 1.5
    if shape[0] < 100:
        assert result.optimality.upper_bound >= optimum.score.after.weight * (1 - 1e-9)
        assert reached >= 0.999 * optimum.score.after.weight


@pytest.mark.parametrize("limit", [{"min_spacing": 330.0}, {"budget": 7.0}])
@pytest.mark.slow
def test_thinning_keeps_the_limits(monkeypatch, limit):
    site, random = plume_site((90, 130)), np.random.default_rng(0)
    points = random.random((700, 2)) * [1300, -900]
    candidates = PointCandidates.at(site.grid, points, random.integers(1, 5, 700))
    options = DesignOptions(4, cover_distance=150.0, **limit)
    whole = augment(site, options, candidates, with_curve=False).score.after.weight
    monkeypatch.setattr(multiscale, "WHOLE_RUNS", 0)
    monkeypatch.setattr(blocks, "BLOCK_RUNS", 8000)
    result = augment(site, options, candidates, with_curve=False)
    assert pdist(result.score.points).min() >= options.min_spacing
    assert result.costs.sum() <= (options.budget or np.inf)
    assert result.score.after.weight >= 0.995 * whole
    assert (
        result.optimality.upper_bound >= whole * (1 - 1e-9)
        or result.optimality.best.solution.thinned_to
    )


def test_on_a_large_raster_the_goal_is_bracketed_to_neighbouring_steps():
    site = plume_site((300, 400))
    result = augment(site, DesignOptions(3), with_curve=False)
    distance = result.score.distance
    assert result.optimality.block > 1
    assert covered(site, result.score.points, distance).sum() >= 0.67 * site.plume_cells
    below = [step for step in result.steps if step.distance < distance]
    assert below[-1].distance == Distances(site.grid).before(distance)
    assert not any(step.after.meets(67) for step in below)


def test_on_a_large_raster_spare_wells_are_dropped_until_each_is_needed(monkeypatch):
    values = np.zeros((150, 450))
    for column in (75, 225, 375):
        values += np.hypot(*(np.indices(values.shape).T - [75, column]).T) < 65
    site = CoveringSite.from_concentration(
        Grid.north_up(0, 0, 1, values.shape), values * np.exp(-np.arange(450) / 40)
    )
    result = augment(site, DesignOptions(7, cover_distance=70.0), with_curve=False)
    assert result.optimality.block > 1
    assert (len(result.ids), result.score.after.plume_coverage) == (3, 100)


def test_with_a_wide_spacing_a_large_raster_does_no_worse_than_greedy_siting(monkeypatch):
    site = plume_site((90, 130))
    nodes, left, allowed = (
        nodes_of(site),
        site.weights.ravel().copy(),
        np.ones(90 * 130, dtype=bool),
    )
    for _ in range(6):
        gains = ndimage.convolve(
            left.reshape(90, 130), np.hypot(*np.mgrid[-3:4, -3:4]) <= 3, mode="constant"
        )
        away = cdist(nodes[[(gains.ravel() * allowed).argmax()]], nodes)[0]
        left[away <= 30], allowed = 0, allowed & (away >= 250)
    monkeypatch.setattr(multiscale, "WHOLE_RUNS", 0)
    monkeypatch.setattr(blocks, "BLOCK_RUNS", 8000)
    result = augment(
        site, DesignOptions(6, cover_distance=30.0, min_spacing=250.0), with_curve=False
    )
    assert result.score.after.weight >= (site.total_weight - left.sum()) * (1 - 1e-9)


def test_one_cost_per_well_is_released_stage_by_stage():
    options = DesignOptions(10, cover_distance=10.0, budget=50.0, well_cost=10.0, stages=(5, 5))
    assert augment(plume_site((12, 20)), options, with_curve=False).stages.tolist() == [
        1,
        1,
        2,
        2,
        2,
    ]


def test_weight_out_of_reach_does_not_spoil_a_proof():
    values = np.full((8, 20), 1e-3)
    values[0, 0] = 1e5
    site = CoveringSite.from_concentration(Grid.north_up(0, 0, 10, values.shape), values)
    candidates = CellCandidates(site.grid, np.indices(values.shape)[1] > 6)
    assert augment(
        site, DesignOptions(2, cover_distance=15.0), candidates, with_curve=False
    ).optimality.proven
