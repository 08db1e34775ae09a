"""The marker of each interval, which the layer and the report's map share."""

from __future__ import annotations

from collections.abc import Iterable

from ...core import palette
from ...core.text import tr


def how_often(months: int) -> str:
    named = {1: tr("Monthly"), 3: tr("Quarterly"), 6: tr("Semiannual"), 12: tr("Annual")}
    return {**named, 24: tr("Biennial")}.get(months) or tr("Every {months} months", months=months)


def interval_marks(intervals: Iterable[int | None]) -> list[tuple[int | None, str, str, str]]:
    """Return the value, legend, colour and shape of each interval that occurs, shortest first."""
    looks = {
        2: (palette.CONCENTRATION[4], "diamond"),
        4: (palette.CONCENTRATION[3], "diamond"),
        6: (palette.CONCENTRATION[2], "triangle"),
        12: (palette.CONCENTRATION[1], "circle"),
        24: (palette.DIFFERENCE[1], "square"),
        60: (palette.DIFFERENCE[0], "square"),
    }
    own = set(intervals)
    marks: list[tuple[int | None, str, str, str]] = [
        (months, how_often(months), *next(looks[most] for most in looks if months <= most))
        for months in sorted(filter(None, own))
    ]
    unsampled = (None, tr("No samples"), palette.EXISTING_WELL, "cross_fill")
    return [*marks, unsampled] if None in own else marks
