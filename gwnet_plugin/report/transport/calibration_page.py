"""The report of a calibration."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ...core.transport.calibration import Calibration
from ...core.transport.plume import Plume
from ..figures import chart
from ..page import Page
from . import plume_page
from .calibration_tables import quantities, residuals

_MOST_ROWS = 200


def page(
    sentences: Sequence[str],
    result: Calibration,
    plume: Plume,
    names: Sequence[str],
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page, labels = (
        Page(tr("Calibrated plume"), sentences, provenance, progress),
        [each.quantity.label for each in result.unknowns],
    )
    page.section(tr("The fit"))
    page.figure(
        partial(_map, result=result, plume=plume, setting=setting),
        tr("The fitted plume at the end of the duration."),
    )
    page.figure(
        partial(_scatter, result=result),
        tr(
            "Measured against simulated. A non-detect stands at its limit, and fits anywhere "
            "below the line."
        ),
    )
    page.section(
        tr("Fitted quantities"),
        tr(
            "A raster of conductivity counts as its geometric mean, and several sources as the "
            "strongest; each is scaled as a whole."
        ),
    )
    page.table(quantities(result))
    if len(labels) > 1:
        columns = [
            Column("", tr("Correlation"), str),
            *(Column("", label, float, "{:.2f}".format) for label in labels),
        ]
        page.table(
            Table(
                columns,
                [(label, *row) for label, row in zip(labels, result.uncertainty.correlations)],
            )
        )
    table = residuals(result, names)
    page.section(tr("Residuals"), tr("The largest come first, up to {count}.", count=_MOST_ROWS))
    page.table(
        Table(
            table.columns,
            [
                table.rows[row]
                for row in np.argsort(-np.abs(table.values("z_score")), kind="stable")[:_MOST_ROWS]
            ],
        )
    )
    page.section(
        tr("Method"),
        tr(
            "Bounded least squares fits ln(c + {floor}) and any heads. A non-detect counts only "
            "where the model exceeds its limit. Of {starts} searches from different starts, "
            "{close} ended at this misfit; a better fit elsewhere is not ruled out. Standard "
            "errors are first-order, and are scaled by the scatter of the residuals, with "
            "{freedom} degrees of freedom.",
            floor=rounded(result.misfit.floor),
            starts=len(result.ends),
            close=sum(end <= 1.02 * result.ends[0] + 0.01 for end in result.ends),
            freedom=result.freedom,
        ),
    )
    if result.regional.any():
        variation = result.heterogeneity
        page.note(
            tr(
                "The widening is the first-order variance of a particle's displacement in a "
                "two-dimensional aquifer, over a plume {length} {unit} long, where ln K has an "
                "exponential covariance with a practical range of {range} {unit}.",
                length=rounded(variation.length),
                range=rounded(variation.range),
                unit=setting.unit,
            )
        )
    plume_page.method(
        page,
        setting,
        tr(
            "The intervals take all that was not fitted as right. Errors may be correlated at one "
            "well, but are independent between wells."
        ),
    )
    return page.finish()


def _map(figure: Any, result: Calibration, plume: Plume, setting: Setting) -> None:
    from ..maps import Map

    grid, seen = plume.model.aquifer.grid, result.misfit.seen
    scores, view = result.misfit.residuals(result.simulated), Map(figure, setting, grid.corners)
    view.surface(grid, plume.concentrations[0], tr("Concentration"))
    view.wells(
        seen.points[np.abs(scores) <= 2],
        tr("Within two standard deviations"),
        "o",
        palette.EXISTING_WELL,
        4,
    )
    view.wells(seen.points[scores > 2], tr("Model too high"), "^", palette.DIFFERENCE[-1], 6)
    view.wells(seen.points[scores < -2], tr("Model too low"), "v", palette.DIFFERENCE[0], 6)
    plume_page.mark_model(view, plume.model)
    view.finish()


def _scatter(figure: Any, result: Calibration) -> None:
    seen, floor = result.misfit.seen, result.misfit.floor
    left, right = figure.subplots(1, 2)
    measured, simulated = (np.maximum(each, floor) for each in (seen.values, result.simulated))
    chart(left, tr("Measured concentration"), tr("Simulated")).set(xscale="log", yscale="log")
    for rows, marker, label in (
        (seen.detected & ~seen.is_head, "o", tr("Detected")),
        (~seen.detected, "<", tr("Non-detect")),
    ):
        if rows.any():
            left.plot(
                measured[rows],
                simulated[rows],
                marker,
                color=palette.SERIES[marker == "<"],
                markersize=4,
                label=label,
            )
    span = [floor, max(measured[~seen.is_head].max(), simulated[~seen.is_head].max())]
    left.plot(span, span, color=palette.INK, linewidth=0.8)
    left.legend(fontsize=8, frameon=False)
    if seen.is_head.any():
        heads = seen.values[seen.is_head]
        chart(right, tr("Measured head"), tr("Simulated"))
        right.plot(
            [heads.min(), heads.max()], [heads.min(), heads.max()], color=palette.INK, linewidth=0.8
        )
        right.plot(heads, result.simulated[seen.is_head], "o", color=palette.ACCENT, markersize=4)
    else:
        chart(right, tr("Residual in standard deviations"), tr("Detections"))
        right.hist(
            result.misfit.residuals(result.simulated)[seen.detected], 15, color=palette.ACCENT
        )
