"""A good design for each number of wells."""

from __future__ import annotations

import math
from dataclasses import replace

from .network import TrialNetwork
from .options import Objective
from .search import Design, ExchangeSearch


def trace(
    search: ExchangeSearch, objective: Objective, best: Design, exact: dict[int, Design]
) -> tuple[Design, dict[int, Design]]:
    """Trace the curve a little past `best`, which gives way to any better point on it.

    `exact` holds the sizes that were enumerated.
    """
    best = min([best, *exact.values()], key=lambda each: each.score(objective))
    while True:
        curve = _walk(search, objective, best)
        if objective.target == math.inf:
            for size, design in exact.items():
                if size not in curve or design.beats(curve[size], objective):
                    curve[size] = design
        rival = min(curve.values(), key=lambda each: each.score(objective))
        if rival.beats(best, objective):
            network = search.descend(TrialNetwork.of(search.problem, rival.wells), objective)
            rival = Design.of(network.refreshed())
        if not rival.beats(best, objective):
            return best, dict(sorted({**curve, len(best.wells): best}.items()))
        best = rival


def _walk(search: ExchangeSearch, objective: Objective, design: Design) -> dict[int, Design]:
    """Drop wells one by one, then add some, with exchanges at each size."""
    count, costs = len(design.wells), search.problem.costs
    largest = count + min(max(3, count // 3), 30)
    found, moves = {count: design}, max(2, 1000 // largest - 2)
    goal = objective.without_target(design.cost)
    network = start = TrialNetwork.of(search.problem, design.wells)
    while len(network):
        scores = goal.value(network.cost - costs[network.wells], network.after_dropping())
        if not network.can_drop(int(scores.argmin())):
            break
        network = search.descend(network.dropped(int(scores.argmin())), goal, False, moves)
        found[len(network)] = Design.of(network)
    network = start
    while len(network) < largest:
        one_more = Objective(0.0, 1.0, most=len(network) + 1)
        larger = search.fill(network, one_more, thrift=float(goal.heeds_cost))
        if larger is network:
            break
        stretched = replace(goal, budget=max(goal.budget, larger.cost))
        network = search.descend(larger, stretched, False, moves)
        found[len(network)] = Design.of(network)
    return found
