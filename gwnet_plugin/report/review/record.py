"""What a site's record holds, before it is reviewed."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from ...core.provenance import Run
from ...core.site_record import SiteRecord
from ...core.table import Column, Table
from ...core.text import number, tr
from ..page import Page


def numbers(record: SiteRecord) -> dict[str, int]:
    return {
        "WELL_COUNT": len(record.sampled_wells()),
        "ANALYTE_COUNT": len(record.analytes),
        "ROUND_COUNT": len(record.sampled_rounds()),
    }


def finding(record: SiteRecord) -> Iterator[str]:
    analytes = [each.analyte for each in record.analytes]
    standards = [f"{at.name} {at.amount(at.standard, 6)}".strip() for at in analytes if at.standard]
    yield tr(
        "The record has {rounds} sampling rounds, from {first} to {last}. It is judged by these "
        "standards: {standards}.",
        rounds=len(record.sampled_rounds()),
        first=date.fromordinal(min(int(each.days.min()) for each in record.analytes)),
        last=date.fromordinal(max(int(each.days.max()) for each in record.analytes)),
        standards="; ".join(standards),
    )
    if without := [each.name for each in analytes if not each.standard]:
        yield tr(
            "These analytes have no standard: {names}. They get trends and can keep a well in the "
            "network, but they have no verdict and set no interval.",
            names="; ".join(without),
        )


def analytes(record: SiteRecord) -> Table:
    own = [each.analyte for each in record.analytes]
    return Table.of(
        (Column("analyte", tr("Analyte"), str), [each.name or tr("the analyte") for each in own]),
        (Column("standard", tr("Standard"), float, number), [each.standard for each in own]),
        (Column("unit", tr("Unit"), str), [each.unit for each in own]),
        (Column("n", tr("Results"), int), map(len, record.analytes)),
    )


def page(run: Run, record: SiteRecord) -> str:
    page = Page(tr("The site's record"), run)
    page.table(analytes(record))
    return page.finish()
