"""How each class of trend is drawn: its colour, its shape on a layer, and that in a report."""

from __future__ import annotations

from ...core import palette
from ...core.trends import Trend

SYMBOLS = {
    Trend.INCREASING: (palette.DIFFERENCE[4], "triangle", "^"),
    Trend.PROBABLY_INCREASING: (palette.DIFFERENCE[3], "triangle", "^"),
    Trend.NO_TREND: (palette.CONCENTRATION[0], "diamond", "D"),
    Trend.STABLE: (palette.SERIES[2], "square", "s"),
    Trend.PROBABLY_DECREASING: (palette.DIFFERENCE[1], "triangle_down", "v"),
    Trend.DECREASING: (palette.DIFFERENCE[0], "triangle_down", "v"),
    Trend.ALL_NON_DETECT: (palette.EXISTING_WELL, "circle", "o"),
    Trend.TOO_FEW: (palette.EXCLUDED, "cross2", "x"),
}
