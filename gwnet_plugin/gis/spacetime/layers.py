"""An ensemble on the map, and the user's wells, targets and samples on its cells."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ...core.ensemble import Ensemble
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.inputs.frame import no_overlap
from ...core.progress import Progress
from ...core.setting import Setting
from ...core.spacetime.sites import Sites
from ...core.spacetime.state import Noise, State
from ...core.text import days, listed, percent, rounded, tr
from ..candidates import cost_of, warn_excluded
from ..frame import Frame, believable
from ..job import Job
from ..rasters import RasterInput, RasterOutput
from ..vectors import Area, VectorInput


@dataclass(frozen=True, eq=False)
class EnsembleLayers:
    """`grid` is the ensemble's, in working coordinates. `start` is the date of day 0."""

    job: Job
    ensemble: Ensemble
    frame: Frame
    grid: Grid
    start: date | None

    @classmethod
    def of(cls, job: Job, ensemble: Ensemble) -> EnsembleLayers:
        layout = ensemble.layout
        crs, corners = QgsCoordinateReferenceSystem.fromWkt(layout.wkt), layout.grid.corners
        if not believable(crs, QgsRectangle(*corners.min(axis=0), *corners.max(axis=0))):
            crs = QgsCoordinateReferenceSystem()
        frame = Frame.around(job, crs, corners)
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

    def state(self, holdout: float, seed: int, progress: Progress) -> State:
        job = self.job
        state = State.read(
            self.ensemble,
            holdout,
            seed,
            job.choice("TRANSFORM") == 1,
            job.optional_number("FLOOR"),
            progress,
        )
        if state.floor is not None:
            job.say(
                tr(
                    "The filter works on logarithms, with a floor of {floor}.",
                    floor=rounded(state.floor),
                )
            )
        if state.patchy:
            message = tr(
                "{share} of the cells and times are empty in some realizations, and so play no "
                "part at all. Fill those gaps, with 0 if the ground is clean.",
                share=percent(100 * state.patchy / (state.patchy + state.known.sum())),
            )
            job.warn(message, "ENSEMBLE")
        if state.floor is None and job.given("FLOOR"):
            job.warn(tr("The floor plays no part without logarithms."), "FLOOR")
        return state

    def noise(self, state: State) -> Noise:
        """Perfect samples make the filter trust the faintest trace, so they must be asked for."""
        job = self.job
        sd, relative = job.optional_number("ERROR_SD"), job.optional_number("RELATIVE_ERROR")
        if sd is None:
            typical = math.sqrt(float((state.variance**2).sum() / (state.variance.sum() or 1.0)))
            sd, relative = typical / 100, 10.0 if relative is None else relative
            job.say(
                tr(
                    "The measurement error is taken as {sd}, and {relative}% of the value.",
                    sd=rounded(sd),
                    relative=relative,
                )
            )
        return Noise(sd, (relative or 0.0) / 100)

    def cells_at(self, points: np.ndarray, known: np.ndarray) -> np.ndarray:
        """Return the cell of each working point, or −1 outside the `known` ones."""
        cells = self.grid.cells_at(points)
        # A point on the outer edge of the grid, or of its data, belongs to the cell beside it.
        for nudge in 1e-6 * np.array([[-1, -1], [1, -1], [-1, 1]]) @ self.grid.axes:
            lost = (cells < 0) | ~known.ravel()[cells]
            cells[lost] = self.grid.cells_at(points[lost] + nudge)
        return np.where((cells >= 0) & known.ravel()[cells], cells, -1)

    def existing(self, known: np.ndarray) -> Sites:
        layer = VectorInput(self.job, "EXISTING_WELLS")
        field = layer.likely_name_field()
        wells = layer.wells(self.frame, self.ensemble.layout.grid.corners, field)
        cells, names = self.cells_at(wells.coordinates, known), wells.names(field)
        self._warn_outside(layer, [name for name, cell in zip(names, cells) if cell < 0])
        return Sites.drilled(wells.coordinates, cells, names).among(cells >= 0)

    def candidates(
        self, known: np.ndarray, any_cell: np.ndarray | None, priced: bool = False
    ) -> Sites:
        """Return the user's candidates, or else the cells of `any_cell`, less the exclusions."""
        job, layer, closed = self.job, VectorInput(self.job, "CANDIDATES"), self.area("EXCLUSIONS")
        field, usual = (
            (layer.field("COST_FIELD"), job.optional_number("WELL_COST")) if priced else ("", None)
        )
        if layer.source is None:
            cells = (
                np.flatnonzero(any_cell & ~closed.mask(self.ensemble.layout.grid))
                if any_cell is not None
                else np.zeros(0, dtype=int)
            )
            return Sites.new(self.grid.centres(cells), cells, usual or 0.0)
        points = layer.wells(self.frame, None, field)
        cells, features = (
            self.cells_at(points.coordinates, known),
            np.array(points.features, dtype=int),
        )
        if len(cells) and (cells < 0).all():
            raise InputError(
                no_overlap(
                    self.frame.from_working(points.coordinates), self.ensemble.layout.grid.corners
                ),
                layer.name,
            )
        self._warn_outside(layer, features[cells < 0].tolist())
        excluded = closed.contains(self.frame.from_working(points.coordinates)) & (cells >= 0)
        warn_excluded(job, features[excluded])
        costs = (
            np.array(
                [
                    cost_of(*each)
                    for each in zip(points.values[field], [usual] * len(cells), features)
                ]
            )
            if field
            else usual or 0.0
        )
        return Sites.new(points.coordinates, cells, costs, features).among((cells >= 0) & ~excluded)

    def joined(self, *parts: Sites) -> Sites:
        """Keep one site to a cell, and name the user's points that this merges."""
        sites, merged = Sites.joined(*parts), []
        for part in parts:
            kept = sites.among(sites.of_cells(part.cells))
            other = (kept.names != part.names) | (kept.features != part.features)
            merged += [
                name or int(feature)
                for name, feature in zip(part.names[other], part.features[other])
                if name or feature >= 0
            ]
        if merged:
            message = tr(
                "These points share a cell of the ensemble with another well or candidate, which "
                "stands for them: {names}.",
                names=listed(list(dict.fromkeys(merged))),
            )
            self.job.warn(message)
        return sites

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

    def weights(self, state: State) -> np.ndarray:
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

    def bands(self, values: Sequence[np.ndarray] | np.ndarray) -> RasterOutput:
        """Write a band for each time, in double precision where single would lose the values."""
        layout, size = self.ensemble.layout, float(np.nanmax(np.abs(values)))
        precision = np.float32 if not size or 1e-25 < size < 1e18 else np.float64
        return RasterOutput(
            layout.grid,
            self.frame.crs,
            values,
            [days(time) for time in layout.times],
            precision=precision,
        )

    def raster(self, values: np.ndarray, label: str) -> RasterOutput:
        return RasterOutput(self.ensemble.layout.grid, self.frame.crs, [values], [label])

    def setting(self, with_exclusions: bool = True) -> Setting:
        return self.frame.setting((), self.area("EXCLUSIONS").rings() if with_exclusions else ())

    def _warn_outside(self, layer: VectorInput, names: Sequence[object]) -> None:
        if names:
            self.job.warn(
                tr(
                    "{count} point(s) outside the ensemble were left out: {names}.",
                    count=len(names),
                    names=listed(names),
                ),
                layer.name,
            )
