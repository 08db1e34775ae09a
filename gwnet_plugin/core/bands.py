"""The times of a raster's bands, as their labels give them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from .text import tr

_TIME = re.compile(
    r"(?:\b(?:days?|time|t|días?|tiempo)\s*[=:]?\s*|^\s*)"
    r"(\d[\d,]*\.?\d*(?:e[-+]?\d+)?)\s*(?:days?|d)?\s*$",
    re.IGNORECASE,
)
"""A time in the model's own unit, in each language that gwnet writes labels in."""

_DATE = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[-/_.]?(\d\d)(?:[-/_.]?(\d\d))?)?(?!\d)")
_WORD = re.compile(r"(?!(?<=\d)e[-+]?\d)[^\W\d_]+")
"""Letters, but for the e of an exponent."""

_TIME_WORD = re.compile(
    r"t|ts|sp|q|d|totim|times?|days?|weeks?|months?|years?|yrs?|quarter|round|period|step|kper"
    r"|tiempo|días?|mes(es)?|años?|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?"
    r"|aug(ust)?|sep(t|tember)?|(octo|novem|decem)ber|oct|nov|dec"
)
_OTHER_AXES = {"layer", "level", "depth", "run", "realization", "scenario", "capa"}


def band_label(description: str, metadata: Mapping[str, str]) -> str:
    """Return a band's description, or else its place on the time axis of a NetCDF file."""
    axes = {key.lower().partition("netcdf_dim_")[2]: value for key, value in metadata.items()}
    times = [value for axis, value in axes.items() if _TIME_WORD.fullmatch(axis)]
    return description or (tr("time {time}", time=times[0]) if times else "")


def time_in(label: str) -> float | None:
    """Read a label such as "Day 30" or "time 1e3"."""
    found = _TIME.search(label)
    return float(found[1].replace(",", "")) if found else None


def latest_band(labels: Sequence[str]) -> int | None:
    """Return the band, from 1, of the latest time; None unless the bands are different times.

    >>> latest_band(["Day 30", "Day 3650"]), latest_band(["TCE 2023-06", "TCE 2021-01"])
    (2, 1)
    >>> latest_band(["Layer 1", "Layer 2"])
    """
    words = [_WORD.findall(label.lower()) for label in labels]
    subjects = {
        frozenset(filter(lambda word: not _TIME_WORD.fullmatch(word), each)) for each in words
    }
    timed = (
        any(map(_TIME_WORD.fullmatch, each)) or time_in(label) is not None or _date_in(label)
        for label, each in zip(labels, words)
    )
    if not all(timed) or len(subjects) != 1 or len(set(labels)) < len(labels):
        return None
    # Labels that cannot all be read as one kind of time are taken to be in order.
    times: list[float] = [0.0] * len(labels)
    for read in (_date_in, time_in):
        if len(found := [time for time in map(read, labels) if time is not None]) == len(labels):
            times = found
    if len(labels) > 1 and len(set(times)) == 1 and subjects.pop() & _OTHER_AXES:
        return None
    return len(times) - times[::-1].index(max(times))


def _date_in(label: str) -> float | None:
    found = _DATE.search(label)
    return float("".join(part or "00" for part in found.groups())) if found else None


def band_used(labels: Sequence[str], band: int) -> str:
    """Say which band shows the plume, unless there is nothing to tell."""
    label, latest = labels[band - 1], latest_band(labels)
    values = {"band": band, "count": len(labels), "label": label}
    if len(labels) == 1:
        return tr("The raster shows the plume at “{label}”.", **values) if latest else ""
    if band == latest:
        return tr(
            "The plume is taken at “{label}”, the last of the raster's {count} times.", **values
        )
    if label:
        return tr("The plume is taken from “{label}”, band {band} of {count}.", **values)
    return tr("The plume is taken from band {band} of {count}.", **values)
