"""An ensemble's place on the map, and rasters on its cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.ensembles.ensemble import Ensemble, EnsembleStatistics, Layout
from ...core.grid import Grid
from ...core.setting import Setting
from ...core.text import days, tr
from ...files.ensembles.reader import open_ensemble
from ...job import Area, Job, RasterOutput
from ..analyte import without_levels
from ..frame import Frame, believable
from ..vectors import VectorInput


@dataclass(frozen=True, eq=False)
class PlacedEnsemble:
    """`grid` is the ensemble's, in working coordinates. `start` is the date of day 0."""

    job: Job
    ensemble: Ensemble
    frame: Frame
    grid: Grid
    start: date | None

    @classmethod
    def read(cls, job: Job) -> PlacedEnsemble:
        ensemble = open_ensemble(job.file("ENSEMBLE"), job.host.netcdf4)
        layout = ensemble.layout
        crs, corners = job.host.crs(layout.wkt) if layout.wkt else None, layout.grid.corners
        frame = Frame.around(job, believable(crs, corners), corners)
        job.say(_described(ensemble))
        return cls(
            job,
            ensemble,
            frame,
            layout.grid.mapped(frame.matrix),
            job.day("START_DATE") or ensemble.start,
        )

    @property
    def analyte(self) -> Analyte:
        return self.ensemble.layout.analyte

    def cells_at(self, points: np.ndarray, known: np.ndarray) -> np.ndarray:
        """Return the cell of each working point, or −1 outside the `known` ones."""
        return self.grid.known_cells_at(points, known)

    def area(self, name: str) -> Area:
        return VectorInput(self.job, name).area(self.frame.crs)

    def bands(self, values: np.ndarray, analyte: Analyte = UNKNOWN) -> RasterOutput:
        return _bands(self.ensemble.layout, self.frame, values, analyte)

    def raster(self, values: np.ndarray, label: str) -> RasterOutput:
        return RasterOutput(self.ensemble.layout.grid, self.frame.crs, [values], [label])

    def setting(self) -> Setting:
        return self.frame.setting((), self.area("EXCLUSIONS").rings())


def _described(ensemble: Ensemble) -> str:
    (rows, columns), times = ensemble.layout.grid.shape, ensemble.layout.times
    size = {"count": ensemble.count, "columns": columns, "rows": rows}
    if len(times) == 1:
        return tr("The ensemble has {count} realizations, of {columns} × {rows} cells.", **size)
    return tr(
        "The ensemble has {count} realizations, of {columns} × {rows} cells at {times} times up "
        "to day {last}.",
        times=len(times),
        last=float(times[-1]),
        **size,
    )


def layout_in(
    frame: Frame, grid: Grid, times: Sequence[float] | np.ndarray, analyte: Analyte
) -> Layout:
    """`grid` is in the frame's CRS."""
    wkt, unit = "", ""
    if crs := frame.crs:
        lengths = {1.0: "m", 0.3048: "ft"}
        wkt, unit = crs.wkt, "degrees" if crs.geographic else lengths.get(round(crs.metres, 4), "")
    return Layout(grid, np.array(times, dtype=float), wkt, unit, analyte)


def statistic_rasters(
    job: Job, statistics: EnsembleStatistics, frame: Frame, exceedance_wanted: bool
) -> Iterator[tuple[str, RasterOutput]]:
    """Yield each with the id of its output."""
    layout = statistics.layout
    yield "MEAN", _bands(layout, frame, statistics.mean, layout.analyte)
    yield "SD", _bands(layout, frame, statistics.deviation, without_levels(layout.analyte))
    if statistics.standard is not None:
        yield "EXCEEDANCE", _bands(layout, frame, statistics.exceedance, UNKNOWN)
    elif exceedance_wanted:
        job.say(tr("No chance of exceedance is mapped, because STANDARD is not set."))


def _bands(layout: Layout, frame: Frame, values: np.ndarray, analyte: Analyte) -> RasterOutput:
    labels = [days(time) for time in layout.times]
    return RasterOutput(layout.grid, frame.crs, values, labels, analyte=analyte)
