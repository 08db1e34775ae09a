"""The command `gwnet`, which has the words and the JSON of `qgis_process`."""

from __future__ import annotations

import json
import math
import os
import platform
import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .... import __version__, algorithms
from ...core.errors import InputError
from ...job.algorithm import Algorithm
from ...job.parameters import Kind, Parameter
from ...job.values import listed_numbers
from . import command_help, console
from .description import suggestion

_COMMANDS = ("list", "help", "run")
_SWITCHES = {"--json", "--verbose", "--help", "-h", "--version", "-v"}
_QGIS_SETTINGS = {"ELLIPSOID", "DISTANCE_UNITS", "AREA_UNITS"}
"""QGIS adds these to a command that is copied from a dialog. No algorithm of gwnet reads them."""
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_WORKFLOWS = Path(__file__).parents[3] / "resources" / "models"


def main(arguments: Sequence[str]) -> int:
    """Print the answer to a command, or one refusal, and return the exit status."""
    switches = _SWITCHES.intersection(arguments)
    words = [each for each in arguments if each not in {*switches, "--"}]
    try:
        answer = _answer(words, switches)
    except InputError as error:
        console.write(sys.stderr, str(error))
        return 1
    if not isinstance(answer, str):
        versions = {"gwnet_version": __version__, "python_version": platform.python_version()}
        answer = json.dumps({**answer, **versions}, indent=2, sort_keys=True)
    if problem := console.write(sys.stdout, answer):
        console.write(sys.stderr, f"The result could not be printed: {problem}.")
    return 1 if problem else 0


def _answer(words: list[str], switches: set[str]) -> str | dict[str, Any]:
    as_json = "--json" in switches
    if switches & {"--version", "-v"}:
        return {} if as_json else f"gwnet {__version__}"
    command, *rest = words or ["help"]
    if command not in _COMMANDS:
        near = suggestion(command, (*_COMMANDS, *_SWITCHES))
        raise InputError(f"There is no command “{command}”.{near} Use list, help ID or run ID.")
    if command == "help" or switches & {"--help", "-h"}:
        if not rest or rest[0] in _COMMANDS:
            return command_help.USAGE
        algorithm = _algorithm(rest[0])
        return command_help.details(algorithm) if as_json else command_help.page(algorithm)
    if command == "list":
        if rest:
            raise InputError(f"“{rest[0]}” cannot be used. The command list takes no argument.")
        every = list(algorithms.load_all())
        return command_help.catalogue(every) if as_json else command_help.listing(every)
    if not rest:
        raise InputError("Give the id of an algorithm to run. “gwnet list” shows them.")
    algorithm, piped = _algorithm(rest[0]), rest[1:] == ["-"]
    pairs = _piped() if piped else [_pair(each) for each in rest[1:]]
    return _run(algorithm, _inputs(algorithm, pairs), as_json or piped, "--verbose" in switches)


def _algorithm(given: str) -> Algorithm:
    """A function's name is taken for its algorithm's id too."""
    identifier = given.lower().removeprefix("gwnet:").replace("_", "")
    names = {name.replace("_", ""): name for name in algorithms.NAMES}
    if identifier in names:
        return algorithms.load(names[identifier])
    if identifier.endswith(".model3") or identifier in (at.stem for at in _WORKFLOWS.iterdir()):
        raise InputError(
            f"{given} is a QGIS model, so it needs QGIS. Run it with qgis_process, or run its "
            "steps here one by one."
        )
    near = suggestion(identifier, names)
    raise InputError(f"There is no algorithm “{given}”.{near} “gwnet list” shows them all.")


def _pair(word: str) -> tuple[str, str]:
    key, sign, value = word.removeprefix("--").partition("=")
    if not sign:
        raise InputError(
            f"“{word}” cannot be used. Give each parameter as KEY=value, in quotes if the value "
            "has spaces."
        )
    return key, value


def _piped() -> list[tuple[str, Any]]:
    try:
        return list(json.loads(sys.stdin.buffer.read())["inputs"].items())
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f" ({error})" if isinstance(error, ValueError) else ""
        form = '{"inputs": {"KEY": value}}'
        raise InputError(f"Standard input cannot be read{cause}. Give JSON as {form}.") from None


def _inputs(algorithm: Algorithm, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the values as they were given, by id. A key that is repeated has a list."""
    given: dict[str, list[Any]] = {}
    for key, value in pairs:
        name = key.upper().replace("-", "_")
        if name in algorithm.parameters:
            given.setdefault(name, []).append(value)
        elif name not in _QGIS_SETTINGS:
            raise InputError(
                f"gwnet:{algorithm.identifier} has no parameter “{key}”."
                f"{suggestion(key, algorithm.parameters)} "
                f"“gwnet help {algorithm.identifier}” shows them all."
            )
    return {name: values if values[1:] else values[0] for name, values in given.items()}


def _value(parameter: Parameter, given: Any) -> Any:
    """Read what was typed. What cannot be read stays a text, for the job to refuse."""
    kind, values = parameter.kind, given if isinstance(given, list) else [given]
    if given is None or given == "":
        return None
    if kind is Kind.NUMBERS:
        try:
            return [number for each in values for number in listed_numbers(str(each))]
        except ValueError:
            return " ".join(map(str, values))
    if kind in (Kind.CHOICES, Kind.LAYERS, Kind.RASTERS):
        return [_single(parameter, part) for each in values for part in _parts(each)]
    if parameter.several:
        return given
    if len(values) != 1:
        raise InputError(
            f"{parameter.full_name()}: It takes one value, and was given {len(values)}."
        )
    return _single(parameter, values[0])


def _parts(value: Any) -> list[Any]:
    if not isinstance(value, str) or os.path.exists(value):  # noqa: PTH110
        return [value]
    return [part.strip() for part in re.split("[,;]", value) if part.strip()]


def _single(parameter: Parameter, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if parameter.kind is Kind.FLAG:
        return _FLAGS.get(value.lower(), value)
    is_place = parameter.options and value.isdecimal() and value not in parameter.words
    return int(value) if is_place else value


def _run(
    algorithm: Algorithm, inputs: Mapping[str, Any], as_json: bool, verbose: bool
) -> str | dict[str, Any]:
    """Warnings wait for the end, so that a refusal stands alone."""
    from .host import PythonHost

    log: dict[str, list[str]] = {}

    def note(level: str, message: str) -> None:
        log.setdefault(level, []).append(message)
        if verbose:
            console.write(sys.stderr, message if level == "info" else f"Warning: {message}")

    values = {name: _value(algorithm.parameters[name], each) for name, each in inputs.items()}
    host = PythonHost(f"gwnet:{algorithm.identifier}", Parameter.full_name, note)
    result, written = host.run(algorithm, values, keep=False)
    for message in () if verbose else result.warnings:
        console.write(sys.stderr, f"Warning: {message}")

    results: dict[str, Any] = dict(written)
    for name, number in result.numbers.items():
        is_number = not isinstance(number, float) or math.isfinite(number)
        results[name.upper()] = number if is_number else None
    if as_json:
        return {**command_help.about(algorithm), "inputs": inputs, "log": log, "results": results}
    lines = [f"{name}:\t{'' if at is None else at}" for name, at in sorted(results.items())]
    return "\n".join([result.finding, command_help.heading("Results"), *lines]).lstrip()
