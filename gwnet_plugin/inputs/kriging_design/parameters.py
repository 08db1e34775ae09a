"""The parameters of adding wells by kriging variance."""

from __future__ import annotations

from ...core.kriging_design.options import MOST_WELLS, Criterion
from ...core.text import tr
from ...job import parameters as declare
from ...job.parameters import Parameter
from ...job.units import Unit
from .. import parameters as common


def criterion() -> list[Parameter]:
    return [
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
    ]


def aims() -> list[Parameter]:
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
            unit=Unit.TRANSFORMED_VARIANCE,
        ),
        declare.number(
            "LOSS",
            tr("Loss for each unit of variance (Ψ)"),
            tr(
                "In the money of the costs. If an error of e in the estimate would cost you L, "
                "give L / e², with e on the scale of the transform."
            ),
            least=0,
            unit=Unit.COST_PER_VARIANCE,
        ),
    ]


def candidates_and_costs() -> list[Parameter]:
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


def weighting() -> list[Parameter]:
    return [
        declare.layer(
            "TARGET_AREA",
            tr("Area where the variance counts"),
            tr("Only this part of the site counts. Wells may still go outside it."),
            declare.POLYGONS,
            optional=True,
        ),
        declare.band("BAND", tr("Band of the weights"), tr("By default the first."), "WEIGHTS"),
        declare.flag(
            "EITHER_SIDE",
            tr("The weights are chances of exceeding a standard"),
            tr(
                "A chance p then weighs as the lesser of p and 1 − p: most where the "
                "ground may lie on either side of the standard."
            ),
        ),
    ]
