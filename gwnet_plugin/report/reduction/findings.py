"""What a reduced network means, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.reduction.roles import prominent
from ...core.reduction.stop import StopReason
from ...core.text import listed, percent, tr
from ..kriging import findings as of_kriging
from .tables import ReductionSummary, signed


def of_reduction(summary: ReductionSummary, unit: str) -> list[str]:
    count, wells = summary.result.count, len(summary.names)
    headline = tr("Of the {wells} wells, {count} can be retired.", count=count, wells=wells)
    if summary.result.stop is StopReason.COUNT:
        headline = tr(
            "Of the {wells} wells, the plan retires {count}, as asked.", count=count, wells=wells
        )
    if count and summary.sample_cost is not None:
        saving = tr(
            "At {samples} samples a year of {cost} each, that saves {saving} a year.",
            samples=summary.samples_per_year,
            cost=summary.sample_cost,
            saving=summary.saving(count),
        )
        headline = f"{headline} {saving}"
    sentences = [headline, *(_losses(summary) if count else ()), _stop(summary), _supply(summary)]
    if summary.held:
        names = listed(summary.named(sorted(summary.held)), 12)
        sentences.append(tr("These wells are kept for their roles: {names}.", names=names))
    return [*filter(None, sentences), *of_kriging.of_model(summary.result.fitted, unit)]


def _losses(summary: ReductionSummary) -> Iterator[str]:
    result, count = summary.result, summary.result.count
    shares, standard = result.percentages, result.network.standard
    text = tr(
        "Kriging the kept wells changes the map by {shifted}, cell by cell, and the mapped mass "
        "by {mass}%.",
        shifted=percent(shares.shifted[count]),
        mass=signed(shares.mass[count]),
    )
    refitted = result.refits and result.exact[count]
    if refitted:
        text += " " + tr("That allows for fitting the model again to the kept wells.")
    yield text
    if standard is not None and result.losses.area[0]:
        yield tr(
            "The area above {standard} changes by {area}%, and {flipped} of the plume's area "
            "is reclassified.",
            standard=summary.analyte.amount(standard),
            area=signed(shares.area[count]),
            flipped=percent(shares.flipped[count]),
        )
    rise = percent(max(shares.variance[count], 0.0))
    yield (
        tr(
            "Under the model of all the wells, the mean kriging variance rises by {rise}. The new "
            "fit also rescales that variance, so the next variance raster will differ by {shown}%.",
            rise=rise,
            shown=signed(result.next_variance_rise),
        )
        if refitted
        else tr("The mean kriging variance rises by {rise}.", rise=rise)
    )
    error, scale = result.error(count) or 0.0, result.network.samples.transform.scale
    yield tr(
        "The kept wells typically miss a retired well by {miss}.",
        miss=of_kriging.miss(error, scale),
    )


def _supply(summary: ReductionSummary) -> str:
    found = summary.result.sentinels
    if not len(found.nearest):
        return ""
    nearest = found.nearest.any(axis=0)
    text = tr(
        "To guard the supply wells, the nearest monitoring well to each is kept: {names}.",
        names=listed(summary.named(np.flatnonzero(nearest))),
    )
    if len(others := np.flatnonzero(found.protected & ~nearest)):
        text += " " + tr(
            "So are the wells at the plume's front, or between it and a supply well: {names}.",
            names=listed(summary.named(others), 12),
        )
    return text


def _stop(summary: ReductionSummary) -> str:
    result = summary.result
    if result.stop is StopReason.TOLERANCE:
        losses = result.percentages.gross[:, result.count + 1]
        name = (tr("the rise in variance"), tr("the change in the map"), tr("the area moved"))
        return tr(
            "The next well, {well}, would take {name} to {loss}, past the tolerance of "
            "{tolerance}%.",
            well=summary.named([result.order[result.count]])[0],
            name=name[losses.argmax()],
            loss=percent(losses.max(), 2),
            tolerance=result.tolerance,
        )
    if result.stop is StopReason.MISPLACED:
        return tr(
            "Without the next well, {well}, the map would put a retired well on the wrong side of "
            "the standard.",
            well=summary.named([result.order[result.count]])[0],
        )
    if result.stop is StopReason.EFFORT:
        return tr(
            "The search stopped at its limit of work, so more wells may be able to go within the "
            "tolerance."
        )
    if result.stop is StopReason.SPENT:
        return tr(
            "Each well that stays is protected, holds a peak or the edge of the plume, or would "
            "take a loss past the tolerance."
        )
    if result.stop is StopReason.PEAK_OR_EDGE:
        return tr(
            "Each well that stays holds a peak or the edge of the plume, unless it is required or "
            "guards a supply well."
        )
    if result.stop is StopReason.EXHAUSTED:
        return tr(
            "Each well that stays is needed for kriging, unless it is required or guards a supply "
            "well."
        )
    return ""


def cautions(summary: ReductionSummary) -> Iterator[str]:
    result, network = summary.result, summary.result.network
    retired = result.order[: result.count]
    yield from of_kriging.cautions(summary.result.fitted)
    if not result.exact[result.count]:
        yield tr(
            "No model can be fitted to the kept wells alone, so the figures are for the model "
            "of all the wells. Save that with “Fit a variogram” for the next map, or retire "
            "fewer wells."
        )
    if len(result.overridden):
        yield tr(
            "To reach {count}, wells that hold a peak or an edge had to go: {names}. Consider "
            "retiring fewer.",
            count=result.count,
            names=listed(summary.named(result.overridden)),
        )
    if network.standard is not None and not result.losses.area[0]:
        yield _nothing_above(network.standard, int((network.measured > network.standard).sum()))
    missed = (prominent(network) & (summary.estimates < network.measured / 3))[retired]
    if network.standard is not None:
        missed |= ((network.measured > network.standard) != (summary.estimates > network.standard))[
            retired
        ]
    if missed.any():
        yield tr(
            "The new map puts these retired wells on the wrong side of the standard, or at "
            "under a third of their value: {names}. Mark them as required if that matters.",
            names=listed(summary.named(retired[missed])),
        )
    place = network.samples.place
    if len(nested := retired[np.bincount(place)[place[retired]] > 1]):
        yield tr(
            "These retired wells share their place with another: {names}. If they sample other "
            "depths, mark them as required, or run each depth apart.",
            names=listed(summary.named(nested)),
        )
    if result.before.remote > 10 and network.mean is None:
        yield from list(of_kriging.plume_cautions(result.before))[-1:]


def _nothing_above(standard: float, wells: int) -> str:
    text = tr(
        "No cell of the map is above the standard of {standard}, so changes in area are in "
        "percent of the domain.",
        standard=standard,
    )
    cause = tr(
        "{count} well(s) are above it, but the cells or the nugget smooth them away. Try a "
        "smaller CELL_SIZE.",
        count=wells,
    )
    return " ".join([text, cause if wells else tr("No well is above it either; check its unit.")])


def band_labels(summary: ReductionSummary) -> tuple[str, str, str]:
    return (
        tr("Estimate of {label} from all wells", label=summary.label),
        tr("Estimate of {label} from the kept wells", label=summary.label),
        tr("Change in {label}", label=summary.label),
    )
