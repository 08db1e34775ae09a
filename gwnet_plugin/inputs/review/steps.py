"""The tables that the steps of a review wrote, joined by well and by plume."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

import numpy as np

from ...core import notes
from ...core.analyte import Analyte
from ...core.attributes import as_text
from ...core.errors import InputError
from ...core.frequency.rules import Basis
from ...core.review.plan import Plume, Reading, Status, StepNotes, Well
from ...core.stability.verdict import Behaviour
from ...core.text import listed, tr
from ...core.trends import Trend
from ...job import Job
from ..frame import Frame
from ..vectors import VectorInput

Value = TypeVar("Value")


@dataclass(frozen=True)
class _Row:
    """A row of a step's table. In some formats every cell is a text."""

    parameter: str
    cells: Mapping[str, Any]

    def read(self, field: str, convert: Callable[[str], Value]) -> Value:
        if field not in self.cells:
            message = tr(
                "It has no field “{field}”. Give the layer as its step wrote it.", field=field
            )
            raise InputError(message, self.parameter)
        cell = self.cells[field]
        text = repr(float(cell)) if isinstance(cell, float) else as_text(cell)
        try:
            return convert(text)
        except (ValueError, KeyError, OverflowError):
            message = tr(
                "The field “{field}” holds “{value}”. Give the layer as its step wrote it.",
                field=field,
                value=text,
            )
            raise InputError(message, self.parameter) from None

    def text(self, field: str) -> str:
        return self.read(field, str)

    def number(self, field: str) -> float | None:
        return self.read(field, lambda text: float(text) if text else None)

    def day(self, field: str) -> date:
        return self.read(field, lambda text: date.fromisoformat(text[:10].replace("/", "-")))

    @property
    def well(self) -> tuple[str, str]:
        return self.text("well"), self.text("aquifer")

    @property
    def analyte(self) -> Analyte:
        name, unit, aquifer = map(self.text, ("analyte", "unit", "aquifer"))
        return Analyte(name, unit, self.number("standard"), aquifer=aquifer)


def _rows(job: Job, name: str) -> list[_Row]:
    return [_Row(name, cells) for cells in VectorInput(job, name).rows()]


def read_wells(job: Job, frame: Frame) -> list[Well]:
    """The schedule decides which wells are sampled, so that all the figures are its own."""
    readings: dict[tuple[str, str], list[Reading]] = {}
    for row in sorted(_rows(job, "TRENDS"), key=lambda row: row.number("priority") or 0):
        whole, recent = row.read("trend", Trend), row.read("recent", Trend)
        last = row.read("last_value", float), bool(row.number("detected")), row.day("last_date")
        readings.setdefault(row.well, []).append(Reading(row.analyte, whole, recent, *last))
    choices = {row.well: row for row in _rows(job, "WELL_STATUS")}
    points = VectorInput(job, "INTERVALS").wells(frame)
    rows = [_Row("INTERVALS", dict(zip(points.values, at))) for at in zip(*points.values.values())]
    if absent := [row.well[0] for row in rows if row.well not in readings]:
        message = tr(
            "These wells have an interval but no trend: {wells}. Give every step the same samples, "
            "dates and aquifer.",
            wells=listed(absent),
        )
        raise InputError(message, "TRENDS")
    _check_retired(job, rows, choices)
    return [
        _well(row, point, readings[row.well], choices.get(row.well))
        for row, point in zip(rows, points.coordinates)
    ]


def _check_retired(job: Job, rows: Sequence[_Row], choices: Mapping[tuple[str, str], _Row]) -> None:
    retired = {well for well, row in choices.items() if row.text("status") == Status.RETIRE.value}
    if kept := [row.well[0] for row in rows if row.well in retired and row.number("interval")]:
        message = tr(
            "These wells could be retired, but the schedule samples them, so they are kept: "
            "{wells}. Unless a permit needs them, set the intervals with the wells to retire.",
            wells=listed(kept),
        )
        job.warn(message, "INTERVALS")


def _well(row: _Row, point: np.ndarray, readings: list[Reading], choice: _Row | None) -> Well:
    interval, reasons = int(row.number("interval") or 0) or None, [row.text("reason")]
    status = Status.KEEP if interval else Status.INACTIVE
    if row.text("basis") == Basis.RETIRED.value:
        status = Status.RETIRE
    if choice and choice.text("status") == status.value and status is not Status.INACTIVE:
        reasons = [choice.text("reason"), *reasons * (status is Status.KEEP)]
    driver = next((at for at in readings if at.analyte.name == row.text("analyte")), readings[0])
    rates = row.number("present"), interval, row.number("before") or 0.0
    name, aquifer = row.well
    return Well(name, aquifer, point, status, row.text("role"), *rates, readings, driver, reasons)


def read_plumes(job: Job) -> list[Plume]:
    rounds: dict[tuple[str, str], list[_Row]] = {}
    for row in sorted(_rows(job, "METRICS"), key=lambda row: row.day("date")):
        rounds.setdefault((row.text("analyte"), row.text("aquifer")), []).append(row)
    return [
        _plume(row, rounds.get((row.text("analyte"), row.text("aquifer")), []))
        for row in _rows(job, "VERDICTS")
    ]


def _plume(row: _Row, rounds: Sequence[_Row]) -> Plume:
    def figures(name: str) -> np.ndarray:
        ends = name, f"{name}_low", f"{name}_high"
        return np.array([[each.number(end) for each in rounds] for end in ends], dtype=float)

    def wells(field: str) -> list[str]:
        return list(filter(None, row.text(field).split("; ")))

    return Plume(
        row.analyte,
        row.read("verdict", lambda text: Behaviour[text.upper()]),
        row.read("confidence", float),
        row.read("lately", lambda text: Behaviour[text.upper()] if text else None),
        row.read("area", float),
        row.read("rmse", float),
        row.text("finding"),
        wells("named"),
        wells("outermost"),
        [each.day("date") for each in rounds],
        figures("area"),
        figures("mass"),
        row.text("mass_unit"),
    )


def read_notes(job: Job) -> StepNotes:
    """A warning that several steps gave counts once."""
    found, layers = StepNotes(), job.value("STEP_NOTES") or ()
    for layer in layers:
        for row in _rows(job.with_layer("STEP_NOTES", layer, tr("Notes")), "STEP_NOTES"):
            step, kind, name, text = map(row.text, ("step", "kind", "name", "text"))
            if kind == notes.FINDING:
                found.findings.setdefault(step, []).append(text)
            elif kind == notes.WARNING and text not in found.warnings:
                found.warnings.append(text)
            elif kind == notes.INPUT:
                found.inputs.setdefault(step, []).append((row.text("label"), name, text))
            elif kind == notes.NUMBER and (value := row.number("value")) is not None:
                found.numbers.setdefault(step, {})[name] = value
    if layers:
        job.note_layer("STEP_NOTES", tr("Notes"), ", ".join(found.inputs))
    return found
