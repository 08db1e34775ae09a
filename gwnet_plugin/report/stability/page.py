"""The report of a plume's stability."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.grid import Grid
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.stability.history import MeasuredPlume, PlumeHistory
from ...core.stability.moments import DRAWS
from ...core.stability.verdict import Behaviour
from ...core.text import tr
from ..areas import AreaUnit
from ..estimation.findings import mass_unit
from ..figures import (
    WIDTH,
    BaseMap,
    chart,
    close_up,
    diagonal,
    legend,
    log_ticks,
    plain_ticks,
    series,
)
from ..page import Page
from . import tables
from .findings import of_plume

_MOST_CHARTS, _MOST_ROUNDS = 12, 40


def page(
    run: Run, plumes: Sequence[MeasuredPlume], setting: Setting, grid: Grid, mask: np.ndarray
) -> str:
    page, unit = Page(tr("Plume stability"), run), setting.unit
    page.table(tables.verdicts(plumes, unit))
    for place, plume in enumerate(plumes):
        history = plume.history
        name = history.record.name
        if place and not history.exceeds and history.verdict.behaviour is not Behaviour.GROWING:
            continue
        page.section(tr("The plume of {plume}", plume=name), of_plume(plume, unit) if place else "")
        page.table(tables.trends(plume, unit))
        if place < _MOST_CHARTS:
            _map(page, history, setting, grid, mask)
            page.figure(
                partial(_through_time, plume, unit),
                tr(
                    "The plume of {plume} by round, with 90% intervals. Most of an interval is "
                    "doubt about the plume's shape, which all rounds share, so a change is known "
                    "better than the intervals suggest.",
                    plume=name,
                ),
            )
        if not place:
            if len(history.record.dates) > _MOST_ROUNDS:
                page.note(tr("These are the last {count} rounds.", count=_MOST_ROUNDS))
            page.table(tables.rounds(plume, unit), slice(-_MOST_ROUNDS, None))
            _check(page, history)
    _method(page, setting)
    return page.finish()


def _map(page: Page, history: PlumeHistory, setting: Setting, grid: Grid, mask: np.ndarray) -> None:
    record, first = history.record, history.verdict.first
    results, (before, last) = record.results, history.maps(grid, mask, np.array([first, -1]))
    sampled = np.isin(np.arange(len(results.points)), record.sampled_since(first))

    def marks(view: Any) -> None:
        for values, day, line in ((before, first, "dashed"), (last, -1, "solid")):
            label = tr("Edge on {date}", date=record.dates[day])
            view.contour(grid, np.log(values / results.standard), 0.0, label, line)
        size, few = (
            4.5 if len(sampled) < 100 else 2.5,
            sampled.sum() <= 30 and max(map(len, record.well_names)) <= 10,
        )
        names = np.array(record.well_names)[sampled].tolist() if few else ()
        view.wells(results.points[~sampled], tr("Sampled only before"), "x", palette.INK, size)
        view.existing_wells(results.points[sampled], size, names)

    cells = np.flatnonzero(np.fmax(before, last) > results.standard)
    label = f"{record.analyte.label()}, {record.dates[-1]}"
    page.figure(
        BaseMap(setting, grid, marks, _focus(grid, cells)).showing(last, label),
        tr(
            "The plume of {plume} in its last round. Its edge, the contour at the standard, is "
            "also drawn for the start of the period that is judged.",
            plume=record.name,
        ),
    )


def _focus(grid: Grid, cells: np.ndarray) -> np.ndarray | None:
    """Return a box round some cells, where the site is far larger."""
    if not len(cells):
        return None
    points = grid.centres(cells)
    margin = 0.3 * np.ptp(points, axis=0).max() + 5 * grid.sides.max()
    return close_up(grid, points, margin)


def _through_time(plume: MeasuredPlume, unit: str, figure: Any) -> None:
    record, moments = plume.history.record, plume.history.moments
    area_unit = AreaUnit.suiting(moments.area.best.max(), unit)
    amount = mass_unit(plume.water, record.analyte.unit, unit)
    shown = {
        f"{tr('Area above the standard')}\n({area_unit.name})": moments.area.scaled(
            1 / area_unit.size
        ),
        f"{tr('Dissolved mass')}\n({amount})": plume.mass,
        f"{tr('Distance from the source')}\n({unit})": moments.distance,
        f"{tr('Spread')}\n({unit})": moments.spread,
    }
    figure.set_size_inches(WIDTH, 4.4)
    for axes, (label, own) in zip(figure.subplots(2, 2, sharex=True).ravel(), shown.items()):
        by_round(axes, label, record.dates, [own.best, *own.interval], plume.history.verdict.first)


def by_round(axes: Any, label: str, dates: Sequence[date], values: Any, judged: int = 0) -> None:
    """Chart a row of estimates in the band of two more rows, and mark the first round `judged`."""
    years = [day.year + (day.timetuple().tm_yday - 1) / 366 for day in dates]
    chart(axes, "", label)
    axes.fill_between(years, *values[1:], color=palette.COVER[1], alpha=0.35, linewidth=0)
    series(axes, years, values[0], "o-" if len(years) <= 60 else "-", palette.ACCENT, 2.5)
    if judged:
        axes.axvline(years[judged], color=palette.INK, linewidth=0.8, linestyle="--")
    axes.set_ylim(bottom=0)
    axes.locator_params("x", integer=True, nbins=6)
    axes.ticklabel_format(axis="x", useOffset=False)
    plain_ticks(axes.yaxis)


def _check(page: Page, history: PlumeHistory) -> None:
    check = history.check
    page.section(
        tr("Check on wells left out"),
        tr(
            "Each well's results were predicted with all of them left out. The root mean square "
            "error of ln c is {rmse} over {count} results, with each non-detect at half its limit. "
            "The mean of the other wells gives {plain}. This is the error of the map where there "
            "is no well; changes through time are known better.",
            rmse=f"{check.rmse:.2f}",
            count=len(check.reported),
            plain=f"{check.rmse_of_mean:.2f}",
        ),
        tr("The whole model was fitted again for each well.")
        if check.refitted
        else tr(
            "With so many results, the ranges and variances were not fitted again for each well, "
            "which makes the error look a little smaller than it is."
        ),
    )
    page.figure(
        partial(_left_out, history), tr("Each result, and its prediction from other wells.")
    )


def _left_out(history: PlumeHistory, figure: Any) -> None:
    record, check = history.record, history.check
    label, detected = record.analyte.label(), record.results.detected
    axes = chart(
        figure.subplots(), tr("Measured {label}", label=label), tr("Estimated from the others")
    )
    measured, predicted = np.exp([check.reported, check.predicted])
    axes.set(xscale="log", yscale="log")
    diagonal(axes, [measured.min(), measured.max()])
    size = 3.5 if len(measured) < 500 else 1.5
    for rows, marker, colour, name in (
        (detected, "o", palette.ACCENT, tr("Detection")),
        (~detected, "v", palette.RETIRED_WELL, tr("Non-detect")),
    ):
        if rows.any():
            series(axes, measured[rows], predicted[rows], marker, colour, size, name)
    legend(axes, loc="upper left")
    log_ticks(axes.xaxis)
    log_ticks(axes.yaxis)


def _method(page: Page, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "The logarithm of the concentration is one Gaussian process over space and time "
            "(Rasmussen and Williams, 2006, Gaussian Processes for Machine Learning, MIT Press). "
            "It has a lasting pattern, a slow change over wide ground and a quicker one near each "
            "well, and it returns to clean water far from the wells. Its ranges and variances are "
            "fitted to the results, with each non-detect as an upper limit. No place is mapped "
            "above the highest well of its round. Of a record of decades, the late years have a "
            "model of their own, into which the maps fade before the period that is judged."
        ),
        tr(
            "The intervals and probabilities are read from {count} histories that fit the results "
            "equally well, widened by errors that were measured on known plumes. In each history "
            "the plume is growing or shrinking if its area above the standard changes by more than "
            "the stated tolerance. Where the area holds, its mass decides, at twice the tolerance.",
            count=DRAWS,
        ),
    )
    page.assumptions(
        tr("The wells of an aquifer stand for its whole thickness."),
        tr("A plume that no well has met is not on the map, and nor is ground off the site."),
        tr("Before a well's first result and after its last, it follows its neighbours' changes."),
        tr(
            "The mass is that above the level of the cleanest wells. It leaves out what is "
            "sorbed or in free product, and takes the thickness and the porosity as known."
        ),
        tr(
            "The source is taken to be the highest well as the period that is judged begins. The "
            "spread is the root mean square distance of the mass from its centre."
        ),
        setting.crs,
    )
