"""A model's output as one map for each time."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.errors import InputError
from ...core.model_output import LayerMaps, ModelGrid
from ...core.progress import SILENT, Progress
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from .records import ModelOutput

ALL_LAYERS = 0


def read_maps(
    output: ModelOutput,
    grid: ModelGrid,
    layer: int,
    inactive: Sequence[float] = (),
    progress: Progress = SILENT,
) -> LayerMaps:
    """Read one layer, counted from 1, or with `ALL_LAYERS` the maximum over them."""
    _check(output, grid, layer)
    maps, peaks = [], {0: -np.inf}
    for place, records in enumerate(output.times):
        shown = np.full(grid.shape, np.nan, dtype=output.dtype.newbyteorder("="))
        for number, record in records.items():
            progress.advance(place / len(output.times))
            values = output.read(record)
            values[is_sentinel(values, (*grid.inactive, *inactive))] = np.nan
            if grid.active is not None:
                values[~grid.active[number - 1]] = np.nan
            peaks[number] = float(
                np.fmax.reduce(values, axis=None, initial=peaks.get(number, -np.inf))
            )
            if layer in (ALL_LAYERS, number):
                np.fmax(shown, values, out=shown)
        maps.append(shown)
    if all(np.isnan(each).all() for each in maps):
        message = tr(
            "Every cell of layer {layer} is inactive or dry. Choose another layer.", layer=layer
        )
        raise InputError(message, "LAYER")
    highest = max(peaks, key=peaks.__getitem__)
    times = [next(iter(records.values())).time for records in output.times]
    return LayerMaps(output.first.label, times, layer, maps, peaks[highest], highest)


def _check(output: ModelOutput, grid: ModelGrid, layer: int) -> None:
    (rows, columns), layers = output.first.shape, output.layers
    if (rows, columns) != grid.shape or layers[-1] > grid.layers:
        message = tr(
            "The grid does not match the output: it has {grid} layers, rows and columns, and the "
            "output has {output}. Choose the grid file of the same model.",
            grid=" × ".join(map(str, (grid.layers, *grid.shape))),
            output=f"{layers[-1]} × {rows} × {columns}",
        )
        if rows == 1 < grid.shape[0]:
            message += " " + tr(
                "An output of one long row usually comes from an unstructured grid, which cannot "
                "be imported."
            )
        raise InputError(message, "GRID")
    if layer not in (ALL_LAYERS, *layers):
        message = tr(
            "The file has no layer {layer}. Choose one of {layers}, or 0 for the maximum over "
            "them.",
            layer=layer,
            layers=listed(layers, 20),
        )
        raise InputError(message, "LAYER")
