"""An entry's text as an amount: its number in the unit wanted, and whether it was detected."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import NamedTuple

from ...core.lab_results.samples import NonDetect
from ...core.text import tr
from .numbers import NumberReader, is_bare, split_result
from .qualifiers import ResultStatus
from .rejections import UnusableEntry
from .table import Entry
from .units import ConcentrationUnit, parse_unit, split_unit

_MISSING = (-999, -999.9, -999.99, -9999, -9999.9, -99999, -999999)
_BESIDE_THE_VALUE = attrgetter(
    "limit", "unit", "qualifier", "limit_unit", "meaning", "analytes", "basis"
)


class NoLimit(UnusableEntry):
    """A non-detect that says nothing of its limit."""


class Amount(NamedTuple):
    value: float
    detected: bool
    limit: float | None
    qualifier: str


def qualifier_of(entry: Entry) -> str:
    result = split_result(entry.value)
    return " ".join(filter(None, (result.qualifier if result else "", entry.qualifier)))


def unit_of(entry: Entry) -> str:
    """The unit in the cell itself, in its column, after the analyte's name, or of the limit."""
    if entry.unit and not entry.basis and is_bare(entry.value):
        return entry.unit
    result = split_result(entry.value)
    own = (result.unit if result else "") or entry.unit or split_unit(entry.analytes[0])[1]
    own = own or (entry.limit_unit if result and not result.number else "")
    stated = own and entry.basis and not parse_unit(own).basis
    return f"{own} as {entry.basis}" if stated else own


def check_result(entry: Entry, numbers: NumberReader) -> None:
    """Raise `UnusableEntry` unless the entry holds a result."""
    if entry.meaning is ResultStatus.MEASURED and numbers.plain(entry.value) is not None:
        return
    result = split_result(entry.value)
    number = numbers.read(result.number, entry.row.line) if result else None
    if result is None or (result.number and number is None):
        raise UnusableEntry(tr("“{text}” is not a result", text=entry.value[:40]))
    if number in _MISSING:
        raise UnusableEntry(tr("“{text}” is a code for a missing value", text=entry.value))
    if entry.meaning is ResultStatus.REJECTED:
        raise UnusableEntry(tr("flagged as rejected or not to be reported"))
    bounded = entry.meaning is not ResultStatus.MEASURED and entry.limit
    if not (result.number or bounded or entry.meaning is ResultStatus.NONDETECT):
        raise UnusableEntry(tr("no result"))


def is_detection(meaning: ResultStatus, value: float | None, limit: float | None) -> bool:
    """What was found but not quantified is a non-detect, unless it has an estimate of its own."""
    if meaning is ResultStatus.UNQUANTIFIED:
        return bool(value and limit and value < limit)
    return meaning is not ResultStatus.NONDETECT


@dataclass(frozen=True)
class UnitConverter:
    """`units` says what each unit as written stands for; `usual_limit` is in the `target` unit."""

    numbers: NumberReader
    units: Mapping[str, ConcentrationUnit]
    target: ConcentrationUnit
    nondetect: NonDetect
    usual_limit: float | None
    _known: dict[object, tuple[Amount, float]] = field(default_factory=dict)

    def amount(self, entry: Entry) -> Amount:
        """Entries that differ only in a detection's plain number share all the other work."""
        plain = self.numbers.plain(entry.value) if entry.meaning is ResultStatus.MEASURED else None
        written = (entry.value if plain is None else None, _BESIDE_THE_VALUE(entry))
        if (known := self._known.get(written)) is None:
            own = self.units.get(unit_of(entry))
            known = (self._amount(entry), (own and own.factor_to(self.target)) or 1.0)
            if len(self._known) < 50_000:
                self._known[written] = known
        amount, factor = known
        if plain is None:
            return amount
        value = plain if factor == 1 else float(f"{plain * factor:.15g}")
        return Amount(value, True, amount.limit, amount.qualifier)

    def _amount(self, entry: Entry) -> Amount:
        own, qualifier = self.units.get(unit_of(entry)), qualifier_of(entry)
        if own and own.factor_to(self.target) is None:
            raise UnusableEntry(
                tr("{unit} does not convert to {target}", unit=own.name, target=self.target.name)
            )
        value = self._read(entry, entry.value, own)
        limit = self._read(entry, entry.limit, self._limit_unit(entry) or own)
        limit = limit if limit and limit > 0 else None
        if entry.meaning is ResultStatus.ABOVE_RANGE:
            qualifier = qualifier if ">" in qualifier else f"> {qualifier}"
            value, limit = (value, limit) if value else (limit, None)
        if is_detection(entry.meaning, value, limit):
            if value is None:
                raise UnusableEntry(tr("no result") if own else tr("no unit; FILE_UNIT gives one"))
            if value < 0 and self.target.is_never_negative:
                raise UnusableEntry(tr("a negative mass is a code, not a detection"))
            return Amount(value, True, limit, qualifier)
        # An activity flagged U is a measurement, which may be negative, and not a limit.
        measured = self.target.kind == "activity" and "<" not in qualifier and limit
        if value is not None and value > 0 and not measured:
            limit = value
        limit = limit or self.usual_limit
        if limit is not None or self.nondetect is NonDetect.ZERO:
            return Amount(self.nondetect.value * (limit or 0.0), False, limit, qualifier)
        if value:
            return Amount(value, False, None, qualifier)
        raise NoLimit(tr("a non-detect with no limit; DETECTION_LIMIT gives one"))

    def _limit_unit(self, entry: Entry) -> ConcentrationUnit | None:
        written = split_result(entry.limit)
        text = (written.unit if written else "") or entry.limit_unit
        unit = parse_unit(text)
        return replace(unit, basis=unit.basis or self.target.basis) if text else None

    def _read(self, entry: Entry, cell: str, unit: ConcentrationUnit | None) -> float | None:
        written, factor = split_result(cell), unit.factor_to(self.target) if unit else None
        number = self.numbers.read(written.number, entry.row.line) if written else None
        return None if number is None or factor is None else float(f"{number * factor:.15g}")
