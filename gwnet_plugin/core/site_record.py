"""A site's whole record of results: its wells, its analytes and its sampling rounds."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum

import numpy as np

from .analyte import Analyte
from .errors import InputError
from .rounds import Round, sampling_rounds
from .text import tr


class Role(Enum):
    """What a well is for. The value is its text in a field."""

    SOURCE = "source"
    PLUME = "plume"
    SENTINEL = "sentinel"
    COMPLIANCE = "compliance"
    BACKGROUND = "background"
    NONE = ""

    @property
    def label(self) -> str:
        labels = (tr("Source"), tr("Plume"), tr("Sentinel"), tr("Compliance"), tr("Background"), "")
        return labels[list(Role).index(self)]

    @classmethod
    def from_words(cls, text: str) -> Role:
        """Read a role as users write it. Of two, the one that protects the well more holds.

        >>> [Role.from_words(each).name for each in ("Tail", "POC well", "up-gradient", "other")]
        ['PLUME', 'COMPLIANCE', 'BACKGROUND', 'NONE']
        """
        plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
        plain = re.sub(r"\b(non|not?)[\W_]*[a-z]+|[\W_]+", " ", plain).strip()
        return next((role for role, words in _ROLE_WORDS if re.search(words, plain)), cls.NONE)


_ROLE_WORDS = (
    (Role.COMPLIANCE, r"complian|\bpoc\b|\bpermit|cumplimiento|conformite"),
    (Role.SENTINEL, r"[sc]entinel|sentry|\bguard|early warning|vigilancia"),
    (Role.BACKGROUND, r"back ?ground|\bup ?(gradient|stream)|\bb(k?g|kgd)\b|\bfondo\b|anstrom"),
    (Role.SOURCE, r"\bsource|^s$|\bsrc\b|hot ?spot|\bfuente|\bfoco\b|\bquelle"),
    (Role.PLUME, r"plum[ea]|\btail\b|^t$|\bdown ?(gradient|stream)|penacho|panache|fahne|abstrom"),
)


@dataclass(frozen=True, eq=False)
class Series:
    """One well's results of one analyte, in the order of their dates, and one for each day."""

    well: int
    days: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    rounds: np.ndarray

    def __len__(self) -> int:
        return len(self.days)


@dataclass(frozen=True, eq=False)
class AnalyteRecord:
    """The results of one analyte, sorted by well and day, with one for each well and day.

    `wells` are rows of the site's names, `days` are ordinals of dates, and `rounds` are places in
    the site's rounds. `values` are in the analyte's unit, and hold the limit of a non-detect. An
    activity may be zero or negative.
    """

    analyte: Analyte
    wells: np.ndarray
    days: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    rounds: np.ndarray

    def __len__(self) -> int:
        return len(self.days)

    @classmethod
    def of_results(
        cls,
        analyte: Analyte,
        wells: np.ndarray,
        days: np.ndarray,
        values: np.ndarray,
        detected: np.ndarray,
        rounds: np.ndarray,
    ) -> AnalyteRecord:
        """Sort results, and reduce a day's to the mean of its detections, or its lowest limit.

        >>> one, found = np.zeros(4, dtype=int), np.array([True, False, True, False])
        >>> days, values = np.array([1, 1, 1, 2]), np.array([2.0, 10, 4, 5])
        >>> AnalyteRecord.of_results(Analyte(), one, days, values, found, one).values
        array([3., 5.])
        """
        order = np.lexsort((values, days, wells))
        wells, days, values, detected = wells[order], days[order], values[order], detected[order]
        first = (np.diff(wells, prepend=-1) != 0) | (np.diff(days, prepend=-1) != 0)
        group, lowest = np.cumsum(first) - 1, values[first]
        found = np.bincount(group, detected)
        means = np.bincount(group, values * detected) / np.maximum(found, 1)
        # A mean must tie with the same value on another day, so its last bits are rounded off.
        means[found > 1] = [float(f"{mean:.12g}") for mean in means[found > 1]]
        values = np.where(found > 0, means, lowest)
        return cls(analyte, wells[first], days[first], values, found > 0, rounds[order][first])

    def series(self) -> Iterator[Series]:
        starts = list(map(int, np.flatnonzero(np.diff(self.wells, prepend=-1))))
        for own in map(slice, starts, [*starts[1:], len(self)]):
            arrays = self.days[own], self.values[own], self.detected[own], self.rounds[own]
            yield Series(int(self.wells[own.start]), *arrays)

    def where(self, kept: np.ndarray) -> AnalyteRecord:
        """Keep the results that are marked."""
        arrays = self.wells, self.days, self.values, self.detected, self.rounds
        return AnalyteRecord(self.analyte, *(each[kept] for each in arrays))


@dataclass(frozen=True, eq=False)
class SiteRecord:
    """`names`, `points`, `aquifers` and `roles` have a row for each well.

    A point is NaN where the well has no coordinates. A round's `rows` are the wells sampled in it.

    A part of a record keeps all the wells and rounds in their places, so that they mean the same
    in every part. It has only the analytes with a result. `sampled_wells` and `sampled_rounds` tell
    which are its own.
    """

    names: Sequence[str]
    points: np.ndarray
    aquifers: Sequence[str]
    roles: Sequence[Role]
    analytes: list[AnalyteRecord]
    rounds: list[Round]
    mixed: bool = False
    """Whether the user asks for the aquifers to be worked as one."""

    def sampled_wells(self) -> np.ndarray:
        return _distinct([each.wells for each in self.analytes])

    def sampled_rounds(self) -> np.ndarray:
        return _distinct([each.rounds for each in self.analytes])

    def by_aquifer(self) -> dict[str, SiteRecord]:
        """Part the record by aquifer, in the order of their names. Wells of none are under ""."""
        if self.mixed:
            return {"": self}
        own = np.array(self.aquifers, dtype=str)
        names = sorted({self.aquifers[well] for well in self.sampled_wells()})
        return {name: self.of_wells(np.flatnonzero(own == name)) for name in names}

    def between(self, first: date | int | None, last: date | int | None) -> SiteRecord:
        """Keep the results from one date or ordinal to another, both included. None is no bound."""
        low, high = (at.toordinal() if isinstance(at, date) else at for at in (first, last))
        low, high = low or 0, date.max.toordinal() if high is None else high
        return self._where([(low <= each.days) & (each.days <= high) for each in self.analytes])

    def of_wells(self, rows: Sequence[int] | np.ndarray) -> SiteRecord:
        """Keep the results of some wells, given by their rows or by a mark for each well."""
        kept = np.zeros(len(self.names), dtype=bool)
        kept[np.asarray(rows) if len(rows) else []] = True
        return self._where([kept[each.wells] for each in self.analytes])

    def _where(self, marks: Sequence[np.ndarray]) -> SiteRecord:
        parts = [each.where(kept) for each, kept in zip(self.analytes, marks) if kept.any()]
        return replace(self, analytes=parts)


def rounds_of(
    wells: np.ndarray, days: np.ndarray, stated: np.ndarray | None = None
) -> tuple[list[Round], np.ndarray]:
    """Return the rounds in order, and the place among them of each result.

    `stated` numbers the results' rounds. Without it they are worked out from the dates.
    """
    if stated is None:
        stated = np.zeros(len(days), dtype=int)
        for number, each in enumerate(sampling_rounds(days, wells), 1):
            stated[each.rows] = number
    order, span = np.argsort(stated, kind="stable"), int(wells.max()) + 1
    groups = np.split(order, np.flatnonzero(np.diff(stated[order])) + 1)
    rounds, places = [], np.zeros(len(days), dtype=int)
    for place, rows in enumerate(sorted(groups, key=lambda rows: days[rows].min())):
        visits = np.unique(days[rows].astype(np.int64) * span + wells[rows]) // span
        first, middle, last = map(date.fromordinal, visits[[0, (len(visits) - 1) // 2, -1]])
        rounds.append(Round(np.unique(wells[rows]), first, last, str(stated[rows[0]]), middle))
        places[rows] = place
    return rounds, places


def check_enough_rounds(record: SiteRecord, least: int) -> None:
    """Refuse a record whose results are from fewer than `least` rounds."""
    if (count := len(record.sampled_rounds())) < least:
        days = _distinct([each.days for each in record.analytes])
        message = tr(
            "There are too few sampling rounds: {count} from {first} to {last}, where at least "
            "{least} are needed. Give a longer record, or widen the dates.",
            count=count,
            first=date.fromordinal(int(days[0])) if count else "…",
            last=date.fromordinal(int(days[-1])) if count else "…",
            least=least,
        )
        raise InputError(message, "SAMPLES")


def _distinct(arrays: Sequence[np.ndarray]) -> np.ndarray:
    return np.unique(np.concatenate([np.zeros(0, dtype=int), *arrays]))
