"""Figures through matplotlib's `Figure`. pyplot and rcParams are global, and belong to the user."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import Any

from ..core import palette
from ..core.text import number

WIDTH = 8.6
"""Inches. A figure that wants another height than a chart's sets it."""


def render(draw: Callable[[Any], None]) -> bytes | None:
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
