"""The page of a grid's error index, with the paper's design charts for this site."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import SILENT, Progress
from ...core.provenance import Provenance
from ...core.text import number, rounded, tr
from ...core.well_grid.layout import GridLayout
from ...core.well_grid.variance import Formula
from ..figures import WIDTH, chart, log_ticks
from ..page import Page
from .grid_plan import Plan
from .wells import draw_wells, list_wells

_CITATION = (
    "Andricevic, R., and E. Foufoula-Georgiou (1991), A transfer function approach to sampling "
    "network design for groundwater contamination, Water Resources Research, paper 91WR01391."
)
_LOOKS = dict(
    zip(Formula, ((palette.SERIES[1], "--"), (palette.EXCLUDED, ":"), (palette.SERIES[0], "-")))
)
_POINTS = 16


def page(
    finding: Sequence[str], plan: Plan, provenance: Provenance, progress: Progress = SILENT
) -> str:
    layout = plan.layout
    report = Page(tr("Spacing of a sampling grid"), finding, provenance, progress)
    report.facts(
        (f"{rounded(layout.index)}%", tr("error index")),
        (str(len(layout.wells)), tr("wells")),
        (str(len(layout.depths)), tr("screens in each")),
        (rounded(layout.spacings[0] / layout.spacings[1]), tr("spacing ratio, along to across")),
    )
    report.section(tr("The grid"))
    report.figure(
        partial(_map, plan),
        tr("The wells. Screens lie at these depths: {depths}.", depths=plan.depths),
    )
    report.table(plan.axes())
    if layout.options.formula is not Formula.EXACT:
        report.section(
            tr("The error by each formula"),
            tr(
                "The complete sum stands for the exact integral where every axis has many samples. "
                "The formula as printed lacks a factor (2π)³ and the largest terms."
            ),
        )
        report.table(plan.formulas())
    report.section(tr("Design charts"))
    report.figure(
        partial(_charts, layout, plan.setting.unit, progress),
        tr(
            "The error index (%) against both horizontal spacings ({formula}); against the "
            "vertical spacing; against the spacing ratio, for the same number of wells; and "
            "against the number of wells, at the same ratio. The curves are for full grids in a "
            "rectangle of the site's area, and the dot is for these wells.",
            formula=layout.options.formula.label.lower(),
        ),
    )
    list_wells(report, plan.wells())
    report.section(
        tr("Method"),
        tr(
            "The sampling filter of the grid (eq. 21) acts on the spectrum of concentration "
            "(eq. 19), which follows from that of ln K (eq. 27) and the mean gradient. The "
            "gradient's products are averaged over the domain, so a plume's flanks do not cancel. "
            "Measurement error adds its variance over the number of samples (eq. 16)."
        ),
        tr(
            "The exact integral is taken over the wells as they stand and the site's real outline, "
            "excluded ground included. Unless the spacings are set, a design has at least three "
            "lines of wells each way where the number of wells allows, and cells at most ten times "
            "as long as wide. Where the plume's shape is given, grids whose average would miss its "
            "mean are passed over."
        ),
        plan.setting.crs,
        _CITATION,
    )
    report.section(tr("Assumptions"))
    report.bullets(
        [
            tr("Flow and plume are steady, and the flow's direction is known."),
            tr(
                "ln K is stationary, with an exponential covariance. The theory is of first "
                "order, and rough where the variance of ln K is above about 1."
            ),
            tr("The mean gradient changes slowly over a correlation scale."),
            tr("Screens sample points, and every sample has the same weight in the average."),
            tr(
                "Concentration varies as much about its mean in one part of the site as in another."
            ),
        ]
    )
    return report.finish()


def _map(plan: Plan, figure: Any) -> None:
    from ..maps import Map

    sheet = Map(figure, plan.setting, np.vstack([*plan.setting.domain, plan.source]))
    if plan.thiessen:
        rings = [ring for each in plan.thiessen.polygons for part in each for ring in part]
        sheet.borders(rings, tr("Thiessen polygons"))
    draw_wells(sheet, plan.points, plan.names, bool(plan.thiessen))
    sheet.wells(plan.source, tr("Source"), "*", palette.RETIRED_WELL, 12)
    sheet.flow(plan.layout.site.outline.axes[0])
    sheet.finish()


def _charts(layout: GridLayout, unit: str, progress: Progress, figure: Any) -> None:
    site, (along, across, down) = layout.site, layout.spacings
    figure.set_size_inches(WIDTH, 6.6)
    plan, vertical, by_ratio, by_wells = figure.subplots(2, 2).ravel()
    lengths = site.lengths
    widest = np.minimum(lengths, 4 * layout.spacings)
    spans = [np.geomspace(each / 4, top, _POINTS) for each, top in zip(layout.spacings, widest)]
    stretches = np.geomspace(max(1 / 8, across / lengths[1]), min(8, lengths[0] / along), _POINTS)
    scales = np.geomspace(1 / 3, min(3, *(lengths / layout.spacings)[:2]), _POINTS)
    # One table for each formula holds all four charts.
    spacings = (
        np.concatenate([spans[0], along * stretches, along * scales, [along]]),
        np.concatenate([spans[1], across / stretches, across * scales, [across]]),
        np.append(spans[2], down),
    )
    first, second, third = np.arange(3 * _POINTS).reshape(3, -1)
    wells = site.outline.area / (along * across)
    for formula in [Formula.EXACT] if layout.options.formula is Formula.EXACT else Formula:
        table = site.indices(formula, spacings, progress=progress)
        look = {"color": _LOOKS[formula][0], "ls": _LOOKS[formula][1], "label": formula.label}
        vertical.plot(spans[2], table[-1, -1, :-1], **look)
        by_ratio.plot(along / across * stretches**2, table[second, second, -1], **look)
        by_wells.plot(wells / scales**2, table[third, third, -1], **look)
        if formula is layout.options.formula:
            _contours(plan, spans[0], spans[1], table[np.ix_(first, first)][..., -1])
    index = tr("Error index (%)")
    for axes, labels, point in (
        (
            plan,
            (
                f"{tr('Spacing along the flow')} ({unit})",
                f"{tr('Spacing across the flow')} ({unit})",
            ),
            (along, across),
        ),
        (vertical, (f"{tr('Spacing of the screens')} ({unit})", index), (down, layout.index)),
        (
            by_ratio,
            (tr("Spacing along the flow over that across it"), index),
            (along / across, layout.index),
        ),
        (by_wells, (tr("Number of wells"), index), (len(layout.wells), layout.index)),
    ):
        chart(axes, *labels).set(xscale="log", yscale="log")
        axes.plot(*point, "o", color=palette.NEW_WELL, mec=palette.INK, zorder=5, clip_on=False)
        if layout.options.target and axes is not plan:
            axes.axhline(layout.options.target, color=palette.SERIES[2], lw=0.8, label=tr("Target"))
        log_ticks(axes.xaxis)
        log_ticks(axes.yaxis)
    vertical.legend(fontsize=7.5, frameon=False)


def _contours(axes: Any, along: np.ndarray, across: np.ndarray, indices: np.ndarray) -> None:
    logs = np.log10(np.maximum(indices.T, 1e-300))
    steps = (1, 3) if np.ptp(logs) > 2.5 else (1, 2, 5) if np.ptp(logs) > 0.8 else range(1, 10)
    rounds = np.log10(np.outer(10.0 ** np.arange(np.floor(logs.min()), logs.max()), steps)).ravel()
    levels = rounds[(rounds > logs.min()) & (rounds < logs.max())]
    if len(levels):
        lines = axes.contour(
            along, across, logs, levels, colors=palette.ACCENT, linewidths=0.9, linestyles="-"
        )
        axes.set(xscale="log", yscale="log")
        axes.clabel(lines, fmt=lambda level: number(round(10**level, 12)), fontsize=7.5)
