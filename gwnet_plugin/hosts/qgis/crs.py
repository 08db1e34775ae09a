"""CRSs, coordinate transforms and lengths on the ground, as QGIS has them."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDistanceArea,
    QgsLineString,
    QgsPointXY,
    QgsUnitTypes,
)

from ...core.progress import Progress
from ...core.text import tr
from ...job.crs import Crs
from . import compat
from .gdal_files import quietly
from .shapes import vertices_of

_POINTS_AT_ONCE = 100_000


def described(crs: QgsCoordinateReferenceSystem) -> Crs | None:
    if not crs.isValid():
        return None
    name = crs.authid() or crs.description()
    if name in ("", "unknown"):
        name = crs.toProj() or tr("a custom CRS")
    unit = QgsUnitTypes.toAbbreviatedString(crs.mapUnits())
    metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)
    wkt = crs.toWkt(compat.WKT_FOR_GDAL)
    return Crs(crs, name, crs.authid(), wkt, crs.isGeographic(), unit, metres)


def native(crs: Crs | None) -> QgsCoordinateReferenceSystem:
    return crs.native if crs else QgsCoordinateReferenceSystem()


def find(given: Any) -> Crs | None:
    if not isinstance(given, str):
        return described(given)
    reference = osr.SpatialReference()
    # GDAL would fetch a web address.
    with suppress(OSError), quietly():
        if not re.match(r"\w+://|/vsi", given) and reference.SetFromUserInput(given) == 0:
            if re.fullmatch(r"EPSG:\d+", given) and not reference.IsCompound():
                return described(QgsCoordinateReferenceSystem(given))
            reference.StripVertical()
            wkt = reference.ExportToWkt(["FORMAT=WKT2_2018"])
            return described(QgsCoordinateReferenceSystem.fromWkt(wkt))
    return None


def transform(
    context: QgsCoordinateTransformContext,
    progress: Progress,
    points: np.ndarray,
    source: Crs,
    target: Crs,
) -> np.ndarray:
    operation = QgsCoordinateTransform(source.native, target.native, context)

    def moved(some: np.ndarray) -> np.ndarray:
        progress.advance(0.0)
        if len(some) <= _POINTS_AT_ONCE:
            line = QgsLineString(*some.T.tolist())
            with suppress(QgsCsException):
                line.transform(operation)
                return vertices_of(line)
        if len(some) == 1:
            return np.full((1, 2), np.nan)
        # Halving finds the first point that fails. Those after it no longer matter.
        first = moved(some[: len(some) // 2])
        rest = some[len(first) :]
        return np.vstack([first, moved(rest) if np.isfinite(first).all() else rest * np.nan])

    return moved(points) if len(points) else points


def measure(
    context: QgsCoordinateTransformContext, crs: Crs, starts: np.ndarray, ends: np.ndarray
) -> np.ndarray:
    if crs.native.ellipsoidAcronym():
        earth = QgsDistanceArea()
        earth.setSourceCrs(crs.native, context)
        earth.setEllipsoid("EPSG:7030")
        lines = [(QgsPointXY(*start), QgsPointXY(*end)) for start, end in zip(starts, ends)]
        with suppress(QgsCsException):
            return np.array([earth.measureLine(*line) for line in lines])
    return np.full(len(starts), np.nan)
