"""The maps of a well grid, and the papers' design charts for this site."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core import palette
from ...core.grid import Grid
from ...core.progress import Progress
from ...core.text import number, rounded, tr
from ...core.well_grid.hit_rating import HitRating
from ...core.well_grid.lattice import Lattice
from ...core.well_grid.layout import GridLayout
from ...core.well_grid.options import Formula, Pattern
from ..figures import WIDTH, BaseMap, Drawing, chart, chosen, legend, log_ticks, site_map
from .tables import GridSummary, HitSummary

_LOOKS = dict(
    zip(Formula, ((palette.SERIES[1], "--"), (palette.EXCLUDED, ":"), (palette.SERIES[0], "-")))
)
_POINTS = 16


def grid_map(summary: GridSummary) -> Drawing:
    def draw(view: Any) -> None:
        if summary.thiessen:
            rings = [ring for each in summary.thiessen.polygons for part in each for ring in part]
            view.borders(rings, tr("Thiessen polygons"))
        _mark_wells(view, summary.points, summary.names, bool(summary.thiessen))
        view.wells(summary.source, tr("Source"), "*", palette.RETIRED_WELL, 12)
        view.flow(summary.layout.site.outline.axes[0])

    return site_map(summary.setting, np.vstack([*summary.setting.domain, summary.source]), draw)


def design_charts(layout: GridLayout, unit: str, progress: Progress, figure: Any) -> None:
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
    index, ratio = tr("Error index (%)"), tr("Spacing along the flow over that across it")
    sides = [
        f"{tr('Spacing along the flow')} ({unit})",
        f"{tr('Spacing across the flow')} ({unit})",
    ]
    for axes, labels, point in (
        (plan, sides, (along, across)),
        (vertical, (f"{tr('Spacing of the screens')} ({unit})", index), (down, layout.index)),
        (by_ratio, (ratio, index), (along / across, layout.index)),
        (by_wells, (tr("Number of wells"), index), (len(layout.wells), layout.index)),
    ):
        chart(axes, *labels).set(xscale="log", yscale="log")
        chosen(axes, *point, zorder=5, clip_on=False)
        if layout.options.target and axes is not plan:
            axes.axhline(layout.options.target, color=palette.SERIES[2], lw=0.8, label=tr("Target"))
        log_ticks(axes.xaxis)
        log_ticks(axes.yaxis)
    legend(vertical, 7.5)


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


def miss_map(summary: HitSummary, grid: Grid, misses: np.ndarray) -> Drawing:
    plume, axes = summary.rating.plume, summary.rating.outline.axes
    worst = np.flatnonzero(misses.ravel() >= np.nanmax(misses) - 1e-9)
    places = grid.centres(worst)
    centre = places[np.linalg.norm(places - summary.rating.outline.middle, axis=1).argmin()]
    angles = np.linspace(0, 2 * np.pi, 90)
    ring = np.column_stack([plume.major * np.cos(angles), plume.minor * np.sin(angles)])

    def marks(view: Any) -> None:
        view.outline([centre + ring @ axes], tr("The plume"))
        _mark_wells(view, summary.points, summary.names, summary.rating.lattice is None)
        view.flow(axes[0])

    look = {"ramp": palette.UNCERTAINTY[:4], "linear": True, "like": np.array([0.0, 1.0])}
    return BaseMap(summary.setting, grid, marks).showing(
        misses, tr("Probability of a miss"), **look
    )


def hit_curve(rating: HitRating, progress: Progress, figure: Any) -> None:
    plume, area, lattice = rating.plume, rating.outline.area, rating.lattice
    own = area / lattice.area if lattice else len(rating.wells)
    most = max(1.8 * area / (np.pi * plume.major * plume.minor), 1.3 * own)
    wells = np.linspace(0, min(most, max(10 * own, 20)), 61)[1:]
    axes = chart(figure.subplots(), tr("Number of wells"), tr("Probability of a hit (%)"))
    stretch = (
        lattice.along / lattice.across / lattice.pattern.even
        if lattice
        else plume.major / plume.minor
    )
    for pattern, colour in zip(Pattern, palette.SERIES):
        progress.advance(0.0)
        ratio = stretch * pattern.even
        probabilities = [
            100 * Lattice.of_area(pattern, area / each, ratio).probability(plume) for each in wells
        ]
        label = tr(
            "{pattern}, spacing ratio {ratio}", pattern=pattern.label, ratio=rounded(ratio, 2)
        )
        axes.plot([0, *wells], [0, *probabilities], color=colour, label=label)
    if rating.target:
        axes.axhline(100 * rating.target, color=palette.SERIES[2], lw=0.8, label=tr("Target"))
    own_probability = 100 * rating.inside.probability
    chosen(axes, len(rating.wells), own_probability, tr("These wells"), clip_on=False)
    axes.set(xlim=(0, None), ylim=(0, 102))
    legend(axes, loc="lower right")


def _mark_wells(view: Any, points: np.ndarray, names: Sequence[str], existing: bool) -> None:
    size = float(np.clip(45 / max(len(points), 1) ** 0.5, 1.5, 6))
    mark = view.existing_wells if existing else view.new_wells
    mark(points, size, names if len(names) <= 30 else ())
