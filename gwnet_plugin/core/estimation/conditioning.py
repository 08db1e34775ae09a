"""From states of the model to plumes that honour every well."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg.blas import sgemm
from scipy.special import ndtr

from ..grid import Grid
from ..linear import times
from ..progress import Part, Progress
from .model import NOISE, Evidence, States
from .survey import Readings
from .texture import Texture

_SWEEPS = 20
_MOST_PRECISION_VALUES = 30_000_000
_BLOCK_VALUES = 200_000


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Each well's result as predicted without it: a mixture of lognormal laws, one a row."""

    means: np.ndarray
    deviations: np.ndarray

    def above(self, level: float | np.ndarray) -> np.ndarray:
        """The probability that each result exceeds a concentration."""
        return ndtr((self.means - np.log(level)) / self.deviations).mean(axis=0)

    def quantile(self, share: float) -> np.ndarray:
        low, high = self.means.min(axis=0) - 20, self.means.max(axis=0) + 20
        for _ in range(25):
            middle = (low + high) / 2
            under = self.above(np.exp(middle)) > 1 - share
            low, high = np.where(under, middle, low), np.where(under, high, middle)
        return np.exp(low)

    @property
    def median(self) -> np.ndarray:
        return self.quantile(0.5)

    @property
    def low(self) -> np.ndarray:
        return self.quantile(0.05)

    @property
    def high(self) -> np.ndarray:
        return self.quantile(0.95)


class Conditioned:
    """States, each with a draw of Z at all the wells, in `scores`."""

    def __init__(
        self,
        states: States,
        readings: Readings,
        textures: list[Texture],
        generator: np.random.Generator,
        progress: Progress,
    ) -> None:
        self.states, self.readings, self.generator = states, readings, generator
        used, self.which = _commonest(states.texture, _MOST_PRECISION_VALUES // len(readings) ** 2)
        self.textures = [textures[number] for number in used]
        self.precisions = np.empty((len(used), len(readings), len(readings)))
        for place, texture in enumerate(self.textures):
            progress.advance(0.0)
            self.precisions[place] = texture.precision(readings.places)[0]
        self.mean, self.deviation = states.moments(*readings.places.T)
        self.noise = np.exp(states.site[:, NOISE])
        scores = (readings.levels - self.mean) / self.deviation
        self.scores = np.where(readings.detected, scores, np.minimum(scores, 0.0))
        evidence = Evidence(
            *(np.broadcast_to(each, scores.shape) for each in (readings.levels, readings.detected))
        )
        for sweep in range(_SWEEPS):
            progress.advance(sweep / _SWEEPS)
            evidence.redraw(
                self.scores,
                self.mean,
                self.deviation,
                self.noise,
                self.precisions,
                self.which,
                generator,
            )

    def left_out(self) -> tuple[np.ndarray, np.ndarray]:
        """The mean and the deviation of ln of each result, given Z at the other wells."""
        centres, variances = np.empty((2, *self.scores.shape))
        for place, precision in enumerate(self.precisions):
            rows, diagonal = self.which == place, np.diag(precision)
            centres[rows] = self.scores[rows] - times(self.scores[rows], precision) / diagonal
            variances[rows] = 1 / diagonal
        mean = self.mean + self.deviation * centres + math.log(self.readings.scale.highest)
        return mean, np.sqrt(self.deviation**2 * variances + self.noise[:, None] ** 2)

    def realizations(self, grid: Grid, mask: np.ndarray, progress: Progress) -> np.ndarray:
        """A random field for each state, corrected by kriging to its `scores` at the wells."""
        plumes, misses = self._fields(grid, Part(progress, 0.0, 0.3))
        scale, wells = self.readings.scale, self.readings.places
        cells = np.flatnonzero(mask)
        places, done = scale.places(grid.centres(cells)), 0
        east, north = (places[:, axis].astype(np.float32) for axis in (0, 1))
        for place, texture in enumerate(self.textures):
            members = np.flatnonzero(self.which == place)
            duals = times(misses[members], self.precisions[place]).astype(np.float32)
            states = self.states[members]
            size = _BLOCK_VALUES // max(len(wells), 3 * len(members)) + 1
            for start in range(0, len(cells), size):
                share = (done + len(members) * start / len(cells)) / len(plumes)
                progress.advance(0.3 + 0.7 * share)
                block = slice(start, start + size)
                at = np.ix_(members, cells[block])
                near = texture.between(places[block], wells, np.float32)
                scores = plumes[at] + _products(duals, near)
                mean, deviation = states.moments(east[block], north[block])
                plumes[at] = np.exp(_capped(mean + deviation * scores)) * scale.highest
            done += len(members)
        plumes[:, ~mask.ravel()] = np.nan
        return plumes.reshape(-1, *grid.shape)

    def _fields(self, grid: Grid, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
        """Draw Z on the grid without the wells, and return it with what it misses at them.

        cos(a + b) = cos a cos b − sin a sin b turns the sum of waves into one product of matrices.
        """
        scale, (rows, columns) = self.readings.scale, grid.shape
        east = scale.places(grid.centres(np.arange(columns)))[:, 0]
        north = scale.places(grid.centres(np.arange(rows) * columns))[:, 1]
        fields = np.empty((len(self.states), grid.size), np.float32)
        misses = np.empty_like(self.scores)
        for number, place in enumerate(self.which):
            progress.advance(number / len(fields))
            vectors, amplitudes, phases = self.textures[place].waves(self.generator)
            down = (np.outer(north, vectors[:, 1]) + phases).astype(np.float32)
            along = np.outer(east, vectors[:, 0]).astype(np.float32)
            left = np.hstack([np.cos(down), -np.sin(down)])
            left *= np.tile(amplitudes, 2).astype(np.float32)
            fields[number] = _products(left, np.hstack([np.cos(along), np.sin(along)])).ravel()
            angles = (self.readings.places @ vectors.T + phases).astype(np.float32)
            misses[number] = self.scores[number] - np.cos(angles) @ amplitudes
        return fields, misses


def _products(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left` @ `right`.T in single precision."""
    return sgemm(1.0, right.T, left.T, trans_a=True).T


def _capped(levels: np.ndarray) -> np.ndarray:
    """Bend levels above the highest result, so that none passes 20 times that."""
    return np.minimum(np.maximum(levels, -40), 0) + 3 * np.tanh(np.maximum(levels, 0) / 3)


def _commonest(numbers: np.ndarray, most: int) -> tuple[np.ndarray, np.ndarray]:
    """The `most` commonest numbers, and the place of each among them. The rest take the first."""
    distinct, places, counts = np.unique(numbers, return_inverse=True, return_counts=True)
    order = np.argsort(-counts, kind="stable")
    ranks = np.argsort(order)[places]
    return distinct[order[:most]], np.where(ranks < most, ranks, 0)
