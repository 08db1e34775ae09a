"""The mean concentration over the domain, and the mean of its gradient's products.

The error variance is quadratic in the gradient, so G Gᵀ is averaged and not G. The two flanks of a
plume then add up, where their gradients would cancel.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..text import tr
from .filters import panels
from .outline import Outline, check_depth

_WIDTHS = 7.0
"""Deviations from the plume's axis, beyond which it counts as nothing."""


@dataclass(frozen=True, eq=False)
class MeanPlume:
    """`moments` is the mean of G Gᵀ in flow axes.

    Where the plume has a shape, `at` takes points in flow coordinates and depths, and returns the
    concentration by point and depth.
    """

    mean: float
    moments: np.ndarray
    at: Callable[[np.ndarray, np.ndarray], np.ndarray] | None = None

    @property
    def gradient(self) -> np.ndarray:
        """The root mean square along each axis."""
        return np.sqrt(self.moments.diagonal())

    @classmethod
    def given(cls, mean: float, gradient: Sequence[float]) -> MeanPlume:
        if not any(gradient):
            raise InputError(_no_gradient(), "GRADIENT_1")
        return cls(mean, np.outer(gradient, gradient).astype(float))

    @classmethod
    def of_raster(
        cls,
        outline: Outline,
        grid: Grid,
        values: np.ndarray,
        inside: np.ndarray,
        vertical: float = 0.0,
    ) -> MeanPlume:
        """Take slopes between neighbouring cells. A raster lacks the `vertical` gradient."""
        used = inside & np.isfinite(values)
        mean = float(values[used].mean(dtype=float)) if used.any() else 0.0
        if mean <= 0:
            message = tr(
                "The raster has no positive mean inside the domain, so an error cannot be a share "
                "of it. Check the band and the domain."
            )
            raise InputError(message, "CONCENTRATION")
        by_cell = np.array([_slopes(values.T).T[used], _slopes(values)[used]])
        slopes = np.einsum("ij,jc->ic", outline.axes @ np.linalg.inv(grid.axes), by_cell)
        moments = np.diag([0.0, 0.0, vertical**2])
        moments[:2, :2] = np.einsum("ic,jc->ij", slopes, slopes) / used.sum()
        if not moments.any():
            raise InputError(_no_gradient(), "CONCENTRATION")

        def at(points: np.ndarray, depths: np.ndarray) -> np.ndarray:
            cells = grid.cells_at(outline.to_site(points))
            return np.where(cells >= 0, values.ravel()[cells], np.nan)[:, None] + 0 * depths

        return cls(mean, moments, at)


@dataclass(frozen=True, eq=False)
class Leak:
    """The steady plume of eq. 23, from `point`.

    Its gradient has no finite mean square round the source, so within `near` of the source the
    plume keeps the shape that it has at that distance.
    """

    point: np.ndarray
    depth: float
    near: float
    mass_rate: float
    porosity: float
    velocity: float
    macro_2: float
    macro_3: float

    def concentration(self, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
        """Eq. 23, at offsets from the source."""
        far = np.maximum(x, self.near)
        spread = 4 * math.pi * math.sqrt(self.macro_2 * self.macro_3) * far
        peak = (x > 0) * self.mass_rate / (self.porosity * self.velocity * spread)
        return peak * np.exp(-(y**2 / self.macro_2 + z**2 / self.macro_3) / (4 * far))

    def gradient(self, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
        """Eqs. 24 to 26, without the spare 1/x of eq. 24."""
        far, across, down = np.maximum(x, self.near), y / self.macro_2, z / self.macro_3
        along = (y * across + z * down) / (4 * far) - 1
        shape = np.broadcast_arrays(along, -across / 2, -down / 2)
        return self.concentration(x, y, z) / far * np.array(shape)

    def over(self, outline: Outline, thickness: float) -> MeanPlume:
        """Integrate across the plume itself, which may be far narrower than any cell."""
        check_depth(self.depth, thickness, "SOURCE_DEPTH")
        source = outline.to_flow(self.point)
        corners = np.unique(outline.edges[..., 0] - source[0])
        if corners[-1] <= 0:
            message = tr(
                "The domain lies upstream of the source, so the plume never enters it. Check "
                "FLOW_AZIMUTH, which is where the water goes."
            )
            raise InputError(message, "SOURCE")
        ends = np.concatenate(
            [
                corners[:: len(corners) // 100 + 1],
                np.linspace(corners[0], corners[-1], 40),
                np.geomspace(self.near, max(corners[-1], self.near), 30),
            ]
        )
        along, lengths = panels(np.unique(np.clip(ends, max(corners[0], 0.0), corners[-1])), 3)
        line, start, end = outline.spans(along + source[0])
        x = along[line, None, None]
        y, widths = self._section(
            x, self.macro_2, start[:, None, None] - source[1], end[:, None, None] - source[1]
        )
        z, heights = (
            each.transpose(0, 2, 1)
            for each in self._section(x, self.macro_3, -self.depth, thickness - self.depth)
        )
        shares = lengths[line, None, None] * widths * heights / (outline.area * thickness)
        mean = float((shares * self.concentration(x, y, z)).sum())
        if (
            mean * outline.area * thickness
            < 1e-6 * corners[-1] * self.mass_rate / self.porosity / self.velocity
        ):
            message = tr("The plume passes the domain by. Check the source and FLOW_AZIMUTH.")
            raise InputError(message, "SOURCE")
        slopes = self.gradient(x, y, z).reshape(3, -1)

        def at(points: np.ndarray, depths: np.ndarray) -> np.ndarray:
            offsets = (points - source).T[..., None]
            return self.concentration(offsets[0], offsets[1], depths - self.depth)

        return MeanPlume(mean, np.einsum("ic,jc->ij", slopes * shares.ravel(), slopes), at)

    def _section(
        self, x: np.ndarray, macro: float, start: np.ndarray | float, end: np.ndarray | float
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return nodes and weights over the part of a span that the plume touches."""
        reach = _WIDTHS * np.sqrt(2 * macro * np.maximum(x, self.near))
        first, last = np.clip(start, -reach, reach), np.clip(end, -reach, reach)
        nodes, weights = panels(np.array([0.0, 1.0]), 36)
        return first + (last - first) * nodes[:, None], (last - first) * weights[:, None]


def _slopes(values: np.ndarray) -> np.ndarray:
    """Return the change from row to row: central, or one-sided beside a cell with no data."""
    steps = np.diff(values.astype(float), axis=0, prepend=np.nan, append=np.nan)
    known, steps = np.isfinite(steps).astype(np.int8), np.nan_to_num(steps)
    return (steps[:-1] + steps[1:]) / np.maximum(known[:-1] + known[1:], 1)


def _no_gradient() -> str:
    return tr(
        "The mean concentration has no gradient. Heterogeneity then makes no variation, and the "
        "method cannot rank grids. Give a gradient that is not 0, a source, or another raster."
    )
