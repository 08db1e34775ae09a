"""The working coordinates, in which a length on the page is a length on the ground."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..setting import Setting
from ..text import percent, tr
from .given import Given

_TOLERATED, _REFUSED = 0.01, 0.05

Self = TypeVar("Self", bound="BaseFrame")


@dataclass(frozen=True)
class Ruler:
    """What a CRS says of lengths. `metres` is the length of its `unit`.

    `measure` gives the metres on the ground from each start to its end; NaN off the Earth.
    """

    name: str
    unit: str
    metres: float
    geographic: bool
    measure: Callable[[np.ndarray, np.ndarray], np.ndarray]

    def needed_stretch(self, corners: np.ndarray) -> np.ndarray | None:
        """Return the stretch at the middle of a site, or None if the CRS is fit to measure in."""
        stretch = self.stretch(corners.mean(axis=0), corners)
        if stretch is None or self.geographic:
            return stretch
        return None if _error(stretch / self.metres) <= _TOLERATED else stretch

    def stretch(self, point: np.ndarray, corners: np.ndarray) -> np.ndarray | None:
        """Return the matrix that turns small steps at `point` into metres; None off the Earth."""
        step = max(float(np.ptp(corners, axis=0).max()) / 100, 1e-4 if self.geographic else 10.0)
        halves = np.array([[1, 0], [0, 1], [1, 1]]) * step / 2
        east, north, across = (self.measure(point - halves, point + halves) / step) ** 2
        shear = (across - east - north) / 2
        metric = np.array([[east, shear], [shear, north]])
        if not np.isfinite(metric).all() or np.linalg.det(metric) <= 0:
            return None
        squares, directions = np.linalg.eigh(metric)
        return directions * np.sqrt(squares) @ directions.T


@dataclass(frozen=True, eq=False)
class BaseFrame:
    """A CRS, and the `matrix` that stretches its coordinates to working coordinates.

    The matrix is the identity where the CRS is fit for measuring. Where it is geographic or
    distorts the site, the matrix makes local metres of it. A raster stays a regular grid under such
    a stretch, so no cell is resampled and the outputs line up with the inputs. `metres` is the
    length of one working unit, where that is known.
    """

    crs: Any
    matrix: np.ndarray
    unit: str
    description: str
    metres: float | None

    @classmethod
    def measured(
        cls: type[Self], job: Given, crs: Any, ruler: Ruler | None, corners: np.ndarray
    ) -> Self:
        """Choose the working coordinates of a site. One with no CRS has no `ruler`."""
        if ruler is None:
            text = tr("The site has no CRS. Lengths are in the unit of its coordinates.")
            return cls(crs, np.eye(2), tr("map units"), text, None)
        name, unit, stretch = ruler.name, ruler.unit, ruler.needed_stretch(corners)
        if stretch is None:
            text = tr(
                "The working CRS is {name}. Lengths are in its unit ({unit}).", name=name, unit=unit
            )
            return cls(crs, np.eye(2), unit, text, ruler.metres)
        at_corners = (ruler.stretch(corner, corners) for corner in corners)
        error = max(
            1.0 if each is None else _error(np.linalg.solve(stretch, each)) for each in at_corners
        )
        text = tr(
            "{name} does not keep lengths at this site, so the work is done in local metres (m), "
            "true to {error} at its corners. The outputs are in {name}.",
            name=name,
            error=percent(100 * error, 2),
        )
        remedy = tr("Reproject the layers to a CRS made for the region.")
        if error > _REFUSED:
            message = tr(
                "The site is too large to measure in {name}: lengths would be off by {error}.",
                name=name,
                error=percent(100 * error),
            )
            raise InputError(f"{message} {remedy}", "DOMAIN")
        if error > _TOLERATED:
            job.warn(f"{text} {remedy}")
        return cls(crs, stretch, "m", text, 1.0)

    def to_working(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix

    def from_working(self, points: np.ndarray) -> np.ndarray:
        return points @ np.linalg.inv(self.matrix)

    def in_crs(self, grid: Grid) -> Grid:
        """Return a grid of working coordinates as a raster in the CRS has it."""
        return grid.mapped(np.linalg.inv(self.matrix))

    def setting(
        self, domain: Sequence[np.ndarray] = (), exclusions: Sequence[np.ndarray] = ()
    ) -> Setting:
        """Describe the site for a report, given rings in the frame's CRS."""
        domain, exclusions = (list(map(self.to_working, rings)) for rings in (domain, exclusions))
        return Setting(self.unit, self.description, self.matrix, domain, exclusions)

    def check_near(self, points: np.ndarray, corners: np.ndarray | None, parameter: str) -> None:
        """Refuse points nowhere near the `corners`, since their CRS must be wrong."""
        if corners is not None and len(points):
            site = self.to_working(corners)
            away = np.hypot(*(self.to_working(points) - site.mean(axis=0)).T).min()
            if away > 50 * np.hypot(*np.ptp(site, axis=0)):
                raise InputError(no_overlap(points, corners), parameter)


def utm_zone(longitude: float, latitude: float) -> int:
    """Return the EPSG code of the UTM zone at a place.

    >>> utm_zone(-85.7, 40.2), utm_zone(151.2, -33.9)
    (32616, 32756)
    """
    return int((longitude + 180) // 6) % 60 + (32601 if latitude >= 0 else 32701)


def warn_of_no_crs(job: Given, parameter: str) -> None:
    job.warn(
        tr("The layer has no usable CRS, so it is taken to share that of the site."), parameter
    )


def no_overlap(own: np.ndarray, domain: np.ndarray) -> str:
    """Word the refusal of a layer that misses the domain, with both extents."""

    def extent(points: np.ndarray) -> str:
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        return f"x {west:.8g} … {east:.8g}, y {south:.8g} … {north:.8g}"

    return tr(
        "The layer ({own}) does not overlap the domain ({domain}). Check that both are of this "
        "site, and that each has its true CRS.",
        own=extent(own),
        domain=extent(domain),
    )


def _error(stretch: np.ndarray) -> float:
    """Return the largest relative change that a matrix makes to any length."""
    return float(np.abs(np.linalg.svd(stretch, compute_uv=False) - 1).max())
