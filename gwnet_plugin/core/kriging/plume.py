"""A kriged plume on a grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import ndtr

from ..errors import InputError
from ..grid import Grid
from ..progress import SILENT, Part, Progress
from ..text import tr
from .fitted import FittedKriging
from .kriging import Kriging
from .samples import Samples
from .transforms import TransformScale

_CELLS_AT_ONCE = 1_000_000


@dataclass(frozen=True, eq=False)
class KrigedPlume:
    """Rasters with NaN outside the domain. `variance` is on the scale of the transform.

    `held` is the percentage of the cells whose estimate was kept from running past `limits`, and
    `remote` the percentage that lie beyond the range from every well.
    """

    kriging: Kriging
    grid: Grid
    estimate: np.ndarray
    variance: np.ndarray
    standard: float | None
    exceedance: np.ndarray | None
    limits: tuple[float, float]
    held: float
    remote: float

    @property
    def minimum(self) -> float:
        return float(np.nanmin(self.estimate))

    @property
    def median(self) -> float:
        return float(np.nanmedian(self.estimate))

    @property
    def maximum(self) -> float:
        return float(np.nanmax(self.estimate))

    @property
    def area_above(self) -> float | None:
        if self.standard is None:
            return None
        return np.count_nonzero(self.estimate > self.standard) * self.grid.cell_area


def held_between(known: np.ndarray, scale: TransformScale) -> np.ndarray:
    """Return the limits on estimates from `known` values, on the scale of the transform."""
    margin = np.ptp(known) if scale is TransformScale.NONE else 0.0
    return np.array([known.min() - margin, known.max() + margin])


def map_plume(
    fitted: FittedKriging,
    grid: Grid,
    domain: np.ndarray,
    standard: float | None = None,
    hold: bool = True,
    block: bool = False,
    progress: Progress = SILENT,
) -> KrigedPlume:
    """Map the plume at the cells' centres, or as each cell's `block` average."""
    kriging = fitted.kriging(grid.axes if block else None)
    return krige_plume(kriging, grid, domain, standard, hold, progress, fitted.clean)


def krige_plume(
    kriging: Kriging,
    grid: Grid,
    domain: np.ndarray,
    standard: float | None = None,
    hold: bool = True,
    progress: Progress = SILENT,
    clean: float | None = None,
) -> KrigedPlume:
    """Krige the cells of the `domain` mask. The estimate is the median: the plain back-transform.

    A trend or a smooth model can run far past the data, and a logarithm magnifies that. With
    `hold`, transformed estimates stay within the data, and others within one span beyond them.
    Whatever is estimated below the transformed level `clean` is mapped at that level.
    """
    samples, transform = kriging.samples, kriging.samples.transform
    level = None if standard is None else _threshold(samples, standard)
    known = np.append(samples.values, [] if kriging.mean is None else kriging.mean)
    limits = held_between(known, transform.scale) if hold else np.array([-np.inf, np.inf])
    if clean is not None:
        limits[0] = -np.inf
    slack = 1e-6 * max(np.ptp(known), np.abs(known).max())

    estimate, variance, exceedance = np.full((3, grid.size), np.nan, dtype=np.float32)
    cells, held = np.flatnonzero(domain), 0
    for start in range(0, len(cells), _CELLS_AT_ONCE):
        some = cells[start : start + _CELLS_AT_ONCE]
        part = Part(progress, start / len(cells), (start + len(some)) / len(cells))
        free, variances = kriging.predict(grid.centres(some), part)
        estimates = np.clip(free, *limits)
        held += np.count_nonzero(np.abs(estimates - free) > slack)
        mapped = estimates if clean is None else np.maximum(estimates, clean)
        estimate[some], variance[some] = transform.back(mapped), variances
        if level is not None:
            exceedance[some] = ndtr((estimates - level) / np.sqrt(variances + 1e-300))

    model, spots = kriging.model, grid.centres(cells[:: len(cells) // 20_000 + 1])
    ranges_away, _ = cKDTree(model.reduced(samples.points)).query(model.reduced(spots))
    low, high = map(float, transform.back(np.maximum(limits, -np.inf if clean is None else clean)))
    return KrigedPlume(
        kriging,
        grid,
        estimate.reshape(grid.shape),
        variance.reshape(grid.shape),
        standard,
        None if level is None else exceedance.reshape(grid.shape),
        (low, high),
        100 * held / len(cells),
        100 * float(np.mean(ranges_away > 1)),
    )


def _threshold(samples: Samples, standard: float) -> float:
    if samples.transform.scale is TransformScale.LOGARITHM and standard <= 0:
        message = tr(
            "{value} has no logarithm. Give a value above 0, or choose another transform.",
            value=float(standard),
        )
        raise InputError(message, "STANDARD")
    return samples.transform.threshold(standard)
