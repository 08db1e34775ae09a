"""Sort the results of a whole site into analytes, each of which is one quantity."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations
from pathlib import PurePath
from typing import TypeVar

from ...core.errors import InputError
from ...core.text import listed, tr
from ..sheets import Sheet
from .amounts import unit_of
from .analytes import are_close, folded_name, matching_names, of_nameless, plain_name, stem_of
from .quantities import (
    UNSPECIFIED,
    basis_in,
    described,
    fraction_in,
    fraction_of,
    is_basis,
    is_fraction,
    mixed_fractions,
    without_basis,
    without_fraction,
)
from .search import texts_of
from .selection import ALL, parted
from .table import Entry
from .units import ConcentrationUnit, parse_unit, split_unit

Key = TypeVar("Key", bound=Hashable)
_CODE = re.compile(r"\d{2,7}-\d\d-\d|\d{5}")
"""A CAS number, or a parameter code of the USGS."""


@dataclass(eq=False)
class Quantity:
    """The `entries` of one analyte, and their `usual` unit. Some may be in a `stray` one."""

    name: str
    entries: list[Entry]
    usual: str = ""
    stray: bool = False

    def unit_for(self, wanted: ConcentrationUnit) -> str:
        """Return the unit to convert to, or "" for the commonest. Each keeps its own basis."""
        own = parse_unit(self.usual)
        if wanted.name and (not self.usual or own.kind == wanted.kind):
            size = wanted.name.partition(" as ")[0]
            return f"{size} as {own.basis}" if own.basis else size
        return self.usual if self.stray else ""


def wanted_analytes(text: str, sheets: Sequence[Sheet]) -> list[str]:
    """Part ANALYTE into names. A comma parts only names that the files have."""
    if not re.search("[,;\n]", text):
        return [text]
    texts = texts_of(sheets) | {PurePath(sheet.file).stem for sheet in sheets}

    @cache
    def beginning(letter: str) -> set[str]:
        own = [each for each in texts if each[:1].casefold() == letter]
        return {*map(folded_name, own), *map(stem_of, own)}

    def is_known(name: str) -> bool:
        if is_fraction(name) or is_basis(name) or re.fullmatch(r"\d{0,2}|\w", name):
            return name == ALL
        bare = re.sub(r",[^,]*$", lambda at: "" if is_fraction(at[0]) else at[0], name)
        forms = (name, bare)
        return name == ALL or any(folded_name(at) in beginning(at[:1].casefold()) for at in forms)

    return parted(text, is_known) or [""]


def asked_for(entries: Sequence[Entry], wanted: Sequence[str]) -> Callable[[Entry], bool]:
    """Return the test of an entry for the analytes named. One that is absent is refused."""
    counts = Counter(entry.analytes for entry in entries)
    if counts.pop(("",), 0) and wanted and not counts:
        message = tr(
            "Several analytes are asked for, and no column of them was recognised. Name it."
        )
        raise InputError(message, "ANALYTE_COLUMN")
    fractions: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for name in wanted:
        matching, fraction = matching_names(counts, entries, name)
        for names in matching:
            fractions[names].add(fraction)

    def test(entry: Entry) -> bool:
        own = fractions.get(entry.analytes)
        return own is not None and (
            "" in own
            or (fraction_of(entry.fraction) or fraction_in(" ".join(entry.analytes)) or UNSPECIFIED)
            in own
        )

    return test


def quantities(
    entries: Sequence[Entry], wanted: Sequence[str], warnings: list[str]
) -> list[Quantity]:
    """Return the analytes in the order of their names. Fractions and bases are never pooled."""
    by_name: dict[str, list[Entry]] = defaultdict(list)
    for names, own in _sorted_by(entries, lambda entry: entry.analytes).items():
        by_name[folded_name(plain_name(names))] += own
    warnings += of_nameless(by_name[""]) if "" in by_name else []
    groups = _with_synonyms_joined(list(by_name.values()))
    warnings += _of_misspellings(groups)
    by_fraction = {folded_name(without_fraction(name)) for name in wanted if fraction_in(name)}
    joined: dict[tuple[str, str], Quantity] = {}
    while groups:
        for fraction, part in _by_fraction(described(groups.pop(0)), by_fraction):
            # One file may have "Iron, dissolved", and another a column of fractions.
            own_key = (
                folded_name(without_fraction(part.name) if fraction else part.name),
                fraction,
            )
            if (first := joined.setdefault(own_key, part)) is not part:
                first.name = first.name if fraction_in(first.name) else part.name
                first.entries += part.entries
    parts = [part for each in joined.values() for part in _by_unit(each)]
    return sorted(parts, key=lambda each: each.name.casefold())


def _sorted_by(entries: Sequence[Entry], own: Callable[[Entry], Key]) -> dict[Key, list[Entry]]:
    """Sort entries into groups, the largest first."""
    groups = defaultdict(list)
    for entry in entries:
        groups[own(entry)].append(entry)
    return dict(sorted(groups.items(), key=lambda each: -len(each[1])))


def _name(entries: Sequence[Entry]) -> str:
    return split_unit(plain_name(entries[0].analytes))[0]


def _never_together(one: Sequence[Entry], other: Sequence[Entry]) -> bool:
    """Two names that one sample has are two analytes."""
    return {(at.well, at.date) for at in other}.isdisjoint((at.well, at.date) for at in one)


def _with_synonyms_joined(groups: list[list[Entry]]) -> list[list[Entry]]:
    """Join names that have one code, such as TCE and Trichloroethene."""
    coded: dict[tuple[str, str], list[Entry]] = {}
    kept = []
    for own in groups:
        code = next(filter(_CODE.fullmatch, own[0].analytes), "")
        first = coded.setdefault((code, basis_in(_name(own))), own) if code.strip("0-") else own
        if first is not own and _never_together(first, own):
            first += own
        else:
            kept.append(own)
    return kept


def _of_misspellings(groups: Sequence[Sequence[Entry]]) -> list[str]:
    def letters(entries: Sequence[Entry]) -> str:
        return without_basis(without_fraction(_name(entries)))

    pairs = [
        f"“{_name(rare)}” → “{_name(usual)}”?"
        for usual, rare in combinations(sorted(groups, key=len, reverse=True), 2)
        if 5 * len(rare) < len(usual)
        and re.findall(r"\d", _name(rare)) == re.findall(r"\d", _name(usual))
        and folded_name(letters(rare)) != folded_name(letters(usual))
        and are_close(_name(rare), _name(usual))
        and _never_together(usual, rare)
    ]
    sentence = tr(
        "A few rows have a name close to that of another analyte, and were kept apart from it: "
        "{names}. Correct them if they are misspelt.",
        names=listed(pairs),
    )
    return [sentence] if pairs else []


def _by_fraction(entries: list[Entry], asked: set[str]) -> Iterator[tuple[str, Quantity]]:
    """A name gains its fraction if there are several, or if it was `asked` for with one."""
    if folded_name(_name(entries)) not in asked and not mixed_fractions(entries):
        stated = next((entry.fraction for entry in entries if entry.fraction), "")
        yield stated or fraction_in(_name(entries)), Quantity(_name(entries), entries)
        return
    for fraction, own in _sorted_by(entries, lambda entry: entry.fraction).items():
        name = _name(own)
        if fraction_in(name) != fraction:
            name = f"{name}, {fraction or UNSPECIFIED}".strip(", ")
        yield fraction, Quantity(name, own)


def _by_unit(quantity: Quantity) -> Iterator[Quantity]:
    """Part bases, and masses from activities. A stray unit stays, and is listed as a fault."""
    written = _sorted_by(quantity.entries, unit_of)
    units = {text: parse_unit(text) for text in written if text}
    known = {text: unit for text, unit in units.items() if not unit.kind.startswith("?")}
    usual = next(iter(known or units), "")
    parts: dict[tuple[str, str], Quantity] = {}
    for text, own in written.items():
        unit = known.get(text) or parse_unit(usual)
        new = Quantity(quantity.name, [], text if text in known else usual)
        part = parts.setdefault((unit.kind, unit.basis), new)
        part.entries += own
        part.stray |= text not in (*known, "", usual)
    if len(parts) == 1:
        yield replace(part, entries=quantity.entries)
        return
    for (kind, basis), part in parts.items():
        if basis and any(other == kind and own != basis for other, own in parts):
            part.name = f"{without_basis(part.name)} as {basis}".strip()
        elif kind != parse_unit(usual).kind:
            part.name = f"{part.name}, {kind}".strip(", ")
        yield part
