"""The parameters of adding wells by maximal covering, and of scoring wells."""

from __future__ import annotations

from ...core import palette
from ...core.covering import MOST_WELLS, USUAL_GOAL
from ...core.table import Table
from ...core.text import tr
from ...job import Parameter, Unit, declare, styles
from .. import parameters as common
from ..ensembles import parameters as ensembles
from ..site_record.parameters import standard_table
from ..spacetime.parameters import holdout


def plume() -> list[Parameter]:
    return [
        common.domain(),
        declare.raster(
            "CONCENTRATION",
            "Concentration raster",
            "The plume, in any unit. Each cell is a node, weighted by its concentration above "
            "background. It may be left out where an ensemble or several plumes are given.",
            optional=True,
        ),
        ensembles.plumes(optional=True),
        *declare.advanced(common.plume_band()),
        declare.number(
            "BACKGROUND",
            "Background concentration",
            "Cells at or below this value, in the raster's unit, are clean. If not set, the "
            "plume's edge is found from the standard or detection limit that the raster "
            "carries, or else from the raster itself.",
            unit=Unit.CONCENTRATION,
        ),
        common.existing_wells(
            "Wells that stay in the network. They cover from where they are, even outside the "
            "site. Select features to keep only some."
        ),
    ]


def several_plumes() -> list[Parameter]:
    rasters = (
        "Beside the concentration raster, or in its place. Each plume ends at its standard, and "
        "all count equally. Their cells, CRSs and units may differ."
    )
    return [declare.rasters("PLUMES", "Rasters of several plumes", rasters), standard_table()]


def by_plume_output() -> Parameter:
    tooltip = "A row for each plume: its area, the wells in it and how much of it is covered."
    return declare.table_output("BY_PLUME", "Coverage of each plume", tooltip, by_default=False)


def uncertainty() -> list[Parameter]:
    linked = declare.flag(
        "LINKED_ENSEMBLE",
        "Use the plumes behind the raster",
        "An estimated plume knows where its ensemble was saved. Untick this to take the raster "
        "as true.",
        True,
    )
    return [linked, ensembles.time(), holdout()]


def clean_wells() -> list[Parameter]:
    within = "They count within the new wells, and need the direction of flow."
    return [
        declare.whole_number(
            "SENTINEL_WELLS",
            "Of those, sentinel wells",
            f"They go in clean water in the plume's path, before any supply well. {within}",
            0,
            0,
            MOST_WELLS,
        ),
        declare.whole_number(
            "BACKGROUND_WELLS",
            "Of those, background wells",
            f"They go in clean water upgradient of the plume. {within}",
            0,
            0,
            MOST_WELLS,
        ),
    ]


def hot_spots() -> Parameter:
    return declare.flag(
        "SAMPLE_HOT_SPOTS",
        "Put a well on each hot spot",
        "Otherwise a well may cover a hot spot from beside it. These count within the new wells.",
    )


def wells_by_role(table: Table) -> styles.Drawing:
    """Draw plume wells alone as any new wells, and otherwise each role in its own way."""
    present = set(table.values("role"))
    kinds = [
        ("plume", tr("Plume well"), palette.NEW_WELL, "circle"),
        ("sentinel", tr("Sentinel well"), palette.SENTINEL_WELL, "diamond"),
        ("background", tr("Background well"), palette.BACKGROUND_WELL, "pentagon"),
    ]
    if present <= {"plume"}:
        return styles.NEW_WELLS
    return styles.MarkerKinds("role", [at for at in kinds if at[0] in present], "name", 3.8, True)


def covering_distance() -> list[Parameter]:
    return [
        declare.positive(
            "COVERAGE_GOAL",
            "Coverage goal (% of the plume's cells)",
            "The smallest covering distance that reaches this share of the contaminated cells "
            "is used.",
            USUAL_GOAL,
            most=100,
            unit=Unit.PERCENT,
        ),
        declare.not_negative(
            "COVER_DISTANCE",
            "Covering distance, in place of the goal",
            "A well covers the cells within this distance. It is in the unit of the raster's "
            "CRS, or in metres where that CRS is geographic or distorts the site.",
            decimals=6,
            unit=Unit.LENGTH,
        ),
    ]


def exclusions_and_supply_wells() -> list[Parameter]:
    return [
        common.exclusions("Their cells still count, and can be covered from outside."),
        declare.points(
            "SUPPLY_WELLS",
            "Supply wells to favour",
            "Each cell's weight is divided by its distance to the nearest of these, which "
            "draws the new wells towards them. Sentinel wells go between the plume and these.",
            optional=True,
        ),
    ]


def snapping() -> Parameter:
    return declare.flag(
        "SNAP_EXISTING",
        "Snap existing wells to cell centres",
        "Move each existing well to its nearest node, as the paper does. A well far from "
        "every node stays put.",
    )


def coverage_output() -> Parameter:
    return declare.raster_output(
        "COVERAGE",
        "Coverage",
        "0: clean. 1: covered by existing wells. 2: newly covered. 3: uncovered plume.",
        style=styles.Classes(clear=0),
    )


def numbers() -> dict[str, str]:
    return {
        "OBJECTIVE": "Weight covered by all wells",
        "UPPER_BOUND": "Upper bound on the weight covered",
        "GAP_ACHIEVED": "Gap to the bound (% of the weight that the new wells add)",
        "EXISTING_OBJECTIVE": "Weight covered by the existing wells",
        "TOTAL_WEIGHT": "Weight of the whole plume",
        "PLUME_COVERAGE": "Plume coverage (% of cells)",
        "DISTANCE_USED": "Covering distance used",
        "EDGE_USED": "Concentration at the plume's edge",
        "BAND_USED": "Band used",
        "COVERAGE_LOW": "Coverage of the held-out plumes, 5th percentile (% of cells)",
        "COVERAGE_MEDIAN": "Coverage of the held-out plumes, median (% of cells)",
        "COVERAGE_HIGH": "Coverage of the held-out plumes, 95th percentile (% of cells)",
        "WEIGHT_LOW": "Coverage of the held-out plumes, 5th percentile (% of weight)",
        "WEIGHT_MEDIAN": "Coverage of the held-out plumes, median (% of weight)",
        "WEIGHT_HIGH": "Coverage of the held-out plumes, 95th percentile (% of weight)",
    }


def effort() -> list[Parameter]:
    return [
        declare.not_negative(
            "GAP",
            "Gap to reach (%; 0 for a proof)",
            "Work on until the bound is within this share of the weight that the new wells add. If "
            "not set, a fixed effort aims at 0.1%, and proves small cases.",
            most=100,
            decimals=3,
            unit=Unit.PERCENT,
        ),
        declare.not_negative(
            "TIME_LIMIT",
            "Time limit (seconds)",
            "After this time, no more work goes into tightening the bound. The run "
            "still finishes its search, and says that the limit was hit.",
            300.0,
            unit=Unit.SECONDS,
            endless=True,
        ),
    ]


def constraints(cost_field: Parameter) -> list[Parameter]:
    return [
        declare.not_negative(
            "MIN_SPACING",
            "Minimum spacing between wells",
            "No new well comes closer than this to another well, new or existing. It "
            "is in the unit of the covering distance.",
            0.0,
            unit=Unit.LENGTH,
        ),
        common.budget(
            "The most that the new wells may cost together. It needs a cost field or "
            "a cost per well."
        ),
        cost_field,
        common.well_cost(),
        declare.numbers(
            "STAGES",
            "Stages",
            "A number of equal stages, such as 2, or the wells of each stage, such as "
            "3,7. The report says what staging loses against siting at once.",
        ),
    ]


def solver() -> list[Parameter]:
    return [
        declare.choice(
            "SOLVER",
            "Solver",
            "The built-in solver needs only SciPy. PuLP hands the final integer "
            "program to a solver of yours.",
            {"built_in": "Built in", "pulp": "PuLP"},
        ),
        declare.text(
            "PULP_SOLVER",
            "PuLP solver",
            "Such as CBC, HiGHS, GUROBI or CPLEX. By default, the strongest that PuLP finds.",
        ),
    ]
