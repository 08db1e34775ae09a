"""A job's outputs as a `Result`, and as files where they have destinations."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ...core.table import Table
from ...job.job import Job
from ...job.outputs import Outputs, RasterOutput, Rounds, Shapes
from ...job.parameters import Kind, Parameter
from .addresses import Address
from .description import endings
from .destinations import LAYER, RASTER, Format, OutputFiles
from .layer import Layer
from .raster import Raster
from .reading import addresses_of
from .result import Result, Text
from .sources import File

_READ = (Kind.LAYER, Kind.LAYERS, Kind.RASTER, Kind.RASTERS, Kind.FILE, Kind.TABLE_FILE, Kind.FILES)


class ResultOutputs(OutputFiles, Outputs):
    """With `keep`, the `Result` gets every layer and text, whether or not it has a destination."""

    def __init__(self, job: Job, destinations: Mapping[str, File | None], keep: bool) -> None:
        super().__init__(self._files_read)
        self._job, self._keep, self._declared = job, keep, job.algorithm.parameters
        self._layers: dict[str, Layer | Raster] = {}
        self._texts: dict[str, Text] = {}
        read = (name for name, declared in self._declared.items() if declared.kind in _READ)
        self._given = [(name, at) for name in read for at in addresses_of(job.value(name))]
        for name, typed in destinations.items():
            if typed is not None and typed != "":
                self.add(name, typed, _format(self._declared[name]))

    def wanted(self, name: str) -> bool:
        if name in self.places or name not in self._declared or not self._keep:
            return name in self.places
        declared = self._declared[name]
        return declared.kind is not Kind.FILE_OUTPUT or _format(declared).ending in _TEXTS

    def table(
        self, name: str, table: Table, shapes: Shapes | None = None, rounds: Rounds | None = None
    ) -> None:
        if self.wanted(name) and shapes is None:
            self._take(name, Layer.of_table(table))
        elif self.wanted(name) and shapes is not None:
            crs = shapes.crs and shapes.crs.native
            self._take(name, Layer.of_table(table, _geometries(shapes), crs, shapes.type))

    def raster(self, name: str, raster: RasterOutput) -> None:
        if not self.wanted(name):
            return
        dtype = np.float32 if raster.classes else raster.dtype
        values = np.empty((len(raster.labels), *raster.grid.shape), dtype)
        for place, band in enumerate(raster.bands):
            self._job.advance(0.0)
            values[place] = band
        if raster.classes:
            values[values == raster.nodata] = np.nan
        crs = raster.crs and raster.crs.native
        made = Raster(
            values, raster.grid.transform, crs, raster.labels, raster.classes, raster.analyte
        )
        made._nodata, made._link = raster.nodata, raster.link
        made._band_analytes = raster.band_analytes
        self._take(name, made)

    def text(self, name: str, compose: Callable[[], str]) -> None:
        if name not in self._declared:
            return
        text = Text(_format(self._declared[name]).ending, cache(compose))
        if self._keep:
            self._texts[name.lower()] = text
        if name in self.places:
            self.store(name, text.store)

    def place_of(self, name: str) -> Path:
        if name not in self.places:
            self.add(name, "TEMPORARY_OUTPUT", _format(self._declared[name]))
        return super().place_of(name)

    def finish(self, numbers: Mapping[str, Any]) -> Result:
        """Put every output that has a destination in place, and return the result."""
        self.commit()
        job, page = self._job, self._texts.pop("report", None)
        files = {
            name.lower(): Path(path).absolute()
            for name, path in self.written.items()
            if self._declared[name].kind is Kind.FILE_OUTPUT
        }
        return Result(
            self._layers,
            {name.lower(): value for name, value in numbers.items()},
            " ".join(job.finding),
            job.warnings,
            page.compose if page else None,
            self._files_read(),
            files,
            self._texts,
        )

    def _take(self, name: str, layer: Layer | Raster) -> None:
        if self._keep:
            self._layers[name.lower()] = layer
        if name in self.places:
            self._job.advance(0.0)
            self.store(name, layer._store)

    def _files_read(self) -> list[tuple[str, Address]]:
        return self._given + [(name, Address(at)) for at, name in self._job.input_files.items()]


_TEXTS = (".html", ".csv", ".txt")
"""The endings of file outputs that are composed as text, and so can wait in memory."""


def _format(declared: Parameter) -> Format:
    if declared.kind is not Kind.FILE_OUTPUT:
        return LAYER if declared.kind is Kind.LAYER_OUTPUT else RASTER
    return Format("".join(endings(declared)[:1]))


def _geometries(shapes: Shapes) -> Any:
    if shapes.type == "Point":
        points = np.reshape(shapes.coordinates, (-1, 2))
        placed, made = np.isfinite(points).all(axis=1), np.full(len(points), None)
        made[placed] = shapely.points(points[placed])
        return made
    areas = [[shapely.Polygon(at[0], at[1:]) for at in area] for area in shapes.coordinates]
    return [each[0] if shapes.type == "Polygon" else shapely.MultiPolygon(each) for each in areas]
