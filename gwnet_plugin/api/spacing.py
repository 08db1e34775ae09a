"""Lay out a grid before there are data: to measure a mean, or to hit a plume."""

from __future__ import annotations

import numpy as np

from ..core.analyte import UNKNOWN
from ..core.bands import band_used
from ..core.inputs.given import unused
from ..core.inputs.spacing import (
    USUAL_INDEX,
    distinct_wells,
    gridded_search,
    one_of,
    read_ellipsoid,
)
from ..core.text import ranked_names, tr
from ..core.well_grid.design import design
from ..core.well_grid.ground import closed_ground
from ..core.well_grid.hits import misses
from ..core.well_grid.layout import Brief, Site, evaluate
from ..core.well_grid.mean_plume import MeanPlume
from ..core.well_grid.outline import Outline
from ..core.well_grid.search import Search
from ..core.well_grid.spectrum import Heterogeneity
from ..core.well_grid.variance import Formula
from ..report.well_grid import grid_page, grid_plan, hit_page
from .arguments import Cells, Features, checked
from .frame import Frame
from .rasters import RasterInput
from .result import Result
from .run import Run
from .site import GriddedDomain, read_exclusions
from .vectors import VectorInput


@checked
def grid_spacing(
    domain: Features,
    *,
    concentration: Cells | None = None,
    band: int | None = None,
    mean_concentration: float | None = None,
    gradient_1: float | None = None,
    gradient_2: float | None = None,
    gradient_3: float | None = None,
    thickness: float = 30.0,
    flow_azimuth: float = 90.0,
    lnk_variance: float = 1.0,
    scale_1: float = 2.0,
    scale_2: float = 2.0,
    scale_3: float = 2.0,
    alpha_l: float = 0.1,
    alpha_t: float = 0.01,
    target_index: float | None = None,
    new_wells: int | None = None,
    spacing_1: float | None = None,
    spacing_2: float | None = None,
    spacing_3: float | None = None,
    max_spacing_1: float | None = None,
    exclusions: Features | None = None,
    formula: str = "exact",
    well_cost: float = 5000.0,
    screen_cost: float = 500.0,
    measurement_sd: float = 0.0,
    max_wells: int = 1000,
    max_screens: int = 20,
    confirm: bool = True,
    name_prefix: str = "NW-",
) -> Result:
    """Space wells and screens to measure the mean concentration, or rate the spacings given.

    Layer: `output`. The plume is a `concentration` raster, or a `mean_concentration` with its
    gradients. `formula` is "exact", or for comparison "complete" or "printed".
    """
    run = Run("grid_spacing", locals())
    gradient = [each or 0.0 for each in (gradient_1, gradient_2, gradient_3)]
    if one_of(run, ["CONCENTRATION", "MEAN_CONCENTRATION"]) == "CONCENTRATION":
        unused(run, ["gradient_1", "gradient_2"], "concentration")
        raster = RasterInput(run, "concentration", band)
        (frame, area, grid, values), analyte = raster.over_domain(), raster.source.analyte
        time = band_used(raster.source.labels, raster.band)
        outline = Outline.of(frame.setting(area.rings()).domain, flow_azimuth)
        working = grid.mapped(frame.matrix)
        plume = MeanPlume.of_raster(outline, working, values, area.mask(grid), gradient[2])
    else:
        layer, analyte, time = VectorInput(run, "domain"), UNKNOWN, ""
        frame = Frame.for_new_grid(run, layer.crs, layer.corners())
        area = layer.domain(frame.crs)
        outline = Outline.of(frame.setting(area.rings()).domain, flow_azimuth)
        plume = MeanPlume.given(run["mean_concentration"], gradient)
    aquifer = Heterogeneity(lnk_variance, [scale_1, scale_2, scale_3], alpha_l, alpha_t)
    setting = frame.setting(area.rings(), read_exclusions(run, frame, area).rings())
    closed = closed_ground(outline, setting.exclusions)
    site = Site(outline, thickness, aquifer, plume, measurement_sd, closed)

    spacings = [spacing_1, spacing_2, spacing_3]
    if target_index is None and new_wells is None and None in spacings[:2]:
        target_index = USUAL_INDEX
    elif spacing_1:
        unused(run, ["max_spacing_1"], "spacing_1")
    chosen, limits = (
        run.option(Formula, "formula"),
        (max_spacing_1, max_wells, max_screens, confirm),
    )
    brief = Brief(target_index, new_wells, spacings, chosen, well_cost, screen_cost, *limits)
    if target_index or new_wells:
        layout = design(site, brief, run)
    else:
        layout = evaluate(site, brief, [each or thickness for each in spacings], progress=run)

    plan = grid_plan.Plan.named(layout, setting, np.zeros((0, 2)), name_prefix, analyte)
    finding = [*plan.finding(), *filter(None, [time])]
    run.tell(finding, plan.cautions())
    return run.result(
        {"output": frame.points(plan.wells(), plan.points)},
        plan.numbers(),
        lambda inputs: grid_page.page(finding, plan, inputs, run),
    )


@checked
def hit_probability(
    domain: Features,
    *,
    semi_major: float | None = None,
    semi_minor: float | None = None,
    flow_azimuth: float = 90.0,
    azimuth_sd: float = 0.0,
    grid_type: str = "rectangular",
    target_probability: float | None = None,
    spacing_1: float | None = None,
    spacing_2: float | None = None,
    spacing_ratio: float | None = None,
    existing_wells: Features | None = None,
    exclusions: Features | None = None,
    travel_distance: float | None = None,
    lnk_variance: float | None = None,
    scale_1: float | None = None,
    detection_limit: float | None = None,
    strength: float = 1.0,
    fraction: float = 0.2,
    max_wells: int = 10_000,
    cell_size: float | None = None,
    name_prefix: str = "NW-",
    seed: int = 0,
) -> Result:
    """Find the widest grid that hits an elliptical plume, or rate spacings or `existing_wells`.

    Layers: `output` and `miss`. `grid_type` is "rectangular" or "triangular".
    """
    run = Run("hit_probability", locals())
    plume, layer = read_ellipsoid(run), VectorInput(run, "existing_wells")
    site = GriddedDomain.read(run, layer, 50_000)
    setting = site.setting()
    outline = Outline.of(setting.domain, flow_azimuth)
    if layer.given:
        unused(run, ["spacing_1", "spacing_2", "target_probability", "spacing_ratio"], layer.name)
        wells, names = distinct_wells(run, layer.wells(site.frame, site.corners))
        found = Search.of_wells(outline, plume, outline.to_flow(wells), seed, run)
    else:
        found = gridded_search(run, outline, closed_ground(outline, setting.exclusions), plume, run)
        names = ranked_names(name_prefix, len(found.wells))

    plan, missed = hit_page.Plan(found, setting, names), np.full(site.grid.shape, np.nan)
    finding = plan.finding()
    run.tell(finding, plan.cautions())
    centres = outline.to_flow(site.grid.centres(np.flatnonzero(site.mask)))
    missed[site.mask] = misses(found.wells, plume, centres, run)
    return run.result(
        {
            "output": site.frame.points(plan.wells(), plan.points),
            "miss": site.raster(missed, tr("Probability of a miss")),
        },
        plan.numbers(),
        lambda inputs: hit_page.page(finding, plan, site.grid, missed, inputs, run),
    )
