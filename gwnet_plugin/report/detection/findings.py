"""What a detection network achieves, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.detection import NEVER, DetectionDesign
from ...core.text import tr
from .tables import as_percent


def finding(result: DetectionDesign) -> Iterator[str]:
    judged, own = (
        result.detection_rate(result.wells, each) for each in (result.judged, ~result.aside)
    )
    yield tr(
        "With {wells} new well(s), {chance} of the leaks are seen before they cross the boundary.",
        wells=len(result.wells),
        chance=as_percent(judged.probability),
    )
    if result.aside.any():
        low, high = map(as_percent, judged.interval)
        yield tr(
            "That is measured on {count} realization(s) that played no part in the design, with a "
            "95% interval of {low} to {high}.",
            count=judged.count,
            low=low,
            high=high,
        )
    if len(result.existing):
        yield tr(
            "The existing wells alone see {chance}.",
            chance=as_percent(result.detection_rate(result.wells[:0], result.judged).probability),
        )
    if len(result.days):
        half, most = map(result.day_by_which, (0.5, 0.9))
        yield tr(
            "Of the leaks that are seen, half are by day {half}, and nine in ten by day {most}.",
            half=half,
            most=most,
        )
    missed = ~result.caught(result.wells)[result.judged]
    escaped = missed & (result.crossing[result.judged] < NEVER)
    if missed.any():
        yield tr(
            "{escaped} cross unseen. Another {staying} are unseen, but have not crossed by "
            "the ensemble's last time.",
            escaped=as_percent(escaped.mean()),
            staying=as_percent((missed & ~escaped).mean()),
        )
    proof = (
        tr("which is proven the most possible")
        if result.proven
        else tr("and no design sees more than {bound}", bound=as_percent(result.bound / own.count))
    )
    yield tr(
        "Of its own {count} realizations the design sees {chance}, {proof}.",
        count=own.count,
        chance=as_percent(own.probability),
        proof=proof,
    )


def cautions(result: DetectionDesign) -> Iterator[str]:
    judged = result.detection_rate(result.wells, result.judged)
    low, high = judged.interval
    if not result.aside.any():
        yield tr("No realization was held out, so the chance of detection flatters the design.")
    elif high - low > 0.2 or result.detection_rate(result.wells, ~result.aside).probability > high:
        yield tr(
            "The ensemble is small for this design. More realizations would narrow the "
            "interval, and give better wells."
        )
    if (hopeless := float((~result.catchable & (result.crossing < NEVER)).mean())) > 0.05:
        yield tr(
            "{share} of the leaks cannot be seen before they cross, from any place on offer. "
            "More output times in the ensemble, or places nearer the source, may help.",
            share=as_percent(hopeless),
        )
    if (staying := float((result.crossing == NEVER).mean())) > 0.5:
        yield tr(
            "{share} of the leaks have not crossed by the ensemble's last time. For those, "
            "being seen at any time counts.",
            share=as_percent(staying),
        )
    if result.arrivals.patchy:
        yield tr(
            "{count} empty value(s), in cells that other realizations fill, count as clean.",
            count=result.arrivals.patchy,
        )
    if result.backups:
        yield tr(
            "The last {count} well(s) see no further leak of the design's own, and were "
            "placed to back the others up.",
            count=result.backups,
        )
    if result.timed_out:
        yield tr("The time limit was hit, so another run may give another bound.")
