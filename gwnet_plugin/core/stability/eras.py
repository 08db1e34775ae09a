"""A record of decades in two eras, so that the distant past does not shape today's maps.

Old results are of other methods, other limits and wells that are gone. Fitted together with the
new, they hide a recent decline: at Idaho, tritium's mass then seems to fall by 18% in ten years,
where it falls by about 70%. So the late rounds have a model of their own, into which the maps fade.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..progress import SILENT, Part, Progress
from .model import PlumeModel, Surface
from .results import FEWEST_PLACES, FEWEST_ROUNDS, LogResults

_LATE_ERA, _LONG_RECORD, _SHORTEST_ERA = 1.5, 2.0, 10.0
"""In periods that are judged, of at least so many years."""


class Era(NamedTuple):
    """A model of some `wells` in some `rounds`, and its share of the map in each of those."""

    model: PlumeModel
    wells: np.ndarray
    rounds: np.ndarray
    shares: np.ndarray


@dataclass(frozen=True, eq=False)
class PlumeMaps:
    """The surface of each era, with its rounds and its shares of them."""

    parts: Sequence[tuple[Surface, np.ndarray, np.ndarray]]
    count: int

    @property
    def ceiling(self) -> np.ndarray:
        return self.blended([surface.ceiling for surface, _, _ in self.parts])

    def blended(self, values: Sequence[np.ndarray]) -> np.ndarray:
        """Join the values of the eras, whose last axis is that of their own rounds."""
        joined = np.zeros((*values[0].shape[:-1], self.count))
        for own, (_, rounds, shares) in zip(values, self.parts):
            joined[..., rounds] += np.where(shares > 0, own * shares, 0)
        return joined

    def levels(
        self, points: np.ndarray, rounds: np.ndarray | None = None, progress: Progress = SILENT
    ) -> np.ndarray:
        """Return ln c, with a row for each place and a column for each of some rounds, or all."""
        wanted = np.arange(self.count)[slice(None) if rounds is None else rounds]
        levels = np.zeros((len(points), len(wanted)), np.float32)
        for surface, own, shares in self.parts:
            if len(columns := np.flatnonzero(np.isin(wanted, own[shares > 0]))):
                places = wanted[columns] - own[0]
                part = surface.in_rounds(places).levels(points, progress)
                part *= shares[places]
                levels[:, columns[0] : columns[-1] + 1] += part
        return levels


class RecordModel:
    """The model of a whole record, whose last `judged_years` bear on a decision."""

    def __init__(
        self, results: LogResults, judged_years: float, progress: Progress = SILENT
    ) -> None:
        self.results, self.judged_years = results, judged_years
        spans = _spans(results, max(judged_years, _SHORTEST_ERA))
        self.eras = []
        for place, (rounds, shares) in enumerate(spans):
            own, wells = results.in_rounds(rounds)
            step = Part(progress, place / len(spans), (place + 1) / len(spans))
            self.eras.append(Era(PlumeModel(own, step), wells, rounds, shares))
        parts = [(era.model.surface, era.rounds, era.shares) for era in self.eras]
        self.maps = PlumeMaps(parts, len(results.years))

    @property
    def clean(self) -> np.ndarray:
        """The level of clean water in each round."""
        levels = [np.full(len(era.rounds), era.model.results.clean) for era in self.eras]
        return self.maps.blended(levels)

    def without(self, well: int) -> np.ndarray:
        """Return ln c at a well in each round from the others, with the settings as they are."""
        levels = [
            era.model.without(int(np.searchsorted(era.wells, well)))
            if well in era.wells
            else era.model.surface.levels(self.results.points[[well]])[0]
            for era in self.eras
        ]
        return self.maps.blended(levels)


def _spans(results: LogResults, period: float) -> list[tuple[np.ndarray, np.ndarray]]:
    """Return the rounds of each era, and its shares of them. The two overlap by half a period."""
    ago = (results.years[-1] - results.years) / period
    late = np.clip((_LATE_ERA - ago) / (_LATE_ERA - 1.05), 0, 1)
    spans = [(np.flatnonzero(own > 0), own[own > 0]) for own in (1 - late, late)]
    if ago[0] > _LONG_RECORD and all(_can_be_mapped(results, rounds) for rounds, _ in spans):
        return spans
    return [(np.arange(len(ago)), np.ones(len(ago)))]


def _can_be_mapped(results: LogResults, rounds: np.ndarray) -> bool:
    wells = results.wells[np.isin(results.rounds, rounds)]
    places = np.unique(results.points[np.unique(wells)], axis=0)
    return len(rounds) >= FEWEST_ROUNDS and len(places) >= FEWEST_PLACES
