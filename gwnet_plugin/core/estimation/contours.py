"""The polygons inside a contour, by marching squares."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import ndimage

from ..grid import Grid

_MARGIN = 2


def polygons_above(grid: Grid, heights: np.ndarray) -> list[list[np.ndarray]]:
    """Return the polygons in which a raster is above 0, each as its outer ring and its holes.

    The nearest cell stands in where there is no data, and for a margin round the grid. So the
    polygons overhang the domain, and can be cut to it. Cells that meet at a corner are joined.
    """
    wider = np.pad(heights.astype(float), _MARGIN, constant_values=np.nan)
    nearest = ndimage.distance_transform_edt(
        np.isnan(wider), return_distances=False, return_indices=True
    )
    wider = np.pad(wider[tuple(nearest)], 1, constant_values=-1.0)
    width, values = wider.shape[1], wider.ravel()
    above, steps = values > 0, np.array([-width, 1, width, -1])

    # A vertex lies between a cell above and its neighbour on one side, which is not.
    inside = np.flatnonzero(above)
    places, sides = np.nonzero(~above[inside[:, None] + steps])
    cells = inside[places]
    outside = cells + steps[sides]
    shares = np.clip(values[cells] / (values[cells] - values[outside]), 1e-3, 1 - 1e-3)[:, None]
    own, other = (np.column_stack(np.divmod(each, width)[::-1]) for each in (cells, outside))
    vertices = grid.origin + (own + shares * (other - own) - _MARGIN - 0.5) @ grid.axes

    # With those cells on the right, the contour turns left, goes straight on, or turns right.
    ahead = steps[(sides + 1) % 4]
    following = np.select(
        [above[outside + ahead], above[cells + ahead]],
        [4 * (outside + ahead) + (sides - 1) % 4, 4 * (cells + ahead) + sides],
        4 * cells + (sides + 1) % 4,
    )
    patches = ndimage.label(wider > 0, np.ones((3, 3)))[0].ravel()[cells]
    # A patch's first vertex is above its top row, so its outer ring comes first.
    polygons: dict[int, list[np.ndarray]] = {}
    for ring in _cycles(list(map(int, np.searchsorted(4 * cells + sides, following)))):
        polygons.setdefault(patches[ring[0]], []).append(vertices[ring])
    return list(polygons.values())


def _cycles(following: list[int]) -> Iterator[list[int]]:
    """Yield each cycle of a permutation, closed.

    >>> list(_cycles([2, 1, 0]))
    [[0, 2, 0], [1, 1]]
    """
    seen: set[int] = set()
    for first in range(len(following)):
        if first not in seen:
            ring = [first, following[first]]
            while ring[-1] != first:
                ring.append(following[ring[-1]])
            seen.update(ring)
            yield ring


def as_polygons(rings: Sequence[np.ndarray]) -> list[list[np.ndarray]]:
    """Group rings, of which each outer one turns clockwise and is followed by its holes."""
    polygons: list[list[np.ndarray]] = []
    for ring in rings:
        x, y = (ring - ring[0]).T
        if not polygons or (x[:-1] * y[1:] - x[1:] * y[:-1]).sum() < 0:
            polygons.append([])
        polygons[-1].append(ring)
    return polygons
