"""gwnet:importmodeloutput"""

from __future__ import annotations

from typing import Any

from ..gwnet_plugin.core.errors import check_positive
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import named_analyte
from ..gwnet_plugin.inputs.model_output import parameters as model_parameters
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs, RasterOutput


class ImportModelOutput(Algorithm):
    group, manual = "plume", "model-output.md"
    requires = ()

    def title(self) -> str:
        return tr("Import MODFLOW or MT3D output")

    def explain(self) -> list[str]:
        return [
            tr(
                "Turns a model's concentrations or heads into a raster with one band for each time."
            ),
            tr(
                "It reads the binary output of MT3DMS, MT3D-USGS, MODFLOW-2005 and MODFLOW 6, in "
                "either precision. Uneven rows and columns are honoured, and inactive and dry "
                "cells become no data."
            ),
            tr(
                "To place the model on the map, give the coordinates of its lower left corner, "
                "its rotation and a CRS, unless the grid file has them."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            declare.file(
                "INPUT",
                tr("Concentration or head file"),
                tr("Binary output, such as MT3D001.UCN, *.ucn or *.hds."),
                tr("Model output (*.ucn *.UCN *.hds *.HDS *.hed *.ufh *.UFH *.bin)"),
            ),
            *model_parameters.placement(),
            *model_parameters.analyte(),
            *declare.advanced(*model_parameters.fine_points()),
            declare.raster_output(
                "OUTPUT",
                tr("Model output"),
                tr("One band for each time, labelled with it."),
                style=styles.graded(),
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            **common.band_count(),
            "LAST_TIME": tr("Last time, in the model's unit"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.files.model_output import discretization, records
        from ..gwnet_plugin.files.model_output.maps import read_maps
        from ..gwnet_plugin.inputs.model_output.placement import place_model
        from ..gwnet_plugin.report import model_output as report

        output, cell_size = (
            records.index(job.file("INPUT"), Part(job, 0.0, 0.1)),
            job.optional_number("CELL_SIZE"),
        )
        model = (
            discretization.read_discretization(job.file("GRID"))
            if job.given("GRID")
            else discretization.uniform_discretization(output, cell_size)
        )
        model, frame = place_model(job, model)
        resampling = model.raster(cell_size, len(output.times))
        inactive = [job.number("INACTIVE")] if job.given("INACTIVE") else []
        maps = read_maps(output, model, job.integer("LAYER"), inactive, Part(job, 0.1, 0.7))

        analyte = named_analyte(job, job.text("ANALYTE"), job.text("UNIT"))
        check_positive(analyte.standard, "STANDARD")
        band = maps.last_with_data
        finding = report.finding(maps, model, resampling, frame.unit, analyte)
        job.tell(
            finding,
            report.cautions(maps, resampling, output.others, model.layers - len(output.layers)),
        )
        bands = map(resampling, maps.values)
        raster = RasterOutput(
            frame.in_crs(resampling.grid),
            frame.crs,
            bands,
            report.band_labels(maps),
            precision=maps.values[0].dtype,
            analyte=analyte,
            shown=band,
            scale=maps.values[band - 1],
        )
        outputs.raster("OUTPUT", raster)
        outputs.report(
            lambda: report.page(
                finding, maps, resampling, band, frame.setting(), job.provenance(), job, analyte
            )
        )
        return {"BAND_COUNT": len(maps.times), "LAST_TIME": maps.times[-1]}
