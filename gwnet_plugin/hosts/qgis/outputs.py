"""An algorithm's outputs: checked before the work, and put in place only when all are written."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsProcessingUtils

from ...core.table import Table
from ...files.replacing import check_room, not_written, same_file
from ...files.staging import Staging
from ...job.job import Job
from ...job.outputs import Outputs, RasterOutput, Rounds, Shapes
from ...job.styles import fitted
from . import geopackage
from .addresses import Address
from .call import Call
from .destinations import (
    appends,
    check_replaced,
    checked_destinations,
    destination_of,
    not_a_file,
)
from .loading import Look
from .raster_output import write_raster
from .vector_output import VectorOutput


class StagedOutputs(Outputs):
    def __init__(self, call: Call, job: Job) -> None:
        self.call, self.job = call, job
        self._staging, self._tables = Staging(), Staging()
        self._places: dict[str, Address] = {}
        self._results: dict[str, str] = {}
        self._looks: dict[str, Look] = {}
        self._files: dict[Path, str] = {}
        """The files that are staged whole, and the first output in each."""
        self._databases: dict[Path, str] = {}
        """The same for databases that exist, whose new tables wait in `_tables`."""
        self._sinks: dict[str, VectorOutput] = {}

    def __enter__(self) -> StagedOutputs:
        self._places = checked_destinations(self.call)
        return self

    def __exit__(self, *exception: object) -> None:
        self._staging.discard()
        self._tables.discard()

    def wanted(self, name: str) -> bool:
        return destination_of(self.call, name) is not None

    def table(
        self, name: str, table: Table, shapes: Shapes | None = None, rounds: Rounds | None = None
    ) -> None:
        if not self.wanted(name):
            return
        layer, place = VectorOutput(table, shapes), self._places[name]
        aliases = {each.name: each.label for each in table.columns}
        self._looks[name] = self._look(name, table, aliases=aliases, rounds=rounds)
        if place.provider != "ogr" or place.file is None or appends(self.call, name):
            # A server or a memory layer cannot be staged, so it waits until the files are ready.
            self._sinks[name] = layer
        elif place.table:
            self._stage_table(name, layer, place, place.file)
        else:
            with self._staged(name) as path:
                self._results[name] = str(place.file.with_name(layer.write(path).name))

    def raster(self, name: str, raster: RasterOutput) -> None:
        if self.wanted(name):
            self._looks[name] = self._look(
                name, raster, band=raster.band_shown, classes=raster.classes
            )
            with self._staged(name) as path:
                write_raster(raster, path, self.job)

    def text(self, name: str, compose: Callable[[], str]) -> None:
        if self.wanted(name):
            text = compose()
            with self._staged(name) as path:
                path.write_text(text, encoding="utf-8")

    def place_of(self, name: str) -> Path:
        place = self._places[name]
        if place.uri == "TEMPORARY_OUTPUT":
            extension = self.call.algorithm.parameterDefinition(name).defaultFileExtension()
            path = QgsProcessingUtils.generateTempFilename(f"{name}.{extension}")
            place = self._places[name] = Address("ogr", path, Path(path))
        if place.provider != "ogr" or place.file is None:
            raise not_a_file(place.uri, name)
        return place.file

    def scratch(self, name: str) -> Path:
        with self._staged(name) as path:
            return path

    def adopt(self, name: str, written: Path) -> None:
        with self._staged(name):
            self._staging.adopt(written, self.place_of(name))

    def commit(self) -> dict[str, str]:
        """Put every output in place, and return where each is."""
        call = self.call
        self.job.advance(1.0)
        check_replaced(
            call, {name: self._staging.affected(path) for path, name in self._files.items()}
        )
        with self._writing(None):
            self._staging.commit(then=self._write_in_place)
        for name, look in self._looks.items():
            title = call.algorithm.parameterDefinition(name).description()
            look.apply_on_load(
                call.context, call.parameters[name], self._results[name], name, title
            )
        return self._results

    def _look(self, name: str, result: Table | RasterOutput, **details: Any) -> Look:
        declared = self.job.algorithm.parameters[name]
        return Look(fitted(declared.style, result, self.job.given), declared.hidden, **details)

    def _stage_table(self, name: str, layer: VectorOutput, place: Address, file: Path) -> None:
        """Stage one table of a file whose other tables stay."""
        self.job.advance(0.0)
        known = [each for each in (*self._files, *self._databases) if same_file(each, file)]
        file = known[0] if known else file
        with self._writing(name):
            if place.in_database and geopackage.exists(file):
                self._databases.setdefault(file, name)
                path = self._tables.path_for(file).with_name("tables.gpkg")
            else:
                self._files.setdefault(file, name)
                path = self._staging.path_for(file)
                if not known and geopackage.exists(file):
                    shutil.copyfile(file, path)
            layer.write(path, place.table)
        self._results[name] = str(place)

    def _write_in_place(self) -> None:
        """This cannot be undone, so it comes after the files, which can."""
        call = self.call
        for path, name in self._databases.items():
            with self._writing(name):
                geopackage.add_tables(self._tables.path_for(path).with_name("tables.gpkg"), path)
        for name, layer in self._sinks.items():
            with self._writing(name):
                file = self._places[name].file
                if file and file.is_file():
                    check_room(file, 100_000 + 1000 * len(layer.table.rows))
                sink, self._results[name] = call.algorithm.parameterAsSink(
                    call.parameters, name, call.context, *layer.layout
                )
                layer.fill(sink, self._results[name])
                del sink
            # A memory layer that is given no CRS would claim to be in degrees.
            made = call.context.temporaryLayerStore().mapLayer(self._results[name])
            if made is not None and not (layer.shapes and layer.shapes.crs):
                made.setCrs(QgsCoordinateReferenceSystem())

    @contextmanager
    def _staged(self, name: str) -> Iterator[Path]:
        self.job.advance(0.0)
        path = self.place_of(name)
        self._results[name], self._files[path] = str(path), name
        with self._writing(name):
            yield self._staging.path_for(path)

    @contextmanager
    def _writing(self, name: str | None) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError, QgsProcessingException) as error:
            raise not_written(error, name, self._places.get(name or "")) from None
