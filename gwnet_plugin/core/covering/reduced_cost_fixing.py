"""Close the gap by ruling out candidates that no better design can contain."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import SILENT, Progress
from .problem import CoveringProblem
from .relaxation import Iterate, relax

_PROBES = 31
_PROBE_ITERATIONS = 160


class ReducedCostFixing:
    """The candidates still in question, with a bound on every design that drills each of them.

    A candidate whose ceiling is no higher than the target is dismissed. Dismissing those that the
    fractional design leans on lowers the bound on the rest, which dismisses more. When none is
    left, no design beats the target.

    `kept` numbers the remaining candidates as in the whole problem, and `problem` holds only them.
    """

    def __init__(
        self,
        whole: CoveringProblem,
        start: Iterate,
        iterations: int,
        enough: float,
        progress: Progress = SILENT,
    ) -> None:
        relaxation = relax(whole, iterations, start, enough=enough, progress=progress)
        self.problem = whole
        self.kept: np.ndarray = np.arange(len(whole))
        self.iterate, self.worth = relaxation.iterate, relaxation.certificate.worth
        self._ceilings = np.minimum(relaxation.ceilings, relaxation.bound)
        self._dismissed = 0.0
        self._probed: np.ndarray = np.zeros(len(whole))

    @property
    def bound(self) -> float:
        """No design of the whole problem covers more."""
        return self.bound_given(np.inf)

    def bound_given(self, bound_on_kept: float) -> float:
        """Extend a bound on the designs made of kept candidates to the whole problem."""
        return max(self._dismissed, min(bound_on_kept, float(self._ceilings.max(initial=0.0))))

    def count_above(self, target: float) -> int:
        """Count the candidates that might be part of a design above `target`."""
        return int((self._ceilings > target).sum())

    def dismiss(self, target: float) -> None:
        """Drop the candidates that cannot be part of a design above `target`."""
        hopeless = self._ceilings <= target
        if not hopeless.any():
            return
        self._dismissed = max(self._dismissed, float(self._ceilings[hopeless].max()))
        stay, before, iterate = np.flatnonzero(~hopeless), self.problem, self.iterate
        self.problem = before.among(stay)
        _, multipliers = before.coverage.take(stay).merged(before.weights * iterate.shares)
        self.iterate = replace(
            Iterate.first(self.problem),
            drilled=iterate.drilled[stay],
            shares=multipliers / self.problem.weights,
            well_price=iterate.well_price,
        )
        if before.limits.budgeted:
            self.iterate.prices[0] = iterate.prices[0]
        self.kept, self.worth = self.kept[stay], self.worth[stay]
        self._ceilings, self._probed = self._ceilings[stay], self._probed[stay]

    def probe(self, target: float, patience: int = 1, progress: Progress = SILENT) -> int:
        """Try to dismiss a batch of candidates, and return the work done.

        Those that the fractional design uses a little come first: they are the likeliest to fail,
        and only their loss lowers the bound. `patience` multiplies the iterations.
        """
        drilled = self.iterate.drilled
        order = self._probed + np.where(drilled > 1e-3, drilled, 0.9)
        batch = int(np.clip(4e6 // self.problem.work, 3, _PROBES)) | 1
        probes = np.argsort(order, kind="stable")[:batch]
        self._probed[probes] += 1
        iterations = patience * _PROBE_ITERATIONS
        work = iterations * ((self.problem.work + self.problem.packing.nnz) * len(probes) + 40_000)
        relaxation = relax(self.problem, iterations, self.iterate, probes, target, progress)
        self.iterate, self.worth = relaxation.iterate, relaxation.certificate.worth
        self._ceilings = np.minimum(self._ceilings, relaxation.ceilings).clip(max=relaxation.bound)
        self.dismiss(target)
        return work
