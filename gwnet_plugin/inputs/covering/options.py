"""What the user asks of the new wells, and how hard the solver is to try."""

from __future__ import annotations

import time

from ...core.covering.options import DesignOptions, parse_stages
from ...core.covering.solver import Effort
from ...core.integer.solver import IntegerSolver
from ...job import Job


def read_options(job: Job) -> DesignOptions:
    return DesignOptions(
        new_wells=job.integer("NEW_WELLS"),
        coverage_goal=job.number("COVERAGE_GOAL"),
        cover_distance=job.optional_number("COVER_DISTANCE"),
        min_spacing=job.number("MIN_SPACING"),
        budget=job.optional_number("BUDGET"),
        well_cost=None if job.text("COST_FIELD") else job.optional_number("WELL_COST"),
        stages=parse_stages(job.text("STAGES"), job.integer("NEW_WELLS")),
        sentinel_wells=job.integer("SENTINEL_WELLS"),
        background_wells=job.integer("BACKGROUND_WELLS"),
    )


def read_effort(job: Job) -> Effort:
    """The time limit runs from this call."""
    deadline, gap = time.monotonic() + job.number("TIME_LIMIT"), job.optional_number("GAP")
    solver = IntegerSolver()
    if job.text("SOLVER") == "pulp":
        solver = IntegerSolver.through_pulp(job.text("PULP_SOLVER"), job)
    return Effort(job.integer("SEED"), None if gap is None else gap / 100, deadline, solver)
