"""What a covering result says of an uncertain plume: its sentences, and its part of the report."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import palette
from ...core.covering.plume import DelineatedPlume
from ...core.covering.uncertain import ENOUGH_FOR_PERCENTILES, CoverageSpread, UncertainPlume
from ...core.text import percent, tr
from ..figures import chart
from ..page import Page


def finding(plume: DelineatedPlume, spread: CoverageSpread) -> Iterator[str]:
    if (uncertain := plume.uncertain) is None:
        return
    plumes, count = uncertain.plumes, len(spread.cells)
    averaged = tr(
        "These figures are averages over {count} equally likely plumes of the ensemble.",
        count=len(plumes.training),
    )
    yield f"{averaged} {_range(spread, bool(plumes.spare))}" if count else averaged
    if uncertain.absent:
        yield tr(
            "In {absent} of the {count} realizations nothing in the site is above the plume's "
            "edge, so those are left out.",
            absent=uncertain.absent,
            count=len(plumes),
        )


def _range(spread: CoverageSpread, held_out: bool) -> str:
    ends = [
        each or 0.0 for at in (spread.cells, spread.weight) for each in spread.interval(at)[::2]
    ]
    values = {
        **dict(zip(("low", "high", "least", "most"), (percent(each, 0) for each in ends))),
        "count": len(spread.cells),
    }
    if not held_out:
        return tr(
            "Over those same plumes, the coverage ranges from {low} to {high} of the cells, and "
            "from {least} to {most} of the weight. None was held out, so this may be too good.",
            **values,
        )
    if len(spread.cells) < ENOUGH_FOR_PERCENTILES:
        return tr(
            "On the plumes held out, the coverage ranges from {low} to {high} of the cells, and "
            "from {least} to {most} of the weight. They number only {count}, so the true range may "
            "be wider.",
            **values,
        )
    return tr(
        "On {count} further plumes that were held out, the coverage ranges from {low} to {high} "
        "of the cells, and from {least} to {most} of the weight (90% intervals).",
        **values,
    )


def section(page: Page, plume: DelineatedPlume, spread: CoverageSpread) -> None:
    if plume.uncertain is None or not len(spread.cells):
        return
    page.section(
        tr("How sure is the coverage?"), _range(spread, bool(plume.uncertain.plumes.spare))
    )
    page.figure(
        lambda figure: _histograms(figure, spread),
        tr("What the network covers of each plume. The dashed lines are the ends of the range."),
    )


def _histograms(figure: Any, spread: CoverageSpread) -> None:
    labels = tr("Plume cells covered (%)"), tr("Plume weight covered (%)")
    figure.set_figheight(2.6)
    for axes, shares, label in zip(figure.subplots(1, 2), (spread.cells, spread.weight), labels):
        chart(axes, label, tr("Plumes"))
        axes.hist(shares.clip(0, 100), np.linspace(0, 100, 41), color=palette.ACCENT)
        axes.yaxis.get_major_locator().set_params(integer=True)
        for end in spread.interval(shares)[::2]:
            axes.axvline(end, color=palette.INK, linestyle="--", linewidth=0.8)


def method(uncertain: UncertainPlume) -> str:
    return tr(
        "The weights of each of {count} plumes are scaled to the same total, the median of theirs, "
        "and then averaged. The design therefore covers the largest expected share of the plume, "
        "and no single strong plume rules it. The maps show the probable plume, which is the cells "
        "inside the edge in at least half of the plumes, and more if they differ widely. A "
        "well's concentration is the median of the plumes.",
        count=len(uncertain.plumes.training),
    )
