"""The report of a reduced network."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.kriging.transforms import TransformScale
from ...core.provenance import Run
from ...core.reduction.large import LARGE
from ...core.reduction.reduce import Reduction
from ...core.reduction.roles import edge_level
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import number, percent, rounded, tr
from ..figures import BaseMap, chart, diagonal, plain_ticks, series
from ..kriging.findings import scale_name
from ..kriging.pages import model_section
from ..page import LOAICIGA, Page
from . import findings, tables
from .tables import ReductionSummary

_STEPS_PAST_THE_STOP = 5


def page(run: Run, summary: ReductionSummary, setting: Setting) -> str:
    result, count = summary.result, summary.result.count
    page, saving = Page(tr("Wells to retire"), run), summary.saving(count)
    page.facts(
        (str(count), tr("wells retired")),
        (str(len(summary.names) - count), tr("wells kept")),
        ("" if saving is None else number(saving), tr("saved a year")),
        (percent(max(result.percentages.variance[count], 0.0)), tr("rise in variance")),
        (percent(result.percentages.shifted[count]), tr("change in the map")),
    )
    _maps(page, summary, replace(setting, supply_wells=summary.supply.coordinates))
    if summary.supply.features:
        page.section(
            tr("Wells that guard the supply wells"),
            tr(
                "These are never retired. The plume is the ground above {level}. A well outside it "
                "is between the two if the plume lies behind it as seen from the supply well, or "
                "if it is in the circle that spans the gap. The direction of flow is not used.",
                level=summary.analyte.amount(edge_level(result.network)),
            ),
        )
        page.table(tables.sentinels(summary))
    page.section(
        tr("The loss at each step"),
        tr(
            "Each loss is against the map from all wells. Mass and area changes are net. Map "
            "change and area moved add up the differences cell by cell, so that gains cannot hide "
            "losses; the tolerance applies to these two and to the variance. The error is that of "
            "{scale}.",
            scale=scale_name(result.network.samples.transform.scale),
        ),
    )
    page.figure(
        partial(_charts, summary=summary),
        tr("The losses as wells go, and the retired wells as the kept ones estimate them."),
    )
    page.table(
        tables.steps(summary), np.flatnonzero(result.exact[1:][: count + _STEPS_PAST_THE_STOP])
    )
    if not result.exact[:count].all():
        page.note(tr("Wells were retired several at a time, and the last of each group is shown."))
    _validation(page, result)
    wells = tables.wells(summary)
    order = np.argsort(np.where(summary.ranks, summary.ranks, len(wells.rows) + 1), kind="stable")
    page.section(tr("Every well"))
    page.table(wells, order)
    model_section(page, result.fitted, setting)
    _method(page, result, setting)
    return page.finish()


def _maps(page: Page, summary: ReductionSummary, setting: Setting) -> None:
    result, labels = summary.result, findings.band_labels(summary)
    grid, before, after = result.before.grid, result.before.estimate, result.after.estimate
    focus = np.vstack([grid.corners, _nearby(setting.supply_wells, grid.corners)])
    old, new = (
        BaseMap(setting, grid, partial(_marks, summary, kept), focus) for kept in (False, True)
    )
    page.section(tr("Maps"))
    page.figure(old.showing(before, summary.label), f"{labels[0]}.")
    if result.count:
        page.figure(new.showing(after, summary.label, like=before), f"{labels[1]}.")
        span = (float(np.nanmax(np.abs(after - before))) or 1.0) * np.array([-1.0, 1.0])
        page.figure(
            new.showing(after - before, labels[2], ramp=palette.DIFFERENCE, linear=True, like=span),
            tr("The second map less the first."),
        )


def _marks(summary: ReductionSummary, kept: bool, view: Any) -> None:
    """Mark the wells, and the standard on the map of all of them, and of the `kept` too."""
    result, gone = summary.result, summary.retired
    grid, standard = result.before.grid, result.network.standard
    if standard is not None:
        view.contour(grid, result.before.estimate, standard, tr("Standard, all wells"), "solid")
        if kept:
            view.contour(
                grid, result.after.estimate, standard, tr("Standard, kept wells"), "dotted"
            )
    size = 5 if len(gone) < 100 else 3.5 if len(gone) < 500 else 2
    names = (
        [name for name, retired in zip(summary.names, gone) if retired] if gone.sum() <= 20 else []
    )
    guarding = np.isin(np.arange(len(gone)), summary.valued[result.sentinels.protected])
    view.wells(summary.points[~gone & ~guarding], tr("Keep"), "s", palette.EXISTING_WELL, size)
    view.wells(summary.points[guarding], tr("Guards a supply well"), "D", palette.SERIES[2], size)
    view.wells(summary.points[gone], tr("Retire"), "X", palette.RETIRED_WELL, 1.6 * size, names)


def _nearby(points: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """Return the points that a map can show without losing sight of the site."""
    return points[(np.abs(points - corners.mean(axis=0)) <= np.ptp(corners, axis=0)).all(axis=1)]


def _loss_names(result: Reduction) -> list[str]:
    names = [tr("Variance rise"), tr("Map change"), tr("Area moved")]
    return names[: 2 if result.network.standard is None else 3]


def _charts(figure: Any, summary: ReductionSummary) -> None:
    result, network = summary.result, summary.result.network
    left, right = figure.subplots(1, 2, gridspec_kw={"width_ratios": [3, 2]})
    chart(left, tr("Wells retired"), tr("Loss (%)"))
    gross, shown = result.percentages.gross, result.exact | (len(network) > LARGE)
    for losses, name, colour in zip(gross, _loss_names(result), palette.SERIES):
        left.plot(np.flatnonzero(shown), losses[shown], color=colour, label=name)
    if result.tolerance is not None:
        left.axhline(result.tolerance, color=palette.EXCLUDED, lw=1, ls="--", label=tr("Tolerance"))
    left.axvline(result.count, color=palette.INK, linewidth=0.8, label=tr("Stop"))
    left.set_ylim(0, max(4 * max(gross[:, result.count].max(), result.tolerance or 0.0), 1.0))
    left.xaxis.get_major_locator().set_params(integer=True)
    left.legend(fontsize=7.5, framealpha=0.8, edgecolor="none")

    retired, transform = result.order[: result.count], network.samples.transform
    measured = transform.back(network.values)
    span = [measured.min(), measured.max()]
    chart(right, tr("Measured"), tr("Estimated from the kept wells"))
    diagonal(right, span)
    series(right, measured[retired], summary.estimates[retired], "o", palette.ACCENT, 3.5)
    if transform.scale is not TransformScale.NONE and span[0] > 0:
        right.set(xscale="log", yscale="log")
    else:
        plain_ticks(right.yaxis)


def _validation(page: Page, result: Reduction) -> None:
    page.section(
        tr("How good the choice is"),
        tr(
            "Wells are retired one at a time, so the choice is not proven the best of its size. "
            "The losses are for the values given, which also guided the choice: a later round of "
            "sampling may lose more. Run another round to see whether the same wells go."
        ),
    )
    if result.at_random is not None:
        rows = zip(result.percentages.gross[:, result.count], np.median(result.at_random, axis=1))
        trials = tr("As many at random (median of {count})", count=result.at_random.shape[1])
        columns = [
            Column("", tr("Loss"), str),
            *(Column("", label, float, percent) for label in (tr("This choice"), trials)),
        ]
        page.table(Table(columns, [(name, *row) for name, row in zip(_loss_names(result), rows)]))


def _method(page: Page, result: Reduction, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "At each step the well goes whose loss gives the least sum of variance rise, map "
            "change and area moved. The variance is that of kriging, the measure of a network in "
            "Loaiciga (1988)."
        ),
        tr(
            "The model of all the wells proposes the next wells to go. Each proposal is then "
            "judged on the map that “Krige a plume” makes of the kept wells at the same settings, "
            "with its model fitted to those wells alone. Only the rise in variance is judged "
            "under the model of all the wells, since a fit without redundant wells has a higher "
            "variance though nothing has been lost."
        )
        if result.refits
        else tr("The covariance model is given, and stays the same throughout."),
        tr(
            "In a network this large, wells that lie apart go together, and are chosen on maps "
            "from each point's nearest wells. Only the losses at the stop are from a map made "
            "afresh."
        )
        if len(result.network) > LARGE
        else "",
        tr(
            "Two kinds of well wait until no other is left. A peak is the highest well, or a "
            "local high that the others would put at under half its value. Without an edge well, "
            "the map would put it or a retired well on the wrong side of {level}. A well counts "
            "as one too if that has a chance of over 20%, unless its nearest well is on its own "
            "side and within a tenth of the range.",
            level=rounded(edge_level(result.network)),
        ),
    )
    page.note(LOAICIGA)
    page.assumptions(
        tr("The values are of one analyte, one time and one aquifer, and the plume does not move."),
        tr(
            "Mass is the sum of the mapped concentrations, for an even thickness and porosity. "
            "With a transform the map is the median, whose sum understates the true mass."
        ),
        tr("A well's worth for water levels, trends or compliance is not weighed."),
        setting.crs,
    )
