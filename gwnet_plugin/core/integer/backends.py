"""Run an integer program on HiGHS or through PuLP.

This file is also the program of the child process that `solver.py` starts, so it imports nothing
from the plugin. A request and its reply are dictionaries that JSON can carry.

The request asks to maximise `objective` · x, with 0 ≤ x ≤ 1, the first `binaries` variables whole,
and each row of the sparse matrix (`data`, `indices`, `indptr`) at most its entry in `limits`.
"""

from __future__ import annotations

import json
import os
import sys
import time
from typing import Any

Message = dict[str, Any]


def answer(request: Message) -> Message:
    """Reply with `values` and `bound` (each may be None) and `timed_out`, or with an `error`."""
    try:
        if request.get("list"):
            import pulp

            return {"solvers": pulp.listSolvers(onlyAvailable=True)}
        return _through_pulp(request) if request["pulp_solver"] else _on_highs(request)
    except Exception as error:  # PuLP passes on whatever each vendor's library raises.
        return {"error": f"{type(error).__name__}: {error}"}


def _on_highs(request: Message) -> Message:
    import numpy as np
    from scipy import optimize, sparse

    objective = np.array(request["objective"])
    shape = (len(request["limits"]), len(objective))
    matrix = sparse.csr_matrix((request["data"], request["indices"], request["indptr"]), shape)
    options = {"time_limit": request["seconds"], "mip_rel_gap": request["gap"]}
    if request["nodes"]:
        options["node_limit"] = request["nodes"]
    result = optimize.milp(
        -objective,
        constraints=optimize.LinearConstraint(matrix, -np.inf, request["limits"]),
        integrality=np.arange(len(objective)) < request["binaries"],
        bounds=optimize.Bounds(0, 1),
        options=options,
    )
    bound = result.get("mip_dual_bound")
    solved = result.x is not None
    return {
        "values": result.x.tolist() if solved else None,
        "bound": -bound if solved and bound is not None and np.isfinite(bound) else None,
        "timed_out": "time limit" in result.message.lower(),
    }


def _through_pulp(request: Message) -> Message:
    import pulp

    model = pulp.LpProblem("gwnet", pulp.LpMinimize)
    # PuLP 4 makes variables on the model and expressions through a class method.
    variable = getattr(model, "add_variable", pulp.LpVariable)
    expression = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)
    objective, pointers = request["objective"], request["indptr"]
    variables = [
        variable(f"v{index}", 0, 1, "Integer" if index < request["binaries"] else "Continuous")
        for index in range(len(objective))
    ]
    model += expression([(each, -weight) for each, weight in zip(variables, objective)])
    for start, stop, limit in zip(pointers, pointers[1:], request["limits"]):
        terms = zip(request["indices"][start:stop], request["data"][start:stop])
        model += expression([(variables[index], factor) for index, factor in terms]) <= limit

    name, gap, seconds = request["pulp_solver"], request["gap"], max(1, int(request["seconds"]))
    try:
        solver = pulp.getSolver(name, msg=False, timeLimit=seconds, gapRel=gap)
    except TypeError:  # GLPK and a few others take no gap, and always run to a proof.
        solver, gap = pulp.getSolver(name, msg=False, timeLimit=seconds), 0.0
    started = time.monotonic()
    outcome = model.solve(solver)
    # Several solvers report "optimal" for the best answer at the time limit, so ask the clock too.
    timed_out = time.monotonic() - started > 0.9 * seconds
    if hasattr(outcome, "has_solution"):
        solved, finished = outcome.has_solution, outcome.status.name in ("Optimal", "GapLimit")
    else:
        finished = model.sol_status == pulp.LpSolutionOptimal
        solved = finished or model.sol_status == pulp.LpSolutionIntegerFeasible
    if not solved:
        return {"values": None, "bound": None, "timed_out": timed_out}
    values = [each.value() or 0.0 for each in variables]
    reached = sum(weight * value for weight, value in zip(objective, values))
    bound = reached / (1 - gap) if finished and not timed_out else None
    return {"values": values, "bound": bound, "timed_out": timed_out}


def main() -> None:
    """Answer the request on standard input, keeping the solvers' chatter out of the reply."""
    with os.fdopen(os.dup(1), "w") as reply:
        os.dup2(2, 1)
        json.dump(answer(json.load(sys.stdin)), reply)


if __name__ == "__main__":
    main()
