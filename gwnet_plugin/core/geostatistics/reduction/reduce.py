"""Retire wells up to a tolerance or a count, and map what is lost."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ...errors import InputError, check_not_negative
from ...grid import Grid
from ...progress import SILENT, Part, Progress
from ...text import rounded, tr
from ..kriging import MOST_FOR_ONE_SYSTEM
from ..plume import KrigedPlume, krige_plume
from ..targets import Targets
from .guards import Guard
from .losses import Losses, compared, errors_at_retired, replay
from .ranking import rank
from .survey import Survey

USUAL_TOLERANCE = 5.0
RANDOM_TRIALS = 19
_MOST_PAIRS = 2e9


class Stop(Enum):
    COUNT = "count"
    TOLERANCE = "tolerance"
    GUARDED = "guarded"
    EXHAUSTED = "exhausted"


@dataclass(frozen=True, eq=False)
class Reduction:
    """The first `count` wells of `order` are retired.

    `losses`, `errors` and `guards` have an entry for each number of steps, from 0; the last two
    have a column for each well. `by_chance` is for random choices of as many wells, in percent.
    """

    survey: Survey
    order: np.ndarray
    count: int
    stop: Stop
    tolerance: float | None
    losses: Losses
    errors: np.ndarray
    guards: np.ndarray
    before: KrigedPlume
    after: KrigedPlume
    by_chance: Losses | None

    @property
    def percentages(self) -> Losses:
        return self.losses.percentages(self.losses)

    @property
    def overridden(self) -> np.ndarray:
        """The retired wells that held a peak or an edge when their turn came."""
        retired = self.order[: self.count]
        return retired[self.guards[np.arange(self.count), retired] != Guard.NONE]

    def error(self, steps: int) -> float | None:
        """The root mean square error at the retired wells, on the scale of the transform."""
        return (
            float(np.sqrt(np.mean(self.errors[steps, self.order[:steps]] ** 2))) if steps else None
        )


def reduce_network(
    survey: Survey,
    grid: Grid,
    domain: np.ndarray,
    tolerance: float | None = None,
    retire: int | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Reduction:
    """Stop at `retire` wells, or before any gross loss passes `tolerance` percent.

    Only a count retires the wells that hold a peak or an edge.
    """
    cells = int(np.count_nonzero(domain))
    _check(survey, grid, cells, tolerance, retire)
    if tolerance is None and retire is None:
        tolerance = USUAL_TOLERANCE
    before = krige_plume(
        survey.kriging(), grid, domain, survey.standard, True, Part(progress, 0, 0.1)
    )
    variance = float(np.nanmean(before.variance, dtype=float))
    some = Targets.of_cells(grid, domain, min(20_000, int(1e7 / len(survey))))
    steps, guards = rank(survey, some, variance, Part(progress, 0.1, 0.6))
    if retire is not None and tolerance is None and retire > len(steps):
        message = tr(
            "{count} wells cannot be retired. Of the {wells} with a value, {required} are "
            "required, "
            "and kriging needs some; at most {most} can go.",
            count=retire,
            wells=len(survey),
            required=int(survey.required.sum()),
            most=len(steps),
        )
        raise InputError(message, "RETIRE")
    every = Targets.of_cells(grid, domain, cells)
    losses = replay(survey, steps, every, variance, Part(progress, 0.6, 0.8))
    order = np.array([step.well for step in steps], dtype=int)
    count, stop = _stop(losses, guards[np.arange(len(order)), order], tolerance, retire)
    kept = ~np.isin(np.arange(len(survey)), order[:count])
    after = krige_plume(
        survey.kriging(kept), grid, domain, survey.standard, True, Part(progress, 0.8, 0.9)
    )
    chance = _by_chance(survey, before, count, seed, Part(progress, 0.9, 1.0))
    errors = errors_at_retired(survey, steps)
    return Reduction(
        survey, order, count, stop, tolerance, losses, errors, guards, before, after, chance
    )


def _stop(
    losses: Losses, guards: np.ndarray, tolerance: float | None, retire: int | None
) -> tuple[int, Stop]:
    worst = losses.percentages(losses).gross.max(axis=0)
    for count, guard in enumerate(guards):
        if count == retire:
            return count, Stop.COUNT
        if tolerance is not None and worst[count + 1] > tolerance + 1e-9:
            return count, Stop.TOLERANCE
        if tolerance is not None and guard != Guard.NONE:
            return count, Stop.GUARDED
    return len(guards), Stop.COUNT if retire == len(guards) else Stop.EXHAUSTED


def _by_chance(
    survey: Survey, before: KrigedPlume, count: int, seed: int, progress: Progress
) -> Losses | None:
    """Retire as many wells at random, several times, on a sample of the cells."""
    if not count or len(survey) - count < 4:
        return None
    generator, grid = np.random.default_rng(seed), before.grid
    cells = np.flatnonzero(np.isfinite(before.estimate))
    cells = np.sort(generator.permutation(cells)[: int(3e6 / len(survey))])
    sample = np.isin(np.arange(grid.size), cells)
    maps, variances = [before.estimate.ravel()[cells]], [before.variance.ravel()[cells].mean()]
    for trial in range(RANDOM_TRIALS):
        gone = generator.permutation(np.flatnonzero(~survey.required))[:count]
        kriging = survey.kriging(~np.isin(np.arange(len(survey)), gone))
        basis = survey.samples.basis(kriging.samples.points)
        if np.linalg.matrix_rank(basis, 1e-6) == basis.shape[1]:
            part = Part(progress, trial / RANDOM_TRIALS, (trial + 1) / RANDOM_TRIALS)
            plume = krige_plume(kriging, grid, sample, progress=part)
            maps.append(plume.estimate.ravel()[cells])
            variances.append(plume.variance.ravel()[cells].mean())
    weights = np.full(len(cells), 1 / len(cells))
    losses = compared(survey, np.array(maps), maps[0], weights, np.array(variances, dtype=float))
    shares = Losses(*(each[1:] for each in vars(losses).values())).percentages(losses)
    return shares if len(maps) > 1 else None


def _check(
    survey: Survey, grid: Grid, cells: int, tolerance: float | None, retire: int | None
) -> None:
    check_not_negative(tolerance, "TOLERANCE")
    check_not_negative(retire, "RETIRE")
    if survey.required.all():
        message = tr(
            "All {count} wells with a value are required, so none can be retired. Unmark some, or "
            "leave this unset.",
            count=len(survey),
        )
        raise InputError(message, "REQUIRED_FIELD")
    if len(survey) < 2:
        raise InputError(
            tr("There is only one well with a value, so none can be retired."), "INPUT"
        )
    if len(survey) > MOST_FOR_ONE_SYSTEM:
        message = tr(
            "There are {count} wells, and the limit is {most}. Select one plume or aquifer at a "
            "time.",
            count=len(survey),
            most=MOST_FOR_ONE_SYSTEM,
        )
        raise InputError(message, "INPUT")
    if (most := min(_MOST_PAIRS / len(survey), 1e7)) < cells:
        message = tr(
            "{cells} cells are too many for {wells} wells. Use cells of {size} or larger.",
            cells=float(cells),
            wells=len(survey),
            size=rounded(1.01 * float(grid.sides.max()) * (cells / most) ** 0.5),
        )
        raise InputError(message, "CELL_SIZE")
