"""What the history of each plume comes to, in words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.stability.history import MeasuredPlume, PlumeHistory
from ...core.stability.records import STALE_YEARS
from ...core.stability.verdict import Behaviour, Change, Verdict
from ...core.text import listed, percent, rounded, tr
from ..areas import AreaUnit
from ..estimation.findings import mass_unit

_SURE, _MUCH_NEW_GROUND = 0.8, 0.2


def behaviour_word(behaviour: Behaviour) -> str:
    words = tr("growing"), tr("stable"), tr("shrinking")
    return words[list(Behaviour).index(behaviour)]


def probability(share: float) -> str:
    """No model of a plume earns more than this."""
    return tr("over 95%") if share > 0.95 else percent(5 * round(20 * share), 0)


def ratio_change(change: Change) -> str:
    """Write a change in a logarithm as a percentage, with its interval."""
    low, best, high = (
        ("+" if at > 0 else "−") * bool(round(100 * at)) + rounded(abs(round(100 * at)), 2) + "%"
        for at in np.expm1(change.interval)
    )
    return tr("{best} ({low} to {high})", best=best, low=low, high=high)


def finding(plumes: Sequence[MeasuredPlume], unit: str) -> Iterator[str]:
    first, *others = plumes
    yield " ".join(_of_verdict(first.history))
    yield " ".join([*_of_sizes(first, unit), *_of_limits(first.history, unit)])
    check = first.history.check
    yield tr(
        "With each well left out in turn, the model misses its results by a factor of about "
        "{factor}; the mean of the other wells misses them by {plain}.",
        factor=rounded(math.exp(check.rmse), 2),
        plain=rounded(math.exp(check.rmse_of_mean), 2),
    )
    if others:
        yield " ".join(_of_others(others))


def of_plume(plume: MeasuredPlume, unit: str) -> str:
    history = plume.history
    sentences = [*_of_verdict(history), *_of_sizes(plume, unit), *_of_limits(history, unit)]
    return " ".join(sentences)


def _of_verdict(history: PlumeHistory) -> Iterator[str]:
    record, verdict = history.record, history.verdict
    values = {
        "plume": record.name,
        "behaviour": behaviour_word(verdict.behaviour),
        "probability": probability(verdict.probability()),
        "first": record.dates[verdict.first],
        "last": record.dates[-1],
    }
    if verdict.probability() >= _SURE:
        yield tr(
            "The plume of {plume} is {behaviour}, with a probability of {probability}, judged from "
            "{first} to {last}.",
            **values,
        )
    else:
        second = sorted(Behaviour, key=verdict.probability)[-2]
        yield tr(
            "The plume of {plume} is most likely {behaviour}, but the results from {first} to "
            "{last} do not settle it: the probability is {probability}, against {other} that it "
            "is {second}.",
            other=probability(verdict.probability(second)),
            second=behaviour_word(second),
            **values,
        )
    yield _of_changes(history, verdict)


def _of_changes(history: PlumeHistory, verdict: Verdict) -> str:
    if not history.moments.area.best[verdict.first :].any():
        return tr(
            "In that time its dissolved mass changed by {mass}; ranges are 90% intervals.",
            mass=ratio_change(verdict.mass),
        )
    return tr(
        "In that time its area above the standard changed by {area}, and its dissolved mass by "
        "{mass}; ranges are 90% intervals.",
        area=ratio_change(verdict.area),
        mass=ratio_change(verdict.mass),
    )


def _of_sizes(plume: MeasuredPlume, unit: str) -> Iterator[str]:
    history, mass = plume.history, plume.mass
    analyte, area = history.record.analyte, history.moments.area
    standard = analyte.amount(history.record.results.standard, 6)
    if area.best[-1] > 0:
        own = AreaUnit.suiting(area.best[-1], unit)
        low, high = map(own.figure, area.interval[:, -1])
        yield tr(
            "In the last round {area} ({low} to {high}) exceeded {standard}.",
            area=own.written(area.best[-1]),
            low=low,
            high=high,
            standard=standard,
        )
    else:
        yield tr("In the last round no ground is mapped above {standard}.", standard=standard)
    if mass.best[-1] > 0:
        low, high = (rounded(each, 2) for each in mass.interval[:, -1])
        yield tr(
            "The dissolved mass was {mass} {unit} ({low} to {high}).",
            mass=rounded(mass.best[-1], 2),
            unit=mass_unit(plume.water, analyte.unit, unit),
            low=low,
            high=high,
        )


def _of_limits(history: PlumeHistory, unit: str) -> Iterator[str]:
    """Say what the verdict alone would hide."""
    verdict, names = history.verdict, history.record.well_names
    if verdict.behaviour is not Behaviour.GROWING and history.new_ground > _MUCH_NEW_GROUND:
        yield tr(
            "The plume is also moving: {share} of that area was well below the standard at the "
            "start.",
            share=percent(100 * history.new_ground, 0),
        )
    moved, sure = verdict.distance.likeliest
    if moved is Behaviour.GROWING and sure >= _SURE:
        yield tr(
            "Its centre of mass moved about {distance} {unit} further from {well}, the well with "
            "the highest results.",
            distance=rounded(verdict.distance.best, 2),
            unit=unit,
            well=names[history.source],
        )
    if verdict.behaviour is not Behaviour.GROWING and (rising := history.rising_wells):
        yield tr(
            "Concentrations are nevertheless rising, above the standard, at {wells}.",
            wells=listed([names[well] for well in rising], 5),
        )
    if len(history.open_wells):
        yield tr(
            "Some of the outermost wells are above the standard ({wells}), so growth beyond them "
            "would not be seen.",
            wells=listed([names[well] for well in history.open_wells], 5),
        )
    if len(stale := history.record.stale_wells):
        yield tr(
            "These wells were above the standard when last sampled, over {years} years before, so "
            "the map is unsure there: {wells}.",
            years=STALE_YEARS,
            wells=listed([names[well] for well in stale], 5),
        )
    if len(history.missed_wells):
        yield tr(
            "The map has these wells below the standard, although their last two results are above "
            "it: {wells}.",
            wells=listed([names[well] for well in history.missed_wells], 5),
        )


def _of_others(plumes: Sequence[MeasuredPlume]) -> Iterator[str]:
    histories = [each.history for each in plumes]
    above = [each for each in histories if each.exceeds]
    below = [each for each in histories if each not in above]

    def named(own: Sequence[PlumeHistory]) -> str:
        return "; ".join(
            tr(
                "{plume} is {behaviour} ({probability})",
                plume=each.record.name,
                behaviour=behaviour_word(each.verdict.behaviour),
                probability=probability(each.verdict.probability()),
            )
            for each in own
        )

    if above:
        yield tr("Of the other plumes above their standards, {plumes}.", plumes=named(above))
    if rising := [each for each in below if each.verdict.behaviour is Behaviour.GROWING]:
        yield tr("Below its standard so far, {plumes}.", plumes=named(rising))
    if quiet := [each.record.name for each in below if each not in rising]:
        names = "; ".join(quiet) if len(quiet) <= 3 else tr("{count} others", count=len(quiet))
        yield tr("Below their standards, and not growing: {plumes}.", plumes=names)
    yield tr("The maps by round are of the first plume; choose an analyte to map another.")


def cautions(plumes: Sequence[MeasuredPlume]) -> Iterator[str]:
    for record in (each.history.record for each in plumes):
        limit, standard = record.usual_limit, record.results.standard
        if limit and limit > standard:
            yield tr(
                "The usual detection limit of {plume}, {limit}, is above the standard of "
                "{standard}. A non-detect then does not show that the standard is met, and the "
                "plume's edge is an extrapolation.",
                plume=record.name,
                limit=record.analyte.amount(limit),
                standard=record.analyte.amount(standard, 6),
            )
