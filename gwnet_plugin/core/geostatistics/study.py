"""From samples to a model that is ready for kriging, with the evidence for it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Part, Progress
from .covariance import Covariance
from .fit import Fit, Known, fit
from .kriging import Kriging, steadied
from .samples import Samples
from .variogram import Variogram


@dataclass(frozen=True, eq=False)
class Validation:
    """Each well estimated from all the others, on the scale of the transform."""

    samples: Samples
    estimates: np.ndarray
    variances: np.ndarray

    @property
    def errors(self) -> np.ndarray:
        return self.estimates - self.samples.values

    @property
    def standardised(self) -> np.ndarray:
        return self.errors / np.sqrt(np.maximum(self.variances, 1e-300))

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
class Study:
    """`model` is that of `fit`, with more nugget if kriging needs it to be stable.

    `validation` is None where the wells are too few to leave one out.
    """

    samples: Samples
    fit: Fit
    model: Covariance
    validation: Validation | None


def study(
    samples: Samples,
    known: Known,
    lags: Variogram | None = None,
    neighbours: int | None = None,
    mean: float | None = None,
    progress: Progress = SILENT,
) -> Study:
    """Fit what is not known, and validate the kriging that `neighbours` and `mean` describe."""
    fitted = fit(samples, known, lags, Part(progress, 0.0, 0.7))
    model, validation = steadied(fitted.model, samples), None
    if len(samples) > samples.basis(samples.centre).size + 1:
        kriging = Kriging(samples, model, neighbours, mean)
        validation = Validation(samples, *kriging.leave_one_out(Part(progress, 0.7, 1.0)))
    return Study(samples, fitted, model, validation)
