"""An ensemble's place on the map, and its statistics as rasters."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.ensembles.ensemble import EnsembleStatistics, Layout
from ...core.grid import Grid
from ...core.text import days, tr
from ...job.job import Job
from ...job.outputs import Outputs, RasterOutput
from ..analyte import without_levels
from ..frame import Frame


def layout_in(
    frame: Frame, grid: Grid, times: Sequence[float] | np.ndarray, analyte: Analyte
) -> Layout:
    """`grid` is in the frame's CRS."""
    wkt, unit = "", ""
    if crs := frame.crs:
        lengths = {1.0: "m", 0.3048: "ft"}
        wkt, unit = crs.wkt, "degrees" if crs.geographic else lengths.get(round(crs.metres, 4), "")
    return Layout(grid, np.array(times, dtype=float), wkt, unit, analyte)


def write_statistics(
    job: Job, outputs: Outputs, statistics: EnsembleStatistics, frame: Frame
) -> None:
    """Write the rasters, which show their last band."""
    layout = statistics.layout

    def raster(values: np.ndarray, analyte: Analyte = UNKNOWN) -> RasterOutput:
        labels = [days(time) for time in layout.times]
        return RasterOutput(layout.grid, frame.crs, values, labels, analyte=analyte)

    mean, deviation = statistics.mean, statistics.deviation
    outputs.raster("MEAN", raster(mean, layout.analyte))
    outputs.raster("SD", raster(deviation, without_levels(layout.analyte)))
    if statistics.standard is not None:
        outputs.raster("EXCEEDANCE", raster(statistics.exceedance))
    elif outputs.wanted("EXCEEDANCE"):
        job.say(tr("No chance of exceedance is mapped, because STANDARD is not set."))
