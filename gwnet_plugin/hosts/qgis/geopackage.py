"""Put tables into a GeoPackage or an SQLite file that exists, all together or not at all.

The file is changed in place, because QGIS usually has it open for its other layers.
"""

from __future__ import annotations

import errno
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsVectorLayer

from ...core.text import tr
from ...files.replacing import check_room
from .addresses import layer_names
from .gdal_files import opened, quietly

_ANY = gdal.OF_VECTOR | gdal.OF_RASTER


def is_database(path: Path) -> bool:
    return opened(path, _ANY) is not None or opened(path, _ANY | gdal.OF_UPDATE) is not None


def add_tables(staged: Path, path: Path) -> None:
    """Copy every table of `staged` in one transaction, in place of any of the same name."""
    # When the disk fills, SQLite ends the transaction, and GDAL goes on outside it. So the room
    # for the tables and for their journal is made sure of first.
    check_room(path, 2 * staged.stat().st_size + path.stat().st_size // 100)
    _watch_for_changes(path)
    problem = ""
    with quietly():
        try:
            _copy_all(gdal.OpenEx(str(staged), gdal.OF_VECTOR), path)
        except (OSError, RuntimeError) as error:
            # Only its words are kept, since the error itself would hold the database open.
            problem = str(error) or tr("GDAL gives no reason")
    if "disk is full" in problem:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if "is locked" in problem:
        raise OSError(tr("it is being edited in QGIS or in another program"))
    if problem:
        raise OSError(problem)


def _watch_for_changes(path: Path) -> None:
    """Have QGIS note the file's date, or the connections that it keeps would miss a new table.

    It does so when it makes a connection for a table by name, which a second layer forces.
    """
    for name in layer_names(path)[:1]:
        layers = [QgsVectorLayer(f"{path}|layername={name}") for _ in range(2)]
        layers.clear()


def _copy_all(source: Any, path: Path) -> None:
    listing = [] if path.suffix.lower() == ".gpkg" else ["LIST_ALL_TABLES=YES"]
    target = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE, open_options=listing)
    _check(source is None or target is None)
    try:
        # To wipe a table that is replaced would take as much room again in the journal.
        _set(target, "secure_delete = 0")
        _check(target.StartTransaction())
        for place in range(source.GetLayerCount()):
            _copy(source.GetLayer(place), target)
        _check(target.CommitTransaction())
    except BaseException:
        with suppress(RuntimeError):
            target.RollbackTransaction()
        # As it closes, GDAL would finish the tables that were undone, on those that are back.
        _set(target, "query_only = 1")
        raise


def _set(database: Any, pragma: str) -> None:
    with suppress(RuntimeError):
        if (answer := database.ExecuteSQL(f"PRAGMA {pragma}")) is not None:
            database.ReleaseResultSet(answer)


def _copy(layer: Any, target: Any) -> None:
    options = ["OVERWRITE=YES", "LAUNDER=NO"]
    gdal.ErrorReset()
    copy = target.CreateLayer(layer.GetName(), layer.GetSpatialRef(), layer.GetGeomType(), options)
    _check(copy is None or gdal.GetLastErrorType() >= gdal.CE_Failure)
    for field in layer.schema:
        _check(copy.CreateField(field))
    for feature in layer:
        row = ogr.Feature(copy.GetLayerDefn())
        _check(row.SetFrom(feature))
        _check(copy.CreateFeature(row))
    _check(copy.SyncToDisk())


def _check(failed: object) -> None:
    if failed:
        raise OSError(gdal.GetLastErrorMsg())
