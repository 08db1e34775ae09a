from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plumes
import tracer_tests
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.progress import SILENT
from gwnet.gwnet_plugin.core.tracer import exchange, knapsack, sensitivity
from gwnet.gwnet_plugin.core.tracer.criteria import Criterion, CriterionFunction, from_each_start
from gwnet.gwnet_plugin.core.tracer.design import DesignOptions, choose, design
from gwnet.gwnet_plugin.core.tracer.experiment import (
    AquiferParameter,
    ErrorModel,
    Experiment,
    OperatingConditions,
    ParameterSet,
)
from gwnet.gwnet_plugin.core.tracer.information import SiteInformation
from gwnet.gwnet_plugin.core.transport.model import Solute
from tracer_tests import between_the_wells, doublet, every_design

SEEDS = st.integers(0, 10**6)
SMOOTH = ParameterSet(alpha_l=0.5, alpha_t=0.3)
SEARCHED = [Criterion.D_OPTIMAL, Criterion.A_OPTIMAL]


def small_case(seed, sites=5, times=3):
    draw = np.random.default_rng(seed)
    digits = seed % 4
    wells, samples = (np.round(draw.uniform(0, most, (sites, 1)), digits) for most in (6, 2))
    costs = wells + samples * np.arange(times, 0, -1)
    jacobian = draw.normal(size=(3, sites, times)) * (draw.random((sites, times)) < 0.8)
    return jacobian, costs, round(draw.uniform(0.1, 0.7) * costs[:, 0].sum(), digits)


@given(SEEDS)
@settings(max_examples=40)
def test_the_knapsack_equals_enumeration_at_every_budget(seed):
    jacobian, costs, budget = small_case(seed)
    values = from_each_start((jacobian**2).sum(axis=0))
    front = knapsack.solve(values, costs, budget)
    for purse in (budget, budget / 2, round(budget / 3, 1)):
        choice = front.choice(front.place(purse))
        best = max(sum(values[each] for each in own) for own in every_design(costs, purse))
        assert sum(values[each] for each in choice) == pytest.approx(best)
        assert front.values[front.place(purse)] == pytest.approx(best)
        assert sum(costs[each] for each in choice) <= purse + 1e-9
    assert front.values[-1] >= tracer_tests.one_site_a_stage(values, costs, budget) - 1e-9


def test_two_sites_may_start_together_which_the_papers_recursion_forbids():
    values, costs = np.array([[9.0, 1], [8, 1]]), np.array([[12.0, 11], [12, 11]])
    assert knapsack.solve(values, costs, 24).values[-1] == 17
    assert tracer_tests.one_site_a_stage(values, costs, 24) == 10


def test_tenths_add_up_to_their_budget():
    assert knapsack.solve(np.ones((2, 1)), np.array([[0.1], [0.2]]), 0.3).values[-1] == 2


@pytest.mark.parametrize("criterion", SEARCHED)
@given(seed=SEEDS)
@settings(max_examples=8)
def test_the_exchange_search_finds_the_enumerated_best_and_its_bound_holds(criterion, seed):
    guesses, (_, costs, budget) = [small_case(seed + each)[0] for each in (0, 1)], small_case(seed)

    def worth(choice):
        left = [tracer_tests.covariance(each, choice) for each in guesses]
        if criterion is Criterion.D_OPTIMAL:
            return -np.mean(np.log(np.linalg.det(left)))
        return 3 - np.mean([np.trace(each) for each in left])

    best = max(map(worth, every_design(costs, budget)))
    score = CriterionFunction(criterion, guesses)
    search = exchange.ExchangeSearch(score, costs, 0, SILENT)
    found = search.best(budget, [], 40, True)
    assert worth(found) == pytest.approx(best) == score.of_choice(found)
    assert sum(costs[each] for each in found) <= budget + 1e-9
    assert worth(search.enumerated(budget)) == pytest.approx(best)
    assert search.bound(budget)[0] >= best - 1e-9


def test_sensitivities_match_those_of_a_pulse_in_uniform_flow():
    grid, active = Grid.north_up(-6, 10, 0.4, (50, 100)), np.ones((50, 100), dtype=bool)
    operation = OperatingConditions(4.0, 1e-6, 1.0, 1e-3, 16.0, 1, None, 90.0, 0.01)
    source = np.array([[0.2, 0.2]])
    guess = ParameterSet(100.0, 0.1, 0.25, 0.8, 0.3, 1.2)
    found = sensitivity.simulate_sensitivities(
        Experiment(grid, active, source, np.empty((0, 2)), operation), guess, list(AquiferParameter)
    )
    offsets = grid.centres(np.arange(grid.size)) - source

    def pulse(own):
        speed = own.transmissivity / 4 * 0.01 / own.porosity
        solute = Solute(own.alpha_l, own.alpha_t, own.retardation)
        return plumes.pulse(offsets, 90, 16, solute, speed) / (4 * own.porosity)

    assert plumes.l1(found.concentrations[0], pulse(guess)) < 0.015
    for unknown, slopes in zip(AquiferParameter, found.slopes[:, 0]):
        above, below = (pulse(guess.changed({unknown: guess[unknown] * f})) for f in (1.001, 0.999))
        if unknown is AquiferParameter.STORAGE:
            assert np.abs(slopes).max() < 1e-6 * found.concentrations.max()
        else:
            assert plumes.l1(slopes, (above - below) / 0.002) < 0.04, unknown


def test_sensitivities_do_not_depend_on_the_step():
    """Runs on different time steps would show here, as noise that grows when the step shrinks."""
    usual, small = (
        sensitivity.simulate_sensitivities(doublet(0.4), SMOOTH, list(AquiferParameter), step=step)
        for step in (sensitivity.STEP, 1e-4)
    )
    assert max(map(plumes.l1, usual.slopes, small.slopes)) < 0.01
    assert usual.runs <= 2 * len(AquiferParameter) + 1


@pytest.mark.parametrize("unknown", [AquiferParameter.POROSITY, AquiferParameter.STORAGE])
def test_a_stand_in_has_the_sensitivity_of_the_parameter_itself(unknown, monkeypatch):
    quick = sensitivity.simulate_sensitivities(doublet(0.5), SMOOTH, [unknown])
    monkeypatch.setattr(sensitivity, "stand_in", lambda each, _: (each, 1.0))
    own = sensitivity.simulate_sensitivities(doublet(0.5), SMOOTH, [unknown])
    assert plumes.l1(quick.slopes, own.slopes) < 0.01


def test_the_scatter_of_refitted_parameters_is_the_predicted_error():
    unknowns = [AquiferParameter.POROSITY, AquiferParameter.ALPHA_L]
    options = DesignOptions(51, Criterion.D_OPTIMAL, unknowns, measurement=ErrorModel(0.3))
    result, fits = tracer_tests.closed_loop(doublet(0.5), SMOOTH, between_the_wells(), options, 600)
    precision = result.precisions[0]
    assert fits.std(axis=0) == pytest.approx(precision.alone.errors, rel=0.1)
    assert np.corrcoef(fits.T) == pytest.approx(precision.correlations, abs=0.1)


@pytest.fixture(scope="module")
def survey():
    experiment = doublet(0.4)
    responses = [
        sensitivity.simulate_sensitivities(experiment, each, list(AquiferParameter))
        for each in (SMOOTH, replace(SMOOTH, retardation=3.0))
    ]
    return lambda sets=1, measurement=None, weights=None: SiteInformation.of(
        experiment,
        responses[:sets],
        between_the_wells(),
        measurement or ErrorModel(),
        list(AquiferParameter),
        weights,
    )


def test_porosity_and_retardation_are_fixed_only_as_a_product(survey):
    precision = choose(survey(), DesignOptions(91, Criterion.D_OPTIMAL)).precisions[0]
    assert np.isinf(precision.alone.errors[[2, 5]]).all()
    assert precision.correlations[2, 5] < -0.99
    assert precision.errors[2] == pytest.approx(0.5**0.5, rel=0.01)
    assert precision.combinations([2, 5])[0][3] < 0.05


def test_each_criterion_wins_on_its_own_terms(survey):
    designs = [choose(survey(), DesignOptions(71, each)) for each in Criterion]
    left = [each.precisions[0].covariance for each in designs]
    assert designs[0].best.information > max(each.best.information for each in designs[1:])
    assert np.linalg.det(left[1]) <= min(map(np.linalg.det, left))
    assert np.trace(left[2]) <= min(map(np.trace, left))
    assert np.linalg.det(left[1]) < 0.9 * np.linalg.det(left[0])


def test_a_design_for_two_guesses_serves_the_worse_better_than_either_alone(survey):
    both = choose(survey(2), DesignOptions(60))
    values = [from_each_start(each) for each in both.survey.information]
    bests = [knapsack.solve(each, both.survey.costs, 60) for each in values]

    def shares(choice):
        return [sum(own[at] for at in choice) / best.values[-1] for own, best in zip(values, bests)]

    assert both.shares == pytest.approx(shares(both.best.choice))
    assert sum(both.shares) >= max(sum(shares(each.choice(-1))) for each in bests) - 1e-12


def test_weights_and_errors_enter_as_in_eq_11(survey):
    plain = survey()
    weighted = survey(measurement=ErrorModel(2.0), weights=[0, 0, 0, 3, 0, 0])
    by_alpha = plain.jacobians[0][3] / SMOOTH.alpha_l
    assert weighted.information[0] == pytest.approx(3 * by_alpha**2 / 4)


def test_a_sample_below_the_detection_limit_tells_nothing(survey):
    limited = survey(measurement=ErrorModel(detection_limit=2.0))
    assert ((limited.information[0] > 0) == (limited.concentrations[0] >= 2)).all()


def test_sites_move_toward_the_source_with_retardation_and_with_dispersion():
    reach = []
    for guess in tracer_tests.PAPERS_SETS:
        result = design(doublet(0.25), [guess], between_the_wells(), DesignOptions(91))
        reach.append(np.mean([result.survey.points[site, 0] for site, _ in result.best.choice]))
    assert reach[0] > max(reach[1:])


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (lambda: ParameterSet(porosity=30), "POROSITY"),
        (lambda: ParameterSet(alpha_l=0), "ALPHA_L"),
        (lambda: OperatingConditions(duration=0.1), "DURATION"),
        (lambda: DesignOptions(50, weights=[1, 2]), "PARAMETER_WEIGHTS"),
        (lambda: DesignOptions(50, unknowns=[]), "ESTIMATE"),
        (
            lambda: design(doublet(4.0), [ParameterSet()], between_the_wells(), DesignOptions(50)),
            "CELL_SIZE",
        ),
        (
            lambda: sensitivity.simulate_sensitivities(
                doublet(0.01), ParameterSet(), list(AquiferParameter)
            ),
            "CELL_SIZE",
        ),
    ],
)
def test_refusals_name_their_parameter(make, name):
    with pytest.raises(InputError) as refusal:
        make()
    assert refusal.value.parameter == name
