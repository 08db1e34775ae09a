"""The parameters of measurements and of the covariance model, the same in every algorithm."""

from __future__ import annotations

from ...core.kriging.covariance import VariogramShape
from ...core.kriging.far_field import FarField
from ...core.kriging.samples import Trend
from ...core.kriging.transforms import TransformScale
from ...job import Parameter, Unit, declare


def measurements() -> list[Parameter]:
    return [
        declare.points(
            "INPUT", "Wells with concentrations", "Such as the output of “Import lab results”."
        ),
        declare.field(
            "FIELD",
            "Concentration field",
            "By default, “value”. Wells with no value are left out.",
            "INPUT",
            default="value",
        ),
    ]


def model_choices() -> list[Parameter]:
    return [
        declare.choice(
            "TRANSFORM",
            "Transform",
            "Concentrations are usually skewed, and are kriged better as logarithms or normal "
            "scores. The sill and the nugget are on this scale.",
            declare.options_of(TransformScale),
            default="logarithm",
        ),
        shape(),
        declare.choice(
            "TREND",
            "Trend",
            "A constant gives ordinary kriging, and a linear trend universal kriging.",
            declare.options_of(Trend),
        ),
    ]


def variogram_table() -> Parameter:
    return declare.table(
        "VARIOGRAM",
        "Variogram model table",
        "The output of “Fit a variogram”. It also sets the model and the transform.",
        optional=True,
        may_be_empty=False,
    )


def background() -> Parameter:
    return declare.number(
        "BACKGROUND",
        "Background concentration",
        "If set, the estimate returns to this far from the wells (simple kriging), in place of "
        "a trend.",
        unit=Unit.CONCENTRATION,
    )


def far_field() -> Parameter:
    return declare.choice(
        "FAR_FIELD",
        "Far from the wells, return to",
        "By default, clean water where the wells show a plume among non-detects and no "
        "variogram or background is given; otherwise the wells' mean.",
        declare.options_of(FarField),
    )


def covariance() -> list[Parameter]:
    return [
        declare.positive(
            "SILL",
            "Partial sill",
            "The variance that is correlated in space, without the nugget. If not set, it is "
            "fitted.",
            unit=Unit.TRANSFORMED_VARIANCE,
        ),
        declare.positive(
            "RANGE",
            "Practical range",
            "The distance at which the correlation is down to 5% (to 0 for the spherical "
            "model), along the azimuth. If not set, it is fitted.",
            unit=Unit.LENGTH,
        ),
        declare.not_negative(
            "NUGGET",
            "Nugget",
            "The variance between wells side by side. If not set, it is 0 when the sill is "
            "given, and fitted otherwise.",
            unit=Unit.TRANSFORMED_VARIANCE,
        ),
    ]


def fit_settings(of_a_plume: bool = False) -> list[Parameter]:
    """A map `of_a_plume` may return to clean water, and then fits its anisotropy."""
    return [
        *direction(of_a_plume),
        declare.choice(
            "FIT",
            "Fitting method",
            "Automatic uses the likelihood below 100 wells, where lags are ragged, and least "
            "squares on the lags from there on.",
            {
                "automatic": "Automatic",
                "likelihood": "Restricted likelihood",
                "least_squares": "Weighted least squares",
            },
        ),
        declare.positive(
            "FLOOR",
            "Floor for logarithms",
            "Lower values are raised to this. By default, half the smallest positive value, "
            "or the typical size of the negative values if there are many.",
            unit=Unit.CONCENTRATION,
        ),
        same_place(),
    ]


def same_place() -> Parameter:
    return declare.choice(
        "SAME_PLACE",
        "Wells at the same place",
        "They count as one, with this value.",
        {"mean": "Mean", "maximum": "Maximum"},
    )


def model_numbers() -> dict[str, str]:
    return {
        "SILL_USED": "Partial sill",
        "RANGE_USED": "Practical range",
        "NUGGET_USED": "Nugget",
        "ANISOTROPY_USED": "Anisotropy ratio",
        "AZIMUTH_USED": "Azimuth of the longest range",
    }


def numbers() -> dict[str, str]:
    return {
        **model_numbers(),
        "RMSE": "Leave-one-out error, on the scale of the transform",
        "ERROR_RATIO": "Leave-one-out error over the error that kriging expects",
    }


def shape() -> Parameter:
    return declare.choice(
        "MODEL",
        "Variogram model",
        "Exponential is the roughest and the safest; Gaussian is very smooth.",
        declare.options_of(VariogramShape),
    )


def direction(of_a_plume: bool = False) -> list[Parameter]:
    ratio = "How many times longer the range is along the azimuth than across it. 0.5 is read as 2."
    unset = "If not set, it is fitted for a map that returns to clean water, and otherwise 1."
    return [
        declare.positive(
            "ANISOTROPY",
            "Anisotropy ratio",
            f"{ratio} {unset}" if of_a_plume else ratio,
            None if of_a_plume else 1.0,
            decimals=2,
        ),
        declare.number(
            "AZIMUTH",
            "Azimuth of the longest range",
            "Degrees clockwise from north.",
            0.0,
            least=-360,
            most=360,
            unit=Unit.DEGREES,
        ),
    ]
