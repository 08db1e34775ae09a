"""Settings under trial."""

from __future__ import annotations

TRIED: dict[str, float] = {}


def t(name: str, default: float) -> float:
    return TRIED.get(name, default)
