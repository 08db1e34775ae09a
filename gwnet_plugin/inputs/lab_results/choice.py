"""The rows of one analyte in one aquifer, from a layer that may hold a whole site."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...core.attributes import Points, as_text
from ...core.errors import InputError
from ...core.lab_results.aquifers import aquifer_of_plume
from ...core.lab_results.well_results import WellResults
from ...core.text import listed, tr
from ...files.lab_results.analytes import folded_name
from ...files.sheets import clean
from ...job import Job
from ..aquifers import UNNAMED, aquifers_in, is_mixed, named_aquifer, quoted, spelt_as
from ..site_record.analytes import matching
from .fields import analyte_field, names_of

Reader = Callable[[Job, Points], WellResults]


def of_one_analyte(job: Job, points: Points, usual: str = "", any_name: bool = False) -> Points:
    """Keep the rows of `ANALYTE`, or else of the `usual` one if the layer has it.

    With `any_name`, `ANALYTE` may also rename the one analyte that a layer has.
    """
    wanted = job.text("ANALYTE").strip()
    cells = [clean(as_text(at)) for at in points.values.get(analyte_field(points), ())]
    names = sorted(set(cells) - {""})
    if not (names and (wanted or usual)) or wanted == "*":
        return points
    if found := matching(names, wanted or usual):
        if len(found) < len(names):
            job.say(tr("Only the results of {names} are used.", names=listed(found)))
        return points.where(np.isin(cells, [*found, ""]))
    if not wanted or (any_name and len(set(map(folded_name, names))) == 1):
        return points
    problem = tr("“{name}” is not among the samples.", name=wanted)
    remedy = tr("Choose one of: {options}.", options=listed([f"“{at}”" for at in names], 100))
    raise InputError(f"{problem} {remedy}", "ANALYTE")


def of_one_aquifer(
    job: Job, points: Points, name: str, read: Reader, mapped: str = "", measured: bool = True
) -> tuple[Points, str]:
    """Keep the rows of `AQUIFER`, or of the one `mapped`, or else of the one that holds the plume.

    Return also its name. Wells that need not be `measured` may have no results to `read`, and the
    aquifer with most wells is then taken.
    """
    wells = names_of(points)
    aquifers, of_blanks = aquifers_in(points.values, wells)
    if is_mixed(job) or not wells:
        return points, ""
    chosen = named_aquifer(job, aquifers)
    if not any(aquifers):
        return points, ""
    chosen = spelt_as(aquifers, mapped) if chosen is None else chosen
    if of_blanks:
        job.warn(of_blanks, name)
    if len(set(aquifers)) == 1:
        return points, aquifers[0]
    if chosen is None:
        try:
            results = read(job.trial(), points)
        except InputError:
            if measured:
                raise
            results = None
        chosen = _holding_the_plume(job, points, name, results, aquifers)
        job.infer("AQUIFER", chosen or UNNAMED)
    else:
        job.say(tr("Only the wells of the aquifer “{name}” count.", name=chosen or UNNAMED))
    return points.where(np.array(aquifers) == chosen), chosen or UNNAMED


def _holding_the_plume(
    job: Job, points: Points, name: str, results: WellResults | None, aquifers: list[str]
) -> str:
    wells, values, standard = names_of(points), np.zeros(len(aquifers)), None
    if results:
        values, standard = results.values.copy(), results.analyte.standard
        values[[] if results.limits is None else np.isfinite(results.limits + values)] = 0.0
    chosen = aquifer_of_plume(
        aquifers, points.coordinates, values, job.optional_number("STANDARD") or standard
    )
    others: dict[str, dict[str, None]] = {}
    for well, aquifer in zip(wells, aquifers):
        others.setdefault(aquifer, {})[well] = None
    del others[chosen]
    sentences = [
        tr(
            "The wells are in several aquifers, so only those of “{name}” were used. These were "
            "left out: {others}.",
            name=chosen or UNNAMED,
            others=listed([f"{at or UNNAMED} ({listed([*own], 3)})" for at, own in others.items()]),
        )
    ]
    peak = int(np.nan_to_num(values).argmax())
    if results and values[peak] > 0 and aquifers[peak] != chosen:
        sentence = tr(
            "The highest result of all, {value} at {well}, is among them.",
            value=results.analyte.amount(values[peak]),
            well=wells[peak],
        )
        sentences.append(sentence)
    remedy = tr(
        "Give the aquifer (AQUIFER) as one of {options}, or as * to mix them.",
        options=quoted(aquifers),
    )
    job.warn(" ".join([*sentences, remedy]), name)
    return chosen
