"""Why a well stays whatever its loss would be, and the wells that their roles protect."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto

import numpy as np

from ..site_record import Role


class Hold(Enum):
    """Of several that apply to a well, the first is named."""

    REQUIRED = auto()
    SENTINEL = auto()
    COMPLIANCE = auto()
    SUPPLY = auto()
    SOURCE = auto()
    BACKGROUND = auto()
    OVERDUE = auto()
    PEAK = auto()
    RISING = auto()
    CROSSING = auto()
    JUMP = auto()
    BOUNDING = auto()
    LAST_ABOVE = auto()
    """It was above the standard when it was last analysed for an analyte that has lapsed there."""
    HIGH_LIMIT = auto()
    THIN = auto()
    OUTSIDE = auto()
    FEW_RESULTS = auto()

    @property
    def by_the_user(self) -> bool:
        """Whether it follows from what the user says of the wells, rather than from results."""
        return self.value <= Hold.BACKGROUND.value


def held_by_roles(
    roles: Sequence[Role], wells: np.ndarray, levels: np.ndarray, results: np.ndarray
) -> Iterator[tuple[Hold, np.ndarray]]:
    """Yield the rows that stay, of the `wells` of one aquifer.

    Of the source wells that is the one with the highest of the `levels`. Of the background wells it
    is the one with the most `results`, and then the lowest level.
    """
    own = {role: wells[[roles[well] is role for well in wells]] for role in Role}
    yield Hold.SENTINEL, own[Role.SENTINEL]
    yield Hold.COMPLIANCE, own[Role.COMPLIANCE]
    sources, clean = own[Role.SOURCE], own[Role.BACKGROUND]
    yield Hold.SOURCE, sources[np.argsort(-levels[sources], kind="stable")[:1]]
    yield Hold.BACKGROUND, clean[np.lexsort((levels[clean], -results[clean]))[:1]]
