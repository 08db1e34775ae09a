"""Try every set of wells, where there are few enough."""

from __future__ import annotations

import numpy as np

from ..progress import SILENT, Progress
from .options import Objective
from .problem import VarianceProblem
from .search import Design

_MOST_WORK = 6e7
"""Entries of the kriging systems, in all. It covers every subset of 18 candidates."""


def enumerate_designs(
    problem: VarianceProblem, objective: Objective, known: Design, progress: Progress = SILENT
) -> dict[int, Design] | None:
    """Return the best design of each size that could match `known`; None if they are too many."""
    levels = _sets(problem, objective, known)
    if levels is None:
        return None
    best, done, total = {}, 0, sum(each.size for each in levels) + 1
    for sets in levels:
        size = sets.shape[1]
        batch, variances = 500_000 // (size + problem.terms) ** 2 + 1, np.empty(len(sets))
        for start in range(0, len(sets), batch):
            progress.advance((done + start * size) / total)
            variances[start : start + batch] = problem.variances(sets[start : start + batch])
        done += sets.size
        costs = problem.costs[sets].sum(axis=1)
        row = objective.value(costs, variances).argmin()
        if np.isfinite(variances[row]):
            best[size] = Design(sets[row].astype(int), float(costs[row]), float(variances[row]))
    return best


def _sets(problem: VarianceProblem, objective: Objective, known: Design) -> list[np.ndarray] | None:
    """List the affordable sets by size. One that costs more than `known` scores cannot win."""
    limit = objective.budget
    if objective.per_cost:
        limit = min(limit, known.score(objective))
    order = np.argsort(problem.costs, kind="stable")
    costs = problem.costs[order]
    sets, spent, last = np.zeros((1, 0), dtype=np.int32), np.zeros(1), np.full(1, -1)
    levels, work = [sets], 0
    for size in range(1, objective.most + 1):
        # In order of cost, the candidates that can extend a set are one run.
        ends = np.searchsorted(costs, limit * (1 + 1e-9) - spent, "right")
        counts = np.maximum(ends - last - 1, 0)
        work += int(counts.sum()) * ((size + problem.terms) ** 2 + 15)
        if work > _MOST_WORK:
            return None
        if not counts.any():
            break
        parents = np.repeat(np.arange(len(sets)), counts)
        last = np.arange(len(parents)) + (last + 1 + counts - np.cumsum(counts))[parents]
        sets = np.column_stack([sets[parents], order[last].astype(np.int32)])
        spent = spent[parents] + costs[last]
        levels.append(sets)
    return levels
