"""The interval that one analyte's results ask of one well."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from .history import History
from .intervals import ANNUAL, QUARTERLY, SEMIANNUAL, step_within, unrelaxed
from .options import Rules

_SAMPLES_BEFORE_THE_STANDARD = 3


class Basis(Enum):
    """Why an interval is what it is. Of several that ask for the same, the first is named."""

    RETIRED = "retired"
    LAPSED = "not sampled"
    NEW_EXCEEDANCE = "new exceedance"
    FIRST_DETECTION = "first detection"
    RISING = "rising"
    RISING_ABOVE = "rising above standard"
    JUMP = "jump"
    FAST_CHANGE = "fast change"
    MAY_EXCEED = "may exceed"
    TRAVEL_TIME = "travel time"
    PERMIT = "permit"
    ROLE = "role"
    ABOVE = "above standard"
    NEAR = "near standard"
    HIGH_LIMIT = "high limit"
    PLUME_EDGE = "plume edge"
    SHORT_RECORD = "short record"
    NO_STANDARD = "no standard"
    THINNING = "thinning"
    LOW = "low"


_ORDER = {basis: place for place, basis in enumerate(Basis)}


@dataclass(frozen=True, eq=False)
class Need:
    """The longest interval that one `basis` allows, with a `figure` and a name that explain it."""

    months: int
    basis: Basis
    history: History | None = None
    figure: float | None = None
    name: str = ""

    @property
    def urgency(self) -> tuple[int, int, float]:
        """Sorts the most pressing first; among equals, the analyte highest against its standard."""
        return self.months, _ORDER[self.basis], -self.history.ratio if self.history else 0.0


def needs_of(history: History, present: float | None, rules: Rules) -> Iterator[Need]:
    """Yield what a record asks for, at a well that is sampled every `present` months."""
    held = unrelaxed(present)
    if history.newly_above:
        yield Need(min(held, QUARTERLY), Basis.NEW_EXCEEDANCE, history)
    if history.count < rules.fewest_results:
        yield Need(max(unrelaxed(history.present), held, QUARTERLY), Basis.SHORT_RECORD, history)
        return
    yield Need(step_within(rules.longest), Basis.LOW, history)
    yield from _for_its_level(history, held, rules)
    yield from _for_its_trend(history, held, rules)


def _for_its_level(history: History, held: int, rules: Rules) -> Iterator[Need]:
    near = rules.near * history.standard
    if history.above:
        yield Need(ANNUAL, Basis.ABOVE, history)
    elif history.upper_limit > history.standard and history.peak >= near:
        yield Need(max(held, QUARTERLY), Basis.MAY_EXCEED, history)
    elif history.peak >= near:
        yield Need(ANNUAL, Basis.NEAR, history)
    if history.jumped:
        far = history.whole.values[-1] < near
        yield Need(held if far else min(held, SEMIANNUAL), Basis.JUMP, history)
    if history.limit_too_high:
        yield Need(ANNUAL, Basis.HIGH_LIMIT, history)


def _for_its_trend(history: History, held: int, rules: Rules) -> Iterator[Need]:
    """The rates are those of Cost-Effective Sampling, but scaled by the level of a high well."""
    low, medium, high = rules.rates
    rate = abs(history.rate) / max(history.standard, history.mean)
    semiannual, quarterly = (medium, high) if history.settled else (low, medium)
    if rate >= semiannual:
        yield Need(QUARTERLY if rate >= quarterly else SEMIANNUAL, Basis.FAST_CHANGE, history)
    if not history.rising:
        return
    if history.above:
        yield Need(held, Basis.RISING_ABOVE, history)
        return
    years = history.years_to_standard
    months = step_within(max(ANNUAL * years / _SAMPLES_BEFORE_THE_STANDARD, QUARTERLY))
    if history.peak >= rules.near * history.standard:
        months = min(months, held)
    if months < rules.longest or months == held:
        yield Need(months, Basis.RISING, history, years)
