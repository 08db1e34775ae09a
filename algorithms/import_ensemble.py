"""gwnet:importensemble"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from .. import __version__
from ..gwnet_plugin.core.errors import InputError
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs.analyte import named_analyte
from ..gwnet_plugin.inputs.ensembles import runs as reading
from ..gwnet_plugin.inputs.model_output import parameters as model_parameters
from ..gwnet_plugin.inputs.transport import parameters as shared
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs


class ImportEnsemble(Algorithm):
    group, manual = "ensemble", "ensembles.md"

    def title(self) -> str:
        return tr("Import an ensemble of plumes")

    def explain(self) -> list[str]:
        return [
            tr("Gathers your own model runs into an ensemble, and maps its mean and its spread."),
            tr(
                "Each run is one realization: a raster with a band for each time, or a binary "
                "concentration file of MT3D or MODFLOW 6. Choose rasters, or a folder and a "
                "pattern of file names. All runs must share their grid and their times."
            ),
            tr(
                "A model's files are put on the map as in “Import MODFLOW or MT3D output”, under "
                "the advanced parameters."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            declare.rasters(
                "INPUT", tr("Rasters"), tr("One for each realization, with a band for each time.")
            ),
            declare.folder(
                "FOLDER",
                tr("Folder of runs, in place of rasters"),
                tr("Its subfolders are searched too."),
            ),
            declare.text(
                "PATTERN",
                tr("Pattern of file names"),
                tr(
                    "Such as MT3D001.UCN or run*.tif, in any case. By default *.ucn, or if there "
                    "are none, *.tif."
                ),
            ),
            declare.numbers(
                "DAYS",
                tr("Time of each band (days)"),
                tr("Such as 30, 60, 90. By default they come from the files."),
            ),
            shared.standard(),
            *declare.advanced(
                declare.number(
                    "TIME_UNIT",
                    tr("Days in the files' unit of time"),
                    tr("365.25 for years."),
                    1.0,
                    least=0,
                    decimals=9,
                ),
                *shared.analyte(),
                shared.stride(),
                *model_parameters.placement(),
                *model_parameters.fine_points(),
            ),
            *shared.ensemble_outputs(),
        ]

    def numbers(self) -> dict[str, str]:
        return shared.ensemble_numbers()

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.ensembles.ensemble import (
            EnsembleStatistics,
            NorthUpResampling,
            check_stride,
        )
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.statistics import layout_in, write_statistics
        from ..gwnet_plugin.report.ensembles import findings, page

        sources = reading.find_runs(job)
        is_model = reading.is_model_output(sources[0])
        runs = _model_runs(job, sources) if is_model else reading.raster_runs(job, sources)
        first = next(runs)
        stride = job.integer("STRIDE")
        check_stride(NorthUpResampling.of(first.grid).grid, stride, len(first.values), len(sources))
        placing = NorthUpResampling.of(first.grid, stride)
        if placing.turned:
            job.warn(
                tr("The grid is rotated, so it is resampled to a north-up one by the nearest cell.")
            )
        analyte = named_analyte(job, job.text("ANALYTE"), job.text("UNIT"), first.analyte)
        layout = layout_in(first.frame, placing.grid, reading.days_of(job, first), analyte)
        statistics = EnsembleStatistics(layout, analyte.standard)
        notes = {"source": f"gwnet {__version__} importensemble"}
        scratch = outputs.scratch("OUTPUT")
        file = EnsembleWriter(scratch, layout, len(sources), notes)
        for place, run in enumerate(chain([first], runs)):
            job.advance(0.9 * place / len(sources))
            reading.check_alike(job, run, first)
            file.append([placing(run.values)], statistics)

        setting = first.frame.setting()
        finding = findings.finding(statistics, setting)
        job.tell(finding, findings.cautions(statistics))
        write_statistics(job, outputs, statistics, first.frame)
        outputs.report(
            lambda: page.page(finding, statistics, None, None, setting, job.provenance(), job)
        )
        return findings.numbers(statistics)


def _model_runs(job: Job, paths: Sequence[Path]) -> Iterator[reading.Run]:
    from ..gwnet_plugin.files.model_output import discretization, records
    from ..gwnet_plugin.files.model_output.maps import read_maps
    from ..gwnet_plugin.inputs.model_output.placement import place_model

    cell_size = job.optional_number("CELL_SIZE")
    inactive = [job.number("INACTIVE")] if job.given("INACTIVE") else []
    for place, path in enumerate(paths):
        try:
            output = records.index(path, Part(job, 0.0, 0.0))
            if not place:
                model = (
                    discretization.read_discretization(job.file("GRID"))
                    if job.given("GRID")
                    else discretization.uniform_discretization(output, cell_size)
                )
                model, frame = place_model(job, model)
                resampling = model.raster(cell_size, len(output.times))
            maps = read_maps(output, model, job.integer("LAYER"), inactive, Part(job, 0.0, 0.0))
        except InputError as error:
            parameter = "FOLDER" if error.parameter == "INPUT" else error.parameter
            raise InputError(f"{path}: {error}", parameter) from None
        yield reading.Run(
            str(path),
            frame,
            frame.in_crs(resampling.grid),
            maps.times,
            list(map(resampling, maps.values)),
        )
