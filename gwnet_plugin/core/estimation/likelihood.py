"""How well each of many states explains the wells."""

from __future__ import annotations

import math

import numpy as np

from ..linear import times
from .model import NOISE, Evidence, States, moments
from .survey import Readings
from .texture import Texture

_ALIGNMENT = 3.0
"""How strongly a texture tends to lie along the plumes, as von Mises's concentration."""

_LEFT_OUT = 100.0


class Likelihood:
    """The density of Z at the wells, in variables that stay fixed while a state moves.

    With z* the score of a well's result or limit, `latent` holds for a detection its error of
    measurement, and for a non-detect a free number u with Z = ½(u + z* − √((u − z*)² + 1)) < z*.
    So a limit is never broken, and only a limit that binds holds a state back.

    `blur` is added to the deviation of ln c, to let the chains find their way.
    """

    def __init__(self, readings: Readings, textures: list[Texture], count: int) -> None:
        self.evidence = Evidence(
            np.tile(readings.levels, (count, 1)), np.tile(readings.detected, (count, 1))
        )
        self.latent: np.ndarray = np.zeros((count, len(readings)))
        self.blur = 0.0
        precisions, logs = zip(*(texture.precision(readings.places) for texture in textures))
        self._precisions = np.array(precisions)
        self._chosen = self._precisions[:1]
        stretched = np.array([texture.anisotropy > 1 for texture in textures])
        self._axes = stretched * np.exp(2j * np.radians([each.azimuth for each in textures]))
        self._logs = np.array(logs) + 1.2 * ~stretched

    def __call__(self, sums: np.ndarray, site: np.ndarray) -> np.ndarray:
        """The log likelihood of each state, but for a term of its texture."""
        scores, _, _, jacobian = self._field(sums, site)
        weighted = np.matmul(self._chosen, scores[:, :, None])[:, :, 0]
        return (np.log(jacobian) - 0.5 * weighted * scores).sum(axis=1)

    def _field(self, sums: np.ndarray, site: np.ndarray) -> tuple[np.ndarray, ...]:
        """Z at the wells, the mean and the deviation of ln c there, and Z's Jacobian."""
        mean, deviation = moments(sums, site)
        deviation += self.blur
        bound = (self.evidence.levels - mean) / deviation
        over = self.latent - bound
        root = np.sqrt(over * over + 1)
        detected = self.evidence.detected
        errors = np.exp(site[:, NOISE, None]) * self.latent / deviation
        gap = np.where(detected, errors, 0.5 * (root - over))
        return bound - gap, mean, deviation, np.where(detected, 1 / deviation, gap / root)

    def redraw(
        self, states: States, sums: np.ndarray, headings: np.ndarray, generator: np.random.Generator
    ) -> None:
        """Draw Z at the wells anew, and then each state's texture."""
        scores, mean, deviation, _ = self._field(sums, states.site)
        noise, evidence = np.exp(states.site[:, NOISE]), self.evidence
        evidence.redraw(scores, mean, deviation, noise, self._precisions, states.texture, generator)
        gap = (evidence.levels - mean) / deviation - scores
        free = scores + 0.25 / np.maximum(gap, 1e-5)
        self.latent = np.where(evidence.detected, gap * deviation / noise[:, None], free)

        pairs = (scores[:, :, None] * scores[:, None]).reshape(len(scores), -1)
        logs = self._logs - 0.5 * times(pairs, self._precisions.reshape(len(self._logs), -1).T)
        turns = np.exp(2j * np.angle(headings))[:, None] * self._axes.conj()
        aligned = _ALIGNMENT * turns.real - np.abs(turns) * math.log(np.i0(_ALIGNMENT))
        logs += aligned * states.present.any(axis=1, keepdims=True)
        states.texture = (logs + generator.gumbel(size=logs.shape)).argmax(axis=1)
        self._chosen = self._precisions[states.texture]

    def leave_out(self, wells: np.ndarray, sums: np.ndarray, site: np.ndarray) -> None:
        """Forget the `wells` that are marked for each state."""
        self.latent = np.where(wells, self._field(sums, site)[0], self.latent)
        levels = np.where(wells, _LEFT_OUT, self.evidence.levels)
        self.evidence = Evidence(levels, self.evidence.detected & ~wells)
