"""Points, lines and polygons of a parameter, with word of whatever was repaired or left out.

The reader of lab files knows the headings of tables. It is large, so it loads on first use.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.attributes import Points, likely_name_field
from ..core.errors import InputError
from ..core.text import listed, tr
from ..job import POINTS, POLYGONS, Crs, Geometry, Job
from ..job.host import Area, Features, Part
from .frame import Frame, believable, warn_of_no_crs

_NO_FEATURES = Features("", None, [], {}, False, np.zeros((0, 2)), np.zeros(0, dtype=int), [])
_PIECES, _PIECES_IN_ALL = 400, 100_000
"""A straight edge in one CRS is a curve in another, so each outline is moved in pieces."""


class VectorInput:
    """The layer of one parameter. An optional parameter that is not set reads as an empty layer."""

    def __init__(self, job: Job, name: str, located: bool = False) -> None:
        """A table is placed by its coordinates, if the parameter is of points or is `located`."""
        from .tables import placed_table

        self.job, self.name, self.given = job, name, job.given(name)
        self._layer, self._is_table = _NO_FEATURES, False
        if self.given:
            located = located or POINTS in job.algorithm.parameters[name].geometries
            table = placed_table(job, name) if located else None
            self._layer, self._is_table = table or job.features(name), table is not None
        self.crs = believable(self._layer.crs, self._vertices())

    @property
    def field_names(self) -> list[str]:
        return list(self._layer.columns)

    @property
    def has_geometry(self) -> bool:
        return self._layer.spatial

    def field(self, parameter: str, default: str = "") -> str:
        """Return the field that a parameter names, or where it is not set, `default`."""
        from .lab_results.fields import field_named

        wanted = self.job.text(parameter) or default
        if wanted and not self.given:
            message = tr(
                "“{field}” is a field of {layer}, which is not set. Give that layer.",
                field=wanted,
                layer=self.name,
            )
            raise InputError(message, parameter)
        meant = {alias.lower(): name for alias, name in self._layer.aliases.items()}
        meant |= {name.lower(): wanted for name in self.field_names}
        return field_named(self.field_names, meant.get(wanted.lower(), wanted), parameter)

    def value_field(self) -> str:
        """Return the field that `FIELD` names. Its default, "value", gives way to a like name."""
        from .lab_results.fields import value_field

        likely = value_field(self.field_names)
        if self.job.text("FIELD") in ("", "value") and likely.lower() not in ("", "value"):
            self.job.say(tr("The concentrations are read from the field “{name}”.", name=likely))
            return likely
        return self.field("FIELD", "value")

    def likely_name_field(self) -> str:
        return likely_name_field(self.field_names)

    def points(self, crs: Crs | None) -> Points:
        """Read every point in `crs`; each part of a multipoint counts as one."""
        layer, sound = self._layer, np.isfinite(self._layer.points).all(axis=1)
        rows = layer.point_rows[sound].tolist()
        self._account_for(rows, crs, tr("points"))
        values = {name: [column[row] for row in rows] for name, column in layer.columns.items()}
        places = self._moved(layer.points[sound], rows, crs)
        return Points(places, [layer.ids[row] for row in rows], values)

    def wells(self, frame: Frame, near: np.ndarray | None = None) -> Points:
        """Read points in working coordinates.

        A layer nowhere near the corners `near` is refused, since its CRS must be wrong.
        """
        points = self.points(frame.crs)
        frame.check_near(points.coordinates, near, self.name)
        return replace(points, coordinates=frame.to_working(points.coordinates))

    def some_wells(self, frame: Frame, near: np.ndarray) -> Points:
        """Read wells, and refuse a layer that is given but has none."""
        wells = self.wells(frame, near)
        if self.given and not wells.features:
            message = tr("The layer has no point. Draw the well, or clear the selection.")
            raise InputError(message, self.name)
        return wells

    def rows(self) -> list[dict[str, Any]]:
        """Read the attributes of every feature."""
        return list(map(self._attributes, range(len(self._layer.ids))))

    def corners(self) -> np.ndarray:
        """Return the corners of the box around the features, in the layer's own CRS."""
        vertices = self._vertices()
        if not len(vertices := vertices[np.isfinite(vertices).all(axis=1)]):
            message = tr("The layer has no shapes. Check the layer and the selection.")
            raise InputError(message, self.name)
        (west, south), (east, north) = vertices.min(axis=0), vertices.max(axis=0)
        return np.array([(west, north), (east, north), (east, south), (west, south)])

    def domain(self, crs: Crs | None) -> Area:
        """Read an area that may not be empty."""
        if not (area := self.area(crs)).size:
            message = tr("The layer has no polygon. Draw one, or clear the selection.")
            raise InputError(message, self.name)
        return area

    def area(self, crs: Crs | None) -> Area:
        """Read the union of the polygons in `crs`, repairing those that are invalid."""
        parts = self._parts(crs, (POLYGONS,), tr("polygons"))
        area, repaired = self.job.host.union([part.rings for part in parts])
        if repaired:
            message = tr(
                "Invalid polygons were repaired (features {ids}). Check their outline on the map.",
                ids=listed(sorted({self._layer.ids[parts[place].row] for place in repaired})),
            )
            self.job.warn(message, self.name)
        return area

    def shapes(
        self, crs: Crs | None, kinds: tuple[Geometry, ...], noun: str
    ) -> list[tuple[int, dict[str, Any], list[Part]]]:
        """Read each feature's id, attributes and single parts, of any of some `kinds`."""
        found: dict[int, list[Part]] = {}
        for part in self._parts(crs, kinds, noun):
            found.setdefault(part.row, []).append(part)
        return [(self._layer.ids[row], self._attributes(row), found[row]) for row in sorted(found)]

    def _attributes(self, row: int) -> dict[str, Any]:
        return {name: column[row] for name, column in self._layer.columns.items()}

    def _vertices(self) -> np.ndarray:
        return np.vstack([self._layer.points, *(part.rings[0] for part in self._layer.parts)])

    def _parts(self, crs: Crs | None, kinds: tuple[Geometry, ...], noun: str) -> list[Part]:
        layer = self._layer
        parts = [part for part in layer.parts if part.geometry in kinds]
        if POINTS in kinds:
            places = zip(map(int, layer.point_rows), layer.points[:, None])
            parts += [Part(row, POINTS, [point]) for row, point in places]
        parts = [part for part in parts if all(np.isfinite(ring).all() for ring in part.rings)]
        self._account_for([part.row for part in parts], crs, noun)
        if not (parts and self.crs and crs and self.crs != crs):
            return parts
        lengths = np.array([sum(map(length_of, part.rings)) for part in parts])
        spacings = np.maximum(lengths / _PIECES, lengths.sum() / _PIECES_IN_ALL or 1.0)
        rings = [
            (at.row, densified(ring, by)) for at, by in zip(parts, spacings) for ring in at.rings
        ]
        sizes = [len(ring) for _, ring in rings]
        rows = np.repeat([row for row, _ in rings], sizes)
        vertices = self._moved(np.vstack([ring for _, ring in rings]), rows, crs)
        moved = iter(np.split(vertices, np.cumsum(sizes)))
        return [part._replace(rings=[next(moved) for _ in part.rings]) for part in parts]

    def _account_for(self, rows: list[int], crs: Crs | None, noun: str) -> None:
        """Say how the layer is placed, and which features have nothing among the `rows` read."""
        layer, job, used = self._layer, self.job, set(rows)
        if self._is_table and self.crs and crs and rows:
            job.say(tr("The table's coordinates are taken to be in {name}.", name=self.crs.name))
        elif self._is_table:
            job.say(tr("The table's x and y are taken to be in the CRS of the site."))
        elif self.given:
            warn_of_no_crs(job, self.name, self.crs, crs)
        unusable = [feature for row, feature in enumerate(layer.ids) if row not in used]
        if unusable and not rows:
            message = tr(
                "“{layer}” holds no {noun}. Choose a layer of {noun}.", layer=layer.title, noun=noun
            )
            raise InputError(message, self.name)
        if unusable:
            message = tr(
                "Features with no {noun} were left out: {ids}.", noun=noun, ids=listed(unusable)
            )
            job.warn(message, self.name)

    def _moved(self, points: np.ndarray, rows: Any, crs: Crs | None) -> np.ndarray:
        if not (self.crs and crs and len(points) and self.crs != crs):
            return points
        points = self.job.host.transform(points, self.crs, crs)
        if len(lost := np.flatnonzero(~np.isfinite(points).all(axis=1))):
            message = tr(
                "Feature {feature} cannot be moved from {crs} to the CRS of the site. Check its "
                "coordinates and the layer's CRS.",
                feature=self._layer.ids[rows[lost[0]]],
                crs=self.crs.name,
            )
            raise InputError(message, self.name)
        return points


def length_of(line: np.ndarray) -> float:
    return float(np.hypot(*np.diff(line, axis=0).T).sum())


def densified(line: np.ndarray, spacing: float) -> np.ndarray:
    """Add vertices evenly along each segment, until they are less than `spacing` apart.

    >>> densified(np.array([[0.0, 0], [3, 0], [3, 1]]), 1.2).T
    array([[0., 1., 2., 3., 3.],
           [0., 0., 0., 0., 1.]])
    """
    steps = np.diff(line, axis=0)
    counts = (np.hypot(*steps.T) / spacing).astype(int) + 1
    segments = np.repeat(np.arange(len(steps)), counts)
    shares = (np.arange(len(segments)) - (counts.cumsum() - counts)[segments]) / counts[segments]
    return np.vstack([line[segments] + shares[:, None] * steps[segments], line[-1:]])
