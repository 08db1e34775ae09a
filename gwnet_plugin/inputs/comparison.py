"""The layers of `NETWORKS` as named networks of new wells, with their costs."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..core.attributes import Points
from ..core.comparison.network import Costs, Network
from ..core.errors import InputError
from ..core.text import listed, tr
from ..job import Job
from .aquifers import wells_of_the_plume
from .candidates import cost_of
from .ensembles.plumes import PlacedPlumes
from .lab_results.fields import field_named
from .vectors import VectorInput

MOST_NETWORKS, MOST_WELLS = 20, 1000
_SAME_WELL = 0.5
"""Metres within which two points are one well, such as the samples of a schedule."""


def read_costs(job: Job) -> Costs:
    return Costs(job.optional_number("WELL_COST"), job.optional_number("SAMPLE_COST"))


def read_existing(job: Job, source: PlacedPlumes) -> np.ndarray:
    corners = source.placed.ensemble.layout.grid.corners
    wells = VectorInput(job, "EXISTING_WELLS").wells(source.frame, corners)
    wells = wells_of_the_plume(job, wells, "EXISTING_WELLS", source.analyte.aquifer)
    rows = _distinct(wells.coordinates, wells.coordinates[:0], source, "EXISTING_WELLS")
    _warn_outside(job, wells, rows, source, "EXISTING_WELLS")
    return wells.coordinates[rows]


def read_networks(job: Job, source: PlacedPlumes, existing: np.ndarray) -> list[Network]:
    layers = job.value("NETWORKS")
    if len(layers) > MOST_NETWORKS:
        message = tr(
            "There are {count} layers, and the limit is {most}. Compare them in groups.",
            count=len(layers),
            most=MOST_NETWORKS,
        )
        raise InputError(message, "NETWORKS")
    titles = [_title(job, layer) for layer in layers]
    networks = []
    for layer, name in zip(layers, _names(job, titles)):
        try:
            networks.append(
                _network(job.with_layer("NETWORKS", layer, name), name, source, existing)
            )
        except InputError as error:
            raise InputError(f"{name}: {error}", error.parameter) from None
    job.note_layer("NETWORKS", str(len(titles)), ", ".join(titles))
    return networks


def _title(job: Job, layer: Any) -> str:
    if table := job.host.table_file("NETWORKS", layer):
        return table[1] or table[0].name
    title = job.host.features("NETWORKS", layer).title
    named = re.search(r"\|layername=([^|]+)", layer) if isinstance(layer, str) else None
    return f"{title} ({named[1]})" if named and "(" not in title else title


def _names(job: Job, titles: list[str]) -> list[str]:
    """Take `NAMES`, or else the layers' own. Those that are alike get the layer's number."""
    typed = job.text("NAMES").strip()
    names = [each.strip() for each in typed.split(";" if ";" in typed else ",")]
    if not typed:
        names = list(map(_short, titles))
    elif len(names) != len(titles) or not all(names):
        message = tr(
            "“{names}” does not name each of the {count} layers. Give one name for each, with "
            "commas between.",
            names=typed,
            count=len(titles),
        )
        raise InputError(message, "NAMES")
    counts = Counter(names)
    return [f"{name} {at}" if counts[name] > 1 else name for at, name in enumerate(names, 1)]


def _short(title: str) -> str:
    """Name a layer or a table without its file, or a file without its ending.

    >>> [_short(at) for at in ("plan (site.gpkg)", "site.gpkg (plan)", "grid.shp", "v1.5 (old)")]
    ['plan', 'plan', 'grid', 'v1.5 (old)']
    """
    named = re.fullmatch(r"(.+) \(.+\.[a-z]+\)|.+\.[a-z]+ \((.+)\)|(.+)\.[a-z]+", title, re.I)
    return next(filter(None, named.groups())) if named else title


def _network(job: Job, name: str, source: PlacedPlumes, existing: np.ndarray) -> Network:
    layer = VectorInput(job, "NETWORKS")
    wells = layer.some_wells(source.frame, source.placed.ensemble.layout.grid.corners)
    rows = _distinct(wells.coordinates, existing, source, "NETWORKS")
    if spare := len(wells.features) - len(rows):
        message = tr(
            "{name}: points on an existing well or on another point count once ({count} of {all}).",
            name=name,
            count=spare,
            all=len(wells.features),
        )
        job.say(message)
    _warn_outside(job, wells, rows, source, "NETWORKS")
    wanted, costs = job.text("COST_FIELD"), read_costs(job)
    has_field = wanted.lower() in map(str.lower, layer.field_names)
    if wanted and not has_field and wanted != "cost" and costs.well is None:
        field_named(layer.field_names, wanted, "COST_FIELD")
    cells = wells.values[field_named(layer.field_names, wanted, "COST_FIELD")] if has_field else []
    drilling = costs.drilling(len(rows))
    if any(cells[row] not in (None, "", 0) for row in rows if cells):
        drilling = sum(cost_of(cells[row], costs.well, wells.features[row]) for row in rows)
    return Network(name, wells.coordinates[rows], drilling)


def _distinct(
    points: np.ndarray, drilled: np.ndarray, source: PlacedPlumes, parameter: str
) -> list[int]:
    """Return the rows of the points that are neither a well already `drilled` nor repeated."""
    reach = min(_SAME_WELL / (source.frame.metres or 1.0), source.plumes.grid.sides.min() / 10)
    first = np.sort(np.unique(points, True, axis=0)[1]) if len(points) else np.zeros(0, int)
    if len(first) > MOST_WELLS:
        message = tr(
            "The layer has {count} wells, and the limit is {most}. Check that it is a layer of "
            "wells.",
            count=len(first),
            most=MOST_WELLS,
        )
        raise InputError(message, parameter)
    pairs = cKDTree(np.vstack([drilled, points[first]])).query_pairs(reach) if len(first) else ()
    repeats = {later - len(drilled) for _, later in pairs}
    return [int(row) for place, row in enumerate(first) if place not in repeats]


def _warn_outside(
    job: Job, wells: Points, rows: list[int], source: PlacedPlumes, parameter: str
) -> None:
    cells, names = source.placed.cells_at(wells.coordinates, source.plumes.known), wells.names()
    if outside := [names[row] for row in rows if cells[row] < 0]:
        message = tr(
            "These wells are outside the ensemble, so their samples count for nothing: {names}.",
            names=listed(outside),
        )
        job.warn(message, parameter)
