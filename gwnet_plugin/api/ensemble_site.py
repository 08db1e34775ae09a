"""An ensemble on the map, and the user's wells and samples on its cells."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.spacetime.sites import Sites
from ..core.spacetime.state import Noise, State
from ..core.text import days, listed, rounded, tr
from ..files.crs import as_crs, believable
from ..files.ensemble_reader import open_ensemble
from ..files.geotiff import Raster
from .arguments import place_of
from .frame import Frame
from .measurements import read_days, read_values
from .run import Run
from .site import Offered
from .vectors import VectorInput


@dataclass(frozen=True, eq=False)
class Taken:
    """A row for each sample. `points` are those of the state, at the nearest of its times."""

    names: list[str]
    places: np.ndarray
    days: np.ndarray
    points: np.ndarray
    values: np.ndarray
    detected: np.ndarray


class EnsembleSite:
    """`grid` is the ensemble's, in working coordinates. `start` is the date of day 0."""

    def __init__(self, run: Run) -> None:
        try:
            self.ensemble = open_ensemble(Path(run["ensemble"]))
        except ImportError:
            message = tr(
                "Reading NetCDF-4 takes QGIS. Save the ensemble as NetCDF-3, with 64-bit offsets."
            )
            raise InputError(message, "ENSEMBLE") from None
        self.run, self.layout = run, self.ensemble.layout
        corners = self.layout.grid.corners
        crs = believable(as_crs(self.layout.wkt, "ENSEMBLE"), corners)
        self.frame = Frame.around(run, crs, corners)
        self.grid = self.layout.grid.mapped(self.frame.matrix)
        self.start = run["start_date"] or self.ensemble.start
        self.exclusions = VectorInput(run, "exclusions").area(crs)
        self.setting = self.frame.setting((), self.exclusions.rings())

    def state(self, holdout: float, seed: int) -> State:
        run = self.run
        logarithms = bool(place_of(run["transform"], ("none", "logarithm"), "transform"))
        state = State.read(self.ensemble, holdout, seed, logarithms, run["floor"], run)
        if state.patchy:
            run.warn(tr("Cells that are empty in some realizations were left out."), "ensemble")
        if run.given("floor") and not logarithms:
            run.warn(tr("The floor plays no part without logarithms."), "floor")
        return state

    def noise(self, state: State) -> Noise:
        """Perfect samples make the filter trust the faintest trace, so they must be asked for."""
        sd, relative = self.run["error_sd"], self.run["relative_error"]
        if sd is None:
            typical = math.sqrt(float((state.variance**2).sum() / (state.variance.sum() or 1.0)))
            sd, relative = typical / 100, 10.0 if relative is None else relative
            self.run.say(tr("The fixed measurement error is taken as {sd}.", sd=rounded(sd)))
        return Noise(sd, (relative or 0.0) / 100)

    def cells_at(self, points: np.ndarray, known: np.ndarray) -> np.ndarray:
        """Return the cell of each working point, or −1 outside the `known` ones."""
        cells = self.grid.cells_at(points)
        for nudge in 1e-6 * np.array([[-1, -1], [1, -1], [-1, 1]]) @ self.grid.axes:
            lost = (cells < 0) | ~known.ravel()[cells]
            cells[lost] = self.grid.cells_at(points[lost] + nudge)
        return np.where((cells >= 0) & known.ravel()[cells], cells, -1)

    def existing(self, known: np.ndarray) -> Sites:
        wells = VectorInput(self.run, "existing_wells").points(self.frame, self.layout.grid.corners)
        cells = self.cells_at(wells.coordinates, known)
        if outside := [name for name, cell in zip(wells.names, cells) if cell < 0]:
            message = tr("These lie outside the ensemble: {names}.", names=listed(outside))
            self.run.warn(message, "existing_wells")
        return Sites.drilled(wells.coordinates, cells, wells.names).among(cells >= 0)

    def candidates(self, known: np.ndarray, any_cell: np.ndarray) -> Sites:
        """Return the user's candidates, or else the cells of `any_cell`, less the exclusions."""
        frame, grid = self.frame, self.layout.grid

        def within(places: np.ndarray) -> np.ndarray:
            return self.cells_at(frame.to_working(places), known) >= 0

        if offered := Offered.read(self.run, frame, within, grid.corners, self.exclusions):
            points, costs, features = offered.usable()
            return Sites.new(points, self.cells_at(points, known), costs, features)
        cells = np.flatnonzero(any_cell & ~self.exclusions.mask(grid))
        return Sites.new(self.grid.centres(cells), cells, self.run["well_cost"] or 0.0)

    def joined(self, *parts: Sites) -> Sites:
        """Keep one site to a cell, and name the user's points that this merges."""
        sites, merged = Sites.joined(*parts), []
        for part in parts:
            kept = sites.among(sites.of_cells(part.cells))
            lost = part.among((kept.names != part.names) | (kept.features != part.features))
            merged += [name or at for name, at in zip(lost.names, lost.features) if name or at >= 0]
        if merged:
            names = listed(merged)
            self.run.warn(tr("These share a cell with another, and count as it: {at}.", at=names))
        return sites

    def samples(self, state: State, name: str, measured: bool = False) -> Taken:
        """Read samples, which need values only if `measured`. Any outside the ensemble is refused.

        Its period reaches half a step past each end.
        """
        layer, times = VectorInput(self.run, name), self.layout.times
        wells = layer.wells(self.frame) if layer.given else layer.points(self.frame)
        usual = (layer.find("time", "date", "last_date") or "time") if layer.given else ""
        taken = read_days(wells, layer.field("time_field", usual), self.start)
        values, detected = np.zeros(len(taken)), np.ones(len(taken), dtype=bool)
        if measured:
            values, detected = read_values(layer, wells)
        steps = np.diff(times) if len(times) > 1 else np.abs(times) / 5
        first, last = times[0] - steps[0] / 2, times[-1] + steps[-1] / 2
        cells = self.cells_at(wells.coordinates, state.cells)
        points = np.searchsorted((times[1:] + times[:-1]) / 2, taken) * self.grid.size + cells
        names, used = np.array(wells.names), np.isfinite(values)
        inside = (cells >= 0) & state.known[points] & (taken >= first) & (taken <= last)
        if layer.given and not used.any():
            raise InputError(tr("No sample has a value. Check the field."), "FIELD")
        if (used & ~inside).any():
            message = tr(
                "These samples lie outside the ensemble, or outside its days {first} to {last}: "
                "{names}. Check the CRS and start_date, or remove them.",
                first=float(first),
                last=float(last),
                names=listed(names[used & ~inside].tolist()),
            )
            raise InputError(message, name.upper())
        if (values < 0).any():
            self.run.warn(tr("Negative results are taken as measured values."), "field")
        columns = (wells.coordinates, taken, points, values, detected)
        return Taken(names[used].tolist(), *(column[used] for column in columns))

    def bands(self, values: Any) -> Raster:
        return self.frame.raster(self.layout.grid, values, *map(days, self.layout.times))
