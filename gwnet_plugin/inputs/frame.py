"""The working coordinates, in which a length on the page is a length on the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.errors import InputError
from ..core.grid import Grid
from ..core.setting import Setting
from ..core.text import percent, tr
from ..job import Crs, Job, Shapes

_TOLERATED, _REFUSED = 0.01, 0.05


@dataclass(frozen=True)
class _Ruler:
    """What a CRS does to lengths on the ground."""

    job: Job
    crs: Crs

    def needed_stretch(self, corners: np.ndarray) -> np.ndarray | None:
        """Return the stretch at the middle of a site, or None if the CRS is fit to measure in."""
        stretch = self.stretch(corners.mean(axis=0), corners)
        if stretch is None or self.crs.geographic:
            return stretch
        return None if _error(stretch / self.crs.metres) <= _TOLERATED else stretch

    def stretch(self, point: np.ndarray, corners: np.ndarray) -> np.ndarray | None:
        """Return the matrix that turns small steps at `point` into metres; None off the Earth."""
        step = max(
            float(np.ptp(corners, axis=0).max()) / 100, 1e-4 if self.crs.geographic else 10.0
        )
        halves = np.array([[1, 0], [0, 1], [1, 1]]) * step / 2
        lengths = self.job.host.measure(self.crs, point - halves, point + halves)
        east, north, across = (lengths / step) ** 2
        shear = (across - east - north) / 2
        metric = np.array([[east, shear], [shear, north]])
        if not np.isfinite(metric).all() or np.linalg.det(metric) <= 0:
            return None
        squares, directions = np.linalg.eigh(metric)
        return directions * np.sqrt(squares) @ directions.T


@dataclass(frozen=True, eq=False)
class Frame:
    """A CRS, and the `matrix` that stretches its coordinates to working coordinates.

    The matrix is the identity where the CRS is fit for measuring. Where it is geographic or
    distorts the site, the matrix makes local metres of it. A raster stays a regular grid under such
    a stretch, so no cell is resampled and the outputs line up with the inputs. `metres` is the
    length of one working unit, where that is known.
    """

    crs: Crs | None
    matrix: np.ndarray
    unit: str
    description: str
    metres: float | None

    @classmethod
    def around(cls, job: Job, crs: Crs | None, corners: np.ndarray) -> Frame:
        """Choose the working coordinates of a site with these `corners`, and log the choice."""
        frame = cls._measured(job, crs, corners)
        job.say(frame.description)
        return frame

    @classmethod
    def for_new_grid(cls, job: Job, crs: Crs | None, corners: np.ndarray) -> Frame:
        """With no raster to line up with, replace a CRS that is unfit to measure in by UTM."""
        if crs and _Ruler(job, crs).needed_stretch(corners) is not None:
            middle = moved(job, corners.mean(axis=0)[None], crs, job.host.crs("EPSG:4326"))[0]
            local = job.host.crs(f"EPSG:{utm_zone(*middle)}")
            message = tr(
                "{name} does not keep lengths at this site, so a local UTM zone is used.",
                name=crs.name,
            )
            job.say(message)
            crs, corners = local, moved(job, corners, crs, local)
        return cls.around(job, crs, corners)

    @classmethod
    def for_a_map(cls, job: Job, crs: Crs | None, points: np.ndarray) -> Frame:
        """Where nothing is measured, true lengths at the middle are enough."""
        return cls._measured(job, crs, points.mean(axis=0)[None])

    @classmethod
    def _measured(cls, job: Job, crs: Crs | None, corners: np.ndarray) -> Frame:
        if crs is None:
            text = tr("The site has no CRS. Lengths are in the unit of its coordinates.")
            return cls(crs, np.eye(2), tr("map units"), text, None)
        ruler = _Ruler(job, crs)
        name, unit, stretch = crs.name, crs.unit or tr("map units"), ruler.needed_stretch(corners)
        if stretch is None:
            text = tr(
                "The working CRS is {name}. Lengths are in its unit ({unit}).", name=name, unit=unit
            )
            return cls(crs, np.eye(2), unit, text, crs.metres)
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

    def points(self, working: np.ndarray) -> Shapes:
        """Make the geometry of a point layer from working coordinates."""
        return Shapes.points(self.from_working(working), self.crs)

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


def say_directions(job: Job) -> None:
    message = tr(
        "Times are in days, and azimuths in degrees clockwise from the north of the working CRS."
    )
    job.say(message)


def utm_zone(longitude: float, latitude: float) -> int:
    """Return the EPSG code of the UTM zone at a place.

    >>> utm_zone(-85.7, 40.2), utm_zone(151.2, -33.9)
    (32616, 32756)
    """
    return int((longitude + 180) // 6) % 60 + (32601 if latitude >= 0 else 32701)


def believable(crs: Crs | None, points: np.ndarray) -> Crs | None:
    """Drop an undefined CRS, and the degrees that GeoJSON claims for any coordinates."""
    # A GeoPackage calls the lack of a CRS "Undefined geographic SRS", or Cartesian.
    if crs is None or crs.name.startswith("Undefined"):
        return None
    points = points[np.isfinite(points).all(axis=1)]
    return None if crs.geographic and (np.abs(points) > [361, 91]).any() else crs


def warn_of_no_crs(job: Job, parameter: str, own: Crs | None, site: Crs | None) -> None:
    if site and not own:
        message = tr("The layer has no usable CRS, so it is taken to share that of the site.")
        job.warn(message, parameter)


def moved(job: Job, points: np.ndarray, source: Crs | None, target: Crs | None) -> np.ndarray:
    """Return points in another CRS. Where either is not known, they are taken to be the same."""
    if not source or not target or source == target:
        return points
    points = job.host.transform(points, source, target)
    if not np.isfinite(points).all():
        message = tr(
            "The site cannot be placed in a local CRS. Check its coordinates and its CRS, {name}.",
            name=source.name,
        )
        raise InputError(message)
    return points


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
