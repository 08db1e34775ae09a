"""What the user asks of an import, with `FILTER` as a test of a laboratory's rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from ...core.analyte import Analyte
from ...core.errors import InputError
from ...core.lab_results.samples import LabResults, NonDetect, Statistic
from ...core.text import listed, tr
from ...files.lab_results.dates import DateOrder
from ...files.lab_results.numbers import DecimalMark
from ...files.lab_results.selection import ImportOptions, RowFilter
from ...job import Job
from ..site_record.standards import with_standards
from .parameters import column_labels


def read_options(job: Job) -> ImportOptions:
    return ImportOptions(
        analyte=job.text("ANALYTE").strip(),
        unit=job.text("UNIT").strip(),
        statistic=job.option(Statistic, "STATISTIC"),
        nondetect=job.option(NonDetect, "NONDETECT"),
        date_from=job.day("DATE_FROM"),
        date_to=job.day("DATE_TO"),
        filter=_row_filter(job),
        columns={
            role: name for role in column_labels() if (name := job.text(f"{role.upper()}_COLUMN"))
        },
        sheet=job.text("SHEET"),
        decimal=job.option(DecimalMark, "DECIMAL"),
        date_order=job.option(DateOrder, "DATE_ORDER"),
        detection_limit=job.optional_number("DETECTION_LIMIT"),
        file_unit=job.text("FILE_UNIT").strip(),
        standard=job.optional_number("STANDARD"),
        round=job.text("ROUND").strip(),
        aquifer_field=job.text("AQUIFER_FIELD").strip(),
        role_field=job.text("ROLE_FIELD").strip(),
    )


def with_tabled_standards(job: Job, results: LabResults) -> LabResults:
    """Give each analyte its standard from `STANDARDS`, and name those that it leaves without."""
    if not job.given("STANDARDS"):
        return results
    found = with_standards(job, [Analyte(each.name, each.unit) for each in results.analytes])
    analytes = [replace(each, standard=at.standard) for each, at in zip(results.analytes, found)]
    lacking = [each.name for each in analytes if each.standard is None]
    note = tr("The table of standards gives none for {analytes}.", analytes=listed(lacking))
    return replace(results, analytes=analytes, notes=[note] * bool(lacking) + results.notes)


def _row_filter(job: Job) -> RowFilter | None:
    """Read `FILTER`, a QGIS expression on the table's headings. Empty cells are NULL."""
    text = job.text("FILTER").strip()
    if not text:
        return None

    def refusal(cause: str) -> InputError:
        message = tr(
            "{text} cannot be used: {cause} Write it as in \"medium_cd\" = 'WG'.",
            text=text,
            cause=f"{cause.strip().rstrip('.')}.",
        )
        return InputError(message, "FILTER")

    try:
        expression = job.host.expression(text)
    except ValueError as error:
        raise refusal(str(error)) from None

    evaluate = lru_cache(maxsize=10_000)(lambda *cells: expression(cells))

    def for_headings(headings: Sequence[str]) -> Callable[[Sequence[str]], bool]:
        places = {
            heading.casefold(): place for place, heading in reversed(list(enumerate(headings)))
        }
        for name in expression.columns:
            if name.casefold() not in places:
                raise refusal(
                    tr(
                        "there is no column “{name}”; the headings are {headings}",
                        name=name,
                        headings=listed([each for each in headings if each], 25),
                    )
                )
        wanted = [places[name.casefold()] for name in expression.columns]

        def test(cells: Sequence[str]) -> bool:
            try:
                return evaluate(*[cells[at] or None if at < len(cells) else None for at in wanted])
            except ValueError as error:
                raise refusal(str(error)) from None

        return test

    return for_headings
