"""Columns that the tables of many methods have, each with its values. Field names are public."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

import numpy as np

from ..core.analyte import Analyte
from ..core.grid import Grid
from ..core.setting import Setting
from ..core.table import Column, Filled, Table
from ..core.text import tr


def name(names: Iterable[str]) -> Filled:
    return Column("name", tr("Well"), str), names


def rank(count: int, reported: bool = True) -> Filled:
    return Column("rank", tr("Rank"), int, reported=reported), range(1, count + 1)


def ranked_wells(
    names: Sequence[str], points: np.ndarray, setting: Setting, grid: Grid
) -> list[Filled]:
    """The columns that open a table of proposed wells: name, rank, x and y."""
    return [name(names), rank(len(names)), *setting.coordinate_columns(points, grid)]


def candidate(features: Iterable[int | None], reported: bool = False) -> Filled:
    return Column("candidate", tr("Candidate's feature id"), int, reported=reported), features


def well_count(counts: Iterable[int]) -> Filled:
    return Column("wells", tr("New wells"), int), counts


def cost(costs: Iterable[Any], reported: bool = True) -> Filled:
    return Column("cost", tr("Cost"), float, reported=reported), costs


def day(times: Iterable[float]) -> Filled:
    return Column("time", tr("Day"), float), times


def dated(dates: Iterable[date | None], start: date | None) -> Filled:
    return Column("date", tr("Date"), date, reported=start is not None), dates


def correlations(heading: str, labels: Sequence[str], matrix: np.ndarray) -> Table:
    columns = [Column("", label, float, "{:.2f}".format) for label in labels]
    return Table.of((Column("", heading, str), labels), *zip(columns, matrix.T))


def with_analyte(table: Table, analyte: Analyte) -> Table:
    """Add the fields that carry the analyte to the next algorithm. Reports leave these out."""
    fields = [
        (Column("analyte", tr("Analyte"), str, reported=False), analyte.name),
        (Column("unit", tr("Unit"), str, reported=False), analyte.unit),
        (Column("standard", tr("Standard"), float, reported=False), analyte.standard),
        (Column("limit", tr("Detection limit"), float, reported=False), analyte.detection_limit),
    ]
    known = {column: value for column, value in fields if value}
    return Table([*table.columns, *known], [(*row, *known.values()) for row in table.rows])
