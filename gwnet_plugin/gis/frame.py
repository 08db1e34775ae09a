"""The working coordinates, in which a length on the page is a length on the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsDistanceArea,
    QgsLineString,
    QgsPointXY,
    QgsRectangle,
    QgsUnitTypes,
)

from ..core.errors import InputError
from ..core.grid import Grid
from ..core.setting import Setting
from ..core.text import percent, tr
from . import compat
from .job import Job
from .shapes import Shapes

_TOLERATED, _REFUSED = 0.01, 0.05


@dataclass(frozen=True, eq=False)
class Frame:
    """A CRS, and the `matrix` that stretches its coordinates to working coordinates.

    The matrix is the identity where the CRS is fit for measuring. Where it is geographic or
    distorts the site, the matrix makes local metres of it. A raster stays a regular grid under such
    a stretch, so no cell is resampled and the outputs line up with the inputs. `metres` is the
    length of one working unit, where that is known.
    """

    crs: QgsCoordinateReferenceSystem
    matrix: np.ndarray
    unit: str
    description: str
    metres: float | None

    @classmethod
    def around(cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray) -> Frame:
        """Choose the working coordinates of a site with these `corners`, and log the choice."""
        frame = cls._choose(job, crs, corners)
        job.say(frame.description)
        return frame

    @classmethod
    def for_new_grid(
        cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray
    ) -> Frame:
        """With no raster to line up with, replace a CRS that is unfit to measure in by UTM."""
        if crs.isValid() and not _fit_to_measure(
            crs, _stretch(job, crs, corners.mean(axis=0), corners)
        ):
            degrees = QgsCoordinateReferenceSystem.fromEpsgId(4326)
            longitude, latitude = moved(job, corners.mean(axis=0)[None], crs, degrees)[0]
            zone = int((longitude + 180) // 6) % 60 + (32601 if latitude >= 0 else 32701)
            local = QgsCoordinateReferenceSystem.fromEpsgId(zone)
            job.say(
                tr(
                    "{name} does not keep lengths at this site, so a local UTM zone is used.",
                    name=crs.authid() or crs.description(),
                )
            )
            crs, corners = local, moved(job, corners, crs, local)
        return cls.around(job, crs, corners)

    @classmethod
    def for_a_map(cls, job: Job, crs: QgsCoordinateReferenceSystem, points: np.ndarray) -> Frame:
        """Where nothing is measured, true lengths at the middle are enough."""
        return cls._choose(job, crs, points.mean(axis=0)[None])

    @classmethod
    def _choose(cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray) -> Frame:
        if not crs.isValid():
            text = tr("The site has no CRS. Lengths are in the unit of its coordinates.")
            return cls(crs, np.eye(2), tr("map units"), text, None)
        name = crs.authid() or crs.description()
        if name in ("", "unknown"):
            name = crs.toProj() or tr("a custom CRS")
        unit = QgsUnitTypes.toAbbreviatedString(crs.mapUnits()) or tr("map units")
        to_metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)
        stretch = _stretch(job, crs, corners.mean(axis=0), corners)
        if stretch is None or _fit_to_measure(crs, stretch):
            text = tr(
                "The working CRS is {name}. Lengths are in its unit ({unit}).", name=name, unit=unit
            )
            return cls(crs, np.eye(2), unit, text, to_metres)
        at_corners = (_stretch(job, crs, corner, corners) for corner in corners)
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

    def points(self, working: np.ndarray) -> Shapes:
        """Make the geometry of a point layer from working coordinates."""
        return Shapes.points(self.from_working(working), self.crs)


def believable(crs: QgsCoordinateReferenceSystem, extent: QgsRectangle) -> bool:
    """Tell a real CRS from none, and from the degrees that GeoJSON claims for any coordinates."""
    # A GeoPackage calls the lack of a CRS "Undefined geographic SRS", or Cartesian.
    if not crs.isValid() or crs.description().startswith("Undefined"):
        return False
    if not crs.isGeographic() or extent.isNull():
        return True
    latitude = max(abs(extent.yMinimum()), abs(extent.yMaximum()))
    return latitude <= 91 and max(abs(extent.xMinimum()), abs(extent.xMaximum())) <= 361


def must_move(
    job: Job, parameter: str, own: QgsCoordinateReferenceSystem, site: QgsCoordinateReferenceSystem
) -> bool:
    """Tell whether a layer is in another CRS than the site. One with none is taken to share it."""
    if site.isValid() and not own.isValid():
        message = tr("The layer has no usable CRS, so it is taken to share that of the site.")
        job.warn(message, parameter)
    return bool(site.isValid() and own.isValid() and site != own)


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


def _fit_to_measure(crs: QgsCoordinateReferenceSystem, stretch: np.ndarray | None) -> bool:
    to_metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)
    return stretch is None or (not crs.isGeographic() and _error(stretch / to_metres) <= _TOLERATED)


def moved(
    job: Job,
    points: np.ndarray,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
) -> np.ndarray:
    transform = QgsCoordinateTransform(source, target, job.context.transformContext())
    try:
        parts = []
        for some in np.array_split(points, len(points) // 100_000 + 1):
            job.advance(0.0)
            line = QgsLineString(*some.T.tolist())
            line.transform(transform)
            parts.append(np.frombuffer(bytes(line.asWkb()), offset=9).reshape(-1, 2))
        return np.vstack(parts)
    except QgsCsException:
        message = tr(
            "The site cannot be placed in a local CRS. Check its coordinates and its CRS, {name}.",
            name=source.authid(),
        )
        raise InputError(message) from None


def _stretch(
    job: Job, crs: QgsCoordinateReferenceSystem, point: np.ndarray, corners: np.ndarray
) -> np.ndarray | None:
    """Return the matrix that turns small steps at `point` into metres; None if not on the Earth."""
    if not crs.ellipsoidAcronym():
        return None
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(crs, job.context.transformContext())
    ruler.setEllipsoid("EPSG:7030")
    step = max(float(np.ptp(corners, axis=0).max()) / 100, 1e-4 if crs.isGeographic() else 10.0)
    try:
        east, north, across = (
            (ruler.measureLine(QgsPointXY(*point - half), QgsPointXY(*point + half)) / step) ** 2
            for half in np.array([[1, 0], [0, 1], [1, 1]]) * step / 2
        )
    except QgsCsException:
        return None
    shear = (across - east - north) / 2
    metric = np.array([[east, shear], [shear, north]])
    if not np.isfinite(metric).all() or np.linalg.det(metric) <= 0:
        return None
    squares, directions = np.linalg.eigh(metric)
    return directions * np.sqrt(squares) @ directions.T


def _error(stretch: np.ndarray) -> float:
    """Return the largest relative change that a matrix makes to any length."""
    return float(np.abs(np.linalg.svd(stretch, compute_uv=False) - 1).max())
