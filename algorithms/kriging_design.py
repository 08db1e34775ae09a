from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.kriging_design import parameters as kriging_design
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles

_USUAL_CELLS = 10_000


class KrigingDesign(Algorithm):
    """Proposes the new wells that buy the most certainty for their cost.

    Say what you want in one of four ways: a number of wells; a budget; a variance to reach; or the
    loss that a unit of variance causes, and the number of wells follows. They can be combined. With
    none of them, ten wells are sited.

    The design needs a covariance model: a field of the existing wells to fit it from, the table of
    “Fit a variogram”, or a sill and a range. Existing wells are optional.

    Small cases are solved by trying every set of wells. Others are searched, and come with a bound
    and with plainer designs to compare.

    Method: Loaiciga (1988), Groundwater monitoring network design.
    """

    title = "Add wells by kriging variance"
    group, manual = "siting", "kriging-design.md"
    positional = ("DOMAIN", "EXISTING_WELLS")
    numbers = {
        "WELL_COUNT": "Number of new wells sited",
        "TOTAL_COST": "Cost of the new wells",
        "CRITERION_BEFORE": "Variance with the existing wells",
        "CRITERION_AFTER": "Variance with the new wells too",
        "OBJECTIVE": "What was minimised: cost plus loss, or cost, or the variance",
        "LOWER_BOUND": "Lower bound on the objective",
        "GAP_ACHIEVED": "Gap to the bound (% of the objective)",
        "PROVEN": "Proven optimal (1 or 0)",
        "TARGET_MET": "Target variance met (1 or 0)",
        "CLASSICAL_SIZE": "Classical sample size",
        **kriging.model_numbers(),
    }

    def declare(self) -> list[Parameter]:
        return [
            common.domain(),
            common.existing_wells(
                "Wells that stay in the network. Those outside the site count too."
            ),
            declare.field(
                "FIELD",
                "Concentration field, to fit the model from",
                "It is not needed where the model is given. By default, “value”.",
                "EXISTING_WELLS",
            ),
            *kriging.covariance(),
            *kriging_design.criterion(),
            *kriging_design.aims(),
            *kriging_design.candidates_and_costs(),
            *declare.advanced(
                common.analyte_choice(),
                common.aquifer(),
                *kriging_design.weighting(),
                common.cell_size(_USUAL_CELLS),
                declare.not_negative(
                    "ERROR_SD",
                    "Measurement error (standard deviation)",
                    "On the scale of the transform: for logarithms, 0.2 is about 20%. It adds "
                    "to a nugget that you give, and is taken out of a fitted one.",
                    0.0,
                    unit=Unit.TRANSFORMED,
                ),
                kriging.variogram_table(),
                *kriging.model_choices(),
                *kriging.fit_settings(),
                common.name_prefix(),
                declare.not_negative(
                    "EFFORT",
                    "Effort of the random search",
                    "1 takes a few seconds. 0 leaves only the greedy steps and exchanges.",
                    1.0,
                    decimals=1,
                ),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "New wells",
                "The new wells only, ranked, with their cost and the variance that each removes.",
                style=styles.NEW_WELLS,
            ),
            declare.raster_output(
                "VARIANCE",
                "Kriging variance after",
                "With the existing and the new wells.",
                style=styles.graded(palette.UNCERTAINTY),
            ),
            declare.raster_output(
                "VARIANCE_BEFORE",
                "Kriging variance before",
                "With the existing wells. Where they are too few to krige, the model's variance.",
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.table_output(
                "CURVE",
                "Cost and loss by number of wells",
                "The best design found for each number of wells.",
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.kriging_design.selection import select_wells
        from ..gwnet_plugin.inputs.kriging_design.site import KrigingDesignInputs, read_options
        from ..gwnet_plugin.report.kriging_design import findings, page, tables

        options = read_options(job)
        inputs = KrigingDesignInputs.read(job, _USUAL_CELLS)
        site, domain = inputs.site, inputs.domain
        points, costs, features = inputs.candidates()

        seed, effort = job.integer("SEED"), job.number("EFFORT")
        result = select_wells(site, options, points, costs, seed, effort, job.part(0.05, 0.85))

        setting = inputs.setting()
        finding = findings.of_selection(result, inputs.fitted, inputs.scale, setting.unit)
        job.tell(finding, findings.cautions(result, inputs.fitted))
        job.tell([], findings.passed_over(result) if features else [])
        wells = tables.new_wells(result, setting, job.text("NAME_PREFIX"), features)
        outputs.table("OUTPUT", wells, domain.frame.points(result.wells))
        outputs.table("CURVE", tables.curve(result))
        if any(map(outputs.wanted, ("VARIANCE", "VARIANCE_BEFORE", "REPORT"))):
            maps = result.variance_maps(job.part(0.85, 0.95))
            rasters = map(domain.raster, maps, findings.band_labels(result))
            before, after = (replace(each, scale=np.array(maps)) for each in rasters)
            outputs.raster("VARIANCE_BEFORE", before)
            outputs.raster("VARIANCE", after)
            view = page.VarianceMaps(setting, inputs.target_rings(), *maps)
            outputs.report(lambda: page.page(job, result, wells, view, inputs.fitted))
        return tables.numbers(result)
