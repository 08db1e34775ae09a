"""An algorithm as its users are told of it: signature, limits and help. Nothing heavy is loaded."""

from __future__ import annotations

import difflib
import inspect
import keyword
import re
import textwrap
from collections.abc import Iterable

from ...job.algorithm import Algorithm
from ...job.parameters import Kind, Parameter

_ANNOTATIONS = {
    Kind.NUMBER: "float",
    Kind.WHOLE_NUMBER: "int",
    Kind.NUMBERS: "Sequence[float] | str",
    Kind.FLAG: "bool",
    Kind.CHOICE: "Literal[{words}]",
    Kind.CHOICES: "Sequence[Literal[{words}]]",
    Kind.TEXT: "str",
    Kind.DATE: "date | str",
    Kind.CRS: "CRS | str | int",
    Kind.FIELD: "str",
    Kind.BAND: "int",
    Kind.TABLE_FILE: "TableSource",
    Kind.FILES: "File",
    Kind.LAYER: "VectorSource",
    Kind.LAYERS: "Sequence[VectorSource] | VectorSource",
    Kind.RASTER: "RasterSource",
    Kind.RASTERS: "Sequence[RasterSource] | RasterSource",
}
UNITS = "A length is in the unit of the working CRS, and a concentration in the unit of the data."


def argument_name(parameter: Parameter) -> str:
    name = parameter.name.lower()
    return f"{name}_" if keyword.iskeyword(name) else name


def is_held(parameter: Parameter) -> bool:
    """Whether this is an output that a function's result holds in memory."""
    return parameter.kind in (Kind.LAYER_OUTPUT, Kind.RASTER_OUTPUT)


def signature(algorithm: Algorithm) -> inspect.Signature:
    """The positional arguments come first, then the other inputs, and then the destinations."""
    declared = algorithm.parameters
    first = [declared[name.upper()] for name in algorithm.positional] or [
        each for each in declared.values() if each.required and not each.is_output
    ]
    rest = sorted((at for at in declared.values() if at not in first), key=lambda at: at.is_output)
    arguments = [_argument(each, each in first) for each in (*first, *rest)]
    return inspect.Signature(arguments, return_annotation="Result")


def _argument(parameter: Parameter, positional: bool) -> inspect.Parameter:
    argument, default = inspect.Parameter, parameter.default
    words = ", ".join(f'"{word}"' for word in parameter.words)
    annotation = _ANNOTATIONS.get(parameter.kind, "File").format(words=words)
    if parameter.several:
        annotation = f"Sequence[{annotation}] | {annotation}"
    if parameter.required and not is_held(parameter):
        default = argument.empty
    elif default is None:
        annotation += " | None"
    elif parameter.kind is Kind.NUMBER:
        default = float(default)
    kind = argument.POSITIONAL_OR_KEYWORD if positional else argument.KEYWORD_ONLY
    return argument(argument_name(parameter), kind, default=default, annotation=annotation)


def kind_of(parameter: Parameter) -> str:
    """Name a parameter's kind, with the geometry of a layer or the layer of a field."""
    kind = parameter.kind.value
    if parameter.geometries:
        return f"{kind} ({' or '.join(each.value for each in parameter.geometries)})"
    if parameter.file_types:
        return f"{kind} ({', '.join(endings(parameter)) or 'any'})"
    return f"{kind} of {parameter.parent}" if parameter.parent else kind


def endings(parameter: Parameter) -> list[str]:
    """Return the endings in a file dialog's filter, such as "Tables (*.csv *.txt)"."""
    return list(dict.fromkeys(re.findall(r"\*(\.\w+)", parameter.file_types.lower())))


def range_of(parameter: Parameter) -> str:
    least, most = (None if at is None else f"{at:.15g}" for at in (parameter.least, parameter.most))
    if parameter.positive:
        return f"above 0, up to {most}" if most else "above 0"
    if least and most:
        return f"{least} to {most}"
    return f"{least} or more" if least else f"up to {most}" if most else ""


def default_of(parameter: Parameter) -> str:
    """Write a default as it would be typed in a command."""
    default = parameter.default
    if isinstance(default, bool):
        return str(default).lower()
    if isinstance(default, tuple):
        return ",".join(default)
    return f"{default:.15g}" if isinstance(default, (int, float)) else default or ""


def limits(parameter: Parameter) -> list[str]:
    """Return a number's unit and range, as far as it has them."""
    facts = {"Unit": parameter.unit and parameter.unit.value, "Range": range_of(parameter)}
    return [f"{name}: {fact}." for name, fact in facts.items() if fact]


def wrapped(text: str, indent: int = 0, width: int = 92) -> str:
    margin = " " * indent
    return textwrap.fill(
        text, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False
    )


def docstring(algorithm: Algorithm) -> str:
    """Write a function's help in numpy's style."""
    declared = {argument_name(each): each for each in algorithm.parameters.values()}
    lines = [f"{wrapped(text)}\n" for text in (f"{algorithm.title}.", *algorithm.help)]
    if any(each.unit for each in declared.values()):
        lines.append(f"{UNITS}\n")
    lines += ["Parameters", "----------"]
    for name, argument in signature(algorithm).parameters.items():
        each, default = declared[name], argument.default
        usual = {None: "optional", argument.empty: "required"}.get(default, f"default {default!r}")
        label = f"Where to write “{each.label}”" if each.is_output else each.label
        options = [f'"{word}": {text}.' for word, text in each.options]
        lines.append(f"{name} : {argument.annotation.removesuffix(' | None')}, {usual}")
        lines.append(wrapped(" ".join([f"{label}.", each.help, *options, *limits(each)]), 4))
    outputs = {at.name: at.label for at in declared.values() if is_held(at)}
    outputs.update(algorithm.numbers)
    lines += ["", "Returns", "-------", "Result"]
    lines.append("    The finding, the warnings, and each layer and number that the run gives:\n")
    lines += [f'    - ["{name.lower()}"]: {label}' for name, label in outputs.items()]
    return "\n".join(lines)


def suggestion(mistyped: str, names: Iterable[str]) -> str:
    """Return a sentence, led by a space, that offers the nearest name if any is near."""
    by_lower_case = {name.lower(): name for name in names}
    lower = mistyped.lower()
    near = difflib.get_close_matches(lower, by_lower_case, 1)
    near += [name for name in by_lower_case if len(lower) > 2 and lower in name]
    return f" Did you mean {by_lower_case[near[0]]}?" if near else ""
