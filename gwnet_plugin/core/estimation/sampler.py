"""Markov chains over the model's parameters, run side by side."""

from __future__ import annotations

import math

import numpy as np
from scipy.special import ndtr

from ..linear import times
from ..progress import Progress
from .model import SKEW, straightened
from .model import BACKGROUND, BACKGROUND_SPREAD, NOISE, Evidence, States, contributions, moments
from .shape import AZIMUTH, BENDS, SIZE, SWELLS, ShapePrior
from .survey import Readings, SiteKnowledge
from .texture import Texture
from .tune import t

_SOFTNESS = 1.0
_MOST_NOISE = math.log(0.3)


class Chains:
    """`latent` has, at each well, Z if it is a non-detect and otherwise its error of measurement.

    Those stay as they are while the parameters move, which lets the chains move far.
    """

    def __init__(
        self,
        readings: Readings,
        knowledge: SiteKnowledge,
        textures: list[Texture],
        generator: np.random.Generator,
    ) -> None:
        self.readings, self.generator = readings, generator
        self.prior = ShapePrior(readings, knowledge)
        count, slots = int(t("chains", 64)), int(t("slots", 6))
        self.rows = np.arange(count)
        self.island = count // int(t("islands", 2))
        self.firsts = self.rows // self.island * self.island
        self.east, self.north = readings.places.T.copy()
        self.evidence = Evidence(
            np.tile(readings.levels, (count, 1)), np.tile(readings.detected, (count, 1))
        )
        precisions, logs = zip(*(texture.precision(readings.places) for texture in textures))
        self.precisions, self.half_logs = np.array(precisions), np.array(logs)
        self.axes = np.array(
            [(each.anisotropy > 1) * np.exp(2j * math.radians(each.azimuth)) for each in textures]
        )
        self.texture_prior = np.array(
            [0.0 if each.anisotropy > 1 else t("iso", 1.2) for each in textures]
        )
        self.standard = float(readings.scale.level(knowledge.standard or math.inf))
        self.contrast = readings.low < -math.log(20) or not readings.detected.all()
        known = 0 if knowledge.sources is None else len(knowledge.sources)
        counts = np.arange(slots + 1)
        self.count_prior = -t("extra", 1.5) * np.abs(counts - max(min(known, slots), 1.0))
        self.count_prior[0] = -6.0 if self.contrast or known else t("none", 3.0)
        self.site_mean = np.array(
            [
                readings.low - (t("bg", 1.5) if self.contrast else 0),
                math.log(t("bgs", 0.5)),
                math.log(t("core", 0.25)),
                math.log(t("fringe", 0.12)),
                math.log(0.15),
                t("skew", 0.3),
            ]
        )
        self.site_spread = np.array(
            [
                t("bgsd", 2.0),
                t("bgssd", 0.4),
                t("coresd", 0.5),
                t("fringesd", 0.5),
                0.5,
                t("skewsd", 0.25),
            ]
        )

        site = self.site_mean + self.site_spread * generator.standard_normal((count, 6)) / 2
        site[:, NOISE:] = self.site_mean[NOISE:]
        shapes = self.prior.draw(generator, count * slots).reshape(count, slots, SIZE)
        present = np.arange(slots) < generator.choice([0, 1, 1, 1, 1, 2, 2, 3], (count, 1))
        self.states = States(
            shapes, present, np.round(site, 6), generator.integers(len(textures), size=count)
        )
        self.blur = t("blur", 4.0)
        self.steps = np.std(shapes.reshape(-1, SIZE), axis=0).round(2)
        self._recount()
        self.latent = np.zeros_like(self.evidence.levels)
        self.refresh()
        self.accepted = np.zeros((8, 2))

    def _recount(self) -> None:
        states = self.states
        count, slots = states.present.shape
        flat = states.shapes.reshape(-1, SIZE)
        parts = contributions(flat, self.east, self.north).reshape(count, slots, 2, -1)
        self.parts = parts * states.present[:, :, None, None]
        self.shape_logs = self.prior.log_density(flat).reshape(count, slots)
        self.seen = (
            self.prior.log_seen(flat, parts[:, :, 0].reshape(len(flat), -1)).reshape(count, slots)
            * states.present
        )

    def _field(self, sums, site):
        """Z at the wells, φ of their departures, its deviation, and the Jacobian of Z."""
        mean, deviation = moments(sums, site)
        deviation += self.blur
        straight, slope = straightened(self.evidence.levels - mean, site)
        bound = straight / deviation
        over = self.latent - bound
        root = np.sqrt(over * over + _SOFTNESS)
        gap = 0.5 * (root - over)
        detected = self.evidence.detected
        scores = bound - np.where(
            detected, np.exp(site[:, NOISE, None]) * self.latent / deviation, gap
        )
        return scores, straight, deviation, np.where(detected, slope / deviation, gap / root)

    def _fit(self, sums: np.ndarray, site: np.ndarray, strict=True) -> np.ndarray:
        """The log likelihood."""
        scores, _, _, jacobian = self._field(sums, site)
        weighted = np.matmul(self.precision, scores[:, :, None])[:, :, 0]
        return (np.log(jacobian) - 0.5 * weighted * scores).sum(axis=1)

    def _site_prior(self, site: np.ndarray) -> np.ndarray:
        log = -0.5 * (((site - self.site_mean) / self.site_spread) ** 2).sum(axis=1)
        if self.contrast:
            exceeding = ndtr(
                (site[:, BACKGROUND] - self.standard) / np.exp(site[:, BACKGROUND_SPREAD])
            )
            log -= 2 * np.log1p(exceeding / 1e-3)
        return np.where(
            (site[:, NOISE] > _MOST_NOISE) | (abs(site[:, SKEW] - 0.3) > 0.5), -np.inf, log
        )

    def _accept(self, log_ratio: np.ndarray) -> np.ndarray:
        return np.flatnonzero(log_ratio > -self.generator.standard_exponential(len(self.rows)))

    def refresh(self) -> None:
        """Draw the values at the wells anew, and then the texture."""
        states, evidence = self.states, self.evidence
        self.sums = self.parts.sum(axis=1)
        scores, straight, deviation, _ = self._field(self.sums, states.site)
        noise = np.exp(states.site[:, NOISE])
        evidence.redraw(
            scores, straight, deviation, noise, self.precisions, states.texture, self.generator
        )
        errors = (straight - deviation * scores) / noise[:, None]
        gaps = np.maximum(straight / deviation - scores, 1e-5)
        self.latent = np.where(evidence.detected, errors, scores + _SOFTNESS / 4 / gaps)
        self.headings = (np.exp(1j * states.shapes[:, :, AZIMUTH]) * states.present).sum(axis=1)
        self.counts = states.present.sum(axis=1)

        pairs = (scores[:, :, None] * scores[:, None]).reshape(len(scores), -1)
        squares = times(pairs, self.precisions.reshape(len(self.precisions), -1).T)
        heading = self.headings / np.maximum(np.abs(self.headings), 1e-9)
        aligned = t("align", 3.0) * (heading[:, None] ** 2 * self.axes.conj()).real - (
            self.axes != 0
        ) * (self.counts[:, None] > 0) * math.log(np.i0(t("align", 3.0)))
        logs = self.half_logs - 0.5 * squares + self.texture_prior + aligned
        states.texture = (logs + self.generator.gumbel(size=logs.shape)).argmax(axis=1)
        self.precision = self.precisions[states.texture]
        self.fit = self._fit(self.sums, states.site)
        self.agreement = self.prior.log_agreement(self.headings, self.counts)

    def move_site(self) -> None:
        site, generator = self.states.site, self.generator
        sizes = generator.random((len(site), 1)) * (generator.random(site.shape) < 0.4)
        moved = site + generator.standard_normal(site.shape) * self.site_spread * sizes
        moved[:, SKEW] = np.where(abs(moved[:, SKEW]) < 0.9, moved[:, SKEW], site[:, SKEW])
        fit = self._fit(self.sums, moved)
        rows = self._accept(fit - self.fit + self._site_prior(moved) - self._site_prior(site))
        site[rows], self.fit[rows] = moved[rows], fit[rows]

    def move_shape(self, kind: int) -> None:
        """Change one plume of each chain: by its difference in two others, or by a random step."""
        generator, states, count = self.generator, self.states, len(self.rows)
        slots = (generator.random(states.present.shape) * states.present).argmax(axis=1)
        old = states.shapes[self.rows, slots]
        draws = generator.random((2, count, 1))
        if kind < 2:
            first, second = (
                self.firsts
                + (
                    self.rows
                    + generator.permutation(
                        [-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
                    )[:2, None]
                )
                % self.island
            )
            step = states.shapes[first, slots] - states.shapes[second, slots]
            step[:, AZIMUTH] = (step[:, AZIMUTH] + math.pi) % (2 * math.pi) - math.pi
            if kind:
                step *= (generator.random(old.shape) < 0.15) * draws[0] * 1.6
            else:
                step *= t("de", 0.5) * draws[0]
        elif kind == 2:
            step = (
                generator.standard_normal(old.shape)
                * self.steps
                * (generator.random(old.shape) < 0.08)
            )
            step *= 0.05 + 2 * draws[0] ** 2
        else:
            fresh = self.prior.draw(generator, count)
            step = np.zeros_like(old)
            part = BENDS if kind == 3 else SWELLS
            start = generator.integers(8, size=(count, 1))
            fresh = fresh[:, part]
            step[:, part] = (
                (fresh - np.take_along_axis(np.c_[np.zeros(count), fresh], start, 1))
                * (np.arange(8) >= start)
                * draws[0]
            )
        present = states.present[self.rows, slots]
        new = old + step
        logs = self.prior.log_density(new)
        rows = self._try(
            slots,
            new,
            present,
            logs,
            np.where(present, logs - self.shape_logs[self.rows, slots], -np.inf),
        )
        self.accepted[kind] += len(rows), count

    def add_or_remove(self) -> None:
        """In one slot of each chain, remove its plume, or add one from the prior."""
        states, generator = self.states, self.generator
        total = states.present.shape[1]
        adding = generator.random(len(self.rows)) < 0.8
        free = states.present != adding[:, None]
        slots = np.where(
            adding, free.argmax(axis=1), (generator.random(free.shape) * free).argmax(axis=1)
        )
        shapes = self.prior.draw(generator, len(self.rows))
        counts = np.clip(self.counts + 2 * adding - 1, 0, total)
        odds = (
            self.count_prior[counts]
            - self.count_prior[self.counts]
            + np.where(adding, -1, 1) * math.log(4)
        )
        rows = self._try(
            slots,
            shapes,
            adding,
            self.prior.log_density(shapes),
            np.where(free.any(axis=1), odds, -np.inf),
        )
        self.accepted[5] += len(rows), len(slots)

    def _try(self, slots, shapes, present, logs, odds) -> np.ndarray:
        states, at = self.states, (self.rows, slots)
        parts = contributions(shapes, self.east, self.north) * present[:, None, None]
        sums = np.maximum(self.sums + (parts - self.parts[at]), 0.0)
        was = states.present[at]
        headings = (
            self.headings
            + present * np.exp(1j * shapes[:, AZIMUTH])
            - was * np.exp(1j * states.shapes[self.rows, slots, AZIMUTH])
        )
        counts = self.counts + present - was
        fit, agreement = self._fit(sums, states.site), self.prior.log_agreement(headings, counts)
        seen = self.prior.log_seen(shapes, parts[:, 0]) * present
        rows = self._accept(
            fit - self.fit + agreement - self.agreement + odds + seen - self.seen[at]
        )
        at = rows, slots[rows]
        states.shapes[at], states.present[at] = shapes[rows], present[rows]
        self.seen[at] = seen[rows]
        self.parts[at], self.shape_logs[at] = parts[rows], logs[rows]
        self.sums[rows], self.fit[rows], self.agreement[rows] = (
            sums[rows],
            fit[rows],
            agreement[rows],
        )
        self.headings[rows], self.counts[rows] = headings[rows], counts[rows]
        return rows

    def sweep(self) -> None:
        for _ in range(4):
            for kind in (0, 1, 2, 0, 1, 2, 3, 4):
                self.move_shape(kind)
            self.add_or_remove()
            self.move_site()
        self.refresh()

    def sharpen(self, blur: float) -> None:
        """Lessen the blur, and copy the chains that fit better over those that fit worse."""
        before, self.blur = self.fit, blur
        logs = (self._fit(self.sums, self.states.site, False) - before).reshape(
            -1, self.island
        ) * t("select", 0.7)
        weights = np.cumsum(np.exp(logs - logs.max(axis=1, keepdims=True)), axis=1)
        marks = (np.arange(self.island) + self.generator.random((len(logs), 1))) / self.island
        kept = (weights[:, None] < (marks * weights[:, -1:])[:, :, None]).sum(
            axis=2
        ).ravel() + self.firsts
        self.states, self.latent = self.states[kept], self.latent[kept]
        self.seen = self.seen[kept]
        self.parts, self.shape_logs = self.parts[kept], self.shape_logs[kept]
        self.refresh()

    def settle(self, progress: Progress) -> None:
        stages = int(t("stages", 60))
        start = self.blur
        for stage in range(-4, stages):
            progress.advance(max(stage, 0) / stages)
            if stage >= 0:
                self.sharpen(0.3 * (1 + start / 0.3) ** (1 - (stage + 1) / stages) - 0.3)
            self.sweep()

    def sample(self, sweeps: int, progress: Progress) -> States:
        kept = []
        for sweep in range(sweeps):
            progress.advance(sweep / sweeps)
            self.sweep()
            kept.append(self.states[self.rows])
        return States.joined(kept[sweeps // 4 :])

    def leave_out(self, wells: np.ndarray) -> None:
        """Forget the wells that are marked for each chain."""
        scores = self._field(self.sums, self.states.site)[0]
        self.latent = np.where(wells, scores, self.latent)
        evidence = self.evidence
        self.evidence = Evidence(
            np.where(wells, 100.0, evidence.levels), evidence.detected & ~wells
        )
        self.refresh()
