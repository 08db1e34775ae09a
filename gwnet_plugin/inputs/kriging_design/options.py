"""What the user asks of the new wells."""

from __future__ import annotations

from ...core.kriging_design.options import USUAL_WELLS, DesignOptions
from ...core.text import tr
from ...job import Job


def read_options(job: Job) -> DesignOptions:
    options = DesignOptions(
        job.optional_number("LOSS"),
        job.optional_number("BUDGET"),
        job.optional_integer("NEW_WELLS"),
        job.optional_number("TARGET_VARIANCE"),
    )
    if options == DesignOptions():
        options = DesignOptions(new_wells=USUAL_WELLS)
        job.say(tr("No number of wells, budget, target or loss is set, so ten wells are sited."))
    return options
