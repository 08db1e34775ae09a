"""What an ensemble shows, in numbers and in plain words."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...core.ensembles.ensemble import EnsembleStatistics
from ...core.ensembles.monte_carlo import MonteCarlo
from ...core.kriging.fitted import FittedKriging
from ...core.setting import Setting
from ...core.text import percent, rounded, tr
from ..kriging import findings as of_kriging
from ..transport import plume_findings

_ROUGH = 10.0
_VERY_ROUGH = 30.0
_USUAL_COUNT = 200
"""This many serve an update well, though wide spreads leave a sampling error near 20%."""


def numbers(statistics: EnsembleStatistics) -> dict[str, float]:
    of_mean, of_deviation = statistics.errors
    return {
        "REALIZATION_COUNT": statistics.count,
        "BAND_COUNT": len(statistics.layout.times),
        "MEAN_ERROR": of_mean,
        "SD_ERROR": of_deviation,
    }


def finding(statistics: EnsembleStatistics, setting: Setting) -> Iterator[str]:
    layout, (of_mean, of_deviation) = statistics.layout, statistics.errors
    yield tr(
        "Over {count} realizations, the highest mean concentration of a stored cell on day "
        "{day} is {peak}.",
        count=float(statistics.count),
        day=float(layout.times[-1]),
        peak=layout.analyte.amount(float(np.nan_to_num(statistics.mean[-1]).max())),
    )
    if statistics.standard is not None:
        likely, possible = (
            rounded(exceedance_areas(statistics, setting, chance)[-1]) for chance in (0.5, 0.05)
        )
        yield tr(
            "The standard of {standard} is then exceeded with a chance of at least 50% over "
            "{likely} {unit}², and of at least 5% over {possible} {unit}².",
            standard=layout.analyte.amount(statistics.standard, 6),
            likely=likely,
            possible=possible,
            unit=setting.unit,
        )
    yield tr(
        "With this many realizations, the map of the mean has a sampling error of about {mean}, "
        "and that of the standard deviation about {deviation}.",
        mean=percent(of_mean),
        deviation=percent(of_deviation),
    )


def of_study(study: MonteCarlo, unit: str) -> Iterator[str]:
    """Say what varies between the realizations, and what does not."""
    spread = study.spread
    yield _of_field(study, unit)
    if spread.source:
        yield tr(
            "In two realizations of three, the source strength is within a factor of "
            "{factor} of that given.",
            factor=rounded(math.exp(spread.source), 2),
        )
    elif not study.noise.variance:
        yield tr("The source strength is the same in every realization.")
    yield (
        tr(
            "In two of three, the regional flow is within {degrees}° of the given direction.",
            degrees=rounded(spread.azimuth),
        )
        if spread.azimuth
        else tr("The regional flow has the same direction in every realization.")
    )
    if spread.conductivity:
        yield tr(
            "In two of three, the regional mean conductivity is within a factor of {factor} "
            "of the model's.",
            factor=rounded(math.exp(spread.conductivity)),
        )


def _of_field(study: MonteCarlo, unit: str) -> str:
    if study.covariance is None and study.spread.conductivity:
        return tr("The conductivity has no random variation from place to place.")
    if study.covariance is None:
        return tr("The conductivity is the same in every realization.")
    model = study.covariance
    text = tr(
        "ln K varies with a partial sill of {sill}, a practical range of {range} {unit} and a "
        "nugget of {nugget} ({shape} model).",
        sill=rounded(model.sill),
        range=rounded(model.range),
        unit=unit,
        nugget=rounded(model.nugget),
        shape=model.shape.label,
    )
    held = (
        ""
        if study.cells is None
        else tr("It takes the measured values in {count} cell(s).", count=len(study.cells))
    )
    return f"{text} {held}".strip()


def cautions_of_study(study: MonteCarlo, fitted: FittedKriging | None) -> Iterator[str]:
    yield from plume_findings.coarseness(study.model)
    if fitted:
        yield from of_kriging.cautions(fitted)
    if study.covariance and study.cells_a_scale < (needed := 1 + study.covariance.variance):
        yield tr(
            "The cells are too coarse for the random field: the integral scale spans {cells} "
            "of them, and the rule I/Δx ≥ 1 + σ² asks for {needed}. Use a CELL_SIZE of {size} "
            "or less.",
            cells=rounded(study.cells_a_scale),
            needed=rounded(needed),
            size=rounded(0.995 * study.model.aquifer.spacing * study.cells_a_scale / needed),
        )
    if study.field and study.field.distortion > 0.02:
        yield tr(
            "The range is so long for this site that the fields' covariance is off by up to "
            "{share} of the variance.",
            share=percent(100 * study.field.distortion),
        )


def cautions(statistics: EnsembleStatistics) -> Iterator[str]:
    worst = max(statistics.errors)
    if not np.nansum(statistics.deviation) > 1e-6 * np.nansum(np.abs(statistics.mean)):
        yield tr("All realizations are the same, so the ensemble holds no uncertainty.")
    elif worst > (_ROUGH if statistics.count < _USUAL_COUNT else _VERY_ROUGH):
        more = rounded(statistics.count * (worst / _ROUGH) ** 2, 2)
        yield tr(
            "The ensemble is small for this plume. A sampling error of 10% would take about "
            "{count} realizations.",
            count=more,
        )
    if patchy := statistics.patchy:
        yield tr(
            "{count} value(s) of the maps are empty, because only some realizations have them.",
            count=patchy,
        )


def exceedance_areas(
    statistics: EnsembleStatistics, setting: Setting, probability: float
) -> np.ndarray:
    cell = statistics.layout.grid.mapped(setting.matrix).cell_area
    return (statistics.exceedance >= probability).sum(axis=(1, 2)) * cell
