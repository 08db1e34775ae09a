"""What a typed path names: a file, and perhaps one layer or variable in it."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path

from ...core.errors import InputError
from ...files.destinations import Place
from ...files.staging import SHAPEFILE_PARTS
from ...files.text import check_file
from .sources import File

_IN_ARCHIVE = re.compile(r"(?:/vsizip/|zip://)?(.+?\.zip)(?:(?:[/\\]|!/?)(.*))?", re.IGNORECASE)
_SUBDATASET = re.compile(r'(?:NETCDF|GPKG):"?(.+?)"?:([^:\\]+)', re.IGNORECASE)
_FROM_A_DIALOG = re.compile(r"""ogr:dbname='(.+)' table="(.+?)".*""")
_PARTS = {
    ".shp": SHAPEFILE_PARTS,
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    **dict.fromkeys((".csv", ".tsv", ".psv", ".txt"), (".csvt", ".prj")),
}


@dataclass(frozen=True)
class Address(Place):
    file: Path

    @classmethod
    def of(cls, typed: File) -> Address:
        """Read a path, or path|layername=name or QGIS's and GDAL's other forms of that."""
        text = os.fspath(typed)
        if os.path.isfile(text):
            return cls(Path(text))
        if table := _FROM_A_DIALOG.fullmatch(text):
            return cls(Path(re.sub(r"\\(['\\])", r"\1", table[1])), table[2])
        path, *options = text.split("|")
        if others := [each for each in options if not each.lower().startswith("layername=")]:
            raise InputError(
                f"“|{others[0]}” cannot be used. Give a file, or a file and a layer as in "
                "site.gpkg|layername=wells."
            )
        within = _SUBDATASET.fullmatch(path) or _IN_ARCHIVE.fullmatch(path)
        if within and os.path.isfile(within[1]):
            path, options = within[1], options or [f"={within[2] or ''}"]
        return cls(Path(os.path.expanduser(path)), "".join(options[:1]).partition("=")[2])  # noqa: PTH111

    @property
    def title(self) -> str:
        """A report names files, and not the folders that they are in."""
        return f"{self.file.name} ({self.table})" if self.table else self.file.name

    def check_readable(self) -> None:
        """Some formats, such as a file geodatabase, are folders."""
        if not os.path.isdir(self.file):  # noqa: PTH112
            check_file(self.file, "")

    def parts(self) -> list[Path]:
        """List the files that make up a vector layer."""
        if os.path.isdir(self.file):  # noqa: PTH112
            return [self.file, *self.file.iterdir()]
        endings = [case(end) for end in _PARTS.get(self.ending, ()) for case in (str, str.upper)]
        return list(filter(os.path.isfile, [self.file, *map(self.file.with_suffix, endings)]))

    def choose(self, layers: list[str], likely: list[str] | None = None) -> str:
        """Return the layer that is named, or else the only one, or the only `likely` one."""
        if not self.table and len(likely or layers) == 1:
            return (likely or layers)[0]
        for plain in (str, str.casefold, lambda name: Path(name).stem.casefold()):
            if len(found := [at for at in layers if plain(at) == plain(self.table)]) == 1:
                return found[0]
        if not layers:
            raise InputError(f"{self.file.name} holds no layer. Choose another file.")
        problem = f"has no layer “{self.table}”" if self.table else "holds several layers"
        raise InputError(
            f"{self.file.name} {problem}. Choose one of {', '.join(layers[:30])}, as in "
            f"“{self.file.name}|layername={layers[0]}”."
        )
