"""The report of a detection network."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.detection import DetectionDesign
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import tr
from ..figures import chart
from ..page import Page
from .tables import curve


def page(
    sentences: Sequence[str],
    result: DetectionDesign,
    table: Table,
    existing: np.ndarray,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page = Page(tr("Leak detection network"), sentences, provenance, progress)
    draw = partial(
        _map, result=result, names=table.values("name"), existing=existing, setting=setting
    )
    page.section(tr("Maps"))
    page.figure(
        partial(draw, values=result.detection_probabilities(), label=tr("Chance of detection")),
        tr("The new wells, and the chance that a lone well in each cell sees a leak in time."),
    )
    if np.nanmax(escapes := result.escape_probabilities()):
        page.figure(
            partial(draw, values=escapes, label=tr("Chance of escape")),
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
    page.section(tr("Assumptions"))
    page.bullets(
        [
            tr("A real leak is like those of the ensemble, and starts on its day 0."),
            tr(
                "Every well is sampled at each of the ensemble's times, and sees its cell's "
                "concentration without error."
            ),
            setting.crs,
        ]
    )
    return page.finish()


def _map(
    figure: Any,
    result: DetectionDesign,
    names: Sequence[str],
    existing: np.ndarray,
    setting: Setting,
    values: np.ndarray,
    label: str,
) -> None:
    from ..maps import Map

    grid = result.arrivals.ensemble.layout.grid.mapped(setting.matrix)
    view = Map(figure, setting, grid.corners)
    view.surface(grid, values, label, linear=True)
    view.contour(
        grid,
        np.where(result.arrivals.known, result.beyond, np.nan),
        0.5,
        tr("Compliance boundary"),
        "dashed",
    )
    view.wells(existing, tr("Existing well"), "s", palette.EXISTING_WELL, 5)
    view.wells(result.sites.points[result.wells], tr("New well"), "o", palette.NEW_WELL, 7, names)
    view.finish()


def _charts(figure: Any, result: DetectionDesign) -> None:
    left, right = figure.subplots(1, 2)
    table, times = curve(result), result.arrivals.ensemble.layout.times
    sizes, (own, held, low, high) = (
        table.values("wells"),
        100 * np.array(table.rows, dtype=float)[:, 1:].T,
    )
    chart(left, tr("New wells"), tr("Leaks seen in time (%)")).set_ylim(0, 102)
    left.plot(sizes, own, "-o", color=palette.SERIES[0], markersize=3, label=tr("The design's own"))
    if result.aside.any():
        left.fill_between(sizes, low, high, color=palette.SERIES[1], alpha=0.2, linewidth=0)
        left.plot(
            sizes, held, "-o", color=palette.SERIES[1], markersize=3, label=tr("Held out, with 95%")
        )
    left.axvline(len(result.wells), color=palette.INK, linewidth=0.8)
    left.xaxis.get_major_locator().set_params(integer=True)
    chart(right, tr("Day"), tr("Leaks so far (%)")).set_ylim(0, 102)
    seen = (result.days[:, None] <= times).sum(axis=0) / result.judged.sum()
    crossed = (result.crossing[result.judged, None] <= np.arange(len(times))).mean(axis=0)
    for shares, label, colour in zip(
        (seen, crossed), (tr("Seen in time"), tr("Past the boundary")), palette.SERIES[2:]
    ):
        right.step(
            [min(0, times[0]), *times],
            [0, *(100 * shares)],
            where="post",
            color=colour,
            label=label,
        )
    for axes in (left, right):
        axes.legend(fontsize=8, frameon=False, loc="lower right")
