"""The report of compared networks."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.comparison.compare import Comparison
from ...core.comparison.network import Network, NetworkKind
from ...core.comparison.scores import Measure
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.text import rounded, tr
from ..figures import WIDTH, chart, literal, site_map
from ..page import Page
from . import tables

_MOST_MAPS = 12


def page(run: Run, result: Comparison, setting: Setting) -> str:
    page = Page(tr("Comparison of networks"), run)
    page.section(
        tr("Scores"),
        tr(
            "Each score is a mean over the plumes, with its standard error. A star marks the best, "
            "and those that cannot be told from it."
        ),
        tr(
            "Unexpected spread is contamination outside the plume's expected outline, so wells "
            "inside that see none of it."
        )
        if result.expected.any()
        else "",
    )
    page.table(tables.summary(result))
    page.figure(
        partial(_charts, result=result),
        tr(
            "The mean of each score, and the range that holds nine plumes in ten. A filled mark is "
            "the best, or cannot be told from it. Yardsticks are grey."
        ),
    )
    page.section(tr("Maps"))
    drilled = [each for each in result.networks if len(each.wells)][:_MOST_MAPS]
    likely = result.grid.centres(np.flatnonzero(np.nan_to_num(result.probability) > 0.02))
    focus = np.vstack([likely, *(each.wells for each in drilled)])
    for network in drilled:
        page.figure(
            site_map(setting, focus, partial(_map, result=result, network=network)),
            tr("“{name}”, with the ground that its new wells cover.", name=network.name),
        )
    _method(page, result, setting)
    return page.finish()


def _method(page: Page, result: Comparison, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "Coverage is the share of a plume's area within {distance} {unit} of a well, new or "
            "existing. Mass covered weighs the ground by its concentration.",
            distance=rounded(result.distance),
            unit=setting.unit,
        ),
        tr(
            "For misplaced area and error in mass, each plume in turn is taken as true and sampled "
            "at the wells, with a laboratory's scatter. Its outline and its mass are then "
            "predicted from those results, by relations learnt from other plumes. The misplaced "
            "area is in percent of the plumes' mean area. The mass is that within the outline."
        ),
        tr("Detection is the probability that at least one well exceeds the standard."),
        tr(
            "Unexpected spread seen is the share of the ground above the standard, outside the "
            "expected outline, "
            "that lies in a patch with a well in it. The expected outline encloses the "
            "ground that is more likely than not to exceed the standard."
        )
        if result.expected.any()
        else tr(
            "The plume could be in many places, so all of it is unexpected. The share seen is "
            "that of its area which lies in a patch with a well in it."
        ),
        tr(
            "Networks are compared plume by plume. A difference is larger than the noise if it "
            "passes Student's t at 5%, corrected for the number of networks."
        ),
        tr(
            "The grid and the transects span the open ground where the probability of exceeding "
            "the standard is at least a tenth of its highest. They ignore the existing wells."
        ),
    )
    page.assumptions(
        tr("The real plume is like those of the ensemble. If it is not, neither are the scores."),
        tr("Each well is sampled once, and sees the concentration of its cell."),
        tr("Costs are as given, and have no spread."),
        setting.crs,
    )


def _charts(figure: Any, result: Comparison) -> None:
    rows = range(len(result.networks))
    figure.set_size_inches(WIDTH, 1.6 + 0.5 * len(rows))
    for axes, measure in zip(figure.subplots(2, 3, sharey=True).T.ravel(), Measure):
        better = tr("more is better") if measure.sign > 0 else tr("less is better")
        chart(axes, f"{tables.label(measure)} (%)\n{better}", "")
        leading = result.leaders(measure)
        for row, network, own in zip(rows, result.networks, result.scores[measure]):
            colour = palette.ACCENT if network.kind is NetworkKind.LAYER else palette.EXCLUDED
            face = colour if row in leading else "white"
            axes.plot(own.interval, [row, row], color=colour, linewidth=1.2, alpha=0.6)
            axes.plot(own.mean, row, "o", color=colour, markerfacecolor=face, clip_on=False)
        axes.set_xlim(left=0, right=100 if measure.sign > 0 else None)
        axes.set(ylim=(len(rows) - 0.5, -0.5), yticks=rows)
        axes.set_yticklabels([literal(each.name[:30]) for each in result.networks])


def _map(view: Any, result: Comparison, network: Network) -> None:
    label = tr(
        "Probability of exceeding {standard}", standard=result.analyte.amount(result.standard)
    )
    view.surface(
        result.grid, result.probability, label, palette.CONCENTRATION[:3], True, np.array([0, 1])
    )
    if result.expected.any():
        view.contour(result.grid, 1.0 * result.expected, 0.5, tr("Expected outline"), "dashed")
    view.circles(network.wells, result.distance)
    view.existing_wells(result.existing, 4)
    view.new_wells(network.wells, 7 if len(network.wells) < 60 else 4, ())
