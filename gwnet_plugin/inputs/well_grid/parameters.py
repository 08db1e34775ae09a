"""The parameters of a grid that measures the mean concentration, and of one that hits a plume."""

from __future__ import annotations

from ...core.well_grid.options import MOST_WELLS, Formula
from ...job import Parameter, Unit, declare
from .. import parameters as common


def existing_wells() -> list[Parameter]:
    return [
        common.existing_wells("With these, no grid is designed: they are rated instead."),
        *declare.advanced(
            declare.field(
                "WELL_FIELD",
                "Field with the wells' names",
                "By default, a field such as name or well.",
                "EXISTING_WELLS",
            )
        ),
    ]


def exclusions() -> Parameter:
    return common.exclusions(
        "A well that falls there moves to the nearest open ground in its own cell, or is left "
        "out. The result is for the wells as they then stand, and for the whole site."
    )


def spacings() -> list[Parameter]:
    tooltip = "Give the spacings to rate a grid of your own. If not set, they are chosen."
    return [
        declare.positive("SPACING_1", "Spacing along the flow", tooltip, unit=Unit.LENGTH),
        declare.positive("SPACING_2", "Spacing across the flow", tooltip, unit=Unit.LENGTH),
    ]


def most_wells(default: int) -> Parameter:
    tooltip = (
        "If the target needs more wells than this, it is refused, with the best that so many can "
        "do."
    )
    return declare.whole_number("MAX_WELLS", "Most wells", tooltip, default, 1)


def lnk_variance(default: float | None) -> Parameter:
    tooltip = "About 0.3 in a uniform sand, 1 in a mixed one, and 4 in river deposits."
    return declare.positive("LNK_VARIANCE", "Variance of ln K", tooltip, default, decimals=3)


def scale(axis: int, default: float | None) -> Parameter:
    labels = (
        "Correlation scale of ln K along the flow",
        "Correlation scale across the flow",
        "Vertical correlation scale",
    )
    tooltip = "The integral scale: a third of an exponential variogram's practical range."
    return declare.positive(
        f"SCALE_{axis}", labels[axis - 1], tooltip, default, decimals=3, unit=Unit.LENGTH
    )


def aquifer() -> list[Parameter]:
    local = "At the scale of pores, and so far below the field's. The result is sensitive to it."
    return [
        common.thickness(default=30.0),
        common.flow_azimuth(required=True),
        lnk_variance(1.0),
        *(scale(axis, 2.0) for axis in (1, 2, 3)),
        declare.positive(
            "ALPHA_L", "Local longitudinal dispersivity", local, 0.1, decimals=5, unit=Unit.LENGTH
        ),
        declare.positive(
            "ALPHA_T", "Local transverse dispersivity", local, 0.01, decimals=5, unit=Unit.LENGTH
        ),
    ]


def mean_plume() -> list[Parameter]:
    one = "Give the plume in one way: as a source, as a raster, or as a mean and a gradient."
    slope = "Concentration per length. Where it varies, give its root mean square."
    labels = (
        "Concentration gradient along the flow",
        "Concentration gradient across the flow",
        "Vertical concentration gradient",
    )
    return [
        declare.layer(
            "SOURCE",
            "Source of a steady plume",
            f"A point, or the middle of a polygon. {one}",
            [declare.POINTS, declare.POLYGONS],
            optional=True,
        ),
        declare.raster("CONCENTRATION", "Concentration raster", one, optional=True),
        declare.positive(
            "MEAN_CONCENTRATION", "Mean concentration", one, decimals=9, unit=Unit.CONCENTRATION
        ),
        *(
            declare.number(f"GRADIENT_{axis}", label, slope, unit=Unit.CONCENTRATION_GRADIENT)
            for axis, label in enumerate(labels, 1)
        ),
    ]


def leak() -> list[Parameter]:
    scaled = "Of the source's plume. It scales concentrations, and hardly the error index."
    macro = "It sets how wide the source's plume grows. The default is the paper's, in metres."
    return [
        declare.not_negative(
            "SOURCE_DEPTH",
            "Depth of the source",
            "From the top of the aquifer. By default, half way down.",
            unit=Unit.LENGTH,
        ),
        declare.positive(
            "MACRO_2",
            "Macrodispersivity across the flow",
            macro,
            0.01,
            decimals=6,
            unit=Unit.LENGTH,
        ),
        declare.positive(
            "MACRO_3", "Vertical macrodispersivity", macro, 0.01, decimals=6, unit=Unit.LENGTH
        ),
        declare.positive("MASS_RATE", "Mass released a day", scaled, 1.0, unit=Unit.MASS_RATE),
        common.porosity(scaled, 0.3),
        declare.positive(
            "VELOCITY", "Velocity of the water (length a day)", scaled, 0.05, unit=Unit.VELOCITY
        ),
        declare.positive(
            "NEAR_FIELD",
            "Length of the source zone",
            "A point source has no finite gradient, so the plume keeps one shape up to this "
            "distance. By default, the correlation scale along the flow.",
            unit=Unit.LENGTH,
        ),
    ]


def ellipse() -> list[Parameter]:
    tooltip = "Give both semi-axes, or else the travel distance and the statistics below."
    return [
        declare.suggested(
            declare.positive("SEMI_MAJOR", "Half the plume's length", tooltip, unit=Unit.LENGTH),
            300.0,
        ),
        declare.suggested(
            declare.positive("SEMI_MINOR", "Half the plume's width", tooltip, unit=Unit.LENGTH),
            100.0,
        ),
        common.flow_azimuth(required=True),
        declare.not_negative(
            "AZIMUTH_SD",
            "Uncertainty of the direction (degrees)",
            "A standard deviation. From about 90, any direction is as likely.",
            0.0,
            most=360,
            unit=Unit.DEGREES,
        ),
    ]


def spreading() -> list[Parameter]:
    return [
        declare.positive(
            "TRAVEL_DISTANCE",
            "Distance that the plume has travelled",
            "Of its centre, from the source. With it, the plume's size is worked out.",
            decimals=1,
            unit=Unit.LENGTH,
        ),
        lnk_variance(None),
        scale(1, None),
        declare.positive(
            "DETECTION_LIMIT",
            "Detection limit",
            "The concentration at the plume's edge. With a strength of 1, the paper's C/C₀.",
            decimals=12,
            unit=Unit.CONCENTRATION,
        ),
        *declare.advanced(
            declare.positive(
                "STRENGTH",
                "Strength of the release",
                "Its mass over the porosity: concentration × volume. The paper's C₀.",
                1.0,
                unit=Unit.MASS,
            ),
            declare.positive(
                "FRACTION",
                "Transverse over longitudinal spreading",
                "The paper's f, for which it suggests 0.1 to 0.3.",
                0.2,
                most=1,
                unit=Unit.FRACTION,
            ),
            declare.positive(
                "LNK_RANGE",
                "Range of a spherical variogram of ln K",
                "In place of the correlation scale, which is 3/8 of it.",
                decimals=3,
                unit=Unit.LENGTH,
            ),
        ),
    ]


def screens() -> list[Parameter]:
    return [
        declare.numbers(
            "SCREEN_DEPTHS",
            "Depths of the screens",
            "Of their middles, from the top of the aquifer, with spaces between. If not set, "
            "every well samples the depth of the plume's centre.",
            unit=Unit.LENGTH,
        ),
        declare.not_negative(
            "SCREEN_LENGTH", "Screen length", "0 is a point.", 0.0, unit=Unit.LENGTH
        ),
        common.thickness("With screens: the plume's centre may be at any depth in it."),
        declare.positive(
            "SEMI_VERTICAL",
            "Half the plume's height",
            "With screens, unless the plume's size is worked out.",
            unit=Unit.LENGTH,
        ),
        declare.not_negative(
            "PLUME_DEPTH",
            "Depth of the plume's centre",
            "With screens, where it is known.",
            unit=Unit.LENGTH,
        ),
    ]


def target_or_spacings() -> list[Parameter]:
    return [
        declare.positive(
            "TARGET_INDEX",
            "Error index to reach (%)",
            "10, unless a number of wells, the spacings or existing wells are given.",
            decimals=2,
            unit=Unit.PERCENT,
        ),
        common.new_wells(
            "The best grid with at most so many is sought. With a target, the cheapest.",
            most=MOST_WELLS,
        ),
        declare.positive(
            "MAX_SPACING_1",
            "Longest spacing along the flow",
            "If not set, a design has at least three lines of wells across the flow, at "
            "most ten times as far apart as the wells in a line.",
            unit=Unit.LENGTH,
        ),
        *spacings(),
        declare.positive(
            "SPACING_3",
            "Spacing of the screens",
            "If not set, it is chosen. Wells that are only rated then have one screen.",
            unit=Unit.LENGTH,
        ),
    ]


def formula() -> Parameter:
    return declare.choice(
        "FORMULA",
        "Formula",
        "The exact integral holds for any wells and any site. The complete sum and the "
        "printed formula can be far out, and are only for comparison.",
        declare.options_of(Formula),
        default="exact",
    )
