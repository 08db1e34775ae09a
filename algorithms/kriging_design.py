"""gwnet:krigingdesign"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.kriging_design.options import (
    MOST_WELLS,
    USUAL_WELLS,
    Criterion,
    DesignOptions,
)
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.kriging import parameters as shared
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs


class KrigingDesign(Algorithm):
    group, manual = "siting", "kriging-design.md"
    positional = ("DOMAIN", "EXISTING_WELLS")

    def title(self) -> str:
        return tr("Add wells by kriging variance")

    def explain(self) -> list[str]:
        return [
            tr("Proposes the new wells that buy the most certainty for their cost."),
            tr(
                "Say what you want in one of four ways: a number of wells; a budget; a variance "
                "to reach; or the loss that a unit of variance causes, and the number of wells "
                "follows. They can be combined. With none of them, ten wells are sited."
            ),
            tr(
                "The design needs a covariance model: a field of the existing wells to fit it "
                "from, the table of “Fit a variogram”, or a sill and a range. Existing wells are "
                "optional."
            ),
            tr(
                "Small cases are solved by trying every set of wells. Others are searched, and "
                "come with a bound and with plainer designs to compare."
            ),
            tr("Method: Loaiciga (1988), Groundwater monitoring network design."),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            common.domain(),
            common.existing_wells(
                tr("Wells that stay in the network. Those outside the site count too.")
            ),
            declare.field(
                "FIELD",
                tr("Concentration field, to fit the model from"),
                tr("It is not needed where the model is given. By default, “value”."),
                "EXISTING_WELLS",
            ),
            *shared.covariance(),
            declare.choice(
                "CRITERION",
                tr("Variance to lower"),
                tr(
                    "The first, the paper's, suits a site's mean or mass. The second suits a map. "
                    "The third is the second with a raster of weights."
                ),
                declare.options_of(Criterion),
            ),
            declare.raster(
                "WEIGHTS",
                tr("Weights, for the weighted variance"),
                tr("Such as the plume. Cells count in proportion to it, and no data counts 0."),
                optional=True,
            ),
            *_aims(),
            *_places(),
            *declare.advanced(
                declare.layer(
                    "TARGET_AREA",
                    tr("Area where the variance counts"),
                    tr("Only this part of the site counts. Wells may still go outside it."),
                    declare.POLYGONS,
                    optional=True,
                ),
                declare.band(
                    "BAND", tr("Band of the weights"), tr("By default the first."), "WEIGHTS"
                ),
                declare.flag(
                    "EITHER_SIDE",
                    tr("The weights are chances of exceeding a standard"),
                    tr(
                        "A chance p then weighs as the lesser of p and 1 − p: most where the "
                        "ground may lie on either side of the standard."
                    ),
                ),
                common.cell_size(10_000),
                declare.number(
                    "ERROR_SD",
                    tr("Measurement error (standard deviation)"),
                    tr(
                        "On the scale of the transform: for logarithms, 0.2 is about 20%. It adds "
                        "to a nugget that you give, and is taken out of a fitted one."
                    ),
                    0.0,
                    least=0,
                ),
                shared.variogram_table(),
                *shared.assumptions(),
                *shared.fine_points(),
                common.name_prefix(),
                declare.number(
                    "EFFORT",
                    tr("Effort of the random search"),
                    tr("1 takes a few seconds. 0 leaves only the greedy steps and exchanges."),
                    1.0,
                    least=0,
                    most=1000,
                    decimals=1,
                ),
                common.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("New wells"),
                tr(
                    "The new wells only, ranked, with their cost and the variance that each "
                    "removes."
                ),
                declare.POINTS,
                style=styles.NEW_WELLS,
            ),
            declare.raster_output(
                "VARIANCE",
                tr("Kriging variance after"),
                tr("With the existing and the new wells."),
                style=styles.graded(palette.UNCERTAINTY),
            ),
            declare.raster_output(
                "VARIANCE_BEFORE",
                tr("Kriging variance before"),
                tr(
                    "With the existing wells. Where they are too few to krige, the model's "
                    "variance."
                ),
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.layer_output(
                "CURVE",
                tr("Cost and loss by number of wells"),
                tr("The best design found for each number of wells."),
                declare.TABLE,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "WELL_COUNT": tr("Number of new wells sited"),
            "TOTAL_COST": tr("Cost of the new wells"),
            "CRITERION_BEFORE": tr("Variance with the existing wells"),
            "CRITERION_AFTER": tr("Variance with the new wells too"),
            "OBJECTIVE": tr("What was minimised: cost plus loss, or cost, or the variance"),
            "LOWER_BOUND": tr("Lower bound on the objective"),
            "GAP_ACHIEVED": tr("Gap to the bound (% of the objective)"),
            "PROVEN": tr("Proven optimal (1 or 0)"),
            "TARGET_MET": tr("Target variance met (1 or 0)"),
            "CLASSICAL_SIZE": tr("Classical sample size"),
            **shared.model_numbers(),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.kriging_design.selection import select_wells
        from ..gwnet_plugin.inputs.kriging_design import DesignLayers
        from ..gwnet_plugin.report.kriging_design import findings, page, tables

        options = DesignOptions(
            job.optional_number("LOSS"),
            job.optional_number("BUDGET"),
            job.integer("NEW_WELLS") if job.given("NEW_WELLS") else None,
            job.optional_number("TARGET_VARIANCE"),
        )
        if options == DesignOptions():
            options = DesignOptions(new_wells=USUAL_WELLS)
            job.say(
                tr("No number of wells, budget, target or loss is set, so ten wells are sited.")
            )
        layers = DesignLayers.read(job)
        site, domain = layers.site, layers.domain
        points, costs, features = layers.candidates()

        seed, effort = job.integer("SEED"), job.number("EFFORT")
        result = select_wells(site, options, points, costs, seed, effort, Part(job, 0.05, 0.85))

        setting = layers.setting()
        finding = findings.of_selection(result, layers.fitted, layers.scale, setting.unit)
        job.tell(finding, findings.cautions(result, layers.fitted))
        job.tell([], findings.passed_over(result) if features else [])
        wells = tables.new_wells(result, setting, job.text("NAME_PREFIX"), features)
        outputs.table("OUTPUT", wells, domain.frame.points(result.wells))
        outputs.table("CURVE", tables.curve(result))
        if any(map(outputs.wanted, ("VARIANCE", "VARIANCE_BEFORE", "REPORT"))):
            maps = result.variance_maps(Part(job, 0.85, 0.95))
            rasters = map(domain.raster, maps, findings.band_labels(result))
            before, after = (replace(each, scale=np.array(maps)) for each in rasters)
            outputs.raster("VARIANCE_BEFORE", before)
            outputs.raster("VARIANCE", after)
            view = page.VarianceMaps(setting, layers.target_rings(), *maps)
            outputs.report(
                lambda: page.page(
                    finding, result, wells, view, layers.fitted, job.provenance(), job
                )
            )
        return tables.numbers(result)


def _aims() -> list[declare.Parameter]:
    return [
        common.new_wells(
            tr("With a budget, a target or a loss, this is the most that may be drilled."),
            most=MOST_WELLS,
        ),
        common.budget(tr("The most that the new wells may cost together.")),
        declare.positive(
            "TARGET_VARIANCE",
            tr("Variance to reach"),
            tr("The cheapest design that reaches it is sought. It is in the unit of the sill."),
            decimals=9,
        ),
        declare.number(
            "LOSS",
            tr("Loss for each unit of variance (Ψ)"),
            tr(
                "In the money of the costs. If an error of e in the estimate would cost you L, "
                "give L / e², with e on the scale of the transform."
            ),
            least=0,
        ),
    ]


def _places() -> list[declare.Parameter]:
    return [
        common.well_cost(
            tr("What a well costs where no cost field or cost raster says otherwise.")
        ),
        common.exclusions(tr("Their variance still counts.")),
        *common.candidates(),
        *declare.advanced(
            declare.raster(
                "COST_RASTER",
                tr("Cost raster"),
                tr("What a well costs at each place, in place of a cost field."),
                optional=True,
            )
        ),
    ]
