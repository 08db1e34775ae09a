from __future__ import annotations

from dataclasses import replace

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.frame import Frame
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class FitVariogram(Algorithm):
    """Measures how concentrations decorrelate with distance, and fits a model to that.

    The report shows the lags with their pair counts, four directions, and how well the model
    predicts each well from the others. Hand the model table to “Krige a plume”.

    A variogram wants 30 wells or more. With fewer, treat it as rough; “Add wells to a network”
    needs none.
    """

    title = "Fit a variogram"
    group, manual = "plume", "kriging.md"
    numbers = kriging.numbers()

    def declare(self) -> list[Parameter]:
        return [
            *kriging.measurements(),
            *kriging.model_choices(),
            *declare.advanced(
                common.analyte_choice(),
                common.aquifer(),
                declare.whole_number(
                    "LAG_COUNT",
                    "Number of lags",
                    "Equal steps of distance, up to the longest lag.",
                    15,
                    least=3,
                    most=200,
                ),
                declare.not_negative(
                    "MAX_DISTANCE",
                    "Longest lag",
                    "By default, a third of the diagonal of the wells' extent.",
                    unit=Unit.LENGTH,
                    endless=True,
                ),
                *kriging.covariance(),
                declare.flag(
                    "FIT_ANISOTROPY",
                    "Fit the anisotropy too",
                    "Estimates the ratio and the azimuth. It takes about 50 wells or more.",
                ),
                *kriging.fit_settings(),
            ),
            declare.table_output(
                "OUTPUT",
                "Variogram model",
                "One row, for the VARIOGRAM parameter of other algorithms.",
            ),
            declare.table_output(
                "LAGS",
                "Variogram lags",
                "Distance, pairs and semivariance, for all directions together.",
            ),
            declare.table_output(
                "DIRECTIONS",
                "Variogram lags by direction",
                "The same within 22.5° of four azimuths.",
                by_default=False,
            ),
            declare.points_output(
                "ERRORS",
                "Leave-one-out errors",
                "Each well, estimated from all the others.",
                style=styles.Markers(palette.ACCENT, label="name"),
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.kriging.fitted import fit_kriging
        from ..gwnet_plugin.core.kriging.settings import model_table
        from ..gwnet_plugin.core.kriging.variogram import variogram
        from ..gwnet_plugin.inputs.kriging.measurements import read_measurements
        from ..gwnet_plugin.report.kriging import findings, pages, tables

        layer = VectorInput(job, "INPUT")
        frame = Frame.for_new_grid(job, layer.crs, layer.corners())
        wells = read_measurements(layer, frame)
        known = wells.settings.known
        if job.flag("FIT_ANISOTROPY"):
            known = replace(known, anisotropy=None)

        lags = variogram(
            wells.samples,
            job.integer("LAG_COUNT"),
            job.optional_number("MAX_DISTANCE"),
            known.azimuth,
            job.part(0.0, 0.4),
        )
        result = fit_kriging(wells.samples, known, lags, progress=job.part(0.4, 0.9))

        job.tell(findings.of_model(result, frame.unit), findings.cautions(result))
        outputs.table("OUTPUT", model_table(result.model, wells.samples, frame.metres))
        outputs.table("LAGS", tables.lags(lags, result.model))
        outputs.table("DIRECTIONS", tables.directions(lags))
        outputs.table(
            "ERRORS", tables.errors(result, wells.names), frame.points(wells.samples.points)
        )
        outputs.report(
            lambda: pages.variogram_page(job, result, lags, wells.names, frame.setting())
        )
        return tables.numbers(result)
