"""The inputs and outputs of retiring wells."""

from __future__ import annotations

from dataclasses import replace

from ...core import palette
from ...core.table import Table
from ...core.text import tr
from ...job import Parameter, Unit, declare, styles
from .. import parameters as common
from ..kriging import parameters as kriging
from ..site_record import parameters as site


def inputs() -> list[Parameter]:
    wells, field = kriging.measurements()
    one_survey = (
        "In place of the samples: one result for each well. Beside the samples, it only supplies "
        "the field of required wells."
    )
    boundary = "Only cells whose centres lie inside these polygons count. Optional with samples."
    return [
        site.samples(optional=True),
        replace(wells, help=one_survey, optional=True, may_be_empty=False),
        field,
        replace(common.domain(), help=boundary, optional=True, may_be_empty=False),
        declare.field(
            "REQUIRED_FIELD",
            "Field that marks the required wells",
            "Wells with 1, true, yes or x here are never retired.",
            "INPUT",
        ),
        declare.points(
            "SUPPLY_WELLS",
            "Supply wells to guard",
            "The nearest monitoring well to each is never retired, and nor are the wells "
            "between it and the plume.",
            optional=True,
        ),
        declare.number(
            "STANDARD",
            "Standard",
            "The concentration that draws the plume's edge, for one analyte and in its unit. By "
            "default, the one in the table of standards, or else the one that the wells carry.",
            unit=Unit.CONCENTRATION,
        ),
        site.standard_table(),
        declare.not_negative(
            "TOLERANCE",
            "Tolerance (%)",
            "The most that the variance may rise, the map may change, or the area above "
            "the standard may move. It is 5 unless a number to retire is given.",
            unit=Unit.PERCENT,
        ),
        declare.not_negative(
            "RETIRE",
            "Number of wells to retire",
            "With a tolerance too, whichever comes first stops the retiring.",
            whole=True,
        ),
        common.sample_cost(
            "Field work and analysis at one well, once. It gives the yearly saving.", endless=True
        ),
    ]


def advanced() -> list[Parameter]:
    return declare.advanced(
        declare.whole_number(
            "RECENT_ROUNDS",
            "Recent rounds to judge by",
            "So many of each well's last results are used. The latest checks the choice that the "
            "others make.",
            6,
            2,
            24,
        ),
        *site.window(),
        *site.choices(),
        declare.not_negative(
            "SAMPLES_PER_YEAR",
            "Samples per well and year",
            "4 is quarterly sampling. With samples, each well's own recent frequency is used.",
            4.0,
            decimals=2,
            unit=Unit.PER_YEAR,
            endless=True,
        ),
        common.cell_size(),
        *kriging.model_choices(),
        kriging.variogram_table(),
        kriging.background(),
        *kriging.covariance(),
        *kriging.fit_settings(of_a_plume=True),
        kriging.far_field(),
        common.seed(),
    )


def outputs() -> list[Parameter]:
    return [
        declare.points_output(
            "OUTPUT",
            "Wells to keep and to retire",
            "Every well, with its status, the analyte that holds it, and the reason.",
            style=_markers,
        ),
        declare.raster_output(
            "BEFORE",
            "Plume from all wells",
            "The kriged estimate. With samples, the latest round of each analyte and aquifer.",
            style=styles.graded(),
            hidden=True,
        ),
        declare.raster_output(
            "AFTER",
            "Plume from the kept wells",
            "The same map without the retired wells.",
            style=styles.graded(),
        ),
        declare.raster_output(
            "DIFFERENCE",
            "Change in the plume",
            "After less before.",
            style=styles.diverging,
            hidden=True,
        ),
        declare.table_output(
            "STEPS", "Loss at each step", "A row for each well in the order of retirement."
        ),
        declare.table_output(
            "CHECK",
            "Check on the latest round",
            "With samples: the losses for each analyte and aquifer, beside a random choice.",
        ),
        declare.report_output(),
    ]


def _markers(table: Table) -> styles.MarkerKinds:
    kinds = [
        ("keep", tr("Keep"), palette.EXISTING_WELL, "square"),
        ("retire", tr("Retire"), palette.RETIRED_WELL, "cross_fill"),
        ("inactive", tr("No longer sampled"), palette.EXCLUDED, "circle"),
    ]
    return styles.MarkerKinds("status", kinds[: 2 + ("inactive" in table.values("status"))], "name")
