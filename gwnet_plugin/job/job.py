"""One run of an algorithm: its parameters as plain values, its layers and its log."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from enum import Enum
from pathlib import Path
from typing import Any, TypeVar

from ..core.errors import InputError
from ..core.progress import Part
from ..core.provenance import Provenance
from ..core.table import yes_or_no
from ..core.text import tr
from .algorithm import Algorithm
from .host import Crs, Features, Host
from .parameters import Kind, Parameter
from .values import checked, in_use, listed_numbers, refusal

Option = TypeVar("Option", bound=Enum)


def about(host: Host, algorithm: Algorithm, parameter: str | None, message: str) -> str:
    """Lead a message with the parameter that it concerns."""
    declared = algorithm.parameters.get(parameter or "")
    return f"{host.name_of(declared)}: {message}" if declared else message


class Job:
    """Parameters are read by their ids. One that the algorithm does not declare is not set.

    A job is also the core's `Progress`.
    """

    def __init__(self, algorithm: Algorithm, values: Mapping[str, Any], host: Host) -> None:
        """Refuse any of the `values` that its declaration does not allow."""
        self.algorithm, self.host = algorithm, host
        self.finding: list[str] = []
        self.warnings: list[str] = []
        self.input_files: dict[Path, str] = {}
        """Files that are read but that no parameter names, such as those in a folder."""
        self._declared = {key: at for key, at in algorithm.parameters.items() if not at.is_output}
        self._values = {key: checked(at, values.get(key)) for key, at in self._declared.items()}
        self._features: dict[str, Features] = {}
        self._layers: dict[str, str] = {}
        self._quiet, self._subject = False, ""

    def trial(self, **changes: Any) -> Job:
        """Return a job with some values changed, which logs nothing."""
        trial = copy.copy(self)
        trial._values, trial._quiet = {**self._values, **changes}, True
        return trial

    def with_layer(self, name: str, layer: Any, subject: str) -> Job:
        """Return a job that reads one of a parameter's several layers, and warns of `subject`."""
        single = copy.copy(self)
        single._values, single._subject = {**self._values, name: layer}, f"{subject}: "
        single._features = {key: at for key, at in self._features.items() if key != name}
        return single

    def infer(self, name: str, value: Any) -> None:
        """Set a parameter that the user left out, from another input. The report then lists it."""
        self._values[name] = value

    def advance(self, fraction: float) -> None:
        self.host.advance(0.0 if self._quiet else fraction)

    def part(self, start: float, stop: float) -> Part:
        """Return the progress of a step that runs between two fractions of the whole."""
        return Part(self, start, stop)

    def say(self, message: str) -> None:
        if not self._quiet:
            self.host.say(message)

    def warn(self, message: str, parameter: str | None = None) -> None:
        """Put a warning in the log, and keep it for the report."""
        text = about(self.host, self.algorithm, parameter, self._subject + message)
        if text not in self.warnings and not self._quiet:
            self.warnings.append(text)
            self.host.warn(text)

    def tell(self, finding: Iterable[str], cautions: Iterable[str] = ()) -> None:
        """Log the sentences of a finding, and warn of each caution."""
        for sentence in finding:
            self.finding.append(sentence)
            self.say(sentence)
        for sentence in cautions:
            self.warn(sentence)

    def given(self, name: str) -> bool:
        value = self._values.get(name)
        return bool(value) if isinstance(value, str) else value is not None

    def value(self, name: str) -> Any:
        """Return what is given, or else the default. A layer is the host's own.

        A number is not yet held to `values.in_use`, so read it here only if it may play no part.
        """
        value = self._values.get(name)
        return self._declared[name].default if value is None and name in self._declared else value

    def optional_number(self, name: str) -> float | None:
        """Return a number that plays a part, or None where it is not set and has no default."""
        value = self.value(name)
        return None if value is None else in_use(self._declared[name], float(value))

    def number(self, name: str, usual: float = 0.0) -> float:
        """`usual` stands in where the number is not set and has no default."""
        value = self.optional_number(name)
        return usual if value is None else value

    def optional_integer(self, name: str) -> int | None:
        return None if self.value(name) is None else self.integer(name)

    def integer(self, name: str) -> int:
        return int(self.number(name))

    def numbers(self, name: str) -> list[float]:
        try:
            return listed_numbers(self.text(name))
        except ValueError:
            raise refusal(self._declared[name], self.text(name)) from None

    def flag(self, name: str) -> bool:
        return bool(self.value(name))

    def text(self, name: str) -> str:
        """Return a text, the name of a field, or the word for a choice."""
        return str(self.value(name) or "")

    def option(self, kind: type[Option], name: str) -> Option:
        """Return the member that a choice names, or the first where there is no such parameter."""
        return kind[self.text(name).upper()] if name in self._declared else next(iter(kind))

    def options(self, kind: type[Option], name: str) -> list[Option]:
        return [kind[word.upper()] for word in self.value(name)]

    def day(self, name: str) -> date | None:
        return self.value(name)

    def file(self, name: str) -> Path:
        return Path(self.value(name))

    def crs(self, name: str) -> Crs | None:
        if not self.given(name):
            return None
        if (crs := self.host.crs(self.value(name))) is None:
            message = tr(
                "“{value}” is not a CRS. Give one such as EPSG:32616.", value=self.value(name)
            )
            raise InputError(message, name)
        return crs

    def features(self, name: str) -> Features:
        """Read a layer that is given, once."""
        if name not in self._features:
            layer = self._features[name] = self.host.features(name, self.value(name))
            size = len(layer.ids)
            count = tr("one feature") if size == 1 else tr("{count} features", count=size)
            self.note_layer(name, layer.title, _of_selection(count, layer))
        return self._features[name]

    def unset_empty_layers(self) -> None:
        """Warn of each optional layer with no feature, and unset it and its fields."""
        for name, declared in self._declared.items():
            spared = declared.kind is Kind.LAYER and declared.optional and declared.may_be_empty
            if spared and self.given(name) and self._is_empty(name):
                self.warn(tr("The layer, or its selection, is empty, so it plays no part."), name)
                layer = self.features(name)
                self.note_layer(name, layer.title, _of_selection(tr("empty, and not used"), layer))
                fields = [each.name for each in self._declared.values() if each.parent == name]
                self._values.update(dict.fromkeys([name, *fields]))

    def _is_empty(self, name: str) -> bool:
        try:
            return not self.features(name).ids
        except InputError:
            return False  # Its reader may manage, and otherwise says why not.

    def unused(self, names: Sequence[str], because: str) -> None:
        for name in filter(self.given, names):
            self.warn(tr("It plays no part where {other} is given.", other=because), name)

    def needed(self, name: str, because: str) -> float:
        if (value := self.optional_number(name)) is None:
            raise InputError(tr("It is needed where {other} is given.", other=because), name)
        return value

    def note_layer(self, name: str, title: str, detail: str) -> None:
        """Record an input layer for the report."""
        self._layers[name] = f"{title}: {detail}"

    def provenance(self) -> Provenance:
        """List every input as it was used, for the report."""
        inputs = [(each.label, each.name, self._as_text(each)) for each in self._declared.values()]
        return Provenance(self.host.command, self.host.software, inputs, self.warnings)

    def _as_text(self, declared: Parameter) -> str:
        name, value = declared.name, self.value(declared.name)
        if name in self._layers:
            return self._layers[name]
        if not self.given(name) and declared.default is None:
            return tr("not set")
        if declared.options:
            chosen = [value] if isinstance(value, str) else value
            return ", ".join(label for word, label in declared.options if word in chosen)
        if declared.kind in (Kind.LAYER, Kind.LAYERS, Kind.RASTER, Kind.RASTERS):
            return tr("not used")
        if declared.kind is Kind.CRS and (crs := self.crs(name)):
            return crs.name
        if isinstance(value, bool):
            return yes_or_no(value)
        if isinstance(value, (int, float)):
            return f"{value:.15g}"
        if declared.kind in (Kind.TABLE_FILE, Kind.FILES):
            return "; ".join(
                each.name if isinstance(each, Path) else tr("a table") for each in value
            )
        return value.name if isinstance(value, Path) else str(value)


def _of_selection(detail: str, layer: Features) -> str:
    return tr("{detail}, selected", detail=detail) if layer.selected else detail
