"""The guesses of the aquifer that a tracer test is designed on."""

from __future__ import annotations

import re
from dataclasses import replace

from ...core.attributes import as_number
from ...core.errors import InputError
from ...core.text import listed, tr
from ...core.tracer.experiment import AquiferParameter, ParameterSet
from ...job import Job
from ..vectors import VectorInput

_FIELDS = {
    AquiferParameter.TRANSMISSIVITY: ("t", "transmissivity", "transmissi"),
    AquiferParameter.STORAGE: ("s", "storage", "storativity", "storativit"),
    AquiferParameter.POROSITY: ("e", "n", "porosity"),
    AquiferParameter.ALPHA_L: ("al", "αl", "alphal"),
    AquiferParameter.ALPHA_T: ("at", "αt", "alphat"),
    AquiferParameter.RETARDATION: ("r", "retardation", "retardatio"),
}
"""Field names without case, punctuation or units. A shapefile cuts them to ten letters."""


def read_parameter_sets(job: Job) -> list[ParameterSet]:
    usual = ParameterSet().changed({each: job.number(each.name) for each in AquiferParameter})
    if not job.given("PARAMETER_SETS"):
        return [usual]
    table = VectorInput(job, "PARAMETER_SETS")
    plain = {re.sub(r"[(\[].*|[\W_]", "", name.lower()): name for name in table.field_names}
    fields = {each: plain[key] for each, keys in _FIELDS.items() for key in keys if key in plain}
    rows = [
        row
        for row in table.rows()
        if any(str(row[each] or "").strip() or row[each] == 0 for each in fields.values())
    ]
    if not rows:
        message = tr(
            "No row has a value under T, S, porosity, alpha_l, alpha_t or R. The fields are: "
            "{fields}.",
            fields=listed(table.field_names, 30),
        )
        raise InputError(message, table.name)
    label = plain.get("name") or plain.get("set")
    if unused := [
        name for name in table.field_names if name not in (*fields.values(), label, "fid", "id")
    ]:
        job.warn(tr("These fields were not used: {fields}.", fields=listed(unused)), table.name)
    cells = [
        str(row[field]) for row in rows for field in fields.values() if isinstance(row[field], str)
    ]
    if any("," in each for each in cells) and (dotted := [each for each in cells if "." in each]):
        message = tr(
            "The table has decimal commas, so “{value}” is unclear. Write numbers in one way.",
            value=dotted[0],
        )
        raise InputError(message, table.name)
    guesses = []
    for number, row in enumerate(rows, 1):
        own = {
            each: as_number(row[field], number, table.name, usual[each])
            for each, field in fields.items()
        }
        try:
            guesses.append(replace(usual.changed(own), name=str(row.get(label or "") or number)))
        except InputError as error:
            message = tr(
                "Row {row}, {name}: {problem}", row=number, name=error.parameter, problem=error
            )
            raise InputError(message, table.name) from None
    if any("\N{REPLACEMENT CHARACTER}" in each.name for each in guesses):
        message = tr(
            "Some letters of the names were lost. Set the layer's encoding, or save it as UTF-8."
        )
        job.warn(message, table.name)
    return guesses
