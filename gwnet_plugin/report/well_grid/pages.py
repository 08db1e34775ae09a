"""The reports of a grid's error index and of its probability of hitting a plume."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...core.grid import Grid
from ...core.progress import Part
from ...core.provenance import Run
from ...core.table import Table
from ...core.text import percent, rounded, tr
from ...core.well_grid.options import Formula
from ..page import LOAICIGA, Page
from . import plots, tables
from .tables import GridSummary, HitSummary

_CITATION = (
    "Andricevic, R., and E. Foufoula-Georgiou (1991), A transfer function approach to sampling "
    "network design for groundwater contamination, Water Resources Research, paper 91WR01391."
)
_MOST_ROWS = 100


def error_page(run: Run, summary: GridSummary) -> str:
    layout = summary.layout
    page = Page(tr("Spacing of a sampling grid"), run)
    page.facts(
        (f"{rounded(layout.index)}%", tr("error index")),
        (str(len(layout.wells)), tr("wells")),
        (str(len(layout.depths)), tr("screens in each")),
        (rounded(layout.spacings[0] / layout.spacings[1]), tr("spacing ratio, along to across")),
    )
    page.section(tr("The grid"))
    page.figure(
        plots.grid_map(summary),
        tr("The wells. Screens lie at these depths: {depths}.", depths=summary.depths),
    )
    page.table(tables.axes(summary))
    if layout.options.formula is not Formula.EXACT:
        page.section(
            tr("The error by each formula"),
            tr(
                "The complete sum stands for the exact integral where every axis has many samples. "
                "The formula as printed lacks a factor (2π)³ and the largest terms."
            ),
        )
        page.table(tables.formulas(summary))
    page.section(tr("Design charts"))
    page.figure(
        partial(plots.design_charts, layout, summary.setting.unit, Part(run, 0.5, 1.0)),
        tr(
            "The error index (%) against both horizontal spacings ({formula}); against the "
            "vertical spacing; against the spacing ratio, for the same number of wells; and "
            "against the number of wells, at the same ratio. The curves are for full grids in a "
            "rectangle of the site's area, and the dot is for these wells.",
            formula=layout.options.formula.label.lower(),
        ),
    )
    _list_wells(page, tables.grid_wells(summary))
    page.section(
        tr("Method"),
        tr(
            "The sampling filter of the grid (eq. 21) acts on the spectrum of concentration "
            "(eq. 19), which follows from that of ln K (eq. 27) and the mean gradient. The "
            "gradient's products are averaged over the domain, so a plume's flanks do not cancel. "
            "Measurement error adds its variance over the number of samples (eq. 16)."
        ),
        tr(
            "The exact integral is taken over the wells as they stand and the site's real outline, "
            "excluded ground included. Unless the spacings are set, a design has at least three "
            "lines of wells each way where the number of wells allows, and cells at most ten times "
            "as long as wide. Where the plume's shape is given, grids whose average would miss its "
            "mean are passed over."
        ),
        summary.setting.crs,
        _CITATION,
    )
    page.assumptions(
        tr("Flow and plume are steady, and the flow's direction is known."),
        tr(
            "ln K is stationary, with an exponential covariance. The theory is of first "
            "order, and rough where the variance of ln K is above about 1."
        ),
        tr("The mean gradient changes slowly over a correlation scale."),
        tr("Screens sample points, and every sample has the same weight in the average."),
        tr("Concentration varies as much about its mean in one part of the site as in another."),
    )
    return page.finish()


def hit_page(run: Run, summary: HitSummary, grid: Grid, misses: np.ndarray) -> str:
    rating = summary.rating
    page = Page(tr("Probability of hitting a plume"), run)
    page.facts(
        (percent(100 * rating.inside.probability), tr("probability of a hit")),
        (str(len(rating.wells)), tr("wells")),
    )
    page.section(tr("Where a plume could hide"))
    page.figure(
        plots.miss_map(summary, grid, misses),
        tr(
            "The probability that a plume with its centre at each place is missed. One is drawn to "
            "scale."
        ),
    )
    page.section(tr("What more wells buy"))
    page.figure(
        partial(plots.hit_curve, rating, run),
        tr(
            "The probability of a hit for unbounded grids, against the wells that the domain's "
            "area holds."
        ),
    )
    _list_wells(page, tables.hit_wells(summary))
    page.section(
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
        summary.setting.crs,
        LOAICIGA,
    )
    page.assumptions(
        tr("There is one plume, an ellipse of known size, and every place is as likely for it."),
        tr("Any sample within it detects it. Real plumes are ragged, and so easier to miss."),
        tr("All wells have the same screens.")
        if rating.plume.screens
        else tr("Every well samples the depth of the plume's centre."),
    )
    return page.finish()


def _list_wells(page: Page, wells: Table) -> None:
    page.section(tr("The wells"))
    page.table(wells, slice(_MOST_ROWS))
    if len(wells.rows) > _MOST_ROWS:
        page.note(tr("The first {count} wells are shown. OUTPUT has them all.", count=_MOST_ROWS))
