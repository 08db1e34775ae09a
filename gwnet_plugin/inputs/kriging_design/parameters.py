"""The parameters of adding wells by kriging variance."""

from __future__ import annotations

from ...core.kriging_design.options import MOST_WELLS, Criterion
from ...job import Parameter, Unit, declare
from .. import parameters as common


def criterion() -> list[Parameter]:
    return [
        declare.choice(
            "CRITERION",
            "Variance to lower",
            "The first, the paper's, suits a site's mean or mass. The second suits a map. "
            "The third is the second with a raster of weights.",
            declare.options_of(Criterion),
        ),
        declare.raster(
            "WEIGHTS",
            "Weights, for the weighted variance",
            "Such as the plume. Cells count in proportion to it, and no data counts 0.",
            optional=True,
        ),
    ]


def aims() -> list[Parameter]:
    return [
        common.new_wells(
            "With a budget, a target or a loss, this is the most that may be drilled.",
            most=MOST_WELLS,
        ),
        common.budget("The most that the new wells may cost together."),
        declare.positive(
            "TARGET_VARIANCE",
            "Variance to reach",
            "The cheapest design that reaches it is sought. It is in the unit of the sill.",
            decimals=9,
            unit=Unit.TRANSFORMED_VARIANCE,
        ),
        declare.not_negative(
            "LOSS",
            "Loss for each unit of variance (Ψ)",
            "In the money of the costs. If an error of e in the estimate would cost you L, "
            "give L / e², with e on the scale of the transform.",
            unit=Unit.COST_PER_VARIANCE,
        ),
    ]


def candidates_and_costs() -> list[Parameter]:
    return [
        common.well_cost("What a well costs where no cost field or cost raster says otherwise."),
        common.exclusions("Their variance still counts."),
        *common.candidates(),
        *declare.advanced(
            declare.raster(
                "COST_RASTER",
                "Cost raster",
                "What a well costs at each place, in place of a cost field.",
                optional=True,
            )
        ),
    ]


def weighting() -> list[Parameter]:
    return [
        declare.polygons(
            "TARGET_AREA",
            "Area where the variance counts",
            "Only this part of the site counts. Wells may still go outside it.",
            optional=True,
        ),
        declare.band("BAND", "Band of the weights", "By default the first.", "WEIGHTS"),
        declare.flag(
            "EITHER_SIDE",
            "The weights are chances of exceeding a standard",
            "A chance p then weighs as the lesser of p and 1 − p: most where the "
            "ground may lie on either side of the standard.",
        ),
    ]
