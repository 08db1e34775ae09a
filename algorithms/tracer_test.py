from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import days, tr
from ..gwnet_plugin.core.tracer.experiment import AquiferParameter
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.tracer import parameters as tracer
from ..gwnet_plugin.job import (
    Algorithm,
    Job,
    Numbers,
    Outputs,
    Parameter,
    Rounds,
    Unit,
    declare,
    styles,
)


class TracerTest(Algorithm):
    """Chooses where to sample a tracer test, and from which day, within a budget.

    The test is simulated with your guesses of the aquifer, and sites are chosen where the
    concentration responds most to the parameters. The report says how well each will be estimated,
    and which cannot be told apart.

    The defaults are the paper's test, in metres, grams and days, in which the tracer travels about
    3 m. Draw the boundary round the test alone, a few times as wide as the tracer will travel.

    Method: Cleveland and Yeh (1991), on the configuration and scheduling of tracer tests.
    """

    title = "Design a tracer test"
    group, manual = "testing", "tracer.md"
    positional = ("DOMAIN", "INJECTION", "EXTRACTION")

    def declare(self) -> list[Parameter]:
        candidates, cost_field = common.candidates()
        each_time = "A band for each sampling time."
        return [
            common.domain(),
            declare.points("INJECTION", "Injection well", "Where the tracer goes in."),
            declare.points(
                "EXTRACTION",
                "Extraction well",
                "Without one, it is a natural-gradient test: give the gradient and its direction.",
                optional=True,
            ),
            candidates,
            common.budget("The most that the samples and the new wells may cost together.", 91.0),
            common.well_cost(default=10.0),
            common.sample_cost(default=1.0),
            declare.choice(
                "CRITERION",
                "Criterion",
                "The trace is the paper's, and is solved exactly. The others avoid paying "
                "twice for the same information.",
                {
                    "trace": "Weighted trace: the most information",
                    "d_optimal": "D-optimal: the smallest joint confidence region",
                    "a_optimal": "A-optimal: the smallest mean variance",
                },
            ),
            *tracer.operation(),
            *tracer.aquifer(),
            *tracer.measurement(),
            declare.positive(
                "CELL_SIZE",
                "Cell size",
                "At most twice the longitudinal dispersivity, for true sensitivities. By "
                "default, the finest that takes some seconds.",
                decimals=3,
                unit=Unit.LENGTH,
            ),
            *declare.advanced(
                *tracer.design_details(),
                cost_field,
                common.exclusions(),
                common.start_date("With it, the calendar has dates."),
                common.name_prefix(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "Sampling sites",
                "With the day of the first sample, the cost and the information.",
                style=styles.NEW_WELLS,
            ),
            declare.points_output(
                "SCHEDULE",
                "Sampling calendar",
                "A point for each sample. In QGIS it plays in the temporal controller.",
                style=styles.samples(),
                hidden=True,
            ),
            declare.raster_output(
                "INFORMATION",
                "Information in one sample",
                each_time,
                style=styles.fading(palette.UNCERTAINTY),
            ),
            declare.raster_output(
                "CONCENTRATION",
                "Expected concentration",
                each_time,
                style=styles.fading(palette.CONCENTRATION),
                hidden=True,
            ),
            declare.table_output(
                "CURVE", "Best designs by budget", "A row for each budget.", by_default=False
            ),
            declare.table_output(
                "PARAMETERS",
                "Expected standard errors",
                "A row for each parameter, with its correlations.",
                by_default=False,
            ),
            declare.report_output(),
        ]

    @property
    def numbers(self) -> dict[str, str]:
        return {
            "WELL_COUNT": "Number of new wells",
            "SAMPLE_COUNT": "Number of samples chosen",
            "TOTAL_COST": "Cost of the samples and the new wells",
            "TOTAL_INFORMATION": "Information of all the samples",
            "OBJECTIVE": "Value of the criterion",
            "UPPER_BOUND": "Upper bound on the criterion",
            "PROVEN": "Proven optimal (1 or 0)",
            **{
                f"SE_{each.name}": tr("Standard error with the prior (%): {name}", name=each.label)
                for each in AquiferParameter
            },
        }

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.tracer.design import design
        from ..gwnet_plugin.inputs.tracer.site import TracerSite, read_options
        from ..gwnet_plugin.report.tracer import findings, page, tables

        options = read_options(job)
        site = TracerSite.read(job, len(options.unknowns))
        result = design(site.experiment, site.guesses, site.candidates, options, job.part(0.0, 0.9))

        start, domain = job.day("START_DATE"), site.domain
        plan = tables.TracerTestPlan(
            result, site.setting, site.features, job.text("NAME_PREFIX"), start
        )
        job.tell(findings.finding(plan), findings.cautions(plan))
        outputs.table("OUTPUT", plan.wells(), domain.frame.points(plan.points))
        outputs.table(
            "SCHEDULE",
            plan.calendar(),
            domain.frame.points(plan.points[plan.samples[:, 0]]),
            Rounds(start, plan.times),
        )
        outputs.table("CURVE", plan.budgets(result.curve))
        outputs.table("PARAMETERS", plan.parameters())
        busiest = int(np.argmax(np.bincount(plan.samples[:, 2])))
        for name, values in (
            ("CONCENTRATION", result.survey.responses[0].concentrations),
            ("INFORMATION", result.information(result.survey.mapped())),
        ):
            bands = list(np.where(domain.mask, values.reshape(-1, *domain.grid.shape), np.nan))
            raster = domain.bands(bands, list(map(days, plan.times)))
            outputs.raster(name, replace(raster, shown=busiest + 1))
        outputs.report(lambda: page.page(job, plan))
        return plan.numbers()
