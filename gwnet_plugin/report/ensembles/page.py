"""The report of an ensemble."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.ensembles.ensemble import EnsembleStatistics
from ...core.ensembles.monte_carlo import MonteCarlo
from ...core.kriging.fitted import FittedKriging
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ..citations import HERRERA
from ..figures import chart, plain_ticks
from ..kriging.pages import model_section
from ..page import Page
from ..transport import plume_page
from .findings import exceedance_areas


def page(
    sentences: Sequence[str],
    statistics: EnsembleStatistics,
    study: MonteCarlo | None,
    fitted: FittedKriging | None,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page, times = (
        Page(tr("Ensemble of plumes"), sentences, provenance, progress),
        statistics.layout.times,
    )
    mean, deviation = statistics.mean, statistics.deviation
    maps: list[tuple[np.ndarray, str, dict[str, Any]]] = [
        (mean, tr("Mean concentration"), {}),
        (deviation, tr("Standard deviation"), {"ramp": palette.UNCERTAINTY, "linear": True}),
    ]
    if statistics.standard is not None:
        label = tr("Chance of exceeding {standard}", standard=statistics.standard)
        maps.append((statistics.exceedance, label, {"linear": True, "like": np.array([0.0, 1.0])}))
    page.section(tr("Maps"))
    for values, label, look in maps if np.isfinite(mean[-1]).any() else ():
        draw = partial(
            _map,
            statistics=statistics,
            study=study,
            setting=setting,
            values=values[-1],
            label=label,
            **look,
        )
        page.figure(draw, tr("{label} on day {day}.", label=label, day=float(times[-1])))
    page.section(
        tr("Convergence"),
        tr(
            "The errors are summed over all cells and times, in percent of each map's sum. That "
            "of the mean is its standard error. That of the standard deviation comes from the "
            "difference between the odd and the even realizations. Both fall as one over the root "
            "of the count."
        ),
    )
    page.figure(
        partial(_convergence, statistics=statistics),
        tr("The sampling error as realizations are added."),
    )
    judged = statistics.standard is not None
    table = Table.of(
        (Column("", tr("Day"), float), times),
        (Column("", tr("Highest mean"), float, rounded), np.nan_to_num(mean).max(axis=(1, 2))),
        (
            Column("", tr("Highest standard deviation"), float, rounded),
            np.nan_to_num(deviation).max(axis=(1, 2)),
        ),
        (
            Column("", tr("Area with a chance of 50%"), float, rounded, judged),
            exceedance_areas(statistics, setting, 0.5),
        ),
        (
            Column("", tr("Area with a chance of 5%"), float, rounded, judged),
            exceedance_areas(statistics, setting, 0.05),
        ),
    )
    page.table(Table(table.columns, table.rows[:: -(len(times) // 25 + 1)][::-1]))
    if fitted:
        model_section(page, fitted, setting, progress)
    if study:
        _method(page, study, setting)
    else:
        page.section(tr("Assumptions"))
        page.bullets([tr("The runs are independent, and equally likely."), setting.crs])
    return page.finish()


def _method(page: Page, study: MonteCarlo, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "Each realization draws a log-normal conductivity field by circulant embedding, "
            "conditions it on any measurements by simple kriging, and solves flow and transport "
            "in it. Each source's logarithm has a trend of {trend} a year, and a noise with "
            "variance {variance} and a correlation time of {scale} days.",
            trend=study.noise.trend,
            variance=study.noise.variance,
            scale=study.noise.scale,
        ),
    )
    page.note(HERRERA)
    plume_page.method(
        page,
        setting,
        tr(
            "Only the conductivity, the sources and the flow direction may vary, as the finding "
            "says. All else is taken as known."
        ),
    )


def _map(
    figure: Any,
    statistics: EnsembleStatistics,
    study: MonteCarlo | None,
    setting: Setting,
    values: np.ndarray,
    label: str,
    **look: Any,
) -> None:
    from ..maps import Map

    grid = statistics.layout.grid.mapped(setting.matrix)
    view = Map(figure, setting, grid.corners)
    view.surface(grid, values, label, **look)
    if study:
        plume_page.mark_model(view, study.model)
    view.finish()


def _convergence(figure: Any, statistics: EnsembleStatistics) -> None:
    counts, *errors = np.transpose(statistics.convergence)
    axes = chart(figure.subplots(), tr("Realizations"), tr("Sampling error (%)"))
    for values, label, colour in zip(
        errors, (tr("Mean"), tr("Standard deviation")), palette.SERIES
    ):
        axes.plot(counts, values, "-o", color=colour, markersize=3, label=label)
    axes.set(xscale="log", ylim=(0, None))
    plain_ticks(axes.xaxis)
    axes.legend(fontsize=8, frameon=False)
