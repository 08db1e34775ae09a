"""The inputs of a review's last step."""

from __future__ import annotations

from ...job import TABLE, Parameter, Unit, declare
from ...job.parameters import Kind
from .. import parameters as common


def steps() -> list[Parameter]:
    return [
        declare.points("INTERVALS", "Sampling intervals", "From “Set how often to sample”."),
        declare.table("TRENDS", "Trends", "From “Find the trends at wells”."),
        declare.table(
            "WELL_STATUS",
            "Wells to keep and to retire",
            "From “Retire redundant wells”. The intervals must have been set with it.",
            optional=True,
        ),
        declare.table(
            "VERDICTS", "Verdict on each plume", "From “Assess a plume's stability”.", optional=True
        ),
        declare.table(
            "METRICS",
            "Plume's figures by round",
            "From “Assess a plume's stability”.",
            optional=True,
        ),
        declare.raster(
            "LATEST",
            "Plumes in their last rounds",
            "From “Assess a plume's stability”. Without them, no gap is looked for.",
            optional=True,
        ),
        Parameter(
            Kind.LAYERS,
            "STEP_NOTES",
            "Notes of the steps",
            "They bring each step's checks, warnings and inputs into the report.",
            optional=True,
            geometries=[TABLE],
        ),
    ]


def settings() -> list[Parameter]:
    return [
        common.sample_cost(
            "Field work and analysis at one well, once. Without it, samples are counted."
        ),
        declare.whole_number(
            "NEW_WELLS",
            "Most wells to add",
            "A well is added or reopened only where there is a gap. By default up to 3, and none "
            "for a plume that is shrinking.",
            least=0,
            most=100,
        ),
        *declare.advanced(
            declare.polygons("DOMAIN", "Site boundary", "For the report's map.", optional=True),
            declare.polygons(
                "EXCLUSIONS", "Areas closed to drilling", "No new well goes here.", optional=True
            ),
            declare.points("SUPPLY_WELLS", "Supply wells", "For the report's map.", optional=True),
            declare.positive(
                "COVER_DISTANCE",
                "Covering distance",
                "Ground of a plume that is further from every well is a gap. By default, from the "
                "plume's size and the spacing of its wells.",
                unit=Unit.LENGTH,
            ),
            declare.number(
                "PERMIT_MAX_INTERVAL",
                "Longest interval that the permit allows (months)",
                "For the wells that this step adds or keeps.",
                least=1,
                decimals=0,
            ),
        ),
    ]
