"""What a laboratory's codes and remarks say about a result. A code's meaning depends on its list.

The codes of the Water Quality Exchange are those of the US EPA's lists "Result Measure Qualifier"
and "Result Detection Condition"; those of the USGS are the remark, value qualifier and data quality
codes of NWIS.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, IntEnum
from functools import lru_cache

from .words import key


class ResultStatus(IntEnum):
    """Of several that apply to one result, the highest holds."""

    MEASURED = 0
    UNQUANTIFIED = 1
    ABOVE_RANGE = 2
    NONDETECT = 3
    REJECTED = 4


class QualifierScheme(Enum):
    LABORATORY = "laboratory"
    WQX = "wqx"
    USGS_REMARK = "usgs remark"
    USGS_VALUE = "usgs value qualifier"
    USGS_REVIEW = "usgs data quality"
    STATUS = "status"


def _codes(**by_meaning: str) -> dict[str, ResultStatus]:
    return {
        code: ResultStatus[name] for name, codes in by_meaning.items() for code in codes.split()
    }


# Where a list differs from what laboratories commonly mean.
_LISTED = {
    QualifierScheme.WQX: _codes(
        NONDETECT="<2B BQL BRL CUG DL IDL K KK LT RNON U",
        UNQUANTIFIED="D>T PNQ",
        ABOVE_RANGE="GT LL",
        REJECTED="CAN CBC EER JCW LAC LBF NAI NLBL NLRO NRP NRR NSQ R",
        MEASURED="J-R NN",
    ),
    QualifierScheme.USGS_REMARK: _codes(NONDETECT="R U", UNQUANTIFIED="M"),
}
_WQX_HEADINGS = ("monitoringlocationidentifier", "activitystartdate", "measurequalifiercode")

_ABSENT = re.compile(
    r"(^|\s|nd)<(\s|$)|\bn[./]? ?d\b|\bn\.? ?n\b|\b(non|not|un|no)[- ]?detect|\bnot present"
    r"|\bnicht nach|\bniet (aange|gedetec)",
    re.I,
)
_BELOW = re.compile(
    r"<|\bb[dqr]l\b|\bb?lo[dqr]\b|\blt\b|\b(below|less than)\b"
    r"|\b(kleiner|menor)\b",
    re.I,
)
_NOT_OF_THE_LIMIT = re.compile(
    r"([<>]=?|\b(below|above|less than)\b) ?(\w+ ){0,3}?(mcl|standard|criteri|guideline|norm\b"
    r"|screening|action|clean-?up)\w*|\b(no detect\w+ )?(odou?r|sheen|[ld]?napl|product)\b"
    r"( (was )?not (detected|present))?|\bby [^,;]*"
    r"|\b(?!nd|result|value|conc|below|detect)(ph|do|[a-z]{4,}) ?[<>]=? ?[\d.]+"
    r"|\bbelow (?!([\w-]+ ){0,4}(limit|detec|quant|report|calib|crit|lo[dqr]\b|\w{0,2}[dqr]l\b"
    r"|[\d.]))\w+",
    re.I,
)
"""Remarks such as "below MCL", "odor not detected", "pH<2" and "sampled by U. Smith"."""
_ABOVE = re.compile(r"(?<![A-Za-z])>|^GT$|(?i:\babove (the )?(quanti|operating|range|calib))")
_PRESENT = re.compile(r"\bJ\b|(?i:\b(detected|present|estimated)\b)")
_UNQUANTIFIED = re.compile(
    r"^\*?(present( below quanti.*| <ql)?|detected,? not quantified|between inst.*|trace)$", re.I
)
_U_CODE = re.compile(r"(?!U[GPS]|UNC|UNK|UD[LQ]|DUP)(U[A-Z]{0,2}|[BDEHJKMPQRXY]{1,2}U[JR]?)\d?")
_REFUSAL = (
    r"omit(ted)?|reject(ed)?|unusable|not usable|invalid(ated)?|do not (use|report)|void(ed)?"
    r"|verworfen|ung[uü]ltig|afgekeurd|rechazad[oa]|anulad[oa]|rejet[ée]e?"
)
_REJECTED = re.compile(rf"(?<!not )\b({_REFUSAL})\b|(^|[\s,;])(UR|RU|JR|R)($|[\s,;:])", re.I)
_REJECTED_STATUS = re.compile(
    rf"((reviewed and|data|result|sample) )?({_REFUSAL})\b.{{0,40}}", re.I
)


def dialect_of(heading: str, headings: Sequence[str]) -> QualifierScheme:
    """Tell which list a column's codes are from. With no `heading`, those in the result cells."""
    name, names = key(heading), set(map(key, headings))
    if name in ("valqualtx", "valqualcd"):
        return QualifierScheme.USGS_VALUE
    if name == "dqicd":
        return QualifierScheme.USGS_REVIEW
    usgs = {"siteno", "sampledt"} <= names or "resultva" in names
    if re.fullmatch(r"remarkcd|r\d{5}", name) or (usgs and name in ("", "remark", "remarkcode")):
        return QualifierScheme.USGS_REMARK
    wqx = any(each.endswith(_WQX_HEADINGS) for each in names)
    return QualifierScheme.WQX if wqx else QualifierScheme.LABORATORY


@lru_cache(maxsize=4096)
def meaning_of(
    qualifier: str, dialect: QualifierScheme = QualifierScheme.LABORATORY
) -> ResultStatus:
    """Read one cell of codes or words.

    >>> schemes = QualifierScheme.LABORATORY, QualifierScheme.USGS_REMARK
    >>> [meaning_of("R", each).name for each in schemes]
    ['REJECTED', 'NONDETECT']
    """
    if dialect is QualifierScheme.USGS_VALUE:
        return ResultStatus.MEASURED
    if dialect in (QualifierScheme.USGS_REVIEW, QualifierScheme.STATUS):
        coded = dialect is QualifierScheme.USGS_REVIEW and qualifier in ("Q", "X")
        refused = coded or _REJECTED_STATUS.fullmatch(qualifier)
        return ResultStatus.REJECTED if refused else ResultStatus.MEASURED
    if _UNQUANTIFIED.match(qualifier):
        return ResultStatus.UNQUANTIFIED
    listed, codes = _LISTED.get(dialect, {}), re.split(r"[\s,;|]+", _of_result(qualifier))
    known = [listed[code.upper()] for code in codes if code.upper() in listed]
    rest = " ".join(code for code in codes if code.upper() not in listed)
    if _REJECTED.search(rest):
        return ResultStatus.REJECTED
    above = ResultStatus.ABOVE_RANGE if _ABOVE.search(rest) else ResultStatus.MEASURED
    return max([*known, ResultStatus.NONDETECT if _says_absent(rest) else above])


def meaning_of_all(codes: Sequence[tuple[str, QualifierScheme]]) -> ResultStatus:
    """Read a result's qualifiers together: a J in one column tempers a “<RL” in another."""
    plain = [cell for cell, dialect in codes if dialect is QualifierScheme.LABORATORY]
    meanings = [meaning_of("; ".join(filter(None, plain)))]
    for cell, dialect in codes:
        meaning = meaning_of(cell, dialect)
        if dialect is not QualifierScheme.LABORATORY or meaning is not ResultStatus.NONDETECT:
            meanings.append(meaning)
    return max(meanings)


@lru_cache(maxsize=4096)
def is_nondetect(qualifier: str) -> bool:
    """Tell a non-detect from a result, even one that was found below the reporting limit.

    >>> [is_nondetect(each) for each in ("UJ", "Below Detection Limit", "J (<RL)", "DUP")]
    [True, True, False, False]
    """
    return _says_absent(_of_result(qualifier))


def _says_absent(qualifier: str) -> bool:
    codes = re.findall(r"[A-Za-z]+\d?", qualifier)
    if all(len(code) <= 3 for code in codes):
        codes = [code.upper() for code in codes]
    if _ABSENT.search(qualifier) or any(map(_U_CODE.fullmatch, codes)):
        return True
    return bool(_BELOW.search(qualifier)) and not _PRESENT.search(qualifier)


def _of_result(remark: str) -> str:
    return _NOT_OF_THE_LIMIT.sub(" ", remark)


def is_code(cell: str) -> bool:
    """Tell whether a cell is only short codes, such as U, J+, < or U F1."""
    return bool(re.fullmatch(r"[<>]=?|[=≤≥]|([A-Za-z]{1,3}[\d+*-]?([ ,;]+|$)){1,3}", cell))
