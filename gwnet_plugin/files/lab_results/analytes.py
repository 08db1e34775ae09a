"""Settle which analyte is meant, and which unit its results are to have."""

from __future__ import annotations

import difflib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from ...core.errors import InputError
from ...core.text import listed, tr
from .quantities import (
    UNSPECIFIED,
    basis_in,
    fraction_in,
    fraction_of,
    without_basis,
    without_fraction,
)
from .table import Entry
from .units import ConcentrationUnit, parse_unit, split_unit


@lru_cache(maxsize=4096)
def folded_name(name: str) -> str:
    folded = "".join(split_unit(name)[0].casefold().split()).rstrip(".")
    code = re.fullmatch(r"p(\d{5})|(\d+)", folded)
    return (code[1] or code[2]).lstrip("0") if code else folded


def plain_name(names: Sequence[str]) -> str:
    """Of an analyte's names, return the first that is not a code, if there is one."""
    worded = (name for name in names if not re.fullmatch(r"[pP]?[\d-]*", name))
    return next(worded, "") or next(filter(None, names), "")


def same_name(one: str, other: str) -> bool:
    return bool(one) and folded_name(one) == folded_name(other)


def stem_of(name: str) -> str:
    """The name without what follows a comma or stands in brackets: Tritium, of "Tritium, wu"."""
    return folded_name(re.split(r",\s|\s?\((?=.*\)$)", name)[0])


def _matching(present: Iterable[tuple[str, ...]], wanted: str) -> list[tuple[str, ...]]:
    """Return the names that are the one wanted, or else that are it but for a fraction or basis."""
    found = [
        names for names in present if folded_name(wanted) in map(folded_name, filter(None, names))
    ]
    if found or not wanted:
        return found
    return [names for names in present if folded_name(_bare(names[0])) == folded_name(wanted)]


def _bare(name: str) -> str:
    return without_basis(without_fraction(split_unit(name)[0]))


def matching_names(
    counts: Counter[tuple[str, ...]], entries: Sequence[Entry], wanted: str
) -> tuple[list[tuple[str, ...]], str]:
    """Return the names in the file that are the analyte wanted, and any fraction that it asks for.

    It may be asked for by name or by code, or by a stem that only one analyte has, and with a
    fraction that the file gives in another column: "Arsenic, dissolved".
    """
    present = {folded_name(names[0]): names[0] for names, _ in reversed(counts.most_common())}
    matching, fraction = _matching(counts, wanted), ""
    if not matching and (fraction := fraction_in(wanted)):
        bare = folded_name(without_fraction(wanted))
        written = set(map(attrgetter("analytes", "fraction"), entries))
        offered = {(names, fraction_of(cell)) for names, cell in written}
        matching = list(
            {
                names: None
                for names, stated in sorted(offered)
                if bare in (folded_name(without_fraction(name)) for name in names) or not any(names)
                if fraction == (stated or next(filter(None, map(fraction_in, names)), UNSPECIFIED))
            }
        )
    if not matching:
        fraction = ""
        matching = [
            names
            for names in counts
            if not wanted or not any(names) or stem_of(names[0]) == folded_name(wanted)
        ]
        if len({folded_name(names[0]) for names in matching}) > 1:
            matching = []
    if counts and not matching:
        names = sorted(present.values(), key=str.casefold)
        close = [
            present[each]
            for each in difflib.get_close_matches(folded_name(wanted), list(present), 3)
        ]
        problem = (
            tr("“{name}” is not in the file.", name=wanted)
            if wanted
            else tr("The file has several analytes.")
        )
        choices = listed([f"“{name}”" for name in dict.fromkeys([*close, *names])], 100)
        remedy = tr("Choose one of: {options}.", options=choices)
        raise InputError(f"{problem} {remedy} {tr('Or give * for all of them.')}", "ANALYTE")
    return matching, fraction


def of_nameless(entries: Sequence[Entry]) -> list[str]:
    """Doubt that results which name no analyte are all of one."""
    sentence = tr(
        "No column of analytes was recognised, so all results are taken to be of one, "
        "though wells have several a day. ANALYTE_COLUMN names the column."
    )
    visits = {(entry.well, entry.date, entry.source) for entry in entries}
    return [sentence] if len(visits) < len(entries) * 0.8 else []


def are_close(one: str, other: str) -> bool:
    return difflib.SequenceMatcher(None, folded_name(one), folded_name(other)).ratio() > 0.85


def choose_analyte(
    entries: Sequence[Entry], wanted: str, warnings: list[str]
) -> tuple[str, str, Callable[[Entry], bool]]:
    """Return the analyte as the file most often spells it, a fraction, and the test of an entry."""
    counts = Counter(entry.analytes for entry in entries)
    matching, fraction = matching_names(counts, entries, wanted)
    name = split_unit(max(matching, key=counts.__getitem__)[0])[0] if matching else ""
    chosen = set(matching)
    if chosen == {("",)}:
        warnings += of_nameless(entries)
    own = sum(counts[names] for names in chosen)
    rare = {names[0] for names, count in counts.items() if names not in chosen and 5 * count < own}
    if typos := [each for each in sorted(rare) if are_close(each, name)]:
        warnings.append(
            tr(
                "A few rows have a name close to {name}, and were not used: {names}. Correct them "
                "if they are misspelt.",
                name=name,
                names=listed(typos),
            )
        )
    if len({basis_in(names[0]) for names in chosen}) > 1:
        name = without_basis(name)  # The unit tells the basis.
    if name and fraction not in ("", UNSPECIFIED) and not fraction_in(name):
        name = f"{name}, {fraction}"
    return name or wanted, fraction, lambda entry: entry.analytes in chosen


def which_fraction(analyte: str, fractions: Sequence[str], names: Iterable[str]) -> InputError:
    """Ask for one of the `fractions`, by the file's own `names` where those tell them apart."""
    spelt = {fraction_in(name): name for name in names}
    options = [spelt.get(each) or f"{without_fraction(analyte)}, {each}" for each in fractions]
    message = tr(
        "The results of {analyte} are of several fractions, which cannot be pooled. Choose one "
        "of: {options}.",
        analyte=without_fraction(analyte) or tr("the analyte"),
        options=listed([f"“{each.strip(', ')}”" for each in options]),
    )
    return InputError(message, "ANALYTE")


def choose_unit(
    written: Sequence[str], wanted: str, fallback: str, warnings: list[str]
) -> tuple[ConcentrationUnit, dict[str, ConcentrationUnit]]:
    """Return the unit to convert to, and the unit that each of the `written` texts stands for.

    `fallback` is the unit of results that give none.
    """
    units = {text: parse_unit(text) for text in set(written) if text}
    counts: Counter[str] = Counter()
    for text, count in Counter(filter(None, written)).items():
        counts[units[text].name] += count
    by_name = {unit.name: unit for _, unit in sorted(units.items())}
    found = [by_name[name] for name, _ in counts.most_common()]
    if "" in written:
        if fallback:
            units[""] = parse_unit(fallback)
            found.append(units[""])
        elif len(found) <= 1:
            units[""] = found[0] if found else parse_unit(wanted)
            found = [units[""]]
            if units[""].name:
                warnings.append(
                    tr(
                        "{count} result(s) have no unit, and are taken to be in {unit}. FILE_UNIT "
                        "overrides that.",
                        count=written.count(""),
                        unit=units[""].name,
                    )
                )
    target = parse_unit(wanted) if wanted else found[0]
    bases = {unit.basis for unit in found if unit.kind == target.kind}
    if not target.basis and len(bases) == 1 and (basis := bases.pop()):
        target = replace(target, name=f"{target.name} as {basis}", basis=basis)
    convertible = [unit.factor_to(target) is not None for unit in found]
    names = listed([unit.name for unit in found])
    if len(bases) > 1 and not (wanted and (target.basis or "" in bases)):
        message = tr(
            "The results are on more than one basis, and cannot be pooled: {units}. Choose the "
            "unit to keep, with its basis.",
            units=names,
        )
        raise InputError(message, "UNIT")
    if not any(convertible):
        message = tr(
            "The results are in {units}, which does not convert to {unit}. Choose another "
            "unit, or leave it unset.",
            units=names,
            unit=wanted,
        )
        raise InputError(message, "UNIT")
    if not wanted and not all(convertible):
        message = tr(
            "The results mix units that do not convert: {units}. Choose the unit to keep; the "
            "others are then listed as not used.",
            units=names,
        )
        raise InputError(message, "UNIT")
    return target, units
