"""The aquifer of each well, and the one that the user chooses."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from ..core.errors import InputError
from ..core.lab_results.cautions import names_aquifer
from ..core.text import listed, tr
from ..job import Job

MIXED = "*"
_PROPERTY = re.compile("depth|top|bot|base|thick|elev|type|test|conduct|transmis|poros", re.I)


def aquifer_field(fields: Mapping[str, Collection[str]]) -> str:
    """Return the field that names the aquifers, given the texts that each holds; or ""."""
    stated = {name: own for name, own in fields.items() if own and not _PROPERTY.search(name)}
    named = sorted(filter(names_aquifer, stated), key=lambda name: name.lower() != "aquifer")
    return next(iter(named), "")


def named_aquifer(job: Job, aquifers: Sequence[str]) -> str | None:
    """Return the aquifer that `AQUIFER` names, as the wells spell it; None if it names none."""
    wanted = " ".join(job.text("AQUIFER").split())
    if wanted in ("", MIXED):
        return None
    known = sorted(set(aquifers) - {""})
    if found := [name for name in known if name.casefold() == wanted.casefold()]:
        return found[0]
    remedy = (
        tr("Choose one of: {options}.", options=listed([f"“{name}”" for name in known], 30))
        if known
        else tr("Give the wells a field named “aquifer”, or leave this unset.")
    )
    problem = tr("No well is in an aquifer named “{name}”.", name=wanted)
    raise InputError(f"{problem} {remedy}", "AQUIFER")
