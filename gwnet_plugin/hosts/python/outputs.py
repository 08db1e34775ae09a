"""A job's outputs as a `Result`, and as files where they have destinations."""

from __future__ import annotations

import re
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
from .destinations import Destinations, Format
from .layer import LAYER, Layer
from .raster import RASTER, Raster
from .reading import addresses_of
from .result import Result, Text
from .sources import File

_READ = (Kind.LAYER, Kind.RASTER, Kind.RASTERS, Kind.FILE, Kind.TABLE_FILE)


class ResultOutputs(Outputs):
    """With `keep`, the `Result` gets every layer and text, whether or not it has a destination."""

    def __init__(self, job: Job, destinations: Mapping[str, File | None], keep: bool) -> None:
        self.written: dict[str, str] = {}
        self._job, self._keep, self._declared = job, keep, job.algorithm.parameters
        self._typed = {name: at for name, at in destinations.items() if at is not None and at != ""}
        self._given: dict[str, list[Address]] = {}
        self._staged = Destinations(self._inputs)
        self._layers: dict[str, Layer | Raster] = {}
        self._texts: dict[str, Text] = {}

    def __enter__(self) -> ResultOutputs:
        for name, declared in self._declared.items():
            if declared.kind in _READ:
                addresses = addresses_of(self._job.value(name))
                self._given[name] = [Address(at.file.absolute(), at.layer) for at in addresses]
        for name, typed in self._typed.items():
            self._staged.add(name, typed, _format(self._declared[name]))
        return self

    def __exit__(self, *exception: object) -> None:
        self._staged.__exit__()

    def wanted(self, name: str) -> bool:
        if name in self._typed or name not in self._declared or not self._keep:
            return name in self._typed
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
        made._nodata = raster.nodata
        self._take(name, made)

    def text(self, name: str, compose: Callable[[], str]) -> None:
        if name not in self._declared:
            return
        text = Text(_format(self._declared[name]).ending, cache(compose))
        if self._keep:
            self._texts[name.lower()] = text
        if name in self._typed:
            self._staged.store(name, text.store)

    def place_of(self, name: str) -> Path:
        if name not in self._staged.places:
            self._staged.add(name, "TEMPORARY_OUTPUT", _format(self._declared[name]))
        return self._staged.places[name].file

    def scratch(self, name: str) -> Path:
        self.place_of(name)
        return self._staged.path_for(name)

    def adopt(self, name: str, written: Path) -> None:
        self._staged.adopt(name, written)

    def finish(self, numbers: Mapping[str, Any]) -> Result:
        """Put every output that has a destination in place, and return the result."""
        self.written = self._staged.commit()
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
            self._inputs(),
            files,
            self._texts,
        )

    def _take(self, name: str, layer: Layer | Raster) -> None:
        if self._keep:
            self._layers[name.lower()] = layer
        if name in self._typed:
            self._job.advance(0.0)
            self._staged.store(name, layer._store)

    def _inputs(self) -> dict[str, list[Address]]:
        inputs = {name: list(addresses) for name, addresses in self._given.items()}
        for path, name in self._job.input_files.items():
            inputs.setdefault(name, []).append(Address(path))
        return inputs


_TEXTS = (".html", ".csv", ".txt")
"""The endings of file outputs that are composed as text, and so can wait in memory."""


def _format(declared: Parameter) -> Format:
    if declared.kind is not Kind.FILE_OUTPUT:
        return LAYER if declared.kind is Kind.LAYER_OUTPUT else RASTER
    ending = re.search(r"\*(\.\w+)", declared.file_types)
    return Format(ending[1] if ending else "")


def _geometries(shapes: Shapes) -> Any:
    if shapes.type == "Point":
        return shapely.points(np.reshape(shapes.coordinates, (-1, 2)))
    areas = [[shapely.Polygon(at[0], at[1:]) for at in area] for area in shapes.coordinates]
    return [each[0] if shapes.type == "Polygon" else shapely.MultiPolygon(each) for each in areas]
