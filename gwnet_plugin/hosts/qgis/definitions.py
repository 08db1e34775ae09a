"""A declaration as one of Processing's parameter definitions."""

from __future__ import annotations

from typing import Any

from qgis import core

from ...core.text import tr
from ...job.parameters import LINES, POINTS, POLYGONS, TABLE, Kind, Parameter
from . import compat

_SOURCES = {
    POINTS: compat.POINTS,
    LINES: compat.LINES,
    POLYGONS: compat.POLYGONS,
    TABLE: compat.TABLE,
}


def definition_of(declared: Parameter) -> core.QgsProcessingParameterDefinition:
    kind, details = _constructor(declared)
    definition = kind(declared.name, declared.label, **details, optional=declared.optional)
    definition.setHelp(declared.help)
    if declared.advanced:
        definition.setFlags(definition.flags() | compat.ADVANCED)
    if declared.suggested is not None:
        definition.setGuiDefaultValueOverride(declared.suggested)
    if declared.is_output:
        definition.setCreateByDefault(declared.by_default)
    if kind is core.QgsProcessingParameterNumber:
        definition.setMetadata({"widget_wrapper": {"decimals": declared.decimals}})
    return definition


def _constructor(declared: Parameter) -> tuple[Any, dict[str, Any]]:
    kind, usual = declared.kind, {"defaultValue": declared.default}
    if kind in (Kind.NUMBER, Kind.WHOLE_NUMBER):
        number = compat.NumberType.Double if kind is Kind.NUMBER else compat.NumberType.Integer
        ends = {"minValue": declared.least, "maxValue": declared.most}
        ends = {key: end for key, end in ends.items() if end is not None}
        return core.QgsProcessingParameterNumber, {**usual, **ends, "type": number}
    if declared.options:
        place, several = declared.words.index, kind is Kind.CHOICES
        chosen = list(map(place, declared.default)) if several else place(declared.default)
        return core.QgsProcessingParameterEnum, {
            "options": [label for _, label in declared.options],
            "allowMultiple": several,
            "defaultValue": chosen,
        }
    if kind in (Kind.FILE, Kind.TABLE_FILE):
        patterns = f"{declared.file_types};;{tr('All files (*)')}"
        return core.QgsProcessingParameterFile, {"fileFilter": patterns}
    sources = [_SOURCES[each] for each in declared.geometries]
    if kind is Kind.LAYER_OUTPUT:
        return core.QgsProcessingParameterFeatureSink, {"type": sources[0]}
    if kind is Kind.LAYERS:
        return core.QgsProcessingParameterMultipleLayers, {"layerType": sources[0]}
    of_parent = {**usual, "parentLayerParameterName": declared.parent}
    constructors: dict[Kind, tuple[Any, dict[str, Any]]] = {
        Kind.NUMBERS: (core.QgsProcessingParameterString, usual),
        Kind.TEXT: (core.QgsProcessingParameterString, usual),
        Kind.FLAG: (core.QgsProcessingParameterBoolean, usual),
        Kind.DATE: (core.QgsProcessingParameterDateTime, {"type": compat.DateType.Date}),
        Kind.CRS: (core.QgsProcessingParameterCrs, {}),
        Kind.FIELD: (core.QgsProcessingParameterField, of_parent),
        Kind.BAND: (core.QgsProcessingParameterBand, of_parent),
        Kind.FOLDER: (core.QgsProcessingParameterFile, {"behavior": compat.FOLDER}),
        Kind.FILES: (core.QgsProcessingParameterMultipleLayers, {"layerType": compat.FILES}),
        Kind.LAYER: (core.QgsProcessingParameterFeatureSource, {"types": sources}),
        Kind.RASTER: (core.QgsProcessingParameterRasterLayer, {}),
        Kind.RASTERS: (core.QgsProcessingParameterMultipleLayers, {"layerType": compat.RASTERS}),
        Kind.RASTER_OUTPUT: (core.QgsProcessingParameterRasterDestination, {}),
        Kind.FILE_OUTPUT: (
            core.QgsProcessingParameterFileDestination,
            {"fileFilter": declared.file_types},
        ),
    }
    return constructors[kind]
