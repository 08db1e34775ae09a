"""What a variogram and a kriged plume mean, in plain words."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...core.analyte import Analyte
from ...core.kriging.far_field import FarField
from ...core.kriging.fit import FitMethod, KnownParameters
from ...core.kriging.fitted import FittedKriging, plume_among_non_detects
from ...core.kriging.plume import KrigedPlume
from ...core.kriging.samples import Trend
from ...core.kriging.transforms import TransformScale
from ...core.kriging.variogram import MOST_POINTS
from ...core.text import percent, rounded, tr

_FEW_WELLS, _FEW_ROUND_A_PLUME = 30, 20


def scale_name(scale: TransformScale) -> str:
    return (tr("the values"), tr("the natural logarithms"), tr("the normal scores"))[
        list(TransformScale).index(scale)
    ]


def miss(error: float, scale: TransformScale) -> str:
    """Word an error that is on the scale of a transform."""
    if scale is TransformScale.LOGARITHM:
        return tr("a factor of {factor}", factor=rounded(math.exp(min(error, 80))))
    return (
        rounded(error)
        if scale is TransformScale.NONE
        else tr("{error} in normal score", error=rounded(error))
    )


def of_model(fitted: FittedKriging, unit: str) -> Iterator[str]:
    model, validation, scale = fitted.model, fitted.validation, fitted.samples.transform.scale
    yield tr(
        "At {count} wells, {scale} are correlated up to about {range} {unit} apart ({shape} "
        "model, partial sill {sill}, nugget {nugget}).",
        count=len(fitted.samples),
        scale=scale_name(scale),
        range=rounded(model.range),
        unit=unit,
        shape=model.shape.label,
        sill=rounded(model.sill),
        nugget=rounded(model.nugget),
    )
    if model.anisotropy != 1:
        yield tr(
            "That range holds along azimuth {azimuth}°; across it, it is {ratio} times shorter.",
            azimuth=round(model.azimuth),
            ratio=rounded(model.anisotropy),
        )
    if validation:
        yield tr(
            "The estimate at a well that is left out is typically off by {miss}. That is "
            "{ratio} times the error that the kriging variance leads one to expect.",
            miss=miss(validation.rmse, scale),
            ratio=rounded(validation.spread, 2),
        )


def cautions(fitted: FittedKriging) -> Iterator[str]:
    fit, validation = fitted.fit, fitted.validation
    if fitted.non_detects and len(fitted.samples) < _FEW_ROUND_A_PLUME:
        yield tr(
            "{count} wells are too few to outline a plume. Treat the map and its variance as "
            "rough: in trials with 15 wells, the plume was often drawn a third too small.",
            count=len(fitted.samples),
        )
    elif fit.method and len(fitted.samples) < _FEW_WELLS and not fitted.non_detects:
        yield tr(
            "{count} wells are too few to support a variogram; about 30 are the least. Treat "
            "the fit and the variance as rough. The covering method (gwnet:augmentnetwork) "
            "needs no variogram.",
            count=len(fitted.samples),
        )
    if fit.unbounded:
        yield tr(
            "The variogram does not level off within the site, so its range and sill are not "
            "well defined. A linear trend may suit the data better."
        )
    if fitted.model.nugget > fit.model.nugget:
        yield tr(
            "The Gaussian model is too smooth for these data, so the nugget was raised to "
            "{nugget} to keep the estimate from swinging between wells.",
            nugget=rounded(fitted.model.nugget),
        )
    if validation and validation.explained < 10 and fitted.samples.values.std() > 0:
        yield tr(
            "Kriging predicts a well hardly better than the mean of the others does. The "
            "wells may be too far apart for this plume."
        )
    # Among non-detects the variance is large by design, and its probabilities were checked.
    if validation and not (0.0 if fitted.non_detects else 0.5) < validation.spread < 1.5:
        yield tr(
            "The errors at wells left out do not match the kriging variance, so do not rely "
            "on it or on the probability of exceedance. Try another model or transform."
        )


def of_fit(fitted: FittedKriging) -> str:
    if fitted.fit.method is None:
        return tr("The covariance model was given, not fitted.")
    if fitted.non_detects:
        return tr(
            "The model was fitted by maximum likelihood about the mean of clean water, to at most "
            "200 of the wells, with priors on the range, the nugget and the anisotropy. It need "
            "not pass through the lags."
        )
    if fitted.fit.method is FitMethod.LIKELIHOOD:
        return tr(
            "The model was fitted by restricted maximum likelihood, to at most 400 of the wells, "
            "with weak priors on the range and the nugget. It need not pass through the lags."
        )
    return tr(
        "The model was fitted to the lags by least squares, each lag weighted by its pairs over "
        "its squared distance. Lags are formed from at most {most} wells.",
        most=float(MOST_POINTS),
    )


def _kind(plume: KrigedPlume) -> str:
    if plume.kriging.mean is not None:
        return tr("simple kriging")
    return (
        tr("universal kriging")
        if plume.kriging.samples.trend is Trend.LINEAR
        else tr("ordinary kriging")
    )


def band_labels(plume: KrigedPlume, label: str) -> tuple[str, str]:
    scale = plume.kriging.samples.transform.scale
    estimate = (
        tr("Estimate of {label}", label=label)
        if scale is TransformScale.NONE
        else tr("Median estimate of {label}", label=label)
    )
    return estimate, tr("Kriging variance of {scale}", scale=scale_name(scale))


def of_plume(
    fitted: FittedKriging, plume: KrigedPlume, label: str, analyte: Analyte, unit: str
) -> Iterator[str]:
    scale, non_detects = fitted.samples.transform.scale, fitted.non_detects
    low, high = analyte.amount(plume.minimum), analyte.amount(plume.maximum)
    if non_detects and plume.minimum <= non_detects.limit:
        low = tr("below {limit}", limit=analyte.amount(non_detects.limit))
    yield tr(
        "By {kind} of {scale}, the estimate of {label} ranges from {low} to {high}.",
        kind=_kind(plume),
        scale=scale_name(scale),
        label=analyte.name or label,
        low=low,
        high=high,
    )
    if non_detects:
        yield tr(
            "{count} of the {wells} wells are non-detects, so the map takes this for a plume "
            "in clean water: away from the wells it falls below the detection limit. It "
            "cannot show contamination that no well has met, and may cut the plume short "
            "where no clean well bounds it.",
            count=int(non_detects.marked.sum()),
            wells=len(fitted.samples),
        )
    if scale is not TransformScale.NONE:
        yield tr(
            "The back-transform gives the median: the true value is as likely above as below. "
            "Summing it understates the plume's mass."
        )
    if plume.area_above is not None:
        yield tr(
            "An area of {area} {unit}² is estimated above the standard of {standard}.",
            area=rounded(plume.area_above),
            unit=unit,
            standard=analyte.amount(plume.standard or 0.0, 6),
        )
    if plume.kriging.neighbours:
        yield tr("Each cell uses its {count} nearest wells.", count=plume.kriging.neighbours)
    yield from of_model(fitted, unit)


def map_cautions(
    fitted: FittedKriging, plume: KrigedPlume, known: KnownParameters, analyte: Analyte
) -> Iterator[str]:
    yield from cautions(fitted)
    given = known.gives_a_model and known.far_field is FarField.AUTOMATIC and fitted.mean is None
    non_detects = plume_among_non_detects(fitted.samples) if given else None
    if non_detects and plume.median > non_detects.limit:
        yield tr(
            "The wells show a plume among non-detects, but with the variogram given, kriging "
            "returns to the wells' mean, and half of the domain is mapped above {median}. The "
            "plume is likely drawn too large. Leave the variogram to be fitted, or set "
            "FAR_FIELD to clean water.",
            median=analyte.amount(plume.median),
        )
    yield from plume_cautions(plume)


def plume_cautions(plume: KrigedPlume) -> Iterator[str]:
    if plume.held >= 1:
        low, high = map(rounded, plume.limits)
        yield tr(
            "In {share} of the cells the estimate ran past the data, and was held between "
            "{low} and {high}. HOLD turns this off.",
            share=percent(plume.held),
            low=low,
            high=high,
        )
    if plume.remote > 10 and plume.kriging.mean is None:
        yield tr(
            "{share} of the domain is beyond the range from every well. There the estimate is only "
            "the wells' mean or trend; set BACKGROUND if that ground is known to be clean.",
            share=percent(plume.remote, 0),
        )
