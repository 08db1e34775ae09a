"""An algorithm's outputs: checked before the work, and put in place only when all are written."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsProcessingUtils

from ...core.table import Table
from ...files.destinations import has_content, not_a_file
from ...files.replacing import check_room, same_file
from ...files.staging import Staging
from ...job.job import Job
from ...job.outputs import Outputs, RasterOutput, Rounds, Shapes
from ...job.styles import fitted
from . import geopackage
from .addresses import Address
from .call import Call
from .destinations import CheckedDestinations, appends
from .loading import Look
from .raster_output import write_raster
from .vector_output import VectorOutput


class StagedOutputs(CheckedDestinations, Outputs):
    failures = (OSError, RuntimeError, QgsProcessingException)

    def __init__(self, call: Call, job: Job) -> None:
        super().__init__(call, job.input_files)
        self.call, self.job = call, job
        self._looks: dict[str, Look] = {}
        self._sinks: dict[str, VectorOutput] = {}
        self._tables = Staging()
        self._databases: dict[Path, str] = {}
        """The first output in each database that exists. Its new tables wait in `_tables`."""

    def close(self) -> None:
        super().close()
        self._tables.close()

    def wanted(self, name: str) -> bool:
        return name in self.places

    def table(
        self, name: str, table: Table, shapes: Shapes | None = None, rounds: Rounds | None = None
    ) -> None:
        if not self.wanted(name):
            return
        layer, place = VectorOutput(table, shapes, self.job), self.places[name]
        aliases = {each.name: each.label for each in table.columns}
        self._looks[name] = self._look(name, table, aliases=aliases, rounds=rounds)
        if place.provider != "ogr" or place.file is None or appends(self.call, name):
            # A server or a memory layer cannot be staged, so it waits until the files are ready.
            # It is then too late to cancel.
            self._sinks[name] = VectorOutput(table, shapes)
        elif place.in_database and has_content(place.file):
            self._stage_table(name, layer, place.file)
        else:
            self.store(name, layer.write)

    def raster(self, name: str, raster: RasterOutput) -> None:
        if self.wanted(name):
            self._looks[name] = self._look(
                name, raster, band=raster.band_shown, classes=raster.classes, dates=raster.dates
            )
            with self.writing(name):
                write_raster(raster, self.scratch(name), self.job)

    def text(self, name: str, compose: Callable[[], str]) -> None:
        if self.wanted(name):
            text = compose()
            with self.writing(name):
                self.scratch(name).write_text(text, encoding="utf-8")

    def place_of(self, name: str) -> Path:
        place = self.places[name]
        if place.uri == "TEMPORARY_OUTPUT":
            extension = self.call.algorithm.parameterDefinition(name).defaultFileExtension()
            path = QgsProcessingUtils.generateTempFilename(f"{name}.{extension}")
            place = self.places[name] = Address(Path(path))
        if place.provider != "ogr" or place.file is None:
            raise not_a_file(place.uri, name)
        return place.file

    def is_temporary(self, name: str) -> bool:
        return Path(QgsProcessingUtils.tempFolder()) in self.place_of(name).parents

    def scratch(self, name: str) -> Path:
        self.job.advance(0.0)
        return super().scratch(name)

    def finish(self) -> dict[str, str]:
        """Put every output in place, and return where each is."""
        call = self.call
        self.job.advance(1.0)
        self.commit(then=self._write_in_place)
        for name, look in self._looks.items():
            title = call.algorithm.parameterDefinition(name).description()
            look.apply_on_load(call.context, call.parameters[name], self.written[name], name, title)
        return self.written

    def _look(self, name: str, result: Table | RasterOutput, **details: Any) -> Look:
        declared = self.job.algorithm.parameters[name]
        return Look(fitted(declared.style, result, self.job.given), declared.hidden, **details)

    def _stage_table(self, name: str, layer: VectorOutput, file: Path) -> None:
        self.job.advance(0.0)
        file = next((each for each in self._databases if same_file(each, file)), file)
        self._databases.setdefault(file, name)
        place = self.places[name]
        with self.writing(name):
            layer.write(self._tables.path_for(file).with_name("tables.gpkg"), place.table)
        self.written[name] = str(place)

    def _write_in_place(self) -> None:
        """This cannot be undone, so it comes after the files, which can."""
        call = self.call
        for path, name in self._databases.items():
            with self.writing(name):
                geopackage.add_tables(self._tables.path_for(path).with_name("tables.gpkg"), path)
        for name, layer in self._sinks.items():
            with self.writing(name):
                file = self.places[name].file
                if file and file.is_file():
                    check_room(file, 100_000 + 1000 * len(layer.table.rows))
                sink, self.written[name] = call.algorithm.parameterAsSink(
                    call.parameters, name, call.context, *layer.layout
                )
                layer.fill(sink, self.written[name])
                del sink
            # A memory layer that is given no CRS would claim to be in degrees.
            made = call.context.temporaryLayerStore().mapLayer(self.written[name])
            if made is not None and not (layer.shapes and layer.shapes.crs):
                made.setCrs(QgsCoordinateReferenceSystem())
