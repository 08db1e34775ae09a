"""Retire wells up to a tolerance or a count, and map what is lost."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError, check_not_negative
from ..grid import Grid
from ..kriging.kriging import MOST_FOR_ONE_SYSTEM
from ..kriging.plume import KrigedPlume, krige_plume
from ..kriging.study import Study
from ..kriging.targets import Targets
from ..progress import SILENT, Part, Progress
from ..text import rounded, tr
from .chance import by_chance
from .guards import Guard
from .losses import Losses, errors_at_retired, of_maps, replay
from .mapping import Mapper
from .ranking import Ranking
from .refitting import Refitting
from .stop import Stop, first_stop
from .supply import Sentinels
from .survey import Survey

USUAL_TOLERANCE = 5.0
_MOST_PAIRS = 2e9


@dataclass(frozen=True, eq=False)
class Reduction:
    """The first `count` wells of `order` are retired. No well of the `sentinels` is in it.

    `losses`, `errors`, `guards` and `exact` have an entry for each number of steps, from 0;
    `errors` and `guards` have a column for each well. A step is `exact` if its losses are those of
    the map made afresh, and is else only estimated, with the model of all the wells.
    `by_chance` has the gross losses of random choices of as many wells, a column for each.
    """

    survey: Survey
    fitted: Study
    sentinels: Sentinels
    order: np.ndarray
    count: int
    stop: Stop
    tolerance: float | None
    losses: Losses
    errors: np.ndarray
    guards: np.ndarray
    refits: bool
    exact: np.ndarray
    before: KrigedPlume
    after: KrigedPlume
    by_chance: np.ndarray | None

    @property
    def percentages(self) -> Losses:
        return self.losses.percentages(self.losses)

    @property
    def next_variance_rise(self) -> float:
        """How far the `after` map's own mean variance lies above the `before` map's, in percent."""
        maps = of_maps(self.survey, self.before, [self.before, self.after])
        return float(maps.percentages(maps).variance[1])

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
    mapper: Mapper,
    required: np.ndarray,
    supply_wells: np.ndarray,
    tolerance: float | None = None,
    retire: int | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Reduction:
    """Stop at `retire` wells, or before any gross loss passes `tolerance` percent.

    Only a count retires the wells that hold a peak or an edge, and nothing retires those that are
    `required` or guard a supply well.
    """
    grid, domain, cells = mapper.grid, mapper.domain, int(np.count_nonzero(mapper.domain))
    _check(required, grid, cells, tolerance, retire)
    if tolerance is None and retire is None:
        tolerance = USUAL_TOLERANCE
    fitted, before = mapper.of(np.ones(len(required), dtype=bool), Part(progress, 0.0, 0.1))
    survey = mapper.survey(fitted, required)
    sentinels = Sentinels.of(survey, before, supply_wells, progress)
    held = replace(survey, required=required | sentinels.protected)
    variance = float(np.nanmean(before.variance, dtype=float))
    some = Targets.of_cells(grid, domain, min(20_000, int(1e7 / len(survey))))

    ranking, refitting = Ranking(held, some, variance), None
    if mapper.refits(fitted):
        refitting = Refitting(ranking, mapper, before, Part(progress, 0.1, 0.7))
        (count, stop), ranking = refitting.retire(tolerance, retire), refitting.ranking
    else:
        ranking.finish(Part(progress, 0.1, 0.7))
    order = np.array([step.well for step in ranking.steps], dtype=int)
    if retire is not None and tolerance is None and retire > len(order):
        raise _too_many(retire, len(order), required, sentinels)
    every, guards = Targets.of_cells(grid, domain, cells), np.array(ranking.guarded)
    losses = replay(survey, ranking.steps, every, variance, Part(progress, 0.7, 0.8))
    errors, exact = errors_at_retired(survey, ranking.steps), np.ones(len(order) + 1, dtype=bool)
    if refitting:
        exact[1:] = False
        losses.put(0, of_maps(survey, before, [before]))
        for steps, trial in refitting.trials.items():
            losses.put(steps, trial.losses)
            errors[steps] = survey.samples.transform.forward(trial.estimates) - survey.values
            exact[steps] = True
    else:
        count, stop = first_stop(losses, guards[np.arange(len(order)), order], tolerance, retire)

    kept, part = ~np.isin(np.arange(len(survey)), order[:count]), Part(progress, 0.8, 0.85)
    if exact[count]:
        after = mapper.of(kept, part)[1]
    else:
        after = krige_plume(survey.kriging(kept), grid, domain, None, True, part, survey.clean)
    chance = by_chance(held, before, refitting, count, seed, Part(progress, 0.85, 1.0))
    plan = (survey, fitted, sentinels, order, count, stop, tolerance)
    return Reduction(*plan, losses, errors, guards, bool(refitting), exact, before, after, chance)


def _too_many(retire: int, most: int, required: np.ndarray, sentinels: Sentinels) -> InputError:
    message = tr(
        "{count} wells cannot be retired. Of the {wells} with a value, {required} are required or "
        "guard a supply well, and kriging needs some; at most {most} can go.",
        count=retire,
        wells=len(required),
        required=int((required | sentinels.protected).sum()),
        most=most,
    )
    return InputError(message, "RETIRE")


def _check(
    required: np.ndarray, grid: Grid, cells: int, tolerance: float | None, retire: int | None
) -> None:
    check_not_negative(tolerance, "TOLERANCE")
    check_not_negative(retire, "RETIRE")
    if required.all():
        message = tr(
            "All {count} wells with a value are required, so none can be retired. Unmark some, or "
            "leave this unset.",
            count=len(required),
        )
        raise InputError(message, "REQUIRED_FIELD")
    if len(required) < 2:
        raise InputError(
            tr("There is only one well with a value, so none can be retired."), "INPUT"
        )
    if len(required) > MOST_FOR_ONE_SYSTEM:
        message = tr(
            "There are {count} wells, and the limit is {most}. Select one plume or aquifer at a "
            "time.",
            count=len(required),
            most=MOST_FOR_ONE_SYSTEM,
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
