"""Declare a parameter or an output in one expression: id, label, help, default, range and unit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
from typing import Any

from ..core.text import translated
from .styles import Style
from .units import USUAL_DECIMALS, Unit


class Kind(Enum):
    NUMBER = "number"
    WHOLE_NUMBER = "whole number"
    NUMBERS = "numbers"
    FLAG = "yes or no"
    CHOICE = "choice"
    CHOICES = "choices"
    TEXT = "text"
    DATE = "date"
    CRS = "CRS"
    FIELD = "field"
    BAND = "band"
    FILE = "file"
    TABLE_FILE = "table file"
    FILES = "files"
    FOLDER = "folder"
    LAYER = "layer"
    LAYERS = "layers"
    RASTER = "raster"
    RASTERS = "rasters"
    LAYER_OUTPUT = "new layer"
    RASTER_OUTPUT = "new raster"
    FILE_OUTPUT = "new file"


class Geometry(Enum):
    POINTS = "points"
    LINES = "lines"
    POLYGONS = "polygons"
    TABLE = "table"


POINTS, LINES, POLYGONS, TABLE = Geometry


@dataclass(frozen=True, eq=False)
class Parameter:
    """An input or an output. One that is not `optional` and has no `default` must be given."""

    kind: Kind
    name: str
    label: str
    help: str
    default: Any = None
    optional: bool = False
    advanced: bool = False

    least: float | None = None
    most: float | None = None
    positive: bool = False
    """Whether the `least`, which is 0, is itself refused."""
    endless: bool = False
    """Whether it may be as large as one likes, as a limit that is never reached."""
    unit: Unit | None = None
    decimals: int = 6
    suggested: float | None = None
    """What a dialog starts with. Scripts and models get no default from it."""

    options: Sequence[tuple[str, str]] = ()
    """The word and the label of each option. Their places are public, and so are the words."""
    geometries: Sequence[Geometry] = ()
    may_be_empty: bool = True
    """Whether an optional layer with no feature counts as not set, or is left to its reader."""
    parent: str = ""
    """The layer of a field, or the raster of a band."""
    file_types: str = ""
    several: bool = False
    """Whether a text or a table file may be several: as a list, or with semicolons between."""

    by_default: bool = True
    """Whether a dialog makes this output unless told otherwise."""
    style: Style | None = None
    hidden: bool = False
    """Whether this output loads unticked."""

    @property
    def is_output(self) -> bool:
        return self.kind in (Kind.LAYER_OUTPUT, Kind.RASTER_OUTPUT, Kind.FILE_OUTPUT)

    @property
    def required(self) -> bool:
        return not self.optional and self.default is None

    @property
    def words(self) -> list[str]:
        return [word for word, _ in self.options]

    def full_name(self) -> str:
        return f"{self.label} ({self.name})"

    def translated(self) -> Parameter:
        texts = {each: translated(getattr(self, each)) for each in ("label", "help", "file_types")}
        options = [(word, translated(label)) for word, label in self.options]
        return Parameter(**{**vars(self), **texts, "options": options})


def advanced(*parameters: Parameter) -> list[Parameter]:
    return [replace(each, advanced=True) for each in parameters]


def suggested(parameter: Parameter, value: float) -> Parameter:
    """Fill a dialog with the example site's value."""
    note = "The dialog starts with the value for the example site."
    return replace(parameter, suggested=value, help=f"{parameter.help} {note}")


def number(
    name: str,
    label: str,
    help: str,
    default: float | None = None,
    least: float | None = None,
    most: float | None = None,
    whole: bool = False,
    decimals: int | None = None,
    required: bool = False,
    unit: Unit | None = None,
    endless: bool = False,
) -> Parameter:
    """Declare a number. Without a default it is optional, unless it is `required`."""
    kind, optional = Kind.WHOLE_NUMBER if whole else Kind.NUMBER, default is None and not required
    declared = Parameter(kind, name, label, help, default, optional)
    if decimals is None:
        decimals = USUAL_DECIMALS.get(unit, 6) if unit and not whole else 6
    return replace(declared, least=least, most=most, unit=unit, decimals=decimals, endless=endless)


whole_number = partial(number, whole=True)
not_negative = partial(number, least=0)


def positive(
    name: str, label: str, help: str, default: float | None = None, **details: Any
) -> Parameter:
    """Declare a number above 0, with any further `details` of `number`."""
    return replace(not_negative(name, label, help, default, **details), positive=True)


def numbers(name: str, label: str, help: str, unit: Unit | None = None) -> Parameter:
    """Declare several numbers, which a dialog takes as one text."""
    return Parameter(Kind.NUMBERS, name, label, help, optional=True, unit=unit)


def text(name: str, label: str, help: str, default: str | None = None) -> Parameter:
    return Parameter(Kind.TEXT, name, label, help, default, optional=True)


def names(name: str, label: str, help: str) -> Parameter:
    """Declare a text of names with semicolons between, which a script may give as a list."""
    return replace(text(name, label, help), several=True)


def flag(name: str, label: str, help: str, default: bool = False) -> Parameter:
    return Parameter(Kind.FLAG, name, label, help, default)


def choice(
    name: str, label: str, help: str, options: Mapping[str, str], default: str = ""
) -> Parameter:
    """`options` has the label for each word. The first is the default, unless another is named."""
    usual = default or next(iter(options))
    return Parameter(Kind.CHOICE, name, label, help, usual, options=list(options.items()))


def choices(
    name: str, label: str, help: str, options: Mapping[str, str], default: Sequence[str]
) -> Parameter:
    return Parameter(Kind.CHOICES, name, label, help, tuple(default), options=list(options.items()))


def options_of(members: Iterable[Any], labels: Iterable[str] = ()) -> dict[str, str]:
    """Make options of an enumeration: its names in lower case, and `labels` or its own."""
    texts = list(labels) or [each.label for each in members]
    return {each.name.lower(): label for each, label in zip(members, texts)}


day = partial(Parameter, Kind.DATE, optional=True)
crs = partial(Parameter, Kind.CRS, optional=True)
folder = partial(Parameter, Kind.FOLDER, optional=True)
files = partial(Parameter, Kind.FILES, optional=True, several=True)
rasters = partial(Parameter, Kind.RASTERS, optional=True)


def file(name: str, label: str, help: str, types: str, optional: bool = False) -> Parameter:
    return Parameter(Kind.FILE, name, label, help, optional=optional, file_types=types)


def table_file(name: str, label: str, help: str, types: str) -> Parameter:
    """Declare one or more files of rows, for which a script may give tables that are in memory."""
    return Parameter(Kind.TABLE_FILE, name, label, help, file_types=types, several=True)


def layer(
    name: str,
    label: str,
    help: str,
    geometry: Geometry | Sequence[Geometry],
    optional: bool = False,
    may_be_empty: bool = True,
) -> Parameter:
    kinds = [geometry] if isinstance(geometry, Geometry) else geometry
    declared = Parameter(Kind.LAYER, name, label, help, optional=optional)
    return replace(declared, geometries=kinds, may_be_empty=may_be_empty)


points = partial(layer, geometry=POINTS)
polygons = partial(layer, geometry=POLYGONS)
table = partial(layer, geometry=TABLE)
point_layers = partial(Parameter, Kind.LAYERS, geometries=[POINTS])


def field(name: str, label: str, help: str, of: str, default: str | None = None) -> Parameter:
    return Parameter(Kind.FIELD, name, label, help, default, optional=True, parent=of)


def raster(name: str, label: str, help: str, optional: bool = False) -> Parameter:
    return Parameter(Kind.RASTER, name, label, help, optional=optional)


def band(name: str, label: str, help: str, of: str, default: int | None = 1) -> Parameter:
    """Declare a band. It is optional because QGIS 3.22 ignores the default of a required one."""
    return Parameter(Kind.BAND, name, label, help, default, optional=True, parent=of)


def layer_output(name: str, label: str, help: str, geometry: Geometry, **details: Any) -> Parameter:
    """The `details` of an output are its `style`, `hidden` and `by_default`."""
    return _output(Kind.LAYER_OUTPUT, name, label, help, geometries=[geometry], **details)


points_output = partial(layer_output, geometry=POINTS)
polygons_output = partial(layer_output, geometry=POLYGONS)
table_output = partial(layer_output, geometry=TABLE)


def raster_output(name: str, label: str, help: str, **details: Any) -> Parameter:
    return _output(Kind.RASTER_OUTPUT, name, label, help, **details)


def file_output(name: str, label: str, help: str, types: str, **details: Any) -> Parameter:
    return _output(Kind.FILE_OUTPUT, name, label, help, file_types=types, **details)


def report_output() -> Parameter:
    help = "One self-contained page: the finding, figures, tables, method and inputs."
    return file_output("REPORT", "Report", help, "HTML files (*.html)")


def notes_output() -> Parameter:
    help = "The finding, warnings, numbers and inputs as a table, for “Summarise a review”."
    return table_output("NOTES", "Notes", help, by_default=False)


def _output(kind: Kind, name: str, label: str, help: str, **details: Any) -> Parameter:
    """Every output but `OUTPUT` is optional."""
    return Parameter(kind, name, label, help, optional=name != "OUTPUT", **details)
