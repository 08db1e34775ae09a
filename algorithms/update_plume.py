"""gwnet:updateplume"""

from __future__ import annotations

from typing import Any

from .. import __version__
from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import filled, without_levels
from ..gwnet_plugin.inputs.lab_results.parameters import non_detect_fields
from ..gwnet_plugin.inputs.spacetime import parameters as spacetime
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs


class UpdatePlume(Algorithm):
    group, manual = "ensemble", "spacetime.md"

    def title(self) -> str:
        return tr("Update an ensemble with results")

    def explain(self) -> list[str]:
        return [
            tr("Estimates the plume at every time from an ensemble and measured results."),
            tr(
                "Each result informs earlier and later times too. Give the samples of “Import lab "
                "results”, in the ensemble's unit of concentration, and the date of the "
                "ensemble's day 0. Results that the ensemble cannot explain are named."
            ),
            tr(
                "To plan the next round, give the same samples to “Schedule samples in space and "
                "time” as those already taken, or give it the updated ensemble."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            spacetime.ensemble(),
            declare.layer(
                "SAMPLES",
                tr("Results"),
                tr("A point for each, with a value and a time or a date."),
                declare.TABLE,
            ),
            declare.field(
                "FIELD",
                tr("Concentration field"),
                tr("By default, “value”."),
                "SAMPLES",
                default="value",
            ),
            spacetime.start_date(),
            *spacetime.errors(),
            *declare.advanced(
                *spacetime.sample_times("SAMPLES"),
                *non_detect_fields("SAMPLES"),
                *spacetime.update_transform(),
            ),
            declare.raster_output(
                "OUTPUT", tr("Updated plume"), tr("A band for each time."), style=styles.graded()
            ),
            declare.raster_output(
                "SD",
                tr("Standard deviation"),
                tr("A band for each time."),
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.layer_output(
                "RESIDUALS",
                tr("Misfit of the results"),
                tr("A point for each result."),
                declare.POINTS,
                style=_markers(),
            ),
            declare.file_output(
                "UPDATED",
                tr("Updated ensemble"),
                tr("Realizations with the updated mean and uncertainty."),
                tr("NetCDF files (*.nc)"),
                by_default=False,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "SAMPLE_COUNT": tr("Number of results used"),
            "UNEXPLAINED": tr("Number of results that the ensemble cannot explain"),
            "VARIANCE_LEFT": tr("Total variance left (% of the prior)"),
            **common.band_count(),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.spacetime.update import update
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.placement import PlacedEnsemble
        from ..gwnet_plugin.inputs.spacetime.samples import read_samples
        from ..gwnet_plugin.inputs.spacetime.state import read_noise, read_state_to_update
        from ..gwnet_plugin.report.carried import with_analyte
        from ..gwnet_plugin.report.spacetime import update_findings, update_page, update_tables

        ensemble = PlacedEnsemble.read(job)
        state = read_state_to_update(ensemble, Part(job, 0.0, 0.3))
        samples = read_samples(ensemble, state, "SAMPLES", measured=True)

        result = update(
            state,
            samples.points,
            samples.values,
            samples.detected,
            read_noise(job, state),
            Part(job, 0.3, 0.7),
        )

        analyte = filled(ensemble.analyte, samples.analyte)
        finding = update_findings.finding(result, analyte)
        job.tell(finding, update_findings.cautions(result, samples.names, samples.days, analyte))
        estimate, deviation = state.rasters(result.estimate), state.rasters(result.deviation)
        outputs.raster("OUTPUT", ensemble.bands(estimate, analyte))
        outputs.raster("SD", ensemble.bands(deviation, without_levels(analyte)))
        table = update_tables.residuals(result, samples.names, samples.days)
        outputs.table(
            "RESIDUALS", with_analyte(table, analyte), ensemble.frame.points(samples.places)
        )
        if outputs.wanted("UPDATED"):
            notes = {"source": f"gwnet {__version__} updateplume"}
            file = EnsembleWriter(
                outputs.scratch("UPDATED"), state.layout, state.count, notes, analyte=analyte
            )
            for block in result.realizations(Part(job, 0.7, 0.9)):
                file.append(block)
        setting = ensemble.frame.setting()
        outputs.report(
            lambda: update_page.page(
                finding, result, table, samples.places, setting, job.provenance(), job
            )
        )
        return update_tables.numbers(result)


def _markers() -> styles.MarkerKinds:
    kinds = [
        (1, tr("Explained"), palette.EXISTING_WELL, "circle"),
        (0, tr("Not explained"), palette.DIFFERENCE[-1], "triangle"),
    ]
    return styles.MarkerKinds("explained", kinds, "name")
