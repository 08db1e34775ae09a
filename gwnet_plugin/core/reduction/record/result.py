"""A network that is reduced on its record: the wells that go, and what that loses."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analyte import Analyte
from ...site_record import SiteRecord
from ..local_map import LocalMap
from ..protection import Hold
from ..stop import USUAL_TOLERANCE
from ..thinning import Need, Stage
from .check import RoundLoss
from .mapping import AnalyteMap
from .options import RecordOptions
from .recent import Programme, RecentResults


@dataclass(frozen=True)
class Reason:
    why: Hold | Need
    analyte: Analyte | None = None


@dataclass(frozen=True, eq=False)
class CheckedAnalyte:
    """An analyte in an aquifer, and its losses in the latest round.

    They are those of the `first` choice, of as many wells at `random`, and of the `final` one,
    whose map is `local`.
    """

    recent: RecentResults
    mapping: AnalyteMap
    local: LocalMap
    first: RoundLoss
    random: RoundLoss
    final: RoundLoss


@dataclass(frozen=True, eq=False)
class RecordReduction:
    """`order` has the retired rows of the record's wells, and `first` those of the first choice.

    `reasons` has the kept wells, unless they stay only because a count was reached. `guards` marks
    the wells that guard each supply well. `unmapped` has the analytes whose wells all stay.
    """

    record: SiteRecord
    options: RecordOptions
    tolerance: float | None
    programme: Programme
    analytes: list[CheckedAnalyte]
    unmapped: list[tuple[RecentResults, Hold]]
    first: np.ndarray
    order: np.ndarray
    stages: list[Stage]
    reasons: dict[int, Reason]
    guards: np.ndarray

    @property
    def put_back(self) -> np.ndarray:
        return self.first[~np.isin(self.first, self.order)]

    @property
    def judged_by(self) -> float:
        """The tolerance of the check, which a count does not set aside."""
        return USUAL_TOLERANCE if self.tolerance is None else self.tolerance

    @property
    def failed(self) -> list[CheckedAnalyte]:
        return [each for each in self.analytes if not each.first.passes(self.judged_by)]
