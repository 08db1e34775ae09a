"""From samples to a model that is ready for kriging, with its cross-validation."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..analyte import Analyte
from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from .covariance import Covariance
from .far_field import FarField
from .fit import KnownParameters, PlumePrior, VariogramFit, fit
from .kriging import Kriging, steadied
from .non_detects import NonDetects
from .samples import Samples, Trend
from .transforms import TransformScale
from .variogram import Variogram


@dataclass(frozen=True, eq=False)
class CrossValidation:
    """Each well estimated from all the others, on the scale of the transform.

    `standardised` has the errors in kriging standard deviations.
    """

    samples: Samples
    estimates: np.ndarray
    standardised: np.ndarray

    @classmethod
    def of(
        cls, samples: Samples, kriging: Kriging, least: float, progress: Progress
    ) -> CrossValidation:
        """No estimate is below `least`, as on the map."""
        estimates, variances = kriging.leave_one_out(progress)
        scores = (estimates - kriging.samples.values) / np.sqrt(np.maximum(variances, 1e-300))
        return cls(samples, np.maximum(estimates, least), scores)

    @property
    def errors(self) -> np.ndarray:
        return self.estimates - self.samples.values

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2)))

    @property
    def spread(self) -> float:
        """The root mean square standardised error: 1 where the kriging variance is right."""
        return float(np.sqrt(np.mean(self.standardised**2)))

    @property
    def explained(self) -> float:
        """The percentage by which the squared error is below that of the other wells' mean."""
        count = len(self.samples)
        plain = self.samples.values.var() * (count / (count - 1)) ** 2
        return float(100 * (1 - self.rmse**2 / plain)) if plain else 0.0


@dataclass(frozen=True, eq=False)
class FittedKriging:
    """`model` is that of `fit`, with more nugget if kriging needs it to be stable.

    `validation` is None where the wells are too few to leave one out. `kriged` are the samples as
    they are kriged: where the map returns to clean water, the `non_detects` are imputed.
    """

    samples: Samples
    fit: VariogramFit
    model: Covariance
    validation: CrossValidation | None
    kriged: Samples
    neighbours: int | None = None
    mean: float | None = None
    non_detects: NonDetects | None = None

    def kriging(self, block: np.ndarray | None = None) -> Kriging:
        return Kriging(self.kriged, self.model, self.neighbours, self.mean, block)

    @property
    def clean(self) -> float | None:
        """The level at which clean water is mapped, on the scale of the transform."""
        return self.non_detects.clean if self.non_detects else None

    def mapped(self, analyte: Analyte) -> Analyte:
        """Return what the map carries: with the limit of non-detects that the wells do not mark."""
        if self.non_detects and analyte.detection_limit is None and self.samples.measured.min() > 0:
            return replace(analyte, detection_limit=self.non_detects.limit)
        return analyte

    def validated(self, progress: Progress) -> FittedKriging:
        samples = self.non_detects.at_most_typical if self.non_detects else self.samples
        if len(samples) <= samples.basis(samples.centre).size + 1:
            return self
        least = -math.inf if self.clean is None else self.clean
        return replace(
            self, validation=CrossValidation.of(samples, self.kriging(), least, progress)
        )


def fit_kriging(
    samples: Samples,
    known: KnownParameters,
    lags: Variogram | None = None,
    neighbours: int | None = None,
    mean: float | None = None,
    progress: Progress = SILENT,
) -> FittedKriging:
    """Fit what is not known, and validate the kriging that `neighbours` and `mean` describe."""
    fitted = fit(samples, known, lags, Part(progress, 0.0, 0.7))
    found = FittedKriging(
        samples, fitted, steadied(fitted.model, samples), None, samples, neighbours, mean
    )
    return found.validated(Part(progress, 0.7, 1.0))


def fit_plume_kriging(
    samples: Samples,
    known: KnownParameters,
    background: float | None = None,
    neighbours: int | None = None,
    progress: Progress = SILENT,
) -> FittedKriging:
    """Choose and fit the kriging that maps concentrations.

    Unless the user has given a model or a mean, it returns to clean water where the wells suggest a
    plume among non-detects, and that predicts them better than ordinary kriging does. An anisotropy
    that is not known is fitted only for such a map.
    """
    if known.far_field is FarField.CLEAN:
        return _fit_to_clean_water(
            _needed_non_detects(samples, background), known, neighbours, progress
        )
    free = known.far_field is FarField.AUTOMATIC and not known.gives_a_model
    non_detects = plume_among_non_detects(samples) if free and background is None else None
    textbook = replace(known, anisotropy=1.0) if known.anisotropy is None else known
    mean, share = known_mean(samples, background), 0.3 if non_detects else 1.0
    plain = fit_kriging(samples, textbook, None, neighbours, mean, Part(progress, 0.0, share))
    if non_detects is None:
        return plain
    clean = _fit_to_clean_water(non_detects, known, neighbours, Part(progress, share, 1.0))
    if not (plain.validation and clean.validation):
        return plain
    errors = [non_detects.error_of(each.estimates) for each in (plain.validation, clean.validation)]
    return clean if errors[1] < errors[0] else plain


def plume_among_non_detects(samples: Samples) -> NonDetects | None:
    """Return the non-detects, if they suggest a plume that could be mapped as one."""
    found = NonDetects.among(samples) if _suits_clean_water(samples) else None
    return found if found and found.suggest_a_plume else None


def _suits_clean_water(samples: Samples) -> bool:
    return samples.transform.scale is TransformScale.LOGARITHM and samples.trend is Trend.CONSTANT


def _fit_to_clean_water(
    non_detects: NonDetects, known: KnownParameters, neighbours: int | None, progress: Progress
) -> FittedKriging:
    prior = PlumePrior(non_detects.mean, *non_detects.elongation)
    start = non_detects.at_most_typical
    fitted = fit(start, known, None, Part(progress, 0.0, 0.7), prior)
    model, samples = steadied(fitted.model, start), non_detects.samples
    kriged = non_detects.imputed(model)
    found = FittedKriging(samples, fitted, model, None, kriged, neighbours, prior.mean, non_detects)
    return found.validated(Part(progress, 0.7, 1.0))


def _needed_non_detects(samples: Samples, background: float | None) -> NonDetects:
    if background is not None or not _suits_clean_water(samples):
        message = tr(
            "A map that returns to clean water needs the logarithm, the constant trend and no "
            "background concentration. Change those, or make another choice here."
        )
        raise InputError(message, "FAR_FIELD")
    if found := NonDetects.among(samples):
        return found
    message = tr(
        "A map that returns to clean water needs both non-detects and detections. Give a "
        "background concentration instead."
    )
    raise InputError(message, "FAR_FIELD")


def known_mean(samples: Samples, background: float | None) -> float | None:
    """Return the mean with which simple kriging returns to `background` far from the wells."""
    if background is not None and samples.trend is Trend.LINEAR:
        message = tr(
            "A background takes the place of a trend. Unset it, or choose the constant trend."
        )
        raise InputError(message, "BACKGROUND")
    if background is None:
        return None
    if samples.transform.scale is TransformScale.LOGARITHM and background > 0:
        return float(np.log(background))
    return float(samples.transform.forward(np.array(background)))
