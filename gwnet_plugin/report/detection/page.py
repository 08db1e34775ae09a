"""The report of a detection network."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.detection import DetectionDesign
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import tr
from ..figures import BaseMap, chart, legend, series
from ..page import Page
from .tables import curve


def page(
    run: Run, result: DetectionDesign, table: Table, existing: np.ndarray, setting: Setting
) -> str:
    page = Page(tr("Leak detection network"), run)
    grid = result.arrivals.ensemble.layout.grid.mapped(setting.matrix)

    def marks(view: Any) -> None:
        beyond = np.where(result.arrivals.known, result.beyond, np.nan)
        view.contour(grid, beyond, 0.5, tr("Compliance boundary"), "dashed")
        view.existing_wells(existing, 5)
        view.new_wells(result.sites.points[result.wells], 7, table.values("name"))

    base = BaseMap(setting, grid, marks)
    page.section(tr("Maps"))
    page.figure(
        base.showing(result.detection_probabilities(), tr("Chance of detection"), linear=True),
        tr("The new wells, and the chance that a lone well in each cell sees a leak in time."),
    )
    if np.nanmax(escapes := result.escape_probabilities()):
        page.figure(
            base.showing(escapes, tr("Chance of escape"), linear=True),
            tr("Where leaks pass that cross the boundary unseen, over all realizations."),
        )
    page.section(tr("New wells"), tr("The shares are of all realizations."))
    page.table(table)
    page.section(tr("What each further well buys"))
    page.figure(
        partial(_charts, result=result),
        tr(
            "The leaks seen by the best design found for each number of wells, and when this "
            "design sees them."
        ),
    )
    page.table(curve(result))
    page.section(
        tr("Method"),
        tr(
            "A well covers a realization if it is above the detection limit there at an earlier "
            "output time than that at which it is above the standard past the boundary. The wells "
            "that cover the most realizations are found by maximal covering, with a bound. The "
            "interval is Clopper and Pearson's."
        ),
    )
    page.note(
        "Hudak, P. F., and H. A. Loaiciga (1992), Water Resources Research 28(3), who describe "
        "the problem of Meyer and Brill."
    )
    page.assumptions(
        tr("A real leak is like those of the ensemble, and starts on its day 0."),
        tr(
            "Every well is sampled at each of the ensemble's times, and sees its cell's "
            "concentration without error."
        ),
        setting.crs,
    )
    return page.finish()


def _charts(figure: Any, result: DetectionDesign) -> None:
    left, right = figure.subplots(1, 2)
    table, times = curve(result), result.arrivals.ensemble.layout.times
    sizes = table.values("wells")
    (own, held, low, high) = 100 * np.array(table.rows, dtype=float)[:, 1:].T
    chart(left, tr("New wells"), tr("Leaks seen in time (%)")).set_ylim(0, 102)
    series(left, sizes, own, "-o", palette.SERIES[0], 3, tr("The design's own"))
    if result.aside.any():
        left.fill_between(sizes, low, high, color=palette.SERIES[1], alpha=0.2, linewidth=0)
        series(left, sizes, held, "-o", palette.SERIES[1], 3, tr("Held out, with 95%"))
    left.axvline(len(result.wells), color=palette.INK, linewidth=0.8)
    left.xaxis.get_major_locator().set_params(integer=True)
    chart(right, tr("Day"), tr("Leaks so far (%)")).set_ylim(0, 102)
    seen = (result.days[:, None] <= times).sum(axis=0) / result.judged.sum()
    crossed = (result.crossing[result.judged, None] <= np.arange(len(times))).mean(axis=0)
    days, labels = [min(0, times[0]), *times], (tr("Seen in time"), tr("Past the boundary"))
    for shares, label, colour in zip((seen, crossed), labels, palette.SERIES[2:]):
        right.step(days, [0, *(100 * shares)], where="post", color=colour, label=label)
    for axes in (left, right):
        legend(axes, loc="lower right")
