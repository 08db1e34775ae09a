"""What an estimated plume means, in plain words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ...core.estimation.bounds import Lobe, directions_off_site, wells_off_site, wells_off_the_map
from ...core.estimation.maps import QUANTILES, Exceedance, Interval
from ...core.estimation.mass import PoreWater
from ...core.estimation.summary import NamedSurvey, PlumeSummary
from ...core.flow_direction.directions import runs_against, turn
from ...core.text import listed, percent, rounded, tr

_MOST_LOBES, _FEW_CELLS = 3, 10
_ACROSS_THE_FLOW = 60.0
"""Degrees."""


def compass() -> list[str]:
    north, east, south, west = tr("north"), tr("east"), tr("south"), tr("west")
    northeast, southeast = tr("northeast"), tr("southeast")
    return [north, northeast, east, southeast, south, tr("southwest"), west, tr("northwest")]


def _directions(numbers: Iterable[int]) -> str:
    *first, last = (compass()[each] for each in numbers)
    return tr("{first} and {last}", first=", ".join(first), last=last) if first else last


def mass_unit(water: PoreWater, concentration: str, length: str) -> str:
    """Name the unit of a mass, which is for each unit of thickness where that is not known."""
    if water.unit:
        return water.unit if water.thickness else f"{water.unit}/{length}"
    power = "³" if water.thickness else "²"
    return f"{concentration or tr('concentration')} × {length}{power}"


def _subject(wells: NamedSurvey) -> str:
    field = tr("the concentration") if wells.field.lower() == "value" else wells.field
    return wells.analyte.name or field


def _ends(interval: Interval, digits: int = 3) -> dict[str, str]:
    return {name: rounded(value, digits) for name, value in interval._asdict().items()}


def finding(summary: PlumeSummary, unit: str) -> Iterator[str]:
    wells, exceedance = summary.wells, summary.maps.exceedance
    if exceedance:
        yield from _of_area(summary, exceedance, unit)
        yield from _of_bounds(summary, unit)
        yield from _of_boundary(summary, exceedance)
    else:
        yield tr(
            "The median estimate of {label} reaches {high}. No standard is given, and the wells "
            "carry none, so the plume has no edge to map: give one for the area, the contour, the "
            "probability of exceeding, and the directions in which clean wells bound the plume.",
            label=_subject(wells),
            high=wells.analyte.amount(float(np.nanmax(summary.maps.median))),
        )
    if summary.plain:
        yield tr(
            "The wells do not show the shape of a plume, so the values are mapped as a field that "
            "varies about one level, and returns to that level away from the wells."
        )
    yield " ".join(_of_mass(summary, unit))
    yield " ".join(_of_check(summary))
    if len(wells.unmarked):
        yield tr(
            "At {count} of the wells, a result that is not marked as a non-detect is taken for "
            "one, since it is zero, within the noise of measuring, or one low value repeated.",
            count=len(wells.unmarked),
        )


def _of_area(summary: PlumeSummary, exceedance: Exceedance, unit: str) -> Iterator[str]:
    wells, typical = summary.wells, float(np.median(exceedance.areas))
    values = {
        "count": len(wells.names),
        "label": _subject(wells),
        "standard": wells.analyte.amount(exceedance.standard, 6),
        "unit": unit,
        **_ends(exceedance.area),
    }
    if not exceedance.mapped:
        yield tr(
            "From {count} wells, {label} is not estimated to exceed the standard of {standard} in "
            "any cell of the site. With a probability of 95%, the area above it is under {most} "
            "{unit}².",
            most=rounded(max(exceedance.area.high, summary.maps.grid.cell_area)),
            **values,
        )
        return
    yield tr(
        "From {count} wells, {label} is estimated to exceed the standard of {standard} over {best} "
        "{unit}². With a probability of 90%, the area is between {low} and {high} {unit}².",
        **values,
    )
    if typical > 1.25 * exceedance.mapped:
        yield tr(
            "The map leaves out patches whose place is not known. With them, the area is as likely "
            "above {area} {unit}² as below.",
            area=rounded(typical),
            unit=unit,
        )


def _of_bounds(summary: PlumeSummary, unit: str) -> Iterator[str]:
    names, unbounded = summary.wells.names, [lobe for lobe in summary.lobes if lobe.unbounded]
    if not summary.lobes:
        yield tr("No well is above the standard.")
    elif not unbounded:
        gap = max(bound.distance or 0.0 for lobe in summary.lobes for bound in lobe.bounds)
        yield tr(
            "Clean wells bound the plume in every direction, at most {distance} {unit} beyond the "
            "outermost wells above the standard.",
            distance=rounded(gap),
            unit=unit,
        )
    else:
        sentences = [_of_lobe(summary, lobe) for lobe in unbounded[:_MOST_LOBES]]
        if rest := [names[lobe.highest] for lobe in unbounded[_MOST_LOBES:]]:
            sentences.append(
                tr("Nor is it bounded around these wells: {names}.", names=listed(rest))
            )
        sentences += _of_widest_gap(unbounded, names, unit)
        yield " ".join([*sentences, tr("“Delineate a plume” sites wells to find its edge.")])


def _of_widest_gap(lobes: list[Lobe], names: list[str], unit: str) -> Iterator[str]:
    """Where the doubt runs to the site's boundary, the sentence on that says more."""
    bounds = [bound for lobe in lobes for bound in lobe.unbounded]
    if all(bound.reach is not None for bound in bounds):
        widest = max(bounds, key=lambda bound: bound.reach or 0.0)
        yield tr(
            "It may reach {distance} {unit} to the {direction} of well {name}.",
            distance=rounded(widest.reach or 0.0, 2),
            unit=unit,
            direction=compass()[widest.direction],
            name=names[widest.outermost],
        )


def _of_lobe(summary: PlumeSummary, lobe: Lobe) -> str:
    if len(summary.lobes) == 1 and len(lobe.unbounded) == len(lobe.bounds):
        return tr("The plume is not yet bounded by a clean well in any direction.")
    directions = _directions(each.direction for each in lobe.unbounded)
    if len(summary.lobes) == 1:
        return tr(
            "The plume is not yet bounded by a clean well to the {directions}.",
            directions=directions,
        )
    return tr(
        "The part of the plume around well {name} is not yet bounded by a clean well to the "
        "{directions}.",
        name=summary.wells.names[lobe.highest],
        directions=directions,
    )


def _wells_off_site(summary: PlumeSummary, exceedance: Exceedance) -> np.ndarray:
    survey, grid = summary.wells.survey, summary.maps.grid
    return wells_off_site(survey.points, survey.values, survey.limits, grid, exceedance)


def _of_boundary(summary: PlumeSummary, exceedance: Exceedance) -> Iterator[str]:
    probability, outside = float(exceedance.off_site.mean()), _wells_off_site(summary, exceedance)
    sentences = []
    if len(outside):
        names = listed([summary.wells.names[place] for place in outside], 5)
        sentences.append(tr("These wells off the site exceed the standard: {names}.", names=names))
    if probability >= (0.5 if len(outside) else QUANTILES[0]):
        share = percent(min(100 * probability, 99.9), 0)
        directions = directions_off_site(summary.maps.grid, exceedance)
        sentences.append(
            tr(
                "The probability that the plume runs off the site is {probability}, most likely to "
                "the {directions}.",
                probability=share,
                directions=_directions(directions),
            )
            if 0 < len(directions) < len(compass())
            else tr(
                "The probability that the plume runs off the site is {probability}.",
                probability=share,
            )
        )
    if sentences:
        yield " ".join([*sentences, tr("The area and the mass count only what is on the site.")])
    elif exceedance.mapped:
        yield tr("The probability that the plume reaches the site's boundary is under 5%.")


def _of_mass(summary: PlumeSummary, unit: str) -> Iterator[str]:
    mass, water, analyte = summary.mass, summary.mass.water, summary.wells.analyte
    yield tr(
        "About {best} {unit} is dissolved in the plume, and with a probability of 90% between "
        "{low} and {high}.",
        unit=mass_unit(water, analyte.unit, unit),
        **_ends(mass.total, 2),
    )
    if water.thickness:
        yield tr(
            "That takes the plume to be {thickness} {unit} thick, at a porosity of {porosity}.",
            thickness=water.thickness,
            unit=unit,
            porosity=water.porosity,
        )
    else:
        yield tr(
            "That is at a porosity of {porosity}, and for one unit of thickness, since none is "
            "given: multiply it by the plume's thickness in {unit}.",
            porosity=water.porosity,
            unit=unit,
        )
    if not water.unit:
        yield tr(
            "For a mass in kilograms, the results need a unit such as µg/L, and the site a CRS."
        )
    check = summary.check
    if mass.background and (check.results[check.detected] <= mass.floor).sum() >= 2:
        yield tr(
            "A natural background of about {background} is not counted.",
            background=analyte.amount(mass.background, 2),
        )


def _of_check(summary: PlumeSummary) -> Iterator[str]:
    check, standard = summary.check, summary.wells.analyte.standard
    yield tr(
        "With their own wells left out, {held} of the {count} results agree with the 90% "
        "interval that the others predict, and a detection is typically missed by a factor of "
        "{factor}.",
        held=int(check.held.sum()),
        count=len(check.held),
        factor=rounded(check.typical_factor, 2),
    )
    if standard is not None:
        right, count = check.sides_right(standard)
        yield tr(
            "{right} of {count} are predicted on the correct side of the standard.",
            right=right,
            count=count,
        )


def cautions(summary: PlumeSummary) -> Iterator[str]:
    check, exceedance, grid = summary.check, summary.maps.exceedance, summary.maps.grid
    if exceedance and summary.lobes:
        survey = summary.wells.survey
        missed = wells_off_the_map(survey.points, survey.values, survey.limits, grid, exceedance)
        if len(missed):
            yield tr(
                "These wells are at over twice the standard, but the map shows no plume around "
                "them: {names}. Either the cells are too large, or wells beside them are much "
                "lower. Use smaller cells, and check that all the wells are of one aquifer.",
                names=listed([summary.wells.names[place] for place in missed], 5),
            )
        elif np.median(exceedance.areas) < _FEW_CELLS * grid.cell_area and (
            exceedance.mapped or not len(_wells_off_site(summary, exceedance))
        ):
            yield tr(
                "Fewer than {count} cells are above the standard, which is too few to draw the "
                "plume. Use smaller cells, with a boundary closer around the wells that exceed it.",
                count=_FEW_CELLS,
            )
    if summary.knowledge.azimuth is not None:
        yield from _of_flow(summary, summary.knowledge.azimuth)
    if check.overconfident:
        worst = [place for place in np.argsort(-check.misses) if not check.held[place]]
        yield tr(
            "Too many wells fall outside their 90% intervals when left out, so the true intervals "
            "are wider than those given. Check that these wells are of the same aquifer and time "
            "as the rest: {names}.",
            names=listed([summary.wells.names[place] for place in worst], 5),
        )


def _of_flow(summary: PlumeSummary, given: float) -> Iterator[str]:
    """A plume can be fitted end for end, so a reversed flow shows only in where the peak is."""
    maps, found = summary.maps, summary.azimuth
    edge = maps.exceedance.standard if maps.exceedance else summary.mass.floor
    cells = np.flatnonzero(maps.median > edge)
    if found is not None and abs(turn(np.array(found), given)) > _ACROSS_THE_FLOW:
        yield tr(
            "The results show a plume that runs toward azimuth {found}°, but the flow is given as "
            "toward {given}°. Check the direction: it is the one that the water flows to, "
            "clockwise from north.",
            found=round(found) % 360,
            given=round(given) % 360,
        )
    elif len(cells) >= _FEW_CELLS and runs_against(
        maps.grid.centres(cells), maps.median.ravel()[cells], given
    ):
        yield tr(
            "The plume is strongest at its downgradient end, which is unusual. Check that "
            "{azimuth}° is where the water goes, and not where it comes from.",
            azimuth=round(given) % 360,
        )
