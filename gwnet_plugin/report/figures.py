"""Figures through matplotlib's `Figure`. pyplot and rcParams are global, and belong to the user."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import palette
from ..core.grid import Grid
from ..core.setting import Setting
from ..core.text import number

WIDTH = 8.6
"""Inches. A figure that wants another height than a chart's sets it."""

Drawing = Callable[[Any], None]
"""Draws on a `Figure`, or on a `Map`. It is called only where there is matplotlib."""


def render(draw: Drawing) -> bytes | None:
    """Return a PNG of what `draw` puts on a new figure, or None without matplotlib."""
    try:
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure
    except ImportError:
        return None
    figure = Figure(figsize=(WIDTH, 3.3), dpi=150, constrained_layout=True)
    FigureCanvasAgg(figure)
    draw(figure)
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=150, facecolor="white", metadata={"Software": None})
    return image.getvalue()


def site_map(setting: Setting, focus: np.ndarray, draw: Drawing) -> Drawing:
    """A map of the ground around the points `focus`, with what `draw` puts on the `Map`."""

    def on(figure: Any) -> None:
        from .maps import Map

        view = Map(figure, setting, focus)
        draw(view)
        view.finish()

    return on


@dataclass(frozen=True, eq=False)
class BaseMap:
    """What the maps of a grid share: the `marks` on top, and a `focus` if not the whole grid."""

    setting: Setting
    grid: Grid
    marks: Drawing | None = None
    focus: np.ndarray | None = None

    def showing(self, values: np.ndarray, label: str, **look: Any) -> Drawing:
        """A map of a raster. `look` is as for `Map.surface`."""

        def draw(view: Any) -> None:
            view.surface(self.grid, values, label, **look)
            if self.marks:
                self.marks(view)

        return site_map(self.setting, self.grid.corners if self.focus is None else self.focus, draw)

    def shading(self, values: np.ndarray, label: str, like: np.ndarray | None = None) -> Drawing:
        """A map of a variance or the like: on a linear scale, and in other colours than a plume."""
        return self.showing(values, label, ramp=palette.UNCERTAINTY, linear=True, like=like)


def close_up(grid: Grid, points: np.ndarray, margin: float) -> np.ndarray | None:
    """Return a box round some points for a map to show, or None if it is half the grid or more."""
    box = np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])
    return box if np.ptp(box, axis=0).max() < np.ptp(grid.corners, axis=0).max() / 2 else None


def literal(text: str) -> str:
    """Keep matplotlib from reading the user's text as mathematics."""
    return text.replace("$", r"\$")


def chart(axes: Any, x_label: str, y_label: str) -> Any:
    """Give axes the look that all charts share, and return them."""
    axes.set_xlabel(literal(x_label), fontsize=9)
    axes.set_ylabel(literal(y_label), fontsize=9)
    axes.tick_params(labelsize=8, colors=palette.INK)
    axes.grid(color="#e3e8ec", linewidth=0.7)
    axes.set_axisbelow(True)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    return axes


def series(
    axes: Any, x: Any, y: Any, style: str, colour: str, size: float, label: str = ""
) -> None:
    """Plot values in one of matplotlib's styles, with markers of a `size`."""
    axes.plot(x, y, style, color=colour, markersize=size, label=label)


def chosen(axes: Any, x: float, y: float, label: str = "", **look: Any) -> None:
    """Mark the design that is proposed."""
    axes.plot(x, y, "o", color=palette.NEW_WELL, markeredgecolor=palette.INK, label=label, **look)


def diagonal(axes: Any, span: Any) -> None:
    """Draw the line on which an estimate equals its measurement."""
    axes.plot(span, span, color=palette.INK, linewidth=0.8)


def legend(axes: Any, fontsize: float = 8, **look: Any) -> None:
    axes.legend(fontsize=fontsize, frameon=False, **look)


def log_ticks(axis: Any) -> None:
    """Mark a logarithmic axis with round numbers, as many as its span has room for."""
    from matplotlib import ticker

    low, high = axis.get_view_interval()
    steps = (1,) if high > 300 * low else (1, 2, 5) if high > 5 * low else (1, 1.5, 2, 3, 5, 7)
    axis.set_major_locator(ticker.LogLocator(subs=steps, numticks=10))
    axis.set_minor_locator(ticker.NullLocator())
    plain_ticks(axis)


def plain_ticks(axis: Any) -> None:
    """Write an axis's numbers as the text does, with no power of ten set apart."""
    axis.set_major_formatter(lambda value, _: number(value))
