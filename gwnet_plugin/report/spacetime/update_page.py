"""The report of an updated plume."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.spacetime.update import UNRESOLVED, PlumeUpdate
from ...core.table import Table
from ...core.text import percent, tr
from ..citations import HERRERA
from ..figures import chart
from ..page import Page

_MOST_ROWS = 200


def page(
    sentences: Sequence[str],
    result: PlumeUpdate,
    table: Table,
    places: np.ndarray,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page, state = Page(tr("Updated plume"), sentences, provenance, progress), result.state
    prior, estimate, deviation = (
        state.rasters(each)[-1] for each in (result.prior, result.estimate, result.deviation)
    )
    draw, both = (
        partial(_map, result=result, places=places, setting=setting),
        np.array([prior, estimate]),
    )
    page.section(tr("Maps"))
    page.figure(
        partial(draw, values=estimate, label=tr("Concentration"), like=both),
        tr("The estimate on day {day}.", day=float(state.layout.times[-1])),
    )
    page.figure(
        partial(draw, values=prior, label=tr("Concentration"), like=both),
        tr("The same from the ensemble alone."),
    )
    page.figure(
        partial(
            draw,
            values=deviation,
            label=tr("Standard deviation"),
            ramp=palette.UNCERTAINTY,
            linear=True,
        ),
        tr("The standard deviation of the estimate."),
    )
    page.section(
        tr("The results"),
        tr("Those that are explained least come first, up to {count}.", count=_MOST_ROWS),
    )
    page.figure(
        partial(_scatter, result=result, table=table),
        tr(
            "The results against the ensemble and the estimate, and how far the other results "
            "miss each."
        ),
    )
    order = np.lexsort((-np.abs(result.conflict), ~result.unexplained))[:_MOST_ROWS]
    page.table(Table(table.columns, [table.rows[row] for row in order]))
    page.section(
        tr("Method"),
        tr(
            "A static Kalman filter updates every cell at every time, with the ensemble's "
            "covariance. Negative estimates are raised to 0. A non-detect counts, as half its "
            "limit, only where the estimate would otherwise exceed the limit. A result beyond "
            "every realization and over five standard deviations out is given the error that "
            "makes it five."
        ),
    )
    if state.rooted:
        page.note(
            tr(
                "The filter works on the fourth roots of the concentrations. It adds {share} to "
                "the ensemble's variance for what its plumes cannot show, and widens the result by "
                "the ratio of the actual to the expected error in predicting each detection from "
                "the other results. The standard deviation is the root mean square error of the "
                "estimate.",
                share=percent(100 * UNRESOLVED, 0),
            )
        )
    page.note(HERRERA)
    page.section(tr("Assumptions"))
    page.bullets(
        [
            tr("The true plume is like the {count} realizations used.", count=state.count),
            tr(
                "The results are in the ensemble's unit. Each stands for its cell, at the nearest "
                "of the ensemble's times."
            ),
            setting.crs,
        ]
    )
    return page.finish()


def _map(
    figure: Any,
    result: PlumeUpdate,
    places: np.ndarray,
    setting: Setting,
    values: np.ndarray,
    label: str,
    **look: Any,
) -> None:
    from ..maps import Map

    grid = result.state.layout.grid.mapped(setting.matrix)
    view = Map(figure, setting, grid.corners)
    view.surface(grid, values, label, **look)
    view.wells(places[~result.unexplained], tr("Result"), "o", palette.EXISTING_WELL, 4)
    view.wells(places[result.unexplained], tr("Not explained"), "^", palette.DIFFERENCE[-1], 7)
    view.finish()


def _scatter(figure: Any, result: PlumeUpdate, table: Table) -> None:
    left, right = figure.subplots(1, 2)
    floor = float(np.abs(result.measured).max()) / 1e4 or 1.0
    measured, prior, estimate = (
        np.maximum(table.values(name), floor) for name in ("observed", "prior", "estimate")
    )
    chart(left, tr("Measured, or its limit"), tr("Estimated")).set(xscale="log", yscale="log")
    left.plot([floor, 1e4 * floor], [floor, 1e4 * floor], color=palette.INK, linewidth=0.8)
    left.plot(
        measured,
        prior,
        "o",
        color=palette.EXCLUDED,
        markerfacecolor="none",
        markersize=4,
        label=tr("Ensemble"),
    )
    left.plot(measured, estimate, "o", color=palette.ACCENT, markersize=3.5, label=tr("Estimate"))
    left.legend(fontsize=8, frameon=False)
    chart(right, tr("Error in standard deviations"), tr("Detections"))
    right.hist(
        np.clip(result.conflict[result.detected], -5, 5),
        np.linspace(-5, 5, 21),
        color=palette.ACCENT,
    )
