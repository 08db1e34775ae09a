"""The tables and numbers of a reduced network. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...core.geostatistics.reduction.guards import Guard
from ...core.geostatistics.reduction.reduce import Reduction
from ...core.geostatistics.study import Study
from ...core.table import Column, Table, yes_or_no
from ...core.text import percent, rounded, tr
from ..geostatistics import tables as of_kriging


@dataclass(frozen=True, eq=False)
class Outcome:
    """A reduction, with every well of the layer. Those of the survey are the rows `valued`."""

    result: Reduction
    fitted: Study
    label: str
    names: Sequence[str]
    features: Sequence[int]
    points: np.ndarray
    valued: np.ndarray
    sample_cost: float | None
    samples_per_year: float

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

    @cached_property
    def estimates(self) -> np.ndarray:
        """What the kept wells give at each well of the survey."""
        result = self.result
        levels = result.survey.values + result.errors[result.count]
        return result.survey.samples.transform.back(levels)


def numbers(outcome: Outcome) -> dict[str, float | None]:
    result, count = outcome.result, outcome.result.count
    shares = result.percentages
    return {
        "RETIRED": count,
        "KEPT": len(outcome.names) - count,
        "SAVING": outcome.saving(count),
        "VARIANCE_RISE": shares.variance[count],
        "MASS_CHANGE": shares.mass[count],
        "AREA_CHANGE": None if result.survey.standard is None else shares.area[count],
        "RETIRED_RMSE": result.error(count),
        **of_kriging.numbers(outcome.fitted),
    }


def _losses(outcome: Outcome, turns: Sequence[int] | np.ndarray) -> list[tuple[Column, list[Any]]]:
    """The losses once each of `turns` is taken. Turn 0 is left empty."""
    result, shares = outcome.result, outcome.result.percentages
    judged = result.survey.standard is not None

    def column(name: str, label: str, values: Any, signed: bool = False, known: bool = True) -> Any:
        write = (lambda value: f"{round(value, 1) + 0:+.1f}") if signed else "{:.1f}".format
        shown = [values[turn] if turn and known else None for turn in turns]
        return Column(name, label, float, write, known), shown

    return [
        column("var_rise", tr("Variance rise (%)"), shares.variance),
        (
            Column("rmse", tr("Error at the retired wells"), float, rounded),
            [result.error(turn) for turn in turns],
        ),
        column("mass_chg", tr("Mass change (%)"), shares.mass, signed=True),
        column("map_chg", tr("Map change (%)"), shares.shifted),
        column("area_chg", tr("Area change (%)"), shares.area, signed=True, known=judged),
        column("area_moved", tr("Area moved (%)"), shares.flipped, known=judged),
    ]


def steps(outcome: Outcome) -> Table:
    result = outcome.result
    turns, losses = range(1, len(result.order) + 1), result.losses
    domain = np.count_nonzero(np.isfinite(result.before.estimate)) * result.before.grid.cell_area
    area = losses.area[1:] * (np.nan if result.survey.standard is None else domain)
    return Table.of(
        (Column("name", tr("Well"), str), outcome.named(result.order)),
        (Column("rank", tr("Turn"), int), turns),
        (
            Column("retired", tr("Retired"), int, yes_or_no),
            [turn <= result.count for turn in turns],
        ),
        *_losses(outcome, turns),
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
            Column("saving", tr("Yearly saving"), float, reported=outcome.sample_cost is not None),
            map(outcome.saving, turns),
        ),
    )


def wells(outcome: Outcome) -> Table:
    """List every well of the layer, in its order."""
    measured, estimates = np.full((2, len(outcome.names)), np.nan)
    measured[outcome.valued], estimates[outcome.valued] = (
        outcome.result.survey.measured,
        outcome.estimates,
    )
    reasons = [tr("It has no value, so it was not assessed.")] * len(outcome.names)
    for well, row in enumerate(outcome.valued):
        reasons[row] = (_why_retired if outcome.retired[row] else _why_kept)(outcome, well)
    words = {"keep": tr("keep"), "retire": tr("retire")}
    return Table.of(
        (Column("name", tr("Well"), str), outcome.names),
        (
            Column("status", tr("Status"), str, words.__getitem__),
            ["retire" if gone else "keep" for gone in outcome.retired],
        ),
        (Column("rank", tr("Turn"), int), [int(rank) or None for rank in outcome.ranks]),
        (Column("value", tr("Measured"), float, rounded), measured),
        (
            Column("estimate", tr("Estimated from the kept wells"), float, rounded),
            np.where(outcome.retired, estimates, np.nan),
        ),
        (Column("reason", tr("Reason"), str), reasons),
        *(
            (Column(column.name, column.label, float, reported=False), values)
            for column, values in _losses(outcome, outcome.ranks)
        ),
        (Column("feature", tr("Feature id in the input"), int, reported=False), outcome.features),
    )


def _why_retired(outcome: Outcome, well: int) -> str:
    result, survey = outcome.result, outcome.result.survey
    if well in result.overridden:
        return tr("It holds a peak or an edge, and goes only to reach the number asked for.")
    kept = np.flatnonzero(~outcome.retired[outcome.valued])
    nearest = kept[np.hypot(*(survey.points[kept] - survey.points[well]).T).argmin()]
    name = outcome.named([nearest])[0][:80]
    if survey.samples.place[nearest] == survey.samples.place[well]:
        return tr("{name} is kept at the same place. Check that both sample one depth.", name=name)
    return tr(
        "The map changes least without it. The nearest kept well is {name}.",
        name=name,
    )


def _why_kept(outcome: Outcome, well: int) -> str:
    result, turn = outcome.result, outcome.ranks[outcome.valued[well]]
    guard = result.guards[result.count, well]
    if result.survey.required[well]:
        return tr("It is marked as required.")
    if guard == Guard.PEAK:
        return tr("It holds a peak of the plume.")
    if guard == Guard.EDGE:
        return tr("It holds the plume's edge, which the others cannot place without it.")
    if not turn:
        return tr("Kriging cannot do without it.")
    worst = result.percentages.gross[:, turn].max()
    return tr("Its turn comes after the stop, at a loss of {loss}.", loss=percent(worst))
