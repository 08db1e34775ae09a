"""A small time plot of one series, as SVG. A site has thousands, too many for matplotlib."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from html import escape

import numpy as np

from ...core.text import number, tr
from ...core.trends import YEAR
from ...core.trends.site import WellTrend

_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 392, 24, 146


@dataclass(frozen=True)
class _Axis:
    """Concentrations from `low` to `high`, spaced evenly once they are `scaled`."""

    scaled: Callable[[np.ndarray], np.ndarray]
    low: float
    high: float
    ticks: list[float]

    def heights(self, values: np.ndarray | list[float]) -> list[int]:
        ends = self.scaled(np.array([self.low, self.high]))
        shares = (self.scaled(np.clip(values, self.low, self.high)) - ends[0]) / (ends[1] - ends[0])
        return np.rint(_BOTTOM - shares * (_BOTTOM - _TOP)).astype(int).tolist()


def time_plot(row: WellTrend, title: str) -> str:
    """Detections are dots, and non-detects are hollow triangles at their limits."""
    series, standard = row.series, row.analyte.standard
    axis = _axis(series.values, standard)
    margin = max(0.03 * float(np.ptp(series.days)), 15.0)
    first, last = float(series.days[0]) - margin, float(series.days[-1]) + margin

    def across(days: np.ndarray | list[int]) -> list[int]:
        shares = (np.asarray(days) - first) / (last - first)
        return np.rint(_LEFT + shares * (_RIGHT - _LEFT)).astype(int).tolist()

    times = dict(_time_ticks(first, last))
    columns, levels = across(list(times)), axis.heights(axis.ticks)
    grid = [f"M{x} {_TOP}V{_BOTTOM}" for x in columns] + [f"M{_LEFT} {y}H{_RIGHT}" for y in levels]
    parts = [f'<text y="12" font-size="12" font-weight="600">{escape(title)}</text>']
    parts += [_path("grid", grid), '<g text-anchor="end">']
    parts += [_text(_LEFT - 4, y + 3, _level(at)) for at, y in zip(axis.ticks, levels)]
    parts += ['</g><g text-anchor="middle">']
    parts += [*(_text(x, _BOTTOM + 14, at) for x, at in zip(columns, times.values())), "</g>"]
    if (line := row.current.line) and (row.current.trend.rising or row.current.trend.falling):
        days = np.linspace(row.current.first, series.days[-1], 9)
        low, middle, high = (
            [f"{x} {y}" for x, y in zip(across(days), axis.heights(values))]
            for values in ([line.concentration(at, side) for at in days] for side in (-1, 0, 1))
        )
        parts += [_path("band", ["M", " ".join(low + high[::-1])])]
        parts += [_path("line", ["M", " ".join(middle)])]
    if standard is not None:
        (y,), label = axis.heights([standard]), tr("Standard")
        beyond = f" ↑ {number(standard)}" if standard > axis.high else ""
        parts += [_path("standard", [f"M{_LEFT} {y}H{_RIGHT}"])]
        parts += [f'<text x="{_RIGHT}" y="{y - 3}" text-anchor="end" fill="#b5381b">']
        parts += [escape(label + beyond), "</text>"]
    marks = dict.fromkeys(zip(across(series.days), axis.heights(series.values), series.detected))
    parts += [_path("limit", [f"M{x - 3} {y - 2}h6l-3 6z" for x, y, found in marks if not found])]
    parts += [_path("found", [f"M{x} {y}h0" for x, y, found in marks if found])]
    return (
        f'<svg viewBox="0 0 400 164" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg>'
    )


def _path(style: str, steps: list[str]) -> str:
    return f'<path class="{style}" d="{"".join(steps)}"/>' if steps else ""


def _level(value: float) -> str:
    return number(value) if value < 1e7 else f"{value:g}"


def _text(x: int, y: int, text: str) -> str:
    return f'<text x="{x}" y="{y}">{escape(text)}</text>'


def _axis(values: np.ndarray, standard: float | None) -> _Axis:
    """Use logarithms for a wide range. Activities about 0 get a scale that is linear near it."""
    low, high = float(values.min()), float(values.max())
    if standard is not None:
        low = min(low, standard)
        high = standard if high < standard < 20 * (max(high, -low) or standard) else high
    if low > 0 and high > 20 * low:
        low, high = low / 1.3, high * 1.3
        return _Axis(np.log, low, high, _powers(low, high))
    noise = max(-low, float(np.abs(values[values != 0]).min(initial=math.inf)))
    if low <= 0 and high > 30 * noise:
        ticks = [0.0, *_powers(2 * noise, 1.3 * high)]
        return _Axis(lambda at: np.arcsinh(at / noise), low, 1.3 * high, ticks)
    low = min(low, 0.0)
    span = high - low or 1.0
    power = 10.0 ** math.floor(math.log10(span / 5))
    step = next(each * power for each in (1, 2, 5, 10, 20) if each * power >= span / 5)
    low, high = 1.05 * low, low + 1.08 * span
    counts = range(math.ceil(low / step), math.floor(high / step) + 1)
    return _Axis(np.asarray, low, high, [count * step for count in counts])


def _powers(low: float, high: float) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    steps = (1, 3) if high < 300 * low else (1,)
    ticks = [
        at * 10.0**power for power in powers for at in steps if low <= at * 10.0**power <= high
    ]
    return ticks[:: len(ticks) // 7 + 1]


def _time_ticks(first: float, last: float) -> Iterator[tuple[int, str]]:
    months = 12 * (last - first) / YEAR
    step = next((at for at in (1, 3, 6, 12, 24, 60, 120, 240) if months <= 6 * at), 1200)
    start = date.fromordinal(max(int(first), 1)).year * 12 // step * step
    for count in range(max(start, 12), min(start + int(months) + step + 13, 120_000), step):
        tick = date(count // 12, count % 12 + 1, 1)
        if first <= tick.toordinal() <= last:
            yield tick.toordinal(), str(tick)[: 4 if step >= 12 else 7]
