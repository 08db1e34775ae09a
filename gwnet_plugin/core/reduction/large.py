"""Retire wells from a network too large for one kriging system to be mended at every step.

Maps from each point's nearest wells choose the wells. The map that is made afresh then confirms
the choice, or shortens it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..kriging.fit import FEWEST_WELLS
from ..kriging.plume import KrigedPlume
from ..kriging.targets import Targets
from ..progress import Part, Progress
from .fresh_maps import FreshMaps, RefittedMap
from .local_map import LocalMap, MapModel
from .losses import Losses
from .network import MonitoringNetwork
from .roles import WellRole, edge_level, roles_of
from .stop import StopReason
from .thinning import NO_NEED, Need, Stage, Thinning

LARGE = 500
"""A network of more wells than this is large."""
_TARGETS, _TARGETS_PAST_THE_STOP = 25_000, 2000
_MOST_MAPS, _RANDOM_TRIALS = 10, 5


@dataclass(frozen=True, eq=False)
class LargeChoice:
    """The first `count` wells of `order` are retired, and `trial` is their map, if it can be made.

    `roles` has each well's role at its turn, or for a kept well at the stop. `losses` and `errors`
    are estimates, with an entry for each number of steps from 0.
    """

    order: np.ndarray
    count: int
    stop: StopReason
    trial: RefittedMap | None
    roles: np.ndarray
    losses: Losses
    errors: np.ndarray
    estimates: np.ndarray
    at_random: np.ndarray | None


def choose_among_many(
    fresh: FreshMaps, tolerance: float | None, retire: int | None, seed: int, progress: Progress
) -> LargeChoice:
    network, waiting = fresh.network, Part(progress, 0.0, 0.0)
    whole = _local(network, fresh.before, _TARGETS, waiting)
    roles = _roles(network, whole)
    peaks, free = roles == WellRole.PEAK, ~network.required
    thinning = Thinning([whole], [], free, tolerance, Part(progress, 0.0, 0.4))
    turns = _rank(thinning, network, peaks, retire, only_spare=tolerance is not None)
    order, trial, stop = _confirmed(fresh, thinning, tolerance, Part(progress, 0.4, 0.7))
    count, kept = len(order), whole.without(order, waiting)
    roles = np.where(kept.kept, np.where(peaks, roles, _roles(network, kept)), turns)

    coarse = _local(network, fresh.before, _TARGETS_PAST_THE_STOP, waiting).without(order, waiting)
    rest = Thinning([coarse], [], free, None, Part(progress, 0.7, 0.9), wells_for_one=5)
    _rank(rest, network, peaks, None, only_spare=False)
    stages = [(at.count, at) for at in thinning.stages if at.count < count]
    stages += [(count + at.count, at) for at in rest.stages]
    generator, at_random = np.random.default_rng(seed), []
    for done in range(_RANDOM_TRIALS if count else 0):
        progress.advance(0.9 + 0.1 * done / _RANDOM_TRIALS)
        gone = generator.permutation(np.flatnonzero(free))[:count]
        at_random.append(whole.without(gone, waiting).percentages.gross[:, 0])
    return LargeChoice(
        np.append(order, rest.order).astype(int),
        count,
        StopReason.COUNT if count == retire else stop,
        trial,
        roles,
        *_between(stages, fresh.full),
        kept.from_others[:, 0],
        np.transpose(at_random) if count else None,
    )


def _local(
    network: MonitoringNetwork, before: KrigedPlume, most: int, progress: Progress
) -> LocalMap:
    """Non-detects count as they were imputed, but a nest keeps the values of its wells."""
    samples, values = network.imputed or network.samples, network.measured
    if network.clean is not None:
        alone = np.bincount(samples.place)[samples.place] == 1
        values = np.where(
            alone, samples.measured[samples.place], values.clip(np.exp(network.clean))
        )
    model = MapModel(network.model, samples.transform, network.mean, network.clean, network.highest)
    targets = Targets.of_cells(before.grid, np.isfinite(before.estimate), most)
    wells = np.arange(len(network)), network.points, values[:, None]
    return LocalMap.of(*wells, model, network.standard, targets, progress)


def _roles(network: MonitoringNetwork, local: LocalMap) -> np.ndarray:
    estimates = network.samples.transform.forward(local.from_others[:, 0])
    variances = local.kriging.variances[local.place] * (local.company == 0)
    return roles_of(network, np.flatnonzero(local.kept), estimates, variances)


def _guard(network: MonitoringNetwork, spares_edges: bool, local: LocalMap) -> np.ndarray:
    few = local.kept & (local.company == 0) & (local.kriging.kept.sum() <= FEWEST_WELLS)
    needs = np.where(few, Need.FEW, NO_NEED)
    if spares_edges:
        level = edge_level(network)
        misplaced = (local.from_others[:, 0] > level) != (network.measured > level)
        needs[misplaced | (_roles(network, local) != WellRole.NONE)] = Need.SIDE
    return needs


def _rank(
    thinning: Thinning,
    network: MonitoringNetwork,
    peaks: np.ndarray,
    most: int | None,
    only_spare: bool,
) -> np.ndarray:
    """Retire the wells with no role, then the edges, then the peaks. Return each one's role."""
    turns = np.zeros(len(network), dtype=np.int8)
    for role in list(WellRole)[: 1 if only_spare else None]:
        thinning.guards = [partial(_guard, network, role is WellRole.NONE)]
        thinning.free = ~network.required & (~peaks | (role is WellRole.PEAK))
        done = len(thinning.order)
        thinning.run(most)
        turns[thinning.order[done:]] = role
    return turns


def _confirmed(
    fresh: FreshMaps, thinning: Thinning, tolerance: float | None, progress: Progress
) -> tuple[np.ndarray, RefittedMap | None, StopReason]:
    """Put wells back until the map that is made afresh keeps to the tolerance."""
    order, stop = np.array(thinning.order, dtype=int), StopReason.SPENT
    for done in range(_MOST_MAPS):
        if not len(order):
            return order, None, stop
        kept = ~np.isin(np.arange(len(fresh.network)), order)
        trial = fresh.trial(kept, Part(progress, done / _MOST_MAPS, (done + 1) / _MOST_MAPS))
        if tolerance is None or (trial and trial.passes(tolerance)):
            return order, trial, stop
        share = 0.5
        if trial:
            # The losses grow about as the square of the count. Each failure cuts deeper.
            order, worst = order[~trial.misplaced[order]], trial.gross.max()
            share = 1.0 if worst <= tolerance else (tolerance / worst) ** 0.5 * (1 - done**2 / 100)
        order = order[: int(share * len(order))]
        stop = StopReason.EFFORT if share < 0.9 else stop
    return order[:0], None, StopReason.EFFORT


def _between(stages: list[tuple[int, Stage]], full: Losses) -> tuple[Losses, np.ndarray]:
    """Return the losses and the errors at every step, from those after each group of wells."""
    counts = [count for count, _ in stages]
    known = [[*vars(at.percentages[0]).values(), at.errors[0]] for _, at in stages]
    steps = np.arange(counts[-1] + 1)
    *shares, errors = (np.interp(steps, counts, each) for each in np.array(known)[..., 0].T)
    variance, mass, shifted, area, flipped = np.array(shares) / 100
    size = full.area[0] or 1.0
    sums = full.variance * (1 + variance), full.mass * (1 + mass), full.mass * shifted
    return Losses(*sums, full.area + size * area, size * flipped), errors
