"""The report of an ensemble."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.ensembles.ensemble import EnsembleStatistics
from ...core.ensembles.monte_carlo import MonteCarlo
from ...core.kriging.fitted import FittedKriging
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from .. import columns
from ..figures import BaseMap, Drawing, chart, legend, plain_ticks, series
from ..kriging.pages import model_section
from ..page import HERRERA, Page
from ..transport.pages import mark_model, solver_section
from .findings import exceedance_areas


def page(
    run: Run,
    statistics: EnsembleStatistics,
    study: MonteCarlo | None,
    fitted: FittedKriging | None,
    setting: Setting,
) -> str:
    page = Page(tr("Ensemble of plumes"), run)
    times = statistics.layout.times
    mean, deviation = statistics.mean, statistics.deviation
    marks = partial(mark_model, study.model) if study else None
    base = BaseMap(setting, statistics.layout.grid.mapped(setting.matrix), marks)

    def show(draw: Callable[..., Drawing], values: np.ndarray, label: str, **look: Any) -> None:
        caption = tr("{label} on day {day}.", label=label, day=float(times[-1]))
        page.figure(draw(values[-1], label, **look), caption)

    page.section(tr("Maps"))
    if np.isfinite(mean[-1]).any():
        show(base.showing, mean, tr("Mean concentration"))
        show(base.shading, deviation, tr("Standard deviation"))
        if statistics.standard is not None:
            label = tr("Chance of exceeding {standard}", standard=statistics.standard)
            show(base.showing, statistics.exceedance, label, linear=True, like=np.array([0.0, 1.0]))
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
    highest, widest = (np.nan_to_num(each).max(axis=(1, 2)) for each in (mean, deviation))
    likely, possible = (exceedance_areas(statistics, setting, chance) for chance in (0.5, 0.05))
    judged = statistics.standard is not None
    table = Table.of(
        columns.day(times),
        (Column("", tr("Highest mean"), float, rounded), highest),
        (Column("", tr("Highest standard deviation"), float, rounded), widest),
        (Column("", tr("Area with a chance of 50%"), float, rounded, judged), likely),
        (Column("", tr("Area with a chance of 5%"), float, rounded, judged), possible),
    )
    page.table(table, np.arange(len(times))[:: -(len(times) // 25 + 1)][::-1])
    if fitted:
        model_section(page, fitted, setting)
    if study:
        _method(page, study, setting)
    else:
        page.assumptions(tr("The runs are independent, and equally likely."), setting.crs)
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
    solver_section(
        page,
        setting,
        tr(
            "Only the conductivity, the sources and the flow direction may vary, as the finding "
            "says. All else is taken as known."
        ),
    )


def _convergence(figure: Any, statistics: EnsembleStatistics) -> None:
    counts, *errors = np.transpose(statistics.convergence)
    axes = chart(figure.subplots(), tr("Realizations"), tr("Sampling error (%)"))
    for values, label, colour in zip(
        errors, (tr("Mean"), tr("Standard deviation")), palette.SERIES
    ):
        series(axes, counts, values, "-o", colour, 3, label)
    axes.set(xscale="log", ylim=(0, None))
    plain_ticks(axes.xaxis)
    legend(axes)
