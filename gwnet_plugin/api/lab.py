"""Turn a laboratory's table into one concentration for each well."""

from __future__ import annotations

import os
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ..core.errors import InputError
from ..core.lab_results import NonDetect, Statistic, summarise
from ..core.text import tr
from ..files.lab.coordinates import crs_of_table, wells_of_points
from ..files.lab.dates import Order
from ..files.lab.numbers import Mark
from ..files.lab.results import Request, read_results
from ..files.lab.wells import Wells, tabled_wells
from ..files.sheets import read_sheets
from ..hosts.python.crs import as_crs, believable, crs_name
from ..hosts.python.layer import Layer
from ..report import lab_results as report
from .arguments import Features, File, checked
from .frame import Frame
from .result import Result
from .run import Run
from .vectors import VectorInput


@checked
def import_results(
    input: File,
    wells: Features | None = None,
    *,
    well_field: str | None = None,
    crs: Any | None = None,
    analyte: str | None = None,
    unit: str | None = None,
    statistic: str = "latest",
    nondetect: str = "half",
    date_from: date | str | None = None,
    date_to: date | str | None = None,
    date_order: str = "automatic",
    decimal: str = "automatic",
    detection_limit: float | None = None,
    file_unit: str | None = None,
    encoding: str | None = None,
    standard: float | None = None,
) -> Result:
    """Read a CSV or TSV file of results. `wells` is points or a table with coordinates in `crs`.

    Layers: `output`, `samples` and `unused`. Without `wells`, the file itself has the coordinates.
    """
    run = Run("import_results", locals())
    request = Request(
        analyte=(analyte or "").strip(),
        unit=(unit or "").strip(),
        statistic=run.option(Statistic, "statistic"),
        nondetect=run.option(NonDetect, "nondetect"),
        date_from=run["date_from"],
        date_to=run["date_to"],
        decimal=run.option(Mark, "decimal"),
        date_order=run.option(Order, "date_order"),
        detection_limit=detection_limit,
        file_unit=(file_unit or "").strip(),
        standard=standard,
    )
    try:
        sheets = read_sheets(Path(input), "INPUT", encoding or "", run)
        places, system = _wells(run, sheets, request.decimal)
    except ImportError:
        raise InputError(tr("Reading a workbook takes QGIS. Save the sheet as CSV.")) from None
    found = read_results(sheets, places, request, run)
    values = summarise(found.samples, request.statistic)

    finding = report.finding(found, values, request.statistic, request.nondetect)
    run.tell(finding, found.warnings)
    points, sampled = (places.points[[at.well for at in each]] for each in (values, found.samples))
    setting = Frame.around(run, system, points.mean(axis=0)[None]).setting()
    return run.result(
        {
            "output": Layer.of_table(report.wells(found, values), shapely.points(points), system),
            "samples": Layer.of_table(report.samples(found), shapely.points(sampled), system),
            "unused": Layer.of_table(report.unused(found)),
        },
        report.numbers(found, values),
        lambda inputs: report.page(finding, found, values, setting, inputs, run),
    )


def _wells(run: Run, sheets: Any, mark: Mark) -> tuple[Wells, Any]:
    """Return the wells and their CRS."""
    source, crs = run["wells"], as_crs(run["crs"], "CRS")
    path = Path(source) if isinstance(source, (str, os.PathLike)) else None
    if source is not None and (path is None or path.suffix.lower() in (".geojson", ".json")):
        layer = VectorInput(run, "wells")
        points = layer.wells(Frame(layer.crs, np.eye(2), "", "", None))
        chosen = layer.field("well_field")
        first = layer.find("name", "well")
        fields = [chosen] if chosen else sorted(layer.layer.fields, key=lambda at: at != first)
        if not fields:
            raise InputError(tr("The wells have no names. Give them a field."), "WELLS")
        wells = wells_of_points(run, points, fields, layer.layer.rows)
        return wells, crs if layer.crs is None else layer.crs
    named = {"well": run["well_field"]} if run["well_field"] else {}
    wells = tabled_wells(path, named, sheets, run["encoding"] or "", mark)
    if code := crs_of_table(run, wells, None if crs is None else crs_name(crs), _is_geographic):
        crs = as_crs(code)
    if crs is not None and believable(crs, wells.points) is None:
        raise InputError(tr("The wells' coordinates are not degrees. Choose their CRS."), "CRS")
    return wells, crs


def _is_geographic(code: str) -> bool | None:
    try:
        crs = as_crs(code)
    except InputError:
        return None
    return crs is not None and bool(crs.is_geographic)
