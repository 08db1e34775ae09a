"""A layer of wells with concentrations, and the samples that kriging takes from it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analyte import Analyte
from ..attributes import Points
from ..lab_results.well_results import WellResults
from .samples import Samples
from .settings import KrigingSettings


@dataclass(frozen=True, eq=False)
class Measurements:
    """`wells` has every point of the layer, and `results` what its `field` says of each."""

    wells: Points
    field: str
    results: WellResults
    settings: KrigingSettings

    @property
    def analyte(self) -> Analyte:
        return self.results.analyte

    @property
    def label(self) -> str:
        return self.analyte.label(self.field)

    @cached_property
    def valued(self) -> np.ndarray:
        """The rows that have a value. `points`, `values` and `limits` are of these rows."""
        return np.flatnonzero(np.isfinite(self.results.values))

    @property
    def points(self) -> np.ndarray:
        return self.wells.coordinates[self.valued]

    @property
    def values(self) -> np.ndarray:
        return self.results.values[self.valued]

    @property
    def limits(self) -> np.ndarray | None:
        return self.results.known_limits(self.valued)

    @cached_property
    def samples(self) -> Samples:
        return self.settings.samples(self.points, self.values, self.limits)

    @cached_property
    def nests(self) -> list[list[str]]:
        """The names of the wells at each sample's place."""
        nests: list[list[str]] = [[] for _ in range(len(self.samples))]
        for place, row in zip(self.samples.place, self.valued):
            nests[place].append(self.results.names[row])
        return nests

    @property
    def names(self) -> list[str]:
        """A name for each sample."""
        return [" + ".join(nest) for nest in self.nests]
