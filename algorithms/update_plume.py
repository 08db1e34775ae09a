from __future__ import annotations

from .. import __version__
from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import filled, without_levels
from ..gwnet_plugin.inputs.lab_results.parameters import non_detect_fields
from ..gwnet_plugin.inputs.spacetime import parameters as spacetime
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare, styles


class UpdatePlume(Algorithm):
    """Estimates the plume at every time from an ensemble and measured results.

    Each result informs earlier and later times too. Give the samples of “Import lab results”, in
    the ensemble's unit of concentration, and the date of the ensemble's day 0. Results that the
    ensemble cannot explain are named.

    To plan the next round, give the same samples to “Schedule samples in space and time” as those
    already taken, or give it the updated ensemble.
    """

    title = "Update an ensemble with results"
    group, manual = "ensemble", "spacetime.md"
    numbers = {
        "SAMPLE_COUNT": "Number of results used",
        "UNEXPLAINED": "Number of results that the ensemble cannot explain",
        "VARIANCE_LEFT": "Total variance left (% of the prior)",
        **common.band_count(),
    }

    def declare(self) -> list[Parameter]:
        return [
            spacetime.ensemble(),
            declare.table(
                "SAMPLES", "Results", "A point for each, with a value and a time or a date."
            ),
            declare.field(
                "FIELD", "Concentration field", "By default, “value”.", "SAMPLES", default="value"
            ),
            spacetime.start_date(),
            *spacetime.errors(),
            *declare.advanced(
                common.analyte_choice(),
                common.aquifer(),
                *spacetime.sample_times("SAMPLES"),
                *non_detect_fields("SAMPLES"),
                *spacetime.update_transform(),
            ),
            declare.raster_output(
                "OUTPUT", "Updated plume", "A band for each time.", style=styles.graded()
            ),
            declare.raster_output(
                "SD",
                "Standard deviation",
                "A band for each time.",
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.points_output(
                "RESIDUALS", "Misfit of the results", "A point for each result.", style=_markers()
            ),
            declare.file_output(
                "UPDATED",
                "Updated ensemble",
                "Realizations with the updated mean and uncertainty.",
                "NetCDF files (*.nc)",
                by_default=False,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.spacetime.update import update
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.placement import PlacedEnsemble
        from ..gwnet_plugin.inputs.spacetime.samples import read_samples
        from ..gwnet_plugin.inputs.spacetime.state import read_noise, read_state_to_update
        from ..gwnet_plugin.report.columns import with_analyte
        from ..gwnet_plugin.report.spacetime import pages, tables, update_findings

        ensemble = PlacedEnsemble.read(job)
        state = read_state_to_update(ensemble, job.part(0.0, 0.3))
        samples = read_samples(ensemble, state, "SAMPLES", measured=True)

        result = update(
            state,
            samples.points,
            samples.values,
            samples.detected,
            read_noise(job, state),
            job.part(0.3, 0.7),
        )

        analyte = filled(ensemble.analyte, samples.analyte)
        finding = update_findings.finding(result, analyte)
        job.tell(finding, update_findings.cautions(result, samples.names, samples.days, analyte))
        estimate, deviation = state.rasters(result.estimate), state.rasters(result.deviation)
        outputs.raster("OUTPUT", ensemble.bands(estimate, analyte))
        outputs.raster("SD", ensemble.bands(deviation, without_levels(analyte)))
        table = tables.residuals(result, samples.names, samples.days)
        outputs.table(
            "RESIDUALS", with_analyte(table, analyte), ensemble.frame.points(samples.places)
        )
        if outputs.wanted("UPDATED"):
            notes = {"source": f"gwnet {__version__} updateplume"}
            file = EnsembleWriter(
                outputs.scratch("UPDATED"), state.layout, state.count, notes, analyte=analyte
            )
            for block in result.realizations(job.part(0.7, 0.9)):
                file.append(block)
        setting = ensemble.frame.setting()
        outputs.report(lambda: pages.update_page(job, result, table, samples.places, setting))
        return tables.update_numbers(result)


def _markers() -> styles.MarkerKinds:
    kinds = [
        (1, tr("Explained"), palette.EXISTING_WELL, "circle"),
        (0, tr("Not explained"), palette.DIFFERENCE[-1], "triangle"),
    ]
    return styles.MarkerKinds("explained", kinds, "name")
