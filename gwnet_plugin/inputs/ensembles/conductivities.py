"""Measured conductivities, and the covariance of their logarithm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.attributes import as_number
from ...core.errors import InputError
from ...core.kriging.covariance import Covariance, VariogramShape
from ...core.kriging.fit import KnownParameters
from ...core.kriging.fitted import FittedKriging, fit_kriging
from ...core.kriging.kriging import steadied
from ...core.kriging.samples import Samples
from ...core.text import listed, rounded, tr
from ...core.transport.heterogeneity import PAPERS_RANGE
from ...job import Job
from ..domain import GriddedDomain
from ..kriging.settings import read_anisotropy
from ..transport.parameters import USUAL_CONDUCTIVITY
from ..transport.scenario import warn_of_seconds
from ..vectors import VectorInput

_PAPERS_VARIANCE = 0.69


@dataclass(frozen=True, eq=False)
class ConductivityStatistics:
    """`known` is the mean ln K in each of `cells`. `covariance` is None where K does not vary.

    `conductivity` stands in where the user gives none.
    """

    conductivity: float
    covariance: Covariance | None
    fitted: FittedKriging | None
    cells: np.ndarray | None
    known: np.ndarray | None

    @classmethod
    def read(cls, job: Job, domain: GriddedDomain) -> ConductivityStatistics:
        cells, known, mean = None, None, USUAL_CONDUCTIVITY
        sill, nugget = job.optional_number("SILL"), job.optional_number("NUGGET")
        reach = 0.0 if sill == 0 else job.optional_number("RANGE")
        shape, ratio = job.option(VariogramShape, "MODEL"), read_anisotropy(job)
        fitted = None
        if job.given("MEASUREMENTS"):
            cells, known = _measured(job, domain)
            mean = float(np.exp(known.mean()))
            if sill is None or reach is None:
                nugget = 0.0 if nugget is None and sill is not None else nugget
                partly = KnownParameters(shape, sill, reach, nugget, ratio, job.number("AZIMUTH"))
                fitted = _fit(job, Samples.of(domain.grid.centres(cells), known), partly)
                sill, reach, nugget = fitted.model.sill, fitted.model.range, fitted.model.nugget
        if sill is None or (sill and reach is None):
            area = domain.mask.sum() * domain.grid.cell_area
            sill, reach = _assumed_variation(job, sill, reach, area)
        covariance = None
        if cells is not None and not sill:
            message = tr(
                "With no variation, no measurement can be honoured. Give a sill above 0, or "
                "no MEASUREMENTS."
            )
            raise InputError(message, "SILL")
        if sill or nugget:
            covariance = Covariance(
                shape, sill, reach or 0.0, nugget or 0.0, ratio, job.number("AZIMUTH")
            )
        if covariance and cells is not None and known is not None:
            steady = steadied(covariance, Samples.of(domain.grid.centres(cells), known))
            if steady.nugget > covariance.nugget:
                message = tr(
                    "The Gaussian model is too smooth for the measurements, so the nugget was "
                    "raised to {nugget}.",
                    nugget=rounded(steady.nugget),
                )
                job.warn(message, "NUGGET")
            covariance = steady
        return cls(mean, covariance, fitted, cells, known)


def _assumed_variation(
    job: Job, sill: float | None, reach: float | None, area: float
) -> tuple[float, float]:
    """Fill in the sill and the range of ln K from the paper, for a site of this `area`."""
    sill = _PAPERS_VARIANCE if sill is None else sill
    reach = PAPERS_RANGE * area**0.5 if reach is None else reach
    message = tr(
        "The variation of ln K is not fully given, so a sill of {sill} and a range of {range} are "
        "used, after the example of Herrera and others. Set those of your site.",
        sill=sill,
        range=rounded(reach),
    )
    job.warn(message)
    return sill, reach


def _fit(job: Job, samples: Samples, known: KnownParameters) -> FittedKriging:
    try:
        return fit_kriging(samples, known, progress=job.part(0.0, 0.0))
    except InputError as error:
        message = tr(
            "The covariance of ln K cannot be fitted to these {count} cell(s). Give SILL and "
            "RANGE.",
            count=len(samples),
        )
        raise (
            InputError(message, "MEASUREMENTS") if error.parameter in ("INPUT", "FIELD") else error
        ) from None


def _measured(job: Job, domain: GriddedDomain) -> tuple[np.ndarray, np.ndarray]:
    layer = VectorInput(job, "MEASUREMENTS")
    field = layer.field("MEASUREMENT_FIELD", "k")
    points = layer.wells(domain.frame, domain.corners)
    values = np.array(
        [
            as_number(*each, "MEASUREMENT_FIELD", np.nan)
            for each in zip(points.values[field], points.features)
        ]
    )
    features = np.array(points.features, dtype=int)
    if (values <= 0).any():
        message = tr(
            "Features {ids} have a conductivity of 0 or less. Give conductivities, not their "
            "logarithms.",
            ids=listed(features[values <= 0].tolist()),
        )
        raise InputError(message, "MEASUREMENT_FIELD")
    places, shares = domain.grid.surrounding(points.coordinates, domain.mask)
    used = np.isfinite(values) & shares.any(axis=1)
    if not used.any():
        message = tr("No point in the domain has a value. Check the field and the CRS.")
        raise InputError(message, layer.name)
    if not used.all():
        message = tr(
            "Features with no value, or outside the domain, were left out: {ids}.",
            ids=listed(features[~used].tolist()),
        )
        job.warn(message, layer.name)
    warn_of_seconds(job, values[used], "MEASUREMENT_FIELD")
    own = domain.grid.cells_at(points.coordinates)
    nearest = places[np.arange(len(places)), shares.argmax(axis=1)]
    own = np.where((own >= 0) & domain.mask.ravel()[own], own, nearest)
    cells, place = np.unique(own[used], return_inverse=True)
    if len(cells) < used.sum():
        message = tr(
            "{count} measurements lie in {cells} cells, each of which takes their geometric mean.",
            count=int(used.sum()),
            cells=len(cells),
        )
        job.say(message)
    return cells, np.bincount(place, np.log(values[used])) / np.bincount(place)
