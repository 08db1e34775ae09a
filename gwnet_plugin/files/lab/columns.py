"""What a column holds, by the names that GWSDAT, USGS, the Water Quality Portal and EQuIS use."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from .units import split_unit

# For each role, its headings in letters and digits. Where a table has several, the first wins.
_NAMES = {
    "well": """
        wellname well wellid wellno wellnumber monitoringwell monitoringwellid sysloccode
        locationcode monitoringlocationidentifier locationidentifier siteno sitenumber sitenm
        locationid locid location locationname locname stationid station stationname stationnm
        stationcode borehole boreholeid bore boreid samplepoint samplingpoint samplelocation
        monitoringpoint fieldptname siteid sitename site monitoringlocationname pozo puits
        messstelle brunnen name id label sampleid samplename fieldid
    """,
    "analyte": """
        constituent analyte analytename chemicalname characteristicname resultcharacteristic
        parmshortnm parmnm parametername parameter param chemname chemical compound contaminant
        determinand substance species parlabel variable parametro parametre pcode parmcd usgspcode
        parametercode casrn cas casno casnumber
    """,
    "date": """
        sampledate sampledt activitystartdate datesampled samplingdate sampleddate sampleddatetime
        sampledatetime collectiondate datecollected collectdate samplecollectiondate logdate date
        datetime sampled fecha datum
    """,
    "value": """
        reportresultvalue result resultvalue resultva resultmeasurevalue resultmeasure resultnumeric
        reportresulttext resulttext results concentration conc value parval measuredvalue
        measurement reportedvalue finalresult resultado resultat valor valeur wert messwert
    """,
    "unit": """
        reportresultunit units unit resultunit resultunits unitcd resultmeasuremeasureunitcode
        resultmeasureunit uom unitofmeasure parmunit parmunittx concentrationunit concunits unidad
        unite einheit
    """,
    "qualifier": """
        qualifier qualifiers qual q flag flags remarkcd remarkcode interpretedqualifiers
        validatorqualifiers labqualifiers labqualifier labflag resultqualifier dataqualifier
        resultflag measurequalifiercode resultmeasurequalifiercode resultdetectionconditiontext
        resultresultdetectioncondition detectioncondition prefix sign operator parvq
    """,
    "detected": "detectflag detected detect isdetected detectedyn",
    "censored": "nondetect nd censored isnondetect ndflag",
    "reportable": "reportableresult",
    "limit": """
        reportresultlimit reportingdetectionlimit reportinglimit rptlevva rl
        detectionquantitationlimitmeasuremeasurevalue detectionlimitmeasurea detectionlimit dl limit
        lor eql pql loq quantitationlimit methoddetectionlimit mdl lod
    """,
    "limit_unit": """
        detectionlimitunit detectionquantitationlimitmeasuremeasureunitcode
        detectionlimitmeasureunita limitunit
    """,
    "kind": """
        mediumcd medium matrix matrixcode activitymediasubdivisionname activitymediasubdivision
        fraction resultsamplefractiontext resultsamplefraction sampletype sampletypecode
        activitytypecode
    """,
    "x": """
        xcoord x easting east xcoordinate utme utmx longitude lon long lng declongva
        longitudemeasure locationlongitude
    """,
    "y": """
        ycoord y northing north ycoordinate utmn utmy latitude lat declatva latitudemeasure
        locationlatitude
    """,
    "other": """
        comment comments notes note method lab laboratory time sampletime depth
        aquifer coordunits
    """,
}
_ROLES = {
    name: (role, place)
    for role, names in _NAMES.items()
    for place, name in enumerate(names.split())
}
_PATTERNS = {
    "detected": "^detect(ion|ed)flag",
    "qualifier": "(?<!s)qual(?!it)|flags?$|prefix$|^remarks?$|resultstatus",
    "date": "^(sampled|collected)on$|(sampl|collect).*date|date.*(sampl|collect)",
    "limit_unit": "^(m?dl|rl|pql|lor|.*limit)units?$",
    "limit": "^(repdl|labdl)$|(report|detect|quant).*limit$",
    "kind": "speciationname$|resulttypecode|totalordissolved|qctype",
}
"""For headings that are in no list."""

_DEGREES = re.compile("lon|lng")


def key(heading: str) -> str:
    """Keep only the letters and digits of a heading, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading).casefold()))


@lru_cache(maxsize=4096)
def role_of(heading: str) -> tuple[str, int]:
    """Return a heading's role, or "", and its place among that role's names.

    >>> role_of("Sample Date (dd/mm/yy)")[0], role_of("Result, ug/L")[0], role_of("Benzene")[0]
    ('date', 'value', '')
    """
    for text in (heading, split_unit(heading)[0], re.sub(r"[(\[].*", "", heading)):
        if key(text) in _ROLES:
            return _ROLES[key(text)]
    guesses = (role for role, pattern in _PATTERNS.items() if re.search(pattern, key(heading)))
    return next(guesses, ""), len(_ROLES)


def roles_in(headings: Sequence[str], named: Mapping[str, str]) -> dict[str, list[int]]:
    """Return the columns of each role, best first. `named` gives the user's heading for a role."""
    chosen = {
        role: place
        for role, name in named.items()
        for place, heading in reversed(list(enumerate(headings)))
        if key(heading) == key(name) and heading
    }
    roles: dict[str, list[int]] = {}
    for place in sorted(range(len(headings)), key=lambda place: role_of(headings[place])[1]):
        role = role_of(headings[place])[0]
        if role and role not in named and place not in chosen.values():
            roles.setdefault(role, []).append(place)
    return {**roles, **{role: [place] for role, place in chosen.items()}}


def is_longitude(heading: str) -> bool:
    return bool(_DEGREES.search(key(heading)))


def side_by_side(headings: Sequence[str]) -> list[slice]:
    """Split a row of headings at a blank column between two tables of wells, as in GWSDAT.

    >>> side_by_side(["Well", "", "Result", "", "Well", "X"])
    [slice(0, 4, None), slice(4, 6, None)]
    """
    starts, gap = [0], 0
    seen: dict[str, int] = {}
    for place, heading in enumerate(headings):
        if not heading:
            gap = place + 1
        elif role_of(heading)[0] == "well":
            if gap > seen.get(key(heading), gap):
                starts.append(gap)
            seen[key(heading)] = place
    return list(map(slice, starts, [*starts[1:], len(headings)]))
