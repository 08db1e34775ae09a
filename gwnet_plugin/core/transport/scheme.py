"""One explicit step of R ∂c/∂t = ∇·(D ∇c) − ∇·(v c) − λ R c, in cells and days.

    D = (αT |v| + D*) I + (αL − αT) v vᵀ / |v|

is worked out at the corners of cells. Its cross term acts along the diagonal that has its sign,
and Δt v vᵀ / 2 is added, as Lax and Wendroff do. Advection is central. Where that would give a
neighbour a negative weight, just enough dispersion is added that it does not. So the step keeps
mass and sign, and `Correction` takes the addition out again.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .flow import Flow
from .lattice import Lattice
from .model import Model

SAFETY = 0.9
MOST_DECAY = 0.05


@dataclass(frozen=True, eq=False)
class Stencil:
    """Each cell becomes the sum of `weights` times the three by three cells round it.

    `carried`, `links` and `added` are, at the east and the south face, the Courant number, the
    dispersion, and the part of it that was added.
    """

    weights: np.ndarray
    carried: list[np.ndarray]
    added: list[np.ndarray]
    links: list[np.ndarray]


class ExplicitScheme:
    """The rates of a batch of models, each in its own flow."""

    def __init__(self, lattice: Lattice, models: Sequence[Model], flows: Sequence[Flow]) -> None:
        self.lattice, view, width = lattice, lattice.view, lattice.width
        solutes, spacing = [model.solute for model in models], models[0].aquifer.spacing
        holds = [model.capacity for model in models]
        self._strides = (1, width)
        self._faces = [
            lattice.packed([getattr(flow, side) / held for flow, held in zip(flows, holds)])
            for side in ("east", "south")
        ]
        self._drained = view(
            lattice.packed([flow.sinks.sum(axis=0) / held for flow, held in zip(flows, holds)])
        )
        self.decay = lattice.each([solute.decay for solute in solutes])
        self.open = [
            lattice.margined(view(lattice.active) * view(lattice.active, stride))
            for stride in self._strides
        ]
        # A cell's corner is its south-east one. Its velocity is the mean of the open faces there.
        counts = [view(each) + view(each, other) for each, other in zip(self.open, (width, 1))]
        self._inner = counts[0] * counts[1] == 4
        self._velocity = [
            (view(faces) + view(faces, other)) / (count + (count == 0))
            for faces, other, count in zip(self._faces, (width, 1), counts)
        ]
        speed = np.sqrt(self._velocity[0] ** 2 + self._velocity[1] ** 2)
        self._even = speed * lattice.each([each.alpha_t / spacing for each in solutes])
        self._even += lattice.each(
            [each.diffusion / each.retardation / spacing**2 for each in solutes]
        )
        longer = lattice.each([(each.alpha_l - each.alpha_t) / spacing for each in solutes])
        self._along = longer / (speed + lattice.dtype.type(1e-25))

    def longest_steps(self, quick: bool = False) -> np.ndarray:
        """Return the longest step that is stable and keeps signs, for each model.

        A margin keeps the correction from amplifying a checkerboard. That takes many cells, so if
        `quick`, the fastest few go without it.
        """
        lattice = self.lattice
        cells = lattice.active.sum() / lattice.count

        def limit(length: float | np.ndarray) -> np.ndarray:
            _, added, _, leaving = self._rates(length)
            margined = ((leaving + 2 * (added[0] + added[1])) / SAFETY).reshape(lattice.count, -1)
            fastest = margined.max(axis=1)
            if quick:
                least = leaving.reshape(lattice.count, -1).max(axis=1) * 1.001
                fastest = np.clip(1.5 * margined.sum(axis=1) / cells, least, fastest)
            decay = np.broadcast_to(self.decay, lattice.size)[:: lattice.block]
            return 1 / np.maximum(np.maximum(fastest, decay / MOST_DECAY).astype(float), 1e-300)

        first = limit(0.0)
        return np.minimum(first, limit(lattice.each(list(np.minimum(first, 1e20)))))

    def step(self, length: float) -> Stencil:
        lattice, view, width = self.lattice, self.lattice.view, self.lattice.width
        links, added, diagonals, leaving = self._rates(length)
        weights = np.empty((3, 3, lattice.size), lattice.dtype)
        for line, stride, link, faces in zip(
            (weights[1], weights[:, 1]), self._strides, links, self._faces
        ):
            line[0] = view(link, -stride) + view(faces, -stride) / 2
            line[2] = view(link) - view(faces) / 2
        falling, rising = diagonals
        weights[0, 0], weights[2, 2] = view(falling, -width - 1), view(falling)
        weights[0, 2], weights[2, 0] = view(rising, -width), view(rising, -1)
        weights[1, 1] = 1 / length - leaving
        weights *= length * np.exp(-self.decay * length)
        carried = [view(faces) * length for faces in self._faces]
        return Stencil(
            weights,
            carried,
            [each * length for each in added],
            [view(each) * length for each in links],
        )

    def _rates(self, length: float | np.ndarray) -> tuple:
        """Return the faces' dispersion, its added part, the diagonals', and all that leaves."""
        lattice, view, width = self.lattice, self.lattice.view, self.lattice.width
        along = self._along + length / 2
        cross = along * self._velocity[0] * self._velocity[1] * self._inner
        size = np.abs(cross)
        falling, rising = (lattice.margined(each / 2) for each in (size + cross, size - cross))
        leaving = self._drained + view(falling) + view(falling, -width - 1)
        leaving += view(rising, -1) + view(rising, -width)
        links, added = [], []
        for axis, (stride, other) in enumerate(((1, width), (width, 1))):
            corners = lattice.margined(self._even + along * self._velocity[axis] ** 2 - size)
            true = (view(corners) + view(corners, -other)) * view(self.open[axis]) / 2
            faces = self._faces[axis]
            link = lattice.margined(np.maximum(true, np.abs(view(faces)) / 2))
            leaving += view(link) + view(link, -stride) + (view(faces) - view(faces, -stride)) / 2
            links.append(link)
            added.append(view(link) - true)
        return links, added, (falling, rising), leaving
