"""Vector files through pyogrio, with the ids and the values that QGIS gives."""

from __future__ import annotations

import itertools
import json
import re
import shutil
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import shapely
from pyogrio import raw
from pyogrio.util import vsi_path

from ...core.errors import InputError
from ...files.sheets import TABLE_ENDINGS
from ...files.text import decode
from .addresses import Address
from .crs import as_crs
from .vectors import MALFORMED, Vectors, crs_member, of_geojson, plain

FAILURES = (ValueError, RuntimeError)
"""pyogrio's own errors are of the second kind."""
WORKBOOKS = (".xlsx", ".xlsm", ".ods", ".xls")
_ARCHIVED = (".shp", ".gpkg", ".geojson", ".fgb", ".tab", ".mif", ".gml", ".kml", ".csv", ".gdb")
_KINDS = {"b": bool, "i": int, "u": int, "f": float, "M": date}


@contextmanager
def quietly() -> Iterator[None]:
    """pyogrio passes on as warnings what GDAL says of good files, such as that M is dropped."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def read_vectors(address: Address, as_written: bool = False) -> Vectors:
    """With `as_written` the file is GeoJSON, whose properties are not made into typed fields."""
    address.check_readable()
    is_json = as_written or address.ending in (".geojson", ".json")
    try:
        with quietly():
            content = {**json.loads(decode(address.file.read_bytes())[0])} if is_json else {}
            if as_written:
                return of_geojson(content, address.file.name)
            if is_json and "spatialReference" not in content and content.get("type") != "Topology":
                return _geojson(content, address.file.name)
            if address.ending in TABLE_ENDINGS and address.ending not in WORKBOOKS:
                return _text_table(address.file)
            if address.ending == ".shp":
                _check_length(address.file)
            with plain_path(address.file) as plain:
                return read_source(*locate(replace(address, file=plain)))
    except InputError:
        raise
    except (*FAILURES, *MALFORMED, OSError, zipfile.BadZipFile) as error:
        cause = str(error).replace(str(address.file.absolute()), address.file.name).split(";")[0]
        raise InputError(
            f"{address.file.name} cannot be read as {'GeoJSON' if is_json else 'a vector layer'} "
            f"({cause.rstrip('.')}). Check that it is whole, or export it as a GeoPackage."
        ) from None


@contextmanager
def plain_path(path: Path, ending: str = "", back: bool = False) -> Iterator[Path]:
    """Yield a path that pyogrio reads as it is meant, which may be that of a copy.

    GDAL knows some formats only by their `ending`, so a file that is given one is always copied.
    With `back`, what is written at a copy is brought to `path`.
    """
    if not ending and not _is_misread(path):
        yield path.absolute()
        return
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, re.sub("[!;#?]", "_", path.stem + (ending or path.suffix)))
        if _is_misread(copy):
            raise OSError(f"GDAL cannot be given the path {copy}")
        if path.is_dir():
            shutil.copytree(path, copy)
        else:
            for part in Address(path).parts():
                shutil.copyfile(part, copy if part == path else copy.with_suffix(part.suffix))
        yield copy
        for part in copy.parent.iterdir() if back else ():
            shutil.copyfile(part, path if part == copy else path.with_suffix(part.suffix))


def _is_misread(path: Path) -> bool:
    """Tell a path that pyogrio would take for an address, as it does if there is a ! in it."""
    return vsi_path(text := str(path.absolute())).removeprefix("/vsizip/") != text


def _check_length(shapefile: Path) -> None:
    """GDAL gives the features past the end of the file as having no shape."""
    with shapefile.open("rb") as file:
        header, size = file.read(28), shapefile.stat().st_size
    if header[:4] == b"\0\0'\n" and size < 2 * int.from_bytes(header[24:], "big"):
        raise OSError("it is cut short")


def locate(address: Address) -> tuple[str, str | None]:
    """Return GDAL's name for the file, and the layer in it."""
    source = str(address.file.absolute())
    if address.ending == ".zip":
        with zipfile.ZipFile(source) as archive:
            paths = [Path(name) for name in archive.namelist() if "__MACOSX" not in name]
        folders = (at.parent if at.parent.suffix.lower() == ".gdb" else at for at in paths)
        members = sorted({at.as_posix() for at in folders if at.suffix.lower() in _ARCHIVED})
        source = f"/vsizip/{source}"
        if len(members) == 1:
            source = f"{source}/{members[0]}"
            if address.table == members[0] or members[0].lower().endswith(".shp"):
                address.choose(members)
                return source, None
        elif members:
            likely = [name for name in members if not name.lower().endswith(".csv")]
            return f"{source}/{address.choose(members, likely)}", None
    layers = dict(pyogrio.list_layers(source).tolist())
    layers.pop("layer_styles", None)
    likely = [name for name, geometry in layers.items() if geometry]
    if address.ending in WORKBOOKS:
        # The reader of tables looks through the sheets for the one with coordinates.
        sizes = {name: pyogrio.read_info(source, layer=name)["features"] for name in layers}
        likely = sorted(layers, key=lambda name: not sizes[name])[:1]
    return source, address.choose(list(layers), likely)


def read_source(source: str | bytes, layer: str | None = None, **options: str) -> Vectors:
    about = pyogrio.read_info(source, layer=layer, **options)
    if about["driver"] == "ESRI Shapefile" and about["encoding"] != "UTF-8":
        options["encoding"] = _unmarked_encoding(source, layer)
    meta, ids, shapes, fields = raw.read(
        source, layer=layer, force_2d=True, return_fids=True, datetime_as_string=True, **options
    )
    types = dict(zip(about["fields"], about["dtypes"]))
    kinds: dict[str, type] = {}
    columns: dict[str, list[Any]] = {}
    for field, values in zip(meta["fields"], fields):
        copies = (f"{field}_{number}" for number in itertools.count(1))
        name = next(each for each in itertools.chain([field], copies) if each not in columns)
        kinds[name] = _kind(types[field])
        columns[name] = _values(values, kinds[name])
        if kinds[name] is int and values.dtype.kind == "f" and (np.abs(values) >= 2**53).any():
            # A float has lost digits of these, so they are read again without the missing ones.
            known = ~np.isnan(values)
            exact = raw.read(source, layer=layer, columns=[field], fids=ids[known], **options)[3][0]
            columns[name] = list(map(dict(zip(ids[known], exact.tolist())).get, ids))
    geometries, crs = None, None
    if shapes is not None:
        mends = tuple(map(int, shapely.__version__.split(".")[:2])) >= (2, 1)
        geometries = shapely.from_wkb(shapes, on_invalid="fix" if mends else "ignore")
        crs = as_crs(meta["crs"])
    geometry_type = (meta["geometry_type"] or "").removesuffix(" Z")
    key = about["fid_column"] or ""
    return Vectors(geometries, columns, crs, ids.tolist(), kinds, geometry_type, key)


def _geojson(content: dict[str, Any], title: str) -> Vectors:
    """GDAL reads only UTF-8, takes a CRS that is null or unknown for WGS 84, and follows links."""
    crs = crs_member(content, title)
    text = json.dumps({key: value for key, value in content.items() if key != "crs"})
    vectors = read_source(text.encode())
    if len(vectors.ids) < len(content.get("features", ())):
        return of_geojson(content, title)  # GDAL passes over a feature whose type is misspelled.
    if shapely.is_missing(vectors.geometries).any():
        # shapely before 2.1 reads a ring that is not closed only from coordinates.
        vectors = replace(vectors, geometries=of_geojson(content, title).geometries)
    return replace(vectors, crs=crs, id_field="")


def _text_table(path: Path) -> Vectors:
    with plain_path(path, ".csv") as copy:
        copy.write_bytes(decode(copy.read_bytes())[0].encode())  # GDAL reads only UTF-8.
        return read_source(str(copy), encoding="UTF-8")


def _unmarked_encoding(source: str | bytes, layer: str | None) -> str:
    """A shapefile with no code page is in UTF-8 if it can be, like any other text."""
    meta, _, _, fields = raw.read(source, layer=layer, read_geometry=False, encoding="ISO-8859-1")
    texts = [at for each in (meta["fields"], *fields) for at in each if isinstance(at, str)]
    return "UTF-8" if decode("".join(texts).encode("latin-1"))[1] == "utf-8" else "cp1252"


def _kind(dtype: str) -> type:
    return str if dtype.startswith("list") else _KINDS.get(np.dtype(dtype).kind, str)


def _values(values: np.ndarray, kind: type) -> list[Any]:
    """pyogrio gives whole numbers as floats where some are missing, and times as texts."""
    if values.dtype.kind == "f":
        known = ~np.isnan(values)
        column = np.full(len(values), None)
        column[known] = list(map(kind, values[known].tolist()))
        return column.tolist()
    if values.dtype != object or not set(map(type, values)) <= {str, type(None)}:
        return list(values.tolist())
    # A text or a date that recurs is read and held once.
    distinct = {text: _moment(text) if kind is date else text for text in set(values)}
    values[:] = list(map(distinct.__getitem__, values))
    return list(values.tolist())


def _moment(text: str | None) -> date | None:
    """GDAL also keeps dates that are none, such as a shapefile's 0000/00/00."""
    try:
        return plain(datetime.fromisoformat((text or "").replace("/", "-").replace("Z", "+00:00")))
    except ValueError:
        return None
