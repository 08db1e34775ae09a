"""The maps and charts of a covering report."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.analyte import Analyte
from ...core.covering.augment import Augmentation
from ...core.covering.parts import PlumePart
from ...core.covering.score import CoverClass, NetworkScore
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import tr
from ..figures import BaseMap, Drawing, chart, chosen, legend, series, site_map


def coverage_map(score: NetworkScore, setting: Setting, wells: Table, uncertain: bool) -> Drawing:
    def draw(view: Any) -> None:
        classes = [(cover.label, palette.COVER[cover]) for cover in CoverClass]
        if uncertain:
            classes[CoverClass.CLEAN] = tr("Probably clean"), palette.COVER[CoverClass.CLEAN]
        view.classes(score.site.grid, score.cover, classes)
        view.circles(score.points, score.distance)
        _mark_wells(score, wells, view)

    return site_map(setting, _focus(score, setting), draw)


def plume_map(score: NetworkScore, setting: Setting, wells: Table, analyte: Analyte) -> Drawing:
    site = score.site
    base = BaseMap(setting, site.grid, partial(_mark_wells, score, wells), _focus(score, setting))
    return base.showing(np.where(site.plume, site.concentration, np.nan), analyte.label())


def part_map(score: NetworkScore, setting: Setting, wells: Table, part: PlumePart) -> Drawing:
    grid, values = score.site.grid, np.full(score.site.grid.shape, np.nan)
    values.ravel()[part.cells] = part.values
    base = BaseMap(setting, grid, partial(_mark_wells, score, wells), _focus(score, setting))
    return base.showing(values, part.analyte.label())


def _focus(score: NetworkScore, setting: Setting) -> np.ndarray:
    """Frame the plume and the new wells, and the whole site too if that costs little."""
    site = score.site
    rows, columns = (np.flatnonzero(site.plume.any(axis=axis)) for axis in (1, 0))
    plume = site.grid.window(slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1))
    focus = np.vstack([plume.corners, score.points])
    wider = np.vstack([focus, *setting.domain])
    return wider if np.ptp(wider, axis=0).max() < 1.7 * np.ptp(focus, axis=0).max() else focus


def _mark_wells(score: NetworkScore, wells: Table, view: Any) -> None:
    existing = score.site.existing_wells
    view.existing_wells(existing, 5 if len(existing) < 40 else 3)
    names, roles = (np.array(wells.values(field), dtype=object) for field in ("name", "role"))
    for role, label, marker, colour in (
        ("plume", tr("New well"), "o", palette.NEW_WELL),
        ("sentinel", tr("Sentinel well"), "D", palette.SENTINEL_WELL),
        ("background", tr("Background well"), "p", palette.BACKGROUND_WELL),
    ):
        mine = roles == role
        view.wells(score.ranked_points[mine], label, marker, colour, 7, names[mine].tolist())


def well_curve(
    figure: Any, wells: Sequence[int], weight: Sequence[float], cells: Sequence[float]
) -> None:
    """Chart the percentages covered against the number of wells, and the gain from each well."""
    left, right = figure.subplots(1, 2)
    chart(left, tr("New wells"), tr("Covered (%)"))
    series(left, wells, weight, "o-", palette.ACCENT, 4, tr("Plume weight"))
    series(left, wells, cells, "s-", palette.COVER[CoverClass.NEW], 4, tr("Plume cells"))
    left.set_ylim(0, 103)
    legend(left, loc="best")
    chart(right, tr("New wells"), tr("Weight gained per well (% of the plume's)"))
    right.bar(wells[1:], np.diff(weight) / np.diff(wells), color=palette.ACCENT)
    for axes in (left, right):
        axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)


def distance_steps(figure: Any, result: Augmentation, unit: str) -> None:
    label, best = tr("Covering distance ({unit})", unit=unit), result.optimality.best
    axes = chart(figure.subplots(), label, tr("Plume cells covered (%)"))
    figure.set_figheight(2.8)
    distances = [step.distance for step in result.steps]
    covered = [step.after.least_coverage for step in result.steps]
    series(axes, distances, covered, "o-", palette.ACCENT, 4, tr("Best design found"))
    colour = palette.COVER[CoverClass.UNCOVERED]
    axes.axhline(result.options.coverage_goal, color=colour, linestyle="--", label=tr("Goal"))
    chosen(axes, best.distance, best.after.least_coverage, tr("Chosen"), markersize=8)
    legend(axes, loc="lower right")
