"""Features to and from GeoJSON: that of RFC 7946, and the older kind that names its CRS."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry import mapping, shape
from shapely.geometry.polygon import orient

from ...core.errors import InputError
from ...core.table import Table, is_empty
from ...core.text import listed, tr
from ...files.replacing import replacing
from ...files.text import check_file, decode
from .crs import WGS84, as_crs, believable, moved


class Layer:
    """Features: for each a shapely geometry or None, a row of attributes by field, and an id.

    `crs` is a pyproj CRS or None, and may be given in any way that pyproj reads.
    """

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
            raise InputError(tr("Give each feature one shapely geometry or None, and one row."))

    @classmethod
    def of_points(cls, points: Any, crs: Any = None, **fields: Sequence[Any]) -> Layer:
        """Make a layer from rows of x and y, and a list of values for each field."""
        places = np.asarray(points, dtype=float)
        if places.shape[1:] != (2,) or any(len(each) != len(places) for each in fields.values()):
            raise InputError(tr("Give each point an x, a y, and one value in every field."))
        rows = [dict(zip(fields, values)) for values in zip(*fields.values())]
        return cls(shapely.points(places), rows if fields else None, crs)

    @classmethod
    def of_table(cls, table: Table, geometries: Any = None, crs: Any = None) -> Layer:
        """Make a layer from a table of the core."""
        rows = [
            {
                column.name: (
                    None
                    if is_empty(value)
                    else value
                    if column.kind is date
                    else column.kind(value)
                )
                for column, value in zip(table.columns, row)
            }
            for row in table.rows
        ]
        return cls([None] * len(rows) if geometries is None else geometries, rows, crs)

    def __len__(self) -> int:
        return len(self.geometries)

    def __repr__(self) -> str:
        return f"<Layer: {len(self)} features; fields {', '.join(self.fields)}>"

    @property
    def fields(self) -> list[str]:
        return list(dict.fromkeys(name for row in self.rows for name in row))

    @property
    def coordinates(self) -> np.ndarray:
        """The x and y of every point or vertex."""
        return shapely.get_coordinates(self.geometries)

    def values(self, field: str) -> list[Any]:
        """Return each feature's value of a field, with None where it has none."""
        if self.rows and field not in self.fields:
            message = tr(
                "The layer has no field “{field}”. Choose one of: {fields}.",
                field=field,
                fields=listed(self.fields, 20),
            )
            raise InputError(message)
        return [row.get(field) for row in self.rows]

    def write(self, path: str | os.PathLike[str], rfc7946: bool = False) -> None:
        """Write GeoJSON that names the layer's CRS, or with `rfc7946`, in WGS 84."""
        with replacing(Path(path)) as (scratch,):
            self._store(scratch, rfc7946)

    def _store(self, path: Path, rfc7946: bool = False) -> None:
        geometries, crs = self.geometries, self.crs
        if path.suffix.lower() not in (".geojson", ".json"):
            raise InputError(tr("Layers are GeoJSON. End “{name}” in .geojson.", name=path.name))
        if rfc7946 and len(self.coordinates):
            if crs is None:
                raise InputError(tr("The layer has no CRS, so it cannot be moved to WGS 84."))
            geometries = shapely.transform(geometries, lambda at: moved(at, self.crs, WGS84))
        collection: dict[str, Any] = {"type": "FeatureCollection"}
        if not rfc7946 and crs != WGS84:
            collection["crs"] = None if crs is None else _member(crs)
        collection["features"] = [
            {
                "type": "Feature",
                "id": int(feature),
                "properties": {name: _plain(value) for name, value in row.items()},
                "geometry": None if geometry is None else mapping(_wound(geometry)),
            }
            for feature, row, geometry in zip(self.ids, self.rows, geometries)
        ]
        text = json.dumps(collection, ensure_ascii=False, default=str)
        path.write_text(text + "\n", encoding="utf-8")


def read_geojson(path: str | os.PathLike[str]) -> Layer:
    """Read a collection, a feature or a bare geometry. Z is dropped.

    Without a `crs` member the CRS is WGS 84, unless the coordinates cannot be degrees.
    """
    path = Path(path)
    check_file(path, "")
    try:
        content = json.loads(decode(path.read_bytes())[0])
        if content["type"] == "FeatureCollection":
            features = content["features"]
        else:
            features = [content if content["type"] == "Feature" else {"geometry": content}]
        geometries = [_geometry(feature.get("geometry")) for feature in features]
        rows = [dict(feature.get("properties") or {}) for feature in features]
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        shapely.errors.ShapelyError,
    ) as error:
        message = tr(
            "{name} cannot be read as GeoJSON ({error}). Export the layer as GeoJSON.",
            name=path.name,
            error=error,
        )
        raise InputError(message) from None
    ids = [feature.get("id", row.get("id")) for feature, row in zip(features, rows)]
    usable = all(type(each) is int for each in ids) and len(set(ids)) == len(ids)
    crs = believable(_crs(content, path), shapely.get_coordinates(geometries))
    return Layer(geometries, rows, crs, ids if usable else None)


def _geometry(content: Any) -> Any:
    if not content:
        return None
    if content["type"] == "GeometryCollection":
        return shapely.GeometryCollection(list(filter(None, map(_geometry, content["geometries"]))))
    return shape({**content, "coordinates": _flat(content["coordinates"])})


def _flat(nested: Any) -> Any:
    """Keep x and y. Files mix positions of two, three and four numbers, which shapely refuses."""
    return [_flat(each) for each in nested] if nested and type(nested[0]) is list else nested[:2]


def _crs(content: Mapping[str, Any], path: Path) -> Any:
    if "crs" not in content:
        return WGS84
    if content["crs"] is None:
        return None
    try:
        notes = content["crs"]["properties"]
        name = notes["name"] if "name" in notes else f"EPSG:{notes['code']}"
    except (KeyError, TypeError):
        message = tr(
            "The “crs” member of {name} names no CRS. Export the layer again.", name=path.name
        )
        raise InputError(message) from None
    return as_crs(name)


def _member(crs: Any) -> dict[str, Any]:
    code = crs.to_authority(min_confidence=90)
    name = "urn:ogc:def:crs:{}::{}".format(*code) if code else crs.to_wkt()
    return {"type": "name", "properties": {"name": name}}


def _wound(geometry: Any) -> Any:
    """Outer rings turn anticlockwise, as RFC 7946 asks."""
    if geometry.geom_type == "MultiPolygon":
        return shapely.MultiPolygon([orient(part) for part in geometry.geoms])
    return orient(geometry) if geometry.geom_type == "Polygon" else geometry


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if is_empty(value) else value
