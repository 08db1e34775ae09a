import itertools
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import truth
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.samples import Trend
from gwnet.gwnet_plugin.core.kriging.targets import Targets
from gwnet.gwnet_plugin.core.kriging_design import bounds, enumeration, subsets
from gwnet.gwnet_plugin.core.kriging_design.network import TrialNetwork
from gwnet.gwnet_plugin.core.kriging_design.options import Criterion, DesignOptions
from gwnet.gwnet_plugin.core.kriging_design.selection import select_wells
from gwnet.gwnet_plugin.core.kriging_design.site import KrigingSite
from gwnet.gwnet_plugin.core.progress import SILENT

SEEDS = st.integers(0, 10**6)


def random_case(seed, candidates=8):
    random = np.random.default_rng(seed)
    grid, size = Grid.north_up(5e5, 4e6, 10, (6, 8)), 10.0 ** random.choice([-12, 0, 8])
    model = Covariance(
        list(VariogramShape)[random.integers(3)],
        size,
        random.uniform(20, 120),
        size * random.choice([0, 0.2]),
    )
    criterion = list(Criterion)[random.integers(3)]
    weights = random.random(grid.shape) ** (3 * (criterion is Criterion.WEIGHTED))
    spots = grid.origin + random.random((candidates + 5, 2)) * [80, -60]
    spots[0] = grid.centres(np.array([20]))[0]
    existing = spots[candidates : candidates + random.choice([0, 0, 1, 2, 5])]
    trend, error = list(Trend)[random.integers(2)], size**0.5 * random.choice([0, 0.3])
    site = KrigingSite(grid, weights > 0, weights, existing, model, criterion, trend, error)
    return site, spots[:candidates], random.uniform(1, 4, candidates).round(1)


def variance(site, wells):
    return truth.estimation_variance(
        site.model,
        np.vstack([site.existing, wells]),
        site.grid.centres(np.arange(site.grid.size)),
        site.weights.ravel(),
        site.criterion is Criterion.MEAN,
        site.trend is Trend.LINEAR,
        site.noise,
    )


def every_design(site, points, costs):
    subsets = (
        list(each)
        for size in range(len(points) + 1)
        for each in itertools.combinations(range(len(points)), size)
    )
    return [(len(each), costs[each].sum(), variance(site, points[each])) for each in subsets]


def all_options(site, costs, designs):
    least = designs[-1][2]
    budget = np.sort(costs)[:4].sum() + 1
    return [
        DesignOptions(budget=budget),
        DesignOptions(new_wells=3),
        DesignOptions(budget=budget, new_wells=3),
        DesignOptions(loss=20 / least),
        DesignOptions(loss=200 / least, budget=budget),
        DesignOptions(target_variance=1.4 * least),
        DesignOptions(target_variance=1.2 * least, loss=5 / least),
    ]


def optimum(options, designs):
    return min(
        options.total(cost, left)
        for size, cost, left in designs
        if size <= (options.new_wells or size)
        and cost <= (options.budget or cost) + 1e-9
        and left <= (options.target_variance or left)
    )


@settings(max_examples=15)
@given(SEEDS)
def test_a_small_case_equals_enumeration(seed):
    site, points, costs = random_case(seed)
    designs = every_design(site, points, costs)
    for options in all_options(site, costs, designs):
        result = select_wells(site, options, points, costs, effort=0)
        assert result.proven
        assert result.total == pytest.approx(optimum(options, designs), rel=1e-5, abs=0)
        assert result.design.variance == pytest.approx(
            variance(site, result.wells), rel=1e-5, abs=0
        )


@settings(max_examples=3)
@given(SEEDS)
@pytest.mark.slow
def test_the_search_alone_finds_the_optimum_and_its_bound_holds(seed):
    site, points, costs = random_case(seed, 9)
    designs = every_design(site, points, costs)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(enumeration, "_MOST_WORK", 0)
        for options in all_options(site, costs, designs):
            result, best = (
                select_wells(site, options, points, costs, effort=0.1),
                optimum(options, designs),
            )
            assert result.total == pytest.approx(best, rel=1e-5, abs=0)
            assert result.bound <= best * (1 + 1e-5)
            assert result.proven == (result.total < costs.min() and not len(result.wells))


@settings(max_examples=15)
@given(SEEDS, st.booleans())
def test_the_floor_holds_for_each_size_even_from_a_part_of_the_candidates(seed, whole):
    site, points, costs = random_case(seed)
    held = slice(None) if whole else slice(5)
    prior = site.prior(points)
    problem = prior.problem(points[held], costs[held], SILENT)
    floors = bounds.least_variances(prior, problem, points, 3)
    for size, _, left in every_design(site, points, costs):
        assert floors[size] <= left * (1 + 1e-5)


@settings(max_examples=40)
@given(SEEDS)
def test_updates_predict_what_fresh_kriging_gives(seed):
    site, points, costs = random_case(seed)
    assume(site.model.shape is not VariogramShape.GAUSSIAN)
    network = TrialNetwork.of(site.prior(points).problem(points, costs, SILENT), np.arange(4))
    network = network.added(5).dropped(1).added(7).dropped(0).dropped(2)
    wells, free = [2, 3, 7], [0, 1, 4, 5, 6]
    assert network.wells.tolist() == wells
    np.testing.assert_allclose(network.variance, variance(site, points[wells]), 1e-6)
    added = [variance(site, points[[*wells, new]]) for new in free]
    np.testing.assert_allclose(network.after_adding()[free], added, 1e-6)
    for place, old in enumerate(wells):
        rest = [each for each in wells if each != old]
        np.testing.assert_allclose(
            network.after_dropping()[place], variance(site, points[rest]), 1e-5
        )
        moved = [variance(site, points[[*rest, new]]) for new in free]
        np.testing.assert_allclose(network.after_exchanging()[place, free], moved, 1e-4)


def square(cells, model, **more):
    grid = Grid.north_up(0, 100, 100 / cells, (cells, cells))
    everywhere = np.ones(grid.shape, dtype=bool)
    site = KrigingSite(
        grid, everywhere, everywhere, more.pop("existing", np.zeros((0, 2))), model, **more
    )
    return site, grid.centres(np.arange(grid.size))


def test_independent_samples_give_the_classical_size_of_equation_1():
    site, points = square(12, Covariance(VariogramShape.SPHERICAL, 1e-6, 1, nugget=4))
    result = select_wells(
        site, DesignOptions(loss=3600), points, np.full(len(points), 100.0), effort=0.05
    )
    assert len(result.wells) == 12 == pytest.approx(result.classical_size, abs=1e-4)
    assert result.design.variance == pytest.approx(4 / 12, rel=1e-5)
    assert result.gap < 0.01


def test_one_well_for_a_mean_goes_in_the_middle():
    site, points = square(15, Covariance(VariogramShape.EXPONENTIAL, 1, 200))
    result = select_wells(site, DesignOptions(new_wells=1), points)
    np.testing.assert_allclose(result.wells, [[50, 50]])
    assert result.proven
    assert result.before is None


@pytest.mark.parametrize("criterion", [Criterion.MEAN, Criterion.MAP])
@pytest.mark.slow
def test_many_candidates_are_thinned_at_no_loss(monkeypatch, criterion):
    site, points = square(
        44, Covariance(VariogramShape.EXPONENTIAL, 1, 80, 0.1), criterion=criterion
    )
    whole = select_wells(site, DesignOptions(new_wells=5), points, effort=0.1)
    monkeypatch.setattr(subsets, "MOST_AT_ONCE", 1500)
    thinned = select_wells(site, DesignOptions(new_wells=5), points, effort=0.1)
    assert thinned.design.variance == pytest.approx(whole.design.variance, rel=1e-3)
    assert thinned.design.variance == pytest.approx(variance(site, thinned.wells), rel=1e-6)
    assert 0 < thinned.bound < thinned.design.variance < thinned.greedy.variance


def test_the_curve_has_its_least_total_at_the_design_and_true_variances():
    site, points = square(14, Covariance(VariogramShape.SPHERICAL, 1, 60), trend=Trend.LINEAR)
    result = select_wells(
        site, DesignOptions(loss=300), points, np.linspace(1, 2, len(points)), effort=0.1
    )
    totals = {size: each.cost + 300 * each.variance for size, each in result.curve.items()}
    assert min(totals) == 3 < min(totals, key=totals.get) == len(result.wells) < max(totals)
    for each in result.curve.values():
        assert each.variance == pytest.approx(variance(site, points[each.wells]), rel=1e-6)
    for count, left in enumerate(result.by_rank):
        assert left == pytest.approx(
            variance(site, result.wells[:count]) if count > 2 else math.inf
        )


def test_wells_on_a_line_leave_one_term_of_the_trend_to_the_new_ones():
    line = np.array([[10.0, 10], [40, 40], [70, 70], [70, 70]])
    site, points = square(
        10, Covariance(VariogramShape.EXPONENTIAL, 1, 50), existing=line, trend=Trend.LINEAR
    )
    result = select_wells(site, DesignOptions(loss=0.0), points, np.ones(100))
    assert len(result.wells) == 1
    assert abs(result.wells[0, 0] - result.wells[0, 1]) > 1
    with pytest.raises(InputError, match="not on one line"):
        select_wells(site, DesignOptions(new_wells=2), np.array([[20.0, 20], [30, 30], [90, 90]]))


def test_a_target_beyond_the_budget_gives_the_least_variance_within_it():
    site, points, costs = random_case(3)
    missed = select_wells(site, DesignOptions(target_variance=1e-30, budget=9), points, costs)
    assert not missed.target_met
    assert missed.total == pytest.approx(
        optimum(DesignOptions(budget=9), every_design(site, points, costs))
    )


def test_blocks_keep_the_weight_and_its_centre():
    grid, weights = (
        Grid.north_up(0, 50, 1, (50, 70)),
        np.random.default_rng(0).random((50, 70)) ** 4,
    )
    fine, coarse = (Targets.of_cells(grid, weights, most) for most in (3500, 200))
    assert (fine.block, len(fine)) == (1, 3500)
    assert 100 < len(coarse) <= 200
    np.testing.assert_allclose(coarse.weights @ coarse.points, fine.weights @ fine.points)


@pytest.mark.parametrize("criterion", [Criterion.MEAN, Criterion.MAP])
def test_a_smooth_model_that_is_nearly_resolved_keeps_its_digits(criterion):
    site, points = square(18, Covariance(VariogramShape.GAUSSIAN, 1, 60), criterion=criterion)
    result = select_wells(site, DesignOptions(new_wells=70), points, effort=0)
    assert result.design.variance == pytest.approx(variance(site, result.wells), rel=1e-2)
    assert result.design.variance <= min(1e-4, result.greedy.variance)
