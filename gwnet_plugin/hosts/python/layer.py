"""A vector layer or a table in memory, as the functions take and return it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ...core.errors import InputError
from ...core.table import Table
from ...core.text import listed
from ...files.rows import typed_rows
from ...inputs.frame import believable
from .addresses import Address
from .crs import WGS84, as_crs, find, moved
from .destinations import LAYER, write_all
from .optional import needed
from .sources import File
from .vector_reader import read_vectors
from .vector_writer import as_geojson, kind_of, write_vectors
from .vectors import Vectors, by_column


class Layer:
    """Features: for each a shapely geometry or None, a row of attributes by field, and an id.

    `crs` is a pyproj CRS or None, and may be given in any way that pyproj reads.
    """

    _format = LAYER

    def __init__(
        self,
        geometries: Iterable[Any],
        rows: Iterable[Mapping[str, Any]] | None = None,
        crs: Any = None,
        ids: Iterable[int] | None = None,
    ) -> None:
        self.geometries, self.crs = list(geometries), as_crs(crs)
        self.rows = [dict(row) for row in ([{}] * len(self) if rows is None else rows)]
        self.ids = list(range(len(self)) if ids is None else ids)
        shaped = shapely.is_valid_input(self.geometries).all()
        if not shaped or not len(self) == len(self.rows) == len(self.ids):
            raise InputError("Give each feature one shapely geometry or None, and one row.")
        # What a layer with no rows, or a field with no values, cannot tell of itself.
        self._kinds: dict[str, type] = {}
        self._geometry_type = "" if self.geometries else "Unknown"

    @classmethod
    def of_points(cls, points: Any, crs: Any = None, **fields: Sequence[Any]) -> Layer:
        """Make a layer from rows of x and y, and a list of values for each field."""
        places = np.asarray(points, dtype=float)
        if places.shape[1:] != (2,) or any(len(each) != len(places) for each in fields.values()):
            raise InputError("Give each point an x, a y, and one value in every field.")
        rows = [dict(zip(fields, values)) for values in zip(*fields.values())]
        return cls(shapely.points(places), rows if fields else None, crs)

    @classmethod
    def of_table(
        cls, table: Table, geometries: Any = None, crs: Any = None, geometry_type: str = ""
    ) -> Layer:
        """Make a layer from a table of the core."""
        kinds = {column.name: column.kind for column in table.columns}
        rows = [dict(zip(kinds, row)) for row in typed_rows(table)]
        layer = cls([None] * len(rows) if geometries is None else geometries, rows, crs)
        layer._kinds, layer._geometry_type = kinds, geometry_type
        return layer

    def __len__(self) -> int:
        return len(self.geometries)

    def __repr__(self) -> str:
        return f"<Layer: {len(self)} features; fields {', '.join(self.fields)}>"

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON FeatureCollection in the layer's own CRS, which its `crs` member names."""
        return as_geojson(self._vectors())

    @property
    def fields(self) -> list[str]:
        return list(dict.fromkeys(name for row in self.rows or [self._kinds] for name in row))

    @property
    def coordinates(self) -> np.ndarray:
        """The x and y of every point or vertex."""
        return shapely.get_coordinates(self.geometries)

    def values(self, field: str) -> list[Any]:
        """Return each feature's value of a field, with None where it has none."""
        if self.rows and field not in self.fields:
            fields = listed(self.fields, 20)
            raise InputError(f"The layer has no field “{field}”. Choose one of: {fields}.")
        return [row.get(field) for row in self.rows]

    def to_dataframe(self) -> Any:
        """Return the fields as a pandas DataFrame, with the ids as its index."""
        pandas, vectors = needed("pandas", "to_dataframe"), self._vectors()
        columns = {}
        for name, values in vectors.columns.items():
            kind, gaps = kind_of(values, self._kinds.get(name, str)), None in values
            whole = {int: "Int64", bool: "boolean"} if gaps else {int: "int64", bool: "bool"}
            dtype = {**whole, float: "float64", str: None if values else "object"}.get(kind)
            cells: Any = values
            if kind in (date, datetime):
                # Days and times may be mixed, and each time stays that of its own zone.
                cells = np.array([at and at.isoformat()[:19] for at in values], "M8[s]")
            columns[name] = pandas.Series(cells, self.ids, dtype)
        return pandas.DataFrame(columns, self.ids)

    def to_geodataframe(self) -> Any:
        """Return the fields, the geometries and the CRS as a GeoDataFrame."""
        geopandas = needed("geopandas", "to_geodataframe")
        shapes = geopandas.GeoSeries(np.array(self.geometries, object), self.ids, self.crs)
        return geopandas.GeoDataFrame(self.to_dataframe(), geometry=shapes.array)

    def write(self, path: File, rfc7946: bool = False) -> None:
        """Write the format that the ending names: in the layer's CRS, or with `rfc7946` in WGS 84.

        "site.gpkg|layername=wells" writes one table of a GeoPackage, and keeps its others.
        """
        vectors = self._vectors()
        if rfc7946:
            vectors = replace(vectors, geometries=self._in_degrees(), crs=WGS84)
        write_all({"": (path, LAYER, partial(write_vectors, vectors))})

    def _store(self, path: Path, table: str = "") -> Path:
        return write_vectors(self._vectors(), path, table)

    def _vectors(self) -> Vectors:
        spatial = self._geometry_type or any(each is not None for each in self.geometries)
        shapes = np.array(self.geometries, object) if spatial else None
        columns, ids = by_column(self.rows, self.fields), list(map(int, self.ids))
        return Vectors(shapes, columns, as_crs(self.crs), ids, self._kinds, self._geometry_type)

    def _in_degrees(self) -> np.ndarray:
        shapes = np.array(self.geometries, object)
        if not len(self.coordinates):
            return shapes
        if self.crs is None:
            raise InputError("The layer has no CRS, so it cannot be moved to WGS 84.")
        shapes = shapely.transform(shapes, lambda at: moved(at, self.crs, WGS84))
        if not np.isfinite(shapely.get_coordinates(shapes)).all():
            raise InputError("The coordinates cannot be moved to WGS 84. Check the layer's CRS.")
        return shapes


def read_layer(path: File) -> Layer:
    """Read any vector file that GDAL reads, or "site.gpkg|layername=wells". Z is dropped."""
    return _layer(read_vectors(Address.of(path)))


def read_geojson(path: File) -> Layer:
    """Read a collection, a feature or a bare geometry, with its properties as they are written.

    Without a `crs` member the CRS is WGS 84, unless the coordinates cannot be degrees.
    """
    return _layer(read_vectors(Address(Path(path)), as_written=True))


def _layer(vectors: Vectors) -> Layer:
    columns, count = vectors.columns, len(vectors.ids)
    rows = [dict(zip(columns, values)) for values in zip(*columns.values())] if columns else None
    shapes = [None] * count if vectors.geometries is None else vectors.geometries
    crs = believable(find(vectors.crs), shapely.get_coordinates(shapes))
    layer = Layer(shapes, rows, crs and crs.native, vectors.ids)
    layer._kinds, layer._geometry_type = vectors.kinds, vectors.geometry_type
    return layer
