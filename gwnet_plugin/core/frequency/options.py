"""The thresholds of a schedule, and what is asked of wells whatever their results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Rules:
    """Shares are fractions, and intervals are months.

    `rates` are the low, medium and high yearly change, as multiples of the standard or of the
    well's own level if that is higher. `near` is the share of the standard that is near it.
    """

    longest: int = 24
    near: float = 0.5
    rates: tuple[float, float, float] = (0.5, 1.0, 2.0)
    fewest_results: int = 6
    recent_results: int = 8
    band_confidence: float = 0.9
    band_share: float = 0.75
    lapse_years: float = 2.0


@dataclass(frozen=True)
class Duties:
    """What is asked of the wells whatever their results, by their rows in the record.

    `permit` is the longest interval allowed at any well that is sampled, and `permits` that of
    single wells, which are sampled even if they had stopped. `travel_days` are to a receptor.
    """

    permit: float | None = None
    permits: Mapping[int, float] = field(default_factory=dict)
    travel_days: Mapping[int, float] = field(default_factory=dict)
    retired: frozenset[int] = frozenset()

    def permit_of(self, well: int) -> float | None:
        return min(filter(None, (self.permit, self.permits.get(well))), default=None)
