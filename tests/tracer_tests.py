"""Small tracer tests, and plain ways to design them, to hold gwnet against."""

import itertools

import numpy as np
from scipy.optimize import least_squares

from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.tracer.design import design, sampled
from gwnet.gwnet_plugin.core.tracer.experiment import Experiment, OperatingConditions, ParameterSet
from gwnet.gwnet_plugin.core.tracer.information import CandidateSites
from gwnet.gwnet_plugin.core.tracer.sensitivity import simulate_sensitivities

PAPERS_SETS = [
    ParameterSet(),
    ParameterSet(alpha_l=0.5, alpha_t=0.5),
    ParameterSet(retardation=2.0),
]


def doublet(spacing, **operation):
    """The paper's test in a plot of 16 × 12 m. Its wells' distance is not given: here it is 4 m."""
    shape = round(12 / spacing), round(16 / spacing)
    grid, active = Grid.north_up(-6, 6, spacing, shape), np.ones(shape, dtype=bool)
    wells = np.array([[0.0, 0.0]]), np.array([[4.0, 0.0]])
    return Experiment(grid, active, *wells, OperatingConditions(**operation))


def between_the_wells():
    """The paper's sites 2 to 19, from the injection to the extraction."""
    return CandidateSites.priced(np.column_stack([np.linspace(0, 4, 18), np.zeros(18)]), 10, 1)


def every_design(costs, budget):
    sites, starts = costs.shape
    for picks in itertools.product(range(-1, starts), repeat=sites):
        choice = [(site, start) for site, start in enumerate(picks) if start >= 0]
        if sum(costs[each] for each in choice) <= budget + 1e-9:
            yield choice


def one_site_a_stage(values, costs, budget):
    """The most that the paper's recursion can reach: at each time, at most one site starts."""
    return max(
        sum(values[each] for each in choice)
        for choice in every_design(costs, budget)
        if len({start for _, start in choice}) == len(choice)
    )


def covariance(jacobian, choice):
    rows = np.vstack([np.zeros((1, len(jacobian))), *(jacobian[:, at, on:].T for at, on in choice)])
    return np.linalg.inv(np.eye(len(jacobian)) + rows.T @ rows)


def closed_loop(experiment, guess, candidates, options, repeats):
    """Fit noisy samples by nonlinear least squares. Return the design and the estimates of ln θ.

    The fitted model interpolates true runs on a lattice of parameters, and uses no sensitivity.
    """
    result = design(experiment, [guess], candidates, options)
    cells, shares = experiment.grid.surrounding(result.survey.points, experiment.active)

    def samples(logs):
        values = {each: guess[each] * np.exp(log) for each, log in zip(options.unknowns, logs)}
        field = simulate_sensitivities(experiment, guess.changed(values), ()).concentrations
        return sampled((field[:, cells] * shares).sum(axis=2).T, result.best.choice)

    axes = [np.linspace(-4.5, 4.5, 4) * error for error in result.precisions[0].alone.errors]
    runs = np.array([samples(logs) for logs in itertools.product(*axes)])
    powers = np.array(list(itertools.product(range(4), repeat=len(axes))))
    terms = lambda logs: np.prod((logs / np.array(axes)[:, -1]) ** powers, axis=-1)  # noqa: E731
    factors = np.linalg.solve([terms(np.array(each)) for each in itertools.product(*axes)], runs)
    truth, draw = samples(np.zeros(len(axes))), np.random.default_rng(1)
    fits = [
        least_squares(lambda logs, seen=seen: terms(logs) @ factors - seen, np.array(axes)[:, 1]).x
        for seen in truth + draw.normal(0, options.measurement.error_sd, (repeats, len(truth)))
    ]
    return result, np.array(fits)
