"""The cells of a workbook, as the same texts that GDAL gives in QGIS."""

from __future__ import annotations

import importlib
import io
import shutil
import struct
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyogrio
from pyogrio import raw

from ...core.errors import InputError
from ...core.progress import Progress
from ...files.sheets import Cells
from .vector_reader import FAILURES, quietly


def read_workbook(path: Path, kind: str, progress: Progress) -> Cells:
    if kind == "XLS":
        return _xls(path)
    setting = f"OGR_{kind}_HEADERS"
    earlier = pyogrio.get_gdal_config_option(setting)
    pyogrio.set_gdal_config_options({setting: "DISABLE"})
    try:
        # GDAL knows a workbook by its ending.
        with quietly(), tempfile.TemporaryDirectory() as folder:
            source, sheets = str(shutil.copyfile(path, Path(folder, f"book.{kind.lower()}"))), {}
            for name, _ in pyogrio.list_layers(source):
                progress.advance(0.0)
                sheets[name] = _rows(source, name)
            return sheets
    except FAILURES as error:
        raise OSError(str(error)) from None
    finally:
        pyogrio.set_gdal_config_options({setting: earlier})


def _rows(source: str, sheet: str) -> list[tuple[int, list[str]]]:
    """GDAL words the values itself, so that numbers, dates and times read as they do in QGIS."""
    fields = pyogrio.read_info(source, layer=sheet)["fields"]
    if not len(fields):
        return []
    # pyogrio 0.11 does not list a column that holds only times of day.
    count = int(fields[-1].removeprefix("Field"))
    texts = ", ".join(f"CAST(Field{each + 1} AS character(0))" for each in range(count))
    table = sheet.replace('"', '\\"')
    query = f'SELECT {texts} FROM "{table}"'  # noqa: S608
    _, lines, _, columns = raw.read(source, sql=query, sql_dialect="OGRSQL", return_fids=True)
    return [(line, [cell or "" for cell in row]) for line, *row in zip(lines.tolist(), *columns)]


def _xls(path: Path) -> Cells:
    """The GDAL that comes with pyogrio cannot read the workbooks of Excel 97 to 2003."""
    try:
        xlrd = importlib.import_module("xlrd")
    except ImportError:
        raise InputError(
            f"{path.name} is a workbook of Excel 97 to 2003, or has a password. Save it as xlsx "
            "or CSV, or install the package xlrd."
        ) from None

    def cells(row: list[Any]) -> Iterator[str]:
        for cell in row:
            if cell.ctype == xlrd.XL_CELL_DATE:
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
                forms = ["%Y/%m/%d"] * (cell.value >= 1) + ["%H:%M:%S"] * (cell.value % 1 > 0)
                yield moment.strftime(" ".join(forms))
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                yield xlrd.error_text_from_code[cell.value]
            else:
                yield cell.value if isinstance(cell.value, str) else f"{cell.value:.15g}"

    try:
        book = xlrd.open_workbook(file_contents=path.read_bytes(), logfile=io.StringIO())
        return {
            sheet.name: [(line, list(cells(row))) for line, row in enumerate(sheet.get_rows(), 1)]
            for sheet in book.sheets()
        }
    except (
        xlrd.XLRDError,
        xlrd.compdoc.CompDocError,
        struct.error,
        AssertionError,
        ArithmeticError,
        LookupError,
        ValueError,
    ) as error:
        raise OSError(str(error)) from None
