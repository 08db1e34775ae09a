"""A layer's field of concentrations, under the rules that an import applies to a file."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.attributes import Points, as_mark
from ...core.errors import InputError
from ...core.lab_results import cautions as lab_cautions
from ...core.lab_results.samples import Sample, Statistic, summarise
from ...core.lab_results.well_results import WellResults, no_limit
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from ...files.lab_results.amounts import is_detection, unit_of
from ...files.lab_results.analytes import folded_name, same_name
from ...files.lab_results.cautions import of_kinds
from ...files.lab_results.columns import role_of
from ...files.lab_results.contents import is_date
from ...files.lab_results.dates import read_dates
from ...files.lab_results.free_product import names_product
from ...files.lab_results.numbers import NumberReader, split_result
from ...files.lab_results.qualifiers import ResultStatus, is_nondetect
from ...files.lab_results.quantities import (
    are_alike,
    described,
    is_quality_control,
    mixed_fractions,
)
from ...files.lab_results.table import Entry
from ...files.lab_results.units import ConcentrationUnit, parse_unit, split_unit
from ...files.lab_results.unread import unread_warnings
from ...job import Job
from ..site_record.analytes import matching
from .fields import chosen_field, names_of, value_field
from .result_columns import common_unit, table_of_field
from .sampling_times import time_field


def read_results(job: Job, points: Points, name: str, analyte: Analyte) -> WellResults:
    """Read the field of concentrations, in the unit of the `analyte` if it has one."""
    field = chosen_field(job, points, "FIELD", value_field(list(points.values)), "value")
    if job.text("FIELD") in ("", "value") and field.lower() != "value":
        job.say(tr("The concentrations are read from the field “{name}”.", name=field))
    lower = {each.lower(): each for each in points.values}
    marks = [
        chosen_field(job, points, "DETECTED_FIELD", lower.get("detected", "")),
        chosen_field(job, points, "LIMIT_FIELD", lower.get("limit", "")),
    ]
    return _ResultLayer(job, points, field, name, analyte, marks).results()


def read_layer(job: Job, points: Points, field: str, name: str) -> WellResults:
    """Read a `field` of results in the layer of the parameter `name`, in their own unit."""
    return _ResultLayer(job, points, field, name, UNKNOWN, ("", "")).results()


def samples_that_count(job: Job, points: Points, name: str, wanted: Analyte) -> np.ndarray:
    """Mark the rows that are samples, where it matters only that they were taken."""
    return _ResultLayer(job, points, "", name, wanted, ("", "")).taken()


class _ResultLayer:
    """`marks` are the fields of the detections and of the limits, if the user names them."""

    def __init__(
        self, job: Job, points: Points, field: str, name: str, wanted: Analyte, marks: Sequence[str]
    ) -> None:
        self.job, self.points, self.field, self.name, self.wanted = job, points, field, name, wanted
        self.table, self.names = table_of_field(points, field, marks), names_of(points)
        lower = {heading.lower(): place for place, heading in enumerate(self.table.headings)}
        own = lower.get((marks[0] or "detected").lower())
        # Beside gwnet's own field of detections, a non-detect's value is what stands in for it.
        self.detected = own if own in self.table.roles.get("detected", ()) else None
        self.standards = (
            lower.get("standard") if "value" in self.table.roles or "value" not in lower else None
        )
        self.entries = described(list(self.table.entries(keep_empty=True)), wanted.unit)
        cells = {cell for entry in self.entries for cell in (entry.value, entry.limit)}
        self.numbers = NumberReader(filter(split_result, cells), ",")

    def taken(self) -> np.ndarray:
        self._leave_out_unusable()
        if mixed := self._mixture():
            self.job.warn(f"{mixed} {tr('Each row counts as a sample.')}", self.name)
        return np.isin(np.arange(len(self.names)), [entry.row.line for entry in self.entries])

    def results(self) -> WellResults:
        self._leave_out_unusable()
        if mixed := self._mixture():
            remedy = tr("Select the features of one, or choose it with “Import lab results”.")
            if len({folded_name(entry.analytes[0]) for entry in self.entries} - {""}) > 1:
                remedy = tr("Choose one as the analyte (ANALYTE).")
            raise InputError(f"{mixed} {remedy}", self.name)
        unit, factors = common_unit(self.job, self.entries, self.wanted.unit, self.name)
        samples = [self._sample(entry, factors[unit_of(entry)], unit) for entry in self.entries]
        values, limits = np.full((2, len(self.names)), math.nan)
        for each in summarise(samples, Statistic.LATEST):
            values[each.well] = each.value
            limits[each.well] = math.nan if each.detected else each.limit or 0.0
        values[is_sentinel(values)] = math.nan
        if empty := [self.names[each.well] for each in samples if math.isnan(values[each.well])]:
            message = tr(
                "{count} sample(s) with no value were left out: {names}.",
                count=len(empty),
                names=listed(empty),
            )
            self.job.warn(f"{message} {tr('A code such as -9999 is no value.')}", "FIELD")
        if unit.is_never_negative and any(map(unit_of, self.entries)):
            reason = tr("a negative mass is a code, not a detection")
            negative = (values < 0) & np.isnan(limits)
            self._leave_out(lambda entry: bool(negative[entry.row.line]), reason)
            values[negative] = math.nan
        self._review([each for each in samples if math.isfinite(values[each.well])], unit)
        said = self.detected is not None or not np.isnan(limits).all()
        analyte = self._analyte(unit, factors, limits)
        # The import that wrote a field "last_date" has spoken of its old results.
        days = [None] * len(values) if "last_date" in self.table.headings else self.days
        return WellResults(values, limits if said else None, analyte, self.names, days)

    @cached_property
    def days(self) -> list[date | None]:
        """The date of each row, as far as the dates can be read."""
        texts = {entry.row.line: entry.date for entry in self.entries if entry.date}
        try:
            dates = read_dates({text: 0 for text in set(texts.values()) if is_date(text)})
        except InputError:
            dates = {}
        return [dates.get(texts.get(row, "")) for row in range(len(self.names))]

    def _by_occasion(self, samples: Sequence[Sample]) -> list[Sample]:
        """Give the samples of one place and time the row of the first of them."""
        if not (field := time_field(self.points.values)):
            return []
        places, times = self.points.coordinates.tolist(), self.points.values[field]
        rows: dict[tuple[object, ...], int] = {}
        grouped = []
        for each in samples:
            day = self.days[each.well]
            first = rows.setdefault((*places[each.well], day or str(times[each.well])), each.well)
            grouped.append(each._replace(well=first, day=day))
        return grouped

    def _leave_out(self, test: Callable[[Entry], bool], reason: str) -> None:
        if names := [self.names[entry.row.line] for entry in self.entries if test(entry)]:
            message = tr(
                "These were left out ({reason}): {names}.", reason=reason, names=listed(names)
            )
            self.job.warn(message, self.name)
            self.entries = [entry for entry in self.entries if not test(entry)]

    def _leave_out_unusable(self) -> None:
        kinds = self.table.roles.get("kind", ())
        self._leave_out(
            lambda entry: any(is_quality_control(entry.row.cells[at]) for at in kinds),
            tr("a blank or a spiked sample"),
        )
        self._leave_out(
            lambda entry: entry.meaning is ResultStatus.REJECTED,
            tr("flagged as rejected or not to be reported"),
        )
        self._leave_out(lambda entry: names_product(entry.value), tr("they hold free product"))

    def _mixture(self) -> str:
        """Say what keeps the results from being one quantity, or nothing."""
        names = list(dict.fromkeys(filter(None, (entry.analytes[0] for entry in self.entries))))
        if not all(same_name(name, names[0]) for name in names):
            return tr("The layer has results of several analytes: {names}.", names=listed(names))
        if fractions := mixed_fractions(self.entries):
            return tr(
                "The layer has results of several fractions: {names}.", names=listed(fractions)
            )
        return ""

    def _number(self, cell: str, feature: int, parameter: str) -> float:
        result = split_result(cell)
        if (result and not result.number) or cell.lower() in ("nan", "inf", "-inf"):
            return math.nan
        try:
            number = self.numbers.read(result.number, feature) if result else None
        except InputError:
            number = None
        if number is None:
            message = tr(
                "Feature {feature} has “{value}”, which is not a plain number. Choose a numeric "
                "field; “Import lab results” reads non-detects and qualifiers.",
                feature=feature,
                value=cell,
            )
            raise InputError(message, parameter)
        return number

    def _sample(self, entry: Entry, factor: float, unit: ConcentrationUnit) -> Sample:
        row, meaning = entry.row.line, entry.meaning
        feature, raw = self.points.features[row], self.points.values[self.field][row]
        typed = isinstance(raw, (int, float)) and self.table.twin is None
        value = float(raw) if typed else self._number(entry.value, feature, "FIELD")
        if factor != 1 and not is_sentinel(np.array(value)):
            value = float(f"{value * factor:.15g}")
        mark = "" if self.detected is None else entry.row.cells[self.detected]
        if mark and (is_nondetect(mark) or not as_mark(mark, feature, "DETECTED_FIELD")):
            meaning = ResultStatus.NONDETECT
        if meaning is ResultStatus.MEASURED:
            return Sample(row, None, value, True, None, "", row)
        stated = parse_unit(entry.limit_unit)
        own = replace(stated, basis=unit.basis).factor_to(unit) if entry.limit_unit else None
        limit = self._number(entry.limit, feature, "LIMIT_FIELD") * (own or factor)
        if is_detection(meaning, None if math.isnan(value) else value, limit):
            value = limit if math.isnan(value) else value
            return Sample(
                row, None, value, True, None, ">" * (meaning is ResultStatus.ABOVE_RANGE), row
            )
        written = split_result(entry.value)
        if mark and not math.isnan(value) and not (written and written.qualifier):
            return Sample(row, None, value, False, limit if limit > 0 else max(value, 0.0), "", row)
        measured = (
            unit.kind == "activity" and "<" not in entry.value + entry.qualifier and limit > 0
        )
        limit = value if value > 0 and not measured else limit
        if not limit > 0 and (entry.value or not mark):
            raise no_limit(feature)
        return Sample(row, None, limit / 2, False, limit, "", row)

    def _review(self, samples: Sequence[Sample], unit: ConcentrationUnit) -> None:
        table, warnings = self.table, []
        remedy = tr("“Import lab results” can be told what it means.")
        remedies = dict.fromkeys(("unit", "qualifier", "status"), remedy)
        warnings += unread_warnings(table, self.entries, remedies)
        for place in table.roles.get("kind", ()):
            kinds = Counter(filter(None, (entry.row.cells[place] for entry in self.entries)))
            warnings += (
                []
                if are_alike(kinds)
                else [
                    f"{of_kinds(table.headings[place], kinds)} {tr('Select those of groundwater.')}"
                ]
            )
        if above := [self.names[each.well] for each in samples if each.qualifier]:
            warnings.append(
                tr(
                    "Results above the range (>) are taken at the value given: {names}.",
                    names=listed(above),
                )
            )
        own = self.entries[0].analytes[0] if self.entries else ""
        if own and self.wanted.name and not matching([own], self.wanted.name):
            warnings.append(
                tr(
                    "The results are of {name}, and the model is of {other}.",
                    name=own,
                    other=self.wanted.name,
                )
            )
        if groups := lab_cautions.disagreeing(
            self._by_occasion(samples), not unit.is_never_negative
        ):
            warnings.append(lab_cautions.of_disagreement(groups, self.names, unit.name))
        warnings += lab_cautions.of_negative_codes(samples, self.names, unit.name)
        for sentence in warnings:
            self.job.warn(sentence, self.name)

    def _analyte(
        self, unit: ConcentrationUnit, factors: dict[str, float], limits: np.ndarray
    ) -> Analyte:
        names = [entry.analytes[0] for entry in self.entries if entry.analytes[0]]
        bare, stated = split_unit(self.field)
        levels = {
            Analyte.from_tags({"standard": cell}).standard
            and float(f"{float(cell) * factors[unit_of(entry)]:.12g}")
            for entry in self.entries
            if self.standards is not None and (cell := entry.row.cells[self.standards])
        }
        known = np.sort(limits[limits > 0])
        return Analyte(
            names[0] if names else bare if stated and not role_of(bare)[0] else "",
            unit.name,
            levels.pop() if len(levels) == 1 else None,
            float(known[(len(known) - 1) // 2]) if len(known) else None,
        )
