from __future__ import annotations

from itertools import chain

from .. import __version__
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs.analyte import analyte_parameters, named_analyte
from ..gwnet_plugin.inputs.ensembles import parameters as ensembles
from ..gwnet_plugin.inputs.model_output import parameters as model_output
from ..gwnet_plugin.inputs.transport import parameters as transport
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare


class ImportEnsemble(Algorithm):
    """Gathers your own model runs into an ensemble, and maps its mean and its spread.

    Each run is one realization: a raster with a band for each time, or a binary concentration file
    of MT3D or MODFLOW 6. Choose rasters, or a folder and a pattern of file names. All runs must
    share their grid and their times.

    A model's files are put on the map as in “Import MODFLOW or MT3D output”.
    """

    title = "Import an ensemble of plumes"
    group, manual = "ensemble", "ensembles.md"
    positional = ("INPUT",)
    numbers = ensembles.numbers()

    def declare(self) -> list[Parameter]:
        return [
            declare.rasters(
                "INPUT", "Rasters", "One for each realization, with a band for each time."
            ),
            declare.folder(
                "FOLDER", "Folder of runs, in place of rasters", "Its subfolders are searched too."
            ),
            declare.text(
                "PATTERN",
                "Pattern of file names",
                "Such as MT3D001.UCN or run*.tif, in any case. By default *.ucn, or if there "
                "are none, *.tif.",
            ),
            declare.numbers(
                "DAYS",
                "Time of each band (days)",
                "Such as 30, 60, 90. By default they come from the files.",
                unit=Unit.DAYS,
            ),
            transport.standard(),
            *declare.advanced(
                declare.positive(
                    "TIME_UNIT",
                    "Days in the files' unit of time",
                    "365.25 for years.",
                    1.0,
                    decimals=9,
                    unit=Unit.DAYS,
                ),
                *analyte_parameters(),
                ensembles.stride(),
                *model_output.placement(),
                *model_output.cells_and_units(),
            ),
            *ensembles.outputs(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.ensembles.ensemble import (
            EnsembleStatistics,
            NorthUpResampling,
            check_stride,
        )
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.placement import layout_in, statistic_rasters
        from ..gwnet_plugin.inputs.ensembles.runs import check_alike, days_of, find_runs, read_runs
        from ..gwnet_plugin.report.ensembles import findings, page

        sources = find_runs(job)
        runs = read_runs(job, sources)
        first = next(runs)
        stride = job.integer("STRIDE")
        check_stride(NorthUpResampling.of(first.grid).grid, stride, len(first.values), len(sources))
        placing = NorthUpResampling.of(first.grid, stride)
        if placing.turned:
            message = tr(
                "The grid is rotated, so it is resampled to a north-up one by the nearest cell."
            )
            job.warn(message)
        analyte = named_analyte(job, first.analyte)
        layout = layout_in(first.frame, placing.grid, days_of(job, first), analyte)
        statistics = EnsembleStatistics(layout, analyte.standard)
        notes = {"source": f"gwnet {__version__} importensemble"}
        scratch = outputs.scratch("OUTPUT")
        file = EnsembleWriter(scratch, layout, len(sources), notes)
        for place, run in enumerate(chain([first], runs)):
            job.advance(0.9 * place / len(sources))
            check_alike(job, run, first)
            file.append([placing(run.values)], statistics)

        setting = first.frame.setting()
        job.tell(findings.finding(statistics, setting), findings.cautions(statistics))
        for name, raster in statistic_rasters(
            job, statistics, first.frame, outputs.wanted("EXCEEDANCE")
        ):
            outputs.raster(name, raster)
        outputs.report(lambda: page.page(job, statistics, None, None, setting))
        return findings.numbers(statistics)
