"""The working coordinates of a site, measured with QGIS's CRSs."""

from __future__ import annotations

from contextlib import suppress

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
from ..core.inputs.frame import BaseFrame, Ruler, utm_zone, warn_of_no_crs
from ..core.text import tr
from . import compat
from .job import Job
from .shapes import Shapes


class Frame(BaseFrame):
    crs: QgsCoordinateReferenceSystem

    @classmethod
    def around(cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray) -> Frame:
        """Choose the working coordinates of a site with these `corners`, and log the choice."""
        frame = cls.measured(job, crs, _ruler(job, crs), corners)
        job.say(frame.description)
        return frame

    @classmethod
    def for_new_grid(
        cls, job: Job, crs: QgsCoordinateReferenceSystem, corners: np.ndarray
    ) -> Frame:
        """With no raster to line up with, replace a CRS that is unfit to measure in by UTM."""
        if (ruler := _ruler(job, crs)) and ruler.needed_stretch(corners) is not None:
            degrees = QgsCoordinateReferenceSystem.fromEpsgId(4326)
            zone = utm_zone(*moved(job, corners.mean(axis=0)[None], crs, degrees)[0])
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
        return cls.measured(job, crs, _ruler(job, crs), points.mean(axis=0)[None])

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
        warn_of_no_crs(job, parameter)
    return bool(site.isValid() and own.isValid() and site != own)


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


def _ruler(job: Job, crs: QgsCoordinateReferenceSystem) -> Ruler | None:
    if not crs.isValid():
        return None

    def measure(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        if crs.ellipsoidAcronym():
            earth = QgsDistanceArea()
            earth.setSourceCrs(crs, job.context.transformContext())
            earth.setEllipsoid("EPSG:7030")
            lines = [(QgsPointXY(*start), QgsPointXY(*end)) for start, end in zip(starts, ends)]
            with suppress(QgsCsException):
                return np.array([earth.measureLine(*line) for line in lines])
        return np.full(len(starts), np.nan)

    name = crs.authid() or crs.description()
    if name in ("", "unknown"):
        name = crs.toProj() or tr("a custom CRS")
    unit = QgsUnitTypes.toAbbreviatedString(crs.mapUnits()) or tr("map units")
    metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)
    return Ruler(name, unit, metres, crs.isGeographic(), measure)
