"""Whether a plume grows, holds or shrinks over some rounds, and how sure that is."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..estimation.maps import Interval
from .moments import Figure, Moments

SURE, _SURE_OF_TURN = 0.8, 0.9
"""The probabilities from which a verdict is settled, and a turn is told of."""


class Behaviour(Enum):
    GROWING = 1
    STABLE = 0
    SHRINKING = -1


@dataclass(frozen=True, eq=False)
class Change:
    """A figure's change along its straight line, from the first of some rounds to the last.

    It is in the figure's logarithm, or for a length in the length. Within `tolerance` it is none.
    """

    best: float
    draws: np.ndarray
    tolerance: float

    @classmethod
    def of(cls, figure: Figure, years: np.ndarray, rounds: np.ndarray, tolerance: float) -> Change:
        values = np.vstack([figure.best, figure.draws])
        values = np.log(values + figure.small) if figure.small else values
        rounds = rounds[np.isfinite(values[:, rounds]).all(axis=0)]
        if len(rounds) < 2:
            return cls(math.nan, np.full(len(figure.draws), np.nan), tolerance)
        offsets = years[rounds] - years[rounds].mean()
        changes = values[:, rounds] @ offsets / (offsets @ offsets) * np.ptp(offsets)
        return cls(float(changes[0]), changes[1:], tolerance)

    @property
    def interval(self) -> Interval:
        low, _, high = Interval.of(self.draws)
        return Interval(min(low, self.best), self.best, max(high, self.best))

    @property
    def directions(self) -> np.ndarray:
        """1 for each draw that rises beyond the tolerance, −1 for each that falls, and else 0."""
        return (self.draws > self.tolerance).astype(int) - (self.draws < -self.tolerance)

    @property
    def likeliest(self) -> tuple[Behaviour, float]:
        return _commonest(self.directions)


@dataclass(frozen=True, eq=False)
class Verdict:
    """The changes from the round `first` to the last one."""

    first: int
    area: Change
    mass: Change
    distance: Change
    spread: Change

    @classmethod
    def of(cls, moments: Moments, years: np.ndarray, first: int, tolerance: float) -> Verdict:
        """`tolerance` is the fraction by which the area of a stable plume may change.

        A mass is less well known, and may change by twice as much. The centre may move, and the
        spread change, by that fraction of the spread.
        """
        rounds, ratio = np.arange(first, len(years)), math.log1p(tolerance)
        spreads = moments.spread.best[rounds]
        length = tolerance * float(np.nansum(spreads) / max(np.isfinite(spreads).sum(), 1))
        return cls(
            first,
            Change.of(moments.area, years, rounds, ratio),
            Change.of(moments.mass, years, rounds, math.log1p(2 * tolerance)),
            Change.of(moments.distance, years, rounds, length),
            Change.of(moments.spread, years, rounds, length),
        )

    @property
    def directions(self) -> np.ndarray:
        """In each draw the area decides, and where that holds, the mass.

        A plume that loses mass while its edge creeps outward is not shrinking.
        """
        by_area, by_mass = self.area.directions, self.mass.directions
        creeping = self.area.draws > self.area.tolerance / 3
        return np.where(by_area, by_area, np.where(creeping, np.maximum(by_mass, 0), by_mass))

    @property
    def behaviour(self) -> Behaviour:
        return _commonest(self.directions)[0]

    def probability(self, behaviour: Behaviour | None = None) -> float:
        return float(np.mean(self.directions == (behaviour or self.behaviour).value))


def turn_of(
    verdict: Verdict, moments: Moments, years: np.ndarray, tolerance: float
) -> Verdict | None:
    """Judge the rounds since the plume's low or its peak, if they go against the verdict.

    A turn takes three rounds and over a year, so that a season is none. A rebound comes first.
    """
    sizes = sum(np.log(at.best + at.small) for at in (moments.area, moments.mass))
    for behaviour in (Behaviour.GROWING, Behaviour.SHRINKING):
        start = verdict.first + int(np.argmin(behaviour.value * np.array(sizes)[verdict.first :]))
        lasted = verdict.first < start <= len(years) - 3 and years[-1] - years[start] > 1.1
        if behaviour is not verdict.behaviour and lasted:
            since = Verdict.of(moments, years, start, tolerance)
            if since.probability(behaviour) >= _SURE_OF_TURN:
                return since
    return None


def _commonest(directions: np.ndarray) -> tuple[Behaviour, float]:
    shares = {each: float(np.mean(directions == each.value)) for each in Behaviour}
    return max(shares.items(), key=lambda item: item[1])
