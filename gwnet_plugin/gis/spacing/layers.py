"""The user's layers and numbers as a site to lay a grid over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import InputError
from ...core.inputs.given import needed, unused
from ...core.setting import Setting
from ...core.spacing.design import Site
from ...core.spacing.ellipsoid import SPHERICAL_SCALE, Ellipsoid, Screens, semi_axes
from ...core.spacing.mean_plume import Leak, MeanPlume
from ...core.spacing.outline import Outline
from ...core.spacing.spectrum import Heterogeneity
from ...core.text import listed, percent, tr
from .. import compat
from ..frame import Frame
from ..job import Job
from ..rasters import RasterInput
from ..vectors import Area, VectorInput

_GRADIENTS = ("GRADIENT_1", "GRADIENT_2", "GRADIENT_3")


@dataclass(frozen=True, eq=False)
class SpacingLayers:
    frame: Frame
    area: Area
    setting: Setting
    site: Site
    source: np.ndarray

    @classmethod
    def read(cls, job: Job) -> SpacingLayers:
        way = one_of(job, ["SOURCE", "CONCENTRATION", "MEAN_CONCENTRATION"])
        layer, source = VectorInput(job, "DOMAIN"), np.zeros((0, 2))
        if way == "CONCENTRATION":
            raster = RasterInput(job, "CONCENTRATION", "BAND")
            crs = raster.crs_beside(layer.crs)
            area = layer.domain(crs)
            grid, values = raster.read_around(np.vstack(area.rings()))
            frame = Frame.around(job, crs, grid.corners)
        else:
            frame = Frame.for_new_grid(job, layer.crs, layer.corners())
            area = layer.domain(frame.crs)
        setting, thickness = frame.setting(area.rings()), job.number("THICKNESS")
        job.say_directions()
        outline = Outline.of(setting.domain, job.number("FLOW_AZIMUTH"))
        aquifer = Heterogeneity(
            job.number("LNK_VARIANCE"),
            [job.number(f"SCALE_{axis}") for axis in (1, 2, 3)],
            job.number("ALPHA_L"),
            job.number("ALPHA_T"),
        )
        if way != "SOURCE":
            unused(job, ["SOURCE_DEPTH", "NEAR_FIELD"], way)
        gradient = [job.optional_number(each) or 0.0 for each in _GRADIENTS]
        if way == "CONCENTRATION":
            unused(job, _GRADIENTS[:2], way)
            inside = area.mask(grid)
            plume = MeanPlume.of_raster(
                outline, grid.mapped(frame.matrix), values, inside, gradient[2]
            )
            known = 100 * np.isfinite(values[inside]).sum() * grid.cell_area / area.geometry.area()
            if known < 80:
                message = tr(
                    "The raster has data for only {share} of the domain. The rest is taken to be "
                    "like that part.",
                    share=percent(known, 0),
                )
                job.warn(message, way)
            if not gradient[2]:
                job.say(
                    tr("The raster has no vertical gradient. Give GRADIENT_3 if the plume has.")
                )
        elif way == "SOURCE":
            unused(job, _GRADIENTS, way)
            source = _source(job, frame)
            plume = _leak(job, source[0], outline, aquifer).over(outline, thickness)
        else:
            plume = MeanPlume.given(job.number(way), gradient)
        site = Site(outline, thickness, aquifer, plume, job.number("MEASUREMENT_SD"))
        return cls(frame, area, setting, site, source)


def one_of(job: Job, names: Sequence[str]) -> str:
    """Return which of some ways to give the plume was taken."""
    given = [each for each in names if job.given(each)]
    if len(given) != 1:
        message = tr(
            "Give the plume in exactly one way: {names}.", names=" / ".join(given or names)
        )
        raise InputError(message, (given or names)[0])
    return given[0]


def existing_wells(job: Job, frame: Frame, area: Area) -> tuple[np.ndarray, list[str]]:
    """Read the wells in working coordinates. Those at one point, as in a nest, count as one."""
    layer = VectorInput(job, "EXISTING_WELLS")
    field = layer.field("WELL_FIELD", layer.likely_name_field())
    wells = layer.wells(frame, np.vstack(area.rings()), field)
    if not wells.features:
        raise InputError(
            tr("The layer has no point. Draw the well, or clear the selection."), layer.name
        )
    kept = np.sort(np.unique(wells.coordinates.round(6), axis=0, return_index=True)[1])
    names = wells.names(field)
    if repeated := [names[each] for each in np.setdiff1d(np.arange(len(names)), kept)]:
        message = tr(
            "These lie at the place of another well, and count with it: {names}.",
            names=listed(repeated),
        )
        job.warn(message, layer.name)
    return wells.coordinates[kept], [names[each] for each in kept]


def read_ellipsoid(job: Job) -> Ellipsoid:
    if (way := one_of(job, ["SEMI_MAJOR", "TRAVEL_DISTANCE"])) == "SEMI_MAJOR":
        unused(job, ["LNK_VARIANCE", "SCALE_1", "LNK_RANGE", "DETECTION_LIMIT"], way)
        major, minor = job.number(way), needed(job, "SEMI_MINOR", way)
        vertical = job.optional_number("SEMI_VERTICAL")
        if minor > major:
            job.warn(
                tr("The plume is wider than it is long, so it lies across the flow."), "SEMI_MINOR"
            )
    else:
        unused(job, ["SEMI_MINOR", "SEMI_VERTICAL"], way)
        if job.given("LNK_RANGE"):
            unused(job, ["SCALE_1"], "LNK_RANGE")
        major, minor, vertical = semi_axes(
            job.number(way),
            needed(job, "LNK_VARIANCE", way),
            SPHERICAL_SCALE * job.number("LNK_RANGE")
            if job.given("LNK_RANGE")
            else needed(job, "SCALE_1", way),
            job.number("FRACTION"),
            needed(job, "DETECTION_LIMIT", way),
            job.number("STRENGTH"),
        ).tolist()
    screens = None
    if depths := job.numbers("SCREEN_DEPTHS"):
        known = map(job.optional_number, ("THICKNESS", "PLUME_DEPTH"))
        screens = Screens(depths, job.number("SCREEN_LENGTH"), *known)
    else:
        for name in filter(job.given, ("SEMI_VERTICAL", "THICKNESS", "PLUME_DEPTH")):
            job.warn(tr("It plays no part without SCREEN_DEPTHS."), name)
    return Ellipsoid(major, minor, job.number("AZIMUTH_SD"), vertical, screens)


def _source(job: Job, frame: Frame) -> np.ndarray:
    kinds = compat.POINT_GEOMETRY, compat.POLYGON_GEOMETRY
    features = VectorInput(job, "SOURCE").shapes(frame.crs, kinds, tr("points or polygons"))
    centres = [list(part.centroid().asPoint()) for *_, parts in features for part in parts]
    if len(centres) != 1:
        message = tr(
            "The layer has {count} sources. Give, or select, just one.", count=len(centres)
        )
        raise InputError(message, "SOURCE")
    return frame.to_working(np.array(centres))


def _leak(job: Job, point: np.ndarray, outline: Outline, aquifer: Heterogeneity) -> Leak:
    depth, near = job.optional_number("SOURCE_DEPTH"), job.optional_number("NEAR_FIELD")
    leak = Leak(
        point,
        job.number("THICKNESS") / 2 if depth is None else depth,
        aquifer.scales[0] if near is None else near,
        *map(job.number, ("MASS_RATE", "POROSITY", "VELOCITY", "MACRO_2", "MACRO_3")),
    )
    if outline.to_flow(point)[0] + leak.near > -outline.lengths[0] / 2 and near is None:
        message = tr(
            "The domain reaches the source, where the gradient is steepest, so the error depends "
            "on the length of the source zone. It is taken as {length}; set it, or draw the domain "
            "from further downstream.",
            length=float(leak.near),
        )
        job.warn(message, "NEAR_FIELD")
    return leak
