"""Each well's aquifer and role, from a field of the wells or a column of the results."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...core.errors import InputError
from ...core.lab_results.cautions import heads_aquifers, names_level
from ...core.lab_results.samples import Wells
from ...core.site_record import Role
from ...core.text import listed, tr
from .source import Source
from .words import key, vocabulary, words

_NOTHING = vocabulary("na none null nan unknown unk undefined unassigned tbd")
_ROLE = re.compile(r"(well|monitoring)?(role|rol|rolle|sourcetail)")
_PURPOSE = vocabulary(
    "role purpose function type use class category designation position objective tipo funcion"
)
_NETWORKS = {"A", "P", "S"}
"""The USGS's codes for its networks of aquifer, perched and surface-water sites."""


@dataclass(frozen=True)
class Trait:
    """The `field` that was read, if any, and its cell for each well."""

    field: str
    cells: list[str]


def is_network(field: str, cells: Collection[str]) -> bool:
    return "network" in words(field) and {"A", "P"} <= set(cells) <= _NETWORKS


def read_aquifers(wells: Wells, sources: Sequence[Source], named: str) -> Trait:
    """Prefer a field that sets perched water apart, then one that tells any aquifers apart."""

    def merit(trait: Trait) -> tuple[bool, bool, bool, int]:
        names = set(trait.cells) - {""}
        perched = is_network(trait.field, names) or any("perch" in at.lower() for at in names)
        plain = bool(re.search("aquif|acu[ií]f", trait.field, re.I))
        return perched, len(names) > 1, plain, sum(map(bool, trait.cells))

    def fits(field: str, cells: Collection[str]) -> bool:
        return is_network(field, cells) or heads_aquifers(field, cells)

    return _read(wells, sources, named, "AQUIFER_FIELD", fits, merit)


def read_roles(wells: Wells, sources: Sequence[Source], named: str) -> Trait:
    """A heading such as "Well type" counts only if its cells are plainly roles."""

    def fits(field: str, cells: Collection[str]) -> bool:
        if _ROLE.fullmatch(key(field)):
            return True
        own = words(field)
        if not own & _PURPOSE or own & {"sample", "result", "activity", "limit", "value"}:
            return False
        roles = [Role.from_words(cell) for cell in cells if len(cell) > 1]
        return 2 * sum(role is not Role.NONE for role in roles) >= len(cells)

    def merit(trait: Trait) -> tuple[bool, int]:
        return bool(_ROLE.fullmatch(key(trait.field))), sum(map(bool, trait.cells))

    return _read(wells, sources, named, "ROLE_FIELD", fits, merit)


def without_blanks(aquifers: Trait, used: Sequence[int], names: Sequence[str]) -> tuple[Trait, str]:
    """Put the wells that name no aquifer in the one that nearly all others name, and say so.

    Where only a few wells are marked, as "perched" or "B", the blank ones are the main aquifer.
    """
    counts = Counter(filter(None, aquifers.cells))
    blank = [names[row] for row in used if not aquifers.cells[row]]
    if not counts or not blank:
        return aquifers, ""
    (usual, count), named = counts.most_common(1)[0], sum(counts.values())
    marked = 2 * named < len(aquifers.cells) and (names_level(usual) or len(usual) == 1)
    values = {"field": aquifers.field, "wells": listed(blank, 5)}
    if count < 0.9 * named or marked or "perch" in usual.lower():
        return aquifers, tr(
            "The field “{field}” names no aquifer for {wells}, so they are kept apart from the "
            "other wells. Fill it in if they share an aquifer with those.",
            **values,
        )
    return Trait(aquifers.field, [cell or usual for cell in aquifers.cells]), tr(
        "The field “{field}” names no aquifer for {wells}. They were taken to be in {aquifer}, "
        "like the other wells; fill it in if they are not.",
        aquifer=usual,
        **values,
    )


def _read(
    wells: Wells,
    sources: Sequence[Source],
    named: str,
    parameter: str,
    fits: Callable[[str, Collection[str]], bool],
    merit: Callable[[Trait], tuple[int, ...]],
) -> Trait:
    count = len(wells.points)
    headings = [*wells.fields, *(at for each in sources for at in each.table.headings if at)]
    if named and key(named) not in map(key, headings):
        if named.strip().lower() in ("none", "-"):
            return Trait("", [""] * count)
        message = tr(
            "Neither the wells nor the results have a field “{name}”. Give none, or one of: "
            "{fields}.",
            name=named,
            fields=listed(list(dict.fromkeys(headings)), 30),
        )
        raise InputError(message, parameter)

    def is_wanted(field: str, cells: Collection[str]) -> bool:
        return key(field) == key(named) if named else bool(cells) and fits(field, cells)

    own = [
        Trait(field, _tidied(cells))
        for field, cells in wells.fields.items()
        if is_wanted(field, set(filter(_says_something, set(cells))))
    ]
    stated = [
        max(found, key=merit)
        for source in sources
        if (found := list(_of_results(source, count, is_wanted, bool(named), parameter)))
    ]
    best = max([*own, *stated], key=merit, default=Trait("", [""] * count))
    # Each file tells of its own wells, but one field's codes are not mixed with another's.
    spelt = {cell.casefold() for cell in best.cells}
    rest = [
        trait.cells
        for trait in (*own, *stated)
        if key(trait.field) == key(best.field)
        or (
            trait in stated and (best in stated or spelt & {*map(str.casefold, trait.cells)} - {""})
        )
    ]
    cells = [next(filter(None, each), "") for each in zip(best.cells, *rest)]
    return Trait(best.field, _tidied(cells))


def _of_results(
    source: Source,
    count: int,
    is_wanted: Callable[[str, Collection[str]], bool],
    named: bool,
    parameter: str,
) -> Iterator[Trait]:
    """Yield the columns of a table that may be wanted, with each well's commonest cell."""
    table = source.table
    if "well" not in table.roles:
        return
    well = table.roles["well"][0]

    def trait(field: str, pairs: Mapping[tuple[str, str], int]) -> Trait:
        cells = [""] * count
        for name, cell in sorted(pairs, key=pairs.__getitem__):
            for row in source.matcher.rows(name) if _says_something(cell) else ():
                cells[row] = cell
        return Trait(field, _tidied(cells))

    for place in range(len(table.headings)) if named else table.unread():
        distinct = table.texts(place)
        if len(distinct) <= count + 20 and is_wanted(
            table.headings[place], set(filter(_says_something, distinct))
        ):
            full = (row.cells for row in table.rows if len(row.cells) > max(well, place))
            yield trait(table.headings[place], Counter((at[well], at[place]) for at in full))
    if parameter == "AQUIFER_FIELD" and not named and table.sections:
        rows = (row for row in table.rows if len(row.cells) > well)
        titles = (
            (at.cells[well], table.sections.get(at.line, {}).get("aquifer", "")) for at in rows
        )
        if any((titled := trait(tr("Aquifer"), Counter(titles))).cells):
            yield titled


def _says_something(cell: str) -> bool:
    return bool(key(cell)) and key(cell) not in _NOTHING


def _tidied(cells: Sequence[str]) -> list[str]:
    """Spell each name in one way, whatever its case and spaces."""
    spellings: dict[str, str] = {}
    plain = (" ".join(cell.split()) if _says_something(cell) else "" for cell in cells)
    return [spellings.setdefault(cell.casefold(), cell) for cell in plain]
