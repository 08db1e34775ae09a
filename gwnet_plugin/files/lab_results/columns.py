"""What a column holds: by the headings of the usual downloads, and else by a heading's words."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from .units import split_unit
from .words import key, vocabulary, words

# For each role, its headings in letters and digits. Where a table has several, the first wins.
_NAMES = {
    "well": """
        wellname well wellid wellno wellnumber monitoringwell monitoringwellid sysloccode
        locationcode loccode monitoringlocationidentifier locationidentifier siteno sitenumber
        sitenm locationid locid location locationname locname stationid station stationname
        stationnm stationcode borehole boreholeid bore boreid samplepoint samplingpoint
        samplelocation monitoringpoint fieldptname siteid sitename site monitoringlocationname pozo
        puits messstelle brunnen peilbuis meetpunt piezometro sondeo name id label sampleid
        samplename fieldid
    """,
    "analyte": """
        constituent analyte analytename chemicalname characteristicname resultcharacteristic
        parmshortnm parmnm parametername parameter param chemname chemical compound contaminant
        determinand substance species parlabel variable parametro parametre component stof stoff
        analito pcode parmcd usgspcode parametercode casrn cas casno casnumber chemcode
    """,
    "date": """
        sampledate sampledt activitystartdate datesampled samplingdate sampleddate sampleddatetime
        sampledatetime collectiondate datecollected collectdate samplecollectiondate logdate
        probenahmedatum monsterdatum bemonsteringsdatum date datetime sampled fecha datum
    """,
    "value": """
        reportresultvalue result resultvalue resultva resultmeasurevalue resultmeasure resultnumeric
        reportresulttext resulttext results concentration conc value parval measuredvalue
        measurement reportedvalue finalresult resultado resultat valor valeur wert messwert ergebnis
        konzentration concentracion waarde meetwaarde numeriekewaarde resultaat concentratie
    """,
    "unit": """
        reportresultunit units unit resultunit resultunits unitcd resultmeasuremeasureunitcode
        resultmeasureunit uom unitofmeasure parmunit parmunittx concentrationunit concunits unidad
        unidades unite einheit masseinheit eenheid
    """,
    "qualifier": """
        qualifier qualifiers qual q flag flags remarkcd remarkcode interpretedqualifiers
        validatorqualifiers labqualifiers labqualifier labflag resultqualifier dataqualifier
        resultflag measurequalifiercode resultmeasurequalifiercode resultdetectionconditiontext
        resultresultdetectioncondition detectioncondition prefix sign operator parvq valqualtx dqicd
        remark remarks limietsymbool vorzeichen signo calificador
    """,
    "detected": """
        detectflag detected detect isdetected detectedyn detectado nachgewiesen aangetoond
    """,
    "censored": "nondetect nd censored isnondetect ndflag bdl bql lessthan",
    "reportable": "reportableresult reportable usable useable valid",
    "rejected": "rejected isrejected invalid exclude excluded omit donotuse",
    "limit": """
        reportresultlimit reportingdetectionlimit reportinglimit rptlevva rl repdl
        detectionquantitationlimitmeasuremeasurevalue detectionlimitmeasurea detectionlimit dl limit
        lor eql pql loq quantitationlimit methoddetectionlimit mdl labdl lod bestimmungsgrenze
        lq ld bg lc nwg mda mdc rapportagegrens nachweisgrenze detectiegrens detectielimiet
    """,
    "limit_unit": """
        detectionlimitunit detectionquantitationlimitmeasuremeasureunitcode
        detectionlimitmeasureunita limitunit
    """,
    "fraction": """
        fraction resultsamplefractiontext resultsamplefraction totalordissolved totalorfiltered
        fraccion fraktion fractie filtered fieldfiltered
    """,
    "basis": "methodspeciationname resultmethodspeciation speciation expressedas reportedas",
    "kind": """
        mediumcd medium matrix matrixcode activitymediasubdivisionname activitymediasubdivision
        sampletype sampletypecode activitytypecode resulttypecode resulttype qctype qccode
    """,
    "x": """
        xcoord x easting east xcoordinate utme utmx rechtswert ostwert longitude lon long lng
        declongva longitudemeasure locationlongitude longitud
    """,
    "y": """
        ycoord y northing north ycoordinate utmn utmy hochwert nordwert latitude lat declatva
        latitudemeasure locationlatitude latitud
    """,
    "other": """
        comment comments notes note method lab laboratory time sampletime depth
        aquifer coordunits standard epsg
    """,
}
_ROLES = {
    name: (role, place)
    for role, names in _NAMES.items()
    for place, name in enumerate(names.split())
}
GUESS = len(_ROLES)
"""The place of a heading that is in no list, and is known only by its words."""

_FILLER = vocabulary(
    """
    gm src the of de del la van lab laboratory final report reported reporting analysis analytical
    measure measured numeric num text txt std standardized original orig sample samp sampling
    monitoring field result results id name nm label code cd no nr number identifier notation desc
    description nombre codigo naam bezeichnung omschrijving is yn
    """
)
_NAMING = vocabulary("id name nm label code cd no nr number identifier notation nombre codigo naam")
_UNIT = vocabulary("unit units uom unidad unidades unite einheit eenheid")
_LIMIT = vocabulary("rl dl mdl mrl pql eql lor loq lod rdl")
_LIMITS = vocabulary("limit limite")
_FINDING = vocabulary(
    "report reporting reported detect detection quant quantitation quantification deteccion "
    "cuantificacion"
)
_DATE = vocabulary("date dt datetime datum fecha")
_SAMPLING = re.compile("sampl|^samp$|collect|muestr|probe|monster|entnahme|prelev|^taken$")
_NOT_SAMPLING = re.compile(
    "anal|prep|extract|receiv|recep|eingang|report|instal|drill|construct|chang|updat|modif|creat"
    "|load|survey|leach|valid|^end$|built|complet|abandon|plug|enter|edit"
)
_OTHER_SUBJECTS = vocabulary(
    """
    exceed exceeds exceedance exceeded mcl criteria guideline trend method depth screen elevation
    water temp temperature turbidity odor odour sheen well location
    """
)
"""A flag whose heading has one of these words is not about the result."""
_OTHER_THINGS = _OTHER_SUBJECTS | vocabulary(
    """
    state st province region country county aquifer zone dilution dup duplicate standard action
    validated approved active dry purged preserved organic tic required keep inside organization
    org agency project sampler by initials staff technician analyst position gradient
    """
)
_FLAG = vocabulary("qual quals qualifier qualifiers flag flags prefix modifier")
_VALUE = vocabulary(_NAMES["value"])
_ANALYTE = vocabulary(_NAMES["analyte"]) | {"chem", "characteristic"}
_WELL = vocabulary(
    "well borehole bore station location loc point piezometer pozo piezometro punto messstelle "
    "peilbuis meetpunt put"
)
_COORDINATE = vocabulary("coord coords coordinate coordenada coordinaat koordinate utm rd")
_DEGREES = re.compile("lon|lng")


@lru_cache(maxsize=4096)
def role_of(heading: str) -> tuple[str, int]:
    """Return a heading's role, or "", and its place among that role's names.

    >>> role_of("Sample Date (dd/mm/yy)")[0], role_of("Result, ug/L")[0], role_of("Benzene")[0]
    ('date', 'value', '')
    """
    bare = re.sub(r"[(\[].*", "", split_unit(heading)[0])
    for text in (heading, split_unit(heading)[0], bare):
        if key(text) in _ROLES:
            return _ROLES[key(text)]
    own = words(bare)
    sampled = any(map(_SAMPLING.search, own))
    if own & _DATE or (sampled and re.search("dat(e|um)|(sampled|collected)on$", key(bare))):
        return "other" if names_other_day(bare) else "date", GUESS + (not sampled)
    return _marking_role(own, key(bare)) or _naming_role(own), GUESS


def names_other_day(heading: str) -> bool:
    """Tell a heading whose dates are not those of sampling, such as "Installed"."""
    return any(map(_NOT_SAMPLING.search, words(heading)))


def names_other_thing(heading: str) -> bool:
    """Tell a heading whose cells may look like marks on a result, and are not."""
    return bool(words(heading) & _OTHER_THINGS)


def _marking_role(own: frozenset[str], joined: str) -> str:
    """Tell the columns that say something about a result."""
    rest = own - _FILLER
    limit = bool(own & _LIMITS and own & _FINDING) or bool(
        re.search("(report|detect|quant).*limit(units?)?$", joined)
    )
    if own & _UNIT or re.search("(result|limit|dl|rl)units?$", joined):
        if limit or own & (_LIMIT | _LIMITS) or re.fullmatch("(m?dl|rl)units?", joined):
            return "limit_unit"
        return "unit" if rest <= _UNIT | _VALUE | _ANALYTE | {"default", "output"} else ""
    if limit or own & _LIMIT:
        if own & {"below", "under", "lt", "less"}:
            return "censored"
        if own & {"above", "over", "gt"} and "upper" not in own:
            return "detected"
    if limit or (rest and rest <= _LIMIT | {"value"} and rest & _LIMIT):
        return "other" if own & {"type", "name", "code", "comment"} else "limit"
    rest -= {"flag", "ind", "indicator", "y", "n"}
    if rest in ({"non", "detect"}, {"not", "detected"}, {"nondetect"}, {"censored"}, {"nd"}):
        return "censored"
    if rest in ({"detect"}, {"detected"}, {"detection"}, {"det"}, {"quantified"}):
        return "detected"
    if rest in ({"reject"}, {"rejected"}):
        return "rejected"
    if rest - {"type"} in ({"fraction"}, {"filtered"}, {"filter"}, {"total", "dissolved"}):
        return "fraction"
    if own & _FLAG or re.search("((?<!e)qual|qualifiers?|flags?)$", joined):
        return "other" if own & _OTHER_SUBJECTS else "qualifier"
    return ""


def _naming_role(own: frozenset[str]) -> str:
    """Tell the columns that hold a result, or say of what and from where it is."""
    rest = own - _FILLER
    if own & _VALUE and rest <= _VALUE and not own & _NAMING:
        return "value"
    if rest and rest <= _ANALYTE:
        return "analyte"
    if rest and rest <= _WELL | {"muestreo"}:
        return "well"
    for role, names in (("x", {"easting", "longitude"}), ("y", {"northing", "latitude"})):
        if own & names or (role in own and own & _COORDINATE):
            return role
    return ""


def has_value_word(heading: str) -> bool:
    return bool(words(heading) & _VALUE)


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
