"""Grid files: MT3D's CNF, the DIS of MODFLOW-2005 and of MODFLOW 6, and the binary GRB."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...core.errors import InputError
from ...core.model_output import ModelGrid
from ...core.text import tr
from ..text import check_file, decode
from .fortran import format_in, read_fixed, read_free, real
from .records import ModelOutput, unstructured

_METRES = {"FEET": 0.3048, "METERS": 1.0, "CENTIMETERS": 0.01}
_COMMENT = re.compile(r"\s*(#|!|//)")


def read_discretization(path: Path) -> ModelGrid:
    """Read a grid file, telling its kind by what it holds."""
    check_file(path, "GRID")
    data = path.read_bytes()
    try:
        grid = _binary(data) if data.startswith(b"GRID ") else _text(decode(data)[0], path)
        sizes = np.append(grid.widths, grid.heights)
        if not (min(grid.shape) and np.isfinite(sizes).all() and sizes.min() > 0):
            raise ValueError(tr("a row or column has no positive size"))
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, StopIteration, OSError) as error:
        cause = (
            error
            if isinstance(error, (ValueError, OSError))
            else tr("it is truncated, or of another kind")
        )
        message = tr(
            "{name} cannot be read as a grid: {cause}. Choose the model's CNF, DIS or GRB file.",
            name=path.name,
            cause="".join(filter(str.isprintable, str(cause)[:120])),
        )
        raise InputError(message, "GRID") from None
    return grid


def uniform_discretization(output: ModelOutput, cell_size: float | None) -> ModelGrid:
    """Make the grid of a model that has no grid file."""
    if not cell_size:
        message = tr(
            "Give the model's CNF, DIS or GRB file, or CELL_SIZE if all its cells are equal "
            "squares."
        )
        raise InputError(message, "GRID")
    rows, columns = output.first.shape
    if rows == 1 < columns:
        message = tr(
            "{name} holds one row of {count} cells. That is how a model with an unstructured grid "
            "(DISV or DISU) writes its results, and their places cannot be told from it. Give the "
            "model's grid file; a model that truly has one row is then imported.",
            name=output.path.name,
            count=columns,
        )
        raise InputError(message, "GRID")
    return ModelGrid(np.full(columns, cell_size), np.full(rows, cell_size), output.layers[-1])


def _text(text: str, path: Path) -> ModelGrid:
    lines = [line for line in text.splitlines() if line.strip() and not _COMMENT.match(line)]
    if lines[0].split()[0].upper() == "BEGIN":
        return _modflow6(lines, path)
    if path.suffix.lower() == ".disu":
        raise unstructured("DISU", "GRID")
    first = _words(lines[0])
    if len(first) >= 4 and all(word.isdigit() for word in first[:4]):
        return _modflow2005(lines, path)
    return _configuration(lines)


def _words(line: str) -> list[str]:
    return line.replace(",", " ").split()


def _quoted_words(line: str) -> list[str]:
    """Split at spaces and commas, but not within quotes, which are kept."""
    return re.findall(r"""'[^']*'|"[^"]*"|[^\s,]+""", line)


def _configuration(lines: list[str]) -> ModelGrid:
    """NLAY, NROW, NCOL; DELR; DELC; the top; the thicknesses; CINACT, CDRY."""
    layers, rows, columns = map(int, read_free(iter(lines), 3))
    count = 3 + columns + rows + (layers + 1) * rows * columns + 2
    if not 0 < count < 1e9:
        raise IndexError
    values = read_free(iter(lines), count)
    # A model that writes 0 in inactive cells leaves no way to tell them from clean ones.
    inactive = tuple(float(code) for code in values[-2:] if code)
    return ModelGrid(
        values[3 : 3 + columns], values[3 + columns : 3 + columns + rows], layers, inactive=inactive
    )


def _modflow2005(lines: list[str], path: Path) -> ModelGrid:
    rest = iter(lines)
    layers, rows, columns, _, _, unit = map(int, read_free(rest, 6))
    read_free(rest, layers)
    widths, heights = _array(rest, columns, path), _array(rest, rows, path)
    return ModelGrid(widths, heights, layers, metres=dict(enumerate(_METRES.values(), 1)).get(unit))


def _array(lines: Iterator[str], count: int, path: Path) -> np.ndarray:
    """Read one of MODFLOW-2005's arrays, from its control line on."""
    control = next(lines)
    (keyword, *words), described = _words(control), control.partition("#")[0]
    if keyword.upper() == "CONSTANT":
        return np.full(count, real(words[0]))
    if keyword.upper() == "EXTERNAL":
        raise ValueError(tr("it keeps DELR or DELC in a file that only the name file knows"))
    if keyword.upper() == "OPEN/CLOSE":
        _, name, factor, *_ = _quoted_words(control)
        factor, described = factor.partition("(")[0], described.partition(name)[2]
        lines = iter(decode(_beside(path, name).read_bytes())[0].splitlines())
    elif keyword.upper() == "INTERNAL":
        factor = words[0].partition("(")[0]
    else:
        factor, described = control[10:20].strip() or "0", control[20:40]
        if int(control[:10].strip() or 0) == 0:
            return np.full(count, real(factor))
    form = format_in(described)
    if form == "(BINARY)":
        raise ValueError(tr("it keeps DELR or DELC in a binary file"))
    free = form in ("", "(FREE)", "(*)")
    values = read_free(lines, count) if free else read_fixed(lines, count, form)
    return values * (real(factor) or 1.0)


def _beside(path: Path, name: str) -> Path:
    """Find a file named relative to where the model ran: the grid's folder, or one above."""
    name = name.strip("'\"").replace("\\", "/")
    found = [
        folder / name for folder in list(path.resolve().parents)[:3] if (folder / name).is_file()
    ]
    if not found:
        raise ValueError(tr("it refers to {name}, which is missing", name=name))
    return found[0]


def _modflow6(lines: list[str], path: Path) -> ModelGrid:
    entries = {
        words[0].upper(): (place, words[1:])
        for place, words in enumerate(map(_words, lines))
        if words and words[0][0].isalpha()
    }
    if "NCPL" in entries or "NODES" in entries:
        raise unstructured("DISV" if "NCPL" in entries else "DISU", "GRID")

    def setting(name: str, default: str = "0") -> str:
        return entries[name][1][0] if name in entries else default

    def array(name: str, count: int) -> np.ndarray:
        rest = iter(lines[entries[name][0] + 1 :])
        keyword, *words = _quoted_words(next(rest))
        if keyword.upper() == "CONSTANT":
            return np.full(count, real(words[0]))
        options = [word.upper() for word in words]
        factor = real(options[options.index("FACTOR") + 1]) if "FACTOR" in options else 1.0
        if "(BINARY)" in options:
            values = np.frombuffer(_beside(path, words[0]).read_bytes(), "<f8", count, offset=52)
        elif keyword.upper() == "OPEN/CLOSE":
            values = read_free(
                iter(decode(_beside(path, words[0]).read_bytes())[0].splitlines()), count
            )
        else:
            values = read_free(rest, count)
        return values * (factor or 1.0)

    layers, rows, columns = (int(entries[name][1][0]) for name in ("NLAY", "NROW", "NCOL"))
    return ModelGrid(
        array("DELR", columns),
        array("DELC", rows),
        layers,
        (real(setting("XORIGIN")), real(setting("YORIGIN"))),
        real(setting("ANGROT")),
        _METRES.get(setting("LENGTH_UNITS").upper()),
        crs=_crs(lines[entries["CRS"][0]].strip()[3:]) if "CRS" in entries else "",
    )


def _crs(text: str) -> str:
    """Return a CRS without the quotes round it or a comment after it. Its WKT has quotes too.

    >>> _crs(' "LOCAL_CS["Pad #2"]"  # site grid'), _crs(" 26915 ! UTM")
    ('LOCAL_CS["Pad #2"]', '26915')
    """
    text = text.strip(" \t\r\n\0")
    if wkt := re.match(r"""['"]?\s*(\w+\s*\[.*\]|\{.*\})""", text):
        return wkt[1]
    if quoted := re.match(r"""(['"])(.*?)\1""", text):
        return quoted[2].strip()
    return re.split(r"\s(?:#|!|//)", text)[0].strip()


def _binary(data: bytes) -> ModelGrid:
    """Four lines of 50 letters, a line to define each variable, and then their values."""
    file = io.BytesIO(data)
    kind, _, count, length = (file.read(50).split()[1].decode() for _ in range(4))
    if kind != "DIS":
        raise unstructured(kind, "GRID")
    definitions = [file.read(int(length)).decode().split() for _ in range(int(count))]
    values = {}
    for name, kind, _, dimensions, *sizes in definitions:
        dtype = np.dtype({"INTEGER": "<i4", "DOUBLE": "<f8", "CHARACTER": "S1"}[kind])
        size = math.prod(map(int, sizes[: int(dimensions)])) * dtype.itemsize
        if len(block := file.read(size)) < size:
            raise IndexError
        values[name] = np.frombuffer(block, dtype)
    layers, widths, heights = int(values["NLAY"][0]), values["DELR"], values["DELC"]
    return ModelGrid(
        widths,
        heights,
        layers,
        (float(values["XORIGIN"][0]), float(values["YORIGIN"][0])),
        float(values["ANGROT"][0]),
        active=values["IDOMAIN"].reshape(layers, len(heights), len(widths)) > 0,
        crs=_crs(decode(values["CRS"].tobytes().strip(b"\0"))[0]) if "CRS" in values else "",
    )
