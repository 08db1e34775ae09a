"""Whether a network would notice contamination where it is not expected.

Any network that has a well in a known plume detects it, so that tells no two apart. What differs is
whether they see the plume where it has gone beyond its expected outline. A leak that could be
anywhere has no such outline, and the measure is then the probability of finding it.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ..covering.edge import above
from ..progress import SILENT, Progress

_KNOWN = 0.95
"""A plume has an expected outline if some cell exceeds the standard with this probability."""


def expected_plume(probability: np.ndarray) -> np.ndarray:
    return np.nan_to_num(probability) >= (0.5 if np.nanmax(probability) >= _KNOWN else np.inf)


def detected_shares(
    plumes: np.ndarray,
    standard: float,
    expected: np.ndarray,
    networks: Sequence[np.ndarray],
    progress: Progress = SILENT,
) -> np.ndarray:
    """Return, as (network, plume), the percentage of the unexpected area in bodies with a well.

    A network is the cells of its wells. Plumes with no unexpected area are passed over.

    >>> plume, expected = np.array([[[9.0, 0, 9, 9, 9, 9]]]), np.arange(6)[None] == 2
    >>> detected_shares(plume, 5, expected, [np.array([2]), np.array([3, 4])]).tolist()
    [[0.0], [75.0]]
    """
    shares = []
    for done, plume in enumerate(plumes):
        progress.advance(done / len(plumes))
        bodies, count = ndimage.label(above(plume, standard) & ~expected, np.ones((3, 3)))
        if count:
            areas = np.bincount(bodies.ravel()) * (np.arange(count + 1) > 0)
            seen = [areas[np.unique(bodies.ravel()[cells])].sum() for cells in networks]
            shares.append(100 * np.array(seen) / areas.sum())
    return np.reshape(shares, (-1, len(networks))).T
