"""Where outputs go: none may harm an input or another, and they arrive together or not at all."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from ..core.errors import InputError
from ..core.text import tr
from .replacing import not_written, same_file
from .staging import Staging

DATABASES = (".gpkg", ".sqlite", ".db", ".sqlite3")
UNFIT_FOR_RASTERS = ("", "VRT", "JPEG", "WEBP", "JP2OpenJPEG", "PDF")
"""GDAL's drivers that keep no values, or change them."""


@dataclass(frozen=True)
class Place:
    """A file, and the `table` or other layer in it if one is named."""

    file: Path | None
    table: str = ""

    def __str__(self) -> str:
        return f"{self.file}|layername={self.table}" if self.table else str(self.file)

    @property
    def ending(self) -> str:
        return self.file.suffix.lower() if self.file else ""

    @property
    def in_database(self) -> bool:
        """Whether this is a table that can be written while the others in its file stay."""
        return bool(self.table) and self.ending in DATABASES

    def files(self) -> list[Path]:
        return [self.file] if self.file else []

    def tables(self) -> list[str]:
        """Name the tables that are read from a database. None are named if that is not known."""
        return [self.table] if self.table else []

    def overwrites(self, other: Place) -> bool:
        """Tell whether writing here would change what is read from `other`."""
        if not (self.file and any(same_file(self.file, each) for each in other.files())):
            return False
        tables = [each.casefold() for each in other.tables()] if self.in_database else []
        return not tables or self.table.casefold() in tables

    def clashes(self, other: Place) -> bool:
        """Tell whether two outputs would go to one place."""
        if not (self.file and other.file):
            return self.overwrites(other)
        apart = self.table and other.table and self.table.casefold() != other.table.casefold()
        return same_file(self.file, other.file) and not apart


Address = TypeVar("Address", bound=Place)
Writer = Callable[[Path, str], Path]
"""Makes a file, or a table in it, and returns the main file of those that it made."""


class Destinations(Generic[Address]):
    """Stages outputs by name until `commit`. `inputs` gives each parameter and what it reads."""

    failures: tuple[type[Exception], ...] = (OSError,)

    def __init__(self, inputs: Callable[[], Iterable[tuple[str, Place]]]) -> None:
        self.places: dict[str, Address] = {}
        self.written: dict[str, str] = {}
        self._inputs, self._staging = inputs, Staging()
        self._files: dict[Path, str] = {}
        """The files that are staged, and the first output in each."""

    def close(self) -> None:
        self._staging.close()

    def check_harmless(self, name: str, place: Place) -> None:
        self._check_not_an_input(name, place)
        if any(map(place.clashes, self.places.values())):
            raise _named_twice(place, name)

    def place_of(self, name: str) -> Path:
        if (file := self.places[name].file) is None:
            raise not_a_file(self.places[name], name)
        return file

    def scratch(self, name: str) -> Path:
        """Return where to write an output. A table goes into a copy of the file that is there."""
        file, place = self.place_of(name), self.places[name]
        self.written[name] = str(place)
        if shared := [each for each in self._files if same_file(each, file)]:
            return self._staging.path_for(shared[0])
        with self.writing(name):
            # A link to a file of tables stays a link, since its other tables are shared.
            file = file.resolve() if place.table else file
            self._files[file], path = name, self._staging.path_for(file)
            if place.table and has_content(file):
                shutil.copyfile(file, path)
                with suppress(OSError):
                    shutil.copymode(file, path)
        return path

    def store(self, name: str, write: Writer) -> None:
        path, table = self.scratch(name), self.places[name].table
        with self.writing(name):
            main = write(path, table)
        if not table:
            self.written[name] = str(self.place_of(name).with_name(main.name))

    def adopt(self, name: str, written: Path) -> None:
        self.scratch(name)
        self._staging.adopt(written, self.place_of(name))

    def commit(self, then: Callable[[], None] = lambda: None) -> None:
        """Check each file that the outputs turned out to have, and put them all in place."""
        owners: dict[Path, str] = {}
        for file, name in self._files.items():
            for path in [] if self.places[name].in_database else self._staging.affected(file):
                self._check_not_an_input(name, Place(path))
                # A shapefile and a grid of one name share their .prj, as they share their CRS.
                if owners.setdefault(path.resolve(), name) != name and path.suffix != ".prj":
                    raise _named_twice(path, name)
        with self.writing(None):
            self._staging.commit(then)

    @contextmanager
    def writing(self, name: str | None) -> Iterator[None]:
        try:
            yield
        except self.failures as error:
            place = None if name is None else self.places[name]
            raise not_written(error, name or None, place) from None

    def _check_not_an_input(self, name: str, place: Place) -> None:
        is_new = place.file and not os.path.exists(place.file)  # noqa: PTH110
        for source, read in () if is_new else self._inputs():
            if place.overwrites(read):
                message = tr(
                    "{path} is the input {source}. Choose another place.", path=place, source=source
                )
                raise InputError(message, name)


def has_content(path: Path) -> bool:
    return os.path.isfile(path) and path.stat().st_size > 0


def check_table(place: Place, rasters: list[str] | None, name: str) -> None:
    """Refuse a table in place of one of a database's `rasters`. With None, it is no database."""
    if rasters is None:
        message = tr(
            "{path} cannot be opened as a database, so no table can be added to it. Choose "
            "another file.",
            path=place.file,
        )
        raise InputError(message, name)
    if place.table.casefold() in map(str.casefold, rasters):
        message = tr(
            "“{table}” is a raster in {path}. Give the table another name.",
            table=place.table,
            path=place.file,
        )
        raise InputError(message, name)


def not_a_file(place: object, name: str) -> InputError:
    return InputError(tr("{path} is not a file. Give a file name.", path=place), name)


def unfit_for_raster(ending: str) -> OSError:
    return OSError(
        tr("“{ending}” is no raster format that keeps values as they are; try .tif", ending=ending)
    )


def unfit_for_table(ending: str) -> OSError:
    """Some formats drop, without a word, what they cannot hold."""
    return OSError(tr("a {ending} file cannot hold this table; try .gpkg or .csv", ending=ending))


def _named_twice(path: object, name: str) -> InputError:
    message = tr("{path} is named for two outputs. Give each its own file.", path=path)
    return InputError(message, name)
