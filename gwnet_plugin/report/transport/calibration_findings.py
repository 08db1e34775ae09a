"""What a calibration found, and what its intervals include, in plain words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.text import listed, rounded, tr
from ...core.transport.calibration import Calibration

_VAGUE = 1.0
"""A standard error of a factor of e, or of 20 degrees."""


def finding(result: Calibration) -> Iterator[str]:
    seen = result.misfit.seen
    fitted, first = (
        rounded(math.exp(result.rmse(simulated=each) or 0.0))
        for each in (result.simulated, result.first)
    )
    yield tr(
        "The fitted model typically misses a measured concentration by a factor of {fitted}; "
        "the first guess missed by {first}.",
        fitted=fitted,
        first=first,
    )
    if limits := int((~seen.detected).sum()):
        kept = int((result.simulated <= seen.values)[~seen.detected].sum())
        yield tr(
            "It stays below the limit at {kept} of the {count} non-detect(s).",
            kept=kept,
            count=limits,
        )
    if (error := result.rmse(heads=True)) is not None:
        yield tr("It typically misses a head by {error}.", error=rounded(error))
    for unknown, value, (low, high) in zip(result.unknowns, result.values, result.intervals):
        name, best = unknown.quantity.label, rounded(value)
        yield (
            tr(
                "{name}: {value}, with a 95% interval of {low} to {high}.",
                name=name,
                value=best,
                low=rounded(low),
                high=rounded(high),
            )
            if math.isfinite(high)
            else tr("{name}: {value}, but the measurements do not fix it.", name=name, value=best)
        )
    yield from scope_of_intervals(result)


def cautions(result: Calibration, names: Sequence[str]) -> Iterator[str]:
    labels = np.array([each.quantity.label for each in result.unknowns])
    uncertainty = result.uncertainty
    for group in uncertainty.entangled:
        yield tr(
            "The data cannot separate these: {names}. A change in one is made up by the others, "
            "so fix one from other evidence.",
            names=listed(labels[group].tolist()),
        )
    if (vague := uncertainty.errors > _VAGUE).any():
        yield tr(
            "The data say little or nothing of these: {names}.",
            names=listed(labels[vague].tolist()),
        )
    if any(result.at_bound):
        yield tr(
            "These ended at a bound, so the best fit may lie beyond it, and the intervals do "
            "not hold: {names}. Widen the bounds, or change the first guess.",
            names=listed(labels[result.at_bound].tolist()),
        )
    if not result.converged:
        yield tr("The search ran out of steps. Run it again from the fitted values.")
    if (result.rmse() or 0.0) > 1:
        worst = np.argsort(-np.abs(result.misfit.residuals(result.simulated)))[:3]
        yield tr(
            "The model fits poorly, worst at {names}. Check the place and the age of the "
            "source, and the direction of flow.",
            names=listed([names[row] for row in worst]),
        )


def scope_of_intervals(result: Calibration) -> Iterator[str]:
    variation = result.heterogeneity
    widened = [
        each.quantity.label for each, added in zip(result.unknowns, result.regional) if added
    ]
    if widened:
        text = tr(
            "The plume samples only its own path through the aquifer, so these intervals are "
            "widened to hold the regional value where ln K has a variance of {sill}: {names}.",
            sill=rounded(variation.sill, 2),
            names=listed(widened),
        )
        judged = tr("That variance is judged from the misfit.") if variation.inferred else ""
        yield f"{text} {judged}".strip()
    if len(widened) < len(result.unknowns):
        yield (
            tr(
                "The other intervals allow only for the scatter of the measurements about the "
                "model. In a heterogeneous aquifer they hold the true value less often than 95% "
                "of the time, and fitted dispersivities include the spreading that it causes."
            )
            if widened
            else tr(
                "The intervals allow only for the scatter of the measurements about the model. "
                "In a heterogeneous aquifer they hold the regional value less often than 95% of "
                "the time."
            )
        )
    yield tr(
        "No interval includes an error in what was not fitted, such as the porosity, the "
        "retardation, or the place and age of the source."
    )
