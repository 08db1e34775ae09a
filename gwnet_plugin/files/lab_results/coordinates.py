"""What a table's coordinates say of themselves: which are only codes, and what their CRS is."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np

from ...core.attributes import Points, as_text
from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.progress import Log
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from .words import vocabulary, words

_CRS_WORDS = vocabulary("epsg srid wkid crs srs")


def are_codes(points: np.ndarray) -> np.ndarray:
    """Mark −999 and its kin, and a zero or one number twice, if nowhere near the other wells.

    >>> are_codes(np.array([[0, 0], [-999, -999], [500100, 4100100.0]]))
    array([ True,  True, False])
    >>> are_codes(np.array([[0, 0], [30, 40.0]]))
    array([False, False])
    """
    coded = is_sentinel(points).any(axis=1)
    odd = coded | (points == 0).any(axis=1) | (points[:, 0] == points[:, 1])
    if odd.all():
        return np.asarray(coded)
    others = points[~odd]
    extent = float(np.hypot(*np.ptp(others, axis=0)))
    distance = np.hypot(*(points - np.median(others, axis=0)).T)
    far = (distance > 3 * extent) & ((distance > 1e4) | look_like_degrees(others))
    # On a local grid, −999 is a place like any other.
    return (odd & far) | (coded & ((distance > 3 * extent) | (points[:, 0] == points[:, 1])))


def look_like_degrees(points: np.ndarray) -> bool:
    """No site is less than two metres across, and no local grid is surveyed so finely."""
    extent = float(np.ptp(points, axis=0).max())
    fine = (np.abs(points * 10 - np.round(points * 10)) > 1e-6).any()
    within = (np.abs(points) <= [180, 90]).all() and np.abs(points).max() > 3
    return bool(0 < extent < 2 and fine and within)


def stated_epsg(fields: Mapping[str, Sequence[str]]) -> list[int]:
    """Return the EPSG codes that a column gives."""
    for heading, cells in fields.items():
        prefix = "(?:epsg)?" if words(heading) & _CRS_WORDS else "epsg"
        texts = set(cells) - {""}
        found = [re.fullmatch(rf"{prefix}[: ]*(\d{{4,5}})(\.0)?", each, re.I) for each in texts]
        if found and all(found):
            return sorted({int(each[1]) for each in found if each})
    return []


def several_crss(codes: Sequence[str], parameter: str) -> InputError:
    message = tr(
        "The wells' coordinates are in several CRSs: {codes}. Bring them into one, or give the "
        "wells as points.",
        codes=listed(codes),
    )
    return InputError(message, parameter)


def crs_of_table(
    log: Log, wells: Wells, given: str | None, is_geographic: Callable[[str], bool | None]
) -> str:
    """Warn of what a table of wells lacks, and return the CRS that it implies, or "".

    A CRS that is `given` holds. `is_geographic` answers None for a code that is no CRS.
    """
    if wells.skipped:
        message = tr(
            "Wells with no coordinates, or a code such as -999 or 0, were left out: {wells} (lines "
            "{lines}).",
            wells=listed(list(dict.fromkeys(wells.unplaced[:: len(wells.names)]))),
            lines=listed(wells.skipped),
        )
        log.warn(message, "WELLS")
    degrees = wells.in_degrees and (np.abs(wells.points) <= [360, 90]).all()
    # Beside longitude and latitude, the code of a projection is that of other columns.
    codes = [f"EPSG:{code}" for code in wells.epsg]
    codes = [code for code in codes if not degrees or is_geographic(code) is not False]
    if given is not None:
        if codes and codes != [given]:
            message = tr(
                "The table of wells states {codes}, but the CRS given here was used.",
                codes=listed(codes),
            )
            log.warn(message, "CRS")
        return ""
    if len(codes) > 1:
        raise several_crss(codes, "WELLS")
    if codes and is_geographic(codes[0]) is not None:
        log.say(tr("The wells are in {name}, as their table states.", name=codes[0]))
        return codes[0]
    if codes:
        message = tr(
            "The table of wells states {name}, which is not a CRS. Choose theirs.", name=codes[0]
        )
        log.warn(message, "CRS")
    if degrees:
        log.say(tr("Longitude and latitude are taken to be WGS 84. CRS overrides that."))
    return "EPSG:4326" if degrees else ""


def wells_of_points(
    log: Log, points: Points, fields: Sequence[str], rows: Sequence[Mapping[str, Any]]
) -> Wells:
    """Name the points by some `fields`. `rows` has every feature, with a point or without."""
    placed = ~are_codes(points.coordinates)
    if not placed.all():
        message = tr(
            "Wells whose coordinates are a code such as -999 or 0 were left out: {wells}.",
            wells=listed(list(compress(points.names(fields[0]), ~placed))),
        )
        log.warn(message, "WELLS")
    texts = {name: list(map(as_text, compress(own, placed))) for name, own in points.values.items()}
    names = {field: texts[field] for field in fields}
    unplaced = {as_text(row.get(fields[0])) for row in rows} - set(names[fields[0]])
    return Wells(points.coordinates[placed], names, unplaced=sorted(unplaced), fields=texts)
