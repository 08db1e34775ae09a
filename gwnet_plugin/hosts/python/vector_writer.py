"""Vector files in the format that their ending names, each read back once it is written."""

from __future__ import annotations

import json
import logging
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pyogrio import raw
from shapely.geometry import mapping
from shapely.geometry.polygon import orient

from ...core.errors import InputError
from ...core.table import is_empty
from ...files.destinations import DATABASES, check_table, has_content, unfit_for_table
from ...files.replacing import check_room
from ...files.rows import cell
from .addresses import Address
from .crs import WGS84, find
from .vector_reader import FAILURES, plain_path, quietly, read_source
from .vectors import Vectors

DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".json": "GeoJSON",
    ".fgb": "FlatGeobuf",
    ".csv": "CSV",
    ".xlsx": "XLSX",
    ".ods": "ODS",
    ".sqlite": "SQLite",
    ".gml": "GML",
    ".kml": "KML",
}
_TABLES = (".csv", ".xlsx", ".ods")
_OPTIONS = {
    ".fgb": {"SPATIAL_INDEX": "NO"},  # An index would sort the features.
    ".sqlite": {"LAUNDER": "NO"},
}
_DTYPES = {bool: "?", int: "i8", float: "f8", date: "M8[D]", datetime: "M8[ms]", str: "O"}


def driver_of(path: Path) -> str:
    if path.suffix.lower() not in DRIVERS:
        raise OSError(f"“{path.suffix}” is no format for a layer; try {', '.join(DRIVERS)}")
    return DRIVERS[path.suffix.lower()]


def write_vectors(vectors: Vectors, path: Path, table: str = "") -> Path:
    """Write a file, or a `table` beside the others in a database. Return the main file."""
    ending = path.suffix.lower()
    if driver_of(path) == "GeoJSON":
        text = json.dumps(as_geojson(vectors), ensure_ascii=False, default=str)
        path.write_text(text + "\n", encoding="utf-8")
        return path
    if ending == ".kml" and vectors.crs is None:
        raise OSError("KML is in degrees, and this layer has no CRS; try .gpkg")
    vectors = _as_table(vectors) if ending in _TABLES else vectors
    others = _tables(path) if path.exists() else {}
    layer = next((name for name in others if name.casefold() == table.casefold()), table)
    if ending == ".shp":
        # GDAL puts the endings in lower case, and a shapefile with no shapes is only its table.
        path = path.with_suffix(".dbf" if vectors.geometries is None else ".shp")
    with quietly(), plain_path(path, ending if ending == ".fgb" else "", back=True) as plain:
        try:
            _write(vectors, plain, layer or path.stem, ending)
            if vectors.ids:
                # A CSV file would be read in the system's encoding.
                options = {"encoding": "UTF-8"} if ending == ".csv" else {}
                _compare(vectors, read_source(str(plain), layer or None, **options), ending)
        except (*FAILURES, NotImplementedError) as error:
            raise OSError(str(error).replace(str(plain.parent), "…")) from None
        finally:
            # On a full disk, GDAL leaves a file cut short, and tells no cause or no failure.
            # SQLite gives back the room for what it could not finish, such as the spatial index.
            cells = len(vectors.ids) * (len(vectors.columns) + 3)
            room = 2**18 + 16 * len(shapely.get_coordinates(vectors.geometries)) + 32 * cells
            check_room(plain, room if ending in DATABASES else 8192)
    if others and not set(others) <= set(_tables(path)):
        raise OSError("its other tables would be lost")
    return path


def as_geojson(vectors: Vectors) -> dict[str, Any]:
    """GDAL cannot write that a layer has no CRS, or one with no code. Here the `crs` member can."""
    collection: dict[str, Any] = {"type": "FeatureCollection"}
    if vectors.crs != WGS84:
        crs = find(vectors.crs)
        name = crs and (f"urn:ogc:def:crs:{crs.code.replace(':', '::')}" if crs.code else crs.wkt)
        collection["crs"] = name and {"type": "name", "properties": {"name": name}}
    shapes = [None] * len(vectors.ids) if vectors.geometries is None else vectors.geometries
    collection["features"] = [
        {
            "type": "Feature",
            "id": feature,
            "properties": {name: _json(at[row]) for name, at in vectors.columns.items()},
            "geometry": None if shape is None else mapping(_wound(shape)),
        }
        for row, (feature, shape) in enumerate(zip(vectors.ids, shapes))
    ]
    return collection


def kind_of(values: list[Any], declared: type = str) -> type:
    """Return the type that holds all the values of a field."""
    kinds = {type(each) for each in values if not is_empty(each)}
    if not kinds or (declared is float and kinds == {int}):
        return declared
    fitting: tuple[set[type], ...] = ({bool}, {int}, {bool, int, float}, {date}, {date, datetime})
    return next((kind for kind, held in zip(_DTYPES, fitting) if kinds <= held), str)


def check_database(place: Address, name: str) -> None:
    """Refuse to add a table to a file that is no database or is in use, or in place of a raster."""
    path, rasters = place.file, None
    if not (place.table and has_content(path)):
        return
    with suppress(OSError):
        tables = _tables(path).items()
        rasters = [at for at, kind in tables if kind not in ("features", "attributes")]
    check_table(place, rasters, name)
    # The last program to close a database removes these.
    if any(Path(f"{path.resolve()}{end}").exists() for end in ("-wal", "-journal")):
        raise InputError(
            f"{path} is open in QGIS or in another program, so no table can be added to it. Close "
            "it there, or choose another file.",
            name,
        )


def _tables(path: Path) -> dict[str, str]:
    """Return the tables of a database, and what each holds."""
    query = "SELECT name, 'features' FROM sqlite_master WHERE type = 'table'"
    if path.suffix.lower() == ".gpkg":
        query = "SELECT table_name, data_type FROM gpkg_contents"
    try:
        with closing(sqlite3.connect(path, timeout=1)) as database:
            return dict(database.execute(query))
    except sqlite3.Error as error:
        raise OSError(str(error)) from None


def _write(vectors: Vectors, path: Path, layer: str, ending: str) -> None:
    fields, masks = [], []
    for name, values in vectors.columns.items():
        kind = kind_of(values, vectors.kinds.get(name, str))
        masks.append(np.array(list(map(is_empty, values)), dtype=bool))
        fields.append(_field(values, kind, ending))
    options = dict(_OPTIONS.get(ending, {}))
    if ending == ".gpkg" and "fid" in map(str.lower, vectors.columns):
        options["FID"] = "feature_id"
    shapes, crs = vectors.geometries, find(vectors.crs)
    raw.write(
        str(path),
        None if shapes is None else shapely.to_wkb(shapes),
        fields,
        list(vectors.columns),
        field_mask=masks,
        layer=layer[:31] if ending == ".xlsx" else layer,
        driver=DRIVERS[ending],
        geometry_type=None if shapes is None else _geometry_type(vectors),
        crs=crs and (crs.code or crs.wkt),
        encoding="UTF-8",
        layer_options=options,
        # Older releases of QGIS warn of a GeoPackage of a later version.
        dataset_options={"VERSION": "1.2"} if ending == ".gpkg" else {},
    )


def _field(values: list[Any], kind: type, ending: str) -> np.ndarray:
    if kind is str:
        values = [None if is_empty(each) else cell(str(each), ending) for each in values]
    else:
        blank = None if issubclass(kind, date) else 0
        values = [blank if is_empty(each) else each for each in values]
        values = [at.replace(tzinfo=None) if isinstance(at, datetime) else at for at in values]
    array = np.array(values, dtype=_DTYPES[kind])
    return array.astype("i4") if kind is int and (np.abs(array) < 2**31).all() else array


def _geometry_type(vectors: Vectors) -> str:
    shapes: Any = [] if vectors.geometries is None else vectors.geometries
    types = {each.geom_type for each in shapes if each is not None} or {vectors.geometry_type}
    if len({each.removeprefix("Multi") for each in types}) > 1:
        return "Unknown"
    return (max(types, key=len) or "Unknown") + (" Z" if shapely.has_z(shapes).any() else "")


def _as_table(vectors: Vectors) -> Vectors:
    """Keep the shapes as x and y, unless the fields have those already, or else as WKT."""
    shapes, columns = vectors.geometries, dict(vectors.columns)
    if shapes is not None:
        lower = {name.lower(): values for name, values in columns.items()}
        added = {"WKT": shapely.to_wkt(shapes, rounding_precision=-1).tolist()}
        if _geometry_type(vectors).startswith("Point"):
            places = {"x": shapely.get_x(shapes).tolist(), "y": shapely.get_y(shapes).tolist()}
            if not places.keys() & lower.keys():
                added = places
            elif all(_alike(lower.get(axis), values) for axis, values in places.items()):
                added = {}
        columns.update(added)
    return replace(vectors, geometries=None, columns=columns)


def _alike(field: list[Any] | None, coordinates: list[float]) -> bool:
    if field is None or kind_of(field, float) not in (int, float):
        return False
    return np.allclose(np.array(field, dtype=float), coordinates, rtol=1e-7, equal_nan=True)


def _compare(ours: Vectors, found: Vectors, ending: str) -> None:
    lost = len(found.ids) < len(ours.ids)
    if ours.geometries is not None and not lost:
        drawn = (shapely.get_num_coordinates(at.geometries) > 0 for at in (ours, found))
        lost = not np.array_equal(*drawn)
    if lost:
        raise unfit_for_table(ending)
    if ending == ".shp":
        fields = ours.columns.items()
        if cut := [name for name, at in fields if name not in found.columns or _is_cut(at)]:
            message = "A shapefile shortens the name or the values of: %s. A GeoPackage keeps them."
            logging.getLogger("gwnet").warning(message, ", ".join(cut))


def _is_cut(values: list[Any]) -> bool:
    """A shapefile has 254 bytes for a text, and 15 decimals for a number."""
    sizes = [abs(at) for at in values if isinstance(at, float) and not is_empty(at)]
    too_long = any(isinstance(at, str) and len(at.encode()) > 254 for at in values)
    return too_long or 0 < max(sizes, default=0) < 1e-10


def _wound(geometry: Any) -> Any:
    """Outer rings turn anticlockwise, as RFC 7946 asks."""
    if geometry.geom_type == "MultiPolygon":
        return shapely.MultiPolygon([orient(part) for part in geometry.geoms])
    return orient(geometry) if geometry.geom_type == "Polygon" else geometry


def _json(value: Any) -> Any:
    return value.isoformat() if isinstance(value, date) else None if is_empty(value) else value
