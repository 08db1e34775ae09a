"""What the address of a layer names, as QGIS's own classes read it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from os.path import isfile
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsFileUtils, QgsProcessingUtils, QgsProviderRegistry

from ...files.destinations import DATABASES, Place
from .gdal_files import opened

_PREFIX = re.compile(r"(\w{2,}):(.*)", re.DOTALL)
_TYPED_NAME = re.compile(r"dbname='(.*?)'(?=\s+\w+=|\s*$)")


@dataclass(frozen=True)
class Address(Place):
    """A `file` or a database on a `server`, and the `table` in it if one is named.

    `uri` is the whole address, as its `provider` takes it. A layer in memory has only those two.
    """

    provider: str = "ogr"
    uri: str = ""
    server: str = ""

    @classmethod
    def of_source(cls, uri: str, provider: str = "ogr") -> Address:
        """Read a layer's source, or what a user types for one."""
        if isfile(uri):
            return cls(Path(uri), "", provider, uri)
        named, *parts = QgsProcessingUtils.decodeProviderKeyAndUri(uri)
        if named and parts[0] in QgsProviderRegistry.instance().providerList():
            provider, uri = parts
        known = QgsProviderRegistry.instance().decodeUri(provider, uri)
        if path := known.get("path"):
            return cls(Path(path), known.get("layerName") or "", provider, uri)
        return cls._of_database(provider, uri)

    @classmethod
    def of_destination(cls, text: str) -> Address:
        """Read where an output goes: a path, path|layername=table, or provider:address."""
        if text == "TEMPORARY_OUTPUT" or text.startswith("memory:"):
            return cls(None, "", "memory", text)
        if text.startswith("/vsi"):
            return cls(cls.of_source(text).file, "", "vsi", text)
        prefixed = _PREFIX.fullmatch(text)
        if not prefixed:
            return cls.of_source(text) if "|layername=" in text else cls(Path(text), uri=text)
        provider, uri = prefixed[1], prefixed[2].removeprefix("//")
        address = cls._of_database("postgres" if provider == "postgis" else provider, uri)
        if provider == "ogr" and not address.file:
            address = cls.of_source(uri)
        if provider == "ogr" and address.file and not address.table:
            return cls(address.file, address.file.stem, provider, uri)
        return address

    @classmethod
    def _of_database(cls, provider: str, uri: str) -> Address:
        parsed = QgsDataSourceUri(_TYPED_NAME.sub(_escaped, uri, count=1))
        if provider in ("ogr", "spatialite") and parsed.database():
            return cls(Path(parsed.database()), parsed.table(), provider, uri)
        if not parsed.table():
            return cls(None, "", provider, uri)
        server = (provider, parsed.service(), parsed.host(), parsed.database())
        table = f"{parsed.schema() or 'public'}.{parsed.table()}"
        return cls(None, table, provider, uri, " ".join(server))

    def __str__(self) -> str:
        return super().__str__() if self.file else self.table or self.uri

    @property
    def in_database(self) -> bool:
        return super().in_database or (bool(self.table) and self.provider == "spatialite")

    def overwrites(self, other: Place) -> bool:
        if self.server and isinstance(other, Address):
            return (self.server, self.table) == (other.server, other.table)
        return super().overwrites(other)

    def files(self) -> list[Path]:
        """List the files that are read: a shapefile has several, and a VRT refers to others."""
        if self.file is None:
            return []
        names = [self.file, *QgsFileUtils.sidecarFilesForPath(str(self.file))]
        if self.provider == "gdal" or self.ending == ".vrt":
            local = "://" not in self.uri
            dataset = opened(self.uri.partition("|")[0], gdal.OF_ALL) if local else None
            names += (dataset.GetFileList() or []) if dataset else []
        return list(map(Path, names))

    def tables(self) -> list[str]:
        if self.table or self.file is None or self.ending not in DATABASES:
            return super().tables()
        if self.provider == "gdal":
            return raster_tables(self.file)
        known = QgsProviderRegistry.instance().decodeUri("ogr", self.uri)
        if (known.get("subset") or "").lstrip().upper().startswith("SELECT"):
            return []
        return layer_names(self.file)[int(known.get("layerId") or 0) :][:1]


def title_of(name: str, source: str) -> str:
    """Name a layer in a report, which gives its file and not the folder."""
    path = Address.of_source(source).file
    if path and isfile(path):
        return path.name if name in (path.stem, path.name) else f"{name} ({path.name})"
    return name


def layer_names(path: object) -> list[str]:
    dataset = opened(path, gdal.OF_VECTOR)
    count = dataset.GetLayerCount() if dataset else 0
    return [dataset.GetLayer(place).GetName() for place in range(count)]


def raster_tables(path: Path) -> list[str]:
    dataset = opened(path, gdal.OF_RASTER | gdal.OF_VECTOR)
    if not dataset or dataset.GetDriver().ShortName != "GPKG":
        return []
    rows = dataset.ExecuteSQL(
        "SELECT table_name FROM gpkg_contents WHERE data_type IN ('tiles', '2d-gridded-coverage')"
    )
    names = [row.GetField(0) for row in rows]
    dataset.ReleaseResultSet(rows)
    return names


def _escaped(typed: re.Match[str]) -> str:
    r"""QGIS escapes the ' and the \ in a database's name. A person who types one does not."""
    if re.fullmatch(r"(\\['\\]|[^'\\])*", typed[1]):
        return typed[0]
    address = QgsDataSourceUri()
    address.setDatabase(typed[1])
    return str(address.connectionInfo(False))
