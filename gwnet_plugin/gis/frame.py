"""The working coordinates, in which a length on the page is a length on the ground."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCsException,
    QgsDistanceArea,
    QgsPointXY,
    QgsRectangle,
    QgsUnitTypes,
)

from ..core.errors import InputError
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
    a stretch, so no cell is resampled and the outputs line up with the inputs.
    """

    crs: QgsCoordinateReferenceSystem
    matrix: np.ndarray
    unit: str
    description: str

    @classmethod
    def around(cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray) -> Frame:
        """Choose the working coordinates of a site with these `corners`, and log the choice."""
        frame = cls._choose(job, crs, corners)
        job.say(frame.description)
        return frame

    @classmethod
    def _choose(cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray) -> Frame:
        if not crs.isValid():
            text = tr("The site has no CRS. Lengths are in the unit of its coordinates.")
            return cls(crs, np.eye(2), tr("map units"), text)
        name = crs.authid() or crs.description()
        if name in ("", "unknown"):
            name = crs.toProj() or tr("a custom CRS")
        unit = QgsUnitTypes.toAbbreviatedString(crs.mapUnits()) or tr("map units")
        to_metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)
        stretch = _stretch(job, crs, corners.mean(axis=0), corners)
        if stretch is None or (
            not crs.isGeographic() and _error(stretch / to_metres) <= _TOLERATED
        ):
            text = tr(
                "The working CRS is {name}. Lengths are in its unit ({unit}).", name=name, unit=unit
            )
            return cls(crs, np.eye(2), unit, text)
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
        return cls(crs, stretch, "m", text)

    def to_working(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix

    def from_working(self, points: np.ndarray) -> np.ndarray:
        return points @ np.linalg.inv(self.matrix)

    def points(self, working: np.ndarray) -> Shapes:
        """Make the geometry of a point layer from working coordinates."""
        return Shapes.points(self.from_working(working), self.crs)


def believable(crs: QgsCoordinateReferenceSystem, extent: QgsRectangle) -> bool:
    """Tell a real CRS from none, and from the degrees that GeoJSON claims for any coordinates."""
    if not crs.isValid():
        return False
    if not crs.isGeographic() or extent.isNull():
        return True
    latitude = max(abs(extent.yMinimum()), abs(extent.yMaximum()))
    return latitude <= 91 and max(abs(extent.xMinimum()), abs(extent.xMaximum())) <= 361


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
