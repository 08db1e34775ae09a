"""Any of QGIS's vector sources as arrays and columns."""

from __future__ import annotations

import os
from array import array
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    NULL,
    QgsFeatureRequest,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from ...core.errors import InputError
from ...core.progress import Progress
from ...core.text import tr
from ...files.sheets import TABLE_ENDINGS
from ...job.host import Features, Part
from ...job.parameters import LINES, POLYGONS
from . import compat
from .addresses import title_of
from .call import Call
from .crs import described
from .shapes import rings_of, singles

_BATCH, _MOST_SHARED = 200, 50_000


class _Column:
    """A field's plain values. A text or a date that recurs is held once."""

    def __init__(self) -> None:
        self.cells: list[Any] = []
        self._shared = lru_cache(_MOST_SHARED)(_plain)

    def extend(self, cells: Sequence[Any]) -> None:
        kinds = set(map(type, cells))
        if kinds <= {str, QDate}:
            self.cells += map(self._shared, cells)
        else:
            self.cells += cells if kinds <= {int, float} else map(_plain, cells)


def read(call: Call, progress: Progress, name: str, value: Any) -> Features:
    source = call.algorithm.parameterAsSource({name: value}, name, call.context)
    if source is None:
        typed = value if isinstance(value, str) else call.text(name)
        message = tr("QGIS cannot open “{value}” as a vector layer.", value=typed)
        raise InputError(message, name)
    names, points, point_rows = source.fields().names(), array("d"), array("q")
    ids, parts, columns = [], [], [_Column() for _ in names]
    features = enumerate(source.getFeatures(QgsFeatureRequest(), compat.KEEP_INVALID))
    while batch := list(islice(features, _BATCH)):
        for column, cells in zip(columns, zip(*(feature.attributes() for _, feature in batch))):
            column.extend(cells)
        for row, feature in batch:
            progress.advance(0.0)
            ids.append(feature.id())
            shape = feature.geometry()
            is_point = shape.wkbType() == compat.WkbType.Point and not shape.isEmpty()
            for single in (shape,) if is_point else singles(shape):
                if is_point or single.type() == compat.POINT_GEOMETRY:
                    point = single.vertexAt(0)
                    points.extend((point.x(), point.y()))
                    point_rows.append(row)
                else:
                    geometry = POLYGONS if single.type() == compat.POLYGON_GEOMETRY else LINES
                    parts.append(Part(row, geometry, rings_of(single)))
    layer = call.algorithm.parameterAsVectorLayer({name: value}, name, call.context)
    return Features(
        title_of(source.sourceName(), layer.source() if layer else ""),
        described(source.sourceCrs()),
        ids,
        {field: column.cells for field, column in zip(names, columns)},
        source.wkbType() != compat.WkbType.NoGeometry,
        np.array(points, dtype=float).reshape(-1, 2),
        np.array(point_rows, dtype=int),
        parts,
        isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly,
        {at.alias(): at.name() for at in source.fields() if at.alias()},
    )


def table_file(call: Call, name: str, value: Any) -> tuple[Path, str] | None:
    if isinstance(value, str) and os.path.isfile(value):
        path, sheet = Path(value), ""
    elif isinstance(value, (str, QgsVectorLayer)):
        layer = call.algorithm.parameterAsVectorLayer({name: value}, name, call.context)
        if layer is None or layer.providerType() != "ogr":
            return None
        if layer.isSpatial() or layer.subsetString() or layer.isModified():
            return None
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        path, sheet = Path(parts["path"]), parts.get("layerName") or ""
    else:
        return None
    return (path, sheet) if path.suffix.lower() in TABLE_ENDINGS else None


def _plain(value: Any) -> Any:
    if not isinstance(value, (QDate, QDateTime, QTime)):
        return None if isinstance(value, type(NULL)) else value
    if isinstance(value, QTime) or not value.isValid():
        return value.toString() or None
    day = value.date() if isinstance(value, QDateTime) else value
    return day.toPyDate() if 1 <= day.year() <= 9999 else day.toString("yyyy-MM-dd")
