"""What the user is told of the analytes, the aquifers and the measurements that were kept apart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ...core.lab_results.cautions import of_negative_codes
from ...core.lab_results.samples import Readings, Statistic
from ...core.site_record import Role
from ...core.text import listed, tr
from .cautions import ResultReview
from .conversion import Conversion
from .selection import ImportOptions
from .table import Entry
from .units import ConcentrationUnit, parse_unit
from .well_traits import Trait, is_network

_SPELT_OUT = 3
"""How many analytes get a warning of one kind in full."""


def analyte_cautions(
    review: ResultReview, conversion: Conversion, lost: Sequence[tuple[Entry, str]]
) -> list[tuple[str, str]]:
    """Return the warnings on one analyte, each after its kind."""
    latest, unit = conversion.options.statistic is Statistic.LATEST, conversion.unit
    found = {
        "dropped": review.dropped(lost, latest),
        "disagreeing": review.disagreements(unit, latest),
        "fractions": review.unstated_fractions(),
        "codes": review.several_codes(),
        "negative": of_negative_codes(review.samples, review.names, unit.name),
    }
    return [(kind, text) for kind, texts in found.items() for text in texts]


def of_stale(review: ResultReview, options: ImportOptions) -> list[str]:
    stale = review.stale() if options.statistic is Statistic.LATEST else []
    if options.date_from:
        return stale
    return [f"{each} {tr('DATE_FROM leaves them out.')}" for each in stale]


def gathered(cautions: Sequence[tuple[str, str, str]]) -> Iterator[str]:
    """Word warnings, given by analyte, kind and text, without a line for each of fifty analytes."""
    kinds: dict[str, dict[str, list[str]]] = {}
    for analyte, kind, text in cautions:
        kinds.setdefault(kind, {}).setdefault(text, []).append(analyte or tr("the analyte"))
    for texts in kinds.values():
        told = [f"{_named(names)}: {text}" for text, names in texts.items()][:_SPELT_OUT]
        if rest := [name for names in list(texts.values())[_SPELT_OUT:] for name in names]:
            told[-1] += " " + tr(
                "There are such results of {analytes} too; import one alone to see them.",
                analytes=_named(list(dict.fromkeys(rest))),
            )
        yield from told


def _named(analytes: Sequence[str]) -> str:
    return listed([f"“{name}”" for name in analytes], 30)


def of_units(units: Mapping[str, ConcentrationUnit], options: ImportOptions) -> Iterator[str]:
    """Warn where a setting that has one unit meets analytes of several."""
    wanted = parse_unit(options.unit)
    others = [f"{name} ({own.name})" for name, own in units.items() if own.kind != wanted.kind]
    if options.unit and others:
        yield tr(
            "These analytes do not convert to {unit}, and keep their own units: {analytes}.",
            unit=wanted.name,
            analytes=listed(others),
        )
    names = sorted({unit.name.partition(" as ")[0] for unit in units.values()})
    if options.detection_limit is not None and len(names) > 1:
        yield tr(
            "DETECTION_LIMIT was taken in each analyte's own unit ({units}). Set UNIT to give "
            "them one.",
            units=listed(names),
        )


def of_aquifers(aquifers: Trait, roles: Trait, used: Sequence[int]) -> Iterator[str]:
    """Say where the aquifers and the roles of the wells `used` were read."""
    if counts := Counter(filter(None, (aquifers.cells[row] for row in used))):
        yield tr(
            "The aquifers are read from the field “{field}”, with these numbers of wells: "
            "{aquifers}.",
            field=aquifers.field,
            aquifers=listed([f"{name} ({count})" for name, count in counts.items()]),
        )
    if is_network(aquifers.field, set(aquifers.cells) - {""}):
        yield tr(
            "In the field “{field}”, A is the aquifer and P is perched water.", field=aquifers.field
        )
    if own := sorted({roles.cells[row] for row in used} - {""}):
        yield tr("The wells' roles are read from the field “{field}”.", field=roles.field)
        if unknown := [f"“{each}”" for each in own if Role.from_words(each) is Role.NONE]:
            yield tr(
                "These are not source, plume, sentinel, compliance or background, and count "
                "as no role: {roles}.",
                roles=listed(unknown),
            )


def of_several_aquifers(aquifers: Trait, used: Sequence[int], names: Sequence[str]) -> list[str]:
    """The wells of one analyte look ready for one map, in gwnet or in any other program."""
    members: dict[str, list[str]] = {}
    for row in filter(aquifers.cells.__getitem__, used):
        members.setdefault(aquifers.cells[row], []).append(names[row])
    sentence = tr(
        "The wells are in {count} aquifers, by the field “{field}”: {aquifers}. One map should "
        "show one aquifer.",
        count=len(members),
        field=aquifers.field,
        aquifers=listed([f"{name} ({listed(own, 3)})" for name, own in members.items()], 5),
    )
    remedy = tr("The later steps keep them apart, and FILTER keeps only one.")
    return [f"{sentence} {remedy}"] if len(members) > 1 else []


def of_readings(readings: Readings) -> Iterator[str]:
    if readings.levels:
        yield tr(
            "Water levels are kept apart from the concentrations: {count} at {wells} wells.",
            count=len(readings.levels),
            wells=len({each.reading.well for each in readings.levels}),
        )
    if depths := sum(each.level is None and each.depth is not None for each in readings.levels):
        yield tr(
            "Of those, {count} are depths with no elevation. A field of the wells with the "
            "elevation of the top of the casing, such as “TOC”, would give them one.",
            count=depths,
        )
    if readings.product:
        yield tr("Gaugings of free product are kept apart: {count}.", count=len(readings.product))
    if readings.field:
        yield tr(
            "These are not concentrations, and are kept apart as field measurements: {names}. To "
            "treat one as an analyte, name it.",
            names=listed(list(dict.fromkeys(each.name for each in readings.field))),
        )
