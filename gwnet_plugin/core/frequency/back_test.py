"""A schedule made from the earlier part of a record, and tried on the later part.

The later samples are thinned as the schedule asks, and again by a uniform cut that saves as many.
Each is scored against what all the samples showed, and averaged over its phases.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..progress import SILENT, Part, Progress
from ..rounds import YEAR
from ..site_record import Series, SiteRecord
from ..trends import FEWEST_RESULTS, Trend, trend_of
from .history import part_of
from .intervals import MONTH, PHASES, cut_uniformly, thinned
from .schedule import Schedule, schedule_wells

LEAD = FEWEST_RESULTS - 1
"""Earlier results that lead into a later trend, so that a short test still leaves it a class."""
_LONGEST_TEST = 10 * YEAR
_GOLDEN = (5**0.5 - 1) / 2
LOSSES = ("changed", "turned", "changed_alone", "seen_late", "never_seen", "delay", "first_delay")


@dataclass(frozen=True, eq=False)
class Losses:
    """What a cut loses at each well, on average over its phases.

    Trends have `changed` class, of which some have `turned` among rising, falling and neither;
    `changed_alone` counts them without the results that lead in. New exceedances are `seen_late`
    or `never_seen`, and go unseen for `delay` months in all; `first_delay` is the part of that at
    wells which had never exceeded. One that is never seen counts until a visit past the record.
    """

    kept: np.ndarray
    changed: np.ndarray
    turned: np.ndarray
    changed_alone: np.ndarray
    seen_late: np.ndarray
    never_seen: np.ndarray
    delay: np.ndarray
    first_delay: np.ndarray


@dataclass(frozen=True, eq=False)
class BackTest:
    """The later part begins after the day `split`, and has `samples` at the wells scheduled.

    The schedule asks for `untaken` samples besides, which can be neither scored nor counted.
    """

    split: int
    samples: int
    untaken: float
    trends: int
    exceedances: int
    first_exceedances: int
    schedule: Losses
    uniform: Losses

    @property
    def saved(self) -> float:
        return float(1 - self.schedule.kept.sum() / self.samples)

    def mean_delay(self, losses: Losses) -> float | None:
        return float(losses.delay.sum() / self.exceedances) if self.exceedances else None

    def advantage(self, loss: str) -> tuple[float, float]:
        """Return how much less the schedule loses, and its standard error over the wells."""
        gains = getattr(self.uniform, loss) - getattr(self.schedule, loss)
        return float(gains.sum().round(9)), float(gains.std() * np.sqrt(len(gains)))


def usual_split(schedule: Schedule) -> int:
    """Hold back the last third of the visits to today's wells, and ten years at most."""
    days = np.sort(np.concatenate([plan.visits for plan in schedule.plans if not plan.lapsed]))
    return int(max(days[2 * len(days) // 3] - 1, schedule.last_day - _LONGEST_TEST))


def back_test(schedule: Schedule, split: int, progress: Progress = SILENT) -> BackTest | None:
    """Return None where no well was sampled on both sides of the split.

    No well is retired here, since that choice was made with the later results in hand.
    """
    record, visits = schedule.record, {plan.well: plan.visits for plan in schedule.plans}
    if not any(days[0] <= split < days[-1] for days in visits.values()):
        return None
    earlier = record.between(None, split)
    duties = replace(schedule.duties, retired=frozenset())
    made = schedule_wells(earlier, schedule.rules, duties, Part(progress, 0.0, 0.3))
    later, marks, untaken = {}, {}, 0.0
    for plan in made.sampled:
        if len(days := visits[plan.well][visits[plan.well] > split]):
            later[plan.well] = days
            marks[plan.well] = thinned(days, plan.visits[-1], plan.need.months)
            if plan.present and plan.need.months < plan.present:
                due = (days[-1] - split) / MONTH / plan.need.months
                untaken += max(due - len(days), 0.0)
    if not later:
        return None
    samples = sum(map(len, later.values()))
    share = sum(np.sum(each) for each in marks.values()) / len(PHASES) / samples
    even = {
        well: cut_uniformly(len(days), share, place * _GOLDEN % 1)
        for place, (well, days) in enumerate(later.items())
    }
    trials = list(_trials(record, later, Part(progress, 0.3, 0.3)))
    return BackTest(
        split,
        samples,
        untaken,
        sum(len(each.visits) >= FEWEST_RESULTS for each in trials),
        sum(each.exceeded is not None for each in trials),
        sum(each.exceeded is not None and each.never_before for each in trials),
        _losses(trials, marks, Part(progress, 0.3, 0.5)),
        _losses(trials, even, Part(progress, 0.5, 1.0)),
    )


@dataclass(frozen=True, eq=False)
class _Trial:
    """One analyte's later results at a well, led by the last few before the split.

    `visits` has the later visit of each result, or −1 for an earlier one. `exceeded` is the day of
    a new exceedance: the first result `above` the standard, where the last earlier one was not.
    """

    series: Series
    visits: np.ndarray
    above: np.ndarray
    exceeded: int | None
    never_before: bool
    end: float

    @cached_property
    def in_full(self) -> tuple[Trend, Trend]:
        return self._trends(np.ones(len(self.visits), dtype=bool))

    def _trends(self, kept: np.ndarray) -> tuple[Trend, Trend]:
        """Return the class of some results, and that of the later ones among them."""
        later = kept & (self.visits >= 0)
        return trend_of(part_of(self.series, kept)), trend_of(part_of(self.series, later))

    def losses(self, kept_visits: np.ndarray) -> list[float]:
        """In the order of `LOSSES`."""
        kept = np.r_[kept_visits, True][self.visits]
        if kept.all():
            return [0.0] * len(LOSSES)
        (trend, alone), (full, full_alone) = self._trends(kept), self.in_full
        turned = (trend.rising, trend.falling) != (full.rising, full.falling)
        of_trend: list[float] = [trend is not full, turned, alone is not full_alone]
        if self.exceeded is None:
            return [*of_trend, 0, 0, 0, 0]
        seen = self.series.days[kept & self.above]
        delay = ((seen[0] if len(seen) else self.end) - self.exceeded) / MONTH
        return [*of_trend, len(seen) and delay > 0, not len(seen), delay, delay * self.never_before]


def _trials(
    record: SiteRecord, later: dict[int, np.ndarray], progress: Progress
) -> Iterator[_Trial]:
    for own in record.analytes:
        for whole in own.series():
            progress.advance(0.0)
            if (days := later.get(whole.well)) is None or whole.days[-1] < days[0]:
                continue
            first = int(np.searchsorted(whole.days, days[0]))
            rows = slice(max(first - LEAD, 0), None)
            above = whole.detected & (whole.values > (own.analyte.standard or np.inf))
            new = above[first:].any() and not (first and above[first - 1])
            yield _Trial(
                part_of(whole, rows),
                np.searchsorted(days, whole.days[rows], "right") - 1,
                (above & (whole.days >= days[0]))[rows],
                int(whole.days[first:][above[first:]][0]) if new else None,
                not above[:first].any(),
                max(days[-1], whole.days[-1]) + (np.diff(days).mean() if len(days) > 1 else YEAR),
            )


def _losses(trials: list[_Trial], marks: dict[int, list[np.ndarray]], progress: Progress) -> Losses:
    places = {well: place for place, well in enumerate(marks)}
    totals = np.zeros((len(marks), len(LOSSES)))
    for done, trial in enumerate(trials):
        progress.advance(done / len(trials))
        own = marks[trial.series.well]
        scores = {key: trial.losses(at) for key, at in {at.tobytes(): at for at in own}.items()}
        totals[places[trial.series.well]] += np.mean([scores[at.tobytes()] for at in own], axis=0)
    return Losses(np.array([np.sum(own) / len(own) for own in marks.values()]), *totals.T)
