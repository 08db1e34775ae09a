"""Retire wells up to a tolerance or a count, and map what is lost."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..kriging.fitted import FittedKriging
from ..kriging.plume import KrigedPlume, krige_plume
from ..kriging.targets import Targets
from ..progress import SILENT, Part, Progress
from ..text import rounded, tr
from .fresh_maps import FreshMaps
from .large import LARGE, choose_among_many
from .losses import Losses, errors_at_retired, of_maps, replay
from .network import MonitoringNetwork
from .random_baseline import random_losses
from .ranking import Ranking
from .refitting import Refitting
from .roles import WellRole
from .stop import USUAL_TOLERANCE, StopReason, first_stop
from .subset_kriging import SubsetKriging
from .supply import Sentinels

MOST_WELLS = 10_000
_MOST_PAIRS = 2e9


@dataclass(frozen=True, eq=False)
class Reduction:
    """The first `count` wells of `order` are retired. No well of the `sentinels` is in it.

    `losses`, `errors`, `roles` and `exact` have an entry for each number of steps, from 0;
    `roles` has a column for each well. `estimates` are the kept wells' at every well.
    A step is `exact` if its losses are those of the map made afresh, and is else only estimated,
    with the model of all the wells.
    `at_random` has the gross losses of random choices of as many wells, a column for each.
    """

    network: MonitoringNetwork
    fitted: FittedKriging
    sentinels: Sentinels
    order: np.ndarray
    count: int
    stop: StopReason
    tolerance: float | None
    losses: Losses
    errors: np.ndarray
    estimates: np.ndarray
    roles: np.ndarray
    refits: bool
    exact: np.ndarray
    before: KrigedPlume
    after: KrigedPlume
    at_random: np.ndarray | None

    @property
    def percentages(self) -> Losses:
        return self.losses.percentages(self.losses)

    @property
    def next_variance_rise(self) -> float:
        """How far the `after` map's own mean variance lies above the `before` map's, in percent."""
        maps = of_maps(self.network, self.before, [self.before, self.after])
        return float(maps.percentages(maps).variance[1])

    @property
    def overridden(self) -> np.ndarray:
        """The retired wells that held a peak or an edge when their turn came."""
        retired = self.order[: self.count]
        return retired[self.roles[np.arange(self.count), retired] != WellRole.NONE]

    def error(self, steps: int) -> float | None:
        """The root mean square error at the retired wells, on the scale of the transform."""
        return float(self.errors[steps]) if steps else None


def reduce_network(
    subsets: SubsetKriging,
    required: np.ndarray,
    supply_wells: np.ndarray,
    tolerance: float | None = None,
    retire: int | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
    protected: np.ndarray | None = None,
) -> Reduction:
    """Stop at `retire` wells, or before any gross loss passes `tolerance` percent.

    Only a count retires the wells that hold a peak or an edge, and nothing retires those that are
    `required`, `protected` by their roles, or guard a supply well.
    """
    grid, domain, cells = subsets.grid, subsets.domain, int(np.count_nonzero(subsets.domain))
    _check(required, grid, cells)
    if tolerance is None and retire is None:
        tolerance = USUAL_TOLERANCE
    fitted, before = subsets.of(np.ones(len(required), dtype=bool), Part(progress, 0.0, 0.1))
    network = subsets.network(fitted, required)
    sentinels = Sentinels.of(network, before, supply_wells, progress)
    spared = required | sentinels.protected | (False if protected is None else protected)
    held, waiting = replace(network, required=spared), Part(progress, 0.0, 0.0)
    if len(network) > LARGE:
        fresh, part = FreshMaps(held, subsets, before, waiting), Part(progress, 0.1, 1.0)
        return _of_many(network, fitted, sentinels, fresh, tolerance, retire, seed, part)
    variance = float(np.nanmean(before.variance, dtype=float))
    some = Targets.of_cells(grid, domain, min(20_000, int(1e7 / len(network))))

    ranking, refitting = Ranking(held, some, variance), None
    if subsets.refits(fitted):
        refitting = Refitting(
            ranking, FreshMaps(held, subsets, before, waiting), Part(progress, 0.1, 0.7)
        )
        (count, stop), ranking = refitting.retire(tolerance, retire), refitting.ranking
    else:
        ranking.finish(Part(progress, 0.1, 0.7))
    order = np.array([step.well for step in ranking.steps], dtype=int)
    if retire is not None and tolerance is None and retire > len(order):
        raise _too_many(retire, len(order), spared)
    every, roles = Targets.of_cells(grid, domain, cells), np.array(ranking.roles)
    losses = replay(network, ranking.steps, every, variance, Part(progress, 0.7, 0.8))
    errors, exact = errors_at_retired(network, ranking.steps), np.ones(len(order) + 1, dtype=bool)
    if refitting:
        exact[1:] = False
        losses.put(0, of_maps(network, before, [before]))
        for steps, trial in refitting.trials.items():
            losses.put(steps, trial.losses)
            errors[steps] = network.samples.transform.forward(trial.estimates) - network.values
            exact[steps] = True
    else:
        count, stop = first_stop(losses, roles[np.arange(len(order)), order], tolerance, retire)

    kept, part = ~np.isin(np.arange(len(network)), order[:count]), Part(progress, 0.8, 0.85)
    if exact[count]:
        after = subsets.of(kept, part)[1]
    else:
        after = krige_plume(network.kriging(kept), grid, domain, None, True, part, network.clean)
    at_random = random_losses(held, before, refitting, count, seed, Part(progress, 0.85, 1.0))
    estimates = network.samples.transform.back(network.values + errors[count])
    squares = np.tril(errors[:, order] ** 2, -1).sum(axis=1)
    figures = losses, np.sqrt(squares / np.arange(len(squares)).clip(1)), estimates, roles
    retirement = (network, fitted, sentinels, order, count, stop, tolerance)
    return Reduction(*retirement, *figures, bool(refitting), exact, before, after, at_random)


def _of_many(
    network: MonitoringNetwork,
    fitted: FittedKriging,
    sentinels: Sentinels,
    fresh: FreshMaps,
    tolerance: float | None,
    retire: int | None,
    seed: int,
    progress: Progress,
) -> Reduction:
    choice, subsets = choose_among_many(fresh, tolerance, retire, seed, progress), fresh.subsets
    order, count, estimates, after = choice.order, choice.count, choice.estimates, fresh.before
    if retire is not None and tolerance is None and retire > count:
        raise _too_many(retire, count, fresh.network.required)
    exact = np.arange(len(order) + 1) == 0
    if choice.trial:
        estimates, after, exact[count] = choice.trial.estimates, fresh.last, True
        misses = (network.samples.transform.forward(estimates) - network.values)[order[:count]]
        choice.losses.put(count, choice.trial.losses)
        choice.errors[count] = np.sqrt(np.mean(misses**2))
    elif count:
        kriging = network.kriging(~np.isin(np.arange(len(network)), order[:count]))
        part = Part(progress, 1.0, 1.0)
        after = krige_plume(kriging, subsets.grid, subsets.domain, None, True, part, network.clean)
    roles = np.broadcast_to(choice.roles, (len(exact), len(network)))
    retirement = (network, fitted, sentinels, order, count, choice.stop, tolerance)
    figures = choice.losses, choice.errors, estimates, roles, subsets.refits(fitted), exact
    return Reduction(*retirement, *figures, fresh.before, after, choice.at_random)


def _too_many(retire: int, most: int, spared: np.ndarray) -> InputError:
    message = tr(
        "{count} wells cannot be retired. Of the {wells} with a value, {required} are required or "
        "guard a supply well, and kriging needs some; at most {most} can go.",
        count=retire,
        wells=len(spared),
        required=int(spared.sum()),
        most=most,
    )
    return InputError(message, "RETIRE")


def _check(required: np.ndarray, grid: Grid, cells: int) -> None:
    if required.all():
        message = tr(
            "All {count} wells with a value are required, so none can be retired. Unmark some, or "
            "leave this unset.",
            count=len(required),
        )
        raise InputError(message, "REQUIRED_FIELD")
    if len(required) < 2:
        message = tr("There is only one well with a value, so none can be retired.")
        raise InputError(message, "INPUT")
    if len(required) > MOST_WELLS:
        message = tr(
            "There are {count} wells, and the limit is {most}. Select one plume or aquifer at a "
            "time.",
            count=len(required),
            most=MOST_WELLS,
        )
        raise InputError(message, "INPUT")
    if (most := min(_MOST_PAIRS / len(required), 1e7)) < cells:
        message = tr(
            "{cells} cells are too many for {wells} wells. Use cells of {size} or larger.",
            cells=float(cells),
            wells=len(required),
            size=rounded(1.01 * float(grid.sides.max()) * (cells / most) ** 0.5),
        )
        raise InputError(message, "CELL_SIZE")
