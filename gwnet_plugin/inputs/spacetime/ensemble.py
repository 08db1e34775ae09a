"""An ensemble on the map, and the user's wells and boundary on its cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ...core.analyte import Analyte
from ...core.attributes import Points
from ...core.detection import ArrivalTimes
from ...core.ensembles.ensemble import Ensemble
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.progress import Progress
from ...core.spacetime.sites import SamplingSites
from ...core.spacetime.state import EnsembleState, MeasurementNoise
from ...core.spacetime.transform import Transform
from ...core.text import listed, percent, rounded, tr
from ...job.host import Area
from ...job.job import Job
from ..candidates import OfferedPoints
from ..frame import Frame, no_overlap


@dataclass(frozen=True, eq=False)
class PlacedEnsemble:
    """`grid` is the ensemble's, in working coordinates. `start` is the date of day 0."""

    job: Job
    ensemble: Ensemble
    frame: Frame
    grid: Grid
    start: date | None

    def read_state(
        self, holdout: float, seed: int, logarithms: bool, progress: Progress
    ) -> EnsembleState:
        job, floor = self.job, self.job.optional_number("FLOOR")
        state = EnsembleState.read(self.ensemble, holdout, seed, logarithms, floor, progress)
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

    @property
    def analyte(self) -> Analyte:
        return self.ensemble.layout.analyte

    def state_to_update(self, progress: Progress) -> EnsembleState:
        """Left alone, the filter works on roots. A given error, or values of both signs, do not."""
        transform = self.job.option(Transform, "TRANSFORM")
        state = self.read_state(0.0, 0, transform is Transform.LOGARITHM, progress)
        if transform is Transform.AUTOMATIC:
            signed = state.values.min() < -0.1 * state.values.max()
            if self.job.given("ERROR_SD") and not signed:
                self.job.say(
                    tr(
                        "A measurement error is given, so the filter works on plain "
                        "concentrations. The fourth-root transform usually maps a plume's edge "
                        "better, and takes the same error."
                    )
                )
            elif not signed:
                transform = Transform.FOURTH_ROOT
        if transform is not Transform.FOURTH_ROOT:
            return state
        self.job.say(tr("The filter works on the fourth roots of the concentrations."))
        return state.as_roots()

    def crossing_level(self, detection_limit: float) -> float:
        """Return the concentration above which a leak has crossed the boundary."""
        if (standard := self.job.optional_number("STANDARD")) is not None:
            return standard
        if self.analyte.standard is None:
            return detection_limit
        self.job.say(
            tr(
                "A leak has crossed once it exceeds the ensemble's standard of {standard}.",
                standard=self.analyte.amount(self.analyte.standard),
            )
        )
        return self.analyte.standard

    def noise(self, state: EnsembleState) -> MeasurementNoise:
        """Perfect samples make the filter trust the faintest trace, so they must be asked for."""
        job = self.job
        sd, relative = job.optional_number("ERROR_SD"), job.optional_number("RELATIVE_ERROR")
        if sd is None and state.rooted:
            sd, relative = 0.0, 10.0 if relative is None else relative
            job.say(
                tr("The measurement error is taken as {relative}% of the value.", relative=relative)
            )
        elif sd is None:
            sd, relative = state.typical_deviation / 100, 10.0 if relative is None else relative
            job.say(
                tr(
                    "The measurement error is taken as {sd}, and {relative}% of the value.",
                    sd=rounded(sd),
                    relative=relative,
                )
            )
        return MeasurementNoise(sd, (relative or 0.0) / 100)

    def cells_at(self, points: np.ndarray, known: np.ndarray) -> np.ndarray:
        """Return the cell of each working point, or −1 outside the `known` ones."""
        cells = self.grid.cells_at(points)
        # A point on the outer edge of the grid, or of its data, belongs to the cell beside it.
        for nudge in 1e-6 * np.array([[-1, -1], [1, -1], [-1, 1]]) @ self.grid.axes:
            lost = (cells < 0) | ~known.ravel()[cells]
            cells[lost] = self.grid.cells_at(points[lost] + nudge)
        return np.where((cells >= 0) & known.ravel()[cells], cells, -1)

    def drilled(self, wells: Points, known: np.ndarray) -> SamplingSites:
        """Return those of the existing wells that lie in `known` cells."""
        cells, names = self.cells_at(wells.coordinates, known), wells.names()
        self._warn_outside([name for name, cell in zip(names, cells) if cell < 0], "EXISTING_WELLS")
        return SamplingSites.drilled(wells.coordinates, cells, names).among(cells >= 0)

    def offered(
        self, points: Points, cost_field: str, known: np.ndarray, closed: Area, usual: float
    ) -> SamplingSites:
        """Return those of the user's candidates that lie in `known` cells, and are not `closed`.

        Without a `cost_field`, each has the `usual` cost.
        """
        cells = self.cells_at(points.coordinates, known)
        places = self.frame.from_working(points.coordinates)
        if len(cells) and (cells < 0).all():
            raise InputError(no_overlap(places, self.ensemble.layout.grid.corners), "CANDIDATES")
        self._warn_outside(
            [at for at, cell in zip(points.features, cells) if cell < 0], "CANDIDATES"
        )
        offered = OfferedPoints.among(
            self.job, points, cost_field, cells >= 0, closed.contains(places)
        )
        working, costs, features = offered.usable()
        return SamplingSites.new(
            working, cells[offered.ids], costs if cost_field else usual, features
        )

    def open_cells(self, allowed: np.ndarray, closed: Area, cost: float) -> SamplingSites:
        cells = np.flatnonzero(allowed & ~closed.mask(self.ensemble.layout.grid))
        return SamplingSites.new(self.grid.centres(cells), cells, cost)

    def joined(self, *parts: SamplingSites) -> SamplingSites:
        """Keep one site to a cell, and name the user's points that this merges."""
        sites, merged = SamplingSites.joined(*parts), []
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

    def beyond(self, arrivals: ArrivalTimes, marked: np.ndarray, is_area: bool) -> np.ndarray:
        """Mark the cells past a boundary, given those `marked` in its area or under its lines."""
        if not (marked & arrivals.known).any():
            message = tr(
                "The boundary meets no cell of the ensemble, or a polygon holds no cell's centre. "
                "Check its place, its size and its CRS."
            )
            raise InputError(message, "BOUNDARY")
        if not is_area and marked.flat[arrivals.origin]:
            raise InputError(
                tr("The boundary runs through the source. Draw it farther out."), "BOUNDARY"
            )
        if not is_area:
            return arrivals.beyond(None, marked)
        if marked[arrivals.known].all():
            self.job.warn(
                tr(
                    "The polygon holds the whole ensemble, so the ensemble's edge is taken as the "
                    "boundary."
                ),
                "BOUNDARY",
            )
        elif marked.flat[arrivals.origin]:
            self.job.say(
                tr("The plumes start inside the polygon, so a leak crosses when it leaves it.")
            )
        else:
            self.job.warn(
                tr(
                    "The plumes start outside the polygon, so it is taken as a receptor: a leak "
                    "crosses when it enters it."
                ),
                "BOUNDARY",
            )
        return arrivals.beyond(marked, None)

    def _warn_outside(self, names: Sequence[object], parameter: str) -> None:
        if names:
            message = tr(
                "{count} point(s) outside the ensemble were left out: {names}.",
                count=len(names),
                names=listed(names),
            )
            self.job.warn(message, parameter)
