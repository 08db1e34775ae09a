"""A layer's field of concentrations, with what its other fields say of them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ..analyte import Analyte
from ..errors import InputError
from ..text import tr


@dataclass(frozen=True, eq=False)
class WellResults:
    """A row for each point. `values` has NaN where there is none, and a non-detect's stand-in.

    `limits` has NaN for each detection, and is None where the layer does not mark non-detects.
    `days` has the date of each result, where the layer gives one.
    """

    values: np.ndarray
    limits: np.ndarray | None
    analyte: Analyte
    names: list[str]
    days: Sequence[date | None]

    def known_limits(self, rows: np.ndarray) -> np.ndarray | None:
        """A non-detect of 0 with no limit takes the usual one. If there is none, none is known."""
        if self.limits is None:
            return None
        limits, usual = self.limits[rows], self.analyte.detection_limit
        if usual is None:
            return None if (limits <= 0).any() else limits
        return np.where(limits <= 0, usual, limits)

    def censored(self, features: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
        """Return each value or non-detect's limit, and whether it was detected."""
        limits = np.full(len(self.values), math.nan) if self.limits is None else self.limits
        detected = np.isnan(limits) | np.isnan(self.values)
        if len(lacking := np.flatnonzero(~detected & (limits <= 0))):
            raise no_limit(features[lacking[0]])
        return np.where(detected, self.values, limits), detected


def no_limit(feature: int) -> InputError:
    message = tr(
        "Feature {feature} is a non-detect with no limit above 0. Give the field of the limits.",
        feature=feature,
    )
    return InputError(message, "LIMIT_FIELD")
