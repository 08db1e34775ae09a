"""gwnet:spacetimedesign"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.errors import InputError
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.spacetime import parameters as shared
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs, Rounds


class SpacetimeDesign(Algorithm):
    group, manual = "sampling", "spacetime.md"

    def title(self) -> str:
        return tr("Schedule samples in space and time")

    def explain(self) -> list[str]:
        return [
            tr("Chooses where and when to sample, so that the plume is known best at all times."),
            tr(
                "Samples are chosen one after another from an ensemble of plumes, each to remove "
                "the most variance for its cost. Choosing stops at a number of samples, a share "
                "of the variance or a budget; with none of them, at 20 samples."
            ),
            tr(
                "By default any cell may be sampled. If you give candidates or existing wells, "
                "only those are; to allow new wells anywhere beside existing ones, give a cost "
                "per well, even 0."
            ),
            tr(
                "Some realizations are held out, and the report shows the error that the schedule "
                "achieves on them. From past samples, it can also find the fewest that would have "
                "done, or a new network that matches them."
            ),
            tr(
                "Method: Herrera, Guarnaccia and Pinder, on the design of groundwater quality "
                "sampling networks."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        candidates, cost_field = common.candidates()
        return [
            shared.ensemble(),
            declare.number(
                "SAMPLES",
                tr("Number of samples"),
                tr("With another limit, this is the most that may be taken."),
                least=1,
                most=2000,
                whole=True,
            ),
            declare.number(
                "TARGET_SHARE",
                tr("Variance to reach (% of the prior)"),
                tr("The prior is the ensemble's own, before any sample."),
                least=0,
                most=100,
                decimals=2,
            ),
            common.budget(tr("The most that the samples and the new wells may cost together.")),
            common.sample_cost(),
            common.well_cost(),
            *shared.errors(),
            *shared.places(),
            candidates,
            shared.start_date(),
            *declare.advanced(
                cost_field,
                *_past(),
                *_meshes(),
                *shared.transform(),
                shared.holdout(),
                common.name_prefix(),
                common.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("Wells to sample"),
                tr("New and existing, in the order of their first sample."),
                declare.POINTS,
                style=_markers(),
            ),
            declare.layer_output(
                "SCHEDULE",
                tr("Sampling schedule"),
                tr("A point for each sample. It plays in the temporal controller."),
                declare.POINTS,
                style=styles.samples("rank"),
            ),
            declare.raster_output(
                "VARIANCE",
                tr("Variance after"),
                tr("A band for each time."),
                style=styles.graded(palette.UNCERTAINTY),
            ),
            declare.raster_output(
                "VARIANCE_BEFORE",
                tr("Variance before"),
                tr("A band for each time. Samples already taken count."),
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "SAMPLE_COUNT": tr("Number of samples chosen"),
            "WELL_COUNT": tr("Number of wells sampled"),
            "NEW_WELL_COUNT": tr("Number of new wells"),
            "TOTAL_COST": tr("Cost of the samples and the new wells"),
            "PRIOR_VARIANCE": tr("Total variance with no sample"),
            "CRITERION_BEFORE": tr("Total variance with the samples already taken"),
            "CRITERION_AFTER": tr("Total variance with the chosen samples, as predicted"),
            "HOLDOUT_BEFORE": tr("Total squared error on held-out plumes, before"),
            "HOLDOUT_AFTER": tr("Total squared error on held-out plumes, after"),
            "REGULAR_PREDICTED": tr("Total variance with a regular network, as predicted"),
            "REGULAR_HOLDOUT": tr("Total squared error of a regular network on held-out plumes"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.spacetime.design import DesignMode, DesignOptions, design
        from ..gwnet_plugin.files.ensembles.reader import open_ensemble
        from ..gwnet_plugin.inputs.spacetime.layers import EnsembleLayers
        from ..gwnet_plugin.inputs.spacetime.samples import read_samples
        from ..gwnet_plugin.report.carried import with_analyte
        from ..gwnet_plugin.report.spacetime import design_findings, design_page, design_tables

        mode, seed = job.option(DesignMode, "AIM"), job.integer("SEED")
        tolerance = job.optional_number("TOLERANCE")
        options = DesignOptions(
            mode,
            job.integer("SAMPLES") if job.given("SAMPLES") else None,
            job.optional_number("TARGET_SHARE"),
            job.optional_number("BUDGET"),
            job.optional_number("SAMPLE_COST") or 0.0,
            (5.0 if mode is DesignMode.THIN else 0.0) if tolerance is None else tolerance,
        )
        if tolerance is not None and mode is DesignMode.ADD:
            job.warn(tr("The tolerance plays no part in adding samples."), "TOLERANCE")
        layers = EnsembleLayers.of(job, open_ensemble(job.file("ENSEMBLE"), job.host.netcdf4))
        state = layers.state(job.number("HOLDOUT"), seed, Part(job, 0.0, 0.15))
        past, known = read_samples(layers, state, "PAST_SAMPLES"), state.cells
        anywhere = not job.given("EXISTING_WELLS") or job.given("WELL_COST")
        if not anywhere and not job.given("CANDIDATES"):
            job.say(
                tr(
                    "Only the existing wells are on offer. To allow new ones, give CANDIDATES or "
                    "WELL_COST."
                )
            )
        parts = [layers.existing(known), past.wells(layers.grid.size)]
        sites = layers.joined(*parts, layers.candidates(known, known & anywhere, priced=True))
        if not len(sites):
            raise InputError(
                tr(
                    "No place is left to sample. Check the wells, the candidates and the "
                    "exclusions."
                ),
                "CANDIDATES",
            )
        moments = np.flatnonzero(layers.moments("SAMPLE_FROM", "SAMPLE_TO"))

        weights, noise = layers.weights(state), layers.noise(state)
        result = design(
            state, weights, sites, moments, past.points, noise, options, seed, Part(job, 0.15, 0.85)
        )

        setting, finding = layers.setting(), design_findings.finding(result)
        job.tell(finding, design_findings.cautions(result))
        own = None
        if mode is DesignMode.THIN:
            rows = past.rows_at(result.points, result.times)
            own = design_tables.KeptSamples(
                [past.names[row] for row in rows],
                past.places[rows],
                past.days[rows],
                past.features[rows],
            )
        plan = design_tables.SamplingSchedule(
            result, setting, layers.grid, job.text("NAME_PREFIX"), layers.start, own
        )
        outputs.table(
            "OUTPUT",
            with_analyte(plan.wells(), layers.analyte),
            layers.frame.points(sites.points[result.site_of[result.firsts]]),
        )
        outputs.table(
            "SCHEDULE",
            with_analyte(plan.schedule(), layers.analyte),
            layers.frame.points(plan.places),
            Rounds(layers.start, state.layout.times),
        )
        if any(map(outputs.wanted, ("VARIANCE", "VARIANCE_BEFORE", "REPORT"))):
            counts = (result.counted, len(result.kalman.points))
            before, after = (
                state.rasters(result.kalman.variances(each, Part(job, 0.9, 0.9))) for each in counts
            )
            outputs.raster("VARIANCE_BEFORE", layers.bands(before))
            outputs.raster("VARIANCE", replace(layers.bands(after), scale=before[-1]))
            outputs.report(
                lambda: design_page.page(finding, plan, before, after, job.provenance(), job)
            )
        return design_tables.numbers(result)


def _past() -> list[declare.Parameter]:
    return [
        declare.layer(
            "PAST_SAMPLES",
            tr("Samples already taken"),
            tr(
                "Points with a time, such as the samples of “Import lab results” or an earlier "
                "schedule. Their values do not matter."
            ),
            declare.TABLE,
            optional=True,
        ),
        *shared.sample_times("PAST_SAMPLES"),
        declare.choice(
            "AIM",
            tr("Aim"),
            tr("The last two are the paper's field tests, and need the samples already taken."),
            {
                "add": tr("Add samples"),
                "thin": tr("Find the fewest of the past samples that do as well"),
                "replace": tr("Design a new network that does as well as the past samples"),
            },
        ),
        declare.number(
            "TOLERANCE",
            tr("Variance allowed above that of the past samples (%)"),
            tr("By default 5 to find the fewest, and 0 for a new network."),
            least=0,
            decimals=1,
        ),
    ]


def _meshes() -> list[declare.Parameter]:
    always = tr("If not set, there is no limit.")
    return [
        declare.number("SAMPLE_FROM", tr("First day on which to sample"), always, decimals=2),
        declare.number("SAMPLE_TO", tr("Last day on which to sample"), always, decimals=2),
        declare.layer(
            "TARGET_AREA",
            tr("Area where the variance counts"),
            tr("Such as the ground round a supply well. Samples may still be taken outside it."),
            declare.POLYGONS,
            optional=True,
        ),
        declare.number(
            "TARGET_FROM", tr("First day on which the variance counts"), always, decimals=2
        ),
        declare.number(
            "TARGET_TO", tr("Last day on which the variance counts"), always, decimals=2
        ),
        declare.raster(
            "WEIGHTS",
            tr("Weights"),
            tr("Each cell's variance counts in proportion to this."),
            optional=True,
        ),
        declare.band("BAND", tr("Band of the weights"), tr("By default the first."), "WEIGHTS"),
    ]


def _markers() -> styles.MarkerKinds:
    kinds = [
        (1, tr("New well"), palette.NEW_WELL, "circle"),
        (0, tr("Existing well"), palette.EXISTING_WELL, "square"),
    ]
    return styles.MarkerKinds("new", kinds, "name")
