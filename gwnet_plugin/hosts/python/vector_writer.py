"""Vector files in the format that their ending names, each read back once it is written."""

from __future__ import annotations

import json
import logging
import shutil
import sqlite3
import tempfile
from contextlib import closing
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
from ...files.replacing import check_room
from ...files.rows import cell
from .addresses import DATABASES, Address
from .crs import WGS84, find
from .vector_reader import FAILURES, is_misread, plain_name, quietly, read_source
from .vectors import Vectors

DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".json": "GeoJSON",
    ".fgb": "FlatGeobuf",
    ".csv": "CSV",
    ".tsv": "CSV",
    ".xlsx": "XLSX",
    ".ods": "ODS",
    ".sqlite": "SQLite",
    ".gml": "GML",
    ".kml": "KML",
    ".dbf": "ESRI Shapefile",
    ".zip": "ESRI Shapefile",
}
_TABLES = (".csv", ".tsv", ".xlsx", ".ods", ".dbf")
_OPTIONS = {
    ".fgb": {"SPATIAL_INDEX": "NO"},  # An index would sort the features.
    ".tsv": {"SEPARATOR": "TAB"},
    ".sqlite": {"LAUNDER": "NO"},
}
_WRITTEN_AS = {".zip": ".shp.zip", ".shp": ".shp", ".dbf": ".dbf", ".tsv": ".csv", ".fgb": ".fgb"}
"""The endings by which GDAL knows that one file is meant, and not a folder of them."""
_DTYPES = {bool: "?", int: "i8", float: "f8", date: "M8[D]", datetime: "M8[ms]", str: "O"}


def check_format(path: Path) -> None:
    if path.suffix.lower() not in DRIVERS:
        raise InputError(
            f"“{path.suffix}” is no format for a layer. End “{path.name}” in one of "
            f"{', '.join(DRIVERS)}."
        )


def write_vectors(vectors: Vectors, path: Path, table: str = "") -> Path:
    """Write a file, or a `table` beside the others in a database. Return the main file."""
    ending = path.suffix.lower()
    if DRIVERS[ending] == "GeoJSON":
        text = json.dumps(as_geojson(vectors), ensure_ascii=False, default=str)
        path.write_text(text + "\n", encoding="utf-8")
        return path
    if is_misread(path):
        return _through_a_plain_path(vectors, path, table)
    vectors = _as_table(vectors) if ending in _TABLES else vectors
    if ending == ".kml" and vectors.crs is None:
        raise OSError("KML is in degrees, and this layer has no CRS; try .gpkg")
    others = _tables(path) if path.exists() else {}
    layer = next((name for name in others if name.casefold() == table.casefold()), table)
    written = path.with_suffix(_WRITTEN_AS.get(ending, path.suffix))
    try:
        with quietly():
            _write(vectors, written, layer or path.stem, ending)
            if ending == ".shp" and vectors.geometries is None:
                written = path.with_suffix(".dbf")
            if vectors.ids:
                _compare(vectors, read_source(str(written.absolute()), layer or None), ending)
    except (*FAILURES, NotImplementedError) as error:
        raise OSError(str(error).replace(str(path.parent.absolute()), "…")) from None
    finally:
        if ending in DATABASES:
            # SQLite gives back the room for what it could not finish, such as the spatial index.
            cells = len(vectors.ids) * (len(vectors.columns) + 3)
            vertices = len(shapely.get_coordinates(vectors.geometries))
            check_room(path, 2**18 + 16 * vertices + 32 * cells)
    if others and not set(others) <= set(_tables(path)):
        raise OSError("its other tables would be lost")
    return written if ending in (".shp", ".dbf") else written.replace(path)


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


def check_database(address: Address) -> None:
    """Refuse to add a table to a file that is no database or is in use, or in place of a raster."""
    path = address.file
    try:
        kinds = {name.casefold(): kind for name, kind in _tables(path).items()}
    except OSError:
        raise InputError(
            f"{path} cannot be opened as a database, so no table can be added to it. Choose "
            "another file."
        ) from None
    if kinds.get(address.layer.casefold(), "features") not in ("features", "attributes"):
        raise InputError(f"“{address.layer}” is a raster in {path}. Give the table another name.")
    # The last program to close a database removes these.
    if any(Path(f"{path.resolve()}{end}").exists() for end in ("-wal", "-journal")):
        raise InputError(
            f"{path} is open in QGIS or in another program, so no table can be added to it. Close "
            "it there, or choose another file."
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


def _through_a_plain_path(vectors: Vectors, path: Path, table: str) -> Path:
    with tempfile.TemporaryDirectory() as folder:
        if is_misread(copy := Path(folder, plain_name(path))):
            raise OSError(f"GDAL cannot be given the path {copy}")
        if path.exists():
            shutil.copyfile(path, copy)
        written = write_vectors(vectors, copy, table)
        for part in Path(folder).iterdir():
            shutil.copyfile(part, path.with_suffix(part.suffix))
    return path.with_suffix(written.suffix)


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
        str(path.absolute()),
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
    """Some formats drop, without a word, what they cannot hold."""
    lost = len(found.ids) < len(ours.ids)
    if ours.geometries is not None and not lost:
        drawn = (shapely.get_num_coordinates(at.geometries) > 0 for at in (ours, found))
        lost = not np.array_equal(*drawn)
    if lost:
        raise OSError(f"a {ending} file cannot hold this table; try .gpkg or .csv")
    if DRIVERS[ending] == "ESRI Shapefile":
        fields = ours.columns.items()
        if cut := [name for name, at in fields if name not in found.columns or _is_cut(at)]:
            message = "A shapefile shortens the name or the values of: %s. A GeoPackage keeps them."
            logging.getLogger("gwnet").warning(message, ", ".join(cut))


def _is_cut(values: list[Any]) -> bool:
    """A shapefile has 254 bytes for a text, and 15 decimals for a number."""
    largest = max(
        (abs(at) for at in values if isinstance(at, float) and not is_empty(at)), default=0
    )
    return 0 < largest < 1e-10 or any(
        isinstance(at, str) and len(at.encode()) > 254 for at in values
    )


def _wound(geometry: Any) -> Any:
    """Outer rings turn anticlockwise, as RFC 7946 asks."""
    if geometry.geom_type == "MultiPolygon":
        return shapely.MultiPolygon([orient(part) for part in geometry.geoms])
    return orient(geometry) if geometry.geom_type == "Polygon" else geometry


def _json(value: Any) -> Any:
    return value.isoformat() if isinstance(value, date) else None if is_empty(value) else value
