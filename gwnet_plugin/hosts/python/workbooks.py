"""The cells of a workbook, as the same texts that GDAL gives in QGIS."""

from __future__ import annotations

from pathlib import Path

import pyogrio
from pyogrio import raw

from ...core.errors import InputError
from ...core.progress import Progress
from ...files.sheets import Cells
from .vector_reader import FAILURES, plain_path, quietly


def read_workbook(path: Path, kind: str, progress: Progress) -> Cells:
    if kind == "XLS":
        # The GDAL that comes with pyogrio has no reader for these.
        problem = f"{path.name} is a workbook of Excel 97 to 2003, or has a password."
        raise InputError(f"{problem} Save it as xlsx or CSV.")
    setting = f"OGR_{kind}_HEADERS"
    earlier = pyogrio.get_gdal_config_option(setting)
    pyogrio.set_gdal_config_options({setting: "DISABLE"})
    try:
        with quietly(), plain_path(path, f".{kind.lower()}") as copy:
            sheets = {}
            for name, _ in pyogrio.list_layers(str(copy)):
                progress.advance(0.0)
                sheets[name] = _rows(str(copy), name)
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
    # The name is quoted, and OGR's own SQL can only read.
    table = sheet.replace('"', '\\"')
    query = f'SELECT {texts} FROM "{table}"'  # noqa: S608  # nosec B608
    _, lines, _, columns = raw.read(source, sql=query, sql_dialect="OGRSQL", return_fids=True)
    return [(line, [cell or "" for cell in row]) for line, *row in zip(lines.tolist(), *columns)]
