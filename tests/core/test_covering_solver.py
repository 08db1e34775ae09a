import csv
import time

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import truth
from gwnet.gwnet_plugin.core.covering.coverage import Coverage
from gwnet.gwnet_plugin.core.covering.formulation import formulate
from gwnet.gwnet_plugin.core.covering.problem import CoveringProblem, Limits
from gwnet.gwnet_plugin.core.covering.reduced_cost_fixing import ReducedCostFixing
from gwnet.gwnet_plugin.core.covering.relaxation import Iterate, relax
from gwnet.gwnet_plugin.core.covering.solver import Effort, EffortLevel, solve
from gwnet.gwnet_plugin.core.integer import backends, process
from gwnet.gwnet_plugin.core.integer.solver import IntegerSolver

seeds = st.integers(0, 10**6)


def random_case(seed, budgeted, spaced, scale=1.0):
    """A small problem of any structure, and its optimum by enumeration."""
    random = np.random.default_rng(seed)
    count, nodes, wells = random.integers(3, 13), random.integers(3, 40), random.integers(1, 5)
    matrix = random.random((count, nodes)) < random.uniform(0.1, 0.4)
    matrix[0, 0] = True
    weights = scale * (np.ones(nodes) if seed % 3 == 0 else random.lognormal(0, 1, nodes))
    costs, points = random.integers(0, 9, count) / 10, random.integers(0, 5, (count, 2)) * 1.0
    budget = costs[0] + random.integers(0, 12) / 10 if budgeted else np.inf
    spacing = random.choice([1, 2, 5**0.5, 3]) if spaced else 0
    problem = CoveringProblem.from_matrix(
        matrix, weights, Limits(wells, budget, spacing), points, costs
    )
    return (
        problem,
        matrix,
        truth.by_enumeration(matrix, weights, wells, costs, budget, points, spacing),
    )


def packed_case(shape=(14, 22), distance=2.3, wells=9):
    nodes = truth.centres((0, 1, 0, 0, 0, -1), shape)
    weights = 1 + 0.05 * np.random.default_rng(1).random(len(nodes))
    return CoveringProblem.from_matrix(truth.covers(nodes, nodes, distance), weights, Limits(wells))


@given(seeds)
def test_runs_multiply_like_the_matrix_they_encode(seed):
    random = np.random.default_rng(seed)
    matrix = random.random(random.integers(1, 12, 2)) < random.random()
    coverage, width = Coverage.from_matrix(matrix), random.integers(1, 5)
    values, drilled = random.random((matrix.shape[1], width)), random.random((len(matrix), width))
    np.testing.assert_array_equal(coverage.to_matrix().toarray(), matrix)
    np.testing.assert_allclose(coverage.sums(values), matrix @ values, atol=1e-12)
    np.testing.assert_allclose(coverage.counts(drilled), matrix.T @ drilled, atol=1e-12)
    some = np.flatnonzero(random.random(len(matrix)) < 0.5)
    _, merged = coverage.take(some).merged(values[:, 0])
    assert merged.sum() == pytest.approx(values[matrix[some].any(axis=0), 0].sum())


@settings(max_examples=40)
@given(seeds, st.booleans(), st.booleans(), st.sampled_from([1e-12, 1.0, 1e9]))
def test_small_cases_equal_enumeration_and_are_proven(seed, budgeted, spaced, scale):
    problem, matrix, optimum = random_case(seed, budgeted, spaced, scale)
    best = solve(problem)
    assert problem.allows(best.wells)
    assert problem.weights[matrix[best.wells].any(axis=0)].sum() == pytest.approx(
        optimum, rel=1e-6, abs=0
    )
    assert best.value == pytest.approx(optimum, rel=1e-6, abs=0)
    assert best.proven


@settings(max_examples=150)
@given(seeds, st.booleans(), st.booleans(), st.integers(1, 150))
def test_the_bound_and_the_ceilings_hold_after_any_number_of_iterations(
    seed, budgeted, spaced, iterations
):
    problem, matrix, optimum = random_case(seed, budgeted, spaced)
    limits, probes = problem.limits, np.array([0, 1, 2])
    relaxation = relax(problem, iterations, probes=probes)
    assert relaxation.bound >= optimum - 1e-9
    for forced in np.flatnonzero(problem.costs <= limits.budget)[:4]:
        free = np.hypot(*(problem.points - problem.points[forced]).T) >= limits.spacing - 1e-9
        rest = truth.by_enumeration(
            matrix[free],
            problem.weights * ~matrix[forced],
            limits.wells - 1,
            problem.costs[free],
            limits.budget - problem.costs[forced],
            problem.points[free],
            limits.spacing,
        )
        assert relaxation.ceilings[forced] >= problem.weights[matrix[forced]].sum() + rest - 1e-9


@settings(max_examples=30)
@given(seeds, st.booleans(), st.booleans(), st.floats(0.5, 1.3))
def test_the_sieve_keeps_a_valid_bound_whatever_its_target(seed, budgeted, spaced, share):
    problem, _, optimum = random_case(seed, budgeted, spaced)
    fixing = ReducedCostFixing(problem, Iterate.first(problem), 20, 0.0)
    for _ in range(3):
        if len(fixing.kept) and len(fixing.problem.weights):
            fixing.probe(share * optimum)
    assert fixing.bound >= optimum - 1e-9
    assert len(fixing.kept) or share * optimum >= optimum - 1e-9


@pytest.mark.parametrize("name", ["", "CBC"])
@settings(max_examples=30)
@given(seeds, st.booleans(), st.booleans())
def test_the_one_formulation_gives_the_optimum_on_each_solver(name, seed, budgeted, spaced):
    problem, _, optimum = random_case(seed, budgeted, spaced)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(process, "interpreter", lambda: None)
        solver = IntegerSolver.through_pulp(name) if name else IntegerSolver()
        outcome = solver.solve(formulate(problem), 0.0, 60)
    wells = np.flatnonzero(outcome.values[: len(problem)] > 0.5)
    assert problem.allows(wells)
    assert problem.value(wells) == pytest.approx(optimum)
    assert outcome.bound == pytest.approx(optimum, rel=1e-5)


def test_highs_finishes_a_proof_that_probing_cannot(monkeypatch):
    monkeypatch.setattr(ReducedCostFixing, "probe", lambda *_: 10**12)
    problem = CoveringProblem.from_matrix(*pairs_of_four(), Limits(6))
    best = solve(problem)
    assert (best.value, best.proven, best.solver) == (15, True, "HiGHS")


def pairs_of_four():
    """Three groups of four candidates and the six pairs among them: 18 by halves, 15 by wholes."""
    pairs = [(one, other) for one in range(4) for other in range(one)]
    group = np.array([[each in pair for pair in pairs] for each in range(4)])
    return np.kron(np.eye(3), group), np.ones(18)


def test_san_francisco_matches_the_published_optimum(data):
    with next((data / "spopt_sf").glob("*network_distance*")).open() as file:
        rows = list(csv.DictReader(file))
    stores, tracts = (sorted({row[key] for row in rows}) for key in ("name", "DestinationName"))
    matrix, demand = np.zeros((len(stores), len(tracts))), np.zeros(len(tracts))
    for row in rows:
        tract = tracts.index(row["DestinationName"])
        matrix[stores.index(row["name"]), tract] = float(row["distance"]) <= 5000
        demand[tract] = float(row["demand"])
    best = solve(CoveringProblem.from_matrix(matrix, demand, Limits(4)))
    assert (best.value, demand.sum(), best.proven) == (875_247, 955_113, True)


def test_the_fewest_wells_that_cover_everything_are_returned():
    # Greedy siting takes the long middle row first, and then needs all three.
    matrix = [[1, 1, 1, 0, 0, 0], [0, 1, 1, 1, 1, 0], [0, 0, 0, 1, 1, 1]]
    assert solve(CoveringProblem.from_matrix(matrix, np.ones(6), Limits(3))).wells.tolist() == [
        0,
        2,
    ]


def test_a_passed_deadline_is_reported_and_the_design_is_still_sound():
    problem = packed_case()
    best = solve(problem, Effort(gap=0.0, deadline=time.monotonic()))
    assert best.timed_out
    assert not best.proven
    assert len(best.wells) == 9
    assert best.value == pytest.approx(problem.value(best.wells))


def test_a_seed_repeats_its_design():
    problem = packed_case()
    first, again, other = (
        solve(problem, Effort(seed, level=EffortLevel.QUICK)).wells.tolist() for seed in (5, 5, 6)
    )
    assert first == again != other


def test_a_solver_failure_comes_back_as_a_message():
    assert "KeyError" in backends.answer({})["error"]
