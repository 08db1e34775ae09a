"""What `gwnet list` and `gwnet help` print, as text and as the JSON of `qgis_process`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .... import __version__
from ...job.algorithm import Algorithm
from ...job.parameters import Kind, Parameter
from .description import UNITS, default_of, kind_of, limits, wrapped

USAGE = """\
gwnet designs groundwater monitoring networks.

Usage: gwnet [--json] [--verbose] COMMAND

Commands:
  list                  List the algorithms.
  help ID               Show an algorithm's parameters and outputs.
  run ID KEY=value ...  Run an algorithm.
  run ID -              Run it with {"inputs": {"KEY": value}} from standard input.

Options:
  --json                Print the result as JSON.
  --verbose             Print the log on standard error as the work goes on.
  --version, -v         Print the version.
  --help, -h            Print this.

Set GWNET_PROGRESS=0 to turn the progress bar off."""

_PROVIDER = {"name": "gwnet", "version": __version__}
_TYPES = {
    Kind.WHOLE_NUMBER: "number",
    Kind.NUMBERS: "string",
    Kind.FLAG: "boolean",
    Kind.CHOICE: "enum",
    Kind.CHOICES: "enum",
    Kind.TEXT: "string",
    Kind.DATE: "datetime",
    Kind.TABLE_FILE: "file",
    Kind.FILES: "multilayer",
    Kind.FOLDER: "file",
    Kind.LAYER: "source",
    Kind.LAYERS: "multilayer",
    Kind.RASTERS: "multilayer",
    Kind.LAYER_OUTPUT: "sink",
    Kind.RASTER_OUTPUT: "rasterDestination",
    Kind.FILE_OUTPUT: "fileDestination",
}
"""Processing's names, where they are not those of the kinds."""


def heading(title: str) -> str:
    return f"\n{'-' * 16}\n{title}\n{'-' * 16}\n"


def listing(algorithms: Sequence[Algorithm]) -> str:
    width = max(len(each.identifier) for each in algorithms)
    groups: dict[str, list[str]] = {}
    for each in algorithms:
        line = f"\tgwnet:{each.identifier:{width}}\t{each.title}"
        groups.setdefault(each.group_title, []).append(line)
    return "\n\n".join("\n".join([title, *lines]) for title, lines in sorted(groups.items()))


def page(algorithm: Algorithm) -> str:
    lines = [f"{algorithm.title} (gwnet:{algorithm.identifier})", heading("Description")]
    declared = algorithm.parameters.values()
    paragraphs = [*algorithm.help, *([UNITS] if any(at.unit for at in declared) else [])]
    lines.append("\n\n".join(wrapped(each, width=80) for each in paragraphs))
    for title, parameters in {
        "Arguments": [at for at in declared if not at.advanced and not at.is_output],
        "Advanced arguments": [at for at in declared if at.advanced and not at.is_output],
        "Outputs": [at for at in declared if at.is_output],
    }.items():
        lines += [heading(title), *map(_entry, parameters)] if parameters else []
    lines += [f"{name}: {label}" for name, label in algorithm.numbers.items()]
    return "\n".join(lines)


def _entry(parameter: Parameter) -> str:
    usual = f"Default: {default}." if (default := default_of(parameter)) else "Optional."
    facts = [f"Kind: {kind_of(parameter)}.", *limits(parameter)]
    facts.append("Required." if parameter.required else usual)
    options = [f"- {at} or {word}: {label}" for at, (word, label) in enumerate(parameter.options)]
    lines = [wrapped(each, 4, 80) for each in (parameter.help, " ".join(facts), *options) if each]
    return "\n".join([f"{parameter.name}: {parameter.label}", *lines])


def catalogue(algorithms: Sequence[Algorithm]) -> dict[str, Any]:
    listed = {f"gwnet:{each.identifier}": _summary(each) for each in algorithms}
    return {"providers": {"gwnet": {**_PROVIDER, "algorithms": listed}}}


def about(algorithm: Algorithm) -> dict[str, Any]:
    summary = {"id": f"gwnet:{algorithm.identifier}", **_summary(algorithm)}
    return {"algorithm_details": summary, "provider_details": _PROVIDER}


def _summary(algorithm: Algorithm) -> dict[str, str]:
    first = algorithm.help[0]
    return {"name": algorithm.title, "group": algorithm.group_title, "short_description": first}


def details(algorithm: Algorithm) -> dict[str, Any]:
    declared = algorithm.parameters
    outputs = {name: (at.label, _output_type(at)) for name, at in declared.items() if at.is_output}
    outputs.update({name: (label, "outputNumber") for name, label in algorithm.numbers.items()})
    return {
        **about(algorithm),
        "parameters": {name: _definition(each) for name, each in declared.items()},
        "outputs": {name: {"description": at[0], "type": at[1]} for name, at in outputs.items()},
    }


def _output_type(parameter: Parameter) -> str:
    file = "outputHtml" if "*.html" in parameter.file_types else "outputFile"
    layers = {Kind.LAYER_OUTPUT: "outputVector", Kind.RASTER_OUTPUT: "outputRaster"}
    return layers.get(parameter.kind, file)


def _definition(parameter: Parameter) -> dict[str, Any]:
    default, words = parameter.default, parameter.words
    if words:
        default = words.index(default) if default in words else list(map(words.index, default))
    particular = {
        "available_options": {str(at): label for at, (_, label) in enumerate(parameter.options)},
        "words": words,
        "unit": parameter.unit and parameter.unit.value,
        "minimum": parameter.least,
        "maximum": parameter.most,
    }
    return {
        "name": parameter.name,
        "description": parameter.label,
        "help": parameter.help,
        "type": {"id": _TYPES.get(parameter.kind, parameter.kind.name.lower())},
        "default_value": default,
        "optional": parameter.optional,
        "is_advanced": parameter.advanced,
        "is_destination": parameter.is_output,
        **{key: value for key, value in particular.items() if value or value == 0},
    }
