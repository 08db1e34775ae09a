"""What a host supplies: a log, features, raster windows, CRSs and the union of polygons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np

from ..core.analyte import Analyte
from ..core.grid import Grid
from ..core.link import Link
from ..core.progress import Progress
from .crs import Crs
from .parameters import Geometry, Parameter

Self = TypeVar("Self", bound="Area")


class Part(NamedTuple):
    """One line, or one polygon with its outer ring first, of the feature in a `row`."""

    row: int
    geometry: Geometry
    rings: list[np.ndarray]


@dataclass(frozen=True, eq=False)
class Features:
    """A layer as it is stored, with no Z or M, curves made straight, and multiparts split.

    `ids` and each of `columns` have a row for each feature. A value is None, a number, a text or a
    date. `points` has every single point, and `point_rows` the row of each. A table is not
    `spatial`. `selected` tells that these are only the selected features, and `aliases` which
    field is meant by each other name that a user may know it by.
    """

    title: str
    crs: Crs | None
    ids: list[int]
    columns: dict[str, list[Any]]
    spatial: bool
    points: np.ndarray
    point_rows: np.ndarray
    parts: list[Part]
    selected: bool = False
    aliases: dict[str, str] = field(default_factory=dict)


class RasterSource(Protocol):
    """A raster whose cells are read only as they are asked for. Bands count from 1."""

    title: str
    source: str
    """What tells this raster from others, such as its path."""
    grid: Grid
    crs: Crs | None
    labels: list[str]
    """What each band says of itself."""
    link: Link | None

    def analyte(self, band: int) -> Analyte: ...

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        """Return a copy of some cells, scaled, and with NaN for no data; or raise `OSError`."""


class Area(Protocol):
    """A union of valid polygons, which may be empty."""

    @property
    def size(self) -> float: ...

    def rings(self) -> list[np.ndarray]:
        """Return every ring; outer rings turn clockwise, and holes the other way."""

    def contains(self, points: np.ndarray) -> np.ndarray:
        """Mark the points that lie inside or on the edge."""

    def mask(self, grid: Grid) -> np.ndarray:
        """Mark the cells whose centres lie inside."""

    def intersects(self: Self, other: Self) -> bool: ...

    def intersection(self: Self, other: Self) -> Self: ...

    def distance(self, point: np.ndarray) -> float: ...

    def centroid(self) -> np.ndarray: ...

    def inner_point(self) -> np.ndarray: ...


class Expression(Protocol):
    """A test of a table's rows, in the language of QGIS's expressions."""

    columns: Sequence[str]

    def __call__(self, cells: Sequence[str | None]) -> bool:
        """Test the cells of `columns`, with None for an empty one; or raise `ValueError`."""


class Host(Progress, Protocol):
    """One run in QGIS or in Python. A reader that fails raises `InputError` with its `name`.

    `command` is what the user ran, and `software` the programs and their versions.
    """

    command: str
    software: str

    def warn(self, message: str) -> None: ...

    def name_of(self, parameter: Parameter) -> str:
        """Name a parameter as its user knows it, to lead a message."""

    def require(self, package: str) -> None:
        """Refuse to go on without a Python package, and say how to install it."""

    def features(self, name: str, value: Any) -> Features: ...

    def table_file(self, name: str, value: Any) -> tuple[Path, str] | None:
        """Return the file and the sheet that a layer is the whole of, unless it is more or less."""

    def raster(self, name: str, value: Any) -> RasterSource:
        """Open a parameter's raster, one of its several, or a `Path`."""

    def workbook(
        self, path: Path, kind: str, progress: Progress
    ) -> dict[str, list[tuple[int, list[str]]]]:
        """Read the numbered lines of each sheet of an XLSX, ODS or XLS file; or raise `OSError`."""

    def netcdf4(self, path: Path) -> Any:
        """Open a NetCDF-4 file as a `files.netcdf.NetCdf`; or raise `OSError` or `ValueError`."""

    def crs(self, given: Any) -> Crs | None:
        """Read the horizontal part of a code, WKT, a PROJ string or a parameter's value."""

    def transform(self, points: np.ndarray, source: Crs, target: Crs) -> np.ndarray:
        """Return points, easting first, in another CRS; not finite where that fails."""

    def measure(self, crs: Crs, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return the metres on the ground from each start to its end; NaN off the Earth."""

    def union(self, polygons: Sequence[Sequence[np.ndarray]]) -> tuple[Area, list[int]]:
        """Join polygons, given by their rings. Return also the places of those it had to repair."""

    def expression(self, text: str) -> Expression:
        """Parse a row filter, or raise `ValueError` with the cause."""
