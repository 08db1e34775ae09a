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
from ...core.progress import Part, Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import tr
from ..citations import LOAICIGA
from ..figures import chart
from ..page import Page
from . import findings, tables


def variogram_page(
    finding: Sequence[str],
    fitted: FittedKriging,
    lags: Variogram,
    names: Sequence[str],
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page = Page(tr("Variogram"), finding, provenance, progress)
    _model(page, fitted, lags, setting)
    page.table(tables.lags(lags, fitted.model))
    if fitted.validation:
        errors, worst = (
            tables.errors(fitted, names),
            np.argsort(-np.abs(fitted.validation.standardised))[:10],
        )
        page.section(tr("Wells that the model explains least"))
        page.table(Table(errors.columns, [errors.rows[row] for row in worst]))
    _method(page, fitted, setting)
    return page.finish()


def plume_page(
    finding: Sequence[str],
    fitted: FittedKriging,
    plume: KrigedPlume,
    label: str,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page = Page(tr("Kriged plume"), finding, provenance, progress)
    estimate, variance = findings.band_labels(plume, label)
    draw = partial(_map, plume=plume, setting=setting)
    page.section(tr("Maps"))
    page.figure(partial(draw, values=plume.estimate, label=estimate), f"{estimate}.")
    page.figure(
        partial(draw, values=plume.variance, label=variance, ramp=palette.UNCERTAINTY, linear=True),
        tr(
            "Where the estimate is least sure. The variance depends on where the wells are, not "
            "on what they found."
        ),
    )
    if plume.exceedance is not None:
        probability = tr("Probability of exceeding {standard}", standard=plume.standard)
        page.figure(
            partial(draw, values=plume.exceedance, label=probability, linear=True),
            tr(
                "The probability that the standard is exceeded, if errors are normal on the "
                "scale of the transform."
            ),
        )
    model_section(page, fitted, setting, progress)
    _method(page, fitted, setting)
    return page.finish()


def model_section(page: Page, fitted: FittedKriging, setting: Setting, progress: Progress) -> None:
    """Add the model, its variogram and its validation to any report."""
    lags = variogram(
        fitted.samples, azimuth=fitted.model.azimuth, progress=Part(progress, 0.0, 0.0)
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
    page.section(tr("Assumptions"))
    page.bullets(
        [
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
        ]
    )


def _map(
    figure: Any, plume: KrigedPlume, setting: Setting, values: np.ndarray, label: str, **look: Any
) -> None:
    from ..maps import Map

    points = plume.kriging.samples.points
    view = Map(figure, setting, plume.grid.corners)
    view.surface(plume.grid, values, label, **look)
    size, limits = 4 if len(points) < 300 else 1, plume.kriging.samples.limits
    clean = np.zeros(len(points), dtype=bool) if limits is None else np.isfinite(limits)
    view.wells(points[~clean], tr("Well"), "o", palette.EXISTING_WELL, size)
    view.wells(points[clean], tr("Non-detect"), "v", palette.ACCENT, size)
    view.finish()


def _variograms(figure: Any, lags: Variogram, model: Covariance, unit: str) -> None:
    left, right = figure.subplots(1, 2, sharey=True)
    overall = lags.overall
    distances = np.linspace(1e-6, 1.05, 200) * overall.distances.max(
        initial=0.0 if len(overall.pairs) else model.range
    )
    left.plot(distances, model.mean_semivariance(distances), color=palette.INK)
    left.plot(overall.distances, overall.semivariances, "o", color=palette.ACCENT, markersize=5)
    for point, pairs in zip(zip(overall.distances, overall.semivariances), overall.pairs[:30]):
        left.annotate(
            f"{pairs}" if pairs < 1e4 else f"{pairs / 1e3:.0f}k",
            point,
            (0, 5),
            textcoords="offset points",
            ha="center",
            fontsize=6.5,
        )
    for (azimuth, each), colour in zip(lags.directions.items(), palette.SERIES):
        right.plot(
            each.distances,
            each.semivariances,
            "o",
            color=colour,
            markersize=4,
            label=f"{azimuth:g}°",
        )
        right.plot(
            distances,
            model.semivariance(distances, azimuth),
            color=colour if model.anisotropy != 1 else palette.INK,
            linewidth=1,
        )
    right.legend(fontsize=8, frameon=False, ncol=2, loc="lower right")
    for axes, label in ((left, tr("Semivariance")), (right, "")):
        chart(axes, tr("Distance ({unit})", unit=unit), label).set(xlim=(0, None), ylim=(0, None))


def _validation(figure: Any, validation: CrossValidation) -> None:
    left, right = figure.subplots(1, 2)
    samples = validation.samples
    back, span = samples.transform.back, np.array([samples.values.min(), samples.values.max()])
    chart(left, tr("Measured"), tr("Estimated from the others"))
    left.plot(back(span), back(span), color=palette.INK, linewidth=0.8)
    left.plot(
        back(samples.values),
        back(validation.estimates),
        "o",
        color=palette.ACCENT,
        markersize=3.5,
        alpha=0.7,
    )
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
