"""Describe the public Python names and run the cases through them. This runs without QGIS.

The one argument is a JSON file of what to do; see `main`.
"""

import ast
import inspect
import json
import logging
import re
import shutil
import sys
import tempfile
from contextlib import nullcontext, suppress
from datetime import date
from pathlib import Path

import numpy as np
import rasterio

sys.path.insert(0, str(Path(__file__).parents[1]))
from released import contents
from released.cases import CASES, INTERRUPTED, RECORDED, located

_NO_WORD = "no such word"


def _signature(function):
    arguments = [
        each
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls")
    ]
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    return {
        "positional": [each.name for each in arguments if each.kind <= each.POSITIONAL_OR_KEYWORD],
        "arguments": {
            stars.get(each.kind, each.name): (
                "required"
                if each.default is each.empty and each.kind not in stars
                else repr(None if each.kind in stars else each.default)
            )
            for each in arguments
        },
    }


def _words(gwnet, function, argument, calls):
    """Return a choice's words in the order of its options: as annotated, or as a refusal lists."""
    annotation = inspect.signature(function).parameters[argument].annotation
    if literal := re.search(r"Literal(\[.*?\])", str(annotation)):
        return ast.literal_eval(literal[1])
    for arguments in calls:
        try:
            function(**{**arguments, argument: _NO_WORD})
        except gwnet.InputError as error:
            if listed := re.search(rf"{_NO_WORD}.*Choose one of: (.*)\.$", str(error)):
                return listed[1].split(", ")
    raise ValueError(f"{function.__name__} does not tell the words for {argument}")


def _arguments(case, function, parameters, source, folder):
    """Turn a case into those arguments that a `function`, as it is described, takes."""
    arguments = {}
    for name, definition in parameters.items():
        argument, value = name.lower(), located(case.get(name), source)
        if argument not in function["arguments"]:
            continue
        if definition["destination"]:
            if "*.nc" in definition.get("file_filter", ""):
                arguments[argument] = str(folder / f"{name}.nc")
        elif value is None:
            if function["arguments"][argument] == "required":
                arguments[argument] = None
        elif "options" in definition:
            words = dict(enumerate(function["words"].get(argument, [])))
            chosen = [words.get(at, _NO_WORD) for at in np.ravel(value)]
            if words:
                arguments[argument] = chosen if isinstance(value, list) else chosen[0]
        else:
            arguments[argument] = json.loads(f"[{value}]") if name == "STAGES" else value
    return arguments


def describe(gwnet, definitions, source, scratch):
    """Return the functions, and the classes with their members."""
    functions, classes = {}, {}
    examples = {"Layer": gwnet.Layer([]), "Raster": gwnet.Raster([[1.0]], (0, 1, 0, 0, 0, -1))}
    examples["InputError"] = gwnet.InputError("")
    examples["Result"] = gwnet.fit_variogram(str(source / "survey.geojson"))
    for name in gwnet.__all__:
        public = getattr(gwnet, name)
        if inspect.isclass(public):
            members = {*dir(examples.get(name, public))} - {*dir(Exception)}
            members = [at for at in members if at[0] != "_" or at in ("__len__", "__getitem__")]
            classes[name] = sorted(members)
            for member in classes[name]:
                if member[0] != "_" and inspect.isroutine(getattr(public, member, None)):
                    functions[f"{name}.{member}"] = _signature(getattr(public, member))
            if name != "Result":  # Only the package makes one.
                functions[name] = _signature(public)
            continue
        functions[name] = described = {**_signature(public), "words": {}}
        algorithm = name.replace("_", "")
        if algorithm in definitions:
            parameters = definitions[algorithm]["parameters"]
            calls = [
                _arguments(case, described, parameters, source, scratch)
                for each, case in CASES.values()
                if each == algorithm
            ]
            described["words"] = {
                at: _words(gwnet, public, at, calls)
                for at in described["arguments"]
                if "options" in parameters.get(at.upper(), {})
            }
    return {"functions": functions, "classes": classes}


def _layer(layer):
    values = {field: layer.values(field) for field in layer.fields}
    kinds = {
        field: "/".join(sorted({type(each).__name__ for each in column if each is not None}))
        for field, column in values.items()
    }
    return {
        "crs": layer.crs and layer.crs.to_string(),
        "order": layer.fields,
        "fields": kinds,
        "values": values,
        "ids": layer.ids,
        "geometries": [each and each.wkt for each in layer.geometries],
    }


def _raster(raster):
    return {
        "crs": raster.crs and raster.crs.to_string(),
        "transform": raster.transform,
        "labels": raster.labels,
        "classes": raster.classes,
        "analyte": repr(getattr(raster, "analyte", None)),
        **contents.packed(raster.values),
    }


def _file(path):
    if path.suffix == ".nc":
        return contents.ensemble(path)
    if path.suffix == ".geojson":
        return json.loads(path.read_text(encoding="utf-8"))
    if path.suffix != ".tif":
        return path.stat().st_size
    with rasterio.open(path) as file:
        seen = {"crs": file.crs and file.crs.to_string(), "transform": file.transform.to_gdal()}
        seen.update(tags=file.tags(), labels=file.descriptions, units=file.units)
        with suppress(ValueError):
            seen["colours"] = [str(file.colormap(1)[at]) for at in range(16)]
        return {**seen, "nodata": file.nodata, **contents.packed(file.read())}


def run_case(gwnet, function, arguments, folder, whole):
    """Return all that a caller gets, or unless `whole`, no report and no files."""
    lines, logger = [], logging.getLogger("gwnet")
    handler = logging.Handler()
    handler.emit = lambda record: lines.append(f"{record.levelname}: {record.getMessage()}")
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        result = getattr(gwnet, function)(**arguments)
        rasters = [name for name, at in result.layers.items() if isinstance(at, gwnet.Raster)]
        layers = {
            name: _raster(layer) if name in rasters else _layer(layer)
            for name, layer in result.layers.items()
        }
        seen = {"outputs": {**result.numbers, **layers}, "warnings": list(result.warnings)}
        seen["finding"] = re.split(r"(?<=\.) ", result.finding)
        if whole:
            seen["report"] = contents.report(result.report())
            endings = {name: "tif" if name in rasters else "geojson" for name in layers}
            result.write(**{name: folder / f"{name}.{endings[name]}" for name in layers})
            seen["files"] = {path.name: _file(path) for path in sorted(folder.iterdir())}
    except gwnet.InputError as error:
        seen = {"refusal": str(error), "parameter": error.parameter}
    except Exception as error:
        seen = {"refusal": f"Crashed with {error!r}"}
    logger.removeHandler(handler)
    return {**seen, "log": lines}


def _plain(value):
    return value.isoformat() if isinstance(value, date) else value.item()


def main(inputs, definitions, cases, destination, tree=None, whole=False, like=None):
    """Write what the package offers, and what it does in some `cases`.

    `tree` stands in for the installed package. `like` describes the functions of another tree; the
    cases then use only the functions, arguments and words that it has.
    """
    gwnet = contents.load_tree(tree) if tree else __import__("gwnet")
    source, seen, partial = Path(inputs), {}, contents.watch_partial_files()
    logging.getLogger("gwnet").addHandler(logging.NullHandler())
    with tempfile.TemporaryDirectory() as scratch:
        described = describe(gwnet, definitions, source, Path(scratch))
        functions = like or described["functions"]
        names = {name.replace("_", ""): name for name in functions}
        for name in cases:
            (algorithm, case), folder = CASES[name], Path(scratch) / name
            if algorithm not in names or algorithm not in definitions:
                continue
            folder.mkdir()
            if case is INTERRUPTED:
                shutil.copytree(source / "interrupted", folder, dirs_exist_ok=True)
            function, parameters = names[algorithm], definitions[algorithm]["parameters"]
            arguments = _arguments(case, functions[function], parameters, source, folder)
            partial.clear()
            with contents.figures_painted(name in RECORDED) if whole else nullcontext():
                found = run_case(gwnet, function, arguments, folder, whole)
            found["partial"] = sorted(partial)
            seen[name] = contents.scrubbed(found, {source: "INPUTS", folder: "OUTPUTS"})
    Path(destination).write_text(json.dumps({**described, "cases": seen}, default=_plain))


if __name__ == "__main__":
    main(**json.loads(Path(sys.argv[1]).read_text()))
