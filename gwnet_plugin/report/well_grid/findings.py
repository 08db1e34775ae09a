"""What a grid's error index and its probability of a hit mean, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.text import percent, rounded, tr
from ...core.well_grid.candidates import free_axes
from ...core.well_grid.exclusions import GridWells
from ...core.well_grid.hit_rating import MOST_GROWTH
from ...core.well_grid.layout import FAIR, ROUGH
from ...core.well_grid.options import Formula
from .tables import GridSummary, HitSummary

_UNEVEN = 1.25
_SHORT = 0.01


def of_error_index(summary: GridSummary) -> list[str]:
    layout, options = summary.layout, summary.layout.options
    grid = {
        "wells": len(layout.wells),
        "along": rounded(layout.spacings[0]),
        "across": rounded(layout.spacings[1]),
        "unit": summary.setting.unit,
        "screens": len(layout.depths),
    }
    if not summary.thiessen:
        wells = tr(
            "The grid has {wells} well(s), {along} {unit} apart along the flow and {across} "
            "{unit} apart across it, with {screens} screen(s) each. It costs {cost}.",
            cost=layout.cost,
            **grid,
        )
    elif summary.thiessen.unevenness > _UNEVEN and options.formula is Formula.EXACT:
        wells = tr(
            "The {wells} existing wells, with {screens} screen(s) each, are spread unevenly "
            "over the site. They are rated where they stand.",
            **grid,
        )
    else:
        wells = tr(
            "The {wells} existing well(s) are like a grid of {along} {unit} along the flow by "
            "{across} across it, with {screens} screen(s) each.",
            **grid,
        )
    sentences = [
        wells,
        tr(
            "The average of the samples measures the site's mean concentration of {mean} with "
            "a standard error of {error}, which is {index}% of that mean.",
            mean=summary.analyte.amount(layout.site.plume.mean),
            error=summary.analyte.amount(layout.deviation(options.formula)),
            index=rounded(layout.index),
        ),
        *_of_exclusions(layout.placed, summary.setting.unit),
    ]
    if options.formula is not Formula.EXACT:
        label = options.formula.label.lower()
        sentences[1] += " " + tr("That is by the formula chosen ({formula}).", formula=label)
    if options.target and options.formula is Formula.COMPLETE and layout.flattered:
        sentences[0] += " " + tr("It reaches the target only by a sum that does not hold here.")
    elif layout.tried > 1:
        sentences.append(
            tr("It is the cheapest grid found that reaches the target.")
            if options.target
            else tr("It is the most accurate grid found for this number of wells.")
        )
        if all(free_axes(layout.site, options)) and min(_lines(summary)) > 1:
            sentences[-1] += " " + tr(
                "Only grids that cover the site in both directions were considered."
            )
    if layout.confirmed:
        sentences[-1] += " " + tr("Each grid was also checked by the exact integral.")
    return sentences


def error_cautions(summary: GridSummary) -> Iterator[str]:
    layout = summary.layout
    if layout.options.formula is not Formula.EXACT:
        yield from _of_the_sums(summary)
    if (bias := layout.bias) is not None and abs(bias) > max(layout.index / 2, 1.0):
        yield tr(
            "The standard error counts only the aquifer's heterogeneity. These wells also miss the "
            "plume's own shape, so expect their average to be about {factor} times the true mean. "
            "Use more wells or less excluded ground, or a domain that fits the plume.",
            factor=rounded(1 + bias / 100, 2 if abs(bias) > 20 else 3),
        )
    if layout.tried > 1 and any(
        free and lines == 1
        for free, lines in zip(free_axes(layout.site, layout.options), _lines(summary))
    ):
        yield tr("So few wells make only one line, which cannot cover the site. Allow more.")
    for axis, (given, used) in enumerate(zip(layout.options.spacings, layout.spacings), 1):
        if given and given > 1.01 * used and not (summary.thiessen and axis < 3):
            yield tr(
                "SPACING_{axis} is more than the site's extent, so {used} is used.",
                axis=axis,
                used=rounded(used),
            )


def _of_the_sums(summary: GridSummary) -> Iterator[str]:
    """Say where a formula that was chosen for comparison does not hold."""
    layout = summary.layout
    exact, site = layout.indices[Formula.EXACT], layout.site
    if layout.options.formula is Formula.PRINTED:
        yield tr(
            "The printed formula understates the error, which is {index}% by the exact "
            "integral. Leave FORMULA unset to use that.",
            index=rounded(exact),
        )
    elif not 1 / ROUGH < exact / layout.index < ROUGH:
        yield tr(
            "The complete sum is rough here: the error is {index}% by the exact integral. "
            "Leave FORMULA unset to use that.",
            index=rounded(exact),
        )
    if site.outline.fill < 0.5:
        yield tr(
            "The domain fills only {share} of its box along the flow, and this formula "
            "takes it for a box. The real error may be several times larger.",
            share=percent(100 * site.outline.fill, 0),
        )
    if summary.thiessen and summary.thiessen.unevenness > _UNEVEN:
        yield tr(
            "The wells are uneven, so the equivalent grid flatters them. Their gaps are "
            "like those of a grid of {along} by {across}, whose index is {index}%.",
            along=rounded(summary.thiessen.spreads[0]),
            across=rounded(summary.thiessen.spreads[1]),
            index=rounded(summary.gaps_index or 0.0),
        )
    expected = site.outline.area / layout.spacings[:2].prod()
    if len(layout.placed.nodes) < FAIR * expected:
        yield tr(
            "The domain holds {count} of this grid's wells, where its area implies "
            "{expected}. The real error is larger than the figure.",
            count=len(layout.placed.nodes),
            expected=rounded(expected),
        )


def _lines(summary: GridSummary) -> list[int]:
    """Count the grid's lines of wells, one behind another and side by side."""
    return [len(np.unique(each)) for each in summary.layout.placed.nodes.T]


def of_hits(summary: HitSummary) -> list[str]:
    rating, plume, unit = summary.rating, summary.rating.plume, summary.setting.unit
    sentences = [
        tr(
            "The plume is {length} {unit} long and {width} {unit} wide.",
            length=rounded(2 * plume.major),
            width=rounded(2 * plume.minor),
            unit=unit,
        )
    ]
    if plume.screens and plume.vertical:
        sentences[0] += " " + tr(
            "It is {height} high, so even at its centre the screens (at {depths}) meet it "
            "with a probability of {best}.",
            depths="; ".join(map(rounded, plume.screens.depths)),
            height=rounded(2 * plume.vertical),
            best=percent(100 * min(plume.sections()[1].sum(), 1.0)),
        )
    found = [
        tr(
            "The {count} well(s) hit a plume that may lie anywhere in the site with a "
            "probability of {probability}.",
            count=len(rating.wells),
            probability=percent(100 * rating.inside.probability),
        )
    ]
    if lattice := rating.lattice:
        found.append(
            tr(
                "They form a grid ({pattern}) with wells {along} {unit} apart along the flow, "
                "in rows {across} {unit} apart.",
                pattern=lattice.pattern.label.lower(),
                along=rounded(lattice.along),
                across=rounded(lattice.across),
                unit=unit,
            )
        )
    if rating.target and rating.bounded and rating.reached:
        found[-1] += " " + tr("It is the widest found whose wells reach the target.")
    elif rating.target and abs(rating.probability - rating.target) < 1e-4:
        found[-1] += " " + tr(
            "It is the widest of its shape that would reach the target on a site with no boundary."
        )
    return [*found, *_of_exclusions(rating.placed, unit), *sentences]


def hit_cautions(summary: HitSummary) -> list[str]:
    rating = summary.rating
    if rating.bounded and not rating.reached:
        return [
            tr(
                "These wells do not reach the target of {target}, and nor does a closer grid "
                "with up to {growth} times as many, within MAX_WELLS. The map shows where a "
                "plume could hide. Lower the target, or open more ground to drilling.",
                target=percent(100 * (rating.target or 0.0)),
                growth=MOST_GROWTH,
            )
        ]
    if rating.inside.probability < rating.probability - _SHORT:
        return [
            tr(
                "The grid ends at the boundary, so its wells reach {inside} and not the unbounded "
                "grid's {whole}. Add wells where the raster shows gaps, or narrow the grid.",
                inside=percent(100 * rating.inside.probability),
                whole=percent(100 * rating.probability),
            )
        ]
    return []


def _of_exclusions(wells: GridWells, unit: str) -> list[str]:
    """Say what the exclusions did to the grid."""
    sentences = []
    if wells.moved:
        sentences.append(
            tr(
                "Wells moved off excluded ground: {count}, by up to {distance} {unit}.",
                count=wells.moved,
                distance=rounded(wells.moves.max()),
                unit=unit,
            )
        )
    if wells.dropped:
        sentences.append(
            tr("Grid points left out for want of open ground nearby: {count}.", count=wells.dropped)
        )
    return [" ".join([*sentences, tr("The result allows for this.")])] if sentences else []
