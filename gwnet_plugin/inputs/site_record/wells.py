"""The wells of a table of samples: their names, places, aquifers and roles."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...core.attributes import likely_name_field
from ...core.lab_results.samples import Wells
from ...core.site_record import Role
from ...core.text import listed, tr
from ...files.lab_results.coordinates import are_codes
from ...files.lab_results.numbers import NumberReader
from ...files.lab_results.well_traits import read_aquifers, read_roles
from ...files.lab_results.wells import coordinate_columns
from ...files.lab_results.words import words
from ...job import Crs, Job
from ..aquifers import aquifers_in
from ..frame import believable
from ..tables import crs_of_columns
from .columns import SampleColumns, Texts, combinations


@dataclass(frozen=True, eq=False)
class SampledWells:
    """`of_row` has the well of each row of the table. `points` are in `crs`, or are NaN."""

    of_row: np.ndarray
    names: list[str]
    aquifers: list[str]
    roles: list[Role]
    points: np.ndarray
    crs: Crs | None
    of_blanks: str
    """What was done with wells that state no aquifer."""


def read_wells(job: Job, columns: SampleColumns) -> SampledWells:
    """Tell wells apart by name and aquifer, or by place where nothing names them."""
    places, crs = _places(job, columns)
    names = _names(columns, places)
    aquifers = columns.texts(_aquifer_column(columns)).merged(lambda at: at.casefold().rstrip("."))
    aquifers = _filled(aquifers, names)
    first, of_row = combinations([names.codes, aquifers.codes])
    order = sorted(range(len(first)), key=lambda at: in_natural_order(names[first[at]]))
    first, of_row = first[order], np.argsort(order)[of_row]
    points, placed = np.full((len(first), 2), np.nan), np.isfinite(places).all(axis=1)
    points[of_row[placed]] = places[placed]
    known = np.isfinite(points).all(axis=1)
    if known.any():
        points[np.flatnonzero(known)[are_codes(points[known])]] = np.nan
        extent = np.ptp(places[placed], axis=0).max()
        moved = np.unique(of_row[np.hypot(*(places - points[of_row]).T) > 0.01 * extent])
        if len(moved):
            message = tr(
                "These wells stand at several places, and the last of each was used: {wells}. "
                "If they are different wells, give them different names.",
                wells=listed([names[row] for row in first[moved]]),
            )
            job.warn(message, "SAMPLES")
    own = [names[row] for row in first]
    stated, of_blanks = aquifers_in({"aquifer": [aquifers[row] for row in first]}, own)
    return SampledWells(of_row, own, stated, _roles(job, columns, of_row), points, crs, of_blanks)


def _typical(columns: SampleColumns) -> Wells:
    """The typical rows as wells, among whose fields an import would look for aquifers and roles."""
    cells = zip(*(row.cells for row in columns.table.rows))
    return Wells(
        np.zeros((len(columns.table.rows), 2)),
        {},
        fields=dict(zip(columns.headings, map(list, cells))),
    )


def _aquifer_column(columns: SampleColumns) -> int | None:
    own, field = columns.named("aquifer"), read_aquifers(_typical(columns), [], "").field
    return columns.headings.index(field) if own is None and field else own


def in_natural_order(name: str) -> list[tuple[int, str]]:
    """Put MW-2 before MW-10."""
    parts = re.findall(r"(\D*)(\d*)", name.casefold())
    return [each for text, digits in parts for each in ((0, text), (int(digits or -1), ""))]


def _places(job: Job, columns: SampleColumns) -> tuple[np.ndarray, Crs | None]:
    layer, table = columns.layer, columns.table
    places: np.ndarray = np.full((len(columns.lines), 2), np.nan)
    if layer and len(layer.points):
        places[layer.point_rows[::-1]] = layer.points[::-1]
        return places, believable(layer.crs, layer.points)
    if not {"x", "y"} <= set(table.roles):
        return places, None
    axes = coordinate_columns(table.headings, [row.cells for row in table.rows], table.roles)
    texts = [columns.texts(axis) for axis in axes]
    numbers = NumberReader([*texts[0].distinct, *texts[1].distinct], ",")
    places = np.column_stack([each.each(lambda at: numbers.read(at, 0)) for each in texts])
    distinct = places[combinations([each.codes for each in texts])[0]]
    distinct = distinct[np.isfinite(distinct).all(axis=1)]
    fields = {name: list(table.distinct(at)) for at, name in enumerate(table.headings)}
    code = crs_of_columns(
        job, table.headings[axes[0]], fields, distinct[~are_codes(distinct)], "SAMPLES"
    )
    return places, job.host.crs(code) if code else None


def _names(columns: SampleColumns, places: np.ndarray) -> Texts:
    """A number for each row, or each sample, names no well."""
    count, likely = len(places), likely_name_field(columns.headings)
    offered = [
        *columns.table.roles.get("well", ()),
        *map(columns.headings.index, [likely][: bool(likely)]),
    ]
    for place in offered:
        names = columns.texts(place)
        loose = words(columns.headings[place]) <= {"id", "sample", "field", "name", "label"}
        if any(names.distinct) and not (loose and len(names.distinct) == count > 1):
            return names.merged(lambda name: "".join(name.casefold().split()))
    axes = [np.unique(np.nan_to_num(each), return_inverse=True)[1] for each in places.T]
    first, codes = combinations(axes)
    return Texts([str(rank + 1) for rank in np.argsort(np.argsort(first))], codes)


def _filled(aquifers: Texts, names: Texts) -> Texts:
    """A row that states no aquifer is in its well's, if that well has only one."""
    stated = aquifers.each(bool, bool)
    lowest, highest = np.full(len(names.distinct), 2**30), np.full(len(names.distinct), -1)
    for row in combinations([names.codes, aquifers.codes])[0]:
        if stated[row]:
            name, code = names.codes[row], aquifers.codes[row]
            lowest[name], highest[name] = min(lowest[name], code), max(highest[name], code)
    only = (lowest == highest)[names.codes]
    return Texts(aquifers.distinct, np.where(only, highest[names.codes], aquifers.codes))


def _roles(job: Job, columns: SampleColumns, of_row: np.ndarray) -> list[Role]:
    """A well has the last role that its rows give it."""
    field, kinds = read_roles(_typical(columns), [], "").field, list(Role)
    texts = columns.texts(columns.headings.index(field) if field else None)
    read = texts.each(lambda text: kinds.index(Role.from_words(text)), int)
    roles, known = np.full(of_row.max() + 1, kinds.index(Role.NONE)), read != kinds.index(Role.NONE)
    roles[of_row[known]] = read[known]
    plain = ("", "none", "other", "-", "na", "n/a", "monitoring", "monitoring well")
    unknown = [at for at in texts.distinct if Role.from_words(at) is Role.NONE]
    if unknown := [f"“{at}”" for at in unknown if at.lower() not in plain]:
        message = tr(
            "These roles are not known, and their wells count as having none: {roles}. The roles "
            "are source, plume, sentinel, compliance and background.",
            roles=listed(unknown),
        )
        job.warn(message, "SAMPLES")
    return [kinds[at] for at in roles]
