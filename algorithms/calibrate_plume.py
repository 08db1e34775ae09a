"""gwnet:calibrateplume"""

from __future__ import annotations

from typing import Any

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import days, tr
from ..gwnet_plugin.core.transport.quantities import Quantity
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import analyte_of_rows, named_analyte
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.kriging.parameters import measurements
from ..gwnet_plugin.inputs.lab_results import results
from ..gwnet_plugin.inputs.transport import parameters as shared
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs

_USUAL_CELLS = 10_000


class CalibratePlume(Algorithm):
    group, manual = "plume", "transport.md"

    def title(self) -> str:
        return tr("Calibrate a plume to wells")

    def explain(self) -> list[str]:
        return [
            tr("Fits a flow and transport model to wells, and maps the fitted plume."),
            tr(
                "Set the model up as in “Simulate a plume”, and tick what to fit. The values that "
                "you give are the first guesses. The duration is the time from the start of the "
                "leak to the sampling."
            ),
            tr(
                "A non-detect counts as an upper limit. The report gives standard errors, and "
                "says which quantities the wells cannot tell apart. The raster is ready for “Add "
                "wells to a network”."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            *measurements(),
            common.domain(),
            declare.suggested(common.cell_size(_USUAL_CELLS), 20.0),
            declare.choices(
                "CALIBRATE",
                tr("Quantities to fit"),
                tr(
                    "Each needs at least one detection. The direction and the gradient can be "
                    "fitted only where they fix the heads."
                ),
                declare.options_of(Quantity),
                ["conductivity", "alpha_l", "alpha_t", "source"],
            ),
            *shared.model(),
            *declare.advanced(
                *_observations(),
                *_heterogeneity(),
                shared.standard(),
                *shared.analyte(),
                *_bounds(),
                *shared.fine_points(),
                common.seed(),
            ),
            declare.raster_output(
                "OUTPUT",
                tr("Calibrated plume"),
                tr("One band, at the end of the duration."),
                style=styles.graded(),
            ),
            declare.raster_output(
                "HEADS",
                tr("Heads"),
                tr("At the end of the duration."),
                by_default=False,
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.layer_output(
                "RESIDUALS",
                tr("Residuals at the wells"),
                tr("A point for each measurement."),
                declare.POINTS,
                style=_markers(),
            ),
            declare.layer_output(
                "PARAMETERS",
                tr("Fitted quantities"),
                tr("A row for each, with its standard error."),
                declare.TABLE,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            **{f"{each.name}_USED": each.label for each in Quantity},
            "RMSE": tr("Misfit of the logarithms of concentration"),
            "HEAD_RMSE": tr("Misfit of the heads"),
            "CONVERGED": tr("Converged (1 or 0)"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.inputs.transport.layers import advising
        from ..gwnet_plugin.inputs.transport.limits import RunSize

        with advising(
            job, _USUAL_CELLS, RunSize.of_calibration(len(job.options(Quantity, "CALIBRATE")))
        ):
            return self._calibrate(job, outputs)

    def _calibrate(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.transport.calibration import CalibrationParameter, calibrate
        from ..gwnet_plugin.core.transport.misfit import Misfit
        from ..gwnet_plugin.core.transport.model import output_times
        from ..gwnet_plugin.core.transport.plume import simulate_plume
        from ..gwnet_plugin.inputs.transport.layers import read_scenario
        from ..gwnet_plugin.inputs.transport.observations import read_observations
        from ..gwnet_plugin.report.carried import with_analyte
        from ..gwnet_plugin.report.transport import (
            calibration_findings,
            calibration_page,
            calibration_tables,
            plume_findings,
        )

        sources, duration = VectorInput(job, "SOURCES"), job.number("DURATION")
        domain = GriddedDomain.read(job, sources, _USUAL_CELLS)
        scenario = read_scenario(job, domain, sources, job.number("CONDUCTIVITY"))
        seen, names = read_observations(job, domain)
        errors = job.number("LOG_ERROR_SD"), job.number("HEAD_SD"), job.optional_number("FLOOR")
        misfit = Misfit(seen, *errors, free_datum=scenario.plane is not None)
        chosen = job.options(Quantity, "CALIBRATE")
        unknowns = [
            CalibrationParameter.of(
                scenario,
                each,
                duration,
                *(job.optional_number(f"{end}_{each.name}") for end in ("MIN", "MAX")),
            )
            for each in chosen
        ]
        for each in (each for each in Quantity if each not in chosen):
            if job.given(f"MIN_{each.name}") or job.given(f"MAX_{each.name}"):
                job.warn(
                    tr(
                        "“{name}” has bounds, but is not ticked, so it is not fitted.",
                        name=each.label,
                    ),
                    "CALIBRATE",
                )

        variation = job.optional_number("SILL"), job.optional_number("RANGE")
        carried = analyte_of_rows(VectorInput(job, "INPUT").rows())
        analyte = named_analyte(job, job.text("ANALYTE"), job.text("UNIT"), carried)

        result = calibrate(
            scenario, unknowns, misfit, job.integer("SEED"), Part(job, 0.0, 0.9), *variation
        )
        plume = simulate_plume(result.model, output_times(duration, 1), Part(job, 0.9, 0.95))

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
            with_analyte(calibration_tables.residuals(result, names), analyte),
            domain.frame.points(seen.points),
        )
        outputs.table("PARAMETERS", calibration_tables.quantities(result))
        outputs.report(
            lambda: calibration_page.page(
                finding, result, plume, names, setting, job.provenance(), job
            )
        )
        return calibration_tables.numbers(result, scenario)


def _observations() -> list[declare.Parameter]:
    return [
        *results.parameters("INPUT"),
        declare.field(
            "TIME_FIELD",
            tr("Field of the sampling times"),
            tr("Days, or dates with a start date. By default, all samples are from the last day."),
            "INPUT",
        ),
        common.start_date(tr("It turns the dates of samples into days.")),
        declare.layer(
            "HEAD_WELLS",
            tr("Wells with heads"),
            tr("Heads at the end of the duration. They may be the wells with concentrations."),
            declare.POINTS,
            optional=True,
        ),
        declare.field(
            "WELL_HEAD_FIELD",
            tr("Head field of those wells"),
            tr("By default, “head”."),
            "HEAD_WELLS",
        ),
        declare.number(
            "LOG_ERROR_SD",
            tr("Error of ln concentration (standard deviation)"),
            tr("0.3 is about 30%. It weighs concentrations against heads."),
            0.3,
            least=0,
            decimals=3,
        ),
        declare.number(
            "HEAD_SD",
            tr("Error of a head (standard deviation)"),
            tr("In the unit of the CRS."),
            0.1,
            least=0,
            decimals=3,
        ),
        declare.number(
            "FLOOR",
            tr("Floor for logarithms"),
            tr(
                "Added to every concentration. By default a tenth of the smallest, and at least a "
                "ten-thousandth of the largest."
            ),
            least=0,
        ),
    ]


def _heterogeneity() -> list[declare.Parameter]:
    return [
        declare.number(
            "SILL",
            tr("Variance of ln K that the model lacks"),
            tr(
                "It widens the intervals, and leaves the fit alone. By default it is judged from "
                "the misfit. 0 is a uniform aquifer."
            ),
            least=0,
        ),
        declare.positive(
            "RANGE",
            tr("Practical range of ln K"),
            tr("For the same purpose. By default, 0.4 of the site's side."),
            decimals=2,
        ),
    ]


def _bounds() -> list[declare.Parameter]:
    tooltip = tr(
        "By default a factor of 10 from the first guess; 100 for the half-life, 10,000 for the "
        "source, and 90° for the direction."
    )
    return [
        declare.number(f"{end}_{each.name}", label, tooltip)
        for each in Quantity
        for end, label in (
            ("MIN", tr("{name}: lower bound", name=each.label)),
            ("MAX", tr("{name}: upper bound", name=each.label)),
        )
    ]


def _markers() -> styles.MarkerKinds:
    kinds = [
        ("high", tr("Model too high"), palette.DIFFERENCE[-1], "triangle"),
        ("close", tr("Model within two standard deviations"), palette.EXISTING_WELL, "circle"),
        ("low", tr("Model too low"), palette.DIFFERENCE[0], "diamond"),
    ]
    return styles.MarkerKinds("fit", kinds, "name")
