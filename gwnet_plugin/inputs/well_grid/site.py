"""The user's layers and numbers as a site to lay a grid over."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.errors import InputError
from ...core.setting import Setting
from ...core.text import tr
from ...core.well_grid.exclusions import excluded_area
from ...core.well_grid.layout import GridSite
from ...core.well_grid.mean_plume import Leak, MeanPlume
from ...core.well_grid.outline import Outline
from ...core.well_grid.spectrum import Heterogeneity
from ...job import POINTS, POLYGONS, Area, Job
from ..candidates import read_exclusions
from ..concentration import ConcentrationRaster
from ..frame import Frame, say_directions
from ..vectors import VectorInput
from .options import one_of

_GRADIENTS = ("GRADIENT_1", "GRADIENT_2", "GRADIENT_3")


@dataclass(frozen=True, eq=False)
class GridInputs:
    frame: Frame
    area: Area
    setting: Setting
    site: GridSite
    source: np.ndarray
    analyte: Analyte
    band: str
    """A sentence on which band of the raster was read, if there is anything to tell."""

    @classmethod
    def read(cls, job: Job) -> GridInputs:
        way = one_of(job, ["SOURCE", "CONCENTRATION", "MEAN_CONCENTRATION"])
        raster = ConcentrationRaster.read(job) if way == "CONCENTRATION" else None
        if raster:
            frame, area = raster.frame, raster.domain
        else:
            layer = VectorInput(job, "DOMAIN")
            frame = Frame.for_new_grid(job, layer.crs, layer.corners())
            area = layer.domain(frame.crs)
        setting = frame.setting(area.rings(), read_exclusions(job, frame, area).rings())
        thickness = job.number("THICKNESS")
        say_directions(job)
        outline = Outline.of(setting.domain, job.number("FLOW_AZIMUTH"))
        aquifer = Heterogeneity(
            job.number("LNK_VARIANCE"),
            [job.number(f"SCALE_{axis}") for axis in (1, 2, 3)],
            job.number("ALPHA_L"),
            job.number("ALPHA_T"),
        )
        if way != "SOURCE":
            job.unused(["SOURCE_DEPTH", "NEAR_FIELD"], way)
        gradient, source = list(map(job.number, _GRADIENTS)), np.zeros((0, 2))
        if raster:
            job.unused(_GRADIENTS[:2], way)
            plume = MeanPlume.of_raster(
                outline, raster.working_grid, raster.values, raster.mask, gradient[2]
            )
            raster.warn_of_little_data(job, extrapolated=True)
            if not gradient[2]:
                message = tr(
                    "The raster has no vertical gradient. Give GRADIENT_3 if the plume has."
                )
                job.say(message)
        elif way == "SOURCE":
            job.unused(_GRADIENTS, way)
            source = _source(job, frame)
            plume = _leak(job, source[0], outline, aquifer).over(outline, thickness)
        else:
            plume = MeanPlume.given(job.number(way), gradient)
        closed = excluded_area(outline, setting.exclusions)
        site = GridSite(outline, thickness, aquifer, plume, job.number("MEASUREMENT_SD"), closed)
        analyte, band = (raster.analyte, raster.band_used) if raster else (UNKNOWN, "")
        return cls(frame, area, setting, site, source, analyte, band)


def _source(job: Job, frame: Frame) -> np.ndarray:
    kinds = POINTS, POLYGONS
    features = VectorInput(job, "SOURCE").shapes(frame.crs, kinds, tr("points or polygons"))
    centres = [
        job.host.union([part.rings])[0].centroid()
        if part.geometry is POLYGONS
        else part.rings[0][0]
        for *_, parts in features
        for part in parts
    ]
    if len(centres) != 1:
        message = tr(
            "The layer has {count} sources. Give, or select, just one.", count=len(centres)
        )
        raise InputError(message, "SOURCE")
    return frame.to_working(np.array(centres))


def _leak(job: Job, point: np.ndarray, outline: Outline, aquifer: Heterogeneity) -> Leak:
    leak = Leak(
        point,
        job.number("SOURCE_DEPTH", job.number("THICKNESS") / 2),
        job.number("NEAR_FIELD", aquifer.scales[0]),
        *map(job.number, ("MASS_RATE", "POROSITY", "VELOCITY", "MACRO_2", "MACRO_3")),
    )
    if outline.to_flow(point)[0] + leak.near > -outline.lengths[0] / 2 and not job.given(
        "NEAR_FIELD"
    ):
        message = tr(
            "The domain reaches the source, where the gradient is steepest, so the error depends "
            "on the length of the source zone. It is taken as {length}; set it, or draw the domain "
            "from further downstream.",
            length=float(leak.near),
        )
        job.warn(message, "NEAR_FIELD")
    return leak
