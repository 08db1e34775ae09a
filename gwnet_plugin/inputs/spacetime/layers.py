"""An ensemble on the map, and the user's wells, targets and samples on its cells."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.ensembles.ensemble import Ensemble
from ...core.errors import InputError
from ...core.progress import Progress
from ...core.setting import Setting
from ...core.spacetime.sites import SamplingSites
from ...core.spacetime.state import EnsembleState
from ...core.text import days, listed, percent, rounded, tr
from ...job.host import Area
from ...job.job import Job
from ...job.outputs import RasterOutput
from ..frame import Frame, believable
from ..rasters import RasterInput
from ..vectors import VectorInput
from .ensemble import PlacedEnsemble


class EnsembleLayers(PlacedEnsemble):
    job: Job
    frame: Frame

    @classmethod
    def of(cls, job: Job, ensemble: Ensemble) -> EnsembleLayers:
        layout = ensemble.layout
        crs, corners = job.host.crs(layout.wkt) if layout.wkt else None, layout.grid.corners
        frame = Frame.around(job, believable(crs, corners), corners)
        job.say(
            tr(
                "The ensemble has {count} realizations, of {columns} × {rows} cells at {times} "
                "time(s) up to day {last}.",
                count=ensemble.count,
                columns=layout.grid.shape[1],
                rows=layout.grid.shape[0],
                times=len(layout.times),
                last=float(layout.times[-1]),
            )
        )
        return cls(
            job,
            ensemble,
            frame,
            layout.grid.mapped(frame.matrix),
            job.day("START_DATE") or ensemble.start,
        )

    def state(self, holdout: float, seed: int, progress: Progress) -> EnsembleState:
        return self.read_state(holdout, seed, self.job.text("TRANSFORM") == "logarithm", progress)

    def existing(self, known: np.ndarray) -> SamplingSites:
        layer, corners = VectorInput(self.job, "EXISTING_WELLS"), self.ensemble.layout.grid.corners
        return self.drilled(layer.wells(self.frame, corners), known)

    def candidates(
        self, known: np.ndarray, any_cell: np.ndarray, priced: bool = False
    ) -> SamplingSites:
        """Return the user's candidates, or else the cells of `any_cell`, less the exclusions."""
        layer, closed = VectorInput(self.job, "CANDIDATES"), self.area("EXCLUSIONS")
        field = layer.field("COST_FIELD") if priced else ""
        usual = (self.job.optional_number("WELL_COST") or 0.0) if priced else 0.0
        if not layer.given:
            return self.open_cells(any_cell, closed, usual)
        return self.offered(layer.wells(self.frame, None), field, known, closed, usual)

    def area(self, name: str) -> Area:
        return VectorInput(self.job, name).area(self.frame.crs)

    def moments(self, first: str, last: str) -> np.ndarray:
        """Mark the ensemble's times that lie in the period between two parameters."""
        times, (start, end) = (
            self.ensemble.layout.times,
            map(self.job.optional_number, (first, last)),
        )
        slack = 1e-4 * np.abs(times).max()
        inside = (times >= (-math.inf if start is None else start - slack)) & (
            times <= (math.inf if end is None else end + slack)
        )
        if not inside.any():
            message = tr(
                "No time of the ensemble lies in this period. Its days are {days}.",
                days=listed([rounded(time, 5) for time in times], 12),
            )
            raise InputError(message, first if start is not None else last)
        return inside

    def weights(self, state: EnsembleState) -> np.ndarray:
        """Return each point's weight: 1 in the target's area and period, times any raster."""
        job, weights = self.job, state.cells.astype(float)
        if job.given("TARGET_AREA"):
            weights *= self.area("TARGET_AREA").mask(state.layout.grid)
            if not weights.any():
                raise InputError(
                    tr(
                        "No centre of a cell of the ensemble lies inside this area. Widen it, or "
                        "check its CRS."
                    ),
                    "TARGET_AREA",
                )
        if job.given("WEIGHTS"):
            values = RasterInput(job, "WEIGHTS", "BAND").means(
                self.grid, np.flatnonzero(weights), self.frame
            )
            if unused := float((~(values >= 0)).mean()):
                job.warn(
                    tr(
                        "{share} of the target is negative or has no data, and gets no weight.",
                        share=percent(100 * unused),
                    ),
                    "WEIGHTS",
                )
            weights[weights > 0] = np.nan_to_num(values).clip(0.0)
        return (
            np.outer(self.moments("TARGET_FROM", "TARGET_TO"), weights.ravel()).ravel()
            * state.known
        )

    def bands(
        self, values: Sequence[np.ndarray] | np.ndarray, analyte: Analyte = UNKNOWN
    ) -> RasterOutput:
        layout = self.ensemble.layout
        labels = [days(time) for time in layout.times]
        return RasterOutput(layout.grid, self.frame.crs, values, labels, analyte=analyte)

    def raster(self, values: np.ndarray, label: str) -> RasterOutput:
        return RasterOutput(self.ensemble.layout.grid, self.frame.crs, [values], [label])

    def setting(self, with_exclusions: bool = True) -> Setting:
        return self.frame.setting((), self.area("EXCLUSIONS").rings() if with_exclusions else ())
