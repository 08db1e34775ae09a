"""What a review comes to, and how sure each part of it is."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from ...core.review.gaps import LEAST_SHARE
from ...core.review.plan import Plume, Review, Status
from ...core.stability.records import plume_name
from ...core.stability.verdict import SURE, Behaviour
from ...core.text import listed, percent, rounded, tr
from ..frequency.marks import how_often
from ..frequency.tables import tenths
from ..stability.findings import behaviour_word, in_brief


def finding(review: Review, unit: str) -> list[str]:
    parts = (
        _plumes(review),
        _single_wells(review),
        _wells(review),
        _gaps(review, unit),
        _checks(review),
    )
    record = review.notes.findings.get("checkrecord", [])
    return [text for part in (*parts, record) if (text := " ".join(part))]


def noteworthy(review: Review) -> list[Plume]:
    """The plumes that are above their standards, or are surely growing."""
    return [
        each
        for each in review.plumes
        if review.exceeds(each)
        or (each.behaviour is Behaviour.GROWING and each.probability >= SURE)
    ]


def _verdict(plume: Plume) -> str:
    text = in_brief(plume.name, plume.behaviour, plume.probability)
    if not plume.lately:
        return text
    return tr("{verdict}, but of late {lately}", verdict=text, lately=behaviour_word(plume.lately))


def _plumes(review: Review) -> Iterator[str]:
    if above := [each for each in review.plumes if each.area > 0]:
        yield tr(
            "The verdict on each plume above its standard, with its probability: {plumes}.",
            plumes="; ".join(map(_verdict, above)),
        )
    elif review.plumes:
        yield tr("No ground is mapped above a standard.")
    else:
        yield tr("No plume was mapped, so there is no verdict on growth and no search for gaps.")


def _single_wells(review: Review) -> Iterator[str]:
    """With no area above the standard, a verdict is only of the mass, much of it background."""
    faint = [each for each in noteworthy(review) if not each.area > 0]
    if spots := [each.name for each in faint if review.exceeds(each)]:
        yield tr(
            "These exceed their standards only at single wells, and nowhere on the map: {names}.",
            names="; ".join(spots),
        )
    growing = (at for at in faint if at.behaviour is Behaviour.GROWING and at.probability >= SURE)
    if names := "; ".join(each.name for each in growing):
        yield tr("The dissolved mass is rising, below the standard, for {names}.", names=names)
    rising = [
        well.name
        for well in review.having(Status.KEEP)
        if any(each.share > 1 and each.recent.rising for each in well.current)
    ]
    if rising:
        yield tr(
            "A concentration above its standard is rising at {wells}.", wells=listed(rising, 5)
        )
    unmapped = {
        plume_name(reading.analyte.name, well.aquifer): None
        for well in review.having(Status.KEEP, Status.RETIRE)
        for reading in well.current
        if reading.share > 1
        and not any(each.is_of(reading.analyte, well.aquifer) for each in review.plumes)
    }
    if unmapped:
        names = "; ".join(unmapped)
        yield tr("These are above their standards at wells, with no map: {names}.", names=names)


def _wells(review: Review) -> Iterator[str]:
    counts, (before, after) = review.counts, review.yearly
    said = {"wells": counts[Status.KEEP] + counts[Status.RETIRE], "kept": counts[Status.KEEP]}
    if retired := [each.name for each in review.having(Status.RETIRE)]:
        yield tr(
            "Of the {wells} wells that are sampled today, keep {kept} and retire {retired}: "
            "{names}.",
            retired=len(retired),
            names=listed(retired),
            **said,
        )
    else:
        yield tr("Keep every well that is sampled today, {kept} in all.", **said)
    if reopened := [each.name for each in review.having(Status.REOPEN)]:
        yield tr("Reopen {names}.", names=listed(reopened))
    added = [each.name for each in review.having(Status.ADD)]
    yield tr("Drill {names}.", names=listed(added)) if added else tr("No new well is proposed.")
    intervals = Counter(each.interval for each in review.wells if each.interval)
    often = (f"{intervals[months]} {how_often(months).lower()}" for months in sorted(intervals))
    if intervals:
        yield tr("Sample them as follows: {counts}.", counts=", ".join(often))
    yield tr(
        "That is {after} samples a year, against {before} today.",
        before=tenths(before),
        after=tenths(after),
    )
    if (price := review.sample_cost) is not None:
        yield tr(
            "At {price} a sample, the yearly cost goes from {before} to {after}.",
            price=price,
            before=rounded(price * before, 4),
            after=rounded(price * after, 4),
        )
        if added or reopened:
            yield tr("That leaves out the cost of drilling or reopening a well.")
    if dormant := review.having(Status.INACTIVE):
        yield tr(
            "Wells that have not been sampled for years, {count} in all, count in neither figure.",
            count=len(dormant),
        )
    if above := [at.name for at in dormant if any(each.share > 1 for each in at.current)]:
        yield tr(
            "Some were above a standard when their sampling stopped, so check that it was meant "
            "to stop: {wells}.",
            wells=listed(above, 6),
        )


def _gaps(review: Review, unit: str) -> Iterator[str]:
    for each in review.coverages:
        said = {
            "plume": plume_name(each.analyte.name, each.analyte.aquifer),
            "before": percent(100 * each.before, 0),
            "after": percent(100 * each.after, 0),
            "reach": rounded(each.reach, 2),
            "unit": unit,
        }
        yield tr(
            "Of the plume of {plume}, {before} lies within {reach} {unit} of a sampled well.",
            **said,
        )
        if each.after > each.before:
            yield tr("The proposed wells raise that to {after}.", **said)
        elif each.passed_over and each.before < 0.9:
            yield tr("It is shrinking, so no well is added for it.")
        if each.guessed >= LEAST_SHARE and not each.passed_over:
            yield tr(
                "Another {share} is extrapolated from wells that stand close together, and needs a "
                "delineation before a well is sited there.",
                share=percent(100 * each.guessed, 0),
            )
    aquifer = review.maps[0].analyte.aquifer if review.maps else ""
    if aquifer and any(each.aquifer != aquifer for each in review.wells):
        yield tr("Gaps were looked for only in aquifer {aquifer}.", aquifer=aquifer)
    if outermost := list({name: None for each in review.plumes for name in each.outermost}):
        yield tr(
            "No clean well lies beyond {wells}, so the plume's end is not known there. Finding it "
            "takes a delineation, which this review does not design.",
            wells=listed(outermost, 6),
        )


def _checks(review: Review) -> Iterator[str]:
    numbers = review.notes.numbers
    if review.plumes:
        yield tr(
            "With each well left out in turn, the map of {plume} misses its results by a factor of "
            "about {factor}; changes through time are known better.",
            plume=review.plumes[0].name,
            factor=rounded(math.exp(review.plumes[0].rmse), 2),
        )
    if (trends := numbers.get("welltrends", {})).get("TESTED_COUNT"):
        yield tr(
            "Of the trends tested, {count} in all, {rising} rise and {falling} fall; luck alone "
            "would give about {luck}.",
            count=trends["TESTED_COUNT"],
            rising=trends["INCREASING_COUNT"],
            falling=trends["DECREASING_COUNT"],
            luck=tenths(trends["EXPECTED_BY_LUCK"]),
        )
    if review.having(Status.RETIRE) and "CHECK_PASSED" in numbers.get("reducenetwork", {}):
        yield from _held_out(numbers["reducenetwork"])
    if "samplingfrequency" in numbers:
        yield from _back_test(numbers["samplingfrequency"])


def _held_out(own: Mapping[str, float]) -> Iterator[str]:
    said = {"loss": percent(own.get("CHECK_LOSS", 0.0)), "missed": own.get("CHECK_MISSED", 0.0)}
    if own["CHECK_PASSED"]:
        yield tr(
            "A first choice of wells to retire passed its check on a round that did not guide it, "
            "with a loss of at most {loss} and no exceedance missed.",
            **said,
        )
    else:
        yield tr(
            "A first choice of wells to retire failed its check on a round that did not guide it: "
            "the loss was up to {loss}, and missed exceedances numbered {missed}.",
            **said,
        )
    if own.get("PUT_BACK"):
        yield tr(
            "That round put back {count} of them, so the final list has no independent check.",
            count=own["PUT_BACK"],
        )


def _back_test(own: Mapping[str, float]) -> Iterator[str]:
    if not own.get("SAMPLES_SAVED", 0.0) > 1e-7:
        yield tr("No back-test shows what the longer intervals would lose.")
        return
    yield tr(
        "In a back-test, the rules for the intervals spared {share} of the later samples that were "
        "taken.",
        share=percent(own["SAMPLES_SAVED"], 0),
    )
    if own.get("TREND_COUNT"):
        yield tr(
            "Trends that changed class numbered {own} of {count}, against {uniform} under a "
            "uniform cut that saves as much.",
            own=tenths(own["TRENDS_CHANGED"]),
            count=own["TREND_COUNT"],
            uniform=tenths(own["UNIFORM_TRENDS_CHANGED"]),
        )
    if own.get("EXCEEDANCE_COUNT"):
        yield tr(
            "New exceedances, {count} in all, were seen {own} months late on average, against "
            "{uniform} months; those never seen numbered {missed}, against {uniform_missed}.",
            count=own["EXCEEDANCE_COUNT"],
            own=tenths(own["DELAY"]),
            uniform=tenths(own["UNIFORM_DELAY"]),
            missed=tenths(own["MISSED"]),
            uniform_missed=tenths(own["UNIFORM_MISSED"]),
        )
    else:
        yield tr("No new exceedance came in that time, so the delay in seeing one is untested.")
