from __future__ import annotations

from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import named_analyte
from ..gwnet_plugin.inputs.model_output import parameters as model_output
from ..gwnet_plugin.job import (
    Algorithm,
    Job,
    Numbers,
    Outputs,
    Parameter,
    RasterOutput,
    declare,
    styles,
)


class ImportModelOutput(Algorithm):
    """Turns a model's concentrations or heads into a raster with one band for each time.

    It reads the binary output of MT3DMS, MT3D-USGS, MODFLOW-2005 and MODFLOW 6, in either
    precision. Uneven rows and columns are honoured, and inactive and dry cells become no data.

    To place the model on the map, give the coordinates of its lower left corner, its rotation and a
    CRS, unless the grid file has them.
    """

    title = "Import MODFLOW or MT3D output"
    group, manual = "plume", "model-output.md"
    requires = ()
    numbers = {**common.band_count(), "LAST_TIME": "Last time, in the model's unit"}

    def declare(self) -> list[Parameter]:
        return [
            declare.file(
                "INPUT",
                "Concentration or head file",
                "Binary output, such as MT3D001.UCN, *.ucn or *.hds.",
                "Model output (*.ucn *.UCN *.hds *.HDS *.hed *.ufh *.UFH *.bin)",
            ),
            *model_output.placement(),
            *model_output.analyte_and_standard(),
            *declare.advanced(*model_output.cells_and_units()),
            declare.raster_output(
                "OUTPUT",
                "Model output",
                "One band for each time, labelled with it.",
                style=styles.graded(),
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.files.model_output import records
        from ..gwnet_plugin.inputs.model_output.placement import PlacedModel
        from ..gwnet_plugin.report import model_output as report

        output = records.index(job.file("INPUT"), job.part(0.0, 0.1))
        model, analyte = PlacedModel.read(job, output), named_analyte(job)
        maps = model.maps(output, job.part(0.1, 0.7))

        frame, resampling, band = model.frame, model.resampling, maps.last_with_data
        finding = report.finding(maps, model.grid, resampling, frame.unit, analyte)
        unsaved = model.grid.layers - len(output.layers)
        job.tell(finding, report.cautions(maps, resampling, output.others, unsaved))
        raster = RasterOutput(
            model.raster_grid,
            frame.crs,
            map(resampling, maps.values),
            report.band_labels(maps),
            precision=maps.values[0].dtype,
            analyte=analyte,
            shown=band,
            scale=maps.values[band - 1],
        )
        outputs.raster("OUTPUT", raster)
        outputs.report(lambda: report.page(job, maps, resampling, band, frame.setting(), analyte))
        return {"BAND_COUNT": len(maps.times), "LAST_TIME": maps.times[-1]}
