"""What may make a well's value mislead, though each result was read rightly."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

import numpy as np

from ..text import listed, number, tr
from .samples import Sample

DISAGREEMENT = 2.5
"""Duplicates seldom differ by this factor; sulfate and its sulfur differ by 3."""
STALE_YEARS = 2.5
"""A well that is sampled every second year is not stale."""

_AQUIFER = re.compile(
    r"aquif|aqfr|acu[ií]f|grundwasserleiter|stockwerk|watervoerend|hydro.?(strat|geol)|water.?bearing"
    r"|(screen|monitor|flow)\w*.?(zone|unit|formation)|^(hsu|wbz|gwl|wvp|formation)$",
    re.I,
)
_OF_AN_AQUIFER = re.compile("depth|top|bot|base|thick|elev|type|test|conduct|transmis|poros", re.I)
_LEVEL = re.compile(
    r"(shallow|intermediate|middle|deep|upper|lower|perched|regional|bedrock|overburden|alluvi\w+"
    r"|(on)?diep|somero|profundo)( (aquifer|zone|sand|unit))?",
    re.I,
)


def disagreeing(samples: Sequence[Sample], may_be_negative: bool = False) -> list[list[Sample]]:
    """Return the results of one well and day that differ by more than analysis explains.

    Near the detection limit, and for an activity near zero, a large ratio means nothing.
    """
    first: dict[tuple[int, date | None], Sample] = {}
    days: dict[tuple[int, date | None], list[Sample]] = {}
    for sample in samples:
        if (earlier := first.setdefault(sample[:2], sample)) is not sample:
            days.setdefault(sample[:2], [earlier]).append(sample)
    below = [-sample.value for sample in samples if sample.value < 0 and may_be_negative]
    noise = float(np.percentile(below, 95)) if below else 0.0
    found = []
    for own in (days[visit] for visit in first if visit in days):
        if detections := [each.value for each in own if each.detected]:
            lowest = min(
                max(
                    each.value, noise, 2 * (each.limit or 0.0) if each.detected else each.limit or 0
                )
                for each in own
            )
            if max(detections) > DISAGREEMENT * lowest > 0 or (
                lowest == 0 < max(detections) and len(detections) == len(own)
            ):
                found.append(own)
    return found


def of_disagreement(groups: Sequence[Sequence[Sample]], names: Sequence[str], unit: str) -> str:
    def told(own: Sequence[Sample]) -> str:
        values = " / ".join(
            number(each.value) if each.detected else f"<{number(each.limit or each.value)}"
            for each in own[:4]
        )
        day = f"{own[0].day}: " if own[0].day else ""
        return f"{names[own[0].well]} ({day}{f'{values} {unit}'.strip()})"

    return tr(
        "Results of one well and day disagree widely: {wells}. Check that they are the same "
        "quantity, from the same depth.",
        wells=listed(list(map(told, groups)), 6),
    )


def of_stale(last_days: Mapping[str, date]) -> list[str]:
    """Name the wells whose latest result is years older than the newest of all."""
    newest = max(last_days.values(), default=date.min)
    ages = {name: (newest - day).days / 365.25 for name, day in last_days.items()}
    old = sorted((name for name in ages if ages[name] > STALE_YEARS), key=last_days.__getitem__)
    told = [
        tr(
            "{well} ({day}, {years} years older)",
            well=name,
            day=last_days[name],
            years=round(ages[name]),
        )
        for name in old
    ]
    sentence = tr(
        "The latest result of {count} well(s) is much older than the newest, of {newest}, and may "
        "not describe the plume of that time: {wells}.",
        count=len(old),
        newest=newest,
        wells=listed(told),
    )
    return [sentence] if old else []


def of_negative_codes(samples: Sequence[Sample], names: Sequence[str], unit: str) -> list[str]:
    """Where no unit rules out a negative value, −99 among positive ones is still suspect."""
    negative = [each for each in samples if each.detected and each.value < 0]
    coded = all(re.fullmatch(r"-9+(\.9+)?", f"{each.value:g}") for each in negative)
    if not (negative and coded) or (unit and "g/" not in unit):
        return []
    return [
        tr(
            "The results of {wells} are {value}, and were used as they are. If that is a code for "
            "a missing result, remove it, or give the results their unit.",
            wells=listed(list(dict.fromkeys(names[each.well] for each in negative))),
            value=number(negative[0].value),
        )
    ]


def names_aquifer(title: str) -> bool:
    """Tell a title over some wells, such as "Shallow zone wells"."""
    return bool(_AQUIFER.search(title) or _LEVEL.match(title))


def heads_aquifers(field: str, cells: Iterable[str]) -> bool:
    """Tell a field of aquifers by its heading, or by `cells` such as shallow and deep."""
    named = _AQUIFER.search(field) or all(map(_LEVEL.fullmatch, cells))
    return bool(named) and not _OF_AN_AQUIFER.search(field)


def names_level(text: str) -> bool:
    """Tell a name that sets an aquifer against another, such as "Perched"."""
    return bool(_LEVEL.match(text))
