"""An integer program, and the choice of who solves it."""

from __future__ import annotations

import importlib.util
import math
import time
from dataclasses import dataclass

import numpy as np
import scipy
from scipy import sparse

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import tr
from .process import ask

_FASTEST_FIRST = ("GUROBI", "CPLEX", "XPRESS", "COPT", "HIGHS", "SCIP", "COIN", "PULP_CBC")


@dataclass(frozen=True, eq=False)
class IntegerProgram:
    """Maximise `objective` · x for `matrix` x ≤ `limits`, 0 ≤ x ≤ 1, the first `binaries` whole."""

    objective: np.ndarray
    matrix: sparse.csr_matrix
    limits: np.ndarray
    binaries: int


@dataclass(frozen=True, eq=False)
class SolverResult:
    """The best x found, if any, and what the solver proved."""

    values: np.ndarray | None
    bound: float
    timed_out: bool


@dataclass(frozen=True)
class IntegerSolver:
    """SciPy's HiGHS, or the solver that PuLP knows as `pulp_solver`."""

    pulp_solver: str = ""

    @classmethod
    def through_pulp(cls, name: str = "", progress: Progress = SILENT) -> IntegerSolver:
        """Choose the named PuLP solver, or without a name the strongest that PuLP finds."""
        found: list[str] = []
        if importlib.util.find_spec("pulp") is not None:
            found = ask({"list": True}, 60, lambda: progress.advance(0.0)).get("solvers", [])
        if not found:
            message = tr(
                "PuLP is not installed, or finds no solver. Choose the built-in solver, or install "
                "PuLP and CBC (Debian and Ubuntu: apt install python3-pulp coinor-cbc; elsewhere: "
                "python -m pip install pulp highspy, in the Python that runs gwnet)."
            )
            raise InputError(message, "SOLVER")
        wanted = name.strip().upper()
        if not wanted:
            ranked = [
                each for at in _FASTEST_FIRST for each in found if each.upper().startswith(at)
            ]
            return cls([*ranked, *found][0])
        matches = [each for each in found if each.upper() == wanted]
        matches += [each for each in found if wanted in each.upper().replace("COIN", "COIN_CBC")]
        if not matches:
            message = tr(
                "PuLP finds no solver called “{name}”. Choose one of: {found}.",
                name=name,
                found=", ".join(found),
            )
            raise InputError(message, "PULP_SOLVER")
        return cls(matches[0])

    @property
    def name(self) -> str:
        return f"{self.pulp_solver} (PuLP)" if self.pulp_solver else "HiGHS"

    @property
    def available(self) -> bool:
        """SciPy has offered HiGHS for integer programs since version 1.9."""
        return bool(self.pulp_solver) or np.lib.NumpyVersion(scipy.__version__) >= "1.9.0"

    def solve(
        self,
        program: IntegerProgram,
        gap: float,
        seconds: float,
        nodes: int = 0,
        progress: Progress = SILENT,
    ) -> SolverResult:
        """Solve to a relative `gap`, within `seconds` and, on HiGHS, `nodes` of branching."""
        seconds = min(seconds, 1e7)
        request = {
            "objective": program.objective.tolist(),
            "data": program.matrix.data.tolist(),
            "indices": program.matrix.indices.tolist(),
            "indptr": program.matrix.indptr.tolist(),
            "limits": program.limits.tolist(),
            "binaries": program.binaries,
            "pulp_solver": self.pulp_solver,
            "gap": min(gap, 0.5),
            "seconds": seconds,
            "nodes": nodes,
        }
        started = time.monotonic()
        reply = ask(
            request, seconds, lambda: progress.advance((time.monotonic() - started) / seconds)
        )
        if "error" in reply:
            message = tr(
                "The solver {name} failed ({error}). Choose another solver.",
                name=self.name,
                error=reply["error"],
            )
            raise InputError(message, "SOLVER")
        values = None if reply["values"] is None else np.array(reply["values"])
        bound = math.inf if reply["bound"] is None else reply["bound"]
        return SolverResult(values, bound, reply["timed_out"])
