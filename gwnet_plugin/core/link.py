"""A raster's link to the file that it was made from, as the raster's metadata hold it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_TAGS = ("ENSEMBLE_FILE", "ENSEMBLE_SHA256", "CELLS_SHA256")
_TEMPORARY = "ENSEMBLE_TEMPORARY"


@dataclass(frozen=True)
class Link:
    """The digests are those of the file, and of the raster's cells, when the link was made.

    A `temporary` file is one that the user did not ask to keep.
    """

    file: Path
    file_digest: str
    cells_digest: str
    temporary: bool = False

    @classmethod
    def from_tags(cls, tags: Mapping[str, Any], folder: Path) -> Link | None:
        """Read the metadata of a raster that lies in `folder`."""
        # GDAL gives the tags of a NetCDF file back under longer names.
        known = {
            key.upper().removeprefix("NC_GLOBAL#").removeprefix("GDAL_"): str(value)
            for key, value in tags.items()
        }
        file, of_file, of_cells = (known.get(tag, "") for tag in _TAGS)
        if not (file and of_file and of_cells):
            return None
        return cls(folder / file, of_file, of_cells, _TEMPORARY in known)

    def tags(self, folder: Path) -> dict[str, str]:
        """The metadata for a raster in `folder`. The path is whole only from another drive.

        >>> Link(Path("/site/runs/e.nc"), "1f", "2e").tags(Path("/site/maps"))["ENSEMBLE_FILE"]
        '../runs/e.nc'
        """
        file = self.file.resolve()
        if file.drive == folder.resolve().drive:
            file = Path(os.path.relpath(file, folder.resolve()))
        tags = dict(zip(_TAGS, (file.as_posix(), self.file_digest, self.cells_digest)))
        return {**tags, _TEMPORARY: "yes"} if self.temporary else tags
