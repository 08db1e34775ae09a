"""Many series end to end, so that numpy takes them all in one call."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Protocol

import numpy as np

from ..rounds import YEAR

_EPOCH = date(1970, 1, 1).toordinal()


class Results(Protocol):
    """One well's results for one analyte, in date order. `values` hold a non-detect's limit."""

    @property
    def days(self) -> np.ndarray: ...
    @property
    def values(self) -> np.ndarray: ...
    @property
    def detected(self) -> np.ndarray: ...


@dataclass(frozen=True, eq=False)
class Batch:
    """`sizes` counts the results of each series.

    Only results of one stratum are compared. That is a whole series, or one of its seasons.
    `strata` number them from 0, and rise along the batch, as `days` do within each.
    """

    sizes: np.ndarray
    strata: np.ndarray
    days: np.ndarray
    values: np.ndarray
    detected: np.ndarray

    @classmethod
    def of(cls, series: Sequence[Results]) -> Batch:
        sizes = np.array([len(each.days) for each in series], dtype=int)
        return cls(
            sizes,
            np.arange(len(sizes)).repeat(sizes),
            np.concatenate([np.zeros(0), *(each.days for each in series)]),
            np.concatenate([np.zeros(0), *(each.values for each in series)]),
            np.concatenate([np.zeros(0, dtype=bool), *(each.detected for each in series)]) != 0,
        )

    @classmethod
    def single(cls, days: np.ndarray, values: np.ndarray, detected: np.ndarray) -> Batch:
        """Take one series, in any order."""
        order = np.argsort(days, kind="stable")
        arrays = (np.asarray(each, dtype=float)[order] for each in (days, values))
        found = np.asarray(detected, dtype=bool)[order]
        return cls(np.array([len(order)]), 0 * order, next(arrays), next(arrays), found)

    @cached_property
    def owners(self) -> np.ndarray:
        """The series of each result."""
        return np.arange(len(self.sizes)).repeat(self.sizes)

    @cached_property
    def spans(self) -> list[slice]:
        ends = self.sizes.cumsum().tolist()
        return list(map(slice, [0, *ends], ends))

    def sums(self, values: np.ndarray) -> np.ndarray:
        """Add up a figure of each result, by series."""
        return np.bincount(self.owners, values, len(self.sizes))

    def pair_counts(self) -> np.ndarray:
        """Count each series' pairs that lie in one stratum, on different days."""
        new, places = np.diff(self.strata, prepend=-1) != 0, np.arange(len(self.days))
        today = np.maximum.accumulate(places * (new | (np.diff(self.days, prepend=0) != 0)))
        return self.sums(today - np.maximum.accumulate(places * new))

    def halved(self) -> Batch:
        """Take each non-detect as a detection at half its limit."""
        values = np.where(self.detected, self.values, self.values / 2)
        return replace(self, values=values, detected=np.ones_like(self.detected))

    def logged(self) -> Batch:
        """Take logarithms. A result of 0 or less counts as below its series' least positive one."""
        positive, values = self.values > 0, self.values.copy()
        for series in np.flatnonzero(self.sums(~positive)):
            own = values[self.spans[series]]
            own[own <= 0] = own[own > 0].min() if own.max() > 0 else 1.0
        return replace(self, values=np.log(values), detected=self.detected & positive)

    def by_season(self, seasons: int) -> Batch:
        """Part each series into equal seasons from January on. Time is then in whole years."""
        if seasons == 1:
            return self
        dates = (self.days.astype(int) - _EPOCH).astype("datetime64[D]")
        years, months = np.divmod(dates.astype("datetime64[M]").astype(int), 12)
        strata = self.owners * seasons + months * seasons // 12
        order = np.argsort(strata, kind="stable")
        arrays = strata, years * YEAR, self.values, self.detected
        return Batch(self.sizes, *(each[order] for each in arrays))
