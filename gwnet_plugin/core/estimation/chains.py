"""Markov chains over the model's parameters, run side by side."""

from __future__ import annotations

import math

import numpy as np

from .likelihood import Likelihood
from .model import NOISE, States, contributions
from .prior import MOST_PLUMES, ShapePrior, SitePrior
from .shape import AZIMUTH, BENDS, SIZE, SWELLS
from .survey import Readings, SiteKnowledge
from .texture import Texture

GROUP = 12
"""The chains start in groups of this many, each with one of the prior's numbers of plumes."""

_BIRTH_ODDS = 4


class Chains:
    """`states` has the present state of each chain, and `fit` its log likelihood.

    Until they are `merged`, the groups keep to themselves and to their number of plumes.
    """

    def __init__(
        self,
        readings: Readings,
        knowledge: SiteKnowledge,
        textures: list[Texture],
        generator: np.random.Generator,
    ) -> None:
        self.generator, self.merged = generator, False
        self.prior = prior = SitePrior(readings, knowledge)
        self._shapes = ShapePrior(readings, knowledge)
        self._east, self._north = readings.places.T.copy()
        counts = np.repeat(prior.starts, GROUP)
        self.rows = np.arange(count := len(counts))
        self.likelihood = Likelihood(readings, textures, count)

        site = prior.mean + prior.deviation * generator.standard_normal((count, 5)) / 2
        site[:, NOISE] = prior.mean[NOISE]
        shapes = self._shapes.draw(generator, count * MOST_PLUMES)
        self._steps = shapes.std(axis=0).round(2)
        present = np.arange(MOST_PLUMES) < counts[:, None]
        texture = generator.integers(len(textures), size=count)
        self.states = States(shapes.reshape(count, -1, SIZE), present, site, texture)
        parts, seen = self._at_wells(shapes, present.ravel())
        self._parts = parts.reshape(count, MOST_PLUMES, 2, -1)
        self._seen = seen.reshape(count, -1)
        self._densities = self._shapes.log_density(shapes).reshape(count, -1)

    def keep(self, rows: np.ndarray) -> None:
        """Put these chains in the place of the present ones."""
        self.states, self.likelihood.latent = self.states[rows], self.likelihood.latent[rows]
        self._parts, self._seen = self._parts[rows], self._seen[rows]
        self._densities = self._densities[rows]
        self.refresh()

    def refresh(self) -> None:
        """Draw the wells' true values and the textures, and total each chain's plumes afresh."""
        states = self.states
        self.sums, self._counts = self._parts.sum(axis=1), states.present.sum(axis=1)
        self._headings = (np.exp(1j * states.shapes[:, :, AZIMUTH]) * states.present).sum(axis=1)
        self._agreement = self._shapes.log_agreement(self._headings, self._counts)
        self.likelihood.redraw(states, self.sums, self._headings, self.generator)
        self.fit = self.likelihood(self.sums, states.site)

    def sweep(self) -> None:
        """Try forty moves in each chain."""
        for _ in range(4):
            for _ in range(2):
                self._step_as_others_differ(whole=True)
                self._step_as_others_differ(whole=False)
                self._step_at_random()
            self._redraw_toe(BENDS)
            self._redraw_toe(SWELLS)
            self._add_or_remove() if self.merged else self._replace()
            self._move_site()
        self.refresh()

    def _step_as_others_differ(self, whole: bool) -> None:
        """Differential evolution (ter Braak, 2006). Neighbouring chains are akin, so are used."""
        generator, slots = self.generator, self._any_plume()
        size = len(self.rows) if self.merged else GROUP
        offsets = generator.permutation(GROUP - 1)[:2, None] - GROUP // 2
        others = self.rows // size * size + (self.rows + offsets + (offsets >= 0)) % size
        first, second = self.states.shapes[others, slots]
        step = first - second
        step[:, AZIMUTH] = (step[:, AZIMUTH] + math.pi) % (2 * math.pi) - math.pi
        share = 0.5 if whole else 1.6 * (generator.random(step.shape) < 0.15)
        self._step(slots, step * share * generator.random((len(step), 1)))

    def _step_at_random(self) -> None:
        generator, shape = self.generator, (len(self.rows), SIZE)
        step = generator.standard_normal(shape) * self._steps * (generator.random(shape) < 0.08)
        self._step(self._any_plume(), step * (0.05 + 2 * generator.random((len(step), 1)) ** 2))

    def _redraw_toe(self, knots: slice) -> None:
        """Change a curve from one knot onwards, where fewer wells hold it."""
        generator, count = self.generator, len(self.rows)
        curves = self._shapes.draw(generator, count)[:, knots]
        start = generator.integers(curves.shape[1], size=count)
        curves -= (curves[self.rows, start - 1] * (start > 0))[:, None]
        step = np.zeros((count, SIZE))
        step[:, knots] = curves * (np.arange(curves.shape[1]) >= start[:, None])
        self._step(self._any_plume(), step * generator.random((count, 1)))

    def _step(self, slots: np.ndarray, step: np.ndarray) -> None:
        at = self.rows, slots
        shapes, present = self.states.shapes[at] + step, self.states.present[at]
        densities = self._shapes.log_density(shapes)
        odds = np.where(present, densities - self._densities[at], -np.inf)
        self._try(slots, shapes, present, densities, odds)

    def _replace(self) -> None:
        slots = self._any_plume()
        shapes = self._shapes.draw(self.generator, len(slots))
        present = self.states.present[self.rows, slots]
        odds = np.where(present, 0.0, -np.inf)
        self._try(slots, shapes, present, self._shapes.log_density(shapes), odds)

    def _add_or_remove(self) -> None:
        """Add a plume from the prior, or remove one: a reversible jump (Green, 1995)."""
        adding = self.generator.random(len(self.rows)) * (1 + _BIRTH_ODDS) > 1
        slots = np.where(adding, self.states.present.argmin(axis=1), self._any_plume())
        shapes = self._shapes.draw(self.generator, len(slots))
        change, logs = 2 * adding - 1, np.r_[self.prior.counts, -np.inf]
        odds = logs[self._counts + change] - logs[self._counts] - change * math.log(_BIRTH_ODDS)
        self._try(slots, shapes, adding, self._shapes.log_density(shapes), odds)

    def _move_site(self) -> None:
        site, generator, prior = self.states.site, self.generator, self.prior
        sizes = generator.random((len(site), 1)) * (generator.random(site.shape) < 0.4)
        moved = site + generator.standard_normal(site.shape) * prior.deviation * sizes
        fit = self.likelihood(self.sums, moved)
        rows = self._accepted(fit - self.fit + prior.log_density(moved) - prior.log_density(site))
        site[rows], self.fit[rows] = moved[rows], fit[rows]

    def _try(
        self,
        slots: np.ndarray,
        shapes: np.ndarray,
        present: np.ndarray,
        densities: np.ndarray,
        odds: np.ndarray,
    ) -> None:
        """Propose a shape for one slot of each chain. `odds` is the move's own log ratio."""
        states, at = self.states, (self.rows, slots)
        parts, seen = self._at_wells(shapes, present)
        sums = np.maximum(self.sums + (parts - self._parts[at]), 0.0)
        was, azimuths = states.present[at], states.shapes[self.rows, slots, AZIMUTH]
        turn = present * np.exp(1j * shapes[:, AZIMUTH]) - was * np.exp(1j * azimuths)
        headings, counts = self._headings + turn, self._counts + present - was
        fit = self.likelihood(sums, states.site)
        agreement = self._shapes.log_agreement(headings, counts)
        gain = fit - self.fit + agreement - self._agreement + seen - self._seen[at]
        rows = self._accepted(gain + odds)
        at = rows, slots[rows]
        states.shapes[at], states.present[at] = shapes[rows], present[rows]
        self._parts[at], self._seen[at] = parts[rows], seen[rows]
        self._densities[at], self._agreement[rows] = densities[rows], agreement[rows]
        self.sums[rows], self.fit[rows] = sums[rows], fit[rows]
        self._headings[rows], self._counts[rows] = headings[rows], counts[rows]

    def _at_wells(self, shapes: np.ndarray, present: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        parts = contributions(shapes, self._east, self._north) * present[:, None, None]
        return parts, self._shapes.log_seen(shapes, parts[:, 0]) * present

    def _any_plume(self) -> np.ndarray:
        """A slot of each chain, with a plume in it if there is one."""
        present = self.states.present
        return (self.generator.random(present.shape) * present).argmax(axis=1)

    def _accepted(self, log_ratios: np.ndarray) -> np.ndarray:
        return (log_ratios > -self.generator.standard_exponential(len(self.rows))).nonzero()[0]
