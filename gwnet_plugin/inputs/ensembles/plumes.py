"""The `ENSEMBLE` at one time: its plumes, their place on the map and their standard."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.analyte import Analyte
from ...core.ensembles.plumes import Plumes
from ...core.errors import InputError
from ...core.progress import Progress
from ...core.spacetime.state import held_out
from ...core.text import percent, tr
from ...job import Job
from ..analyte import named_analyte
from ..frame import Frame
from .placement import PlacedEnsemble


@dataclass(frozen=True, eq=False)
class PlacedPlumes:
    """`plumes` are in working coordinates, and `day` is their time."""

    placed: PlacedEnsemble
    plumes: Plumes
    day: float

    @classmethod
    def read(cls, job: Job, progress: Progress) -> PlacedPlumes:
        """Read `ENSEMBLE` on the day `TIME`, and hold out `HOLDOUT` percent, picked by `SEED`."""
        placed = PlacedEnsemble.read(job)
        ensemble, time = placed.ensemble, _time_number(job, placed.ensemble.layout.times)
        aside = held_out(ensemble.count, job.number("HOLDOUT"), job.integer("SEED"))
        plumes = replace(Plumes.read(ensemble, time, aside, progress), grid=placed.grid)
        if plumes.patchy:
            message = tr(
                "{share} of the cells are empty in some realizations, and so play no part at "
                "all. Fill those gaps, with 0 if the ground is clean.",
                share=percent(100 * plumes.patchy / (plumes.patchy + plumes.known.sum())),
            )
            job.warn(message, "ENSEMBLE")
        return cls(placed, plumes, float(ensemble.layout.times[time]))

    @property
    def frame(self) -> Frame:
        return self.placed.frame

    @property
    def analyte(self) -> Analyte:
        """The ensemble's, with the `STANDARD` and `DETECTION_LIMIT` that the user gives."""
        return named_analyte(self.placed.job, self.placed.analyte)

    def standard(self) -> float:
        """Return `STANDARD`, or else the ensemble's, and refuse to go on without one."""
        if (standard := self.analyte.standard) is None:
            message = tr(
                "The ensemble carries no standard. Give the concentration that marks the plume's "
                "edge, in the ensemble's unit."
            )
            raise InputError(message, "STANDARD")
        return standard


def _time_number(job: Job, times: np.ndarray) -> int:
    """Return the place of the stored time that is nearest to `TIME`, or else of the last."""
    day = job.optional_number("TIME")
    number = len(times) - 1 if day is None else int(np.abs(times - day).argmin())
    nearest, first, last = float(times[number]), float(times[0]), float(times[-1])
    if day is not None and abs(day - nearest) > 0.5:
        if not first < day < last:
            message = tr(
                "Day {day} is outside the ensemble, which runs from day {first} to day {last}. "
                "Give a day between them, or none for the last.",
                day=day,
                first=first,
                last=last,
            )
            raise InputError(message, "TIME")
        message = tr(
            "The ensemble does not hold day {day}, so day {nearest} is used.",
            day=day,
            nearest=nearest,
        )
        job.warn(message, "TIME")
    elif len(times) > 1:
        job.say(tr("The plumes are those of day {day}.", day=nearest))
    return number
