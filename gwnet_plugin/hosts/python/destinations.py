"""Where outputs go: checked before they are made, and put in place together or not at all."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...core.errors import InputError
from ...files.replacing import check_destination, check_room, named_twice, not_written, same_file
from ...files.staging import Staging
from .addresses import Address
from .sources import File
from .vector_writer import check_database


class Format(NamedTuple):
    """The usual ending of a kind of output, and a `check` that refuses an unfit one."""

    ending: str
    check: Callable[[Path], None] = lambda _: None
    has_tables: bool = False


@contextmanager
def concerning(name: str) -> Iterator[None]:
    """Put a refusal down to a parameter."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error), error.parameter or name or None) from None


class Destinations:
    """A context in which files are staged. `inputs` has what each parameter reads."""

    def __init__(self, inputs: Callable[[], Mapping[str, Sequence[Address]]] = dict) -> None:
        self.places: dict[str, Address] = {}
        self._inputs, self._staging = inputs, Staging()
        self._staged: dict[Path, str] = {}

    def __enter__(self) -> Destinations:
        return self

    def __exit__(self, *exception: object) -> None:
        self._staging.discard()

    def add(self, name: str, typed: File, kind: Format) -> None:
        """Take a destination, or refuse one that could not be written or would do harm."""
        with concerning(name):
            if typed == "TEMPORARY_OUTPUT":
                typed = Path(tempfile.mkdtemp(prefix="gwnet-"), name or "OUTPUT")
            if not isinstance(typed, str) and not hasattr(typed, "__fspath__"):
                raise InputError(f"A {type(typed).__name__} is no path. Give a file name.")
            place = Address.of(typed)
            if not place.ending and not place.file.is_dir():
                place = replace(place, file=Path(f"{place.file}{kind.ending}"))
            if place.layer and not (kind.has_tables and place.in_database):
                raise InputError(
                    f"{place} is not a file. Give a file name; only a vector layer can be one "
                    "table of a GeoPackage."
                )
            self._check_not_an_input(place)
            if any(place.overwrites(each) for each in self.places.values()):
                raise InputError(named_twice(place))
            check_destination(place.file)
            kind.check(place.file)
            if place.layer and _exists(place.file):
                check_database(place)
        self.places[name] = place

    def path_for(self, name: str) -> Path:
        """Return where to write an output. A database starts as a copy of the one that is there."""
        place = self.places[name]
        file = next((each for each in self._staged if same_file(each, place.file)), None)
        with self._writing(name):
            if file is None:
                # A link to a database stays a link, since its other tables are shared.
                file = place.file.resolve() if place.layer else place.file
                self._staged[file] = name
                if place.layer and _exists(file):
                    shutil.copy(file, self._staging.path_for(file))
            return self._staging.path_for(file)

    def store(self, name: str, write: Callable[[Path, str], Path]) -> None:
        """Have `write` make a file, or a table in it, and say which is the main file."""
        place, path = self.places[name], self.path_for(name)
        with concerning(name), self._writing(name):
            try:
                written = write(path, place.layer)
            finally:
                # On a full disk, GDAL leaves a file cut short, and tells no cause or no failure.
                check_room(path, 8192)
        if not place.layer:
            self.places[name] = Address(place.file.with_name(written.name))

    def adopt(self, name: str, written: Path) -> None:
        self.path_for(name)
        self._staging.adopt(written, self.places[name].file)

    def commit(self) -> dict[str, str]:
        """Put every output in place, and return where each is."""
        owners: dict[Path, str] = {}
        for file, name in self._staged.items():
            with concerning(name):
                place = self.places[name]
                if place.layer and _exists(file):
                    check_database(place)
                for path in [] if place.layer else self._staging.affected(file):
                    self._check_not_an_input(Address(path))
                    # A shapefile and a grid of one name share their .prj, as they share their CRS.
                    if owners.setdefault(path.resolve(), name) != name and path.suffix != ".prj":
                        raise InputError(named_twice(path))
        try:
            self._staging.commit()
        except OSError as error:
            only = next(iter(self._staged)) if len(self._staged) == 1 else None
            raise not_written(error, path=only) from None
        return {
            name: str(place)
            for name, place in self.places.items()
            if name in self._staged.values()
            or any(same_file(place.file, at) for at in self._staged)
        }

    def _check_not_an_input(self, place: Address) -> None:
        for source, addresses in self._inputs().items() if _exists(place.file) else ():
            if any(map(place.overwrites, addresses)):
                raise InputError(f"{place} is an input ({source.lower()}). Choose another place.")

    @contextmanager
    def _writing(self, name: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise not_written(error, name or None, self.places[name]) from None


def write_one(typed: File, kind: Format, write: Callable[[Path, str], Path]) -> None:
    with Destinations() as destinations:
        destinations.add("", typed, kind)
        destinations.store("", write)
        destinations.commit()


def _exists(path: Path) -> bool:
    try:
        return path.stat().st_size > 0
    except OSError:
        return False
