"""Append many rows to a table of a GeoPackage at once, and not feature by feature."""

from __future__ import annotations

import errno
import os
import sqlite3
import struct
from contextlib import closing
from functools import lru_cache
from itertools import islice
from pathlib import Path

import numpy as np

from ..core.progress import Progress
from ..core.table import Table
from .rows import typed_columns


def append_rows(
    path: Path, name: str, table: Table, points: np.ndarray | None, progress: Progress
) -> None:
    """Fill an empty table that has no spatial index: the one with a `name`, or the only one."""
    try:
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("PRAGMA journal_mode = OFF")  # The file is a scratch one.
            tables = dict(database.execute("SELECT table_name, srs_id FROM gpkg_contents"))
            name = next(
                (each for each in tables if each.casefold() == name.casefold()), min(tables)
            )
            _append(database, name, tables[name], table, points, progress)
    except sqlite3.Error as error:
        if "disk is full" in str(error):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from None
        raise OSError(str(error)) from None


def _append(
    database: sqlite3.Connection,
    name: str,
    crs: int,
    table: Table,
    points: np.ndarray | None,
    progress: Progress,
) -> None:
    @lru_cache(maxsize=100_000)
    def geometry(x: float, y: float) -> bytearray:
        """A header with no envelope, and then the point as well-known binary."""
        return bytearray(struct.pack("<2sBBiBIdd", b"GP", 0, 1, crs, 1, 1, x, y))

    fields = [column.name for column in table.columns]
    if points is not None:
        query = "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ?"
        fields += database.execute(query, [name]).fetchone()
        database.execute(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? "
            "WHERE table_name = ?",
            [*points.min(axis=0).tolist(), *points.max(axis=0).tolist(), name],
        )
    into, marks = ", ".join(map(_quoted, fields)), ", ".join("?" * len(fields))
    insert = f"INSERT INTO {_quoted(name)} ({into}) VALUES ({marks})"  # noqa: S608  # nosec B608
    rows, start = iter(table.rows), 0
    while batch := list(islice(rows, 10_000)):
        progress.advance(0.0)
        columns = typed_columns(table.columns, batch, ".gpkg", day=str)
        if points is not None:
            columns.append(list(map(geometry, *points[start : start + len(batch)].T.tolist())))
        database.executemany(insert, zip(*columns))
        start += len(batch)


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
