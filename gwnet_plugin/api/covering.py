"""Add wells to a network, or score one, by maximal covering."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..core import palette
from ..core.covering.augment import augment, evaluate
from ..core.covering.brief import Brief, parse_stages
from ..core.covering.candidates import Candidates, CellCandidates, PointCandidates
from ..core.covering.score import NO_COVER_DATA, Cover, Score
from ..core.covering.solver import Effort
from ..core.inputs.candidates import check_budget_has_costs
from ..core.inputs.plume import Plume, PlumeRaster
from ..core.integer.solver import IntegerSolver
from ..core.text import listed, tr
from ..hosts.python.layer import Layer
from ..hosts.python.raster import Raster
from ..report.covering import edges, findings, pages, tables
from .arguments import Cells, Features, checked, place_of
from .rasters import RasterInput
from .result import Result
from .run import Run
from .site import read_exclusions, read_offered
from .vectors import VectorInput


@checked
def augment_network(
    domain: Features,
    concentration: Cells,
    *,
    band: int | None = None,
    background: float | None = None,
    existing_wells: Features | None = None,
    new_wells: int = 10,
    coverage_goal: float = 67.0,
    cover_distance: float | None = None,
    exclusions: Features | None = None,
    supply_wells: Features | None = None,
    candidates: Features | None = None,
    min_spacing: float = 0.0,
    budget: float | None = None,
    cost_field: str | None = None,
    well_cost: float | None = None,
    stages: Sequence[int] | int | None = None,
    name_prefix: str = "NW-",
    solver: str = "built_in",
    pulp_solver: str | None = None,
    gap: float | None = None,
    time_limit: float = 300.0,
    seed: int = 0,
) -> Result:
    """Site the new wells that, with the existing ones, cover the most of a plume.

    Layers: `output`, `coverage`, `steps` and `curve`. `solver` is "built_in" or "pulp". `stages`
    is a number of equal stages, or the wells of each.
    """
    run, deadline = Run("augment_network", locals()), time.monotonic() + time_limit
    check_budget_has_costs(run, cost_field)
    staged = "" if stages is None else ",".join(map(str, np.ravel(stages)))
    usual_cost = None if cost_field else well_cost
    brief = Brief(new_wells, coverage_goal, cover_distance, min_spacing, budget, usual_cost)
    brief = replace(brief, stages=parse_stages(staged, new_wells))
    through_pulp = place_of(solver, ("built_in", "pulp"), "solver")
    backend = IntegerSolver.through_pulp(pulp_solver or "") if through_pulp else IntegerSolver()
    effort = Effort(seed, None if gap is None else gap / 100, deadline, backend)

    layers = _SiteLayers(run)
    places, features = layers.candidates()
    found = augment(layers.site, brief, places, effort, True, run)

    setting, plume = layers.setting, layers.plume
    wells = tables.new_wells(found, plume, setting, name_prefix, features)
    run.tell(
        findings.of_augmentation(found, plume, setting.unit),
        findings.cautions(found, plume, effort, wells.values("name"), setting.unit),
    )
    return run.result(
        {
            "output": layers.frame.points(wells, found.score.ranked_points),
            "coverage": layers.coverage(found.score),
            "steps": Layer.of_table(tables.steps(found)),
            "curve": Layer.of_table(tables.curve(found)),
        },
        tables.augmentation_numbers(found, plume),
        lambda inputs: pages.augmentation(found, plume, wells, setting, inputs, run),
    )


@checked
def evaluate_network(
    wells: Features,
    domain: Features,
    concentration: Cells,
    *,
    band: int | None = None,
    background: float | None = None,
    existing_wells: Features | None = None,
    coverage_goal: float = 67.0,
    cover_distance: float | None = None,
    exclusions: Features | None = None,
    supply_wells: Features | None = None,
    compare: bool = True,
    seed: int = 0,
) -> Result:
    """Score `wells` as the new wells of a network, and `compare` them with the best design.

    Layers: `output` and `coverage`.
    """
    run = Run("evaluate_network", locals())
    layers = _SiteLayers(run)
    points = VectorInput(run, "wells").wells(layers.frame, layers.grid.corners)
    if (barred := layers.exclusions.contains(layers.frame.from_working(points.coordinates))).any():
        names = listed(np.array(points.names())[barred].tolist())
        run.warn(tr("These wells lie in areas closed to drilling: {names}.", names=names), "wells")
    rivals = layers.open_cells(len(points.features)) if compare else None
    found = evaluate(
        layers.site, points.coordinates, coverage_goal, cover_distance, rivals, seed, run
    )

    plume, unit = layers.plume, layers.setting.unit
    table = tables.scored_wells(found.score, plume, layers.setting, points.names())
    run.tell(findings.of_evaluation(found, plume, unit), edges.cautions(plume))
    return run.result(
        {
            "output": layers.frame.points(table, found.score.ranked_points),
            "coverage": layers.coverage(found.score),
        },
        tables.evaluation_numbers(found, plume),
        lambda inputs: pages.evaluation(found, plume, table, layers.setting, inputs, run),
    )


class _SiteLayers:
    """`site` is in working coordinates; `grid` and the areas are in the frame's CRS."""

    def __init__(self, run: Run) -> None:
        raster = RasterInput(run, "concentration", run["band"])
        frame, area, grid, values = raster.over_domain()
        existing, supply = (
            VectorInput(run, name).points(frame, grid.corners).coordinates
            for name in ("existing_wells", "supply_wells")
        )
        self.run, self.frame, self.area, self.grid = run, frame, area, grid
        described = (raster.source.analyte, raster.source.labels, raster.band)
        read = PlumeRaster(grid.mapped(frame.matrix), values, *described)
        self.plume = Plume.of(run, read, area.mask(grid), existing, supply)
        self.site = self.plume.site
        self.exclusions = read_exclusions(run, frame, area)
        setting = frame.setting(area.rings(), self.exclusions.rings())
        self.setting = replace(setting, supply_wells=supply)

    def open_cells(self, wells: int) -> CellCandidates:
        return self.plume.open_cells(self.exclusions.mask(self.grid), wells)

    def candidates(self) -> tuple[Candidates, list[int] | None]:
        """Return the places on offer and, if they are the user's points, each one's feature id."""
        offered = read_offered(self.run, self.frame, self.area, self.exclusions)
        if offered is None:
            return self.open_cells(self.run["new_wells"]), None
        costs = offered.costs if self.run["cost_field"] else None
        points = PointCandidates.at(self.site.grid, offered.points, costs)
        return replace(points, ids=offered.ids), offered.features

    def coverage(self, score: Score) -> Raster:
        legend = [(cover.label, palette.COVER[cover]) for cover in Cover]
        values = np.where(score.cover == NO_COVER_DATA, np.nan, score.cover).astype(np.float32)
        return Raster(values, self.grid.transform, self.frame.crs, [tr("Coverage")], legend)
