"""Where a plume is heading, and where its water comes from, read from its shape and the flow."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from ..flow_direction.directions import runs_against
from ..grid import Grid
from .discs import block_sums
from .site import CoveringSite

Directions = Callable[[np.ndarray], np.ndarray]
"""Gives the unit vector of the flow at each point, or NaN where it is not known."""

_MOST_CELLS, _MOST_BODIES, _STEPS = 40_000, 8, 40
_EIGHT_WAYS = np.ones((3, 3), dtype=bool)
_WIDENING = math.tan(math.radians(8))
_ELONGATED = 2.5
"""A plume's shape tells its direction once it is this many times as long as it is wide."""

_MEANDER = math.radians(20)
"""A plume's end that points about this near to the mean flow will probably turn back to it."""

_LEAST_SHARE = 0.1
"""A lobe is passed over where it matters less than this share of the main one."""


@dataclass(frozen=True, eq=False)
class FlowPath:
    """A `line` that leaves a plume at its edge, and goes on straight past its last point.

    `width` is the standard deviation of the plume across the line, and `length` the plume's.
    """

    line: np.ndarray
    width: float
    length: float
    share: float = 1.0

    def place(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return how far along the line each point is, and how far to its left.

        >>> FlowPath(np.array([[0.0, 0], [1, 0], [1, 1]]), 1, 1).place(np.array([[0.0, 4]]))
        (array([5.]), array([1.]))
        """
        steps = np.diff(self.line, axis=0)
        lengths = np.hypot(*steps.T)
        nearest = cKDTree(self.line[:-1] + steps / 2).query(points)[1]
        (east, north), (x, y) = (
            (steps / lengths[:, None])[nearest].T,
            (points - self.line[nearest]).T,
        )
        return (lengths.cumsum() - lengths)[nearest] + x * east + y * north, y * east - x * north

    def spread(self, ahead: np.ndarray) -> np.ndarray:
        """The path widens with the distance, since its direction is not exactly known."""
        return np.hypot(self.width, _WIDENING * ahead)

    @property
    def heading(self) -> np.ndarray:
        return _unit(self.line[1] - self.line[0])


def flow_paths(
    site: CoveringSite, azimuth: float, local: Directions | None = None, upgradient: bool = False
) -> list[FlowPath]:
    """Return a path from each toe of the plume, or back from each head, the main one first.

    It follows the `local` flow where that is known. Otherwise it carries on as the plume's end
    points, so that a plume which bends is followed round its bend.
    """
    sign = -1 if upgradient else 1
    flow = sign * np.array([math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))])
    bodies, paths = _bodies(site), []
    plume = cKDTree(np.vstack([body.points[body.mass > 0] for body in bodies]))
    for body in bodies:
        for path in body.paths(flow):
            traced = _traced(path, local, sign)
            # An end that only leads to more plume is a gap in it.
            onward = plume.query(traced.line[2 : _STEPS // 3])[0] < 0.75 * body.grid.sides.max()
            paths.append(replace(traced, share=traced.share * (0.01 if onward.any() else 1)))
    most = max(path.share for path in paths)
    kept = [replace(at, share=at.share / most) for at in paths if at.share >= _LEAST_SHARE * most]
    return sorted(kept, key=lambda path: -path.share)[:_MOST_BODIES]


def peaks_downgradient(site: CoveringSite, azimuth: float) -> bool:
    cells = np.flatnonzero(site.plume)
    return runs_against(site.grid.centres(cells), site.concentration.ravel()[cells], azimuth)


def _traced(path: FlowPath, local: Directions | None, sign: int) -> FlowPath:
    """Lay out the line for one and a half lengths of the plume, or to where the flow ends."""
    line, heading, step = [path.line[0]], path.heading, 1.5 * path.length / _STEPS
    for _ in range(_STEPS):
        if local and np.isfinite(turned := sign * local(line[-1][None])[0]).all():
            if len(line) > 1 and turned @ heading < 0:
                break
            heading = turned
        line.append(line[-1] + step * heading)
    return replace(path, line=np.array(line))


@dataclass(frozen=True, eq=False)
class _Body:
    """A connected part of the plume. Its `cells` include a margin, with no mass, to bridge gaps."""

    grid: Grid
    cells: np.ndarray
    mass: np.ndarray
    share: float

    @cached_property
    def points(self) -> np.ndarray:
        return self.grid.centres(np.flatnonzero(self.cells))

    @cached_property
    def _links(self) -> sparse.csr_matrix:
        reach = 1.001 * np.abs(self.grid.axes).sum(axis=0)
        pairs = cKDTree(self.points).query_pairs(np.hypot(*reach), output_type="ndarray")
        lengths = np.hypot(*(self.points[pairs[:, 0]] - self.points[pairs[:, 1]]).T)
        return sparse.csr_matrix((lengths, tuple(pairs.T)), (len(self.points),) * 2)

    def _distances(self, cell: int) -> np.ndarray:
        """Measure from one cell to all the others, without leaving the body."""
        return np.asarray(dijkstra(self._links, directed=False, indices=cell))

    def _centre(self, chosen: np.ndarray) -> np.ndarray:
        weights = self.mass[chosen] if self.mass[chosen].any() else None
        return np.average(self.points[chosen], axis=0, weights=weights)

    def _part(self, chosen: np.ndarray) -> np.ndarray:
        """Number the connected parts of some cells from 1, with 0 for the other cells."""
        raster = np.zeros(self.grid.shape, dtype=bool)
        raster[self.cells] = chosen
        return np.asarray(ndimage.label(raster, _EIGHT_WAYS)[0][self.cells])

    def paths(self, flow: np.ndarray) -> Iterator[FlowPath]:
        along = (self.points - self.points[0]) @ flow
        far = int(np.argmax(self._distances(int(along.argmin())) + 1.5 * along))
        travelled = self._distances(int(np.argmax(self._distances(far) - 1.5 * along)))
        length = max(float(travelled[far]), float(self.grid.sides.max()))
        breadth = np.count_nonzero(self.mass) * self.grid.cell_area / length
        fifths = np.minimum(5 * travelled // length, 4)
        legs = np.diff([self._centre(fifths == each) for each in np.unique(fifths)], axis=0)
        aligned = any(_unit(leg) @ flow > math.sqrt(0.5) for leg in legs)
        shaped = aligned and length >= _ELONGATED * max(breadth, 3 * self.grid.sides.max())
        progress = travelled + 1.5 * along if shaped else along
        toes, ends = self._toes(progress), []
        for toe in toes:
            heading = flow
            if shaped:
                back, reach = self._distances(toe), max(0.2 * length, breadth)
                end, neck = back <= reach, (back > reach) & (back <= 2.2 * reach)
                if neck.any() and np.count_nonzero(back[toes] < 3 * reach) == 1:
                    heading = _blended(flow, self._centre(end) - self._centre(neck))
            else:
                parts = self._part(along >= along[toe] - 0.35 * np.ptp(along))
                end = parts == parts[toe]
            ends.append((end & (self.mass > 0), heading))
        most = max(self.mass[end].sum() for end, _ in ends)
        for end, heading in (each for each in ends if each[0].any()):
            centre, mass = self._centre(end), self.mass[end]
            ahead, aside = FlowPath(np.array([centre, centre + heading]), 0, 0).place(
                self.points[end]
            )
            width = max(np.average(aside**2, weights=mass) ** 0.5, self.grid.sides.max() / 2)
            start = centre + (ahead.max() + self.grid.sides.min() / 2) * heading
            share = math.sqrt(self.share * mass.sum() / most)
            yield FlowPath(np.array([start, start + heading]), float(width), length, share)

    def _toes(self, progress: np.ndarray) -> list[int]:
        """Return the foremost cell of each lobe that stands out by a tenth of the whole."""
        real = np.where(self.mass > 0, progress, -np.inf)
        toes, step = [int(real.argmax())], np.ptp(progress) / 20
        for level in real.max() - step * np.arange(2, 17):
            parts = self._part(progress > level)
            for part in np.setdiff1d(parts[real > level + 2 * step], parts[toes]):
                toes.append(int(np.where(parts == part, real, -np.inf).argmax()))
        return toes[:_MOST_BODIES]


def _bodies(site: CoveringSite) -> list[_Body]:
    """Split the plume into its larger parts, on cells that are coarse enough to be quick."""
    rows, columns = (np.flatnonzero(site.plume.any(axis=axis)) for axis in (1, 0))
    box = slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)
    plume = site.plume[box]
    factor = math.ceil(math.sqrt(plume.size / _MOST_CELLS))
    values = np.where(plume, site.concentration[box], 0).clip(0).astype(float)
    mass = block_sums(values / (values.max() or 1) + 1e-9 * plume, factor)
    grid = site.grid.window(*box).coarsened(factor)
    margin = math.ceil(math.sqrt(np.count_nonzero(mass)) / 30)
    labels = ndimage.label(ndimage.binary_dilation(mass > 0, _EIGHT_WAYS, margin), _EIGHT_WAYS)[0]
    shares = np.mean(
        [np.bincount(labels.ravel(), at.ravel() / at.sum()) for at in (mass, mass > 0)], axis=0
    )
    largest = np.argsort(-shares, kind="stable")[:_MOST_BODIES]
    return [
        _Body(grid, labels == label, mass[labels == label], float(shares[label]))
        for label in largest[shares[largest] >= 0.05 * shares.max()]
    ]


def _blended(flow: np.ndarray, own: np.ndarray) -> np.ndarray:
    """Turn the flow toward a plume's own direction: hardly for a meander, and fully for a bend."""
    turn = math.atan2(flow[0] * own[1] - flow[1] * own[0], flow @ own)
    turn *= turn**2 / (turn**2 + _MEANDER**2)
    return np.asarray(flow * math.cos(turn) + flow[::-1] * [-1, 1] * math.sin(turn))


def _unit(vector: np.ndarray) -> np.ndarray:
    return vector / (math.hypot(*vector) or 1.0)
