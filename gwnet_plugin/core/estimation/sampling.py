"""Bring the chains from the prior to the wells, and gather their states."""

from __future__ import annotations

import numpy as np

from ..progress import Progress
from .chains import GROUP, Chains
from .model import States

_BLURS = 0.3 * np.geomspace(11, 1, 51) - 0.3
_WARMING = 4

_EVIDENCE_ERROR = 5.0
"""A group's log evidence is a rough estimate, so one that is this far behind still counts."""


def settle(chains: Chains, progress: Progress) -> None:
    """Anneal each group by sequential Monte Carlo, and merge them by how well they fit.

    The groups find different readings of the wells: one plume or two, flowing this way or that.
    """
    likelihood, generator = chains.likelihood, chains.generator
    likelihood.blur = _BLURS[0]
    chains.refresh()
    for _ in range(_WARMING):
        progress.advance(0.0)
        chains.sweep()
    starts = chains.prior.starts
    evidence = np.zeros(len(starts))
    for stage, blur in enumerate(_BLURS[1:]):
        progress.advance(stage / len(_BLURS))
        likelihood.blur = blur
        gains = (likelihood(chains.sums, chains.states.site) - chains.fit).reshape(-1, GROUP)
        evidence += np.logaddexp.reduce(gains, axis=1)
        kept = [_resampled(group, GROUP, generator) for group in gains]
        chains.keep(np.ravel(kept) + chains.rows // GROUP * GROUP)
        chains.sweep()

    # The prior's odds on a plain field are no estimate, and count in full.
    plain = np.equal(starts, 0) * (chains.prior.counts[0] - chains.prior.counts[1])
    evidence += chains.prior.counts[starts] - plain
    behind = (evidence.max() - evidence) / _EVIDENCE_ERROR
    logs = plain - behind * (1 + behind / 8)
    chains.merged = True
    chains.keep(_resampled(np.repeat(logs, GROUP), len(chains.rows), generator))


def gather(chains: Chains, skipped: int, kept: int, progress: Progress) -> States:
    """Return the chains' states after each of the `kept` sweeps that follow the `skipped` ones."""
    states = []
    for sweep in range(skipped + kept):
        progress.advance(sweep / (skipped + kept))
        chains.sweep()
        states.append(chains.states[chains.rows])
    return States.joined(states[skipped:])


def _resampled(log_weights: np.ndarray, count: int, generator: np.random.Generator) -> np.ndarray:
    """Systematic resampling, which leaves copies side by side."""
    weights = np.cumsum(np.exp(log_weights - log_weights.max()))
    return np.searchsorted(weights / weights[-1], (np.arange(count) + generator.random()) / count)
