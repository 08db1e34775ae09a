"""`FILTER` as a test of the rows of a laboratory's table."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...core.errors import InputError
from ...core.text import listed, tr
from ...job.job import Job


def row_filter(job: Job) -> Callable[[Sequence[str]], Callable[[Sequence[str]], bool]] | None:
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
                return expression(["".join(cells[at : at + 1]) or None for at in wanted])
            except ValueError as error:
                raise refusal(str(error)) from None

        return test

    return for_headings
