"""Text tables and workbooks as rows of cleaned text, before any column is given a meaning."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..core.errors import InputError
from ..core.progress import SILENT, Progress
from ..core.text import tr
from .merged_cells import Merged, merged_cells
from .text import GUESSED, check_file, decode

TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".rdb", ".psv", ".xlsx", ".xlsm", ".ods", ".xls")
SHIFT_1904 = timedelta(1462)
"""What to add to a serial date of a workbook that counts from 1904, as old Macs do."""

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\0\x1a"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = {**_INVISIBLE, **_FULL_WIDTH}
_PROTECTED = re.compile(r'="(.*)"|\'([-+=@\d].*)')

Cells = dict[str, list[tuple[int, list[str]]]]
"""By sheet, the number and the texts of each line, as GDAL words numbers and dates."""
WorkbookReader = Callable[[Path, str, Progress], Cells]
"""Reads a file of the kind XLSX, ODS or XLS whatever its ending, or raises `OSError`."""


class Row(NamedTuple):
    """`line` is the number that an editor or a spreadsheet shows."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty.

    `delimiter` is "" for a workbook, whose numbers always come with a point. `from_1904` tells that
    its serial dates count from 1904, and `guessed_encoding` that letters beyond ASCII may be wrong.
    `formatted_flags` tells that a number format of the workbook puts < or U beside its numbers.
    `comments` are the lines that begin with # above a text table. `file` names its file.
    """

    name: str
    rows: list[Row]
    delimiter: str = ""
    from_1904: bool = False
    guessed_encoding: bool = False
    formatted_flags: bool = False
    merged: Merged = Merged()  # noqa: RUF009
    comments: tuple[str, ...] = ()
    file: str = ""


def clean(cell: str) -> str:
    """Drop stray spaces, invisible marks, and the guards that keep a spreadsheet off an id.

    >>> clean(' MW\\u00a0 1 '), clean('="007"')
    ('MW 1', '007')
    """
    if not cell.isascii() or not cell.isprintable():
        cell = unicodedata.normalize("NFC", cell.translate(_PLAIN))
    cell = " ".join(cell.split())
    protected = _PROTECTED.fullmatch(cell) if cell[:1] in ("=", "'") else None
    return protected[protected.lastindex or 0] if protected else cell


def read_sheets(
    path: Path,
    parameter: str,
    workbook: WorkbookReader,
    encoding: str = "",
    progress: Progress = SILENT,
) -> list[Sheet]:
    """Read a file, telling a workbook from text by what it holds."""
    check_file(path, parameter)
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _workbook(path, parameter, workbook, progress)
    text, used = decode(data, encoding)
    del data
    comments, text = _without_comments(text.replace("\0", ""))
    sheet = _delimited(text, path, parameter, progress)
    guessed = used == GUESSED and not encoding
    return [Sheet(path.name, *sheet, guessed_encoding=guessed, comments=comments, file=path.name)]


def _without_comments(text: str) -> tuple[tuple[str, ...], str]:
    """Blank the lines of comment at the top, but for the last, which may be the headings."""
    match = re.match(r"(?:#[^\r\n]*(?:\r\n|\r|\n)+)*", text)
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)", match[0]) if match else []
    if len(lines) < 5:
        return tuple(map(str.strip, lines)), text
    rest = text[sum(map(len, lines[:-1])) :]
    return tuple(map(str.strip, lines)), "\n" * (len(lines) - 1) + rest


def _delimited(text: str, path: Path, parameter: str, progress: Progress) -> tuple[list[Row], str]:
    declared = re.match(
        r'"?sep=(.)"?[,;\t]*\s*$', text[:40].splitlines()[0] if text else "", re.IGNORECASE
    )
    delimiter = declared[1] if declared else max("\t;,|", key=lambda each: _regularity(text, each))
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True)
    # A text that recurs is cleaned once, and its cells share it.
    rows, line, cleaned = [], 1, lru_cache(maxsize=200_000)(clean)
    try:
        for cells in reader:
            if line % 2000 == 0:
                progress.advance(0.0)
            if reader.line_num > line and _swallows_rows(cells, delimiter):
                raise csv.Error
            cells = list(map(cleaned, cells)).copy()  # The copy has no room to spare.
            if any(cells) and not (declared and line == 1):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    except csv.Error:
        message = tr(
            "A quote opened on line {line} of {name} is never closed, or this is not a table. "
            "Mend that line.",
            line=line,
            name=path.name,
        )
        raise InputError(message, parameter) from None
    return rows, delimiter


def _lines(text: str) -> Iterator[str]:
    """Yield the lines piece by piece, since a stream takes four bytes for each letter."""
    start = 0
    while start < len(text):
        stop = text.find("\n", start + 2**20) + 1 or len(text)
        yield from io.StringIO(text[start:stop], newline="")
        start = stop


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Tell a stray quote from a cell with a line break: what follows the break looks like rows."""
    later = [line for cell in cells for line in cell.splitlines()[1:]]
    return any(line.count(delimiter) >= max(len(cells) - 1, 3) for line in later)


def _regularity(text: str, delimiter: str) -> int:
    """Count the lines, of the first few hundred, that a delimiter splits into the same columns."""
    lines = [
        line for line in text[:200_000].splitlines() if line.strip() and not line.startswith("#")
    ][:300]
    unquoted = (re.sub(r'"[^"]*"', "", line) for line in lines)
    counts = Counter(count for line in unquoted if (count := line.count(delimiter)))
    # Rows may be ragged, so any line that has the delimiter counts for something.
    return sum(counts.values()) + max(counts.values(), default=0)


def _workbook(path: Path, parameter: str, read: WorkbookReader, progress: Progress) -> list[Sheet]:
    try:
        kind, from_1904, formatted_flags = _kind_of_workbook(path)
        sheets, merges = [], merged_cells(path) if kind == "XLSX" else {}
        cleaned = lru_cache(maxsize=200_000)(clean)
        for name, lines in read(path, kind, progress).items():
            rows = []
            for line, texts in lines:
                progress.advance(0.0)
                cells = list(map(cleaned, texts))
                if any(cells):
                    rows.append(Row(line, list(map(_from_1904, cells)) if from_1904 else cells))
            merged = merges.get(name, Merged())
            traits = (from_1904, False, formatted_flags, merged)
            sheets.append(Sheet(name, rows, "", *traits, file=path.name))
        return sheets
    except InputError as error:
        raise InputError(str(error), parameter) from None
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error):
        message = tr(
            "{name} cannot be read as a workbook. It may be cut short or have a password; save it "
            "again as xlsx or CSV.",
            name=path.name,
        )
        raise InputError(message, parameter) from None


def _from_1904(cell: str) -> str:
    """Correct a date: GDAL (3.6 to 3.10 at least) counts from 1900 in every workbook."""
    match = re.fullmatch(r"(\d{4})/(\d\d)/(\d\d)( .*)?", cell)
    try:
        return str(date(*map(int, match.groups()[:3])) + SHIFT_1904) if match else cell
    except ValueError:
        return cell


def _kind_of_workbook(path: Path) -> tuple[str, bool, bool]:
    """Return the kind of a workbook, whatever its ending, and its traits."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return "XLS", False, False
    with zipfile.ZipFile(path) as archive:
        parts = set(archive.namelist())
        if "xl/workbook.xml" not in parts:
            return "ODS", False, False
        styles = archive.read("xl/styles.xml") if "xl/styles.xml" in parts else b""
        from_1904 = re.search(rb'date1904="(1|true)"', archive.read("xl/workbook.xml"))
    flags = re.search(
        rb'formatCode="[^"]*((&quot;|\\)(ND ?)?&lt;|(&quot; ?|\\)U(&quot;|"))', styles
    )
    return "XLSX", bool(from_1904), bool(flags)
