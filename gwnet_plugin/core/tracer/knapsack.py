"""The best design for every budget, where information and cost both add over sites.

This is a multiple-choice knapsack: each site is left out, or has one start. Dynamic programming
keeps every pair of cost and value that no other beats (Nemhauser and Ullmann), so costs need not be
whole. They are counted in integers, to twelve digits, so that 0.1 + 0.2 fits a budget of 0.3.
"""

from __future__ import annotations

import heapq
import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import tr

_MOST_DESIGNS = 200_000
_SLACK = 100
_BLOCK = 256

Choice = tuple[tuple[int, int], ...]
"""A design: each site's number, with the number of the time at which it starts."""


@dataclass(frozen=True, eq=False)
class ParetoFront:
    """Designs of rising cost and rising value. The first buys only what is free."""

    costs: np.ndarray
    values: np.ndarray
    nodes: np.ndarray
    links: np.ndarray
    """For each node: the node before it, and the site and the start that it adds."""

    def place(self, budget: float) -> int:
        """Return the number of the best design within a budget."""
        return int(np.searchsorted(self.costs, allowed(budget), side="right")) - 1

    def choice(self, place: int) -> Choice:
        node, chosen = self.nodes[place], []
        while node:
            node, site, start = self.links[node]
            chosen.append((int(site), int(start)))
        return tuple(sorted(chosen))


def allowed(budget: float) -> float:
    """Return the budget with a margin for rounding."""
    return budget * (1 + 1e-10)


def most_sites(costs: np.ndarray, budget: float) -> int:
    return int((np.cumsum(np.sort(costs.min(axis=1))) <= allowed(budget)).sum())


def solve(
    values: np.ndarray, costs: np.ndarray, budget: float, progress: Progress = SILENT
) -> ParetoFront:
    """`values` and `costs` are by site and start.

    >>> front = solve(np.array([[5.0, 2], [4, 3]]), np.array([[3.0, 2], [3, 2]]), 5)
    >>> front.costs, front.values, front.choice(-1)
    (array([0., 2., 3., 5.]), array([0., 3., 5., 8.]), ((0, 0), (1, 1)))
    """
    unit = 10.0 ** (math.floor(math.log10(budget or 1.0)) - 12)
    prices = np.round(np.minimum(costs, 2 * budget + 1e4 * unit) / unit).astype(np.int64)
    purse = round(budget / unit) + _SLACK
    useful = _contenders(
        values, prices, (prices <= purse) & (values > 0), most_sites(costs, budget)
    )
    sites = np.flatnonzero(useful.any(axis=1))
    sites = sites[np.argsort(-(values / (prices + 1) * useful)[sites].max(axis=1), kind="stable")]
    spent, gained, nodes = np.zeros(1, np.int64), np.zeros(1), np.zeros(1, np.int64)
    links, count = [np.zeros((1, 3), np.int64)], 1
    for done, site in enumerate(sites):
        progress.advance(done / len(sites))
        starts = np.flatnonzero(useful[site])
        cost, value = (
            (old + new[site, starts, None]).ravel()
            for old, new in ((spent, prices), (gained, values))
        )
        rival = gained[np.searchsorted(spent, cost, side="right") - 1]
        fresh = np.flatnonzero((cost <= purse) & (value > rival))
        if not len(fresh):
            continue
        cost, value = np.concatenate([spent, cost[fresh]]), np.concatenate([gained, value[fresh]])
        kept = _unbeaten(cost, value)
        new = kept >= len(spent)
        start, parent = np.divmod(fresh[kept[new] - len(spent)], len(spent))
        links.append(np.column_stack([nodes[parent], np.full(len(start), site), starts[start]]))
        nodes = nodes[np.where(new, 0, kept)]
        nodes[new] = count + np.arange(len(start))
        spent, gained, count = cost[kept], value[kept], count + len(start)
        if len(kept) > _MOST_DESIGNS or count > 100 * _MOST_DESIGNS:
            message = tr(
                "These costs and this budget give too many designs to compare. Round the costs to "
                "fewer digits, or lower the budget."
            )
            raise InputError(message, "BUDGET")
    return ParetoFront(spent / (1 / unit), gained, nodes, np.vstack(links))


def _unbeaten(costs: np.ndarray, values: np.ndarray) -> np.ndarray:
    order = np.lexsort((-values, costs))
    best = np.maximum.accumulate(values[order])
    return order[np.concatenate([[True], best[1:] > best[:-1]])]


def _contenders(
    values: np.ndarray, prices: np.ndarray, possible: np.ndarray, most: int
) -> np.ndarray:
    """Drop a start that `most` other sites beat in both cost and value: one of them is free."""
    kept = np.zeros_like(possible)
    for start in range(values.shape[1]):
        sites = np.flatnonzero(possible[:, start])
        sites = sites[np.lexsort((-values[sites, start], prices[sites, start]))]
        own = values[sites, start]
        leaders = sorted(own[:most].tolist())
        kept[sites[:most], start] = True
        for first in range(most, len(own) if most else 0, _BLOCK):
            for place in first + np.flatnonzero(own[first : first + _BLOCK] > leaders[0]):
                if own[place] > leaders[0]:
                    heapq.heapreplace(leaders, float(own[place]))
                    kept[sites[place], start] = True
    return kept
