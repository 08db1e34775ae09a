"""The maps and charts of a covering report."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core import palette
from ...core.analyte import Analyte
from ...core.covering.augment import Augmentation
from ...core.covering.score import CoverClass, NetworkScore
from ...core.setting import Setting
from ...core.text import tr
from ..figures import chart


def coverage_map(figure: Any, score: NetworkScore, setting: Setting, names: Sequence[str]) -> None:
    view = _map(figure, score, setting)
    view.classes(
        score.site.grid, score.cover, [(cover.label, palette.COVER[cover]) for cover in CoverClass]
    )
    view.circles(score.points, score.distance)
    _add_wells(view, score, names)


def plume_map(
    figure: Any, score: NetworkScore, setting: Setting, names: Sequence[str], analyte: Analyte
) -> None:
    site, view = score.site, _map(figure, score, setting)
    view.surface(site.grid, np.where(site.plume, site.concentration, np.nan), analyte.label())
    _add_wells(view, score, names)


def _map(figure: Any, score: NetworkScore, setting: Setting) -> Any:
    """Frame the plume and the new wells, and the whole site too if that costs little."""
    from ..maps import Map

    site = score.site
    rows, columns = (np.flatnonzero(site.plume.any(axis=axis)) for axis in (1, 0))
    plume = site.grid.window(slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1))
    focus = np.vstack([plume.corners, score.points])
    wider = np.vstack([focus, *setting.domain])
    return Map(
        figure,
        setting,
        wider if np.ptp(wider, axis=0).max() < 1.7 * np.ptp(focus, axis=0).max() else focus,
    )


def _add_wells(view: Any, score: NetworkScore, names: Sequence[str]) -> None:
    existing = score.site.existing_wells
    view.wells(
        existing, tr("Existing well"), "s", palette.EXISTING_WELL, 5 if len(existing) < 40 else 3
    )
    view.wells(score.ranked_points, tr("New well"), "o", palette.NEW_WELL, 7, names)
    view.finish()


def well_curve(
    figure: Any, wells: Sequence[int], weight: Sequence[float], cells: Sequence[float]
) -> None:
    """Chart the percentages covered against the number of wells, and the gain from each well."""
    left, right = figure.subplots(1, 2)
    chart(left, tr("New wells"), tr("Covered (%)"))
    left.plot(wells, weight, "o-", color=palette.ACCENT, markersize=4, label=tr("Plume weight"))
    left.plot(
        wells,
        cells,
        "s-",
        color=palette.COVER[CoverClass.NEW],
        markersize=4,
        label=tr("Plume cells"),
    )
    left.set_ylim(0, 103)
    left.legend(fontsize=8, frameon=False, loc="best")
    chart(right, tr("New wells"), tr("Weight gained per well (% of the plume's)"))
    right.bar(wells[1:], np.diff(weight) / np.diff(wells), color=palette.ACCENT)
    for axes in (left, right):
        axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)


def distance_steps(figure: Any, result: Augmentation, unit: str) -> None:
    axes = chart(
        figure.subplots(),
        tr("Covering distance ({unit})", unit=unit),
        tr("Plume cells covered (%)"),
    )
    figure.set_figheight(2.8)
    distances = [step.distance for step in result.steps]
    axes.plot(
        distances,
        [step.after.plume_coverage for step in result.steps],
        "o-",
        color=palette.ACCENT,
        markersize=4,
        label=tr("Best design found"),
    )
    axes.axhline(
        result.options.coverage_goal,
        color=palette.COVER[CoverClass.UNCOVERED],
        linestyle="--",
        label=tr("Goal"),
    )
    best = result.optimality.best
    axes.plot(
        best.distance,
        best.after.plume_coverage,
        "o",
        color=palette.NEW_WELL,
        markeredgecolor=palette.INK,
        markersize=8,
        label=tr("Chosen"),
    )
    axes.legend(fontsize=8, frameon=False, loc="lower right")
