from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import days, tr
from ..gwnet_plugin.core.transport.quantities import Quantity
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import analyte_parameters
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.kriging.parameters import measurements
from ..gwnet_plugin.inputs.transport import calibration_parameters as calibration
from ..gwnet_plugin.inputs.transport import parameters as transport
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare, styles

_USUAL_CELLS = 10_000


class CalibratePlume(Algorithm):
    """Fits a flow and transport model to wells, and maps the fitted plume.

    Set the model up as in “Simulate a plume”, and choose what to fit. The values that you give are
    the first guesses. The duration is the time from the start of the leak to the sampling.

    A non-detect counts as an upper limit. The report gives standard errors, and says which
    quantities the wells cannot tell apart. The raster is ready for “Add wells to a network”.
    """

    title = "Calibrate a plume to wells"
    group, manual = "plume", "transport.md"
    numbers = {
        **{f"{each.name}_USED": each.label for each in Quantity},
        "RMSE": "Misfit of the logarithms of concentration",
        "HEAD_RMSE": "Misfit of the heads",
        "CONVERGED": "Converged (1 or 0)",
    }

    def declare(self) -> list[Parameter]:
        return [
            *measurements(),
            common.domain(),
            declare.suggested(common.cell_size(_USUAL_CELLS), 20.0),
            declare.choices(
                "CALIBRATE",
                "Quantities to fit",
                "Each needs at least one detection. The direction and the gradient can be "
                "fitted only where they fix the heads.",
                declare.options_of(Quantity),
                ["conductivity", "alpha_l", "alpha_t", "source"],
            ),
            *transport.model(),
            *declare.advanced(
                *calibration.observations(),
                common.aquifer(),
                *calibration.heterogeneity(),
                transport.standard(),
                *analyte_parameters(),
                *calibration.bounds(),
                *transport.model_details(),
                common.seed(),
            ),
            declare.raster_output(
                "OUTPUT",
                "Calibrated plume",
                "One band, at the end of the duration.",
                style=styles.graded(),
            ),
            declare.raster_output(
                "HEADS",
                "Heads",
                "At the end of the duration.",
                by_default=False,
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.points_output(
                "RESIDUALS",
                "Residuals at the wells",
                "A point for each measurement.",
                style=_markers(),
            ),
            declare.table_output(
                "PARAMETERS", "Fitted quantities", "A row for each, with its standard error."
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.transport.calibration import calibrate
        from ..gwnet_plugin.core.transport.limits import RunSize
        from ..gwnet_plugin.core.transport.model import output_times
        from ..gwnet_plugin.core.transport.plume import simulate_plume
        from ..gwnet_plugin.inputs.transport.advice import advising
        from ..gwnet_plugin.inputs.transport.calibration import (
            measured_analyte,
            read_misfit,
            read_unknowns,
        )
        from ..gwnet_plugin.inputs.transport.scenario import read_scenario
        from ..gwnet_plugin.report.columns import with_analyte
        from ..gwnet_plugin.report.transport import (
            calibration_findings,
            pages,
            plume_findings,
            tables,
        )

        sources, duration = VectorInput(job, "SOURCES"), job.number("DURATION")
        domain, times = GriddedDomain.read(job, sources, _USUAL_CELLS), output_times(duration, 1)
        size = RunSize.of_calibration(len(job.options(Quantity, "CALIBRATE")))
        with advising(job, _USUAL_CELLS, size):
            scenario = read_scenario(job, domain, sources)
            misfit, names = read_misfit(job, domain, scenario)
            unknowns, seed = read_unknowns(job, scenario), job.integer("SEED")
            variation = job.optional_number("SILL"), job.optional_number("RANGE")
            analyte = measured_analyte(job, domain)

            result = calibrate(scenario, unknowns, misfit, seed, job.part(0.0, 0.9), *variation)
            plume = simulate_plume(result.model, times, job.part(0.9, 0.95))

        setting, finding = domain.setting(), calibration_findings.finding(result)
        job.tell(
            finding,
            [
                *calibration_findings.cautions(result, names),
                *plume_findings.cautions(plume, scenario),
            ],
        )
        fitted, heads = plume.concentrations[0], plume.heads[0] + result.datum
        outputs.raster("OUTPUT", domain.raster(fitted, days(duration), analyte))
        outputs.raster("HEADS", domain.raster(heads, days(duration)))
        outputs.table(
            "RESIDUALS",
            with_analyte(tables.residuals(result, names), analyte),
            domain.frame.points(misfit.seen.points),
        )
        outputs.table("PARAMETERS", tables.quantities(result))
        outputs.report(lambda: pages.calibration_page(job, result, plume, names, setting))
        return tables.numbers(result, scenario)


def _markers() -> styles.MarkerKinds:
    kinds = [
        ("high", tr("Model too high"), palette.DIFFERENCE[-1], "triangle"),
        ("close", tr("Model within two standard deviations"), palette.EXISTING_WELL, "circle"),
        ("low", tr("Model too low"), palette.DIFFERENCE[0], "diamond"),
    ]
    return styles.MarkerKinds("fit", kinds, "name")
