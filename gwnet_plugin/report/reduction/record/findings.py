"""What a network reduced on its record means, in plain words."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from datetime import date

import numpy as np

from ....core.reduction.protection import Hold
from ....core.reduction.record.result import CheckedAnalyte
from ....core.reduction.thinning import Need
from ....core.text import listed, percent, rounded, tr
from ..tables import signed
from .summary import INACTIVE, KEEP, RETIRE, RecordSummary
from .tables import largest


def finding(summary: RecordSummary) -> list[str]:
    parts = _headline, _which, _check, _put_back, _passed_over
    return [text for part in parts if (text := " ".join(part(summary)))]


def cautions(summary: RecordSummary) -> Iterator[str]:
    result = summary.result
    asked, count = result.options.retire, summary.count(RETIRE)
    if result.tolerance is None and asked is not None and count < asked:
        yield tr(
            "The plan retires {count} of the {asked} wells asked for. The others are protected, or "
            "the kept wells cannot stand in for them.",
            count=count,
            asked=asked,
        )
    over = [each for each in result.analytes if not each.final.passes(result.judged_by)]
    if over:
        yield tr(
            "In the latest round, the plan loses more than {tolerance}% for {names}. Consider "
            "retiring fewer wells.",
            tolerance=result.judged_by,
            names=listed([summary.title(each.recent) for each in over]),
        )


def _headline(summary: RecordSummary) -> Iterator[str]:
    result, count = summary.result, summary.count(RETIRE)
    wells = count + summary.count(KEEP)
    if count == result.options.retire:
        yield tr(
            "Of the {wells} wells, the plan retires {count}, as asked.", count=count, wells=wells
        )
    elif count:
        yield tr(
            "Of the {wells} wells that are sampled today, {count} can be retired.",
            wells=wells,
            count=count,
        )
    else:
        yield tr("Of the {wells} wells that are sampled today, none can be retired.", wells=wells)
    if not count:
        return
    said = {
        "samples": rounded(summary.samples(result.order)),
        "all": rounded(summary.samples(np.flatnonzero(result.programme.active))),
    }
    if (saving := summary.saving(result.order)) is None:
        yield tr("That saves {samples} of {all} samples a year.", **said)
    else:
        text = tr(
            "That saves {samples} of {all} samples a year, worth {saving}.",
            saving=rounded(saving),
            **said,
        )
        yield text


def _which(summary: RecordSummary) -> Iterator[str]:
    if not len(order := summary.result.order):
        yield from _why_none(summary) if summary.result.options.retire != 0 else ()
        return
    yield tr("The plan retires {names}.", names=listed(summary.named(np.sort(order)), 12))
    if nested := [well for well, (_, shared) in sorted(summary.stand_ins.items()) if shared]:
        yield tr(
            "These share their place with a kept well that reads alike, so check that their own "
            "depth is not needed: {names}.",
            names=listed(summary.named(np.array(nested)), 5),
        )
    if len(summary.whole_nests):
        yield tr(
            "These make up whole nests, so check that no profile by depth is needed there: "
            "{names}.",
            names=listed(summary.named(summary.whole_nests), 5),
        )


def _why_none(summary: RecordSummary) -> Iterator[str]:
    reasons = summary.result.reasons.items()
    whys = [at.why for well, at in reasons if summary.statuses[well] == KEEP]
    kinds = Counter(isinstance(why, Need) and (1 if why <= Need.AREA else 2) for why in whys)
    yield tr(
        "They stay for their role or their results ({held}), because no other well stands in for "
        "them ({unique}), or to keep the maps within the tolerance ({mapped}).",
        held=kinds[0],
        unique=kinds[2],
        mapped=kinds[1],
    )


def _check(summary: RecordSummary) -> Iterator[str]:
    result = summary.result
    if not len(result.first):
        return
    touched = [each for each in result.analytes if each.first.retired]
    worst = max(touched, key=lambda each: each.first.worst)
    first, random = ([getattr(each, name) for each in touched] for name in ("first", "random"))
    said = {"count": len(result.first), "tolerance": result.judged_by}
    yield tr(
        "A first choice of {count} was made without each well's latest result, and then checked on "
        "those results.",
        **said,
    )
    if result.failed:
        names = listed([summary.title(each.recent) for each in result.failed])
        yield tr(
            "It failed the check for {names}, at a tolerance of {tolerance}%.", names=names, **said
        )
    else:
        yield tr("It passed the check: every loss is within the tolerance of {tolerance}%.", **said)
    yield tr(
        "The largest loss is {loss}, for {analyte}; retiring as many at random loses up to "
        "{random}.",
        loss=percent(worst.first.worst),
        analyte=summary.title(worst.recent),
        random=percent(largest(random, "worst") or 0.0),
    )
    if any(each.recent.analyte.standard is not None for each in touched):
        yield tr(
            "Exceedances missed at the retired wells: {missed}, against {random} at random.",
            missed=int(sum(each.missed for each in first)),
            random=rounded(sum(each.missed for each in random), 2),
        )
    if plumes := [each for each in touched if each.mapping.has_plume]:
        yield _of_plume(
            summary, max(plumes, key=lambda at: max(at.first.shifted, at.first.flipped))
        )


def _of_plume(summary: RecordSummary, analyte: CheckedAnalyte) -> str:
    loss = analyte.first
    said = {
        "analyte": summary.title(analyte.recent),
        "factor": f"{math.exp(loss.error):.1f}",
        "mass": signed(loss.mass),
    }
    if not (analyte.local.whole or analyte.local).losses.area[0]:
        return tr(
            "For {analyte}, the kept wells typically miss a retired one by a factor of {factor}, "
            "and the mapped mass changes by {mass}%.",
            **said,
        )
    return tr(
        "For {analyte}, the kept wells typically miss a retired one by a factor of {factor}, the "
        "mapped mass changes by {mass}%, and the area above the standard by {area}%.",
        area=signed(loss.area),
        **said,
    )


def _put_back(summary: RecordSummary) -> Iterator[str]:
    result = summary.result
    if len(result.put_back):
        yield tr(
            "The latest results show that these wells are needed, so they were put back: {names}.",
            names=listed(summary.named(np.sort(result.put_back))),
        )
        if len(result.order):
            yield tr(
                "The final plan loses at most {loss} in the latest round, which is not an "
                "independent check of it.",
                loss=percent(largest([each.final for each in result.analytes], "worst") or 0.0),
            )


def _passed_over(summary: RecordSummary) -> Iterator[str]:
    result = summary.result
    if count := summary.count(INACTIVE):
        yield tr(
            "Sampling had stopped at {count} of the wells before {day}, so they are not part of "
            "the network and save nothing.",
            day=date.fromordinal(result.programme.end),
            count=count,
        )
    if len(guards := np.flatnonzero(result.guards.any(axis=0))):
        yield tr("These guard the supply wells: {names}.", names=listed(summary.named(guards), 12))
    thin, outside, lapsed = (
        listed(
            [
                summary.title(recent)
                for recent, hold in result.unmapped
                if (hold if recent.series else None) is kind
            ]
        )
        for kind in (Hold.THIN, Hold.OUTSIDE, None)
    )
    if thin:
        yield tr("These have too few wells to map, so all their wells stay: {names}.", names=thin)
    if outside:
        yield tr(
            "These lie outside the site boundary, so all their wells stay: {names}.", names=outside
        )
    if lapsed:
        yield tr("These are no longer analysed, and play no part: {names}.", names=lapsed)
    unset = [each.analyte.name for each in result.record.analytes if not each.analyte.standard]
    if unset := [name or tr("the analyte") for name in unset]:
        yield tr(
            "No standard is given for {names}, so exceedances and areas are not checked there.",
            names=listed(unset),
        )
