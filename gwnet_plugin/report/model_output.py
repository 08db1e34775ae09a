"""The finding and the report of importing a model's output."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..core.analyte import Analyte
from ..core.model_output import LayerMaps, ModelGrid, Resampling
from ..core.provenance import Run
from ..core.setting import Setting
from ..core.table import Column, Table
from ..core.text import percent, rounded, tr
from .figures import BaseMap
from .page import Page

_ROUND_CODES = (888.0, 999.0, 999.9, 999.99, 9999.0, 99999.0, 1e10)


def band_labels(maps: LayerMaps) -> list[str]:
    return [tr("time {time}", time=f"{time:.12g}") for time in maps.times]


def finding(
    maps: LayerMaps, model: ModelGrid, resampling: Resampling, unit: str, analyte: Analyte
) -> Iterator[str]:
    (rows, columns), (width, height) = resampling.grid.shape, map(float, resampling.grid.sides)
    layer = (
        tr("layer {layer}", layer=maps.layer) if maps.layer else tr("the maximum over the layers")
    )
    yield tr(
        "Imported {label}, {layer}, as {count} band(s): from time {first} to {last}, in the "
        "model's unit of time.",
        label=analyte.name or maps.label,
        layer=layer,
        count=len(maps.times),
        first=maps.times[0],
        last=maps.times[-1],
    )
    yield tr(
        "The model measures {length} × {breadth} {unit}.",
        length=rounded(float(model.widths.sum()), 5),
        breadth=rounded(float(model.heights.sum()), 5),
        unit=unit,
    )
    yield tr(
        "The model's {shape} rows and columns became {rows} × {columns} cells of {width} × "
        "{height} {unit}. Each takes the value of the model cell under its centre.",
        shape=" × ".join(map(str, model.shape)),
        rows=rows,
        columns=columns,
        width=width,
        height=height,
        unit=unit,
    )
    if analyte.standard:
        band = maps.last_with_data
        yield tr(
            "At time {time}, the map peaks at {peak}, against a standard of {standard}.",
            time=maps.times[band - 1],
            peak=analyte.amount(float(np.nanmax(maps.values[band - 1]))),
            standard=analyte.amount(analyte.standard),
        )
    if maps.layer not in (0, maps.peak_layer):
        yield tr(
            "The highest value in the file, {peak}, is in layer {layer}. LAYER=0 takes the "
            "maximum over the layers.",
            peak=analyte.amount(maps.peak),
            layer=maps.peak_layer,
        )


def cautions(
    maps: LayerMaps, resampling: Resampling, others: Sequence[str], unsaved: int
) -> Iterator[str]:
    last = maps.values[-1]
    if missed := last.size - resampling.cells_sampled:
        yield tr(
            "The cells are larger than some of the model's, so {share} of those are skipped, "
            "and a peak may be among them. Lower CELL_SIZE.",
            share=percent(100 * missed / last.size),
        )
    if (
        np.count_nonzero(last == maps.peak) > 1
        and np.isclose(maps.peak, _ROUND_CODES, rtol=1e-7).any()
    ):
        yield tr(
            "Many cells hold exactly {value}. If that marks inactive cells, give it as INACTIVE.",
            value=maps.peak,
        )
    if empty := sum(bool(np.isnan(values).all()) for values in maps.values):
        yield tr(
            "{count} band(s) are empty: the layer was dry or not saved at those times.", count=empty
        )
    if unsaved and not maps.layer:
        yield tr(
            "{count} of the model's layers are not in the file, so the maximum leaves them out.",
            count=unsaved,
        )
    if others:
        yield tr("The file also holds {labels}, which was not imported.", labels=", ".join(others))


def page(
    run: Run, maps: LayerMaps, resampling: Resampling, band: int, setting: Setting, analyte: Analyte
) -> str:
    """`band`, counted from 1, is the one that is mapped."""
    page, title = Page(tr("Imported model output"), run), analyte.label(maps.label)
    drawing = BaseMap(setting, resampling.grid).showing(resampling(maps.values[band - 1]), title)
    page.figure(drawing, f"{title}, {band_labels(maps)[band - 1]}.")
    page.section(tr("Bands"))
    lowest, highest = (
        [float(end.reduce(each, axis=None)) for each in maps.values] for end in (np.fmin, np.fmax)
    )
    inactive = [np.isnan(each).sum() for each in maps.values]
    table = Table.of(
        (Column("band", tr("Band"), int), range(1, len(maps.times) + 1)),
        (Column("time", tr("Time"), float), maps.times),
        (Column("minimum", tr("Minimum"), float, rounded), lowest),
        (Column("maximum", tr("Maximum"), float, rounded), highest),
        (Column("inactive", tr("Inactive or dry model cells"), int), inactive),
    )
    page.table(table)
    page.note(
        f"{tr('Values are as the model wrote them, small negative ones included.')} {setting.crs}"
    )
    return page.finish()
