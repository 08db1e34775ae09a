"""Fit a covariance model to wells."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from .covariance import Covariance, VariogramShape
from .far_field import FarField
from .samples import Samples
from .variogram import Variogram, variogram

FEWEST_WELLS = 5
ENOUGH_FOR_LAGS = 100
_MOST_FOR_LIKELIHOOD = 400

Misfit = Callable[[Covariance], float]


class FitMethod(Enum):
    AUTOMATIC = "automatic"
    LIKELIHOOD = "likelihood"
    LEAST_SQUARES = "least squares"


@dataclass(frozen=True)
class KnownParameters:
    """What the user says of the model. Whatever is None is fitted."""

    shape: VariogramShape = VariogramShape.EXPONENTIAL
    sill: float | None = None
    range: float | None = None
    nugget: float | None = None
    anisotropy: float | None = 1.0
    azimuth: float = 0.0
    method: FitMethod = FitMethod.AUTOMATIC
    far_field: FarField = FarField.AUTOMATIC

    @property
    def gives_a_model(self) -> bool:
        """Whether the user has settled any of the variogram's figures, or how to fit them."""
        figures = (self.sill, self.range, self.nugget)
        return figures != (None,) * 3 or self.method is not FitMethod.AUTOMATIC


@dataclass(frozen=True)
class PlumePrior:
    """What a plume's wells suggest before the fit: a known mean, and a likely anisotropy."""

    mean: float
    anisotropy: float
    azimuth: float


@dataclass(frozen=True)
class VariogramFit:
    """`method` is None where nothing was left to fit. `unbounded` tells a range at its limit."""

    model: Covariance
    method: FitMethod | None = None
    unbounded: bool = False


def fit(
    samples: Samples,
    known: KnownParameters,
    lags: Variogram | None = None,
    progress: Progress = SILENT,
    prior: PlumePrior | None = None,
) -> VariogramFit:
    """Complete the model.

    With 100 wells or more the lags are well filled, and the curve is fitted to them as gstat does.
    With fewer they are too ragged, and the restricted likelihood of the wells is used instead.
    So it is with an `prior` mean, about which lags say nothing.
    """
    free = _FreeParameters(samples, known, prior)
    if not free.starts:
        return VariogramFit(free.model(np.zeros(0)))
    _check(samples)
    method = known.method
    if method is FitMethod.AUTOMATIC:
        by_lags = len(samples) >= ENOUGH_FOR_LAGS and known.anisotropy is not None and not prior
        method = FitMethod.LEAST_SQUARES if by_lags else FitMethod.LIKELIHOOD
    if method is FitMethod.LIKELIHOOD:
        misfit = _likelihood(samples, prior)
    else:
        lags = lags or variogram(samples, azimuth=known.azimuth, progress=Part(progress, 0.0, 0.8))
        misfit = _least_squares(samples, lags, isotropic=known.anisotropy == 1)

    def cost(values: np.ndarray) -> float:
        progress.advance(0.8)
        return misfit(free.model(values))

    best = np.array(
        min(itertools.product(*free.starts.values()), key=lambda at: cost(np.array(at)))
    )
    for stride in (0.4, 0.1):
        simplex = best - stride * np.vstack([np.zeros(len(best)), np.eye(len(best))])
        options = {"initial_simplex": simplex, "xatol": 1e-3, "fatol": 1e-4}
        best = optimize.minimize(cost, best, method="Nelder-Mead", options=options).x
    model = free.model(best)
    # About a known mean, the limit on the range is what brings the map back to it.
    unbounded = known.range is None and not prior and model.range > 0.98 * samples.diagonal
    return VariogramFit(model, method, unbounded)


def _check(samples: Samples) -> None:
    remedy = tr("Give SILL and RANGE yourself, or add wells by covering, which needs no variogram.")
    if len(samples) < FEWEST_WELLS:
        message = tr(
            "Too few wells to fit a variogram: {count} distinct places, and it takes at least "
            "{least}.",
            count=len(samples),
            least=FEWEST_WELLS,
        )
        raise InputError(f"{message} {remedy}", "INPUT")
    if samples.limits is not None and np.isfinite(samples.limits).all():
        message = tr(
            "Every result is a non-detect, so there is no plume to map. To plan a search for one, "
            "use gwnet:hitprobability."
        )
        raise InputError(message, "FIELD")
    if samples.residuals.std() <= 1e-10 * np.abs(samples.values).max():
        message = tr(
            "The values are all equal, or lie exactly on the trend, so there is no variogram to "
            "fit."
        )
        raise InputError(f"{message} {remedy}", "FIELD")


class _FreeParameters:
    """The unknowns, as logarithms of multiples of the data's variance and of the site's size."""

    def __init__(self, samples: Samples, known: KnownParameters, prior: PlumePrior | None) -> None:
        self.known, self.samples = known, samples
        self.variance = float(np.mean(_residuals(samples, prior) ** 2))
        options = {
            "sill": np.log([0.5, 1.2]),
            "range": np.log([0.05, 0.1, 0.2, 0.4, 0.8]),
            "nugget": np.log([0.02, 0.15, 0.5]),
        }
        self.starts = {name: at for name, at in options.items() if getattr(known, name) is None}
        if known.anisotropy is None:
            along, across = _stretch(prior)
            self.starts.update(along=np.array([along]), across=np.array([across]))

    def model(self, values: np.ndarray) -> Covariance:
        known, free = self.known, dict(zip(self.starts, values))

        def value(name: str, unit: float, least: float, most: float) -> float:
            if name not in free:
                return float(getattr(known, name))
            return unit * math.exp(np.clip(free[name], math.log(least), math.log(most)))

        anisotropy, azimuth = known.anisotropy, known.azimuth
        if anisotropy is None:
            anisotropy = math.exp(min(math.hypot(free["along"], free["across"]), math.log(20)))
            azimuth = math.degrees(math.atan2(free["across"], free["along"])) / 2 % 180
        return Covariance(
            known.shape,
            value("sill", self.variance, 1e-3, 30),
            value("range", self.samples.diagonal, 1e-3, 1),
            value("nugget", self.variance, 1e-6, 10),
            anisotropy,
            azimuth,
        )


def _residuals(samples: Samples, prior: PlumePrior | None) -> np.ndarray:
    return samples.values - prior.mean if prior else samples.residuals


def _stretch(of: Covariance | PlumePrior | None) -> np.ndarray:
    """Return ln of the anisotropy as a vector at twice the azimuth, which is smooth through 1."""
    if of is None:
        return np.zeros(2)
    angle = math.radians(2 * of.azimuth)
    return math.log(of.anisotropy) * np.array([math.cos(angle), math.sin(angle)])


def _likelihood(samples: Samples, prior: PlumePrior | None) -> Misfit:
    """Return −ln of the restricted likelihood, with weak priors that steady a fit to few wells.

    They put the range near a quarter of the wells' diagonal, give or take a factor e; the nugget
    near an eighth of the sill, give or take e²; and the anisotropy near 1, give or take e, or
    near the `prior` one, give or take √e.
    """
    rows = samples.some(_MOST_FOR_LIKELIHOOD // (2 if prior else 1))
    points = samples.points[rows]
    basis = [] if prior else [samples.basis(points)]
    columns = np.column_stack([*basis, _residuals(samples, prior)[rows]])
    likely, firmness = _stretch(prior), 2.0 if prior else 1.0

    def misfit(model: Covariance) -> float:
        wells, share = model.reduced(points - samples.centre), model.nugget / model.sill + 1e-9
        matrix = model.shape.correlate(cdist(wells, wells)) + share * np.eye(len(wells))
        lower = linalg.cholesky(matrix, lower=True) * math.sqrt(model.sill)
        whitened = linalg.solve_triangular(lower, columns, lower=True)
        *trend, residual = np.abs(np.diag(np.linalg.qr(whitened, mode="r")))
        surprises = np.append(
            np.log([4 * model.range / samples.diagonal, (8 * share) ** 0.5]),
            firmness * (_stretch(model) - likely),
        )
        return float(
            np.log([*np.diag(lower), *trend]).sum() + (residual**2 + surprises @ surprises) / 2
        )

    return misfit


def _least_squares(samples: Samples, lags: Variogram, isotropic: bool) -> Misfit:
    """Return the squared misfit to the lags, each weighted by N / h² as in gstat."""
    sets = {0.0: lags.overall} if isotropic else lags.directions
    distances = np.concatenate([each.distances for each in sets.values()])
    azimuths = np.repeat(list(sets), [len(each.pairs) for each in sets.values()])
    if len(distances) < 3:
        message = tr(
            "Only {count} lags hold pairs. Fit by likelihood, or use more or longer lags.",
            count=len(distances),
        )
        raise InputError(message, "FIT")
    observed = np.concatenate([each.semivariances for each in sets.values()])
    # A few wells that nearly coincide would otherwise outweigh all the other lags.
    weights = (
        np.concatenate([each.pairs for each in sets.values()])
        / np.maximum(distances, distances.max() / 30) ** 2
    )
    weights *= 1e4 / weights.sum() / samples.residuals.var() ** 2
    return lambda model: float(weights @ (observed - model.semivariance(distances, azimuths)) ** 2)
