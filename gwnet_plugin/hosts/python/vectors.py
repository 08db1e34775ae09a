"""Vector data by column, and how the objects of other libraries become that."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from ...core.errors import InputError
from .crs import WGS84, as_crs

MALFORMED = (ValueError, LookupError, TypeError, AttributeError, RecursionError, ShapelyError)


@dataclass(frozen=True, eq=False)
class Vectors:
    """`geometries` is None for a table. `kinds` has the types of the fields that declare one."""

    geometries: np.ndarray | None
    columns: dict[str, list[Any]]
    crs: Any
    ids: list[int]
    kinds: dict[str, type] = field(default_factory=dict)
    geometry_type: str = ""
    id_field: str = ""
    """The name under which a database keeps the ids."""


def plain(value: Any) -> Any:
    """Return Python's own value, with None for NaN, NaT and pandas' NA."""
    if value is None or type(value) in (str, int, bool, date):
        return value
    if isinstance(value, np.datetime64):
        value = value.astype("M8[us]")
    if isinstance(value, np.generic):
        # The shortest digits of a single-precision number are those that were typed.
        value = float(str(value)) if isinstance(value, np.float32) else value.item()
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else datetime.combine(value, value.timetz())
    if isinstance(value, (float, Decimal)):
        return None if math.isnan(value) else float(value)
    return value


def by_column(rows: Sequence[Mapping[str, Any]], fields: Iterable[str] = ()) -> dict[str, list]:
    names = dict.fromkeys([*fields, *(name for row in rows for name in row)])
    return {str(name): [plain(row.get(name)) for row in rows] for name in names}


def as_typed(value: Any) -> Any:
    """Return a value as a file would have it: the code 618.0 as 618, and a time with its hour."""
    value = np.asarray(value)[()] if getattr(value, "shape", None) == () else value
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return str(value) if isinstance(value, datetime) else value


def of_frame(frame: Any) -> Vectors:
    """Read a DataFrame, a GeoDataFrame or a GeoSeries. An index of names becomes a field."""
    frame = frame.to_frame("geometry") if frame.ndim == 1 else frame
    ids = _ids(frame.index.tolist())
    labels = [name for name in frame.index.names if name is not None]
    if not labels and frame.index.inferred_type == "string" and "id" not in frame.columns:
        frame, labels = frame.rename_axis("id"), ["id"]
    named = [(name, frame.index.get_level_values(name)) for name in labels if name not in frame]
    active = getattr(frame, "_geometry_column_name", None) or "geometry"
    columns, shaped = {}, {}
    for label, series in [*named, *frame.items()]:
        name = " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)
        if name in columns:
            raise InputError(f"The table has two columns named “{name}”. Rename or drop one.")
        if series.dtype.name == "geometry":
            shaped[name] = np.array(series.array, dtype=object), series.array.crs
            continue
        values = list(map(plain, series.to_numpy() if series.dtype == "f4" else series.tolist()))
        if isinstance(next((at for at in values if at is not None), None), shapely.Geometry):
            shaped[name] = np.array(values, object), None
        else:
            columns[name] = values
    geometries, crs = shaped.get(active) or next(iter(shaped.values()), (None, None))
    return Vectors(geometries, columns, as_crs(crs), ids)


def of_geo_interface(value: Any) -> Vectors:
    """Read GeoJSON in memory. A bare geometry has no CRS, and a list is one of features."""
    try:
        if isinstance(value, (list, tuple, np.ndarray)):
            members: list[Any] = [getattr(each, "__geo_interface__", each) for each in value]
            content: dict[str, Any] = {"type": "FeatureCollection", "features": members}
        else:
            members = [content := dict(getattr(value, "__geo_interface__", value))]
        if own := getattr(value, "crs", None):
            content["crs"] = {"properties": {"name": own}}
        elif not any(each["type"].startswith("Feature") for each in members):
            content.setdefault("crs", None)
        return of_geojson(content, "the object")
    except InputError:
        raise
    except MALFORMED as error:
        raise InputError(
            f"The {type(value).__name__} cannot be read as GeoJSON ({error}). Give a geometry, a "
            "Feature or a FeatureCollection, or make a DataFrame of a table."
        ) from None


def of_geojson(content: Mapping[str, Any], title: str) -> Vectors:
    """Take features with their properties as they are."""
    members = content["features"] if content["type"] == "FeatureCollection" else [content]
    features = [
        each
        if "geometry" in each or each.get("type", "Feature") == "Feature"
        else {"geometry": each}
        for each in members
    ]
    geometries = np.array([_geometry(each.get("geometry")) for each in features], object)
    rows = [dict(each.get("properties") or {}) for each in features]
    ids = _ids([each.get("id", row.get("id")) for each, row in zip(features, rows)])
    crs = crs_member(content, title)
    return Vectors(geometries, by_column(rows), crs, ids)


def crs_member(content: Mapping[str, Any], title: str) -> Any:
    """Read the CRS of GeoJSON. With no such member it is WGS 84, and with null there is none."""
    if "crs" not in content:
        return WGS84
    if content["crs"] is None:
        return None
    try:
        notes = content["crs"]["properties"]
        name = notes["name"] if "name" in notes else f"EPSG:{notes['code']}"
    except (KeyError, TypeError):
        message = f"The “crs” member of {title} names no CRS. Export the layer again."
        raise InputError(message) from None
    return as_crs(name)


def _ids(given: list[Any]) -> list[int]:
    usable = all(isinstance(at, numbers.Integral) for at in given) and len(set(given)) == len(given)
    return list(map(int, given) if usable else range(len(given)))


def _geometry(content: Any) -> Any:
    content = getattr(content, "__geo_interface__", content)
    if not content:
        return None
    if content["type"] == "GeometryCollection":
        return shapely.GeometryCollection(list(filter(None, map(_geometry, content["geometries"]))))
    return shape({**content, "coordinates": _flat(content["coordinates"])})


def _flat(nested: Any) -> Any:
    """Keep x and y. GeoJSON mixes positions of two, three and four numbers, as shapely may not."""
    deeper = len(nested) and isinstance(nested[0], (list, tuple, np.ndarray))
    return [_flat(each) for each in nested] if deeper else nested[:2]
