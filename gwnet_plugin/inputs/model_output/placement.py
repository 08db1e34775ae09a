"""Put a model's grid on the map, and read its output there."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import InputError
from ...core.grid import Grid
from ...core.model_output import LayerMaps, ModelGrid, Resampling
from ...core.progress import Progress
from ...core.text import tr
from ...files.model_output.discretization import read_discretization, uniform_discretization
from ...files.model_output.maps import read_maps
from ...files.model_output.records import ModelOutput
from ...job import Crs, Job
from ...job.values import refusal
from ..frame import Frame

_METRES = {"metres": 1.0, "feet": 0.3048, "centimetres": 0.01}


@dataclass(frozen=True, eq=False)
class PlacedModel:
    """`grid` is in the frame's working coordinates, and `resampling` makes a raster of it."""

    job: Job
    grid: ModelGrid
    frame: Frame
    resampling: Resampling

    @classmethod
    def read(cls, job: Job, output: ModelOutput) -> PlacedModel:
        size = job.optional_number("CELL_SIZE")
        if job.given("GRID"):
            grid, frame = _placed(job, read_discretization(job.file("GRID")))
        else:
            grid, frame = _placed(job, uniform_discretization(output, size))
        return cls(job, grid, frame, grid.raster(size, len(output.times)))

    @property
    def raster_grid(self) -> Grid:
        """In the frame's CRS."""
        return self.frame.in_crs(self.resampling.grid)

    def maps(self, output: ModelOutput, progress: Progress) -> LayerMaps:
        inactive = [self.job.number("INACTIVE")] if self.job.given("INACTIVE") else []
        return read_maps(output, self.grid, self.job.integer("LAYER"), inactive, progress)


def _placed(job: Job, model: ModelGrid) -> tuple[ModelGrid, Frame]:
    """Apply the origin, rotation, CRS and unit that the user gave; the grid file fills the rest."""
    crs = job.crs("CRS")
    if not crs and model.crs:
        crs = _named_crs(job, model.crs)
    if crs and crs.geographic:
        message = tr(
            "{name} is in degrees, and a model is not. Give the origin in a projected CRS.",
            name=crs.name,
        )
        raise InputError(message, "CRS")
    x, y = map(job.number, ("ORIGIN_X", "ORIGIN_Y"), model.origin)
    for name, value in (("ORIGIN_X", x), ("ORIGIN_Y", y)):
        if not abs(value) <= 1e10:  # No map is that large, and the cells would round away.
            advice = tr("Give a number from {least} to {most}.", least=-1e10, most=1e10)
            raise refusal(job.algorithm.parameters[name], value, advice)
    rotation = job.number("ROTATION", model.rotation)
    if crs and (x, y) == (0, 0):
        message = tr(
            "The model's corner is at 0, 0 of the CRS. Set ORIGIN_X and ORIGIN_Y to put it on "
            "the site."
        )
        job.warn(message)
    frame = Frame.around(job, crs, np.array([[x, y]]))
    metres, scale = _METRES.get(job.text("LENGTH_UNIT")) or model.metres, 1.0
    # The survey foot and the foot differ by two millionths, which no model means.
    if metres and frame.metres and abs(metres / frame.metres - 1) > 1e-5:
        scale = metres / frame.metres
        message = tr(
            "The model's lengths are multiplied by {scale} to make {unit} of them.",
            scale=scale,
            unit=frame.unit,
        )
        job.say(message)
    elif crs and not metres:
        message = tr(
            "The model's lengths are taken to be in {unit}. If they are not, set LENGTH_UNIT.",
            unit=frame.unit,
        )
        job.say(message)
    x, y = frame.to_working(np.array([x, y]))
    return replace(
        model,
        widths=model.widths * scale,
        heights=model.heights * scale,
        origin=(x, y),
        rotation=rotation,
    ), frame


def _named_crs(job: Job, text: str) -> Crs:
    """Read a grid file's CRS: an EPSG number, an authority's code, WKT or a PROJ string."""
    code = re.fullmatch(r"(?:epsg[\s:]*)?(\d+)", text, re.IGNORECASE)
    # GDAL would fetch a web address, and the OGC's own end in the code.
    typed = re.sub(
        r"https?://.*/(\w+)/[\d.]+/(\w+)$", r"\1:\2", f"EPSG:{code[1]}" if code else text
    )
    if re.match(r"\w+://|/vsi", typed) or not (crs := job.host.crs(typed)):
        message = tr(
            "The grid file gives its CRS as “{value}”, which cannot be read. Choose the CRS here.",
            value=text if len(text) <= 60 else f"{text[:60]}…",
        )
        raise InputError(message, "CRS")
    return crs
