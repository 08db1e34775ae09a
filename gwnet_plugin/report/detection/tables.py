"""The tables and numbers of a detection network. Field names and ids here are public."""

from __future__ import annotations

import numpy as np

from ...core.detection import DetectionDesign
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import percent, ranked_names, tr
from .. import columns


def as_percent(probability: float) -> str:
    return percent(100 * probability)


def numbers(result: DetectionDesign) -> dict[str, float | None]:
    judged, own = (
        result.detection_rate(result.wells, each) for each in (result.judged, ~result.aside)
    )
    low, high = judged.interval if result.aside.any() else (None, None)
    return {
        "PROBABILITY": judged.probability,
        "PROBABILITY_LOW": low,
        "PROBABILITY_HIGH": high,
        "OBJECTIVE": own.probability,
        "UPPER_BOUND": result.bound / own.count,
        "PROVEN": int(result.proven),
        "TIME_LIMIT_HIT": int(result.timed_out),
        "DETECTION_TIME": result.day_by_which(0.5),
        "WELL_COUNT": len(result.wells),
    }


def wells(result: DetectionDesign, setting: Setting, prefix: str) -> Table:
    """The chances are over all realizations."""
    count, cells = len(result.wells), result.sites.cells[result.wells]
    ladder = np.array([result.caught(result.wells[:size]).mean() for size in range(count + 1)])
    without = np.array(
        [result.caught(np.delete(result.wells, place)).mean() for place in range(count)]
    )
    grid = result.arrivals.ensemble.layout.grid.mapped(setting.matrix)
    return Table.of(
        *columns.ranked_wells(
            ranked_names(prefix, count), result.sites.points[result.wells], setting, grid
        ),
        (
            Column("sees", tr("Leaks it sees in time"), float, as_percent),
            (result.arrivals.seen[:, cells] < result.crossing[:, None]).mean(axis=0),
        ),
        (Column("added", tr("Added in turn"), float, as_percent), np.diff(ladder)),
        (Column("only", tr("Seen by it alone"), float, as_percent), ladder[-1] - without),
        columns.candidate(
            None if each < 0 else each for each in result.sites.features[result.wells]
        ),
    )


def curve(result: DetectionDesign) -> Table:
    judged = [result.detection_rate(each, result.judged) for each in result.curve.values()]
    tested = bool(result.aside.any())
    own = [result.detection_rate(each, ~result.aside).probability for each in result.curve.values()]
    rates = np.array([(each.probability, *each.interval) for each in judged])
    seen, low, high = rates.T * (1 if tested else np.nan)
    return Table.of(
        columns.well_count(result.curve),
        (Column("design", tr("Seen of the design's own"), float, as_percent), own),
        (Column("held_out", tr("Seen of those held out"), float, as_percent, tested), seen),
        (Column("low95", tr("95% from"), float, as_percent, tested), low),
        (Column("high95", tr("95% to"), float, as_percent, tested), high),
    )
