"""Where the outputs of a run go, and what its inputs are read from."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorFileWriter,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from ...core.errors import InputError
from ...core.text import tr
from ...files.destinations import Destinations, Place, check_table, has_content, not_a_file
from ...files.replacing import check_destination, same_file
from . import compat, geopackage
from .addresses import Address, raster_tables
from .call import Call

_ONE_TABLE = (".shp", ".geojson", ".csv", ".fgb", ".tab")
_READ_BY = {"source": "ogr", "vector": "ogr", "file": "ogr", "raster": "gdal", "multilayer": "gdal"}
"""For each type of parameter, the provider of an input that is given by its path."""


def destination_of(call: Call, name: str) -> Address | None:
    """Return where an output goes, with the ending that its file will have, if it is wanted."""
    typed = _plain(call, call.parameters[name]) if call.given(name) else ""
    if not typed:
        return None
    address = Address.of_destination(str(typed))
    definition = call.algorithm.parameterDefinition(name)
    path = address.file
    if appends(call, name) or address.provider != "ogr" or path is None or not path.name:
        return address
    if not path.suffix:
        path = path.with_name(f"{path.name}.{definition.defaultFileExtension()}")
    elif definition.type() == "sink" and not (
        address.in_database or QgsVectorFileWriter.driverForExtension(path.suffix)
    ):
        path = path.with_name(f"{path.name}.gpkg")
    alone = path.suffix.lower() in _ONE_TABLE
    return replace(address, file=path, table="" if alone else address.table)


def appends(call: Call, name: str) -> bool:
    """Tell whether the user chose to add an output's features to those of a layer."""
    value = call.parameters.get(name)
    return isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()


class CheckedDestinations(Destinations[Address]):
    def __init__(self, call: Call, input_files: Mapping[Path, str]) -> None:
        """Refuse, before the work, an output that could not be written or would do harm."""
        super().__init__(lambda: _inputs(call, input_files))
        for definition in call.algorithm.destinationParameterDefinitions():
            if (place := destination_of(call, name := definition.name())) is None:
                continue
            if place.table and definition.type() != "sink":
                raise not_a_file(place, name)
            if (place.file or place.server) and not appends(call, name):
                self.check_harmless(name, place)
                if place.file and place.provider != "vsi":
                    _check_file(call, name, place, place.file)
            self.places[name] = place


def _check_file(call: Call, name: str, place: Address, path: Path) -> None:
    if "|" in path.name:
        message = tr(
            "{path} names no table. Give a file, or a file and a table as in "
            "site.gpkg|layername=wells.",
            path=place.uri,
        )
        raise InputError(message, name)
    project = call.context.project()
    if sys.platform == "win32" and project and not place.in_database:
        for layer in project.mapLayers().values():
            held = Address.of_source(layer.source(), layer.providerType())
            kept_open = held.provider in ("ogr", "gdal", "spatialite") and layer.isValid()
            if kept_open and held.file and same_file(held.file, path):
                message = tr(
                    "{path} is open in QGIS as the layer “{layer}”, so Windows will not let it be "
                    "replaced. Remove that layer from the project, or choose another name.",
                    path=path,
                    layer=layer.name(),
                )
                raise InputError(message, name)
    check_destination(path, name, whole=not place.in_database)
    if place.in_database and has_content(path):
        check_table(place, raster_tables(path) if geopackage.is_database(path) else None, name)


def _inputs(call: Call, input_files: Mapping[Path, str]) -> Iterator[tuple[str, Place]]:
    for definition in call.algorithm.parameterDefinitions():
        name, provider = definition.name(), _READ_BY.get(definition.type())
        if definition.type() == "multilayer" and definition.layerType() != compat.RASTERS:
            provider = "ogr"
        if provider and call.given(name):
            given = _plain(call, call.parameters[name])
            for value in given if isinstance(given, (list, tuple)) else [given]:
                yield from ((name, each) for each in _sources(call, _plain(call, value), provider))
    for path, name in input_files.items():
        yield name, Address(path)


def _sources(call: Call, value: Any, provider: str) -> Iterator[Address]:
    """Find what is read for a layer, which may be given by its id, its name or its address."""
    if isinstance(value, (str, PathLike)):
        value = QgsProcessingUtils.mapLayerFromString(str(value), call.context, False) or str(value)
    if isinstance(value, QgsMapLayer):
        value, provider = value.source(), value.providerType()
    if not isinstance(value, str):
        return
    yield (address := Address.of_source(value, provider))
    if address.provider == "virtual":
        url = QUrl.fromEncoded(address.uri.encode())
        for part in QgsVirtualLayerDefinition.fromUrl(url).sourceLayers():
            yield from _sources(call, part.reference() or part.source(), part.provider() or "ogr")


def _plain(call: Call, value: Any) -> Any:
    """Unwrap a parameter's value from the options and the expression that it may come in."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.value(call.context.expressionContext())[0]
    return value
