"""Retire the wells that every analyte can spare, and check the choice on the latest round.

The first choice is made without any well's last result, and is then judged on those results. A
well that they show to be needed after all is put back.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...analyte import Analyte
from ...errors import InputError
from ...progress import SILENT, Part, Progress
from ...site_record import Series, SiteRecord, check_enough_rounds
from ...text import tr
from ...trends.classes import FEWEST_RESULTS
from ..protection import Hold, held_by_roles
from ..stop import USUAL_TOLERANCE
from ..thinning import Need, Thinning
from .check import RoundLoss, at_random, random_trials
from .holds import held_by_results
from .mapping import AnalyteMap, ground_of
from .options import MARGINS, RecordOptions
from .recent import Programme, RecentResults, recent_results
from .result import CheckedAnalyte, Reason, RecordReduction
from .supply import guarding

_MOST_POINTS = 1_200_000
"""In all the maps together. Each takes about 1 kB."""


class _Holds(dict[int, Reason]):
    def add(
        self, held: Iterable[tuple[Hold, Iterable[int]]], analyte: Analyte | None = None
    ) -> None:
        for hold, wells in held:
            for well in map(int, wells):
                if well not in self or hold.value < self[well].why.value:
                    self[well] = Reason(hold, analyte)

    def free(self, among: np.ndarray) -> np.ndarray:
        return among & ~np.isin(np.arange(len(among)), list(self))


def reduce_record(
    record: SiteRecord, options: RecordOptions, progress: Progress = SILENT
) -> RecordReduction:
    """Stop at `retire` wells, or before any map's gross loss in any round passes `tolerance`."""
    check_enough_rounds(record, 2)
    tolerance, most, waiting = options.tolerance, options.retire, Part(progress, 0.0, 0.0)
    if tolerance is None and most is None:
        tolerance = USUAL_TOLERANCE
    programme, holds = Programme.of(record), _Holds()
    holds.add([(Hold.REQUIRED, np.flatnonzero(options.required))])
    holds.add([(Hold.OVERDUE, np.flatnonzero(programme.overdue))])

    found, mapped, unmapped = recent_results(record, programme, options.rounds, waiting), [], []
    for done, (recent, lapsed) in enumerate(found):
        part = Part(progress, 0.2 * done / len(found), 0.2 * (done + 1) / len(found))
        holds.add([(Hold.LAST_ABOVE, _last_above(lapsed, recent.analyte))], recent.analyte)
        fewest = min(FEWEST_RESULTS, recent.counts.max(initial=0))
        holds.add([(Hold.FEW_RESULTS, recent.wells[recent.counts < fewest])], recent.analyte)
        earlier = recent.earlier()
        if not (ground := ground_of(earlier, options.boundary)) or not ground.size:
            unmapped.append((recent, Hold.OUTSIDE if ground else Hold.THIN))
            holds.add([(unmapped[-1][1], recent.wells)], recent.analyte)
        else:
            mapping = AnalyteMap.of(earlier, ground, options.settings, options.background, part)
            mapped.append((recent, earlier, mapping))
            _check_size([mapping for *_, mapping in mapped])
    _hold_by_roles(holds, record, [earlier for _, earlier, _ in mapped], programme)
    mappings = [mapping for *_, mapping in mapped]

    def thinning(
        recents: Sequence[RecentResults],
        among: np.ndarray,
        limit: float | np.ndarray | None,
        part: Progress,
    ) -> tuple[Thinning, np.ndarray]:
        maps = [mapping.local(recent, waiting) for recent, mapping in zip(recents, mappings)]
        for recent in recents:
            waiting.advance(0.0)
            holds.add(held_by_results(recent, record.roles), recent.analyte)
        each = list(zip(recents, mappings, maps))
        guards = guarding(each, len(among), options.supply_wells, waiting)
        holds.add([(Hold.SUPPLY, np.flatnonzero(guards.any(axis=0)))])
        return Thinning(maps, [at.guard for at in mappings], holds.free(among), limit, part), guards

    limit = None if tolerance is None else tolerance * np.array(MARGINS)
    earliers, recents = [at for _, at, _ in mapped], [at for at, *_ in mapped]
    first, guards = thinning(earliers, programme.active, limit, Part(progress, 0.2, 0.6))
    first.run(most)
    chosen, needs = np.array(first.order, dtype=int), first.needs()
    among = np.isin(np.arange(len(record.names)), chosen)
    del first
    final, more = thinning(recents, among, tolerance, Part(progress, 0.6, 0.85))
    wholes = list(final.maps)
    final.run(most)
    if tolerance is None:
        final.free |= holds.free(programme.active) & ~among
        final.run(most)
    needs |= {well: need for well, need in final.needs().items() if among[well]}
    if len(final.order) == most:
        needs = {well: at for well, at in needs.items() if at[1] > Need.AREA or among[well]}

    checked, choices = [], _random_choices(record, programme, holds, chosen, options.seed)
    for done, (recent, mapping, whole, local) in enumerate(
        zip(recents, mappings, wholes, final.maps)
    ):
        progress.advance(0.85 + 0.15 * done / len(recents))
        losses = (
            RoundLoss.of(mapping, whole.without(chosen, waiting)),
            at_random(mapping, whole, choices, waiting),
            RoundLoss.of(mapping, local),
        )
        checked.append(CheckedAnalyte(recent, mapping, local, *losses))
    reasons = {well: Reason(need, recents[at].analyte) for well, (at, need) in needs.items()}
    order = np.array(final.order, dtype=int)
    choice = (chosen, order, final.stages, reasons | holds, guards | more)
    return RecordReduction(record, options, tolerance, programme, checked, unmapped, *choice)


def _check_size(mappings: Sequence[AnalyteMap]) -> None:
    if sum(len(at.ground.squares[1]) + len(at.ground.places) for at in mappings) > _MOST_POINTS:
        message = tr(
            "Only the first {count} maps, one for each analyte and aquifer, fit in memory. Choose "
            "one aquifer at a time, or import fewer analytes.",
            count=len(mappings) - 1,
        )
        raise InputError(message, "SAMPLES")


def _last_above(lapsed: Sequence[Series], analyte: Analyte) -> list[int]:
    standard = np.inf if analyte.standard is None else analyte.standard
    return [each.well for each in lapsed if each.detected[-1] and each.values[-1] > standard]


def _hold_by_roles(
    holds: _Holds, record: SiteRecord, recents: Sequence[RecentResults], programme: Programme
) -> None:
    levels, results = np.zeros((2, len(record.names)))
    for recent in recents:
        levels[recent.wells] = np.maximum(levels[recent.wells], recent.typical / recent.edge)
        results[recent.wells] += recent.counts
    for own in record.of_wells(programme.active).by_aquifer().values():
        holds.add(held_by_roles(record.roles, own.sampled_wells(), levels, results))


def _random_choices(
    record: SiteRecord, programme: Programme, holds: _Holds, chosen: np.ndarray, seed: int
) -> list[np.ndarray]:
    """Draw as many wells from each aquifer as were chosen, sparing those that the user protects."""
    spared = [well for well, at in holds.items() if isinstance(at.why, Hold) and at.why.by_the_user]
    pool = np.flatnonzero(programme.active & ~programme.overdue)
    pool, generator = np.union1d(np.setdiff1d(pool, spared), chosen), np.random.default_rng(seed)
    pools = [own.sampled_wells() for own in record.of_wells(pool).by_aquifer().values()]
    return [
        np.concatenate(
            [[], *(generator.permutation(at)[: np.isin(at, chosen).sum()] for at in pools)]
        )
        for _ in range(random_trials(len(pool)))
    ]
