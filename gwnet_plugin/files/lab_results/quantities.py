"""One analyte may be several quantities: by its fraction, its basis or the kind of sample."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache

from .table import Entry
from .units import parse_unit, plain_basis
from .words import key, vocabulary, words

UNSPECIFIED = "unspecified"
_FRACTIONS = {
    "dissolved": vocabulary(
        "dissolved diss dis filtered filt filterable soluble wf gelost filtriert opgelost "
        "gefiltreerd disuelto disuelta filtrado filtrada dissous disueltos filtrados dissoute "
        "disciolto disciolti dissolvido dissolvidos geloste"
    ),
    "total": vocabulary(
        "total tot unfiltered unfilt recoverable wu gesamt unfiltriert totaal totales totale "
        "totali totais totaux ongefiltreerd"
    ),
    "suspended": vocabulary("suspended particulate"),
    "sediment": vocabulary("sediment"),
    "TCLP": vocabulary("tclp"),
    "SPLP": vocabulary("splp"),
    UNSPECIFIED: vocabulary(UNSPECIFIED),
}
_FRACTION_WORDS = frozenset().union(*_FRACTIONS.values())
_LETTERS = {"d": "dissolved", "f": "dissolved", "t": "total", "u": "total", "uf": "total"}
_BASIS = re.compile(
    r"(?:^|[\s,(_])(?i:as|als|como)[ _]([A-Z][A-Za-z\d]{0,5})\)?(?:$|[\s,])|\w-([NPS])\)?$"
)
_NAMED_BASIS = re.compile(r"[\s,(_]+(?i:as|als|como)[ _][A-Z][A-Za-z\d]{0,5}\)?$|-[NPS]$")
_FORMS = (
    vocabulary("N NO3 NO2 NH3 NH4"),
    vocabulary("P PO4 P2O5"),
    vocabulary("S SO4 H2S"),
    vocabulary("CACO3 HCO3 CO3"),
    vocabulary("SI SIO2"),
)
"""The ways to express one substance."""
_SEVERAL_BASES = vocabulary("N P S C SI")
"""Elements whose compounds are reported both as themselves and as the element."""

_QUALITY_CONTROL = re.compile(
    r"blank|spike|surrogate|rinsate|blanco|blind(wert|probe)"
    r"|^(tb|eb|fb|rb|mb|lb|ms|msd|sd|bs|bsd|lcs|lcsd|sur|surr|oaq)\d?$",
    re.I,
)
_OTHER_MEDIUM = re.compile(
    r"surface|storm|waste|soil|sediment|sludge|leachate|effluent|influent|vapou?r|\b(air|gas)\b"
    r"|river|stream|lake|precipitation|suelo|superficial|oberfl|boden|oppervlakte"
    r"|^(w[slwa]q?|sw|s[obse]q?|onq?|aa|gs)$",
    re.I,
)
"""In words, and as the codes of the USGS and of EQuIS."""
_ROUTINE = re.compile(
    r"dup|replicate|routine|normal|regular|primary|original|split|ground ?water|grab|low.?flow"
    r"|^(n|fd|fr|field_d|reg|trg|cs|wg|wgq|gw|7|9|w|water|aq|aqueous|sample)$",
    re.I,
)


@lru_cache(maxsize=4096)
def fraction_in(label: str) -> str:
    """Return the fraction that a name or a title speaks of, or "".

    >>> [fraction_in(each) for each in ("Dissolved metals", "Iron, wu", "Not filtered", "Iron")]
    ['dissolved', 'total', 'total', '']
    """
    own = words(label)
    found = next((name for name, spellings in _FRACTIONS.items() if own & spellings), "")
    return "total" if found == "dissolved" and own & {"not", "non", "no"} else found


def fraction_of(cell: str) -> str:
    """Read a cell of a column of fractions."""
    return _LETTERS.get(cell.lower()) or fraction_in(cell)


def is_fraction(cell: str) -> bool:
    """Tell a label that is only a fraction from a name such as Total xylenes."""
    own = words(cell) - {"metals", "metal", "field", "lab", "not", "fraction", "metales", "metalle"}
    return bool(own) and own <= _FRACTION_WORDS


def without_fraction(name: str) -> str:
    """Return an analyte's name less the words of a fraction.

    >>> without_fraction("Total arsenic"), without_fraction("1,4-Dioxane (dissolved)")
    ('arsenic', '1,4-Dioxane')
    """
    bare = re.sub(r"[^\W_]+", lambda at: "" if key(at[0]) in _FRACTION_WORDS else at[0], name)
    return re.sub(r"\(\s*\)|\[\s*\]", "", bare).strip(" ,-_")


@lru_cache(maxsize=4096)
def basis_in(label: str) -> str:
    """Return what a name or a label says that a mass is expressed as, or "".

    >>> basis_in("Nitrate (as NO3)"), basis_in("Nitrate-N"), basis_in("Arsenic")
    ('NO3', 'N', '')
    """
    match = _BASIS.search(label)
    return (match[1] or match[2]).upper() if match else ""


def without_basis(name: str) -> str:
    return _NAMED_BASIS.sub("", name)


def is_basis(cell: str) -> bool:
    """Tell a label such as "as N" or "as nitrate" from one such as "as received"."""
    match = re.fullmatch(r"\(?(?:as|als|como) ([\w -]+)\)?", cell, re.I)
    return bool(match and (re.fullmatch(r"[A-Z][A-Za-z\d]{0,5}", match[1]) or _is_form(match[1])))


def _is_form(text: str) -> bool:
    return any(plain_basis(text) in forms for forms in _FORMS)


def are_bases(cells: Collection[str]) -> bool:
    """Tell several ways to express one substance, such as N and NO3."""
    own = set(map(plain_basis, cells))
    several = len(own) > 1 and any(own <= forms for forms in _FORMS)
    return several or 5 * sum(map(is_basis, cells)) > 2 * len(cells)


def described(entries: Sequence[Entry], wanted_unit: str = "") -> list[Entry]:
    """Give the entries of one analyte a plain fraction and basis, from their columns or names.

    Names count only where they differ, as when one code stands for several.
    """
    names = {entry.analytes for entry in entries}
    fractions = {each: next(filter(None, map(fraction_in, each)), "") for each in names}
    bases = {each: next(filter(None, map(basis_in, each)), "") for each in names}
    if len(set(fractions.values())) < 2:
        fractions = {}
    if len(set(bases.values())) < 2 and not parse_unit(wanted_unit).basis:
        bases = {}
    stated = {cell: _basis_of(cell) for cell in {entry.basis for entry in entries}}
    only = set(stated.values()) - {""}
    if len(only) == 1 and "" in stated.values() and re.fullmatch("[A-Z]{1,2}|SO4", min(only)):
        # Arsenic "as As" is arsenic, and sulfate "as SO4" is sulfate.
        stated = stated if only & _SEVERAL_BASES else dict.fromkeys(stated, "")
    return [
        Entry(
            *entry[:-3],
            fraction_of(entry.fraction) or fractions.get(entry.analytes, ""),
            stated[entry.basis] or bases.get(entry.analytes, ""),
            entry.source,
        )
        if entry.fraction or entry.basis or fractions or bases
        else entry
        for entry in entries
    ]


def _basis_of(cell: str) -> str:
    bare = re.sub(r"(?i)^(as|als|como) ", "", cell.strip("()"))
    plain = _is_form(bare) or re.fullmatch(r"(?!NA$|None|NULL)[A-Z][A-Za-z\d]{0,4}", bare)
    return plain_basis(bare) if plain else basis_in(cell)


def mixed_fractions(entries: Sequence[Entry]) -> list[str]:
    """Return the fractions, commonest first, if they cannot be pooled.

    A result that states none is of another fraction if it stands beside a dissolved one.
    """
    counts = Counter(entry.fraction for entry in entries)

    def sampled(fraction: str) -> set[tuple[str, str | None]]:
        return {(entry.well, entry.date) for entry in entries if entry.fraction == fraction}

    mixed = len(set(counts) - {""}) > 1 or (
        {"", "dissolved"} <= set(counts) and sampled("") & sampled("dissolved")
    )
    return [name or UNSPECIFIED for name, _ in counts.most_common()] if mixed else []


@lru_cache(maxsize=1024)
def is_quality_control(kind: str) -> bool:
    """Tell a blank or a spiked sample, which says nothing of the well."""
    return bool(_QUALITY_CONTROL.search(kind))


def is_other_medium(kind: str) -> bool:
    """Tell a sample that is not of groundwater.

    >>> [is_other_medium(each) for each in ("WS", "Surface Water", "WG", "Subsurface water")]
    [True, True, False, False]
    """
    return bool(_OTHER_MEDIUM.search(kind)) and not re.search("ground|subsurf", kind, re.I)


def is_replicate(kind: str) -> bool:
    return bool(re.search(r"dup|replicate|split|^(fd|fr|field_d|wgq)$", kind, re.I))


def are_alike(kinds: Collection[str]) -> bool:
    """Samples of groundwater and their duplicates are of one kind."""
    folded = set(map(key, kinds))
    return len(folded) < 2 or all(map(_ROUTINE.search, kinds))
