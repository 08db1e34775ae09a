"""Names that moved between QGIS 3.22 and QGIS 4."""

from __future__ import annotations

from datetime import date
from functools import reduce
from typing import Any

import qgis.core
from qgis.PyQt import QtCore


def _first(*paths: str) -> Any:
    """Return the first of some dotted names that `qgis.core` has."""
    for path in paths[:-1]:
        try:
            return reduce(getattr, path.split("."), qgis.core)
        except AttributeError:
            continue
    return reduce(getattr, paths[-1].split("."), qgis.core)


POINTS = _first("Qgis.ProcessingSourceType.VectorPoint", "QgsProcessing.TypeVectorPoint")
POLYGONS = _first("Qgis.ProcessingSourceType.VectorPolygon", "QgsProcessing.TypeVectorPolygon")
LINES = _first("Qgis.ProcessingSourceType.VectorLine", "QgsProcessing.TypeVectorLine")
RASTERS = _first("Qgis.ProcessingSourceType.Raster", "QgsProcessing.TypeRaster")
FILES = _first("Qgis.ProcessingSourceType.File", "QgsProcessing.TypeFile")
TABLE = _first("Qgis.ProcessingSourceType.Vector", "QgsProcessing.TypeVector")

ADVANCED = _first(
    "Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.FlagAdvanced"
)
OPTIONAL = _first(
    "Qgis.ProcessingParameterFlag.Optional", "QgsProcessingParameterDefinition.FlagOptional"
)
KEEP_INVALID = _first(
    "Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks",
)
NumberType = _first("Qgis.ProcessingNumberParameterType", "QgsProcessingParameterNumber")
DateType = _first("Qgis.ProcessingDateTimeParameterDataType", "QgsProcessingParameterDateTime")
WkbType = _first("Qgis.WkbType", "QgsWkbTypes")
POINT_GEOMETRY = _first("Qgis.GeometryType.Point", "QgsWkbTypes.PointGeometry")
FOLDER = _first("Qgis.ProcessingFileParameterBehavior.Folder", "QgsProcessingParameterFile.Folder")
POLYGON_GEOMETRY = _first("Qgis.GeometryType.Polygon", "QgsWkbTypes.PolygonGeometry")
METRES = _first("Qgis.DistanceUnit.Meters", "QgsUnitTypes.DistanceMeters")
DataType = qgis.core.Qgis.DataType
WKT_FOR_GDAL = _first(
    "Qgis.CrsWktVariant.PreferredGdal", "QgsCoordinateReferenceSystem.WKT_PREFERRED_GDAL"
)
TIMED_BY_EXPRESSIONS = _first(
    "Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions",
    "QgsVectorLayerTemporalProperties.ModeFeatureDateTimeStartAndEndFromExpressions",
)
RASTER_IN_ONE_PERIOD = _first(
    "Qgis.RasterTemporalMode.FixedTemporalRange",
    "QgsRasterLayerTemporalProperties.ModeFixedTemporalRange",
)
REPLACE_LAYER = _first(
    "QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer",
    "QgsVectorFileWriter.CreateOrOverwriteLayer",
)
WRITTEN = _first("QgsVectorFileWriter.WriterError.NoError", "QgsVectorFileWriter.NoError")
MARKER_SIZE = _first("QgsSymbolLayer.Property.Size", "QgsSymbolLayer.PropertySize")
MARKER_OFFSET = _first("QgsSymbolLayer.Property.Offset", "QgsSymbolLayer.PropertyOffset")
DISCRETE = _first("Qgis.ShaderInterpolationMethod.Discrete", "QgsColorRampShader.Discrete")

if qgis.core.Qgis.QGIS_VERSION_INT >= 33800:
    _types = QtCore.QMetaType.Type
    FIELD_TYPES = {int: _types.Int, float: _types.Double, str: _types.QString, date: _types.QDate}
else:
    _types = QtCore.QVariant
    FIELD_TYPES = {int: _types.Int, float: _types.Double, str: _types.String, date: _types.Date}
