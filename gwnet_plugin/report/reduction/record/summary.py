"""A network reduced on its record, with what is said of each well."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ....core.analyte import UNKNOWN, Analyte
from ....core.attributes import Points
from ....core.reduction.protection import Hold
from ....core.reduction.record.recent import RecentResults
from ....core.reduction.record.result import RecordReduction
from ....core.text import listed, tr
from .. import reasons

KEEP, RETIRE, INACTIVE = "keep", "retire", "inactive"


@dataclass(frozen=True)
class Latest:
    """A well's last result, or its limit; and for a retired well, the kept wells' estimate."""

    analyte: Analyte = UNKNOWN
    value: float | None = None
    detected: bool | None = None
    estimate: float | None = None


@dataclass(frozen=True, eq=False)
class RecordSummary:
    result: RecordReduction
    supply: Points
    sample_cost: float | None

    @cached_property
    def statuses(self) -> np.ndarray:
        statuses = np.where(self.result.programme.active, KEEP, INACTIVE)
        statuses[self.result.order] = RETIRE
        return statuses

    def count(self, status: str) -> int:
        return int((self.statuses == status).sum())

    def named(self, wells: np.ndarray) -> list[str]:
        return [self.result.record.names[well] for well in wells]

    def samples(self, wells: np.ndarray) -> float:
        """How many samples some wells take in a year."""
        return float(self.result.programme.yearly[wells].sum())

    def saving(self, wells: np.ndarray) -> float | None:
        return None if self.sample_cost is None else self.sample_cost * self.samples(wells)

    def title(self, recent: RecentResults) -> str:
        """Name an analyte, with its aquifer where the site has several."""
        name = reasons.name_of(recent.analyte)
        if not self.several_aquifers or not recent.aquifer:
            return name
        return tr("{analyte} (aquifer {aquifer})", analyte=name, aquifer=recent.aquifer)

    @cached_property
    def several_aquifers(self) -> bool:
        return len(self.result.record.by_aquifer()) > 1

    def supplies(self, well: int, most: int = 3) -> str:
        marks = self.result.guards[:, well]
        return listed([name for name, own in zip(self._supply_names, marks) if own], most)

    @cached_property
    def latest(self) -> list[Latest]:
        """For the analyte that holds each well, or else the one highest against its standard."""
        result = self.result
        found, merits = [Latest()] * len(self.statuses), [(False, -np.inf)] * len(self.statuses)
        maps = [(each.recent, each.local.from_others[:, 0]) for each in result.analytes]
        maps += [(recent, np.full(len(recent.wells), np.nan)) for recent, _ in result.unmapped]
        for recent, estimates in maps:
            for row, well in enumerate(recent.wells):
                value, detected = recent.reported[row, 0], bool(recent.detected[row, 0])
                holds = well in result.reasons and result.reasons[well].analyte == recent.analyte
                share = detected * value / (recent.analyte.standard or 1e6 * recent.edge)
                if (holds, share) > merits[well]:
                    estimate = estimates[row] if self.statuses[well] == RETIRE else None
                    found[well] = Latest(recent.analyte, value, detected, estimate)
                    merits[well] = holds, share
        for well, reason in result.reasons.items():
            if reason.analyte and reason.analyte != found[well].analyte:
                found[well] = Latest(reason.analyte)
        return found

    def reason(self, well: int) -> str:
        result = self.result
        if self.statuses[well] == INACTIVE:
            last = date.fromordinal(int(result.programme.last[well]))
            return tr("It was last sampled on {day}, and is not in today's network.", day=last)
        if self.statuses[well] == RETIRE:
            return self._why_retired(well)
        if well not in result.reasons:
            return tr("Its turn comes after the stop.")
        why, analyte = result.reasons[well].why, result.reasons[well].analyte or UNKNOWN
        text = (
            reasons.of_hold(why, analyte, self.supplies(well))
            if isinstance(why, Hold)
            else reasons.of_need(why, analyte)
        )
        return f"{tr('The latest round put it back.')} {text}" if well in self.put_back else text

    @cached_property
    def put_back(self) -> set[int]:
        return set(map(int, self.result.put_back))

    @cached_property
    def stand_ins(self) -> dict[int, tuple[int, bool]]:
        """Each retired well's nearest kept one in its aquifer, and whether they share a place."""
        result = self.result
        found: dict[int, tuple[int, bool]] = {}
        points, usable = result.record.points, (self.statuses == KEEP) & ~result.programme.overdue
        for own in result.record.by_aquifer().values():
            wells = own.sampled_wells()
            kept, gone = wells[usable[wells]], wells[self.statuses[wells] == RETIRE]
            if len(gone):
                away, nearest = cKDTree(points[kept]).query(points[gone])
                shared = away <= 1e-8 * np.ptp(points[wells], axis=0).max()
                found |= dict(zip(gone.tolist(), zip(kept[nearest].tolist(), shared.tolist())))
        return found

    @cached_property
    def whole_nests(self) -> np.ndarray:
        """The retired wells that share their place with one another, and with no kept well."""
        record = self.result.record
        alone = [well for well, (_, shared) in sorted(self.stand_ins.items()) if not shared]
        places = [(record.aquifers[well], *record.points[well]) for well in alone]
        counts = Counter(places)
        return np.array([well for well, at in zip(alone, places) if counts[at] > 1], dtype=int)

    def _why_retired(self, well: int) -> str:
        nearest, shared = self.stand_ins[well]
        name = self.result.record.names[nearest][:80]
        text = tr("The kept wells stand in for it in each recent round, for every analyte.")
        if shared:
            rest = tr(
                "{name} is kept at the same place. Check that both sample one depth.", name=name
            )
            return f"{text} {rest}"
        text = f"{text} {tr('The nearest is {name}.', name=name)}"
        if well in self.whole_nests:
            return f"{text} {tr('Its whole nest goes. Check that no depth is needed there.')}"
        return text

    @cached_property
    def _supply_names(self) -> list[str]:
        return self.supply.names()
