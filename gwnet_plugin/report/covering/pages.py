"""The reports of adding wells and of scoring wells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.covering.augment import Augmentation, Evaluation, OptimalityGap
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NetworkScore
from ...core.covering.uncertain import CoverageSpread
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import at_least, number, percent, tr
from ..page import Page
from . import findings, plots, several, tables, uncertain
from .reserved import ReservedFindings


def augmentation(
    run: Run,
    result: Augmentation,
    plume: DelineatedPlume,
    spread: CoverageSpread,
    tasks: ReservedFindings,
    wells: Table,
    setting: Setting,
) -> str:
    page = Page(tr("Proposed monitoring wells"), run)
    _network(page, plume, result.score, result.optimality, wells, setting)
    uncertain.section(page, plume, spread)
    if len(result.curve) > 1:
        curve, total = tables.curve(result), result.score.site.total_weight
        last = tr(
            "The last well gains {gain} of the plume's weight.",
            gain=percent(curve.values("gain")[-1]),
        )
        page.section(
            tr("Does each well pay?"),
            tr("Each point is a design of its own, sited at once at the same covering distance.")
            + f" {last}",
        )
        shares = [100 * weight / total for weight in curve.values("objective")]
        _well_curve(page, curve.values("wells"), shares, curve.values("coverage"))
        page.table(curve)
    if result.options.cover_distance is None and (len(result.steps) > 1 or not result.reserved):
        page.section(
            tr("Distances tried"),
            tr(
                "The goal counts cells while the design maximises weight, so coverage need not "
                "rise with every step. Steps far from the goal get a brief search, with a rough "
                "bound or none."
            ),
        )
        page.figure(
            lambda figure: plots.distance_steps(figure, result, setting.unit),
            tr("The coverage of the least covered plume at each covering distance tried.")
            if plume.site.parts
            else tr("Plume coverage at each covering distance tried."),
        )
        page.table(tables.steps(result))
    _method(page, plume, result.score, result.optimality, setting, list(tasks.method()))
    return page.finish()


def evaluation(
    run: Run,
    result: Evaluation,
    plume: DelineatedPlume,
    spread: CoverageSpread,
    wells: Table,
    setting: Setting,
) -> str:
    score = result.score
    page = Page(tr("Score of a monitoring network"), run)
    _network(page, plume, score, result.optimality, wells, setting)
    uncertain.section(page, plume, spread)
    shares = (
        100 * np.cumsum([score.before.weight, *wells.values("added")]) / score.site.total_weight
    )
    cells = [score.before.plume_coverage, *wells.values("coverage")]
    page.section(tr("Does each well pay?"), tr("The wells are added in the order of their rank."))
    _well_curve(page, range(len(cells)), list(shares), cells)
    _method(page, plume, score, result.optimality, setting)
    return page.finish()


def _well_curve(page: Page, wells: Sequence[int], weight: list[float], cells: list[float]) -> None:
    page.figure(
        lambda figure: plots.well_curve(figure, wells, weight, cells),
        tr("Coverage against the number of new wells, and the gain from each."),
    )


def _network(
    page: Page,
    plume: DelineatedPlume,
    score: NetworkScore,
    optimality: OptimalityGap | None,
    wells: Table,
    setting: Setting,
) -> None:
    """Add the headline figures, the maps and the table of wells."""
    gap = "" if not optimality else tr("none") if optimality.proven else findings.gap(optimality)
    total = score.site.total_weight
    page.facts(
        (str(len(score.wells)), tr("new, {count} existing", count=len(score.site.existing_wells))),
        (f"{at_least(score.distance, 3)} {setting.unit}", tr("covering distance")),
        (percent(score.after.plume_coverage), tr("of the plume's cells covered")),
        (number(score.after.weight), tr("weight covered, of {total}", total=total)),
        (gap, tr("gap to the upper bound")),
    )
    page.section(tr("Maps"))
    page.figure(
        plots.coverage_map(score, setting, wells, bool(plume.uncertain)),
        tr("What the network covers. Circles show the covering distance around the new wells."),
    )
    if plume.site.parts:
        several.section(page, plume, score, wells, setting)
    else:
        page.figure(
            plots.plume_map(score, setting, wells, plume.analyte),
            tr("The wells on the median of the plumes. Cells outside the probable plume are blank.")
            if plume.uncertain
            else tr("The wells on the plume. Cells outside its edge are blank."),
        )
    if wells.rows:
        page.section(tr("Wells"))
        page.table(wells)
        page.note(
            tr(
                "Rank 1 adds most to the existing wells, rank 2 most to those and rank 1, and so "
                "on, stage by stage. The weight that a well alone covers is what the network "
                "would lose without it."
            )
        )
        if set(wells.values("role")) != {"plume"}:
            page.note(tr("Sentinel and background wells are ranked after the plume wells."))


def _method(
    page: Page,
    plume: DelineatedPlume,
    score: NetworkScore,
    optimality: OptimalityGap | None,
    setting: Setting,
    tasks: Sequence[str] = (),
) -> None:
    site = score.site
    weighting = tr("Each is weighted by its concentration above background.")
    if len(setting.supply_wells):
        weighting = tr(
            "Each is weighted by its concentration above background, divided by its distance to "
            "the nearest supply well (at least half a cell)."
        )
    nodes = tr(
        "The method is the maximal covering model of Hudak and Loaiciga (1992). The nodes are the "
        "centres of the {nodes} raster cells in the site, each {width} × {height} {unit}; {plume} "
        "of them lie inside the plume's edge.",
        nodes=float(site.nodes.sum()),
        plume=float(site.plume_cells),
        width=float(site.grid.sides[0]),
        height=float(site.grid.sides[1]),
        unit=setting.unit,
    )
    rule = tr(
        "A node is covered when a well lies within the covering distance. The objective is the "
        "weight covered, and plume coverage is the share of the plume's nodes covered."
    )
    solving = " ".join(_solving(optimality)) if optimality else ""
    averaging = uncertain.method(plume.uncertain) if plume.uncertain else ""
    averaging = several.method() if site.parts else averaging
    page.section(tr("Method"), f"{nodes} {weighting} {rule}", averaging, *tasks, solving)
    page.note(
        "Hudak, P. F., and H. A. Loaiciga (1992), A location modeling approach for groundwater "
        "monitoring network augmentation, Water Resources Research, 28(3), doi:10.1029/91WR02851."
    )
    page.assumptions(
        tr(
            "The true plume is taken to be like those of the ensemble. The range of coverage is "
            "only as wide as they differ."
        )
        if plume.uncertain
        else tr(
            "The concentration raster is taken as true. The bound measures the search, not "
            "the error of the raster."
        ),
        tr(
            "The covering distance spreads the wells over the plume. It is not a radius of "
            "influence, and a covered cell has not been sampled."
        ),
        tr(
            "The design is in plan and for one time. It says nothing of screen depths or of "
            "how the plume will move."
        ),
        tr(
            "Coverage counts only the plume. Sentinel and background wells are sited only where "
            "they are asked for, and rest on the direction of flow that is given."
        ),
        setting.crs,
    )


def _solving(optimality: OptimalityGap) -> Iterator[str]:
    yield tr(
        "The best design was sought by annealed relocation of the wells. The upper bound comes "
        "from the Lagrangian relaxation of the model, and holds whatever the search found."
    )
    if solver := optimality.best.solution.solver:
        yield tr(
            "The candidates that the bound could not rule out went to the integer solver {solver}.",
            solver=solver,
        )
    if optimality.block > 1:
        yield tr(
            "The raster is large, so the search began with one candidate in each block of "
            "{block} × {block} cells, and then moved the wells cell by cell. Every figure is "
            "counted on all cells.",
            block=optimality.block,
        )
    if optimality.proven:
        yield tr("A proof means that the bound exceeds the design by less than a millionth.")
