"""What a job hands back: tables with their shapes, rasters, texts and files."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from ..core.analyte import UNKNOWN, Analyte
from ..core.grid import Grid
from ..core.link import Link
from ..core.table import Table
from .crs import Crs


@dataclass(frozen=True, eq=False)
class Shapes:
    """A geometry for each row of a table, of a `type` that OGC's simple features name.

    `coordinates` are rows of x and y for points, and otherwise rings by feature and part. A
    point at NaN makes a feature with no geometry.
    """

    type: str
    coordinates: Any
    crs: Crs | None

    @classmethod
    def points(cls, points: np.ndarray, crs: Crs | None) -> Shapes:
        return cls("Point", points, crs)

    @classmethod
    def polygons(cls, rings: Sequence[np.ndarray], crs: Crs | None) -> Shapes:
        return cls("Polygon", [[[ring]] for ring in rings], crs)

    @classmethod
    def areas(cls, areas: Sequence[Sequence[Sequence[np.ndarray]]], crs: Crs | None) -> Shapes:
        return cls("MultiPolygon", areas, crs)


@dataclass(frozen=True, eq=False)
class Rounds:
    """The days on which a table's field "time" may fall, counted from `start` if that is known."""

    start: date | None
    times: np.ndarray


@dataclass(frozen=True, eq=False)
class RasterOutput:
    """Bands of values on a grid in `crs`. A raster of classes has a label and a colour for each.

    A map shows the band `shown`, or else the last, in classes that suit it or the values `scale`.
    Bands that are made only as they are read, once, must come with a `precision` and a `scale`.
    Bands that are times have the `dates` on which they begin, and then that on which the last ends.
    Bands of different analytes have `band_analytes`.
    """

    grid: Grid
    crs: Crs | None
    bands: Iterable[np.ndarray]
    labels: Sequence[str]
    nodata: float = -9999.0
    classes: Sequence[tuple[str, str]] = ()
    precision: Any = None
    analyte: Analyte = UNKNOWN
    shown: int | None = None
    scale: np.ndarray | None = None
    link: Link | None = None
    dates: Sequence[date] = ()
    band_analytes: Sequence[Analyte] = ()

    @property
    def dtype(self) -> np.dtype:
        """Single precision, unless that would lose the values."""
        if self.classes or self.precision is not None:
            return np.dtype(np.uint8 if self.classes else self.precision)
        size = max(float(np.abs(at[np.isfinite(at)]).max(initial=0)) for at in self.bands)
        return np.dtype(np.float32 if not size or 1e-25 < size < 1e18 else np.float64)

    @property
    def band_shown(self) -> int:
        return self.shown or len(self.labels)

    @property
    def legend_values(self) -> np.ndarray:
        return list(self.bands)[self.band_shown - 1] if self.scale is None else self.scale


class Outputs(Protocol):
    """Takes each result as it is ready. An output that the user does not want is passed over.

    Nothing reaches its destination unless the whole job succeeds.
    """

    def wanted(self, name: str) -> bool: ...

    def table(
        self, name: str, table: Table, shapes: Shapes | None = None, rounds: Rounds | None = None
    ) -> None:
        """Hand over a vector layer, or without `shapes` a plain table."""

    def raster(self, name: str, raster: RasterOutput) -> None: ...

    def text(self, name: str, compose: Callable[[], str]) -> None:
        """Hand over a text file, which is composed only if it is wanted."""

    def report(self, page: Callable[[], str]) -> None:
        self.text("REPORT", page)

    def place_of(self, name: str) -> Path:
        """Return the file that an output will become."""

    def is_temporary(self, name: str) -> bool:
        """Tell whether the host will delete an output's file when it closes."""
        return False

    def scratch(self, name: str) -> Path:
        """Return where to write an output file by other means."""

    def adopt(self, name: str, written: Path) -> None:
        """Make a file beside the destination the output. It stays put unless all succeed."""
