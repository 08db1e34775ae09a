"""What the history of each plume comes to, in words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.stability.history import MeasuredPlume, PlumeHistory
from ...core.stability.records import STALE_YEARS, PlumeRecord
from ...core.stability.verdict import SURE, Behaviour, Change, Verdict
from ...core.text import listed, percent, rounded, tr
from ..areas import AreaUnit
from ..estimation.findings import mass_unit

_MUCH_NEW_GROUND = 0.2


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
        "plume": _subject(record),
        "behaviour": behaviour_word(verdict.behaviour),
        "probability": probability(verdict.probability()),
        "first": record.dates[verdict.first],
        "last": record.dates[-1],
    }
    if verdict.probability() >= SURE:
        yield tr(
            "{plume} is {behaviour}, with a probability of {probability}, judged from {first} to "
            "{last}.",
            **values,
        )
    elif verdict.probability() <= 0.5:
        yield tr(
            "{plume} cannot be called growing ({growing}), stable ({stable}) or shrinking "
            "({shrinking}) on the results from {first} to {last}.",
            **{at.name.lower(): probability(verdict.probability(at)) for at in Behaviour},
            **values,
        )
    else:
        second = sorted(Behaviour, key=verdict.probability)[-2]
        yield tr(
            "{plume} is most likely {behaviour}, but the results from {first} to "
            "{last} do not settle it: the probability is {probability}, against {other} that it "
            "is {second}.",
            other=probability(verdict.probability(second)),
            second=behaviour_word(second),
            **values,
        )
    yield _of_changes(history, verdict)
    if turn := history.turn:
        yield tr(
            "But it has turned: since {first} it has been {behaviour}, with a probability of "
            "{probability}.",
            first=record.dates[turn.first],
            behaviour=behaviour_word(turn.behaviour),
            probability=probability(turn.probability()),
        )


def _subject(record: PlumeRecord) -> str:
    if record.analyte.name:
        return tr("The plume of {plume}", plume=record.name)
    if record.aquifer:
        return tr("The plume in aquifer {aquifer}", aquifer=record.aquifer)
    return tr("The plume")


def _of_changes(history: PlumeHistory, verdict: Verdict) -> str:
    if not history.moments.area.best[verdict.first :].any():
        return tr(
            "In that time its dissolved mass changed by {mass}; ranges are 90% intervals.",
            mass=ratio_change(verdict.mass),
        )
    if not history.moments.area.best[verdict.first]:
        return tr("No ground was mapped above the standard at the start of that time.")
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
        if not plume.water.unit:
            yield tr("A mass in kilograms needs samples with a CRS and a unit of concentration.")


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
    if moved is Behaviour.GROWING and sure >= SURE:
        yield tr(
            "Its centre of mass moved about {distance} {unit} further from {well}, the highest "
            "well at the start.",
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
    if len(history.outside_wells):
        yield tr(
            "These wells are above the standard outside the site boundary, where the plume is not "
            "measured: {wells}.",
            wells=listed([names[well] for well in history.outside_wells], 5),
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


def in_brief(plume: str, behaviour: Behaviour, sure: float) -> str:
    values = {
        "plume": plume,
        "behaviour": behaviour_word(behaviour),
        "probability": probability(sure),
    }
    if sure >= SURE:
        return tr("{plume} is {behaviour} ({probability})", **values)
    return tr("{plume} may be {behaviour} (only {probability})", **values)


def _of_others(plumes: Sequence[MeasuredPlume]) -> Iterator[str]:
    histories = [each.history for each in plumes]
    above = [each for each in histories if each.exceeds]
    below = [each for each in histories if each not in above]

    def named(own: Sequence[PlumeHistory]) -> str:
        return "; ".join(
            in_brief(at.record.name, at.verdict.behaviour, at.verdict.probability()) for at in own
        )

    if mapped := [each for each in above if each.moments.area.best[-1] > 0]:
        yield tr("Of the other plumes above their standards, {plumes}.", plumes=named(mapped))
    if spots := [each for each in above if each not in mapped]:
        yield tr(
            "Of those above their standards at some wells, but nowhere on the map, {plumes}.",
            plumes=named(spots),
        )
    turned = [at for at in above if at.turn and at.turn.behaviour is Behaviour.GROWING]
    if turned:
        names = "; ".join(each.record.name for each in turned)
        yield tr("These have turned, and are growing of late: {plumes}.", plumes=names)
    if rising := [each for each in below if each.verdict.behaviour is Behaviour.GROWING]:
        yield tr("Below its standard so far, {plumes}.", plumes=named(rising))
    if quiet := [each.record.name for each in below if each not in rising]:
        names = "; ".join(quiet) if len(quiet) <= 3 else tr("{count} others", count=len(quiet))
        yield tr("Below their standards, and not growing: {plumes}.", plumes=names)
    yield tr("The maps by round are of the first plume; choose an analyte to map another.")


def cautions(plumes: Sequence[MeasuredPlume]) -> Iterator[str]:
    leading = plumes[0].history
    if not any(each.history.inside.any() for each in plumes):
        yield tr(
            "No well stands inside the site boundary, so the figures and the verdict rest on no "
            "result there. Check the boundary and its CRS."
        )
    if leading.is_coarse:
        yield tr(
            "The cells are too coarse for {plume}: they are wider than its wells are apart, so its "
            "area and mass are rough. Draw the site boundary closer round the plume, or use "
            "smaller cells.",
            plume=leading.record.name,
        )
    if len(diluted := leading.diluted_wells):
        yield tr(
            "The map of {plume} understates the plume at {wells}, where it averages the wells of a "
            "nest. Give each depth its own aquifer, or select the highest well of each nest.",
            plume=leading.record.name,
            wells=listed([leading.record.well_names[well] for well in diluted], 5),
        )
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
