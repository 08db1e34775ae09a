"""A table of results as features, written to a file or to one of QGIS's sinks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsVectorFileWriter,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate

from ...core.progress import SILENT, Progress
from ...core.table import Table
from ...core.text import tr
from ...files.destinations import unfit_for_table
from ...files.geopackage_rows import append_rows
from ...files.rows import append_to_csv, typed_rows
from ...job.outputs import Shapes
from . import compat
from .crs import native
from .gdal_files import opened, quietly, through_memory
from .shapes import geometries_of

_MANY = 100_000
"""More rows than these go to CSV or a GeoPackage in bulk, and to that with no spatial index."""


@dataclass(frozen=True, eq=False)
class VectorOutput:
    table: Table
    shapes: Shapes | None
    progress: Progress = SILENT

    @property
    def layout(self) -> tuple[Any, ...]:
        """The fields, the type of geometry and the CRS, as QGIS's writers take them."""
        fields = QgsFields()
        for column in self.table.columns:
            fields.append(QgsField(column.name, compat.FIELD_TYPES[column.kind]))
        if self.shapes is None:
            return fields, compat.WkbType.NoGeometry, native(None)
        return fields, getattr(compat.WkbType, self.shapes.type), native(self.shapes.crs)

    def fill(self, sink: Any, destination: str) -> None:
        if sink is None:
            raise OSError(tr("QGIS cannot write there"))
        added = all(sink.addFeature(feature) for feature in self._features(destination))
        if not (added and sink.flushBuffer()):
            raise OSError(sink.lastError())

    def write(self, path: Path, table: str = "") -> Path:
        """Write and read back a file, or a `table` beside the others in it. Return the file."""
        shapes, many = self.shapes, len(self.table.rows) > _MANY
        plain = not shapes or (shapes.type == "Point" and np.isfinite(shapes.coordinates).all())
        if many and plain and path.suffix.lower() == ".gpkg":
            replace(self, table=Table(self.table.columns, []))._store(path, table, indexed=False)
            append_rows(
                path, table, self.table, shapes.coordinates if shapes else None, self.progress
            )
            return path
        kinds = {column.kind for column in self.table.columns}
        if (
            many
            and path.suffix.lower() == ".csv"
            and str in kinds
            and kinds <= {str, int, float, date}
        ):
            path = replace(self, table=Table(self.table.columns, []))._store(path, table)
            append_to_csv(path, self.table, self.progress)
            return path
        return self._store(path, table)

    def _store(self, path: Path, table: str, indexed: bool = True) -> Path:
        with through_memory(path) as name:
            if table and path.is_file():
                gdal.FileFromMemBuffer(name, path.read_bytes())
            self._write(name, table, bool(table) and path.is_file(), indexed)
            folder = name.rpartition("/")[0]
            found = _main_file(path, gdal.ReadDir(folder) or [])
            if _count(f"{folder}/{found}", table) < len(self.table.rows):
                raise unfit_for_table(path.suffix)
        return path.with_name(found)

    def _write(self, name: str, table: str, beside: bool, indexed: bool) -> None:
        options = QgsVectorFileWriter.SaveVectorOptions()
        driver = QgsVectorFileWriter.driverForExtension(Path(name).suffix) or "SQLite"
        options.driverName, options.fileEncoding, options.layerName = driver, "UTF-8", table
        options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
        options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(driver)
        if not indexed:
            kept = [each for each in options.layerOptions if "SPATIAL_INDEX" not in each]
            options.layerOptions = [*kept, "SPATIAL_INDEX=NO"]
        if beside:
            options.actionOnExistingFile = compat.REPLACE_LAYER
        writer = QgsVectorFileWriter.create(
            name, *self.layout, QgsCoordinateTransformContext(), options
        )
        try:
            if writer.hasError() != compat.WRITTEN:
                raise OSError(writer.errorMessage())
            self.fill(writer, name)
        finally:
            sip.delete(writer)  # This closes the file.

    def _features(self, destination: str) -> Iterator[QgsFeature]:
        fields, geometries = self.layout[0], iter(geometries_of(self.shapes) if self.shapes else [])
        for place, row in enumerate(typed_rows(self.table, Path(destination).suffix, QDate)):
            if place % 5000 == 4999:
                self.progress.advance(0.0)
            feature = QgsFeature(fields)
            feature.setAttributes(list(row))
            if self.shapes:
                feature.setGeometry(next(geometries))
            yield feature


def _main_file(path: Path, written: list[str]) -> str:
    """Some formats choose their own ending, and a shapefile with no shapes is only its table."""
    endings = (".shp", ".tab", ".dbf", path.suffix.lower())
    likely = (each for ending in endings for each in written if each.endswith(ending))
    return path.name if path.name in written else next(likely, min(written, default=path.name))


def _count(name: str, table: str) -> int:
    """Count the features that can be read back, rather than trust the file's header."""
    dataset = opened(name, gdal.OF_VECTOR)
    if dataset is None:
        return 0
    with quietly():
        layers = [dataset.GetLayer(place) for place in range(dataset.GetLayerCount())]
        named = [each for each in layers if each.GetName().casefold() == table.casefold()]
        return sum(1 for layer in named or layers for _ in layer)
