"""The user's wells as detections and upper limits, one to a place."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.analyte import Analyte
from ...core.errors import InputError
from ...core.estimation.bounds import sides_of
from ...core.estimation.summary import NamedSurvey
from ...core.estimation.survey import Survey, counting_noise
from ...core.kriging.measurements import Measurements
from ...core.kriging.non_detects import NonDetects
from ...core.kriging.samples import Samples
from ...core.kriging.transforms import Transform, TransformScale
from ...core.text import listed, tr
from ...job import Job
from ..analyte import filled, other_unit
from ..domain import GriddedDomain
from ..kriging.measurements import read_measurements
from ..vectors import VectorInput


def read_survey(layer: VectorInput, domain: GriddedDomain) -> NamedSurvey:
    """Read wells as kriging does. Those outside the domain count like the others."""
    job, wells = layer.job, read_measurements(layer, domain.frame, domain.corners)
    samples, names = wells.samples, wells.names
    analyte = _with_unit(job, wells.analyte).with_standard(job.optional_number("STANDARD"))
    values = samples.measured
    limits = np.full(len(values), np.nan) if samples.limits is None else samples.limits
    Survey(samples.points, values, limits).check_any_detection()
    _check_standard(job, values, limits, names, analyte)
    _warn_of_diluted_nests(job, wells, analyte)

    unmarked = _unmarked_limits(samples, limits, analyte)
    limits = np.fmin(limits, unmarked)
    survey = Survey(samples.points, np.where(np.isnan(limits), values, limits / 2), limits)
    return NamedSurvey(survey, names, analyte, wells.field, unmarked[np.isfinite(unmarked)])


def _with_unit(job: Job, carried: Analyte) -> Analyte:
    given = Analyte(unit=job.text("UNIT").strip())
    if other_unit(given, carried):
        message = tr(
            "The wells are in {own}, not in {unit}. Leave this empty, or convert them with “Import "
            "lab results”.",
            own=carried.unit,
            unit=given.unit,
        )
        raise InputError(message, "UNIT")
    return filled(carried, given)


def _warn_of_diluted_nests(job: Job, wells: Measurements, analyte: Analyte) -> None:
    """The mean of a nest would pass for a clean well that bounds the plume."""
    if (standard := analyte.standard) is None:
        return
    limits = np.full(len(wells.values), np.nan) if wells.limits is None else wells.limits
    places = np.unique(wells.samples.place[sides_of(wells.values, limits, standard)[0]])
    if len(diluted := places[wells.samples.measured[places] <= standard]):
        message = tr(
            "At these places one result exceeds the standard and the mean does not, so they count "
            "as clean: {names}. Choose the maximum to map the plume at any depth.",
            names=listed([wells.names[place] for place in diluted], 5),
        )
        job.warn(message, "SAME_PLACE")


def _unmarked_limits(samples: Samples, limits: np.ndarray, analyte: Analyte) -> np.ndarray:
    """Return a limit for each result that is a non-detect in all but name, and NaN elsewhere.

    A guessed limit never puts a result that is below the standard in doubt.
    """
    values, detected = samples.measured, np.isnan(limits)
    lowest = analyte.detection_limit or float(values[values > 0].min())
    noise = counting_noise(values, limits)
    guessed = np.where(detected & (values <= noise), noise or lowest, np.nan)
    logarithms = replace(samples, transform=Transform.of(values, TransformScale.LOGARITHM))
    ties = NonDetects.among(logarithms) if samples.limits is None and not noise else None
    if ties and ties.suggest_a_plume:
        guessed = np.fmax(guessed, ties.limits)
    if analyte.standard is None:
        return guessed
    return np.where(values <= analyte.standard, np.minimum(guessed, analyte.standard), np.nan)


def _check_standard(
    job: Job, values: np.ndarray, limits: np.ndarray, names: list[str], analyte: Analyte
) -> None:
    """Refuse a standard that no non-detect can show to be met, unless detections mostly do."""
    if analyte.standard is None:
        return
    above, clean = sides_of(values, limits, analyte.standard)
    unclear, standard = np.flatnonzero(~above & ~clean), analyte.amount(analyte.standard, 6)
    if len(unclear) > clean.sum() and np.nanmin(limits) > analyte.standard:
        message = tr(
            "The standard of {standard} is below the detection limits, of which the lowest is "
            "{limit}, so no non-detect shows that the water meets it. Check the standard's unit, "
            "give a standard of {limit} or more, or have the wells analysed to a lower limit.",
            standard=standard,
            limit=analyte.amount(float(np.nanmin(limits)), 6),
        )
        raise InputError(message, "STANDARD")
    if len(unclear):
        message = tr(
            "These non-detects have a limit above the standard of {standard}, so they count as "
            "upper limits but not as clean wells: {names}.",
            standard=standard,
            names=listed([names[place] for place in unclear]),
        )
        job.warn(message, "INPUT")
