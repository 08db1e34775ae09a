"""Why a well stays, in a sentence."""

from __future__ import annotations

from ...core.analyte import Analyte
from ...core.kriging.fit import FEWEST_WELLS
from ...core.reduction.protection import Hold
from ...core.reduction.thinning import Need
from ...core.text import tr


def name_of(analyte: Analyte) -> str:
    return analyte.name or tr("the analyte")


def of_hold(hold: Hold, analyte: Analyte, supply_wells: str = "") -> str:
    said = {"analyte": name_of(analyte)}
    unset = analyte.standard is None
    sentences = {
        Hold.REQUIRED: lambda: tr("It is marked as required."),
        Hold.SENTINEL: lambda: tr("It is a sentinel well."),
        Hold.COMPLIANCE: lambda: tr("It is a compliance well."),
        Hold.SUPPLY: lambda: tr("It guards supply well {names}.", names=supply_wells),
        Hold.SOURCE: lambda: tr("It is the source well with the highest results in its aquifer."),
        Hold.BACKGROUND: lambda: tr("It is kept as the background well of its aquifer."),
        Hold.OVERDUE: lambda: tr(
            "It has missed the last rounds, so it was not assessed and stands in for no other well."
        ),
        Hold.PEAK: lambda: tr("It has the highest results for {analyte} in its area.", **said),
        Hold.RISING: lambda: tr("Its results for {analyte} are rising.", **said),
        Hold.CROSSING: lambda: tr(
            "Its recent results for {analyte} lie on both sides of the standard.", **said
        ),
        Hold.JUMP: lambda: tr("A recent result for {analyte} is far above those before.", **said),
        Hold.BOUNDING: lambda: tr("It bounds the higher results for {analyte}.", **said)
        if unset
        else tr("It is below the standard for {analyte}, and bounds the plume.", **said),
        Hold.LAST_ABOVE: lambda: tr(
            "It was above the standard when it was last analysed for {analyte}.", **said
        ),
        Hold.HIGH_LIMIT: lambda: tr(
            "Its detection limit for {analyte} is above the standard, so it is not shown to be "
            "clean.",
            **said,
        ),
        Hold.THIN: lambda: tr(
            "Too few wells in its aquifer have recent results for {analyte} to map it, which takes "
            "{least} locations.",
            least=FEWEST_WELLS,
            **said,
        ),
        Hold.OUTSIDE: lambda: tr(
            "The wells of its aquifer that are sampled for {analyte} lie outside the site "
            "boundary.",
            **said,
        ),
        Hold.FEW_RESULTS: lambda: tr(
            "It has too few recent results for {analyte} to be judged.", **said
        ),
    }
    return sentences[hold]()


def of_need(need: Need, analyte: Analyte) -> str:
    said = {"analyte": name_of(analyte)}
    sentences = {
        Need.VARIANCE: lambda: tr(
            "Retiring it would leave too wide a gap among the wells sampled for {analyte}.",
            **said,
        ),
        Need.MAP: lambda: tr("Retiring it would change the map of {analyte} too much.", **said),
        Need.AREA: lambda: tr(
            "Retiring it would move too much of the area where {analyte} is above the standard.",
            **said,
        ),
        Need.FOR_RETIRED: lambda: tr("It stands in for a retired well, for {analyte}.", **said),
        Need.FEW: lambda: tr("Without it, too few wells would be left to map {analyte}.", **said),
        Need.UNLIKE: lambda: tr(
            "The other wells miss its results for {analyte} by more than a factor of 2.", **said
        ),
        Need.SIDE: lambda: tr("It marks the edge of the higher results for {analyte}.", **said)
        if analyte.standard is None
        else tr(
            "The other wells would put it on the wrong side of the standard for {analyte}.", **said
        ),
        Need.ALONE: lambda: tr("No other kept well nearby is sampled for {analyte}.", **said),
    }
    return sentences[need]()
