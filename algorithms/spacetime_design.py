from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.spacetime import MOST_SAMPLES
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.spacetime import parameters as spacetime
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


class SpacetimeDesign(Algorithm):
    """Chooses where and when to sample, so that the plume is known best at all times.

    Samples are chosen one after another from an ensemble of plumes, each to remove the most
    variance for its cost. Choosing stops at a number of samples, a share of the variance or a
    budget; with none of them, at 20 samples.

    By default any cell may be sampled. If you give candidates or existing wells, only those are; to
    allow new wells anywhere beside existing ones, give a cost per well, even 0.

    Some realizations are held out, and the report shows the error that the schedule achieves on
    them. From past samples, it can also find the fewest that would have done, or a new network that
    matches them.

    Method: Herrera, Guarnaccia and Pinder, on the design of groundwater quality sampling networks.
    """

    title = "Schedule samples in space and time"
    group, manual = "sampling", "spacetime.md"
    numbers = {
        "SAMPLE_COUNT": "Number of samples chosen",
        "WELL_COUNT": "Number of wells sampled",
        "NEW_WELL_COUNT": "Number of new wells",
        "TOTAL_COST": "Cost of the samples and the new wells",
        "PRIOR_VARIANCE": "Total variance with no sample",
        "CRITERION_BEFORE": "Total variance with the samples already taken",
        "CRITERION_AFTER": "Total variance with the chosen samples, as predicted",
        "HOLDOUT_BEFORE": "Total squared error on held-out plumes, before",
        "HOLDOUT_AFTER": "Total squared error on held-out plumes, after",
        "REGULAR_PREDICTED": "Total variance with a regular network, as predicted",
        "REGULAR_HOLDOUT": "Total squared error of a regular network on held-out plumes",
    }

    def declare(self) -> list[Parameter]:
        candidates, cost_field = common.candidates()
        return [
            spacetime.ensemble(),
            declare.whole_number(
                "SAMPLES",
                "Number of samples",
                "With another limit, this is the most that may be taken.",
                least=1,
                most=MOST_SAMPLES,
            ),
            declare.not_negative(
                "TARGET_SHARE",
                "Variance to reach (% of the prior)",
                "The prior is the ensemble's own, before any sample.",
                most=100,
                decimals=2,
                unit=Unit.PERCENT,
            ),
            common.budget("The most that the samples and the new wells may cost together."),
            common.sample_cost(),
            common.well_cost(endless=True),
            *spacetime.errors(),
            *spacetime.places(),
            candidates,
            spacetime.start_date(),
            *declare.advanced(
                cost_field,
                *spacetime.past_samples(),
                common.aquifer_of_plume(),
                *spacetime.periods_and_target(),
                *spacetime.transform(),
                spacetime.holdout(),
                common.name_prefix(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "Wells to sample",
                "New and existing, in the order of their first sample.",
                style=_markers(),
            ),
            declare.points_output(
                "SCHEDULE",
                "Sampling schedule",
                "A point for each sample. In QGIS it plays in the temporal controller.",
                style=styles.samples("rank"),
            ),
            declare.raster_output(
                "VARIANCE",
                "Variance after",
                "A band for each time.",
                style=styles.graded(palette.UNCERTAINTY),
            ),
            declare.raster_output(
                "VARIANCE_BEFORE",
                "Variance before",
                "A band for each time. Samples already taken count.",
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.spacetime.design import DesignMode, design
        from ..gwnet_plugin.inputs.ensembles.placement import PlacedEnsemble
        from ..gwnet_plugin.inputs.spacetime.design import (
            read_options,
            read_period,
            read_sites,
            read_weights,
        )
        from ..gwnet_plugin.inputs.spacetime.samples import read_samples
        from ..gwnet_plugin.inputs.spacetime.state import read_noise, read_state
        from ..gwnet_plugin.report.columns import with_analyte
        from ..gwnet_plugin.report.spacetime import design_findings, pages, tables

        options, ensemble = read_options(job), PlacedEnsemble.read(job)
        state = read_state(ensemble, job.part(0.0, 0.15))
        past = read_samples(ensemble, state, "PAST_SAMPLES")
        sites = read_sites(ensemble, state.cells, past)
        moments = np.flatnonzero(read_period(ensemble, "SAMPLE_FROM", "SAMPLE_TO"))
        weights, noise = read_weights(ensemble, state), read_noise(job, state)

        seed, progress = job.integer("SEED"), job.part(0.15, 0.85)
        result = design(state, weights, sites, moments, past.points, noise, options, seed, progress)

        setting, finding = ensemble.setting(), design_findings.finding(result)
        job.tell(finding, design_findings.cautions(result))
        kept = past.kept(result.points, result.times) if options.mode is DesignMode.THIN else None
        plan = tables.SamplingSchedule(
            result, setting, ensemble.grid, job.text("NAME_PREFIX"), ensemble.start, kept
        )
        outputs.table(
            "OUTPUT",
            with_analyte(plan.wells(), ensemble.analyte),
            ensemble.frame.points(sites.points[result.site_of[result.firsts]]),
        )
        outputs.table(
            "SCHEDULE",
            with_analyte(plan.schedule(), ensemble.analyte),
            ensemble.frame.points(plan.places),
            Rounds(ensemble.start, state.layout.times),
        )
        if any(map(outputs.wanted, ("VARIANCE", "VARIANCE_BEFORE", "REPORT"))):
            counts = (result.counted, len(result.kalman.points))
            before, after = (
                state.rasters(result.kalman.variances(each, job.part(0.9, 0.9))) for each in counts
            )
            outputs.raster("VARIANCE_BEFORE", ensemble.bands(before))
            outputs.raster("VARIANCE", replace(ensemble.bands(after), scale=before[-1]))
            outputs.report(lambda: pages.design_page(job, plan, before, after))
        return tables.design_numbers(result)


def _markers() -> styles.MarkerKinds:
    kinds = [
        (1, tr("New well"), palette.NEW_WELL, "circle"),
        (0, tr("Existing well"), palette.EXISTING_WELL, "square"),
    ]
    return styles.MarkerKinds("new", kinds, "name")
