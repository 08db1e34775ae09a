"""D- and A-optimal designs: enumeration where it is quick, and else an exchange search.

The search works in a pool of promising starts, and ends with exchanges among all of them.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..progress import Progress
from . import knapsack
from .criteria import CriterionFunction
from .knapsack import Choice

_MOST_ENUMERATED = 60_000
_POOL = 1500
_LEADERS = 120
_BOUND_STEPS = 16
_SETTLED = 1e-5
_BETTER = 1e-12


class ExchangeSearch:
    """A design is a list of `CriterionFunction.option`s. `costs` is by site and start."""

    def __init__(
        self, score: CriterionFunction, costs: np.ndarray, seed: int, progress: Progress
    ) -> None:
        self.score, self.costs, self.progress = score, costs.ravel(), progress
        self._table, self._draw = costs, np.random.default_rng(seed)
        # A start that adds nothing to the next one only costs more.
        held = np.abs(score.options).sum(axis=(0, 1)).reshape(costs.shape)
        self._every = np.flatnonzero(held != np.pad(held[:, 1:], ((0, 0), (0, 1))))
        self._pool = self._every if len(self._every) <= _POOL else self._every[:0]
        self._widen(self._every, score.with_each(score.total([]), self._every, progress))

    def enumerated(self, budget: float) -> Choice | None:
        """Return the best of all designs, or None if they are too many."""
        score, purse = self.score, knapsack.allowed(budget)
        every = self._every[self.costs[self._every] <= purse]
        designs: np.ndarray = np.zeros((1, 0), dtype=int)
        spent: np.ndarray = np.zeros(1)
        best, most, count = designs[0], 0.0, 0
        while len(designs):
            last = designs[:, -1:] // score.starts if designs.size else np.array([[-1]])
            open_ = spent + self.costs[every].min(initial=np.inf) <= purse
            if open_.sum() * len(every) > 300 * _MOST_ENUMERATED:
                return None
            fits = every // score.starts > last[open_]
            rows, added = np.nonzero(fits & (spent[open_, None] + self.costs[every] <= purse))
            if (count := count + len(rows) * bool(designs.size)) > _MOST_ENUMERATED:
                return None
            designs = np.column_stack([designs[open_][rows], every[added]])
            spent = spent[open_][rows] + self.costs[every[added]]
            for part in np.array_split(designs, len(designs) // 4096 + 1) if len(designs) else ():
                self.progress.advance(0.0)
                scores = score.of(score.options[..., part].sum(axis=-1))
                if scores.max() > most + _BETTER:
                    best, most = part[scores.argmax()], scores.max()
        return self._choice(best)

    def bound(self, budget: float) -> tuple[float, list[Choice]]:
        """Bound the score of every design, and return the designs met on the way.

        The score is concave, so it lies under its tangent at any matrix, and the knapsack finds the
        tangent's highest design. Frank and Wolfe's steps move the matrix to lower that bound.
        """
        score, least, met = self.score, np.inf, []
        corners = [score.total(self._polished([], budget, self._pool))]
        weights = np.ones(1)
        # Costs that are rounded down keep the bound valid, and the knapsack quick.
        unit = 10.0 ** np.floor(np.log10((budget or 1.0) / 500))
        rough = np.floor(self._table / unit + 1e-6) * unit
        for _ in range(_BOUND_STEPS):
            here = np.concatenate(corners, axis=-1) @ weights[:, None]
            slope = score.slope(here)
            values = np.einsum("eg,ego->o", slope, score.options)
            self._widen(
                self._every, values[self._every] / (self.costs[self._every] + 1e-9 * budget)
            )
            front = knapsack.solve(values.reshape(rough.shape), rough, budget)
            rise = front.values[-1] - (slope * here[..., 0]).sum()
            least = min(least, float(score.of(here)[0] + rise))
            met.append(front.choice(-1))
            if rise < _SETTLED * score.size:
                break
            corners.append(score.total(self._options(met[-1])))
            weights = self._blend(np.concatenate(corners, axis=-1), np.append(weights, 0.0))
        return least, met

    def best(self, budget: float, starts: Sequence[Choice], rounds: int, widely: bool) -> Choice:
        """Improve on some designs. If `widely`, no one exchange betters the result."""
        tried = [self._fitted(self._options(each), budget) for each in [(), *starts]]
        best = max((self._polished(each, budget, self._pool) for each in tried), key=self._value)
        for done in range(1, rounds + 1):
            shaken = self._polished(self._shaken(best, budget), budget, self._pool)
            best = shaken if self._value(shaken) > self._value(best) + _BETTER else best
            if widely and done in (rounds // 2, rounds):
                best = self._polished(best, budget, self._every)
        return self._choice(best)

    def _blend(self, corners: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Shift weight from the worst corner in use to the best, as far as the score rises."""
        shares = np.concatenate([[0.0], 0.75 ** np.arange(40)])
        for _ in range(30):
            self.progress.advance(0.0)
            here = corners @ weights[:, None]
            rises = np.einsum("eg,egc->c", self.score.slope(here), corners)
            gains, loses = rises.argmax(), np.where(weights > 0, rises, np.inf).argmin()
            way = (corners[..., [gains]] - corners[..., [loses]]) * weights[loses]
            moved = shares[self.score.of(here + way * shares).argmax()] * weights[loses]
            if not moved:
                break
            weights[gains] += moved
            weights[loses] -= moved
        return weights

    def _polished(self, design: list[int], budget: float, pool: np.ndarray) -> list[int]:
        """Add a site, or exchange one for any start in the pool, until neither helps."""
        score, value, idle, place = self.score, self._value(design), 0, len(design)
        while idle <= len(design):
            place = place % (len(design) + 1)
            rest = design[:place] + design[place + 1 :]
            offers = self._fitting(rest, budget, np.concatenate([pool, self._own(design)]))
            scores = score.with_each(score.total(rest), offers, self.progress)
            if pool is self._every:
                self._widen(offers, scores)
            if len(offers) and scores.max() > value + _BETTER:
                design = [*rest[:place], int(offers[scores.argmax()]), *rest[place:]]
                value, idle = float(scores.max()), 0
            idle, place = idle + 1, place + 1
        return design

    def _shaken(self, design: list[int], budget: float) -> list[int]:
        """Drop up to two sites, force in a start at random, and make the others pay for it."""
        draw, affordable = self._draw, self._fitting([], budget, self._pool)
        if not len(affordable):
            return design
        kept = list(map(int, draw.permutation(design)[draw.integers(3) :]))
        own = self._fitting([], budget, self._own(design))
        forced = int(draw.choice(own if len(own) and draw.integers(2) else affordable))
        kept = [each for each in kept if each // self.score.starts != forced // self.score.starts]
        return [forced, *self._fitted(kept, budget - self.costs[forced], [forced])]

    def _fitted(self, design: list[int], budget: float, beside: Sequence[int] = ()) -> list[int]:
        """Delay or drop what loses least for the money needed, until the design fits."""
        score = self.score
        while design and (over := self.costs[design].sum() - knapsack.allowed(budget)) > 0:
            whole = score.total([*design, *beside])
            olds = np.repeat(design, score.starts)
            news = self._own(design)
            dropped = news == olds
            saved = self.costs[olds] - self.costs[news] * ~dropped
            changed = whole - score.options[..., olds] + score.options[..., news] * ~dropped
            loss = score.of(whole)[0] - score.of(changed)
            cut = np.where(saved > 0, loss / np.clip(saved, 1e-300, over), np.inf).argmin()
            design = [each for each in design if each != olds[cut]]
            design += [int(news[cut])] * (not dropped[cut])
        return design

    def _own(self, design: list[int]) -> np.ndarray:
        """Return every start of a design's own sites."""
        starts = self.score.starts
        return (np.array(design, dtype=int)[:, None] // starts * starts + np.arange(starts)).ravel()

    def _fitting(self, design: list[int], budget: float, offers: np.ndarray) -> np.ndarray:
        taken = np.zeros(len(self._table), dtype=bool)
        taken[np.array(design, dtype=int) // self.score.starts] = True
        left = knapsack.allowed(budget) - self.costs[design].sum()
        return offers[(self.costs[offers] <= left) & ~taken[offers // self.score.starts]]

    def _widen(self, options: np.ndarray, worth: np.ndarray) -> None:
        """Let the best few sites for each start into the pool."""
        if len(self._pool) < len(self._every):
            table = np.full(self._table.shape, -np.inf)
            table.ravel()[options] = worth
            count = min(max(_LEADERS // table.shape[1], 2), len(table))
            sites = np.argpartition(-table, count - 1, axis=0)[:count]
            leaders = (sites * table.shape[1] + np.arange(table.shape[1])).ravel()
            self._pool = np.union1d(self._pool, leaders[np.isfinite(table.ravel()[leaders])])

    def _value(self, design: list[int]) -> float:
        return float(self.score.of(self.score.total(design))[0])

    def _options(self, choice: Choice) -> list[int]:
        return [self.score.option(*each) for each in choice]

    def _choice(self, design: Sequence[int] | np.ndarray) -> Choice:
        return tuple(sorted(divmod(int(each), self.score.starts) for each in design))
