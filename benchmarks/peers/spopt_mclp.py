"""Solve a saved covering case with PySAL spopt, and print the times as JSON."""

import json
import sys
import time

import numpy as np
import pulp
from scipy.spatial.distance import cdist
from spopt.locate import MCLP

case = np.load(sys.argv[1])
started = time.perf_counter()
distances = cdist(case["nodes"], case["nodes"])
model = MCLP.from_cost_matrix(
    distances, case["weights"], float(case["distance"]), int(case["wells"])
)
build = time.perf_counter() - started

started = time.perf_counter()
model.solve(pulp.HiGHS(msg=False), results=False)
highs, objective = time.perf_counter() - started, model.problem.objective.value()

# CBC gets as long as HiGHS took, which is enough to tell the faster of the two.
started = time.perf_counter()
model.problem.solve(pulp.PULP_CBC_CMD(msg=False, timeLimit=highs))
cbc = time.perf_counter() - started if model.problem.sol_status == pulp.LpSolutionOptimal else None
print(json.dumps({"build": build, "highs": highs, "cbc": cbc, "objective": objective}))
