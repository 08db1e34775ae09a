"""What the address of a layer names."""

from __future__ import annotations

import re
from os.path import isfile
from pathlib import Path

from osgeo import gdal


def table_in(address: str) -> tuple[str, str] | None:
    """Return the database and the table that a source or a destination names, if it names one."""
    match = re.search(r"dbname='(.+?)'.*?table=(\S*\".*?\")(?: |$)", address) or re.match(
        r"(.+?)\|(?:.*\|)?layername=([^|]+)", address
    )
    if match:
        database, table = match.groups()
    elif isfile(address) and address.lower().endswith((".gpkg", ".sqlite")):
        database, table = address, next(iter(layer_sizes(Path(address))), "")
    else:
        return None
    return str(Path(database).resolve()), table.replace('"', "").casefold()


def layer_sizes(path: Path) -> dict[str, int]:
    source = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    layers = map(source.GetLayer, range(source.GetLayerCount())) if source else ()
    return {layer.GetName(): layer.GetFeatureCount() for layer in layers}
