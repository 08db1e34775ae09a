"""The tables and numbers of a network reduced on its record. Field names and ids are public."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np

from ....core.reduction.record.check import RoundLoss
from ....core.reduction.thinning import Stage
from ....core.table import Column, Filled, Table, yes_or_no
from ....core.text import rounded, tr
from ...kriging import tables as of_kriging
from ..tables import signed, status_column
from .summary import INACTIVE, KEEP, RETIRE, RecordSummary

_ONE_DECIMAL = "{:.1f}".format


def numbers(summary: RecordSummary) -> dict[str, float | None]:
    """A loss is that of the analyte and aquifer where it is largest."""
    result, analytes = summary.result, summary.result.analytes
    first, final = ([getattr(each, name) for each in analytes] for name in ("first", "final"))
    judged = [each.final for each in analytes if each.recent.analyte.standard is not None]
    fitted = analytes[0].mapping.fitted if len(analytes) == 1 else None
    return {
        "RETIRED": summary.count(RETIRE),
        "KEPT": summary.count(KEEP),
        "INACTIVE": summary.count(INACTIVE),
        "SAVING": summary.saving(result.order),
        "VARIANCE_RISE": largest(final, "variance"),
        "MASS_CHANGE": largest(final, "mass"),
        "MAP_CHANGE": largest(final, "shifted"),
        "AREA_CHANGE": largest(judged, "area"),
        "AREA_MOVED": largest(judged, "flipped"),
        "PROTECTED": int(result.guards.any(axis=0).sum()),
        "RETIRED_RMSE": largest(final, "error"),
        "CHECK_PASSED": int(not result.failed) if len(result.first) else None,
        "CHECK_LOSS": largest(first, "worst"),
        "CHECK_RMSE": largest(first, "error"),
        "CHECK_MISSED": sum(each.missed for each in first),
        "PUT_BACK": len(result.put_back),
        **(of_kriging.numbers(fitted) if fitted else {}),
    }


def largest(losses: Sequence[RoundLoss], name: str) -> float | None:
    return max(filter(np.isfinite, (getattr(each, name) for each in losses)), key=abs, default=None)


def wells(summary: RecordSummary) -> Table:
    """List every well of the record."""
    result, latest = summary.result, summary.latest
    record, rows = result.record, range(len(result.record.names))
    ranks = {well: turn + 1 for turn, well in enumerate(map(int, result.order))}
    return Table.of(
        (Column("well", tr("Well"), str), record.names),
        (Column("name", tr("Well"), str, reported=False), record.names),
        (Column("aquifer", tr("Aquifer"), str, reported=summary.several_aquifers), record.aquifers),
        (Column("role", tr("Role"), str, reported=False), [role.value for role in record.roles]),
        (status_column(), summary.statuses.tolist()),
        (Column("rank", tr("Turn"), int, reported=False), map(ranks.get, rows)),
        (Column("analyte", tr("Analyte"), str), [each.analyte.name for each in latest]),
        (Column("reason", tr("Reason"), str), map(summary.reason, rows)),
        (Column("value", tr("Last result"), float, reported=False), [at.value for at in latest]),
        (Column("detected", tr("Detected"), int, reported=False), [at.detected for at in latest]),
        (
            Column("estimate", tr("Estimated from the kept wells"), float, reported=False),
            [each.estimate for each in latest],
        ),
        (Column("unit", tr("Unit"), str, reported=False), [each.analyte.unit for each in latest]),
        (
            Column("standard", tr("Standard"), float, reported=False),
            [each.analyte.standard for each in latest],
        ),
        (
            Column("last_date", tr("Last sampled"), date, reported=False),
            map(date.fromordinal, map(int, result.programme.last)),
        ),
        (Column("per_year", tr("Samples a year"), float, _ONE_DECIMAL), result.programme.yearly),
        (
            Column("saving", tr("Yearly saving"), float, reported=False),
            [summary.saving(np.array([well])) if well in ranks else None for well in rows],
        ),
        (
            Column("put_back", tr("Put back by the latest round"), int, reported=False),
            [well in summary.put_back for well in rows],
        ),
        (
            Column("guards", tr("Supply wells that it guards"), str, reported=False),
            [summary.supplies(well, 8) for well in rows],
        ),
    )


def check(summary: RecordSummary) -> Table:
    """Give each analyte in each aquifer a row for the first choice, a random one and the final."""
    result = summary.result
    words = {"first": tr("First choice"), "random": tr("At random"), "final": tr("Final plan")}
    rows = [(each, word, getattr(each, word)) for each in result.analytes for word in words]

    def column(field: str, label: str, name: str, write: Any, needs: str = "") -> Filled:
        known = (
            {
                "": True,
                "plume": each.mapping.has_plume or bool(loss.shifted),
                "standard": each.recent.analyte.standard is not None,
                "area": bool(loss.flipped or (each.local.whole or each.local).losses.area[0]),
            }[needs]
            for each, _, loss in rows
        )
        values = [getattr(loss, name) if own else None for (*_, loss), own in zip(rows, known)]
        return Column(field, label, float, write), values

    def few(count: float) -> str:
        return f"{round(count, 1):g}"

    return Table.of(
        (
            Column("aquifer", tr("Aquifer"), str, reported=False),
            [each.recent.aquifer for each, *_ in rows],
        ),
        (Column("analyte", tr("Analyte"), str), [each.recent.analyte.name for each, *_ in rows]),
        (Column("choice", tr("Choice"), str, words.__getitem__), [word for _, word, _ in rows]),
        (
            Column("wells", tr("Wells"), int, reported=False),
            [len(at.local.wells) for at, *_ in rows],
        ),
        column("retired", tr("Wells retired"), "retired", few),
        column("rmse", tr("Error of ln c"), "error", "{:.2f}".format, "plume"),
        column("missed", tr("Exceedances missed"), "missed", few, "standard"),
        column("var_rise", tr("Variance rise (%)"), "variance", _ONE_DECIMAL),
        column("mass_chg", tr("Mass change (%)"), "mass", signed, "plume"),
        column("map_chg", tr("Map change (%)"), "shifted", _ONE_DECIMAL, "plume"),
        column("area_chg", tr("Area change (%)"), "area", signed, "area"),
        column("area_moved", tr("Area moved (%)"), "flipped", _ONE_DECIMAL, "area"),
        (
            Column("passed", tr("Passes"), int, yes_or_no),
            [loss.passes(result.judged_by) for *_, loss in rows],
        ),
    )


def worst_losses(stages: Sequence[Stage]) -> np.ndarray:
    """Return the largest of each of the five losses in any map and round, a row for each stage."""
    worst = np.zeros((len(stages), 5))
    for row, stage in zip(worst, stages):
        shares = np.hstack([row[:, None], *(list(vars(at).values()) for at in stage.percentages)])
        row[:] = shares[np.arange(5), np.abs(shares).argmax(axis=1)]
    return worst


def steps(summary: RecordSummary) -> Table:
    """Wells that go together have the losses of their whole group."""
    result = summary.result
    turns, counts = np.arange(len(result.order)) + 1, [each.count for each in result.stages]
    variance, mass, shifted, area, flipped = worst_losses(result.stages)[
        np.searchsorted(counts, turns)
    ].T
    savings = np.cumsum(result.programme.yearly[result.order])
    return Table.of(
        (Column("name", tr("Well"), str), summary.named(result.order)),
        (
            Column("aquifer", tr("Aquifer"), str),
            [result.record.aquifers[at] for at in result.order],
        ),
        (Column("rank", tr("Turn"), int), turns.tolist()),
        (Column("retired", tr("Retired"), int), [1] * len(turns)),
        (Column("var_rise", tr("Variance rise (%)"), float), variance),
        (Column("mass_chg", tr("Mass change (%)"), float), mass),
        (Column("map_chg", tr("Map change (%)"), float), shifted),
        (Column("area_chg", tr("Area change (%)"), float), area),
        (Column("area_moved", tr("Area moved (%)"), float), flipped),
        (Column("exact", tr("From a map made afresh"), int), map(int, np.isin(turns, counts))),
        (
            Column("saving", tr("Yearly saving"), float),
            savings * (np.nan if summary.sample_cost is None else summary.sample_cost),
        ),
    )


def models(summary: RecordSummary) -> Table:
    """List how each analyte is mapped in each aquifer."""
    analytes = summary.result.analytes
    fitted = [each.mapping.fitted and each.mapping.fitted.model for each in analytes]

    def figure(label: str, name: str) -> Filled:
        return Column("", label, float, rounded), [at and getattr(at, name) for at in fitted]

    def treatment(has_plume: bool, model: object, clean: bool) -> str:
        if not has_plume:
            return tr("No plume; spacing only")
        if not model:
            return tr("No variogram could be fitted; a nominal one is used")
        return tr("Returns to clean water") if clean else tr("Fitted variogram")

    return Table.of(
        (Column("", tr("Analyte"), str), [summary.title(each.recent) for each in analytes]),
        (
            Column("", tr("Standard"), str),
            [
                None if at.standard is None else at.amount(at.standard, 6)
                for at in (each.recent.analyte for each in analytes)
            ],
        ),
        (Column("", tr("Wells"), int), [len(each.local.wells) for each in analytes]),
        (
            Column("", tr("Map"), str),
            [
                treatment(each.mapping.has_plume, model, each.mapping.model.clean is not None)
                for each, model in zip(analytes, fitted)
            ],
        ),
        figure(tr("Partial sill"), "sill"),
        figure(tr("Nugget"), "nugget"),
        figure(tr("Practical range"), "range"),
        figure(tr("Anisotropy ratio"), "anisotropy"),
        (Column("", tr("Reach"), float, rounded), [at.mapping.ground.reach for at in analytes]),
    )
