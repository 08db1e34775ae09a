"""Which analyte each result is of, and the results of one analyte in one unit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.analyte import Analyte
from ...core.errors import InputError
from ...core.text import listed, tr
from ...files.lab_results.amounts import unit_of
from ...files.lab_results.analytes import folded_name, matching_names
from ...files.lab_results.quantities import described, fraction_in
from ...files.lab_results.selection import parted
from ...files.lab_results.table import Entry
from ...files.lab_results.units import parse_unit, split_unit
from ...files.sheets import Row
from ...job import Job
from .columns import Texts
from .results import Results


def with_analytes(results: Results) -> tuple[Results, Texts]:
    """Name the analyte of each result. Fractions of one substance are analytes of their own."""
    stated = [split_unit(entry.analytes[0])[0] for entry in results.entries]
    names = Texts(stated, results.kinds).merged(folded_name)
    spellings = {folded_name(name): name for name in names.distinct}
    members: dict[str, list[int]] = {}
    for kind, name in enumerate(stated):
        members.setdefault(spellings[folded_name(name)], []).append(kind)
    entries = list(results.entries)
    for name, kinds in members.items():
        own = described([entries[at] for at in kinds])
        several = len({entry.fraction for entry in own} - {""}) > 1
        for kind, entry in zip(kinds, own):
            apart = several and entry.fraction and not fraction_in(name)
            entries[kind], stated[kind] = entry, f"{name}, {entry.fraction}" if apart else name
    return replace(results, entries=entries), Texts(stated, results.kinds).merged(str)


def matching(names: Sequence[str], wanted: str) -> list[str]:
    """Return those of some analytes that an import would take `wanted` to mean."""
    entries = [Entry(Row(0, []), "", (name,), None, "", "", "", "", "") for name in names if name]
    try:
        found = matching_names(Counter(at.analytes for at in entries), entries, wanted)[0]
    except InputError:
        return []
    return [name for (name,) in found]


def chosen_analytes(names: Sequence[str], wanted: str) -> list[str]:
    """Read a list of analytes. A comma parts two only where it is not part of a name."""
    if wanted.strip(" ;\n") in ("", "*") or not any(names):
        return list(names)
    chosen: list[str] = []
    for name in parted(wanted, lambda name: bool(name and matching(names, name))):
        if not (found := matching(names, name.strip("\"'“”"))):
            problem = tr("“{name}” is not among the samples.", name=name)
            remedy = tr(
                "Choose one of: {options}.", options=listed([f"“{at}”" for at in names], 100)
            )
            raise InputError(f"{problem} {remedy}", "ANALYTE")
        chosen += found
    return [name for name in names if name in chosen]


def in_one_unit(
    job: Job, name: str, results: Results, standards: np.ndarray
) -> tuple[Analyte, Results]:
    """Convert one analyte's results to their commonest unit. NaN marks those that do not convert.

    `standards` has what the table says beside each result, in that result's unit.
    """
    counts = np.bincount(results.kinds, minlength=len(results.entries))
    units = {at: parse_unit(unit_of(results.entries[at])) for at in np.flatnonzero(counts)}
    sizes: dict[tuple[str, float, str], int] = {}
    for at, unit in units.items():
        same = unit.kind, unit.size, unit.basis
        sizes[same] = sizes.get(same, 0) + counts[at] * bool(unit.name)
    target = max(units.values(), key=lambda unit: sizes[unit.kind, unit.size, unit.basis])
    factors = np.full(len(counts), np.nan)
    for at, unit in units.items():
        factors[at] = unit.factor_to(target) if unit.name else 1.0
    said = {"analyte": name or tr("the analyte"), "unit": target.name}
    if others := sorted({unit.name for at, unit in units.items() if 1 != factors[at] > 0}):
        message = tr(
            "Results of {analyte} in {units} were converted to {unit}.",
            units=listed(others),
            **said,
        )
        if job.given("STANDARD"):
            job.warn(f"{message} {tr('The standard is taken to be in that unit.')}", "STANDARD")
        else:
            job.say(message)
    if others := sorted({unit.name for at, unit in units.items() if np.isnan(factors[at])}):
        message = tr(
            "Results of {analyte} in {units} do not convert to {unit}, and were left out. To use "
            "them, give them an analyte's name of their own.",
            units=listed(others),
            **said,
        )
        job.warn(message, "SAMPLES")
    if target.name and not all(unit.name for unit in units.values()):
        message = tr("Results of {analyte} that have no unit are taken to be in {unit}.", **said)
        job.warn(message, "SAMPLES")
    own = factors[results.kinds]
    converted = replace(
        results, values=_scaled(results.values, own), limits=_scaled(results.limits, own)
    )
    kept = np.isfinite(own)
    levels = np.unique(_scaled(standards, own)[kept & (standards > 0)])
    analyte = Analyte(name, target.name, float(levels[0]) if len(levels) else None)
    if len(levels) > 1 and levels[-1] > 1.001 * levels[0] and not job.given("STANDARD"):
        message = tr(
            "The samples carry several standards for {analyte}. The lowest is {standard}, which "
            "holds unless a table of standards has another.",
            analyte=said["analyte"],
            standard=analyte.amount(levels[0], 6),
        )
        job.warn(message, "SAMPLES")
    return analyte, converted.where(kept)


def _scaled(numbers: np.ndarray, factors: np.ndarray) -> np.ndarray:
    """Round the last bits off, so that 0.007 mg/L ties with 7 µg/L."""
    scaled = numbers * factors
    changed = (factors != 1) & np.isfinite(scaled)
    distinct, places = np.unique(scaled[changed], return_inverse=True)
    scaled[changed] = np.array([float(f"{each:.15g}") for each in distinct])[places]
    return scaled


def with_limits(job: Job, analyte: Analyte, results: Results) -> tuple[Analyte, Results]:
    """Give every non-detect a limit. A mass of zero is a non-detect, and a negative one is NaN."""
    values, detected, name = results.values.copy(), results.detected, analyte.name
    name = name or tr("the analyte")
    limits, found = np.sort(values[~detected & (values > 0)]), values[detected & (values > 0)]
    usual = float(limits[(len(limits) - 1) // 2]) if len(limits) else None
    bare = ~detected & np.isnan(values)
    if bare.any() and (usual or len(found)):
        values[bare] = limit = usual or found.min()
        message = tr(
            "Non-detects of {analyte} that give no limit ({count}) are taken to be below {limit}.",
            analyte=name,
            count=int(bare.sum()),
            limit=analyte.amount(limit),
        )
        job.warn(message, "SAMPLES")
    if parse_unit(analyte.unit).is_never_negative or not (analyte.unit or (values < 0).any()):
        zero, lowest = values == 0, np.append(limits, found).min(initial=np.inf)
        values[values < 0] = np.nan
        if zero.any():
            stand_in = lowest if np.isfinite(lowest) else np.nan
            values[zero] = np.where(results.limits[zero] > 0, results.limits[zero], stand_in)
            detected = detected & ~zero
            job.say(tr("Results of 0 for {analyte} count as non-detects.", analyte=name))
    return replace(analyte, detection_limit=usual), replace(
        results, values=values, detected=detected
    )
