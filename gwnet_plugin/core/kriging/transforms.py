"""Concentrations to the scale on which they are kriged, and back."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..errors import InputError, check_positive
from ..text import tr


class TransformScale(Enum):
    NONE = "none"
    LOGARITHM = "logarithm"
    NORMAL_SCORE = "normal score"

    @property
    def label(self) -> str:
        return (tr("None"), tr("Logarithm"), tr("Normal score"))[list(TransformScale).index(self)]


@dataclass(frozen=True, eq=False)
class Transform:
    """A rising function fitted to some values. It keeps quantiles, so a median stays a median.

    For logarithms, values below `floor` are raised to it. For normal scores, `levels` are the
    distinct values, and `scores` has three rows: the normal quantiles of each one's lowest, middle
    and highest rank. A tied value, such as that of all the non-detects, holds over its whole span.

    >>> transform = Transform.of(np.array([0.0, 2.0, 50.0]), TransformScale.LOGARITHM)
    >>> transform.back(transform.forward(np.array([-3.0, 0.0, 50.0]))).round(9)
    array([ 1.,  1., 50.])
    """

    scale: TransformScale
    floor: float
    levels: np.ndarray
    scores: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray, scale: TransformScale, floor: float | None = None) -> Transform:
        """Fit a transform.

        The default `floor` is half the smallest positive value. Where many values are negative, as
        with radioactivity, their size shows the noise of measuring, and the floor rises to that.
        """
        # The dialogs list the scales, so this module must load where SciPy is missing.
        from scipy.special import ndtri

        levels, counts = np.unique(values, return_counts=True)
        check_positive(floor, "FLOOR")
        if scale is TransformScale.LOGARITHM and floor is None:
            if levels[-1] <= 0:
                message = tr(
                    "No value is above 0, so there is no logarithm. Choose another transform."
                )
                raise InputError(message, "TRANSFORM")
            positive, negative = values[values > 0], values[values < 0]
            floor = float(positive.min()) / 2
            if len(negative) >= max(5, len(values) / 20):
                floor = max(floor, float(min(-np.median(negative), np.median(positive))))
        top = np.cumsum(counts)
        ranks = np.array([top - counts + 0.5, top - counts / 2, top - 0.5])
        return cls(scale, floor or 0.0, levels, ndtri(ranks / len(values)))

    def forward(self, values: np.ndarray) -> np.ndarray:
        if self.scale is TransformScale.LOGARITHM:
            return np.log(np.maximum(values, self.floor))
        if self.scale is TransformScale.NONE:
            return values
        return np.interp(values, self.levels, self.scores[1])

    def threshold(self, value: float) -> float:
        """Return the transformed level above which `back` exceeds a positive `value`."""
        if self.scale is not TransformScale.NORMAL_SCORE:
            return float(np.log(value)) if self.scale is TransformScale.LOGARITHM else value
        low, _, high = self.scores
        # Beyond the data, go on at the mean slope: a standard may well lie there.
        slope = np.ptp(self.scores) / np.ptp(self.levels) if len(self.levels) > 1 else 1.0
        beyond = value - np.clip(value, self.levels[0], self.levels[-1])
        return float(
            np.interp(value, self.levels.repeat(2), np.ravel([low, high], "F")) + slope * beyond
        )

    def back(self, values: np.ndarray) -> np.ndarray:
        if self.scale is TransformScale.LOGARITHM:
            return np.exp(np.minimum(values, 80.0))
        return (
            values
            if self.scale is TransformScale.NONE
            else np.interp(values, self.scores[::2].ravel("F"), self.levels.repeat(2))
        )
