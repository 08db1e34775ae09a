"""The slopes between the pairs of a series, by rank. Those of a long one are never all held."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ..progress import Progress

HELD_RESULTS = 600
_BLOCK = 250_000


class PairSlopes:
    """`results` have the value as their real part and the time as their imaginary part.

    With `detected`, a slope is listed once for each detection of its pair, and `rising` counts the
    pairs whose later result is one. With `strata`, pairs lie within one, and at different times.
    """

    def __init__(
        self,
        results: np.ndarray,
        detected: np.ndarray | None,
        strata: np.ndarray | None,
        progress: Progress,
    ) -> None:
        self._results, self._detected, self._strata = results, detected, strata
        self._progress, self._whole = progress, len(results) <= HELD_RESULTS
        if self._whole:
            count, (later, earlier) = len(results) * (len(results) - 1) // 2, _pairs(HELD_RESULTS)
            self._held, self.rising = self._between(earlier[:count], later[:count])
            self.size = len(self._held)
            return
        rng, samples, self.size, self.rising = np.random.default_rng(0), [], 0, 0
        share = _BLOCK / len(results) ** 2
        for slopes, rising in self._blocks():
            samples.append(rng.choice(slopes, rng.binomial(len(slopes), min(share, 1.0))))
            self.size, self.rising = self.size + len(slopes), self.rising + rising
        self._held = np.sort(np.concatenate([[-np.inf, np.inf], *samples]))

    def at(self, *ranks: float) -> list[float]:
        """Interpolate at ranks that count from 0. Beyond the slopes, the answer is NaN."""
        last = self.size - 1
        inside = [rank for rank in ranks if 0 <= rank <= last]
        wanted = [*map(math.floor, inside), *map(math.ceil, inside)]
        if not self._whole:
            value = self._selected(wanted).__getitem__
        else:
            if wanted:
                self._held.partition(wanted)
            value = self._held.item
        return [
            (low := value(int(rank))) + rank % 1 * (value(math.ceil(rank)) - low)
            if 0 <= rank <= last
            else math.nan
            for rank in ranks
        ]

    def _between(self, earlier: np.ndarray, later: np.ndarray) -> tuple[np.ndarray, int]:
        if self._strata is not None:
            times = self._results.imag
            kept = (self._strata[earlier] == self._strata[later]) & (times[earlier] < times[later])
            earlier, later = earlier[kept], later[kept]
        steps = self._results.take(later)
        steps -= self._results.take(earlier)
        slopes = steps.real / steps.imag
        if self._detected is None:
            return slopes, 0
        rising = slopes[self._detected.take(later)]
        return np.concatenate([rising, slopes[self._detected.take(earlier)]]), len(rising)

    def _blocks(self) -> Iterator[tuple[np.ndarray, int]]:
        count = len(self._results)
        places, step = np.arange(count), _BLOCK // count + 1
        for first in range(1, count, step):
            self._progress.advance(0.0)
            later, earlier = np.nonzero(places[first : first + step, None] > places[: first + step])
            yield self._between(earlier, later + first)

    def _selected(self, ranks: list[int], margin: float = 3.0) -> dict[int, float]:
        """Bracket each rank by the sample, and keep only the slopes within the brackets.

        The sample decides how much is kept, and never the answer.
        """
        sample = self._held
        places = np.array(ranks) / self.size * len(sample)
        ends = places[:, None] + np.array([-margin, margin]) * math.sqrt(len(sample))
        brackets = sample[ends.astype(int).clip(0, len(sample) - 1)]
        below, kept = np.zeros(len(ranks), dtype=int), [[] for _ in ranks]  # type: ignore[var-annotated]
        for slopes, _ in self._blocks():
            for place, (low, high) in enumerate(brackets):
                below[place] += np.count_nonzero(under := slopes < low)
                kept[place].append(np.unique(slopes[~under & (slopes <= high)], return_counts=True))
        found = {}
        for rank, under, parts in zip(ranks, below, kept):
            values, counts = map(np.concatenate, zip(*parts))
            order = values.argsort()
            if not 0 <= rank - under < counts.sum():
                return self._selected(ranks, 4 * margin + 1)
            found[rank] = float(
                values[order[counts[order].cumsum().searchsorted(rank - under, "right")]]
            )
        return found


@lru_cache(maxsize=1)
def _pairs(count: int) -> tuple[np.ndarray, ...]:
    """The later and the earlier of each pair. Those of fewer results are the first of them."""
    return np.tril_indices(count, -1)
