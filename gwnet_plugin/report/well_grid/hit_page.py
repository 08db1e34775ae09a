"""The probability of hitting a plume, as words, a table and a page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.grid import Grid
from ...core.progress import SILENT, Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import percent, rounded, tr
from ...core.well_grid.hit_rating import MOST_GROWTH, HitRating
from ...core.well_grid.lattice import Lattice, Pattern
from ..citations import LOAICIGA
from ..figures import chart
from ..page import Page
from .wells import draw_wells, list_wells, moves, of_exclusions, well_table

_SHORT = 0.01


@dataclass(frozen=True, eq=False)
class Plan:
    rating: HitRating
    setting: Setting
    names: Sequence[str]

    @property
    def points(self) -> np.ndarray:
        return self.rating.outline.to_site(self.rating.wells)

    def wells(self) -> Table:
        rating = self.rating
        share = Column("share", tr("Its part of the probability"), float, rounded)
        return well_table(
            self.names,
            rating.wells,
            rating.outline,
            self.setting,
            (share, rating.inside.shares),
            moves(rating.placed),
        )

    def numbers(self) -> dict[str, Any]:
        rating, lattice = self.rating, self.rating.lattice
        return {
            "PROBABILITY": rating.probability,
            "DOMAIN_PROBABILITY": rating.inside.probability,
            "SPACING_1": lattice and lattice.along,
            "SPACING_2": lattice and lattice.across,
            "WELL_COUNT": len(rating.wells),
            "SEMI_MAJOR": rating.plume.major,
            "SEMI_MINOR": rating.plume.minor,
            "SEMI_VERTICAL": rating.plume.vertical,
        }

    def finding(self) -> list[str]:
        rating, plume, unit = self.rating, self.rating.plume, self.setting.unit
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
                "It is the widest of its shape that would reach the target on a site with no "
                "boundary."
            )
        return [*found, *of_exclusions(rating.placed, unit), *sentences]

    def cautions(self) -> list[str]:
        rating = self.rating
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
                    "The grid ends at the boundary, so its wells reach {inside} and not the "
                    "unbounded grid's {whole}. Add wells where the raster shows gaps, or narrow "
                    "the grid.",
                    inside=percent(100 * rating.inside.probability),
                    whole=percent(100 * rating.probability),
                )
            ]
        return []


def page(
    finding: Sequence[str],
    plan: Plan,
    grid: Grid,
    misses: np.ndarray,
    provenance: Provenance,
    progress: Progress = SILENT,
) -> str:
    rating = plan.rating
    report = Page(tr("Probability of hitting a plume"), finding, provenance, progress)
    report.facts(
        (percent(100 * rating.inside.probability), tr("probability of a hit")),
        (str(len(rating.wells)), tr("wells")),
    )
    report.section(tr("Where a plume could hide"))
    report.figure(
        partial(_map, plan, grid, misses),
        tr(
            "The probability that a plume with its centre at each place is missed. One is drawn to "
            "scale."
        ),
    )
    report.section(tr("What more wells buy"))
    report.figure(
        partial(_curve, rating, progress),
        tr(
            "The probability of a hit for unbounded grids, against the wells that the domain's "
            "area holds."
        ),
    )
    list_wells(report, plan.wells())
    report.section(
        tr("Method"),
        tr(
            "A well hits the plume when the plume's centre lies in the same ellipse drawn round "
            "the well. For an unbounded grid the share of the plane in those ellipses has a closed "
            "form, which is averaged over direction and depth. For the wells in the domain it is "
            "integrated on half a million centres."
        ),
        tr(
            "The numerical error of the probability is {error}.",
            error=percent(100 * rating.inside.error, 2),
        ),
        tr(
            "A plume that is worked out from its travel has the semi-axes √k σ, with σ² = 2LA and "
            "k = −2 ln[(C/C₀) (2π)^(3/2) σ₁σ₂σ₃] (eqs. 2 to 5, corrected)."
        ),
        plan.setting.crs,
        LOAICIGA,
    )
    report.section(tr("Assumptions"))
    report.bullets(
        [
            tr(
                "There is one plume, an ellipse of known size, and every place is as likely for it."
            ),
            tr("Any sample within it detects it. Real plumes are ragged, and so easier to miss."),
            tr("All wells have the same screens.")
            if rating.plume.screens
            else tr("Every well samples the depth of the plume's centre."),
        ]
    )
    return report.finish()


def _map(plan: Plan, grid: Grid, misses: np.ndarray, figure: Any) -> None:
    from ..maps import Map

    plume, axes = plan.rating.plume, plan.rating.outline.axes
    sheet = Map(figure, plan.setting, grid.corners)
    sheet.surface(
        grid,
        misses,
        tr("Probability of a miss"),
        palette.UNCERTAINTY[:4],
        True,
        np.array([0.0, 1.0]),
    )
    worst = np.flatnonzero(misses.ravel() >= np.nanmax(misses) - 1e-9)
    places = grid.centres(worst)
    centre = places[np.linalg.norm(places - plan.rating.outline.middle, axis=1).argmin()]
    angles = np.linspace(0, 2 * np.pi, 90)
    ring = np.column_stack([plume.major * np.cos(angles), plume.minor * np.sin(angles)])
    sheet.outline([centre + ring @ axes], tr("The plume"))
    draw_wells(sheet, plan.points, plan.names, plan.rating.lattice is None)
    sheet.flow(axes[0])
    sheet.finish()


def _curve(rating: HitRating, progress: Progress, figure: Any) -> None:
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
    look = {"color": palette.NEW_WELL, "mec": palette.INK, "clip_on": False}
    axes.plot(
        len(rating.wells), 100 * rating.inside.probability, "o", label=tr("These wells"), **look
    )
    axes.set(xlim=(0, None), ylim=(0, 102))
    axes.legend(fontsize=8, frameon=False, loc="lower right")
