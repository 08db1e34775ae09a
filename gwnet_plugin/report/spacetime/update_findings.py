"""An updated plume in words: what it shows, how it was checked, and what the ensemble lacks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.analyte import Analyte
from ...core.spacetime.update import PlumeUpdate
from ...core.text import listed, percent, rounded, tr

_SHARED_STRENGTH = 0.15
_SHARED_DIRECTION = 10.0
"""Degrees. In a moderately heterogeneous aquifer, one regional direction gives about 8."""

_POOR_SCATTER = 2.0
_MISLEADING_SCATTER = 1.5


def finding(result: PlumeUpdate, analyte: Analyte) -> Iterator[str]:
    state = result.state
    yield tr(
        "With {count} result(s), the plume on day {day} peaks at {peak}, and {left} of the "
        "ensemble's total variance is left.",
        count=len(result.points),
        day=float(state.layout.times[-1]),
        peak=analyte.amount(float(result.estimate[-state.layout.grid.size :].max())),
        left=percent(result.share_left),
    )
    if state.floor is not None:
        yield tr(
            "The filter worked on logarithms, so the estimate is the median, and the "
            "deviation is half the width of the central 68%."
        )
    if state.rooted:
        yield tr("The estimate is the median of the updated plumes.")
    yield from _check(result)
    yield from _left_out(result)


def _check(result: PlumeUpdate) -> Iterator[str]:
    conflicts = result.conflict[result.detected]
    if len(conflicts) < 2:
        yield tr("There are too few detections to check the standard deviations.")
        return
    if result.widening >= 1.05:
        yield tr(
            "The results differ from one another more than the ensemble expects, so the "
            "standard deviations were then widened by a factor of {factor}.",
            factor=rounded(result.widening, 2),
        )
    yield tr(
        "Predicted from the other results, {within} of the {count} detections are within two "
        "standard deviations. This checks the map at the wells only; away from them, its "
        "uncertainty rests on the ensemble.",
        within=int((np.abs(conflicts) <= 2).sum()),
        count=len(conflicts),
    )


def _left_out(result: PlumeUpdate) -> Iterator[str]:
    """Say what the ensemble takes as known, unless a caution does."""
    variability = result.variability
    if variability.strength < _SHARED_STRENGTH and not result.wrong_strength:
        yield tr(
            "All realizations have about the same source strength, so the standard deviations "
            "leave out any error in it. If it is a guess, vary it in the ensemble."
        )
    narrow = variability.direction is not None and variability.direction < _SHARED_DIRECTION
    if narrow and not result.wrong_direction:
        yield tr(
            "The directions of the realizations' plumes have a standard deviation of only "
            "{degrees}°, and the map allows for no larger error. If the flow direction is a "
            "guess, vary it in the ensemble.",
            degrees=round(variability.direction or 0.0),
        )


def cautions(
    result: PlumeUpdate, names: Sequence[str], days: np.ndarray, analyte: Analyte
) -> Iterator[str]:
    state = result.state
    yield from _beyond_the_ensemble(result)
    yield from _odd(result, names, days)
    highest = max(
        float(state.concentrations(state.values.max(axis=1)).max()), float(result.measured.max())
    )
    if result.estimate.max() > 2 * highest:
        yield tr(
            "The estimate reaches {peak}, far above every result and realization ({highest}). "
            "The results pull against each other, so do not rely on the map; raise the "
            "measurement error.",
            peak=analyte.amount(float(result.estimate.max())),
            highest=analyte.amount(highest),
        )
    # On roots, the unresolved variance and the widening make up for most of a small ensemble.
    if state.count < (
        min(4 * len(result.points), 200) if state.rooted else 10 * len(result.points)
    ):
        yield tr(
            "The ensemble is small: {count} realizations for {samples} results. The standard "
            "deviations may be too low.",
            count=state.count,
            samples=len(result.points),
        )
    below = float(-result.levels.clip(None, 0).sum())
    if state.is_plain and below > 0.1 * result.estimate.sum():
        yield tr(
            "Negative estimates were raised to 0; they summed to {share} of the map. The "
            "fourth-root transform may suit these data better.",
            share=percent(100 * below / (float(result.estimate.sum()) or below)),
        )


def _beyond_the_ensemble(result: PlumeUpdate) -> list[str]:
    sentences = []
    if result.wrong_strength:
        problem = (
            tr("Taken together, the results are higher than the ensemble allows.")
            if result.stronger > 0
            else tr("Taken together, the results are lower than the ensemble allows.")
        )
        if result.factor != 1:
            problem += " " + tr(
                "All its concentrations were therefore multiplied by {factor} before the update.",
                factor=rounded(result.factor, 2),
            )
        if result.variability.strength < _SHARED_STRENGTH:
            problem += " " + tr("Its realizations share one source strength.")
        remedy = tr(
            "Check the unit of the results. If it is right, simulate the ensemble again with a "
            "corrected source strength, and a SOURCE_SPREAD of 0.7 or more."
        )
        sentences.append(f"{problem} {remedy}")
    if turn := result.wrong_direction:
        sentences.append(
            tr(
                "The results fit a plume that is turned about {degrees}° {way} from the "
                "ensemble's, which few of its realizations are. Simulate it again with a "
                "corrected flow direction or a larger AZIMUTH_SPREAD.",
                degrees=round(abs(turn)),
                way=tr("clockwise") if turn > 0 else tr("counterclockwise"),
            )
        )
    if result.scatter > (_POOR_SCATTER if result.state.rooted else _MISLEADING_SCATTER):
        problem = tr(
            "Predicted from the others, the results are missed by {ratio} times the error that the "
            "ensemble expects, so the map may be less certain than its standard deviations say.",
            ratio=rounded(result.scatter, 2),
        )
        remedy = tr(
            "Vary the source strength, the flow direction and the conductivity more widely in the "
            "ensemble, or raise the measurement error."
        )
        sentences.append(problem if sentences else f"{problem} {remedy}")
    return sentences


def _odd(result: PlumeUpdate, names: Sequence[str], days: np.ndarray) -> Iterator[str]:
    def named(marks: np.ndarray) -> str:
        return listed(
            [
                tr("{name} (day {day})", name=names[row], day=float(days[row]))
                for row in np.flatnonzero(marks)
            ]
        )

    if result.damped.any():
        yield tr(
            "The ensemble cannot explain these results, which lie far beyond every "
            "realization: {names}. They were given little weight, so the map does not show "
            "them. Check the unit, and whether the model lacks a source or a pathway.",
            names=named(result.damped),
        )
    if (odd := result.unexplained & ~result.damped).any():
        yield tr(
            "The ensemble cannot explain these results together with the others, by over {count} "
            "standard deviations: {names}. If they are many, raise the measurement error.",
            count=result.unlikely,
            names=named(odd),
        )
