"""The sources of a batch of models, as places in a lattice and values at each step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Optional

import numpy as np
from scipy import sparse

from .lattice import Lattice
from .model import Model

Factors = Optional[Callable[[np.ndarray], np.ndarray]]
"""Gives, for some times, a factor on each source's strength: a row for each model's each source."""


class SourceTerms:
    """The sources of one kind that are on at `time`. Values are concentrations over `scales`.

    Rates in one cell add up, and of fixed concentrations the highest holds.
    """

    def __init__(
        self,
        lattice: Lattice,
        models: Sequence[Model],
        scales: np.ndarray,
        time: float,
        fixed: bool,
    ) -> None:
        numbered = [
            (member, source) for member, model in enumerate(models) for source in model.sources
        ]
        on = [
            (number, member, source)
            for number, (member, source) in enumerate(numbered)
            if source.fixed == fixed and source.start <= time < source.end
        ]
        self._dtype = lattice.dtype
        self.places, self._matrix = np.zeros(0, dtype=int), np.zeros((0, len(numbered)))
        if not on:
            return
        numbers, members, strengths = np.repeat(
            [(number, member, source.strength) for number, member, source in on],
            [len(source.cells) for *_, source in on],
            axis=0,
        ).T
        members, values = members.astype(int), strengths / scales[members.astype(int)]
        if not fixed:
            values *= np.concatenate([source.shares for *_, source in on])
            values /= np.array([model.capacity for model in models])[members]
        places = lattice.places(members, np.concatenate([source.cells for *_, source in on]))
        order = np.argsort(-values, kind="stable")
        places, numbers, values = places[order], numbers[order], values[order]
        self.places, first, rows = np.unique(places, return_index=True, return_inverse=True)
        used = first if fixed else slice(None)
        self._matrix = sparse.csr_matrix(
            (values[used], (rows[used], numbers[used].astype(int))),
            (len(self.places), len(numbered)),
        )

    def values(self, times: np.ndarray, factors: Factors) -> np.ndarray:
        """Return a row for each time."""
        if factors is None or not len(self.places):
            steady = self._matrix @ np.ones(self._matrix.shape[1])
            return np.broadcast_to(steady.astype(self._dtype), (len(times), len(steady)))
        return np.ascontiguousarray((self._matrix @ factors(times)).T, self._dtype)
