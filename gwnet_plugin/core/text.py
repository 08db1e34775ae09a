"""Words and numbers as the user reads them."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Send every later `tr` through `translate`. The plugin passes Qt's."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate a literal text, then fill its `{placeholders}`; floats are written by `number`.

    >>> tr("{count} wells cover {weight}.", count=3, weight=28147.31)
    '3 wells cover 28,147.3.'
    """
    written = {
        name: number(value) if isinstance(value, float) else value for name, value in values.items()
    }
    return _translate(text).format(**written)


def translated(text: str) -> str:
    """Translate a text that was declared in English, by an algorithm or in a model's file."""
    return text and _translate(text)


def number(value: float) -> str:
    """Write a number to about six digits, whatever its scale.

    >>> [number(value) for value in (2223229.7, 110.0, 47.14045, 1.5e-7, 0.0)]
    ['2,223,230', '110', '47.1405', '1.5e-07', '0']
    """
    return grouped(f"{value:,.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:,.6g}")


def grouped(written: str) -> str:
    """Part thousands as the language does. In many, 1,700 would be read as less than 2."""
    return written.replace(",", tr("1,000")[1:-3]) if "," in written else written


def rounded(value: float, digits: int = 3) -> str:
    """Write an estimate to the few digits that it deserves.

    >>> rounded(897.04), rounded(12345.0), rounded(0.050629)
    ('897', '12,300', '0.0506')
    """
    return number(float(f"{value:.{digits}g}"))


def at_least(value: float, digits: int = 6) -> str:
    """Write a distance or a bound rounded up, so that the figure as written still holds.

    >>> at_least(35.355339), at_least(0.1 + 0.2), at_least(103.078, 3)
    ('35.3554', '0.3', '104')
    """
    if value <= 0:
        return number(value)
    step = min(10.0 ** (math.floor(math.log10(value)) + 1 - digits), 1.0)
    return number(math.ceil(value / step - 1e-3) * step)


def percent(value: float, digits: int = 1) -> str:
    """Write a percentage, never rounding "some" to none or "nearly all" to all.

    >>> [percent(value) for value in (67.04, 99.99, 100.0, 0.01)]
    ['67.0%', '>99.9%', '100.0%', '<0.1%']
    """
    least = 10.0**-digits
    if 0 < value < least / 2:
        return f"<{least:.{digits}f}%"
    if 100 - least / 2 <= value < 100:
        return f">{100 - least:.{digits}f}%"
    return f"{value:.{digits}f}%"


def days(time: float) -> str:
    """Label a band with its time."""
    return tr("Day {time}", time=f"{time:.9g}")


def ranked_names(prefix: str, count: int) -> list[str]:
    """Name new wells by their rank.

    >>> ranked_names("NW-", 2)
    ['NW-01', 'NW-02']
    """
    return [f"{prefix}{rank + 1:0{max(2, len(str(count)))}}" for rank in range(count)]


def listed(items: Sequence[object], most: int = 8) -> str:
    """Join the first few of some items, and count the rest.

    >>> listed(["a", "b", "c"], most=2)
    'a, b and 1 more'
    """
    first = ", ".join(map(str, items[:most]))
    if len(items) <= most:
        return first
    return tr("{first} and {count} more", first=first, count=len(items) - most)
