"""The report of an estimated plume."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.estimation.bounds import HALF_ANGLE, LIKELY_TO_PASS, sides_of
from ...core.estimation.maps import QUANTILES, joined
from ...core.estimation.summary import PlumeSummary
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.text import percent, rounded, tr
from ...core.well_grid.outline import flow_axes
from ..figures import BaseMap, chart, close_up, diagonal, legend, log_ticks, series
from ..page import Page
from . import tables

_MOST_LOBES, _MOST_WELLS = 4, 15


def page(run: Run, summary: PlumeSummary, setting: Setting) -> str:
    page, maps, wells = Page(tr("Estimated plume"), run), summary.maps, summary.wells
    page.table(tables.sizes(summary, setting.unit))
    page.section(tr("Maps"))
    base = BaseMap(setting, maps.grid, partial(_marks, summary), _focus(summary))
    # What lies below the detection limit is not known, and would take up the colours.
    floor = summary.check.limit / 2
    median = np.maximum(maps.median, floor)
    page.figure(
        base.showing(median, tr("Median estimate of {label}", label=wells.label)),
        tr("The median of the plumes: the true value is as likely above it as below."),
    )
    if exceedance := maps.exceedance:
        standard = wells.analyte.amount(exceedance.standard, 6)
        label = tr("Probability of exceeding {standard}", standard=standard)
        page.figure(
            base.shading(exceedance.probability, label, like=np.array([0.0, 1.0])),
            tr(
                "The share of the plumes that exceed the standard. The band of doubt lies between "
                "the probabilities of 5% and 95%."
            ),
        )
        _bounds(page, summary, setting)
    else:
        label = tr("Upper estimate of {label}", label=wells.label)
        page.figure(
            base.showing(np.maximum(maps.upper, floor), label, like=median),
            tr("At each place, the probability that the true value is higher than this is 5%."),
        )
    _check(page, summary)
    _method(page, summary, setting)
    return page.finish()


def _bounds(page: Page, summary: PlumeSummary, setting: Setting) -> None:
    if not (lobes := summary.lobes):
        return
    page.section(
        tr("Where clean wells bound the plume"),
        tr(
            "Each direction is seen from the well above the standard that lies furthest that way. "
            "A clean well bounds the plume if it lies within {angle}° of the direction, and the "
            "probability that the plume passes beside it is under {probability}. The last column "
            "is the distance at which the probability of exceeding falls to 5%.",
            angle=HALF_ANGLE,
            probability=percent(100 * LIKELY_TO_PASS, 0),
        ),
        tr(
            "The plume has {count} separate parts. The table has the {shown} with the highest "
            "results.",
            count=len(lobes),
            shown=_MOST_LOBES,
        )
        if len(lobes) > _MOST_LOBES
        else "",
    )
    page.table(tables.bounds(lobes[:_MOST_LOBES], summary.wells.names, setting.unit))


def _check(page: Page, summary: PlumeSummary) -> None:
    check = summary.check
    page.section(tr("Check on wells left out"))
    page.figure(
        partial(_left_out, summary),
        tr(
            "Each well estimated from all the others, with its 90% interval. Nine in ten of the "
            "intervals should cross the line. A non-detect is drawn at its limit, and its interval "
            "may lie below the line."
        ),
    )
    if len(check.held) > _MOST_WELLS:
        page.note(tr("These are the {count} wells that are predicted worst.", count=_MOST_WELLS))
    page.table(tables.left_out(summary), np.lexsort((-check.misses, check.held))[:_MOST_WELLS])


def _method(page: Page, summary: PlumeSummary, setting: Setting) -> None:
    mass, analyte = summary.mass, summary.wells.analyte
    page.section(
        tr("Method"),
        tr(
            "The logarithm of the concentration is modelled as a background, the shapes of any "
            "plumes, and a random field that is correlated in space. The shapes and the field's "
            "statistics are not fitted once, but drawn in proportion to how well they explain the "
            "wells, with each non-detect as an upper limit. Each draw is conditioned on the wells, "
            "which gives {count} equally likely plumes. Every map and interval is read from them.",
            count=len(summary.estimate.realizations),
        ),
        " ".join(_of_model(summary)),
    )
    page.assumptions(
        tr("The results are of one time and one aquifer, and stand for its whole thickness."),
        tr("A plume that no well has met is not on the map."),
        tr(
            "The mass is that of the water above {floor}. It leaves out what is sorbed or in free "
            "product, and its interval takes the thickness and the porosity as known.",
            floor=analyte.amount(mass.floor, 2),
        ),
        setting.crs,
    )


def _of_model(summary: PlumeSummary) -> Iterator[str]:
    estimate, knowledge = summary.estimate, summary.knowledge
    counts = np.bincount(estimate.plume_counts)
    if not summary.plain:
        yield tr(
            "The commonest number of plume shapes is {count}, in {share} of the draws.",
            count=int(counts.argmax()),
            share=percent(100 * counts.max() / counts.sum(), 0),
        )
    if (azimuth := summary.azimuth) is not None:
        yield tr("The main plume runs toward azimuth {azimuth}°.", azimuth=round(azimuth) % 360)
    if knowledge.azimuth is not None:
        yield tr(
            "The flow was taken to be toward azimuth {azimuth}°, with a standard deviation of "
            "{spread}°.",
            azimuth=round(knowledge.azimuth) % 360,
            spread=rounded(knowledge.azimuth_spread or 0.0, 2),
        )


def _focus(summary: PlumeSummary) -> np.ndarray | None:
    """Return a box round the plume and the wells that bound it, where the site is far larger."""
    grid, exceedance = summary.maps.grid, summary.maps.exceedance
    if not exceedance or not summary.lobes:
        return None
    bounds = [bound for lobe in summary.lobes for bound in lobe.bounds]
    wells = [well for at in bounds for well in (at.outermost, at.clean) if well is not None]
    probability = exceedance.probability
    cells = np.flatnonzero(joined(probability >= QUANTILES[0], probability >= LIKELY_TO_PASS))
    points = np.vstack([summary.wells.survey.points[wells], grid.centres(cells)])
    margin = 0.1 * np.ptp(points, axis=0).max() + grid.sides.max()
    return close_up(grid, points, margin)


def _marks(summary: PlumeSummary, view: Any) -> None:
    survey, maps, knowledge = summary.wells.survey, summary.maps, summary.knowledge
    points, detected = survey.points, np.isnan(survey.limits)
    size, above = 4.5 if len(points) < 300 else 2.5, np.zeros(len(points), dtype=bool)
    if exceedance := maps.exceedance:
        level, above = (
            exceedance.standard,
            sides_of(survey.values, survey.limits, exceedance.standard)[0],
        )
        contours = (
            (maps.lower, tr("Probability of 95%"), "dotted"),
            (maps.median, tr("Contour at the standard"), "solid"),
            (maps.upper, tr("Probability of 5%"), "dashed"),
        )
        for values, label, line in contours:
            view.contour(maps.grid, np.log(np.maximum(values / level, 1e-30)), 0.0, label, line)
    view.wells(points[above], tr("Well above the standard"), "o", palette.RETIRED_WELL, size)
    view.wells(points[detected & ~above], tr("Detection"), "o", palette.EXISTING_WELL, size)
    view.wells(points[~detected], tr("Non-detect"), "v", palette.ACCENT, size)
    if knowledge.sources is not None:
        view.wells(knowledge.sources, tr("Source"), "*", palette.NEW_WELL, 10)
    if knowledge.azimuth is not None:
        view.flow(flow_axes(knowledge.azimuth)[0])


def _left_out(summary: PlumeSummary, figure: Any) -> None:
    check, label = summary.check, summary.wells.label
    axes = chart(
        figure.subplots(), tr("Measured {label}", label=label), tr("Estimated from the others")
    )
    span = np.array([check.results.min() / 3, check.results.max() * 3])
    low, median, high = np.clip([check.low, check.median, check.high], span[0], 10 * span[1])
    axes.set(xscale="log", yscale="log")
    diagonal(axes, span)
    colours = np.where(check.held, palette.COVER[1], palette.RETIRED_WELL)
    axes.vlines(check.results, low, high, colors=colours, linewidth=1)
    for rows, marker, name in (
        (check.detected, "o", tr("Detection")),
        (~check.detected, "v", tr("Non-detect")),
    ):
        if rows.any():
            series(axes, check.results[rows], median[rows], marker, palette.ACCENT, 4, name)
    legend(axes, loc="lower right")
    log_ticks(axes.xaxis)
    log_ticks(axes.yaxis)
