"""gwnet:examplesite"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.example import (
    AGE,
    DIOXANE,
    EPSG,
    REPORTING_LIMIT,
    example_site,
    lab_file,
    survey_file,
)
from ..gwnet_plugin.core.table import Column, Table
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs, RasterOutput, Shapes


class ExampleSite(Algorithm):
    group, manual = "start", "tutorial.md"
    requires = ()
    next_step = "augmentnetwork"
    next_inputs: Mapping[str, str] = {
        "DOMAIN": "OUTPUT",
        "CONCENTRATION": "CONCENTRATION",
        "EXISTING_WELLS": "EXISTING_WELLS",
        "EXCLUSIONS": "EXCLUSIONS",
    }

    def title(self) -> str:
        return tr("Load the example site")

    def explain(self) -> list[str]:
        return [
            tr("Loads an invented landfill site to try the other algorithms on."),
            tr(
                "A closed landfill leaks 1,4-dioxane towards a village's supply wells. Seven "
                "monitoring wells have found the plume but cover little of it. Nothing here was "
                "measured, and the place on the map is arbitrary."
            ),
            tr(
                "Next, open “Add wells to a network” and give it the boundary, the plume, the "
                "existing wells and the buildings. Plugins ▸ gwnet ▸ Try the example site does "
                "both steps."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            declare.layer_output(
                "OUTPUT",
                tr("Example boundary"),
                tr("The site, for DOMAIN."),
                declare.POLYGONS,
                style=styles.Polygons(palette.INK, width=0.6),
            ),
            declare.raster_output(
                "CONCENTRATION",
                tr("Example plume"),
                tr("1,4-dioxane in µg/L, on 25 m cells."),
                style=styles.Graded([0.0, 10.0, 30.0, 100.0, 200.0], "µg/L"),
            ),
            declare.layer_output(
                "EXISTING_WELLS",
                tr("Example existing wells"),
                tr("Seven monitoring wells and their concentrations."),
                declare.POINTS,
                style=styles.EXISTING_WELLS,
            ),
            declare.layer_output(
                "EXCLUSIONS",
                tr("Example buildings, landfill and pond"),
                tr("Areas closed to drilling."),
                declare.POLYGONS,
                style=styles.Polygons(palette.EXCLUDED, "b_diagonal"),
            ),
            declare.layer_output(
                "SUPPLY_WELLS",
                tr("Example supply wells"),
                tr("Three wells for drinking water."),
                declare.POINTS,
                style=styles.SUPPLY_WELLS,
            ),
            declare.layer_output(
                "CANDIDATES",
                tr("Example drilling pads"),
                tr("Candidate locations with a cost field, to try a budget."),
                declare.POINTS,
                style=styles.SMALL_POINTS,
                hidden=True,
            ),
            declare.layer_output(
                "SURVEY",
                tr("Example survey"),
                tr("54 one-off samples, to try kriging."),
                declare.POINTS,
                style=styles.results(),
                hidden=True,
            ),
            declare.layer_output(
                "SOURCES",
                tr("Example source"),
                tr("The leaking part of the landfill, to try a simulation."),
                declare.POLYGONS,
                style=styles.Polygons(palette.RETIRED_WELL, "f_diagonal"),
                hidden=True,
            ),
            *(
                declare.layer_output(
                    name, label, tr("To try a tracer test."), kind, style=style, hidden=True
                )
                for name, label, kind, style in (
                    (
                        "TEST_PLOT",
                        tr("Example test plot"),
                        declare.POLYGONS,
                        styles.Polygons(palette.INK),
                    ),
                    (
                        "INJECTION",
                        tr("Example injection well"),
                        declare.POINTS,
                        styles.SUPPLY_WELLS,
                    ),
                    (
                        "EXTRACTION",
                        tr("Example extraction well"),
                        declare.POINTS,
                        styles.SUPPLY_WELLS,
                    ),
                )
            ),
            declare.file_output(
                "LAB_RESULTS",
                tr("Example lab results"),
                tr("A year of results for the existing wells, to try importing."),
                tr("CSV files (*.csv)"),
                by_default=False,
            ),
            declare.file_output(
                "SURVEY_RESULTS",
                tr("Example lab results of the survey"),
                tr("With the survey as the wells, to try the workflow from lab results."),
                tr("CSV files (*.csv)"),
                by_default=False,
            ),
        ]

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        site, crs = example_site(), job.host.crs(f"EPSG:{EPSG}")
        name = Column("name", tr("Name"), str)

        def numbered(prefix: str, points: Any) -> tuple[Column, list[str]]:
            return name, [f"{prefix}-{place + 1}" for place in range(len(points))]

        plume = RasterOutput(
            site.grid, crs, [site.concentration], [DIOXANE.label()], analyte=DIOXANE
        )
        outputs.raster("CONCENTRATION", plume)
        outputs.table(
            "OUTPUT", Table.of((name, [tr("Example site")])), Shapes.polygons([site.boundary], crs)
        )
        outputs.table(
            "EXCLUSIONS",
            Table.of((name, site.exclusions)),
            Shapes.polygons(list(site.exclusions.values()), crs),
        )
        measured = (
            site.concentration.ravel()[site.grid.cells_at(site.existing_wells)]
            .astype(float)
            .round(1)
        )
        wells = Table.of(
            numbered("MW", measured), (Column("conc", tr("Concentration"), float), measured)
        )
        outputs.table("EXISTING_WELLS", wells, Shapes.points(site.existing_wells, crs))
        supply = Table.of(numbered("PW", site.supply_wells))
        outputs.table("SUPPLY_WELLS", supply, Shapes.points(site.supply_wells, crs))
        pads = Table.of(
            numbered("PAD", site.costs), (Column("cost", tr("Cost"), float), site.costs)
        )
        outputs.table("CANDIDATES", pads, Shapes.points(site.candidates, crs))
        survey = Table.of(
            numbered("DP", site.survey),
            (Column("value", tr("Concentration"), float), site.survey_values),
            (Column("detected", tr("Detected"), int), site.survey_values >= REPORTING_LIMIT),
            (Column("limit", tr("Limit"), float), [REPORTING_LIMIT] * len(site.survey)),
            (Column("time", tr("Day"), float), [AGE] * len(site.survey)),
            (Column("analyte", tr("Analyte"), str), [DIOXANE.name] * len(site.survey)),
            (Column("unit", tr("Unit"), str), [DIOXANE.unit] * len(site.survey)),
        )
        outputs.table("SURVEY", survey, Shapes.points(site.survey, crs))
        outputs.table(
            "SOURCES", Table.of((name, [tr("Leaking cell")])), Shapes.polygons([site.source], crs)
        )
        outputs.table(
            "TEST_PLOT", Table.of((name, [tr("Test plot")])), Shapes.polygons([site.test_plot], crs)
        )
        for output, well in zip(("INJECTION", "EXTRACTION"), site.test_wells[:, None]):
            table = Table.of(numbered(f"{output[0]}W", well))
            outputs.table(output, table, Shapes.points(well, crs))
        outputs.text("SURVEY_RESULTS", survey_file)
        outputs.text("LAB_RESULTS", lab_file)
        return {}
