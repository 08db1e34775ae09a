"""What the functions accept, in types that need neither geopandas nor xarray."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, Union

File = Union[str, "os.PathLike[str]"]


class GeoInterface(Protocol):
    """A `Layer`, a GeoDataFrame, a GeoSeries, a shapely geometry and their like."""

    @property
    def __geo_interface__(self) -> Any: ...


class DataFrame(Protocol):
    @property
    def iloc(self) -> Any: ...


class LabelledArray(Protocol):
    """xarray's DataArray or Dataset."""

    @property
    def coords(self) -> Any: ...


class Bands(Protocol):
    """A `Raster`."""

    def block(self, band: int, rows: slice, columns: slice) -> Any: ...


TableSource = Union[File, DataFrame, GeoInterface]
VectorSource = Union[File, DataFrame, GeoInterface, Mapping[str, Any], Sequence[GeoInterface]]
RasterSource = Union[File, Bands, LabelledArray]
