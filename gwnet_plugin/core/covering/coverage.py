"""Which candidate covers which node: the sets N_i of eq. 2, stored as runs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse


def ranges(starts: np.ndarray, stops: np.ndarray) -> np.ndarray:
    """Join `range(start, stop)` for every pair.

    >>> ranges(np.array([1, 7]), np.array([3, 10]))
    array([1, 2, 7, 8, 9])
    """
    lengths = stops - starts
    return np.repeat(stops - np.cumsum(lengths), lengths) + np.arange(lengths.sum())


def _accumulate(values: np.ndarray) -> np.ndarray:
    """Replace each row of a float array by the sum of the rows so far."""
    paired = values.ndim == 2 and values.shape[1] % 2 == 0 and values.flags.c_contiguous
    # A running sum waits on each addition. As complex numbers, two columns wait together.
    columns = values.view(np.complex128) if paired else values
    np.cumsum(columns, axis=0, out=columns)
    return values


@dataclass(frozen=True, eq=False)
class Coverage:
    """A 0/1 matrix of candidates by nodes, with each row held as runs of consecutive nodes.

    Candidate j owns the runs `offsets[j]:offsets[j + 1]`, and run k holds the nodes
    `starts[k]:stops[k]`. A disc of radius r on a raster is 2r runs where it is πr² cells, and a
    sum over a run is the difference of two running sums. Any other matrix fits too.

    >>> coverage = Coverage.from_matrix([[1, 1, 0, 1], [0, 1, 1, 0]])
    >>> coverage.sums(np.array([1.0, 10.0, 100.0, 1000.0]))
    array([1011.,  110.])
    >>> coverage.counts(np.ones(2))
    array([1., 2., 1., 1.])
    """

    offsets: np.ndarray
    starts: np.ndarray
    stops: np.ndarray
    node_count: int
    _blended: sparse.csr_matrix | None = None

    @classmethod
    def from_matrix(cls, matrix: Any) -> Coverage:
        """Encode a dense or sparse matrix of candidates by nodes."""
        rows = sparse.csr_matrix(matrix, dtype=bool, copy=True)
        rows.eliminate_zeros()
        rows.sort_indices()
        nodes = rows.indices.astype(np.int64)
        edge = np.ones(len(nodes) + 1, dtype=bool)
        edge[1:-1] = np.diff(nodes) != 1
        edge[rows.indptr] = True
        at = np.flatnonzero(edge)
        offsets = np.searchsorted(at, rows.indptr)
        return cls(offsets, nodes[at[:-1]], nodes[at[1:] - 1] + 1, rows.shape[1])

    @classmethod
    def blend(cls, coverages: Sequence[Coverage]) -> Coverage:
        """Average several matrices of one shape. Only `sums` and `counts` see the fractions."""
        total = sum(each._differences for each in coverages)
        return replace(coverages[0], _blended=total / len(coverages))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def _differences(self) -> sparse.csr_matrix:
        if self._blended is not None:
            return self._blended
        columns = np.column_stack([self.starts, self.stops]).ravel()
        signs = np.tile([-1.0, 1.0], len(self.starts))
        shape = (len(self), self.node_count + 1)
        return sparse.csr_matrix((signs, columns, 2 * self.offsets), shape=shape)

    @cached_property
    def _transposed(self) -> sparse.csc_matrix:
        return self._differences.T

    def sums(self, values: np.ndarray) -> np.ndarray:
        """Sum the nodes' values over each candidate. Each column of `values` is a case."""
        padded = np.empty((len(values) + 1, *values.shape[1:]))
        padded[0], padded[1:] = 0.0, values
        return self._differences @ _accumulate(padded)

    def counts(self, drilled: np.ndarray) -> np.ndarray:
        """Count the wells over each node, given how much of each candidate is drilled."""
        return _accumulate(self._transposed @ -drilled)[:-1]

    def runs_of(self, candidates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the runs of some candidates, and for each run its owner's place among them."""
        first, last = self.offsets[candidates], self.offsets[candidates + 1]
        return ranges(first, last), np.repeat(np.arange(len(candidates)), last - first)

    def depth(self, wells: np.ndarray) -> np.ndarray:
        """Count how many of `wells` cover each node."""
        runs, _ = self.runs_of(wells)
        edges = np.zeros(self.node_count + 1, dtype=np.int32)
        np.add.at(edges, self.starts[runs], 1)
        np.add.at(edges, self.stops[runs], -1)
        return np.cumsum(edges[:-1], dtype=np.int32)

    def take(self, candidates: np.ndarray) -> Coverage:
        """Keep the given candidates, in the given order."""
        runs, _ = self.runs_of(candidates)
        offsets = np.append(0, np.cumsum(np.diff(self.offsets)[candidates]))
        return Coverage(offsets, self.starts[runs], self.stops[runs], self.node_count)

    def merged(self, weights: np.ndarray) -> tuple[Coverage, np.ndarray]:
        """Drop the nodes that nothing covers and merge the neighbours that no run parts.

        Every design covers the same weight afterwards as before.
        """
        if not len(self.starts):
            return Coverage(self.offsets, self.starts, self.stops, 0), weights[:0]
        edges, at = np.unique(np.append(self.starts, self.stops), return_inverse=True)
        starts, stops = np.split(at, 2)
        opened = np.bincount(starts, minlength=len(edges))
        covered = np.cumsum(opened - np.bincount(stops, minlength=len(edges)))[:-1] > 0
        merged_weights = np.add.reduceat(weights[: edges[-1]], edges[:-1])[covered]
        index = np.append(0, np.cumsum(covered))
        coverage = Coverage(self.offsets, index[starts], index[stops], len(merged_weights))
        return coverage, merged_weights

    @property
    def pair_count(self) -> int:
        """The number of ones in the matrix."""
        return int((self.stops - self.starts).sum())

    def to_matrix(self) -> sparse.csr_matrix:
        """Write the matrix out, one entry for each pair."""
        nodes = ranges(self.starts, self.stops)
        pointers = np.append(0, np.cumsum(self.stops - self.starts))[self.offsets]
        shape = (len(self), self.node_count)
        return sparse.csr_matrix((np.ones(len(nodes)), nodes, pointers), shape=shape)
