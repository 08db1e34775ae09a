"""An ensemble on the map, and the user's wells and samples on its cells."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from ..core.analyte import UNKNOWN, Analyte
from ..core.ensemble import Layout
from ..core.errors import InputError
from ..core.inputs.ensemble import PlacedEnsemble
from ..core.inputs.samples import Samples
from ..core.setting import Setting
from ..core.spacetime.sites import Sites
from ..core.spacetime.state import State
from ..core.text import days, tr
from ..files.ensemble_reader import open_ensemble
from ..files.lab.fields import names_of, read_days, time_field
from ..files.lab.layer import samples_that_count
from ..hosts.python.crs import as_crs, believable
from ..hosts.python.raster import Raster
from .arguments import place_of
from .frame import Frame
from .measurements import read_values
from .run import Run
from .vectors import Area, VectorInput


@dataclass(frozen=True, eq=False)
class EnsembleSite(PlacedEnsemble):
    job: Run
    frame: Frame
    exclusions: Area

    @classmethod
    def read(cls, run: Run) -> EnsembleSite:
        try:
            ensemble = open_ensemble(Path(run["ensemble"]))
        except ImportError:
            message = tr(
                "Reading NetCDF-4 takes QGIS. Save the ensemble as NetCDF-3, with 64-bit offsets."
            )
            raise InputError(message, "ENSEMBLE") from None
        grid, start = ensemble.layout.grid, run["start_date"] or ensemble.start
        crs = believable(as_crs(ensemble.layout.wkt, "ENSEMBLE"), grid.corners)
        frame = Frame.around(run, crs, grid.corners)
        exclusions = VectorInput(run, "exclusions").area(crs)
        return cls(run, ensemble, frame, grid.mapped(frame.matrix), start, exclusions)

    @property
    def layout(self) -> Layout:
        return self.ensemble.layout

    @property
    def setting(self) -> Setting:
        return self.frame.setting((), self.exclusions.rings())

    def state(self, holdout: float, seed: int) -> State:
        logarithms = bool(place_of(self.job["transform"], ("none", "logarithm"), "transform"))
        return self.read_state(holdout, seed, logarithms, self.job)

    def existing(self, known: np.ndarray) -> Sites:
        wells = VectorInput(self.job, "existing_wells").points(self.frame, self.layout.grid.corners)
        return self.drilled(wells, known)

    def candidates(self, known: np.ndarray, any_cell: np.ndarray) -> Sites:
        """Return the user's candidates, or else the cells of `any_cell`, less the exclusions."""
        layer = VectorInput(self.job, "candidates")
        field, usual = layer.field("cost_field"), self.job["well_cost"] or 0.0
        if not layer.given:
            return self.open_cells(any_cell, self.exclusions, usual)
        return self.offered(layer.wells(self.frame), field, known, self.exclusions, usual)

    def samples(self, state: State, name: str, measured: bool = False) -> Samples:
        """Read samples, which need values only if `measured`."""
        layer = VectorInput(self.job, name)
        if not layer.given:
            return Samples.none()
        wells = layer.wells(self.frame)
        field = layer.field("time_field", time_field(wells.values) or "time")
        taken, analyte = read_days(wells, field, self.start), self.analyte
        if measured:
            values, detected, analyte = read_values(layer, wells, analyte)
        else:
            detected = samples_that_count(self.job, wells, name.upper(), analyte)
            values = np.where(detected, 0.0, np.nan)
        columns = (names_of(wells), wells.coordinates, taken, values, detected, wells.features)
        if not (rows := list(compress(zip(*columns), np.isfinite(values)))):
            raise InputError(tr("No sample has a value. Check the field."), "FIELD")
        remedy = tr("Check the CRS and start_date, or remove them.")
        return Samples.of(self, state, name.upper(), rows, remedy, analyte=analyte)

    def bands(self, values: Any, analyte: Analyte = UNKNOWN) -> Raster:
        return self.frame.raster(
            self.layout.grid, values, *map(days, self.layout.times), analyte=analyte
        )
