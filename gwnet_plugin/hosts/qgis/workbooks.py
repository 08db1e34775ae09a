"""The cells of a workbook, through the GDAL that QGIS itself uses."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal

from ...core.progress import Progress
from ...files.sheets import Cells
from .gdal_files import opened, quietly


def read_workbook(path: Path, kind: str, progress: Progress) -> Cells:
    setting = f"OGR_{kind}_HEADERS"
    earlier = gdal.GetThreadLocalConfigOption(setting, None)
    gdal.SetThreadLocalConfigOption(setting, "DISABLE")
    try:
        if (book := opened(path if kind == "XLS" else f"{kind}:{path}", gdal.OF_VECTOR)) is None:
            raise OSError
        sheets: Cells = {}
        with quietly():
            for layer in map(book.GetLayer, range(book.GetLayerCount())):
                lines = sheets[layer.GetName()] = []
                columns = range(layer.GetLayerDefn().GetFieldCount())
                for feature in layer:
                    progress.advance(0.0)
                    lines.append((feature.GetFID(), list(map(feature.GetFieldAsString, columns))))
        return sheets
    finally:
        gdal.SetThreadLocalConfigOption(setting, earlier)
