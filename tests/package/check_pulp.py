"""Run in the installed package by scripts/test-package: PuLP's solvers against the built-in one."""

import importlib.metadata
import itertools
import sys

import numpy as np
import pulp
import shapely
from scipy import sparse

import gwnet
from gwnet.gwnet_plugin.core.example import example_site
from gwnet.gwnet_plugin.core.integer.solver import IntegerProgram, IntegerSolver

version = importlib.metadata.version("pulp")
assert version.split(".")[0] == sys.argv[1], version

# A knapsack with two rows, whose optimum is known by trying everything.
generator = np.random.default_rng(1)
values, sizes = generator.uniform(1, 9, 12), generator.uniform(1, 9, (2, 12))
choices = np.array(list(itertools.product((0, 1), repeat=12)))
best = (choices @ values)[(choices @ sizes.T <= 22).all(axis=1)].max()
program = IntegerProgram(values, sparse.csr_matrix(sizes), np.full(2, 22.0), 12)

example = example_site()
site = (
    gwnet.Layer([shapely.Polygon(example.boundary)]),
    gwnet.Raster(example.concentration, example.grid.transform),
)
pads = gwnet.Layer.of_points(example.candidates, cost=example.costs)
job = {
    "new_wells": 6,
    "candidates": pads,
    "cost_field": "cost",
    "budget": 61_000,
    "cover_distance": 140,
    "gap": 0,
}
built_in = gwnet.augment_network(*site, **job)

used, solve = [], IntegerSolver.solve
IntegerSolver.solve = lambda self, *rest, **more: used.append(self) or solve(self, *rest, **more)
names = pulp.listSolvers(onlyAvailable=True)
assert names, "PuLP finds no solver"
for name in names:
    outcome = IntegerSolver.through_pulp(name).solve(program, 0.0, 60)
    np.testing.assert_allclose([outcome.values @ values, outcome.bound], best, rtol=1e-6)
    used.clear()
    result = gwnet.augment_network(*site, **job, solver="pulp", pulp_solver=name)
    assert {each.pulp_solver for each in used} == {name}, "the job did not need the solver"
    assert result["proven"] == built_in["proven"] == 1
    np.testing.assert_allclose(result["objective"], built_in["objective"], rtol=1e-9)
print(f"PuLP {version} agrees with the built-in solver on {', '.join(names)}.")
