"""The tables and numbers of a reduced network. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from typing import Any

import numpy as np

from ...core.analyte import Analyte
from ...core.attributes import Points
from ...core.kriging.measurements import Measurements
from ...core.reduction.protection import Hold
from ...core.reduction.reduce import Reduction
from ...core.reduction.roles import WellRole
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import listed, percent, rounded, tr
from .. import columns
from ..columns import with_analyte
from ..kriging import tables as of_kriging
from .reasons import of_hold


@dataclass(frozen=True, eq=False)
class ReductionSummary:
    """A reduction, with every well of the layer. `held` has those that their roles protect."""

    result: Reduction
    measurements: Measurements
    supply: Points
    sample_cost: float | None
    samples_per_year: float
    held: Mapping[int, Hold]

    @cached_property
    def names(self) -> list[str]:
        return self.measurements.wells.names()

    @property
    def points(self) -> np.ndarray:
        return self.measurements.wells.coordinates

    @property
    def label(self) -> str:
        return self.measurements.label

    @property
    def valued(self) -> np.ndarray:
        """The rows that have a value, which are the wells of the network."""
        return self.measurements.valued

    @property
    def analyte(self) -> Analyte:
        result = self.result
        return result.fitted.mapped(
            self.measurements.analyte.with_standard(result.network.standard)
        )

    def supplies(self, marked: np.ndarray, most: int = 3) -> str:
        """Name the supply wells that are `marked`."""
        return listed([name for name, own in zip(self.supply.names(), marked) if own], most)

    @cached_property
    def ranks(self) -> np.ndarray:
        """Each row's turn, from 1; 0 for a well that has none."""
        ranks = np.zeros(len(self.names), dtype=int)
        ranks[self.valued[self.result.order]] = np.arange(len(self.result.order)) + 1
        return ranks

    @property
    def retired(self) -> np.ndarray:
        return (self.ranks > 0) & (self.ranks <= self.result.count)

    def saving(self, count: int) -> float | None:
        return (
            None if self.sample_cost is None else count * self.sample_cost * self.samples_per_year
        )

    def named(self, wells: Sequence[int] | np.ndarray) -> list[str]:
        return [self.names[self.valued[well]] for well in wells]

    @property
    def estimates(self) -> np.ndarray:
        """What the kept wells give at each well of the network."""
        return self.result.estimates


def numbers(summary: ReductionSummary) -> dict[str, float | None]:
    result, count = summary.result, summary.result.count
    shares = result.percentages
    return {
        "RETIRED": count,
        "KEPT": len(summary.names) - count,
        "SAVING": summary.saving(count),
        "VARIANCE_RISE": shares.variance[count],
        "NEXT_VARIANCE_RISE": result.next_variance_rise,
        "MASS_CHANGE": shares.mass[count],
        "MAP_CHANGE": shares.shifted[count],
        "AREA_MOVED": None if result.network.standard is None else shares.flipped[count],
        "PROTECTED": int(result.sentinels.protected.sum()),
        "AREA_CHANGE": None if result.network.standard is None else shares.area[count],
        "RETIRED_RMSE": result.error(count),
        **of_kriging.numbers(result.fitted),
    }


def status_column() -> Column:
    words = {"keep": tr("keep"), "retire": tr("retire")}
    return Column("status", tr("Status"), str, words.__getitem__)


def signed(percentage: float) -> str:
    return f"{round(percentage, 1) + 0:+.1f}"


def _losses(summary: ReductionSummary, turns: Sequence[int] | np.ndarray) -> list[Filled]:
    """The losses once each of `turns` is taken. Turn 0 is left empty."""
    result, shares = summary.result, summary.result.percentages
    judged = result.network.standard is not None

    def column(name: str, label: str, values: Any, net: bool = False, known: bool = True) -> Any:
        write = signed if net else "{:.1f}".format
        shown = [values[turn] if turn and known else None for turn in turns]
        return Column(name, label, float, write, known), shown

    return [
        column("var_rise", tr("Variance rise (%)"), shares.variance),
        (
            Column("rmse", tr("Error at the retired wells"), float, rounded),
            [result.error(turn) for turn in turns],
        ),
        column("mass_chg", tr("Mass change (%)"), shares.mass, net=True),
        column("map_chg", tr("Map change (%)"), shares.shifted),
        column("area_chg", tr("Area change (%)"), shares.area, net=True, known=judged),
        column("area_moved", tr("Area moved (%)"), shares.flipped, known=judged),
        (
            Column("exact", tr("From a map made afresh"), int, yes_or_no, False),
            [bool(result.exact[turn]) if turn else None for turn in turns],
        ),
    ]


def steps(summary: ReductionSummary) -> Table:
    result = summary.result
    turns, losses = range(1, len(result.order) + 1), result.losses
    domain = np.count_nonzero(np.isfinite(result.before.estimate)) * result.before.grid.cell_area
    area = losses.area[1:] * (np.nan if result.network.standard is None else domain)
    return Table.of(
        columns.name(summary.named(result.order)),
        (Column("rank", tr("Turn"), int), turns),
        (
            Column("retired", tr("Retired"), int, yes_or_no),
            [turn <= result.count for turn in turns],
        ),
        *_losses(summary, turns),
        (
            Column("variance", tr("Mean kriging variance"), float, reported=False),
            losses.variance[1:],
        ),
        (
            Column("mass", tr("Concentration × area"), float, reported=False),
            losses.mass[1:] * domain,
        ),
        (Column("area", tr("Area above the standard"), float, reported=False), area),
        (
            Column("saving", tr("Yearly saving"), float, reported=summary.sample_cost is not None),
            map(summary.saving, turns),
        ),
    )


def wells(summary: ReductionSummary) -> Table:
    """List every well of the layer, in its order."""
    measured, estimates = np.full((2, len(summary.names)), np.nan)
    measured[summary.valued], estimates[summary.valued] = (
        summary.result.network.measured,
        summary.estimates,
    )
    reasons = [tr("It has no value, so it was not assessed.")] * len(summary.names)
    guarded = [""] * len(summary.names)
    for well, row in enumerate(summary.valued):
        guarded[row] = summary.supplies(summary.result.sentinels.guarding[:, well], 8)
        reasons[row] = (_why_retired if summary.retired[row] else _why_kept)(summary, well)
    table = Table.of(
        columns.name(summary.names),
        (
            status_column(),
            ["retire" if gone else "keep" for gone in summary.retired],
        ),
        (Column("rank", tr("Turn"), int), [int(rank) or None for rank in summary.ranks]),
        (Column("value", tr("Measured"), float, rounded), measured),
        (
            Column("estimate", tr("Estimated from the kept wells"), float, rounded),
            np.where(summary.retired, estimates, np.nan),
        ),
        (Column("reason", tr("Reason"), str), reasons),
        *(
            (replace(column, reported=False), values)
            for column, values in _losses(summary, summary.ranks)
        ),
        (
            Column("feature", tr("Feature id in the input"), int, reported=False),
            summary.measurements.wells.features,
        ),
        (Column("guards", tr("Supply wells that it guards"), str, reported=False), guarded),
        *_non_detects(summary),
        (Column("well", tr("Well"), str, reported=False), summary.names),
        (Column("aquifer", tr("Aquifer"), str, reported=False), repeat(summary.analyte.aquifer)),
        (Column("analyte", tr("Analyte"), str, reported=False), repeat(summary.analyte.name)),
    )
    return with_analyte(table, Analyte("", summary.analyte.unit, summary.analyte.standard))


def _non_detects(summary: ReductionSummary) -> list[Filled]:
    """Mark them as the input does, so that the kept wells are kriged as they were judged."""
    if summary.measurements.limits is None:
        return []
    limits = np.full(len(summary.names), np.nan)
    limits[summary.valued] = summary.measurements.limits
    return [
        (Column("detected", tr("Detected"), int, reported=False), np.isnan(limits).astype(int)),
        (Column("limit", tr("Limit"), float, reported=False), limits),
    ]


def sentinels(summary: ReductionSummary) -> Table:
    """List the wells that guard each supply well."""
    found = summary.result.sentinels

    def column(label: str, marks: np.ndarray) -> Filled:
        return Column("", label, str), [
            ", ".join(summary.named(np.flatnonzero(each))) for each in marks
        ]

    return Table.of(
        (Column("", tr("Supply well"), str), summary.supply.names()),
        column(tr("Nearest monitoring well"), found.nearest),
        column(tr("Wells between it and the plume"), found.between),
        column(tr("Nearest well in the plume"), found.leading),
    )


def _why_retired(summary: ReductionSummary, well: int) -> str:
    result, network = summary.result, summary.result.network
    if result.roles[summary.ranks[summary.valued[well]] - 1, well] != WellRole.NONE:
        return tr("It holds a peak or an edge, and goes only to reach the number asked for.")
    kept = np.flatnonzero(~summary.retired[summary.valued])
    nearest = kept[np.hypot(*(network.points[kept] - network.points[well]).T).argmin()]
    name = summary.named([nearest])[0][:80]
    if network.samples.place[nearest] == network.samples.place[well]:
        return tr("{name} is kept at the same place. Check that both sample one depth.", name=name)
    return tr("The map changes least without it. The nearest kept well is {name}.", name=name)


def _why_kept(summary: ReductionSummary, well: int) -> str:
    result, turn = summary.result, summary.ranks[summary.valued[well]]
    role = result.roles[result.count, well]
    if result.network.required[well]:
        return tr("It is marked as required.")
    if result.sentinels.protected[well]:
        return _why_protected(summary, well)
    if well in summary.held:
        return of_hold(summary.held[well], summary.analyte)
    if role == WellRole.PEAK:
        return tr("It holds a peak of the plume.")
    if role == WellRole.EDGE:
        return tr("It holds the plume's edge, which the others cannot place without it.")
    if not turn:
        return tr("Kriging cannot do without it.")
    if not result.exact[turn]:
        return tr("Its turn comes after the stop.")
    worst = result.percentages.gross[:, turn].max()
    return tr("Its turn comes after the stop, at a loss of {loss}.", loss=percent(worst))


def _why_protected(summary: ReductionSummary, well: int) -> str:
    found = summary.result.sentinels
    sentences = []
    nearest = found.nearest[:, well]
    if nearest.any():
        names = summary.supplies(nearest)
        sentences.append(
            tr("It is the nearest monitoring well to supply well {names}.", names=names)
        )
    if names := summary.supplies(found.between[:, well] & ~nearest):
        sentences.append(tr("It lies between the plume and supply well {names}.", names=names))
    if names := summary.supplies(found.leading[:, well] & ~nearest):
        sentences.append(tr("It is the plume's nearest well to supply well {names}.", names=names))
    return " ".join(sentences)
