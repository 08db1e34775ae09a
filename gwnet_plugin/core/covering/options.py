"""What the user asks of an augmentation, checked before any work is done."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..errors import InputError, check_any_place, check_enough_candidates
from ..text import tr
from . import USUAL_GOAL
from .candidates import Candidates
from .problem import Limits
from .site import CoveringSite


class Role(Enum):
    """What a well is for. The values are those of the field `role`, in every language."""

    PLUME = "plume"
    SENTINEL = "sentinel"
    BACKGROUND = "background"


@dataclass(frozen=True)
class DesignOptions:
    """The settings of `augment`, named as the algorithm's parameters are.

    `stages` holds the new wells of each stage. A `budget` is spent on the candidates' own costs,
    or on `well_cost` for every well where that is given.
    """

    new_wells: int
    coverage_goal: float = USUAL_GOAL
    cover_distance: float | None = None
    min_spacing: float = 0.0
    budget: float | None = None
    well_cost: float | None = None
    stages: tuple[int, ...] = ()
    sentinel_wells: int = 0
    background_wells: int = 0

    def __post_init__(self) -> None:
        if (clean := sum(self.clean_wells.values())) > self.new_wells:
            message = tr(
                "The sentinel and background wells number {clean}, and count within the {count} "
                "new wells. Ask for fewer of them, or for more new wells.",
                clean=clean,
                count=self.new_wells,
            )
            raise InputError(message, "NEW_WELLS")
        if self.stages and (sum(self.stages) != self.new_wells or min(self.stages) < 1):
            message = tr(
                "Stages of {stages} wells do not make up the {count} new wells. Give each stage at "
                "least one well, and make them add up.",
                stages=" + ".join(map(str, self.stages)),
                count=self.new_wells,
            )
            raise InputError(message, "STAGES")

    @property
    def clean_wells(self) -> dict[Role, int]:
        """The number of wells in each role in clean water that is asked for."""
        asked = {Role.SENTINEL: self.sentinel_wells, Role.BACKGROUND: self.background_wells}
        return {role: count for role, count in asked.items() if count}

    def limits_beside(
        self, site: CoveringSite, candidates: Candidates, reserved: np.ndarray
    ) -> tuple[Candidates, Limits]:
        """Return what the wells `reserved`, which the site already has, leave for the others."""
        if not len(reserved):
            return self.limits_for(site, candidates)
        wells, budget = self.new_wells - len(reserved), math.inf
        if self.min_spacing:
            closest = Limits(0, spacing=self.min_spacing).closest
            candidates = candidates.apart_from(site.existing_wells, closest)
        if self.budget is not None:
            spent = float(self.costs(candidates, reserved).sum())
            costs = np.sort(self.costs(candidates, candidates.ids))[:wells]
            wells = int((spent + np.cumsum(costs) <= Limits(0, self.budget).spendable).sum())
            budget = max(self.budget - spent, 0.0) if self.well_cost is None else math.inf
        return candidates, Limits(min(wells, len(candidates.ids)), budget, self.min_spacing)

    def limits_for(self, site: CoveringSite, candidates: Candidates) -> tuple[Candidates, Limits]:
        """Return the candidates that the spacing leaves, and the limits on a design among them."""
        check_any_place(len(candidates.ids))
        spaced = Limits(self.new_wells, spacing=self.min_spacing)
        if self.min_spacing:
            candidates = candidates.apart_from(site.existing_wells, spaced.closest)
            if not len(candidates.ids):
                message = tr(
                    "Every candidate is within {spacing} of an existing well. Lower the spacing.",
                    spacing=float(self.min_spacing),
                )
                raise InputError(message, "MIN_SPACING")
        if self.budget is not None:
            return candidates, self._within_budget(self.budget, candidates)
        check_enough_candidates(len(candidates.ids), self.new_wells)
        return candidates, spaced

    def _within_budget(self, budget: float, candidates: Candidates) -> Limits:
        costs = np.sort(self.costs(candidates, candidates.ids))[: self.new_wells]
        affordable = int((np.cumsum(costs) <= Limits(0, budget).spendable).sum())
        if not affordable:
            message = tr(
                "A budget of {budget} buys no well: the cheapest costs {cheapest}. Raise the "
                "budget.",
                budget=float(budget),
                cheapest=float(costs[0]),
            )
            raise InputError(message, "BUDGET")
        return Limits(affordable, budget if self.well_cost is None else math.inf, self.min_spacing)

    def costs(self, candidates: Candidates, ids: np.ndarray) -> np.ndarray:
        if self.well_cost is None:
            return candidates.costs(ids)
        return np.full(len(ids), float(self.well_cost))


def parse_stages(text: str, new_wells: int) -> tuple[int, ...]:
    """Read a list of wells per stage, or a single number of equal stages.

    >>> parse_stages("3, 7", 10), parse_stages("3", 10), parse_stages("", 10)
    ((3, 7), (4, 3, 3), ())
    """
    words = text.replace(",", " ").replace(";", " ").replace("+", " ").split()
    if not all(word.isdecimal() for word in words) or (
        len(words) == 1 and not 1 <= int(words[0]) <= new_wells
    ):
        message = tr(
            "“{text}” does not divide {count} wells into stages. Give a number of stages, such as "
            "2, or the wells of each stage, such as 3,7.",
            text=text,
            count=new_wells,
        )
        raise InputError(message, "STAGES")
    if len(words) != 1:
        return tuple(map(int, words))
    count = int(words[0])
    return tuple(len(part) for part in np.array_split(range(new_wells), count)) if count > 1 else ()
