"""The aquifer of each well, and the wells of the one that is to be worked on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.attributes import Points, as_text
from ..core.errors import InputError
from ..core.lab_results.samples import Wells
from ..core.text import listed, tr
from ..job import Job

MIXED, UNNAMED = "*", "none"
"""What `AQUIFER` is given for all the wells, and for those that state no aquifer."""


def aquifers_in(fields: Mapping[str, Sequence[Any]], names: Sequence[str]) -> tuple[list[str], str]:
    """Read each row's aquifer as an import does. Return also any word on rows that state none."""
    from ..files.lab_results.well_traits import read_aquifers, without_blanks

    texts = {field: list(map(as_text, cells)) for field, cells in fields.items()}
    stated = read_aquifers(Wells(np.zeros((len(names), 2)), {}, fields=texts), [], "")
    firsts = list({name: row for row, name in enumerate(names) if not stated.cells[row]}.values())
    aquifers, of_blanks = without_blanks(stated, firsts, names)
    return aquifers.cells, of_blanks


def is_mixed(job: Job) -> bool:
    return job.text("AQUIFER").strip() == MIXED


def spelt_as(aquifers: Sequence[str], name: str) -> str | None:
    """Return an aquifer as the wells spell it, or None if no well is in it."""
    folded = " ".join(name.split()).casefold()
    return next((at for at in sorted(set(aquifers)) if (at or UNNAMED).casefold() == folded), None)


def named_aquifer(job: Job, aquifers: Sequence[str]) -> str | None:
    """Return the one of some `aquifers` that `AQUIFER` names; None if it is not set, or mixes."""
    wanted = job.text("AQUIFER").strip()
    if wanted in ("", MIXED):
        return None
    if (found := spelt_as(aquifers, wanted)) is not None:
        return found
    remedy = (
        tr("Choose one of: {options}.", options=quoted(aquifers))
        if any(aquifers)
        else tr("Give the wells a field named “aquifer”, or leave this unset.")
    )
    problem = tr("No well is in an aquifer named “{name}”.", name=wanted)
    raise InputError(f"{problem} {remedy}", "AQUIFER")


def quoted(aquifers: Sequence[str]) -> str:
    return listed([f"“{name or UNNAMED}”" for name in sorted(set(aquifers))], 30)


def in_aquifer(job: Job, wells: Points, name: str, mapped: str = "") -> Points:
    """Keep the wells of `AQUIFER`, or else of the aquifer in which the plume was `mapped`.

    Where that does not tell them apart, all are kept, with a warning.
    """
    aquifers, wanted = aquifers_in(wells.values, wells.names())[0], job.text("AQUIFER").strip()
    if not any(aquifers) or is_mixed(job):
        return wells
    given = wanted and wanted.casefold() != mapped.casefold()
    chosen = named_aquifer(job, aquifers) if given else spelt_as(aquifers, mapped)
    if chosen is not None:
        if len(set(aquifers)) > 1:
            job.say(tr("Only the wells of the aquifer “{name}” count.", name=chosen or UNNAMED))
        return wells.where(np.array(aquifers) == chosen)
    if mapped:
        message = tr(
            "None of the wells is in the plume's aquifer, “{name}”, so all of them count. They are "
            "in {names}; correct the name, or leave them out.",
            name=mapped,
            names=quoted(aquifers),
        )
        job.warn(message, name)
    elif len(set(aquifers)) > 1:
        message = tr(
            "The wells are in several aquifers ({names}), and all of them count. Give the aquifer "
            "to use (AQUIFER), or * if all are meant to count.",
            names=listed([each or UNNAMED for each in sorted(set(aquifers))]),
        )
        job.warn(message, name)
    return wells


def with_one_water_table(
    job: Job, wells: Points, name: str, gauged: np.ndarray, mapped: str = ""
) -> Points:
    """Keep the water levels that are `in_aquifer`, or else those of the best `gauged` aquifer."""
    aquifers = aquifers_in(wells.values, wells.names())[0]
    wanted = job.text("AQUIFER").strip()
    # Beside a plume, AQUIFER speaks of its wells, and the levels may name their aquifers otherwise.
    mapped = "" if name == "INPUT" else wanted or mapped
    named = name == "INPUT" and named_aquifer(job, aquifers) is not None
    settled = named or is_mixed(job) or spelt_as(aquifers, mapped) is not None
    if settled or len(set(aquifers)) < 2:
        return in_aquifer(job, wells, name, mapped)

    def merit(aquifer: str) -> tuple[int, int]:
        own = gauged & (np.array(aquifers) == aquifer)
        return len(np.unique(wells.coordinates[own], axis=0)), int(own.sum())

    chosen = max(sorted(set(aquifers)), key=merit)
    problem = tr(
        "The water levels are of several aquifers ({names}), so only those of “{name}”, which is "
        "gauged at most places, were used.",
        names=listed([each or UNNAMED for each in sorted(set(aquifers))]),
        name=chosen or UNNAMED,
    )
    remedy = (
        tr("None is in the aquifer “{name}”; correct the names if some are.", name=mapped)
        if mapped
        else tr(
            "Give the aquifer (AQUIFER) as one of {options}, or as * to mix them.",
            options=quoted(aquifers),
        )
    )
    job.warn(f"{problem} {remedy}", name)
    if name == "INPUT":
        job.infer("AQUIFER", chosen or UNNAMED)
    return wells.where(np.array(aquifers) == chosen)


def wells_of_the_plume(job: Job, wells: Points, name: str, mapped: str = "") -> Points:
    """Keep the existing wells that are `in_aquifer`, each once."""
    return once_each(in_aquifer(job, wells, name, mapped))


def once_each(wells: Points) -> Points:
    """An import of several analytes has a row for each well and analyte."""
    from .lab_results.fields import analyte_field, names_of

    if len(set(map(as_text, wells.values.get(analyte_field(wells), ())))) < 2:
        return wells
    rows = list(enumerate(zip(names_of(wells), map(tuple, wells.coordinates))))
    firsts = {well: row for row, well in reversed(rows)}
    return wells.where(np.isin(np.arange(len(rows)), list(firsts.values())))
