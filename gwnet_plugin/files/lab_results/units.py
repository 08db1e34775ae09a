"""Units of concentration, however they are spelled."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3}
_AMOUNTS = {
    "g": ("g", "mass", 1.0),
    "bq": ("Bq", "activity", 1.0),
    "ci": ("Ci", "activity", 3.7e10),
    "mol": ("mol", "moles", 1.0),
}
_LITRES = {"l": "L", "liter": "L", "litre": "L", "dm3": "L", "ml": "mL", "cm3": "mL", "m3": "m³"}
_VOLUMES = {"L": 1.0, "mL": 1e-3, "m³": 1e3}
_PATTERN = re.compile(r"([pnµmk]?)(g|bq|ci|mol)/?(liter|litre|dm3|ml|cm3|m3|l)(?:\^?-1)?(.*)")
# The last two are µ read in the wrong code page.
_MICRO = re.compile(r"^(mc|micro|u|μ|âμ|î1⁄4|æ)(?=g|bq|ci|mol)")
_SPELT = {
    **{"milli": "m", "nano": "n", "pico": "p", "grams": "g", "gram": "g", "liters": "l"},
    **{"curies": "ci", "becquerels": "bq", "litres": "l"},
}
_BASES = {
    **{"NITROGEN": "N", "NITRATE": "NO3", "NITRITE": "NO2", "AMMONIUM": "NH4", "SULFATE": "SO4"},
    **{"PHOSPHORUS": "P", "PHOSPHATE": "PO4", "SULFUR": "S", "CALCIUMCARBONATE": "CACO3"},
}
_OTHER_UNIT = re.compile(
    r"([pnuµμmkd]?(g|s|mhos?|eq|mol|bq|ci)|cfu|mpn|kbe|ufc|#) ?/ ?[\w ]{1,12}"
    r"|[nuµm]g|pp[mbt]v?|[nf]?tu|fnu|mv|s\.?u\.?|%|‰|per ?mil|(°|deg ?)[cf]|(ph|std) units?",
    re.I,
)


@dataclass(frozen=True)
class ConcentrationUnit:
    """Units of one `kind` and `basis` ("as N") convert by `size`. An unknown one is a kind."""

    name: str
    kind: str
    size: float = 1.0
    basis: str = ""

    @property
    def is_never_negative(self) -> bool:
        """A measured activity may be negative, since a background is taken from it."""
        return self.kind in ("mass", "moles")

    def factor_to(self, other: ConcentrationUnit) -> float | None:
        if (self.kind, self.basis) != (other.kind, other.basis):
            return None
        return float(f"{self.size / other.size:.12g}")


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> ConcentrationUnit:
    """Read a unit. In water, ppm is mg/L and ppb is µg/L.

    >>> parse_unit("UG/L").name, parse_unit("mg L-1 as N").name
    ('µg/L', 'mg/L as N')
    >>> parse_unit("Bq/L").factor_to(parse_unit("pCi/l"))
    27.027027027
    """
    plain = (
        unicodedata.normalize("NFKC", re.sub(r"(?i)(?<=\w) ?\(pp[mbt]\)", "", text))
        .lower()
        .replace("−", "-")
        .replace(" per ", "/")
    )
    plain = re.sub("|".join(_SPELT), lambda at: _SPELT[at[0]], plain)
    plain = _MICRO.sub("µ", re.sub(r"[\s()\[\]_·.*]", "", plain))
    plain = re.sub(r"^pp[mb](?=$|as)", lambda at: "mg/l" if at[0] == "ppm" else "µg/l", plain)
    plain = re.sub(r"(?<=g)(n|no[23]|nh[34]|p|po4|s|so4|caco3)(/l)$", r"\2\1", plain)  # mg N/L
    match = _PATTERN.fullmatch(plain)
    if not match:
        return ConcentrationUnit(text, f"?{plain}")
    prefix, (amount, kind, size), volume = match[1], _AMOUNTS[match[2]], _LITRES[match[3]]
    basis = plain_basis(re.sub(r"^(as|-)", "", match[4]))
    name = f"{prefix}{amount}/{volume}" + (f" as {basis}" if basis else "")
    return ConcentrationUnit(name, kind, _PREFIXES[prefix] * size / _VOLUMES[volume], basis)


def plain_basis(text: str) -> str:
    """Spell what a mass is expressed as in one way.

    >>> [plain_basis(each) for each in ("nitrogen", "NO3-N", "no3")]
    ['N', 'N', 'NO3']
    """
    basis = re.sub(r"^(?:NO[23]|NH[34]|PO4|SO4)-?(?=[NPS]$)", "", text.upper().replace(" ", ""))
    return _BASES.get(basis, basis)


def is_unit(text: str) -> bool:
    """Tell a unit of concentration in water."""
    unit = parse_unit(text)
    return not unit.kind.startswith("?") and ("/" in text or " as " in text or not unit.basis)


def is_any_unit(text: str) -> bool:
    """Tell also the units of results that are not converted, such as µS/cm and mg/kg."""
    return is_unit(text) or bool(_OTHER_UNIT.fullmatch(text))


@lru_cache(maxsize=4096)
def split_unit(heading: str) -> tuple[str, str]:
    """Part a column's heading into its name and its unit, if it has one.

    >>> [split_unit(each) for each in ("Benzene (ug/l)", "TCE_mg_L", "Iron (total)")]
    [('Benzene', 'ug/l'), ('TCE', 'mg_L'), ('Iron (total)', '')]
    """
    for gap in re.finditer(r"[\s,_(\[]+(?:in )?", heading):
        rest = heading[gap.end() :].rstrip(")]")
        if gap.start() and is_unit(rest):
            return heading[: gap.start()].rstrip(" -"), rest
    return heading, ""
