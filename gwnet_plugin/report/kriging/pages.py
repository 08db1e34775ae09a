"""The reports of fitting a variogram and of kriging a plume."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.kriging.covariance import Covariance
from ...core.kriging.fitted import CrossValidation, FittedKriging
from ...core.kriging.plume import KrigedPlume
from ...core.kriging.settings import model_table
from ...core.kriging.transforms import TransformScale
from ...core.kriging.variogram import Variogram, variogram
from ...core.progress import Part
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.text import tr
from ..figures import BaseMap, chart, diagonal, legend, series
from ..page import LOAICIGA, Page
from . import findings, tables


def variogram_page(
    run: Run, fitted: FittedKriging, lags: Variogram, names: Sequence[str], setting: Setting
) -> str:
    page = Page(tr("Variogram"), run)
    _model(page, fitted, lags, setting)
    page.table(tables.lags(lags, fitted.model))
    if fitted.validation:
        page.section(tr("Wells that the model explains least"))
        worst = np.argsort(-np.abs(fitted.validation.standardised))[:10]
        page.table(tables.errors(fitted, names), worst)
    _method(page, fitted, setting)
    return page.finish()


def plume_page(
    run: Run, fitted: FittedKriging, plume: KrigedPlume, label: str, setting: Setting
) -> str:
    page = Page(tr("Kriged plume"), run)
    estimate, variance = findings.band_labels(plume, label)
    base = BaseMap(setting, plume.grid, partial(_mark_wells, plume))
    page.section(tr("Maps"))
    page.figure(base.showing(plume.estimate, estimate), f"{estimate}.")
    page.figure(
        base.shading(plume.variance, variance),
        tr(
            "Where the estimate is least sure. The variance depends on where the wells are, not "
            "on what they found."
        ),
    )
    if plume.exceedance is not None:
        probability = tr("Probability of exceeding {standard}", standard=plume.standard)
        page.figure(
            base.showing(plume.exceedance, probability, linear=True),
            tr(
                "The probability that the standard is exceeded, if errors are normal on the "
                "scale of the transform."
            ),
        )
    model_section(page, fitted, setting)
    _method(page, fitted, setting)
    return page.finish()


def model_section(page: Page, fitted: FittedKriging, setting: Setting) -> None:
    """Add the model, its variogram and its validation to any report."""
    lags = variogram(
        fitted.samples, azimuth=fitted.model.azimuth, progress=Part(page.run, 0.0, 0.0)
    )
    _model(page, fitted, lags, setting)


def _model(page: Page, fitted: FittedKriging, lags: Variogram, setting: Setting) -> None:
    page.section(tr("The covariance model"), findings.of_fit(fitted))
    page.table(model_table(fitted.model, fitted.samples, None))
    page.figure(
        partial(_variograms, lags=lags, model=fitted.model, unit=setting.unit),
        tr(
            "The variogram: all directions with the pairs in each lag, and four directions apart. "
            "Lines are the model."
        ),
    )
    if fitted.validation:
        page.figure(
            partial(_validation, validation=fitted.validation),
            tr(
                "Each well estimated from all the others. If the variance is right, the errors "
                "follow the curve."
            ),
        )


def _method(page: Page, fitted: FittedKriging, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "Kriging is the best linear unbiased estimate for a given covariance model. Ranges "
            "are practical: the correlation is exp(−3h/a) for the exponential model and "
            "exp(−3h²/a²) for the Gaussian. A target on a well takes that well's value."
        ),
        tr(
            "Wells are drilled where the plume is, so their mean overstates the site's. The "
            "logarithms were therefore kriged about a known mean below the detection limit."
        )
        if fitted.non_detects
        else "",
    )
    page.note(LOAICIGA)
    page.assumptions(
        tr(
            "Once the trend is removed, {scale} vary in the same way all over the site. A "
            "plume obeys this only roughly.",
            scale=findings.scale_name(fitted.samples.transform.scale),
        ),
        tr("The variance takes the model as known, and so leaves out the error of fitting it."),
        tr(
            "The values are of one time and one aquifer. Each non-detect stands at the value "
            "below its limit that the other wells lead one to expect."
        )
        if fitted.non_detects
        else tr(
            "The values are of one time and one aquifer, and non-detects stand at the values "
            "given for them."
        ),
        setting.crs,
    )


def _mark_wells(plume: KrigedPlume, view: Any) -> None:
    points = plume.kriging.samples.points
    size, limits = 4 if len(points) < 300 else 1, plume.kriging.samples.limits
    clean = np.zeros(len(points), dtype=bool) if limits is None else np.isfinite(limits)
    view.wells(points[~clean], tr("Well"), "o", palette.EXISTING_WELL, size)
    view.wells(points[clean], tr("Non-detect"), "v", palette.ACCENT, size)


def _variograms(figure: Any, lags: Variogram, model: Covariance, unit: str) -> None:
    left, right = figure.subplots(1, 2, sharey=True)
    overall = lags.overall
    distances = np.linspace(1e-6, 1.05, 200) * overall.distances.max(
        initial=0.0 if len(overall.pairs) else model.range
    )
    left.plot(distances, model.mean_semivariance(distances), color=palette.INK)
    series(left, overall.distances, overall.semivariances, "o", palette.ACCENT, 5)
    for point, pairs in zip(zip(overall.distances, overall.semivariances), overall.pairs[:30]):
        text = f"{pairs}" if pairs < 1e4 else f"{pairs / 1e3:.0f}k"
        left.annotate(text, point, (0, 5), textcoords="offset points", ha="center", fontsize=6.5)
    for (azimuth, each), colour in zip(lags.directions.items(), palette.SERIES):
        series(right, each.distances, each.semivariances, "o", colour, 4, f"{azimuth:g}°")
        line = colour if model.anisotropy != 1 else palette.INK
        right.plot(distances, model.semivariance(distances, azimuth), color=line, linewidth=1)
    legend(right, ncol=2, loc="lower right")
    for axes, label in ((left, tr("Semivariance")), (right, "")):
        chart(axes, tr("Distance ({unit})", unit=unit), label).set(xlim=(0, None), ylim=(0, None))


def _validation(figure: Any, validation: CrossValidation) -> None:
    left, right = figure.subplots(1, 2)
    samples = validation.samples
    back, span = samples.transform.back, np.array([samples.values.min(), samples.values.max()])
    chart(left, tr("Measured"), tr("Estimated from the others"))
    diagonal(left, back(span))
    measured, estimates = back(samples.values), back(validation.estimates)
    left.plot(measured, estimates, "o", color=palette.ACCENT, markersize=3.5, alpha=0.7)
    if samples.transform.scale is not TransformScale.NONE and back(span)[0] > 0:
        left.set(xscale="log", yscale="log")
    chart(right, tr("Error in standard deviations"), tr("Wells"))
    steps = np.linspace(-4, 4, 100)
    right.hist(
        np.clip(validation.standardised, -4, 4), np.linspace(-4, 4, 17), color=palette.ACCENT
    )
    right.plot(
        steps, len(samples) / 2 * np.exp(-(steps**2) / 2) / np.sqrt(2 * np.pi), color=palette.INK
    )
