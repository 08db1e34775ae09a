"""Measurements made ready for geostatistics: one to a place, and transformed."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..text import tr
from .transforms import Transform, TransformScale


class Trend(Enum):
    """The unknown part of the mean: a constant (ordinary kriging), or a plane (universal)."""

    CONSTANT = "constant"
    LINEAR = "linear"

    @property
    def label(self) -> str:
        return tr("Linear") if self is Trend.LINEAR else tr("Constant")


def places(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the first row at each distinct place, and the place of each row."""
    grain = 1e-8 * ((np.ptp(points, axis=0).max() if len(points) else 0.0) or 1.0)
    keys = np.round((points - points[:1]) / grain).astype(np.int64)
    _, first, place = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    return first, place.ravel()


def _not_raising_detections(
    values: np.ndarray, detected: np.ndarray, place: np.ndarray
) -> np.ndarray:
    """Return the values, with no non-detect above the mean of the detections at its place."""
    counts = np.bincount(place, detected)
    means = (np.bincount(place, values * detected) / np.maximum(counts, 1))[place]
    return np.where(~detected & (means > 0), np.minimum(values, means), values)


@dataclass(frozen=True, eq=False)
class Samples:
    """`measured` has a value for each of the distinct `points`; `place` is each input's row.

    `limits` has the detection limit where nothing was detected, and NaN elsewhere. It is None
    where the wells do not say which results are non-detects.
    """

    points: np.ndarray
    measured: np.ndarray
    transform: Transform
    trend: Trend
    place: np.ndarray
    limits: np.ndarray | None = None

    @classmethod
    def of(
        cls,
        points: np.ndarray,
        values: np.ndarray,
        scale: TransformScale = TransformScale.NONE,
        trend: Trend = Trend.CONSTANT,
        floor: float | None = None,
        highest: bool = False,
        limits: np.ndarray | None = None,
    ) -> Samples:
        """Merge the wells at one place into their mean, or their `highest`, and fit a transform."""
        if not len(points):
            message = tr("The layer has no point with a value. Check the field and the selection.")
            raise InputError(message, "INPUT")
        first, place = places(points)
        if limits is not None:
            values = _not_raising_detections(values, np.isnan(limits), place)
        measured = np.bincount(place, values) / np.bincount(place)
        if highest:
            np.maximum.at(measured, place, values)
        if limits is not None:
            lowest = np.full(len(first), np.inf)
            np.fmin.at(lowest, place, limits)
            limits = np.where(np.bincount(place, np.isnan(limits)), np.nan, lowest)
        transform = Transform.of(measured, scale, floor)
        samples = cls(points[first], measured, transform, trend, place, limits)
        if trend is Trend.LINEAR and (
            len(first) < 4 or np.linalg.cond(samples.basis(samples.points)) > 1e6
        ):
            message = tr(
                "A linear trend needs at least 4 wells that are not on one line, and there are "
                "{count} places. Choose the constant trend.",
                count=len(first),
            )
            raise InputError(message, "TREND")
        return samples

    @classmethod
    def unmeasured(cls, points: np.ndarray, trend: Trend) -> Samples:
        """Distinct places with no values, which are all that a kriging variance needs."""
        zeros = np.zeros(len(points))
        return cls(
            points, zeros, Transform.of(zeros, TransformScale.NONE), trend, np.arange(len(points))
        )

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def values(self) -> np.ndarray:
        """The measurements on the scale of the transform."""
        return self.transform.forward(self.measured)

    @cached_property
    def centre(self) -> np.ndarray:
        return self.points.mean(axis=0)

    @cached_property
    def diagonal(self) -> float:
        """The diagonal of the box around the wells."""
        return float(np.hypot(*np.ptp(self.points, axis=0)))

    def basis(self, points: np.ndarray) -> np.ndarray:
        """Return the trend's functions at points, along a new last axis."""
        ones = np.ones((*points.shape[:-1], 1))
        if self.trend is Trend.CONSTANT:
            return ones
        return np.concatenate([ones, (points - self.centre) / self.diagonal], axis=-1)

    @cached_property
    def residuals(self) -> np.ndarray:
        """The values less their least-squares trend."""
        basis = self.basis(self.points)
        return self.values - basis @ np.linalg.lstsq(basis, self.values, rcond=None)[0]

    def some(self, most: int) -> np.ndarray:
        """Return the rows of at most `most` samples: always the same, drawn at random."""
        return np.sort(np.random.default_rng(0).permutation(len(self))[:most])
