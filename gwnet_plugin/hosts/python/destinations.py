"""Destinations as a script or a command gives them."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from ...core.errors import InputError
from ...files.destinations import Destinations, Place, Writer, not_a_file
from ...files.replacing import check_destination
from . import raster_writer, vector_writer
from .addresses import Address
from .sources import File


class Format(NamedTuple):
    """The usual ending of a kind of output, and a `check` that refuses an unfit one."""

    ending: str
    check: Callable[[Path], object] = lambda _: None


LAYER, RASTER = Format(".gpkg", vector_writer.driver_of), Format(".tif", raster_writer.driver_of)


@contextmanager
def concerning(name: str) -> Iterator[None]:
    """Put a refusal down to a parameter."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error), error.parameter or name or None) from None


class OutputFiles(Destinations[Address]):
    def add(self, name: str, typed: File, kind: Format) -> None:
        """Take a destination, or refuse one that could not be written or would do harm."""
        with concerning(name):
            if typed == "TEMPORARY_OUTPUT":
                typed = Path(tempfile.mkdtemp(prefix="gwnet-"), name or "OUTPUT")
            if not isinstance(typed, str) and not hasattr(typed, "__fspath__"):
                raise InputError(f"A {type(typed).__name__} is no path. Give a file name.")
            place = Address.of(typed)
            if not place.ending and not place.file.is_dir():
                place = Address(Path(f"{place.file}{kind.ending}"), place.table)
            if place.table and not (kind is LAYER and place.in_database):
                raise not_a_file(place, name)
            self.check_harmless(name, place)
            check_destination(place.file)
            self.places[name] = place
            with self.writing(name):
                kind.check(place.file)
            vector_writer.check_database(place, name)

    def commit(self, then: Callable[[], None] = lambda: None) -> None:
        """A database may have been opened during the work."""
        for name in self.written:
            vector_writer.check_database(self.places[name], name)
        super().commit(then)


def write_all(
    outputs: Mapping[str, tuple[File, Format, Writer]], inputs: Iterable[tuple[str, Place]] = ()
) -> None:
    with closing(OutputFiles(lambda: inputs)) as files:
        for name, (typed, kind, _) in outputs.items():
            files.add(name, typed, kind)
        for name, (_, _, write) in outputs.items():
            files.store(name, write)
        files.commit()
