"""The domain as seen along the flow, and the grids that are laid over it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError, check_not_negative
from ..text import rounded, tr

MOST_WELLS = 100_000


def flow_axes(azimuth: float) -> np.ndarray:
    """Return unit vectors along the flow and to its left, as rows."""
    east, north = math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))
    return np.round([[east, north], [-north, east]], 15)


def check_depth(depth: float | None, thickness: float | None, parameter: str) -> None:
    check_not_negative(depth, parameter)
    if depth and thickness and depth > thickness:
        message = tr(
            "{depth} lies below the aquifer. Give a depth from its top, of up to {thickness}.",
            depth=float(depth),
            thickness=float(thickness),
        )
        raise InputError(message, parameter)


def counts(length: float, spacings: np.ndarray | float) -> np.ndarray:
    """Return how many cells span a length. Up to a quarter of one may be left over.

    >>> counts(100, np.array([10, 9.99, 30, 500]))
    array([10, 10,  4,  1])
    """
    return np.maximum(np.ceil(length / np.asarray(spacings) - 0.25), 1).astype(int)


def centres(length: float, spacing: float) -> np.ndarray:
    """Return the centres of those cells, with the middle of the length at 0."""
    count = int(counts(length, spacing))
    return (np.arange(count) - (count - 1) / 2) * spacing


@dataclass(frozen=True, eq=False)
class Outline:
    """Edges in flow coordinates, whose origin is the middle of the box round the domain."""

    axes: np.ndarray
    middle: np.ndarray
    edges: np.ndarray
    """By edge, end and axis."""

    @classmethod
    def of(cls, rings: Sequence[np.ndarray], azimuth: float) -> Outline:
        """`rings` are closed, and holes turn the other way than outer rings."""
        axes, first = flow_axes(azimuth), rings[0][0]
        edges = np.vstack([np.stack([each[:-1], each[1:]], axis=1) for each in rings])
        turned = (edges - first) @ axes.T
        middle = (turned.min(axis=(0, 1)) + turned.max(axis=(0, 1))) / 2
        return cls(axes, first + middle @ axes, turned - middle)

    @cached_property
    def lengths(self) -> np.ndarray:
        return 2 * self.edges.max(axis=(0, 1))

    @cached_property
    def area(self) -> float:
        return abs(float(np.linalg.det(self.edges).sum())) / 2

    @property
    def fill(self) -> float:
        """The share of its box that the domain fills."""
        return self.area / float(self.lengths.prod())

    def to_flow(self, points: np.ndarray) -> np.ndarray:
        return (points - self.middle) @ self.axes.T

    def to_site(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes + self.middle

    def spans(self, along: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Cut lines across the flow. Return each inside piece's line, start and end."""
        order = np.argsort(along)
        first, last = np.searchsorted(along[order], np.sort(self.edges[..., 0], axis=1)).T
        edge = np.repeat(np.arange(len(first)), last - first)
        line = order[np.arange(len(edge)) + (last - np.cumsum(last - first))[edge]]
        (x0, y0), (x1, y1) = self.edges[edge].transpose(1, 2, 0)
        across = y0 + (along[line] - x0) / (x1 - x0) * (y1 - y0)
        ranked = np.lexsort((across, line))
        return line[ranked[::2]], across[ranked[::2]], across[ranked[1::2]]

    def contains(self, points: np.ndarray) -> np.ndarray:
        line, start, end = self.spans(points[:, 0])
        inside = np.zeros(len(points), dtype=bool)
        inside[line[(start <= points[line, 1]) & (points[line, 1] <= end)]] = True
        return inside

    def spread(self, square: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Map points of the unit square into the domain. With their weights, they stay even."""
        ends, widths, shares = self._slabs
        along = np.interp(square[:, 0], shares, ends)
        slab = np.searchsorted(shares, square[:, 0], side="right") - 1
        line, start, end = self.spans(along)
        own, passed = np.bincount(line, end - start, len(along)), np.cumsum(end - start)
        wanted = np.cumsum(own) - own * (1 - square[:, 1])
        piece = np.minimum(np.searchsorted(passed, wanted), len(passed) - 1)
        return np.column_stack([along, end[piece] - (passed[piece] - wanted)]), own / widths[slab]

    @cached_property
    def _slabs(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The corners' places along the flow, the mean widths between, and the area up to each."""
        ends = np.unique(self.edges[..., 0])
        line, start, end = self.spans((ends[:-1] + ends[1:]) / 2)
        widths = np.bincount(line, end - start, len(ends) - 1)
        areas = np.append(0.0, np.cumsum(widths * np.diff(ends)))
        return ends, widths, areas / areas[-1]

    def wells(self, along: float, across: float, staggered: bool = False) -> np.ndarray:
        """Return a centred grid's wells inside the domain, from upgradient down.

        If `staggered`, every second row along the flow is shifted by half a spacing.
        """
        if (count := self.area / along / across) > MOST_WELLS or count / self.fill > 5e6:
            message = tr(
                "This grid would have about {count} wells, which is too many to lay out. Give "
                "spacings of {fitting} or more.",
                count=rounded(count),
                fitting=rounded(1.1 * (self.area / min(MOST_WELLS, 5e6 * self.fill)) ** 0.5, 2),
            )
            raise InputError(message, "SPACING_1")
        points = self.nodes(along, across, staggered)
        inside = self.contains(points) & (np.abs(points[:, 0]) < 0.4999999 * self.lengths[0])
        return points[inside][np.lexsort(points[inside].T[::-1])]

    def nodes(self, along: float, across: float, staggered: bool = False) -> np.ndarray:
        """Return that grid's points over the whole box."""
        x, y = np.meshgrid(centres(self.lengths[0], along), centres(self.lengths[1], across))
        points = np.stack([x, y], axis=-1)
        if staggered:
            shifted = np.hstack([points[1::2, :1] - [along, 0], points[1::2]]) + np.array(
                [along / 2, 0]
            )
            points = np.vstack([points[::2].reshape(-1, 2), shifted.reshape(-1, 2)])
        return points.reshape(-1, 2)

    def well_counts(self, along: float, across: np.ndarray) -> np.ndarray:
        """Count the `wells` for one spacing along the flow, and each of several across it."""
        _, start, end = self.spans(centres(self.lengths[0], along))
        rows = counts(self.lengths[1], across)
        first = np.maximum(np.ceil(start[:, None] / across + (rows - 1) / 2), 0)
        last = np.minimum(np.floor(end[:, None] / across + (rows - 1) / 2), rows - 1)
        return np.maximum(last - first + 1, 0).sum(axis=0).astype(int)
