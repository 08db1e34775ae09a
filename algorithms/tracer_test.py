"""gwnet:tracertest"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import days, tr
from ..gwnet_plugin.core.tracer.experiment import Unknown
from ..gwnet_plugin.gis import compat, styles
from ..gwnet_plugin.gis import parameters as declare
from ..gwnet_plugin.gis.algorithm import Algorithm
from ..gwnet_plugin.gis.job import Job
from ..gwnet_plugin.gis.outputs import Outputs
from ..gwnet_plugin.gis.tracer import parameters as shared


class TracerDesign(Algorithm):
    identifier, group_id = "tracertest", "testing"

    def displayName(self) -> str:
        return tr("Design a tracer test")

    def explain(self) -> list[str]:
        return [
            tr("Chooses where to sample a tracer test, and from which day, within a budget."),
            tr(
                "The test is simulated with your guesses of the aquifer, and sites are chosen "
                "where the concentration responds most to the parameters. The report says how "
                "well each will be estimated, and which cannot be told apart."
            ),
            tr(
                "The defaults are the paper's test, in metres, grams and days, in which the tracer "
                "travels about 3 m. Draw the boundary round the test alone, a few times as wide as "
                "the tracer will travel."
            ),
            tr(
                "Method: Cleveland and Yeh (1991), on the configuration and scheduling of tracer "
                "tests."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        candidates, cost_field = declare.candidates()
        each_time = tr("A band for each sampling time.")
        return [
            declare.domain(),
            declare.layer(
                "INJECTION", tr("Injection well"), tr("Where the tracer goes in."), compat.POINTS
            ),
            declare.layer(
                "EXTRACTION",
                tr("Extraction well"),
                tr(
                    "Without one, it is a natural-gradient test: give the gradient and its "
                    "direction."
                ),
                compat.POINTS,
                optional=True,
            ),
            candidates,
            declare.budget(
                tr("The most that the samples and the new wells may cost together."), 91.0
            ),
            declare.well_cost(default=10.0),
            declare.sample_cost(default=1.0),
            declare.choice(
                "CRITERION",
                tr("Criterion"),
                tr(
                    "The trace is the paper's, and is solved exactly. The others avoid paying "
                    "twice for the same information."
                ),
                [
                    tr("Weighted trace: the most information"),
                    tr("D-optimal: the smallest joint confidence region"),
                    tr("A-optimal: the smallest mean variance"),
                ],
            ),
            *shared.operation(),
            *shared.aquifer(),
            *shared.measurement(),
            declare.positive(
                "CELL_SIZE",
                tr("Cell size"),
                tr(
                    "At most twice the longitudinal dispersivity, for true sensitivities. By "
                    "default, the finest that takes some seconds."
                ),
                decimals=3,
            ),
            *declare.advanced(
                *shared.fine_points(),
                cost_field,
                declare.exclusions(),
                declare.start_date(tr("With it, the calendar has dates.")),
                declare.name_prefix(),
                declare.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("Sampling sites"),
                tr("With the day of the first sample, the cost and the information."),
                compat.POINTS,
            ),
            declare.layer_output(
                "SCHEDULE",
                tr("Sampling calendar"),
                tr("A point for each sample. It plays in the temporal controller."),
                compat.POINTS,
            ),
            declare.raster_output("INFORMATION", tr("Information in one sample"), each_time),
            declare.raster_output("CONCENTRATION", tr("Expected concentration"), each_time),
            declare.layer_output(
                "CURVE",
                tr("Best designs by budget"),
                tr("A row for each budget."),
                compat.TABLE,
                by_default=False,
            ),
            declare.layer_output(
                "PARAMETERS",
                tr("Expected standard errors"),
                tr("A row for each parameter, with its correlations."),
                compat.TABLE,
                by_default=False,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "WELL_COUNT": tr("Number of new wells"),
            "SAMPLE_COUNT": tr("Number of samples chosen"),
            "TOTAL_COST": tr("Cost of the samples and the new wells"),
            "TOTAL_INFORMATION": tr("Information of all the samples"),
            "OBJECTIVE": tr("Value of the criterion"),
            "UPPER_BOUND": tr("Upper bound on the criterion"),
            "PROVEN": tr("Proven optimal (1 or 0)"),
            **{
                f"SE_{each.name}": tr("Standard error with the prior (%): {name}", name=each.label)
                for each in Unknown
            },
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.tracer.design import design
        from ..gwnet_plugin.gis.tracer.layers import TracerLayers, read_request
        from ..gwnet_plugin.report.tracer import page, tables, words

        request = read_request(job)
        layers = TracerLayers.read(job, len(request.unknowns))
        result = design(
            layers.experiment, layers.guesses, layers.candidates, request, Part(job, 0.0, 0.9)
        )

        start, domain = job.day("START_DATE"), layers.domain
        plan = tables.Plan(result, layers.setting, layers.features, job.text("NAME_PREFIX"), start)
        finding = words.finding(plan)
        job.tell(finding, words.cautions(plan))
        outputs.table("OUTPUT", plan.wells(), domain.frame.points(plan.points), styles.NEW_WELLS)
        outputs.table(
            "SCHEDULE",
            plan.calendar(),
            domain.frame.points(plan.points[plan.samples[:, 0]]),
            styles.schedule(start, plan.times, ""),
            hidden=True,
        )
        outputs.table("CURVE", plan.budgets(result.curve))
        outputs.table("PARAMETERS", plan.parameters())
        busiest = int(np.argmax(np.bincount(plan.samples[:, 2])))
        for name, values, colours in (
            ("CONCENTRATION", result.survey.responses[0].concentrations, palette.CONCENTRATION),
            ("INFORMATION", result.information(result.survey.mapped()), palette.UNCERTAINTY),
        ):
            bands = list(np.where(domain.mask, values.reshape(-1, *domain.grid.shape), np.nan))
            style = styles.tenths(bands[busiest], colours, busiest + 1)
            raster = domain.bands(bands, list(map(days, plan.times)))
            outputs.raster(name, raster, style, hidden=name == "CONCENTRATION")
        outputs.report(lambda: page.page(finding, plan, job.provenance(), job))
        return plan.numbers()
