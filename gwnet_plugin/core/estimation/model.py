"""The model of a site: ln c = ln(background + Σ shapes) + s·Z, where Z is a random texture."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from .shape import BACK, FRONT, LENGTH, SOURCE_WIDTH, SPREADING, evaluate

BACKGROUND, BACKGROUND_SPREAD, CORE_SPREAD, FRINGE_SPREAD, NOISE = range(5)
"""The columns of a state's `site`, all logarithms. The noise is the laboratory's."""


@dataclass(eq=False)
class States:
    """Sets of the model's parameters, one a row. A shape counts only where it is `present`."""

    shapes: np.ndarray
    present: np.ndarray
    site: np.ndarray
    texture: np.ndarray

    def __len__(self) -> int:
        return len(self.site)

    def __getitem__(self, rows: np.ndarray) -> States:
        return States(*(getattr(self, field.name)[rows] for field in fields(States)))

    @classmethod
    def joined(cls, parts: list[States]) -> States:
        names = [field.name for field in fields(cls)]
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))

    def add_errors_of_form(self, generator: np.random.Generator) -> None:
        """Allow for what no shape can show, by amounts that were measured on known plumes.

        Fingers run ahead of the front that the wells show. And the worse the shapes fit, the less
        sure their size is, and the more they overstate it.
        """
        width, length, size = generator.standard_normal((3, len(self), 1))
        self.shapes[:, :, SPREADING] += 0.2 * width
        self.shapes[:, :, LENGTH] += 0.06 + 0.13 * length
        self.shapes[:, :, FRONT] -= 0.1
        misfit = np.exp(self.site[:, CORE_SPREAD]) + 2 * np.exp(self.site[:, FRINGE_SPREAD])
        error = np.clip(misfit - 0.6, 0, 1)[:, None] * (0.3 * size - 0.2)
        self.shapes[:, :, [LENGTH, SOURCE_WIDTH, SPREADING, BACK]] += error[:, :, None]

    def moments(self, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The mean and the deviation of ln c at places, in each state."""
        sums = np.zeros((len(self), 2, len(east)), east.dtype)
        for slot in np.flatnonzero(self.present.any(axis=0)):
            rows = self.present[:, slot]
            sums[rows] += contributions(self.shapes[rows, slot], east, north)
        return moments(sums, self.site)


def contributions(shapes: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
    """What each shape adds to the two sums from which `moments` come: c, and c·q."""
    concentration, fringe = evaluate(shapes, east, north)
    return np.stack([concentration, concentration * fringe], axis=1)


def moments(sums: np.ndarray, site: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean of ln c and its deviation s.

    In a plume s grows with q, since a small shift of a steep edge changes ln c greatly. The shapes
    are mean concentrations, so their logarithm is lowered by s²/2. Where they fade, s blends into
    the background's own.
    """
    background, natural, core, fringe = np.exp(site.T[:NOISE, :, None]).astype(sums.dtype)
    spread = core + fringe * sums[:, 1] / (sums[:, 0] + 1e-30)
    plume = sums[:, 0] * np.exp(np.maximum(-0.5 * spread * spread, -20))
    total = plume + background
    return np.log(total), (spread * plume + natural * background) / total


@dataclass(frozen=True, eq=False)
class Evidence:
    """What the wells say in each state: a level where `detected`, or else an upper limit.

    A well that is left out has a limit far above every result.
    """

    levels: np.ndarray
    detected: np.ndarray

    def redraw(
        self,
        scores: np.ndarray,
        mean: np.ndarray,
        deviation: np.ndarray,
        noise: np.ndarray,
        precisions: np.ndarray,
        which: np.ndarray,
        generator: np.random.Generator,
    ) -> None:
        """Draw Z at each well in turn, given the others and its own result (Gibbs), in place.

        `which` is the place of each state's matrix among the `precisions`.
        """
        observed = ((self.levels - mean) / deviation).T
        exactness = (self.detected * (deviation / noise[:, None]) ** 2).T
        pulls = np.where(self.detected.T, observed, 0.0) * exactness
        diagonal = np.einsum("kii->ik", precisions)[:, which]
        spreads = (diagonal + exactness) ** -0.5
        normals = generator.standard_normal(observed.shape)
        uniforms = np.log(generator.uniform(1e-12, 1, observed.shape))
        bounds = np.where(self.detected.T, np.inf, observed)
        for well, bounded in enumerate((~self.detected).sum(axis=0)):
            others = np.einsum("ij,ij->i", precisions[which, well], scores)
            spread, normal = spreads[well], normals[well]
            centre = (diagonal[well] * scores[:, well] - others + pulls[well]) * spread**2
            if bounded:
                below = log_ndtr((bounds[well] - centre) / spread)
                normal = ndtri_exp(below + uniforms[well])
            scores[:, well] = centre + spread * normal
