"""The search for the cheapest grid that reaches a target, or the best for a number of wells."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import rounded, tr
from .candidates import CandidateGrids, too_few_wells
from .exclusions import GridWells
from .layout import GridLayout, GridSite, evaluate
from .options import DesignOptions, Formula
from .outline import counts

WORTH_A_SCREEN = 1.05
"""For a number of wells, take the fewest screens whose index is within this factor of the least."""
_BIAS_SHARE, _LEAST_BIAS = 1 / 3, 0.5
"""A bias of a third of the index adds 5% to the whole error. One of 0.5% is always let pass."""
_TABLE_ERROR, _SHAPE_ERROR = 1.003, 1.25
"""How far the table may overstate an index: by interpolation, and by taking the site for a box."""
_SHIFTED = 2.0
"""Shifted at random, a grid may miss the plume's mean by so many times the target."""
_CLOSE = 1.1
"""Indices within this factor of each other count as alike."""
_SCREENED, _RATED = 180, 24
"""For a number of wells, so many grids are held against the plume, and so many rated in full."""
_EFFORT = 800
"""In grids laid out: the work after which the search for a target takes steps."""
_SHIFTS = (np.outer(np.arange(8), [1, 3]) % 8 + 0.5) / 8 - 0.5


def best_grid(site: GridSite, options: DesignOptions, progress: Progress = SILENT) -> GridLayout:
    """Rank the grids whose cells divide the domain's box, and rate the best on their real wells.

    A search by the complete sum favours the grids whose error it underestimates. Where its winner
    is one of them, the search is made again by the larger of the sum and the exact integral.
    """
    found = _GridSearch(site, options, [options.formula], progress).best()
    if options.confirm and options.formula is Formula.COMPLETE and found.flattered:
        with suppress(InputError):
            both = [Formula.COMPLETE, Formula.EXACT]
            return replace(_GridSearch(site, options, both, progress).best(), confirmed=True)
    return found


class _GridSearch:
    """A grid is known by its place in the candidates' table."""

    def __init__(
        self,
        site: GridSite,
        options: DesignOptions,
        formulas: Sequence[Formula],
        progress: Progress,
    ) -> None:
        self.site, self.options, self.formulas, self.progress = site, options, formulas, progress
        self.grids = CandidateGrids.of(site, options, formulas, progress)
        self.table, self.costs = self.grids.indices.ravel(), self.grids.costs.ravel()
        self._wells: dict[int, GridWells] = {}
        self._indices: dict[int, float] = {}

    def best(self) -> GridLayout:
        target = self.options.target
        place = self._most_accurate() if target is None else self._cheapest(target)
        spacings = self.grids.spacings(place)
        return evaluate(self.site, self.options, spacings, None, self.progress, self.table.size)

    def _most_accurate(self) -> int:
        """Weigh the error from heterogeneity together with that from the plume's own shape."""
        indices = self.grids.indices
        enough = indices <= WORTH_A_SCREEN * indices.min(axis=1, keepdims=True)
        places = self._leading(enough.argmax(axis=1), indices.min(axis=1), _SCREENED)
        shape = {
            each: max(abs(self._bias(each)), self._shape_error(each) / _SHIFTED) for each in places
        }
        places.sort(key=lambda each: math.hypot(self.table[each], shape[each]))
        whole = {each: math.hypot(self._index(each), shape[each]) for each in places[:_RATED]}
        close = [each for each in whole if whole[each] <= _CLOSE * min(whole.values())]
        return min(close, key=lambda each: (not self._unbiased(each), whole[each]))

    def _cheapest(self, target: float) -> int:
        """Seek a grid that also resolves the plume's shape, and failing that, any."""
        for resolving in (True, False) if self.site.plume.at else (False,):
            for place in self._promising(target, resolving):
                if self._index(place) <= target and (not resolving or self._unbiased(place)):
                    return place
        indices = self.grids.indices
        finest = self._leading(indices.argmin(axis=1), indices.min(axis=1), 3)
        best = min([*finest, *self._indices], key=self._index)
        if self._index(best) <= target:
            return best
        spacings = self.grids.spacings(best)
        message = tr(
            "No grid within the limits reaches {target}%. The best is {index}%, from {wells} wells "
            "with {screens} screen(s) each, at spacings of {spacings}. Raise the target, or "
            "{limit} and MAX_SCREENS.",
            target=float(target),
            index=rounded(self._index(best)),
            wells=len(self._placed(best).points),
            screens=int(counts(self.site.thickness, spacings[2])),
            spacings=" × ".join(map(rounded, spacings)),
            limit="NEW_WELLS" if self.options.wells else "MAX_WELLS",
        )
        if self._placed(best).dropped:
            message += " " + tr("More wells cannot make up for the ground that is excluded.")
        raise InputError(message, "TARGET_INDEX")

    def _promising(self, target: float, resolving: bool) -> Iterator[int]:
        """Yield the grids that may reach the target, cheapest first.

        Once many have failed, only the likelier ones are tried, at steps of cost that grow.
        """
        places = np.lexsort((self.table, self.costs))
        boxed = Formula.EXACT not in self.formulas or self.site.outline.fill > 1 - 1e-9
        reach = target * (_TABLE_ERROR if boxed else _SHAPE_ERROR)
        excess: dict[int, float] = {}
        effort, least_cost = 0.0, 0.0
        for place in places[self.table[places] <= reach].tolist():
            plan, guide = place // len(self.grids.down), self.table[place]
            if self.costs[place] < least_cost or guide * excess.get(plan, 0.0) > _CLOSE * target:
                continue
            if effort > _EFFORT:
                if guide * float(np.median(list(excess.values())[-9:] or 1.0)) > target:
                    continue
                least_cost = self.costs[place] * (1 + 0.002 * effort / _EFFORT)
            effort += 0.1 if plan in self._wells else 1.0
            if self._fits(place) and (not resolving or self._resolves(place, target)):
                yield place
                effort += 1 + len(self._placed(place).points) / 50
                excess[plan] = self._index(place) / guide

    def _leading(self, columns: np.ndarray, indices: np.ndarray, count: int) -> list[int]:
        """Return the best grids in plan that keep to the number of wells, each at its column."""
        places: list[int] = []
        for row in np.argsort(indices, kind="stable"):
            if self._fits(place := int(row * len(self.grids.down) + columns[row])):
                places.append(place)
                if len(places) == count:
                    break
        if not places:
            raise too_few_wells(self.options, self.grids.most_wells)
        return places

    def _placed(self, place: int) -> GridWells:
        self.progress.advance(0.0)
        if (plan := place // len(self.grids.down)) not in self._wells:
            self._wells[plan] = self.site.wells(self.grids.plans[plan], self.progress)
        return self._wells[plan]

    def _fits(self, place: int) -> bool:
        return 0 < len(self._placed(place).points) <= self.grids.most_wells

    def _index(self, place: int) -> float:
        if place not in self._indices:
            spacings, wells = self.grids.spacings(place), self._placed(place)
            self._indices[place] = max(
                self.site.rate(each, spacings, wells, self.progress) for each in self.formulas
            )
        return self._indices[place]

    def _bias(self, place: int) -> float:
        return self.site.bias(self._placed(place).points, self.grids.spacings(place)[2]) or 0.0

    def _unbiased(self, place: int) -> bool:
        return abs(self._bias(place)) <= max(_BIAS_SHARE * self._index(place), _LEAST_BIAS)

    def _resolves(self, place: int, target: float) -> bool:
        near = abs(self._bias(place)) <= max(_BIAS_SHARE * target, _LEAST_BIAS)
        return near and self._shape_error(place) <= _SHIFTED * target

    def _shape_error(self, place: int) -> float:
        """Return the root mean square bias of shifted copies of a grid, which luck cannot hide."""
        if self.site.plume.at is None:
            return 0.0
        outline, spacings = self.site.outline, self.grids.spacings(place)
        nodes, biases = outline.nodes(spacings[0], spacings[1]), []
        for shift in _SHIFTS * spacings[:2]:
            wells = nodes + shift
            bias = self.site.bias(wells[outline.contains(wells)], spacings[2])
            biases.append(100.0 if bias is None else bias)
        return float(np.sqrt(np.mean(np.square(biases))))
