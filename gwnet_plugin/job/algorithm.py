"""The base of every file in algorithms/."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.errors import InputError
from ..core.notes import notes
from ..core.text import tr, translated
from .outputs import Outputs
from .parameters import Parameter

if TYPE_CHECKING:
    from .job import Job

Numbers = Mapping[str, Any]
"""The numeric outputs, by id."""


class Algorithm:
    """A subclass declares its parameters and does its `work`. Its docstring is its help.

    What it declares is in English, and is translated here. Modules that need a package in
    `requires` are imported inside `work`. The plugin then loads without the package, and adds
    nothing to the time that QGIS takes to start.
    """

    title: str
    group: str
    manual: str
    """The page of docs/ that has its method."""
    requires: tuple[str, ...] = ("scipy",)
    positional: tuple[str, ...] = ()
    """The function's positional arguments, if they are not just the required inputs in order."""
    next_step: str = ""
    next_inputs: Mapping[str, str] = {}
    """For the example: the id of the job to try next, and the output for each of its inputs."""
    next_settings: Mapping[str, float] = {}
    """The numbers that the next job's dialog starts with."""

    def declare(self) -> list[Parameter]:
        """Return the inputs and the outputs, in the order of the dialog."""
        raise NotImplementedError

    @property
    def numbers(self) -> Mapping[str, str]:
        """The label of each numeric output, by id."""
        return {}

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        """Read, compute, hand the results to `outputs`, and return the numeric outputs."""
        raise NotImplementedError

    @property
    def function(self) -> str:
        """The name of its file, and of its function in Python."""
        return type(self).__module__.rpartition(".")[2]

    @property
    def identifier(self) -> str:
        return self.function.replace("_", "")

    @property
    def help(self) -> list[str]:
        """The paragraphs of the help. The first is also the summary."""
        paragraphs = (type(self).__doc__ or self.title).strip().split("\n\n")
        return [translated(" ".join(each.split())) for each in paragraphs]

    @property
    def group_title(self) -> str:
        return {
            "start": tr("Get started"),
            "grid": tr("How should a new site be gridded?"),
            "plume": tr("Where is the plume?"),
            "ensemble": tr("Where might the plume be?"),
            "siting": tr("Where should new wells go?"),
            "sampling": tr("Which wells should be sampled, and when?"),
            "testing": tr("How should the aquifer be tested?"),
        }[self.group]

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return {each.name: each.translated() for each in self.declare()}

    def run(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        """What a host calls. The numbers that it returns are Python's own, or None."""
        for package in self.requires:
            job.host.require(package)
        try:
            job.unset_empty_layers()
            numbers = self.work(job, outputs)
        except MemoryError:
            message = tr("The memory ran out. Use a coarser raster or a smaller domain.")
            raise InputError(message) from None
        plain = {name: np.asarray(value).item() for name, value in numbers.items()}
        if "NOTES" in self.parameters and outputs.wanted("NOTES"):
            outputs.table("NOTES", notes(self.identifier, job.finding, job.provenance(), plain))
        return plain
