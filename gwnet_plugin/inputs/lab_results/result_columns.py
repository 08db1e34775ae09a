"""Which fields of a layer describe its field of results, and the one unit of those results."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...core.attributes import Points
from ...core.errors import InputError
from ...core.text import listed, tr
from ...files.lab_results.amounts import unit_of
from ...files.lab_results.columns import role_of
from ...files.lab_results.contents import twin_of, with_plain_columns
from ...files.lab_results.table import Entry, NumberColumn, ResultTable
from ...files.lab_results.units import (
    ConcentrationUnit,
    is_any_unit,
    is_unit,
    parse_unit,
    split_unit,
)
from ...files.lab_results.value_columns import (
    holds_results,
    one_value_column,
    owner_of,
    wide_columns,
    without_marks,
)
from ...files.lab_results.words import key
from ...job import Job
from .fields import as_table


def table_of_field(points: Points, field: str, marks: Sequence[str]) -> ResultTable:
    """Give the fields their roles. Those of another field of results are not this one's."""
    table = as_table(points.values if field else {**points.values, "": [0] * len(points.features)})
    headings, roles = table.headings, dict(table.roles)
    place, units = headings.index(field), [split_unit(each)[1] for each in headings]
    # A field that is named for its analyte, beside one of results, shares nothing with that.
    if field and place not in roles.get("value", [place]):
        roles = {role: roles[role] for role in ("well", "date") if role in roles}
    neighbours = {key(split_unit(each)[0]) for each in headings if each and each != field}
    foreign = {at for at, each in enumerate(headings) if owner_of(each) in neighbours}
    foreign -= {at for at in foreign if role_of(owner_of(headings[at]))[0]}
    if "analyte" not in roles:
        # A field "unit" may be the geological one, or that of a depth.
        stated = roles.get("unit", ())
        foreign |= {at for at in stated if not any(map(is_any_unit, table.distinct(at)))}
    roles = {
        role: own
        for role, places in roles.items()
        if (own := [at for at in places if at not in foreign and (at != place or role == "value")])
    }
    others = [
        at for at in table.unread() if not role_of(headings[at])[0] and holds_results(table, at)
    ]
    others = [at for at in without_marks(table, [place, *others]) if at != place]
    single = place in table.roles.get("value", ()) or not field
    single |= "value" not in table.roles and (not others or "analyte" in roles)
    roles.update({"value": [place]} if single else {})
    table = replace(
        table, roles={role: at for role, at in roles.items() if single or role != "value"}
    )
    table = replace(table, ignored=frozenset(foreign))
    table = with_plain_columns(table, single)
    if single:
        column = one_value_column(table, units)
    else:
        columns = wide_columns(table, sorted({place, *others, *roles.get("value", ())}), units)
        column = next(each for each in columns if each.values.place == place)
    roles = dict(table.roles)
    if marks[0]:
        roles["detected"] = [headings.index(marks[0])]
    if marks[1]:
        column = replace(column, limits=(NumberColumn(headings.index(marks[1])),))
    twin = twin_of(table, place) if single and field else None
    return replace(table, roles=roles, columns=[column], twin=twin)


def common_unit(
    job: Job, entries: Sequence[Entry], wanted: str, name: str
) -> tuple[ConcentrationUnit, dict[str, float]]:
    """Return the unit to work in, and the factor to it from each unit as written."""
    counts = Counter(unit_of(entry) for entry in entries if entry.value or entry.limit)
    units = {text: parse_unit(text) for text in counts if text}
    sizes: Counter[ConcentrationUnit] = Counter()
    for text, unit in units.items():
        sizes[replace(unit, name=unit.name if is_unit(text) else unit.kind)] += counts[text]
    found = [unit for unit, _ in sizes.most_common()]
    target = parse_unit(wanted or max(units, key=lambda at: sizes[units[at]], default=""))
    bases = {unit.basis for unit in found}
    if wanted and len(bases) == 1 and "" in (*bases, target.basis):
        # Only one side states a basis, as "mg/L as N" beside "mg/L".
        target = replace(target, basis=bases.pop())
    factors = {text: unit.factor_to(target) for text, unit in units.items()}
    names = listed(list(dict.fromkeys(unit.name for unit in units.values())))
    if None in factors.values() or ("" in counts and len(found) > 1):
        message = (
            tr(
                "The results are in {units}, and do not all convert to {unit}.",
                units=names,
                unit=target.name,
            )
            if None in factors.values()
            else tr("The results are in {units}, and some have no unit.", units=names)
        )
        remedy = tr("Select the features of one, or choose it with “Import lab results”.")
        raise InputError(f"{message} {remedy}", name)
    if set(factors.values()) - {1.0}:
        message = tr("Results in {units} were converted to {unit}.", units=names, unit=target.name)
        if wanted:
            job.say(message)
        else:
            remedy = tr("Every other concentration of this run must be in that unit.")
            job.warn(f"{message} {remedy}", name)
    if found and "" in counts:
        message = tr(
            "{count} result(s) have no unit, and are taken to be in {unit}.",
            count=counts[""],
            unit=names,
        )
        job.warn(message, name)
    usual = next(iter(factors.values()), None) or 1.0
    return target, defaultdict(lambda: usual, {text: at or 1.0 for text, at in factors.items()})
